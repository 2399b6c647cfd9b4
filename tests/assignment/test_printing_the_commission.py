from django.urls import reverse

from tests.assignment.support import CALL, day, opened
from tests.reports.support import text_of, words_outside_the_margins
from tests.support.people import COMPANY, api, pages
from trials.clients import commissions, portal


def test_the_form_is_one_chinese_page_with_what_is_known(people):
    call = {"client": "某合作社", "contact": "<b>王", "wanted_by": day(people, 20)}
    asked = opened(people, call, due_on=day(people, 15)).requests.get()
    answer = pages(people.technician).get(reverse("commission-form", args=[asked.pk]))
    text = text_of(answer.content)
    known = ("委托单", asked.number, COMPANY, *call.values(), day(people, 15), CALL["model"], "GB/T5668", "共1页")
    assert [fact for fact in known if str(fact) not in text] == []


def test_the_maker_prints_its_own_without_the_stations_due_date(people):
    asked = portal.ask(people.manufacturer, CALL | {"message": "很长的留言。" * 330})
    commissions.open_inspection(people.admin, asked.pk, due_on=day(people, 15))
    pdf = api(people.manufacturer).get(f"/api/v1/requests/{asked.pk}/form.pdf?language=en").content
    assert "Commissionform" in text_of(pdf)
    assert str(day(people, 15)) not in text_of(pdf)
    assert not words_outside_the_margins(pdf)
