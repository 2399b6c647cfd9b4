import io
from decimal import Decimal

import pytest
from django.core.management import call_command
from django.http import Http404

from stations import files
from stations.errors import Conflict, Forbidden, Refused
from stations.models import AuditEntry
from stations.operation import jobs
from tests.importing.files import as_csv, table
from tests.support.inspections import blank_record, draft, record_of, submitted, write
from trials.entry import records
from trials.importing import imports
from trials.importing.spreadsheets.grids import MAX_FILE_BYTES
from trials.signing import workflow

DEPTHS = "测点,行程1,行程2\n1,12.30,13\n2,11,14"
SHIFTS = "日期,作业时间,作业量\n2026-10-09,7:30,0.7\n2026-10-10,8:00,0.8"


@pytest.fixture
def inspection(people):
    return draft(people, blank_record("paddy-harrow"))


def previewed(people, inspection, text=DEPTHS, **target):
    target = {"sheet": "depth", "sample": 1, **target}
    return imports.upload(people.technician, inspection.pk, "耙深.csv", io.BytesIO(as_csv(text)), **target)


def imported(people, inspection, text=DEPTHS, **target):
    return imports.confirm(people.technician, previewed(people, inspection, text, **target).pk)


def stored(inspection, sheet="depth"):
    inspection.refresh_from_db()
    return records.assemble(inspection).record["samples"][0]["sheets"].get(sheet, [])


def counts(pending):
    return [pending.preview[name] for name in ("added", "replaced", "cleared", "unchanged")]


def test_a_preview_stores_nothing_and_confirming_stores_all(people, inspection):
    pending = previewed(people, inspection)
    assert (pending.state, counts(pending), stored(inspection)) == ("ready", [4, 0, 0, 0], [])
    assert imports.confirm(people.technician, pending.pk).state == "done"
    assert stored(inspection) == table("pass cm; 1 12.3; 1 11; 2 13; 2 14")
    assert str(stored(inspection)[0]["cm"]) == "12.30"


def test_it_is_audited_with_its_source_file(people, inspection):
    imported(people, inspection)
    entry = AuditEntry.objects.get(action="imported")
    assert (entry.actor, entry.data["subject"], len(entry.data["readings"])) == (people.technician, "耙深.csv", 4)
    assert files.read(entry.data["sha256"]) == as_csv(DEPTHS)
    call_command("verify_audit", stdout=io.StringIO())
    assert list(imports.findings()) == []
    files.path_of(entry.data["sha256"]).write_bytes(b"changed")
    assert "missing or was changed" in next(imports.findings())


@pytest.mark.parametrize(
    "target", [{}, {"text": SHIFTS, "sheet": "shifts"}, {"text": SHIFTS, "sheet": "shifts", "keep": True}]
)
def test_doing_it_twice_adds_nothing(people, inspection, target):
    first = imported(people, inspection, **target)
    before = inspection.readings.count(), AuditEntry.objects.count()
    imports.confirm(people.technician, first.pk)
    assert counts(imported(people, inspection, **target))[:3] == [0, 0, 0]
    assert (inspection.readings.count(), AuditEntry.objects.count()) == before


def test_one_bad_cell_keeps_all_the_others_out(people, inspection):
    pending = previewed(people, inspection, DEPTHS.replace("14", "l4"))
    with pytest.raises(Conflict):
        imports.confirm(people.technician, pending.pk)
    assert (pending.state, inspection.readings.count()) == ("refused", 0)


def test_a_character_that_cannot_be_printed_is_named_in_the_preview(people, inspection):
    pending = previewed(people, inspection, "日期,作业时间,作业量,备注\n2026-10-09,7:30,0.7,🚜", sheet="shifts")
    assert "U+1F69C" in pending.preview["problems"][0]["message"]["en"]


def test_only_the_passes_that_the_file_has_are_replaced(people, inspection):
    imported(people, inspection)
    pending = imported(people, inspection, "测点,行程2,行程3\n1,13.5,10")
    assert counts(pending) == [1, 1, 1, 0]
    assert [(change["old"], change["new"]) for change in pending.preview["overwritten"]] == [("13", "13.5"), ("14", "")]
    assert stored(inspection) == table("pass cm; 1 12.3; 1 11; 2 13.5; 3 10")


def test_a_corrected_log_row_is_corrected_in_its_place(people, inspection):
    imported(people, inspection, SHIFTS, sheet="shifts")
    assert counts(imported(people, inspection, SHIFTS.replace("0.7", "0.75"), sheet="shifts")) == [0, 1, 0, 5]
    assert [row["area_hm2"] for row in stored(inspection, "shifts")] == [Decimal("0.75"), Decimal("0.8")]


def test_a_log_can_be_added_to_or_replaced(people, inspection):
    later = "日期,作业时间,作业量\n2026-10-11,6:00,0.6"
    imported(people, inspection, SHIFTS, sheet="shifts")
    imported(people, inspection, later, sheet="shifts", keep=True)
    assert len(stored(inspection, "shifts")) == 3
    imported(people, inspection, later, sheet="shifts")
    assert [row["date"] for row in stored(inspection, "shifts")] == ["2026-10-11"]


def test_a_reading_entered_after_the_preview_is_not_overwritten_unseen(people, inspection):
    pending = previewed(people, inspection)
    write(people.colleague, inspection, (1, "depth", "1/1/1", "cm"), "9")
    with pytest.raises(Conflict, match="preview has changed"):
        imports.confirm(people.technician, pending.pk, fingerprint=pending.preview["fingerprint"])
    assert stored(inspection) == table("pass cm; 1 9")
    with pytest.raises(Conflict, match="preview has changed"):
        imports.confirm(people.technician, pending.pk, fingerprint=pending.preview["fingerprint"])
    pending.refresh_from_db()
    assert counts(imports.confirm(people.technician, pending.pk, fingerprint=pending.preview["fingerprint"]))[1] == 1


def test_a_submitted_inspection_takes_no_import_and_a_returned_one_asks_why(people):
    inspection = draft(people, record_of("paddy-harrow"))
    pending = previewed(people, inspection)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    for step in (lambda: previewed(people, inspection), lambda: imports.confirm(people.technician, pending.pk)):
        with pytest.raises(Conflict, match="has been submitted"):
            step()
    workflow.send_back(people.supervisor, inspection.pk, reason="重测耙深")
    with pytest.raises(Refused, match="reason"):
        imports.confirm(people.technician, pending.pk)
    imports.confirm(people.technician, pending.pk, reason="重测")
    assert inspection.readings.last().reason == "重测"


def test_a_job_that_comes_after_submission_writes_nothing(people, monkeypatch):
    inspection = draft(people, record_of("paddy-harrow"))
    pending, before = previewed(people, inspection), inspection.readings.count()
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 0)
    imports.confirm(people.technician, pending.pk)
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    jobs.run_waiting()
    pending.refresh_from_db()
    assert (pending.state, inspection.readings.count()) == ("refused", before)


def test_a_long_file_is_a_job_that_is_safe_to_run_twice(people, inspection, monkeypatch):
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 0)
    pending = previewed(people, inspection)
    assert (pending.state, pending.is_busy) == ("reading", True)
    jobs.run_waiting()
    pending = imports.confirm(people.technician, pending.pk)
    assert (pending.state, stored(inspection)) == ("importing", [])
    jobs.run_waiting()
    inspection.refresh_from_db()
    write(people.technician, inspection, (1, "depth", "1/1/1", "cm"), "9")
    imports.work_on(pending.pk, pending.turn)
    assert [row["cm"] for row in stored(inspection)] == [9, 11, 13, 14]


def test_progress_rises_while_a_long_file_is_read(people, inspection, monkeypatch):
    monkeypatch.setattr(imports, "AT_ONCE_BYTES", 0)
    pending, shares = previewed(people, inspection, "pass,cm" + "\n1,12" * 20_001), []
    imports.work_on(pending.pk, pending.turn, shares.append)
    assert 0 < shares[0] < shares[-1] < 1


def test_a_shared_sheet_goes_to_all_machines_and_another_needs_its_machine(people, inspection):
    assert imported(people, inspection, "耙前植被(kg)\n1.2", sheet="vegetation_before", sample=None).sample == 0
    for sample in (None, 0, 3):
        with pytest.raises(Refused, match="Choose the machine"):
            previewed(people, inspection, sample=sample)


def test_only_the_stations_technicians_import(people):
    inspection = submitted(people)
    for user, refusal in ((people.supervisor, Forbidden), (people.manufacturer, Forbidden), (people.outsider, Http404)):
        with pytest.raises(refusal):
            imports.upload(user, inspection.pk, "a.csv", io.BytesIO(b"cm\n1"), sheet="depth", sample=1)


def test_a_file_that_is_too_large_is_not_kept(people, inspection):
    with pytest.raises(Refused, match="at most 30 MB") as refusal:
        previewed(people, inspection, "1" * (MAX_FILE_BYTES + 1))
    assert (refusal.value.status, inspection.imports.count()) == (413, 0)
