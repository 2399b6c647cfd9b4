import pytest

from reports import documents, raw_records
from reports.pdf.pages import Footed, Stationery, build
from reports.pdf.tables import grid
from standards.engine.pack.loading import builtin_sources
from tests.reports.support import page_texts, small_record, squeezed, text_of, words_outside_the_margins
from tests.support.inspections import blank_record, draft, record_of, settle, write
from tests.support.people import api
from trials.entry import cells, records

pytestmark = pytest.mark.any_database


def printed(people, inspection, paper, language="zh-hans"):
    response = api(people.technician).get(f"/api/v1/inspections/{inspection.pk}/{paper}.pdf?language={language}")
    assert not words_outside_the_margins(response.content)
    return text_of(response.content)


@pytest.mark.parametrize("standard", builtin_sources())
def test_the_filled_forms_hold_every_number_that_was_read(people, standard):
    inspection = draft(people, record_of(standard))
    text = printed(people, inspection, "raw-records", "en")
    for cell, value in records.current_cells(inspection).items():
        field = cells.field_at(inspection.pack, cell)
        assert value in text or not field.numeric or field.choices


def test_the_blank_forms_of_the_paddy_harrow_are_those_of_its_annex(people):
    text = printed(people, draft(people, record_of("paddy-harrow")), "blank-forms")
    for title in (
        "表A1耙深测定表",
        "表A2碎土率测定表",
        "表A3植被覆盖率测定表",
        "表A4水深、地表平整度测定表",
        "表A5生产率和燃油消耗汇总表",
    ):
        assert title in text
    depth = text.partition("表A1")[2].partition("表A2")[0]
    assert all(
        part in depth
        for part in ("机组编号", "作业档次", "试验地点", "试验日期", "测定人", "记录人", "行程1行程2行程3")
    )
    assert "12345678910行程耙深平均值（cm）行程耙深标准差" in depth
    assert text.count("19172533") == 3 and "取样面积" in text


@pytest.mark.parametrize("standard", ["rotary-tiller", "spring-tooth-harrow", "paddy-harrow"])
def test_blank_forms_have_room_for_every_blade_every_shift_and_a_whole_profile(people, standard):
    record = record_of(standard)
    blank = raw_records.RawRecords(draft(people, blank_record(standard)), filled=False)
    open_ended = [form for form in blank.forms(1) if not form.sheet.least or form.sheet.least.formula]
    room = {form.name: sum(map(len, form.groups.values())) for form in open_ended}
    taken = {name: len(rows) for name, rows in record["samples"][0]["sheets"].items()}
    long = [name for name in room if taken.get(name, 0) > 10]
    assert len(long) == 2 and all(room[name] >= taken[name] for name in long)


def test_blank_forms_spell_out_choices_and_a_loose_page_says_what_it_continues(people):
    inspection = draft(people, blank_record("spring-tooth-harrow"))
    texts = page_texts(documents.raw_records(people.technician, inspection, "en", filled=False))
    assert "□Fatal□Severe□Ordinary□Minor" in "".join(texts)
    title = squeezed(f"Record: {inspection.pack.sheets['profile'].label.en}")
    assert any(page.startswith(f"Continued:{title}·Machine2") for page in texts)
    assert all(page.startswith(("Record:", "Continued:", "Rawrecords", "Machine")) for page in texts)


def test_signatures_never_start_a_page_alone():
    for count in range(39, 43):
        rows = grid([["head"], *[["row"]] * count], [1], gap=0)
        pdf = build([Footed(rows, grid([["signed"]], [1]))], Stationery("title", "station", "number"))
        assert text_of(pdf).count("row") == count and "rowrowrowsigned" in page_texts(pdf)[-1]


def test_blank_forms_offer_only_what_the_kind_of_inspection_needs(people):
    text = printed(people, draft(people, small_record()), "blank-forms")
    assert "拧紧力矩记录表" in text and "□符合□不符合" in text and "耕深记录表" not in text


def test_each_correction_is_shown_with_who_and_why_and_a_half_filled_row_is_kept(people):
    inspection, cell = draft(people, blank_record()), (1, "depth", "1/2/3", "cm")
    for user, value, reason in (
        (people.technician, "1.25", ""),
        (people.colleague, "12.50", "小数点错位"),
        (people.technician, "", "测点无效"),
    ):
        write(user, inspection, cell, value, reason=reason)
        settle(inspection)
    for row, column, value in (
        ("1", "fine_kg", "7.77"),
        ("2", "fine_kg", "3"),
        ("2", "medium_kg", "1"),
        ("2", "coarse_kg", "0"),
    ):
        write(people.technician, inspection, (1, "clods", f"1//{row}", column), value)
    text = printed(people, inspection, "raw-records")
    assert "31.2512.50[1]" in text and "1.2512.50colleague" in text and "小数点错位" in text
    assert "12.50—technician" in text and "测点无效" in text
    assert "7.773" in text and "测点碎土率（%）75.0" in text


def test_the_longest_texts_allowed_are_printed_whole(people):
    record = blank_record()
    failure = record_of()["samples"][0]["sheets"]["failures"][0] | {
        "description": "障" * 499 + "。",
        "part": "轴" * 500,
    }
    record["samples"][0]["sheets"] = {"failures": [failure] * 7}
    text = printed(people, draft(people, record), "raw-records")
    assert text.count("轴") >= 7 * 500 and text.count("障") >= 7 * 499 and "记录记录" not in text


def test_a_loggers_series_is_cut_short_and_says_so(people, monkeypatch):
    monkeypatch.setattr(raw_records, "MOST_ROWS", 10)
    record = blank_record()
    record["samples"][0]["sheets"] = {"pto": [{"torque_nm": 700 + n, "rpm": 540} for n in range(25)]}
    text = printed(people, draft(people, record), "raw-records")
    assert squeezed("另有 15 行") in text and "10709540" in text and "11710540" not in text
