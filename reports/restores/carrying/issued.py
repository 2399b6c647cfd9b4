"""Reports: those that have gone out of force, and those that are lost but in people's hands."""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext_noop

from reports import public
from reports.models import Document, DocumentKind, Report, StoredSnapshot
from reports.restores import endings
from reports.restores.models import LostDocument, LostReport
from reports.restores.newer import Newer, Since
from reports.snapshots import Snapshot
from standards.engine.problems import Invalid
from standards.models import Edition
from stations.models import Station

COPIED = (
    *("inspection_id", "token", "year", "serial", "number", "issued_on"),
    *("kind", "kind_label", "verdict", "model", "maker"),
)
STANDING = ("status", "ended_on", "withdrawal_reason")


def carry(since: Since) -> None:
    newer = since.newer
    successors = _successors(newer)
    standing: dict[UUID, Report | LostReport] = {}
    for model in (Report, LostReport):
        standing |= model.objects.filter(station=since.station, status="valid").in_bulk()
    theirs: list[Report | LostReport] = [*since.rows(Report), *since.rows(LostReport)]
    for report in theirs:
        if not report.is_valid and (ours := standing.get(report.pk)):
            successor = report.successor_number if isinstance(report, LostReport) else successors.get(report.pk, "")
            _end(since, ours, report, successor)
    numbers = set(Report.objects.filter(station=since.station).values_list("number", flat=True))
    for lost in remember_lost(newer, since.station.pk, since.station):
        message = gettext_noop("Report %(number)s of %(day)s on %(model)s. Its QR code still gives its standing.")
        if lost.number in numbers:
            message = gettext_noop("Report %(number)s of %(day)s on %(model)s. Another report has the same number.")
        since.lost(message, number=lost.number, day=lost.issued_on, model=f"{lost.maker} {lost.model}".strip())


def remember_lost(newer: Newer, station_id: int | None, station: Station | None) -> list[LostReport]:
    """Keep what their QR codes must answer. Returns those that are lost only now."""
    here = {*Report.objects.values_list("pk", flat=True), *LostReport.objects.values_list("pk", flat=True)}
    for earlier in newer.rows(LostReport):
        if earlier.station_id == station_id and earlier.pk not in here:
            earlier.station = station
            earlier.save(force_insert=True)
    missing = {one.pk: one for one in newer.rows(Report) if one.station_id == station_id and one.pk not in here}
    certified = {one.report_id for one in newer.rows(Document) if one.kind == DocumentKind.CERTIFICATE}
    printed, successors = dict(_printed(newer, set(missing))), _successors(newer)
    return LostReport.objects.bulk_create(
        LostReport(
            id=pk,
            station=station,
            has_certificate=pk in certified,
            printed=printed.get(pk) or _unread(report, station),
            successor_number=successors.get(pk, ""),
            **{name: getattr(report, name) for name in (*COPIED, *STANDING)},
        )
        for pk, report in sorted(missing.items(), key=lambda item: (item[1].year, item[1].serial))
    )


def remember_documents(newer: Newer) -> None:
    """Also of reports in the backup: one that is rendered again has other bytes."""
    known = {
        *Document.objects.values_list("report", "digest"),
        *LostDocument.objects.values_list("report_id", "sha256"),
    }
    theirs = {(one.report_id, one.digest) for one in newer.rows(Document) if one.digest}
    theirs |= {(one.report_id, one.sha256) for one in newer.rows(LostDocument)}
    LostDocument.objects.bulk_create(LostDocument(report_id=pk, sha256=digest) for pk, digest in theirs - known)


def _end(since: Since, ours: Report | LostReport, newer: Report | LostReport, successor: str) -> None:
    day = newer.ended_on or since.station.today()
    if newer.status == "withdrawn":
        original = since.last(["withdrawn"], lambda data: data["report"] == str(ours.pk), _chain(newer))
        endings.withdraw(None, ours, day, newer.withdrawal_reason, note=since.reason(original, with_reason=False))
        since.carried(gettext_noop("Report %(number)s stays withdrawn."), number=ours.number)
    else:
        endings.supersede(None, ours, day, successor or "?", since.reason(None))
        message = gettext_noop("Report %(number)s stays superseded, by %(successor)s.")
        since.carried(message, number=ours.number, successor=successor or "?")


def _chain(report: Report | LostReport) -> str:
    return f"inspection:{report.inspection_id}"


def _successors(newer: Newer) -> dict[UUID, str]:
    found = {one.replaces_id: one.number for one in newer.rows(Report) if one.replaces_id}
    entries = (entry for chain in newer.news.values() for entry in chain if entry.action == "superseded")
    return found | {UUID(entry.data["report"]): entry.data["successor"] for entry in entries}


def _printed(newer: Newer, wanted: set[UUID]) -> Iterator[tuple[UUID, dict[str, Any]]]:
    editions = {one.digest: one for one in newer.rows(Edition)}
    for stored in newer.trace.rows(StoredSnapshot) if wanted else ():
        if stored.report_id in wanted:
            with suppress(LookupError, TypeError, ValueError, Invalid):
                snapshot, facts = Snapshot(**json.loads(stored.payload)), {}
                snapshot.pack = editions[snapshot.edition["digest"]].pack
                for language, _name in settings.LANGUAGES:
                    with translation.override(language):
                        facts[language] = public.printed_facts(snapshot)
                yield stored.report_id, facts


def _unread(report: Report, station: Station | None) -> dict[str, Any]:
    """For a report whose snapshot is damaged."""
    facts = {
        "station": station.name if station else "",
        "product": "",
        "serials": list(filter(None, report.serials.split(", "))),
        "basis": "",
        "demo": bool(station and station.is_demo),
    }
    return {language: facts for language, _name in settings.LANGUAGES}
