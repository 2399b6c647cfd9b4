import re

import pytest
from django.urls import reverse

from standards import publishing
from standards.editions import published_as
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from tests.standards.support import CHOPPER
from tests.support.people import api, pages

PUBLISHED = {"rotary-tiller": "GB/T 5668-2017", CHOPPER: "GB/T 24675.6-2021"}
# As the pack was before anyone knew.
UNAWARE = re.sub(r"(?m)^published_as:\n(?: .*\n)+", "", builtin_sources()[CHOPPER])


def numbers_on(client, address):
    page = client.get(address).text
    return [number for number in PUBLISHED.values() if number in page]


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_the_two_published_drafts_say_so_and_the_others_do_not(people, language):
    client = pages(people.technician, language)
    for address in (reverse("standards"), reverse("inspection-new")):
        assert numbers_on(client, address) == list(PUBLISHED.values())
    for key in builtin_sources():
        for address in (reverse("standard", args=[key]), f"{reverse('inspection-new')}?standard={key}"):
            assert numbers_on(client, address) == ([PUBLISHED[key]] if key in PUBLISHED else [])


def test_the_api_names_the_published_standard(people):
    found = {
        key: api(people.admin).get(f"/api/v1/standards/{key}/").json()["published_as"] for key in builtin_sources()
    }
    assert {key: it["number"] for key, it in found.items() if it} == PUBLISHED
    assert "dry fields only" in found["rotary-tiller"]["note"]


@pytest.mark.parametrize(
    ("text", "old", "new", "is_said"),
    [
        (UNAWARE, "", "", True),
        (UNAWARE, "key: straw-chopper", "key: our-chopper", True),
        (UNAWARE, "number: GB/T 24675.6\n", "number: DB13/T 1\n", False),
        (UNAWARE, "number: GB/T 24675.6\n", "", False),
        (UNAWARE, "draft: true\n", "", False),
        (builtin_sources()[CHOPPER], "draft: true\n", "", False),
        (builtin_sources()[CHOPPER], "number: GB/T 24675.6\n", "number: GB/T 24675.6-2021\n", False),
    ],
    ids=["earlier", "renamed", "another draft", "no number", "no draft", "key left in", "the published number"],
)
def test_an_edition_says_so_while_it_is_that_draft(text, old, new, is_said):
    assert old in text and "published_as" not in UNAWARE
    found = published_as(load_pack(text.replace(old, new, 1), "pack.yaml"))
    assert found == (builtin_pack(CHOPPER).published_as if is_said else None)


def test_a_station_that_follows_the_published_text_is_told_no_more(people):
    client, said = pages(people.technician), "should follow the published text"
    for text, is_said in ((UNAWARE, True), (UNAWARE.replace("draft: true\n", ""), False)):
        publishing.publish(people.supervisor, publishing.upload(people.admin, text).pk, "本站版本")
        for address in (reverse("standard", args=[CHOPPER]), f"{reverse('inspection-new')}?standard={CHOPPER}"):
            assert (said in client.get(address).text) == is_said


def test_only_an_admin_is_led_to_the_upload(people):
    address, upload = reverse("standard", args=[CHOPPER]), reverse("edition-upload")
    assert upload in pages(people.admin).get(address).text
    assert upload not in pages(people.technician).get(address).text
