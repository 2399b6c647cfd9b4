import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.utils import timezone

from reports import issuing, numbering, verification
from reports.models import Report
from stations.errors import Forbidden
from stations.models import AuditEntry
from tests.reports.support import small_record
from tests.support.inspections import acceptances, approved, submitted
from tests.support.people import api, pages

PAGE, ROUTE = "/admin/reports/next-number/", "/api/v1/report-settings/next-number/"


def test_reports_go_on_from_the_number_that_the_admin_moved_to(people):
    year, admin = people.station.today().year, pages(people.admin)
    approved(people, small_record())
    for _click in range(2):
        assert f"NJ{year}-0137" in admin.post(PAGE, {"serial": "０１３７", "reason": "纸质报告"}, follow=True).text
    assert not list(verification.findings())
    assert approved(people, small_record()).reports.get().number == f"NJ{year}-0137"
    assert api(people.admin).put(ROUTE, {"serial": 200}).json() == {
        "year": year,
        "serial": 200,
        "number": f"NJ{year}-0200",
    }

    assert AuditEntry.objects.filter(action=numbering.MOVED, actor=people.admin).count() == 2
    trail = admin.get("/admin/audit/").text
    assert all(text in trail for text in ("Next report number moved up", f"NJ{year}-0002", "纸质报告"))
    assert not list(verification.findings())
    Report.objects.filter(serial=137).update(serial=139)
    assert any("have a gap" in finding for finding in verification.findings())


def test_it_never_moves_down_and_holds_for_one_station_and_year(people, monkeypatch):
    numbering.move_up(people.admin, 137)
    admin = api(people.admin)
    for serial in (136, 0, -1, 10**6, 10**30, "137a", 140.5, None):
        assert admin.put(ROUTE, {"serial": serial}).json()["problems"][0]["place"] == "serial"
    assert "can only be moved up" in pages(people.admin).post(PAGE, {"serial": "0005"}).text
    with pytest.raises(Forbidden):
        numbering.move_up(people.supervisor, 200)
    assert [client.get(ROUTE).json()["serial"] for client in (admin, api(people.outsider))] == [137, 1]
    next_year = timezone.now() + dt.timedelta(days=366)
    monkeypatch.setattr(timezone, "now", lambda: next_year)
    assert numbering.next_of(people.station).serial == 1


def test_a_move_among_parallel_approvals_gives_no_number_twice(people, transactional_db):
    waiting = [submitted(people, small_record()) for _ in range(3)]
    start = Barrier(len(waiting) + 1)

    def act(inspection):
        try:
            start.wait(30)
            if inspection is None:
                return numbering.move_up(people.admin, 137)
            return issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
        finally:
            connection.close()

    with ThreadPoolExecutor(start.parties) as threads:
        list(threads.map(act, [*waiting, None]))
    [passed] = numbering.passed_over(people.station.pk, people.station.today().year)
    serials = sorted(Report.objects.values_list("serial", flat=True))
    assert serials == [*range(1, passed.start), *range(137, 141 - passed.start)]
    assert not list(verification.findings())
