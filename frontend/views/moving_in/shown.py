"""A list's preview as plain data, for the page and the API alike."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from trials.importing.spreadsheets.choices import name_of
from trials.importing.spreadsheets.findings import Spot
from trials.importing.spreadsheets.grids import letter
from trials.moving_in.corrections import TYPED_FOR_ALL
from trials.moving_in.previews import Preview
from trials.moving_in.reading.plans import Entry, Question


def shown(preview: Preview) -> dict[str, Any]:
    plan = preview.plan
    kinds = Counter(question.kind for question in plan.questions.values())
    return {
        "is_ready": plan.is_ready,
        "obstacle": plan.obstacle,
        "fingerprint": plan.fingerprint,
        "counts": plan.counts,
        "worksheets": [{"name": grid.name, "is_read": grid.name in preview.reading.taken} for grid in preview.grids],
        "columns": [
            {
                "worksheet": use.spot.worksheet,
                "letter": letter(use.spot.area.left),
                "heading": use.heading,
                "field": use.field,
                "label": str(plan.label(use.field)) if use.field else "",
            }
            for use in preview.reading.uses
        ],
        "questions": [_question(question, kinds[question.kind]) for question in plan.questions.values()],
        "assumptions": _told(plan.assumptions),
        "notes": _told(plan.notes),
        "entries": list(map(_entry, plan.entries)),
    }


def _cells(spots: Sequence[Spot]) -> list[dict[str, str]]:
    return [{"worksheet": spot.worksheet, "range": name_of(spot.area)} for spot in dict.fromkeys(spots)]


def _told(told: Mapping[str, Sequence[Spot]]) -> list[dict[str, Any]]:
    return [{"message": message, "cells": _cells(spots)} for message, spots in told.items()]


def _question(question: Question, alike: int) -> dict[str, Any]:
    return {
        "id": question.id,
        "kind": question.kind,
        "message": question.message,
        "cells": _cells(question.spots),
        "answers": [{"value": value, "label": label} for value, label in question.answers.items()],
        "text": question.cell.text if question.cell else None,
        "takes_text_for_all": question.kind in TYPED_FOR_ALL,
        "alike": alike,
    }


def _entry(entry: Entry) -> dict[str, Any]:
    changes = [{part: str(text) for part, text in change._asdict().items()} for change in entry.changes]
    return {"title": entry.title, "state": entry.state, "cells": _cells([entry.spot]), "changes": changes}
