"""Readings past an instrument's range. None may pass for a plain number, be dropped, or be taken for a heading."""

import io
import json
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse
from openpyxl import load_workbook

from tests.importing.files import as_xlsx, problems_of, read, rows_of, table, workbook
from tests.support.forms import fields_of
from tests.support.inspections import blank_record, draft, record_of, write
from tests.support.people import pages
from trials.entry import records
from trials.importing import exports, imports


def depths(content, **choices):
    return [str(row["cm"]) for row in rows_of("paddy depth", content, **choices)]


@pytest.mark.parametrize(
    ("written", "stored"),
    [
        (">20", ">20"),
        ("＞２０", ">20"),
        ("> 20.0", ">20.0"),
        ("<0.5", "<0.5"),
        ("≥20", "≥20"),
        (">=20", "≥20"),
        ("＜＝5", "≤5"),
        ("大于20", ">20"),
        ("不大于 5", "≤5"),
        (">20 cm", ">20"),
        (">200mm", ">20"),
        ("<4cm", "<4"),
        ("'>20", ">20"),
    ],
)
@pytest.mark.parametrize(
    "layout",
    [
        "耕深\n{0}\n12\n{0}",
        "耕深\n{0}\n12\n\n{0}",
        "测点,耕深\n1,{0}\n2,12\n3,{0}",
        "测点 耕深\n1 {0}\n2 12\n3 {0}",
        "行程1,行程2\n{0},{0}\n12,",
        "测点,1,2,3\n耕深,{0},12,{0}",
    ],
)
def test_a_bound_is_read_as_one_wherever_it_stands(layout, written, stored):
    # Spaces that part the cells cannot also stand before a unit.
    written = written.replace(" cm", "cm") if " " in layout else written
    assert depths(layout.format(written).encode()) == [stored, "12", stored]


def test_a_bound_follows_its_headings_unit_and_the_files_decimal_mark():
    assert depths("测点;耕深(mm)\n1;>200\n2;<5,5\n3;120") == [">20", "<0.55", "12"]
    assert depths(as_xlsx("耕深(mm)\n>200\n>200")) == [">20", ">20"]


def test_a_sign_that_only_the_cells_format_shows_is_kept():
    content = workbook(
        {"Sheet1": [["耕深"], [20], [5], [12]]}, formats={"A2": '">"0', "A3": "\\<0.0", "A4": '[>20]">20";0'}
    )
    assert depths(content) == [">20", "<5.0", "12"]


def test_a_sign_in_a_cell_of_its_own_is_refused_until_its_column_is_ignored():
    content = "测点,标志,耕深\n1,,12\n2,>,20"
    assert "row 3, column B: “>” stands in a cell of its own" in problems_of("paddy depth", content)
    assert depths(content, columns={"B": "ignore"}) == ["12", "20"]


@pytest.mark.parametrize(
    "content",
    [
        "测点,<4cm,4-8cm,>8cm\n1,>20,3,<0.5",
        "＜4cm,4-8cm,＞8cm\n>20,3,<0.5",
        "测点,土块质量(kg),,\n,<4 cm,4-8 cm,>8 cm\n1,>20,3,<500 g",
        "项目,测点\n,1\n<4cm,>20\n4-8cm,3\n>8cm,<0.5",
    ],
)
def test_headings_that_look_like_bounds_stay_headings(content):
    assert rows_of("rotary clods", content) == table("fine_kg medium_kg coarse_kg; >20 3 <0.5")


def test_sizes_with_no_unit_are_not_taken_for_the_first_readings():
    assert rows_of("paddy clods", "<4,≥4\n20,3", columns={"A": "fine_kg", "B": "coarse_kg"}) == table(
        "fine_kg coarse_kg; 20 3"
    )


def test_another_sheets_headings_are_not_taken_for_readings():
    assert depths("测点,耕深\n1,12\n2,>20\n\n测点,<4cm,≥4cm\n1,20,3") == ["12", ">20"]
    assert depths("行程1,行程2\n12,>20\n\n<4cm,≥4cm\n20,3") == ["12", ">20"]


@pytest.mark.parametrize(
    ("where", "content", "cause"),
    [
        ("paddy shifts", "date,work_min,area_hm2\n2026-10-09,>480,2", "needs an exact figure"),
        ("paddy failures", "phase,severity,cause,repair_min\nreliability,>2,machine,5", "needs an exact figure"),
        ("paddy depth", "测点,耕深\n1,<0", "must be greater than 0"),
        ("paddy depth", "测点,耕深\n1,>20 kg", "cannot be converted"),
        ("paddy depth", "测点,耕深\n1,>>20", "is not a number"),
        ("paddy depth", "测点,耕深\n1,20>", "is not a number"),
        ("paddy depth", "测点,行程1,行称2\n1,12,>20", "figures stand under it"),
    ],
)
def test_a_bound_that_cannot_be_taken_is_refused_with_its_cause(where, content, cause):
    assert cause in problems_of(where, content)


def test_means_are_skipped_and_unusual_bounds_are_noted():
    found = read("paddy depth", "测点,耕深\n1,12\n2,>900\n平均值,>456")
    assert [row["cm"] for row in found.rows] == [12, ">900"]
    assert any("such as >900 cm" in note.describe("en") for note in found.findings.notes)
    assert depths("耕深\n10\n11\n12\n11.0\n>20")[-1] == ">20"


def test_the_command_prints_a_bound_as_text(tmp_path):
    (path := tmp_path / "depth.csv").write_text("cm\n12.5\n＞20\n", "utf-8")
    options = ["--standard", "paddy-harrow", "--sheet", "depth", "--json", str(path)]
    call_command("read_sheet", *options, stdout=(out := io.StringIO()), stderr=io.StringIO())
    assert json.loads(out.getvalue()) == [{"cm": 12.5}, {"cm": ">20"}]


def test_a_bound_replaces_its_own_number_and_the_reverse(people):
    inspection, client = draft(people, blank_record("paddy-harrow")), pages(people.technician)
    for text, replaced in (("20", 0), (">20", 1), (">20.0", 0), ("≥20", 1), ("20", 1)):
        file = SimpleUploadedFile("depth.csv", f"测点,耕深\n1,{text}".encode())
        address = reverse("inspection-imports", args=[inspection.pk])
        page = client.post(address, {"file": file, "sheet": "depth", "sample": 1}, follow=True)
        assert page.context["preview"]["replaced"] == replaced
        if text != ">20.0":
            client.post(page.request["PATH_INFO"], {"fingerprint": fields_of(page)["fingerprint"]})
            inspection.refresh_from_db()
            assert list(records.current_cells(inspection).values()) == [text]


def test_a_workbook_holds_bounds_as_text_and_gives_them_back(people):
    record = record_of()
    record["samples"][0]["sheets"]["depth"][0]["cm"] = ">20.0"
    record["samples"][0]["measures"]["debris_mg"] = "<0.5"
    inspection = draft(people, record)
    write(people.technician, inspection, (0, "@site", "", "length_m"), "≥50")
    inspection.refresh_from_db()
    content = exports.workbook(inspection, blank=False)
    cells = [cell for page in load_workbook(io.BytesIO(content)) for row in page.iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if cell.value in (">20.0", "<0.5", "≥50")] == ["s"] * 3
    preview = imports.upload(people.technician, inspection.pk, "book.xlsx", io.BytesIO(content)).preview
    assert [preview[key] for key in ("problems", "added", "overwritten")] == [[], 0, []]
    copy = imports.start_inspection(people.technician, "book.xlsx", io.BytesIO(content)).inspection
    assert records.assemble(copy).record["samples"] == records.assemble(inspection).record["samples"]


def test_a_retest_on_a_line_goes_to_the_point_that_is_a_bound():
    rows = rows_of("spring tine_hardness", "试件,测点1,测点2,retest1_hrc,retest2_hrc\n1,50,<20,51,52")
    assert [row.get("retest1_hrc") for row in rows] == [None, Decimal(51)]
