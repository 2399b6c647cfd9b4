"""In English a "reading" is a measured value. A settled point of a standard is an "interpretation"."""

import re
from pathlib import Path

import polib
import pytest

from scripts.translate import CATALOGUE

ROOT = Path(__file__).parents[2]
OLD_SENSE = re.compile(
    r"\b(?:[Aa]n?|[Tt]he|[Ee]ach|[Oo]ur|pack's|standard's) Readings?\b(?! tab| page)"
    r"|(?i:\breadings? of (?:the|this|a) (?:standard|text|clause|draft)\b(?!'s)"
    r"|\breadings? relied on|\bhow (?:the|a) (?:standard|text|clause) is read\b)"
)


@pytest.mark.parametrize(
    ("text", "is_old"),
    [
        ("To change a Reading, upload a pack", True),
        ("Readings of the standard that this result relies on", True),
        ("our reading of the text", True),
        ("Readings are checked against the range", False),
        ("Open the Readings tab", False),
        ("a single reading of the test field", False),
    ],
)
def test_the_two_senses_are_told_apart(text, is_old):
    assert bool(OLD_SENSE.search(text)) == is_old


def test_no_message_calls_an_interpretation_a_reading():
    assert [
        entry.msgid
        for entry in polib.pofile(str(CATALOGUE))
        if OLD_SENSE.search(entry.msgid) or ("条文解释" in entry.msgstr and "interpretation" not in entry.msgid.lower())
    ] == []


def test_no_page_of_the_manual_and_no_pack_does():
    paths = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("standards/packs/*.yaml")]
    texts = {path.name: " ".join(path.read_text("utf-8").split()) for path in paths}
    assert {name: found for name, text in texts.items() if (found := OLD_SENSE.findall(text))} == {}
