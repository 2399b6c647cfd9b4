"""Equal to what was declared, within a tolerance, strictly above, and limits and `when`s that rest on measurements."""

import random
import re
from fractions import Fraction

import pytest

from standards.engine.calculating.record import parse_record
from standards.engine.explaining.describe import criterion_text
from standards.engine.explaining.margins import margins
from standards.engine.explaining.series import chart_series
from standards.engine.explaining.table import item_rows
from standards.engine.explaining.trace import explain
from standards.engine.judging.judge import evaluate
from standards.engine.judging.needs import needs
from standards.engine.pack.loading import load_pack
from standards.engine.problems import PackError, RecordError
from tests.engine.comparing_machines import joint_item, judged, pack_with, record_of, source_with

WIDTH = "{value: width_cm, equals: working_width_cm, tolerance: 5%}"
BY_MASS = "{value: width_cm, min: 190, when: weighed_kg > 500}"
OF_MASS = "{value: width_cm, max: weighed_kg / 3}"
PRODUCT = {"model": "X-1", "working_width_cm": "200"}


def outcomes(criteria, *machines, **declared):
    return judged(pack_with(criteria), *machines, **declared)["items"]["A1"]


def gaps(result):
    return {(gap["type"], gap["name"], gap.get("sample")) for gap in result["missing"] if gap["items"]}


def rows(pack, result, language="en"):
    return item_rows(pack, result, language)[0].criteria


@pytest.mark.parametrize(
    ("criterion", "conforming", "not_conforming"),
    [
        (WIDTH, ["190", "210.0"], ["189.999", "210.001", ">210"]),
        (WIDTH.replace("5%", "±５ ％"), ["190"], ["189.999"]),
        (WIDTH.replace("5%", "2"), ["198", "202"], ["197.9", "202.1"]),
        (WIDTH.replace("5%", "working_width_cm / 100"), ["202"], ["202.1"]),
        ("{value: width_cm, equals: working_width_cm}", ["200.00"], ["200.0001", "<200"]),
        ("{value: width_cm, equals: 0, tolerance: 5%}", ["0"], ["0.001"]),
        ("{value: offset_c, equals: -20, tolerance: 10%}", ["-22", "-18"], ["-22.1", "-17.9", "20"]),
        ("{value: width_cm, above: 5, max: 6}", ["5.00001", "6"], ["5", "≤5"]),
        ("{value: width_cm, above: 5}", [">5"], ["5.0"]),
        ("{value: found_drive, equals: drive}", ["gear"], ["chain", "other"]),
        ("{value: found_drive, equals: 'chain'}", ["chain"], ["gear"]),
        ("{value: folds, equals: folding}", [False], [True]),
        ("{value: folds, equals: true}", [True], [False]),
        ("{value: found_steel, equals: 65Mn}", ["65Mn", "６５Ｍｎ"], ["60Mn", "6.5Mn"]),
        ("{value: found_steel, equals: 锰钢}", ["锰钢"], ["碳钢"]),
    ],
)
def test_what_conforms(criterion, conforming, not_conforming):
    pack = pack_with(criterion)
    name = pack.items["A1"].criteria[0].name
    found = [judged(pack, {name: cell})["items"]["A1"][0] for cell in (*conforming, *not_conforming)]
    assert found == ["pass"] * len(conforming) + ["fail"] * len(not_conforming)


def test_a_bound_that_reaches_into_the_tolerance_decides_nothing():
    assert outcomes(WIDTH, {"width_cm": ">195"}) == ["pending", "pending"]


def test_width_is_no_difference_and_case_or_spacing_is_put_before_the_signer():
    pack = pack_with("{value: found_steel, equals: steel}")
    plain = judged(pack, {"found_steel": "Ｑ２３５　（Ａ）"}, steel="Q235 (A)")
    doubtful = judged(pack, {"found_steel": "q235(A)"}, steel="Q235 (A)")
    assert (plain["verdict"], plain["warnings"], doubtful["verdict"]) == ("pass", [], "pass")
    [warning] = doubtful["warnings"]
    assert warning["subject"] == "A1"
    assert "“q235(A)”, against “Q235 (A)”" in warning["message"]["en"]


def test_an_absent_declaration_is_asked_for_unless_the_pack_excuses_it():
    asked = judged(pack_with("{value: weighed_kg, equals: mass_kg}"), {"weighed_kg": 5})
    assert (asked["verdict"], gaps(asked)) == ("incomplete", {("product", "mass_kg", None)})
    assert outcomes("{value: weighed_kg, equals: mass_kg, when: given(mass_kg)}", {"weighed_kg": 5}) == ["n/a", "n/a"]


def test_declared_is_printed_beside_found():
    pack = pack_with(WIDTH + ", {value: found_drive, equals: drive}, {value: folds, equals: folding}")
    result = judged(pack, {"width_cm": "210.01", "found_drive": "chain", "folds": False})
    told = [(row.declared, row.tolerance, row.cells[0].text) for row in rows(pack, result, "zh")]
    assert told == [("200", "±5%", "210.01"), ("齿轮", "一致", "链条"), ("否", "一致", "否")]
    assert rows(pack, result)[0].cells[0].figures[0].note == "Off by +5.005%"


def test_a_declared_number_is_printed_as_it_was_written():
    pack = pack_with(WIDTH)
    record = parse_record(pack, record_of({"width_cm": 201}, working_width_cm="200.50"))
    [row] = item_rows(pack, evaluate(pack, record), "en", record)[0].criteria
    assert (row.declared, row.limit) == ("200.50", "Declared: 200.50 (±5%)")


def test_a_when_is_settled_on_each_machine():
    light, heavy = ({"width_cm": 180, "weighed_kg": mass} for mass in (500, ">500"))
    assert outcomes(BY_MASS, light, heavy) == ["n/a", "fail"]


@pytest.mark.parametrize("criterion", [BY_MASS, OF_MASS, "{check: lock, when: weighed_kg > 500}"])
@pytest.mark.parametrize("width", [1, 1000])
def test_a_missing_measurement_is_asked_for_and_decides_nothing(criterion, width):
    result = judged(pack_with(criterion), {"width_cm": width, "lock": width > 1})
    assert result["items"]["A1"] == ["pending", "pending"]
    assert gaps(result) == {("measure", "weighed_kg", 1), ("measure", "weighed_kg", 2)}


@pytest.mark.parametrize("keys", ["min: 300, when: any(depth.cm > 9)", "min: 300 if any(depth.cm > 9) else 1"])
def test_a_sheet_with_no_rows_yet_is_no_answer_to_any(keys):
    result = judged(pack_with(f"{{value: width_cm, {keys}}}"), {"width_cm": 200}, {"width_cm": 200, "depth": {1: [10]}})
    assert (result["items"]["A1"], gaps(result)) == (["pending", "fail"], {("sheet", "depth", 1)})


def test_formulas_of_criteria_count_towards_a_records_work():
    costly = "{value: width_cm, max: " + "+".join(["sum(depth.cm * 2)"] * 9) + "}"
    machine = {"width_cm": 1, "depth": {1: [10] * 3000}}
    assert parse_record(pack_with(costly), record_of(machine))
    with pytest.raises(RecordError, match="too long"):
        parse_record(pack_with(", ".join([costly] * 8)), record_of(machine))


def test_a_bound_behind_a_when_or_a_limit_decides_only_what_it_can():
    assert outcomes(BY_MASS, {"width_cm": 200, "weighed_kg": ">400"})[0] == "pending"
    found = [
        outcomes(OF_MASS, {"width_cm": width, "weighed_kg": mass})[0]
        for mass in (">600", "<600")
        for width in (200, 201)
    ]
    assert found == ["pass", "pending", "pending", "fail"]


def test_a_when_of_the_site_waits_for_its_reading_except_as_release_1_judged_it():
    waiting = judged(pack_with("{value: width_cm, above: 190, when: air_c > 5}"), {"width_cm": 180})
    assert (waiting["verdict"], gaps(waiting)) == ("incomplete", {("site", "air_c", None)})
    old = judged(pack_with("{value: width_cm, min: 190, when: air_c > 5}"), {"width_cm": 180})
    assert (old["verdict"], [warning["code"] for warning in old["warnings"]]) == ("fail", ["site"])


def test_a_limit_of_a_condition_judges_a_machines_figure_in_each():
    result = judged(
        pack_with("{value: width_cm, min: 10 * mean(depth.cm)}"), {"width_cm": 150, "depth": {1: [14], 2: [16]}}
    )
    told = [
        (found["condition"], found["limit"]["text"], found["outcome"])
        for found in result["criteria"]["A1"][0]["results"]
    ]
    assert told[:2] == [(1, "≥ 140", "pass"), (2, "≥ 160", "fail")]


def test_machines_with_different_limits_share_a_line():
    pack = pack_with(OF_MASS)
    result = judged(pack, {"width_cm": 200, "weighed_kg": 700}, {"width_cm": "199.97", "weighed_kg": "599.9"})
    [row] = rows(pack, result)
    assert row.limit == "≤ [Mass found] ÷ 3"
    assert [(cell.outcome, cell.figures[0].note) for cell in row.cells] == [
        ("pass", "Limit ≤ 233.3"),
        ("fail", "Limit ≤ 199.967"),
    ]


def test_the_measurement_behind_a_limit_is_reported_though_no_item_judges_it():
    result = judged(pack_with(OF_MASS), {"width_cm": 200, "weighed_kg": 700}, {"width_cm": 200})
    assert [(found["name"], found["sample"], found["display"]) for found in result["figures"]] == [
        ("weighed_kg", 1, "700")
    ]


def test_no_figure_seems_to_contradict_the_limit_printed_beside_it():
    pack, chance = pack_with("{value: load, above: offset_c / 7}"), random.Random(19)
    for _ in range(150):
        mass, width = chance.randint(300, 900), chance.randint(100, 300)
        offset = f"{7 * mass / width + chance.choice((-1, 0, 1)) / 10 ** chance.randint(1, 6):.6f}"
        [entry] = judged(pack, {"weighed_kg": mass, "width_cm": width, "offset_c": offset})["criteria"]["A1"]
        found = entry["results"][0]
        seems_to_pass = Fraction(found["display"]) > Fraction(entry["limit"]["text"].removeprefix("> "))
        assert seems_to_pass == (found["outcome"] == "pass") == (Fraction(mass, width) > Fraction(offset) / 7)


def test_margins_charts_and_traces_use_each_machines_own_limit_and_pass_over_words():
    pack = pack_with("{value: depth_cm, above: weighed_kg / 50}, {value: found_drive, equals: drive}")
    machines = [{"weighed_kg": mass, "depth": {1: [12, 14]}, "found_drive": "gear"} for mass in (500, 700)]
    record = parse_record(pack, record_of(*machines))
    assert [figure["margin"] for figure in margins(pack, record, judged(pack, *machines))["figures"]] == [
        "+3.0",
        "-1.0",
    ]
    assert [series.limit["text"] for series in chart_series(pack, record)] == ["> 10", "> 14"]
    assert explain(pack, record, "depth_cm", 2).limits == ["> 14"]


def test_what_a_limit_or_a_when_rests_on_is_asked_for():
    pack = pack_with("{value: offset_c, max: depth_cm, when: weighed_kg > 5}")
    wanted = needs(pack, "type", PRODUCT)
    assert (wanted.sheets["depth"], wanted.measures["weighed_kg"], wanted.measures["offset_c"]) == (True, True, False)
    assert not wanted.limits


def test_the_product_alone_can_rule_out_a_when_that_also_rests_on_a_measurement():
    pack = pack_with("{value: width_cm, min: 1, when: folding and weighed_kg > 5}")
    assert "width_cm" not in needs(pack, "type", PRODUCT).measures
    assert judged(pack, {})["items"]["A1"] == ["n/a", "n/a"]


def test_rules_of_the_site_and_the_product_take_the_same_limits():
    rules = "site_rules: [{value: air_c, above: offset_c}]\nproduct_rules: [{value: drive, equals: chain}]"
    pack = pack_with(WIDTH, rules)
    result = judged(pack, {"offset_c": 5}, site={"air_c": 5})
    assert [found["message"]["en"] for found in result["deviations"]] == ["Air is 5 ℃; the standard asks for > 5 ℃."]
    assert "Drive is Gear" in result["warnings"][0]["message"]["en"]
    assert "do not tell" in judged(pack, {}, site={"air_c": 5})["deviations"][0]["message"]["en"]


def test_a_joint_when_is_not_settled_before_the_run_ends():
    pack = pack_with(WIDTH, joint_item("{value: mean_load, min: 4, when: sum(worked_h) > 25}"))
    found = [
        judged(pack, {"width_cm": 200, "weighed_kg": 600, "hours_h": hours})["items"]["A3"] for hours in (5, 10, 14)
    ]
    assert found == [["pending"], ["n/a"], ["fail"]]


def test_a_figure_beside_a_check_may_rest_on_another():
    pack = pack_with("{check: lock}", figures="{value: offset_c, max: 3, when: weighed_kg > 500}")
    found = [judged(pack, {"lock": True, "offset_c": 4, "weighed_kg": mass})["verdict"] for mass in (400, 600, None)]
    assert found == ["pass", "fail", "incomplete"]


@pytest.mark.parametrize(
    ("criterion", "words"),
    [
        (WIDTH, "declared [Working width] (±5%)"),
        ("{value: width_cm, equals: weighed_kg / 3, tolerance: 2}", "([Mass found] ÷ 3) ± 2"),
        ("{value: found_drive, equals: gear}", "is “Gear”"),
        ("{value: width_cm, above: 0.5, max: 1.5}", "> 0.5, ≤ 1.5"),
    ],
)
def test_a_criterion_in_words(criterion, words):
    pack = pack_with(criterion)
    assert criterion_text(pack, pack.items["A1"].criteria[0]).limit.en == words


@pytest.mark.parametrize(
    ("criterion", "said"),
    [
        ("{value: width_cm, tolerance: 5%}", "A tolerance goes with equals"),
        ("{value: width_cm, equals: 3, tolerance: 5 cm}", "Write a tolerance as 5%"),
        ("{value: width_cm, equals: 3, tolerance: -5%}", "Write a tolerance as 5%"),
        ("{value: width_cm, equals: 3, max: 4}", "With equals, give no max"),
        ("{value: width_cm, min: 3, above: 4}", "only one of min and above"),
        ("{value: width_cm, equals: mass_kg}", "is in cm, but “mass_kg” is in kg"),
        ("{value: width_cm, equals: width_cm}", "as its own limit"),
        ("{value: width_cm, equals: drive}", "must give a number"),
        ("{value: width_cm, equals: true}", "equals"),
        ("{value: width_cm, equals: 三}", "equals"),
        ("{value: found_drive, equals: gaer}", "Did you mean “gear”"),
        ("{value: found_drive, equals: \"'belt'\"}", "is not one of"),
        ("{value: found_drive, equals: steel}", "must be of one type"),
        ("{value: found_drive, equals: drive, tolerance: 1}", "takes only equals"),
        ("{value: found_steel, equals: stel}", "write equals: \"'stel'\""),
        ("{value: pass_cm, min: 1}", "such as mean(pass_cm)"),
        ("{value: working_width_cm, equals: width_cm}", "{value: THE_MEASURE, equals: working_width_cm}"),
        ("{value: air_c, min: 1}", "goes under site_rules"),
        ("{value: width_cm, min: depth.cm}", "series"),
        ("{check: lock, when: depth_cm > 1}", "depth_cm"),
    ],
)
def test_misuse_is_refused_with_the_remedy(criterion, said):
    with pytest.raises(PackError, match=re.escape(said)):
        pack_with(criterion)


@pytest.mark.parametrize(
    ("choices", "said"),
    [('{gear: "齿轮 | Gear", belt: "皮带 | Belt"}', "could never conform"), ('{gear: "链条 | Chain"}', "must agree")],
)
def test_choices_that_cannot_be_compared_are_refused(choices, said):
    source = source_with("{value: found_drive, equals: drive}")
    with pytest.raises(PackError, match=said):
        load_pack(source.replace('{gear: "齿轮 | Gear", chain: "链条 | Chain"}', choices), "invented.yaml")
