"""The steps from an empty station to its first sealed report. None is ticked by hand: each is read from the data."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from reports.models import Letterhead, Report
from stations import audit
from stations.access import STAFF, Role, require
from stations.models import AuditEntry, Calibration, Instrument, Manufacturer, User
from trials.authority import signers
from trials.models import Inspection, InspectionRequest, State

# The station's audit chain is all that stores the choice.
PUT_AWAY, BROUGHT_BACK = "first steps put away", "first steps brought back"


class Name(models.TextChoices):
    STATION = "station", _("Give the station's address")
    STAFF = "staff", _("Invite the staff")
    INSTRUMENTS = "instruments", _("Register the instruments and their certificates")
    MANUFACTURERS = "manufacturers", _("Register the manufacturers")
    SEAL = "seal", _("Upload the station's seal")
    PUBLIC_ADDRESS = "public_address", _("Set the address for QR codes")
    SIGN_IN = "sign_in", _("Get the staff signed in")
    INSPECTION = "inspection", _("Open and assign the first inspection")
    SUBMISSION = "submission", _("Enter the readings and submit")
    APPROVAL = "approval", _("Sign and issue the report")


# A report can be issued without these, so they must not hold up a station that has gone on.
OPTIONAL = (Name.MANUFACTURERS, Name.SEAL, Name.PUBLIC_ADDRESS)


@dataclass(frozen=True)
class Step:
    name: Name
    is_done: bool
    role: Role = Role.ADMIN
    # Who is waited for, where that is known.
    people: tuple[User, ...] = ()

    @property
    def is_optional(self) -> bool:
        return self.name in OPTIONAL


@dataclass(frozen=True)
class Checklist:
    """With no steps, the station has issued a report and is past all this."""

    steps: tuple[Step, ...] = ()
    # The one that has come furthest.
    inspection: Inspection | None = None
    is_put_away: bool = False
    # The oldest that still waits for its inspection.
    request: InspectionRequest | None = None

    @property
    def is_finished(self) -> bool:
        return not self.steps

    @property
    def next_step(self) -> Step | None:
        left = (step for step in self.steps if not step.is_done and not (step.is_optional and self.inspection))
        return next(left, None)


def checklist(admin: User) -> Checklist:
    require(admin, Role.ADMIN)
    if Report.objects.visible_to(admin).exists():
        return Checklist()
    inspections = Inspection.objects.visible_to(admin).order_by("sequence")
    drafts = inspections.filter(state=State.DRAFT)
    inspection = (
        inspections.filter(state__in=signers.WAITING).first() or drafts.exclude(lead=None).first() or drafts.first()
    )
    requests = InspectionRequest.objects.visible_to(admin).filter(
        state__in=InspectionRequest.UNSETTLED, inspection=None
    )
    steps = (*_moving_in(admin), *_first_job(inspection))
    return Checklist(steps, inspection, _is_put_away(admin), requests.order_by("pk").first())


def put_away(admin: User, is_put_away: bool) -> Checklist:
    """For all of the station's admins, since its steps are the station's."""
    require(admin, Role.ADMIN)
    with transaction.atomic():
        audit.lock(audit.station_key(admin.station_id), admin.station_id)
        found = checklist(admin)
        if not found.is_finished and found.is_put_away != is_put_away:
            audit.log(admin.station_id, admin, PUT_AWAY if is_put_away else BROUGHT_BACK, admin.station.name)
    return checklist(admin)


def _is_put_away(admin: User) -> bool:
    choices = AuditEntry.objects.filter(chain=audit.station_key(admin.station_id), action__in=(PUT_AWAY, BROUGHT_BACK))
    return choices.order_by("position").values_list("action", flat=True).last() == PUT_AWAY


def _moving_in(admin: User) -> Iterator[Step]:
    station, letterhead = admin.station, Letterhead.of(admin.station_id)
    staff = [one for one in User.objects.visible_to(admin).filter(manufacturer=None) if one.has_role(*STAFF)]
    in_use = Instrument.objects.visible_to(admin).filter(retired_on=None)
    certificates = Calibration.objects.filter(instrument__in=in_use, cancelled_reason="")
    yield Step(Name.STATION, bool(station.address))
    yield Step(Name.STAFF, _can_sign(staff, station.signatures))
    yield Step(Name.INSTRUMENTS, certificates.filter(valid_until__gte=station.today()).exists())
    yield Step(Name.MANUFACTURERS, Manufacturer.objects.visible_to(admin).exists())
    yield Step(Name.SEAL, bool(letterhead.seal))
    yield Step(Name.PUBLIC_ADDRESS, bool(letterhead.public_url) or not letterhead.is_local)
    is_in = _can_sign([one for one in staff if not one.is_invited], station.signatures)
    invited = [one for one in staff if one.is_invited and one.has_role(Role.TECHNICIAN, Role.SUPERVISOR)]
    # Supervisors first: there are few, and the list may be cut short.
    invited.sort(key=lambda one: not one.is_supervisor)
    yield Step(Name.SIGN_IN, is_in, people=() if is_in else tuple(invited))


def _can_sign(staff: list[User], signatures: int) -> bool:
    """Each signature is another person's, whatever roles they hold."""
    supervisors = {one for one in staff if one.is_supervisor}
    return any(len(supervisors - {one}) >= signatures - 1 for one in staff if one.is_technician)


def _first_job(inspection: Inspection | None) -> Iterator[Step]:
    is_submitted = inspection is not None and inspection.state != State.DRAFT
    # A technician who opens an inspection needs nobody to assign it.
    tester = inspection and (inspection.lead or inspection.created_by)
    testers = (tester,) if tester and tester.has_role(Role.TECHNICIAN) else ()
    yield Step(Name.INSPECTION, is_submitted or bool(testers))
    yield Step(Name.SUBMISSION, is_submitted, Role.TECHNICIAN, () if is_submitted else testers)
    able = signers.of(inspection).able if inspection and is_submitted else ()
    yield Step(Name.APPROVAL, False, Role.SUPERVISOR, tuple(able))
