import gzip
import re
from collections import Counter

import brotli

from frontend.entry import assets
from frontend.entry.words import words
from tests.support.people import pages

SCRIPTS = "".join(path.read_text(encoding="utf-8") for path in (assets.STATIC / "entry").rglob("*.js"))


def test_the_modules_and_the_catalogue_have_the_same_words():
    said = set(re.findall(r'(?:say|refuse)\("(\w+)"', SCRIPTS))
    named = set(re.findall(r'"(\w+)"', SCRIPTS))
    forms = re.findall(r"`(\w*)\$\{[^`{}]*\}(\w*)`", SCRIPTS)
    composed = {key for key in words() for start, end in forms if start + end and re.fullmatch(f"{start}.+{end}", key)}
    assert said - words().keys() == set()
    assert words().keys() - named - composed == set()


def test_no_two_subjects_have_a_word_under_one_key():
    sources = "".join(path.read_text(encoding="utf-8") for path in (assets.STATIC.parent / "entry/words").glob("*.py"))
    keys = Counter(re.findall(r'^ {8}"(\w+)":', sources, re.MULTILINE))
    assert keys.keys() <= words().keys()
    assert [key for key, count in keys.items() if count > 1] == []


def test_the_page_that_is_cached_for_offline_use_names_nobody(people, client):
    assert pages(people.technician).get("/app/").content == client.get("/app/", HTTP_ACCEPT_LANGUAGE="en").content


def test_the_manifest_has_the_icons_that_installing_needs(db, client):
    manifest = client.get("/manifest.webmanifest").json()
    assert manifest["display"] == "standalone"
    assert {icon["sizes"] for icon in manifest["icons"]} == {"192x192", "512x512"}
    assert {client.get(icon["src"])["Content-Type"] for icon in manifest["icons"]} == {"image/png"}


def test_a_module_keeps_its_line_numbers_on_the_wire_and_is_kept_only_under_its_own_version(db, client):
    response = client.get(assets.url("sync.js"), HTTP_ACCEPT_ENCODING="gzip")
    assert gzip.decompress(response.content).count(b"\n") == assets.contents()["sync.js"].count(b"\n")
    smaller = client.get(assets.url("sync.js"), HTTP_ACCEPT_ENCODING="gzip, deflate, br")
    assert (smaller["Content-Encoding"], brotli.decompress(smaller.content)) == (
        "br",
        gzip.decompress(response.content),
    )
    assert "immutable" in response["Cache-Control"]
    assert client.get("/app/older/sync.js")["Cache-Control"] == "no-store"
