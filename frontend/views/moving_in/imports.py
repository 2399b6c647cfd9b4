"""The pages on which a person uploads a list, looks at what it would do, corrects it and imports it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.importing import number_in
from frontend.forms.moving_in import ListFileForm
from frontend.views.common import posted
from frontend.views.importing import file_grid
from frontend.views.moving_in.shown import shown
from stations.access import STAFF, require
from stations.errors import BadInput, Refused
from trials.importing.pictures import picture_of
from trials.importing.spreadsheets.choices import area_named
from trials.importing.spreadsheets.findings import NOWHERE, Doubt, Findings, Spot
from trials.models import ListImport
from trials.moving_in import corrections, imports
from trials.moving_in.previews import SUBJECTS, Preview, preview_of
from trials.moving_in.reading.plans import HEADINGS, NEW, STATES
from trials.moving_in.reading.worksheets import MAX_FILE_MB

Kind = ListImport.Kind
LISTS = {Kind.INSTRUMENTS: "instruments", Kind.MANUFACTURERS: "manufacturers", Kind.STAFF: "people"}
LOOKS = {**file_grid.LOOKS, "role-reading": pgettext_lazy("cell", "Taken")}
# The others come up as these are answered.
SHOWN_OF_A_KIND = 3
MOST_MARKED = 200


@allow(*STAFF)
def upload(request: UserRequest, kind: str) -> HttpResponse:
    require(request.user, *SUBJECTS[kind].roles)
    form = ListFileForm(posted(request), request.FILES if request.method == "POST" else None)
    if form.is_valid():
        with showing_refusals(form):
            file = form.cleaned_data["file"]
            return redirect("list-import", imports.upload(request.user, kind, file.name, file).pk)
    labels = [column.label for column in SUBJECTS[kind].vocabulary.columns.values()]
    context = {"form": form, "labels": labels, "megabytes": MAX_FILE_MB, **_about(kind)}
    return render(request, "moving_in/upload.html", context)


@allow(*STAFF)
def preview(request: UserRequest, key: UUID) -> HttpResponse:
    pending, refusals = imports.find(request.user, key), []
    if request.method == "POST" and not pending.is_done:
        try:
            return _acted(request, pending, request.POST)
        except Refused as refusal:
            placed = [f"{place} {cause}" for place, cause in refusal.problems[:10]]
            causes = [cause for _place, cause in refusal.problems]
            refusals = causes if isinstance(refusal, BadInput) else [refusal.message, *placed]
        pending.refresh_from_db()
    if pending.is_done:
        return _landing(request, pending)
    found = preview_of(request.user, pending)
    told = shown(found)
    columns = found.plan.vocabulary.columns
    context = {
        **_about(pending.kind),
        "pending": pending,
        "preview": told,
        "questions": list(_first_of_each_kind(told["questions"])),
        "groups": {state: [entry for entry in told["entries"] if entry["state"] == state] for state in STATES},
        "steps": [{**step, "index": index} for index, step in enumerate(pending.steps)],
        "grid": _grid(found, *_place(request.GET)),
        "meanings": {
            "columns": [(name, c.label) for name, c in columns.items()],
            "rows": [(HEADINGS, _("The headings"))],
        },
        "refusals": refusals,
        "sent": request.POST,
    }
    return render(request, "moving_in/preview.html", context)


def _about(kind: str) -> dict[str, Any]:
    return {"kind": kind, "title": Kind(kind).label, "back": LISTS[Kind(kind)], "again": f"{kind}-import"}


def _acted(request: UserRequest, pending: ListImport, sent: QueryDict) -> HttpResponse:
    user, key, do, turn = request.user, pending.pk, sent.get("do", ""), number_in(sent.get("turn", ""))
    worksheet, cells = _place(sent)
    if "fingerprint" in sent:
        return _landing(request, imports.confirm(user, key, str(sent["fingerprint"])))
    if do == "discard":
        imports.discard(user, key)
        return redirect(LISTS[Kind(pending.kind)])
    if do == "show":
        return redirect(f"{request.path}?{urlencode({'worksheet': worksheet, 'range': cells})}")
    if "undo" in sent:
        imports.undo(user, key, number_in(sent.get("undo", "")), turn)
    else:
        imports.correct(user, key, lambda found: [_step(found, sent)], turn)
    return redirect(f"{request.path}?{urlencode({'worksheet': worksheet})}" if worksheet else request.path)


def _step(found: Preview, sent: QueryDict) -> imports.Step:
    do, question, for_all = sent.get("do", ""), sent.get("question", ""), "for_all" in sent
    worksheet, cells = _place(sent)
    if "answer" in sent:
        return corrections.answered(found, question, str(sent["answer"]), for_all=for_all)
    if question:
        return corrections.retyped(found, question, sent.get("text", ""), for_all=for_all)
    if do.endswith("-worksheet"):
        return corrections.marked(found, worksheet, "", do.partition("-")[0])
    meaning = sent.get(do, "") if do in ("columns", "rows") else do
    return corrections.marked(found, worksheet, cells, meaning if cells else "")


def _landing(request: UserRequest, done: ListImport) -> HttpResponse:
    message = _("%(name)s is imported. New: %(new)d. Changed: %(changed)d. Already the same: %(same)d.")
    messages.success(request, message % {"name": done.name, **done.counts})
    return redirect("invitations" if done.kind == Kind.STAFF and done.counts[NEW] else LISTS[Kind(done.kind)])


def _place(sent: QueryDict) -> tuple[str, str]:
    """A worksheet's name and a range of it."""
    if "place" in sent:
        worksheet, _mark, cells = str(sent["place"]).rpartition("!")
        return worksheet, cells
    return str(sent.get("worksheet", "")), str(sent.get("range", "")).strip()


def _grid(found: Preview, worksheet: str, cells: str) -> dict[str, Any] | None:
    spots = [spot for question in found.plan.questions.values() for spot in question.spots][:MOST_MARKED]
    findings = Findings(doubts=[Doubt("", NOWHERE, NOWHERE, spots, ())])
    area = area_named(f"A{cells}" if cells.isdigit() else f"{cells}1" if cells.isalpha() else cells)
    around = Spot(worksheet, area) if area else None
    picture = picture_of(found.grids, found.reading.roles, found.reading.taken, findings, around)
    return file_grid.laid_out(picture, worksheet, LOOKS)


def _first_of_each_kind(questions: Sequence[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    seen: Counter[str] = Counter()
    for question in questions:
        seen[question["kind"]] += 1
        if seen[question["kind"]] <= SHOWN_OF_A_KIND:
            yield question
