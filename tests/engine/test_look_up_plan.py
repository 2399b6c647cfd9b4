import csv
from decimal import Decimal
from itertools import pairwise

import pytest

from standards.engine.acceptance.sampling import AQLS, LEVELS, SEVERITIES, Plan, code_letters, plan, table
from standards.engine.problems import Invalid


def reference(shared, name):
    with (shared / "sampling" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_every_code_letter_matches_the_reference_at_both_ends_of_its_range(shared):
    rows = reference(shared, "code_letters")
    assert len(rows) == len(code_letters()) * len(LEVELS)
    for row in rows:
        for lot in (row["lot_min"], row["lot_max"] or 10**9):
            assert plan(int(lot), row["level"], "6.5").letter == row["letter"], row


@pytest.mark.parametrize("severity", SEVERITIES)
def test_every_plan_matches_the_reference(shared, severity):
    lots = {letter: (lots.smallest, level) for lots in code_letters() for level, letter in lots.letters.items()}
    rows = reference(shared, f"single_{severity}")
    assert len(rows) == len(lots) * len(AQLS)
    for row in rows:
        found = plan(*lots[row["letter"]], row["aql"], severity)
        assert [found.sample_size, found.ac, found.re] == [int(row[key]) for key in ("sample_size", "ac", "re")], row


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((20, "S-1", "6.5"), Plan("A", 2, 0, 1, False)),
        ((1000, "II", "2.5"), Plan("J", 80, 5, 6, False)),
        ((1000, "II", "2.5", "tightened"), Plan("J", 80, 3, 4, False)),
        ((1000, "II", "2.5", "reduced"), Plan("J", 32, 3, 4, False)),
        ((1000, "II", "0.40"), Plan("J", 125, 1, 2, False)),
        ((1000, "II", "0.25"), Plan("J", 50, 0, 1, False)),
        ((10**6, "III", "0.025", "tightened"), Plan("R", 3150, 1, 2, False)),
        ((4, "II", "2.5"), Plan("A", 5, 0, 1, True)),
        ((5, "II", "2.5"), Plan("A", 5, 0, 1, True)),
        ((6, "II", "2.5"), Plan("A", 5, 0, 1, False)),
    ],
)
def test_the_letter_is_the_lots_and_the_plan_follows_the_arrows(arguments, expected):
    assert plan(*arguments) == expected


@pytest.mark.parametrize("aql", ["10", "10.00", 10, Decimal("10.0")])
def test_an_aql_is_known_by_its_value(aql):
    assert plan(20, "S-1", aql) == Plan("A", 5, 1, 2, False)


@pytest.mark.parametrize("aql", ["", "7", "6,5", "-6.5", "NaN", "sNaN", "Infinity", "1e999999999999999999999", None])
def test_an_aql_outside_the_table_is_refused(aql):
    with pytest.raises(Invalid) as caught:
        plan(20, "II", aql)
    assert [problem.place for problem in caught.value.problems] == ["aql"]


@pytest.mark.parametrize("lot", [1, 0, -5, Decimal("2.5"), "20"])
def test_every_bad_argument_is_named_at_once(lot):
    with pytest.raises(Invalid) as caught:
        plan(lot, "IV", "7", "../normal")
    assert [problem.place for problem in caught.value.problems] == ["lot", "level", "aql", "severity"]


def test_only_the_three_severities_have_tables():
    with pytest.raises(Invalid):
        table("code_letters")


def test_lot_ranges_leave_no_gap_and_letters_never_fall():
    for smaller, larger in pairwise(code_letters()):
        assert larger.smallest == smaller.largest + 1
        assert all(smaller.letters[level] <= larger.letters[level] for level in LEVELS)
    assert code_letters()[-1].largest is None
    assert all(list(lots.letters.values()) == sorted(lots.letters.values()) for lots in code_letters())


@pytest.mark.parametrize("severity", SEVERITIES)
def test_each_arrow_leads_to_the_nearest_plan_in_its_direction(severity):
    rows = table(severity)
    for index, row in enumerate(rows):
        for column, cell in enumerate(row.cells):
            if cell is None:
                assert (severity, row.letter) == ("tightened", "S")
                continue
            path = rows[index::-1] if cell.arrow == "↑" else rows[index:]
            target = next(other for other in path if not other.cells[column].arrow)
            assert (cell.plan_letter, cell.sample_size) == (target.letter, target.sample_size)
            assert (cell.aql, cell.ac, cell.re) == (AQLS[column], target.cells[column].ac, cell.ac + 1)


@pytest.mark.parametrize("severity", SEVERITIES)
def test_acceptance_numbers_repeat_along_the_diagonals(severity):
    rows = table(severity)[2:] if severity == "reduced" else table(severity)
    for upper, lower in pairwise(rows):
        for above, below in zip(upper.cells[1:], lower.cells, strict=False):
            if below and not above.arrow and not below.arrow:
                assert above.ac == below.ac, (lower.letter, below.aql)
