"""Reading an import's file, and setting it against the inspection as it stands: what a preview shows."""

import hashlib
from collections import Counter
from dataclasses import asdict, dataclass, field
from itertools import islice
from typing import Any

from standards.engine.numbers import exactjson
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from stations import printable
from stations.errors import Refused
from trials.entry import cells, inspections, places, records, setup
from trials.importing.import_changes import Changes, changes_of
from trials.importing.spreadsheets import workbook_layout
from trials.importing.spreadsheets.findings import NOWHERE, Choices, Findings
from trials.importing.spreadsheets.grids import Progress
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.reader import read_sheet
from trials.importing.spreadsheets.workbook_layout import REVISION, SETUP, SOURCE
from trials.importing.spreadsheets.workbook_reader import Contents, Workbook
from trials.models import Import, Inspection

# A sheet that the machines share is judged, and so counted, for each.
MAX_ROWS = 500_000
ROWS_SHOWN = 10
CHANGES_SHOWN = 200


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

    @property
    def fingerprint(self) -> str:
        """Of all that would be overwritten. An import goes ahead only if that is still what its preview showed."""
        lost = [[*cell, old, self.changes.values[cell]] for cell, old in self.changes.old.items()]
        return hashlib.sha256(exactjson.dumps([lost, self.setup_changes]).encode()).hexdigest()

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
        rows = {cell[:3] for cell, value in (current | self.changes.values).items() if value is not None}
        if sum(1 if sample else samples for sample, sheet, _row in rows if sheet in pack.sheets) > MAX_ROWS:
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
            message = Text("此工作簿属于另一检验类别。", "This workbook is for the other kind of inspection.")
            self.findings.problem(NOWHERE, message)
            return
        new = (given if is_whole else old | given) | fixed
        self.setup_changes = {
            path: (old.get(path), new.get(path)) for path in old | new if old.get(path) != new.get(path)
        }
        outline = workbook_layout.nested(new, self.contents.samples)
        try:
            setup.check(inspection.pack, outline)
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
        return {
            "problem_count": findings.problem_count,
            "problems": [problem.as_dict() for problem in findings.problems],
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


def plan_for(upload: Import, inspection: Inspection, content: bytes, progress: Progress) -> Plan:
    """Read the file. It takes no lock, and `Plan.compare` comes next."""
    pack, choices = inspection.pack, Choices(**upload.mapping)
    if is_record(content):
        plan = Plan()
        message = Text(
            "JSON 记录用于新建检验：请在“新建检验”中选择“从文件新建”。",
            "A JSON record makes a new inspection: choose “New inspection”, then “Start from a file”.",
        )
        plan.findings.problem(NOWHERE, message)
        return plan
    if upload.sheet in pack.sheets:
        read = read_sheet(pack, upload.sheet, content, choices, progress)
        contents = Contents({(upload.sample or 0, upload.sheet): list(zip(read.rows, read.points, strict=True))})
        return Plan(read.findings, Contents() if read.findings.problems else contents, read.worksheets, read.machines)
    plan = Plan()
    advice = Text("请选择文件中的读数属于哪张记录表。", "Choose the sheet that its readings belong to.")
    if book := open_workbook(content, plan.findings, advice, progress):
        _read_workbook(plan, book, pack, choices)
        if book.stated.get(SOURCE) == str(inspection.pk) and book.stated.get(REVISION, "").isdecimal():
            plan.downloaded_at = int(book.stated[REVISION][:9])
    return plan


def is_record(content: bytes) -> bool:
    return content[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def open_workbook(content: bytes, findings: Findings, advice: Text, progress: Progress) -> Workbook | None:
    try:
        book = Workbook(open_file(content, progress=progress))
    except Invalid as invalid:
        findings.refuse(invalid)
        return None
    if any(page.name == SETUP for page in book.pages):
        return book
    message = Text(
        "这不是从本系统下载的工作簿，或其第一张工作表已被删除。{advice}",
        "This is not a workbook downloaded from Tilth, or its first worksheet has been removed. {advice}",
    )
    findings.problem(NOWHERE, message.format(advice=advice))
    return None


def _read_workbook(plan: Plan, book: Workbook, pack: Pack, choices: Choices) -> None:
    if (standard := book.stated.get("standard", "")) == pack.key:
        plan.contents = book.read(pack, choices, plan.findings)
    else:
        message = Text("此工作簿属于另一项标准（{key}）。", "This workbook is for another standard ({key}).")
        plan.findings.problem(NOWHERE, message.format(key=quoted(standard)))


def _text(value: object) -> str:
    return "" if value is None else cells.as_text(value)
