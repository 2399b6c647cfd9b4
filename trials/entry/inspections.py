"""Making an inspection, and changing its setup."""

import datetime as dt
import hashlib
from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Max, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from standards.editions import current_edition
from standards.engine.calculating.record import FORMAT, sample_count, standard_key
from standards.engine.numbers import exactjson
from standards.models import Edition
from standards.refusals import refusing
from stations import audit, companies, spelling
from stations.access import Role, require
from stations.errors import BadInput, Conflict
from stations.models import AuditChain, Manufacturer, Notice, User
from stations.operation import jobs
from stations.printable import require_text
from trials import dependents, holds, trail
from trials.entry import attachments, cells, places, readings, records, sequence, setup
from trials.models import Inspection, SampleMachine, State, Verdict


def create(user: User, record: Any, *, request_key: str = "", repeats: Inspection | None = None) -> Inspection:
    """Make a draft from a record, which may hold anything from no readings to all.

    The same `request_key` gives the same inspection, whoever at the station sends it and under whatever login.
    """
    require(user, Role.TECHNICIAN)
    with refusing():
        edition = current_edition(user.station_id, standard_key(record))
    checked = setup.check(edition.pack, record)
    return make(user, edition, checked, request_fields(request_key, checked.data), repeats=repeats)


def make(
    user: User,
    edition: Edition,
    checked: setup.Checked,
    request: Mapping[str, str],
    *,
    action: str = "created",
    **given: Any,
) -> Inspection:
    """Number and store a checked record. The caller has checked the role. `given` are further fields of the row."""
    with transaction.atomic():
        # The station's chain is also the lock on its running number and its request keys.
        chain = audit.lock(audit.station_key(user.station_id), user.station_id)
        if earlier := made_before(user, request):
            return earlier
        now = timezone.now()
        inspection = Inspection(
            station=user.station,
            sequence=sequence.next_of(user.station_id),
            edition=edition,
            kind=checked.data["kind"],
            created_by=user,
            created_at=now,
            changed_at=now,
            **request,
            **given,
        )
        _apply(user, inspection, checked, chain)
        trail.record(inspection, user, action, {"changes": audit.differences({}, trail.facts(inspection))}, at=now)
        audit.append(chain, user, "inspection created", {"subject": str(inspection), "inspection": str(inspection.pk)})
        if not readings.set_all(
            user, inspection, records.cells_of_record(edition.pack, checked.data), action="readings"
        ):
            jobs.enqueue(trail.COMPUTE_RESULT, user.station_id, inspection=str(inspection.pk))
    return inspection


def outline(inspection: Inspection) -> dict[str, Any]:
    """The inspection's record without its readings: what `change_setup` takes."""
    samples = [
        {"serial": sample.serial or None, "details": {"made_on": sample.made_on and sample.made_on.isoformat()}}
        for sample in inspection.samples.all()
    ]
    return {
        "format": FORMAT,
        "standard": inspection.edition.key,
        "kind": inspection.kind,
        "manufacturer": inspection.manufacturer.name if inspection.manufacturer else None,
        **inspection.setup,
        "samples": samples,
    }


def change_setup(
    user: User,
    inspection_id: UUID | str,
    changes: Mapping[str, Any],
    *,
    base: int | None = None,
    reason: str = "",
    edits: Sequence[UUID] = (),
) -> Inspection:
    """Replace whole keys of the outline (None removes one). With `base`, refuse if the setup changed after it.

    `edits` are a device's ids for the change. They are logged, so that it is known when it is sent again.
    """
    if unknown := changes.keys() - {*setup.KEYS, "manufacturer", "samples"}:
        raise BadInput([(key, _("This cannot be changed.")) for key in unknown])
    with trail.changing(user, inspection_id, "setup changed", Role.TECHNICIAN, revises=True) as change:
        inspection = change.inspection
        if base is not None and setup_revision(inspection) > base:
            raise Conflict(_("Somebody changed these details while you were editing."), code="stale_revision")
        change.reason = require_text("reason", reason, required=inspection.submitted_revision > 0)
        checked = setup.check_change(inspection, {**outline(inspection), **changes})
        if records.cells_of_record(inspection.pack, checked.data):
            raise BadInput([("samples", _("Readings cannot be changed here."))])
        former = inspection.manufacturer
        _apply(user, inspection, checked, None)
        if former and former != inspection.manufacturer:
            _leave(inspection, former)
        if edits:
            change.data = {"edits": list(map(str, edits))}
        if inspection.amendment_reason:
            dependents.announce_verdict(inspection)
    return inspection


def adopt_current_edition(user: User, inspection_id: UUID | str) -> Inspection:
    """Move a draft to the station's current edition, if all its data has a place there. Nothing else ever moves."""
    with trail.changing(user, inspection_id, "edition changed", Role.TECHNICIAN, revises=True) as change:
        inspection = change.inspection
        if inspection.amendment_reason:
            raise Conflict(_("An amendment keeps the edition of the report that it corrects."), code="wrong_state")
        edition = current_edition(inspection.station_id, inspection.edition.key)
        if inspection.kind not in edition.pack.offered_kinds:
            cause = _("The new edition has no “%(kind)s”, so this inspection stays with its own edition.")
            raise Conflict(cause % {"kind": inspection.get_kind_display()}, code="edition")
        record = outline(inspection)
        with refusing():
            count = sample_count(edition.pack, inspection.kind, record.get("plan"))
        record["samples"] = [*record["samples"], *[{}] * count][:count]
        checked = setup.check_change(inspection, record, edition.pack)
        problems = []
        for cell, text in records.current_cells(inspection).items():
            try:
                cells.stored_text(edition.pack, len(checked.samples), cell, text)
            except cells.BadCell as fault:
                problems.append((places.cell_label(inspection.pack, cell), str(fault)))
        if problems:
            raise Conflict(_("Some readings do not fit the new edition."), code="edition", problems=problems[:100])
        inspection.edition = edition
        _apply(user, inspection, checked, None)
    return inspection


def reinspect(user: User, inspection_id: UUID | str) -> Inspection:
    """After a repair, a machine that failed its factory inspection is inspected again in a new, linked record."""
    with transaction.atomic():
        failed = trail.lock(user, inspection_id, Role.TECHNICIAN)
        if obstacle := why_not_reinspect(failed):
            raise Conflict(obstacle, code="wrong_state")
        record = outline(failed)
        lasting = ("product_name", "trade_mark", "category", "client")
        kept = {name: value for name, value in record.get("details", {}).items() if name.startswith(lasting)}
        repeat = create(user, {**record, "details": kept}, repeats=failed)
        # That there is one says that the first failed.
        if failed.held_at:
            holds.place(repeat, user, follows=failed)
        return repeat


def why_not_reinspect(inspection: Inspection) -> str | None:
    if (inspection.state, inspection.verdict) != (State.APPROVED, Verdict.FAIL) or inspection.kind_rules.covers_model:
        return _("Only an approved factory inspection that failed can be repeated.")
    if inspection.repeated_by.exclude(state=State.VOID).exists():
        return _("A re-inspection of this machine already exists.")
    done, earlier = 0, inspection.repeats
    while earlier:
        done, earlier = done + 1, earlier.repeats
    limit = inspection.pack.reinspection_limit
    if limit is not None and done >= limit:
        return _("The standard allows no further re-inspection: this machine has failed.")
    return None


def request_fields(key: str, data: Mapping[str, Any]) -> dict[str, str]:
    if not key:
        return {}
    texts = {"request_key": key, "request_digest": exactjson.dumps(data, sort_keys=True)}
    return {name: hashlib.sha256(text.encode()).hexdigest() for name, text in texts.items()}


def made_before(user: User, request: Mapping[str, str]) -> Inspection | None:
    if not request:
        return None
    earlier = Inspection.objects.visible_to(user).filter(request_key=request["request_key"]).first()
    if earlier and earlier.request_digest != request["request_digest"]:
        raise Conflict(
            _("This request was already used to make %(number)s, with other content.") % {"number": earlier.number},
            code="idempotency_key_reused",
        )
    return earlier


def setup_revision(inspection: Inspection) -> int:
    last = trail.last_entry(inspection, "setup changed")
    return int(last.data["revision"]) if last else 0


def _apply(user: User, inspection: Inspection, checked: setup.Checked, chain: AuditChain | None) -> None:
    inspection.set_kind(inspection.kind_rules)
    inspection.setup_json = exactjson.dumps(checked.setup)
    inspection.model = checked.setup["product"]["model"]
    inspection.serials = " ".join(sample["serial"] for sample in checked.samples).strip()
    inspection.search_text = spelling.searchable(inspection.model, *(sample["serial"] for sample in checked.samples))
    inspection.search_client = spelling.searchable(checked.setup.get("details", {}).get("client") or "")
    inspection.manufacturer = inspection.machine_model = None
    if spelling.key(name := checked.data.get("manufacturer", "")):
        chain = chain or audit.lock(audit.station_key(user.station_id), user.station_id)
        if (company := companies.find(user.station_id, name)) is None:
            name = spelling.visible(name)
            company = Manufacturer.objects.create(station=user.station, name=name, first_named_in=inspection.pk)
            audit.append(chain, user, "manufacturer added", {"subject": name})
        inspection.manufacturer = company
        inspection.machine_model = companies.ensure_model(company, inspection.edition.key, inspection.model)
    inspection.save()
    _set_samples(inspection, checked.samples)


def _leave(inspection: Inspection, former: Manufacturer) -> None:
    """The company that was named by mistake loses sight of it, and of the notices that lead there."""
    if inspection.amendment_reason and not trail.is_withdrawn(inspection):
        cause = _("A report in force names this manufacturer. A supervisor must withdraw it before another is named.")
        raise BadInput([("manufacturer", cause)])
    told = Notice.objects.filter(user__manufacturer=former)
    for report in inspection.reports.all():
        about = told.filter(path__contains=str(report.pk))
        if report.withdrawal_reason:
            # The last that each was told is that it is withdrawn, which whoever holds a copy must still learn.
            last = list(about.order_by().values("user").annotate(last=Max("pk")).values_list("last", flat=True))
            told.filter(pk__in=last).update(path=reverse("reports"))
        about.delete()
    objections = [reverse("objection", args=[pk]) for pk in inspection.objections.values_list("pk", flat=True)]
    told.filter(Q(path__contains=str(inspection.pk)) | Q(path__in=objections)).delete()


def _set_samples(inspection: Inspection, samples: Sequence[Mapping[str, Any]]) -> None:
    surplus = inspection.samples.filter(position__gt=len(samples))
    if surplus.exists():
        has_files = attachments.current(inspection).filter(sample__gt=len(samples)).exists()
        if has_files or any(cell.sample > len(samples) for cell in records.current_cells(inspection)):
            cause = _("This plan draws fewer machines than already have readings or photos.")
            raise BadInput([("plan", cause)])
        surplus.delete()
    for position, sample in enumerate(samples, 1):
        made_on = dt.date.fromisoformat(sample["made_on"]) if sample["made_on"] else None
        SampleMachine.objects.update_or_create(
            inspection=inspection, position=position, defaults={"serial": sample["serial"], "made_on": made_on}
        )
