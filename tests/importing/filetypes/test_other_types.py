"""Web pages, Excel 2003's XML, OpenDocument, loggers' exports, and files that are only named."""

import base64
import io
import struct
import zipfile

import pytest

from tests.importing.files import problems_of, rows_of, table
from trials.importing.spreadsheets import grids
from trials.importing.spreadsheets.filetypes import ods, xls, xml2003
from trials.importing.spreadsheets.opening import open_file

PAGE = """<html><head><meta http-equiv=Content-Type content="text/html; charset={charset}"><title>导出</title></head>
<body><h3>耙深测定表</h3><table><tr><th rowspan=2>测点<th colspan=2>耙深（cm）<tr><th>行程1<th>行程2
<tr><td>1<td x:num="13.34">13.3<td>&nbsp;11.20</td></tr></table></body></html>"""
DEPTHS = table("pass cm; 1 13.34; 2 11.20")
SAMPLES = table("torque_nm rpm; 772.125 536; 774.9 538")


def packed(**parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file.getvalue()


def as_xml2003(rows):
    styles = '<Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style>'
    styles += '<Style ss:ID="t"><NumberFormat ss:Format="[h]:mm"/></Style>'
    return (
        f'<?xml version="1.0" encoding="GB2312"?><Workbook xmlns="{xml2003.NAMESPACE}" xmlns:ss="{xml2003.NAMESPACE}">'
        f'<Styles>{styles}</Styles><Worksheet ss:Name="耕深"><Table>{rows}</Table></Worksheet></Workbook>'
    ).encode("gbk")


def as_ods(rows):
    return packed(mimetype=ods.MEDIA_TYPE, **{"content.xml": f"<a><body><b><table>{rows}</table></b></body></a>"})


@pytest.mark.parametrize(
    ("charset", "encoding"), [("gb2312", "gbk"), ("utf-8", "gbk"), ("gb2312", "utf-8"), ("unicode", "utf-16")]
)
def test_a_web_page_is_read_whatever_charset_it_claims(charset, encoding):
    assert rows_of("paddy depth", PAGE.format(charset=charset).encode(encoding)) == DEPTHS


def test_a_web_archive_is_read_with_its_stylesheet():
    page = PAGE.format(charset="gbk").replace("<td>&nbsp;", "<td class=old>").encode("gbk")
    parts = [("html", page), ("css", b".old {text-decoration: line-through}")]
    body = "".join(
        f"--b\nContent-Type: text/{kind}\nContent-Transfer-Encoding: base64\n\n{base64.b64encode(part).decode()}\n"
        for kind, part in parts
    )
    (grid,) = open_file(f'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n{body}--b--'.encode())
    assert (grid.rows[3], grid.struck) == (["1", "13.34", "11.20"], {(3, 2)})


def test_a_web_pages_marks_are_found():
    (grid,) = open_file(
        b"""<style><!-- td.gone, #last {display: none} @media print {td {display: none}} --></style>
        <table><tr><td><table><col><col><col style="display:none">
        <tr><td><s>1</s><td style="TEXT-DECORATION: line-through">2<td>3
        <tr style="display:none"><td>4<td title="again">5
        <tr><td class="gone">6<td>10<sup>4</sup><script>x = 1</script><td x:fmla="=A9-B9" x:num>0
        </table></td></tr></table>"""
    )
    assert grid.rows == [["1", "2", "3"], ["4", "5"], ["6", "10⁴", "0"]]
    assert (grid.struck, grid.masked, grid.comments) == ({(0, 0), (0, 1)}, {(2, 0)}, {(1, 1): "again"})
    assert (grid.hidden_rows, grid.hidden_columns, grid.formulas[2, 2].blanks) == ({1}, {2}, "all")


def test_excel_2003s_xml_is_read_with_its_marks():
    (grid,) = open_file(
        as_xml2003(
            """<Column ss:Index="3" ss:Hidden="1"/>
            <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">耕深</Data></Cell>
              <Cell ss:StyleID="t"><Data ss:Type="DateTime">1900-01-01T07:30:00.000</Data></Cell>
              <Cell><Data ss:Type="DateTime">2026-10-09T00:00:00.000</Data></Cell></Row>
            <Row ss:Index="3" ss:Hidden="1"><Cell ss:StyleID="x"><Data ss:Type="Number">12.300000000000001</Data>
              <Comment><ss:Data><B>重测</B></ss:Data></Comment></Cell>
              <Cell ss:Formula="=R[1]C[-1]*2"><Data ss:Type="Number">0</Data></Cell><Cell ss:Formula="=RC1"/></Row>"""
        )
    )
    assert grid.rows == [["耕深", "", "31:30", "2026-10-09"], [], ["12.3", "0", "=A3"]]
    assert (grid.struck, grid.comments, grid.merges) == ({(2, 0)}, {(2, 0): "重测"}, {(0, 0): (0, 1)})
    assert (grid.hidden_rows, grid.hidden_columns, grid.formulas[2, 1].blanks) == ({2}, {2}, "all")


def test_an_ods_gives_its_stored_values_and_repeats():
    cells = [
        'value-type="float" value="1250" number-columns-repeated="2"><p>1,250</p>',
        'value-type="float" value="12.5"><p>&gt;12,50 cm</p>',
        'value-type="percentage" value="0.185"><p>19%</p>',
        'value-type="time" time-value="PT00H01M25S"><p>01:25</p>',
        'value-type="date" date-value="2026-10-09"><p>10/09/26</p>',
    ]
    row = "".join(f"<table-cell {cell}</table-cell>" for cell in cells)
    padding = '<table-row number-rows-repeated="1048000"><table-cell number-columns-repeated="16384"/></table-row>'
    (grid,) = open_file(as_ods(f'<table-row number-rows-repeated="2">{row}</table-row>{padding}'))
    assert grid.rows == [["1250", "1250", ">12.50cm", "18.5%", "0:01:25", "2026-10-09"]] * 2


def test_an_xls_whose_sectors_run_in_a_circle_is_refused():
    def entry(name, kind, child, first, size):
        spelled = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xii4x", spelled, len(spelled), kind, 1, -1, -1, child, first, size)

    marks = xls.SIGNATURE + b"\xa1\xb1\x1a\xe1"
    header = struct.pack("<8s16x5H10x9i", marks, 0x3E, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, 2, 1, -2, 0, 0)
    directory = entry("Root Entry", 5, 1, 3, 64) + entry("Workbook", 2, -1, 0, 64) + bytes(256)
    sectors = [header, struct.pack("<4i", -3, -2, -2, -2), directory, struct.pack("<i", 0), b""]
    assert "damaged" in problems_of("digging depth", b"".join(sector.ljust(512, b"\xff") for sector in sectors))


def labview(*segments, separator="\t", decimal=".", times="One"):
    head = f"LabVIEW Measurement|\nSeparator|x\nDecimal_Separator|{decimal}\nX_Columns|{times}\n***End_of_Header***|\n"
    body = "".join(
        f"|\nChannels|2|\nSamples|1|1|\nY_Unit_Label|{units}|\n***End_of_Header***||\n{lines}\n"
        for units, lines in segments
    )
    return (head + body).replace("|", separator).encode()


@pytest.mark.parametrize(
    "content",
    [
        labview(("Nm|rpm", "X_Value|Torque|Speed|Comment\n0|772,125|536\n1|774,9|538"), decimal=","),
        labview(("Nm|rpm", "X_Value|Torque|Speed\n|772.125|536\n|774.9|538"), separator=",", times="No"),
        labview(("Nm||rpm", "X_Value|Torque|X_Value|Speed|Comment\n0|772.125|0|536\n1|774.9|1|538"), times="Multi"),
        labview(*(("Nm|rpm", f"X_Value|Torque|Speed\n{line}") for line in ("0|772.125|536", "1|774.9|538"))),
        labview(("Nm|rpm", "X_Value|Torque|Speed\n0|772.125|536"), ("kNm|rpm", "X_Value|Torque|Speed\n1|0.7749|538")),
        b"HBM_CATMAN_DATAFILE_40\n\n07.09.2026\nCHANNELS: 3\nSEPARATOR: 59\nMAXLINES: 2\n\n"
        b'Time  1 - default sample rate;Torque;Speed\ns;Nm;1/min\n;;\n0;1;1\n-;1" shaft;-\n\n'
        b"0,00;772,125;536;\n0,02;774,9;538;",
    ],
)
def test_a_loggers_export_is_read(content):
    assert rows_of("rotary pto", content) == SAMPLES


def test_a_loggers_rows_keep_their_numbers():
    content = labview(("Nm|rpm", "X_Value|Torque|Speed\n0|772|536\n1|NaN|538"))
    assert "row 13, column B" in problems_of("rotary pto", content)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (packed(**{"word/document.xml": ""}), "Word"),
        (b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "Word or WPS"),
        (b'<?xml version="1.0"?><?mso-application progid="Word.Document"?><a/>', "Word"),
        (b"{\\rtf1", "Word"),
        (packed(mimetype="application/vnd.oasis.opendocument.text", **{"content.xml": ""}), "OpenDocument"),
        (packed(mimetype=ods.MEDIA_TYPE, **{"META-INF/manifest.xml": "<encryption-data/>"}), "password"),
        (packed(**{"xl/workbook.bin": ""}), "xlsb"),
        (packed(**{"Index/Document.iwa": ""}), "Numbers"),
        (packed(**{"a.xlsx": ""}), "archive"),
        (b"Rar!\x1a\x07\0", "archive"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "picture"),
        (b"\xff\xd8\xff\xe0", "picture"),
        (b"<!DOCTYPE html><p>Sign in", "web page with no table"),
        (b"<html><frameset><frame src=a.files/sheet001.htm>", "folder beside it"),
        (b'<?xml version="1.0"?><samples/>', "XML"),
    ],
)
def test_a_sound_file_that_is_not_read_is_named(content, name):
    cause = problems_of("digging depth", content)
    assert name in cause
    assert "damaged" not in cause


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<table><tr><td>cm<tr><td>12.5<tr><td>1", "damaged"),
        (b"<table><tr><td>" + b"<b>" * 300, "damaged"),
        (b"<table><tr>" + b"<td>1" * (grids.MAX_COLUMNS + 1) + b"</table>", "past the limits"),
        (as_xml2003('<Row ss:Index="999999"><Cell><Data ss:Type="Number">1</Data></Cell></Row>'), "past the limits"),
        (as_xml2003("").replace(b"<Workbook", b'<!DOCTYPE a [<!ENTITY b "c">]><Workbook'), "damaged"),
        (
            as_ods('<table-row><table-cell number-columns-repeated="99999999"><p>1</p></table-cell></table-row>'),
            "limits",
        ),
    ],
)
def test_the_limits_hold_for_every_type(content, cause):
    assert cause in problems_of("digging depth", content)
