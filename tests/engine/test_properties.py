"""What must hold for any record. The seeds are fixed."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.engine.numbers import exact
from standards.engine.pack.loading import builtin_pack
from tests.engine.records import STANDARDS, change, deviations, failure, judge, record, rows, value

STEP = Decimal("1e-20")
decimals = st.integers(1, 99_999).map(lambda number: Decimal(number) / 1000)


def all_sheets(data):
    return [sheet for owner in (data, *data["samples"]) for sheet in owner["sheets"].values()]


def roughened(standard, chance):
    """The example, with enough readings and findings spoiled that its items go either way."""
    data, pack = record(standard), builtin_pack(standard)
    for machine in data["samples"]:
        machine["checks"] = {key: chance.random() > 0.05 for key in machine["checks"]}
        count = chance.randrange(4)
        machine["sheets"]["failures"] = [
            failure(chance.randint(2, 4), at_hm2=chance.randrange(200)) for _ in range(count)
        ]
        for name, sheet in machine["sheets"].items():
            for row in sheet if name != "failures" else ():
                # One factor for the whole row keeps each part within its whole.
                factor = Decimal(chance.randint(70, 130)) / 100
                scaled = [
                    c for c, field in pack.sheets[name].columns.items() if field.type == "number" and not field.choices
                ]
                row.update(
                    {column: row[column] * factor for column in scaled if column in row and column != "diameter_mm"}
                )
    return data


@pytest.mark.parametrize("standard", STANDARDS)
def test_row_order_changes_nothing(standard):
    def outcome(data):
        result = judge(data)
        by_group = [figure for figure in result["passes"] if figure["by"] != "point"]
        # These name rows by their positions, and tell of the first few that they meet.
        return result | {"passes": by_group, "deviations": deviations(result), "missing": len(result["missing"])}

    chance = random.Random(standard)
    for _ in range(8):
        data = roughened(standard, chance)
        before = outcome(data)
        for sheet in all_sheets(data):
            chance.shuffle(sheet)
        assert outcome(data) == before


def required_data(standard, data):
    """Each sheet, measure and check that an applying item cannot do without, with the mapping that holds it."""
    pack, criteria = builtin_pack(standard), judge(data)["criteria"]
    needed = {c["name"] for entries in criteria.values() for c in entries if not c["optional"]}
    for name in needed & pack.figures.keys():
        needed |= pack.sources[name] | {s for s in pack.sheets_behind(name) if not pack.sheets[s].may_be_empty}
    holders = [owner.get(key, {}) for owner in (data, *data["samples"]) for key in ("sheets", "measures", "checks")]
    return [(holder, name) for holder in holders for name in holder if name in needed]


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_without_any_one_required_reading_a_record_is_incomplete(standard, kind):
    data = record(standard, kind)
    required = required_data(standard, data)
    assert len(required) > 10
    for holder, name in required:
        kept, holder[name] = holder[name], None
        assert judge(data)["verdict"] == "incomplete", name
        holder[name] = kept


@pytest.mark.parametrize("standard", STANDARDS)
def test_removing_required_data_never_turns_an_item_or_a_verdict_into_a_pass(standard):
    chance = random.Random(standard)
    for _ in range(10):
        data = roughened(standard, chance)
        before = judge(data)
        for holder, name in chance.sample(required_data(standard, data), chance.randint(1, 10)):
            del holder[name]
        after = judge(data)
        assert after["verdict"] != "pass"
        for key, outcomes in after["items"].items():
            assert all(now in (was, "pending") for was, now in zip(before["items"][key], outcomes, strict=True)), key


def outcome_of(item, **sheets):
    data = record("rotary-tiller")
    return judge(data | {"samples": [{"sheets": sheets}, {}]})["items"][item][0]


@settings(max_examples=30)
@given(st.integers(0, 2000), st.integers(0, 2000))
def test_a_mean_on_its_limit_through_thirds_conforms(up, down):
    def depth(short):
        offsets = [Decimal(up) / 1000, Decimal(-down) / 1000, Decimal(down - up) / 1000 - short]
        return [{"pass": n, "cm": cm} for n, offset in enumerate(offsets, 1) for cm in (8, 8, 8 + offset)]

    assert (outcome_of("A3", depth=depth(0)), outcome_of("A3", depth=depth(STEP))) == ("pass", "fail")


@settings(max_examples=30)
@given(decimals)
def test_stability_on_its_limit_through_a_root_conforms(scale):
    # Neither pass has a rational SD, but the pooled variance (2 + 16) / 2 has the root 3, which is 15 % of 20.
    def depth(wider):
        points = [(1, 19), (1, 21), *((2, 20 + offset) for offset in (-4, -4, 4, 4, 0))]
        return [{"pass": n, "cm": cm * scale} for n, cm in points[:-1]] + [{"pass": 2, "cm": 20 * scale - wider}]

    assert (outcome_of("B2", depth=depth(0)), outcome_of("B2", depth=depth(STEP))) == ("pass", "fail")


@settings(max_examples=30)
@given(decimals)
def test_a_rise_on_its_limit_conforms_where_binary_floats_would_miss(before):
    outcomes = [
        outcome_of("C7", oil_temperature=[{"before_c": before, "after_c": before + 25 + over}]) for over in (0, STEP)
    ]
    assert outcomes == ["pass", "fail"]


@given(st.fractions(0, 10**6), st.fractions(Fraction(1, 1000), 10**6))
def test_irrational_steps_that_cancel_land_on_the_rational(a, b):
    root = exact.sqrt(a) * exact.sqrt(a) * exact.PI / exact.sqrt(b) * exact.sqrt(b) / exact.PI
    tiny = Fraction(1, 10**60)
    assert [exact.compare(root, a + offset) for offset in (-tiny, 0, tiny)] == [1, 0, -1]


def test_a_long_sum_of_unlike_fractions_still_lands_on_its_limit():
    # Pairs of shares 60 ± 100/n, over so many n that the sum is no longer kept as a fraction.
    clods = [
        {"fine_kg": 6 * n + off, "medium_kg": 4 * n - off, "coarse_kg": 0} for n in range(3, 900) for off in (10, -10)
    ]
    result = judge(change(record("rotary-tiller"), clods=clods))
    assert (value(result, "crushing_pct"), result["items"]["B4"][0]) == (60, "pass")
    assert outcome_of("B4", clods=clods + rows("fine_kg medium_kg coarse_kg", f"{6 - STEP} 4 0")) == "fail"
