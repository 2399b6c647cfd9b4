"""One row of a record, checked against its sheet."""

from collections.abc import Mapping
from typing import Any

from standards.engine.numbers.bounds import surely_above
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.parts import Sheet
from standards.engine.problems import Problem
from standards.engine.text import Text, joined


def row_problems(sheet: Sheet, row: Mapping[str, Any]) -> list[Problem]:
    """What is wrong between the parsed cells of a row. A problem's place is its column."""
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
