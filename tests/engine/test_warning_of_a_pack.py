"""The checker finds what would judge wrongly, and nothing else. The standard is the guide's invented one."""

import io
import random
from fractions import Fraction

import pytest
from django.core.management import call_command

from standards.engine.checking import search
from standards.engine.checking.warnings import text_warnings
from standards.engine.pack.loading import builtin_sources, load_pack
from tests.engine.records import DOCS, ROLLER, judge
from tests.engine.roller import roller_record
from tests.releases import stored

SMOOTH, RINGED = "surface == 'smooth'", "surface == 'ringed'"
LOAD, EVEN = "{value: load_kg_m, min: 250}", "{value: sinkage_cv_pct, max: 15}"
SECOND = f'      - {{value: sinkage_mm, min: 20, max: 40, when: "{RINGED}"}}\n'
SPIKED = ('ringed: "环形 | Ringed"', 'ringed: "环形 | Ringed", spiked: "齿形 | Spiked"')
FIELDS = """
  rings: {label: "环数 | Rings", type: whole, positive: true, default: 12}
  rows: {label: "行数 | Rows", positive: true, choices: {2: 两行, 4: 四行}, default: 2}
  power_kw: {label: "功率 | Power", unit: kw, positive: true, required: false}
  soil: {label: "土壤 | Soil", type: text, default: 黏土}
"""
VALUES = """
  width_m: {label: "幅宽 | Width", clause: 1, scope: product, formula: working_width_cm / 100}
  least_kg: {label: "下限 | Least", clause: 1, scope: product, formula: "loads.min_kg[surface]"}
  deep_pct: {label: "占比 | Share", unit: "%", clause: 1, scope: condition, formula: percent(sinkage.mm > 20)}
  shallow: {label: "点数 | Points", clause: 1, scope: condition, formula: count(sinkage.mm < 9)}
"""
TABLE = """
tables:
  loads:
    label: 质量 | Loads
    clause: 1
    key: 辊面 | Surface
    columns: {min_kg: 下限 | Least, max_kg: 上限 | Most}
    rows: {smooth: [200, 400], ringed: [300, 500]}
"""
OWN_PLAN = """kinds:
  factory: {}
  type: {}
  spot:
    label: 抽查
    rule: classes
    plan: {clause: 1, sample_size: 5, classes: {A: {aql: 2.5, ac: 0, re: 1}, B: {aql: 25, ac: 1, re: 2}}}
"""
BASE = ROLLER.replace("\nproduct:\n", "\nproduct:" + FIELDS).replace("\nvalues:\n", TABLE + "values:" + VALUES)


def edited(*changes):
    text = BASE
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def split(one, other):
    return [(SMOOTH, one), (RINGED, other)]


def said(*changes):
    return [(warning.code, warning.message.en) for warning in text_warnings(edited(*changes))]


def on_a2(key):
    return "    clause: 3.1\n", f"    clause: 3.1\n    {key}\n"


def point(formula):
    return "values:\n", f'values:\n  v: {{label: 甲, clause: 1, scope: point, sheet: sinkage, formula: "{formula}"}}\n'


FAULTS = [
    ([SPIKED], "gap", "With Roller surface: Spiked, no criterion of A2"),
    ([(SECOND, "")], "gap", "Roller surface: Ringed"),
    (split("folding", f"not folding and {RINGED}"), "gap", "Folding: no, Roller surface: Smooth"),
    (split("working_width_cm < 200", "working_width_cm > 200"), "gap", "Working width: 200 cm,"),
    (split("working_width_cm <= 200", "working_width_cm >= 201"), "gap", "Working width: 200."),
    (split("width_m < 2.15", "2.15 < width_m <= 9"), "gap", "Working width: 215 cm,"),
    (split("600 / width_m < 250", "600 / width_m > 250"), "gap", "Working width: 240 cm,"),
    (split("loads.min_kg[surface] < 300", "folding and least_kg >= 300"), "gap", "Roller surface: Ringed"),
    (split("given(power_kw) and power_kw < 18", "given(power_kw) and power_kw >= 18"), "gap", "Power: not given"),
    (split("soil == '黏土'", "soil == '壤土'"), "gap", "Soil: anything else"),
    (
        split("rings != 3 or working_width_cm / rings < 50", "working_width_cm / rings > 50 and rings == 3"),
        "gap",
        "150 cm",
    ),
    (split("mass_kg < 500", "mass_kg > 500"), "gap", "Mass: 500 kg"),
    ([SPIKED, (SECOND, SECOND + '      - {check: "4.1"}\n')], "gap", "none of the criteria for “Mean sinkage”"),
    (split("working_width_cm <= 200", "working_width_cm >= 200"), "overlap", "Working width: 200 cm"),
    (split("power_kw < 18", "power_kw >= 18"), "blank", "“Power” may be left blank"),
    ([on_a2("when: 30 < power_kw < 20")], "never", "A2 “Sinkage” is never judged"),
    ([("sinkage.mm < 9", "sinkage.mm < 9 and sinkage.mm > 30")], "never", "whether and should be or"),
    ([("sinkage.mm > 20", "sinkage.mm >= 15 or sinkage.mm <= 30")], "always", "whether or should be and"),
    ([("min: 15, max: 30", "min: 80, max: 8")], "reversed", "no figure is ≥ 80 mm and ≤ 8 mm"),
    ([("min: 15, max: 30", "min: 15, below: 15")], "reversed", "≥ 15 mm and < 15 mm"),
    ([("min: 15, max: 30", "above: 15, max: 15")], "reversed", "> 15 mm and ≤ 15 mm"),
    ([("min: 250", "min: rings + 1, max: rings - 1")], "reversed", "wrong way round"),
    ([("min: 250", "min: least_kg, max: 250")], "reversed", "Roller surface: Ringed"),
    ([("length_m, min: 30", "length_m, min: 30, max: 3")], "reversed", "Length of the test strip"),
    ([("6.1, min: 10", "6.1, min: 10, max: 5")], "reversed", "No lot"),
    ([("[300, 500]", "[300, 50]")], "reversed", "row “ringed”"),
    ([(EVEN, EVEN + ", {value: load_kg_m, max: 200}")], "conflict", "contradicts criterion 2 of B1"),
    ([(LOAD, "{value: load_kg_m, equals: 200, tolerance: 5%}, " + LOAD)], "conflict", "≥ 250 kg/m and ≤ 210 kg/m"),
    ([(EVEN, "{value: deep_pct, min: 850}")], "unreachable", "can never be ≥ 850 %"),
    ([(EVEN, "{value: shallow, below: 0}")], "unreachable", "can never be < 0"),
    ([(EVEN, "{value: deep_pct, max: 150}")], "unmissable", "always ≤ 150 %"),
    ([(EVEN, "{value: sinkage_cv_pct, max: 150}")], "implausible", "over 100 %"),
    ([(EVEN, "{value: deep_pct, min: 0.85}")], "implausible", "For 85 %, write 85"),
    ([("min: 15, max: 30", "min: 150")], "implausible", "usual range, 5 to 80"),
    ([("min: 15, max: 30", "min: 15, max: 300")], "implausible", "≤ 300 mm"),
    ([("[5, 80]", "[5, 80], band: [150, 300]")], "implausible", "band of “Sinkage”"),
    ([("[5, 80]", "[5, 80], band: [rings + 2, rings - 2]")], "reversed", "range of “Sinkage”"),
    ([(LOAD, "{value: load_kg_m, min: 250-300}")], "not_a_range", "min: 250, max: 300"),
    ([("sinkage.mm < 9", "sinkage.mm < (9 if rows == 3 else 8)")], "no_such_choice", "2, 4, and never 3"),
    ([(", ringed: [300, 500]", ""), ("min: 250", "min: least_kg")], "no_row", "no “Least” for “Ringed”"),
    ([("[300, 500]", '["-", 500]'), ("min: 250", "min: least_kg")], "no_row", "B2 “Mass per metre” cannot be"),
    ([("ac: 1, re: 2", "ac: 2, re: 3")], "plan", "gives Ac 1, Re 2"),
    ([("aql: 25", "aql: 2.5")], "plan", "by an arrow to a sample of 5"),
    ([("reasons:", OWN_PLAN + "reasons:")], "plan", "gives Ac 3, Re 4"),
    ([("aql: 25", "aql: 30")], "plan", "AQL 30"),
    ([point("sinkage.mm - mean(sinkage.mm)")], "all_groups", "this_group(mean(sinkage.mm))"),
    ([("镇压均匀性 | Evenness", "纵向|横向")], "wording", "show only “纵向”"),
]
SOUND = [
    [],
    [(SECOND, ""), on_a2(f"when: {SMOOTH}")],
    [SPIKED, on_a2("when: surface != 'spiked'")],
    [SPIKED, on_a2("gaps_intended: true")],
    [('[{check: "4.1"}, {check: "4.2"}]', '[{check: "4.2"}]'), (LOAD, '{check: "4.1"}')],
    split("rings <= 12", "rings >= 13"),
    split("shallow == 0", "shallow >= 1"),
    split("rows == 2", "rows == 4"),
    split("width_m < 2", "working_width_cm >= 200"),
    split("100 <= working_width_cm < 200", "200 <= working_width_cm <= 900"),
    [(LOAD, LOAD + ", {value: load_kg_m, min: 300, when: folding}, {value: load_kg_m, min: 280, when: rings > 20}")],
    [(LOAD, "{value: load_kg_m, min: power_kw, when: given(power_kw)}")],
    [("min: 250", "min: rings, max: working_width_cm")],
    [(EVEN, "{value: deep_pct, min: 80, max: 100}, {value: shallow, min: 0, max: 2}")],
    [(", ringed: [300, 500]", ""), ("min: 250", f'min: "least_kg if {SMOOTH} else 250"')],
    [(", ringed: [300, 500]", ""), ("min: 250", 'min: "otherwise(least_kg, 250)"')],
    [("aql: 6.5", "aql: 0")],
    [("sample_size: 2", "sample_size: 1")],
    [point("sinkage.mm - this_group(mean(sinkage.mm))")],
    [point("sinkage.mm - sinkage_mm")],
]


@pytest.mark.parametrize(("changes", "code", "words"), FAULTS, ids=[f"{n}-{case[1]}" for n, case in enumerate(FAULTS)])
def test_what_would_judge_wrongly_gets_one_warning(changes, code, words):
    [(found, message)] = said(*changes)
    assert found == code and words in message


@pytest.mark.parametrize("changes", SOUND, ids=range(len(SOUND)))
def test_what_is_sound_or_said_to_be_meant_gets_none(changes):
    assert said(*changes) == []


def test_a_previous_row_that_may_be_of_another_series_is_warned_of():
    text = (DOCS / "examples" / "precision-seeder.yaml").read_text("utf-8")
    [warning] = text_warnings(text.replace("position_mm, seeds.seed_row)", "position_mm)"))
    assert "previous(seeds.position_mm, seeds.seed_row)" in warning.message.en


def test_no_shipped_pack_of_any_release_raises_an_alarm():
    texts = {*builtin_sources().values(), *(path.read_text("utf-8") for path in (DOCS / "examples").glob("*.yaml"))}
    for release in stored.RELEASES:
        texts |= {row["source"] for row in stored.rows(release, "standards_edition")}
    assert [warning for text in texts for warning in text_warnings(text.replace("\nkey: ", "\nkey: our-"))] == []


def test_a_gap_between_random_bands_is_found_exactly_when_there_is_one():
    chance, seen = random.Random(19), set()
    for _ in range(25):
        low, high = (Fraction(chance.choice([20, 25, 30]), 10) for _ in range(2))
        under, over = chance.choice(["<", "<="]), chance.choice([">", ">="])
        has_gap = low < high or (low == high and (under, over) == ("<", ">"))
        found = said(*split(f"width_m {under} {float(low)}", f"working_width_cm {over} {high * 100}"))
        assert any(code == "gap" for code, _ in found) == has_gap
        seen.add(has_gap)
    assert seen == {True, False}


def test_a_search_that_would_cost_too_much_stops_and_says_so(monkeypatch):
    flags = "".join(f"  f{n}: {{label: 甲, type: flag}}\n" for n in range(30))
    some = " or ".join(f"f{n}" for n in range(30))
    steps, spend = [], search.Search.spend
    monkeypatch.setattr(search.Search, "spend", lambda self, count: (spend(self, count), steps.append(count)))
    found = said(("product:\n", "product:\n" + flags), *split(some, f"not ({some})"))
    assert [code for code, _ in found] == ["unchecked"] and sum(steps) <= search.MAX_STEPS


def test_the_command_prints_each_warning_with_its_line_and_still_succeeds(tmp_path):
    text, out, err = edited(("min: 15, max: 30", "min: 80, max: 8")), io.StringIO(), io.StringIO()
    (tmp_path / "p.yaml").write_text(text, encoding="utf-8")
    call_command("evaluate", "--pack", tmp_path / "p.yaml", "--language", "zh", stdout=out, stderr=err)
    line = text[: text.index("min: 80")].count("\n") + 1
    assert f"p.yaml:{line}: items.A2.criteria[0]: 警告：" in err.getvalue() and "1 条警告" in out.getvalue()


def judged(changes, **product):
    record = roller_record()
    record["product"] |= product
    result = judge(record, load_pack(edited(*changes), "roller.yaml"))
    return result["items"]["A2"], [(one["code"], one["subject"], one["message"]["en"]) for one in result["deviations"]]


def test_the_signer_is_told_of_a_product_that_fell_through():
    outcomes, [(code, subject, message)] = judged([SPIKED], surface="spiked")
    assert (outcomes, code, subject) == (["n/a", "n/a"], "unjudged", "A2") and "Roller surface: Spiked" in message
    assert judged([SPIKED], surface="smooth")[1] == []


def test_the_signer_is_told_of_a_figure_left_out_of_an_item_that_passes():
    outcomes, [(_, _, message)] = judged([SPIKED, (SECOND, SECOND + '      - {check: "4.1"}\n')], surface="spiked")
    assert outcomes == ["pass", "pass"] and "“Mean sinkage”" in message


def test_the_signer_is_told_which_machine_fell_through_by_its_measurement():
    outcomes, [(_, _, message)] = judged(split("mass_kg < 749", "mass_kg > 749"))
    assert outcomes[1] == "n/a" and "Machine 2" in message and "Mass: 749 kg" in message and "Machine 1" not in message


@pytest.mark.parametrize("key", ["when: surface != 'spiked'", "gaps_intended: true"])
def test_an_item_that_says_whom_it_is_for_is_not_applicable_in_silence(key):
    assert judged([SPIKED, on_a2(key)], surface="spiked") == (["n/a", "n/a"], [])


def test_an_items_when_rules_out_all_its_criteria_unless_it_cannot_be_worked_out():
    assert judged([on_a2("when: folding")], folding=False)[0] == ["n/a", "n/a"]
    assert judged([on_a2("when: power_kw > 18")])[0] == ["pass", "pass"]
