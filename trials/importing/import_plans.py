"""Reading an import's file, and setting it against the inspection as it stands: what a preview shows."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import chain, islice
from typing import Any

from standards.engine.numbers import exactjson
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from stations import companies, printable
from stations.errors import Refused
from trials.entry import cells, inspections, places, records, setup
from trials.importing import decisions, file_names, layouts, machines, pictures, questions
from trials.importing.import_changes import Changes, changes_of
from trials.importing.sources import Source
from trials.importing.spreadsheets import workbook_layout
from trials.importing.spreadsheets.choices import IGNORE, Choices
from trials.importing.spreadsheets.findings import NOWHERE, Answer, Doubt, Findings
from trials.importing.spreadsheets.grids import Grid, Progress
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.results import Machine, SheetRead
from trials.importing.spreadsheets.workbook_layout import REVISION, SETUP, SOURCE
from trials.importing.spreadsheets.workbook_reader import Contents, Workbook
from trials.judging import company_notes
from trials.models import Import, Inspection

# A sheet that the machines share is judged, and so counted, for each.
MAX_ROWS = 500_000
ROWS_SHOWN = 10
CHANGES_SHOWN = 200
_CELLS_TRIED_ON_EVERY_SHEET = 1500
_ROWS_HASHED_AT_ONCE = 1000


@dataclass
class Plan:
    findings: Findings = field(default_factory=Findings)
    contents: Contents = field(default_factory=Contents)
    worksheets: list[str] = field(default_factory=list)
    machines: list[str] = field(default_factory=list)
    # For a workbook that was downloaded filled from this very inspection: its revision then.
    downloaded_at: int | None = None
    changes: Changes = field(default_factory=Changes)
    # The old and new value of each path of the setup that would change.
    setup_changes: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    new_setup: dict[str, Any] = field(default_factory=dict)
    # The file as one sheet's; of a workbook, only its grids.
    read: SheetRead = field(default_factory=SheetRead)
    # By a machine's label in the file, the position that its rows go to.
    positions: dict[str, int] = field(default_factory=dict)
    mapping: Mapping[str, Any] = field(default_factory=dict)
    # The remembered layout that was applied.
    layout: Mapping[str, Any] = field(default_factory=dict)

    @property
    def fingerprint(self) -> str:
        """Of all that would be written, assumed and overwritten. An import goes ahead only if that was shown."""
        assumed = [assumption.id for assumption in self.findings.assumptions]
        digest = hashlib.sha256(json.dumps([self._overwriting, self.mapping, assumed], sort_keys=True).encode())
        digest.update(self._contents_digest)
        return digest.hexdigest()

    @cached_property
    def _contents_digest(self) -> bytes:
        """The contents do not change once the file is read."""
        digest = hashlib.sha256(repr(list(self.contents.singles.items())).encode())
        for key, numbered in self.contents.sheets.items():
            for start in range(0, len(numbered), _ROWS_HASHED_AT_ONCE):
                digest.update(repr((key, numbered[start : start + _ROWS_HASHED_AT_ONCE])).encode())
        return digest.digest()

    @property
    def _overwriting(self) -> str:
        lost = [[*cell, old, self.changes.values[cell]] for cell, old in self.changes.old.items()]
        return hashlib.sha256(exactjson.dumps([lost, self.setup_changes]).encode()).hexdigest()

    def is_as_shown(self, preview: Mapping[str, Any]) -> bool:
        if "doubts" in preview:
            return bool(self.fingerprint == preview["fingerprint"])
        # An earlier release's fingerprint is only of what would be overwritten.
        now = self.preview()
        is_same = all(now[key] == preview[key] for key in ("series", "first_rows"))
        return is_same and self._overwriting == preview["fingerprint"]

    def picture(self, earlier: Mapping[str, Any]) -> dict[str, Any]:
        read = self.read
        return pictures.picture_of(read.grids, read.roles, read.taken, self.findings, pictures.centre_of(earlier))

    def compare(self, inspection: Inspection, keep: bool) -> None:
        if self.findings.problems:
            return
        pack, current, is_whole = inspection.pack, records.current_cells(inspection), self.downloaded_at is not None
        self.changes = changes_of(pack, current, self.contents, revision=inspection.revision, keep=keep, whole=is_whole)
        if self.contents.setup:
            self._compare_setup(inspection, is_whole)
        samples = len(self.new_setup.get("samples", ())) or inspection.samples.count()
        for cell, value in self.changes.values.items():
            texts = (value if isinstance(value, str) else "") + ("" if cell.row.isascii() else cell.row)
            if texts and (fault := printable.fault(texts)):
                self.refuse(Refused("", problems=[(places.cell_label(pack, cell), fault)]))
        if _has_too_many_rows(pack, samples, current, self.changes.values):
            message = Text(
                "一次检验最多 {most:,} 行读数。", "An inspection may hold at most {most:,} rows of readings."
            )
            self.findings.problem(NOWHERE, message.format(most=MAX_ROWS))
        if self.changes.old and self.downloaded_at is not None and self.downloaded_at < inspection.revision:
            note = Text(
                "下载此工作簿之后，本检验又有改动。导入会撤销这些改动，请核对将被替换的读数。",
                "The inspection has changed since this workbook was downloaded, and importing it undoes that. "
                "Check what would be replaced.",
            )
            self.findings.note(NOWHERE, note)

    def _compare_setup(self, inspection: Inspection, is_whole: bool) -> None:
        old, given = workbook_layout.flat(inspections.outline(inspection)), self.contents.setup
        fixed = {path: old[path] for path in ("format", "standard", "kind")}
        if given.get("kind", inspection.kind) != inspection.kind:
            message = Text("此工作簿属于另一检验类别。", "This workbook is for another kind of inspection.")
            self.findings.problem(NOWHERE, message)
            return
        new = (given if is_whole else old | given) | fixed
        if name := str(new.get("manufacturer") or ""):
            directory = companies.Directory(inspection.station_id)
            if told := company_notes.on_typed(directory, name):
                self.findings.note(NOWHERE, told.message)
            if company := directory.find(name):
                new["manufacturer"] = company.name
        self.setup_changes = {
            path: (old.get(path), new.get(path)) for path in old | new if old.get(path) != new.get(path)
        }
        outline = workbook_layout.nested(new, self.contents.samples)
        try:
            setup.check_change(inspection, outline)
        except Refused as refusal:
            self.refuse(refusal)
        self.new_setup = {key: outline.get(key) for key in (*setup.KEYS, "manufacturer", "samples")}

    def refuse(self, refusal: Refused) -> None:
        for place, cause in refusal.problems or [("", refusal.message)]:
            self.findings.problem(Text(place, place), Text(cause, cause))

    def preview(self) -> dict[str, Any]:
        """Plain JSON, with every message in both languages."""
        findings, changes = self.findings, self.changes
        cleared = sum(value is None for value in changes.values.values())
        series = Counter(
            (*key, row.get("condition"), row.get("pass") or row.get("piece") or row.get("layer"))
            for key, numbered in self.contents.sheets.items()
            for row, _number in numbered
        )
        first = [] if self.contents.pages else next(iter(self.contents.sheets.values()), [])[:ROWS_SHOWN]
        # What would replace readings is looked at afresh, however well known its form.
        accepted = () if changes.old else self.layout.get("accepted", ())
        return {
            "problem_count": findings.problem_count,
            **questions.listed(findings, accepted),
            "means": questions.means(self.read.series[:CHANGES_SHOWN], self.positions),
            "samples": sorted(set(self.positions.values())),
            "layout": {key: self.layout[key] for key in ("id", "name", "gave_sheet")} if self.layout else None,
            "can_remember": bool(self.read.layout.signature),
            "notes": [note.as_dict() for note in findings.notes],
            "understood": [{**line._asdict(), "meaning": line.meaning.as_dict()} for line in findings.understood],
            "skipped": [asdict(rows) for rows in findings.skipped],
            "worksheets": self.worksheets,
            "machines": self.machines,
            "row_count": series.total(),
            "series": [
                dict(zip(("sample", "sheet", "condition", "group", "rows"), (*key, count), strict=True))
                for key, count in islice(series.items(), CHANGES_SHOWN)
            ],
            "first_rows": [{name: cells.as_text(value) for name, value in row.items()} for row, _number in first],
            "added": len(changes.values) - len(changes.old),
            "replaced": len(changes.old) - cleared,
            "cleared": cleared,
            "unchanged": changes.unchanged,
            "overwritten": [
                {**cell._asdict(), "old": old, "new": _text(changes.values[cell])}
                for cell, old in islice(changes.old.items(), CHANGES_SHOWN)
            ],
            "setup": [
                {"path": path, "old": _text(old), "new": _text(new)} for path, (old, new) in self.setup_changes.items()
            ],
            "fingerprint": self.fingerprint,
        }


def _has_too_many_rows(pack: Pack, samples: int, current: dict[cells.Cell, str], new: dict[cells.Cell, Any]) -> bool:
    # There are no more rows than cells.
    if sum(1 if cell.sample else samples for cell in chain(current, new)) <= MAX_ROWS:
        return False
    rows = {cell[:3] for cell, value in (current | new).items() if value is not None}
    return sum(1 if sample else samples for sample, sheet, _row in rows if sheet in pack.sheets) > MAX_ROWS


def plan_for(upload: Import, inspection: Inspection, content: bytes, progress: Progress) -> Plan:
    """Read the file. It takes no lock, and `Plan.compare` comes next. A layout that fits is put into `upload`."""
    if is_record(content):
        plan = Plan()
        message = Text(
            "JSON 记录用于新建检验：请在“新建检验”中选择“从文件新建”。",
            "A JSON record makes a new inspection: choose “New inspection”, then “Start from a file”.",
        )
        plan.findings.problem(NOWHERE, message)
        return plan
    source = Source(inspection.pack, content, progress)
    if upload.sheet not in inspection.pack.sheets:
        try:
            grids = source.grids(upload.mapping)
        except Invalid as invalid:
            plan = Plan()
            plan.findings.refuse(invalid)
            return plan
        if (book := Workbook(grids)).pages:
            return _workbook_plan(upload, inspection, book, grids)
    if upload.seeks_layout:
        layouts.recognise(upload, source)
    if upload.sheet in inspection.pack.sheets:
        return _sheet_plan(upload, inspection, source)
    return _plan_without_sheet(source, upload.mapping)


def _plan_without_sheet(source: Source, mapping: Mapping[str, Any]) -> Plan:
    """Offers the sheets that a short file can be read as, or else all."""
    sheets, grids = source.pack.sheets, source.grids(mapping)
    is_short = sum(len(cells) for grid in grids for cells in grid.rows) <= _CELLS_TRIED_ON_EVERY_SHEET
    fitting = [name for name in sheets if is_short and source.read(name, {}).series]
    message = Text(
        "这不是从本系统下载的工作簿。请选择其中的读数属于哪张记录表。",
        "This is not a workbook downloaded from Tilth. Choose the sheet that its readings belong to.",
    )
    if fitting:
        message = Text(
            "这些读数属于哪张记录表？以下是与文件相符的；其他记录表可在“记录表、样机和单位”中选择。",
            "Which sheet are these readings of? These fit the file; any other is under “Sheet, machine and units”.",
        )
    plan = Plan(read=SheetRead(grids=grids))
    answers = [Answer(sheets[name].label, {"sheet": name}) for name in fitting or sheets]
    plan.findings.doubt(Doubt("sheet", NOWHERE, message, (), answers))
    return plan


def only_sample(sheet_is_shared: bool, count: int) -> int | None:
    """Where a sheet's readings go if nobody says."""
    return 0 if sheet_is_shared else 1 if count == 1 else None


def _sheet_plan(upload: Import, inspection: Inspection, source: Source) -> Plan:
    sheet, mapping = inspection.pack.sheets[upload.sheet], upload.mapping
    serials = dict(inspection.samples.values_list("position", "serial"))
    if upload.sample is None:
        upload.sample = only_sample(sheet.shared, len(serials))
    read, decided = source.read(upload.sheet, mapping), mapping.get(decisions.MACHINES, {})
    found = list({each.label: each for each in _machines_of(read)}.values())
    kept = [machine.label for machine in found if decided.get(machine.label) != IGNORE]
    if len(found) > len(kept) == 1 and kept[0]:
        # So that the grid shows the other machines' cells as not read, and asks nothing about them.
        read = source.read(upload.sheet, {**mapping, "machine": kept[0]})
    findings = read.findings
    findings.assumptions = [each for each in findings.assumptions if each.kind != machines.KIND]
    is_explicit = len(found) == 1 and bool(mapping.get("machine") and found[0].label)
    positions = machines.Matching(findings, serials, upload.sample, decided, is_explicit).positions(found)
    layouts.remind(upload, sheet, findings)
    file_names.compare(upload.name, inspection.pack, upload.sheet, serials, positions.get(""), findings)
    plan = Plan(findings, Contents(), read.worksheets, read.machines, read=read, positions=positions)
    plan.mapping, plan.layout = mapping, upload.layout
    if not findings.problems:
        for row, point, machine in zip(read.rows, read.points, _machines_of(read), strict=True):
            if machine.label in positions:
                plan.contents.sheets.setdefault((positions[machine.label], upload.sheet), []).append((row, point))
    return plan


def _machines_of(read: SheetRead) -> Iterable[Machine]:
    return (machine or machines.UNNAMED for machine in read.row_machines)


def _workbook_plan(upload: Import, inspection: Inspection, book: Workbook, grids: list[Grid]) -> Plan:
    plan, upload.sample = Plan(mapping=upload.mapping), None
    advice = Text("请选择文件中的读数属于哪张记录表。", "Choose the sheet that its readings belong to.")
    if _is_whole(book, plan.findings, advice):
        _read_workbook(plan, book, inspection.pack, decisions.choices_in(upload.mapping))
        if book.stated.get(SOURCE) == str(inspection.pk) and book.stated.get(REVISION, "").isdecimal():
            plan.downloaded_at = int(book.stated[REVISION][:9])
    if any(problem.spots for problem in plan.findings.problems):
        plan.read = SheetRead(grids=grids)
    return plan


def is_record(content: bytes) -> bool:
    return content[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def open_workbook(content: bytes, findings: Findings, advice: Text, progress: Progress) -> Workbook | None:
    try:
        book = Workbook(open_file(content, progress=progress))
    except Invalid as invalid:
        findings.refuse(invalid)
        return None
    return book if _is_whole(book, findings, advice) else None


def _is_whole(book: Workbook, findings: Findings, advice: Text) -> bool:
    if any(page.name == SETUP for page in book.pages):
        return True
    message = Text(
        "这不是从本系统下载的工作簿，或其第一张工作表已被删除。{advice}",
        "This is not a workbook downloaded from Tilth, or its first worksheet has been removed. {advice}",
    )
    findings.problem(NOWHERE, message.format(advice=advice))
    return False


def _read_workbook(plan: Plan, book: Workbook, pack: Pack, choices: Choices) -> None:
    if (standard := book.stated.get("standard", "")) == pack.key:
        plan.contents = book.read(pack, choices, plan.findings)
    else:
        message = Text("此工作簿属于另一项标准（{key}）。", "This workbook is for another standard ({key}).")
        plan.findings.problem(NOWHERE, message.format(key=quoted(standard)))


def _text(value: object) -> str:
    return "" if value is None else cells.as_text(value)
