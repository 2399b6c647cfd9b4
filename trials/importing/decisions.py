"""What a person has decided about a file, step by step: each can be read, undone and audited.

A decision is plain JSON: `said` in both languages, and `change`, a part of a mapping in which "" takes a choice back.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text, joined
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE, Change, Choices, area_named, name_of
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.vocabulary import axis_label
from trials.models import Import

# By a machine's label in the file: the position of the inspection's machine that it is, or "ignore".
MACHINES = "machines"

Decision = dict[str, Any]

_MEANINGS = {
    IGNORE: Text("不读取", "Left out"),
    READ: Text("照原样读取", "Read as it stands"),
    TARE: Text("皮重，予以扣除", "Tare, to be subtracted"),
    "": Text("以文件为准", "As the file says"),
}
_SUBJECTS = {
    "columns": Text("{key} 列", "Column {key}"),
    "rows": Text("第 {key} 行", "Row {key}"),
    "cells": Text("{key}", "{key}"),
    "worksheets": Text("工作表“{key}”", "Worksheet “{key}”"),
    "units": Text("“{key}”在文件中的单位", "Unit of “{key}” in the file"),
    "fixed": Text("文件未写的{key}", "{key}, where the file gives none"),
    "tare": Text("从“{key}”中扣除的皮重", "Tare subtracted from “{key}”"),
    MACHINES: Text("文件中的样机“{key}”", "The file's machine “{key}”"),
    "worksheet": Text("只读取工作表", "The only worksheet to read"),
    "machine": Text("只读取文件中的样机", "The only machine to read"),
    "header_row": Text("表头起始行", "Row where the headings begin"),
    "encoding": Text("文本编码", "Text encoding"),
    "decimal": Text("小数点", "Decimal mark"),
    "dates": Text("日期顺序", "Order of dates"),
}
_HABITS = {
    "point": Text("12.3", "12.3"),
    "comma": Text("12,3", "12,3"),
    "dmy": Text("日在前", "Day first"),
    "mdy": Text("月在前", "Month first"),
}


def choices_in(mapping: Mapping[str, Any]) -> Choices:
    return Choices(**{name: value for name, value in mapping.items() if name != MACHINES})


def decision(said: Text, change: Change, **more: Any) -> Decision:
    return {"said": said.as_dict(), "change": dict(change), **more}


def of(pending: Import, sheet: Sheet | None) -> list[Decision]:
    return pending.decisions or spelt_out(sheet, pending.mapping)


def in_force(steps: Sequence[Decision]) -> list[int]:
    """The indexes of those that later ones have not wholly replaced, as a second tare does the first."""
    found, later = [], set[tuple[str, str]]()
    for index in reversed(range(len(steps))):
        change = steps[index]["change"].items()
        subjects = {(name, key) for name, given in change for key in (given if isinstance(given, Mapping) else [""])}
        if not subjects or subjects - later:
            found.append(index)
        later |= subjects
    return found[::-1]


def spelt_out(sheet: Sheet | None, mapping: Mapping[str, Any], **more: Any) -> list[Decision]:
    """A decision for each choice of a mapping that was given whole."""
    found = []
    for name, given in mapping.items():
        if isinstance(given, Mapping):
            found += [decision(said(sheet, name, key, one), {name: {key: one}}, **more) for key, one in given.items()]
        else:
            found.append(decision(said(sheet, name, "", str(given or "")), {name: given}, **more))
    return found


def said(sheet: Sheet | None, name: str, key: str, value: str) -> Text:
    subject: Text | str = key
    shown = _HABITS.get(value, Text(value, value)) if value else _MEANINGS[""]
    if name in ("columns", "rows", "cells", "worksheets") or value == IGNORE:
        shown = meaning(sheet, value)
    elif name == MACHINES and value:
        shown = machine_label(int(value))
    elif sheet and name in ("units", "fixed", "tare"):
        subject = label(sheet, key)
        if (column := sheet.columns.get(key)) and name != "units" and value:
            unit = column.unit if value[-1].isdigit() else ""
            shown = column.choices.get(value) or Text(f"{value} {unit}".strip(), f"{value} {unit}".strip())
    worksheet = ""
    if name in ("columns", "rows", "cells"):
        worksheet, _mark, subject = key.rpartition("!")
    told = joined((_SUBJECTS[name].format(key=subject), shown), "：", ": ")
    return joined((Text(worksheet, worksheet), told), " · ", " · ") if worksheet else told


def meaning(sheet: Sheet | None, role: str) -> Text:
    """Of what a column, a row or a worksheet can be said to hold."""
    if role in _MEANINGS or sheet is None:
        return _MEANINGS.get(role, Text(role, role))
    name, _equals, value = role.partition("=")
    if not value:
        return label(sheet, name)
    choice = sheet.columns[name].choices.get(value, value) if name in sheet.columns else value
    told = Text("{name} {value} 的读数", "Readings of {name} {value}")
    return told.format(name=label(sheet, name), value=choice)


def label(sheet: Sheet, name: str) -> Text:
    if name in sheet.columns:
        return sheet.columns[name].label
    try:
        return axis_label(sheet, name)
    except KeyError:
        # A column of another edition.
        return Text(name, name)


def machine_label(position: int) -> Text:
    return Text(f"{position} 号样机", f"Machine {position}") if position else Text("各样机共用", "All machines")


def mapping_from(decisions: Iterable[Decision]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for step in decisions:
        for name, given in step["change"].items():
            if isinstance(given, Mapping):
                older = mapping.get(name, {})
                if name == "cells" and not step.get("whole"):
                    older = _cells_outside(older, given)
                mapping[name] = {key: value for key, value in (older | dict(given)).items() if value}
            else:
                mapping[name] = given
    return {name: value for name, value in mapping.items() if value}


def _cells_outside(older: Mapping[str, str], newer: Iterable[str]) -> dict[str, str]:
    """A database need not keep a mapping's order, so a later choice is cut out of the earlier ones."""
    kept = dict(older)
    for name in newer:
        worksheet, mark, cells = name.rpartition("!")
        cut = area_named(cells)
        for key in [key for key in kept if key.rpartition("!")[0] == worksheet]:
            if cut and (area := area_named(key.rpartition("!")[2])) and _meet(area, cut):
                role = kept.pop(key)
                kept |= {f"{worksheet}{mark}{name_of(part)}": role for part in _without(area, cut)}
    return kept


def _meet(one: Area, other: Area) -> bool:
    return one.top <= other.bottom and other.top <= one.bottom and one.left <= other.right and other.left <= one.right


def _without(area: Area, cut: Area) -> Iterator[Area]:
    beside = area._replace(top=max(area.top, cut.top), bottom=min(area.bottom, cut.bottom))
    parts = (
        area._replace(bottom=cut.top - 1),
        area._replace(top=cut.bottom + 1),
        beside._replace(right=cut.left - 1),
        beside._replace(left=cut.right + 1),
    )
    return (part for part in parts if part.top <= part.bottom and part.left <= part.right)
