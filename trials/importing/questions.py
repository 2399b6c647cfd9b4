"""What a preview puts before a person, as plain JSON: problems, doubts, assumptions, proofs and means."""

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from trials.importing import layouts
from trials.importing.spreadsheets.choices import name_of
from trials.importing.spreadsheets.findings import Assumption, Doubt, Findings, Proof, Remark
from trials.importing.spreadsheets.results import Series

MOST_SPOTS = 20


def listed(findings: Findings, accepted: Collection[str]) -> dict[str, Any]:
    """An assumption is `familiar` if it was confirmed with the layout that has been applied."""
    doubts = {(doubt.place, doubt.message) for doubt in findings.doubts}
    return {
        "problems": [_told(each) | {"is_doubt": (each.place, each.message) in doubts} for each in findings.problems],
        # A mean that disagrees often agrees once the rest is answered, so it is not to be waved away first.
        "doubts": [_asked(doubt) for doubt in sorted(findings.doubts, key=lambda doubt: doubt.kind == "summary")],
        "assumptions": [
            _asked(each) | {"subject": each.subject, "value": each.value, "familiar": layouts.habit(each) in accepted}
            for each in findings.assumptions
        ],
        "proofs": [
            _told(proof) | {"statistic": proof.statistic, "written": proof.written, "count": proof.count}
            for proof in findings.proofs
        ],
    }


def means(series: Sequence[Series], positions: Mapping[str, int]) -> list[dict[str, Any]]:
    return [each._asdict() | {"sample": positions.get(each.machine), "mean": _rounded(each.mean)} for each in series]


def _told(remark: Remark | Doubt | Assumption | Proof) -> dict[str, Any]:
    cells = [{"worksheet": spot.worksheet, "range": name_of(spot.area)} for spot in remark.spots[:MOST_SPOTS]]
    return {"place": remark.place.as_dict(), "message": remark.message.as_dict(), "cells": cells}


def _asked(question: Doubt | Assumption) -> dict[str, Any]:
    answers = [{"label": answer.label.as_dict(), "change": dict(answer.change)} for answer in question.answers]
    return {"id": question.id, "kind": question.kind, **_told(question), "answers": answers}


def _rounded(mean: Fraction | None) -> str | None:
    if mean is None:
        return None
    places = 2 if abs(mean) >= 10 else 3 if abs(mean) >= 1 else 4
    return f"{Decimal(round(mean * 10**places)).scaleb(-places):f}"
