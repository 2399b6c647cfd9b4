"""Web pages, which many systems export under the name .xls: HTML, and MHTML with a page for each worksheet.

As in Excel, a page is one worksheet: its tables follow each other, and a line of text between them is a row.
"""

import email
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from html import unescape
from html.parser import HTMLParser

from standards.engine.problems import refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import delimited, formats
from trials.importing.spreadsheets.filetypes import css, formulas
from trials.importing.spreadsheets.filetypes.building import SUPERSCRIPTS, Builder, Look
from trials.importing.spreadsheets.filetypes.xmlparts import Attributes, chunks_of, extended
from trials.importing.spreadsheets.grids import (
    DAMAGED,
    MAX_COLUMNS,
    MAX_ROWS,
    Area,
    Grid,
    Progress,
    too_many_cells,
    trimmed,
)

_NO_TABLE = Text(
    "这是网页文件，其中没有表格。请用 Excel 或 WPS 打开，另存为 xlsx。",
    "This is a web page with no table in it. Open it in Excel or WPS and save it as xlsx.",
)
_ELSEWHERE = Text(
    "这是另存为网页的工作簿，其工作表在旁边的文件夹里，不在此文件中。请用 Excel 或 WPS 打开，另存为 xlsx。",
    "This workbook was saved as a web page, and its worksheets are in a folder beside it. "
    "Open it in Excel or WPS and save it as xlsx.",
)
_MAX_DEPTH = 200
_MAX_UNFINISHED = 4 * 2**20
_EMPTY_TAGS = frozenset(["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"])
_UNSHOWN = frozenset(("script", "style", "title", "xml", "template"))
_BLOCKS = frozenset(["br", "caption", "center", "div", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "li", "p", "pre"])
_TABLE_TAGS = frozenset(("table", "tbody", "thead", "tfoot", "tr", "td", "th"))
# The open tags that each tag ends.
_ENDS = {
    **dict.fromkeys(("td", "th"), ("td", "th", "caption", "colgroup")),
    "tr": ("td", "th", "tr", "caption", "colgroup"),
    **dict.fromkeys(("tbody", "thead", "tfoot"), ("td", "th", "tr", "tbody", "thead", "tfoot", "caption", "colgroup")),
    "p": ("p",),
    "option": ("option", "template"),
}
_WORKSHEET = re.compile(r"(?is)<x:ExcelWorksheet>\s*<x:Name>([^<]{0,200})</x:Name>(.{0,2000}?)</x:ExcelWorksheet>")
_CLOCK_OR_DATE = re.compile(
    r"[0-9][-/:年月][0-9]|[0-9]\.[0-9]+\.[0-9]|[0-9][-\s][A-Za-z]{3}[-\s]|[0-9][时分]|^[^0-9]{4}"
)


def read(text: str, progress: Progress) -> list[Grid]:
    builder = Builder()
    builder.budget.spend(sys.getsizeof(text))
    if not _has_table(text):
        raise refusal(_ELSEWHERE if re.search("(?i)<frameset", text) else _NO_TABLE)
    builder.begin("")
    _Page(builder, css.Rules()).parse(chunks_of(text, progress))
    return builder.finish()


def read_archive(content: bytes, encoding: str, progress: Progress) -> list[Grid]:
    builder, rules, pages = Builder(), css.Rules(), []
    # The parser holds several copies, and each line apart.
    builder.budget.spend(8 * len(content) + 100 * (content.count(b"\n") + content.count(b"\r")))
    for part in email.message_from_bytes(content).walk():
        kind, body = part.get_content_type(), part.get_payload(decode=True)
        if kind in ("text/html", "text/css") and isinstance(body, bytes):
            text = delimited.decoded(body, encoding, part.get_content_charset(""))
            if kind == "text/css":
                rules.add(text)
            else:
                pages.append(text)
    listed = _WORKSHEET.findall(pages[0][:200_000]) if pages else []
    # Excel's frame and its strip of tabs are pages too.
    pages = [page for page in pages if _has_table(page) and not re.search(r"(?i)target=.?frSheet", page)]
    if not pages:
        raise refusal(_NO_TABLE)
    for number, page in enumerate(pages):
        name, options = listed[number] if len(listed) == len(pages) else (str(number + 1) * (len(pages) > 1), "")
        builder.begin(unescape(name), hidden="Hidden<" in options)
        _Page(builder, rules).parse(chunks_of(page, progress))
    return builder.finish()


def _has_table(text: str) -> bool:
    return bool(re.search(r"(?i)<t[dh][\s>]", text)) and not re.search("(?i)<frameset", text)


@dataclass
class _Piece:
    """A cell, or a line outside any."""

    given: Attributes
    text: str = ""
    comment: str = ""
    effect: css.Effect = css.NONE


class _Page(HTMLParser):
    def __init__(self, builder: Builder, rules: css.Rules) -> None:
        super().__init__()
        self.builder, self.rules = builder, rules
        # Each open tag, with what it and those around it do to their text.
        self.open: list[tuple[str, css.Effect]] = [("", css.NONE)]
        self.piece = _Piece({})
        self.in_cell = self.in_row = self.row_is_hidden = False
        self.row = self.column = self.listed_columns = 0
        # The last row that a cell from above reaches, by column.
        self.taken: dict[int, int] = {}
        self.hidden_columns: set[int] = set()
        self.stylesheet: list[str] = []

    def parse(self, chunks: Iterable[str]) -> None:
        try:
            for chunk in chunks:
                self.feed(chunk)
                # The parser reads an unfinished tag again with each chunk.
                if len(self.rawdata) > _MAX_UNFINISHED:
                    raise refusal(DAMAGED)
        except AssertionError:
            raise refusal(DAMAGED) from None
        # A download that broke off would lose its last readings unseen.
        if self.in_cell or re.match("</?[a-zA-Z!]", self.rawdata):
            raise refusal(DAMAGED)
        self.handle_data(unescape(self.rawdata))
        self._close_to(1)
        self._end_line()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in _ENDS:
            self._close(_ENDS[tag], outermost=True)
        effect = self.open[-1][1] | self.rules.effect(tag, given)
        if tag == "table":
            self._begin_table()
        elif tag == "tr":
            self._end_line()
            self._end_row()
            self.in_row, self.row_is_hidden = True, effect.hidden
        elif tag in ("td", "th"):
            self._end_line()
            self.piece, self.in_cell, self.in_row = _Piece(given, comment=given.get("title", "")), True, True
        elif tag == "col" or (tag == "colgroup" and "span" in given):
            first, self.listed_columns = self.listed_columns, self.listed_columns + _span(given, "span", MAX_COLUMNS)
            self.hidden_columns.update(range(first, min(self.listed_columns, MAX_COLUMNS)) if effect.hidden else ())
        elif tag == "input" and given.get("type", "text") in ("text", "number", "date"):
            self._add(given.get("value", ""), effect)
        elif tag in _BLOCKS:
            self._break()
        if tag not in _EMPTY_TAGS:
            self.open.append(("template" if tag == "option" and "selected" not in given else tag, effect))
            if len(self.open) > _MAX_DEPTH:
                raise refusal(DAMAGED)

    def handle_endtag(self, tag: str) -> None:
        self._close(("option", "template") if tag == "option" else (tag,))

    def handle_data(self, data: str) -> None:
        tag, effect = self.open[-1]
        if tag == "style":
            self.stylesheet.append(data)
        elif tag == "comment":
            self.piece.comment = extended(self.piece.comment, data)
        elif (self.piece.text or data.strip()) and not any(name in _UNSHOWN for name, _effect in self.open):
            self._add(re.sub(r"[ \t\r\n\xa0]+", " ", data), effect)

    def _add(self, text: str, effect: css.Effect) -> None:
        self.piece.text = extended(self.piece.text, text.translate(SUPERSCRIPTS) if effect.raised else text)
        if text.strip():
            self.piece.effect |= effect

    def _close(self, tags: tuple[str, ...], *, outermost: bool = False) -> None:
        """Within the table at hand. HTML lets many tags go unclosed."""
        depth = 0
        for at in range(len(self.open) - 1, 0, -1):
            if self.open[at][0] in tags:
                depth = at
                if not outermost:
                    break
            elif self.open[at][0] == "table" or (self.open[at][0] in ("td", "th") and tags[0] not in _TABLE_TAGS):
                break
        if depth:
            self._close_to(depth)

    def _close_to(self, depth: int) -> None:
        while len(self.open) > depth:
            tag, _effect = self.open.pop()
            if tag in ("td", "th") and self.in_cell:
                self._end_cell()
            elif tag in ("tr", "table"):
                self._end_line()
                self._end_row()
            elif tag == "style":
                self.rules.add("".join(self.stylesheet))
                self.stylesheet = []
            elif tag in _BLOCKS:
                self._break()
            if tag in ("table", "tbody", "thead"):
                self.taken = {}

    def _break(self) -> None:
        if not self.in_cell:
            self._end_line()
        elif self.piece.text.strip():
            self.piece.text = self.piece.text.rstrip() + "\n"

    def _begin_table(self) -> None:
        """One inside a cell is there for the page's layout, and is read like any other."""
        if self.in_cell:
            self._end_cell()
        self._end_line()
        self.in_row = bool(self.builder.cells)
        self._end_row()
        self.taken, self.hidden_columns, self.listed_columns = {}, set(), 0

    def _end_line(self) -> None:
        if not self.piece.text.strip():
            self.piece = _Piece({})
            return
        stands_alone = not self.in_row
        self._end_cell()
        if stands_alone:
            self.in_row = True
            self._end_row()

    def _end_cell(self) -> None:
        piece, builder = self.piece, self.builder
        self.piece, self.in_cell = _Piece({}), False
        while self.taken.get(self.column, -1) >= self.row:
            self.column += 1
        cell, shown = (self.row, self.column), trimmed(piece.text)
        text, written = _value(piece.given, shown), piece.given.get("x:fmla", "")
        if written and (text or "x:str" not in piece.given):
            builder.formula(cell, formulas.parse(written), is_calculated=bool(text))
            text = text or written
        is_masked = (piece.effect.hidden and not self.row_is_hidden) or not shown
        builder.put(*cell, text, Look(struck=piece.effect.struck, diagonal=piece.effect.diagonal, masked=is_masked))
        builder.comment(cell, piece.comment)
        if text and self.column in self.hidden_columns:
            builder.hide_columns(self.column, self.column)
        down, across = _span(piece.given, "rowspan", MAX_ROWS), _span(piece.given, "colspan", MAX_COLUMNS)
        self.column += across
        if self.column > 2 * MAX_COLUMNS:
            raise too_many_cells()
        if down > 1:
            self.taken |= dict.fromkeys(range(cell[1], self.column), self.row + down - 1)
        # Excel writes a text that spills over its neighbours as a span too.
        if "mso-ignore:colspan" not in piece.given.get("style", ""):
            builder.merge(Area(*cell, self.row + down - 1, self.column - 1))

    def _end_row(self) -> None:
        if self.in_row:
            self.builder.end_row(self.row, hidden=self.row_is_hidden)
            self.row += 1
        self.in_row, self.row_is_hidden, self.column = False, False, 0


def _span(given: Attributes, name: str, most: int) -> int:
    digits = given.get(name, "").strip()
    return min(max(int(digits[:9]), 1), most) if digits.isdecimal() else 1


def _value(given: Attributes, shown: str) -> str:
    """Excel and LibreOffice save a number whole, beside what its format shows of it."""
    stored = given.get("x:num") or given.get("sdval", "")
    if not formats.STORED.fullmatch(stored) or _CLOCK_OR_DATE.search(shown) or shown in ("TRUE", "FALSE"):
        return shown
    return formats.as_displayed(float(stored), shown)
