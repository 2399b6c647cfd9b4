"""The ways in which a person corrects a preview. Each takes the `turn` of the preview that they were looking at."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from standards.engine.text import Text, joined
from stations.errors import BadInput
from stations.models import User
from trials.importing import decisions, imports
from trials.importing.decisions import MACHINES, Decision
from trials.importing.spreadsheets.choices import IGNORE, READ, area_named, column_index, name_of
from trials.importing.spreadsheets.grids import MAX_COLUMNS, MAX_ROWS, Area, letter
from trials.models import Import, Inspection

HEADER_ROW = "header_row"
# More rows than this are left out as one area of cells.
_MOST_SINGLE_ROWS = 200


def answer(user: User, import_id: UUID | str, answers: Mapping[str, int], turn: int | None = None) -> Import:
    """Settle doubts or change assumptions: by the id of each, the index of one of its answers."""

    def edit(pending: Import, inspection: Inspection) -> None:
        for step in _answers(pending, answers):
            if "sheet" in step["change"]:
                imports.aim(pending, inspection, sheet=step["change"]["sheet"])
                return
            if "sample" in step["change"]:
                step["sample_before"], pending.sample = pending.sample, step["change"].pop("sample")
            _add(pending, inspection, [step])

    if Import.objects.visible_to(user).filter(pk=import_id, inspection=None).exists():
        return imports.restart_inspection(user, import_id, lambda pending: list(_answers(pending, answers)), turn)
    return imports.revise(user, import_id, edit, turn)


def mark(
    user: User, import_id: UUID | str, worksheet: str, cells: str, meaning: str, turn: int | None = None
) -> Import:
    """Say what is in B3:C9, in rows 3:5, in columns B:C or, with no `cells`, in a whole worksheet."""

    def edit(pending: Import, inspection: Inspection) -> None:
        sheet, names = inspection.pack.sheets.get(pending.sheet), _worksheets(pending, worksheet)
        if not cells:
            _add(pending, inspection, decisions.spelt_out(sheet, {"worksheets": {worksheet: meaning}}))
            return
        kind, area = _range(cells)
        if meaning == HEADER_ROW:
            _add(pending, inspection, decisions.spelt_out(sheet, {HEADER_ROW: area.top + 1}))
            return
        if kind == "columns":
            keys = [letter(column) for column in range(area.left, area.right + 1)]
        elif kind == "rows" and (area.bottom - area.top < _MOST_SINGLE_ROWS or meaning not in (IGNORE, READ)):
            keys = [str(row + 1) for row in range(area.top, area.bottom + 1)]
        else:
            kind, keys = "cells", [name_of(area)]
        prefix = f"{worksheet}!" if len(names) > 1 else ""
        span = "–".join(dict.fromkeys((keys[0], keys[-1])))
        said = decisions.said(sheet, kind, prefix + span, meaning)
        _add(pending, inspection, [decisions.decision(said, {kind: {prefix + key: meaning for key in keys}})])

    return imports.revise(user, import_id, edit, turn)


def adjust(
    user: User, import_id: UUID | str, target: Mapping[str, Any], change: Mapping[str, Any], turn: int | None = None
) -> Import:
    """Change the `sheet`, `sample` or `keep`, and some of the mapping. Another sheet begins afresh."""

    def edit(pending: Import, inspection: Inspection) -> None:
        is_same_sheet, sample = target.get("sheet", pending.sheet) == pending.sheet, pending.sample
        imports.aim(pending, inspection, **target)
        if is_same_sheet:
            sheet = inspection.pack.sheets.get(pending.sheet)
            steps = decisions.of(pending, sheet)
            if pending.sample != sample:
                steps = [step for step in steps if "sample_before" not in step and MACHINES not in step["change"]]
            imports.decide(pending, inspection, [*steps, *decisions.spelt_out(sheet, change)])

    return imports.revise(user, import_id, edit, turn)


def undo(user: User, import_id: UUID | str, index: int, turn: int | None = None) -> Import:
    """Take back any one decision. The later ones stay."""

    def edit(pending: Import, inspection: Inspection) -> None:
        steps = list(decisions.of(pending, inspection.pack.sheets.get(pending.sheet)))
        if not 0 <= index < len(steps):
            raise imports.stale()
        pending.sample = steps.pop(index).get("sample_before", pending.sample)
        imports.decide(pending, inspection, steps)

    return imports.revise(user, import_id, edit, turn)


def look_at(user: User, import_id: UUID | str, worksheet: str, cells: str) -> Import:
    """Bring a part of a long file into the preview's grid."""

    def edit(pending: Import, _inspection: Inspection) -> None:
        _worksheets(pending, worksheet)
        pending.picture["around"] = [worksheet, *_range(cells or "A1")[1]]

    return imports.revise(user, import_id, edit)


def _answers(pending: Import, answers: Mapping[str, int]) -> Iterator[Decision]:
    preview = {} if pending.state == Import.State.READING else pending.preview
    asked = {each["id"]: each for each in (*preview.get("doubts", ()), *preview.get("assumptions", ()))}
    for key, index in answers.items():
        if key not in asked or not 0 <= index < len(asked[key]["answers"]):
            raise BadInput([("answers", _("The preview has no such question, or no such answer to it."))])
        chosen, parts = asked[key]["answers"][index], (Text(**asked[key][part]) for part in ("place", "message"))
        question = joined((part for part in parts if part.en), "：", ": ")
        yield decisions.decision(Text(**chosen["label"]), chosen["change"], question=question.as_dict())


def _add(pending: Import, inspection: Inspection, steps: list[Decision]) -> None:
    imports.decide(pending, inspection, [*decisions.of(pending, inspection.pack.sheets.get(pending.sheet)), *steps])


def _worksheets(pending: Import, one: str) -> list[str]:
    names = [worksheet["name"] for worksheet in pending.picture.get("worksheets", ())]
    if one not in names:
        raise BadInput([("worksheet", _("The file has no such worksheet."))])
    return names


def _range(text: str) -> tuple[str, Area]:
    name = "".join(unicodedata.normalize("NFKC", text).upper().split()).replace("-", ":")
    kind, area = "cells", area_named(name)
    if found := re.fullmatch("([1-9][0-9]{0,6})(?::([1-9][0-9]{0,6}))?", name):
        top, bottom = sorted(int(end or found[1]) - 1 for end in found.groups())
        kind, area = "rows", Area(top, 0, bottom, MAX_COLUMNS - 1)
    elif found := re.fullmatch("([A-Z]{1,3})(?::([A-Z]{1,3}))?", name):
        left, right = sorted(column_index(end or found[1]) for end in found.groups())
        kind, area = "columns", Area(0, left, MAX_ROWS - 1, right)
    if area is None or area.bottom >= MAX_ROWS or area.right >= MAX_COLUMNS:
        raise BadInput([("range", _("Name cells like B3 or B3:C9, rows like 3:5, and columns like B:C."))])
    return kind, area
