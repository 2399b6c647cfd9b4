"""Merging. Only links change: no snapshot, file or signature is touched."""

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from reports.merging import preview
from reports.models import Report
from stations import audit, companies
from stations.access import Role, require
from stations.errors import Conflict
from stations.identity import accounts
from stations.models import MachineModel, Manufacturer, User
from stations.printable import require_text
from trials import dependents, trail
from trials.judging import rechecks
from trials.models import Inspection, InspectionRequest, Objection, State

MERGED = "manufacturers merged"
# Every field that refers to a company or to a model. A test fails if one is missing.
COMPANY_LINKS = (
    (Inspection, "manufacturer"),
    (Report, "manufacturer"),
    (User, "manufacturer"),
    (InspectionRequest, "manufacturer"),
    (Objection, "manufacturer"),
    (MachineModel, "manufacturer"),
    (Manufacturer, "merged_into"),
)
MODEL_LINKS = ((Inspection, "machine_model"), (MachineModel, "merged_into"))


@transaction.atomic
def merge(admin: User, source_id: int, target_id: int, fingerprint: str, reason: str = "") -> Manufacturer:
    """Give all that is the source's to the target, if that is still what was previewed. A repeat does nothing."""
    source = Manufacturer.objects.get_for(admin, pk=source_id)
    require(admin, Role.ADMIN)
    reason = require_text("reason", reason, required=False)
    concerned = Q(manufacturer=source) | Q(pk__in=source.reports.values("inspection"))
    dependents.lock_station(admin.station_id, also=concerned)
    target = Manufacturer.objects.get_for(admin, pk=target_id)
    if Manufacturer.with_merged.filter(pk=source_id, merged_into=target).exists():
        return target
    shown = preview.of(admin, source_id, target_id)
    if (shown.source, shown.fingerprint) != (source, fingerprint):
        message = _("Something has changed since the preview. Nothing was merged: look at it again.")
        raise Conflict(message, code="stale_preview")
    moved = list(Inspection.objects.select_for_update().filter(concerned).order_by("pk"))
    for model, joins in shown.models:
        if joins:
            _join(model, joins)
    for table, field in COMPANY_LINKS:
        table._base_manager.filter(**{field: source}).update(**{field: target})
    Manufacturer.objects.filter(pk=source.pk).update(merged_into=target)
    # Whichever it was that a slip had added, an admin has now looked at both.
    Manufacturer.objects.filter(pk=target.pk).update(first_named_in=None, **shown.details)
    _log(admin, shown, moved, reason)
    _judge_again(shown)
    target.refresh_from_db()
    return target


@transaction.atomic
def join_spellings(admin: User, model_id: int) -> MachineModel:
    """Make one of the models that an earlier release stored under several spellings. This one remains."""
    MachineModel.objects.get_for(admin, pk=model_id)
    require(admin, Role.ADMIN)
    company = MachineModel.objects.filter(pk=model_id).values("manufacturer")
    dependents.lock_station(admin.station_id, also=Q(manufacturer__in=company))
    kept = MachineModel.objects.get_for(admin, pk=model_id)
    for twin in next((group for group in companies.twin_models(admin) if kept in group), []):
        if twin != kept:
            _join(twin, kept)
            changes = {"designation": [twin.designation, kept.designation]}
            audit.log(admin.station_id, admin, "machine models merged", f"{kept.manufacturer} {kept}", changes=changes)
    return kept


def _join(model: MachineModel, kept: MachineModel) -> None:
    """The later pass counts, and a model that either entry says is still made falls due."""
    kept.earlier_pass_on = max(filter(None, (kept.earlier_pass_on, model.earlier_pass_on)), default=None)
    kept.discontinued = kept.discontinued and model.discontinued
    kept.save()
    for table, field in MODEL_LINKS:
        table._base_manager.filter(**{field: model}).update(**{field: kept})
    MachineModel.objects.filter(pk=model.pk).update(merged_into=kept)


def _log(admin: User, shown: preview.Preview, moved: list[Inspection], reason: str) -> None:
    source, target = shown.source, shown.target
    data = {"subject": f"{source} → {target}", "merged": [str(source.pk), str(target.pk)]}
    for inspection in moved:
        # With no actor, since a merge is no hand in an inspection's data.
        trail.record(inspection, None, trail.MERGED, data, reason=reason)
    renamed = {"manufacturer": [source.name, target.name]}
    for person in shown.accounts:
        audit.log(
            admin.station_id, admin, "account changed", accounts.title(person), changes=renamed, account=person.pk
        )
    audit.log(
        admin.station_id,
        admin,
        MERGED,
        f"{source} → {target}",
        reason=reason,
        merged=data["merged"],
        changes=renamed | {name: [None, value] for name, value in shown.details.items()},
        inspections=[one.number for one in moved],
        opened=[
            {"accounts": [one.username for one in sight.people], "reports": [one.number for one in sight.reports]}
            for sight in shown.sights
        ],
    )


def _judge_again(shown: preview.Preview) -> None:
    """A draft's result holds its company's name and address, and its machines' earlier failures."""
    drafts = shown.target.inspections.filter(state=State.DRAFT)
    moved = {one.pk for one in shown.inspections}
    renamed = [one.pk for one in drafts.only("manufacturer") if one.pk in moved or "address" in shown.details]
    dependents.revise_drafts(renamed, "manufacturer changed", shown.target.name)
    for draft in drafts.exclude(pk__in=renamed):
        rechecks.recheck_history(draft)
