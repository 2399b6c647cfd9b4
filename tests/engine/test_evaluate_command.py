"""None of these tests may touch the database."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from standards.engine.numbers import exactjson
from tests.engine.records import DOCS, change, record

PASSING = exactjson.dumps(record("paddy-harrow", "factory"))
FAILING = exactjson.dumps(change(record("paddy-harrow", "factory"), checks={"7.1": False}))


def command(*arguments):
    """The exit status, the output and the errors."""
    output, errors = StringIO(), StringIO()
    try:
        call_command("evaluate", *map(str, arguments), stdout=output, stderr=errors)
    except CommandError as error:
        return error.returncode, output.getvalue(), errors.getvalue()
    return 0, output.getvalue(), errors.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_it_prints_one_result_a_line_and_exits_0_whatever_the_verdict(tmp_path, encoding):
    (tmp_path / "one.json").write_text(FAILING, encoding=encoding)
    (tmp_path / "two.jsonl").write_text(f"{PASSING}\n\n{FAILING}\n", encoding=encoding, newline="\r\n")
    status, output, _ = command("--json", tmp_path / "one.json", tmp_path / "two.jsonl")
    assert (status, [json.loads(line)["verdict"] for line in output.splitlines()]) == (0, ["fail", "pass", "fail"])


def test_a_refused_line_is_named_and_the_others_are_still_judged(tmp_path):
    path = tmp_path / "records.jsonl"
    path.write_text(f"{PASSING.replace('paddy-harrow', 'plough')}\n{PASSING}\n", encoding="utf-8")
    status, output, errors = command("--json", path)
    assert (status, len(output.splitlines())) == (2, 1)
    assert errors == f"{path}:1: standard: Unknown standard “plough”.\n"


@pytest.mark.parametrize("name", ["record.json", "records.jsonl"])
@pytest.mark.parametrize("content", [None, b"", b"[1]", b"\xd0\xfd\xb8\xfb"])
def test_an_unreadable_file_exits_2(tmp_path, name, content):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    status, output, errors = command(tmp_path / name)
    assert (status, output, errors.startswith(str(tmp_path / name))) == (2, "", True)


@pytest.mark.parametrize(
    ("language", "words"), [("en", ["249.7 (Fail)", "Verdict: Pass"]), ("zh", ["镇压均匀性", "检验结论：合格"])]
)
def test_it_prints_a_table_by_a_pack_of_ones_own(language, words):
    example = DOCS / "examples" / "field-roller"
    _, output, _ = command("--language", language, "--pack", f"{example}.yaml", f"{example}.json")
    assert all(word in output for word in words)


def test_it_checks_a_pack_alone(tmp_path):
    assert "no problems" in command("--pack", DOCS / "examples" / "field-roller.yaml")[1]
    (tmp_path / "pack.yaml").write_text("format: tilth-pack/1")
    status, _, errors = command("--pack", tmp_path / "pack.yaml")
    assert (status, "pack.yaml:1: title: This is required." in errors) == (2, True)
