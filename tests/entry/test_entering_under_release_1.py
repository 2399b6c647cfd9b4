"""An inspection keeps its edition, and a phone its layout, from before there were bounds, figures or doubts."""

import pytest
from playwright.sync_api import expect

from frontend.entry import layout
from standards.models import Edition
from tests.entry.driving import cell, depth, go, leaving, note, stored, type_readings, wait_until_sent
from tests.releases.stored import RELEASE_1, rows
from tests.support.browser import PHONE
from trials.models import Inspection

pytestmark = pytest.mark.browser
LATER_KEYS = {"servedOn", "dates", "madeOn", "ordered", "offered", "noBounds"}


@pytest.fixture
def inspection(inspection):
    old = next(r for r in rows(RELEASE_1, "standards_edition") if r["key"] == "rotary-tiller" and not r["station_id"])
    edition = Edition.objects.create(**{key: old[key] for key in ("key", "source", "digest", "published_at")})
    Inspection.objects.filter(pk=inspection.pk).update(edition=edition)
    return Inspection.objects.get(pk=inspection.pk)


def as_first_cached(part):
    if isinstance(part, dict):
        return {key: as_first_cached(value) for key, value in part.items() if key not in LATER_KEYS}
    return list(map(as_first_cached, part)) if isinstance(part, list) else part


def test_an_old_edition_asks_for_nothing_new_and_for_no_instrument_on_its_failure_log(field, inspection):
    page = field.device(inspection, "#sample=1&sheet=failures&column=@head")
    expect(cell(page, (1, "@about", "failures", "date"))).to_be_visible()
    expect(cell(page, (1, "@about", "failures", "instruments"))).to_have_count(0)
    go(page, "#sample=1&sheet=@checks")
    expect(page.locator(".checks > li").first).to_be_visible()
    expect(page.locator(".beside")).to_have_count(0)
    expect(leaving(page)).not_to_contain_text("Soil firmness")


def test_an_old_layout_takes_bounds_offline_and_leaves_the_refusal_to_the_server(field, inspection, monkeypatch):
    describe = layout.of
    monkeypatch.setattr(layout, "of", lambda *arguments: as_first_cached(describe(*arguments)))
    page = field.device(inspection, viewport=PHONE)
    page.context.set_offline(True)
    head_date = (1, "@about", "depth/1", "date")
    type_readings(page, head_date, ["2062-01-01"])
    expect(note(page, head_date)).to_contain_text("is in the future")
    type_readings(page, depth(1), [">20"])
    page.context.set_offline(False)
    wait_until_sent(page)
    assert stored(inspection) == {head_date: "2062-01-01", depth(1): ">20"}

    page.context.set_offline(True)
    go(page, "#sample=1&sheet=shifts")
    page.click(".add-line")
    page.keyboard.type("2026.9.7\n>480\n3\n")
    expect(page.locator(".runs")).to_contain_text("? / 120 h")
    page.context.set_offline(False)
    expect(page.locator(".sync")).to_have_attribute("data-state", "attention")
    expect(page.locator(".runs")).not_to_contain_text("?")
