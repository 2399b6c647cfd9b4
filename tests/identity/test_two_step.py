import io
from types import SimpleNamespace

import pyotp
import pytest
from django.core.management import call_command
from django.test import Client
from django.utils import timezone

from stations.models import Authenticator
from tests.identity.steps import NEW_PASSWORD, can_sign_in, choose_password, is_signed_in, later, places, post, sign_in
from tests.support.people import PASSWORD, api, pages


def shown_by(app):
    return app.at(timezone.now())


@pytest.fixture
def phone(people):
    """The supervisor's, set up two minutes ago."""
    client = api(people.supervisor)
    app = pyotp.parse_uri(post(client, "account/two-step/begin", password=PASSWORD).json()["uri"])
    with later(minutes=-2):
        codes = post(client, "account/two-step/confirm", code=shown_by(app)).json()["recovery_codes"]
    people.supervisor.refresh_from_db()
    return SimpleNamespace(app=app, recovery_codes=codes)


def is_admitted_with(code):
    client = Client()
    sign_in(client, "supervisor")
    client.post("/login/code/", {"code": code})
    return is_signed_in(client)


def test_it_is_on_only_once_a_code_has_shown_that_the_app_holds_the_key(people):
    here, there = pages(people.technician), pages(people.technician)
    page = here.post("/account/two-step/", {"password": PASSWORD}, follow=True)
    app = pyotp.TOTP(page.context["key"].replace(" ", ""))
    assert there.get("/account/two-step/confirm/").status_code == 302
    assert "code is wrong" in here.post("/account/two-step/confirm/", {"code": "12"}).text
    assert can_sign_in("technician")
    assert len(here.post("/account/two-step/confirm/", {"code": shown_by(app)}).context["codes"].split()) == 8
    assert (is_signed_in(here), is_signed_in(there), can_sign_in("technician")) == (True, False, False)


def test_the_password_alone_opens_nothing(phone, visitor):
    assert sign_in(visitor, "supervisor", next="/notices/").url == "/login/code/"
    assert not is_signed_in(visitor)
    assert visitor.get("/api/v1/account/").status_code == 401
    assert visitor.post("/login/code/", {"code": shown_by(phone.app)}).url == "/notices/"
    assert is_signed_in(visitor)


def test_a_code_alone_opens_nothing(phone, visitor):
    assert visitor.post("/login/code/", {"code": shown_by(phone.app)}).url == "/login/"
    sign_in(visitor, "supervisor")
    with later(minutes=6):
        assert visitor.post("/login/code/", {"code": shown_by(phone.app)}).url == "/login/"


def test_each_code_works_once(phone):
    for code in (shown_by(phone.app), phone.recovery_codes[0].upper()):
        assert is_admitted_with(code)
        assert not is_admitted_with(code)


def test_giving_the_password_again_buys_no_more_guesses(phone):
    assert not any(is_admitted_with("wrong") for _guess in range(5))
    assert not is_admitted_with(shown_by(phone.app))


def test_the_database_holds_neither_the_key_nor_the_recovery_codes(phone):
    stored = str(Authenticator.objects.values().get())
    assert not any(secret in stored for secret in (phone.app.secret, *phone.recovery_codes[0].split("-")))


def test_a_password_reset_does_not_get_round_it(people, phone, visitor):
    link = post(api(people.admin), f"people/{people.supervisor.pk}/link").json()["url"]
    choose_password(link, client=visitor)
    assert not is_signed_in(visitor)
    assert not can_sign_in("supervisor", NEW_PASSWORD)


def test_its_owner_turns_it_off_with_the_password(people, phone):
    assert places(post(api(people.supervisor), "account/two-step/turn-off", password="a-wrong-guess")) == ["password"]
    pages(people.supervisor).post("/account/two-step/", {"password": PASSWORD, "off": ""})
    assert can_sign_in("supervisor")


def test_an_admin_turns_it_off_for_a_lost_phone_and_the_owner_is_told(people, phone):
    lost = pages(people.supervisor)
    pages(people.admin).post(f"/people/{people.supervisor.pk}/remove-two-step/")
    assert (can_sign_in("supervisor"), is_signed_in(lost)) == (True, False)
    assert "turned off your two-step" in people.supervisor.notices.get().text


def test_the_console_turns_it_off_when_asked(phone):
    call_command("recover_account", "supervisor", stdout=io.StringIO())
    assert not can_sign_in("supervisor")
    call_command("recover_account", "supervisor", "--without-two-step", stdout=io.StringIO())
    assert can_sign_in("supervisor")
