"""Synthetic forms in which one value, or one field's name, is spread over several columns."""

import pytest

from tests.importing.files import problems_of, read, rows_of, table

LAYERS = "layer mpa; 0-10 0.5; 10-20 0.9"
HEAT = "before_c after_c; 12 31; 13 35"
STAGES = "部位,时机,温度(℃)\n"
LOG = "年,月,日,作业时间(min),作业面积(hm2)\n"
SHIFTS = "date work_min area_hm2; 2026-04-30 400 1; 2026-05-01 410 2"

READ = {
    "from and to": ("rotary soil_firmness", "起始深度(cm),终止深度(cm),坚实度(MPa)\n0,10,0.5\n10,20.0,0.9", LAYERS),
    "ends in millimetres": ("rotary soil_firmness", "From (mm),To (mm),MPa\n0,100,0.5\n100,200,0.9", LAYERS),
    "ends and a dash": ("rotary soil_firmness", "土层(cm),,,坚实度(MPa)\n0,～,10,0.5\n10,～,20,0.9", LAYERS),
    "before over after": (
        "digging bearing_temperature",
        STAGES + "前轴承,试验前,12\n,试验后,31\n后轴承,试验前,13\n,试验后,35",
        HEAT,
    ),
    "after in another order": (
        "digging bearing_temperature",
        STAGES + "曲轴,试验前,12\n连杆,试验前,13\n连杆,试验后,35\n曲轴,试验后,31\n平均,试验前,12.5\n平均,试验后,33",
        HEAT,
    ),
    "a blade weighed twice": (
        "rotary wear",
        "零件,阶段,质量(g)\n左刀,考核前,600\n,考核后,570\n右刀,考核前,610\n,考核后,575",
        "part before_g after_g; 左刀 600 570; 右刀 610 575",
    ),
    "a mean loss under the parts": (
        "rotary wear",
        "零件,考核前质量(g),考核后质量(g),磨损量(g)\n左刀,600,570,30\n平均磨损量,,,30",
        "part before_g after_g; 左刀 600 570",
    ),
    "a grand mean among notes": (
        "rotary soil_firmness",
        "地点,土层,坚实度(MPa)\n地头,0-10,0.5\n,10-20,0.9\n总平均,,0.7",
        LAYERS,
    ),
    "the lowest and highest": ("rotary depth", "测点,耕深(cm)\n①,12\n②,14\n最低,12\n最高,14", "cm; 12; 14"),
    "counted blades": ("straw blade_hardness", "刀片,硬度(HRC)\n第一片,50\n第二片,51", "piece hrc; 1 50; 2 51"),
    "a first test beside its retests": (
        "straw blade_hardness",
        "试件,初测硬度(HRC),补测1,补测2\n1,50\n2,47,49,50",
        "piece hrc retest1_hrc retest2_hrc; 1 50 _ _; 2 47 49 50",
    ),
    "year, month and day": ("paddy shifts", LOG + "2026,4,30,400,1\n2026,5,1,410,2\n合计,,,810,3", SHIFTS),
    "a month begun on a day off": (
        "paddy shifts",
        LOG + "2026,3,2,400,1\n,4,3,雨,/\n,,4,410,2",
        "date work_min area_hm2; 2026-03-02 400 1; 2026-04-04 410 2",
    ),
    "a year written once": ("paddy shifts", LOG + "2026,4,30,400,1\n,5,1,410,2", SHIFTS),
    "a date known by its cells": (
        "rotary settings",
        "工况,挡位,测试日,说明\n1,低二,2026-05-01,拖板放下",
        "condition gear date note; 1 低二 2026-05-01 拖板放下",
    ),
}
REFUSED = {
    "a layer with one end": ("rotary soil_firmness", "自(cm),至(cm),MPa\n0,10,0.5\n10,,0.9", "lacks an end"),
    "halves of two bearings": ("digging bearing_temperature", STAGES + "曲轴,试验前,12\n连杆,试验后,35", "After"),
    "a highest that is not": ("rotary depth", "测点,耕深(cm)\n甲,12\n乙,14\n最高,17", "maximum"),
    "the air among bearings": (
        "digging bearing_temperature",
        STAGES + "曲轴,试验前,12\n曲轴,试验后,31\n环境,试验前,11\n环境,试验后,12",
        "环境",
    ),
    "front and rear": ("digging bearing_temperature", "部位,温度(℃)\n前,30\n后,35", "No column"),
    "a month that nobody wrote": ("paddy shifts", LOG + "2026,4,30,400,1\n,,1,410,2", "row 3"),
    "dates of something else": ("rotary settings", "工况,挡位,标定于\n1,低二,2026-05-01", "holds dates"),
}


@pytest.mark.parametrize("name", READ)
def test_columns_are_read_together(name):
    where, text, expected = READ[name]
    assert rows_of(where, text) == table(expected)


@pytest.mark.parametrize("name", REFUSED)
def test_what_does_not_fit_together_is_refused(name):
    where, text, cause = REFUSED[name]
    assert cause in problems_of(where, text)


def test_rows_with_unknown_names_are_read_as_a_person_says():
    text = "项目,1,2\n小,20.2,21.2\n中,3.2,3.4\n大,1.2,1.4\n袋,0.2,0.2"
    rows = {"2": "fine_kg", "3": "medium_kg", "4": "coarse_kg", "5": "tare"}
    assert rows_of("rotary clods", text, rows=rows) == table("fine_kg medium_kg coarse_kg; 20 3 1; 21 3.2 1.2")


def test_a_negative_torque_is_noted_once():
    notes = read("rotary pto", "行程,扭矩(N·m),转速(r/min)\n1,300,540\n1,-5,541").findings.notes
    assert sum("-5" in note.describe("en") for note in notes) == 1
