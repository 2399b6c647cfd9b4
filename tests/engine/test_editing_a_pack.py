"""Changes typed over a pack. Every new limit here is invented."""

from decimal import Decimal
from functools import cache
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.editing.outcome import outcome_of
from standards.engine.editing.outline import outline_of
from standards.engine.explaining.comparison import carried_over
from standards.engine.judging.judge import evaluate
from standards.engine.judging.needs import needs
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack

TILLER, ROLLER, HULLER, SEEDER = "rotary-tiller", "field-roller", "walnut-huller", "precision-seeder"
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
NOISE = {"new/1/label/zh": "噪声", "new/1/clause": "5.9", "new/1/grade": "B", "new/1/unit": "dB(A)"}


@cache
def outline(key):
    if key in builtin_sources():
        return outline_of(builtin_sources()[key], builtin_pack(key))
    source = (EXAMPLES / f"{key}.yaml").read_text(encoding="utf-8")
    return outline_of(source, load_pack(source, key))


def edited(typed, key=TILLER):
    outcome = outcome_of(outline(key), typed)
    assert not outcome.errors
    return outcome


def mended(typed, key=TILLER):
    answers = {question.key: "mend" for question in edited(typed, key).questions}
    return edited(typed | answers, key)


def asked(typed, key=TILLER):
    return {"/".join(map(str, it.path)): it for it in edited(typed, key).questions}


def dropping(*items):
    return {f"items/{key}/dropped": "yes" for key in items}


def judged(pack):
    record = carried_over(builtin_pack(TILLER), example_record(TILLER, "type"), pack)
    return evaluate(pack, parse_record(pack, record))


def test_only_the_changed_lines_differ_and_comments_stay():
    typed = {
        "items/B2/criteria/0/min": "８８。５ %",
        "items/A1/criteria/7/max/0": "380",
        "tables/torque/rows/8/1": "20",
    }
    before, after = builtin_sources()[TILLER].splitlines(), edited(typed).source().splitlines()
    assert [new.strip() for old, new in zip(before, after, strict=True) if old != new] == [
        "8: [14, 20]",
        "- {value: front_guard_height_mm, max: 380 + 10 * design_depth_cm}",
        "criteria: [{value: depth_stability_pct, min: 88.5}]",
    ]


def test_a_changed_limit_decides_the_item():
    assert judged(builtin_pack(TILLER))["items"]["B2"] == ["pass", "pass"]
    assert judged(edited({"items/B2/criteria/0/min": "99.9"}).pack)["items"]["B2"] == ["fail", "fail"]


@pytest.mark.parametrize(
    ("typed", "key", "cause"),
    [
        ({"items/A1/criteria/0/min": "1,15"}, "items/A1/criteria/0/min", "逗号含义不明"),
        ({"items/A1/criteria/0/min": "NaN"}, "items/A1/criteria/0/min", "不是数值"),
        ({"items/A1/criteria/0/min": "≥5"}, "items/A1/criteria/0/min", "不带符号"),
        ({"plan/classes/B/ac": "2"}, "plan/classes/B/re", "即 3"),
        ({"plan/classes/B/dropped": "yes"}, "plan/classes/B/dropped", "没有这一类"),
        ({"sheets/sinkage/least/rows": "2.5"}, "sheets/sinkage/least/rows", "整数"),
        ({"items/B1/criteria/0/max": ""}, "items/B1/criteria/0/max", "须填写限值"),
        ({"items/B1/criteria/0/min": "80"}, "items/B1/criteria/0/min", "须小于上限"),
        ({"items/B1/key": "B2"}, "items/B1/key", "已用此编号"),
        ({"items/B1/grade": ""}, "items/B1/grade", "须选不合格分类"),
        ({"items/B1/products": "working_width_cm >="}, "items/B1/products_figure", "必须填写"),
        (NOISE, "new/1/min", "至少填一个"),
    ],
)
def test_a_mistake_is_told_beside_its_blank(typed, key, cause):
    sinkage = next(name for name, it in outline(ROLLER).pack.items.items() if it.criteria[0].value == "sinkage_mm")
    typed = {name.replace("A1", sinkage): text for name, text in typed.items()}
    errors = outcome_of(outline(ROLLER), typed).errors
    assert list(errors) == [key.replace("A1", sinkage)]
    assert cause in next(iter(errors.values())).zh


def test_signs_ends_classes_kinds_and_products_change():
    typed = {
        "items/B2/criteria/0/lower": "above",
        "items/B2/criteria/0/max": "99",
        "items/A1/criteria/7/max_fixed": "520",
        "items/B3/grade": "C",
        "items/B3/key": "C9",
        "items/B7/kinds/type": "no",
        "items/B4/products": "working_width_cm >=",
        "items/B4/products_figure": "150",
        "tables/torque/new/1/0": "9",
        "tables/torque/new/1/1": "20",
        "clauses/5.1.1": "4.2",
        "items/B5/clause": "4.3",
    }
    pack = load_pack(mended(typed).source(), "ours.yaml")
    items = pack.items
    assert items["B2"].criteria[0].ends == {"above": "85", "max": "99"}
    assert items["A1"].criteria[7].max == "520"
    assert "design_depth_cm" not in pack.product
    assert (items["C9"].label.zh, items["C9"].grade) == ("耕后地表平整度", "C")
    assert (items["B7"].belongs_to("type"), items["B7"].belongs_to("factory")) == (False, True)
    assert items["B4"].when == "working_width_cm >= 150"
    assert list(pack.tables["torque"].rows.items())[1] == ("9", (20, "-"))
    assert (items["B4"].clause, items["B5"].clause) == ("4.2", "4.3")
    assert "“<”或“>”" in pack.interpretations["full_value"].choice.zh


def test_what_only_a_dropped_item_needed_is_no_longer_asked_for():
    pack = edited(dropping("A2", "B1", "A3", "B5", "C1", "C3", "F1") | {"items/C8/criteria/1/dropped": "yes"}).pack
    asks = needs(pack, "type", example_record(TILLER, "type")["product"])
    assert not {"shifts", "failures", "vegetation_before", "vegetation_after"} & asks.sheets.keys()
    assert not {"debris_mg", "holder_squareness_mm"} & asks.measures.keys()
    assert not {"5.5.1d", "5.3.6"} & asks.checks.keys()
    assert list(pack.sheets["blade_hardness"].columns) == ["body_hrc"]
    assert asks.run_length is None
    assert asks.sheets["depth"], "B2 still needs it"
    assert judged(pack)["verdict"] == "pass"


def test_a_form_of_product_goes_with_its_own_limits():
    pack = edited({"product/field/choices/paddy": "no"}).pack
    assert list(pack.product["field"].choices) == ["dry"]
    assert [criterion.min for criterion in pack.items["A3"].criteria] == ["8"]


def test_the_checker_warns_of_a_product_that_is_left_out():
    warnings = edited({"items/A3/criteria/1/dropped": "yes"}).warnings()
    assert [(key.split("/")[1], it.code) for key, it in warnings] == [("A3", "gap")]


def test_items_and_requirements_are_added():
    typed = NOISE | {"new/1/max": "90", "new/1/upper": "below"}
    typed |= {"new/2/owner": "B2", "new/2/subject": "(check)", "new/2/label/zh": "铭牌", "new/2/clause": "7"}
    typed |= {"new/2/requirement/zh": "齐全: 是 | 否 #1"}
    typed |= {"new/3/label/zh": "辊径", "new/3/clause": "3", "new/3/grade": "A", "new/3/key": "A9"}
    typed |= {"new/3/unit": "mm", "new/3/target": "(declared)", "new/3/tolerance": "５"}
    pack = load_pack(edited(typed, ROLLER).source(), "ours.yaml")
    noise, plate, size = pack.items["B3"].criteria[0], pack.items["B2"].criteria[-1], pack.items["A9"].criteria[0]
    assert (pack.measures[noise.value].unit, noise.ends) == ("dB(A)", {"below": "90"})
    assert pack.checks[plate.check].instruction.zh == "齐全: 是 | 否 #1"
    assert (pack.product[size.equals].label.zh, size.tolerance) == ("辊径", "5%")


def test_tolerances_and_named_kinds_change():
    blanks = outline(HULLER).blanks
    tolerance = next(key for key, it in blanks.items() if key.endswith("/tolerance") and "criteria" in key)
    kind = next(key for key, it in outline(HULLER).pack.offered_kinds.items() if it.is_named)
    typed = {tolerance: "1.5", f"{tolerance}_in": "units", f"kinds/{kind}/label/zh": "专项鉴定"}
    pack = mended(typed, HULLER).pack
    _items, item, _criteria, index, _key = blanks[tolerance].path
    assert pack.items[item].criteria[index].tolerance == "1.5"
    assert pack.kind(kind).label.en == "专项鉴定"


def test_old_figures_in_words_are_mended_in_both_languages():
    typed = {
        "sheets/blade_hardness/columns/body_hrc/band/0": "54",
        "sheets/blade_hardness/columns/body_hrc/band/1": "60",
    }
    pack = mended(typed | {"values/run_length_h/formula": "100", "items/C4/criteria/0/max": "16"}).pack
    assert pack.values["body_points_outside"].label.en == "Body hardness points outside 54 to 60 HRC"
    assert "16 N·m，中间传动为 20 N·m" in pack.interpretations["idle_torque_digits"].choice.zh
    assert "120" not in str(
        [pack.items["A2"], pack.sheets["shifts"].instruction, pack.interpretations["failures_that_enter"]]
    )
    assert "120 马力" in pack.checks["6.1-clutch"].instruction.zh
    assert "33～48 HRC" in pack.checks["5.3.4.2"].instruction.zh


def test_a_mend_follows_its_figure_and_goes_with_its_undoing():
    answers = {it.key: "mend" for it in edited({"items/C4/criteria/0/max": "16"}).questions}
    assert "为 17 N·m" in edited(answers | {"items/C4/criteria/0/max": "17"}).source()
    assert edited(answers).source() == builtin_sources()[TILLER]


def test_equal_figures_that_mean_something_else_raise_no_question():
    assert not asked({"items/A2/criteria/0/min": "95", "items/A3/criteria/0/min": "9", "items/B3/criteria/0/max": "4"})


def test_words_are_questioned_where_they_cannot_be_mended():
    found = asked(
        {"items/C5/criteria/0/max": "3", "items/C4/criteria/1/dropped": "yes", "checks/6.1-clutch/when/0": "73.5"}
    )
    for key in ("interpretations/adhesion_order/choice", "interpretations/idle_torque_digits/choice"):
        assert found[key].mended is None
    assert "checks/6.1-clutch/instruction" in found, "it gives the threshold in horsepower"


def test_the_length_of_a_run_is_found_in_words_though_no_item_rests_on_it():
    assert "sheets/shifts/instruction" in asked({"values/run_length_h/formula": "200"}, "paddy-harrow")


def test_english_is_not_left_behind_by_reworded_chinese():
    words = mended({"items/B1/label/zh": "均匀度"}, ROLLER).pack.items["B1"].label
    assert (words.zh, words.en) == ("均匀度", "均匀度")
    assert not asked({"items/B1/label/zh": "均匀度", "items/B1/label/en": "Uniformity"}, ROLLER)


def test_a_published_number_leaves_no_word_of_a_draft():
    outcome = mended({"number": "GB/T 5668-2017"})
    assert outcome.pack.citation("zh") == "GB/T 5668-2017《旋耕机》"
    assert "草案" not in outcome.source()
    assert "title" in asked({"draft": "no", "title/zh": "旋耕机（报批稿）", "title/en": ""})


@settings(max_examples=20)
@given(st.sampled_from([ROLLER, HULLER, SEEDER]), st.integers(), st.text(max_size=12))
def test_any_typing_gives_mistakes_or_a_pack_that_loads(key, seed, text):
    form, typed, random = outline(key), {}, Random(seed)
    for blank in random.sample([it for it in form.blanks.values() if it.path[0] != "new"], 3):
        figure = str(Decimal(blank.original or 500) + 1) if blank.kind in ("number", "count") else text
        choices = list(blank.choices) or (["yes", "no"] if blank.kind == "flag" else [figure, figure, text])
        if (change := form.change(blank.key, random.choice(choices).replace("\0", ""))) is not None:
            typed[blank.key] = change
    outcome = outcome_of(form, typed)
    assert outcome.errors or load_pack(outcome.source(), "ours.yaml") == outcome.pack
