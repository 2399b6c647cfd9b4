"""Judging past inspections again under another edition. Their results, reports and audit trails are never touched."""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Case, Count, QuerySet, When
from django.utils import timezone
from django.utils.translation import gettext as _

from standards.engine.calculating import inspection as frames
from standards.engine.calculating.record import Record, parse_record
from standards.engine.explaining.comparison import carried_over, result_changes
from standards.engine.judging.judge import decide, evaluate
from standards.engine.pack.schema import Pack
from standards.engine.problems import Problem, RecordError
from standards.engine.text import Text
from standards.models import Edition
from standards.refusals import refusing
from stations import audit
from stations.access import STAFF, Role, require
from stations.errors import BadInput, Conflict
from stations.models import Job, User
from stations.operation import jobs
from trials.entry import records
from trials.judging import results
from trials.models import ImpactFinding, ImpactRun, Inspection, State

MAX_OPEN_RUNS = 2
MAX_REASONS = 20
_REPORT_EVERY_S = 1
_BATCH = 100
_NO_SUCH_KIND = Text("此版本没有“{kind}”这一检验类别。", "This edition has no such kind of inspection: {kind}.")

Effect = ImpactFinding.Effect


@dataclass(frozen=True)
class Trial:
    """`official` is the inspection's own result, if the record came from one; `changes` say how the two differ."""

    result: dict[str, Any]
    official: Mapping[str, Any] | None
    changes: list[Text]
    record: Record | None = None
    inspection: Inspection | None = None


def try_record(user: User, edition: Edition, record: Any) -> Trial:
    """Judge a record under any edition, published or not. Nothing is stored."""
    require(user, *STAFF)
    with refusing():
        parsed = parse_record(edition.pack, record)
        return Trial(evaluate(edition.pack, parsed), None, [], parsed)


def try_inspection(user: User, edition: Edition, inspection: Inspection) -> Trial:
    if inspection.edition.key != edition.key:
        raise BadInput([("inspection", _("It is of another standard."))])
    require(user, *STAFF)
    with refusing():
        record = _carried_over(inspection, edition.pack)
        result, official = evaluate(edition.pack, record), results.fresh(inspection) or results.compute(inspection)
    return Trial(result, official, result_changes(inspection.pack, official, edition.pack, result), record, inspection)


def _carried_over(inspection: Inspection, pack: Pack) -> Record:
    if inspection.kind not in pack.offered_kinds:
        raise RecordError([Problem("", _NO_SUCH_KIND.format(kind=inspection.pack.kind(inspection.kind).label))])
    return parse_record(pack, carried_over(inspection.pack, records.assemble(inspection).record, pack))


def start(user: User, edition_id: int) -> ImpactRun:
    """Asking again while a run is going on gives that run."""
    with transaction.atomic():
        audit.lock(audit.station_key(user.station_id), user.station_id)
        edition = Edition.objects.get_for(user, pk=edition_id)
        require(user, Role.SUPERVISOR, Role.ADMIN)
        going_on = ImpactRun.objects.visible_to(user).filter(finished_at=None, job__state__in=jobs.OPEN)
        if run := going_on.filter(edition=edition).first():
            return run
        if going_on.count() >= MAX_OPEN_RUNS:
            raise Conflict(_("Other impact runs are going on. Try again when one has finished."), code="busy")
        run = ImpactRun.objects.create(station=user.station, edition=edition, created_by=user)
        run.job = jobs.enqueue(judge_again, user.station_id, run=run.pk)
        run.save(update_fields=["job"])
    return run


def counts(run: ImpactRun) -> dict[str, int]:
    return dict.fromkeys(Effect.values, 0) | dict(run.findings.values_list("effect").annotate(Count("pk")))


def changed(run: ImpactRun) -> QuerySet[ImpactFinding]:
    """Changed verdicts first, then records that do not fit, then changed items."""
    findings = run.findings.exclude(effect=Effect.NONE).select_related("inspection__manufacturer")
    rank = Case(*(When(effect=effect, then=position) for position, effect in enumerate(Effect)))
    return findings.order_by(rank, "-inspection__sequence")


@jobs.named("judge_again", formerly="trials.impact.judge_again")
def judge_again(job: Job) -> None:
    """Findings are saved as they are made, so a second attempt carries on where the first one stopped."""
    this = ImpactRun.objects.filter(pk=job.arguments["run"], finished_at=None)
    if (run := this.first()) is None:
        return
    past = Inspection.objects.filter(
        station=run.station_id, edition__key=run.edition.key, state=State.APPROVED, approved_at__lte=run.created_at
    )
    done = set(run.findings.values_list("inspection", flat=True))
    waiting = [pk for pk in past.values_list("pk", flat=True) if pk not in done]
    total, reported = len(done) + len(waiting), time.monotonic()
    for first in range(0, len(waiting), _BATCH):
        batch = past.filter(pk__in=waiting[first : first + _BATCH]).prefetch_related("samples")
        findings = []
        for inspection in batch.select_related("edition", "manufacturer").defer("edition__source"):
            findings.append(_finding(run, inspection, run.edition.pack))
            if time.monotonic() - reported > _REPORT_EVERY_S:
                job.report_progress(len(done) + first + len(findings), total)
                reported = time.monotonic()
        with transaction.atomic():
            # Discarding the edition takes its runs with it.
            if not this.select_for_update().first():
                return
            ImpactFinding.objects.bulk_create(findings, ignore_conflicts=True)
    this.update(finished_at=timezone.now())


def _finding(run: ImpactRun, inspection: Inspection, pack: Pack) -> ImpactFinding:
    new_verdict = ""
    try:
        decided = decide(frames.Inspection(pack, _carried_over(inspection, pack)))
        official = results.fresh(inspection) or results.compute(inspection)
    except RecordError as error:
        effect = Effect.UNFIT
        reasons = [Text(problem.describe("zh"), problem.describe("en")) for problem in error.problems]
    else:
        reasons, new_verdict = result_changes(inspection.pack, official, pack, decided), decided["verdict"]
        effect = Effect.VERDICT if new_verdict != inspection.verdict else Effect.ITEMS if reasons else Effect.NONE
    return ImpactFinding(
        run=run,
        inspection_id=inspection.pk,
        effect=effect,
        verdict=inspection.verdict,
        new_verdict=new_verdict,
        reasons=[reason.as_dict() for reason in reasons[:MAX_REASONS]],
    )
