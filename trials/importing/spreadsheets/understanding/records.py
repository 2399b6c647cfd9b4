"""From drafts to rows in record form, with their points and each series' count and mean."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from standards.engine.numbers.bounds import Bound, number_of
from standards.engine.pack.fields import MAX_LAYER_LENGTH, NUMBERING, parse_count, parse_text
from standards.engine.pack.rows import row_problems
from standards.engine.pack.sheets import Sheet
from standards.engine.problems import Invalid
from standards.engine.text import Text, joined
from trials.entry.cells import MAX_POINT
from trials.importing.spreadsheets import values, words
from trials.importing.spreadsheets.results import Machine, Series, SheetRead
from trials.importing.spreadsheets.understanding.drafts import Draft
from trials.importing.spreadsheets.understanding.statistics import exact_sum
from trials.importing.spreadsheets.vocabulary import axis_label

MOST_SERIES = 1000

_UNUSUAL = Text(
    "{label}有 {count} 个读数超出常见范围，如 {value} {unit}。请核对。",
    "{label} is outside its usual range in {count} place(s), such as {value} {unit}. Please check.",
)


def write(read: SheetRead, sheet: Sheet, drafts: Sequence[Draft], machines: Mapping[int, Machine]) -> None:
    # By the id of a draft's `at`: how its rows begin, and the places of its series' rows.
    starts: dict[int, tuple[dict[str, Any] | None, list[int]]] = {}
    series: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    # Rows with the same fields are wrong in the same way, unless one is part of another.
    sound: set[tuple[object, ...]] = set()
    names = list(sheet.columns)
    for place, draft in enumerate(drafts):
        if (key := id(draft.at)) not in starts:
            start, machine = _start(sheet, draft), machines.get(key)
            condition = (start or {}).get("condition", 1) if sheet.per_condition else None
            group = (start or {}).get(sheet.group, 1) if sheet.group else None
            starts[key] = start, series[machine.label if machine else "", condition, group]
        start, places = starts[key]
        places.append(place)
        row = dict(start or {})
        for name in names:
            if name in draft.values:
                row[name] = draft.values[name]
        read.rows.append(row)
        if start is not None and not draft.faulty and (sheet.parts or tuple(row) not in sound):
            sound |= set() if _refuse_if_unsound(sheet, draft, row) else {tuple(row)}
    read.row_machines = [machines.get(id(draft.at)) for draft in drafts] if machines else [None] * len(drafts)
    read.points = [0] * len(drafts)
    for places in series.values():
        for place, point in zip(places, _points([drafts[place].point or 0 for place in places]), strict=True):
            read.points[place] = point
    for name in (name for name, field in sheet.columns.items() if field.numeric):
        _note_unusual(sheet, name, drafts)
    for position, places in list(series.items())[:MOST_SERIES]:
        read.series += _series(sheet, position, [read.rows[place] for place in places])


def _start(sheet: Sheet, draft: Draft) -> dict[str, Any] | None:
    """None if its position is not a valid one."""
    page, start = draft.source.page, dict[str, Any]()
    for axis in (*NUMBERING, "layer"):
        value = draft.at.get(axis, page.choices.fixed.get(axis))
        if value is None or (axis == "layer" and sheet.group != "layer"):
            continue
        try:
            if axis == "layer":
                start[axis] = parse_text(words.layer(words.fold(str(value))) or value, MAX_LAYER_LENGTH)
            else:
                start[axis] = parse_count(value, 1, NUMBERING[axis])
        except Invalid as invalid:
            cause = values.about(str(value), invalid.problems[0].message)
            page.problem(draft.cell(), joined((axis_label(sheet, axis), cause), " ", " "))
            return None
    return start | {
        name: draft.at[name]
        for name, field in sheet.columns.items()
        if (field.choices or field.type == "date") and name in draft.at
    }


def _refuse_if_unsound(sheet: Sheet, draft: Draft, row: Mapping[str, Any]) -> bool:
    problems = row_problems(sheet, row)
    for problem in problems:
        label = sheet.columns[problem.place].label if problem.place in sheet.columns else axis_label(sheet, "layer")
        cause = values.about(str(row[problem.place]), problem.message) if problem.place in row else problem.message
        draft.source.page.problem(draft.cell(problem.place), joined((label, cause), "：", ": "))
    return bool(problems)


def _points(written: list[int]) -> Sequence[int]:
    is_usable = 0 < min(written) <= max(written) <= MAX_POINT and len(set(written)) == len(written)
    return written if is_usable else range(1, len(written) + 1)


def _series(sheet: Sheet, key: tuple[Any, ...], rows: Sequence[Mapping[str, Any]]) -> list[Series]:
    found = []
    for name, field in sheet.columns.items():
        numbers = [row[name] for row in rows if row.get(name) is not None] if field.numeric else []
        if numbers and not field.choices:
            mean = None if Bound in set(map(type, numbers)) else exact_sum(numbers) / len(numbers)
            found.append(Series(key[0], key[1], key[2], name, len(numbers), mean))
    return found


def _note_unusual(sheet: Sheet, name: str, drafts: Sequence[Draft]) -> None:
    field = sheet.columns[name]
    if not field.plausible or not field.slip_warning:
        return
    low, high = field.plausible
    read: set[Any] = {draft.values.get(name) for draft in drafts}
    # Those below zero have a note of their own.
    read = {value for value in read if value is not None and (low < 0 or number_of(value) >= 0)}
    if odd := {value for value in read if not low <= number_of(value) <= high}:
        unusual = [draft for draft in drafts if draft.values.get(name) in odd]
        page, parts = unusual[0].source.page, {"count": len(unusual), "value": unusual[0].values[name]}
        page.findings.note(
            page.place(unusual[0].cell(name)), _UNUSUAL.format(label=field.label, unit=field.unit, **parts)
        )
