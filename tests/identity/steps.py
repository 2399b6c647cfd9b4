import datetime as dt
import re
from unittest import mock

from django.test import Client
from django.utils import timezone

from stations.models import AuditEntry
from tests.support.people import PASSWORD

NEW_PASSWORD = "furrow-and-ridge-42"


def post(client, path, **body):
    return client.post(f"/api/v1/{path}/", body, content_type="application/json")


def patch(client, path, **body):
    return client.patch(f"/api/v1/{path}/", body, content_type="application/json")


def places(response):
    assert response.status_code == 400, response.content
    return [problem["place"] for problem in response.json()["problems"]]


def sign_in(client, username, password=PASSWORD, **fields):
    return client.post("/login/", {"username": username, "password": password, **fields})


def is_signed_in(client):
    return client.get("/account/").status_code == 200


def can_sign_in(username, password=PASSWORD):
    client = Client()
    sign_in(client, username, password)
    return is_signed_in(client)


def link_in(text):
    found = re.search(r"/password/link/\?token=[\w.-]+", text)
    return found and found[0]


def choose_password(link, password=NEW_PASSWORD, client=None):
    return (client or Client()).post(link_in(link), {"new_password": password, "repeated": password})


def last_entry(station):
    return AuditEntry.objects.filter(chain=f"station:{station.pk}").latest("position")


def later(**span):
    return mock.patch("django.utils.timezone.now", return_value=timezone.now() + dt.timedelta(**span))
