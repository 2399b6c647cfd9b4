"""The pack language's keys for figures beside checks, leasts that vary, and ordered measurements."""

import pytest

from standards.engine.judging.needs import needs
from standards.engine.pack.loading import load_pack
from tests.engine.records import ROLLER, change, deviations, judge
from tests.engine.roller import refusal, roller_record

EXTRAS = {
    "product:\n": '  most_play_mm: {label: "甲 | Most play", required: false, positive: true, stated: true}\n'
    '  ring_count: {label: "乙 | Rings", type: whole, required: false, positive: true}\n',
    "sheets:\n": "  rings:\n    {label: 丙 | Rings, instruction: 丙 | Rings, clause: 7, section: bench,\n"
    "     optional: true, least: {formula: ring_count, where: not rings.spare}, columns: {\n"
    "       mm: {label: 丁 | Size, unit: mm}, spare: {label: 戊 | Spare, type: flag, default: false},\n"
    "       g: {label: 己 | Mass, unit: g, required: false, asked_when: rings.mm > 500}}}\n",
    "measures:\n": "  sign_mm: {label: 庚 | Sign, unit: mm, required: false}\n"
    "  play_mm: {label: 辛 | Play, unit: mm, required: false}\n",
    "checks:\n": '  "7": {label: 壬 | Axle, instruction: 壬 | Axle, clause: 7, optional: true,\n'
    "        figures: [{value: play_mm, max: most_play_mm}]}\n",
    "    clause: 4.1\n": "    figures: [{value: sign_mm, min: 50, max: 80}]\n",
}


def source(*replacements, ordered="[]"):
    text = ROLLER + f"ordered: {ordered}\n"
    for anchor, lines in EXTRAS.items():
        text = text.replace(f"\n{anchor}", f"\n{anchor}{lines}", 1)
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def judged(*replacements, ordered="[]", product=None, kind="type", **changes):
    data = change(roller_record(), **changes) | {"kind": kind}
    data["product"] |= product or {}
    data["samples"] = data["samples"][: 1 if kind == "factory" else 2]
    return judge(data, load_pack(source(*replacements, ordered=ordered), "roller.yaml"))


@pytest.mark.parametrize(
    ("tick", "figure", "outcome"),
    [
        *((True, None, "pass"), (True, 50, "pass"), (True, 80, "pass"), (True, "49.9", "fail"), (True, "80.1", "fail")),
        *(
            (None, 60, "pending"),
            (None, 81, "fail"),
            (False, 60, "fail"),
            (True, ">80", "fail"),
            (True, ">60", "pending"),
        ),
    ],
)
def test_a_figure_outside_its_limit_overrules_the_tick_and_one_inside_ticks_nothing(tick, figure, outcome):
    result = judged(checks={"4.1": tick}, measures={"sign_mm": figure})
    assert result["items"]["A1"] == [outcome, "pass"]
    assert result["classes"]["A"]["count"] == (outcome == "fail")
    assert [c.get("check") for c in result["criteria"]["A1"]] == [None, "4.1"][: 1 + (figure is not None)]


def test_an_overruled_check_says_by_what():
    [check, _figure] = judged(measures={"sign_mm": 81})["criteria"]["A1"]
    assert (check["results"][0]["outcome"], check["results"][0]["why"]["en"]) == (
        "fail",
        "A figure is outside its limit",
    )


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize(
    ("limit", "figure", "told"),
    [
        (2, 2, None),
        (None, None, None),
        (2, 3, "does not conform"),
        (None, 1, "is not stated"),
        (2, "<3", "cannot be judged"),
    ],
)
def test_a_figure_beside_an_optional_check_is_a_deviation_unless_it_is_shown_to_conform(kind, limit, figure, told):
    result = judged(kind=kind, product={"most_play_mm": limit}, checks={"7": True}, measures={"play_mm": figure})
    assert (result["verdict"], deviations(result)) == ("pass", {("unclassified", "7")} if told else set())
    assert all(told in deviation["message"]["en"] for deviation in result["deviations"])


def test_an_item_waits_for_a_limit_that_the_station_has_not_stated():
    stated = ("min: 50, max: 80", "max: most_play_mm")
    result = judged(stated, measures={"sign_mm": 1})
    assert (result["verdict"], [(gap["type"], gap["name"]) for gap in result["missing"]]) == (
        "incomplete",
        [("product", "most_play_mm")],
    )
    assert judged(stated, measures={"sign_mm": 1}, product={"most_play_mm": 1})["verdict"] == "pass"


def test_a_limit_that_nothing_can_meet_fails_nobody():
    stated = ("max: 80", "max: most_play_mm")
    outcomes = [
        judged(stated, measures={"sign_mm": 50}, product={"most_play_mm": most})["verdict"] for most in (49, 50)
    ]
    assert outcomes == ["incomplete", "pass"]


def test_a_figure_beside_an_optional_check_is_in_the_result_whatever_it_is():
    result = judged(product={"most_play_mm": 2}, measures={"play_mm": "1.50", "sign_mm": 60})
    assert result["figures"] == [
        {"name": "play_mm", "check": "7", "sample": 1, "value": "1.50", "display": "1.50", "unit": "mm"}
    ]


def test_figures_are_offered_beside_their_checks_and_nowhere_else():
    wanted = needs(load_pack(source(), "roller.yaml"), "type", roller_record()["product"])
    assert (wanted.figures, list(wanted.measures)) == ({"4.1": ["sign_mm"], "7": ["play_mm"]}, ["mass_kg"])
    assert (wanted.limits["sign_mm"]["text"], "play_mm" in wanted.limits) == ("50 – 80", False)


@pytest.mark.parametrize(
    ("count", "spares", "short"), [(None, 0, False), (3, 0, False), (4, 0, True), (3, 1, True), (1, 3, True)]
)
def test_a_least_may_follow_the_product_and_count_some_rows_only(count, spares, short):
    rings = [{"mm": 400, "spare": number < spares} for number in range(3)]
    assert deviations(judged(product={"ring_count": count}, rings=rings)) == (
        {("too_few", "rings")} if short else set()
    )


def test_a_cell_that_the_form_demands_is_listed_as_missing_and_its_row_still_counts():
    result = judged(product={"ring_count": 3}, rings=[{"mm": 500}, {"mm": 501, "g": 0}, {"mm": 501}])
    assert [(gap["type"], gap["name"], gap["sample"], gap["index"], gap["column"]) for gap in result["missing"]] == [
        ("cell", "rings", 1, 2, "g")
    ]
    assert deviations(result) == set()


@pytest.mark.parametrize(
    ("order", "subject", "taken"),
    [
        ("{sheet: rings}", "rings", {"rings": [{"mm": 1}]}),
        ("{sheet: rings, columns: [g], label: 己 | Mass}", "rings", {"rings": [{"mm": 1}, {"mm": 1, "g": 0}]}),
        ("{field: sign_mm}", "sign_mm", {"measures": {"sign_mm": 60}}),
        ('{check: "7"}', "7", {"checks": {"7": True}}),
    ],
)
def test_an_ordered_measurement_is_omitted_until_every_machine_has_it(order, subject, taken):
    one = judged(ordered=f"[{order}]", **taken)
    assert (one["verdict"], deviations(one)) == ("pass", {("omitted", subject)})
    assert [(gap["name"], gap["sample"]) for gap in one["missing"]] == [(subject, 2)]
    both = change(change(roller_record(), 1, **taken), 2, **taken)
    assert deviations(judge(both, load_pack(source(ordered=f"[{order}]"), "roller.yaml"))) == set()
    assert deviations(judged(ordered=f"[{order}]", kind="factory")) == set()
    assert deviations(judged(ordered=f"[{order[:-1]}, when: folding}}]")) == set()


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("value: sign_mm", "value: sing_mm", "figures[0].value: Unknown name “sing_mm”. Did you mean “sign_mm”?"),
        ("value: sign_mm", "value: mass_kg", "figures[0].value: This measure needs required: false"),
        ("{value: sign_mm, min: 50, max: 80}", '{check: "7"}', "figures[0].check: Unknown check"),
        ("max: most_play_mm", "max: play_mm", "figures[0].max: “play_mm” cannot be used as its own limit"),
        (
            "optional: true,\n        figures",
            "refuted_by: {when: mass_kg, message: 甲 | A, clause: 1}, figures",
            "must give a condition",
        ),
        ("formula: ring_count, ", "", "least: Give rows or a formula"),
        ("formula: ring_count", "formula: folding", "least.formula: This must give a number"),
        ("where: not rings.spare", "where: folding", "least.where: This must give one figure for each row"),
        ("required: false, asked_when", "asked_when", "asked_when: This is for a column that is not required"),
        ("required: false, positive: true, stated", "positive: true, stated", "stated: This is for a product field"),
        ("ordered: []", "ordered: [{sheet: ring}]", "ordered[0].sheet: Unknown sheet “ring”"),
        ("ordered: []", "ordered: [{sheet: rings, field: sign_mm}]", "Give one of sheet, field and check"),
        ("ordered: []", "ordered: [{sheet: rings, columns: [kg], label: 甲 | A}]", "Unknown column “kg”"),
    ],
)
def test_a_slip_in_these_keys_is_refused_with_its_place(old, new, told):
    assert told in refusal(source((old, new)))
