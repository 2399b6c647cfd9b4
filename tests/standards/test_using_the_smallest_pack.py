"""A pack with no English, no working width, no sheet, no site and no lot, for one machine."""

import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse

from standards import publishing
from tests.reports.support import issued, sign_through, text_of
from tests.standards.touring import tour, words_on
from tests.support.inspections import draft
from tests.support.people import COMPANY, pages

SMALLEST = """
format: tilth-pack/1
key: hand-sieve
title: 手摇筛（虚构的示例）
machine: 手摇筛
plan: {clause: 3, sample_size: 1, classes: {A: {aql: 6.5, ac: 0, re: 1}}}
product:
  model: {label: 产品型号, type: text}
checks:
  guard: {label: 防护罩, clause: 2, instruction: 齿轮有防护罩。}
items:
  A1: {label: 安全要求, grade: A, factory: true, clause: 2, instruction: 目测。, criteria: [{check: guard}]}
"""


def record(kind="type", **machine):
    return {
        "format": "tilth-record/1",
        "standard": "hand-sieve",
        "kind": kind,
        "manufacturer": COMPANY,
        "product": {"model": "SYNTHETIC-1"},
        "samples": [{"serial": "SYN-01", **machine}],
    }


@pytest.fixture
def edition(people):
    return publishing.publish(people.supervisor, publishing.upload(people.admin, SMALLEST).pk, "虚构的示例")


def test_every_page_opens_and_shows_the_chinese_once(people, edition):
    signed = sign_through(people, draft(people, record(checks={"guard": True})))
    blank = draft(people, record("factory"))
    standard = reverse("standard", args=[edition.key])
    seen = tour(pages(people.supervisor), reverse("inspection", args=[signed.pk]), standard)
    seen |= tour(
        pages(people.technician), reverse("inspection", args=[blank.pk]), "/inspections/new/?standard=hand-sieve"
    )
    seen |= tour(pages(people.manufacturer), standard)
    assert len(seen) > 50
    assert {address: page.status_code for address, page in seen.items() if page.status_code != 200} == {}
    read = {address: words_on(page) for address, page in seen.items()}
    assert [address for address, words in read.items() if re.search(r"。\.|安全要求 安全要求", words)] == []
    assert read[reverse("inspection-result", args=[signed.pk])].count("齿轮有防护罩。") == 1
    assert text_of(issued(signed, language="en")).count("齿轮有防护罩。") == 1
    with ZipFile(BytesIO(seen[reverse("inspection-dossier", args=[signed.pk])].getvalue())) as dossier:
        index = next(dossier.read(name).decode() for name in dossier.namelist() if name.endswith("index.html"))
    assert index.count("手摇筛（虚构的示例）") == 1
