"""A cell of a list, and what a spreadsheet may have done to its text."""

import re
import unicodedata
from decimal import Context, Decimal
from typing import NamedTuple

from stations import spelling
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.findings import Spot
from trials.moving_in.reading.worksheets import WIPED

_NOTHING = words.NOTHING | {"无", "暂无", "空", "不详", "未知", "———", "None", "none", WIPED}
# What keeps a spreadsheet from taking a text for a formula or a number.
_GUARD = re.compile(r"^'(?=\s*[=+\-@＝＋－＠\d])")
_SHORTENED = re.compile(r"\d(?:\.\d{1,14})?E\+\d\d")
_NUMBER = re.compile(r"\+?\d{1,30}(?:\.\d{1,30})?")
_EXCEL_DIGITS = 15
_BROKEN = re.compile(r"#(?:REF!|N/A|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|#+)|=[A-Z]+\d*[(&+].*", re.DOTALL)


class Cell(NamedTuple):
    field: str
    # Its row's, if the list has no such column.
    spot: Spot
    # As in the file, or as a person typed it again.
    written: str = ""
    heading: str = ""
    # Tells it from the row's other cells of this field, such as those of other years.
    occasion: str = ""

    @property
    def key(self) -> str:
        """Of the choice that holds what a person typed in its place."""
        return f"{self.spot.worksheet}!{self.spot.area.top + 1} {self.field}{self.occasion}"

    @property
    def lines(self) -> list[str]:
        """None of a cell that says that it is empty."""
        lines = map(spelling.visible, unicodedata.normalize("NFC", _GUARD.sub("", self.written)).splitlines())
        return [line for line in lines if line and line not in _NOTHING]

    @property
    def text(self) -> str:
        return re.sub(r"(?<=[\u4e00-\u9fff])\n(?=[\u4e00-\u9fff])", "", "\n".join(self.lines)).replace("\n", " ")

    @property
    def is_spoilt(self) -> bool:
        """An error, a formula with no result, or a long number that has lost its last digits."""
        return bool(_BROKEN.fullmatch(self.written) or _SHORTENED.fullmatch(self.written))

    def says(self, stored: str) -> bool:
        """Also after a spreadsheet has dropped zeros from it, or shortened it as a number."""
        plain = spelling.visible(stored)
        if plain in (self.text, spelling.visible(self.written)):
            return True
        if not _NUMBER.fullmatch(plain):
            return False
        if _SHORTENED.fullmatch(self.text):
            shown = Decimal(self.text)
            return abs(Decimal(plain) - shown) <= Decimal(1).scaleb(int(shown.as_tuple().exponent))
        if not _NUMBER.fullmatch(self.text) or len(self.text) > len(plain):
            return False
        roundings = (Context(_EXCEL_DIGITS, way).plus(Decimal(plain)) for way in ("ROUND_DOWN", "ROUND_HALF_UP"))
        return Decimal(self.text) in (Decimal(plain), *roundings)
