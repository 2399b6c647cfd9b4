"""What a person tells the reader about a file."""

import re
import shlex
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from standards.engine.pack.sheets import Sheet
from standards.engine.problems import unknown
from standards.engine.text import Text
from trials.importing.spreadsheets import delimited
from trials.importing.spreadsheets.grids import Area, letter

# Leave it out; take it as it stands, whatever sign of doubt it bears; subtract it from the masses beside it.
IGNORE, READ, TARE = "ignore", "read", "tare"
EVERY_MACHINE = "*"
MOST_CHOICES = 2000

# Part of a `Choices`, as plain JSON.
Change = Mapping[str, Any]

# The option of `read_sheet` for each of the choices that are given in pairs.
PAIRED_OPTIONS = {
    "worksheets": "take",
    "columns": "column",
    "rows": "row",
    "cells": "cell",
    "units": "unit",
    "fixed": "fixed",
    "tare": "tare",
}
_CELLS = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6})(?::([A-Z]{1,3})([1-9][0-9]{0,6}))?")


@dataclass(frozen=True)
class Choices:
    """Corrections to how a file is understood. Whatever is left empty is worked out from the file.

    The key of a column, a row or a cell holds for every worksheet, unless it begins with one's name, as in 续表!B.
    """

    # The only worksheet to read.
    worksheet: str = ""
    encoding: str = ""
    decimal: str = ""
    dates: str = ""
    # From 1.
    header_row: int | None = None
    # By letter: a field, an axis such as "pass", a position such as "pass=2", "tare", "read" or "ignore".
    columns: Mapping[str, str] = field(default_factory=dict)
    # By number: the field of a row where the fields run down the side, a position, "tare", "read" or "ignore".
    rows: Mapping[str, str] = field(default_factory=dict)
    # By field.
    units: Mapping[str, str] = field(default_factory=dict)
    # By field or axis: the value for rows that give none, such as the pass of a logger's whole file.
    fixed: Mapping[str, str] = field(default_factory=dict)
    # Which machine's readings to take from a file that holds several, or "*" for all of them.
    machine: str = ""
    # By B7 or B7:C9: "read" or "ignore".
    cells: Mapping[str, str] = field(default_factory=dict)
    # By name: "read", "ignore", or a position such as "condition=2".
    worksheets: Mapping[str, str] = field(default_factory=dict)
    # By field: what to subtract from each reading, in the field's own unit unless it names another. "0" for nothing.
    tare: Mapping[str, str] = field(default_factory=dict)

    def changed(self, change: Change) -> "Choices":
        old = asdict(self)
        return Choices(
            **old | {name: old[name] | new if name in PAIRED_OPTIONS else new for name, new in change.items()}
        )

    def as_dict(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value}


def as_options(change: Change) -> str:
    """What to add to the command line of `read_sheet`."""
    options = []
    for name, value in change.items():
        given = [f"{key}={each}" for key, each in value.items()] if name in PAIRED_OPTIONS else [str(value)]
        quoted = (text if re.fullmatch(r"[\w=:.%/-]+", text) else shlex.quote(text) for text in given)
        options += [f"--{PAIRED_OPTIONS.get(name, name.replace('_', '-'))} {text}" for text in quoted]
    return " ".join(options)


def on_worksheet(chosen: Mapping[str, str], worksheet: str) -> dict[str, str]:
    """The choices of columns, rows or cells that hold for one worksheet, without its name."""
    own = {key.rpartition("!")[2]: value for key, value in chosen.items() if key.rpartition("!")[0] == worksheet}
    return {key: value for key, value in chosen.items() if "!" not in key} | own


def column_index(letters: str) -> int:
    return sum((ord(char) - ord("A") + 1) * 26**place for place, char in enumerate(reversed(letters))) - 1


def area_named(name: str) -> Area | None:
    if not (match := _CELLS.fullmatch(name)):
        return None
    top, bottom = sorted((int(match[2]) - 1, int(match[4] or match[2]) - 1))
    left, right = sorted((column_index(match[1]), column_index(match[3] or match[1])))
    return Area(top, left, bottom, right)


def name_of(area: Area) -> str:
    first, last = f"{letter(area.left)}{area.top + 1}", f"{letter(area.right)}{area.bottom + 1}"
    return first if first == last else f"{first}:{last}"


def axes_of(sheet: Sheet) -> list[str]:
    return ["machine", "condition", *dict.fromkeys((sheet.group or "pass", "pass")), "point"]


def position(role: str) -> dict[str, int | str]:
    """What a choice such as "pass=2" says. Nothing for any other choice."""
    axis, _equals, value = role.partition("=")
    return {axis: int(value) if axis != "layer" and re.fullmatch("[0-9]{1,6}", value) else value} if value else {}


def choice_problems(sheet: Sheet, choices: Choices) -> Iterator[tuple[str, Text]]:
    sheet = sheet.without_tares
    allowed = {"encoding": delimited.ENCODINGS, "decimal": ("point", "comma"), "dates": ("dmy", "mdy")}
    for option, known in allowed.items():
        if (given := getattr(choices, option)) and given not in known:
            yield option, unknown(Text("取值", "value"), given, known)
    for option in PAIRED_OPTIONS:
        if len(getattr(choices, option)) > MOST_CHOICES:
            yield option, Text("最多 {most} 项。", "At most {most} may be given.").format(most=MOST_CHOICES)
    axes, roles = axes_of(sheet), (IGNORE, READ, TARE, *sheet.columns)
    for key, role in choices.columns.items():
        if not re.fullmatch("(?s:.*!)?[A-Z]{1,3}", key) or not (role in (*roles, *axes) or _is_position(sheet, role)):
            yield "columns", unknown(Text("列或含义", "column or meaning"), f"{key}={role}", ())
    for key, role in choices.rows.items():
        if not re.fullmatch("(?s:.*!)?[1-9][0-9]{0,6}", key) or not (role in roles or _is_position(sheet, role)):
            yield "rows", unknown(Text("行或含义", "row or meaning"), f"{key}={role}", ())
    for key, role in choices.cells.items():
        if not area_named(key.rpartition("!")[2]) or role not in (IGNORE, READ):
            yield "cells", unknown(Text("单元格或含义", "cell or meaning"), f"{key}={role}", ())
    for key, role in choices.worksheets.items():
        if role not in (IGNORE, READ) and not _is_position(sheet, role):
            yield "worksheets", unknown(Text("工作表的含义", "meaning of a worksheet"), f"{key}={role}", ())
    numeric = [name for name, column in sheet.columns.items() if column.numeric]
    for option, names in (("units", sheet.columns), ("fixed", [*sheet.columns, *axes[1:-1]]), ("tare", numeric)):
        yield from (
            (option, unknown(Text("列", "column"), n, names)) for n in getattr(choices, option) if n not in names
        )


def _is_position(sheet: Sheet, role: str) -> bool:
    return any(
        (axis in axes_of(sheet) and (isinstance(value, int) or axis in ("layer", "machine")))
        or (axis in sheet.columns and value in sheet.columns[axis].choices)
        for axis, value in position(role).items()
    )
