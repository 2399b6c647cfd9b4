"""Columns that hold two things, such as 校准机构/证书号 and 名称及型号."""

import re
from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _

from trials.moving_in.instruments.columns import VOCABULARY
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import BETWEEN_PARTS
from trials.moving_in.reading.plans import Plan
from trials.moving_in.reading.records import Record

_IN_WORDS = {"name", "maker", "issuer"}
_DATES = {"calibrated_on", "valid_until"}
_PARTABLE = {*_IN_WORDS, *_DATES, "code", "specification", "serial", "number"}
_LONGEST = 200
_HAN = "[\u4e00-\u9fff]"
_GAP = r"[\s/／,，;；:：、]+"
# A number may hold a slash and a name a space, so the gap that counts is the one beside the Chinese words.
_WORDS_FIRST = re.compile(rf"(.*?{_HAN}[)）]?)(?:{_GAP}(.*\d.*)|\s*[(（](.*\d.*)[)）]|([A-Za-z\d][ -~]*\d[ -~]*))")
_WORDS_LAST = re.compile(rf"(.*?\d.*?)(?:{_GAP}({_HAN}.*)|\s*[(（]({_HAN}.*)[)）])")


def parted(plan: Plan, record: Record) -> Record:
    """Each of the two gets a cell of its own, unless the list has a column for it as well."""
    cells: dict[str, list[Cell]] = {}
    for cell in (cell for each in record.cells.values() for cell in each):
        fields = _fields_of(cell.heading)
        if len(fields) != 2 or record.cells.keys() & fields != {cell.field} or len(cell.written) > _LONGEST:
            cells.setdefault(cell.field, []).append(cell)
            continue
        texts = _halves(cell, *fields)
        if all(texts):
            first, second = map(plan.label, fields)
            message = _("These cells are parted into “%(first)s” and “%(second)s”.")
            plan.assume(cell, message % {"first": first, "second": second})
        for name, text in zip(fields, texts, strict=True):
            cells.setdefault(name, []).append(cell._replace(field=name, written=text))
    return replace(record, cells=cells)


@lru_cache(maxsize=256)
def _fields_of(heading: str) -> tuple[str, ...]:
    meanings = (VOCABULARY.meaning("", part) for part in BETWEEN_PARTS.split(heading))
    fields = tuple(dict.fromkeys(meaning.field for meaning in meanings if meaning))
    return fields if _PARTABLE.issuperset(fields) else ()


def _halves(cell: Cell, first: str, second: str) -> tuple[str, str]:
    text = " ".join(cell.lines)
    if (first in _IN_WORDS) != (second in _IN_WORDS):
        # People do not always keep to the heading's order.
        for are_words_first in (first in _IN_WORDS, second in _IN_WORDS):
            if match := (_WORDS_FIRST if are_words_first else _WORDS_LAST).fullmatch(text):
                halves = match[1], next(filter(None, match.groups()[1:]))
                return halves if are_words_first == (first in _IN_WORDS) else (halves[1], halves[0])
        if not re.search(r"\d", text) and re.search(_HAN, text):
            return (cell.text, "") if first in _IN_WORDS else ("", cell.text)
    for parts in (cell.lines, text.split(" / "), re.split("[/／]", text)):
        words = (part for name, part in zip((first, second), parts, strict=False) if name in _IN_WORDS)
        if len(parts) == 2 and not any(re.search(r"\d", part) and not re.search(_HAN, part) for part in words):
            return parts[0].strip(), parts[1].strip()
    is_number_alone = second == "number" and re.fullmatch(r"[!-~]*\d[!-~]*", text)
    # A period in one cell is read as the validity.
    is_period = {first, second} == _DATES and len(re.findall(r"\d{4}", text)) == 2
    return ("", text) if is_number_alone or (is_period and second == "valid_until") else (cell.written, "")
