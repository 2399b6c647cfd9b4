"""xlsx, streamed.

The libraries either build a whole worksheet before its size can be checked, or hand over an error or a formula that
was never calculated as an empty cell. Either would lose readings without a word, so the few parts needed are read here.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import lru_cache
from xml.parsers import expat

from standards.engine.problems import refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.grids import (
    DAMAGED,
    MAX_CELL_LENGTH,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_UNPACKED_BYTES,
    MAX_WORKSHEETS,
    Budget,
    Grid,
    Progress,
    too_many_cells,
    trimmed,
)

SIGNATURE = b"PK\x03\x04"
# How a damaged archive or part shows itself.
FAULTS = (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, OSError, RuntimeError)

Attributes = dict[str, str]

_CHUNK_BYTES = 2**20
_MAX_DEPTH = 64
_MAX_LISTED = 200_000
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_UNPACKS_TOO_LARGE = Text("工作簿解压后不能超过 {most} MB。", "A workbook may unpack to at most {most} MB.").format(
    most=MAX_UNPACKED_BYTES // 2**20
)


def read(content: bytes, progress: Progress) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _Book(archive, progress).grids()
    except FAULTS:
        raise refusal(DAMAGED) from None


class _Book:
    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        self.archive, self.progress = archive, progress
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in archive.infolist()}
        # zipfile never unpacks more than an entry declares.
        self.size, self.unpacked = sum(part.file_size for part in archive.infolist()), 0
        if self.size > MAX_UNPACKED_BYTES:
            raise refusal(_UNPACKS_TOO_LARGE)
        self.budget = Budget()
        self.strings: list[str] = []
        self.styles: list[formats.Format] = []
        self.from_1904 = False

    def grids(self) -> list[Grid]:
        main = next((path for kind, path in self.related("").values() if kind == "officeDocument"), "")
        related, outline = self.related(main), self.elements(main, "sheet", "workbookPr")
        by_kind = dict(related.values())
        if "sharedStrings" in by_kind:
            _Strings(self).parse(by_kind["sharedStrings"])
        if "styles" in by_kind:
            self.read_styles(by_kind["styles"])
        self.from_1904 = any(attributes.get("date1904") in ("1", "true") for _tag, attributes in outline)
        sheets = [attributes for tag, attributes in outline if tag == "sheet"]
        if len(sheets) > MAX_WORKSHEETS:
            raise too_many_cells()
        grids = []
        for sheet in sheets:
            kind, path = related[{_local(name): value for name, value in sheet.items()}["id"]]
            if kind == "worksheet":
                grids.append(Grid(sheet["name"], hidden=sheet.get("state", "visible") != "visible"))
                _Worksheet(self, grids[-1]).parse(path)
        return grids

    def related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that `path` refers to, by id."""
        folder, name = posixpath.split(path)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for _tag, link in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        }

    def read_styles(self, path: str) -> None:
        codes: dict[str, str] = {}
        section = ""
        for tag, attributes in self.elements(path, "numFmt", "xf", "cellStyleXfs", "cellXfs", "dxfs"):
            if tag == "numFmt" and not section:
                codes[attributes["numFmtId"]] = attributes["formatCode"]
            elif tag == "xf" and section == "cellXfs":
                number = attributes.get("numFmtId", "0")
                self.styles.append(formats.number_format(int(number), codes.get(number)))
            elif tag != "xf":
                section = tag

    def elements(self, path: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def keep(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append((tag, attributes))
                if len(found) > _MAX_LISTED:
                    raise refusal(DAMAGED)

        _Part(self, keep).parse(path)
        return found


class _Part:
    """One XML part, fed to expat in chunks. Collects the text of <t>, <v> and <f>."""

    def __init__(self, book: _Book, start: Callable[[str, Attributes], None] | None = None) -> None:
        self.book, self.listener = book, start
        self.depth = 0
        self.text = ""
        self.value = ""
        self.phonetic = False

    def parse(self, path: str) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self.on_start, self.on_end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self.on_text, self.on_doctype
        book = self.book
        with book.archive.open(book.parts[path.lower()]) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                book.unpacked += len(chunk)
                # Several worksheets can name one part.
                if book.unpacked > MAX_UNPACKED_BYTES:
                    raise refusal(_UNPACKS_TOO_LARGE)
                parser.Parse(chunk)
                # expat reads an unfinished tag again with each chunk.
                if stream.tell() - parser.CurrentByteIndex > 4 * _CHUNK_BYTES:
                    raise refusal(DAMAGED)
                book.progress(min(book.unpacked / book.size, 1))
        parser.Parse(b"", True)

    def on_doctype(self, *_declaration: object) -> None:
        raise refusal(DAMAGED)

    def on_text(self, text: str) -> None:
        self.text += text
        if len(self.text) > 8 * MAX_CELL_LENGTH:
            raise refusal(DAMAGED)

    def on_start(self, name: str, attributes: Attributes) -> None:
        self.text = ""
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise refusal(DAMAGED)
        tag = _local(name)
        if tag == "rPh":
            self.phonetic = True
        self.start(tag, attributes)

    def on_end(self, name: str) -> None:
        self.depth -= 1
        tag = _local(name)
        if tag == "v" or (tag == "t" and not self.phonetic):
            self.value = self.value[: 8 * MAX_CELL_LENGTH] + self.text
        elif tag == "rPh":
            self.phonetic = False
        else:
            self.end(tag)

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.listener:
            self.listener(tag, attributes)

    def end(self, tag: str) -> None:
        pass


class _Strings(_Part):
    def end(self, tag: str) -> None:
        if tag == "si":
            self.book.strings.append(_unescaped(self.value))
            self.value = ""
            if len(self.book.strings) > MAX_CELLS:
                raise too_many_cells()


class _Worksheet(_Part):
    def __init__(self, book: _Book, grid: Grid) -> None:
        super().__init__(book)
        self.grid = grid
        self.row = self.column = -1
        self.cells: list[str] = []
        self.cell: Attributes = {}
        self.formula = ""
        self.is_hidden = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.cell, self.value, self.formula = attributes, "", ""
            self.column = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else self.column + 1
        elif tag == "row":
            self.row, self.column, self.cells = int(attributes.get("r", self.row + 2)) - 1, -1, []
            self.is_hidden = attributes.get("hidden") in ("1", "true")
        elif tag == "mergeCell" and (ends := _RANGE.fullmatch(attributes["ref"])):
            self.grid.merges[int(ends[2]) - 1, _column(ends[1])] = int(ends[4]) - 1, _column(ends[3])
            if len(self.grid.merges) > _MAX_LISTED:
                raise too_many_cells()

    def end(self, tag: str) -> None:
        if tag == "c" and (text := self.shown()):
            if self.column >= MAX_COLUMNS:
                raise too_many_cells()
            if self.column < len(self.cells):
                raise refusal(DAMAGED)
            self.cells += [""] * (self.column - len(self.cells))
            self.cells.append(text)
        elif tag == "f":
            self.formula = f"={self.text}"
        elif tag == "row" and self.cells:
            self.book.budget.add_row(self.grid, self.row, self.cells)
            if self.is_hidden:
                self.grid.hidden_rows.add(self.row)

    def shown(self) -> str:
        kind, book = self.cell.get("t", "n"), self.book
        if not self.value:
            # A formula may give empty text. With no result at all it is shown as it is, and so refused.
            return "" if kind == "str" else self.formula
        if kind == "n":
            style = int(self.cell.get("s", 0))
            number_format = book.styles[style] if style < len(book.styles) else formats.Format()
            return formats.shown(float(self.value), number_format, book.from_1904)
        if kind == "s":
            return book.strings[int(self.value)]
        if kind == "b":
            return "TRUE" if self.value in ("1", "true") else "FALSE"
        return _unescaped(self.value)


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@lru_cache(maxsize=MAX_COLUMNS)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(character) - 64) * 26**power for power, character in enumerate(reversed(letters))) - 1


def _unescaped(text: str) -> str:
    return trimmed(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text))
