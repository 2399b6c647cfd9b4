"""Synthetic forms, with invented names, that a model wrote and labelled without sight of the reader.

A case has `rows`, with `or_refused` if a careful person would ask, or `refused_naming` if no rows can be right.
"""

import json
from collections import Counter
from decimal import Decimal, InvalidOperation
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.management import CommandError

from standards.engine.pack.loading import builtin_pack
from tests.importing.test_read_sheet_command import run

SETS = sorted((Path(__file__).parent / "forms").glob("*.zip"))
DEFAULTS = {("condition", 1), ("pass", 1), ("piece", 1), ("stage", "after")}
FREE_TEXT = {"note", "part", "description"}
# Plain forms that the reader still asks about, by how their names begin.
ASKED_ABOUT = {
    "set-6": "03 11 27 28 42",
    "set-7": "06 10 13 15 16 17 35 37 39 40 45 56 66 75 79 81 82",
    "set-8": "19 36 43 44 51 65 75 77 85 95 96",
    "set-9": "74",
    "set-10": "06",
}
# Their labels would refuse them for having no unit. The command takes the pack's, and says so.
WITHOUT_A_UNIT = {"set-9": "45", "set-10": "38"}


def comparable(rows, case):
    sheet = builtin_pack(case["standard"]).sheets[case["sheet"]]
    # The labels leave out a pass or piece that the sheet does not group by.
    ignored = FREE_TEXT | {"pass", "piece"} - {sheet.group}
    # Some also leave out a whole column that the file has and the sheet can do without.
    labelled = {key for row in case["rows"] for key in row}
    ignored |= {key for key, field in sheet.columns.items() if not (field.required or field.choices or key in labelled)}

    def plain(value):
        try:
            return round(Decimal(str(value)), 9)
        except InvalidOperation:
            return value

    pairs = ({(key, plain(value)) for key, value in row.items() if key not in ignored} for row in rows)
    return Counter(frozenset(row - DEFAULTS) for row in pairs)


@pytest.mark.parametrize("archive", SETS, ids=lambda path: path.stem)
def test_no_form_is_misread_and_no_further_one_is_asked_about(archive, tmp_path):
    with ZipFile(archive) as forms:
        forms.extractall(tmp_path)
    asked, misread = [], []
    for case in json.loads((tmp_path / "expected.json").read_bytes()):
        try:
            printed = run(tmp_path / case["file"], "--json", standard=case["standard"], sheet=case["sheet"])
        except CommandError:
            asked += [case["file"][:2]] if "rows" in case and not case.get("or_refused") else []
            continue
        if "rows" not in case or comparable(json.loads(printed), case) != comparable(case["rows"], case):
            misread.append(case["file"][:2])
    assert misread == WITHOUT_A_UNIT.get(archive.stem, "").split()
    assert asked == ASKED_ABOUT.get(archive.stem, "").split()
