"""A change of the register reaches the inspections that wait for a signature.

Only what their results say of instruments is judged again. The readings are locked, and the rest stays as submitted.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from standards.engine.text import Text, joined
from stations import audit, notices
from stations.access import Role
from stations.errors import Conflict
from stations.models import Calibration, Instrument
from trials import trail
from trials.entry import records
from trials.equipment import instrument_fitness
from trials.models import Inspection, Result, State

Data = dict[str, Any]

WAITING = (State.SUBMITTED, State.REVIEWED)
ACTION = "instruments judged again"
WARNING = "register_changed"
# On a deviation that the tester had not seen: the day on which it arose.
RAISED_ON = "raised_on"

_NAMING = ("name", "specification", "maker", "serial")
# Those that the register alone decides. Another release may judge the others otherwise, with no change to it.
_OF_THE_REGISTER = ("instrument_unknown", "instrument_uncalibrated", "instrument_retired")

_CHANGED = Text(
    "提交之后，仪器设备台账有变动，已于 {day} 重新核对，读数和判定结论未变。",
    "The register of instruments changed after submission, and was checked again on {day}. "
    "The readings and the verdict are the same.",
)
_ADDED = Text("{instrument}已登记入台账。", "{instrument} was added to the register.")
_CANCELLED = Text("{instrument}的校准证书 {number} 已注销。", "Certificate {number} of {instrument} was cancelled.")
_COVERED = Text(
    "{instrument}现依据校准证书 {number}（{calibrated_on} 至 {valid_until}）。",
    "{instrument} now rests on certificate {number}, {calibrated_on} to {valid_until}.",
)
_RESCALED = Text(
    "{instrument}的测量范围和准确度由 {old} 改为 {new}。",
    "The range and accuracy of {instrument} were changed from {old} to {new}.",
)
_RETIRED = Text("{instrument}已停用，最后使用日为 {day}。", "{instrument} was retired, with {day} as its last day.")
_REINSTATED = Text("{instrument}已恢复使用。", "{instrument} was put back into use.")
_TO_ACCEPT = Text("本结果现在含有提交时没有的偏离。", "The result now has a deviation that it lacked at submission.")
_REVIEW_LAPSED = Text(
    "因出现新的偏离，{name}当时的审核签字失效。", "That raised a new deviation, so an earlier review by {name} lapsed."
)


def catch_up(inspection: Inspection) -> None:
    """Call it before a result is shown for signing: release 1 changed the register without telling what waited."""
    if inspection.state in WAITING and (result := _stored(inspection)) and is_behind(inspection, result.data):
        with transaction.atomic():
            follow_register(Inspection.objects.select_for_update().get(pk=inspection.pk))
        inspection.refresh_from_db()


def is_behind(inspection: Inspection, result: Mapping[str, Any]) -> bool:
    return _news(inspection, result) is not None


def require_current(inspection: Inspection, result: Mapping[str, Any]) -> None:
    if is_behind(inspection, result):
        message = _("The register of instruments has changed since this result was worked out. Look at it again.")
        raise Conflict(message, code="stale_revision")


def has_followed(result: Mapping[str, Any]) -> bool:
    return any(warning["code"] == WARNING for warning in result["warnings"])


def follow_register(inspection: Inspection) -> None:
    """The caller holds its lock. A new revision turns away every signature that was meant for the old finding."""
    stored = _stored(inspection) if inspection.state in WAITING else None
    # A result that was tampered with must not gain a hash of its own: it stays unfit to sign.
    if stored is None or _digest(stored.payload) != _signed_digest(inspection):
        return
    if not (news := _news(inspection, stored.data)):
        return
    instruments, deviations = news
    before, now = trail.facts(inspection), timezone.now()
    result = _renamed(json.loads(stored.payload), instruments)
    # A corrected name or serial number changes no finding, so it troubles no signer.
    if _register_facts(*news) != _register_facts(result.get("instruments", []), result["deviations"]):
        inspection.revision = inspection.result_revision = result["revision"] = inspection.revision + 1
        _judge_again(inspection, result, instruments, deviations)
    inspection.changed_at = now
    inspection.save()
    payload = json.dumps(result, ensure_ascii=False)
    Result(inspection=inspection, revision=inspection.revision, payload=payload).save()
    earlier = stored.data.get("instruments", [])
    logged = {
        "subject": ", ".join(one["code"] for one in [one for one in instruments if one not in earlier] or instruments),
        "changes": audit.differences(before, trail.facts(inspection)),
        "result": _digest(payload),
    }
    trail.record(inspection, None, ACTION, logged, at=now)


def _signed_digest(inspection: Inspection) -> str | None:
    """Of the result that was last put to the signers."""
    entry = trail.last_entry(inspection, "submitted", ACTION)
    return entry.data["result"] if entry else None


def _stored(inspection: Inspection) -> Result | None:
    return Result.objects.filter(pk=inspection.pk, revision=inspection.revision).first()


def _digest(payload: str) -> str:
    return hashlib.sha256(payload.encode()).hexdigest()


def _news(inspection: Inspection, result: Mapping[str, Any]) -> tuple[list[Data], list[Data]] | None:
    """The instruments and their deviations as they are now, if the register is not as the result has it."""
    now = instrument_fitness.assess(inspection, records.assemble(inspection).record)
    return (
        None if _register_facts(*now) == _register_facts(result.get("instruments", []), result["deviations"]) else now
    )


def _register_facts(instruments: Sequence[Data], deviations: Sequence[Data]) -> tuple[Any, ...]:
    return (
        [[one[key] for key in ("code", *_NAMING, "scales", "certificates")] for one in instruments],
        {_key(one): _gist(one) for one in deviations if one["code"] in _OF_THE_REGISTER},
    )


def _gist(deviation: Mapping[str, Any]) -> list[str]:
    """The days or codes that it names. Its wording may differ between releases, which is no change of the register."""
    places = deviation["message"]["en"].rpartition(": ")[2]
    return [places] if deviation["code"] == "instrument_unknown" else re.findall(r"\d{4}-\d\d-\d\d", places)


def _key(deviation: Mapping[str, Any]) -> tuple[str, str]:
    return deviation["code"], deviation["subject"]


def _renamed(result: Data, instruments: Sequence[Data]) -> Data:
    by_code = {one["code"]: one for one in instruments}
    for old in result.get("instruments", []):
        code, new = old["code"], by_code.get(old["code"], old)
        for deviation in result["deviations"]:
            if deviation["code"] in instrument_fitness.CODES and deviation["subject"] == code:
                names = f"{code} {old['name']}", f"{code} {new['name']}"
                deviation["message"] = {key: text.replace(*names, 1) for key, text in deviation["message"].items()}
        old |= {name: new[name] for name in _NAMING}
    return result


def _judge_again(inspection: Inspection, result: Data, instruments: list[Data], deviations: list[Data]) -> None:
    today = inspection.station.today().isoformat()
    had = {_key(one): one for one in result["deviations"] if one["code"] in instrument_fitness.CODES}
    found = {_key(one): one for one in deviations}
    changes = list(_changes(inspection, result.get("instruments", []), instruments, had, found))
    has_lost = any(is_loss for _told, is_loss in changes)
    is_worse = False
    for deviation in deviations:
        old = had.get(_key(deviation))
        if old is None or (has_lost and old["message"]["en"] != deviation["message"]["en"]):
            deviation[RAISED_ON], is_worse = today, True
        elif RAISED_ON in old:
            deviation[RAISED_ON] = old[RAISED_ON]
    result["instruments"] = instruments
    standing = {_key(one): one for one in result["deviations"] if _key(one) in found or _key(one) not in had} | found
    result["deviations"] = list(standing.values())
    inspection.accepted_deviations = [one for one in inspection.accepted_deviations if _key(one) in standing]
    told = [text for text, _is_loss in changes]
    if is_worse:
        told += _lapse_review(inspection)
        _call_signers(inspection)
    # Good news needs no warning, unless it ends the story of an earlier one.
    if is_worse or has_lost or has_followed(result):
        _warn(result, told, today)


def _warn(result: Data, told: Sequence[Text], today: str) -> None:
    """One warning tells all that has happened, and speaks of a deviation only while there is one."""
    earlier = [Text(**one["events"]) for one in result["warnings"] if one["code"] == WARNING]
    events = joined([*earlier, *told], "", " ")
    sentences = [_CHANGED.format(day=today), events]
    if any(RAISED_ON in one for one in result["deviations"]):
        sentences.append(_TO_ACCEPT)
    message = joined(sentences, "", " ").as_dict()
    warning = {"code": WARNING, "subject": "instruments", "message": message, "events": events.as_dict()}
    result["warnings"] = [*(one for one in result["warnings"] if one["code"] != WARNING), warning]


def _changes(
    inspection: Inspection,
    before: Sequence[Data],
    after: Sequence[Data],
    had: Mapping[tuple[str, str], Data],
    found: Mapping[tuple[str, str], Data],
) -> Iterator[tuple[Text, bool]]:
    """Each in words, and whether it takes away something that the result rested on."""
    register = Instrument.objects.filter(station=inspection.station_id).prefetch_related("calibrations")
    rows = {one.code: one for one in register.filter(code__in=[one["code"] for one in after])}
    earlier = {one["code"]: one for one in before}
    for new in after:
        instrument = rows[new["code"]]
        if (old := earlier.get(instrument.code)) is None:
            yield _ADDED.format(instrument=instrument), False
            continue
        for paper in old["certificates"]:
            if not any(_is_the_same(paper, certificate) for certificate in instrument.certificates):
                yield _CANCELLED.format(instrument=instrument, number=paper["number"]), True
        for paper in new["certificates"]:
            if paper not in old["certificates"]:
                yield _COVERED.format(instrument=instrument, **paper), False
        if old["scales"] != new["scales"]:
            was, now = (f"{one['range']} {one['accuracy']}".strip() for one in (old, new))
            yield _RESCALED.format(instrument=instrument, old=was, new=now), True
        was_late, is_late = (side.get(("instrument_retired", instrument.code), {}) for side in (had, found))
        if instrument.retired_on and (was_late and _gist(was_late)) != (is_late and _gist(is_late)):
            yield _RETIRED.format(instrument=instrument, day=instrument.retired_on), bool(is_late)
        elif was_late and not is_late:
            yield _REINSTATED.format(instrument=instrument), False


def _is_the_same(paper: Data, certificate: Calibration) -> bool:
    return all(str(getattr(certificate, name)) == fact for name, fact in paper.items())


def _lapse_review(inspection: Inspection) -> list[Text]:
    """A reviewer signs for the deviations. The tester signed for the readings, which stand."""
    if (reviewer := inspection.reviewed_by) is None:
        return []
    inspection.state, inspection.accepted_deviations = State.SUBMITTED, []
    inspection.reviewed_by = inspection.reviewed_at = None
    return [_REVIEW_LAPSED.format(name=reviewer.name)]


def _call_signers(inspection: Inspection) -> None:
    signers = notices.staff(inspection.station_id, Role.SUPERVISOR).exclude(pk__in=trail.contributors(inspection))
    message = gettext_noop("%(inspection)s has a new deviation, since the register of instruments changed.")
    notices.notify(signers, message, f"/inspections/{inspection.pk}/result/", inspection=str(inspection))
