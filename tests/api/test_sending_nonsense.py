import json

import pytest
from django.urls import reverse

from frontend.urls import clients as clients_urls
from frontend.urls import equipment, samples
from tests.support.instruments import CERTIFICATE, RULE, add_instrument
from tests.support.people import api, pages
from trials.clients import portal
from trials.samples import drawing

SENSE = {
    **CERTIFICATE,
    **dict.fromkeys(["name", "code", "designation", "model", "reason", "answer", "text", "sealed_by"], "X"),
    **dict.fromkeys(["last_day", "sealed_on"], "2025-01-01"),
    "standard": "rotary-tiller",
    "serials": "A1~A9",
    "upheld": True,
    "scales": [RULE],
}
SPOILED = [
    {"reason": "a\0b", "answer": "a\0b", "text": "a\0b", "name": "\ud800"},
    {"scales": [{"low": {}}], "seals": {"a\0": "b"}, "spares": 10**30, "inspection": 7, "uncertainty": "∞"},
    dict.fromkeys(["wanted_by", "earlier_pass_on", "calibrated_on", "last_day", "sealed_on"], "0001-01-01"),
]


@pytest.fixture
def addresses(people, blank):
    """Every route of this area, each for a row that exists."""
    drawing.record_lot(people.technician, blank.pk, "A1~A9")
    instrument = add_instrument(people)
    rows = {
        "calibrations/<": instrument.calibrations.get().pk,
        "instruments/<": instrument.pk,
        "models/<": blank.machine_model_id,
        "requests/<": portal.ask(people.manufacturer, {"standard": "rotary-tiller", "model": "M"}).pk,
        "objections/<": portal.raise_objection(people.manufacturer, blank.pk, "有误").pk,
        "manufacturers/<": people.company.pk,
        "inspections/<": blank.pk,
    }

    def of(routes, namespace=""):
        ids = {route.name: [pk for part, pk in rows.items() if part in str(route.pattern)] for route in routes}
        return [reverse(namespace + name, args=pks) for name, pks in ids.items()]

    people.technician.is_admin = True
    people.technician.save()
    return of


def test_every_page_opens_in_chinese_whatever_its_query(people, addresses):
    clients = [pages(people.technician, "zh-hans"), pages(people.manufacturer, "zh-hans")]
    query = "?q=%25_&standing=x&standard=x&state=x&page=-1&wanted_by=x"
    shut = [
        a
        for a in addresses([*samples.pages, *equipment.pages, *clients_urls.pages])
        if 200 not in [c.get(a + query).status_code for c in clients]
    ]
    assert [address.split("/")[-2] for address in shut] == ["file", "merge", "withdraw"]


def test_no_body_makes_the_api_fail(people, addresses):
    bodies = ["[]", "null", "{}", *(json.dumps(SENSE | spoiled) for spoiled in SPOILED)]
    statuses = {
        client.generic(method, address, body, "application/json").status_code
        for client in (api(people.technician), api(people.manufacturer))
        for address in addresses([*samples.api, *equipment.api, *clients_urls.api], "api:")
        for method in ("POST", "PATCH")
        if client.generic(method, address).status_code not in (403, 405)
        for body in bodies
    }
    assert 400 in statuses
    assert max(statuses) < 500
