"""The binary workbooks of Excel 97 to 2003, which WPS also writes as .et."""

import io
import re
import struct
from collections.abc import Iterator
from typing import Any

from standards.engine.problems import Invalid, refusal
from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.filetypes import foreign, formulas
from trials.importing.spreadsheets.filetypes.building import LEAST_POINTS, SUPERSCRIPTS, Builder, Look, style_of
from trials.importing.spreadsheets.grids import DAMAGED, MAX_WORKSHEETS, Area, Cell, Grid, too_many_cells, trimmed

SIGNATURE = b"\xd0\xcf\x11\xe0"

_TWIPS_A_POINT, _WIDTH_A_POINT = 20, 49
_FORMULA, _SHARED_FORMULA, _BEGINNING, _END = 0x0006, 0x04BC, 0x0809, 0x000A
_SHARED_TEXTS = 0x00FC
# The records that begin with a row and a column. Of those with a run of cells, the bytes that each cell has.
_BLANKS = {0x0201: 0, 0x00BE: 2}
_CELLS = {**_BLANKS, 0x00BD: 6, **dict.fromkeys((_FORMULA, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E), 0)}
_TEXT_BYTES, _PLACE_BYTES, _NUMBER_BYTES, _ROW_BYTES = 90, 12, 32, 500
_POINTS_TO_SHARED = b"\x01"
_DISTANT_RANGE = re.compile(rb"([\x3b\x5b\x7b].\0.{5})[\0\x40\x80\xc0](.)[\0\x40\x80\xc0]", re.DOTALL)
_WHITE = (255, 255, 255)


def read(content: bytes) -> list[Grid]:
    import xlrd

    # A protected xlsx is wrapped in the same container as an xls.
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise refusal(foreign.PASSWORD)
    try:
        builder = Builder()
        builder.budget.spend(_room_for_xlrd(_stream(content)))
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        if book.nsheets > MAX_WORKSHEETS:
            raise too_many_cells()
        styles = [_style(book, style) for style in book.xf_list]
        for index in range(book.nsheets):
            _read_worksheet(book, index, styles, builder)
        return builder.finish()
    except Invalid:
        raise
    except Exception as error:  # xlrd meets a damaged file with errors of every kind
        cause = foreign.PASSWORD if "encrypted" in str(error) else foreign.in_container(content)
        raise refusal(cause or DAMAGED) from None


def _stream(content: bytes) -> bytes:
    """In a small damaged file the chain of sectors can lead back into itself, and xlrd would follow it for ever."""
    from xlrd.compdoc import CompDoc

    container = CompDoc(content, logfile=io.StringIO())
    for stream in container.dirlist:
        if stream.name.lower() in ("workbook", "book") and stream.tot_size < container.min_size_std_stream:
            sector, seen = stream.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise refusal(DAMAGED)
                seen.add(sector)
                sector = container.SSAT[sector]
    return container.get_named_stream("Workbook") or container.get_named_stream("Book") or b""


def _room_for_xlrd(stream: bytes) -> int:
    """It holds the shared texts and a whole worksheet, before any cell can be counted."""
    position = shared = largest = own = 0
    widths: dict[int, int] = {}
    while position + 12 <= len(stream):
        kind, length, row, column, count = struct.unpack_from("<4HI", stream, position)
        if kind == _SHARED_TEXTS:
            shared += _TEXT_BYTES * min(count, len(stream) // 3)
        elif kind in _CELLS:
            cells = max((length - 6) // _CELLS[kind], 1) if _CELLS[kind] else 1
            added = max(column + cells - widths.get(row, 0), 0)
            own += _PLACE_BYTES * added + (0 if kind in _BLANKS else _NUMBER_BYTES * cells)
            own += 0 if row in widths else _ROW_BYTES
            widths[row], largest = widths.get(row, 0) + added, max(largest, own)
        elif kind == _END:
            widths, own = {}, 0
        position += 4 + length
    return len(stream) + shared + largest


def _style(book: Any, style: Any) -> tuple[formats.Format, Look]:
    code = book.format_map[style.format_key].format_str if style.format_key in book.format_map else None
    font, border, fill = book.font_list[style.font_index], style.border, style.background
    ink = book.colour_map.get(font.colour_index)
    paper = book.colour_map.get(fill.pattern_colour_index) if fill.fill_pattern else _WHITE
    diagonal = bool(border.diag_line_style and (border.diag_up or border.diag_down))
    colours = ink if ink and any(ink) else "", "" if paper == _WHITE else paper
    look = Look(struck=bool(font.struck_out), diagonal=diagonal, faint=ink is not None and ink == paper)
    look = look._replace(style=style_of(*colours, italic=bool(font.italic), bold=bool(font.bold)))
    return formats.number_format(style.format_key, code), look


def _read_worksheet(book: Any, index: int, styles: list[tuple[formats.Format, Look]], builder: Builder) -> None:
    import xlrd

    sheet = book.sheet_by_index(index)
    builder.begin(sheet.name, hidden=bool(sheet.visibility))
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            (number_format, look), number = styles[cell.xf_index], None
            if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                number, text = cell.value, formats.shown(cell.value, number_format, bool(book.datemode))
            elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                text = "TRUE" if cell.value else "FALSE"
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                text = xlrd.error_text_from_code[cell.value]
            else:
                text, is_struck = _rich_text(book, cell.value, sheet.rich_text_runlist_map.get((row, column), []))
                look |= Look(struck=is_struck)
            builder.put(row, column, text, look._replace(masked=True) if number_format.hides(number) else look)
        line = sheet.rowinfo_map.get(row)
        is_flat = line and line.height_mismatch and line.height < LEAST_POINTS * _TWIPS_A_POINT
        builder.end_row(row, hidden=bool(line and (line.hidden or is_flat)))
    for column, line in sheet.colinfo_map.items():
        if line.hidden or line.width < LEAST_POINTS * _WIDTH_A_POINT:
            builder.hide_columns(column, column)
    for top, bottom, left, right in sheet.merged_cells:
        builder.merge(Area(top, left, bottom - 1, right - 1))
    for cell, note in sheet.cell_note_map.items():
        builder.comment(cell, note.text)
    for (row, column), text in _formulas(book, index):
        if row < len(builder.grid.rows) and builder.grid.text(row, column):
            builder.formula((row, column), formulas.parse(text))
    book.unload_sheet(index)


def _rich_text(book: Any, text: str, runs: list[tuple[int, int]]) -> tuple[str, bool]:
    is_struck = False
    for (start, index), (end, _next) in zip(runs, [*runs[1:], (len(text), 0)], strict=False):
        font = book.font_list[index]
        is_struck |= bool(font.struck_out and text[start:end].strip())
        if font.escapement == 1:
            text = text[:start] + text[start:end].translate(SUPERSCRIPTS) + text[end:]
    return trimmed(text), is_struck


def _formulas(book: Any, index: int) -> Iterator[tuple[Cell, str]]:
    """xlrd gives only a formula's result, so the worksheet's records are gone through again."""
    from xlrd import formula

    if book.biff_version < 80:
        return
    compiled: dict[Cell, bytes] = {}
    shared: dict[Cell, bytes] = {}
    cell = (0, 0)
    for kind, record in _records(book.mem, book._sh_abs_posn[index]):
        if kind == _FORMULA:
            cell = struct.unpack_from("<HH", record)
            compiled[cell] = record[22 : 22 + int.from_bytes(record[20:22], "little")]
        elif kind == _SHARED_FORMULA:
            shared[cell] = record[10 : 10 + int.from_bytes(record[8:10], "little")]
    for cell, tokens in compiled.items():
        is_shared = tokens.startswith(_POINTS_TO_SHARED)
        kind = formula.FMLA_TYPE_SHARED if is_shared else formula.FMLA_TYPE_CELL
        own = shared.get(struct.unpack_from("<HH", tokens, 1), b"") if is_shared else tokens
        yield cell, _decompiled(book, own, kind, cell) or _decompiled(book, _DISTANT_RANGE.sub(_fixed, own), kind, cell)


def _decompiled(book: Any, tokens: bytes, kind: int, cell: Cell) -> str:
    from xlrd import formula

    try:
        return formula.decompile_formula(book, tokens, len(tokens), kind, *cell) or ""
    except Exception:  # xlrd does not know every kind of formula. Its result is read all the same.
        return ""


def _fixed(found: re.Match[bytes]) -> bytes:
    """xlrd fails on a range of another worksheet unless its ends are absolute."""
    return found[1] + b"\0" + found[2] + b"\0"


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """Of the worksheet that begins at `position`. A chart inside it has a beginning and an end of its own."""
    depth = 0
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, position)
        if not (depth := depth + (kind == _BEGINNING) - (kind == _END)):
            return
        yield kind, stream[position + 4 : position + 4 + length]
        position += 4 + length
