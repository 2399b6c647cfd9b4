from collections.abc import Iterator
from typing import Any

from django.core.management.base import CommandError
from django.db import transaction

from config.commands import OperatorCommand
from reports import verification as reports
from standards.models import Edition
from stations import audit
from stations.models import AuditChain
from trials.equipment import register_audit
from trials.importing import imports
from trials.models import Inspection
from trials.signing.audit_replay import inspection_findings


class Command(OperatorCommand):
    help = "Check the audit log against the stored data, and name whatever was changed behind the application's back."

    def handle(self, *args: Any, **options: Any) -> None:
        count = 0
        for check in (_editions, _stations, _inspections, register_audit.findings, imports.findings, reports.findings):
            for finding in check():
                self.stdout.write(finding)
                count += 1
        if count:
            raise CommandError(f"The log and the stored data disagree in {count} place(s).")
        self.stdout.write(f"The log and the stored data agree. Inspections checked: {Inspection.objects.count()}.")


def _editions() -> Iterator[str]:
    for edition in Edition.objects.defer(None).iterator():
        if Edition.digest_of(edition.source) != edition.digest:
            yield f"edition {edition}: its pack was changed"


def _stations() -> Iterator[str]:
    """A station's chain lists the inspections that it made, so that one cannot vanish together with its own chain."""
    for key in AuditChain.objects.filter(key__startswith="station:").values_list("key", flat=True):
        with transaction.atomic():
            chain = AuditChain.objects.select_for_update().get(key=key)
            entries = list(chain.entries.order_by("position"))
            stored = {
                str(pk) for pk in Inspection.objects.filter(station=chain.station_id).values_list("pk", flat=True)
            }
        if broken := list(audit.breaks(chain, entries)):
            yield from broken
            continue
        logged = {entry.data["inspection"] for entry in entries if entry.action == "inspection created"}
        yield from (f"inspection:{pk}: the whole inspection was removed" for pk in sorted(logged - stored))
        yield from (f"inspection:{pk}: the whole inspection was added" for pk in sorted(stored - logged))
    chains = AuditChain.objects.filter(key__startswith="station:").values("station")
    for station in (
        Inspection.objects.exclude(station__in=chains).order_by().values_list("station", flat=True).distinct()
    ):
        yield f"{audit.station_key(station)}: the whole audit chain was removed"


def _inspections() -> Iterator[str]:
    for pk in Inspection.objects.values_list("pk", flat=True):
        # Locked one at a time, so that the check can run while people work.
        with transaction.atomic():
            findings = inspection_findings(Inspection.objects.select_for_update().get(pk=pk))
        yield from findings
