"""A stored result, put into the words and links of the pages that show it."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.core.cache import cache
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from frontend.templatetags.tilth import pick
from frontend.views.inspections.place_links import cell_link, entry_link, fact_link
from standards.engine.explaining.report_words import graded
from standards.engine.explaining.table import CriterionRow, Figure, ItemRow, item_rows
from standards.engine.pack.criteria import Item
from stations.models import AuditEntry
from trials.entry import cells, places, whole_record
from trials.entry.cells import Cell
from trials.models import Inspection, Reading, State

Result = Mapping[str, Any]
_SHEET_OF_GAP = {"measure": cells.MEASURES, "check": cells.CHECKS, "site": cells.SITE, "run": "shifts"}


def figure_link(inspection: Inspection, name: str, sample: int | None, condition: int | None) -> str:
    place = {key: number for key, number in (("sample", sample), ("condition", condition)) if number}
    return f"{reverse('inspection-result', args=[inspection.pk])}{name}/?{urlencode(place)}".rstrip("?")


def gaps(inspection: Inspection, result: Result, is_technician: bool = True) -> list[dict[str, str]]:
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
        if gap["type"] == "cell":
            url = cell_link(inspection, Cell(*gap["cell"]))
        elif gap["type"] in ("run_h", "product"):
            url = fact_link(inspection, "run_h" if gap["type"] == "run_h" else f"product.{gap['name']}", is_technician)
        elif sheet:
            column = gap["name"] if sheet.startswith("@") else None
            url = entry_link(inspection, gap.get("sample", 0), sheet, condition=gap.get("condition"), column=column)
        else:
            url = entry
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
    for row in _item_rows(inspection, result):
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


def _item_rows(inspection: Inspection, result: Result) -> list[ItemRow]:
    """Kept by revision, since their points and findings mean reading the whole record."""
    pack, key = inspection.pack, f"items:{inspection.pk}:{result['revision']}:{get_language()}"
    if (rows := cache.get(key)) is None:
        rows = item_rows(pack, result, get_language(), whole_record.of(inspection))
        cache.set(key, rows, 3600)
    return rows


def _source(inspection: Inspection, criterion: CriterionRow, figure: Figure) -> str:
    """A computed figure opens to its formula, a measured one to its cell."""
    if criterion.type in ("value", "points"):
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
    """The values and the figures beside checks that no item judges, one row for each name and condition."""
    judged = {criterion["name"] for criteria in result["criteria"].values() for criterion in criteria}
    rows: dict[tuple[str, int | None], dict[str, Any]] = {}
    for value in (*result["values"], *result.get("figures", ())):
        name, sample, condition = value["name"], value.get("sample"), value.get("condition")
        if name not in judged:
            blank = [None] * (result["sample_count"] if sample else 1)
            described = inspection.pack.figures[name]
            row = rows.setdefault(
                (name, condition), {"value": described, "condition": condition, "joint": not sample, "cells": blank}
            )
            row["cells"][(sample or 1) - 1] = {
                "text": graded(inspection.pack, name, value["display"]).pick(get_language()),
                "url": entry_link(inspection, sample, cells.MEASURES, column=name)
                if "check" in value
                else figure_link(inspection, name, sample, condition),
            }
    return list(rows.values())


def corrections(inspection: Inspection, result: Result, is_technician: bool = True) -> list[dict[str, Any]]:
    """Each with who made it, when and why, and with the items that it turned."""
    pack, listed = inspection.pack, result["scrutiny"]["corrections"]
    readings = Reading.objects.select_related("author").in_bulk([one["reading"] for one in listed if "cell" in one])
    logged = AuditEntry.objects.filter(
        chain=inspection.chain_key, position__in=[one["entry"] for one in listed if "fact" in one]
    )
    entries = {entry.position: entry for entry in logged}
    found = []
    for one in listed:
        shown: dict[str, Any] = {"turned": [(key, pack.items[key]) for key in one.get("turned", ())]}
        if fact := one.get("fact"):
            shown |= {name: places.fact_value(pack, fact, one[name]) for name in ("old", "new")}
            shown |= {"label": places.fact_label(pack, fact) or fact, "url": fact_link(inspection, fact, is_technician)}
            if entry := entries.get(one["entry"]):
                shown |= {"by": entry.actor_name, "at": entry.at, "reason": entry.reason}
        else:
            shown |= _at(inspection, one, "old", "new")
            if reading := readings.get(one["reading"]):
                shown |= {"reading": reading, "by": reading.author.name, "at": reading.at, "reason": reading.reason}
        found.append(shown)
    return found


def outliers(inspection: Inspection, result: Result) -> list[dict[str, Any]]:
    whys = {"implausible": _("outside the usual range"), "far": _("far from the other points")}
    return [{**_at(inspection, entry, "value"), "why": whys[entry["why"]]} for entry in result["scrutiny"]["outliers"]]


def _at(inspection: Inspection, entry: Mapping[str, Any], *values: str) -> dict[str, str]:
    cell, pack = Cell(*entry["cell"]), inspection.pack
    shown = {name: places.cell_value_label(pack, cell, entry[name]) for name in values}
    return {"label": places.cell_label(pack, cell), "url": cell_link(inspection, cell), **shown}
