import datetime as dt

from django.db.models import F
from django.urls import reverse

from reports import standard_watch
from standards.engine.pack.rewriting import Set
from standards.verification import currency
from standards.verification.models import CurrencyCheck
from stations.models import AuditEntry
from tests.support.inspections import blank_record
from tests.support.people import api, pages
from tests.verification.support import DEEPER, TILLER, ours, publish
from trials.entry import inspections
from trials.models import Inspection


def used(people, key, days_ago):
    made = inspections.create(people.technician, blank_record(key, "factory"))
    Inspection.objects.filter(pk=made.pk).update(created_at=F("created_at") - dt.timedelta(days=days_ago))


def asked(people):
    standard_watch.keep_watch(people.station)
    return [notice.text for notice in people.supervisor.notices.all()]


def test_one_notice_asks_about_the_standards_that_have_been_in_use_for_a_year(people):
    used(people, "paddy-harrow", 800)
    used(people, "straw-chopper", 340)
    used(people, "digging-tiller", 10)
    assert asked(people) == []
    used(people, TILLER, 370)
    assert asked(people) == asked(people)
    (notice,) = asked(people)
    assert notice.endswith("still current: Rotary tiller · Straw chopper.")
    assert people.admin.notices.count() == 1 and not people.technician.notices.exists()


def test_an_answer_holds_for_a_year(people):
    used(people, TILLER, 400)
    sent = {"standard": TILLER, "answer": "current", "remark": "标准信息平台"}
    for _twice in range(2):
        assert pages(people.technician).post(reverse("standards-currency"), sent).status_code == 302
    assert asked(people) == []
    assert AuditEntry.objects.get(action="edition found current").reason == "标准信息平台"
    assert "标准信息平台" in pages(people.supervisor).get(reverse("yearly-review")).text
    CurrencyCheck.objects.update(at=F("at") - dt.timedelta(days=366))
    assert len(asked(people)) == 1


def test_a_replaced_standard_is_said_on_new_inspection_until_an_edition_has_another_number(people):
    def answer(**sent):
        return api(people.admin).post(f"/api/v1/standards/{TILLER}/currency/", sent, format="json").status_code

    def is_said(user=people.technician, page=""):
        return "has been replaced by T/DEMO 2" in pages(user).get(page or reverse("inspection-new")).text

    assert [answer(answer="replaced"), answer(answer="current", replaced_by="T/DEMO 2")] == [400, 400]
    assert answer(answer="replaced", replaced_by="T/DEMO 2") == 200
    assert is_said() and is_said(page=f"{reverse('inspection-new')}?standard={TILLER}&kind=type")
    assert not is_said(people.outsider) and not is_said(people.manufacturer, reverse("standards"))
    publish(people, ours(people, DEEPER))
    assert is_said()
    publish(people, ours(people, Set(("number",), "T/DEMO 2")))
    assert not is_said()
    currency.answer(people.admin, TILLER, "withdrawn")
    assert "has been withdrawn" in pages(people.technician).get(reverse("inspection-new")).text
