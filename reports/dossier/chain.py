"""An audit chain as a file, and what the chain alone says of its inspection. Nothing here reads the database."""

import datetime as dt
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import AwareDatetime, BaseModel

from reports.models import SUPERSEDED, ReportStatus
from standards.engine.calculating.record import FORMAT
from standards.engine.numbers import exactjson
from standards.engine.pack.schema import Pack
from stations.models import AuditEntry
from trials.entry import attachments, papers, records, setup
from trials.entry.cells import Cell
from trials.importing import imports

Data = dict[str, Any]
# What the chain has for a machine without a serial number.
NO_SERIAL = "-"


class _Line(BaseModel, strict=True):
    position: int
    at: AwareDatetime
    actor_id: int | None
    actor_name: str
    action: str
    reason: str
    payload: str
    digest: str


def as_lines(entries: Iterable[AuditEntry]) -> bytes:
    rows = (
        {name: getattr(entry, name) for name in _Line.model_fields}
        | {"at": entry.at.astimezone(dt.UTC).isoformat(timespec="microseconds")}
        for entry in entries
    )
    return b"".join(json.dumps(row, ensure_ascii=False).encode() + b"\n" for row in rows)


def entry_of(key: str, line: bytes) -> AuditEntry:
    """An unsaved row. Raises ValueError."""
    return AuditEntry(chain_id=key, **_Line.model_validate_json(line).model_dump())


@dataclass
class Issue:
    """A report, as the chain knows it."""

    # Counts the inspection's reports, from 1.
    ordinal: int
    entry: AuditEntry
    # The uploads that were attached when it was issued.
    attached: list[str]
    status: ReportStatus = ReportStatus.VALID
    # By kind and language, the digest of each PDF.
    documents: dict[tuple[str, str], str] = field(default_factory=dict)

    @property
    def number(self) -> str:
        return str(self.entry.data["number"])


@dataclass
class Filed:
    """A paper, as the chain knows it. No approval signs for it."""

    entry: AuditEntry
    striking: AuditEntry | None = None

    @property
    def facts(self) -> Data:
        return dict(self.entry.data["paper"])


class Replay:
    """The inspection as it stood after these entries.

    Every act that writes a cell logs it under `readings`, be it typed, imported, handed over or rearranged.
    """

    def __init__(self, entries: Sequence[AuditEntry]) -> None:
        self.facts: dict[str, str] = {}
        # In the order first written, which is the order of a log's rows.
        self.cells: dict[Cell, str] = {}
        # The digest of the result that was last put to the signers.
        self.result_digest = ""
        self.attachments: dict[str, Data] = {}
        self.removed: set[str] = set()
        # By digest, the name of each imported file.
        self.imports: dict[str, str] = {}
        self.issues: dict[str, Issue] = {}
        self.papers: dict[str, Filed] = {}
        for entry in entries:
            self._take(entry)

    @property
    def attached(self) -> list[str]:
        return [upload for upload in self.attachments if upload not in self.removed]

    @property
    def substance(self) -> tuple[object, ...]:
        """All that an approval signs for."""
        return self.facts, list(self.cells.items()), self.result_digest, self.attachments, self.removed, self.imports

    @property
    def setup_facts(self) -> dict[str, str]:
        """The facts that a record holds."""
        of_record = (*setup.KEYS, "kind", "samples")
        return {name: text for name, text in self.facts.items() if name.partition(".")[0] in of_record}

    def assemble(self, pack: Pack) -> records.Assembled:
        """The record, but for the manufacturer's name: the chain knows the company only by its id."""
        outline: Data = {"format": FORMAT, "standard": pack.key}
        for name, text in self.setup_facts.items():
            *path, last = name.split(".")
            branch = outline
            for step in path:
                branch = branch.setdefault(step, {})
            branch[last] = exactjson.loads(text) if name == "judged_conditions" else text
        outline["samples"] = list(_samples(outline["samples"]))
        return records.filled(pack, outline, {cell: text for cell, text in self.cells.items() if text})

    def _take(self, entry: AuditEntry) -> None:
        data = entry.data
        self.result_digest = data.get("result", self.result_digest)
        for name, (_old, new) in data.get("changes", {}).items():
            self.facts[name] = new
            if new is None:
                del self.facts[name]
        for _write_id, *cell, _old, new, _reason in data.get("readings", ()):
            self.cells[Cell(*cell)] = new
        for upload, place in data.get("moved_attachments", {}).items():
            self.attachments[upload] |= place
        if entry.action in (attachments.ADDED, attachments.CAPTIONED):
            self.attachments[data["attachment"]["upload_id"]] = dict(data["attachment"])
        elif entry.action == attachments.REMOVED:
            self.removed.add(data["attachment"]["upload_id"])
        elif entry.action == papers.ADDED:
            self.papers[data["paper"]["id"]] = Filed(entry)
        elif entry.action == papers.STRUCK:
            self.papers[data["paper"]["id"]].striking = entry
        elif entry.action == imports.ACTION:
            self.imports.setdefault(data["sha256"], data["subject"])
        elif entry.action == "report issued":
            if (earlier := self.issues.get(data["replaces"])) and earlier.status == ReportStatus.VALID:
                earlier.status = ReportStatus.SUPERSEDED
            self.issues[data["report"]] = Issue(len(self.issues) + 1, entry, self.attached)
        elif entry.action == "document stored":
            self.issues[data["report"]].documents[data["kind"], data["language"]] = data["file"]
        elif entry.action == "withdrawn":
            self.issues[data["report"]].status = ReportStatus.WITHDRAWN
        elif entry.action == SUPERSEDED:
            self.issues[data["report"]].status = ReportStatus.SUPERSEDED


def _samples(by_position: Mapping[str, Data]) -> Iterator[Data]:
    for position in sorted(by_position, key=int):
        details = dict(by_position[position])
        serial = details.pop("serial")
        yield ({} if serial == NO_SERIAL else {"serial": serial}) | ({"details": details} if details else {})
