from pathlib import Path

import pytest
from reportlab.pdfbase.ttfonts import TTFontFile

import reports
from stations import printable


def test_every_accepted_character_is_in_the_font():
    font = TTFontFile(str(Path(reports.__file__).parent / "fonts" / "NotoSansSC-Regular.ttf"))
    drawn = {chr(code) for code, glyph in font.charToGlyph.items() if glyph}
    assert printable.characters() - drawn == set("\n\r\t")
    assert {character for character in drawn - printable.characters() if character.isprintable()} == set()


@pytest.mark.parametrize("text", ["𠮷", "CO₂", "a\0b", "\u202e", "😀"])
def test_what_would_print_as_a_box_is_named(text):
    assert "U+" in printable.fault(text)


def test_what_engineers_write_is_accepted():
    assert printable.fault("耕深 ≥12 cm，±0.5 ℃；Φ60×8，Ⅱ挡，hm²\n堃喆") is None


def test_just_the_listed_characters_are_accepted():
    everything = "".join(map(chr, range(0x110000)))
    assert set(printable.unprintable().sub("", everything)) == printable.characters()
