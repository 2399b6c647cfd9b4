"""Headings and titles in other words than the pack's, and the near misses that must not pass for them."""

from functools import cache
from pathlib import Path

import pytest

from standards.engine.pack.fields import Field
from standards.engine.pack.loading import builtin_pack
from tests.importing.files import STANDARDS, read, table
from trials.importing.spreadsheets.vocabulary import Vocabulary


def listed():
    """By sheet: each (what it is, heading) of headings.txt."""
    found = {}
    for line in Path(__file__).with_name("headings.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith(" "):
            what, headings = line.strip().split(": ", 1)
            found[next(reversed(found))] += [(what, heading) for heading in headings.split("; ")]
        elif not line.startswith("#"):
            found[line] = []
    return found


@cache
def vocabulary_of(where):
    standard, sheet = where.split()
    return Vocabulary(builtin_pack(STANDARDS[standard]), sheet)


def is_taken_as(vocabulary, what, text):
    if what.endswith("title"):
        return (vocabulary.sheet_titled(text) == vocabulary.name) == (what == "title")
    meaning = vocabulary.meaning(text)
    is_passed_over = meaning.aside or meaning.computed or meaning.axes or meaning.other_stage
    field = "" if is_passed_over or meaning.unknown else meaning.field or vocabulary.implied_field()
    likeness = vocabulary.likeness([text], meaning.unit) if meaning.unknown else {}
    guesses = [name for name, each in likeness.items() if each.is_plain]
    if what == "aside":
        return is_passed_over and not guesses
    if what == "never":
        return not (field or meaning.field or guesses)
    return what in (field, *guesses)


@pytest.mark.parametrize(("where", "headings"), listed().items(), ids=listed())
def test_a_heading_is_known_by_its_parts(where, headings):
    assert [(what, text) for what, text in headings if not is_taken_as(vocabulary_of(where), what, text)] == []


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("实测排种量(g)", "all_g"),
        ("排出种子重量（克）", "all_g"),
        ("破碎的种子重/g", "broken_g"),
        ("Weight of broken seeds (g)", "broken_g"),
        ("排种用时(秒)", "seconds"),
        ("种子质量(g)", ""),
        ("霉变种子质量(g)", ""),
        ("累计排种量(g)", ""),
    ],
)
def test_a_stations_own_standard_is_understood_from_its_labels(heading, field):
    pack = builtin_pack("rotary-tiller")
    columns = {
        "all_g": {"label": "排出种子质量 | Seed delivered", "unit": "g", "aliases": ["排种量"]},
        "broken_g": {"label": "破碎种子质量 | Broken seed", "unit": "g"},
        "seconds": {"label": "排种时间 | Time", "unit": "s"},
    }
    fields = {name: Field.model_validate(given) for name, given in columns.items()}
    sheet = pack.sheets["travel"].model_copy(update={"columns": fields})
    sheet.__dict__.pop("without_tares", None)
    assert Vocabulary(pack.model_copy(update={"sheets": {"seed": sheet}}), "seed").meaning(heading).field == field


@pytest.mark.parametrize(
    ("where", "text", "field", "rows"),
    [
        ("spring frame_flatness", "序号,靠尺长度(m),塞尺读数(mm)\n1,1,2.5", "gap_mm", "length_mm gap_mm; 1000 2.5"),
        ("straw chop", "测点,秸秆重(kg),其中超长(kg)\n1,2.1,0.2", "total_kg", "total_kg overlong_kg; 2.1 0.2"),
    ],
)
def test_a_heading_that_says_too_little_is_an_assumption(where, text, field, rows):
    result = read(where, text)
    assert (result.findings.problems, result.rows) == ([], table(rows))
    assert [each.subject for each in result.findings.assumptions if each.kind == "column"] == [field]


@pytest.mark.parametrize(
    ("where", "text"),
    [
        ("spring frame_flatness", "序号,靠尺读数(mm),塞尺读数(mm)\n1,3,2.5"),
        ("rotary depth", "测点,轮辙深度(cm)\n1,12\n2,13"),
        ("rotary shifts", "日期,累计,作业量(hm²)\n,作业时间(h),\n2026-10-09,8,3"),
        ("straw pin_hardness", "测点,刀片,\n,硬度1,硬度2\n1,44,45"),
        ("spring clods", "测点,≤8cm,总质量(kg)\n,碎土质量(kg),\n1,20,25"),
        ("rotary vegetation_after", "测点,取样面积(m²),植被质量(g)\n1,0.25,30\n2,0.25,28"),
        ("straw blade_mass", "序号,数量,质量(g)\n1,2,1210\n2,2,1190\n3,1,600"),
        ("straw missed", "序号,漏切量(g/m²),割幅(m),长度(m)\n1,3.2,1.8,10"),
    ],
)
def test_a_heading_that_may_be_something_else_is_not_read(where, text):
    assert read(where, text).findings.problems


def test_two_headings_name_a_retest_between_them():
    result = read("spring tine_hardness", "弹齿,硬度示值 HRC,补测值 HRC,\n,,第1点,第2点\n1,47,49,50\n1,51,,")
    assert result.findings.problems == []
    assert [row.get("retest2_hrc") for row in result.rows] == [50, None]
