"""An edition's verification: the ticks, the supervisor's confirmation, and the printed record."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.forms.base import showing_refusals
from frontend.forms.verification.decisions import ConfirmForm
from frontend.views.common import posted
from frontend.views.reports.report_files import wanted_language
from frontend.views.standards.catalogue import edition_page, visible_edition
from standards.engine.text import Text
from standards.models import Edition
from standards.verification import parts, records, ticks
from standards.verification.models import VerificationRecord
from standards.verification.standing import Verification
from stations.access import STAFF, Role
from stations.errors import BadInput
from stations.models import User


@allow(*STAFF)
def verification(request: UserRequest, pk: int) -> HttpResponse:
    edition, errors = visible_edition(request, pk), {}
    typed: dict[str, tuple[str, str]] = {}
    if request.method == "POST":
        for part in parts.keys_of(edition.pack):
            answer = request.POST.get(f"finding-{part}", ""), request.POST.get(f"remark-{part}", "").strip()
            typed |= {part: answer} if any(answer) else {}
        try:
            count = ticks.tick(request.user, pk, typed)
        except BadInput as refusal:
            errors = dict(refusal.problems)
        else:
            messages.success(request, _("Ticks saved: %(count)d.") % {"count": count})
            return redirect("edition-verification", pk)
    found = Verification(request.user.station, edition)
    worded = found.worded()
    for one in worded["parts"]:
        one["chosen"], one["typed"] = typed.get(one["key"], ("", ""))
        one["error"] = errors.get(one["key"])
    confirmed = VerificationRecord.objects.visible_to(request.user).filter(standard=edition.key)
    return edition_page(
        request,
        "verification/edition.html",
        edition,
        verification=found,
        worded=worded,
        errors=errors,
        records=confirmed.defer("snapshot").select_related("edition").defer("edition__source").order_by("-sequence"),
    )


@allow(Role.SUPERVISOR)
def confirm(request: UserRequest, pk: int) -> HttpResponse:
    edition, form = visible_edition(request, pk), ConfirmForm(request.user, posted(request))
    if form.is_valid():
        with showing_refusals(form):
            record = records.confirm(request.user, pk, form.cleaned_data["state"], form.cleaned_data["remark"])
            messages.success(request, _("Confirmed, as record %(number)s.") % {"number": record.number})
            return redirect("edition-verification", pk)
    found = Verification(request.user.station, edition)
    return edition_page(request, "verification/confirm.html", edition, form=form, verification=found)


@allow(*STAFF)
@require_safe
def preview(request: UserRequest, pk: int) -> HttpResponse:
    return preview_response(request.user, visible_edition(request, pk), wanted_language(request))


@allow(*STAFF)
@require_safe
def record(request: UserRequest, pk: int) -> HttpResponse:
    return record_response(request.user, pk, wanted_language(request))


def preview_response(user: User, edition: Edition, language: str) -> HttpResponse:
    # Imported here, since ReportLab would slow the start of every web process.
    from reports import verification_form

    with translation.override(language):
        content = verification_form.render(user.station, records.to_print(Verification(user.station, edition)))
        return _pdf(edition.short_digest, content)


def record_response(user: User, pk: int, language: str) -> HttpResponse:
    from reports import verification_form

    found = VerificationRecord.objects.get_for(user, pk=pk)
    with translation.override(language):
        return _pdf(found.number, verification_form.render(user.station, found.snapshot[language], found))


def _pdf(number: str, content: bytes) -> HttpResponse:
    return download(Text(f"方法验证记录 {number}.pdf", f"verification-{number}.pdf"), content, "application/pdf")
