"""Links from what a result questions to the places where it stands."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from reports.models import Report, ReportStatus
from trials.entry import cells, places
from trials.entry.cells import Cell
from trials.models import Inspection, State


def entry_link(inspection: Inspection, sample: int, sheet: str, **within: str | int | None) -> str:
    place = {name: part for name, part in {"sample": sample, "sheet": sheet, **within}.items() if part}
    return f"{reverse('entry', args=[inspection.pk])}#{urlencode(place)}"


def cell_link(inspection: Inspection, cell: Cell) -> str:
    if cell.sheet == cells.ABOUT:
        name, _slash, condition = cell.row.partition("/")
        return entry_link(inspection, cell.sample, name, condition=condition)
    name = cells.CHECKS if cell.sheet == cells.REMARKS else cell.sheet
    return entry_link(inspection, cell.sample, name, row=cell.row, column=cell.column)


def fact_link(inspection: Inspection, fact: str, is_technician: bool) -> str:
    """To its field in the form, or for somebody who cannot open the form, to where the summary shows it."""
    group, _dot, rest = fact.partition(".")
    if not is_technician or inspection.state != State.DRAFT:
        return f"{reverse('inspection', args=[inspection.pk])}#{'samples' if group == 'samples' else 'details'}"
    if group == "samples":
        position, _dot, part = rest.partition(".")
        fact = f"samples[{int(position) - 1}].{part if part == 'serial' else f'details.{part}'}"
    return f"{reverse('inspection-setup', args=[inspection.pk])}#id_{fact}"


def linked(inspection: Inspection, entries: Iterable[Mapping[str, Any]], is_technician: bool) -> list[dict[str, Any]]:
    """Deviations or warnings, each with its `links`."""
    return [{**entry, "links": list(_links(inspection, entry, is_technician))} for entry in entries]


def _links(inspection: Inspection, entry: Mapping[str, Any], is_technician: bool) -> Iterator[dict[str, str]]:
    pack = inspection.pack
    if named := entry.get("inspections"):
        yield from _inspection_links(named)
    for spot in entry.get("spots", ()):
        if fact := spot.get("fact"):
            yield {"text": places.fact_label(pack, fact), "url": fact_link(inspection, fact, is_technician)}
        else:
            cell = Cell(*spot["cell"])
            # A log's lines have no names, so they are told apart by their count.
            is_line = cell.sheet in pack.sheets and pack.sheets[cell.sheet].log
            line = f" #{spot['index'] + 1}" if is_line else ""
            yield {"text": places.cell_label(pack, cell) + line, "url": cell_link(inspection, cell)}


def _inspection_links(named: list[dict[str, str]]) -> Iterator[dict[str, str]]:
    """A withdrawal is said here, not in the result, which is stored and may have been signed."""
    last_reports = Report.objects.filter(inspection__in=[other["id"] for other in named], replaced_by=None)
    withdrawn = set(map(str, last_reports.filter(status=ReportStatus.WITHDRAWN).values_list("inspection", flat=True)))
    for other in named:
        text = f"{other['number']} · {_('Report withdrawn')}" if other["id"] in withdrawn else other["number"]
        yield {"text": text, "url": reverse("inspection", args=[other["id"]])}
