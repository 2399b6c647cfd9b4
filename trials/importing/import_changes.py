"""Which cells a file's contents would fill, replace and clear."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from standards.engine.numbers.bounds import Bound
from standards.engine.pack.fields import parse_cell
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from trials.entry import cells
from trials.entry.cells import Cell
from trials.importing.spreadsheets import signs
from trials.importing.spreadsheets.workbook_reader import Contents, Numbered

# Past this many comparisons, a log's changed rows are removed and added instead of being paired up.
_MOST_PAIRINGS = 100_000

Rows = dict[str, dict[str, Any]]


@dataclass
class Changes:
    # None clears a cell.
    values: dict[Cell, Any] = field(default_factory=dict)
    # What those of the cells hold that are not empty now.
    old: dict[Cell, str] = field(default_factory=dict)
    unchanged: int = 0

    def put(self, cell: Cell, old: str | None, new: Any) -> None:
        if old is not None and new is not None and _is_same(old, new):
            self.unchanged += 1
        elif old is not None or new is not None:
            self.values[cell] = new
            if old is not None:
                self.old[cell] = old


def _is_same(old: str, new: Any) -> bool:
    """2.50 is 2.5, and >2.50 is >2.5, but a bound is never its number."""
    if isinstance(new, Decimal | Bound):
        sign, number = signs.split(old)
        return (sign, Decimal(number)) == ((new.sign, new.number) if isinstance(new, Bound) else ("", new))
    return old == cells.as_text(new)


def changes_of(
    pack: Pack, current: Mapping[Cell, str], contents: Contents, *, revision: int, keep: bool, whole: bool
) -> Changes:
    """A pass, layer or log that the file has replaces the stored one; the others stay.

    With `keep` a log's stored rows stay too. With `whole`, whatever is missing from a worksheet is cleared.
    """
    changes = Changes()
    stored: dict[tuple[int, str], Rows] = defaultdict(lambda: defaultdict(dict))
    for cell, text in current.items():
        if cell.sheet in pack.sheets:
            stored[cell.sample, cell.sheet][cell.row][cell.column] = text
        elif (
            whole and cell not in contents.singles and cell.sheet.replace(cells.REMARKS, cells.CHECKS) in contents.pages
        ):
            changes.put(cell, text, None)
    for cell, value in contents.singles.items():
        changes.put(cell, current.get(cell), value)
    emptied: dict[tuple[int, str], Numbered] = {key: [] for key in stored if whole and key[1] in contents.pages}
    for (sample, name), numbered in (emptied | contents.sheets).items():
        sheet, old = pack.sheets[name], stored[sample, name]
        new = _log_rows(sheet, old, numbered, revision, keep) if sheet.log else _point_rows(sheet, numbered)
        if not old:
            changes.values.update(_cells(sample, name, new))
            continue
        covered = set() if keep and sheet.log else {_series(sheet, key, row) for key, row in new.items()}
        gone = [key for key, row in old.items() if key not in new and (whole or _series(sheet, key, row) in covered)]
        for key in (*new, *gone):
            before, after = old.get(key, {}), new.get(key, {})
            for column in after | before:
                changes.put(Cell(sample, name, key, column), before.get(column), after.get(column))
    return changes


def _cells(sample: int, name: str, rows: Rows) -> Iterator[tuple[Cell, Any]]:
    for key, row in rows.items():
        for column, value in row.items():
            if value is not None:
                yield Cell(sample, name, key, column), value


def _series(sheet: Sheet, key: str, row: Mapping[str, Any]) -> str:
    if sheet.log:
        return str(row.get("condition", 1)) if sheet.per_condition else ""
    return key.rpartition("/")[0]


def _point_rows(sheet: Sheet, numbered: Numbered) -> Rows:
    in_key, rows = cells.address_columns(sheet), {}
    grouping, per_condition = sheet.group, sheet.per_condition
    for row, number in numbered:
        key = cells.point_row(
            row.get("condition", 1) if per_condition else 1, row.get(grouping, 1) if grouping else "", number
        )
        own = rows[key] = dict(row)
        for column in in_key:
            own.pop(column, None)
    return rows


def _log_rows(sheet: Sheet, old: Rows, numbered: Numbered, revision: int, keep: bool) -> Rows:
    """A row that is stored already keeps its key, and so does one that is only corrected. Others get new keys."""
    fields = cells.NUMBERING_FIELDS | sheet.columns
    left = {key: {(name, parse_cell(fields[name], text)) for name, text in row.items()} for key, row in old.items()}
    by_content = defaultdict(list)
    for key, content in reversed(left.items()):
        by_content[frozenset(content)].append(key)
    rows = [row for row, _number in numbered]
    keys = [same.pop() if (same := by_content[frozenset(row.items())]) else "" for row in rows]
    for key in filter(None, keys):
        del left[key]
    if not keep and len(left) * keys.count("") <= _MOST_PAIRINGS:
        for position, key in _corrections(rows, keys, left):
            keys[position] = key
    return {key or f"i{revision}-{number}": row for number, (key, row) in enumerate(zip(keys, rows, strict=True), 1)}


def _corrections(rows: list[dict[str, Any]], keys: list[str], left: dict[str, set[Any]]) -> Iterator[tuple[int, str]]:
    for position, row in enumerate(rows):
        if not keys[position] and left:
            shared, key = max((len(content & row.items()), key) for key, content in left.items())
            if 2 * shared > len(row):
                del left[key]
                yield position, key
