import datetime as dt
from decimal import Decimal

import pytest

from tests.importing.files import problems_of, read, rows_of, saved_by_libreoffice, table, workbook


def depths(*cells, heading="耕深", **choices):
    return [str(row["cm"]) for row in rows_of("digging depth", _column(heading, cells), **choices)]


def _column(heading, cells):
    return "\n".join(
        f"{number};{cell}" for number, cell in zip(("测点", *range(1, 99)), (heading, *cells), strict=False)
    )


def shift(date="2026-10-09", time="450", area="0.7"):
    return f"日期\t作业时间\t作业量\n{date}\t{time}\t{area}"


def test_digits_are_kept_as_written():
    assert depths("12.30", "１２．３", "12。3", "+12", "1.23e1", "0", "'12.3", '="12.50"') == [
        *("12.30", "12.3", "12.3", "12", "12.3", "0", "12.3", "12.50")
    ]


def test_a_cell_may_carry_its_own_unit():
    assert depths("12.3cm", "123 mm", "0.123米", "5 in") == ["12.3", "12.3", "12.3", "12.7"]


def test_decimal_commas_are_read_where_the_file_shows_that_it_uses_them():
    assert depths("12,3", "12,345", "11") == ["12.3", "12.345", "11"]
    assert depths("12,345", decimal="comma") == ["12.345"]


@pytest.mark.parametrize("cells", [("12,345", "11"), ("12.3", "11.2", "1,15"), ("12,3", "11,2", "12.345")])
def test_a_mark_that_could_mean_two_things_is_refused(cells):
    assert "could be a decimal mark" in problems_of("digging depth", _column("耕深", cells))


def test_thousands_are_read_where_nothing_else_can_be_meant():
    assert rows_of("spring fatigue", "循环次数;序号\n20,000;1\n21 500;2") == table("cycles; 20000; 21500")
    assert rows_of("rotary pto", '扭矩,转速\n"1,250.5","1,000"') == table("torque_nm rpm; 1250.5 1000")
    assert rows_of("rotary pto", "扭矩;转速\n1.250,5;540") == table("torque_nm rpm; 1250.5 540")


@pytest.mark.parametrize(
    "text",
    ["NaN", "inf", "1e999", "12²", "12 3", "1 2.5", "12.3.4", "12-13", "12±1", "约12", "12kg", "#DIV/0!", "½", "1O"],
)
def test_what_is_not_a_number_is_named(text):
    assert f"row 3, column B: “{text}”" in problems_of("digging depth", _column("耕深", ["12.5", text])).replace(
        "The unit in ", ""
    )


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        *[
            (text, "450")
            for text in ("7:30", "07：30：00", "7小时30分钟", "7时30分", "7h30", "7h 30m", "7.5h", "7个半小时")
        ],
        ("450 min", "450"),
        ("26:15", "1575"),
        ("0:45:30", "45.5"),
        ("90秒", "1.5"),
    ],
)
def test_a_duration_is_read_as_typed(text, minutes):
    assert rows_of("paddy shifts", shift(time=text))[0]["work_min"] == Decimal(minutes)


@pytest.mark.parametrize("text", ["7:75", "7h90min", "30分7小时", "8:00-16:00", "一上午", "7h5"])
def test_an_unclear_duration_is_named(text):
    assert text in problems_of("paddy shifts", shift(time=text))


def test_a_clock_is_minutes_and_seconds_for_what_a_stopwatch_times():
    assert rows_of("straw travel", "距离,时间\n50,1:25\n50,1′25″") == table("distance_m seconds; 50 85; 50 85")
    hours = rows_of("rotary timed_shifts", "作业量,纯工作时间,作业时间\n3,5:30,6:05")
    assert hours == table("area_hm2 pure_s work_s; 3 19800 21900")
    assert rows_of("paddy shifts", shift(time="30:30").replace("时间", "时间(分:秒)"))[0]["work_min"] == 30.5


@pytest.mark.parametrize(
    "text",
    [
        "2026/10/9",
        "2026年10月9日",
        "2026.10.09",
        "２０２６－１０－９",
        "46304",
        "2026-10-09 08:30",
        "Oct 9, 2026",
        "9-Oct-2026",
    ],
)
def test_a_date_is_read_as_typed(text):
    assert rows_of("paddy shifts", shift(date=text))[0]["date"] == "2026-10-09"


@pytest.mark.parametrize("text", ["09/10/2026", "10月9日", "26/10/9", "2026-02-30", "10.9"])
def test_an_unclear_date_is_named(text):
    assert text in problems_of("paddy shifts", shift(date=text))


def test_the_order_of_day_and_month_comes_from_the_other_dates_or_the_user():
    assert rows_of("paddy shifts", shift("09/10/2026") + "\n13/10/2026\t450\t1")[0]["date"] == "2026-10-09"
    assert rows_of("paddy shifts", shift("09/10/2026"), dates="mdy")[0]["date"] == "2026-09-10"


def test_a_conversion_with_no_last_digit_says_so():
    result = read("paddy shifts", shift(area="10亩"))
    assert result.rows[0]["area_hm2"] == Decimal("0.66666666666666666667")
    assert "no last digit" in result.findings.notes[0].message.en


def test_a_stored_number_is_what_its_cell_shows():
    cells = [12.3, 0.1 + 0.2, 1000.1 - 987.8, 12.5, "12.3", 123, 12.34]
    content = workbook(
        {"a": [["耕深"], *([cell] for cell in cells)]}, formats={"A5": "0.00", "A7": '0" mm"', "A8": "0.0"}
    )
    shown = [str(row["cm"]) for row in rows_of("digging depth", content)]
    assert shown == ["12.3", "0.3", "12.3", "12.50", "12.3", "12.3", "12.34"]


def test_a_percentage_is_not_its_fraction():
    content = workbook({"a": [["土层", "含水率"], ["0-10", 0.185]]}, formats={"B2": "0.0%"})
    assert rows_of("rotary soil_moisture", content) == table("layer pct; 0-10 18.5")


def test_errors_and_formulas_with_no_result_are_never_blanks():
    problems = problems_of("digging depth", workbook({"a": [["耕深"], [12], ["#DIV/0!"], ["=A2+1"], [True], [13]]}))
    assert all(text in problems for text in ("#DIV/0!", "“=A2+1” was saved without its result", "TRUE"))


STORED = [
    ["日期", "作业时间", "作业量（亩）"],
    [dt.date(2026, 10, 9), dt.time(7, 30), 10.8],
    [dt.datetime(2026, 10, 10, 8), dt.timedelta(hours=25, minutes=5), "12"],
]
STORED_ROWS = table("date work_min area_hm2; 2026-10-09 450 0.72; 2026-10-10 1505 0.8")


def test_dates_and_durations_are_read_as_excel_stores_them():
    assert rows_of("paddy shifts", workbook({"a": STORED})) == STORED_ROWS
    chinese = workbook({"a": STORED}, formats={"A2": 'yyyy"年"m"月"d"日";@', "B2": 'h"时"mm"分"'})
    assert rows_of("paddy shifts", chinese) == STORED_ROWS


def test_the_old_binary_workbook_is_read_alike(tmp_path):
    form = [["测点", "测定行程"], [None, 1, 2], [1, 12.3, "=B3+0.1"]]
    books = [workbook({"a": STORED}), workbook({"a": form}, ["A1:A2", "B1:C1"]), workbook({"a": [["耕深"], ["=1/0"]]})]
    shifts, depth, faulty = saved_by_libreoffice(tmp_path, books, "xls")
    assert rows_of("paddy shifts", shifts) == STORED_ROWS
    assert rows_of("paddy depth", depth) == table("pass cm; 1 12.3; 2 12.4")
    assert "#DIV/0!" in problems_of("digging depth", faulty)
    assert "damaged" in problems_of("digging depth", faulty[:1500])
