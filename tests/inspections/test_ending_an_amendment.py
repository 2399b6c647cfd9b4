import pytest

from reports import issuing
from stations.errors import Conflict
from tests.support import inspections as make
from tests.support.people import api
from trials import trail
from trials.signing import audit_replay, workflow

DEPTH = (1, "depth", "1/1/1", "cm")


def drop(people, inspection):
    address = f"/api/v1/inspections/{inspection.pk}/drop-amendment/"
    return api(people.supervisor).post(address, {"reason": "经复核无误"})


def test_an_amendment_that_changed_nothing_is_dropped_without_a_new_report(people):
    inspection = make.approved(people)
    signed = trail.facts(inspection)
    assert drop(people, inspection).status_code == 409
    workflow.open_amendment(people.supervisor, inspection.pk, "企业提出异议")
    assert drop(people, inspection).json()["state"] == "approved"
    assert trail.facts(make.settle(inspection)) == signed
    assert inspection.reports.get().is_valid
    assert audit_replay.inspection_findings(inspection) == []
    assert make.write(people.technician, inspection, DEPTH, "12.345", reason="误记").status == "locked"


def test_a_corrected_value_cannot_get_under_the_old_signatures(people):
    inspection = workflow.open_amendment(people.supervisor, make.approved(people).pk, "误记")
    make.write(people.technician, inspection, DEPTH, "12.345", reason="误记")
    assert "review again" in drop(people, inspection).json()["detail"]


def test_an_amendment_is_voided_only_once_its_report_is_withdrawn(people):
    inspection = workflow.open_amendment(people.supervisor, make.approved(people).pk, "误记")
    with pytest.raises(Conflict, match="Withdraw the report"):
        workflow.void(people.supervisor, inspection.pk, "试验无效")
    issuing.withdraw(people.supervisor, inspection.reports.get().pk, "试验无效")
    assert workflow.void(people.supervisor, inspection.pk, "试验无效").state == "void"
