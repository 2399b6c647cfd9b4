"""What passes between a manufacturer and the station: requests for an inspection, and objections.

None of it is data of an inspection, so it is written to the station's chain, whose lock also keeps it in order.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from standards import kinds
from standards.editions import current_edition, current_editions
from stations import audit, notices
from stations.access import STAFF, Role, require
from stations.editing import assign, refuse
from stations.errors import Conflict, Forbidden
from stations.models import User
from stations.printable import require_text
from trials import trail
from trials.assignment.teams import FURTHEST_DUE
from trials.authority.objections import ANSWERERS, NOBODY_CAN_ANSWER, answerers, why_not_answer
from trials.clients import commission_numbers
from trials.entry import papers
from trials.models import Inspection, InspectionRequest, Objection, Paper

REQUEST_DETAILS = ("standard", "kind", "model", "wanted_by", "message")
# For each manufacturer, of requests and of objections.
MAX_UNANSWERED = 30
MAX_OBJECTION_LENGTH = 5000

Asked = InspectionRequest.State


@transaction.atomic
def ask(user: User, values: Mapping[str, Any]) -> InspectionRequest:
    require(user, Role.MANUFACTURER)
    _lock(user)
    request = InspectionRequest(**_sent_by(user))
    changes = describe_request(user, request, values, REQUEST_DETAILS)
    check_wanted_date(user, request)
    waiting = InspectionRequest.objects.visible_to(user).filter(state=Asked.OPEN)
    if same := waiting.filter(**{name: getattr(request, name) for name in REQUEST_DETAILS}).first():
        return same
    _require_room(waiting)
    request.sequence = commission_numbers.next_of(user.station_id)
    request.save()
    audit.log(user.station_id, user, "inspection requested", str(request), changes=changes)
    message = gettext_noop("%(company)s asks for an inspection of %(model)s.")
    _tell_station(request, message, model=request.model)
    return request


def describe_request(
    user: User, request: InspectionRequest, values: Mapping[str, Any], names: Iterable[str]
) -> dict[str, list[Any]]:
    """Set its details, and return what changed. With no kind given, a new request is for the standard's usual one."""
    if request.pk is None and "kind" not in values:
        edition = current_editions(user.station_id).get(values.get("standard", ""))
        values = {**values, "kind": kinds.usual(edition.pack) if edition else request.kind}
    former_kind = request.get_kind_display() if request.kind_label else request.kind
    changes = assign(request, values, names)
    request.set_kind(kinds.chosen(current_edition(user.station_id, request.standard).pack, request.kind))
    if "kind" in changes:
        # The log has no pack to look a named kind up in.
        changes["kind"] = [former_kind, request.get_kind_display() if request.kind_label else request.kind]
    return changes


def check_wanted_date(user: User, request: InspectionRequest) -> None:
    today = user.station.today()
    if request.wanted_by and request.wanted_by < today:
        refuse([("wanted_by", _("This date has passed."))])
    if request.wanted_by and request.wanted_by > today + FURTHEST_DUE:
        refuse([("wanted_by", _("This date is more than three years from today. Check the year."))])


@transaction.atomic
def withdraw(user: User, request_id: int) -> InspectionRequest:
    request = _waiting_request(user, request_id, Role.MANUFACTURER)
    request.state = Asked.WITHDRAWN
    request.save()
    audit.log(user.station_id, user, "request withdrawn", str(request))
    message = gettext_noop("%(company)s has withdrawn its request for %(model)s.")
    _tell_station(request, message, model=request.model)
    return request


@transaction.atomic
def accept(user: User, request_id: int, answer: str = "") -> InspectionRequest:
    request = _waiting_request(user, request_id, *STAFF)
    if request.state == Asked.OPEN:
        _answer(user, request, Asked.ACCEPTED, require_text("answer", answer, required=False), "request accepted")
        _tell_maker(request, gettext_noop("The station has accepted your request for %(model)s."), model=request.model)
    return request


@transaction.atomic
def decline(user: User, request_id: int, answer: str) -> InspectionRequest:
    request = _waiting_request(user, request_id, *STAFF)
    _answer(user, request, Asked.DECLINED, require_text("answer", answer), "request declined")
    _tell_maker(request, gettext_noop("The station has declined your request for %(model)s."), model=request.model)
    return request


@transaction.atomic
def link_request(user: User, request_id: int | str, inspection: Inspection) -> InspectionRequest:
    """Name the inspection that answers a request, accepting the request if nobody has yet."""
    inspection = trail.lock(user, inspection.pk, *STAFF)
    _lock(user)
    request = InspectionRequest.objects.get_for(user, pk=request_id)
    if request.inspection_id == inspection.pk:
        return request
    if inspection.manufacturer_id != request.manufacturer_id:
        refuse([("manufacturer", _("The request came from %(company)s.") % {"company": request.manufacturer})])
    request = accept(user, request.pk)
    request.inspection = inspection
    request.save()
    audit.log(user.station_id, user, "request linked", f"{request} · {inspection.number}")
    return request


@transaction.atomic
def raise_objection(
    user: User, inspection_id: UUID | str, text: str, uploads: Sequence[papers.Upload] = ()
) -> Objection:
    # Whose it is, is asked again under the locks: it may have passed to another company, or both have been merged.
    _lock_with_inspection(user, Inspection.objects.get_for(user, pk=inspection_id).pk)
    inspection = trail.lock(user, inspection_id, Role.MANUFACTURER)
    text = require_text("text", text, longest=MAX_OBJECTION_LENGTH)
    waiting = Objection.objects.visible_to(user).filter(state=Objection.State.OPEN)
    if same := waiting.filter(inspection=inspection, text=text).first():
        papers.keep(user, inspection, uploads, Paper.Purpose.OBJECTION, objection=same)
        return same
    _require_room(waiting)
    objection = Objection.objects.create(inspection=inspection, subject=str(inspection), text=text, **_sent_by(user))
    papers.keep(user, inspection, uploads, Paper.Purpose.OBJECTION, objection=objection)
    audit.log(user.station_id, user, "objection raised", str(objection), reason=text)
    message = gettext_noop("%(company)s has raised an objection to %(inspection)s.")
    able = answerers(objection)
    told = able or notices.staff(user.station_id, *ANSWERERS)
    parts = {"company": objection.manufacturer.name, "inspection": objection.subject}
    notices.notify(told, message if able else NOBODY_CAN_ANSWER, _page(objection), **parts)
    return objection


@transaction.atomic
def add_to_objection(user: User, objection_id: int, uploads: Sequence[papers.Upload]) -> list[Paper]:
    objection = _open_objection(user, objection_id, Role.MANUFACTURER)
    return papers.keep(user, objection.inspection, uploads, Paper.Purpose.OBJECTION, objection=objection)


@transaction.atomic
def answer_objection(
    user: User, objection_id: int, upheld: bool, answer: str, uploads: Sequence[papers.Upload] = ()
) -> Objection:
    """Upholding changes no result by itself: a supervisor then amends or withdraws the report."""
    objection = _open_objection(user, objection_id, *ANSWERERS)
    if obstacle := why_not_answer(user, objection):
        raise Forbidden(obstacle, code="own_work")
    answer = require_text("answer", answer, longest=MAX_OBJECTION_LENGTH)
    papers.keep(user, objection.inspection, uploads, Paper.Purpose.ANSWER, objection=objection)
    state = Objection.State.UPHELD if upheld else Objection.State.REJECTED
    _answer(user, objection, state, answer, "objection upheld" if upheld else "objection not upheld")
    message = gettext_noop("The station has answered your objection to %(inspection)s.")
    _tell_maker(objection, message, inspection=objection.subject)
    return objection


def _lock(user: User) -> None:
    audit.lock(audit.station_key(user.station_id), user.station_id)
    if user.is_manufacturer:
        # Its company may have been merged into another while we waited.
        user.refresh_from_db(fields=["manufacturer"])


def _lock_with_inspection(user: User, inspection_id: UUID) -> None:
    """An objection's files go into the inspection's chain, so that is locked first."""
    list(Inspection.objects.select_for_update().filter(pk=inspection_id).values_list("pk"))
    _lock(user)


def _sent_by(user: User) -> dict[str, Any]:
    return {"manufacturer": user.manufacturer, "sent_by": user, "sent_at": timezone.now()}


def _waiting_request(user: User, request_id: int, *roles: Role) -> InspectionRequest:
    _lock(user)
    request = InspectionRequest.objects.get_for(user, pk=request_id)
    require(user, *roles)
    if not request.awaits_station:
        raise Conflict(_("This request has already been settled."), code="wrong_state")
    return request


def _open_objection(user: User, objection_id: int, *roles: Role) -> Objection:
    _lock_with_inspection(user, Objection.objects.get_for(user, pk=objection_id).inspection_id)
    objection = Objection.objects.get_for(user, pk=objection_id)
    require(user, *roles)
    if objection.state != Objection.State.OPEN:
        raise Conflict(_("This objection has already been answered."), code="wrong_state")
    return objection


def _require_room(waiting: QuerySet[Any]) -> None:
    if waiting.count() >= MAX_UNANSWERED:
        cause = _("%(count)d of yours are still waiting for an answer. Please contact the station.")
        raise Conflict(cause % {"count": MAX_UNANSWERED}, code="too_many")


def _answer(user: User, letter: InspectionRequest | Objection, state: str, answer: str, action: str) -> None:
    letter.state, letter.answer = state, answer
    letter.answered_by, letter.answered_at = user, timezone.now()
    letter.save()
    audit.log(user.station_id, user, action, str(letter), reason=answer)


def _tell_station(letter: InspectionRequest, message: str, **parts: str) -> None:
    staff = notices.staff(letter.manufacturer.station_id, *STAFF)
    notices.notify(staff, message, _page(letter), company=letter.manufacturer.name, **parts)


def _tell_maker(letter: InspectionRequest | Objection, message: str, **parts: str) -> None:
    if isinstance(letter, InspectionRequest) and letter.client:
        return
    if isinstance(letter, Objection) and not letter.own_inspection:
        return
    if not (letter.inspection and letter.inspection.held_at):
        notices.notify(notices.accounts_of(letter.manufacturer_id), message, _page(letter), **parts)


def _page(letter: InspectionRequest | Objection) -> str:
    return reverse("objection" if isinstance(letter, Objection) else "inspection-request", args=[letter.pk])
