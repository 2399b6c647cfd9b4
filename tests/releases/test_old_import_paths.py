import ast
import subprocess
import sys
from importlib import import_module
from unittest import mock

import pytest

from stations.moved import MOVED
from tests.support.processes import ROOT


def test_an_old_path_gives_the_very_module_that_moved():
    moved = {old: new for old, new in MOVED.items() if isinstance(new, str)}
    moved["trials.spreadsheets.reader"] = "trials.importing.spreadsheets.reader"
    assert [old for old, new in moved.items() if import_module(old) is not import_module(new)] == []


def test_a_module_that_was_split_gives_the_names_of_all_its_parts():
    from standards.engine.pack import fields, schema, sheets

    old = import_module("standards.engine.schema")
    assert (old.Pack, old.Sheet, old.Field) == (schema.Pack, sheets.Sheet, fields.Field)


@pytest.mark.parametrize("path", ["trials.nowhere", "stations.backups.nowhere", "trials.cells.nowhere"])
def test_a_path_that_never_was_is_still_not_found(path):
    with pytest.raises(ModuleNotFoundError):
        import_module(path)


def test_a_patch_on_a_module_that_was_split_reaches_its_code():
    old = import_module("standards.engine.fields")
    with mock.patch("standards.engine.fields.parse_number", return_value=7):
        assert old.parse_count("3", 0, 9) == 7
    assert old.parse_count("3", 0, 9) == 3


def test_a_program_for_release_1_needs_no_set_up_and_no_django():
    program = (
        "import sys, standards.engine.judge; from standards.engine import judge, loading;"
        "record = standards.engine.record;"
        "from standards.engine.examples import example_record; pack = loading.builtin_pack('paddy-harrow');"
        "print(judge.evaluate(pack, record.parse_record(pack, example_record(pack.key)))['verdict'],"
        " 'django' in sys.modules)"
    )
    ran = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert (ran.stdout.split(), ran.stderr) == (["pass", "False"], "")


def test_the_project_uses_no_old_path_and_has_left_no_file_at_one():
    used = []
    for folder in (
        "benchmarks",
        "config",
        "frontend",
        "reports",
        "scripts",
        "standards",
        "stations",
        "tests",
        "trials",
    ):
        # A release's own folder holds the script that runs on that release.
        for path in (path for path in (ROOT / folder).rglob("*.py") if not path.parent.name.startswith("release_")):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    names = (f"{getattr(node, 'module', '')}.{alias.name}.".lstrip(".") for alias in node.names)
                    used += [(path.name, name) for name in names if name.startswith(tuple(f"{old}." for old in MOVED))]
    assert used == []
    places = [ROOT.joinpath(*old.split(".")) for old in MOVED]
    assert [place for place in places if place.with_suffix(".py").exists() or (place / "__init__.py").exists()] == []
