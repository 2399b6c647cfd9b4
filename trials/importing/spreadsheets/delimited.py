"""CSV and TSV in the encodings that Excel, WPS and loggers write."""

import codecs
import csv
import re
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from standards.engine.problems import refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import room, signs
from trials.importing.spreadsheets.grids import (
    DAMAGED,
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    UNSEEN,
    Budget,
    Grid,
    too_many_cells,
    trimmed,
)

ENCODINGS = {"utf-8": "UTF-8", "gb18030": "GBK", "utf-16": "UTF-16", "big5": "Big5", "cp1252": "Windows-1252"}

_CHARSETS = {
    **dict.fromkeys(("gb2312", "gbk", "gb18030", "x-gbk", "cp936", "x-cp20936"), "gb18030"),
    **dict.fromkeys(("big5", "cp950"), "cp950"),
    "windows-1252": "cp1252",
}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In order of precedence: beside a tab or a semicolon, a comma is a decimal mark or part of a heading.
_DELIMITERS = "\t;|；,，"
_SAMPLE_LENGTH = 100_000
_MAX_LINE_LENGTH = 2**20
# Excel can save empty lines down to its worksheet's end.
_MAX_LINES = 2**20 + 1
_QUOTED = re.compile(r'"[^"]*"')
_SPACED_NUMBERS = re.compile(r"[-+\d.,:]+(?: +[-+\d.,:]+)+")
_SIGN = re.compile(rf"({signs.PATTERN}) *")
_DATE_AND_TIME = re.compile(r"([-/.]\d+) +(\d+:\d)")
# One such character makes Python hold the whole text in four bytes a character.
_WIDE = re.compile("[\U00010000-\U0010ffff]")
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")


def read(text: str, decimal_comma: bool, declared: str = "") -> Grid:
    """`declared` is the delimiter of a logger's export, which quotes nothing."""
    grid, budget = Grid(""), Budget()
    budget.spend(sys.getsizeof(text))
    delimiter = declared or _delimiter(text[:_SAMPLE_LENGTH], decimal_comma)
    tidied = _unwrapped if "=" in text or any(mark in text for mark in UNSEEN) else str.strip
    for index, cells in enumerate(_lines(text, delimiter, has_quotes=not declared)):
        budget.add_row(grid, index, list(map(tidied, cells)))
    return grid


def decoded(content: bytes, chosen: str, declared: str = "") -> str:
    """`declared` is the charset that a web page or an XML file claims, which is often not the one that it has."""
    likely = _likely_encodings(content)
    for name in [chosen] if chosen else [likely[0], *filter(None, [_CHARSETS.get(declared.lower())]), *likely[1:]]:
        try:
            _refuse_if_too_wide(content, name)
            # Loggers pad their last block, and old Windows programs end a file with Ctrl-Z.
            text = content.decode(name).lstrip("\ufeff").rstrip("\x00\x1a")
        except UnicodeError:
            continue
        if _BINARY.search(text):
            raise refusal(DAMAGED)
        return text
    raise refusal(
        Text(
            "无法识别文件的文字编码。请选择编码，或另存为 xlsx 或“CSV UTF-8”。",
            "The file's text encoding is not recognised. Choose the encoding, or save it as xlsx or “CSV UTF-8”.",
        )
    )


def _refuse_if_too_wide(content: bytes, encoding: str) -> None:
    # Trimming it makes a second copy.
    if 2 * 4 * len(content) > room.to_open():
        pieces = (content[start : start + 2**20] for start in range(0, len(content), 2**20))
        if any(map(_WIDE.search, codecs.iterdecode(pieces, encoding))):
            raise refusal(room.TOO_MUCH)


def _likely_encodings(content: bytes) -> list[str]:
    for mark, name in _MARKS:
        if content.startswith(mark):
            return [name]
    start = content[:4000].rstrip(b"\0")
    if b"\0" in start:
        return ["utf-16-le" if start[1::2].count(0) >= start[::2].count(0) else "utf-16-be"]
    # Chinese takes two high bytes in a row. A lone one is a Western ° or ², which GBK would swallow with its neighbour.
    return ["utf-8", "gb18030" if re.search(rb"[\x80-\xff]{2}", content) else "cp1252"]


def _delimiter(sample: str, decimal_comma: bool) -> str:
    if declared := re.match(r'"?sep=([\t;|,])', sample, re.IGNORECASE):
        return declared[1]
    lines = [line for line in _QUOTED.sub("x", sample).splitlines() if line.strip()]
    # Titles and signatures have punctuation of their own, so the lines that begin like readings have the say.
    numbered = [line for line in lines if re.match(r"\W*\d", signs.split(line)[1])]
    lines = numbered if len(numbered) * 3 > len(lines) else lines
    # A tab after each cell is how some exporters keep Excel from reformatting it.
    lines = [re.sub(r"\t(?=[,;])|(?<=[,;])\t", "", line).rstrip() for line in lines]
    found = Counter(mark for line in lines for mark in _DELIMITERS if mark in line)
    spaced = (_DATE_AND_TIME.sub(r"\1:\2", _SIGN.sub("", line).strip()) for line in lines if ", " not in line)
    found[" "] = sum(bool(_SPACED_NUMBERS.fullmatch(line)) for line in spaced)
    if decimal_comma and not any("," in quote for quote in _QUOTED.findall(sample)):
        found[","] = found["，"] = 0
    most = max(found.values())
    # One column of readings has none, though the lines above it may.
    rare = next((mark for mark in ",;" if f'"{mark}"' in sample), "\t")
    return next((mark for mark in "\t;|； ,，" if found[mark] * 2 > most and found[mark] * 4 > len(lines)), rare)


def _lines(text: str, delimiter: str, *, has_quotes: bool) -> Iterator[list[str]]:
    if re.search(f"(?:^|[\r\n])(?:[^\r\n{re.escape(delimiter)}]*+{re.escape(delimiter)}){{{20 * MAX_COLUMNS}}}", text):
        raise too_many_cells()
    if text.count("\n") > _MAX_LINES or text.count("\r") > _MAX_LINES:
        raise too_many_cells()
    # Counted first, since holding the cells takes many times the file's size.
    cells_found = re.finditer(f"[^\\s{re.escape(delimiter)}][^\r\n{re.escape(delimiter)}]*", text)
    if text.count(delimiter) > MAX_CELLS - MAX_ROWS and next(islice(cells_found, MAX_CELLS, None), None):
        raise too_many_cells()
    source = _each_line(text)
    lines = (_SIGN.sub(r"\1", line).strip() + "\n" for line in source) if delimiter == " " else source
    reader = csv.reader(
        lines, delimiter=delimiter, quotechar='"' if has_quotes else None, skipinitialspace=True, strict=True
    )
    began = 1
    try:
        for cells in reader:
            began = reader.line_num + 1
            yield cells
    except csv.Error:
        message = Text(
            "第 {line} 行的引号没有正确配对，或单元格过长。",
            "Line {line} has a quotation mark that is not closed properly, or a cell that is far too long.",
        )
        raise refusal(message.format(line=began)) from None


def _each_line(text: str) -> Iterator[str]:
    for line in re.finditer(r"[^\r\n]*+(?:\r\n?|\n|$)", text):
        if line.end() - line.start() > _MAX_LINE_LENGTH:
            raise csv.Error
        yield line[0]


def _unwrapped(cell: str) -> str:
    """Exporters write ="12.30" to keep Excel from dropping the zero."""
    return trimmed(cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell)
