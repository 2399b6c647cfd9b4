"""A station with everyone at hand: owners, colleagues and outsiders."""

from types import SimpleNamespace

import pytest
from django.test import Client
from rest_framework.test import APIClient

from stations.models import ApiToken, Manufacturer, Station, User

PASSWORD = "a-test-password"
COMPANY = "测试农机有限公司"


def make_user(station, username, **fields):
    user = User(station=station, username=username, name=fields.pop("name", username), **fields)
    user.set_password(PASSWORD)
    user.save()
    return user


@pytest.fixture
def people(db):
    station = Station.objects.create(name="测试检验站")
    elsewhere = Station.objects.create(name="另一检验站")
    company = Manufacturer.objects.create(station=station, name=COMPANY)
    rival = Manufacturer.objects.create(station=station, name="另一农机有限公司")
    return SimpleNamespace(
        station=station,
        company=company,
        technician=make_user(station, "technician", is_technician=True),
        colleague=make_user(station, "colleague", is_technician=True),
        supervisor=make_user(station, "supervisor", is_supervisor=True),
        second_supervisor=make_user(station, "second_supervisor", is_supervisor=True),
        admin=make_user(station, "admin", is_admin=True),
        operator=make_user(station, "operator", is_admin=True, is_operator=True),
        manufacturer=make_user(station, "manufacturer", manufacturer=company),
        other_manufacturer=make_user(station, "other_manufacturer", manufacturer=rival),
        outsider=make_user(elsewhere, "outsider", is_technician=True, is_supervisor=True, is_admin=True),
    )


def pages(user, language="en"):
    """A client that is signed in."""
    client = Client(headers={"Accept-Language": language})
    client.force_login(user, "stations.backends.PasswordBackend")
    return client


def api(user, language="en"):
    """A client with a token."""
    secret = ApiToken.issue(user, "test")[1]
    return APIClient(headers={"Authorization": f"Token {secret}", "Accept-Language": language})
