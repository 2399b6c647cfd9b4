import pytest

from stations.errors import Conflict
from tests.support import inspections as make
from tests.support.people import pages
from trials.entry import inspections
from trials.signing import workflow


def test_a_repaired_machine_gets_a_new_linked_record_without_the_old_readings(people):
    failed = make.approved(people, make.failing_record(kind="factory"))
    page = pages(people.technician).post(f"/inspections/{failed.pk}/reinspect/", follow=True)
    again = failed.repeated_by.get()
    assert failed.number in page.text
    assert (again.serials, again.manufacturer, again.readings.count()) == (failed.serials, failed.manufacturer, 0)
    assert make.settle(failed).verdict == "fail"


def test_one_failure_has_one_reinspection_unless_that_is_voided(people):
    failed = make.approved(people, make.failing_record(kind="factory"))
    first = inspections.reinspect(people.technician, failed.pk)
    with pytest.raises(Conflict, match="already exists"):
        inspections.reinspect(people.technician, failed.pk)
    workflow.void(people.supervisor, first.pk, "the wrong machine")
    assert inspections.reinspect(people.technician, failed.pk).repeats == failed


@pytest.mark.parametrize(
    ("stage", "record"),
    [
        (make.approved, make.record_of(kind="factory")),
        (make.approved, make.failing_record()),
        (make.submitted, make.failing_record(kind="factory")),
    ],
)
def test_nothing_else_is_repeated(people, stage, record):
    with pytest.raises(Conflict, match="Only an approved factory inspection"):
        inspections.reinspect(people.technician, stage(people, record).pk)
