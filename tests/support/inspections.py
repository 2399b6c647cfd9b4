"""Inspections at each stage, made through the real services from the synthetic example records."""

import uuid

import pytest

from reports import issuing
from standards.engine.calculating.examples import example_record
from stations.operation import jobs
from tests.support.people import COMPANY
from trials.entry import inspections, readings
from trials.entry.cells import Cell
from trials.judging import results
from trials.signing import workflow


def settle(inspection):
    """Run the waiting jobs, as a worker would."""
    jobs.run_waiting()
    inspection.refresh_from_db()
    return inspection


def record_of(standard="rotary-tiller", kind="type", **changes):
    return {**example_record(standard, kind), "manufacturer": COMPANY, **changes}


def blank_record(standard="rotary-tiller", kind="type"):
    record = record_of(standard, kind, sheets={}, site={})
    return {**record, "samples": [{"serial": sample["serial"]} for sample in record["samples"]]}


def failing_record(standard="rotary-tiller", kind="type"):
    record = record_of(standard, kind)
    record["samples"][0]["checks"] = dict.fromkeys(record["samples"][0]["checks"], False)
    return record


def draft(people, record=None):
    return settle(inspections.create(people.technician, record or record_of()))


def submitted(people, record=None):
    inspection = draft(people, record)
    return workflow.submit(people.technician, inspection.pk, inspection.revision)


def acceptances(inspection):
    deviations = results.fresh(inspection)["deviations"]
    return [{"code": d["code"], "subject": d["subject"], "reason": "不影响检验结果"} for d in deviations]


def approved(people, record=None):
    inspection = submitted(people, record)
    return settle(issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection)))


def write(user, inspection, cell, value, **options):
    """One write, based on the revision that `inspection` holds unless `base` says otherwise."""
    one = readings.Write(
        **{"id": uuid.uuid4(), "cell": Cell(*cell), "value": value, "base": inspection.revision, **options}
    )
    return readings.save(user, inspection.pk, [one]).outcomes[0]


@pytest.fixture
def blank(people):
    """A type inspection without readings, whose standard asks for two spares."""
    return draft(people, blank_record("spring-tooth-harrow"))
