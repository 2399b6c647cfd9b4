"""Tables as xlsx or CSV, in which text stays text whatever it begins with."""

import csv
import datetime as dt
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from trials.importing.spreadsheets.formats import SAFE_DIGITS

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_XLSX_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_WIDEST = 60


def csv_table(headings: Sequence[Any], rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_csv_cell, headings))
    writer.writerows(map(_csv_cell, row) for row in rows)
    # Without the mark, Excel reads the file in the local code page.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def xlsx_table(headings: Sequence[Any], rows: Iterable[Sequence[Any]]) -> bytes:
    book, rows = new_book(), list(rows)
    page = book.create_sheet()
    page.freeze_panes = "A2"
    set_widths(page, [headings, *rows[:200]])
    page.append([heading_cell(page, heading) for heading in headings])
    for row in rows:
        page.append([xlsx_cell(page, value) for value in row])
    return saved(book)


def new_book() -> Any:
    from openpyxl import Workbook

    return Workbook(write_only=True)


def saved(book: Any) -> bytes:
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx_cell(page: Any, value: Any) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if value is None or isinstance(value, int | float):
        return WriteOnlyCell(page, value)
    if isinstance(value, dt.date):
        timed = isinstance(value, dt.datetime)
        cell = WriteOnlyCell(page, value.replace(tzinfo=None) if isinstance(value, dt.datetime) else value)
        cell.number_format = "yyyy-mm-dd hh:mm" if timed else "yyyy-mm-dd"
        return cell
    # A number with more digits than Excel keeps is written as text.
    if isinstance(value, Decimal) and len(value.as_tuple().digits) <= SAFE_DIGITS:
        cell = WriteOnlyCell(page, value)
        # The format is what keeps the zero of 2.50.
        if (places := -int(value.as_tuple().exponent)) > 0:
            cell.number_format = "0." + "0" * places
        return cell
    text = format(value, "f") if isinstance(value, Decimal) else str(value)
    cell = WriteOnlyCell(page, _XLSX_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", text)))
    cell.data_type, cell.number_format = "s", "@"
    return cell


def heading_cell(page: Any, value: Any) -> Any:
    from openpyxl.styles import Alignment, Font, PatternFill

    cell = xlsx_cell(page, value)
    cell.font, cell.fill = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E2F2E8")
    cell.alignment = Alignment(vertical="center", wrap_text=True)
    return cell


def set_widths(page: Any, rows: Sequence[Sequence[Any]], least: int = 10) -> None:
    from openpyxl.utils import get_column_letter

    widths: dict[int, int] = {}
    for row in rows:
        for column, value in enumerate(row, 1):
            text = str(value or "")[: 16 if isinstance(value, dt.date) else _WIDEST]
            width = sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
            widths[column] = max(widths.get(column, least), min(width + 3, _WIDEST))
    for column, width in widths.items():
        page.column_dimensions[get_column_letter(column)].width = width


def _csv_cell(value: Any) -> Any:
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, Decimal):
        return format(value, "f")
    text = value.strftime("%Y-%m-%d %H:%M") if isinstance(value, dt.datetime) else str(value)
    return f"'{text}" if _FORMULA_START.match(text) else text
