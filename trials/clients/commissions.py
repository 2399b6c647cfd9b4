"""A request that the station takes down itself, and opening a request's inspection for others to carry out."""

import datetime as dt
from collections.abc import Collection, Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from standards import kinds
from standards.editions import current_edition
from standards.engine.calculating.record import FORMAT
from stations import audit, companies
from stations.access import require
from stations.editing import refuse
from stations.errors import Conflict
from stations.models import Manufacturer, User
from stations.printable import require_text
from trials import holds, trail
from trials.assignment import teams
from trials.clients import commission_numbers, makers, portal
from trials.entry import inspections, setup
from trials.judging.particulars import ORDERED_BY_OTHERS
from trials.models import Inspection, InspectionRequest, State

CLIENT_DETAILS = ("category", "client", "client_address", "contact", "phone")
DETAILS = (*portal.REQUEST_DETAILS, *CLIENT_DETAILS)


@transaction.atomic
def log(user: User, values: Mapping[str, Any]) -> InspectionRequest:
    """`values` name the `manufacturer`. One that is new is added, but beside a near match only if `is_new` says so.

    The station has taken the request, so it starts as accepted. A repeat of one that still waits gives the same one.
    """
    require(user, *teams.ASSIGNERS)
    audit.lock(audit.station_key(user.station_id), user.station_id)
    now = timezone.now()
    request = InspectionRequest(is_logged=True, sent_by=user, sent_at=now, answered_by=user, answered_at=now)
    request.state = InspectionRequest.State.ACCEPTED
    changes = _describe(user, request, values)
    waiting = InspectionRequest.objects.filter(manufacturer=request.manufacturer, state=request.state, inspection=None)
    if same := waiting.filter(**{name: getattr(request, name) for name in DETAILS}).first():
        return same
    request.sequence = commission_numbers.next_of(user.station_id)
    request.save()
    audit.log(user.station_id, user, "request logged", str(request), changes=changes)
    return request


@transaction.atomic
def correct(user: User, request_id: int, values: Mapping[str, Any]) -> InspectionRequest:
    audit.lock(audit.station_key(user.station_id), user.station_id)
    request = InspectionRequest.objects.get_for(user, pk=request_id)
    require(user, *teams.ASSIGNERS)
    if obstacle := why_not_correct(request):
        raise Conflict(obstacle, code="wrong_state")
    former = request.manufacturer.name
    changes = _describe(user, request, {"manufacturer": former, **values})
    if changes := changes | audit.differences({"name": former}, {"name": request.manufacturer.name}):
        request.save()
        audit.log(user.station_id, user, "request corrected", str(request), changes=changes)
    return request


def why_not_correct(request: InspectionRequest) -> str | None:
    if not request.is_logged:
        return _("The manufacturer sent this request itself, so the station cannot change it.")
    return None if request.awaits_station else _("This request has already been settled.")


@transaction.atomic
def open_inspection(
    user: User,
    request_id: int,
    lead: int | None = None,
    team: Collection[int] = (),
    due_on: dt.date | None = None,
    hold: bool | None = None,
) -> Inspection:
    """Make the request's draft, and assign it. Unless `hold` is false, another client's is kept from the manufacturer.

    Whoever opens it may sign it, so it takes no figure from them: a technician states the product's parameters.
    """
    audit.lock(audit.station_key(user.station_id), user.station_id)
    request = InspectionRequest.objects.get_for(user, pk=request_id)
    require(user, *teams.ASSIGNERS)
    if (made := request.inspection) and made.state != State.VOID:
        opening = trail.last_entry(made, trail.OPENED)
        is_same = (made.lead_id, made.due_on) == (lead, due_on)
        if opening and opening.actor_id == user.pk and is_same and _team_is(made, set(team) - {lead}):
            return made
        cause = _("This request already has an inspection, %(number)s.") % {"number": made.number}
        raise Conflict(cause, code="wrong_state")
    portal.accept(user, request.pk)
    edition = current_edition(user.station_id, request.standard)
    record: dict[str, Any] = {
        "format": FORMAT,
        "standard": edition.key,
        "kind": request.kind,
        "manufacturer": request.manufacturer.name,
        "product": {"model": request.model},
        "details": details_for(request),
        "samples": [{}] * kinds.chosen(edition.pack, request.kind).sample_size,
    }
    checked = setup.check(edition.pack, record, undeclared=setup.undeclared(edition.pack, record["product"]))
    inspection = inspections.make(user, edition, checked, {}, action=trail.OPENED)
    portal.link_request(user, request.pk, inspection)
    if request.calls_for_hold if hold is None else hold:
        holds.place(inspection, user)
    return teams.assign(user, inspection.pk, lead, team, due_on)


@transaction.atomic
def begin(user: User, request_id: int | str, record: Any, request_key: str = "") -> Inspection:
    """A technician's own way from a request to its draft."""
    inspection = inspections.create(user, record, request_key=request_key)
    is_repeat = inspection.requests.exists()
    audit.lock(audit.station_key(user.station_id), user.station_id)
    is_withheld = InspectionRequest.objects.get_for(user, pk=request_id).calls_for_hold
    portal.link_request(user, request_id, inspection)
    if is_withheld and not is_repeat:
        holds.place(inspection, user)
    return inspection


def details_for(request: InspectionRequest) -> dict[str, str]:
    """What the request gives of its inspection's details."""
    return {name: text for name in ("category", "client", "client_address") if (text := getattr(request, name))}


def _team_is(inspection: Inspection, people: set[int]) -> bool:
    return {person.pk for person in teams.members(inspection)} == people


def _describe(user: User, request: InspectionRequest, values: Mapping[str, Any]) -> dict[str, list[Any]]:
    changes = portal.describe_request(user, request, values, DETAILS)
    if request.category not in setup.CATEGORIES:
        refuse([("category", _("Choose one of: %(choices)s.") % {"choices": ", ".join(setup.CATEGORIES)})])
    if "wanted_by" in changes:
        portal.check_wanted_date(user, request)
    request.manufacturer = _company(user, values)
    if request.client and request.manufacturer == companies.find(user.station_id, request.client):
        request.client = ""
    if request.category in ORDERED_BY_OTHERS and not request.client:
        refuse([("client", _("A spot check or an arbitration must name its client."))])
    return changes


def _company(user: User, values: Mapping[str, Any]) -> Manufacturer:
    directory = companies.Directory(user.station_id)
    name = require_text("manufacturer", values.get("manufacturer", ""), longest=setup.MAX_NAME_LENGTH)
    if known := directory.find(name):
        return known
    if not values.get("is_new") and (near := directory.near(name)):
        names = pgettext("between names", ", ").join(company.name for company in near)
        cause = _("The station knows a company of a similar name: %(names)s. Use that, or say that this is another.")
        cause %= {"names": names}
        raise Conflict(cause, code="near_match", problems=[("manufacturer", cause)])
    # The caller is the manufacturer's contact only if it is the client.
    reach = {} if values.get("client") else {key: values.get(key, "") for key in ("contact", "phone")}
    return makers.add_manufacturer(user, {"name": name, **reach})
