"""When each machine model's next type inspection falls due. Only reports in force count, so no draft shows through."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from django.db import models
from django.db.models import Exists, Min, OuterRef, Q, QuerySet
from django.utils.translation import pgettext_lazy

from reports.models import Report, ReportStatus
from standards.editions import known_editions
from standards.engine.pack.schema import Pack
from standards.models import Edition
from stations.dates import add_months
from stations.models import MachineModel, User
from trials.models import Inspection, Kind, Verdict

DUE_SOON = dt.timedelta(days=90)


class Standing(models.TextChoices):
    VALID = "valid", pgettext_lazy("type inspection", "Up to date")
    DUE = "due", pgettext_lazy("type inspection", "Due soon")
    OVERDUE = "overdue", pgettext_lazy("type inspection", "Overdue")
    FAILED = "failed", pgettext_lazy("type inspection", "Failed the last")
    UNTESTED = "untested", pgettext_lazy("type inspection", "None yet")
    DISCONTINUED = "discontinued", pgettext_lazy("type inspection", "No longer made")
    NOT_ASKED = "not_asked", pgettext_lazy("type inspection", "Not in its standard")


@dataclass(frozen=True)
class Schedule:
    model: MachineModel
    pack: Pack
    years: int
    standing: Standing
    passed_on: dt.date | None
    due_on: dt.date | None


def listed_models(user: User) -> QuerySet[MachineModel]:
    rows = MachineModel.objects.visible_to(user).select_related("manufacturer")
    if not user.is_manufacturer:
        return rows
    # An inspection that is held back, or was first entered under the wrong company, must not show by its model.
    inspected = Exists(Inspection.objects.visible_to(user).filter(machine_model=OuterRef("pk")))
    return rows.filter(Q(inspected) | ~Q(earlier_pass_on=None))


def schedules(user: User, machine_models: Iterable[MachineModel]) -> list[Schedule]:
    """The interval is that of the standard's current edition, or else the station's."""
    station, editions = user.station, known_editions(user.station_id)
    machine_models, today = list(machine_models), station.today()
    passes, failures = _last_outcomes(user, machine_models, editions)
    found = []
    for model in machine_models:
        pack = editions[model.standard].pack
        years = pack.type_interval_years or station.type_interval_years
        passed_on = max(filter(None, [passes.get(model.pk), model.earlier_pass_on]), default=None)
        due_on = None
        if model.discontinued:
            standing = Standing.DISCONTINUED
        elif not _counted_kinds(pack) & pack.offered_kinds.keys():
            standing = Standing.NOT_ASKED
        elif model.pk in failures and failures[model.pk] >= (model.earlier_pass_on or dt.date.min):
            standing = Standing.FAILED
        elif passed_on is None:
            standing = Standing.UNTESTED
        else:
            due_on = add_months(passed_on, 12 * years)
            soon = Standing.DUE if due_on <= today + DUE_SOON else Standing.VALID
            standing = Standing.OVERDUE if due_on < today else soon
        found.append(Schedule(model, pack, years, standing, passed_on, due_on))
    return found


def falling_due(user: User) -> list[Schedule]:
    """Overdue, or due within three months; the most urgent first."""
    due = [one for one in schedules(user, listed_models(user)) if one.standing in (Standing.DUE, Standing.OVERDUE)]
    return sorted(due, key=lambda one: one.due_on or dt.date.min)


def _counted_kinds(pack: Pack) -> set[str]:
    """A type inspection under an earlier edition counts too."""
    counts = {Kind.TYPE.value: True} | {key: kind.counts_as_type for key, kind in pack.offered_kinds.items()}
    return {key for key, is_counted in counts.items() if is_counted}


def _last_outcomes(
    user: User, wanted: list[MachineModel], editions: Mapping[str, Edition]
) -> tuple[dict[int, dt.date], dict[int, dt.date]]:
    """By model: the day of its last pass, and the day of a failure that no pass has followed."""
    counted = {model.pk: _counted_kinds(editions[model.standard].pack) for model in wanted}
    reports = Report.objects.visible_to(user).filter(kind__in=set().union(*counted.values()), status=ReportStatus.VALID)
    if len(wanted) == 1:
        reports = reports.filter(inspection__machine_model=wanted[0])
    # An amended report counts from the day of the one that it replaces.
    dated = reports.annotate(first_at=Min("inspection__reports__issued_at")).order_by("first_at")
    passes: dict[int, dt.date] = {}
    failures: dict[int, dt.date] = {}
    for model_id, kind, verdict, first_at in dated.values_list(
        "inspection__machine_model", "kind", "verdict", "first_at"
    ):
        if kind not in counted.get(model_id, ()):
            continue
        failures.pop(model_id, None)
        (passes if verdict == Verdict.PASS else failures)[model_id] = user.station.date_of(first_at)
    return passes, failures
