import io
import zipfile

import pytest

from tests.importing.files import problems_of, rows_of, table, workbook
from trials.importing.spreadsheets import grids

FORM = "耙深测定表\n机组编号：01，试验日期：2026年10月9日\n行程|耙深（cm）\n1|13.3\n2|11.2\n"
ROWS = table("pass cm; 1 13.3; 2 11.2")
SHEET = "xl/worksheets/sheet1.xml"


def repacked(change):
    source, file = zipfile.ZipFile(io.BytesIO(workbook({"a": [["耕深"], [12]]}))), io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in source.namelist():
            archive.writestr(name, change(source.read(name)) if name == SHEET else source.read(name))
    return file.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(
    ("delimiter", "line_end"), [(",", "\r\n"), (";", "\n"), ("\t", "\r"), ("，", "\n"), (" ", "\n")]
)
def test_text_is_read_however_it_was_saved(encoding, delimiter, line_end):
    assert rows_of("paddy depth", FORM.replace("|", delimiter).replace("\n", line_end).encode(encoding)) == ROWS


def test_a_western_degree_sign_is_not_taken_for_chinese():
    content = "Before (°C);After (°C)\n20,5;41".encode("cp1252")
    assert rows_of("rotary oil_temperature", content) == table("before_c after_c; 20.5 41")


def test_excels_separator_line_and_a_loggers_padding_are_passed_over():
    assert rows_of("paddy depth", b"sep=;\r\npass;cm\r\n1;13,3\r\n2;11,2\r\n\x1a\0\0") == ROWS


def test_one_column_of_decimal_commas_is_asked_about():
    assert "decimal comma" in problems_of("digging depth", "耕深\n13,3\n11,2")
    assert rows_of("digging depth", "耕深\n13,3\n11,2", decimal="comma") == table("cm; 13.3; 11.2")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" ,\n\n", "empty"),
        (b"cm\n\x01\x02\x03", "not a spreadsheet"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"cm\n12\xff\xff", "encoding"),
        (b'cm\n12\n"13\n14', "Line 3 has a quotation mark"),
    ],
)
def test_an_unreadable_file_is_refused_with_the_cause(content, cause):
    assert cause in problems_of("digging depth", content)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"1" * (grids.MAX_FILE_BYTES + 1), "at most 30 MB"),
        (lambda: b"cm" + b"\n" * grids.MAX_ROWS + b"12", "past the limits"),
        (lambda: b"cm\n" + b"1," * 100_000, "past the limits"),
        (lambda: repacked(lambda xml: xml.replace(b'r="A2"', b'r="XFD2"')), "past the limits"),
        (lambda: repacked(lambda xml: xml.replace(b'<row r="2"', b'<row r="1048576"')), "past the limits"),
        (lambda: repacked(lambda xml: xml.replace(b'r="A2"', b'a="' + b"a" * 6_000_000 + b'"')), "damaged"),
        (lambda: repacked(lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml), "damaged"),
        (lambda: repacked(lambda xml: xml.replace(b"<sheetData>", b"<sheetData>" + b"<a>" * 100)), "damaged"),
    ],
)
def test_a_file_past_the_limits_is_refused(make, cause):
    assert cause in problems_of("digging depth", make())


def test_a_workbook_that_unpacks_too_large_is_refused_unopened(monkeypatch):
    monkeypatch.setattr("trials.importing.spreadsheets.filetypes.xmlparts.MAX_UNPACKED_BYTES", 2**20)
    assert "may unpack to at most" in problems_of("digging depth", repacked(lambda xml: xml + b" " * 2**20))


def test_a_loggers_long_series_is_read_whole():
    lines = "".join(f"{n / 100:.2f},{n % 3 + 1},{400 + n % 97 / 10:.1f},540\n" for n in range(100_000))
    rows = rows_of("rotary pto", f"Time (s),Pass,Torque (Nm),Speed (rpm)\n{lines}".encode())
    assert (len(rows), rows[-1]) == (100_000, table("pass torque_nm rpm; 1 408.9 540")[0])
