"""Single sampling plans of GB/T 2828.1, read from the grids in `standards/packs/sampling`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cache
from pathlib import Path
from types import MappingProxyType

from standards.engine.problems import Invalid, Problem
from standards.engine.text import Text

_GRIDS = Path(__file__).parents[2] / "packs" / "sampling"
_ARROW_STEPS = {"↓": 1, "↑": -1}
_EMPTY = "·"


@cache
def _grid(name: str) -> list[list[str]]:
    lines = (_GRIDS / f"{name}.txt").read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines if line.strip() and not line.startswith("#")]


SEVERITY_NAMES = {
    "normal": Text("正常", "Normal"),
    "tightened": Text("加严", "Tightened"),
    "reduced": Text("放宽", "Reduced"),
}
SEVERITIES = tuple(SEVERITY_NAMES)
LEVELS = tuple(_grid("code_letters")[0][2:])
AQLS = tuple(Decimal(heading) for heading in _grid("normal")[0][2:])
SMALLEST_LOT = int(_grid("code_letters")[1][0])


@dataclass(frozen=True)
class Plan:
    """`letter` is the lot's own; the numbers are those that its arrow leads to, so the sample may exceed the lot."""

    letter: str
    sample_size: int
    ac: int
    re: int
    inspect_all: bool


@dataclass(frozen=True)
class Cell:
    """A place in a table, with the plan in force there. That plan is printed in this column, in row `plan_letter`."""

    aql: Decimal
    arrow: str  # "↓", "↑", or "" where the plan itself is printed.
    plan_letter: str
    sample_size: int
    ac: int
    re: int


@dataclass(frozen=True)
class Row:
    letter: str
    sample_size: int
    cells: tuple[Cell | None, ...]  # In the order of AQLS; None where the standard prints nothing.


@dataclass(frozen=True)
class LotRange:
    smallest: int
    largest: int | None
    letters: Mapping[str, str]  # By level, in the order of LEVELS.


def plan(lot: int, level: str, aql: Decimal | int | str, severity: str = "normal") -> Plan:
    """The plan for a lot. Raises `Invalid`, naming each argument that the standard has no place for."""
    column = _column(aql)
    problems = []
    if not isinstance(lot, int) or lot < SMALLEST_LOT:
        message = Text(
            zh=f"批量应为不小于 {SMALLEST_LOT} 的整数。",
            en=f"The lot size must be a whole number, {SMALLEST_LOT} or more.",
        )
        problems.append(Problem("lot", message))
    if level not in LEVELS:
        problems.append(_not_among("level", LEVELS, zh="检验水平", en="The inspection level"))
    if column is None:
        problems.append(_not_among("aql", AQLS, zh="接收质量限（AQL）", en="The AQL"))
    if severity not in SEVERITIES:
        problems.append(_unknown_severity())
    if problems or column is None:
        raise Invalid(problems)

    letter = next(lots for lots in reversed(code_letters()) if lot >= lots.smallest).letters[level]
    cell = next(row for row in table(severity) if row.letter == letter).cells[column]
    assert cell is not None, "only row S has empty cells, and no lot has that letter"
    return Plan(letter, cell.sample_size, cell.ac, cell.re, inspect_all=cell.sample_size >= lot)


@cache
def code_letters() -> tuple[LotRange, ...]:
    """The standard's table 1, smallest lots first."""
    return tuple(
        LotRange(
            smallest=int(smallest),
            largest=None if largest == _EMPTY else int(largest),
            letters=MappingProxyType(dict(zip(LEVELS, letters, strict=True))),
        )
        for smallest, largest, *letters in _grid("code_letters")[1:]
    )


@cache
def table(severity: str) -> tuple[Row, ...]:
    """The standard's table 2-A, 2-B or 2-C as it is printed, with each arrow's destination."""
    if severity not in SEVERITIES:
        raise Invalid([_unknown_severity()])
    lines = _grid(severity)[1:]
    letters = [line[0] for line in lines]
    sizes = [int(line[1]) for line in lines]
    marks = [dict(zip(AQLS, line[2:], strict=True)) for line in lines]

    def cell(row: int, aql: Decimal) -> Cell | None:
        mark = marks[row][aql]
        if mark == _EMPTY:
            return None
        while marks[row][aql] in _ARROW_STEPS:
            row += _ARROW_STEPS[mark]
        ac, re = marks[row][aql].split("/")
        return Cell(aql, mark if mark in _ARROW_STEPS else "", letters[row], sizes[row], int(ac), int(re))

    return tuple(Row(letters[row], sizes[row], tuple(cell(row, aql) for aql in AQLS)) for row in range(len(lines)))


def _column(aql: Decimal | int | str) -> int | None:
    with suppress(InvalidOperation, ValueError):
        return AQLS.index(Decimal(str(aql)))
    return None


def _unknown_severity() -> Problem:
    return _not_among("severity", SEVERITIES, zh="检验严格度", en="The severity")


def _not_among(place: str, choices: tuple[object, ...], *, zh: str, en: str) -> Problem:
    names = [str(choice) for choice in choices]
    message = Text(zh=f"{zh}应为下列之一：{'、'.join(names)}。", en=f"{en} must be one of {', '.join(names)}.")
    return Problem(place, message)
