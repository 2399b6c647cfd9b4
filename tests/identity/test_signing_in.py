import datetime as dt

import pytest
from axes.models import AccessAttempt
from django.db.models import F

from stations.errors import Refused
from stations.identity.reauthentication import confirm_password
from stations.identity.throttle import Locked
from tests.identity.steps import can_sign_in, is_signed_in, last_entry, later, post, sign_in
from tests.support.people import PASSWORD, api, pages


def lock_out(client, username):
    return [sign_in(client, username, "a-wrong-guess") for _guess in range(5)][-1]


def test_signing_in_returns_to_the_page_that_was_asked_for(people, visitor):
    assert sign_in(visitor, "technician", next="/notices/?page=2").url == "/notices/?page=2"
    assert is_signed_in(visitor)


@pytest.mark.parametrize("target", ["https://elsewhere.test/", "//elsewhere.test", "/\\elsewhere.test", "javascript:1"])
def test_no_redirect_leaves_the_site(people, visitor, target):
    assert sign_in(visitor, "technician", next=target).url == "/"
    assert visitor.post("/language/", {"language": "en", "next": target}).url == "/"
    assert visitor.post("/logout/", {"next": target}).url == "/login/"


@pytest.mark.parametrize("username", ["technician", "nobody", "x" * 400, "nul\0"])
def test_a_failure_does_not_tell_whether_the_account_exists(people, visitor, username):
    page = sign_in(visitor, username, "a-wrong-guess")
    assert page.status_code == 200
    assert "The user name or password is wrong." in page.text or "username" in page.context["form"].errors
    assert not is_signed_in(visitor)


def test_signing_out_takes_a_post(people):
    client = pages(people.technician)
    assert client.get("/logout/").status_code == 405
    assert is_signed_in(client)
    client.post("/logout/")
    assert not is_signed_in(client)


def test_five_wrong_passwords_pause_signing_in_for_a_quarter_of_an_hour(people, visitor):
    page = lock_out(visitor, "technician")
    assert (page.status_code, page["Retry-After"]) == (429, "900")
    assert "Wait 15 minutes" in page.text
    assert "a-wrong-guess" not in AccessAttempt.objects.get().post_data
    assert not can_sign_in("technician")
    assert can_sign_in("colleague")
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - dt.timedelta(minutes=16))
    assert can_sign_in("technician")


def test_a_stranger_cannot_lock_someone_out_of_another_address(people, visitor):
    visitor.defaults["REMOTE_ADDR"] = "127.0.0.2"
    lock_out(visitor, "technician")
    assert can_sign_in("technician")


def test_an_admin_sees_the_lock_and_lifts_it(people, visitor):
    lock_out(visitor, "technician")
    assert "Locked out" in pages(people.admin).get("/people/").text
    assert [
        row["username"] for row in api(people.admin).get("/api/v1/people/").json()["results"] if row["is_locked"]
    ] == ["technician"]
    assert post(api(people.admin), f"people/{people.technician.pk}/unlock").json()["is_locked"] is False
    assert last_entry(people.station).action == "account unlocked"
    assert can_sign_in("technician")


def test_an_open_browser_cannot_be_used_to_guess_the_signing_password(people):
    for _guess in range(5):
        with pytest.raises(Refused, match="password is wrong"):
            confirm_password(people.supervisor, "a-wrong-guess")
    with pytest.raises(Locked):
        confirm_password(people.supervisor, PASSWORD)
    with later(minutes=16):
        confirm_password(people.supervisor, PASSWORD)


def test_the_right_password_clears_the_count(people):
    for _round in range(6):
        with pytest.raises(Refused, match="password is wrong"):
            confirm_password(people.supervisor, "a-wrong-guess")
        confirm_password(people.supervisor, PASSWORD)
