from tests.support.inspections import approved
from tests.support.people import api


def test_approval_issues_a_signed_report(people):
    inspection = approved(people)
    response = api(people.manufacturer).get(f"/api/v1/inspections/{inspection.pk}/report.pdf")
    assert response.status_code == 200
    assert response.content.startswith(b"%PDF") and b"/ETSI.CAdES.detached" in response.content
