"""Between the cells that are stored and the record that the engine judges."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from standards.engine.calculating.record import FORMAT, Record, parse_record
from standards.engine.pack.fields import parse_cell
from standards.engine.pack.row_forms import SKIPPED
from standards.engine.pack.rows import as_weighed, row_problems, with_nets
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from trials.entry import cells, setup
from trials.entry.cells import Cell, Point
from trials.models import Inspection

Row = dict[str, Any]


class Version(NamedTuple):
    """One value that a cell has had."""

    pk: int
    cell: Cell
    value: str


@dataclass
class Assembled:
    record: dict[str, Any]
    # Half-typed or self-contradicting rows: kept in the cells, but left out of the record.
    unfinished: list[dict[str, Any]] = field(default_factory=list)
    # By sample and sheet, the key of each row that is in the record.
    row_keys: dict[tuple[int, str], list[str]] = field(default_factory=lambda: defaultdict(list))


def history(inspection: Inspection) -> list[Version]:
    """Every write up to the revision that `inspection` was loaded with, oldest first."""
    readings = inspection.readings.filter(revision__lte=inspection.revision).order_by("pk")
    return [Version(row[0], Cell(*row[2:]), row[1]) for row in readings.values_list("pk", "value", *Cell._fields)]


def newest(versions: Iterable[Version]) -> dict[Cell, str]:
    """The value of every filled cell, in the order first written."""
    values = {version.cell: version.value for version in versions}
    return {cell: value for cell, value in values.items() if value}


def current_cells(inspection: Inspection) -> dict[Cell, str]:
    return newest(history(inspection))


def assemble(inspection: Inspection, values: Mapping[Cell, str] | None = None) -> Assembled:
    """`values` saves loading the current cells again, for a caller that has them."""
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
    return filled(pack, outline, current_cells(inspection) if values is None else values)


def parsed(pack: Pack, record: Mapping[str, Any]) -> Record:
    """For the engine. Until the product is declared nobody knows which limits apply, so it is given no readings."""
    if not (lacking := setup.undeclared(pack, record["product"])):
        return parse_record(pack, record)
    return parse_record(pack, filled(pack, record, {}).record, lacking)


def filled(pack: Pack, outline: Mapping[str, Any], values: Mapping[Cell, str]) -> Assembled:
    """A record without readings, with these put in. It needs no database."""
    samples = [{**sample, "sheets": {}, "measures": {}, "checks": {}} for sample in outline["samples"]]
    assembled = Assembled({**outline, "site": {}, "sheets": {}, "samples": samples})
    owners = [assembled.record, *samples]
    sheets: dict[tuple[int, str], dict[str, Row]] = defaultdict(lambda: defaultdict(dict))
    for cell, text in values.items():
        cell_field = cells.field_at(pack, cell)
        assert cell_field is not None, f"{cell} is not in the pack {pack.key}"
        value = parse_cell(cell_field, text)
        if cell.sheet in pack.sheets:
            sheets[cell.sample, cell.sheet][cell.row][cell.column] = value
        else:
            _container(owners[cell.sample], cell)[cell.column] = value
    for sample, owner in enumerate(owners):
        for name, sheet in pack.sheets.items():
            if rows := list(_finished_rows(sheet, sample, name, sheets.get((sample, name), {}), assembled)):
                is_sequence = name in pack.sequences.on_sheet
                owner["sheets"][name] = _with_skips(assembled.row_keys[sample, name], rows) if is_sequence else rows
    return assembled


def rows_of(sheet: Sheet, stored: Mapping[str, Mapping[str, str]], *, is_sequence: bool = False) -> list[Row]:
    """A sheet's finished rows in record form, from the stored text of their cells. Raises Invalid."""
    fields = cells.NUMBERING_FIELDS | sheet.columns
    rows = {key: {name: parse_cell(fields[name], text) for name, text in row.items()} for key, row in stored.items()}
    finished = {key: row for key, row in _in_record_form(sheet, rows) if not row_problems(sheet, row)}
    return _with_skips(finished, finished.values()) if is_sequence else list(finished.values())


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
    return {**spot, "cell": Cell(sample, sheet, assembled.row_keys[sample, sheet][spot["index"]], spot["column"])}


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


def _finished_rows(sheet: Sheet, sample: int, name: str, rows: dict[str, Row], into: Assembled) -> Iterator[Row]:
    for key, row in _in_record_form(sheet, rows):
        if problems := row_problems(sheet, row):
            causes = [{"column": problem.place, "message": problem.message.as_dict()} for problem in problems]
            place = f"{f'samples[{sample - 1}].' if sample else ''}sheets.{name}[{key}]"
            into.unfinished.append({"place": place, "sample": sample, "sheet": name, "row": key, "problems": causes})
        else:
            into.row_keys[sample, name].append(key)
            yield row


def _in_record_form(sheet: Sheet, rows: dict[str, Row]) -> Iterator[tuple[str, Row]]:
    return ((key, with_nets(sheet, row)) for key, row in (rows.items() if sheet.log else _in_order(sheet, rows)))


def _in_order(sheet: Sheet, rows: dict[str, Row]) -> Iterator[tuple[str, Row]]:
    points = {key: Point.of(key) for key in rows}
    several_conditions = any(point.condition != 1 for point in points.values())
    for key, point in sorted(points.items(), key=lambda pair: pair[1].order):
        address: Row = {"condition": point.condition} if several_conditions else {}
        if sheet.group:
            address[sheet.group] = point.group if sheet.group == "layer" else int(point.group)
        yield key, address | rows[key]
