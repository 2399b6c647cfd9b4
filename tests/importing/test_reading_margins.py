"""Synthetic forms whose head and foot could be taken for a part of their table."""

import pytest

from tests.importing.files import problems_of, rows_of, table

LIST = "测点,耕深(cm)\n1,13.3\n2,11.2\n"
LISTED = "cm; 13.3; 11.2"
BESIDE = "样机型号,1GKN-200,,测点,耕深(cm)\n仪器,{},,1,13.3\n天气,晴,,2,11.2"
START = "seconds air_c; 8.4 5"

FORMS = {
    "a foot with a model and a date": ("rotary depth", LIST + "受检机型,1GQ-180\n试验时间,2026/10/09", LISTED),
    "a foot with long numbers": ("rotary depth", LIST + "\n委托方,某厂\n任务单号,20260412", LISTED),
    "a foot of signatures": ("rotary depth", LIST + "检验,张三\n校对（签字）,李四", LISTED),
    "a foot in English": ("rotary depth", LIST + "Analyst: A. Li,,9 October 2026", LISTED),
    "a head at the left": ("rotary depth", BESIDE.format("耕深尺"), LISTED),
    "a head right over the headings": (
        "digging starts",
        "主要仪器,秒表、温度计,样品状态,完好\n项目,第一次,第二次\n起动时间(s),8.4,6\n环境温度(℃),5,4",
        START + "; 6 4",
    ),
    "a block for each piece": (
        "spring shovel_hardness",
        "第1件锄铲\n测点,1,2\n硬度 HRC,50,49\n\n第2件锄铲\n测点,1,2\n硬度 HRC,51,52",
        "piece hrc; 1 50; 1 49; 2 51; 2 52",
    ),
    "one record under a head": ("digging starts", "样机型号,1WJ-90\n起动时间(s),8.4\n环境温度(℃),5", START),
    "one record with colons": ("digging starts", "起动时间(s)：,8.4\n环境温度(℃)：,5\n检验员：,张三", START),
    "one record along a row": ("digging starts", "起动时间(s),8.4,环境温度(℃),5", START),
}


@pytest.mark.parametrize("name", FORMS)
def test_the_table_is_told_from_what_stands_around_it(name):
    where, text, expected = FORMS[name]
    assert rows_of(where, text) == table(expected)


def test_a_head_at_the_left_cannot_hide_a_correction():
    assert "零位" in problems_of("rotary depth", BESIDE.format("零位偏高2cm未修正"))


def test_a_figure_with_its_own_label_is_no_reading_of_the_first_label():
    assert "several items" in problems_of("digging starts", "起动时间(s),8.4,气温(℃),5\n起动时间(s),7,气温(℃),6")


def test_a_log_may_have_its_days_across():
    text = "日期,2026-05-01,2026-05-02,合计\n天气,晴,阴\n作业时间(h),7,8,15\n作业面积(hm2),1,2,3"
    days = [(row["date"], row["work_min"], row["area_hm2"]) for row in rows_of("paddy shifts", text)]
    assert days == [("2026-05-01", 420, 1), ("2026-05-02", 480, 2)]


def test_a_closing_word_under_a_log_is_no_date():
    assert len(rows_of("paddy shifts", "日期,作业时间(h),作业面积(hm2)\n2026-05-01,7,1.2\n运转正常")) == 1


def test_the_day_of_a_test_is_no_length_of_time():
    text = "测区距离(m),时间(s)\n80,64.6\n\n受检机型,4J-200\n试验时间,2026/10/09"
    assert rows_of("straw travel", text) == table("distance_m seconds; 80 64.6")
