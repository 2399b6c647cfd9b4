"""Importing files: upload, preview, correct, confirm. An import is all or nothing, and its file is kept."""

import hashlib
import json
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import IO, Any
from uuid import UUID

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from standards import json_input
from standards.editions import current_edition
from standards.engine.calculating.record import FORMAT
from standards.engine.text import Text
from standards.refusals import local
from stations import files, memory
from stations.access import Role, require
from stations.errors import BadInput, Conflict, Refused, TooLarge
from stations.models import AuditEntry, Job, User
from stations.operation import jobs
from stations.printable import require_text
from trials import trail
from trials.entry import inspections, readings
from trials.importing import decisions, import_plans, layouts, machines
from trials.importing.decisions import MACHINES, Decision
from trials.importing.import_changes import Changes, changes_of
from trials.importing.import_plans import Plan
from trials.importing.spreadsheets import opening, workbook_layout
from trials.importing.spreadsheets.choices import IGNORE, MOST_CHOICES, READ, Choices, choice_problems
from trials.importing.spreadsheets.findings import NOWHERE
from trials.importing.spreadsheets.grids import MAX_FILE_BYTES, Progress, no_progress
from trials.judging import company_notes
from trials.models import Import, Inspection, State

ACTION = "imported"
# A file that unpacks to more than this is left to a job.
AT_ONCE_BYTES = 1_000_000
# The memory that a byte of a file may come to take while it is read.
_GROWTH = 100

Status = Import.State


def upload(
    user: User, inspection_id: UUID | str, name: str, file: IO[bytes], *, asks: bool = False, **target: Any
) -> Import:
    """Keep a file and preview it. `target` is what `correct` takes. Nothing reaches the inspection yet.

    With `asks`, a machine that neither the target nor the file names is a question of the preview, and no refusal.
    """
    inspection = Inspection.objects.get_for(user, pk=inspection_id)
    require(user, Role.TECHNICIAN)
    trail.require_draft(inspection)
    new = Import(inspection=inspection, seeks_layout=True)
    aim(new, inspection, **target)
    pending = _receive(user, new, name, file)
    if target.get("sheet") and not asks and machines.UNCHOSEN in (d["id"] for d in pending.preview.get("doubts", ())):
        pending.delete()
        raise BadInput([("sample", _("Choose the machine that these readings are of."))])
    return pending


def start_inspection(user: User, name: str, file: IO[bytes]) -> Import:
    """Make a draft from a JSON record or a workbook. It replaces nothing, so it needs no confirming."""
    require(user, Role.TECHNICIAN)
    return _receive(user, Import(), name, file)


def restart_inspection(
    user: User, import_id: UUID | str, steps_for: Callable[[Import], list[Decision]], turn: int | None = None
) -> Import:
    """Try a workbook that made no inspection again, with its doubts answered."""
    with transaction.atomic():
        pending = Import.objects.select_for_update().get_for(user, pk=import_id)
        require(user, Role.TECHNICIAN)
        if pending.inspection_id or pending.state != Status.REFUSED or turn not in (None, pending.turn):
            raise stale()
        pending.decisions += steps_for(pending)
        pending.mapping = decisions.mapping_from(pending.decisions)
        _ask(user, pending, Status.READING)
    return _worked_on(pending)


def correct(user: User, import_id: UUID | str, **target: Any) -> Import:
    """Read the file again with another `sheet`, `sample`, `keep`, `mapping` or `layout`. What is not given stays."""
    return revise(user, import_id, lambda pending, inspection: aim(pending, inspection, **target))


def revise(
    user: User, import_id: UUID | str, edit: Callable[[Import, Inspection], None], turn: int | None = None
) -> Import:
    """Edit an import under its lock, and read its file again. With `turn`, only if that is still its preview's."""
    with transaction.atomic():
        pending, inspection = _lock_pending(user, import_id)
        if turn not in (None, pending.turn):
            raise stale()
        edit(pending, inspection)
        _ask(user, pending, Status.READING)
    return _worked_on(pending)


def aim(pending: Import, inspection: Inspection, **target: Any) -> None:
    """Another sheet begins afresh, except for the machine. `layout=False` does without a remembered one."""
    sheets, count, name = inspection.pack.sheets, inspection.samples.count(), target.get("sheet", pending.sheet)
    if name and name not in sheets:
        raise BadInput([("sheet", _("This standard has no such sheet."))])
    sheet = sheets.get(name)
    steps = decisions.of(pending, sheet)
    if name != pending.sheet:
        if not pending.sample or (pending.sheet and sheet and sheet.shared):
            pending.sample = None
        pending.seeks_layout = pending.seeks_layout or not pending._state.adding
        pending.sheet, pending.keep, pending.layout, steps = name, False, {}, []
    sample = target.get("sample", pending.sample)
    if sheet and sample is None:
        sample = import_plans.only_sample(sheet.shared, count)
    if sheet and sample is not None and not (0 if sheet.shared else 1) <= sample <= count:
        raise BadInput([("sample", _("Choose the machine that these readings are of."))])
    pending.sample = sample if sheet or (sample and 0 < sample <= count) else None
    pending.keep = bool(target.get("keep", pending.keep))
    if target.get("mapping") is not None:
        _check(pending, inspection, target["mapping"])
        steps = decisions.spelt_out(sheet, {k: v for k, v in target["mapping"].items() if v}, whole=True)
    if target.get("mapping") is not None or target.get("layout") is False:
        pending.seeks_layout, pending.layout = False, {}
        steps = [step for step in steps if not step.get("remembered")]
    elif target.get("layout") and not steps:
        pending.seeks_layout = True
    decide(pending, inspection, steps)


def decide(pending: Import, inspection: Inspection, steps: list[Decision]) -> None:
    if len(steps) > MOST_CHOICES:
        raise BadInput([("mapping", _("At most %(count)d corrections can be made.") % {"count": MOST_CHOICES})])
    mapping = decisions.mapping_from(steps)
    _check(pending, inspection, mapping)
    pending.decisions, pending.mapping = steps, mapping


def confirm(
    user: User,
    import_id: UUID | str,
    *,
    reason: str = "",
    fingerprint: str = "",
    confirmed: Collection[str] | None = None,
    remember: bool = False,
) -> Import:
    """Import what the preview showed. With its `fingerprint`, refuse if it has been worked out again since.

    `confirmed`, if given, must hold the id of every assumption. Without it they are logged as not confirmed.
    """
    with transaction.atomic():
        earlier = Import.objects.select_for_update().get_for(user, pk=import_id)
        require(user, Role.TECHNICIAN)
        if earlier.state == Status.DONE or (earlier.state == Status.IMPORTING and earlier.is_busy):
            return earlier
        pending, inspection = _lock_pending(user, import_id)
        if pending.state not in (Status.READY, Status.IMPORTING):
            raise Conflict(
                _("Only a file that has been read without problems can be imported."),
                code="wrong_state",
                problems=_causes(pending.preview["problems"] if pending.state == Status.REFUSED else ()),
            )
        if fingerprint not in ("", pending.preview["fingerprint"]):
            raise stale()
        assumed = pending.preview.get("assumptions", ())
        if confirmed is not None and (open_ones := [each for each in assumed if each["id"] not in confirmed]):
            message = _("Confirm or change what was assumed, and then import.")
            raise Refused(message, code="unconfirmed", problems=_causes(open_ones))
        pending.confirmed = [] if confirmed is None else [each["id"] for each in assumed]
        pending.remembers = remember
        pending.reason = require_text("reason", reason, required=needs_reason(pending, inspection))
        _ask(user, pending, Status.IMPORTING)
    if _worked_on(pending).state in (Status.READY, Status.REFUSED):
        raise stale()
    return pending


def stale() -> Conflict:
    return Conflict(_("The preview has changed. Please look at it again."), code="stale_preview")


def needs_reason(pending: Import, inspection: Inspection) -> bool:
    overwrites = pending.preview.get("overwritten") or pending.preview.get("setup")
    return inspection.submitted_revision > 0 and bool(overwrites)


@jobs.named("import_file", formerly="trials.imports.import_file")
def import_file(job: Job) -> None:
    work_on(job.arguments["id"], job.arguments["turn"], lambda share: job.report_progress(int(100 * share), 100))


def work_on(import_id: UUID | str, turn: int, progress: Progress = no_progress) -> None:
    """Do what an import is waiting for. Safe to run twice: only the run that finds it still waiting counts."""
    waiting = Import.objects.filter(pk=import_id, turn=turn, state__in=(Status.READING, Status.IMPORTING))
    if (pending := waiting.first()) is None:
        return
    content = files.read(pending.sha256)
    room_bytes = _GROWTH * opening.unpacked_size(content)
    with memory.room_for(room_bytes), memory.building_much(), translation.override(pending.language):
        if pending.inspection is None:
            _make_inspection(pending, content, progress)
        else:
            _fill_inspection(pending, pending.inspection, content, progress)


def findings() -> Iterator[str]:
    """Source files that are not what the audit log says was imported."""
    for entry in AuditEntry.objects.filter(action=ACTION).iterator(chunk_size=10):
        source = _logged_source(entry)
        if not re.fullmatch("[0-9a-f]{64}", source) or not files.is_intact(source):
            yield f"{entry}: the imported file {source} is missing or was changed"


def _logged_source(entry: AuditEntry) -> str:
    try:
        return str(entry.data["sha256"])
    except (ValueError, LookupError, TypeError):
        return ""


def _causes(remarks: Collection[Mapping[str, Any]]) -> list[tuple[str, str]]:
    return [(local(Text(**each["place"])), local(Text(**each["message"]))) for each in remarks]


def _check(pending: Import, inspection: Inspection, mapping: Mapping[str, Any]) -> None:
    sheets, choices = inspection.pack.sheets, decisions.choices_in(mapping)
    if (sheet := sheets.get(pending.sheet)) is None:
        # A workbook takes only the choices that are the same for every sheet.
        sheet = next(iter(sheets.values()))
        plain = {name: getattr(choices, name) for name in ("encoding", "decimal", "dates", "cells", "worksheets")}
        lines = {
            name: {key: role for key, role in getattr(choices, name).items() if role in (IGNORE, READ)}
            for name in ("columns", "rows")
        }
        choices = Choices(**plain | lines)
    problems = [(f"mapping.{place}", local(cause)) for place, cause in choice_problems(sheet, choices)]
    if named := mapping.get(MACHINES):
        allowed = {IGNORE, *map(str, range(0 if sheet.shared else 1, inspection.samples.count() + 1))}
        if not set(named.values()) <= allowed:
            problems.append((f"mapping.{MACHINES}", _("Choose the machine that these readings are of.")))
    if problems:
        raise BadInput(problems)


def _receive(user: User, new: Import, name: str, file: IO[bytes]) -> Import:
    content = file.read(MAX_FILE_BYTES + 1)
    if len(content) > MAX_FILE_BYTES:
        raise TooLarge(local(opening.TOO_LARGE), problems=[("file", local(opening.TOO_LARGE))])
    new.station, new.sha256, new.size = user.station, files.store(content), len(content)
    new.name = "".join(filter(str.isprintable, name))[-200:] or "file"
    with transaction.atomic():
        _ask(user, new, Status.READING)
    return _worked_on(new)


def _lock_pending(user: User, import_id: UUID | str) -> tuple[Import, Inspection]:
    pending = Import.objects.select_for_update().get_for(user, pk=import_id)
    require(user, Role.TECHNICIAN)
    if (
        pending.inspection is None
        or pending.state == Status.DONE
        or (pending.state == Status.IMPORTING and pending.is_busy)
    ):
        raise Conflict(_("This import cannot be changed any more. Upload the file again."), code="wrong_state")
    trail.require_draft(pending.inspection)
    return pending, pending.inspection


def _ask(user: User, pending: Import, state: Status) -> None:
    pending.user, pending.language, pending.state = user, translation.get_language() or "zh-hans", state
    pending.turn += 1
    pending.job = None
    if opening.unpacked_size(files.read(pending.sha256)) > AT_ONCE_BYTES:
        pending.job = jobs.enqueue(import_file, user.station_id, id=str(pending.pk), turn=pending.turn)
    pending.save()


def _worked_on(pending: Import) -> Import:
    if pending.job is None:
        try:
            work_on(pending.pk, pending.turn)
        except Exception:
            # Else it would wait for ever. The job tries again, and shows among the failed ones if it cannot.
            with transaction.atomic():
                job = jobs.enqueue(import_file, pending.station_id, id=str(pending.pk), turn=pending.turn)
                Import.objects.filter(pk=pending.pk, turn=pending.turn).update(job=job)
            raise
    pending.refresh_from_db()
    return pending


def _claim(pending: Import) -> bool:
    """Inside a transaction: whether the import still waits for this very work."""
    same = Import.objects.select_for_update().filter(pk=pending.pk, turn=pending.turn, state=pending.state)
    return same.values_list("pk").first() is not None


def _conclude(pending: Import, plan: Plan, state: Status) -> None:
    if state == Status.DONE and plan.positions:
        samples = set(plan.positions.values())
        pending.sample = samples.pop() if len(samples) == 1 else None
    Import.objects.filter(pk=pending.pk, turn=pending.turn, state=pending.state).update(
        state=Status.REFUSED if plan.findings.problems else state,
        preview=plan.preview(),
        picture=plan.picture(pending.picture),
        seeks_layout=False,
        **{
            name: getattr(pending, name) for name in ("inspection", "sheet", "sample", "mapping", "decisions", "layout")
        },
    )


def _fill_inspection(pending: Import, inspection: Inspection, content: bytes, progress: Progress) -> None:
    is_preview = pending.state == Status.READING
    plan = import_plans.plan_for(
        pending, inspection, content, lambda share: progress(share * (0.8 if is_preview else 0.4))
    )
    if is_preview:
        plan.compare(inspection, pending.keep)
        _conclude(pending, plan, Status.READY)
        return
    progress(0.5)
    try:
        with transaction.atomic():
            if _claim(pending):
                _conclude(pending, plan, _apply(pending, plan, inspection))
    except Refused as refusal:
        is_reason = [place for place, _cause in refusal.problems] == ["reason"]
        if is_reason:
            plan.findings.note(NOWHERE, Text(refusal.message, refusal.message))
        else:
            plan.refuse(refusal)
        _conclude(pending, plan, Status.READY)


def _apply(pending: Import, plan: Plan, as_read: Inspection) -> Status:
    user = pending.user
    inspection = trail.lock(user, as_read.pk, Role.TECHNICIAN)
    trail.require_draft(inspection)
    if inspection.edition_id != as_read.edition_id:
        raise Conflict(_("The preview has changed. Please look at it again."))
    plan.compare(inspection, pending.keep)
    if plan.findings.problems or not plan.is_as_shown(pending.preview):
        note = Text(
            "预览之后读数有变动，因此尚未导入。请核对后再次确认。",
            "Readings have changed since the preview, so nothing was imported. Check this one, and confirm again.",
        )
        plan.findings.note(NOWHERE, note)
        return Status.READY
    if plan.setup_changes:
        inspection = inspections.change_setup(user, inspection.pk, plan.new_setup, reason=pending.reason)
    _write(pending, inspection, plan, always=bool(plan.setup_changes))
    layouts.remember(pending, inspection.pack.key, plan.read)
    return Status.DONE


def _write(pending: Import, inspection: Inspection, plan: Plan, always: bool) -> None:
    """With `always`, the file is logged even if it changes no reading."""
    steps = decisions.of(pending, inspection.pack.sheets.get(pending.sheet))
    understanding = {
        "mapping": pending.mapping,
        "layout": pending.layout.get("name"),
        "decided": [{key: step[key] for key in ("question", "said", "remembered") if key in step} for step in steps],
        "assumed": [
            {"id": each.id, "said": each.message.as_dict(), "confirmed": each.id in pending.confirmed}
            for each in plan.findings.assumptions
        ],
    }
    source = {"subject": pending.name, "sha256": pending.sha256, "import": str(pending.pk)}
    source |= {key: value for key, value in understanding.items() if value}
    values = plan.changes.values
    changed = readings.set_all(pending.user, inspection, values, action=ACTION, reason=pending.reason, data=source)
    if always and not changed:
        trail.record(inspection, pending.user, ACTION, source, reason=pending.reason)


def _make_inspection(pending: Import, content: bytes, progress: Progress) -> None:
    plan = Plan()
    try:
        record = _record_in(pending, content, plan, lambda share: progress(share / 2))
        if not plan.findings.problems:
            with transaction.atomic():
                if _claim(pending):
                    pending.inspection = _create(pending, record, plan)
                    _conclude(pending, plan, Status.DONE)
    except Refused as refusal:
        plan.refuse(refusal)
    if plan.findings.problems:
        _conclude(pending, plan, Status.REFUSED)


def _record_in(pending: Import, content: bytes, plan: Plan, progress: Progress) -> Any:
    """A JSON record whole. Of a workbook, the record without readings, which go into `plan`."""
    if import_plans.is_record(content):
        return json_input.parse_json(content)
    advice = Text(
        "其他表格请先新建检验，再在“导入导出”中导入。",
        "For any other spreadsheet, make the inspection first, and use its “Import and export”.",
    )
    if not (book := import_plans.open_workbook(content, plan.findings, advice, progress)):
        return None
    pack = current_edition(pending.station_id, book.stated.get("standard", "")).pack
    plan.contents = book.read(pack, decisions.choices_in(pending.mapping), plan.findings)
    if plan.findings.problems:
        return None
    plan.changes = changes_of(pack, {}, plan.contents, revision=1, keep=False, whole=False)
    return workbook_layout.nested({"format": FORMAT, "standard": pack.key, **plan.contents.setup}, book.samples)


def _create(pending: Import, record: Any, plan: Plan) -> Inspection:
    """The same file with the same answers gives the same inspection again, unless that has been voided."""
    made = Import.objects.filter(station=pending.station_id, sha256=pending.sha256, state=Status.DONE)
    voided = made.filter(inspection__state=State.VOID).order_by().values("inspection").distinct().count()
    source = pending.sha256
    if pending.mapping:
        source = hashlib.sha256(json.dumps([source, pending.mapping], sort_keys=True).encode()).hexdigest()
    inspection = inspections.create(pending.user, record, request_key=f"file {source} {voided}")
    if made.filter(inspection=inspection).exists():
        plan.changes = Changes()
        plan.findings.note(
            NOWHERE, Text("此文件已导入过，未重复新建。", "This file has been imported before; nothing was added.")
        )
    else:
        _write(pending, inspection, plan, always=True)
        if told := company_notes.on_stored(inspection):
            plan.findings.note(NOWHERE, told.message)
    return inspection
