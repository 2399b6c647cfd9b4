import re

import pytest
from django.utils.translation import override

from reports import documents, letterheads, raw_records
from reports.pdf import forms
from reports.pdf.pages import Footed, Stationery, build
from reports.pdf.tables import grid
from standards.engine.pack.loading import PackError, builtin_sources, load_pack
from tests.reports.support import page_texts, poppler, small_record, squeezed, text_of, words_outside_the_margins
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
        in_minutes = field.unit == "s" and inspection.pack.sheets[cell.sheet].summary
        assert (str(int(value) // 60) if in_minutes else value) in text or not field.numeric or field.choices
    assert text.count("Nothingfollows") == 1 and "Totalsofthereliabilityrun" in text
    assert "Reportno." not in text and "Formcontrolno." not in text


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
    assert text.count("表A3") == text.count("耙前植被耙后植被测点") == text.count("本班") == 2
    assert "作业时间（min）" in text.partition("表A5")[2].partition("测定人")[0] and "作业档次Ⅱ挡" in depth


def test_the_paddy_harrows_records_follow_its_annex_and_keep_every_digit(people):
    letterheads.change(people.admin, {"form_control_number": "JL-07"})
    record = record_of("paddy-harrow")
    record["samples"][0]["sheets"]["timed_shifts"][1]["work_s"] = 25277
    inspection = draft(people, record)
    for cell, value in (
        ((1, "water_depth", "1//1", "cm"), "4.123456789012"),
        ((1, "@measures", "", "debris_mg"), "87.654321987"),
        ((1, "@about", "clods/1", "gear"), "Ⅰ挡"),
        ((0, "@about", "vegetation_before", "measured_by"), "赵前"),
        ((0, "vegetation_before", "1//1", "kg"), "1.111"),
    ):
        write(people.technician, inspection, cell, value, reason="复核")
    pdf = documents.raw_records(people.technician, settle(inspection), "zh-hans", filled=True)
    text = text_of(pdf)
    tables = {name: text.partition(f"表{name}")[2].partition("校核人")[0] for name in ("A1", "A2", "A3", "A5")}
    assert "作业档次Ⅱ挡" in tables["A1"] and "作业档次Ⅰ挡" in tables["A2"] and text.count("表A3") == 2
    assert all(part in tables["A3"] for part in ("测定人赵前", "1.0281.111[1]", "耙前植被平均值", "植被覆盖率（%）"))
    assert "本班" in tables["A5"] and "作业时间（min）424421.3（25277s）4161261" in tables["A5"]
    assert (
        "作业时间合计（min）15000" in text and "SYN-26080131250250.01" in text and "平均故障间隔时间（h）250.0" in text
    )
    assert all("受控编号：JL-07" in page for page in page_texts(pdf)) and "以下空白" in page_texts(pdf)[-1]
    assert {"4.123456789012", "87.654321987"} <= set(poppler("pdftotext", "-", "-", pdf=pdf).decode().split())


def test_the_annexs_forms_take_work_that_is_half_done_or_long(people):
    record, whole = blank_record("paddy-harrow"), record_of("paddy-harrow")
    record["sheets"] = {"vegetation_before": [{"kg": "0.911"}]}
    shifts = whole["samples"][0]["sheets"]["timed_shifts"] * 3
    settings = [{"gear": "Ⅰ挡"}, {"gear": "Ⅲ挡", "condition": 2}]
    record["samples"][0]["sheets"] = {"timed_shifts": shifts, "settings": settings}
    inspection = draft(people, record)
    write(people.technician, inspection, (2, "timed_shifts", "a", "note"), "只写了备注")
    assert "表A3植被覆盖率测定表（耙前）" in printed(people, inspection, "raw-records")
    for point in "12":
        write(people.technician, inspection, (1, "vegetation_after", f"2//{point}", "kg"), "0.122")
    text = printed(people, inspection, "raw-records")
    assert text.count("表A3") == 1 and "作业档次Ⅲ挡" in text and "10.91110.122——20.122" in text
    assert text.count("作业时间（min）424421416——") == 2 and "4244214163783" in text and "只写了备注" in text


def test_an_edition_without_the_layout_keys_prints_its_sheets_one_by_one(people):
    source = re.sub(r"    (beside: .*|summary:(\n      - .*)+)\n", "", builtin_sources()["paddy-harrow"])
    raw = raw_records.RawRecords(draft(people, record_of("paddy-harrow")), filled=True)
    raw.pack = load_pack(source, "older.yaml")
    with override("zh-hans"):
        text = text_of(forms.render(raw))
    assert text.count("表A3") == 3 and "作业时间（s）25440" in text and "作业档次Ⅱ挡" in text


@pytest.mark.parametrize(
    ("good", "bad", "place"),
    [
        ("beside: vegetation_before", "beside: depth", "vegetation_after.beside"),
        ("of: area_hm2, total", "of: note, total", "of"),
        ("total: timed_area_hm2", "total: mtbf_h", "total"),
    ],
)
def test_a_layout_that_cannot_be_printed_is_refused_on_load(good, bad, place):
    with pytest.raises(PackError) as refusal:
        load_pack(builtin_sources()["paddy-harrow"].replace(good, bad), "pack.yaml")
    assert refusal.value.problems[0].place.endswith(place)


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
