"""The binary workbooks of Excel 97 to 2003, which WPS also writes as .et."""

import io
from typing import Any

from standards.engine.problems import Invalid, refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.grids import DAMAGED, MAX_WORKSHEETS, Budget, Grid, too_many_cells, trimmed

SIGNATURE = b"\xd0\xcf\x11\xe0"

_ENCRYPTED = Text("工作簿设有密码。请另存一份不带密码的。", "The workbook has a password. Save a copy without it.")


def read(content: bytes) -> list[Grid]:
    import xlrd

    # A protected xlsx is wrapped in the same container as an xls.
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise refusal(_ENCRYPTED)
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        if book.nsheets > MAX_WORKSHEETS:
            raise too_many_cells()
        budget = Budget()
        return [_grid(book, index, budget) for index in range(book.nsheets)]
    except Invalid:
        raise
    except Exception as error:  # xlrd meets a damaged file with errors of every kind
        raise refusal(_ENCRYPTED if "encrypted" in str(error) else DAMAGED) from None


def _grid(book: Any, index: int, budget: Budget) -> Grid:
    sheet = book.sheet_by_index(index)
    grid = Grid(sheet.name, hidden=bool(sheet.visibility))
    grid.merges = {(top, left): (bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells}
    grid.hidden_rows = {row for row, details in sheet.rowinfo_map.items() if details.hidden}
    for row in range(sheet.nrows):
        budget.add_row(grid, row, [_shown(book, cell) for cell in sheet.row(row)])
    book.unload_sheet(index)
    return grid


def _shown(book: Any, cell: Any) -> str:
    import xlrd

    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        number = book.xf_list[cell.xf_index].format_key
        code = book.format_map[number].format_str if number in book.format_map else None
        return formats.shown(cell.value, formats.number_format(number, code), bool(book.datemode))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    return xlrd.error_text_from_code[cell.value] if cell.ctype == xlrd.XL_CELL_ERROR else trimmed(cell.value)
