"""A reading such as >200 is judged where its bound decides, and leaves the item pending where it does not."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from standards.engine.explaining import trace
from standards.engine.explaining.margins import margins
from standards.engine.explaining.series import chart_series
from standards.engine.numbers import exact, ranges
from standards.engine.numbers.bounds import Bound
from standards.engine.pack.loading import builtin_pack, load_pack
from standards.engine.pack.vocabulary import FUNCTIONS, call
from tests.engine.records import (
    ROLLER,
    STANDARDS,
    change,
    deviations,
    entry,
    failure,
    judge,
    parsed,
    problems,
    record,
    rows,
)

KEY = "rotary-tiller"


def with_measure(name, reading, standard=KEY):
    return change(record(standard), measures={name: reading})


@pytest.mark.parametrize(
    ("typed", "stored"),
    [(">200", ">200"), ("＞ ２００", ">200"), (" < 0.50 ", "<0.50"), (">=200", "≥200"), ("≦2e2", "≤200"), (">0", ">0")],
)
def test_a_bound_is_kept_in_one_form_with_its_digits(typed, stored):
    assert parsed(with_measure("debris_mg", typed))[1].data["samples"][0]["measures"]["debris_mg"] == stored


@pytest.mark.parametrize("typed", [">", ">>2", "<0", "≤0", ">-1", "<about 3", ">1,5", ">NaN", "200>", "<1e99", "=5"])
def test_what_only_looks_like_a_bound_is_refused(typed):
    assert list(problems(with_measure("debris_mg", typed))) == ["samples[0].measures.debris_mg"]


def test_a_temperature_may_be_bounded_below_zero():
    result = judge(change(record(KEY), oil_temperature=rows("before_c after_c", "<-10 15")))
    assert (entry(result, "oil_rise_c")["display"], result["items"]["C7"][0]) == ("> 25.0", "fail")


@pytest.mark.parametrize(
    ("data", "place"),
    [
        (record(KEY, product={"rated_power_kw": ">50"}), "product.rated_power_kw"),
        (change(record(KEY), failures=[failure(repair_min=">60")]), "samples[0].sheets.failures[0].repair_min"),
        (
            change(record(KEY), bolt_torque=rows("diameter_mm nm grade", "12 50 >8.8")),
            "samples[0].sheets.bolt_torque[0].grade",
        ),
    ],
)
def test_declared_figures_the_run_and_choices_must_be_exact(data, place):
    assert "needs an exact figure" in problems(data)[place]


def test_an_author_can_ask_for_an_exact_figure():
    def takes_bounds(text):
        return load_pack(text, "roller.yaml").measures["mass_kg"].takes_bounds

    assert takes_bounds(ROLLER)
    assert not takes_bounds(ROLLER.replace("unit: kg,", "unit: kg, takes_bounds: false,"))


@pytest.mark.parametrize(
    ("reading", "outcome"),
    [
        *((">200", "fail"), ("≥200.1", "fail"), ("≥200", "pending"), (">199.9", "pending")),
        *(("<0.5", "pass"), ("<200", "pass"), ("≤200", "pass"), ("<200.1", "pending")),
    ],
)
def test_a_bound_against_an_upper_limit(reading, outcome):
    result = judge(with_measure("debris_mg", reading))
    assert result["items"]["C1"][0] == outcome
    assert result["verdict"] == ("incomplete" if outcome == "pending" else "pass")
    assert result["criteria"]["C1"][0]["results"][0]["display"] == f"{reading[0]} {reading[1:]}"


@pytest.mark.parametrize(
    ("reading", "outcome"),
    [(">250", "pass"), ("≥250", "pass"), (">249", "pending"), ("≤250", "pending"), ("<250", "fail")],
)
def test_a_bound_against_a_lower_limit(reading, outcome):
    assert judge(with_measure("roller_life_h", reading, "paddy-harrow"))["items"]["A2"][0] == outcome


def test_an_undecided_item_says_why_and_is_listed_as_still_to_do():
    result = judge(with_measure("front_guard_gap_mm", ">50"))
    assert result["items"]["A1"][0] == "pending"
    [gap] = result["missing"]
    assert (gap["name"], gap["items"]) == ("front_guard_gap_mm", ["A1"])
    assert "only a bound" in gap["message"]["en"]


def test_a_bound_goes_through_a_mean_and_a_scatter():
    depth = [{"pass": n, "cm": cm} for n in (1, 2, 3) for cm in [12] * 20]
    depth[0]["cm"] = ">15"
    result = judge(change(record(KEY), depth=depth))
    assert entry(result, "depth_mean_cm") == {
        "name": "depth_mean_cm",
        "sample": 1,
        "condition": 1,
        "unit": "cm",
        "value": "12.05",
        "display": "> 12.0",
        "lower_bound": True,
        "range": {"above": "12.05"},
    }
    assert (result["items"]["A3"][0], result["items"]["B2"][0]) == ("pass", "pending")


@pytest.mark.parametrize(("reading", "outcome"), [(">100", "fail"), (">12", "pending"), ("<10", "pass")])
def test_a_standard_deviation_is_judged_where_the_bound_forces_it(reading, outcome):
    profile = [{"pass": n, "cm": cm} for n in (1, 2, 3) for cm in [10] * 10]
    profile[0]["cm"] = reading
    assert judge(change(record(KEY), profile=profile))["items"]["B3"][0] == outcome


def test_a_share_remembers_that_its_part_is_in_its_whole():
    result = judge(change(record(KEY), clods=rows("fine_kg medium_kg coarse_kg", *[">30 8 2"] * 3)))
    assert (entry(result, "crushing_pct")["display"], result["items"]["B4"][0]) == ("75.0 – 100.0", "pass")


def test_a_range_is_shown_with_the_digits_that_its_outcome_needs():
    result = judge(change(record(KEY), oil_temperature=rows("before_c after_c", "20 ≥45.004")))
    assert (entry(result, "oil_rise_c")["display"], result["items"]["C7"][0]) == ("≥ 25.004", "fail")


@pytest.mark.parametrize(
    ("torques", "outcome"), [(">66 50", "fail"), (">60 50", "pending"), (">60 70", "fail"), ("<47 50", "fail")]
)
def test_one_bolt_known_to_be_outside_fails_whatever_another_leaves_open(torques, outcome):
    bolts = rows("nm", *torques.split(), diameter_mm=12)
    assert judge(change(record(KEY), bolt_torque=bolts))["items"]["B8"][0] == outcome


@pytest.mark.parametrize(
    ("points", "outcome"),
    [
        ([">60 50 50", "50 - -"], "pass"),
        (["<50 50 50", "50 - -"], "pass"),
        (["<50 - -", "50 - -"], "pending"),
        ([">60 >50 50", "50 - -"], "pending"),
        ([">60 50 50", "<50 - -"], "pending"),
        ([">60 50 50", "<40 - -"], "fail"),
    ],
)
def test_retests_take_bounds_too(points, outcome):
    tines = rows("hrc retest1_hrc retest2_hrc", *points, "51 - -", "52 - -")
    assert judge(change(record("spring-tooth-harrow"), tine_hardness=tines))["items"]["C4"][0] == outcome


@pytest.mark.parametrize(("length", "deviates"), [(">20", False), (">15", True), ("<20", True)])
def test_a_site_that_cannot_be_shown_to_suit_is_a_deviation(length, deviates):
    assert (("site", "length_m") in deviations(judge(record(KEY, site={"length_m": length})))) == deviates


@pytest.mark.parametrize(("seconds", "deviates"), [(">21600", False), (">20000", True)])
def test_a_method_that_cannot_be_shown_to_be_kept_is_a_deviation(seconds, deviates):
    shifts = rows("area_hm2 pure_s work_s", *[f"9 18000 {seconds}"] * 3)
    found = judge(change(record(KEY), timed_shifts=shifts))["deviations"]
    assert [(one["subject"], "cannot be ruled out" in one["message"]["en"]) for one in found] == [
        ("timed_shifts", True)
    ] * deviates


def test_a_part_is_refused_only_where_it_must_exceed_its_whole():
    def chopped(cells):
        return change(record("straw-chopper"), chop=rows("total_kg overlong_kg", cells))

    for cells in ("2 <3", ">1 3", "2 ≥2"):
        assert parsed(chopped(cells))
    for cells in ("2 >2", "<3 3"):
        assert list(problems(chopped(cells))) == ["samples[0].sheets.chop[0].overlong_kg"]


def holds(figure, number):
    if figure is ranges.UNDECIDED or figure is None or isinstance(figure, bool):
        return figure is ranges.UNDECIDED or figure is number
    if not isinstance(figure, ranges.Range):
        return exact.compare(figure, number) == 0
    above = not figure.low.is_finite or exact.compare(number, figure.low.at) >= figure.low.is_open
    return above and (not figure.high.is_finite or exact.compare(figure.high.at, number) >= figure.high.is_open)


def hidden(chance, number):
    """The number, or some range that holds it. Small whole numbers make ends meet often."""
    sign = chance.choice([">", "<", "≥", "≤", None, None])
    if sign is None:
        return number
    gap = chance.choice([1, 2] if sign in "><" else [0, 0, 1])
    bound = Bound(f"{sign}{number - gap if sign in '>≥' else number + gap}")
    return ranges.of_bound(bound, signed=number <= 0 or chance.random() < 0.3, positive=False)


def test_every_function_gives_a_range_that_holds_the_true_figure():
    chance = random.Random(35)
    numeric = {name: f for name, f in FUNCTIONS.items() if set(f.takes) == {"number"} or name in ("==", "!=")}
    for _ in range(1000):
        known = [(number, hidden(chance, number)) for number in (Fraction(chance.randint(-3, 4)) for _ in range(4))]
        for name in chance.choices(list(numeric), k=4):
            function = numeric[name]
            picked = chance.choices(known, k=chance.randint(1, 5) if function.summary else len(function.takes))
            sides = (list(side) for side in zip(*picked, strict=True))
            true, figure = (call(name, [side] if function.summary else side) for side in sides)
            assert (true is None and figure in (None, ranges.UNDECIDED)) or holds(figure, true), (name, picked)
            if true is not None and not isinstance(true, bool):
                known.append((true, figure))


def test_one_undecided_figure_less_another_is_not_zero():
    assert call("-", [ranges.UNDECIDED, ranges.UNDECIDED]) is ranges.UNDECIDED


def test_the_least_variance_is_found_exactly():
    def least(*cells):
        points = [
            ranges.of_bound(Bound(c), signed=True, positive=False) if c[0] in "><" else Fraction(c) for c in cells
        ]
        return call("variance", [points]).low.at

    assert [least("1", "3", ">0"), least("1", "3", ">5"), least("<0", ">4", "2"), least(">1", ">2")] == [1, 4, 4, 0]


@pytest.mark.parametrize("standard", STANDARDS)
def test_hiding_readings_behind_true_bounds_never_changes_an_outcome_but_to_pending(standard):
    chance, pack = random.Random(standard), builtin_pack(standard)
    for _ in range(5):
        data = record(standard)
        holders = [
            (data["site"], pack.site),
            *((machine.get("measures", {}), pack.measures) for machine in data["samples"]),
        ]
        for owner in (data, *data["samples"]):
            holders += [(row, pack.sheets[name].columns) for name, lines in owner["sheets"].items() for row in lines]
        cells = [
            (row, name, f) for row, fields in holders for name, f in fields.items() if f.takes_bounds and row.get(name)
        ]
        for row, name, field in cells:
            if field.band or (
                field.type == "number" and row in (machine.get("measures") for machine in data["samples"])
            ):
                row[name] *= Decimal(chance.randint(90, 110)) / 100
        before = judge(data)
        for row, name, field in chance.sample(cells, chance.choice([1, 5, 60])):
            sign, step = (
                chance.choice("><≥≤"),
                1 if field.type == "whole" else abs(row[name]) / Decimal(chance.choice([2, 50])),
            )
            row[name] = f"{sign}{row[name] + {'>': -step, '<': step}.get(sign, 0)}"
        after = judge(data)
        for key, outcomes in after["items"].items():
            assert all(now in (was, "pending") for was, now in zip(before["items"][key], outcomes, strict=True)), key
        assert deviations(before) <= deviations(after)
        assert bool(after["missing"]) or after["verdict"] != "incomplete"
        # Whatever explains a result takes it too.
        read = parsed(data)[1]
        assert all(figure["display"][0] != "<" for figure in margins(pack, read, after)["figures"])
        assert all(series.lines for series in chart_series(pack, read))
        for found in [value for value in after["values"] if "range" in value][:5]:
            opened = trace.explain(pack, read, found["name"], found.get("sample"), found.get("condition"))
            assert opened.figure.figures[0].text.en == found["display"]
