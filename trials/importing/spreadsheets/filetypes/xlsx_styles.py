"""The styles of an xlsx workbook: how each shows a number, and whether it strikes a cell out or hides it."""

from typing import NamedTuple

from standards.engine.problems import refusal
from trials.importing.spreadsheets import formats
from trials.importing.spreadsheets.filetypes.building import MAX_LISTED, PLAIN, WHITE, Look, style_of
from trials.importing.spreadsheets.filetypes.xmlparts import Attributes, Part, is_on
from trials.importing.spreadsheets.grids import DAMAGED


class Style(NamedTuple):
    number: formats.Format = formats.GENERAL
    look: Look = PLAIN


class Styles(Part):
    def __init__(self) -> None:
        super().__init__()
        # By the number that a cell gives.
        self.found: dict[str, Style] = {}
        self.section = ""
        self.codes: dict[str, str] = {}
        self.fonts: list[Attributes] = []
        self.fills: list[Attributes] = []
        self.borders: list[Attributes] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.depth == 2:
            self.section = tag
        match self.section, tag:
            case "numFmts", "numFmt":
                self.codes[attributes["numFmtId"]] = attributes["formatCode"]
            case "fonts", "font":
                self.fonts.append({})
            case "fonts", "strike" if is_on(attributes, "val", "1"):
                self.fonts[-1]["struck"] = "1"
            case "fonts", "i" | "b" if is_on(attributes, "val", "1"):
                self.fonts[-1][tag] = "1"
            case "fonts", "color":
                self.fonts[-1]["colour"] = _colour(attributes)
            case "fills", "fill":
                self.fills.append({"colour": WHITE})
            case "fills", "patternFill":
                self.fills[-1]["pattern"] = attributes.get("patternType", "none")
            case "fills", "fgColor" | "color" if self.fills[-1].get("pattern") != "none":
                self.fills[-1]["colour"] = _colour(attributes)
            case "borders", "border":
                self.borders.append(attributes)
            case "borders", "diagonal":
                self.borders[-1]["line"] = attributes.get("style", "none")
            case "cellXfs", "xf":
                self.found[str(len(self.found))] = self._style(attributes)

    def end(self, tag: str) -> None:
        if max(len(self.found), len(self.codes), len(self.fonts), len(self.fills), len(self.borders)) > MAX_LISTED:
            raise refusal(DAMAGED)

    def _style(self, attributes: Attributes) -> Style:
        def part(parts: list[Attributes], name: str) -> Attributes:
            index = int(attributes.get(name, 0))
            return parts[index] if index < len(parts) else {}

        font, fill, border = part(self.fonts, "fontId"), part(self.fills, "fillId"), part(self.borders, "borderId")
        has_direction = is_on(border, "diagonalUp") or is_on(border, "diagonalDown")
        ink, paper = font.get("colour", ""), fill.get("colour", WHITE)
        is_black = ink == "000000" or ink == self.fonts[0].get("colour", "") if self.fonts else True
        look = Look(
            struck="struck" in font,
            diagonal=has_direction and border.get("line", "none") != "none",
            faint=ink == paper,
            style=style_of("" if is_black else ink, paper.replace(WHITE, ""), italic="i" in font, bold="b" in font),
        )
        number = attributes.get("numFmtId", "0")
        return Style(formats.number_format(int(number), self.codes.get(number)), look)


def _colour(attributes: Attributes) -> str:
    if "rgb" in attributes:
        return attributes["rgb"][-6:].lower()
    is_white = attributes.get("theme") == "0" or attributes.get("indexed") in ("1", "9")
    return WHITE if is_white and not float(attributes.get("tint", 0)) else str(attributes)
