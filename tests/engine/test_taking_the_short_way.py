"""Each of the engine's short ways gives exactly what the long way gives."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from standards.engine.calculating import limits
from standards.engine.calculating import record as reading
from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exact
from standards.engine.numbers.columns import Column, spelt_out
from standards.engine.pack.fields import Field, cell_parser, parse_cell
from standards.engine.pack.loading import builtin_pack
from standards.engine.pack.vocabulary import FUNCTIONS, LEFT_OUT, call
from standards.engine.problems import Invalid
from tests.engine.records import record
from tests.entry.judging.inventing import invented_pack, invented_record

ODD_CELLS = [
    *(None, True, 0, 1, -1, 2.5, 10**12, 10**12 + 1, [], "", "0", "0.0", "007", "1.", " 2 ", "２", "²", "1\n", ">3"),
    *("9" * 12, "9" * 13, "1." + "0" * 17, "1." + "0" * 30),
    *map(Decimal, ("1.50", "-0", "-3.2", "NaN", "sNaN", "Infinity", "1E+2", "1E-31", "1000000000000.1")),
]


def answer(work, *arguments):
    """As text, which tells 1.0 from 1.00."""
    try:
        return repr(work(*arguments))
    except Invalid as invalid:
        return repr(invalid.problems)


def judged(pack, data):
    parsed = parse_record(pack, data)
    return parsed, evaluate(pack, parsed)


@pytest.mark.parametrize("name", [name for name, function in FUNCTIONS.items() if function.takes[0] != "flag"])
def test_a_column_gives_what_its_fractions_give(name):
    chance, function = random.Random(name), FUNCTIONS[name]

    def column(count):
        sizes = [chance.choice((0, 3, 10**4, 10**12)) for _ in range(count)]
        cells = [Decimal(chance.randint(-size, size)).scaleb(-chance.choice((0, 1, 30))) for size in sizes]
        made = Column.of(cells)
        assert made.fractions() == list(map(Fraction, cells))
        return made

    for _ in range(60 if function.steps == 1 else 5):
        count = chance.choice((1, 2, 5))
        others = [Fraction(0), Fraction(-7, 3), Fraction(9550), Fraction(2**250), Fraction(1, 3**300), exact.PI, None]
        others += [[None] * count, [LEFT_OUT] * count, column(count), column(count)]
        arguments = [column(count), *(chance.choice(others) for _ in function.takes[1:])]
        if name == "only":
            arguments[1] = [chance.random() < 0.5 for _ in range(count)]
        elif chance.random() < 0.3:
            arguments.reverse()
        assert repr(spelt_out(call(name, arguments))) == repr(call(name, list(map(spelt_out, arguments))))


@pytest.mark.parametrize("rules", [{}, {"positive": True}, {"signed": True}, {"type": "whole"}, {"takes_bounds": True}])
def test_a_fields_own_parser_reads_and_refuses_alike(rules):
    field = Field(label="读数", **rules)
    for raw in ODD_CELLS:
        assert answer(cell_parser(field), raw) == answer(parse_cell, field, raw)


def test_edited_records_are_read_and_judged_alike_with_no_short_way(monkeypatch):
    chance, cases = random.Random(20), []
    for pack in (invented_pack(chance), invented_pack(chance)):
        cases += [(pack, invented_record(chance)) for _ in range(4)]
    for _ in range(25):
        data = record("rotary-tiller", product={"rated_power_kw": chance.choice((17, 55))})
        row = chance.choice(chance.choice([rows for rows in data["samples"][0]["sheets"].values() if rows]))
        row[chance.choice([*row, "pass"])] = chance.choice((chance.choice(ODD_CELLS), chance.randint(1, 30)))
        cases.append((builtin_pack("rotary-tiller"), data))
    short = [answer(judged, *case) for case in cases]

    monkeypatch.setattr(Column, "of", lambda _cells: None)
    monkeypatch.setattr(reading, "_uniform_rows", lambda *_: None)
    for case, expected in zip(cases, short, strict=True):
        limits._FIXED_LIMITS.clear()
        assert answer(judged, *case) == expected
