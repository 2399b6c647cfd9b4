"""Keeping the register of instruments and their certificates. Open inspections follow it; issued reports do not."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from standards.engine.numbers.parsing import parse_number
from standards.engine.problems import Invalid
from standards.refusals import local
from stations import audit, files, units
from stations.access import Role, require
from stations.editing import Problems, assign, refuse
from stations.errors import Conflict
from stations.instruments import codes_in
from stations.models import Calibration, Instrument, User
from stations.printable import require_text
from trials import dependents
from trials.entry import cells
from trials.equipment import register_audit, waiting
from trials.models import Inspection, Reading, State

KEEPERS = (Role.ADMIN, Role.SUPERVISOR)
DETAILS = ("code", "name", "specification", "maker", "serial")
CERTIFICATE_DETAILS = ("number", "issuer", "calibrated_on", "valid_until")
MAX_SCALES = 8
MAX_FILE_MB = 20
MAX_VALID_YEARS = 10
# By the bytes that a file begins with; its name proves nothing.
FILE_TYPES = {b"%PDF-": "application/pdf", b"\xff\xd8\xff": "image/jpeg", b"\x89PNG\r\n\x1a\n": "image/png"}


def add_instrument(user: User, values: Mapping[str, Any], *, may_lack_scales: bool = False) -> Instrument:
    """A list may hold a voltmeter, whose unit Tilth lacks. With no scale it counts for no reading."""
    with _changing(user, None) as instrument:
        changes = _describe(instrument, values if may_lack_scales else {"scales": [], **values})
        _log(user, "instrument added", instrument, changes)
        judge_again(instrument)
    return instrument


def change_instrument(user: User, instrument_id: int, values: Mapping[str, Any], reason: str = "") -> Instrument:
    with _changing(user, instrument_id) as instrument:
        reason = require_text("reason", reason, required=False)
        if changes := _describe(instrument, values):
            _log(user, "instrument changed", instrument, changes, reason)
            judge_again(instrument)
    return instrument


def retire(user: User, instrument_id: int, last_day: dt.date, reason: str) -> Instrument:
    """Sheets dated up to `last_day` may still name it."""
    with _changing(user, instrument_id) as instrument:
        if last_day > user.station.today():
            refuse([("last_day", _("This date lies in the future."))])
        _set_retired(user, instrument, last_day, "instrument retired", reason)
    return instrument


def reinstate(user: User, instrument_id: int, reason: str) -> Instrument:
    with _changing(user, instrument_id) as instrument:
        _set_retired(user, instrument, None, "instrument reinstated", reason)
    return instrument


def add_certificate(
    user: User, instrument_id: int, values: Mapping[str, Any], content: bytes | None = None
) -> Calibration:
    with _changing(user, instrument_id) as instrument:
        certificate = Calibration(instrument=instrument)
        changes = assign(certificate, values, CERTIFICATE_DETAILS)
        problems = list(_certificate_problems(certificate, user.station.today()))
        _state_uncertainty(certificate, values, problems)
        if content is not None:
            certificate.file_type = _file_type(content, problems)
        refuse(problems)
        certificate.file_digest = files.store(content) if content else ""
        certificate.save()
        changes |= audit.differences({}, {"uncertainty": certificate.uncertainty_text or None})
        logged: dict[str, Any] = {"changes": changes, **register_audit.logged(certificate)}
        audit.log(user.station_id, user, "calibration added", str(instrument), **logged)
        judge_again(instrument)
    return certificate


def cancel_certificate(user: User, certificate_id: int, reason: str) -> Calibration:
    instrument_id = Calibration.objects.get_for(user, pk=certificate_id).instrument_id
    with _changing(user, instrument_id) as instrument:
        certificate = instrument.calibrations.get(pk=certificate_id)
        if certificate.cancelled_reason:
            raise Conflict(_("This certificate has already been cancelled."), code="wrong_state")
        certificate.cancelled_reason = reason = require_text("reason", reason)
        certificate.save()
        logged = register_audit.logged(certificate)
        audit.log(
            user.station_id, user, "calibration cancelled", f"{instrument} · {certificate}", reason=reason, **logged
        )
        judge_again(instrument)
    return certificate


def named_by(code: str, inspections: QuerySet[Inspection], *, ever: bool = False) -> set[UUID]:
    """The inspections with a sheet that names the code now, or with `ever`, that did at any time."""
    heads = Reading.objects.filter(inspection__in=inspections, sheet=cells.ABOUT, column="instruments")
    written = heads.order_by("pk").values_list("inspection", "sample", "row", "value")
    texts = {(row[0], index if ever else row[1:3]): row[3] for index, row in enumerate(written)}
    naming = {text for text in set(texts.values()) if code in codes_in(text)}
    return {inspection for (inspection, _head), text in texts.items() if text in naming}


@contextmanager
def _changing(user: User, instrument_id: int | None) -> Iterator[Instrument]:
    with transaction.atomic():
        dependents.lock_station(user.station_id)
        new = instrument_id is None
        instrument = Instrument(station=user.station) if new else Instrument.objects.get_for(user, pk=instrument_id)
        require(user, *KEEPERS)
        yield instrument


def _log(user: User, action: str, instrument: Instrument, changes: Mapping[str, Any], reason: str = "") -> None:
    logged = register_audit.logged(instrument)
    audit.log(user.station_id, user, action, str(instrument), reason=reason, changes=changes, **logged)


def judge_again(instrument: Instrument) -> None:
    """The open inspections that name it. The caller holds their locks."""
    drafts = Inspection.objects.filter(station=instrument.station_id, state=State.DRAFT)
    dependents.revise_drafts(named_by(instrument.code, drafts), "instrument changed", str(instrument))
    submitted = Inspection.objects.filter(station=instrument.station_id, state__in=waiting.WAITING)
    for inspection in submitted.select_for_update().filter(pk__in=named_by(instrument.code, submitted)):
        waiting.follow_register(inspection)


def _set_retired(user: User, instrument: Instrument, last_day: dt.date | None, action: str, reason: str) -> None:
    if changes := audit.differences({"retired_on": instrument.retired_on}, {"retired_on": last_day}):
        reason = require_text("reason", reason)
        instrument.retired_on = last_day
        instrument.save()
        _log(user, action, instrument, changes, reason)
        judge_again(instrument)


def _describe(instrument: Instrument, values: Mapping[str, Any]) -> dict[str, list[Any]]:
    old_code, old_scales = instrument.code, _scale_texts(instrument)
    codes = codes_in(values.get("code", old_code))
    changes = assign(instrument, {**values, "code": " ".join(codes)}, DETAILS)
    problems: Problems = []
    if instrument.code != old_code:
        if len(codes) > 1:
            problems.append(("code", _("A code cannot hold spaces, commas or semicolons.")))
        elif Instrument.objects.filter(station=instrument.station_id, code=instrument.code).exists():
            problems.append(("code", _("Another instrument has this code.")))
        elif old_code and named_by(old_code, instrument.station.inspections.all(), ever=True):
            problems.append(("code", _("Sheets have named this instrument, so its code cannot change.")))
    if "scales" in values:
        instrument.ranges = _scales(values["scales"], problems)
    refuse(problems)
    instrument.save()
    return changes | audit.differences(old_scales, _scale_texts(instrument))


def _scale_texts(instrument: Instrument) -> dict[str, str]:
    return {"range": instrument.range_text, "accuracy": instrument.accuracy_text}


def _scales(typed: Sequence[Mapping[str, Any]], problems: Problems) -> list[dict[str, str]]:
    if not 1 <= len(typed) <= MAX_SCALES:
        problems.append(("scales", _("Give from 1 to %(most)d measuring ranges.") % {"most": MAX_SCALES}))
        return []
    return [_scale(scale, f"scales[{index}]", problems) for index, scale in enumerate(typed)]


def _scale(typed: Mapping[str, Any], place: str, problems: Problems) -> dict[str, str]:
    low, high = (_number(typed.get(end), f"{place}.{end}", problems) for end in ("low", "high"))
    accuracy = _number(typed.get("accuracy"), f"{place}.accuracy", problems, positive=True)
    unit, accuracy_of = typed.get("unit", ""), typed.get("accuracy_of") or units.AccuracyOf.UNIT
    faults = {
        "unit": unit not in units.UNITS and _("Choose one of: %(units)s.") % {"units": ", ".join(units.UNITS)},
        "accuracy_of": accuracy_of not in units.AccuracyOf.values and _("This must be filled in."),
        "accuracy": typed.get("accuracy") in (None, "") and _("This must be filled in."),
        "high": low and high and Decimal(low) >= Decimal(high) and _("The upper end must be above the lower."),
    }
    if accuracy_of == units.AccuracyOf.FULL_SCALE and not high:
        faults["high"] = _("An accuracy in percent of full scale needs the upper end.")
    problems += [(f"{place}.{name}", cause) for name, cause in faults.items() if cause]
    return {"unit": unit, "low": low, "high": high, "accuracy": accuracy, "accuracy_of": str(accuracy_of)}


def _number(raw: object, place: str, problems: Problems, *, positive: bool = False) -> str:
    if raw is None or raw == "":
        return ""
    try:
        number = parse_number(raw.lstrip("± ") if positive and isinstance(raw, str) else raw)
    except Invalid as invalid:
        problems.append((place, local(invalid.problems[0].message)))
        return ""
    if positive and number <= 0:
        problems.append((place, _("This must be greater than 0.")))
    return cells.as_text(number)


def date_problems(certificate: Calibration, today: dt.date) -> Iterator[tuple[str, str]]:
    if certificate.calibrated_on > today:
        yield "calibrated_on", _("This date lies in the future.")
    if not 0 <= (certificate.valid_until - certificate.calibrated_on).days <= MAX_VALID_YEARS * 366:
        cause = _("This must be after the calibration, and within %(years)d years of it.")
        yield "valid_until", cause % {"years": MAX_VALID_YEARS}


def _certificate_problems(certificate: Calibration, today: dt.date) -> Iterator[tuple[str, str]]:
    yield from date_problems(certificate, today)
    if any(other.number == certificate.number for other in certificate.instrument.certificates):
        yield "number", _("This instrument already has a certificate of this number.")


def _state_uncertainty(certificate: Calibration, values: Mapping[str, Any], problems: Problems) -> None:
    if not (uncertainty := _number(values.get("uncertainty"), "uncertainty", problems, positive=True)):
        return
    certificate.uncertainty = uncertainty
    certificate.coverage_factor = _number(
        values.get("coverage_factor") or 2, "coverage_factor", problems, positive=True
    )
    certificate.uncertainty_unit = values.get("uncertainty_unit", "")
    if certificate.uncertainty_unit not in (possible := certificate.instrument.uncertainty_units):
        problems.append(("uncertainty_unit", _("Choose one of: %(units)s.") % {"units": ", ".join(possible)}))


def _file_type(content: bytes, problems: Problems) -> str:
    kind = next((kind for start, kind in FILE_TYPES.items() if content.startswith(start)), "")
    if len(content) > MAX_FILE_MB * 2**20:
        problems.append(("file", _("The file is larger than %(size)d MB.") % {"size": MAX_FILE_MB}))
    elif not kind:
        problems.append(("file", _("The file must be a PDF, JPEG or PNG.")))
    return kind
