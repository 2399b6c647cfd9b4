"""“Make our edition”: its pages of blanks, and the review that ends it."""

import json
from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from frontend.access import UserRequest, allow
from frontend.views import repeats
from frontend.views.standards import editor_parts as parts
from frontend.views.standards.catalogue import edition_page, visible_edition
from frontend.views.standards.editor_parts import REVIEW, address
from standards import working_drafts
from standards.engine.editing.outcome import Outcome
from standards.engine.editing.outline import Outline
from standards.models import Edition, WorkingDraft
from standards.refusals import local
from standards.working_drafts import NOTE
from stations.access import STAFF
from stations.errors import Refused


@allow(*STAFF)
def page(request: UserRequest, pk: int) -> HttpResponse:
    edition = visible_edition(request, pk)
    outline = working_drafts.outline(edition)
    if (section := outline.sections.get(request.GET.get("part", "standard"))) is None:
        raise Http404
    unsaved: dict[str, str] = {}
    remarks: dict[str, str] = {}
    if request.method == "POST":
        typed = _typed(request.POST, outline)
        try:
            seen, is_lost = _seen(request, edition)
            clashes = working_drafts.save(request.user, edition, typed, seen).clashes
        except Refused as refusal:
            messages.error(request, _("Not saved. %(cause)s") % {"cause": refusal.message})
            unsaved, remarks = typed, dict(refusal.problems)
        else:
            if is_lost:
                messages.warning(request, _draft_has_ended())
            unsaved = {key: typed[key] for key in clashes}
            remarks = {key: parts.clash(outline.blanks[key], theirs) for key, theirs in clashes.items()}
            if not clashes:
                return _go_on(request, edition, section.key)
            messages.warning(request, _("Somebody changed the same thing meanwhile. Your other changes are saved."))
    draft = working_drafts.of(request.user, edition)
    outcome = working_drafts.outcome(edition, draft)
    shown = parts.Shown(outcome, _held(draft), unsaved, remarks)
    return _editor_page(
        request,
        "page",
        edition,
        draft,
        outcome,
        section.key,
        section=section,
        is_pending=bool(unsaved),
        cards=shown.cards(section),
        seen=json.dumps(shown.seen(section), ensure_ascii=False),
    )


@allow(*STAFF)
@require_POST
def save(request: UserRequest, pk: int) -> HttpResponse:
    """For the page's script, which sends each blank as it is left."""
    edition = visible_edition(request, pk)
    outline = working_drafts.outline(edition)
    typed = _typed(request.POST, outline)
    seen, is_lost = _seen(request, edition)
    # The whole page is then sent in the ordinary way, which explains what has happened.
    if is_lost or (saving := working_drafts.save(request.user, edition, typed, seen)).clashes:
        return JsonResponse({"clash": True})
    held, outcome = _held(saving.draft), working_drafts.outcome(edition, saving.draft)
    return JsonResponse(
        {
            "draft": saving.draft.pk if saving.draft else "",
            "saved": {key: outline.change(key, text) for key, text in typed.items()},
            "errors": {key: local(message) for key, message in outcome.errors.items()},
            "counts": parts.counts(outline, held),
        }
    )


@allow(*STAFF)
def review(request: UserRequest, pk: int) -> HttpResponse:
    edition = visible_edition(request, pk)
    if request.method == "POST":
        try:
            return _act(request, edition)
        except Refused as refusal:
            if made := _just_made(request, edition):
                return redirect("edition-changes", made.pk)
            is_told_below = any(place.startswith("answers/") for place, _cause in refusal.problems)
            causes = [cause for _place, cause in refusal.problems[:1]] or [refusal.message]
            messages.error(request, _("Some words below still need your decision.") if is_told_below else causes[0])
    draft = working_drafts.of(request.user, edition)
    outcome = working_drafts.outcome(edition, draft)
    reviewed = parts.review(edition, outcome, _held(draft))
    return _editor_page(
        request,
        REVIEW,
        edition,
        draft,
        outcome,
        REVIEW,
        note=request.POST.get(NOTE, _held(draft).get(NOTE, "")),
        **reviewed,
    )


def _act(request: UserRequest, edition: Edition) -> HttpResponse:
    user, posted = request.user, request.POST
    revision = int(text) if (text := posted.get("revision", "")).isdecimal() and len(text) < 12 else -1
    if "throw_away" in posted:
        working_drafts.throw_away(user, edition, revision)
        messages.success(request, _("The working draft has been thrown away."))
        return redirect("edition", edition.pk)
    changes: dict[str, str | None] = {
        key: str(posted[key]) for key in posted if key.startswith("answers/") or key == NOTE
    }
    changes |= dict.fromkeys(parts.undone_with(working_drafts.outline(edition), posted.get("undo", "")))
    draft = working_drafts.save_at(user, edition, changes, revision)
    if "finish" not in posted:
        return redirect(_destination(request, edition, REVIEW))
    made = working_drafts.finish(user, edition, draft.revision if draft else 0)
    if made.published_at:
        messages.info(request, _("The station already has this very edition."))
    elif user.is_supervisor:
        messages.success(request, _("The edition is made. Read what differs below, try it, and then publish it."))
    else:
        told = _(
            "The edition is made, and the supervisors have been told. It takes effect when one of them publishes it."
        )
        messages.success(request, told)
    return redirect("edition-changes", made.pk)


def _just_made(request: UserRequest, edition: Edition) -> Edition | None:
    """What the first of two clicks made."""
    if "finish" not in request.POST or working_drafts.of(request.user, edition):
        return None
    recent = Edition.objects.filter(based_on=edition, created_at__gte=timezone.now() - repeats.WITHIN)
    return recent.filter(created_by=request.user).order_by("pk").last()


def _go_on(request: UserRequest, edition: Edition, here: str) -> HttpResponse:
    """A mistake that has just been made is shown at once. Going on a second time leaves it for the review."""
    draft = working_drafts.of(request.user, edition)
    wrong = working_drafts.outcome(edition, draft).errors.keys() & request.POST.keys()
    if wrong - set(request.POST.get("told", "").splitlines()):
        return redirect(address(edition, here))
    return redirect(_destination(request, edition, here))


def _destination(request: UserRequest, edition: Edition, here: str) -> str:
    wanted = request.POST.get("go") or request.POST.get("next", "")
    return address(edition, wanted if wanted in (REVIEW, *working_drafts.outline(edition).sections) else here)


def _typed(posted: QueryDict, outline: Outline) -> dict[str, str]:
    return {key: str(posted[key]) for key in posted if key in outline.blanks}


def _seen(request: UserRequest, edition: Edition) -> tuple[Mapping[str, str], bool]:
    """The changes that the page was shown with, and whether the draft that held them has since ended."""
    draft, was = working_drafts.of(request.user, edition), request.POST.get("working_draft", "")
    if was and was != str(draft and draft.pk):
        return {}, True
    try:
        seen = json.loads(request.POST.get("seen", ""))
    except (ValueError, RecursionError):
        seen = None
    return seen if isinstance(seen, dict) else {}, False


def _draft_has_ended() -> str:
    return _(
        "The working draft that you had open was finished or thrown away meanwhile. What was on your page has been "
        "kept in a new one, without the changes made on other pages."
    )


def _held(draft: WorkingDraft | None) -> dict[str, str]:
    return draft.typed if draft else {}


def _editor_page(
    request: UserRequest,
    template: str,
    edition: Edition,
    draft: WorkingDraft | None,
    outcome: Outcome,
    current: str,
    **context: Any,
) -> HttpResponse:
    counts = parts.counts(outcome.outline, _held(draft))
    tabs = [(it.key, local(it.title), counts[it.key]) for it in outcome.outline.sections.values()]
    context |= {"draft": draft, "tabs": tabs, "current": current, "change_count": counts[REVIEW]}
    context["told"] = "\n".join(outcome.errors)
    return edition_page(request, f"standards/editor/{template}.html", edition, **context)
