"""Every route against every role, outsiders and anonymous users included."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from rest_framework.test import APIClient

from config.demo.comparison import COMPARISON
from reports.pdf import forms
from tests.access import station
from tests.access.table import ADMIN, MAKER, PUBLIC, STAFF, TABLE
from tests.support.people import COMPANY, api, pages

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
# Enough for the routes that read their input before they look for its subject.
BODY = {"writes": [], "comparison": COMPARISON}
# Each has these roles, but at another station or for another company.
OUTSIDERS = {"outsider": (STAFF - ADMIN) | {"admin"}, "other_manufacturer": MAKER}


def routes(patterns, namespace=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace)
        else:
            yield f"{namespace}{pattern.name}", pattern.callback


def test_the_table_has_every_route_and_each_method_of_the_api():
    found = list(routes(get_resolver().url_patterns))
    assert sorted({route for row in TABLE for route in row.routes}) == sorted(name for name, _view in found)
    for name, view in found:
        if name.startswith("api:"):
            listed = {method for row in TABLE if name in row.routes for method in row.methods}
            assert listed == {method for method in METHODS if hasattr(view.cls, method.lower())}, name


def may(who, row, method):
    allowed = row.methods.get(method, set())
    if who not in OUTSIDERS:
        return who in allowed
    return bool(allowed & OUTSIDERS[who]) and (row.subject is None or row.subject.startswith("public"))


def is_refusal(response):
    to_login = response.status_code == 302 and response.url.startswith("/login/?next=")
    return to_login or response.status_code in (401, 403, 404, 405)


def send(client, method, address):
    """Nothing that a request does outlasts it, signing out included."""
    cookies = {name: cookie.value for name, cookie in client.cookies.items()}
    with transaction.atomic():
        response = getattr(client, method.lower())(address, None if method == "GET" else BODY)
        response.body = response.getvalue().decode(errors="replace")
        transaction.set_rollback(True)
    client.cookies.clear()
    client.cookies.load(cookies)
    return response


def faults(who, clients, row, route, address):
    # A page takes any method, so whoever has no business there is refused with each.
    is_closed_page = not route.startswith("api:") and not any(may(who, row, method) for method in row.methods)
    for method in ("GET", "POST") if is_closed_page else row.methods:
        response = send(clients[route.startswith("api:")], method, address)
        if is_refusal(response) == may(who, row, method) or response.status_code >= 500:
            yield f"{who}: {method} {route} gave {response.status_code}"
        is_stranger = who in OUTSIDERS or who == "anonymous"
        if (
            is_stranger
            and row.subject != "public token"
            and (station.MARK in response.body or COMPANY in response.body)
        ):
            yield f"{who}: {method} {route} leaked"
        if response.get("Content-Type", "").startswith("text/html"):
            if f"<i>{station.MARK}" in response.body:
                yield f"{who}: {method} {route} let a user's text become markup"
            if not response["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';"):
                yield f"{who}: {method} {route} lacks the strict policy"


@pytest.fixture
def _each_form_drawn_once(monkeypatch):
    """Drawing takes a second, comes after every check, and is not told who asked."""
    drawn, render = {}, forms.render

    def once(raw):
        if (key := (raw.inspection.pk, raw.filled)) not in drawn:
            drawn[key] = render(raw)
        return drawn[key]

    monkeypatch.setattr(forms, "render", once)


@pytest.mark.any_database
@pytest.mark.lengthy
@pytest.mark.usefixtures("_each_form_drawn_once")
def test_each_route_admits_those_in_the_table_and_leaks_to_nobody_else(people):
    subjects, found = station.subjects(people), []
    for who in sorted(PUBLIC | OUTSIDERS.keys()):
        user = getattr(people, who, None)
        clients = (pages(user), api(user)) if user else (Client(), APIClient())
        for row in TABLE:
            for route in row.routes:
                found += faults(who, clients, row, route, reverse(route, args=subjects[row.subject]))
    assert not found, "\n".join(found)
