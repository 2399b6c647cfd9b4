import csv
import datetime as dt
import io
from decimal import Decimal

import openpyxl
import pytest

from frontend.downloads import export_table
from stations.errors import Refused

NEW_YEAR = dt.datetime(2026, 12, 31, 16, 30, tzinfo=dt.UTC)
ROW = ["=1+1", "@SUM(A1)", "#N/A", "007", Decimal("-2.50"), 0, None, NEW_YEAR]


def test_text_is_never_a_formula_in_xlsx():
    response = export_table("清单\n", ["=heading"], [ROW], "xlsx")
    headings, row = openpyxl.load_workbook(io.BytesIO(response.content)).active.rows
    assert [cell.value for cell in row] == [*ROW[:4], -2.5, 0, None, dt.datetime(2027, 1, 1, 0, 30)]
    assert {cell.data_type for cell in (headings[0], *row[:4])} == {"s"}
    assert (
        response["Content-Disposition"]
        == "attachment; filename=\"tilth.xlsx\"; filename*=utf-8''%E6%B8%85%E5%8D%95_.xlsx"
    )


def test_text_is_never_a_formula_in_csv():
    content = export_table("list", ["=heading"], [ROW], "csv").content
    assert list(csv.reader(io.StringIO(content.decode()))) == [
        ["\ufeff'=heading"],
        ["'=1+1", "'@SUM(A1)", "#N/A", "007", "-2.50", "0", "", "2027-01-01 00:30"],
    ]


def test_another_format_is_refused():
    with pytest.raises(Refused, match="xlsx or csv"):
        export_table("list", [], [], "pdf")
