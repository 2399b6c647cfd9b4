"""What merging two companies would move, and whose reports it would show to whom. Nothing is written."""

import hashlib
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from reports.models import Report
from stations import spelling
from stations.access import Role, require
from stations.editing import fault
from stations.models import MachineModel, Manufacturer, User
from trials.clients.makers import MANUFACTURER_DETAILS
from trials.models import Inspection, InspectionRequest, Objection, State


class Sight(NamedTuple):
    """What the accounts of one of the two companies would see that they do not see now."""

    company: Manufacturer
    # Deactivated ones too, since they can be reactivated.
    people: list[User]
    reports: list[Report]
    inspection_count: int


class ModelMove(NamedTuple):
    model: MachineModel
    # The remaining company's model of the same designation, if it has one.
    joins: MachineModel | None


@dataclass(frozen=True)
class Preview:
    # The company that goes, and the one that remains.
    source: Manufacturer
    target: Manufacturer
    # The source's, and then the target's.
    sights: tuple[Sight, Sight]
    # Of either company. They stay held back.
    held_reports: list[Report]
    # The rest is the source's, and moves.
    inspections: list[Inspection]
    reports: list[Report]
    models: list[ModelMove]
    requests: list[InspectionRequest]
    objections: list[Objection]
    # The details that the target lacks, and takes from the source.
    details: dict[str, str]

    @property
    def accounts(self) -> list[User]:
        return self.sights[0].people

    @property
    def awaiting_signature(self) -> list[Inspection]:
        return [one for one in self.inspections if one.state in (State.SUBMITTED, State.REVIEWED)]

    @property
    def fingerprint(self) -> str:
        """Of all that the admin decides on. Readings that are added meanwhile do not alter it."""
        lists: list[list[Any]] = [self.inspections, self.reports, self.held_reports, self.requests, self.objections]
        lists += [rows for sight in self.sights for rows in (sight.people, sight.reports)]
        shown = (
            [(sight.company.pk, sight.company.name, sight.inspection_count) for sight in self.sights],
            [[row.pk for row in rows] for rows in lists],
            [(model.pk, joins and joins.pk) for model, joins in self.models],
            self.details,
        )
        return hashlib.sha256(repr(shown).encode()).hexdigest()


def of(admin: User, source_id: int, target_id: int) -> Preview:
    source = Manufacturer.objects.get_for(admin, pk=source_id)
    require(admin, Role.ADMIN)
    target = Manufacturer.objects.get_for(admin, pk=target_id)
    if source == target:
        raise fault("into", _("These two are one company already."))
    both = (source, target)
    reports = Report.objects.filter(manufacturer__in=both, inspection__manufacturer__in=both)
    released = reports.filter(inspection__held_at=None)
    equals = {_designation(one): one for one in target.machine_models.order_by("-pk")}
    return Preview(
        source=source,
        target=target,
        sights=(_sight(source, target, released), _sight(target, source, released)),
        held_reports=list(reports.exclude(inspection__held_at=None)),
        inspections=list(source.inspections.only("sequence", "model", "state", "manufacturer")),
        reports=list(source.reports.all()),
        models=[ModelMove(one, equals.get(_designation(one))) for one in source.machine_models.order_by("pk")],
        requests=list(InspectionRequest.objects.filter(manufacturer=source)),
        objections=list(Objection.objects.filter(manufacturer=source)),
        details={
            name: getattr(source, name)
            for name in MANUFACTURER_DETAILS
            if getattr(source, name) and not getattr(target, name)
        },
    )


def _sight(company: Manufacturer, other: Manufacturer, released: QuerySet[Report]) -> Sight:
    seen = Report.objects.visible_to(User(station_id=company.station_id, manufacturer=company))
    inspections = Inspection.objects.visible_to(User(station_id=other.station_id, manufacturer=other))
    gained = released.exclude(pk__in=seen.values("pk"))
    return Sight(company, list(company.people.order_by("pk")), list(gained), inspections.count())


def _designation(model: MachineModel) -> tuple[str, str]:
    return model.standard, spelling.key(model.designation)
