import re

import polib
import pytest

from scripts.translate import CATALOGUE, messages_in_source
from tests.support.processes import need

PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|\{\w+\}")


def texts(entries):
    return {(entry.msgctxt, entry.msgid): entry.msgstr or entry.msgstr_plural.get(0) for entry in entries}


@pytest.fixture(scope="module")
def chinese():
    return texts(polib.pofile(str(CATALOGUE)))


def test_the_catalogue_holds_the_messages_of_the_source_and_no_others(chinese):
    need("msgfmt")
    assert texts(messages_in_source()).keys() == chinese.keys(), "run scripts/translate.py"


def test_every_message_has_its_chinese_with_the_same_placeholders(chinese):
    assert [
        english
        for (_context, english), text in chinese.items()
        if not text or set(PLACEHOLDER.findall(english)) != set(PLACEHOLDER.findall(text))
    ] == []


def test_the_compiled_catalogue_is_current(chinese):
    assert texts(polib.mofile(str(CATALOGUE.with_suffix(".mo")))) == chinese, "run scripts/translate.py"
