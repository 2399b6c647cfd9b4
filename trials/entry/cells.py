"""The address of every value that a technician writes down, and what may stand there.

A cell is (sample, sheet, row, column). Sample 0 is the inspection as a whole. On a sheet of numbered points the row
is "condition/group/point", such as "1/2/17" or "1//3", so that two devices mean the same point by the same key. On a
log it is a key made by the device, so that two people who each note a failure make two rows. Values that are not on
a pack's sheet have the sheets named below, and so travel the same way.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import gettext as _

from standards.engine.pack.fields import MAX_LAYER_LENGTH, NUMBERING, Field, parse_cell
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.refusals import local
from stations import printable

SITE, MEASURES, CHECKS = "@site", "@measures", "@checks"
# What was seen at a check; the column is the check's key.
REMARKS = "@remarks"
# The head of a paper form; the row is a sheet's name, with "/condition" on a per-condition sheet.
ABOUT = "@about"

MAX_POINT = 999_999

ABOUT_FIELDS = {
    "date": Field(label=Text("试验日期", "Date of test"), type="date", required=False),
    "measured_by": Field(label=Text("测定人", "Measured by"), type="text", required=False),
    "recorded_by": Field(label=Text("记录人", "Written down by"), type="text", required=False),
    "gear": Field(label=Text("作业档次", "Gear"), type="text", required=False),
    # The station's own instrument codes, separated by commas.
    "instruments": Field(label=Text("仪器设备", "Instruments"), type="text", required=False),
    "remark": Field(label=Text("备注", "Remark"), type="text", required=False),
}
NUMBERING_FIELDS = {
    name: Field(label=label, type="whole", positive=True, required=False)
    for name, label in {
        "condition": Text("工况", "Condition"),
        "pass": Text("行程", "Pass"),
        "piece": Text("试件", "Piece"),
    }.items()
}
_CHECK = Field(label=Text("是否符合", "Conforms"), type="flag", required=False)

_POINT_KEY = re.compile(r"([1-9][0-9]?)/(.*)/([1-9][0-9]{0,5})")
_LOG_KEY = re.compile(r"[0-9a-z-]{1,40}")
_COUNT = re.compile(r"[1-9][0-9]{0,3}")


class Cell(NamedTuple):
    sample: int
    sheet: str
    row: str
    column: str


class Point(NamedTuple):
    condition: int
    group: str
    number: int

    @classmethod
    def of(cls, row: str) -> "Point":
        condition, _slash, rest = row.partition("/")
        group, _slash, number = rest.rpartition("/")
        return cls(int(condition), group, int(number))

    @property
    def row(self) -> str:
        return point_row(*self)

    @property
    def order(self) -> tuple[int, tuple[int, ...], str, int]:
        """Pass 2 before pass 10, layer 5-10 before layer 10-15."""
        return self.condition, _numbers_in(self.group), self.group, self.number


def point_row(condition: int, group: int | str, number: int) -> str:
    return f"{condition}/{group}/{number}"


@lru_cache(maxsize=1024)
def _numbers_in(group: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"[0-9]+", group)))


class BadCell(ValueError):
    """Its text says, in the user's language, why a value cannot stand at an address."""


def address_columns(sheet: Sheet) -> tuple[str, ...]:
    """The columns of a record's row that its key stands for."""
    if sheet.log:
        return ()
    return (*(["condition"] if sheet.per_condition else []), *([sheet.group] if sheet.group else []))


def field_at(pack: Pack, cell: Cell) -> Field | None:
    if cell.sheet in pack.sheets:
        sheet = pack.sheets[cell.sheet]
        if cell.column in sheet.columns:
            return sheet.columns[cell.column]
        return None if cell.column in address_columns(sheet) else NUMBERING_FIELDS.get(cell.column)
    if cell.sheet in (CHECKS, REMARKS):
        return (_CHECK if cell.sheet == CHECKS else ABOUT_FIELDS["remark"]) if cell.column in pack.checks else None
    return {SITE: pack.site, MEASURES: pack.measures, ABOUT: ABOUT_FIELDS}.get(cell.sheet, {}).get(cell.column)


def stored_text(pack: Pack, samples: int, cell: Cell, raw: object) -> str:
    """A value as it is stored, digit for digit; empty for none. Raises BadCell."""
    field = field_at(pack, cell)
    if field is None or not 0 <= cell.sample <= samples or not _is_a_place(pack, cell):
        raise BadCell(_("This inspection has no such cell."))
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return ""
    try:
        value = parse_cell(field, raw)
    except Invalid as invalid:
        raise BadCell(local(invalid.problems[0].message)) from None
    if isinstance(value, int) and value > NUMBERING.get(cell.column, value):
        raise BadCell(_("This may be at most %(most)d.") % {"most": NUMBERING[cell.column]})
    text = as_text(value)
    if fault := printable.fault(text + cell.row):
        raise BadCell(fault)
    return text


def stored_texts(pack: Pack, samples: int, values: Mapping[Cell, object]) -> tuple[list[str], dict[Cell, str]]:
    """`stored_text` of each good cell, and the fault of each bad one. A row, or a column's value, is checked once."""
    texts, faults = [], {}
    # By identity, since 2.5 equals 2.50. A file's reader gives one object for each text.
    known: dict[tuple[str, str, int], str] = {}
    last_row, is_sound = None, False
    # In a list, every value lives on and keeps its id.
    for cell, raw in zip(values, list(values.values()), strict=True):
        if (row := cell[:3]) != last_row:
            last_row = row
            is_sound = 0 <= cell.sample <= samples and _is_a_place(pack, cell) and not printable.fault(cell.row)
        key = cell.sheet, cell.column, id(raw)
        try:
            if not is_sound or key not in known:
                known[key] = stored_text(pack, samples, cell, raw)
            texts.append(known[key])
        except BadCell as fault:
            faults[cell] = str(fault)
    return texts, faults


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def _is_a_place(pack: Pack, cell: Cell) -> bool:
    if cell.sheet == ABOUT:
        name, slash, condition = cell.row.partition("/")
        if name in pack.sheets and pack.sheets[name].per_condition:
            return cell.sample > 0 and bool(_POINT_KEY.fullmatch(f"{condition}//1"))
        return not slash and (name in pack.sheets or name in (SITE, MEASURES, CHECKS))
    if cell.sheet not in pack.sheets:
        return not cell.row and (cell.sample == 0) == (cell.sheet == SITE)
    sheet = pack.sheets[cell.sheet]
    return (cell.sample > 0 or sheet.shared) and _is_a_row(sheet, cell.row)


def _is_a_row(sheet: Sheet, row: str) -> bool:
    if sheet.log:
        return bool(_LOG_KEY.fullmatch(row))
    key = _POINT_KEY.fullmatch(row)
    if key is None or (key[1] != "1" and not sheet.per_condition):
        return False
    if sheet.group == "layer":
        return 0 < len(key[2]) <= MAX_LAYER_LENGTH and key[2] == key[2].strip()
    return bool(_COUNT.fullmatch(key[2])) if sheet.group else not key[2]
