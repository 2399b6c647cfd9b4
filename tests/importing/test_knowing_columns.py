"""Columns that are known by their cells or by a heading's smaller words, and grades of another scale. Synthetic."""

import pytest

from tests.importing.files import problems_of, read, rows_of, table

SHIFTS = "{},作业时间(min),作业量(hm²)\n{},480,3.5\n{},470,3.4\n合计,950,6.9"
GRADES = "位置,等级\n机罩,{}\n拖板,2\n侧板,1"


def assumed(result):
    return [each.subject for each in result.findings.assumptions if each.kind == "column"]


def test_a_column_of_dates_is_assumed_to_be_the_missing_date():
    result = read("rotary shifts", SHIFTS.format("哪天", "2026.5.1", "2026.5.2"))
    assert (result.findings.problems, assumed(result)) == ([], ["date"])
    assert [row["date"] for row in result.rows] == ["2026-05-01", "2026-05-02"]


def test_numbers_that_could_be_days_are_not_taken_for_dates():
    assert problems_of("rotary shifts", SHIFTS.format("里程", 46100, 46180))


def test_a_column_of_one_fields_choices_is_assumed_to_be_that_field():
    text = "日期,场合,故障部位,故障现象,故障类别,赖谁,排除时间(min)\n2026-05-01,性能试验,皮带,断裂,一般,使用不当,20"
    result = read("digging failures", text)
    assert (result.findings.problems, assumed(result)) == ([], ["phase", "cause"])
    assert (result.rows[0]["phase"], result.rows[0]["cause"]) == ("performance", "misuse")


@pytest.mark.parametrize(
    ("where", "text", "rows"),
    [
        ("rotary soil_firmness", "测点,坚实度0-10cm(kPa)\n1,3\n2,4", "layer mpa; 0-10 0.003; 0-10 0.004"),
        ("rotary bolt_torque", "规格,力矩(N·m),\n,第1颗,第2颗\nM12,90,92", "diameter_mm nm; 12 90; 12 92"),
        (
            "rotary fastener_grades",
            "项目,不得低于,横梁,侧板\n螺栓,8.8,10.9,8.8\n螺母,8,10,8",
            "bolt nut; 10.9 10; 8.8 8",
        ),
        (
            "rotary soil_moisture",
            "采样深度,盒和湿土共重(g),盒和干土共重(g),盒皮重(g)\n0-10,60,50,10",
            "layer wet_g dry_g; 0-10 50 40",
        ),
    ],
)
def test_small_words_are_understood(where, text, rows):
    assert rows_of(where, text) == table(rows)


@pytest.mark.parametrize("grade", ["5B", "2H", "2+", "1-2"])
def test_letters_beside_a_grade_are_not_dropped(grade):
    assert grade in problems_of("rotary adhesion", GRADES.format(grade))


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
@pytest.mark.parametrize("line", ["方法,ASTM D3359", "评法,5级最好", "评法,数值越大越好", "Scale,5 = best"])
def test_another_scale_is_asked_about_even_where_it_touches_the_headings(line, gap):
    assert problems_of("rotary adhesion", line + gap + GRADES.format(2))


def test_the_standards_own_scale_passes():
    assert rows_of("rotary adhesion", "方法,JB/T 9832.2\n" + GRADES.format(2)) == table("grade; 2; 2; 1")


def test_a_zero_for_what_did_not_happen_is_a_reading_and_one_for_what_was_not_measured_is_not():
    text = "行程,最长漏耙长度(m)\n1,0\n2,1.5\n注：{}"
    assert len(rows_of("spring blockage", text.format("无漏耙时填0"))) == 2
    assert problems_of("spring blockage", text.format("无读数时填0"))


@pytest.mark.parametrize(
    ("where", "text"),
    [
        ("rotary bolt_torque", "工具：扭力扳手配倍增器\n规格,力矩(N·m)\nM16,70"),
        ("spring draft", "空拖阻力,1800 N\n\n牵引阻力(N),距离(m),时间(s)\n20000,50,23"),
        ("rotary pto", "Codes: R = run; Z = zero check\nPass,Torque (Nm),Speed (rpm)\n1,500,540"),
    ],
)
def test_what_was_measured_through_something_else_is_asked_about(where, text):
    assert "may void readings, or change them" in problems_of(where, text)


def test_a_unit_may_be_one_of_a_headings_words():
    (row,) = rows_of("rotary shifts", "日期,作业小时数,完成亩数\n2026-05-01,8,15")
    assert (row["work_min"], row["area_hm2"]) == (480, 1)


@pytest.mark.parametrize("keys", ["测试行程,检测点", "第几趟,观测点", "Pass index,Reading no."])
def test_passes_and_points_go_by_many_names(keys):
    text = keys + ",耕深(cm)\n1,1,12\n1,2,13\n2,1,14"
    assert rows_of("rotary depth", text) == table("pass cm; 1 12; 1 13; 2 14")


def test_a_first_test_is_the_reading_where_the_sheet_has_retests():
    text = "弹齿,初测值(HRC),补测1,补测2\n1,41,45,46"
    assert rows_of("spring tine_hardness", text) == table("piece hrc retest1_hrc retest2_hrc; 1 41 45 46")
