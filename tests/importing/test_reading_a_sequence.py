"""Importing a sheet whose formulas look at the previous row, or that wants no warning of slips."""

import json
from io import StringIO

import pytest
from django.core.management import call_command

from tests.engine.seeder import SEEDER, seeder, value
from trials.importing.spreadsheets.reader import read_sheet

PACK = seeder(values=value("rise", "max(noise.db - previous(noise.db))"))
HEAD = "行程,播行,位置(mm)\n"


@pytest.mark.parametrize(
    ("sheet", "text", "points"),
    [
        ("noise", "声级\n80\n81\n\n83\n84\n", [1, 2, 4, 5]),
        ("noise", "声级\n80\n81\n—\n83\n84\n", [1, 2, 4, 5]),
        ("noise", "声级,80,81,,83,84\n", [1, 2, 4, 5]),
        ("noise", "测点,声级\n1,80\n2,81\n4,83\n5,84\n", [1, 2, 4, 5]),
        ("noise", "测点,声级\n0,80\n1,81\n3,83\n4,84\n", [1, 2, 4, 5]),
        ("noise", "声级\n80\n\n81\n\n83\n\n84\n", [1, 2, 3, 4]),
        ("seeds", HEAD + "1,1,11\n1,1,211\n,,\n1,1,620\n1,1,820\n", [1, 2, 4, 5]),
        ("seeds", HEAD + "1,1,11\n1,1,211\n,,\n1,2,20\n1,2,230\n", [1, 2, 3, 4]),
        ("seeds", HEAD + "1,1,11\n2,1,15\n1,1,211\n2,1,220\n", [1, 1, 2, 2]),
        ("seeds", "行程,播行,测点,位置(mm)\n1,1,1,11\n1,1,2,211\n1,2,1,20\n1,2,2,230\n", [1, 2, 3, 4]),
    ],
)
def test_a_missing_reading_stays_a_gap_and_a_line_that_only_parts_them_does_not(sheet, text, points):
    read = read_sheet(PACK, sheet, text.encode())
    assert (read.findings.problems, read.points) == ([], points)
    assert any("has no reading" in note.message.en for note in read.findings.notes) == (5 in points)


def test_the_command_prints_the_gap_as_a_record_has_it(tmp_path):
    (pack := tmp_path / "seeder.yaml").write_text(SEEDER, encoding="utf-8")
    (file := tmp_path / "seeds.csv").write_text(HEAD + "1,1,11\n1,1,211\n,,\n1,1,620\n", encoding="utf-8")
    printed = StringIO()
    call_command("read_sheet", file, "--pack", pack, "--sheet", "seeds", "--json", stdout=printed, stderr=StringIO())
    assert [row.get("points_skipped") for row in json.loads(printed.getvalue())] == [None, None, 1]


def test_a_column_without_the_slip_warning_is_not_questioned():
    text = "声级 dB(A)\n80\n8.1\n83\n84\n".encode()
    assert "decimal point" in read_sheet(PACK, "noise", text).findings.problems[0].message.en
    quiet = read_sheet(seeder(("[50, 120]", "[50, 120], slip_warning: false")), "noise", text)
    assert (quiet.findings.problems, quiet.findings.notes, len(quiet.rows)) == ([], [], 4)
