"""A stored result, put into the words and links of the pages that show it."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from frontend.templatetags.tilth import pick
from standards.engine.schema import Item
from standards.engine.table import CriterionRow, Figure, item_rows
from stations.models import AuditEntry
from trials import cells, places
from trials.cells import Cell
from trials.models import Inspection, Reading, State

Result = Mapping[str, Any]
_SHEET_OF_GAP = {"measure": cells.MEASURES, "check": cells.CHECKS, "site": cells.SITE, "run": "shifts"}


def entry_link(inspection: Inspection, sample: int, sheet: str, **within: str | int | None) -> str:
    place = {name: part for name, part in {"sample": sample, "sheet": sheet, **within}.items() if part}
    return f"{reverse('entry', args=[inspection.pk])}#{urlencode(place)}"


def cell_link(inspection: Inspection, cell: Cell) -> str:
    if cell.sheet == cells.ABOUT:
        name, _slash, condition = cell.row.partition("/")
        return entry_link(inspection, cell.sample, name, condition=condition)
    name = cells.CHECKS if cell.sheet == cells.REMARKS else cell.sheet
    return entry_link(inspection, cell.sample, name, row=cell.row, column=cell.column)


def figure_link(inspection: Inspection, name: str, sample: int | None, condition: int | None) -> str:
    place = {key: number for key, number in (("sample", sample), ("condition", condition)) if number}
    return f"{reverse('inspection-result', args=[inspection.pk])}{name}/?{urlencode(place)}".rstrip("?")


def gaps(inspection: Inspection, result: Result) -> list[dict[str, str]]:
    """Half-filled rows first, since they block submission; then what is still to be taken."""
    found = []
    for row in result["unfinished"]:
        problem = row["problems"][0]
        cell = Cell(row["sample"], row["sheet"], row["row"], problem["column"])
        text = _("%(place)s: %(cause)s") % {
            "place": places.cell_label(inspection.pack, cell),
            "cause": pick(problem["message"]),
        }
        found.append({"text": text, "url": cell_link(inspection, cell)})
    entry = reverse("entry", args=[inspection.pk])
    for gap in result["missing"]:
        sheet = gap["name"] if gap["type"] in ("sheet", "rows") else _SHEET_OF_GAP.get(gap["type"])
        if sheet:
            column = gap["name"] if sheet.startswith("@") else None
            url = entry_link(inspection, gap.get("sample", 0), sheet, condition=gap.get("condition"), column=column)
        else:
            url = reverse("inspection-setup", args=[inspection.pk]) if gap["type"] == "run_h" else entry
        found.append({"text": pick(gap["message"]), "url": url})
    return found


def last_return(inspection: Inspection) -> dict[str, Any] | None:
    """Why the work is back with the technicians, or void."""
    if inspection.state != State.VOID and not (inspection.state == State.DRAFT and inspection.submitted_revision):
        return None
    entries = AuditEntry.objects.filter(
        chain=inspection.chain_key, action__in=("returned", "amendment opened", "voided")
    )
    entry = entries.latest("position")
    comments = [
        {"item": key, "label": item.label, "text": text}
        for key, text in entry.data.get("comments", {}).items()
        if (item := inspection.pack.items.get(key))
    ]
    return {"entry": entry, "comments": comments}


def items(inspection: Inspection, result: Result) -> Iterator[dict[str, Any]]:
    """The engine's table of items, with a link on each computed figure."""
    notes = [warning for warning in result["warnings"] if warning["code"] != "product"]
    for row in item_rows(inspection.pack, result, get_language()):
        criteria = [
            {
                "row": criterion,
                "cells": [
                    [(figure, _source(inspection, criterion, figure)) for figure in cell.figures]
                    for cell in criterion.cells
                ],
            }
            for criterion in row.criteria
        ]
        yield {
            "row": row,
            "criteria": criteria,
            "notes": [note["message"] for note in notes if note["subject"] == row.key],
        }


def _source(inspection: Inspection, criterion: CriterionRow, figure: Figure) -> str:
    """A computed figure opens to its formula, a measured one to its cell."""
    if criterion.type == "value":
        return figure_link(inspection, criterion.name, figure.sample, figure.condition)
    if criterion.type == "measure" and figure.sample:
        return entry_link(inspection, figure.sample, cells.MEASURES, column=criterion.name)
    return ""


def failed_items(inspection: Inspection, result: Result) -> list[tuple[str, Item]]:
    return [(key, inspection.pack.items[key]) for key, outcomes in result["items"].items() if "fail" in outcomes]


def classes(inspection: Inspection, result: Result) -> list[dict[str, Any]]:
    pending = [key for key, outcomes in result["items"].items() if "pending" in outcomes]
    found = []
    for grade, tally in result["classes"].items():
        own = {key for key, item in inspection.pack.items.items() if item.grade == grade}
        outcome = "fail" if tally["count"] >= tally["re"] else "pending" if own.intersection(pending) else "pass"
        plan = result["plan"]["classes"][grade]
        found.append({**plan, **tally, "grade": grade, "outcome": outcome})
    return found


def other_figures(inspection: Inspection, result: Result) -> list[dict[str, Any]]:
    """The computed values that no item judges, one row for each name and condition."""
    judged = {criterion["name"] for criteria in result["criteria"].values() for criterion in criteria}
    rows: dict[tuple[str, int | None], dict[str, Any]] = {}
    for value in result["values"]:
        name, sample, condition = value["name"], value.get("sample"), value.get("condition")
        if name not in judged:
            blank = [None] * (result["sample_count"] if sample else 1)
            described = inspection.pack.values[name]
            row = rows.setdefault(
                (name, condition), {"value": described, "condition": condition, "joint": not sample, "cells": blank}
            )
            row["cells"][(sample or 1) - 1] = {
                "text": value["display"],
                "url": figure_link(inspection, name, sample, condition),
            }
    return list(rows.values())


def corrections(inspection: Inspection, result: Result) -> list[dict[str, Any]]:
    listed = result["scrutiny"]["corrections"]
    readings = Reading.objects.select_related("author").in_bulk([entry["reading"] for entry in listed])
    return [{**_at(inspection, entry, "old", "new"), "reading": readings.get(entry["reading"])} for entry in listed]


def outliers(inspection: Inspection, result: Result) -> list[dict[str, Any]]:
    whys = {"implausible": _("outside the usual range"), "far": _("far from the other points")}
    return [{**_at(inspection, entry, "value"), "why": whys[entry["why"]]} for entry in result["scrutiny"]["outliers"]]


def _at(inspection: Inspection, entry: Mapping[str, Any], *values: str) -> dict[str, str]:
    cell, pack = Cell(*entry["cell"]), inspection.pack
    shown = {name: places.cell_value_label(pack, cell, entry[name]) for name in values}
    return {"label": places.cell_label(pack, cell), "url": cell_link(inspection, cell), **shown}
