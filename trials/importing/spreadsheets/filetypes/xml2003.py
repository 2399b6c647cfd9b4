"""Excel 2003's XML spreadsheet, which many programs export under the name .xls."""

import datetime as dt
import re
from collections.abc import Iterable

from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.filetypes import formulas
from trials.importing.spreadsheets.filetypes.building import LEAST_POINTS, PLAIN, SUPERSCRIPTS, WHITE, Builder, Look
from trials.importing.spreadsheets.filetypes.xmlparts import Attributes, Part, extended, is_on, unprefixed
from trials.importing.spreadsheets.grids import MAX_COLUMNS, Area, Grid, letter, trimmed

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"

_NAMED_FORMATS = {
    **dict.fromkeys(
        ("General Number", "Currency", "Euro Currency", "Scientific", "Yes/No", "True/False", "On/Off"), ""
    ),
    **dict.fromkeys(("Fixed", "Standard"), "0.00"),
    **dict.fromkeys(("General Date", "Long Date", "Medium Date", "Short Date"), "yyyy-mm-dd"),
    **dict.fromkeys(("Medium Time", "Short Time"), "h:mm"),
    "Long Time": "h:mm:ss",
    "Percent": "0.00%",
}
_R1C1 = re.compile(r'"[^"]*"|\bR(\[-?[0-9]{1,7}\]|[0-9]{0,7})C(\[-?[0-9]{1,5}\]|[0-9]{0,5})(?![\w(!])')


def read(chunks: Iterable[str]) -> list[Grid]:
    book = _Book()
    book.parse(chunks)
    return book.builder.finish()


class _Book(Part):
    def __init__(self) -> None:
        super().__init__()
        self.builder = Builder()
        self.styles: dict[str, Attributes] = {}
        self.style: Attributes = {}
        self.column_styles: dict[int, str] = {}
        self.row = self.column = -1
        self.line: Attributes = {}
        self.cell: Attributes = {}
        self.kind = self.value = ""
        # The open tags, from a cell's Data or Comment inwards.
        self.within: list[str] = []
        self.is_struck = False

    def start(self, tag: str, attributes: Attributes) -> None:
        given = unprefixed(attributes)
        if self.within or tag in ("Data", "Comment"):
            self._gather()
            self.kind = self.kind if self.within else given.get("Type", self.kind)
            self.within.append(tag)
        elif tag == "Cell":
            self.column = int(given.get("Index", self.column + 2)) - 1
            self.cell, self.kind, self.value, self.is_struck = given, "", "", False
        elif tag == "Row":
            self.row, self.column, self.line = int(given.get("Index", self.row + 2)) - 1, -1, given
        elif tag == "Column":
            first = int(given.get("Index", self.column + 2)) - 1
            self.column = first + int(given.get("Span", 0))
            if _is_hidden(given, "Width"):
                self.builder.hide_columns(first, self.column)
            columns = range(max(first, 0), min(self.column + 1, MAX_COLUMNS))
            self.column_styles |= dict.fromkeys(columns, given.get("StyleID", ""))
        elif tag == "Worksheet":
            self.builder.begin(given.get("Name", ""))
            self.row, self.column, self.column_styles = -1, -1, {}
        elif tag == "Style":
            self.style = self.styles[given["ID"]] = dict(self.styles.get(given.get("Parent", ""), {}))
        elif tag in ("Font", "Interior", "NumberFormat"):
            self.style |= {
                f"{tag}.{name}": given[name] for name in ("StrikeThrough", "Color", "Format") if name in given
            }
        elif tag == "Border" and given.get("Position", "").startswith("Diagonal"):
            self.style["diagonal"] = given.get("LineStyle", "None")

    def end(self, tag: str) -> None:
        if self.within:
            self._gather()
            self.within.pop()
        elif tag == "Cell":
            self._end_cell()
        elif tag == "Row":
            self.builder.end_row(self.row, hidden=_is_hidden(self.line, "Height"))
            self.row += int(self.line.get("Span", 0))
        elif tag == "Visible":
            self.builder.grid.hidden = "Hidden" in self.text

    def _gather(self) -> None:
        if "Comment" in self.within:
            self.cell["comment"] = extended(self.cell.get("comment", ""), self.text)
        elif self.within:
            self.value = extended(self.value, self.text.translate(SUPERSCRIPTS) if "Sup" in self.within else self.text)
            self.is_struck |= "S" in self.within and bool(self.text.strip())

    def _end_cell(self) -> None:
        cell, text, number = (self.row, self.column), trimmed(self.value), None
        name = self.cell.get("StyleID") or self.line.get("StyleID") or self.column_styles.get(self.column)
        style = self.styles.get(name or "Default", {})
        code = style.get("NumberFormat.Format", "")
        number_format = formats.number_format(0, _NAMED_FORMATS.get(code, code))
        if self.kind == "Number" and formats.STORED.fullmatch(text):
            number = float(text)
            text = formats.shown(number, number_format, from_1904=False)
        elif self.kind == "DateTime" and text:
            number = _day_number(dt.datetime.fromisoformat(text).replace(tzinfo=None))
            as_time = formats.Format(is_time=True, shows_seconds=True)
            text = formats.shown(number, number_format if number_format.is_time else as_time, from_1904=False)
        elif self.kind == "Boolean":
            text = "TRUE" if text == "1" else "FALSE"
        if (written := self.cell.get("Formula")) and (text or self.kind != "String"):
            written = _R1C1.sub(self._as_a1, written[: formulas.MAX_LENGTH])
            self.builder.formula(cell, formulas.parse(written), is_calculated=bool(text))
            text = text or written
        self.builder.put(*cell, text, _look(style) | Look(struck=self.is_struck, masked=number_format.hides(number)))
        self.builder.comment(cell, self.cell.get("comment", ""))
        self.column += int(self.cell.get("MergeAcross", 0))
        self.builder.merge(Area(*cell, self.row + int(self.cell.get("MergeDown", 0)), self.column))

    def _as_a1(self, found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        row, column = (
            int(part) - 1 if part.isdigit() else own + int(part.strip("[]") or 0)
            for part, own in ((found[1], self.row), (found[2], self.column))
        )
        return f"{letter(max(column, 0))}{row + 1}"


def _is_hidden(line: Attributes, size: str) -> bool:
    return is_on(line, "Hidden") or float(line.get(size, LEAST_POINTS)) < LEAST_POINTS


def _look(style: Attributes) -> Look:
    if not style:
        return PLAIN
    return Look(
        struck=is_on(style, "Font.StrikeThrough"),
        diagonal=style.get("diagonal", "None") != "None",
        faint=style.get("Font.Color", "").lower() == style.get("Interior.Color", f"#{WHITE}").lower(),
    )


def _day_number(moment: dt.datetime) -> float:
    """A length of time is saved as a moment after 31 December 1899, in a calendar that has a 29 February 1900."""
    return (moment - dt.datetime(1899, 12, 31)) / dt.timedelta(days=1) + (moment >= dt.datetime(1900, 3, 1))
