"""What casts doubt on a cell is found in every type of workbook that can hold it."""

import io
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Border, Font, PatternFill, Side
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

from standards.engine.problems import Invalid
from tests.importing.files import saved, saved_by_libreoffice, workbook
from trials.importing.spreadsheets.grids import Area, Formula, letter
from trials.importing.spreadsheets.opening import open_file


def marked_form():
    book = Workbook()
    page = book.active
    for row in (["行程 测点", "毛重", "皮重", "净重", "旧值"], *([n, 20.5 + n, 10, None, 7] for n in range(1, 9))):
        page.append(row)
    diagonal = Border(diagonal=Side("thin"), diagonalDown=True)
    page["A1"].border = page["B2"].border = diagonal
    page["B3"].font = Font(strike=True)
    page["B4"] = CellRichText([TextBlock(InlineFont(strike=True), "23.5"), TextBlock(InlineFont(), " 24.5")])
    page["B5"].number_format = ";;;"
    page["B6"].font = page["C6"].font = Font(color="FFFFFF")
    page["C6"].fill = PatternFill("solid", fgColor="003366")
    page["B7"].comment = Comment("作废", "王")
    page["B7"].number_format = '0.00" g"'
    page.row_dimensions[8].hidden = page.column_dimensions["E"].hidden = page.column_dimensions["H"].hidden = True
    page["D2"], page["D10"], page["D11"] = "=B2-C2", "=B10-C10", "=ROUND(D10*2,1)+$C$2"
    page["B12"], page["C12"] = "=ROUND(AVERAGE(C2:C11),1)", "=SUM(其他!A2:A9)"
    page["A13"] = "签字"
    page.merge_cells("A13:C13")
    other = book.create_sheet("其他")
    other["A1"], other.sheet_state = (
        CellRichText(["×10", TextBlock(InlineFont(vertAlign="superscript"), "4")]),
        "hidden",
    )
    return saved(book)


def names(cells):
    return " ".join(f"{letter(column)}{row + 1}" for row, column in sorted(cells))


def with_cells(xml, content=None):
    source, file = zipfile.ZipFile(io.BytesIO(content or workbook({"a": []}))), io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            page = f"<worksheet>{xml}</worksheet>"
            archive.writestr(name, page if name.endswith("sheet1.xml") else source.read(name))
    return open_file(file.getvalue())[0]


@pytest.mark.parametrize("suffix", ["", "xlsx", "xls", "ods"])
def test_marks_are_found_as_written_and_as_libreoffice_saves_them(tmp_path, suffix):
    content = saved_by_libreoffice(tmp_path, [marked_form()], suffix)[0] if suffix else marked_form()
    grid, other = open_file(content)
    assert (names(grid.struck), names(grid.masked)) == ("B2 B3 B4", "B5 B6")
    assert (grid.hidden_rows, grid.hidden_columns, grid.comments) == ({7}, {4}, {(6, 1): "作废"})
    assert [grid.text(row, 1) for row in range(1, 7)] == ["21.5", "22.5", "23.5 24.5", "24.5", "25.5", "26.50g"]
    assert (other.hidden, other.rows, grid.merges) == (True, [["×10⁴"]], {(12, 0): (12, 2)})
    blanks = {names([cell]): formula.blanks for cell, formula in grid.formulas.items()}
    assert blanks == {"D2": "", "D10": "all", "D11": "some", "B12": "", "C12": "all"}
    assert grid.formulas[11, 1] == Formula(bool(suffix), "", "AVERAGE", (Area(1, 2, 10, 2),))


@pytest.mark.parametrize(
    ("formula", "blanks", "aggregate"),
    [
        ("A1-B1", "", ""),
        ("A1-C1", "some", ""),
        ("C1-D1", "all", ""),
        ("SUM(C1:D9)", "all", "SUM"),
        ("AVERAGE(A1,C1)", "", "AVERAGE"),
        ('IF(COUNT(A1:D1)=0,"",AVERAGE(A1:D1))', "", "AVERAGE"),
        ('IFERROR(_xlfn.STDEV.S(A1:B1),"/")', "", "STDEV"),
        ("(A1+B1)/2", "", "AVERAGE"),
        ("SUM(A1:C1)/3", "some", "AVERAGE"),
        ("SUM(A1:B1)/10", "", ""),
        ("SUBTOTAL(109,A:A)", "", "SUM"),
        ('LOG10(A1)&"C1"', "", ""),
        ("[1]Sheet1!C1", "", ""),
        ("A1-皮重", "some", ""),
        ("E1+1", "", ""),
    ],
)
def test_what_a_formula_rests_on(formula, blanks, aggregate):
    book = Workbook()
    book.active.append([12, 13, None, "/", f"={formula}"])
    book.defined_names["皮重"] = DefinedName("皮重", attr_text="Sheet!$C$1")
    found = open_file(saved(book))[0].formulas[0, 4]
    assert (found.blanks, found.aggregate) == (blanks, aggregate)


def test_a_tables_columns_are_followed():
    book, net = Workbook(), "=T[[#This Row],[毛重]]-T[[#This Row],[皮重]]"
    for row in (["毛重", "皮重", "净重"], [30, 10, net], [None, None, net], [None, None, "=AVERAGE(T[净重])"]):
        book.active.append(row)
    book.active.add_table(Table(displayName="T", ref="A1:C3"))
    found = open_file(saved(book))[0].formulas
    assert [found[row, 2].blanks for row in (1, 2, 3)] == ["", "all", ""]
    assert found[3, 2].areas == (Area(1, 2, 2, 2),)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ('<f t="shared" si="0" ref="B1:B2">A1*2</f>', '<f t="shared" si="0"/>'),
        ('<f t="array" ref="B1:B2">A1:A2*2</f>', ""),
    ],
)
def test_a_formula_that_fills_several_cells_is_followed_into_each(first, second):
    rows = f'<row><c><v>4</v></c><c>{first}<v>8</v></c></row><row><c r="B2">{second}<v>0</v></c></row>'
    assert [formula.blanks for formula in with_cells(rows).formulas.values()] == ["", "all"]


def test_a_long_chain_is_followed_to_its_end():
    rows = "".join(f"<row><c><f>A{row + 1}+1</f><v>1</v></c></row>" for row in range(1, 3000))
    assert with_cells(rows).formulas[0, 0].blanks == "all"


def test_formulas_that_would_take_too_long_to_follow_are_refused(monkeypatch):
    monkeypatch.setattr("trials.importing.spreadsheets.filetypes.formulas.MAX_CELLS", 1000)
    with pytest.raises(Invalid, match="past the limits"):
        with_cells("<row><c><f>SUM(B:B)</f><v>1</v></c></row>" * 100)


def test_zeros_that_stand_in_for_results_are_not_results():
    grid = with_cells("<row><c><v>4</v></c><c><f>A1*2</f><v>0</v></c></row>")
    assert (grid.rows, grid.formulas[0, 1].is_calculated) == ([["4", "=A1*2"]], False)


def test_a_formula_that_gives_empty_text_leaves_its_cell_empty():
    grid = with_cells('<row><c><v>4</v></c><c t="str"><f>IF(C1="","",C1)</f><v></v></c></row>')
    assert (grid.rows, grid.formulas) == ([["4"]], {})


def test_a_value_that_is_written_twice_is_read_once():
    cells = '<c t="inlineStr"><v>1.0</v><is><t>1.0</t></is></c><c><is><t>2</t></is><v>2</v></c>'
    assert with_cells(f"<row>{cells}</row>").rows == [["1.0", "2"]]


def test_a_row_or_column_can_be_struck_or_shrunk_away_as_a_whole():
    book = Workbook()
    book.active["A1"].font = Font(strike=True)
    columns = '<cols><col min="2" max="2" style="1"/><col min="3" max="16384" width="0"/></cols>'
    cells = "<c><v>1</v></c>" * 3
    grid = with_cells(f'{columns}<row ht="0.75">{cells}</row><row s="1">{cells}</row>', saved(book))
    assert (names(grid.struck), grid.hidden_rows, grid.hidden_columns) == ("B1 A2 B2 C2", {0}, {2})


def test_a_value_under_a_merged_cell_is_masked():
    assert names(with_cells('<row><c><v>1</v></c><c><v>2</v></c></row><mergeCell ref="A1:B1"/>').masked) == "B1"


@pytest.mark.parametrize(
    ("code", "masked"),
    [
        (";;;", "A1 B1 C1 D1"),
        ('""', "A1 B1 C1"),
        ("0.0;-0.0;;@", "C1"),
        ("0;;0", "B1"),
        ('0;-0;"-"', ""),
        ("[h]:mm", ""),
    ],
)
def test_a_format_masks_what_it_does_not_show(code, masked):
    content = workbook({"a": [[1, -1, 0, "x"]]}, formats={f"{column}1": code for column in "ABCD"})
    assert names(open_file(content)[0].masked) == masked
