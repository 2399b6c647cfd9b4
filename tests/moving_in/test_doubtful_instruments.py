"""No doubtful date, range or accuracy is stored without a question. All data is synthetic."""

import pytest

from stations.models import Calibration, Instrument
from tests.moving_in.lists import Listed

CERTIFIED = "证书号|检定单位|检定日期"


def listed(people, head, cells):
    return Listed(people.admin, "instruments", f"编号|名称|{head}\nA1|台秤|{cells}")


def stored():
    return [f"{scale.range_text} {scale.accuracy_text}" for scale in Instrument.objects.get(code="A1").scales]


@pytest.mark.parametrize(
    ("head", "cells", "kind"),
    [
        ("量程|分度值", "0-50kg|20g", "interval"),
        ("量程|精度", "0-50kg|分度值：20g", "interval"),
        ("量程|不确定度", "0-50kg|U=5g,k=2", "uncertainty"),
        ("量程|精度|分度值", "0-50kg|±(1%+2d)|20g", "range"),
        ("量程|精度", "0-50kN|0.5", "range"),
        ("量程|精度", "0-50kg|±20kg", "coarse"),
        ("量程|精度|备注", "0-50kg|±20g|限用0-30kg", "restricted"),
        ("测量范围|校准范围|精度", "0-50kg|0-30kg|±20g", "column"),
        (f"{CERTIFIED}|周期|有效期至", "J1|省院|2025.3.1|1年|2027.2.28", "validity"),
        (f"{CERTIFIED}|有效期", "J1|省院|2024.3.1|2025.3.1-2026.2.28", "validity"),
        (f"{CERTIFIED}|周期", "J1|省院|2025.3.1|90", "validity"),
        (f"{CERTIFIED}|周期(天)", "J1|省院|2025.3.1|30", "undated"),
        (f"{CERTIFIED}|周期|是否合格", "J1|省院|2025.3.1|1年|否", "failed"),
        ("是否在用", "否", "status"),
        ("备注", "待重新检定", "status"),
        (
            f"量程|精度|{CERTIFIED}|周期",
            "0-50kg|±20g|J1|省院|2025.3.1|1年\n||0-5m|±1mm|J2|省院|2025.4.1|1年",
            "nameless",
        ),
    ],
)
def test_it_is_asked_about(people, head, cells, kind):
    assert [asked for asked, _cell in listed(people, head, cells).asked] == [kind]


@pytest.mark.parametrize(("answer", "meant"), [("take", ["0～50 kg ±0.02 kg"]), ("without", [])])
def test_one_answer_decides_whether_scale_intervals_stand_in(people, answer, meant):
    upload = listed(people, "量程|分度值", "0-50kg|20g\nA2|天平|0-2kg|1g")
    assert upload.answer("interval", answer).confirm() == (2, 0, 0)
    assert stored() == meant


def test_the_part_of_a_range_that_is_typed_is_kept(people):
    listed(people, "量程|精度|备注", "0-50kg|±20g|限用0-30kg").answer("restricted", text="0-30kg").confirm()
    assert stored() == ["0～30 kg ±0.02 kg"]


@pytest.mark.parametrize(
    ("head", "cells", "meant"),
    [
        ("量程|单位|精度(%FS)", "0-50|kN|0.3", "0～50 kN ±0.3 % FS"),
        ("量程|精度", "0-150mm|0,004mm", "0～150 mm ±0.004 mm"),
        ("量程|精度", "0..50kg|优于5‰", "0～50 kg ±0.5 %"),
        ("量程/精度", "0-150mm/0.02mm", "0～150 mm ±0.02 mm"),
    ],
)
def test_a_clear_accuracy_needs_no_question(people, head, cells, meant):
    listed(people, head, cells).confirm()
    assert stored() == [meant]


@pytest.mark.parametrize(
    ("head", "cells"),
    [("周期(天)", "365"), ("送检日期|周期", "2025.2.1|1年"), ("上次检定日期|有效期至", "2024.3.1|2026.2.28")],
)
def test_clear_dates_need_no_question(people, head, cells):
    listed(people, f"{CERTIFIED}|{head}", f"J1|省院|2025.3.1|{cells}").confirm()
    assert [f"{one.calibrated_on} {one.valid_until}" for one in Calibration.objects.all()] == ["2025-03-01 2026-02-28"]


def test_a_date_that_reads_either_way_is_shown_as_it_is_taken(people):
    upload = listed(people, f"{CERTIFIED}|有效期至", "J1|省院|3/1/2025|2/28/2026")
    assert any("2025-03-01" in message for message in upload.plan.assumptions)
