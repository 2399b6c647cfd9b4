import io
import re

import pytest
from django.core.management import CommandError, call_command

from stations.identity import first_start
from stations.models import Station, User
from tests.identity.steps import NEW_PASSWORD, can_sign_in, is_signed_in, places, post

pytestmark = pytest.mark.django_db


def set_up(client, **changes):
    typed = {"code": first_start.code(), "station.name": "测试检验站", "name": "管理员", "username": "chief"}
    return client.post("/first-start/", typed | {"new_password": NEW_PASSWORD, "repeated": NEW_PASSWORD} | changes)


def test_an_empty_installation_leads_to_the_first_start_and_keeps_its_code_to_the_console(visitor):
    page = visitor.get("/", follow=True)
    assert page.redirect_chain[-1][0] == "/first-start/"
    call_command("first_start_code", stdout=(console := io.StringIO()))
    assert re.fullmatch(r"\d{4}-\d{4}-\d{4}\n", console.getvalue())
    assert console.getvalue().strip() not in page.text
    assert not User.objects.exists()


def test_the_code_makes_the_station_and_signs_in_its_operator(visitor):
    assert set_up(visitor).url == "/"
    user = User.objects.get()
    assert (user.station.name, user.station.is_demo, user.roles) == ("测试检验站", False, ["admin", "operator"])
    assert is_signed_in(visitor)


def test_the_code_may_be_typed_in_full_width_digits(visitor):
    wide = "".join(chr(ord(digit) + 0xFEE0) for digit in first_start.code())
    assert set_up(visitor, code=wide).status_code == 302


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"code": "0000-0000-0000"}, "code"),
        ({"new_password": "short", "repeated": "short"}, "new_password"),
        ({"repeated": "something else"}, "repeated"),
        ({"username": "two words"}, "username"),
        ({"station.name": "𠮷"}, "station.name"),
    ],
)
def test_a_mistake_is_shown_at_its_field_and_makes_nothing(visitor, changes, field):
    page = set_up(visitor, **changes)
    assert list(page.context["form"].errors) == [field]
    assert 'value="管理员"' in page.text
    assert not Station.objects.exists()


def test_guessing_the_code_is_stopped(visitor):
    for _guess in range(5):
        set_up(visitor, code="1")
    assert "Too many wrong attempts" in set_up(visitor).text
    assert first_start.is_due()


def test_the_code_works_once(visitor):
    typed = {"code": first_start.code(), "station": {"name": "站"}, "name": "甲", "new_password": NEW_PASSWORD}
    assert places(post(visitor, "first-start", **typed | {"code": "1"}, username="first")) == ["code"]
    assert post(visitor, "first-start", **typed, username="first").status_code == 201
    assert can_sign_in("first", NEW_PASSWORD)
    assert post(visitor, "first-start", **typed, username="second").json()["code"] == "set_up_already"
    assert set_up(visitor, code=typed["code"]).url == "/login/"
    assert User.objects.count() == 1
    with pytest.raises(CommandError, match="set up already"):
        call_command("first_start_code")
