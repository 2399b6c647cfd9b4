import pytest

from tests.support.inspections import acceptances, approved, record_of, settle
from tests.support.people import api, pages
from trials.entry import inspections
from trials.signing import workflow


@pytest.mark.any_database
@pytest.mark.parametrize("size", [2, 3])
def test_an_amendment_offers_a_reason_only_while_its_deviation_is_unchanged(people, size):
    record = record_of()
    inspection = approved(people, {**record, "lot": {**record["lot"], "size": 2}, "site": {}})
    before = {f"deviations.{one['code']}.{one['subject']}": one["reason"] for one in acceptances(inspection)}
    assert len(before) > 1 and "deviations.lot.size" in before
    workflow.open_amendment(people.supervisor, inspection.pk, "更正批量")
    inspections.change_setup(people.technician, inspection.pk, {"lot": {**record["lot"], "size": size}}, reason="笔误")
    workflow.submit(people.technician, inspection.pk, settle(inspection).revision)

    expected = {name: reason for name, reason in before.items() if size == 2 or name != "deviations.lot.size"}
    page = pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/")
    form = page.context["form"]
    assert {name: form[name].initial for name in form.deviations if form[name].initial} == expected
    assert page.text.count("Check that it still holds") == len(expected)
    offered = api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/earlier-reasons/").json()["deviations"]
    assert {f"deviations.{one['code']}.{one['subject']}": one["reason"] for one in offered} == expected
