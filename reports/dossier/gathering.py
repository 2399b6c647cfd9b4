"""All that a dossier takes from the database, read at one point of the inspection's history."""

import datetime as dt
import json
from dataclasses import dataclass
from functools import cached_property
from uuid import UUID

from django.utils import timezone
from django.utils.translation import gettext as _

from reports.dossier import layout
from reports.dossier.chain import Data, Replay
from reports.models import CHINESE, Document, Report, StoredSnapshot
from standards.engine.numbers import exactjson
from stations.access import STAFF, require
from stations.errors import Conflict
from stations.models import AuditChain, AuditEntry, Calibration, User
from trials.entry import records
from trials.entry.attachments import EXTENSIONS
from trials.judging import results
from trials.models import Inspection, InspectionRequest, Objection, Paper, Result

ATTEMPTS = 3


@dataclass(frozen=True)
class Certificate:
    instrument: Data
    facts: Data
    # Empty if the register has no copy of it.
    path: str
    cancelled_reason: str


@dataclass
class Gathered:
    inspection: Inspection
    made_by: User
    made_at: dt.datetime
    chain: AuditChain
    entries: list[AuditEntry]
    record: str
    result: str
    # By the report's id.
    snapshots: dict[str, str]
    requests: list[InspectionRequest]
    objections: list[Objection]
    objections_papers: list[Paper]

    @cached_property
    def replay(self) -> Replay:
        return Replay(self.entries)

    @cached_property
    def objection_files(self) -> dict[str, Paper]:
        """By path."""
        rows = {str(paper.pk): paper for paper in self.objections_papers}
        return {path: rows[facts["id"]] for path, facts in layout.of_objections(self.replay) if facts["id"] in rows}

    @cached_property
    def certificates(self) -> list[Certificate]:
        signed = [json.loads(self.snapshots[pk])["result"] for pk in self.replay.issues if pk in self.snapshots]
        register = Calibration.objects.filter(instrument__station=self.inspection.station_id)
        found = []
        for stem, tool, paper in layout.certificates([*signed, json.loads(self.result)]):
            same = register.filter(instrument__code=tool["code"], number=paper["number"])
            # One that was cancelled and entered again as it was is in force.
            row = same.filter(file_digest=paper["file_digest"]).order_by("cancelled_reason").first()
            path = paper["file_digest"] and f"{stem}.{EXTENSIONS.get(row.file_type if row else '', 'pdf')}"
            found.append(Certificate(tool, paper, path, row.cancelled_reason if row else ""))
        return found


def awaited_report(inspection: Inspection) -> Report | None:
    """A report whose PDFs a worker is still making. Without them a dossier would prove nothing."""
    waiting = Document.objects.filter(report__inspection=inspection, language=CHINESE, digest="")
    return next((document.report for document in waiting if document.job and not document.has_failed), None)


def gather(user: User, inspection_id: UUID | str) -> Gathered:
    """It takes no lock, which on SQLite would stop the whole station, but reads again if the chain grew meanwhile."""
    chains = AuditChain.objects.filter(key=Inspection.objects.get_for(user, pk=inspection_id).chain_key)
    require(user, *STAFF)
    for _attempt in range(ATTEMPTS):
        chain = chains.get()
        gathered = _read(user, Inspection.objects.get(pk=inspection_id), chain)
        if chains.get().head == chain.head:
            return gathered
    raise Conflict(_("This inspection is being changed just now. Try again in a moment."), code="stale_revision")


def _read(user: User, inspection: Inspection, chain: AuditChain) -> Gathered:
    stored = Result.objects.filter(pk=inspection.pk, revision=inspection.revision).first()
    snapshots = StoredSnapshot.objects.filter(report__inspection=inspection)
    # What a company wrote while the inspection was wrongly filed under it is not this manufacturer's to see.
    own = {"manufacturer": inspection.manufacturer_id}
    return Gathered(
        inspection=inspection,
        made_by=user,
        made_at=timezone.now(),
        chain=chain,
        entries=list(chain.entries.order_by("position")),
        record=exactjson.dumps(records.assemble(inspection).record, indent=1),
        result=stored.payload if stored else json.dumps(results.compute(inspection), ensure_ascii=False),
        snapshots={str(snapshot.pk): snapshot.payload for snapshot in snapshots},
        requests=list(inspection.requests.filter(**own).order_by("pk")),
        objections=list(inspection.objections.filter(**own).order_by("pk")),
        objections_papers=list(inspection.papers.filter(objection__in=inspection.objections.filter(**own))),
    )
