from smtplib import SMTPRecipientsRefused
from unittest import mock

import pytest
from django.core.mail import EmailMessage
from django.db import transaction

from stations import notices
from stations.access import Role
from stations.models import Job, Notice, User
from tests.identity.steps import post, sign_in
from tests.support.people import PASSWORD, api, pages

MESSAGE = "%(admin)s changed your account."


def tell(*usernames, admin="甲"):
    notices.notify(User.objects.filter(username__in=usernames), MESSAGE, "/account/", admin=admin)


@pytest.fixture
def addressed(people):
    for user in (people.technician, people.colleague):
        User.objects.filter(pk=user.pk).update(email=f"{user.username}@tilth.test")


def test_a_notice_is_read_in_either_language_and_stays_text(people):
    tell("technician", admin="<b>100%s</b>")
    assert "&lt;b&gt;100%s&lt;/b&gt; changed your account." in pages(people.technician).get("/notices/").text
    (notice,) = api(people.technician, "zh-CN").get("/api/v1/notices/").json()["results"]
    assert notice["text"] == "<b>100%s</b>修改了您的账号。"


def test_opening_a_notice_marks_it_read_and_only_its_owner_can(people):
    tell("technician")
    pk = Notice.objects.get().pk
    assert pages(people.admin).get(f"/notices/{pk}/").status_code == 404
    post(api(people.admin), "notices/read", ids=[pk])
    assert people.technician.unread_notices() == 1
    assert pages(people.technician).get(f"/notices/{pk}/").url == "/account/"
    assert api(people.technician).get("/api/v1/notices/?unread=true").json()["count"] == 0


def test_all_are_marked_read_at_once(people):
    tell("technician", "colleague")
    tell("technician")
    pages(people.technician).post("/notices/")
    assert (people.technician.unread_notices(), people.colleague.unread_notices()) == (0, 1)


def test_recipients_are_the_active_people_of_one_station_or_company(people):
    User.objects.filter(username="second_supervisor").update(is_active=False)
    assert list(notices.staff(people.station.pk, Role.SUPERVISOR)) == [people.supervisor]
    assert list(notices.accounts_of(people.company)) == [people.manufacturer]


def test_mail_is_in_the_language_that_the_recipient_last_used(addressed, mailbox, visitor):
    sign_in(visitor, "technician")
    tell("technician", admin="two\nlines")
    (mail,) = mailbox()
    assert mail.subject == "[测试检验站] two lines changed your account."
    assert mail.body == "two\nlines changed your account.\n\nhttps://tilth.test/account/\n"
    visitor.post("/language/", {"language": "zh-hans"})
    visitor.post("/language/", {"language": "de"})
    tell("technician")
    assert [mail.body for mail in mailbox()] == ["甲修改了您的账号。\n\nhttps://tilth.test/account/\n"]


def test_nothing_is_mailed_unless_mail_is_configured(addressed):
    tell("technician")
    assert (Notice.objects.count(), Job.objects.count()) == (1, 0)


def test_a_person_turns_their_mail_off(people, addressed, mailbox):
    pages(people.technician).post("/account/", {"email": "technician@tilth.test", "password": PASSWORD})
    tell("technician", "colleague", "supervisor")
    assert [mail.to for mail in mailbox()] == [["colleague@tilth.test"]]


def test_a_change_that_is_rolled_back_tells_nobody(addressed, mailbox):
    with transaction.atomic():
        tell("technician")
        transaction.set_rollback(True)
    assert (Notice.objects.count(), mailbox()) == (0, [])


def test_a_refused_address_neither_holds_up_nor_repeats_the_others(addressed, mailbox):
    tell("technician", "colleague")
    with mock.patch.object(EmailMessage, "send", side_effect=[SMTPRecipientsRefused({}), 1]):
        mailbox()
    assert [mail.to for mail in mailbox()] == [["technician@tilth.test"]]
