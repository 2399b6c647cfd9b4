"""What an engineer who cannot program types is either taken as meant, or answered with what to type."""

import random
import re

import pytest

from standards.engine.pack import misshapen, signs, yaml_slips
from standards.engine.pack.formula import parse
from standards.engine.pack.loading import builtin_sources, load_pack
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid, PackError, nearest
from tests.engine.records import ROLLER, judge
from tests.engine.roller import refusal, roller_record

LOAD, MEAN = "mass_kg / (working_width_cm / 100)", "mean(pass_sinkage_mm)"
WHEN, LIMIT, CLAUSE = "surface == 'smooth'", "load_kg_m, min: 250", "    clause: 3.2"


def edited(old, new):
    assert old in ROLLER
    return ROLLER.replace(old, new, 1)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ａ×（b＋１．５）÷2−c", "a * (b + 1.5) / 2 - c"),
        ("a≤1 or b≥2 or c≠3 or d＜＝4", "a <= 1 or b >= 2 or c != 3 or d <= 4"),
        ("a == “dry” or a == ‘paddy’", "a == 'dry' or a == 'paddy'"),
        ("lesser（a，t.c【k】）", "lesser(a, t.c[k])"),
        ("π×r²", "pi * power(r, 2)"),
        ("2 * a^3 + b**0.5 - c⁻¹", "2 * power(a, 3) + power(b, 0.5) - power(c, -1)"),
        ("-a^2", "-power(a, 2)"),
        ("√(a)", "sqrt(a)"),
        ("0.5 < x <= 1.5", "0.5 < x and x <= 1.5"),
        ("9 ≥ x > y ≥ 1", "9 >= x and x > y and y >= 1"),
    ],
)
def test_signs_are_taken_as_meant(typed, meant):
    assert parse(typed) == parse(meant)


def test_what_stands_in_quotes_is_kept():
    assert [node.text for node in parse("soil == “黏土（重）×2” and 1 < 2").walk()][3] == "黏土（重）×2"


def test_a_pack_holds_the_normalised_formula_and_judges_by_it():
    typed = edited(LOAD, "mass_kg ÷（working_width_cm／１００）").replace("'smooth'", "“smooth”")
    pack = load_pack(typed, "roller.yaml")
    assert pack.values["load_kg_m"].formula == "mass_kg /(working_width_cm/100)"
    assert judge(roller_record(), pack) == judge(roller_record(), load_pack(ROLLER, "roller.yaml"))


MISTAKES = [
    (LOAD, "=mass_kg / 2", "does not begin with “=”"),
    (LOAD, "整机质量 / 2", "write mass_kg"),
    (LOAD, "质量 / 2", "and not their labels"),
    (LOAD, "mass / 2", "Did you mean “mass_kg”"),
    (LOAD, "mass_kg x 2", "not as the letter x"),
    (LOAD, "2mass_kg", "put * between 2 and “mass_kg”"),
    (LOAD, "mass_kg / 2 × 100%", "as * 100"),
    (LOAD, "(mass_kg / 2", "1 “(” and 0 “)”"),
    (LOAD, "mass_kg / [2 * (1 + 3)]", "round brackets"),
    (LOAD, "mass_kg / 1,000", "no thousands separator"),
    (LOAD, "√mass_kg", "sqrt(…)"),
    (LOAD, "2 * |mass_kg - 3|", "abs(mass_kg - 3)"),
    (LOAD, "IF(folding, 1, 2)", "a if test else b"),
    (LOAD, "min(mass_kg, 3)", "lesser(a, b)"),
    (LOAD, "round(mass_kg, 1)", "interval: 0.01"),
    (LOAD, "sin(mass_kg)", "There are: "),
    (LOAD, "mean(sinkage.mm)", "write scope: condition"),
    (MEAN, "avg(sinkage.mm)", "Write mean."),
    (MEAN, "平均(sinkage.mm)", "Write mean."),
    (MEAN, "STDEV.S(sinkage.mm)", "Write sd."),
    (MEAN, "stdevp(sinkage.mm)", "To divide by n"),
    (MEAN, "中位数(sinkage.mm)", "Write median."),
    (MEAN, "mean(mm)", "write sinkage.mm"),
    (MEAN, "mean(sinkage)", "as in sinkage.mm"),
    (MEAN, "mean(A1:A10)", "no spreadsheet cells"),
    (MEAN, "count(sinkage.mm)", "count takes a test"),
    (MEAN, "percent(15 < sinkage.mm > 30)", "runs one way"),
    (WHEN, "surface = 'smooth'", "two equals signs"),
    (WHEN, "surface == smooth", "write 'smooth'"),
    (WHEN, "surface == '光面'", "write 'smooth'"),
    (WHEN, 'surface == "smooth"', "use single ones"),
    (WHEN, "surface == 'smooth' && folding", "Write “&&” as and"),
    (WHEN, "folding或folding", "Write “或” as or"),
    (WHEN, "surface == 'smooth' or 'ringed'", "a whole comparison"),
    (WHEN, "surface <> 'smooth'", "as !="),
    (WHEN, "folding == true", "not folding for no"),
    (WHEN, "working_width_cm > 200cm", "leave out “cm”"),
    (LIMIT, "load_kg_m, min: 15%", "Leave out the %"),
    (LIMIT, "load_kg_m, min: 15～30", "min: 15, max: 30"),
    (LIMIT, "load_kg_m, min: 20±2", "min: 20 - 2, max: 20 + 2"),
    (LIMIT, "load_kg_m, min: 20±5%", "equals: 20, tolerance: 5%"),
    (LIMIT, "load_kg_m, min: ≥250", "alone: min: 250"),
    (LIMIT, "load_kg_m, min: 2,5", "decimal point"),
    (LIMIT, "load_kg_m，min：250", "as: criteria: [{value: load_kg_m, min: 250}]"),
    (LIMIT, "load_kg_m, 下限: 250", "Did you mean “min”"),
    (LIMIT, "每米幅宽质量, min: 250", "not its label"),
    (LIMIT, "sinkage.mm, min: 250", "mean(sheet.column)"),
    (CLAUSE, "    clause：3.2", "109: A key takes a half-width colon and a space, not “：”. Write the line as: clause"),
    (CLAUSE, "    clause:3.2", "as: clause: 3.2"),
    (CLAUSE, "\tclause: 3.2", "Tab key"),
    (CLAUSE, "\u3000\u3000clause: 3.2", "full-width or no-break space"),
    (CLAUSE, CLAUSE + "\n    min: 3", "belongs under criteria"),
    ("format:", "```yaml\nformat:", "Remove this line"),
    ('unit: "%"', "unit: %", 'as: unit: "%"'),
    ("grade: B", "grade: B类", "one half-width capital"),
    ("  mass_kg:", "  整机质量:", "Chinese goes in its label"),
    ("key: field-roller", "key: GB/T 1234", "goes under number"),
    ("[5, 80]", "【5，80】", "plausible: [5, 80]"),
    ("[5, 80]", "5~80", "as in [5, 80]"),
]


@pytest.mark.parametrize(("old", "new", "said"), MISTAKES, ids=range(len(MISTAKES)))
def test_a_mistake_gets_one_message_that_says_what_to_type(old, new, said):
    with pytest.raises(PackError) as refused:
        load_pack(edited(old, new), "roller.yaml")
    [problem] = refused.value.problems
    assert said.replace("109", str(ROLLER[: ROLLER.index(CLAUSE)].count("\n") + 1)) in problem.describe("en")
    assert re.search("[\u4e00-\u9fff]", problem.message.zh) and not re.search(r"\^\[|Input should", str(refused.value))


@pytest.mark.parametrize(
    ("typed", "known", "meant"),
    [
        ("Depth_CM", ["depth_cm"], "depth_cm"),
        ("dpeth_cm", ["depth_cm", "width_cm"], "depth_cm"),
        ("pass_sinkage_mm", ["sinkage_mm"], None),
        ("min_nm", ["max_nm"], None),
        ("4.3", ["4.1", "4.2"], None),
        ("depth", ["depth_mean_cm", "depth_cv_pct"], None),
    ],
)
def test_a_name_is_suggested_only_for_a_slip_of_the_pen(typed, known, meant):
    assert nearest(typed, known) == meant


def test_every_pattern_of_the_schema_has_words():
    patterns = set(re.findall(r"'pattern': '([^']*)'", str(Pack.__pydantic_core_schema__)))
    assert patterns and patterns <= misshapen.SPELLINGS.keys()


def test_sound_lines_are_never_blamed():
    assert [slip for text in (ROLLER, *builtin_sources().values()) for slip in yaml_slips.slips(text)] == []
    continued = edited("测 2 个行程，每行程 5 点。 |", "测 2 个行程，\n      A：每行程 5 点。 |")
    assert "Unknown name “mas_kg”" in refusal(continued.replace(LOAD, "mas_kg"))


def test_any_jumble_of_signs_is_read_or_refused_in_words():
    chance = random.Random(19)
    pieces = [*"ab12 .,()[]{}<>=!+-*/^%~|&'\"\\#（）×÷≤≥≠²±“”，且π√Σ", " and ", " if ", "mean", "耕深"]
    for _ in range(3000):
        typed = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
        try:
            tree = parse(typed)
        except Invalid as error:
            assert "{a}" not in str(error) or "{a}" in typed
        else:
            assert parse(signs.normalised(typed)) == tree
