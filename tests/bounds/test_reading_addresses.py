import string
import traceback
from urllib.parse import quote

import environ
import pytest
from django.core.exceptions import ImproperlyConfigured
from kombu.utils.url import parse_url

from config import addresses

PASSWORDS = [*(f"se{sign}cret" for sign in string.punctuation + " 密"), "#", "12/34?a#b@c", "a#%41", "100%", "$ecret"]


@pytest.fixture
def read(monkeypatch):
    def read(address):
        monkeypatch.setenv("ADDRESS", address)
        return addresses.read("ADDRESS", "an example", {*environ.Env.EMAIL_SCHEMES, *environ.Env.DB_SCHEMES, "redis"})

    return read


@pytest.mark.parametrize("written", [str, lambda password: quote(password, safe="")], ids=["plain", "escaped"])
def test_any_password_reaches_its_server(read, written):
    for password in PASSWORDS:
        mail = environ.Env.email_url_config(read(f"smtp+ssl://me@station.test:{written(password)}@mail.test:465"))
        assert [mail[f"EMAIL_{key}"] for key in ("HOST_USER", "HOST_PASSWORD", "HOST", "PORT")] == [
            "me@station.test",
            password,
            "mail.test",
            465,
        ]
        database = environ.Env.db_url_config(read(f"postgres://tilth:{written(password)}@[::1]/name?sslmode=require"))
        assert (database["PASSWORD"], database["HOST"], database["NAME"]) == (password, "::1", "name")
        assert parse_url(read(f"redis://:{written(password)}@broker/2"))["password"] == password


@pytest.mark.parametrize(
    "address",
    [
        "postgres://tilth:secret@host/name?application_name=me@station",
        "postgres://host/name?user=me@station",
        "postgres://tilth@one:5432,two:5433/name",
        "postgres://tilth@%2Fvar%2Frun%2Fpostgresql/name",
        "postgres:///name?host=/run",
        "sqlite:///C:/a#b@c.sqlite3",
        "dummymail://",
    ],
)
def test_an_address_that_was_right_is_left_as_it_is(read, address):
    assert read(address) == address


@pytest.mark.parametrize(
    "address",
    ["smtp://me:se#cret", "smtp://me:secret@host:port", "me:secret@host", "secret://h", "smtp://secret@h:99999"],
)
def test_a_wrong_address_is_refused_without_repeating_it(read, address):
    with pytest.raises(ImproperlyConfigured, match="ADDRESS must look like an example") as refusal:
        read(address)
    assert "cret" not in "".join(traceback.format_exception(refusal.value))
