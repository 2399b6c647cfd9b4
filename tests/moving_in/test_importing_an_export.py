import csv
import datetime as dt
import io
import re

import pytest
from django.urls import reverse

from stations.identity import people as accounts
from stations.models import Instrument
from tests.moving_in.lists import Listed
from tests.support.instruments import CERTIFICATE, RULE, add_instrument
from tests.support.people import pages
from trials.clients import makers
from trials.equipment import instrument_register

LISTS = {"instruments": "instruments", "manufacturers": "manufacturers", "staff": "people"}


@pytest.fixture
def station(people):
    shares = {"unit": "%", "low": "0", "high": "100", "accuracy": "2", "accuracy_of": "reading"}
    stated = CERTIFICATE | {"number": "202501010000123456", "uncertainty": "0.10", "uncertainty_unit": "mm"}
    cold = {"unit": "℃", "low": "-20", "high": "60", "accuracy": "0.5"}
    add_instrument(people, "007", [RULE, shares], [CERTIFICATE | {"calibrated_on": "2024-06-01"}, stated])
    odd = add_instrument(people, "-A", [cold], [])
    instrument_register.change_instrument(people.admin, odd.pk, {"name": "=1+1", "serial": "0012", "maker": "无"})
    instrument_register.retire(people.admin, add_instrument(people).pk, dt.date(2025, 6, 1), "bent")
    makers.change_manufacturer(people.admin, people.company.pk, {"phone": "+8613800000000", "address": "@ 一号路"})
    makers.add_manufacturer(people.admin, {"name": "+测试农机有限责任公司", "phone": "031155501234"})
    for standard, designation in (("rotary-tiller", "1GKN-200/230"), ("straw-chopper", "丰收, 二型")):
        makers.add_model(people.admin, people.company.pk, {"standard": standard, "designation": designation})
    accounts.invite(people.admin, name="王 明", username="0042", email="w@example.com", roles=["supervisor", "admin"])
    accounts.deactivate(people.admin, people.colleague.pk)
    return people


def saved_by_excel(content):
    """As Excel saves a CSV that it has opened: in GBK, with numbers as numbers and dates with slashes."""

    def cell(text):
        if day := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", text):
            return "/".join(str(int(part)) for part in day.groups())
        return (f"{int(text):.5E}" if int(text) >= 10**11 else int(text)) if text.isdigit() else text

    text = io.StringIO()
    csv.writer(text).writerows(map(cell, row) for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))))
    return text.getvalue().encode("gbk")


def exported(user, route, language, format="xlsx"):
    return pages(user, language).get(reverse(route), {"format": format}).content


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_each_export_imports_again_with_no_change_and_no_question(station, language):
    for kind, route in (*LISTS.items(), ("manufacturers", "machine-models")):
        text = exported(station.admin, route, language, "csv")
        for content in (exported(station.admin, route, language), text, saved_by_excel(text)):
            plan = Listed(station.admin, kind, content).plan
            assert (plan.questions, plan.assumptions, plan.notes, plan.obstacle) == ({}, {}, {}, ""), route
            assert {entry.state for entry in plan.entries} == {"same"}, route


def test_the_instruments_export_fills_another_station(station):
    content = exported(station.admin, "instruments", "zh-hans")
    assert Listed(station.outsider, "instruments", content).confirm() == (3, 0, 0)
    ours, theirs = (
        [(one.code, one.name, one.range_text, one.accuracy_text, one.valid_until, one.retired_on) for one in rows]
        for rows in (Instrument.objects.visible_to(user) for user in (station.admin, station.outsider))
    )
    assert ours == theirs
