import random
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.loading import builtin_pack
from standards.engine.problems import MAX_PROBLEMS, Invalid, RecordError
from tests.engine.records import STANDARDS, change, failure, judge, parsed, problems, record, rows

KEY = "rotary-tiller"
NOT_NUMBERS = [
    "deep",
    "",
    "NaN",
    "Infinity",
    "1_0",
    "0x10",
    "1 2",
    "²",
    float("nan"),
    Decimal("-Infinity"),
    True,
    [1],
    {},
]
TOO_MUCH = ["1000000000000.1", 10**12 + 1, "1e999999999", "1e-999999999", "1e" + "9" * 30, "1." + "0" * 30]


@pytest.mark.parametrize("raw", [*NOT_NUMBERS, *TOO_MUCH, "-0.1"], ids=repr)
def test_a_reading_that_is_no_usable_number_is_refused_at_its_place(raw):
    assert list(problems(change(record(KEY), 2, depth=[{"cm": 9}, {"cm": raw}]))) == ["samples[1].sheets.depth[1].cm"]


@pytest.mark.parametrize(
    ("raw", "number"), [("１．１５", "1.15"), ("1。15", "1.15"), (" 2.50 ", "2.50"), ("-0", "0"), ("1e12", "1E+12")]
)
def test_a_number_is_read_as_typed(raw, number):
    assert str(parse_number(raw)) == number


def test_a_comma_is_asked_about():
    with pytest.raises(Invalid, match="comma in “1,15” is ambiguous"):
        parse_number("1,15")


@pytest.mark.parametrize(
    ("standard", "sheet", "row", "column"),
    [
        (KEY, "clods", {"fine_kg": 1, "medium_kg": 1}, "coarse_kg"),
        (KEY, "depth", {"bottom_cm": 30}, "surface_cm"),
        (KEY, "depth", {"bottom_cm": 30, "surface_cm": 31}, "surface_cm"),
        (KEY, "depth", {"cm": 9, "pass": "1.5"}, "pass"),
        (KEY, "depth", {"cm": 9, "condition": 0}, "condition"),
        (KEY, "depth", {"cm": 9, "millimetres": 9}, "millimetres"),
        (KEY, "travel", {"distance_m": 20, "seconds": 0}, "seconds"),
        (KEY, "soil_moisture", {"pct": 20}, "layer"),
        (KEY, "soil_moisture", {"layer": "0-5", "wet_g": 40, "dry_g": 0}, "dry_g"),
        (KEY, "soil_moisture", {"layer": "0-5", "wet_g": 40, "dry_g": 41}, "dry_g"),
        (KEY, "timed_shifts", {"area_hm2": 1, "pure_s": 2, "work_s": 1}, "pure_s"),
        (KEY, "shifts", {"date": "2026-02-30", "work_min": 1, "area_hm2": 1}, "date"),
        (KEY, "failures", failure(5), "severity"),
        (KEY, "failures", failure(cause="Machine"), "cause"),
        (KEY, "failures", failure(major="yes"), "major"),
        (KEY, "bolt_torque", {"diameter_mm": 12, "nm": 50, "grade": 88}, "grade"),
        ("spring-tooth-harrow", "failures", failure(at_hm2=None), "at_hm2"),
        ("spring-tooth-harrow", "frame_flatness", {"length_mm": 0, "gap_mm": 0}, "length_mm"),
        ("spring-tooth-harrow", "clods", {"fine_kg": 2, "total_kg": 1}, "fine_kg"),
        ("straw-chopper", "chop", {"overlong_kg": 0, "total_kg": 0}, "total_kg"),
        ("straw-chopper", "blade_life", {"blades": 1, "hours": 1}, "failed"),
    ],
)
def test_a_faulty_row_names_its_column(standard, sheet, row, column):
    assert list(problems(change(record(standard), **{sheet: [row]}))) == [f"samples[0].sheets.{sheet}[0].{column}"]


@pytest.mark.parametrize(
    ("standard", "changes", "place"),
    [
        (KEY, {"format": "tilth-record/2"}, "format"),
        (KEY, {"reason": "whim"}, "reason"),
        (KEY, {"samples": [{}]}, "samples"),
        (KEY, {"samples": [{}, {"measures": {"noise_dba": 1}}]}, "samples[1].measures.noise_dba"),
        (KEY, {"samples": [{}, {"checks": {"9.9.9": True}}]}, "samples[1].checks.9.9.9"),
        (KEY, {"product": {"working_width_cm": 0}}, "product.working_width_cm"),
        (KEY, {"product": {"drive": None}}, "product.drive"),
        (KEY, {"site": {"soil_moisture_pct": 20}}, "site.soil_moisture_pct"),
        (KEY, {"sheets": {"shifts": []}}, "sheets.shifts"),
        (KEY, {"lot": {"drawn_at": "shop"}}, "lot.drawn_at"),
        (KEY, {"judged_conditions": [0]}, "judged_conditions"),
        (KEY, {"run_h": 120}, "run_h"),
        ("digging-tiller", {"run_h": 0}, "run_h"),
        ("straw-chopper", {"samples": [{}, {"measures": {"rotor_kg": 0}}]}, "samples[1].measures.rotor_kg"),
    ],
)
def test_a_faulty_record_names_the_key(standard, changes, place):
    assert list(problems(record(standard, **changes))) == [place]


@pytest.mark.parametrize("finding", ["yes", "Yes", "合格", 1, 0])
def test_unknown_text_for_a_check_is_an_input_error_and_no_nonconformity(finding):
    assert "true or false" in problems(change(record(KEY), checks={"6.2": finding}))["samples[0].checks.6.2"]


def test_an_unknown_kind_is_refused():
    assert list(problems(record(KEY) | {"kind": "annual"})) == ["kind"]


def test_a_misspelt_name_gets_a_suggestion():
    assert problems(change(record(KEY), dept=[])) == {
        "samples[0].sheets.dept": "Unknown sheet “dept”. Did you mean “depth”?"
    }


def test_problems_are_reported_together_up_to_a_limit():
    assert len(problems(change(record(KEY), depth=rows("cm", *["x"] * 500)))) == MAX_PROBLEMS


def test_temperatures_may_be_negative():
    result = judge(change(record(KEY), oil_temperature=rows("before_c after_c", "-10 15.1")))
    assert result["items"]["C7"][0] == "fail"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('{"a": [NaN]}', r"a\[0\]: “NaN”"),
        ('{"a": -Infinity}', "a: “-Infinity”"),
        ('{"a": 1e99999}', "a: “1e99999”"),
        ('{"a": ' + "9" * 5000 + "}", "not a usable number"),
        ('{"a": true, "a": false}', "“a” is given twice"),
        ('{"a": "\\ud800"}', "cannot be stored"),
        ('{\n"a": }', "line 2, column 6"),
        ("[" * 100_000, "levels deep"),
        ("[" * 40 + "]" * 40, "levels deep"),
        ('{"a": "旋耕机"}'.encode("gbk"), "UTF-8"),
    ],
    ids=range(10),
)
def test_hazardous_json_is_refused(text, said):
    with pytest.raises(RecordError, match=said):
        exactjson.loads(text)


@given(st.integers(0, 10**30 - 1), st.integers(18, 30), st.booleans())
def test_a_reading_comes_through_json_digit_for_digit(digits, places, as_string):
    written = f"{Decimal(f'{digits}e-{places}'):f}"
    data = change(record(KEY, "factory"), measures={"debris_mg": "@"})
    text = exactjson.dumps(data).replace('"@"', f'"{written}"' if as_string else written)
    assert f"{parsed(exactjson.loads(text))[1].data['samples'][0]['measures']['debris_mg']:f}" == written


@given(st.text("0123456789.,+-eE _１。，x", max_size=8))
def test_typed_text_is_refused_or_read_as_python_reads_it(text):
    try:
        number = parse_number(text)
    except Invalid:
        return
    assert number == Decimal(text.replace("。", "."))
    assert not set(text) & set(",，_x")


def places(node):
    for key in list(node) if isinstance(node, dict) else range(min(len(node), 2)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_mangled_record_is_refused_with_a_place_or_judged(standard):
    chance, pack, refused = random.Random(standard), builtin_pack(standard), 0
    junk = [*NOT_NUMBERS, *TOO_MUCH, None, None, 0, 0, -1, 2, 10**12, "1e-30", [], [{}], [[]], {"": None}, "\x00"]
    data = record(standard)
    for node, key in chance.sample(list(places(data)), 120):
        kept, node[key] = node[key], chance.choice(junk)
        try:
            assert evaluate(pack, parse_record(pack, data))["verdict"] in ("pass", "fail", "incomplete")
        except RecordError as error:
            refused += 1
            assert all(problem.place and problem.message.zh for problem in error.problems)
        node[key] = kept
    assert 0 < refused < 120
