"""The ways in which stations lay out their instruments' certificates. All data is synthetic."""

import pytest

from stations.models import Calibration, Instrument
from tests.moving_in.lists import Listed

ONE = ("J1", "省院", "2025-03-01", "2026-02-28")
EARLIER = ("J0", "省院", "2024-03-01", "2025-02-28")
UNNUMBERED = ("— (2025-03-01)", *ONE[1:])


def listed(people, head, cells):
    return Listed(people.admin, "instruments", f"编号|名称|{head}\nA1|天平|{cells}")


def certificates():
    rows = Calibration.objects.order_by("calibrated_on")
    return [(one.number, one.issuer, str(one.calibrated_on), str(one.valid_until)) for one in rows]


@pytest.mark.parametrize(
    ("head", "cells", "meant"),
    [
        ("校准机构/证书号|校准日期|周期", "省院/J1/2|2025.3.1|1次/年", [("J1/2", *ONE[1:])]),
        ("证书号及检定单位|检定日期/有效期至", "J1（省院）|2025/3/1¶2026/2/28止", [ONE]),
        (
            "校准单位|周期|2025年证书号|2025年校准日期|2024年证书号|2024年校准日期",
            "省院|1年|J1|2025.3.1|J0|2024.3.1",
            [EARLIER, ONE],
        ),
        ("校准单位|证书号|校准日期|周期", "省院|J0¶J1|2024.3.1¶2025.3.1|1年", [EARLIER, ONE]),
        ("校准单位|证书号|校准日期|周期", "省院|J0|2024.3.1|1年\n||省院|J1|2025.3.1|1年", [EARLIER, ONE]),
        (
            "校准单位|周期|上次校准日期|本次校准日期|证书号",
            "省院|1年|2024.3.1|2025.3.1|J1",
            [("— (2024-03-01)", *EARLIER[1:]), ONE],
        ),
        ("检定单位|计划检定时间|实际检定时间|周期|证书号", "省院|2025.3.20|2025.3.1|1年|J1", [ONE]),
        ("检定单位|上次检定日期|计划检定日期", "省院|2025.3.1|2026.3", [UNNUMBERED]),
        ("证书单位|校准方|有效期起|有效期止", "某站|省院|2025.3.1|2026年2月", [UNNUMBERED]),
        ("量程|检定单位|检定日期", "0-600V|免检|免检", []),
    ],
)
def test_a_layout_is_read_with_no_question_and_adds_nothing_again(people, head, cells, meant):
    assert listed(people, head, cells).confirm() == (1, 0, 0)
    assert certificates() == meant
    assert listed(people, head, cells).confirm() == (0, 0, 1)


def test_each_year_has_its_own_questions(people):
    found = listed(people, "校准单位|2024年校准日期|2025年校准日期", "省院|2024.3.1|2025.3.1")
    assert found.asked == [("undated", "D2"), ("undated", "E2")]
    found.answer("undated", text="2024.12.31").answer("undated", "year").confirm()
    assert [one[3] for one in certificates()] == ["2024-12-31", "2026-02-28"]


def test_months_with_no_day_count_only_for_the_days_that_are_certain(people):
    head = "检定单位|证书号|检定日期|有效期至"
    assert listed(people, head, "省院|J1|2025.1|2026.1").asked == [("date", "E2")]
    listed(people, head, "省院|J1|2025.3|2026年3月").answer("month", "within").confirm()
    assert certificates() == [("J1", "省院", "2025-03-31", "2026-03-01")]


@pytest.mark.parametrize(
    ("cells", "asked"),
    [("有||", ("no number", "F2")), ("J1|×|", ("failed", "G2")), ("J1||检定不合格", ("failed", "H2"))],
)
def test_what_may_be_no_certificate_is_asked_about(people, cells, asked):
    assert listed(people, "检定单位|检定日期|周期|证书|结果|备注", f"省院|2025.3.1|1年|{cells}").asked == [asked]


def test_a_missing_column_is_said_once_and_marks_no_whole_row(people):
    told = listed(people, "检定单位|2025年", "省院|2025.3.1").plan.assumptions
    assert [(message[:24], [spot.name for spot in spots]) for message, spots in told.items()] == [
        ("No column of measuring r", ["Sheet!B2"]),
        ("No column of calibration", ["Sheet!C2"]),
    ]


def test_the_ends_of_a_range_and_its_unit_may_have_columns_of_their_own(people):
    text = "编号|名称及型号|下限|上限|单位|允差\nA1|温度计 T2|-20|100|℃|±0.5"
    Listed(people.admin, "instruments", text).confirm()
    one = Instrument.objects.get()
    assert (one.name, one.specification, one.range_text, one.accuracy_text) == ("温度计", "T2", "-20～100 ℃", "±0.5 ℃")


def test_what_was_answered_once_is_not_asked_again(people):
    head, cells = "检定单位|证书号|检定日期|周期|结果|状态", "省院|J1|2025.3.1|1年|不合格|维修"
    listed(people, head, cells).answer("failed", "without").answer("status", "in_use").confirm()
    assert listed(people, head, cells).confirm() == (0, 0, 1)
