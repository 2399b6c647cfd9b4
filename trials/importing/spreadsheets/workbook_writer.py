"""An inspection's workbook, generated from its pack: blank for the field, or filled with its readings."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from standards import kinds
from standards.engine.judging.needs import needs
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Least, Sheet
from standards.engine.text import Text
from standards.refusals import local
from trials.entry import cells, places
from trials.entry.cells import Cell, Point
from trials.entry.setup import is_asked_elsewhere
from trials.importing.spreadsheets import writing
from trials.importing.spreadsheets.grids import letter
from trials.importing.spreadsheets.workbook_layout import (
    ALL_MACHINES,
    CONFORMS,
    ITEM,
    KEY,
    MACHINE,
    MARK,
    POINT,
    REMARK,
    SETUP,
    UNIT,
    VALUE,
    YES_NO,
    flat,
    key_fields,
    setup_fields,
)

# Lines to write on, where the standard asks for no number of them.
_SPARE_ROWS = 3
_MOST_BLANK_ROWS = 2000
_FIRST_DATA_ROW = 5
_LAST_ROW = 1_048_576
# What a row may say of itself, beside its cells.
_HIDDEN, _OPTIONS = "@hidden", "@options"

Row = dict[str, Any]


def write_workbook(
    pack: Pack, outline: Mapping[str, Any], values: Mapping[Cell, str], source: Mapping[str, Any]
) -> bytes:
    """`outline` is the record without readings. `source` goes into hidden rows of the first worksheet."""
    return _Writer(pack, outline, values).write(source)


class _Writer:
    def __init__(self, pack: Pack, outline: Mapping[str, Any], values: Mapping[Cell, str]) -> None:
        self.pack, self.outline, self.book = pack, outline, writing.new_book()
        self.machines = range(1, len(outline["samples"]) + 1)
        self.least = needs(pack, outline.get("kind", kinds.usual(pack)), outline.get("product", {})).least
        self.rows: dict[str, dict[tuple[int, str], dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
        for cell, text in values.items():
            self.rows[cell.sheet][cell.sample, cell.row][cell.column] = text
        used = {self.condition(name, key) for name in pack.sheets for key in self.rows[name]}
        self.conditions = sorted({1, *used, *pack.conditions.named, *outline.get("judged_conditions", ())})

    def write(self, source: Mapping[str, Any]) -> bytes:
        pack = self.pack
        self.setup(source)
        self.singles(cells.SITE, pack.site, [0])
        for name, sheet in pack.sheets.items():
            self.sheet(name, sheet)
        self.singles(cells.MEASURES, _measures(pack), self.machines)
        self.checks()
        self.heads()
        return writing.saved(self.book)

    def setup(self, source: Mapping[str, Any]) -> None:
        values, fields = flat(self.outline), setup_fields(self.pack, len(self.machines))
        asked = [path for path in fields if path in values or not is_asked_elsewhere(self.pack, path)]
        rows = [{KEY: path, **_single(fields[path], values.get(path))} for path in asked]
        hidden = [
            {KEY: path, VALUE: str(value), _HIDDEN: True}
            for path, value in {"standard": self.pack.key, **source}.items()
        ]
        note = _("Fill in the worksheets, then import this file. Rows may be added; leave the hidden rows as they are.")
        title = f"{local(self.pack.machine)} · {self.pack.citation(get_language())}"
        self.page(SETUP, _("Inspection"), self.item_headings(), [*rows, *hidden], note, title)

    def singles(self, name: str, fields: Mapping[str, Field], machines: Iterable[int]) -> None:
        rows = [
            {MACHINE: _machine(machine), KEY: key, **_single(field, self.rows[name][machine, ""].get(key))}
            for machine in machines
            for key, field in fields.items()
        ]
        if rows:
            headings = ({} if name == cells.SITE else {MACHINE: _("Machine")}) | self.item_headings()
            self.page(name, places.sheet_label(self.pack, name), headings, rows)

    def checks(self) -> None:
        words = {cells.as_text(flag): local(word) for flag, word in CONFORMS.items()}
        rows = [
            {
                MACHINE: machine,
                ITEM: f"{check.clause} {local(check.label)}",
                VALUE: words.get(self.rows[cells.CHECKS][machine, ""].get(key, ""), ""),
                REMARK: self.rows[cells.REMARKS][machine, ""].get(key, ""),
                KEY: key,
                _OPTIONS: list(words.values()),
            }
            for machine in self.machines
            for key, check in self.pack.checks.items()
        ]
        if rows:
            remark = local(cells.ABOUT_FIELDS["remark"].label)
            headings = {MACHINE: _("Machine"), ITEM: _("Check"), VALUE: _("Result"), REMARK: remark, KEY: ""}
            self.page(cells.CHECKS, places.sheet_label(self.pack, cells.CHECKS), headings, rows)

    def heads(self) -> None:
        """The head of each paper form: who measured, when, and with what."""
        keys = [(0, cells.SITE), *((0, name) for name, sheet in self.pack.sheets.items() if sheet.shared)]
        for machine in self.machines:
            for name, sheet in self.pack.sheets.items():
                suffixes = [f"/{condition}" for condition in self.conditions] if sheet.per_condition else [""]
                keys += [(machine, name + suffix) for suffix in suffixes if not sheet.shared]
            keys += [(machine, cells.MEASURES), (machine, cells.CHECKS)]
        filled = self.rows[cells.ABOUT]
        rows = [
            {
                MACHINE: _machine(machine),
                ITEM: places.row_label(self.pack, 0, cells.ABOUT, key),
                KEY: key,
                **{name: _shown(cells.ABOUT_FIELDS[name], text) for name, text in filled[machine, key].items()},
            }
            for machine, key in dict.fromkeys([*keys, *filled])
        ]
        headings = {MACHINE: _("Machine"), ITEM: _("Sheet"), **_headings(cells.ABOUT_FIELDS), KEY: ""}
        self.page(cells.ABOUT, _("Heads of the sheets"), headings, rows, fields=cells.ABOUT_FIELDS)

    def sheet(self, name: str, sheet: Sheet) -> None:
        fields = key_fields(sheet) | sheet.columns
        rows = list(self.log_rows(name, fields) if sheet.log else self.point_rows(name, sheet, fields))
        is_tared = any(key in row for row in rows for key in sheet.tare_columns)
        wanted = {
            *(sheet if is_tared else sheet.without_tares).columns,
            sheet.group,
            *(key for row in rows for key in row),
        }
        fields = {
            key: field for key, field in fields.items() if key in wanted or (key == "condition" and sheet.per_condition)
        }
        headings = {MACHINE: _("Machine"), **_headings(fields)}
        self.page(name, local(sheet.label), headings, rows, local(sheet.instruction), fields=fields)

    def log_rows(self, name: str, fields: Mapping[str, Field]) -> Iterator[Row]:
        filled = self.rows[name]
        owners = self.owners(name)
        for machine in owners:
            for texts in (texts for (owner, _key), texts in filled.items() if owner == machine):
                yield {MACHINE: _machine(machine), **{key: _shown(fields[key], text) for key, text in texts.items()}}
            yield from [{MACHINE: _machine(machine)}] * _SPARE_ROWS

    def point_rows(self, name: str, sheet: Sheet, fields: Mapping[str, Field]) -> Iterator[Row]:
        filled = {(machine, Point.of(key)): texts for (machine, key), texts in self.rows[name].items()}
        begun = {(machine, point.condition) for machine, point in filled}
        blank = [
            (machine, Point(condition, group, number))
            for machine in self.owners(name)
            for condition in (self.conditions if sheet.per_condition else [1])
            if (machine, condition) not in begun
            for group, number in _usual_points(sheet, self.least.get(name))
        ][:_MOST_BLANK_ROWS]
        for machine, point in sorted([*filled, *blank], key=lambda key: (key[0], *_order(key[1]))):
            row: Row = {MACHINE: _machine(machine), POINT: point.number}
            row |= {"condition": point.condition} if sheet.per_condition else {}
            row |= {sheet.group: point.group if sheet.group == "layer" else int(point.group)} if sheet.group else {}
            yield row | {key: _shown(fields[key], text) for key, text in filled.get((machine, point), {}).items()}

    def owners(self, name: str) -> list[int]:
        used = {machine for machine, _key in self.rows[name]}
        return sorted(used or {0}) if self.pack.sheets[name].shared else list(self.machines)

    def condition(self, name: str, key: tuple[int, str]) -> int:
        return 1 if self.pack.sheets[name].log else Point.of(key[1]).condition

    def item_headings(self) -> dict[str, str]:
        return {ITEM: _("Item"), VALUE: _("Value"), UNIT: _("Unit"), KEY: ""}

    def page(
        self,
        name: str,
        label: str,
        headings: Mapping[str, str],
        rows: Sequence[Row],
        note: str = "",
        title: str = "",
        fields: Mapping[str, Field] | None = None,
    ) -> None:
        from openpyxl.styles import Alignment, Font

        # Excel allows 31 characters, and openpyxl may add a number to tell two apart.
        page = self.book.create_sheet(re.sub(r"[][:*?/\\'\x00-\x1f]", " ", label)[:29].strip() or name)
        page.freeze_panes = f"A{_FIRST_DATA_ROW}"
        writing.set_widths(
            page,
            [
                list(headings.values()),
                *([row.get(key) for key in headings] for row in rows[:200] if _HIDDEN not in row),
            ],
        )
        _prepare_to_print(page)
        page.row_dimensions[_FIRST_DATA_ROW - 2].hidden = True
        for index, key in enumerate(headings):
            column, field = page.column_dimensions[letter(index)], (fields or {}).get(key)
            column.hidden = key == KEY
            if key in (VALUE, REMARK) or (field and field.type in ("text", "date", "choice") and key != "layer"):
                column.width = max(column.width, 18)
            if field:
                # As text, a layer such as 5-10 does not turn into a date.
                column.number_format = "@" if field.type == "text" else "General"
                _offer(page, f"{letter(index)}{_FIRST_DATA_ROW}:{letter(index)}{_LAST_ROW}", _options(field))
        for number, row in enumerate(rows if VALUE in headings else (), _FIRST_DATA_ROW):
            page.row_dimensions[number].hidden = _HIDDEN in row
            _offer(page, f"{letter(list(headings).index(VALUE))}{number}", row.get(_OPTIONS, []))
        top = writing.xlsx_cell(page, title or label)
        top.font = Font(name="Calibri", size=14, bold=True)
        page.append([top])
        page.append([writing.xlsx_cell(page, _("Note: %(text)s") % {"text": note})] if note else [])
        page.append([f"{MARK}{name}:{key}" for key in headings])
        # Styles are what takes the time, so a logger's long series goes without.
        centred = Alignment(horizontal="center") if len(rows) <= _MOST_BLANK_ROWS else None
        for number, row in enumerate((dict(headings), *rows)):
            make = writing.xlsx_cell if number else writing.heading_cell
            line = {key: make(page, row[key]) for key in headings if key in row}
            for key in line.keys() - {ITEM, REMARK} if centred else ():
                line[key].alignment = centred
            page.append([line.get(key) for key in headings])


def _prepare_to_print(page: Any) -> None:
    from openpyxl.worksheet.properties import PageSetupProperties

    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page.page_setup.fitToHeight, page.print_options.gridLines = 0, True


def _measures(pack: Pack) -> dict[str, Field]:
    """A figure that stands beside a check is led by the check's clause, as the check is on its own worksheet."""
    clauses = {figure.name: check.clause for check in pack.checks.values() for figure in check.figures}
    led = Text("{clause} {label}", "{clause} {label}")
    return {name: field for name, field in pack.measures.items() if name not in clauses} | {
        name: pack.measures[name].model_copy(
            update={"label": led.format(clause=clause, label=pack.measures[name].label)}
        )
        for name, clause in clauses.items()
    }


def _single(field: Field, value: object) -> Row:
    shown = _shown(field, cells.as_text(value)) if value is not None else "" if field.type == "text" else None
    return {ITEM: local(field.label), VALUE: shown, UNIT: field.unit, _OPTIONS: _options(field)}


def _shown(field: Field, text: str) -> Any:
    if text in field.choices and not (field.type == "number" or len(set(_options(field))) < len(field.choices)):
        return local(field.choices[text])
    value = parse_cell(field, text)
    if isinstance(value, bool):
        return local(YES_NO[value])
    return dt.date.fromisoformat(text) if field.type == "date" else value


def _machine(number: int) -> int | str:
    return number or local(ALL_MACHINES)


def _headings(fields: Mapping[str, Field]) -> dict[str, str]:
    return {key: local(field.label) + (f" ({field.unit})" if field.unit else "") for key, field in fields.items()}


def _options(field: Field) -> list[str]:
    if field.type == "number":
        return list(field.choices)
    return [local(label) for label in (YES_NO if field.type == "flag" else field.choices).values()]


def _offer(page: Any, cell_range: str, options: Sequence[str]) -> None:
    """A drop-down list, where Excel's way of writing one can hold the options."""
    from openpyxl.worksheet.datavalidation import DataValidation

    if options and len(",".join(options)) < 250 and not re.search('[,"\x00-\x1f]', "".join(options)):
        page.data_validations.append(DataValidation("list", f'"{",".join(options)}"', sqref=cell_range))


def _usual_points(sheet: Sheet, least: Least | None) -> list[tuple[str, int]]:
    count = min((least and least.groups) or 1, _MOST_BLANK_ROWS)
    groups = sheet.group_names or [str(number + 1) if sheet.group else "" for number in range(count)]
    wanted = max(least.rows, least.offered or 0) if least else _SPARE_ROWS
    # Before the product is known, a least that depends on it says nothing.
    wanted = max(wanted, _SPARE_ROWS) if least and least.formula else wanted
    rows = min(wanted, _MOST_BLANK_ROWS // len(groups))
    return [(group, number + 1) for group in groups for number in range(rows)]


def _order(point: Point) -> tuple[int, list[int], str, int]:
    return point.condition, [int(digits) for digits in re.findall("[0-9]+", point.group)], point.group, point.number
