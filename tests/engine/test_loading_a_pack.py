"""A pack may come from anybody: every fault is located, and none can run code or exhaust the machine."""

import random
import re

import pytest
import yaml

from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.pack import plainyaml
from standards.engine.pack.loading import load_pack, pack_text
from standards.engine.pack.vocabulary import FUNCTIONS
from standards.engine.problems import PackError, RecordError
from tests.engine.records import ROLLER, judge, value
from tests.engine.roller import refusal, roller_record

LOAD = "mass_kg / (working_width_cm / 100)"


def edited(old, new):
    assert old in ROLLER
    return ROLLER.replace(old, new, 1)


def with_values(formulas, scope="scope: sample"):
    lines = (f'  {name}: {{label: 甲 | A, clause: 1, {scope}, formula: "{text}"}}\n' for name, text in formulas.items())
    return edited("\nvalues:\n", "\nvalues:\n" + "".join(lines))


def test_the_guides_example_gives_the_result_that_the_guide_describes():
    result = judge(roller_record(), load_pack(ROLLER, "roller.yaml"))
    assert (result["verdict"], result["items"]["B2"], result["deviations"]) == ("pass", ["pass", "fail"], [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
def test_a_pack_saved_by_notepad_is_the_same_pack(encoding):
    text = pack_text(ROLLER.replace("\n", "\r\n").encode(encoding), "roller.yaml")
    assert load_pack(text, "roller.yaml") == load_pack(ROLLER, "roller.yaml")


@pytest.mark.parametrize("bar", ["|", "｜", "\xa0|\xa0"])
def test_the_bar_between_languages_may_be_typed_on_any_keyboard(bar):
    assert load_pack(ROLLER.replace(" | ", bar), "roller.yaml") == load_pack(ROLLER, "roller.yaml")


def test_a_fault_gives_the_file_the_line_and_the_key():
    line = ROLLER[: ROLLER.index(LOAD)].count("\n") + 1
    expected = f"roller.yaml:{line}: values.load_kg_m.formula: Unknown name “mas_kg”. Did you mean “mass_kg”?"
    assert refusal(edited(LOAD, "mas_kg")) == expected


@pytest.mark.parametrize(
    ("old", "new", "key", "said"),
    [
        ("mean(sinkage.mm)", "sinkage_mm", "formula", "form a cycle"),
        ("    label: 镇压均匀性 | Evenness\n", "", "items.B1.label", "required"),
        ("    clause: 3.2\n", "", "items.B1.clause", "required"),
        ("镇压均匀性 | Evenness", "' | Evenness'", "items.B1.label", "Chinese is missing"),
        ("镇压均匀性 | Evenness", "匀 | " + "x" * 201, "items.B1.label", "at most 200"),
        (
            "section: field",
            "section: Field",
            "sheets.sinkage.section",
            "one of: site, field, bench, reliability, survey.",
        ),
        ("grade: B", "grade: C", "items.B1.grade", "Unknown class"),
        ("per_condition:", "per_conditon:", "sheets.sinkage.per_conditon", "Unknown key"),
        ("load_kg_m, min: 250", "load_kg_m", "items.B2.criteria[0]", "with its limits"),
        ("load_kg_m, min: 250", "load_kg_m, min: sinkage.mm", "items.B2.criteria[0].min", "a series"),
        ("surface == 'ringed'", "surface == 'ring'", "items.A2.criteria[1].when", "Did you mean “ringed”"),
        ("when: folding", "when: working_width_cm", "checks.4.2.when", "true or false"),
        (', {check: "4.2"}', "", "checks.4.2.optional", "optional: true"),
        ("ac: 1, re: 2", "ac: 1, re: 3", "plan.classes.B", "Ac + 1"),
        ("sample_size: 2", "sample_size: 0", "plan.sample_size", "at least 1"),
        ("interval: 1", "interval: 1e999999999", "values.load_kg_m.interval", "10^12"),
        ("mean(pass_sinkage_mm)", "sinkage.mm", "values.sinkage_mm.formula", "gives a series"),
        ("mean(pass_sinkage_mm)", "mean(sinkage.mm - pass_sinkage_mm)", "values.sinkage_mm.formula", "mixes series"),
        ("mean(pass_sinkage_mm)", "mean(sinkage.cm)", "values.sinkage_mm.formula", "Unknown column"),
        (LOAD, "mean(sinkage.mm)", "values.load_kg_m.formula", "scope sample"),
        (LOAD, "sqrt(1, 2)", "values.load_kg_m.formula", "takes 1 argument"),
        ("[sinkage_cv_pct]", "[evenness]", "interpretations.all_points.concerns", "Unknown name"),
    ],
    ids=range(22),
)
def test_a_slip_is_named_with_its_key(old, new, key, said):
    assert re.match(rf"roller\.yaml:\d+: \S*{re.escape(key)}: .*{re.escape(said)}", refusal(edited(old, new)))


@pytest.mark.parametrize(
    "formula",
    [
        "__import__('os')",
        "open('roller.yaml').read()",
        "mass_kg.__class__",
        "(lambda: 1)()",
        "[n for n in sinkage.mm]",
        "9 ** 9 ** 9",
        "1 << 99999999999",
        "'a' * 999999999999",
        "1e999999999",
        "f'{mass_kg}'",
        "-" * 300 + "1",
        "(" * 300 + "1" + ")" * 300,
        "+".join(["1"] * 150),
    ],
    ids=lambda formula: formula[:20],
)
def test_a_formula_is_only_ever_arithmetic(formula):
    assert "values.load_kg_m.formula: " in refusal(edited(LOAD, f'"{formula}"'))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a: &a [x, x]\nb: [*a, *a]", "aliases"),
        ("a: !!python/object/apply:print [x]", "tags"),
        ("[" * 20 + "]" * 20, "levels deep"),
        ("[" * 100_000, "roller.yaml:1: "),
        ("a: [" + "x," * 100_000 + "]", "at most 300 entries"),
        ("a: " + "x" * 3000, "2000 characters"),
        ("#" * 500_001, "500 kB"),
        ("a: 1\na: 2", "2: The key “a” is given twice"),
        ("a: 1\n---\nb: 2", "one document"),
        ("a: [1\nb: 2", "Not valid YAML"),
        ('a: "\\0"', "cannot be stored"),
        ("", "empty"),
        ("just words", "mapping"),
    ],
    ids=range(13),
)
def test_yaml_bombs_and_broken_files_are_refused(text, said):
    assert said in refusal(text)


def test_a_designation_holds_no_pattern():
    scheme = 'designation: {clause: 1, example: A, parts: [{label: 甲 | A, codes: {"(A+)+$": {meaning: 甲 | A}}}]}\n'
    assert "designation.parts[0].codes" in refusal(ROLLER + scheme)


def test_formulas_are_bounded_in_depth_and_in_all():
    assert "at most 10 deep" in refusal(with_values({"v0": "1"} | {f"v{n + 1}": f"v{n}" for n in range(11)}))
    assert "at most 2000 parts" in refusal(with_values({f"v{n}": "+".join(["1"] * 10) for n in range(120)}))


@pytest.mark.parametrize(("seed", "last"), [("mass_kg", None), ("1 + 1 / 999999999989", 1), ("1 / mass_kg", 0)])
def test_repeated_powers_do_not_grow_without_end(seed, last):
    # The last value is the seed to the power of 8⁹.
    powers = {f"v{n + 1}": "*".join([f"v{n}"] * 8) for n in range(9)}
    found = value(judge(roller_record(), load_pack(with_values({"v0": seed} | powers), "roller.yaml")), "v9")
    assert (found if found is None else round(found)) == last


def test_heavy_formulas_and_many_rows_are_refused_together_but_not_apart():
    formulas = {f"v{n}": "sinkage.mm * sinkage.mm / 3 + 1" for n in range(190)}
    heavy = load_pack(with_values(formulas, "scope: point, sheet: sinkage"), "roller.yaml")
    data = roller_record()
    assert judge(data, heavy)["verdict"] == "pass"
    data["samples"][0]["sheets"]["sinkage"] *= 600
    assert judge(data, load_pack(ROLLER, "roller.yaml"))["verdict"] == "pass"
    with pytest.raises(RecordError, match="would take too long"):
        parse_record(heavy, data)


def random_formula(chance, depth):
    numbers = ["0", "2", "pi", "mass_kg", "length_m", "sinkage.mm", "sinkage.mm", "pass_sinkage_mm", "sinkage_mm"]

    def of(kind, depth):
        if not depth or chance.random() < 0.25:
            return chance.choice(numbers) if kind == "number" else chance.choice(["folding", "(sinkage.mm > 27)"])
        name = chance.choice([name for name, function in FUNCTIONS.items() if function.gives in (kind, "same")])
        function = FUNCTIONS[name]
        same = kind if function.gives == "same" else "number"
        parts = [
            of(same if wanted == "same" else wanted, depth - 1) for wanted in function.takes * (1 + function.repeats)
        ]
        special = {"if": "({1} if {0} else {2})", "negative": "(-{0})", "not": "(not {0})"}
        if name in special:
            return special[name].format(*parts)
        return (
            f"({parts[0]} {name} {parts[1]})"
            if function.repeats or not name[0].isalpha()
            else f"{name}({', '.join(parts)})"
        )

    return of("number", depth)


def test_a_formula_that_loads_can_always_be_worked_out():
    chance, loaded = random.Random(1), 0
    scopes = ["scope: condition", "scope: point, sheet: sinkage", "scope: group, sheet: sinkage"]
    sparse = roller_record() | {"site": {}, "samples": [{}, {"sheets": {"sinkage": [{"mm": 0}]}}]}
    for _ in range(400):
        try:
            pack = load_pack(with_values({"v": random_formula(chance, 3)}, chance.choice(scopes)), "roller.yaml")
        except PackError:
            continue
        loaded += 1
        assert [judge(data, pack)["verdict"] for data in (roller_record(), sparse)] == ["pass", "fail"]
    assert loaded > 50


def test_a_mangled_pack_is_refused_with_a_place_or_judges():
    chance, refused = random.Random(2), 0
    data, lines = plainyaml.read(ROLLER)
    junk = [
        "",
        "0",
        "-1",
        "true",
        "{x}",
        "sinkage",
        "mass_kg",
        "joint",
        "point",
        "1e99",
        "甲 | {0}",
        [],
        [[]],
        {},
        {"a": "b"},
    ]
    for *parents, key in lines:
        node = data
        for parent in parents:
            node = node[parent]
        kept, node[key] = node[key], chance.choice(junk)
        try:
            pack = load_pack(yaml.dump(data, Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper)), "roller.yaml")
            assert evaluate(pack, parse_record(pack, roller_record()))["verdict"] in ("pass", "fail", "incomplete")
        except PackError as error:
            refused += 1
            assert all(re.match(r"roller\.yaml:\d+: \w", problem.place) for problem in error.problems)
        except RecordError as error:
            assert error.problems[0].place
        node[key] = kept
    assert 0 < refused < len(lines)
