"""Holding a report back from its manufacturer, when somebody else commissioned it, and releasing it."""

from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from reports.models import Report, StoredSnapshot
from stations import companies, notices, spelling
from stations.access import STAFF, Role, require
from stations.errors import Conflict
from stations.models import User
from stations.printable import require_text
from trials import holds, trail
from trials.entry import inspections
from trials.judging.particulars import ORDERED_BY_OTHERS
from trials.models import Inspection, Result

RELEASERS = (Role.SUPERVISOR, Role.ADMIN)


@transaction.atomic
def hold(user: User, inspection_id: UUID | str, reason: str = "") -> Inspection:
    """At any stage. Its re-inspections, and reports that tell of its failure, are held with it."""
    inspection = lock_with_company(user, inspection_id, *STAFF)
    reason = require_text("reason", reason, required=False)
    if not inspection.held_at:
        hold_with_followers(inspection, user, reason)
    return inspection


@transaction.atomic
def create_held(user: User, record: Any, *, request_key: str = "") -> Inspection:
    """In one transaction, so that there is no moment at which the draft or its model shows."""
    made = inspections.create(user, record, request_key=request_key)
    # Not its company's others: the station's chain is locked by now, and they come before that.
    inspection = trail.lock(user, made.pk, *STAFF)
    if not inspection.held_at:
        hold_with_followers(inspection, user)
    return inspection


@transaction.atomic
def release(user: User, inspection_id: UUID | str, reason: str = "", disclose: bool = False) -> Inspection:
    """`disclose` accepts that the manufacturer learns from it the verdict of another that stays held."""
    inspection = trail.lock(user, inspection_id, *RELEASERS)
    reason = require_text("reason", reason, required=disclose)
    if not inspection.held_at:
        return inspection
    if not disclose and (others := given_away_by(inspection)):
        cause = _("It shows that %(numbers)s failed, which is still held back. Release that first, or confirm this.")
        cause %= {"numbers": ", ".join(other.number for other in others)}
        raise Conflict(cause, code="discloses_held", problems=[("disclose", cause)])
    holds.lift(inspection, user, reason)
    _tell_manufacturer(inspection)
    return inspection


def lock_with_company(user: User, inspection_id: UUID | str, *roles: Role) -> Inspection:
    """Any other of its company's may tell of its failure, and must not be approved unseen while it is being held.

    They are locked by id, as a merge locks them, or each of the two could wait for the other.
    """
    found = Inspection.objects.get_for(user, pk=inspection_id)
    require(user, *roles)
    of_company = Q(manufacturer=found.manufacturer_id) if found.manufacturer_id else Q()
    list(Inspection.objects.select_for_update().filter(Q(pk=found.pk) | of_company).order_by("pk").values_list("pk"))
    return trail.lock(user, inspection_id, *roles)


def hold_before_approval(user: User, inspection: Inspection, is_wanted: bool) -> None:
    """In the transaction that approves, so that there is no moment at which the report shows."""
    if inspection.held_at:
        return
    follows = next(iter(given_away_by(inspection)), None)
    if is_wanted or follows:
        hold_with_followers(inspection, user, follows=follows)


def hold_with_followers(
    inspection: Inspection, actor: User | None, reason: str = "", follows: Inspection | None = None
) -> None:
    holds.place(inspection, actor, reason, follows=follows)
    telling = Report.objects.filter(
        station=inspection.station_id,
        manufacturer=inspection.manufacturer_id,
        stored_snapshot__payload__contains=str(inspection.pk),
    )
    followers = {*telling.values_list("inspection", flat=True), *inspection.repeated_by.values_list("pk", flat=True)}
    for follower in Inspection.objects.select_for_update().filter(pk__in=followers, held_at=None).order_by("pk"):
        hold_with_followers(follower, actor, follows=inspection)


def held(user: User) -> QuerySet[Inspection]:
    """The longest held first."""
    return Inspection.objects.visible_to(user).filter(held_at__isnull=False).order_by("held_at")


def given_away_by(inspection: Inspection) -> list[Inspection]:
    """The held inspections whose failure this one tells of: a result names its machines' earlier failures."""
    others = Inspection.objects.filter(manufacturer=inspection.manufacturer_id, held_at__isnull=False)
    if not (found := list(others.filter(station=inspection.station_id).exclude(pk=inspection.pk))):
        return []
    texts = [
        str(inspection.repeats_id),
        *Result.objects.filter(pk=inspection.pk).values_list("payload", flat=True),
        *StoredSnapshot.objects.filter(report__inspection=inspection).values_list("payload", flat=True),
    ]
    return [other for other in found if any(str(other.pk) in text for text in texts)]


def held_because_of(inspection: Inspection) -> list[Inspection]:
    """Those that were held with it. Its release does not release them, since a person may have wanted them held too."""
    others = Inspection.objects.filter(
        station=inspection.station_id, manufacturer=inspection.manufacturer_id, held_at__isnull=False
    )
    entries = ((other, trail.last_entry(other, holds.HELD)) for other in others.order_by("sequence"))
    return [other for other, entry in entries if entry and entry.data.get("follows") == inspection.number]


def is_for_another_client(inspection: Inspection) -> bool:
    details, maker = inspection.setup.get("details", {}), inspection.manufacturer
    if maker is None:
        return False
    client = details.get("client", maker.name)
    is_own = spelling.key(client) == spelling.key(maker.name) or companies.find(maker.station_id, client) == maker
    return details.get("category") in ORDERED_BY_OTHERS or not is_own


def _tell_manufacturer(inspection: Inspection) -> None:
    """An amendment may have named another company, to which the earlier reports do not belong."""
    if not inspection.manufacturer_id:
        return
    accounts = notices.accounts_of(inspection.manufacturer_id)
    if report := inspection.reports.filter(manufacturer=inspection.manufacturer_id).first():
        message = gettext_noop("The station has released report %(number)s on %(model)s to you.")
        notices.notify(accounts, message, reverse("report", args=[report.pk]), number=report.number, model=report.model)
    else:
        message = gettext_noop("You can now follow inspection %(inspection)s.")
        page = reverse("portal-inspection", args=[inspection.pk])
        notices.notify(accounts, message, page, inspection=str(inspection))
