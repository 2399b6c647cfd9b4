"""Fields that no heading names, and columns that only their cells explain. Synthetic."""

import pytest

from tests.importing.files import problems_of, read, rows_of, table

MISSED = "序号,{},测区长(m),漏切秸秆质量(g)\n1,1.8,10,200\n2,1.7,10,136"
STARTS = "起动性能试验\n次数,{}\n1,11\n2,9"


def test_a_heading_of_known_words_is_assumed_to_be_the_missing_field():
    result = read("straw missed", MISSED.format("测区宽(m)"))
    assert (result.findings.problems, result.rows) == ([], table("width_m length_m g; 1.8 10 200; 1.7 10 136"))
    assert [each.subject for each in result.findings.assumptions if each.kind == "column"] == ["width_m"]


@pytest.mark.parametrize(
    ("where", "text", "change", "rows"),
    [
        ("digging starts", STARTS.format("预热时间(s)"), {"columns": {"B": "seconds"}}, "seconds; 11; 9"),
        (
            "straw travel",
            "项目,单位,第1次,第2次\n闸距,m,50,50\n通过时间,s,31,32",
            {"rows": {"2": "distance_m"}},
            "distance_m seconds; 50 31; 50 32",
        ),
    ],
)
def test_a_word_that_is_not_known_makes_it_a_question_with_that_answer(where, text, change, rows):
    (doubt,) = read(where, text).findings.doubts
    assert doubt.answers[0].change == change
    assert rows_of(where, text, **change) == table(rows)


@pytest.mark.parametrize("heading", ["测区宽(mm)", "测区宽(kg)", "累计宽度(m)", "估计宽度(m)"])
def test_nothing_is_proposed_against_a_unit_a_size_or_a_word(heading):
    assert "No column was found for: Width cut" in problems_of("straw missed", MISSED.format(heading))


def test_an_optional_field_under_a_longer_name_is_not_dropped():
    text = "试验阶段,故障类别,故障原因,排除时间(min),是否重大质量故障\n可靠性试验,严重故障,样机,35,是"
    assert rows_of("rotary failures", text)[0]["major"] is True


@pytest.mark.parametrize(
    ("where", "text"),
    [
        ("spring width", "次数,1,2,3\n运输状态宽度 cm,241,242,243"),
        ("straw coating", "测点,1,2,3\n镀锌层厚度(μm),12,11,16\n机罩漆膜(μm),58,57,48"),
        ("rotary profile", "地表平整度\n点,沟底至基准线距离(cm),\n,行程1,行程2\n1,25,24\n2,28,23"),
        ("rotary oil_temperature", "序号,拖拉机液压油,\n,起始温度℃,终止温度℃\n1,20.4,43.3\n2,21,39"),
        ("straw blade_mass", "销轴\n编号,质量(g)\n1,313\n2,315\n\n甩刀\n编号,质量(g)\n1,1109\n2,1110"),
        ("rotary depth", "耕深记录 单位：cm\n行程,1,2,3,4\n行程1,12.1,11.8,126,12.4"),
        ("rotary depth", "测点,耕深(cm)\n1,72\n2,77\n3,68"),
        ("digging clods", "测点,<4cm(kg),≥4cm(kg),总质量(kg)\n1,17,8.7,25.7\n2,17.3,9.4,26.7\n3,11.4,9.3,26.7"),
        ("straw blade_mass", "记录条数,4\n序号,质量g\n1,706\n2,705\n3,702"),
        ("rotary pto", "行程,扭矩(N·m),转速(r/min)\n1,694,536\n2,9999.9,541"),
        ("rotary depth", "测点,耕深(cm),浮层(cm)\n1,12,2\n2,13,1.5"),
    ],
)
def test_what_only_resembles_the_readings_is_asked_about(where, text):
    assert read(where, text).findings.doubts


@pytest.mark.parametrize(
    ("where", "text", "rows"),
    [
        ("straw coating", "部位,第1点,第2点\n机罩漆膜(μm),58,57", "um; 58; 57"),
        ("paddy radius", "刀盘号,回转半径(mm),\n,左弯刀,右弯刀\n1,189,193", "mm; 189; 193"),
        ("paddy water_depth", "点,Easting (m),水深(mm)\n1,0,36\n2,8,60", "cm; 3.6; 6"),
        (
            "rotary radius",
            "刀位,半径(mm),刀位,半径(mm)\n1,241,4,244\n2,242,5,245\n3,243,6,246",
            "mm; 241; 242; 243; 244; 245; 246",
        ),
        ("paddy radius", "序号,半径(mm),,样机信息\n1,192,,型号,1BSQ-120\n2,196,,室温℃,22", "mm; 192; 196"),
        ("straw pin_hardness", "点,硬度,电池\n,HRC,V\n1,42,3.9", "hrc; 42"),
        (
            "rotary blade_hardness",
            "刀号,刀身,,刀柄,\n,①,②,①,②\n技术要求,48～54,,38～45\n1,50,51,40,41\n2,52,53,42,43",
            "piece body_hrc shank_hrc; 1 50 40; 1 51 41; 2 52 42; 2 53 43",
        ),
    ],
)
def test_what_stands_beside_the_readings_is_known_by_its_cells(where, text, rows):
    assert rows_of(where, text) == table(rows)


def test_a_panel_at_the_right_cannot_hide_a_correction():
    assert problems_of("paddy radius", "序号,半径(mm),,型号,1BSQ-120\n1,192,,天气,晴\n2,196,,仪器,零位偏高2mm未修正")


def test_a_pass_that_repeats_another_is_pointed_out():
    lines = (f"{point},{cm},{cm}" for point, cm in enumerate([8.7, 8.6, 9.1, 8.9, 8.6, 8.9], 1))
    notes = read("rotary depth", "\n".join(["测点,行程1,行程2", *lines])).findings.notes
    assert any("pasted twice" in note.describe("en") for note in notes)
