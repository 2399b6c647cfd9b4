import pytest

from stations.errors import Forbidden
from tests.support import inspections as make
from trials.entry import readings, records
from trials.entry.cells import Cell
from trials.judging import results
from trials.models import MeasurementPoint, ReliabilityEvent
from trials.signing import workflow

DEPTH = Cell(1, "depth", "1/1/1", "cm")


@pytest.fixture
def blank(people):
    return make.draft(people, make.blank_record())


def value(inspection, cell=DEPTH):
    inspection.refresh_from_db()
    return records.current_cells(inspection).get(cell)


@pytest.mark.parametrize(("typed", "stored"), [("12.30", "12.30"), ("１．１５", "1.15"), ("1。15", "1.15"), ("0", "0")])
def test_a_reading_is_stored_as_read(people, blank, typed, stored):
    assert make.write(people.technician, blank, DEPTH, typed).status == "saved"
    assert value(blank) == stored


@pytest.mark.parametrize("typed", ["1,15", "NaN", "inf", "-1", "deep", "1e400", True, ["1"]])
def test_what_is_not_a_reading_is_refused(people, blank, typed):
    assert make.write(people.technician, blank, DEPTH, typed).status == "invalid"
    assert value(blank) is None


@pytest.mark.parametrize(
    "cell",
    [
        (3, "depth", "1/1/1", "cm"),
        (0, "depth", "1/1/1", "cm"),
        (1, "depth", "1//1", "cm"),
        (1, "depth", "01/1/1", "cm"),
        (1, "depth", "1/1/1", "pass"),
        (1, "radius", "2//1", "mm"),
        (1, "@site", "", "length_m"),
        (0, "@measures", "", "debris_mg"),
        (1, "@about", "depth", "gear"),
    ],
)
def test_a_cell_must_exist(people, blank, cell):
    assert make.write(people.technician, blank, cell, "1").status == "invalid"


def test_a_correction_keeps_the_old_value(people, blank):
    make.write(people.technician, blank, DEPTH, "123")
    make.write(people.colleague, make.settle(blank), DEPTH, "12.3")
    history = blank.readings.order_by("pk").values_list("value", "author")
    assert list(history) == [("123", people.technician.pk), ("12.3", people.colleague.pk)]


def test_a_repeat_is_stored_once_even_after_a_later_change(people, blank):
    first = make.write(people.technician, blank, DEPTH, "12").write
    make.write(people.colleague, make.settle(blank), DEPTH, "13")
    assert readings.save(people.technician, blank.pk, [first]).outcomes[0].status == "saved"
    assert (value(blank), blank.readings.count()) == ("13", 2)


def test_the_same_id_with_other_content_is_a_conflict(people, blank):
    first = make.write(people.technician, blank, DEPTH, "12").write
    assert make.write(people.technician, make.settle(blank), DEPTH, "13", id=first.id).status == "conflict"
    assert value(blank) == "12"


def test_an_idle_tab_does_not_overwrite_newer_data(people, blank):
    make.write(people.colleague, blank, DEPTH, "12")
    outcome = make.write(people.technician, blank, DEPTH, "13")
    assert (outcome.status, outcome.stored.value) == ("conflict", "12")
    assert make.write(people.technician, blank, DEPTH._replace(row="1/1/2"), "13").status == "saved"


def test_a_device_may_correct_its_own_unacknowledged_write(people, blank):
    first = make.write(people.technician, blank, DEPTH, "12").write
    assert make.write(people.technician, blank, DEPTH, "13", after=first.id).status == "saved"


def test_only_technicians_write(people, blank):
    with pytest.raises(Forbidden):
        make.write(people.supervisor, blank, DEPTH, "12")


@pytest.mark.parametrize("stage", [make.submitted, make.approved])
def test_signed_work_is_locked(people, stage):
    inspection = stage(people)
    before = value(inspection)
    assert make.write(people.technician, inspection, DEPTH, "1").status == "locked"
    assert value(inspection) == before


def test_correcting_returned_work_needs_a_reason(people):
    inspection = workflow.send_back(people.supervisor, make.submitted(people).pk, "check the depth")
    assert make.write(people.technician, inspection, DEPTH, "11").status == "needs_reason"
    assert make.write(people.technician, inspection, DEPTH, "11", reason="misheard").status == "saved"
    assert make.write(people.technician, inspection, DEPTH._replace(row="1/1/99"), "11").status == "saved"


def test_a_half_typed_row_is_kept_but_not_judged(people, blank):
    cell = Cell(1, "clods", "1//1", "fine_kg")
    make.write(people.technician, blank, cell, "20")
    result = results.fresh(make.settle(blank))
    assert [(row["sheet"], row["row"]) for row in result["unfinished"]] == [("clods", "1//1")]
    assert "crushing_pct" not in {found["name"] for found in result["values"]}
    assert value(blank, cell) == "20"


def test_points_and_events_are_told_apart(people, blank):
    make.write(people.technician, blank, DEPTH, "12")
    make.write(people.technician, blank, (1, "shifts", "a1", "work_min"), "480")
    assert (MeasurementPoint.objects.get().value, ReliabilityEvent.objects.get().value) == ("12", "480")
