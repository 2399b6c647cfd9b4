"""Synthetic forms with all that stations write around their readings, and with what must not pass in silence."""

import random
import re
from fractions import Fraction

import pytest

from standards.engine.pack.loading import builtin_pack
from tests.importing.files import STANDARDS, as_csv, read, rows_of, table, workbook
from tests.importing.test_reading_layouts import LAYOUTS
from trials.importing.spreadsheets.choices import Choices, as_options, choice_problems
from trials.importing.spreadsheets.grids import Area, Formula
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.reader import read_grids
from trials.importing.spreadsheets.roles import Role

TWO_PASSES = "测点,行程1,行程2\n1,13.3,13.4\n2,11.2,10.9\n3,11,10.6"
DEPTHS = "pass cm; 1 13.3; 1 11.2; 1 11; 2 13.4; 2 10.9; 2 10.6"
LIST = "测点,耕深(cm)\n1,13.3\n2,11.2\n3,11"
LISTED = "cm; 13.3; 11.2; 11"
NET = "layer wet_g dry_g; 0-10 50 40; 0-10 52 41"

UNAIDED = {
    "a full head and foot": (
        "rotary depth",
        "某某农机试验鉴定站\n耕深测定记录表\n表格编号：JL-07,,第1页 共1页\n样机型号,1GKN-200,试验地点,东风村\n"
        "天气,晴,气温,18\n仪器名称：耕深尺,仪器编号：0417,设计耕深：12 cm\n单位：cm\n" + TWO_PASSES + "\n"
        "平均值,11.8,11.6\n标准差,1.27,1.54\n标准要求,≥8,≥8\n判定,合格,合格\n注：本记录涂改无效。试验中无异常。\n"
        "测定人,张三,校核人,李四\n2026年10月9日",
        DEPTHS,
    ),
    "limits, verdicts and harmless remarks": (
        "rotary bolt_torque",
        "序号,部位,规格,规定力矩(N·m),实测力矩(N·m),判定,备注\n1,刀轴,M12,80,90,合格,\n2,侧板,M16,200,190,不合格,有油污",
        "diameter_mm nm; 12 90; 16 190",
    ),
    "a row of another quantity": ("rotary depth", LIST + "\n前进速度,3.2\n设计耕深,12", LISTED),
    "the weather in a table of its own": ("rotary depth", LIST + "\n\n气温(℃),湿度(%),风速(m/s)\n18,60,2.5", LISTED),
    "figures beside the table": ("rotary depth", "测点,耕深(cm)\n1,13.3,,平均值,11.8\n2,11.2,,气温,18\n3,11", LISTED),
    "there and back": ("rotary depth", TWO_PASSES.replace("行程1,行程2", "去程,回程"), DEPTHS),
    "there and back in each pass": ("rotary depth", "行程,方向,耕深\n1,去程,12\n1,回程,13", "pass cm; 1 12; 1 13"),
    "width beside depth": ("spring width", "测点,耙深(cm),耙宽(m)\n1,10.8,3.01\n2,11.5,3.03", "cm; 301; 303"),
    "depth over width": (
        "rotary depth",
        "测点,耕深(cm),,耕宽(cm),\n,行程1,行程2,行程1,行程2\n1,12,13,201,203",
        "pass cm; 1 12; 2 13",
    ),
    "depth and width down the side": (
        "digging depth",
        "项目,1,2,3,平均\n耕深(cm),13.3,11.2,11,11.8\n耕宽(cm),81,80,82,81",
        LISTED,
    ),
    "one gear": ("rotary depth", "作业档次,测点,耕深\n低Ⅰ挡,1,13.3\n低Ⅰ挡,2,11.2\n低Ⅰ挡,3,11", LISTED),
    "a gear for each condition": (
        "rotary depth",
        "工况,档位,耕深\n1,Ⅰ,12\n1,Ⅰ,13\n2,Ⅱ,14",
        "condition cm; 1 12; 1 13; 2 14",
    ),
    "a ticked stage": ("paddy water_depth", "田面状态：□耙前 ☑耙后\n测点,水深\n1,4", "cm; 4"),
    "a ticked condition": ("rotary depth", "工况：□1 ☑2\n测点,耕深\n1,12", "condition cm; 2 12"),
    "the other stage's figure in the head": ("rotary vegetation_after", "耕前植被：520 g\n测点,质量\n1,80", "g; 80"),
    "tins": (
        "rotary soil_moisture",
        "土层,盒号,盒重(g),湿土+盒重(g),干土+盒重(g),含水率(%)\n0-10,17,20,70,60,25.0\n0-10,23,21,73,62,26.8",
        NET,
    ),
    "tins down the side": (
        "rotary soil_moisture",
        "土层：0-10\n项目,1,2\n铝盒质量(g),20,21\n盒加湿土质量(g),70,73\n盒加干土质量(g),60,62\n含水率(%),25,26.8",
        NET,
    ),
    "tins in English": (
        "rotary soil_moisture",
        "Layer,Tin no.,Tin (g),Tin + wet soil (g),Tin + dry soil (g)\n0-10,A1,20,70,60\n0-10,A2,21,73,62",
        NET,
    ),
    "tins with their net masses": (
        "rotary soil_moisture",
        "土层,盒重,盒+湿土,盒+干土,湿土重,干土重\n0-10,20,70,60,50,40\n0-10,21,73,62,52,41",
        NET,
    ),
    "a note that the tin is in": (
        "rotary soil_moisture",
        "土层,盒重,湿重,干重\n0-10,20,70,60\n0-10,21,73,62\n注：湿重、干重均含盒重",
        NET,
    ),
    "one bag for all": ("rotary vegetation_after", "袋重：35 g\n测点,毛重(g)\n1,135\n2,120", "g; 100; 85"),
    "gross, tare and net": ("straw blade_mass", "序号,毛重(kg),皮重(kg),净重(kg)\n1,1.25,0.05,1.2", "g; 1200"),
    "grades across": ("digging adhesion", "检查部位,机罩,机架\n等级,Ⅰ级,Ⅱ级", "grade; 1; 2"),
    "grades down": ("digging adhesion", "部位,附着力等级,判定\n机罩,Ⅰ级,合格\n机架,Ⅱ级,合格", "grade; 1; 2"),
    "two bearings across": (
        "straw bearing_temperature",
        "项目,左轴承,右轴承\n运转前温度(℃),18,19\n运转后温度(℃),35,36\n温升,17,17",
        "before_c after_c; 18 35; 19 36",
    ),
    "another sheet's part": (
        "straw pin_hardness",
        "硬度检测\n零件名称,测点1,测点2\n刀片芯部,38,37\n销轴,41,42",
        "hrc; 41; 42",
    ),
    "a day of rain": (
        "rotary shifts",
        "日期,开始时间,结束时间,作业时间(h),作业量(hm²),天气,机手\n2026-09-07,8:00,16:00,7.5,4,晴,张\n"
        "2026-09-08,/,/,/,/,雨,/\n2026-09-09,,,因雨停工\n合计,,,7.5,4",
        "date work_min area_hm2; 2026-09-07 450 4",
    ),
    "a logger's other channels": (
        "rotary pto",
        "Time (s),Engine speed (rpm),Torque (Nm),PTO speed (rpm),Battery (V),Status\n0,2200,412,540,12.6,OK",
        "torque_nm rpm; 412 540",
    ),
    "the mean of all passes": ("rotary depth", TWO_PASSES + "\n平均,11.83,11.63\n总平均,11.73", DEPTHS),
    "a mean for each block": (
        "rotary depth",
        "行程,测点,耕深,平均值\n1,1,13.3,11.8\n,2,11.2\n,3,11\n2,1,13.4,11.6\n,2,10.9\n,3,10.6",
        DEPTHS,
    ),
    "a rule for retests": (
        "spring tine_hardness",
        "试件,测点1,测点2\n1,50,51\n注：硬度不合格时，应在附近补测两点。",
        "piece hrc; 1 50; 1 51",
    ),
    "shifts numbered across": (
        "rotary shifts",
        "项目,第1班,第2班,合计\n日期,2026-09-07,2026-09-08\n作业时间，min,450,420,870\n作业量，hm²,4,3,7",
        "date work_min area_hm2; 2026-09-07 450 4; 2026-09-08 420 3",
    ),
    "distances across, in two bands": (
        "digging depth",
        "距起点(m),0,2,4\n耕深,13.3,11.2,11\n\n距起点(m),6,8,10\n耕深,12,12.5,13",
        "cm; 13.3; 11.2; 11; 12; 12.5; 13",
    ),
    "a column that follows from the readings": (
        "straw chop",
        "测点,总质量(kg),不合格质量(kg),其余(kg),占比\n1,2.14,0.21,1.93,9.8\n2,1.87,0.12,1.75,6.4\n3,2,0.3,1.7,15",
        "total_kg overlong_kg; 2.14 0.21; 1.87 0.12; 2 0.3",
    ),
    "a row in a unit of another kind": ("digging depth", "项目,1,2,3\n耕深,13.3,11.2,11\n坡降(°),1,2,1.5", LISTED),
    "pieces with codes": ("spring tine_hardness", "试件,硬度\nT-01,50\nT-02,51", "piece hrc; 1 50; 2 51"),
    "days across": (
        "rotary shifts",
        "项目,2026-09-07,2026-09-08,合计\n作业时间(h),7,8,15\n作业量(亩),60,63,123",
        "date work_min area_hm2; 2026-09-07 420 4; 2026-09-08 480 4.2",
    ),
    "hours and minutes apart": (
        "rotary shifts",
        "日期,作业时间,,作业量\n,时,分,\n2026-09-07,7,30,4",
        "date work_min area_hm2; 2026-09-07 450 4",
    ),
    "a heading that was merged": ("straw coating", "部位,厚度(μm),,,平均\n机罩,55,60,59,58", "um; 55; 60; 59"),
    "a second band": (
        "paddy radius",
        "测点,1,2,3\n半径,188,190,191\n,4,5,6\n半径,187,192,189",
        "mm; 188; 190; 191; 187; 192; 189",
    ),
    "a size for each block": (
        "rotary bolt_torque",
        "部位,规格,力矩\n刀轴,M12,90\n,,92\n侧板,M16,200",
        "diameter_mm nm; 12 90; 12 92; 16 200",
    ),
    "a table for each part": ("straw coating", "机罩\n测点,厚度\n1,55\n侧板\n测点,厚度\n1,48", "um; 55; 48"),
    "layers under any heading": ("rotary soil_firmness", "所在(cm),坚实度\n0～5,0.5", "layer mpa; 0-5 0.5"),
    "units under any heading": ("rotary depth", "测点,耕深,量纲\n1,133,mm\n2,11.2,cm\n3,11,cm", LISTED),
    "ten thousands": ("spring fatigue", "试件编号,疲劳寿命(万次),结果\n1,12.5,未断裂", "piece cycles; 1 125000"),
}

# The kind of doubt, and the rows after its first answer.
DOUBTED = {
    "a void remark": (
        "rotary depth",
        "测点,耕深,备注\n1,13.3\n2,6.2,碰石，作废\n3,11",
        "remark",
        "cm; 13.3; 11",
    ),
    "a remark with no heading": (
        "rotary depth",
        "测点,耕深\n1,13.3\n2,6.2,re-measured\n3,11",
        "remark",
        "cm; 13.3; 11",
    ),
    "a correction in a note": ("rotary depth", LIST + "\n注：第2点应为12.2", "remark", "cm; 13.3; 11"),
    "a scale in a note": ("rotary depth", LIST + "\n注：读数需乘以0.9", "remark", LISTED),
    "a smaller frame": ("rotary vegetation_after", "样方：0.5m×0.5m\n测点,质量(g)\n1,20", "remark", "g; 20"),
    "a void shift": (
        "rotary shifts",
        "日期,作业时间,作业量,备注\n2026-09-07,450,4\n2026-09-08,400,3,本班不计入考核",
        "remark",
        "date work_min area_hm2; 2026-09-07 450 4",
    ),
    "a column of validity": ("rotary depth", "测点,耕深,是否有效\n1,13.3,是\n2,6,否", "remark", "cm; 13.3"),
    "an unknown column": ("rotary depth", "测点,耕深,修正值\n1,13.3,0.5\n2,11.2,0.4\n3,11,0.5", "column", LISTED),
    "a pass headed twice": ("rotary depth", "测点,行程1,行程2,行程2\n1,12,13,14", "column", "pass cm; 1 12; 2 13"),
    "a point twice": ("rotary depth", LIST + "\n3,12.5", "repeat", LISTED),
    "a figure under the form": ("rotary depth", LIST + "\n测定人：张\n其他,12.5", "unclaimed", LISTED),
    "a wrong mean": ("rotary depth", TWO_PASSES + "\n平均值,11.8,12.6", "summary", DEPTHS),
    "a wrong mean across": (
        "rotary depth",
        "行程,1,2,3,平均\n1,13.3,11.2,11,12.8\n2,13.4,10.9,10.6,11.6",
        "summary",
        DEPTHS,
    ),
    "a wrong count": ("rotary depth", "测点数：4\n" + LIST, "summary", LISTED),
    "a wrong total": (
        "rotary shifts",
        "日期,作业时间,作业量\n2026-09-07,7:30,4\n合计,15:00,4",
        "summary",
        "date work_min area_hm2; 2026-09-07 450 4",
    ),
    "unlabelled means": (
        "rotary depth",
        "行程1,行程2\n13.3,13.4\n11.2,10.9\n11,10.6\n11.8,11.6",
        "unlabelled",
        DEPTHS,
    ),
    "no reading plausible": ("straw spline_hardness", "测点,硬度\n1,99\n2,98", "unit", "hb; 99; 98"),
    "a wrong mean in a table of its own": (
        "rotary depth",
        TWO_PASSES + "\n\n行程,平均值,标准差\n1,11.8,1.27\n2,12.6,1.54",
        "summary",
        DEPTHS,
    ),
    "a template's zeros": ("rotary depth", LIST + "\n4,0\n5,0", "zeros", LISTED),
    "gears in a column": (
        "rotary vegetation_after",
        "档位,质量\nⅠ,80\nⅠ,82\nⅡ,90",
        "gear",
        "condition g; 1 80; 1 82; 2 90",
    ),
    "gears over tables": (
        "rotary vegetation_after",
        "作业档次：Ⅰ\n测点,质量\n1,80\n作业档次：Ⅱ\n测点,质量\n1,90",
        "gear",
        "condition g; 1 80; 2 90",
    ),
    "gears across": ("rotary vegetation_after", "测点,低Ⅰ挡,低Ⅱ挡\n1,80,90", "gear", "condition g; 1 80; 2 90"),
    "plots in a column": (
        "rotary vegetation_after",
        "小区,质量\n甲,80\n甲,82\n乙,90\n乙,91",
        "column",
        "condition g; 1 80; 1 82; 2 90; 2 91",
    ),
    "two serials": (
        "rotary radius",
        "出厂编号,A12,,A18\n测点,左,右,左,右\n1,245,246,247,248",
        "machine",
        "mm; 245; 246",
    ),
    "two machines across": ("rotary radius", "测点,1号机,2号机\n1,245,247", "machine", "mm; 245"),
    "a tare that may be in": (
        "rotary soil_moisture",
        "土层,盒重,湿重,干重\n0-10,20,70,60\n0-10,21,73,62",
        "tare",
        NET,
    ),
    "a tare that is missing": ("rotary vegetation_after", "测点,毛重(g)\n1,135", "tare", "g; 135"),
    "an unknown part": ("straw core_hardness", "零件名称,硬度\n刀片芯部,38\n齿轮,58", "row", "hrc; 38"),
    "the other stage, ticked": ("paddy water_depth", "状态：耙前(√) 耙后( )\n测点,水深\n1,4", "stage", "cm; 4"),
    "another quantity's title": ("rotary depth", "耕宽测定表\n测点,行程1\n1,20", "title", "pass cm; 1 20"),
    "another machine in a note": ("rotary depth", LIST + "\n注：以上为2号样机数据", "remark", LISTED),
    "one pass in millimetres": (
        "rotary depth",
        "测点,行程1,行程2\n1,13.3,134\n2,11.2,109\n3,11,106",
        "scale",
        "pass cm; 1 13.3; 1 11.2; 1 11",
    ),
}


def grids_of(text):
    return open_file(as_csv(text))


def read_open(where, grids, choices=None):
    standard, sheet = where.split()
    pack, choices = builtin_pack(STANDARDS[standard]), choices or Choices()
    assert list(choice_problems(pack.sheets[sheet], choices)) == []
    return read_grids(pack, sheet, grids, choices)


def answered(where, grids, pick=0):
    """The reading after one answer to each doubt, as they come."""
    choices = Choices()
    for _ in range(6):
        result = read_open(where, grids, choices)
        if not result.findings.doubts:
            break
        choices = choices.changed(result.findings.doubts[0].answers[pick].change)
    assert [problem.describe("en") for problem in result.findings.problems] == []
    return result


@pytest.mark.parametrize("name", UNAIDED)
def test_a_form_is_read_without_help(name):
    where, text, expected = UNAIDED[name]
    assert rows_of(where, text) == table(expected)


@pytest.mark.parametrize("name", DOUBTED)
def test_a_doubt_stops_the_import_until_it_is_answered(name):
    where, text, kind, expected = DOUBTED[name]
    findings = read(where, text).findings
    assert {doubt.kind for doubt in findings.doubts} == {kind}
    assert findings.problems
    assert answered(where, grids_of(text)).rows == table(expected)


MARKS = {
    "struck": lambda grid, row, column: grid.struck.add((row, column)),
    "masked": lambda grid, row, column: grid.masked.add((row, column)),
    "hidden": lambda grid, row, _column: grid.hidden_rows.add(row),
    "blanks": lambda grid, row, column: grid.formulas.update({(row, column): Formula(blanks="all")}),
    "remark": lambda grid, row, column: grid.comments.update({(row, column): "记错了"}),
}


@pytest.mark.parametrize("kind", MARKS)
def test_a_marked_reading_is_left_out_or_read_as_a_person_says(kind):
    grids = grids_of("行程,扭矩,转速\n1,400,540\n,410,541\n,420,542")
    MARKS[kind](grids[0], 1, 1)
    assert [doubt.kind for doubt in read_open("rotary pto", grids).findings.doubts] == [kind]
    assert answered("rotary pto", grids).rows == table("pass torque_nm rpm; 1 410 541; 1 420 542")
    assert len(answered("rotary pto", grids, pick=1).rows) == 3


def test_a_continuation_is_read_or_left_as_a_person_says():
    pages = {"耕深": [["测点", "行程1"], [1, 12]], "续表": [["测点", "行程2"], [1, 13]], "封面": [["检验记录"]]}
    grids = open_file(workbook(pages))
    (doubt,) = read_open("rotary depth", grids).findings.doubts
    assert [as_options(answer.change) for answer in doubt.answers] == ["--take 续表=read", "--take 续表=ignore"]
    assert answered("rotary depth", grids).rows == table("pass cm; 1 12; 2 13")
    assert answered("rotary depth", grids, pick=1).rows == table("pass cm; 1 12")


def test_every_cell_has_its_role_and_the_files_means_are_proof():
    result = read("rotary depth", "耕深测定表\n单位：mm\n测点,行程1,备注\n1,120,有石块\n2,131\n平均,126\n测定人：,张")
    assert [" ".join(row) for row in result.roles[""].window(0, 9)] == [
        *("heading", "unit", "heading heading heading", "position reading note", "position reading"),
        *("summary summary", "signature signature"),
    ]
    assert [(proof.statistic, proof.written, proof.count) for proof in result.findings.proofs] == [("mean", "126", 2)]
    assert [(series.group, series.count, series.mean) for series in result.series] == [(1, 2, Fraction("12.55"))]


def test_what_comes_from_a_title_or_a_default_is_said_and_can_be_changed():
    text = "耕深测定表 工况2 1号机\n测点,耕深\n1,12"
    assumed = {each.kind: each for each in read("rotary depth", text).findings.assumptions}
    assert {kind: each.value for kind, each in assumed.items()} == {
        "unit": "cm",
        "machine": "1",
        "condition": "2",
        "pass": "1",
    }
    choices = Choices().changed(assumed["condition"].answers[-1].change).changed(assumed["pass"].answers[1].change)
    assert rows_of("rotary depth", text, **choices.as_dict()) == table("condition pass cm; 3 2 12")


def test_both_machines_of_a_file_are_told_apart():
    result = read(
        "rotary radius", "样机编号：1,出厂编号：A12\n半径\n245\n样机编号：2,出厂编号：A18\n半径\n247", machine="*"
    )
    assert [machine[1:3] for machine in result.row_machines] == [(1, "A12"), (2, "A18")]
    assert (result.findings.problems, result.points) == ([], [1, 1])


def test_a_mean_may_count_a_reading_that_was_left_out():
    assert rows_of("rotary depth", LIST + "\n4,6.5\n平均,10.5", rows={"5": "ignore"}) == table(LISTED)


def test_readings_that_were_not_measured_one_by_one_are_doubts():
    def kinds(where, grids):
        return [doubt.kind for doubt in read_open(where, grids).findings.doubts]

    merged, filled_in = grids_of("刀片号,质量\n1,612\n2,1223\n3"), grids_of(LIST)
    merged[0].merges[2, 1] = 3, 1
    filled_in[0].formulas[2, 1] = Formula(aggregate="AVERAGE", areas=(Area(1, 1, 1, 1), Area(3, 1, 3, 1)))
    running = grids_of("日期,作业时间,作业量\n2026-09-07,450,4\n2026-09-08,420,7.5\n2026-09-09,440,11.2")
    assert kinds("straw blade_mass", merged) == ["merged"]
    assert kinds("rotary travel", grids_of("距离,时间\n30,24.1\n30,51.1\n30,76.7")) == ["running"]
    assert kinds("rotary depth", filled_in) == ["derived"]
    assert kinds("rotary shifts", running) == ["running"]


def test_a_bare_block_of_figures_is_read_under_its_title():
    assert rows_of("paddy water_depth", "耙后水深（cm）\n4.1,4.3,4.5\n4,4.6,4.1") == table(
        "cm; 4.1; 4.3; 4.5; 4; 4.6; 4.1"
    )


def test_a_constant_tare_is_subtracted():
    assert rows_of("rotary vegetation_after", "质量(kg)\n0.135", tare={"g": "35"}) == table("g; 100")


def test_a_layout_is_its_headings_and_units_and_keeps_only_choices_about_them():
    def signature(text, **choices):
        return read("rotary depth", text, **choices).layout.signature

    form = "单位：cm\n测点,行程1,行程2,K\n1,12,13,7"
    assert signature(form) == signature(form + "\n2,14,15,8", columns={"D": "ignore"}) != ""
    assert len({signature(form), signature(form.replace("cm", "mm")), signature(form.replace("K", "L"))}) == 3
    choices = {"columns": {"C": "ignore", "D": "ignore"}, "cells": {"B3": "read"}, "fixed": {"condition": "2"}}
    assert read("rotary depth", form, **choices).layout.lasting(Choices(**choices)) == Choices(columns={"D": "ignore"})


STRAY_WORDS = ["其他", "K", "甲", "作废", "补记", "参考", "x2", "", "合计", "2号机", "皮重", "档位"]


def add_a_stray(grid, readings, chance):
    """Returns whether it is one that must be asked about, whatever it does to the rows."""
    row, column = chance.choice(readings)
    word, figure = chance.choice(STRAY_WORDS), lambda: f"{chance.uniform(5, 30):.1f}"
    kind = chance.choice(["column", "row", "cell", "mark"])
    if kind == "mark":
        MARKS[chance.choice(list(MARKS))](grid, row, column)
        return True
    width = max(map(len, grid.rows))
    if kind == "row":
        # With no label, or among named places, a figure is one more reading.
        if re.search(r"[\d(（]", grid.rows[row][0]) and (row, 0) not in readings and word:
            grid.rows.insert(row + 1, [word, *[""] * (column - 1), figure()])
    elif kind == "cell":
        grid.rows[row] += [*[""] * (width - len(grid.rows[row])), chance.choice([figure(), "作废"])]
    elif top := min(readings)[0]:
        for each in {top - 1, *(each for each, _column in readings)}:
            grid.rows[each] += [*[""] * (width - len(grid.rows[each])), figure() if each >= top else word or "其他"]
    return False


def test_one_stray_column_row_or_mark_never_changes_the_rows_in_silence():
    chance, asked = random.Random(16), 0
    # Without headings nothing marks where a row ends, and among remarks any word is one more remark.
    forms = [form[:2] for name, form in (LAYOUTS | UNAIDED).items() if not re.search("no headings|remarks first", name)]
    goods = {form: read(*form) for form in forms}
    for where, text in forms * 3:
        good, grids = goods[where, text], grids_of(text)
        roles = good.roles[""].window(0, 99)
        readings = [(r, c) for r, line in enumerate(roles) for c, role in enumerate(line) if role is Role.READING]
        readings = [(r, c) for r, c in readings if grids[0].rows[r][c][-1].isdigit()]
        must_ask = bool(readings) and add_a_stray(grids[0], readings, chance)
        result = read_open(where, grids)
        asked += bool(result.findings.problems)
        assert result.findings.problems or (result.rows == good.rows and not must_ask), (where, grids[0])
    assert asked > len(forms) / 2
