"""OpenDocument spreadsheets, packed (ods) or flat (fods)."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.filetypes import formulas
from trials.importing.spreadsheets.filetypes.building import (
    LEAST_POINTS,
    MAX_LISTED,
    SUPERSCRIPTS,
    WHITE,
    Builder,
    Look,
)
from trials.importing.spreadsheets.filetypes.xmlparts import Attributes, Part, extended, unprefixed
from trials.importing.spreadsheets.grids import MAX_COLUMNS, Area, Grid, too_many_cells, trimmed

MEDIA_TYPE = "application/vnd.oasis.opendocument.spreadsheet"

_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}
_POINTS = {"cm": 28.35, "mm": 2.835, "in": 72, "pt": 1}
_REFERENCE = re.compile(r"\[\$?((?:'[^']*'|[^].':])*)\.([^]:]+)(?::[^].]*\.([^]]+))?\]")
_DURATION = re.compile(r"P(?:([0-9]{1,6})D)?T(?:([0-9]{1,9})H)?(?:([0-9]{1,9})M)?(?:([0-9.]{1,20})S)?")
_STRIKES = ("text-line-through-style", "text-line-through-type")
_DIAGONALS = ("diagonal-bl-tr", "diagonal-tl-br")
_KEPT = (*_STRIKES, *_DIAGONALS, "text-position", "color", "background-color", "display", "row-height", "column-width")


@dataclass
class _Cell:
    given: Attributes
    column: int
    shown: str = ""
    comment: str = ""
    is_struck: bool = False
    # The tags that are open inside it, each with its style.
    within: list[tuple[str, Attributes]] = field(default_factory=list)


def read(*parts: Iterable[bytes | str]) -> list[Grid]:
    """The styles come before the content."""
    book = _Book()
    for chunks in parts:
        book.parse(chunks)
    return book.builder.finish()


class _Book(Part):
    def __init__(self) -> None:
        super().__init__()
        self.builder = Builder()
        self.styles: dict[str, Attributes] = {}
        self.style: Attributes = {}
        self.column_styles: list[str] = []
        self.row = self.column = 0
        self.line: Attributes = {}
        self.cells: list[_Cell] = []
        self.cell: _Cell | None = None

    def start(self, tag: str, attributes: Attributes) -> None:
        given = unprefixed(attributes)
        style = self.styles.get(given.get("style-name", ""), {})
        if self.cell:
            self._gather(self.cell, self.text + _SPACES.get(tag, ""))
            self.cell.within.append((tag, style))
        elif tag in _CELLS:
            self.cell = _Cell(given, self.column)
        elif tag == "table-row":
            self.line, self.column, self.cells = given, 0, []
        elif tag == "table-column":
            first, count = len(self.column_styles), _count(given, "number-columns-repeated")
            self.column_styles += [given.get("default-cell-style-name", "")] * min(count, MAX_COLUMNS - first)
            if self._is_hidden(given, "column-width"):
                self.builder.hide_columns(first, first + count - 1)
        elif tag == "table":
            self.builder.begin(given.get("name", ""), hidden=style.get("display") == "false")
            self.row, self.column_styles = 0, []
        elif self.depth == 3:
            self.style = dict(self.styles.get(given.get("parent-style-name", ""), {}))
            if tag == "style" and len(self.styles) < MAX_LISTED:
                self.styles[given.get("name", "")] = self.style
        elif tag.endswith("-properties"):
            self.style |= {name: given[name] for name in _KEPT if name in given}

    def end(self, tag: str) -> None:
        if (cell := self.cell) and cell.within:
            self._gather(cell, self.text + "\n" * (tag == "p"))
            cell.within.pop()
        elif cell:
            self.column += _count(cell.given, "number-columns-repeated")
            self.cell = None
            if cell.shown or cell.comment or cell.given.keys() & {"value-type", "formula", "number-rows-spanned"}:
                self.cells.append(cell)
                if len(self.cells) > MAX_COLUMNS:
                    raise too_many_cells()
        elif tag == "table-row":
            self._end_row()

    def _gather(self, cell: _Cell, text: str) -> None:
        tags = [tag for tag, _style in cell.within]
        if "p" not in tags:
            return
        # A comment's paragraphs lie deeper, as do those of a text box that is anchored here.
        if tags[0] != "p":
            cell.comment = extended(cell.comment, text)
            return
        styles = [style for _tag, style in cell.within]
        is_raised = any(re.match("super|[1-9]", style.get("text-position", "")) for style in styles)
        cell.shown = extended(cell.shown, text.translate(SUPERSCRIPTS) if is_raised else text)
        cell.is_struck |= bool(text.strip()) and any(_look(style).struck for style in styles)

    def _end_row(self) -> None:
        repeats, is_hidden = _count(self.line, "number-rows-repeated"), self._is_hidden(self.line, "row-height")
        for row in range(self.row, self.row + repeats):
            for cell in self.cells:
                self._put(row, cell)
            # Empty rows are repeated to the worksheet's end.
            if not self.builder.cells:
                break
            self.builder.end_row(row, hidden=is_hidden)
        self.row += repeats

    def _put(self, row: int, cell: _Cell) -> None:
        given, shown = cell.given, trimmed(cell.shown)
        text = _value(given, shown)
        written = _REFERENCE.sub(_as_a1, given.get("formula", "")[: formulas.MAX_LENGTH]).replace(";", ",")
        is_uncalculated = bool(written) and not (text or cell.shown or "value-type" in given)
        text = f"={written.partition('=')[2]}" if is_uncalculated else text
        # An empty paragraph beside a value is what its format shows of it.
        own = Look(struck=cell.is_struck, masked=bool(cell.shown) and not shown)
        for column in range(cell.column, cell.column + _count(given, "number-columns-repeated")) if text else ():
            name = given.get("style-name") or "".join(self.column_styles[column : column + 1])
            style = self.styles.get(name or self.line.get("default-cell-style-name", ""), {})
            self.builder.put(row, column, text, _look(style) | own)
            if written:
                source = formulas.parse(written.partition("=")[2])
                self.builder.formula((row, column), source, is_calculated=not is_uncalculated)
        self.builder.comment((row, cell.column), cell.comment)
        down, across = _count(given, "number-rows-spanned"), _count(given, "number-columns-spanned")
        self.builder.merge(Area(row, cell.column, row + down - 1, cell.column + across - 1))

    def _is_hidden(self, line: Attributes, size: str) -> bool:
        length = self.styles.get(line.get("style-name", ""), {}).get(size, "")
        is_flat = length[-2:] in _POINTS and float(length[:-2]) * _POINTS[length[-2:]] < LEAST_POINTS
        return is_flat or line.get("visibility", "visible") != "visible"


def _count(given: Attributes, name: str) -> int:
    return max(int(given.get(name, 1)), 1)


def _as_a1(found: re.Match[str]) -> str:
    return (f"{found[1]}!" if found[1] else "") + found[2] + (f":{found[3]}" if found[3] else "")


def _value(given: Attributes, shown: str) -> str:
    match given.get("value-type"):
        case "float" | "currency" | "percentage" as kind:
            return formats.as_displayed(float(given["value"]), shown, is_percentage=kind == "percentage")
        case "date":
            return given["date-value"].replace("T", " ").removesuffix(" 00:00:00")
        case "time" if parts := _DURATION.fullmatch(given["time-value"]):
            days = sum(
                float(part or 0) / size for part, size in zip(parts.groups(), (1, 24, 1440, 86_400), strict=True)
            )
            # Shown as 01:25, it may be minutes and seconds.
            is_hours = shown.count(":") == 1 and shown.split(":")[0].lstrip("0") == str(int(days * 24 + 1e-9)).lstrip(
                "0"
            )
            return formats.shown(days, formats.Format(is_time=True, shows_seconds=not is_hours), from_1904=False)
        case "boolean":
            return "TRUE" if given["boolean-value"] == "true" else "FALSE"
    return shown or trimmed(given.get("string-value", ""))


def _look(style: Attributes) -> Look:
    paper = style.get("background-color", "transparent").replace("transparent", f"#{WHITE}")
    return Look(
        struck=any(style.get(line, "none") != "none" for line in _STRIKES),
        diagonal=any(style.get(line, "none") != "none" for line in _DIAGONALS),
        faint=style.get("color", "").lower() == paper.lower(),
    )
