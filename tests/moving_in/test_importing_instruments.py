import datetime as dt

import pytest

from stations.errors import Conflict
from stations.models import AuditEntry, Calibration, Instrument
from tests.moving_in.lists import Listed, book
from tests.support import inspections
from tests.support.instruments import add_instrument
from trials.equipment import instrument_register
from trials.moving_in import imports

HEAD = "管理编号|设备名称|测量范围|准确度|检定日期|有效期至|检定周期|证书编号|溯源单位|状态|备注\n"
RULE = "CD-01|深度尺|0-600mm|±0.5mm|"


def listed(people, rows):
    return Listed(people.supervisor, "instruments", HEAD + rows)


@pytest.mark.parametrize(
    "dates",
    [
        "2025.3.5|2026年3月4日|",
        "20250305||12个月",
        "45721||1",
        "|2026/3/4|一年",
        "|2025.3.5-2026.3.4|",
        "2025-3-5|1年|",
    ],
)
def test_a_certificate_is_added_once_however_its_dates_are_written(people, dates):
    row = f"{RULE}{dates}|JZ-1|计量所|在用"
    assert listed(people, row).confirm() == (1, 0, 0)
    certificate = Calibration.objects.get()
    assert (certificate.calibrated_on, certificate.valid_until) == (dt.date(2025, 3, 5), dt.date(2026, 3, 4))
    entries = AuditEntry.objects.count()
    assert listed(people, row).confirm() == (0, 0, 1)
    assert AuditEntry.objects.count() == entries


def test_a_change_shows_old_beside_new_and_an_empty_cell_erases_nothing(people):
    instrument_register.change_instrument(people.admin, add_instrument(people).pk, {"maker": "量具厂"})
    text = (
        "编号|名称|生产厂家|量程|准确度|校准日期|周期|证书号|校准单位\ncd-01|深度尺||0-500mm||2026.1.5|1年|C-2|计量所"
    )
    found = Listed(people.admin, "instruments", text)
    assert found.asked == [("range", "E2")]
    assert found.answer("range", text="±0.5").changes["CD-01 深度尺"] == {
        "Measuring range": ("0～600 mm", "0～500 mm"),
        "New certificate": ("", "C-2 · 计量所 · 2026-01-05～2027-01-04"),
    }
    assert [spot.name for spot in found.plan.notes["These cells are empty, and what Tilth has for them is kept."]] == [
        "Sheet!C2",
    ]
    assert found.confirm() == (0, 1, 0)
    assert Instrument.objects.get().maker == "量具厂"
    assert AuditEntry.objects.get(action="instrument changed", reason="Imported from 台账.xlsx").actor == people.admin


def test_a_scale_interval_does_not_replace_an_accuracy_that_was_entered(people):
    add_instrument(people)
    assert Listed(people.admin, "instruments", "编号|名称|量程|分度值\nCD-01|深度尺|0-60cm|0.1mm").confirm() == (
        0,
        0,
        1,
    )


def test_a_draft_that_names_the_instrument_is_judged_again(people):
    draft = inspections.draft(people, inspections.blank_record())
    inspections.write(people.technician, draft, (1, "@about", "depth/1", "instruments"), "CD-01")
    before = inspections.settle(draft).revision
    listed(people, RULE).confirm()
    assert inspections.settle(draft).revision > before


def test_doubts_are_asked_at_their_cells_and_stop_the_import(people):
    found = listed(
        people,
        """A1|万用表|多挡|±0.5%
        A 2|台秤|0-9kg|1g
        |秒表|0-9h|1s
        A4|卡尺|0-150mm|0.02mm|2025.3||1年|X4|计量所
        A5|卡尺|0-150mm|0.02mm|2025.3.5|||||维修
        A6|卡尺|0-150mm|0.02mm|2062.3.5||1年|X6|计量所||已报废""",
    )
    assert found.asked == [
        ("code", "A3"),
        ("no code", "A4"),
        ("range", "C2"),
        ("month", "E5"),
        ("undated", "F6"),
        ("status", "J6"),
        ("value", "E7"),
        ("status", "K7"),
    ]
    with pytest.raises(Conflict, match="Sheet!C2: 万用表 has no measuring range"):
        found.confirm()
    found.answer("code", "join").answer("no code", text="A3").answer("range", "without")
    found.answer("month", text="2025.3.9").answer("undated", "year").answer("no number", "dash")
    found.answer("no issuer", text="省院").answer("status", "in_use").answer("status", "retired")
    assert found.answer("value", text="2026.3.5").confirm() == (6, 0, 0)
    stored = {one.code: one for one in Instrument.objects.all()}
    assert list(stored) == ["A1", "A2", "A3", "A4", "A5", "A6"]
    assert (stored["A1"].ranges, stored["A6"].retired_on) == ([], people.station.today())
    assert [(one.number, one.issuer) for one in stored["A5"].certificates] == [("— (2025-03-05)", "省院")]


def test_rows_of_one_code_give_its_ranges_and_certificates_or_a_question(people):
    rows = "A1|扭矩仪|0-2000N·m|0.5%|2025.3.5||1年|X1|计量所\n||0-3000r/min|1r/min|2026.3.5||1年|X2|计量所"
    assert Listed(people.admin, "instruments", book(HEAD + rows, "A2:A3", "B2:B3")).confirm() == (1, 0, 0)
    stored = Instrument.objects.get()
    assert (stored.range_text, len(stored.certificates)) == ("0～2000 N·m; 0～3000 r/min", 2)
    found = listed(people, "B1|台秤|0-9kg|1g\nb1|天平|0-9kg|1g")
    assert found.asked == [("one code", "A3")]
    assert found.answer("one code", "same").asked == [("twice", "B3")]
    assert list(found.answer("twice", "this").changes) == ["B1 天平"]


def test_a_code_that_is_typed_twice_or_stands_for_several_is_asked_about(people):
    found = listed(people, "B1|台秤|0-9kg|1g\nB1|天平|0-2kg|1g\nC-01～C-03|钢直尺|0-1m|1mm")
    assert found.asked == [("one code", "A3"), ("codes", "A4")]
    found.answer("one code", text="B2").answer("codes", "leave_out")
    assert list(found.changes) == ["B1 台秤", "B2 天平"]


def test_dates_with_short_years_take_one_question_unless_the_list_is_chinese(people):
    rows = "B1|台秤|0-9kg|1g|25.5.8|26.5.7||X1|计量所\nB2|天平|0-2kg|1g|25/6/1||1年|X2|计量所"
    assert listed(people, rows).changes["B1 台秤"]["New certificate"][1] == "X1 · 计量所 · 2025-05-08～2026-05-07"
    head = "ID|Name|Range|Accuracy|Last Cal.|Cal. Due|Interval|Cert. No.|Cal. Lab\n"
    found = Listed(people.admin, "instruments", head + rows)
    assert found.asked == [("short year", "E2")]
    assert found.answer("short year", "yes").confirm() == (2, 0, 0)
    assert [str(one.valid_until) for one in Instrument.objects.order_by("code")] == ["2026-05-07", "2026-05-31"]


def test_a_certificate_on_record_is_neither_changed_nor_brought_back_unasked(people):
    certificate = add_instrument(people).calibrations.get()
    assert listed(people, f"{RULE}2026.1.1|2026.12.31||C-1|计量所").asked == [("certificate", "H2")]
    instrument_register.cancel_certificate(people.admin, certificate.pk, "the laboratory withdrew it")
    found = listed(people, f"{RULE}2025.1.1|2025.12.31||C-1|计量所")
    assert found.answer("cancelled", "keep").confirm() == (0, 0, 1)


def test_a_failed_calibration_and_a_retired_instrument_are_asked_about(people):
    instrument_register.retire(people.admin, add_instrument(people).pk, dt.date(2025, 6, 1), "bent")
    text = "编号|名称|检定日期|有效期|证书号|检定单位|检定结果|状态\nCD-01|深度尺|2026.1.5|1年|C-2|计量所|不合格|在用"
    found = Listed(people.admin, "instruments", text)
    assert found.asked == [("failed", "G2"), ("retired", "H2")]
    assert found.answer("failed", "without").answer("retired", "reinstate").confirm() == (0, 1, 0)
    assert (Instrument.objects.get().retired_on, Calibration.objects.count()) == (None, 1)


def test_a_title_may_say_that_the_rows_below_it_are_retired(people):
    text = f"停用设备清单\n{HEAD}A1|台秤|0-9kg|1g\nA2|台秤|0-9kg|1g||||||在用"
    assert Listed(people.admin, "instruments", text).answer("status", "retired").confirm() == (2, 0, 0)
    assert [bool(one.retired_on) for one in Instrument.objects.all()] == [True, False]


def test_a_code_keeps_the_zeros_that_its_format_shows(people):
    def edit(page):
        page["A2"], page["A2"].number_format = 7, "000"

    assert list(Listed(people.admin, "instruments", book(HEAD + RULE, edit=edit)).changes) == ["007 深度尺"]


def test_a_row_that_the_service_refuses_undoes_the_rows_before_it(people, monkeypatch):
    found = listed(people, f"{RULE}\nCD-02|深度尺|0-600mm|±0.5mm|2025.3.5||1年|X|计量所")
    monkeypatch.setattr(instrument_register, "_certificate_problems", lambda *_: [("number", "Not this one.")])
    with pytest.raises(Conflict, match="Sheet!B3: CD-02 深度尺: Not this one"):
        found.confirm()
    assert not Instrument.objects.exists()
    assert not AuditEntry.objects.exists()


def test_what_somebody_changed_since_the_preview_is_not_overwritten_unseen(people):
    found = listed(people, "CD-01|卡尺|0-150mm|0.02mm")
    seen = found.plan.fingerprint
    add_instrument(people)
    with pytest.raises(Conflict, match="preview has changed"):
        imports.confirm(people.supervisor, found.pending.pk, seen)
