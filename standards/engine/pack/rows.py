"""One row of a record, checked against its sheet."""

from collections.abc import Mapping
from decimal import Context, Decimal
from typing import Any

from standards.engine.numbers.bounds import surely_above
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.sheets import Sheet, Tare
from standards.engine.problems import Problem
from standards.engine.text import Text, joined

# Enough for the difference of any two readings.
_EXACT = Context(prec=100)


def with_nets(sheet: Sheet, row: dict[str, Any]) -> dict[str, Any]:
    """With the net mass of whatever was weighed in a container."""
    if not sheet.tares:
        return row
    nets = {tare.net: net for tare in sheet.tares if tare.net not in row and (net := _net(tare, row)) > 0}
    return row | nets if nets else row


def as_weighed(sheet: Sheet, row: Mapping[str, Any]) -> Mapping[str, Any]:
    """Without what `with_nets` would put back, so that correcting a weighing corrects its net mass."""
    derived = {tare.net for tare in sheet.tares if tare.gross in row}
    return {name: value for name, value in row.items() if name not in derived} if derived else row


def row_problems(sheet: Sheet, row: Mapping[str, Any]) -> list[Problem]:
    """What is wrong between the parsed cells of a row that has its net masses. A problem's place is its column."""
    if not sheet.tares or not any(name in row for name in sheet.tare_columns):
        return _problems(sheet, row)
    if faults := [fault for tare in sheet.tares if (fault := _tare_problem(sheet, tare, row))]:
        return list(dict.fromkeys(faults))
    weighed = {tare.net: tare.gross for tare in sheet.tares}
    return [Problem(weighed.get(problem.place, problem.place), problem.message) for problem in _problems(sheet, row)]


def compared_in_a_row(sheet: Sheet) -> set[str]:
    """In a row that has none of these, only which columns it has can be wrong: not what stands in them."""
    return {*sheet.tare_columns, *(rule.part for rule in sheet.parts)}


def _net(tare: Tare, row: Mapping[str, Any]) -> Decimal:
    """0 unless both were weighed."""
    if tare.gross not in row or tare.container not in row:
        return Decimal(0)
    return _EXACT.subtract(row[tare.gross], row[tare.container])


def _tare_problem(sheet: Sheet, tare: Tare, row: Mapping[str, Any]) -> Problem | None:
    # Beside a container's mass, nobody could tell whether a mass with no gross weighing is net.
    if tare.gross not in row and not (tare.container in row and tare.net in row):
        return None
    if lacking := next((name for name in (tare.container, tare.gross) if name not in row), None):
        return Problem(lacking, REQUIRED)
    labels = {part: sheet.columns[name].label for part, name in tare}
    if (net := _net(tare, row)) <= 0:
        return Problem(tare.gross, Text("必须大于{container}。", "This must exceed “{container}”.").format(**labels))
    if row.get(tare.net, net) != net:
        message = Text("须等于{gross}减{container}，或留空。", "This must be “{gross}” less “{container}”, or empty.")
        return Problem(tare.net, message.format(**labels))
    return None


def _problems(sheet: Sheet, row: Mapping[str, Any]) -> list[Problem]:
    problems = [Problem(column, REQUIRED) for column in sheet.required_columns if row.get(column) is None]
    if sheet.alternatives and not any(all(row.get(c) is not None for c in way) for way in sheet.alternatives):
        problems.append(_no_alternative(sheet, row))
    for rule in sheet.parts:
        part, whole = row.get(rule.part), row.get(rule.whole)
        if part is not None and whole is not None and surely_above(part, whole):
            message = Text("不能大于{label}（{name}）。", "This cannot be greater than “{label}” ({name}).")
            problems.append(Problem(rule.part, message.format(label=sheet.columns[rule.whole].label, name=rule.whole)))
    return problems


def _no_alternative(sheet: Sheet, row: Mapping[str, Any]) -> Problem:
    begun = max(sheet.alternatives, key=lambda way: sum(row.get(column) is not None for column in way))
    ways = [joined((sheet.columns[column].label for column in way), "和", " and ") for way in sheet.alternatives]
    message = Text("须填写{ways}。", "Give one of: {ways}.").format(ways=joined(ways, "，或填写", "; "))
    return Problem(next(column for column in begun if row.get(column) is None), message)
