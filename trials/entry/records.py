"""Between the cells that are stored and the record that the engine judges."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any, NamedTuple

from django.db import connection
from django.db.models import QuerySet

from standards.engine.calculating.record import FORMAT, Record, parse_record
from standards.engine.long_rows import one_of
from standards.engine.pack.fields import cell_parser
from standards.engine.pack.row_forms import SKIPPED
from standards.engine.pack.rows import as_weighed, compared_in_a_row, row_problems, with_nets
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.problems import Problem
from trials.entry import cells, setup
from trials.entry.cells import Cell, Point
from trials.models import Inspection, Reading

Row = dict[str, Any]
# A sample, and the name of a sheet of its own.
Owned = tuple[int, str]


class Version(NamedTuple):
    """One value that a cell has had."""

    pk: int
    cell: Cell
    value: str


class Finished(NamedTuple):
    """One machine's sheet: its rows in record form, the key of each, and what is wrong with those left out."""

    rows: Sequence[Row]
    keys: Sequence[str]
    unfinished: list[dict[str, Any]]


@dataclass
class Assembled:
    record: dict[str, Any]
    # Half-typed or self-contradicting rows: kept in the cells, but left out of the record.
    unfinished: list[dict[str, Any]] = field(default_factory=list)
    # By sample and sheet, the key of each row that is in the record.
    row_keys: dict[Owned, Sequence[str]] = field(default_factory=dict)


def history(inspection: Inspection) -> list[Version]:
    """Every write up to the revision that `inspection` was loaded with, oldest first."""
    return versions(inspection.readings.filter(revision__lte=inspection.revision))


def versions(readings: QuerySet[Reading]) -> list[Version]:
    """Oldest first. Taken row by row, with each text kept once, a logger's series needs half the memory."""
    texts: dict[str, str] = {}
    once = texts.setdefault
    with connection.cursor() as cursor:
        cursor.execute(*readings.values_list("pk", *Cell._fields, "value").query.sql_with_params())
        found = [
            Version(pk, Cell(sample, once(sheet, sheet), once(row, row), once(column, column)), once(value, value))
            for pk, sample, sheet, row, column, value in cursor
        ]
    return sorted(found, key=itemgetter(0))


def newest(versions: Iterable[Version]) -> dict[Cell, str]:
    """The value of every filled cell, in the order first written."""
    values = {version.cell: version.value for version in versions}
    return {cell: value for cell, value in values.items() if value}


def current_cells(inspection: Inspection) -> dict[Cell, str]:
    return newest(history(inspection))


def assemble(
    inspection: Inspection, values: Mapping[Cell, str] | None = None, ready: Mapping[Owned, Finished] | None = None
) -> Assembled:
    """`values` saves loading the current cells again, for a caller that has them. They lack the `ready` sheets."""
    pack = inspection.pack
    record = {"format": FORMAT, "standard": pack.key, "kind": inspection.kind}
    if inspection.manufacturer:
        record["manufacturer"] = inspection.manufacturer.name
    samples: list[dict[str, Any]] = [
        {
            **({"serial": sample.serial} if sample.serial else {}),
            **({"details": {"made_on": sample.made_on.isoformat()}} if sample.made_on else {}),
        }
        for sample in inspection.samples.all()
    ]
    outline = {**record, **inspection.setup, "site": {}, "sheets": {}, "samples": samples}
    return filled(pack, outline, current_cells(inspection) if values is None else values, ready)


def parsed(pack: Pack, record: Mapping[str, Any]) -> Record:
    """For the engine. Until the product is declared nobody knows which limits apply, so it is given no readings."""
    if not (lacking := setup.undeclared(pack, record["product"])):
        return parse_record(pack, record)
    return parse_record(pack, filled(pack, record, {}).record, lacking)


def filled(
    pack: Pack, outline: Mapping[str, Any], values: Mapping[Cell, str], ready: Mapping[Owned, Finished] | None = None
) -> Assembled:
    """A record without readings, with these put in. It needs no database."""
    samples = [{**sample, "sheets": {}, "measures": {}, "checks": {}} for sample in outline["samples"]]
    assembled = Assembled({**outline, "site": {}, "sheets": {}, "samples": samples})
    owners = [assembled.record, *samples]
    sheets: dict[Owned, dict[str, Row]] = defaultdict(lambda: defaultdict(dict))
    for cell, value in _parsed_cells(pack, values):
        if cell.sheet in pack.sheets:
            sheets[cell.sample, cell.sheet][cell.row][cell.column] = value
        else:
            _container(owners[cell.sample], cell)[cell.column] = value
    finished = {owned: _finished(pack, owned, rows) for owned, rows in sheets.items()} | dict(ready or {})
    for sample, owner in enumerate(owners):
        for name in pack.sheets:
            if own := finished.get((sample, name)):
                assembled.unfinished += own.unfinished
                if own.rows:
                    owner["sheets"][name], assembled.row_keys[sample, name] = own.rows, own.keys
    return assembled


def finished_sheet(pack: Pack, owned: Owned, values: Mapping[Cell, str]) -> Finished:
    """From the cells of that sheet alone."""
    rows: dict[str, Row] = defaultdict(dict)
    for cell, value in _parsed_cells(pack, values):
        rows[cell.row][cell.column] = value
    return _finished(pack, owned, rows)


def _parsed_cells(pack: Pack, values: Mapping[Cell, str]) -> Iterator[tuple[Cell, Any]]:
    columns: dict[tuple[str, str], tuple[Callable[[str], Any], dict[str, Any]]] = {}
    for cell, text in values.items():
        if (column := columns.get((cell.sheet, cell.column))) is None:
            cell_field = cells.field_at(pack, cell)
            assert cell_field is not None, f"{cell} is not in the pack {pack.key}"
            column = columns[cell.sheet, cell.column] = cell_parser(cell_field), {}
        parse, known = column
        if (value := known.get(text)) is None:
            value = known[text] = parse(text)
        yield cell, value


def parsed_rows(sheet: Sheet, stored: Mapping[str, Mapping[str, str]]) -> dict[str, Row]:
    """From the stored text of their cells. Raises Invalid."""
    fields = cells.NUMBERING_FIELDS | sheet.columns
    parsers = {name: cell_parser(fields[name]) for name in set().union(*stored.values())}
    return {key: {name: parsers[name](text) for name, text in row.items()} for key, row in stored.items()}


def finished_rows(sheet: Sheet, rows: Mapping[str, Row], *, is_sequence: bool) -> list[Row]:
    """A sheet's finished rows in record form, from their parsed cells."""
    finished = {key: row for key, row, problems in _checked(sheet, rows) if not problems}
    return _with_skips(finished, finished.values()) if is_sequence else list(finished.values())


def amended(sheet: Sheet, assembled: Assembled, owned: Owned, changes: Mapping[str, Row]) -> list[Row] | None:
    """A sheet's rows with some parsed cells changed. None unless each of those rows stays finished where it is."""
    positions = {key: position for position, key in enumerate(assembled.row_keys.get(owned, ())) if key in changes}
    if sheet.tares or len(positions) < len(changes):
        return None
    sample, name = owned
    rows = list([assembled.record, *assembled.record["samples"]][sample]["sheets"][name])
    for key, position in positions.items():
        rows[position] = rows[position] | changes[key]
        if row_problems(sheet, rows[position]):
            return None
    return rows


def _with_skips(keys: Iterable[str], rows: Iterable[Row]) -> list[Row]:
    """Where a formula looks at the previous row, the engine must know that two rows are not neighbours."""
    latest: dict[tuple[int, str], int] = {}
    found = []
    for (condition, group, number), row in zip(map(Point.of, keys), rows, strict=True):
        skipped = number - 1 - latest.get((condition, group), 0)
        latest[condition, group] = number
        found.append(row | {SKIPPED: skipped} if skipped else row)
    return found


def placed(deviation: Mapping[str, Any], assembled: Assembled) -> dict[str, Any]:
    """The engine's deviation or gap, with the cell of each of its spots that is one.

    The engine counts the record's rows, which leave out the half-typed ones, so an index is no row's key.
    """
    if "spots" not in deviation:
        return _with_cell(deviation, assembled) if "index" in deviation else dict(deviation)
    return {**deviation, "spots": [_with_cell(spot, assembled) for spot in deviation["spots"]]}


def _with_cell(spot: Mapping[str, Any], assembled: Assembled) -> dict[str, Any]:
    if "fact" in spot:
        return dict(spot)
    sample, sheet = spot.get("sample", 0), spot.get("sheet") or spot["name"]
    if "index" not in spot:
        return {**spot, "cell": Cell(sample, sheet, spot.get("row", ""), spot["column"])}
    # A machine with no rows of its own on a shared sheet has the site's.
    sample = sample if (sample, sheet) in assembled.row_keys else 0
    key = one_of(assembled.row_keys[sample, sheet], spot["index"])
    return {**spot, "cell": Cell(sample, sheet, key, spot["column"])}


def cells_of_record(pack: Pack, data: Mapping[str, Any]) -> dict[Cell, Any]:
    """Every reading of a record that the engine has parsed."""
    found: dict[Cell, Any] = {}
    for sample, owner in enumerate([data, *data["samples"]]):
        for name, rows in owner.get("sheets", {}).items():
            found |= cells_of_rows(pack.sheets[name], sample, name, rows)
        details = owner.get("details", {})
        singles = {sheet: owner.get(sheet[1:], {}) for sheet in (cells.SITE, cells.MEASURES, cells.CHECKS)}
        for sheet, values in (singles | {cells.REMARKS: details.get("remarks", {})}).items():
            found |= {Cell(sample, sheet, "", column): value for column, value in values.items()}
        for row, values in details.get("about", {}).items():
            found |= {Cell(sample, cells.ABOUT, row, column): value for column, value in values.items()}
    return found


def cells_of_rows(sheet: Sheet, sample: int, name: str, rows: Iterable[Mapping[str, Any]]) -> dict[Cell, Any]:
    """Rows in record form, numbered from 1 within each condition and group."""
    found: dict[Cell, Any] = {}
    counts: Counter[tuple[int, str]] = Counter()
    in_key = cells.address_columns(sheet)
    for row in rows:
        condition = row.get("condition", 1) if "condition" in in_key else 1
        group = str(row.get(sheet.group, 1)) if sheet.group and sheet.group in in_key else ""
        row = dict(row)
        counts[condition, group] += 1 + (0 if SKIPPED in sheet.columns else row.pop(SKIPPED, 0))
        number = counts[condition, group]
        key = str(number) if sheet.log else Point(condition, group, number).row
        stored = as_weighed(sheet, row).items()
        found |= {Cell(sample, name, key, column): value for column, value in stored if column not in in_key}
    return found


def _container(owner: dict[str, Any], cell: Cell) -> dict[str, Any]:
    name = cell.sheet[1:]
    if cell.sheet not in (cells.ABOUT, cells.REMARKS):
        return owner[name]
    container = owner.setdefault("details", {}).setdefault(name, {})
    return container.setdefault(cell.row, {}) if cell.sheet == cells.ABOUT else container


def _finished(pack: Pack, owned: Owned, rows: Mapping[str, Row]) -> Finished:
    (sample, name), finished, keys, unfinished = owned, [], [], []
    for key, row, problems in _checked(pack.sheets[name], rows):
        if problems:
            causes = [{"column": problem.place, "message": problem.message.as_dict()} for problem in problems]
            place = f"{f'samples[{sample - 1}].' if sample else ''}sheets.{name}[{key}]"
            unfinished.append({"place": place, "sample": sample, "sheet": name, "row": key, "problems": causes})
        else:
            keys.append(key)
            finished.append(row)
    return Finished(_with_skips(keys, finished) if name in pack.sequences.on_sheet else finished, keys, unfinished)


def _checked(sheet: Sheet, rows: Mapping[str, Row]) -> Iterator[tuple[str, Row, list[Problem]]]:
    """Each row in record form, with what is wrong with it."""
    ordered = rows.items() if sheet.log else _in_order(sheet, rows)
    if compared_in_a_row(sheet):
        weighed = ((key, with_nets(sheet, row)) for key, row in ordered)
        yield from ((key, row, row_problems(sheet, row)) for key, row in weighed)
        return
    by_columns: dict[tuple[str, ...], list[Problem]] = {}
    for key, row in ordered:
        if (columns := tuple(row)) not in by_columns:
            by_columns[columns] = row_problems(sheet, row)
        yield key, row, by_columns[columns]


def _in_order(sheet: Sheet, rows: Mapping[str, Row]) -> Iterator[tuple[str, Row]]:
    series: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for key in rows:
        start, _slash, number = key.rpartition("/")
        series[start].append((int(number), key))
    firsts = {start: Point.of(f"{start}/1") for start in series}
    several_conditions = any(point.condition != 1 for point in firsts.values())
    for start, point in sorted(firsts.items(), key=lambda pair: pair[1].order):
        address: Row = {"condition": point.condition} if several_conditions else {}
        if sheet.group:
            address[sheet.group] = point.group if sheet.group == "layer" else int(point.group)
        for _number, key in sorted(series[start], key=itemgetter(0)):
            yield key, address | rows[key]
