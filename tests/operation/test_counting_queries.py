"""More rows must never mean more queries."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support import inspections as make
from tests.support.clients import depth_writes
from tests.support.people import api, pages
from trials.entry import inspections

pytestmark = pytest.mark.django_db(transaction=True)


def queries(request, *arguments):
    with CaptureQueriesContext(connection) as captured:
        assert request(*arguments).status_code == 200
    return len(captured)


def test_a_save_takes_at_most_15_queries_whatever_the_count(people):
    inspection, client = make.draft(people), api(people.technician)
    counts = set()
    for numbers in (range(1), range(1, 101), range(101, 1101)):
        body = {"writes": depth_writes(numbers, inspection.revision)}
        counts.add(queries(client.post, f"/api/v1/inspections/{inspection.pk}/readings/", body))
        make.settle(inspection)
    assert inspection.readings.filter(revision=inspection.revision).count() == 1000
    assert len(counts) == 1
    assert counts.pop() <= 15


def test_lists_take_the_same_few_queries_for_2_rows_as_for_50(people):
    client, record = pages(people.technician), make.blank_record()
    paths = ["/", "/inspections/", "/inspections/?q=1G", "/api/v1/inspections/", "/api/v1/inspections/?q=1G"]

    def counts_after_adding(numbers):
        for number in numbers:
            inspections.create(people.technician, record | {"manufacturer": f"Maker {number}"})
        for path in paths:
            client.get(path)
        return {path: queries(client.get, path) for path in paths}

    few = counts_after_adding(range(2))
    assert counts_after_adding(range(2, 51)) == few
    assert max(few.values()) <= 20


def test_an_inspections_pages_take_the_same_queries_for_2_corrections_as_for_200_more_readings(people):
    inspection, client = make.draft(people), pages(people.technician)
    paths = [f"/inspections/{inspection.pk}/{tab}" for tab in ("", "entry/", "result/")]

    def counts_after_saving(numbers):
        body = {"writes": depth_writes(numbers, inspection.revision)}
        api(people.technician).post(f"/api/v1/inspections/{inspection.pk}/readings/", body)
        make.settle(inspection)
        return {path: queries(client.get, path) for path in paths}

    few = counts_after_saving(range(2))
    assert counts_after_saving(range(2, 200)) == few
    assert max(few.values()) <= 26
