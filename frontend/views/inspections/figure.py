"""One figure, opened to its formula, its readings and its clause."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import render

from frontend.access import UserRequest, allow
from frontend.views.common import visible_inspection
from frontend.views.inspections.place_links import entry_link
from standards.engine.explaining import trace
from standards.engine.pack.row_forms import SKIPPED
from standards.engine.problems import Invalid
from standards.refusals import local
from stations.access import STAFF
from trials.entry import places, records
from trials.entry.cells import as_text
from trials.models import Inspection


@allow(*STAFF)
def figure(request: UserRequest, pk: UUID, name: str) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    pack = inspection.pack
    record = records.parsed(pack, records.assemble(inspection).record)
    try:
        sample, condition = (int(request.GET.get(key) or 0) or None for key in ("sample", "condition"))
        opened = trace.explain(pack, record, name, sample, condition)
    except (Invalid, ValueError):
        raise Http404 from None
    context = {
        "inspection": inspection,
        "trace": opened,
        "tables": [_table(inspection, readings) for readings in opened.readings],
        "interpretations": [pack.interpretations[key] for key in opened.interpretations],
    }
    return render(request, "inspections/figure.html", context)


def _table(inspection: Inspection, readings: trace.Readings) -> dict[str, Any]:
    """A sheet's readings. One column is shown as a run of figures for each group, several as a table."""
    sheet = inspection.pack.sheets[readings.sheet]
    groups: dict[str, list[list[str]]] = {}
    for row in readings.rows:
        group = f"{local(sheet.group_label)} {row.get(sheet.group, 1)}" if sheet.group and sheet.group_label else ""
        texts = [(field, as_text(row.get(column, ""))) for column, field in readings.columns.items()]
        # So that the points keep their numbers.
        skipped = row.get(SKIPPED, 0) if readings.sheet in inspection.pack.sequences.on_sheet else 0
        groups.setdefault(group, []).extend([["—"] * len(texts)] * min(skipped, trace.MAX_SHOWN))
        groups[group].append(
            [text if f.numeric and not f.choices else places.value_label(f, text) for f, text in texts]
        )
    sample = 0 if sheet.shared else readings.sample
    url = entry_link(inspection, sample, readings.sheet, condition=readings.condition)
    return {"readings": readings, "groups": groups.items(), "is_series": len(readings.columns) == 1, "url": url}
