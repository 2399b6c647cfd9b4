import io

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from stations.models import User
from tests.identity.steps import NEW_PASSWORD, can_sign_in, choose_password, is_signed_in, later, patch, places, post
from tests.support.people import PASSWORD, api, pages


@pytest.fixture
def addressed(people):
    User.objects.filter(pk=people.technician.pk).update(email="technician@tilth.test")


def test_a_reset_shuts_out_whoever_knew_the_old_password(people):
    browser, program = pages(people.technician), api(people.technician)
    page = pages(people.admin).post(f"/people/{people.technician.pk}/link/", follow=True)
    assert is_signed_in(browser)
    choose_password(page.text)
    assert not is_signed_in(browser)
    assert program.get("/api/v1/account/").status_code == 401
    assert not can_sign_in("technician")
    assert can_sign_in("technician", NEW_PASSWORD)


def test_an_admin_who_takes_over_a_supervisors_account_is_named_to_the_supervisor(people):
    choose_password(post(api(people.admin), f"people/{people.supervisor.pk}/link").json()["url"])
    people.supervisor.refresh_from_db()
    used, issued = api(people.supervisor).get("/api/v1/account/history/").json()["results"]
    assert (issued["action"], issued["actor_name"]) == ("password reset issued", "admin")
    assert (used["action"], used["changes"]) == ("password reset", {"link_issuer": [None, "admin (admin)"]})
    assert "admin (admin)" in pages(people.supervisor).get("/account/history/").text
    assert "admin (admin)" in pages(people.operator).get(f"/people/{people.supervisor.pk}/").text
    trail = pages(people.operator, "zh-CN").get(reverse("station-audit")).text
    assert all(words in trail for words in ("通过链接重置密码", "链接生成人", "admin (admin)"))
    assert "password was reset" in people.supervisor.notices.get().texts["en"]
    assert api(people.technician).get("/api/v1/account/history/").json()["count"] == 0


def test_an_admins_open_browser_cannot_reset_its_own_password(people):
    assert pages(people.admin).post(f"/people/{people.admin.pk}/link/").status_code == 403


def test_an_admins_open_browser_cannot_redirect_its_own_reset_mail(people):
    assert places(patch(api(people.admin), f"people/{people.admin.pk}", email="thief@tilth.test")) == ["email"]


def test_changing_a_password_takes_the_old_one_and_signs_other_browsers_out(people):
    here, there = pages(people.technician), pages(people.technician)
    typed = {"new_password": NEW_PASSWORD, "repeated": NEW_PASSWORD}
    assert "password is wrong" in here.post("/account/password/", typed | {"password": "a-wrong-guess"}).text
    here.post("/account/password/", typed | {"password": PASSWORD})
    assert (is_signed_in(here), is_signed_in(there)) == (True, False)
    assert post(here, "account/password", password=NEW_PASSWORD, new_password=PASSWORD).status_code == 204
    assert is_signed_in(here)
    assert can_sign_in("technician")


def test_a_forgotten_password_is_reset_by_mail_within_the_hour(addressed, mailbox, visitor):
    visitor.post("/password/forgotten/", {"username_or_email": "Technician@tilth.test"}, headers={"Host": "x.local"})
    (mail,) = mailbox()
    assert "https://tilth.test/password/link/" in mail.body
    with later(minutes=61):
        assert choose_password(mail.body).status_code == 410
    choose_password(mail.body)
    assert can_sign_in("technician", NEW_PASSWORD)


def test_asking_tells_nothing_and_cannot_flood_a_mailbox(addressed, mailbox, visitor):
    for name in ("nobody", "colleague", "technician", "technician"):
        assert post(visitor, "password/forgotten", username_or_email=name).status_code == 204
    assert len(mailbox()) == 1


def test_a_mailed_link_ends_when_the_address_changes(people, addressed, mailbox, visitor):
    post(visitor, "password/forgotten", username_or_email="technician")
    (mail,) = mailbox()
    program = api(people.technician)
    assert places(post(program, "account/mail", email="new@tilth.test", password="a-wrong-guess")) == ["password"]
    assert post(program, "account/mail", email="new@tilth.test", password=PASSWORD).json()["email"] == "new@tilth.test"
    assert choose_password(mail.body).status_code == 410


def test_without_mail_the_page_points_to_the_admin(people, visitor):
    assert "sends no mail" in visitor.get("/password/forgotten/").text
    assert post(visitor, "password/forgotten", username_or_email="technician").json()["code"] == "no_mail"


def test_the_only_admin_is_recovered_at_the_console(people):
    call_command("recover_account", "outsider", stdout=(console := io.StringIO()))
    choose_password(console.getvalue())
    assert can_sign_in("outsider", NEW_PASSWORD)
    with pytest.raises(CommandError, match="The admins are: admin, operator, outsider"):
        call_command("recover_account", "nobody")
