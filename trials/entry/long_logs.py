"""An inspection's readings without its loggers' series, which are loaded only if a result needs more than its notes.

Readings are only appended. So notes on a sheet hold for as long as the reading that was newest when they were made
is still there, nothing later is on that sheet, and the pack and the code are the same. Losing them costs only time.
"""

import hashlib
import logging
import pickle
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from django.core.cache import caches
from django.db.models import F, QuerySet

from standards.engine.long_rows import Answers, LongRows, about, derived
from standards.engine.pack.schema import Pack
from trials.entry import records
from trials.entry.cells import Cell
from trials.entry.records import Finished, Owned, Version
from trials.models import Inspection, Reading

# A machine's sheet with fewer readings is simply read every time.
LEAST_READINGS = 3000
MOST_BYTES = 1_000_000

logger = logging.getLogger(__name__)
_Answer = TypeVar("_Answer")


def _digest_of_code() -> str:
    root, digest = Path(__file__).parents[2], hashlib.sha256()
    for pattern in ("standards/engine/**/*.py", "trials/**/*.py", "stations/*.py"):
        for path in sorted(root.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


# Taken at the start, since an upgrade may replace the files under a running process.
CODE = _digest_of_code()


class _Notes(NamedTuple):
    # Of one reading of the newest revision. Its time tells it from one that took its place after a restore.
    newest: dict[str, Any]
    # Every sheet that had readings by then.
    written: set[Owned]
    answers: dict[Owned, Answers]


class LongLog:
    """One machine's sheet."""

    def __init__(self, pack: Pack, owned: Owned, load: Callable[[], list[Version]], answers: Answers) -> None:
        self.pack, self.owned, self.load = pack, owned, load
        self.rows = LongRows(lambda: self._finished.rows, answers)

    def ask(self, question: Hashable, work: Callable[[], _Answer]) -> _Answer:
        return about(self.rows, question, work)

    @cached_property
    def history(self) -> list[Version]:
        return self.load()

    @cached_property
    def values(self) -> dict[Cell, str]:
        return records.newest(self.history)

    @cached_property
    def row_keys(self) -> set[str]:
        return {cell.row for cell in self.values}

    @property
    def size(self) -> int:
        """How many cells are filled."""
        return self.ask("size", lambda: len(self.values))

    @property
    def finished(self) -> Finished:
        keys = derived(self.rows, "keys", lambda: self._finished.keys)
        return Finished(self.rows, keys, self.ask("unfinished", lambda: self._finished.unfinished))

    @property
    def rewritten(self) -> list[Version]:
        """The history of the cells that have more than one value."""

        def find() -> list[Version]:
            counts = Counter(version.cell for version in self.history)
            return [version for version in self.history if counts[version.cell] > 1]

        return self.ask("rewritten", find)

    @cached_property
    def _finished(self) -> Finished:
        return records.finished_sheet(self.pack, self.owned, self.values)


@dataclass
class Readings:
    """Every write up to the revision that `inspection` was loaded with."""

    inspection: Inspection
    # Oldest first, without the logs'.
    history: list[Version]
    logs: dict[Owned, LongLog] = field(default_factory=dict)
    # Where there are logs: every sheet that has readings.
    written: set[Owned] = field(default_factory=set)

    def distinct(self, *fields: str) -> Iterator[tuple[Any, ...]]:
        """The values that these fields have together. Some may come twice."""

        def found(places: set[Owned] | None) -> list[tuple[Any, ...]]:
            parts = _on(self.inspection, places)
            return [row for part in parts for row in part.values_list(*fields).distinct()]

        yield from found(self.written - self.logs.keys() if self.logs else None)
        for owned, log in self.logs.items():
            yield from log.ask(("distinct", fields), partial(found, {owned}))


def load(inspection: Inspection) -> Readings:
    pack = inspection.pack
    written, answers = _recalled(inspection)
    history = _history(inspection, written - answers.keys()) if answers else records.history(inspection)
    logs = {owned: LongLog(pack, owned, partial(_history, inspection, {owned}), own) for owned, own in answers.items()}
    if logs or len(history) >= LEAST_READINGS:
        by_sheet: dict[Owned, list[Version]] = {}
        for version in history:
            by_sheet.setdefault(version.cell[:2], []).append(version)
        written |= by_sheet.keys()
        for owned, own_history in by_sheet.items():
            if len(own_history) >= LEAST_READINGS and _may_be_put_off(pack, owned[1]):
                logs[owned] = LongLog(pack, owned, own_history.copy, {})
        history = sorted(chain.from_iterable(own for owned, own in by_sheet.items() if owned not in logs))
    return Readings(inspection, history, logs, written)


def keep_notes(readings: Readings) -> None:
    if not readings.logs:
        return
    inspection = readings.inspection
    [own] = _on(inspection, None)
    newest = own.order_by("-revision").values("pk", "write_id", "revision", "at")[0]
    notes = _Notes(dict(newest), readings.written, {owned: log.rows.answers for owned, log in readings.logs.items()})
    try:
        if len(pickle.dumps(notes)) <= MOST_BYTES:
            caches["long_logs"].set(_key(inspection), notes)
        else:
            caches["long_logs"].delete(_key(inspection))
    except OSError:
        logger.warning("The notes on the long logs of %s could not be kept.", inspection.pk, exc_info=True)


def _recalled(inspection: Inspection) -> tuple[set[Owned], dict[Owned, Answers]]:
    """The sheets that have readings, and the notes that still hold. Nothing, if none are to be had."""
    try:
        notes: _Notes | None = caches["long_logs"].get(_key(inspection))
    except Exception:
        # A file that a power cut has damaged can fail in any way.
        logger.warning("The notes on the long logs of %s could not be read.", inspection.pk, exc_info=True)
        notes = None
    [own] = _on(inspection, None)
    if notes is None or not own.filter(**notes.newest).exists():
        return set(), {}
    since = set(own.filter(revision__gt=notes.newest["revision"]).values_list("sample", "sheet").distinct())
    return notes.written | since, {owned: answers for owned, answers in notes.answers.items() if owned not in since}


def _key(inspection: Inspection) -> str:
    product = inspection.setup["product"] if inspection.pack.fitted_formulas else None
    return hashlib.sha256(repr((inspection.pk, inspection.edition.digest, product, CODE)).encode()).hexdigest()


def _may_be_put_off(pack: Pack, name: str) -> bool:
    """The lines of a log of incidents, and the dates of any rows, are compared with the rest of the inspection."""
    sheet = pack.sheets.get(name)
    return sheet is not None and not sheet.log and all(column.type != "date" for column in sheet.columns.values())


def _history(inspection: Inspection, places: set[Owned]) -> list[Version]:
    return sorted(chain.from_iterable(map(records.versions, _on(inspection, places))))


def _on(inspection: Inspection, places: set[Owned] | None) -> list[QuerySet[Reading]]:
    """The readings on these sheets, or on all, in queries that an index answers."""
    if places is None:
        return [inspection.readings.filter(revision__lte=inspection.revision)]
    # As a sum, so that the database is not drawn to the index of revisions, which would lead it through the logs.
    own = inspection.readings.alias(made_in=F("revision") + 0).filter(made_in__lte=inspection.revision)
    sheets: dict[frozenset[int], set[str]] = {}
    for name in {name for _sample, name in places}:
        sheets.setdefault(frozenset(sample for sample, other in places if other == name), set()).add(name)
    return [own.filter(sheet__in=names, sample__in=samples) for samples, names in sheets.items()]
