"""xlsx, streamed.

The libraries either build a whole worksheet before its size can be checked, or hand over an error or a formula that
was never calculated as an empty cell. Either would lose readings without a word, so the few parts needed are read here.
"""

import posixpath
import re
import sys

from standards.engine.problems import refusal
from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.filetypes import formulas
from trials.importing.spreadsheets.filetypes.building import LEAST_POINTS, MAX_LISTED, SUPERSCRIPTS, Builder
from trials.importing.spreadsheets.filetypes.xlsx_names import Names
from trials.importing.spreadsheets.filetypes.xlsx_styles import Style, Styles
from trials.importing.spreadsheets.filetypes.xmlparts import Archive, Attributes, Part, extended, is_on, unprefixed
from trials.importing.spreadsheets.grids import (
    DAMAGED,
    MAX_COLUMNS,
    MAX_WORKSHEETS,
    Area,
    Budget,
    Cell,
    Grid,
    column_of,
    too_many_cells,
    trimmed,
)

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_POINTS_A_CHARACTER = 5.25
_UNSTYLED = Style()


def read(archive: Archive) -> list[Grid]:
    return _Book(archive).grids()


class _Book:
    def __init__(self, archive: Archive) -> None:
        self.archive, self.builder = archive, Builder()
        self.strings, self.styles, self.names = _Strings(self.builder.budget), Styles(), Names()
        self.from_1904 = False
        # A program that cannot calculate saves 0 for every formula, and asks Excel to calculate when it opens the file.
        self.may_be_uncalculated = False
        self.zeros: list[tuple[Grid, Cell, str]] = []

    def grids(self) -> list[Grid]:
        main = next((path for kind, path in self.related("").values() if kind == "officeDocument"), "")
        related, outline = self.related(main), self.elements(main, "sheet", "workbookPr", "calcPr", "definedName")
        for kind, path in dict(related.values()).items():
            if part := {"sharedStrings": self.strings, "styles": self.styles}.get(kind):
                part.parse(self.archive.chunks(path))
        self.from_1904 = any(is_on(attributes, "date1904") for _tag, attributes in outline)
        self.may_be_uncalculated = any(is_on(attributes, "fullCalcOnLoad") for _tag, attributes in outline)
        self.names.defined = {
            name["name"].casefold(): name["text"]
            for tag, name in outline
            if tag == "definedName" and not name["name"].startswith("_xl") and len(name["text"]) < 200
        }
        listed = [unprefixed(attributes) for tag, attributes in outline if tag == "sheet"]
        if len(listed) > MAX_WORKSHEETS:
            raise too_many_cells()
        sheets = [(sheet, related[sheet["id"]][1]) for sheet in listed if related[sheet["id"]][0] == "worksheet"]
        for sheet, path in sheets:
            for table in self.attached(path, "table"):
                self.read_table(sheet["name"], table)
        for sheet, path in sheets:
            self.builder.begin(sheet["name"], hidden=sheet.get("state", "visible") != "visible")
            _Worksheet(self).parse(self.archive.chunks(path))
            for comments in (*self.attached(path, "comments"), *self.attached(path, "threadedComment")):
                _Comments(self.builder).parse(self.archive.chunks(comments))
        grids = self.builder.finish()
        for grid, cell, text in self.zeros if self.may_be_uncalculated else ():
            if grid.formulas[cell].blanks != "all":
                grid.rows[cell[0]][cell[1]] = text
                grid.formulas[cell] = grid.formulas[cell]._replace(is_calculated=False)
        return grids

    def related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that `path` refers to, by id."""
        folder, name = posixpath.split(path)
        links = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _tag, link in (self.elements(links, "Relationship") if links in self.archive else ())
        }

    def attached(self, path: str, wanted: str) -> list[str]:
        return [part for kind, part in self.related(path).values() if kind == wanted and part in self.archive]

    def read_table(self, worksheet: str, path: str) -> None:
        *columns, (_tag, table) = self.elements(path, "table", "tableColumn")
        top, left, bottom, right = formulas.area_of(table["ref"])
        body = Area(
            top + int(table.get("headerRowCount", 1)), left, bottom - int(table.get("totalsRowCount", 0)), right
        )
        headings = [column["name"] for _tag, column in columns[:MAX_COLUMNS]]
        self.names.tables[table["displayName"].casefold()] = worksheet, body, headings

    def elements(self, path: str, *tags: str) -> list[tuple[str, Attributes]]:
        part = _Elements(tags, self.builder.budget)
        part.parse(self.archive.chunks(path))
        return part.found


class _Elements(Part):
    """Those with certain tags, in the order in which they end, each with its `text`."""

    def __init__(self, tags: tuple[str, ...], budget: Budget) -> None:
        super().__init__()
        self.tags, self.budget = tags, budget
        self.open: list[Attributes] = []
        self.found: list[tuple[str, Attributes]] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        self.open.append(attributes)

    def end(self, tag: str) -> None:
        attributes = self.open.pop()
        if tag in self.tags:
            self.found.append((tag, attributes | {"text": self.text}))
            self.budget.spend(sum(100 + sys.getsizeof(text) for text in self.found[-1][1].values()))
            if len(self.found) > MAX_LISTED:
                raise refusal(DAMAGED)


class _RichText(Part):
    """Gathers the runs of a text, without the phonetic ones."""

    def __init__(self) -> None:
        super().__init__()
        self.runs = ""
        self.is_struck = self.is_phonetic = self.run_is_struck = self.run_is_raised = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "rPh":
            self.is_phonetic = True
        elif tag == "strike":
            self.run_is_struck = is_on(attributes, "val", "1")
        elif tag == "vertAlign":
            self.run_is_raised = attributes.get("val") == "superscript"

    def end(self, tag: str) -> None:
        if tag == "t" and not self.is_phonetic:
            self.runs = extended(self.runs, self.text.translate(SUPERSCRIPTS) if self.run_is_raised else self.text)
            self.is_struck |= self.run_is_struck and bool(self.text.strip())
        elif tag in ("r", "rPh"):
            self.is_phonetic = self.run_is_struck = self.run_is_raised = False

    def take(self) -> tuple[str, bool]:
        """The text so far, and whether any of it is struck out."""
        taken = _unescaped(self.runs), self.is_struck
        self.runs, self.is_struck = "", False
        return taken


class _Strings(_RichText):
    def __init__(self, budget: Budget) -> None:
        super().__init__()
        self.texts: list[str] = []
        self.struck: set[int] = set()
        self.budget = budget

    def end(self, tag: str) -> None:
        if tag != "si":
            super().end(tag)
            return
        text, is_struck = self.take()
        if is_struck:
            self.struck.add(len(self.texts))
        self.texts.append(text)
        self.budget.spend(sys.getsizeof(text) + (100 if is_struck else 16))


class _Comments(_RichText):
    def __init__(self, builder: Builder) -> None:
        super().__init__()
        self.builder = builder
        self.cell: Cell = (0, 0)
        self.earlier = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("comment", "threadedComment"):
            self.cell = formulas.area_of(attributes["ref"])[:2]
            self.earlier = self.builder.grid.comments.get(self.cell, "") if "parentId" in attributes else ""
        super().start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag == "text":
            self.builder.comment(self.cell, f"{self.earlier}\n{self.take()[0] or self.text}")
        super().end(tag)


class _Worksheet(_RichText):
    def __init__(self, book: _Book) -> None:
        super().__init__()
        self.book, self.builder, self.styles = book, book.builder, book.styles.found
        self.row = self.column = -1
        self.is_hidden = self.row_is_struck = False
        self.struck_columns: set[int] = set()
        self.cell: Attributes = {}
        self.value: str | None = None
        self.formula: Attributes | None = None
        self.shared: dict[str, tuple[Cell, formulas.Source, str]] = {}
        # The last array formula that began in each column.
        self.arrays: dict[int, tuple[Area, formulas.Source]] = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.cell, self.value, self.formula = attributes, None, None
            self.column = column_of(attributes["r"].rstrip("0123456789")) if "r" in attributes else self.column + 1
        elif tag == "v":
            pass
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            self.is_hidden = is_on(attributes, "hidden") or float(attributes.get("ht", LEAST_POINTS)) < LEAST_POINTS
            self.row_is_struck = self._strikes(attributes.get("s"))
        elif tag == "f":
            self.formula = attributes
        elif tag == "col":
            first, last = int(attributes["min"]) - 1, int(attributes["max"]) - 1
            if is_on(attributes, "hidden") or float(attributes.get("width", 9)) * _POINTS_A_CHARACTER < LEAST_POINTS:
                self.builder.hide_columns(first, last)
            if self._strikes(attributes.get("style")):
                self.struck_columns.update(range(max(first, 0), min(last + 1, MAX_COLUMNS)))
        elif tag == "mergeCell" and re.fullmatch("[A-Z]+[0-9]+:[A-Z]+[0-9]+", attributes["ref"]):
            self.builder.merge(formulas.area_of(attributes["ref"]))
        else:
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag == "v":
            self.value = self.text
        elif tag == "c":
            self._end_cell()
        elif tag == "row":
            self.builder.end_row(self.row, hidden=self.is_hidden)
        elif tag == "f" and self.formula is not None:
            self.formula["text"] = self.text
        else:
            super().end(tag)

    def _strikes(self, style: str | None) -> bool:
        return style is not None and self.styles.get(style, _UNSTYLED).look.struck

    def _end_cell(self) -> None:
        kind, value, style = self.cell.get("t", "n"), self.value, self.cell.get("s", "0")
        number_format, look = self.styles.get(style, _UNSTYLED)
        number, is_struck = None, False
        # Some programs write a value both ways.
        inline = self.take() if self.runs else None
        if inline and (kind == "inlineStr" or not value):
            text, is_struck = inline
        elif not value:
            text = ""
        elif kind == "n":
            number = float(value)
            text = formats.shown(number, number_format, self.book.from_1904)
        elif kind == "s":
            text, is_struck = self.book.strings.texts[int(value)], int(value) in self.book.strings.struck
        elif kind == "b":
            text = "TRUE" if value in ("1", "true") else "FALSE"
        else:
            text = _unescaped(value)
        if self.formula is not None:
            text = self._with_formula(self.formula, text, number, gives_nothing=kind == "str" and value is not None)
        elif text and (array := self.arrays.get(self.column)) and self.row <= array[0].bottom:
            self.builder.formula((self.row, self.column), array[1].element(array[0], self.row, self.column))
        if is_struck or (style == "0" and (self.row_is_struck or self.column in self.struck_columns)):
            look = look._replace(struck=True)
        if number_format.hidden and number_format.hides(number):
            look = look._replace(masked=True)
        self.builder.put(self.row, self.column, text, look)

    def _with_formula(self, formula: Attributes, result: str, number: float | None, *, gives_nothing: bool) -> str:
        """The cell's text. A formula with no result at all is shown as it is written, and so refused."""
        book, cell, written = self.book, (self.row, self.column), f"={formula['text']}"
        if not formula["text"] and formula.get("si") in self.shared:
            first, source, written = self.shared[formula["si"]]
            source = source.filled(self.row - first[0], self.column - first[1])
        else:
            source = formulas.parse(book.names.spelled_out(formula["text"], self.row))
            if formula.get("t") == "shared":
                self.shared[formula.get("si", "")] = cell, source, written
            elif formula.get("t") == "array" and ":" in formula.get("ref", ""):
                area = formulas.area_of(formula["ref"])
                self.arrays |= dict.fromkeys(range(area.left, min(area.right + 1, MAX_COLUMNS)), (area, source))
                source = source.element(area, *cell)
        if not result and gives_nothing:
            return ""
        self.builder.formula(cell, source, is_calculated=bool(result))
        if result and number != 0:
            book.may_be_uncalculated = False
        elif result and book.may_be_uncalculated:
            book.zeros.append((self.builder.grid, cell, written))
        return result or written


def _unescaped(text: str) -> str:
    return trimmed(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text))
