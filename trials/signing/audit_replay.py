"""Replays an inspection's audit chain and compares it with what is stored."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any

from standards.engine.problems import Invalid
from stations import audit
from stations.models import AuditChain, AuditEntry
from trials import holds, trail
from trials.assignment import teams
from trials.entry import attachments, papers
from trials.equipment import waiting
from trials.models import Inspection, Result, State


def inspection_findings(inspection: Inspection) -> list[str]:
    """Each thing that was changed, added or removed behind the application's back. Hold the inspection's lock."""
    chain = AuditChain.objects.filter(key=inspection.chain_key).first()
    if chain is None:
        return [f"{inspection.chain_key}: the whole audit chain was removed"]
    entries = list(chain.entries.order_by("position"))
    findings = list(audit.breaks(chain, entries))
    try:
        for check in (
            _readings,
            _facts,
            _result,
            attachments.findings,
            teams.findings,
            papers.findings,
            holds.findings,
        ):
            findings += (f"{chain} ({inspection.number}): {finding}" for finding in check(inspection, entries))
    except (Invalid, LookupError, TypeError, ValueError, AttributeError) as error:
        findings.append(f"{chain} ({inspection.number}): stored data is unreadable: {error!r}")
    return findings


def _readings(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    logged = {}
    for entry in entries:
        # A value that was moved keeps its first writer.
        authors, revision = entry.data.get("authors", {}), entry.data["revision"]
        for write_id, *cell, _old, new, reason in entry.data.get("readings", ()):
            logged[write_id] = (*cell, new, reason, revision, authors.get(write_id, entry.actor_id), entry.at)
    columns = ("sample", "sheet", "row", "column", "value", "reason", "revision", "author", "at")
    stored = {str(row[0]): row[1:] for row in inspection.readings.order_by("pk").values_list("write_id", *columns)}
    for write_id, reading in stored.items():
        if write_id not in logged:
            yield f"reading {_place(reading)} = {reading[4]!r} was added"
        elif reading != (original := logged[write_id]):
            pairs = zip(columns, original, reading, strict=True)
            changes = ", ".join(f"{name} from {old!r} to {new!r}" for name, old, new in pairs if old != new)
            yield f"reading {_place(original)} was changed: {changes}"
    for write_id, original in logged.items():
        if write_id not in stored:
            yield f"reading {_place(original)} = {original[4]!r} was removed"
    if stored.keys() == logged.keys() and list(stored) != list(logged):
        yield "the order of the readings was changed"


def _place(reading: Sequence[Any]) -> str:
    return "sample {} {}[{}].{}".format(*reading[:4])


def _facts(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    logged: dict[str, Any] = {}
    for entry in entries:
        logged |= {name: new for name, (_old, new) in entry.data.get("changes", {}).items()}
        if logged.get("manufacturer"):
            logged["manufacturer"] = trail.company_after(entry, logged["manufacturer"])
        logged["revision"] = entry.data["revision"]
    stored = {**trail.facts(inspection), "revision": inspection.revision}
    for name, (old, new) in audit.differences(logged, stored).items():
        yield f"{name} was changed from {old!r} to {new!r}"


def _result(inspection: Inspection, entries: Sequence[AuditEntry]) -> Iterator[str]:
    submissions = [entry.data for entry in entries if entry.action == "submitted"]
    if not submissions or inspection.state in (State.DRAFT, State.VOID):
        return
    result = Result.objects.filter(pk=inspection.pk).first()
    digests = [entry.data["result"] for entry in entries if entry.action in ("submitted", waiting.ACTION)]
    if result is None or hashlib.sha256(result.payload.encode()).hexdigest() != digests[-1]:
        yield "the submitted result was changed or removed"
    if inspection.verdict != submissions[-1]["verdict"]:
        yield f"verdict was changed from {submissions[-1]['verdict']!r} to {inspection.verdict!r}"
