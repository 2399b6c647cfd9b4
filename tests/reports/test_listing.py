from tests.reports.support import small_record
from tests.support.inspections import approved, failing_record
from tests.support.people import api, pages


def test_reports_are_found_by_words_verdict_and_date(people):
    passed = approved(people, small_record()).reports.get()
    failed = approved(people, failing_record(kind="factory")).reports.get()

    def found(query):
        return [row["number"] for row in api(people.technician).get(f"/api/v1/reports/?{query}").json()["results"]]

    assert found("") == [failed.number, passed.number]
    assert found(f"q={passed.number}+农机") == found("verdict=pass") == [passed.number]
    assert found("until=2020-01-01") == found("status=withdrawn") == []
    assert api(people.technician).get("/api/v1/reports/?since=soon").status_code == 400
    exported = pages(people.manufacturer).get("/reports/?verdict=fail&format=csv").text
    assert failed.number in exported and passed.number not in exported


def test_nobody_else_sees_a_report_in_a_list_an_export_or_a_file(people):
    inspection = approved(people, small_record())
    report = inspection.reports.get()
    own = [f"/reports/{report.pk}/{name}" for name in ("", "report.pdf", "certificate.pdf")]
    for user in (people.other_manufacturer, people.outsider):
        browser, client = pages(user), api(user)
        assert {browser.get(address).status_code for address in own} == {404}
        assert {client.get(f"/api/v1{a}").status_code for a in (*own, f"/inspections/{inspection.pk}/report.pdf")} == {
            404
        }
        assert report.number not in browser.get("/reports/").text + browser.get("/reports/?format=csv").text
        assert client.get("/api/v1/reports/").json()["count"] == 0
    assert {pages(people.manufacturer).get(address).status_code for address in own} == {200}
    for paper in ("preview", "blank-forms", "raw-records"):
        assert api(people.manufacturer).get(f"/api/v1/inspections/{inspection.pk}/{paper}.pdf").status_code == 403
        assert api(people.outsider).get(f"/api/v1/inspections/{inspection.pk}/{paper}.pdf").status_code == 404
