"""The yearly review, and the cases behind each of its figures."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.forms.analysis import ReviewForm
from frontend.views.common import page_of
from reports.review import cases, figures
from reports.review.definitions import DEVIATIONS, DUTIES, WORKLOAD
from standards.engine.text import Text
from stations.models import User
from trials.models import Inspection


@allow(*cases.READERS)
@require_safe
def review(request: UserRequest) -> HttpResponse:
    form = ReviewForm(request.user, request.GET)
    found = figures.of(request.user, form.chosen_year())
    if "format" in request.GET:
        return exported(found, request.GET["format"])
    context = {
        "form": form,
        "review": found,
        "deviations": DEVIATIONS,
        "duties": [DUTIES[duty] for duty in found.duties],
        "workload": [
            (one.name, [(f"{duty}.{one.person}", DUTIES[duty].label, one.counts[duty]) for duty in found.duties])
            for one in found.workload
        ],
    }
    return render(request, "analysis/review.html", context)


@allow(*cases.READERS)
@require_safe
def review_cases(request: UserRequest) -> HttpResponse:
    user = request.user
    year, key, traced = asked_cases(user, request.GET)
    if "format" in request.GET:
        headings = [_("Counted as"), _("Date"), _("Inspection"), _("Model"), _("Manufacturer"), _("Particulars")]
        names = ("label", "day", "number", "model", "manufacturer", "note")
        rows = ([row[name] for name in names] for row in with_inspections(user, traced))
        return export_table(Text(f"{year} 年度回顾明细", f"review-{year}-cases"), headings, rows, request.GET["format"])
    page = page_of(request, traced)
    context = {"year": year, "page": page, "rows": with_inspections(user, page), "of_one_figure": bool(key)}
    if key:
        label, definition = figures.described(key)
        context |= {"title": traced[0].label if traced else label, "definition": definition}
    return render(request, "analysis/review_cases.html", context)


def asked_cases(user: User, query: QueryDict) -> tuple[int, str, list[figures.Traced]]:
    year, key = ReviewForm(user, query).chosen_year(), query.get("figure", "")
    return year, key, figures.traced(user, year, key)


def with_inspections(user: User, traced: Iterable[figures.Traced]) -> list[dict[str, Any]]:
    traced = list(traced)
    listed = Inspection.objects.visible_to(user).select_related("manufacturer")
    wanted = {one.case.inspection_id for one in traced} - {None}
    inspections = listed.only("sequence", "model", "manufacturer__name").in_bulk(wanted)
    rows = []
    for one in traced:
        found = inspections.get(one.case.inspection_id)
        row = {"figure": one.figure, "label": one.label, "day": one.case.day, "note": one.case.note}
        maker = found.manufacturer.name if found and found.manufacturer else None
        named = {"number": found and found.number, "model": found and found.model, "manufacturer": maker}
        rows.append({**row, "inspection": one.case.inspection_id, **named})
    return rows


def exported(found: figures.Review, format: str) -> HttpResponse:
    years = [f"{found.year}-01-01 ~ {found.until}", str(found.year - 1)]
    headings = [_("Section"), _("Person"), _("Counted as"), *years, _("Definition")]
    return export_table(Text(f"{found.year} 年度回顾", f"review-{found.year}"), headings, _lines(found), format)


def _lines(found: figures.Review) -> Iterator[list[Any]]:
    for section in (*found.sections, figures.Section(str(DEVIATIONS.label), found.deviations)):
        for one in section.figures:
            label = f"{one.label} (%)" if one.is_rate else one.label
            yield [section.title, None, label, one.value, one.year_before, one.definition]
    for person in found.workload:
        for duty in filter(person.counts.get, found.duties):
            yield [WORKLOAD, person.name, DUTIES[duty].label, person.counts[duty], None, DUTIES[duty].definition]
