import io
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.management import call_command
from django.utils import translation
from openpyxl import load_workbook

from standards import publishing
from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, builtin_sources
from tests.importing.files import rows_of, saved, saved_by_libreoffice
from tests.support.inspections import blank_record, draft, record_of, write
from trials.entry import inspections, records
from trials.importing import exports, imports
from trials.importing.spreadsheets.workbook_writer import write_workbook
from trials.models import Inspection
from trials.signing import workflow

pytestmark = pytest.mark.any_database

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
AWKWARD = ["=1+1", "@SUM(A1)", "007", "合计", "-", "a_x000D_b", "两\n行", '"quoted", <b>&', "1,15", "2026/10/9"]


def made_from(people, content):
    pending = imports.start_inspection(people.technician, "book.xlsx", io.BytesIO(content))
    assert pending.preview["problems"] == []
    return pending.inspection


def previewed(people, inspection, content):
    return imports.upload(people.technician, inspection.pk, "book.xlsx", io.BytesIO(content))


def record_text(inspection):
    inspection.refresh_from_db()
    return exactjson.dumps(records.assemble(inspection).record, sort_keys=True)


def result_of(inspection):
    return evaluate(inspection.pack, parse_record(inspection.pack, records.assemble(inspection).record))


def opened(inspection, blank=False):
    return load_workbook(io.BytesIO(exports.workbook(inspection, blank=blank)))


def under(page, heading, row):
    """The cell in a worksheet's `row`-th row of data."""
    return page.cell(4 + row, next(cell.column for cell in page[4] if cell.value == heading))


def awkward_record():
    record = record_of(details={"notes": "=cmd|' /C calc'!A0", "sampled_on": "2026-10-01"}, judged_conditions=[1, 2])
    first = record["samples"][0]
    first["serial"] = "0012"
    first["sheets"]["wear"] = [{"part": text, "before_mm": Decimal("2.50"), "after_mm": 0} for text in AWKWARD]
    first["sheets"]["radius"] = [
        {"mm": Decimal("245.123456789012345678")},
        {"mm": Decimal("1.00000000000012"), "pass": 2},
    ]
    first["sheets"]["depth"] += [{"condition": 2, "pass": 12, "bottom_cm": 30, "surface_cm": Decimal("0.000001")}]
    first["sheets"]["soil_moisture"] = [{"layer": "5-10", "pct": 18}, {"layer": "0～5 cm", "pct": Decimal("19.0")}]
    first["details"] = {"made_on": "2026-09-01", "remarks": {"6.2": "+1"}, "about": {"depth/2": {"date": "2026-10-09"}}}
    first["checks"]["6.2"] = False
    return record


def test_every_standard_comes_back_the_same_also_through_libreoffice(people, tmp_path):
    originals = [inspections.create(people.technician, record_of(key)) for key in builtin_sources()]
    originals += [inspections.create(people.technician, r) for r in (awkward_record(), record_of(kind="factory"))]
    with translation.override("zh-hans"):
        books = [exports.workbook(inspection, blank=False) for inspection in originals]
    for original, book in zip(originals * 2, books + saved_by_libreoffice(tmp_path, books, "xlsx"), strict=True):
        copy = made_from(people, book)
        assert copy != original
        assert record_text(copy) == record_text(original)
        assert result_of(copy) == result_of(original)
    call_command("verify_audit", stdout=io.StringIO())


@pytest.mark.parametrize("key", builtin_sources())
def test_a_workbook_in_english_fills_an_existing_inspection(people, key):
    original = inspections.create(people.technician, record_of(key))
    other = inspections.create(people.technician, blank_record(key) | {"lot": {}})
    imports.confirm(people.technician, previewed(people, other, exports.workbook(original, blank=False)).pk)
    assert record_text(other) == record_text(original)


def test_users_text_is_never_a_formula(people):
    book = opened(inspections.create(people.technician, awkward_record()))
    cells = [cell for page in book for row in page.iter_rows() for cell in row]
    assert "=1+1" in [cell.value for cell in cells]
    assert [cell.coordinate for cell in cells if cell.data_type == "f"] == []


def test_an_unchanged_workbook_changes_nothing_and_keeps_half_filled_rows(people):
    inspection = draft(people, awkward_record())
    write(people.technician, inspection, (2, "clods", "1//9", "fine_kg"), "20")
    inspection.refresh_from_db()
    content = exports.workbook(inspection, blank=False)
    preview = previewed(people, inspection, content).preview
    assert [preview[key] for key in ("problems", "added", "overwritten", "setup")] == [[], 0, [], []]
    assert records.current_cells(made_from(people, content))[2, "clods", "1//9", "fine_kg"] == "20"


def test_edits_and_deletions_in_a_filled_workbook_come_back(people):
    inspection = draft(people, record_of("paddy-harrow"))
    book, before = opened(inspection), records.current_cells(inspection)
    under(book["Working depth"], "Depth (cm)", 1).value = "95 mm"
    book["Working depth"].delete_rows(6)
    book["Failures"].append([2, "2026/10/9", "Reliability run", None, None, "Minor", "The machine", "1:30"])
    under(book["Checks"], "Result", 1).value = None
    next(row for row in book["Inspection"].iter_rows() if row[0].value == "Lot size")[1].value = 99
    pending = imports.confirm(people.technician, previewed(people, inspection, saved(book)).pk)
    inspection.refresh_from_db()
    after = records.current_cells(inspection)
    assert after[1, "depth", "1/1/1", "cm"] == "9.5"
    assert {cell.sheet for cell in before.keys() - after.keys()} == {"depth", "@checks"}
    assert records.assemble(inspection).record["samples"][1]["sheets"]["failures"][-1]["repair_min"] == 90
    assert (inspection.setup["lot"]["size"], pending.preview["cleared"]) == (99, 2)
    assert previewed(people, inspection, saved(book)).preview["added"] == 0


def test_a_blank_workbook_has_the_standards_rows_and_clears_nothing(people):
    inspection = draft(people, record_of("paddy-harrow"))
    book = opened(inspection, blank=True)
    page = book["Working depth"]
    assert page.max_row - 4 == 2 * 3 * 10
    for row in range(1, 11):
        under(page, "Depth (cm)", row).value = 55
    heading = under(page, "Depth (cm)", 0)
    for heading.value in ("Depth (mm)", "Depth [mm]", "Depth, mm", "耙深/毫米"):
        preview = previewed(people, inspection, saved(book)).preview
        assert (preview["replaced"], preview["cleared"], preview["overwritten"][0]["new"]) == (10, 0, "5.5")


def test_a_workbook_older_than_the_readings_says_so(people):
    inspection = draft(people, record_of("paddy-harrow"))
    content = exports.workbook(inspection, blank=False)
    write(people.colleague, inspection, (1, "depth", "1/1/1", "cm"), "9")
    assert "has changed since" in previewed(people, inspection, content).preview["notes"][0]["message"]["en"]


def test_every_fault_in_a_workbook_is_placed(people):
    inspection = draft(people, record_of("paddy-harrow"))
    book = opened(inspection)
    page = book["Working depth"]
    for row, (heading, value) in enumerate((("Depth (cm)", "l2"), ("Machine", 3), ("Pass", None), ("Point", 5)), 1):
        under(page, heading, row).value = value
    under(book["Checks"], "Result", 1).value = "maybe"
    problems = previewed(people, inspection, saved(book)).preview["problems"]
    assert [problem["place"]["en"] for problem in problems] == [
        *(
            f"sheet “Working depth”, {place}"
            for place in ("row 5, column E", "row 6, column A", "row 7, column C", "row 9")
        ),
        "sheet “Checks”, row 5, column C",
    ]


@pytest.mark.parametrize(
    ("standard", "kind", "cause"), [("paddy-harrow", "type", "standard"), ("rotary-tiller", "factory", "kind")]
)
def test_a_workbook_of_another_standard_or_kind_is_refused(people, standard, kind, cause):
    content = exports.template(builtin_pack(standard), kind)
    assert cause in previewed(people, draft(people, blank_record()), content).preview["problems"][0]["message"]["en"]


def test_one_sheet_can_be_read_out_of_a_workbook(people):
    inspection = draft(people, record_of())
    rows = rows_of("rotary depth", exports.workbook(inspection, blank=False), machine="2")
    assert [row["cm"] for row in rows] == [row["cm"] for row in record_of()["samples"][1]["sheets"]["depth"]]


def test_the_same_file_makes_one_inspection_until_that_is_voided(people):
    content = exactjson.dumps(record_of()).encode()
    first = made_from(people, content)
    assert made_from(people, content) == first
    workflow.void(people.supervisor, first.pk, reason="作废")
    assert made_from(people, content) != first
    assert Inspection.objects.count() == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"a":' * 40 + b"1" + b"}" * 40, "32 levels"),
        (b'{"format": ', "line 1"),
        (b"pass,cm\n1,12", "not a workbook downloaded from Tilth"),
        (lambda: exports.template(builtin_pack("paddy-harrow"), "type"), "required"),
    ],
)
def test_a_file_that_makes_no_inspection_says_why(people, content, cause):
    pending = imports.start_inspection(people.technician, "x", io.BytesIO(content() if callable(content) else content))
    assert (pending.state, Inspection.objects.count()) == ("refused", 0)
    assert cause in pending.preview["problems"][0]["message"]["en"]


def test_a_stations_own_standard_has_a_workbook_and_imports_too(people):
    edition = publishing.upload(people.admin, (EXAMPLES / "field-roller.yaml").read_text(encoding="utf-8"))
    publishing.publish(people.supervisor, edition.pk, "试行")
    original = inspections.create(
        people.technician, exactjson.loads(next(EXAMPLES.glob("field-roller*.json")).read_bytes())
    )
    assert record_text(made_from(people, exports.workbook(original, blank=False))) == record_text(original)
    name, sheet = next(iter(original.pack.sheets.items()))
    text = ",".join(field.label.zh for field in sheet.columns.values()) + "\n" + ",".join("12" for _ in sheet.columns)
    pending = imports.upload(people.technician, original.pk, "a.csv", io.BytesIO(text.encode()), sheet=name, sample=1)
    assert (pending.state, pending.preview["row_count"]) == ("ready", 1)


def blank_rows(pack, product, sheet):
    """How many the first machine has, in its first condition."""
    outline = {"kind": "type", "product": product, "samples": [{}]}
    page = load_workbook(io.BytesIO(write_workbook(pack, outline, {}, {})))[pack.sheets[sheet].label.en[:29].strip()]
    return page.max_row - 4


@pytest.mark.parametrize(
    ("key", "product", "sheet", "rows"),
    [
        ("rotary-tiller", {}, "profile", 3 * 11),
        ("rotary-tiller", {"blade_count": 54}, "radius", 54),
        ("rotary-tiller", {}, "radius", 3),
        ("spring-tooth-harrow", {"working_width_cm": "204"}, "profile", 2 * 40),
        ("spring-tooth-harrow", {}, "profile", 2 * 3),
    ],
)
def test_blank_rows_follow_what_is_asked_of_the_product(key, product, sheet, rows):
    assert blank_rows(builtin_pack(key), product, sheet) == rows


def test_a_figure_beside_a_check_is_offered_under_its_clause_and_comes_back(people):
    inspection = draft(people, blank_record("rotary-tiller"))
    book = opened(inspection)
    rows = [row for page in book for row in page.iter_rows(min_row=5)]
    next(row for row in rows if len(row) > 2 and row[1].value == "5.3.4.2 Hardness of the gear flanks")[2].value = 60
    imports.confirm(people.technician, previewed(people, inspection, saved(book)).pk)
    inspection.refresh_from_db()
    assert records.current_cells(inspection) == {(1, "@measures", "", "gear_flank_hrc"): "60"}


def test_a_failure_that_nobody_has_called_major_or_not_stays_undecided(people):
    record = record_of()
    failure = {"phase": "reliability", "severity": 2, "cause": "machine", "repair_min": 30}
    record["samples"][0]["sheets"]["failures"] = [failure, failure | {"major": False}, failure | {"major": True}]
    book = opened(inspections.create(people.technician, record))
    assert [under(book["Failures"], "Major failure", row).value for row in (1, 2, 3)] == [None, "No", "Yes"]
    failures = records.assemble(made_from(people, saved(book))).record["samples"][0]["sheets"]["failures"]
    assert [row.get("major") for row in failures] == [None, False, True]
