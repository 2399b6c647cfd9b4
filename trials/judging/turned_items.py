"""Which corrections took an item from fail to pass, found by judging the record again with them undone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.record import Record
from standards.engine.judging.items import judge_item
from standards.engine.long_rows import derived
from standards.engine.pack.criteria import Item
from standards.engine.pack.fields import parse_cell
from standards.engine.pack.formula import references
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from trials.entry import cells, records
from trials.entry.cells import Cell
from trials.entry.long_logs import Readings
from trials.entry.records import Assembled, Owned, Row
from trials.judging.corrections import Correction

# How many cells may be judged again to tell single corrections apart, and the least that one trial counts as.
# Past it corrections are only tried together, so a logger's import costs no more than a result or two.
BUDGET = 30_000
_LEAST_COST = 500

# An item, and the index of a machine among its outcomes.
Judgement = tuple[str, int]


@dataclass(frozen=True, eq=False)
class _Step:
    """What is undone as one: a correction, or all that deleted a row."""

    corrections: list[Correction]
    # The judgements that it can have changed.
    reach: frozenset[Judgement]


def mark(
    pack: Pack,
    record: Record,
    result: Mapping[str, Any],
    readings: Readings,
    assembled: Assembled,
    corrections: Sequence[Correction],
) -> None:
    """Fill in `turned`. The corrections of one place come newest first."""
    if not corrections:
        return
    trials = _Trials(pack, record, result["items"], readings, assembled)
    steps = list(trials.steps(corrections))
    together = trials.together(steps)
    # Those under suspicion first, while the budget lasts.
    alone: dict[_Step, set[Judgement]] = {}
    idle: set[tuple[_Step, Judgement]] = set()
    for step in sorted(steps[: BUDGET // 10], key=lambda step: step.reach.isdisjoint(together)):
        if trials.can_afford(step.reach):
            judged = trials.judge(step.corrections, step.reach)
            alone[step] = {judgement for judgement, (outcome, _seen) in judged.items() if outcome == "fail"}
            idle |= {(step, judgement) for judgement in together & step.reach if trials.is_as_now(judgement, judged)}
    turned: set[tuple[Cell | str, Judgement]] = set()
    for step, judgements in alone.items():
        for judgement in judgements:
            # Of several values that all failed, it was the last whose correction turned the item.
            if (place := (step.corrections[0].at, judgement)) not in turned:
                turned.add(place)
                _note(step, judgement)
    for judgement in together:
        own = [step for step in steps if judgement in step.reach]
        rest = [step for step in own if (step.corrections[0].at, judgement) not in turned]
        if len(rest) == len(own) or (trials.can_afford({judgement}) and trials.together(rest, {judgement})):
            # Two blank cells may each change nothing alone. Else one that changed nothing had no part in it.
            for step in [step for step in rest if (step, judgement) not in idle] or rest:
                _note(step, judgement)


def _note(step: _Step, judgement: Judgement) -> None:
    for correction in step.corrections:
        if judgement[0] not in correction.turned:
            correction.turned.append(judgement[0])


class _Trials:
    def __init__(
        self, pack: Pack, record: Record, outcomes: Mapping[str, list[str]], readings: Readings, assembled: Assembled
    ) -> None:
        self.pack, self.record, self.left = pack, record, BUDGET
        self.history, self.logs, self.assembled = readings.history, readings.logs, assembled
        self.passed = [
            (key, index) for key, own in outcomes.items() for index, one in enumerate(own) if one in ("pass", "n/a")
        ]
        self.rests_on = {key: _rests_on(pack, pack.items[key]) for key in outcomes}
        self._stored = _by_row(pack, records.newest(self.history))
        self.sizes: dict[str, int] = defaultdict(int)
        for (_sample, name), rows in self._stored.items():
            self.sizes[name] += sum(map(len, rows.values()))
        for (_sample, name), log in self.logs.items():
            self.sizes[name] += log.size
        self._reaches: dict[tuple[int, str], frozenset[Judgement]] = {}
        self._as_now: dict[Judgement, Any] = {}

    def rows(self, owned: Owned) -> dict[str, dict[str, str]]:
        """The stored text of a sheet's cells."""
        if owned in self.logs and owned not in self._stored:
            self._stored |= _by_row(self.pack, self.logs[owned].values)
        return self._stored.get(owned, {})

    def _has_row(self, cell: Cell) -> bool:
        if log := self.logs.get(cell[:2]):
            return log.ask(("has row", cell.row), lambda: cell.row in log.row_keys)
        return cell.row in self.rows(cell[:2])

    def steps(self, corrections: Iterable[Correction]) -> Iterator[_Step]:
        deleted: dict[tuple[int, str, str], dict[str, Correction]] = defaultdict(dict)
        for correction in corrections:
            at = correction.at
            if not (reach := self._reach(at)):
                continue
            if isinstance(at, Cell) and at.sheet in self.pack.sheets and not self._has_row(at):
                deleted[at[:3]].setdefault(at.column, correction)
            else:
                yield _Step([correction], reach)
        lines = self._log_lines({key[:2] for key in deleted if self.pack.sheets[key[1]].log})
        for key, row in deleted.items():
            own = list(row.values())
            # A log's line that was written again as it stood has not gone. One that stood twice has.
            if lines.get((key[:2], frozenset((column, one.old) for column, one in row.items())), 0) < own[0].source:
                yield _Step(own, self._reach(own[0].at))

    def _log_lines(self, logs: set[tuple[int, str]]) -> dict[Any, int]:
        """By log and content, the last reading that went into such a line."""
        if not logs:
            return {}
        written = {version.cell[:3]: version.pk for version in self.history if version.cell[:2] in logs}
        return {
            (log, frozenset(row.items())): written[(*log, key)] for log in logs for key, row in self.rows(log).items()
        }

    def together(self, steps: Sequence[_Step], among: Iterable[Judgement] | None = None) -> set[Judgement]:
        """What fails with every place at its first value, or at its last but one."""
        reach = frozenset(among or ()) or frozenset().union(*{step.reach for step in steps})
        undone = [correction for step in steps for correction in step.corrections]
        orders = [undone] if len({one.at for one in undone}) == len(undone) else [undone, undone[::-1]]
        trials = (self.judge(order, reach) for order in orders if order)
        return {judgement for judged in trials for judgement, (outcome, _seen) in judged.items() if outcome == "fail"}

    def can_afford(self, reach: Iterable[Judgement]) -> bool:
        if self.left < _LEAST_COST:
            return False
        read = frozenset().union(*(self.rests_on[key] for key, _index in reach))
        cost = max(_LEAST_COST, sum(size for name, size in self.sizes.items() if name in read))
        if cost > self.left:
            return False
        self.left -= cost
        return True

    def is_as_now(self, judgement: Judgement, judged: Mapping[Judgement, Any]) -> bool:
        if judgement not in self._as_now:
            self._as_now |= self._judged(self._now, [judgement])
        return bool(judged.get(judgement) == self._as_now[judgement])

    def judge(self, undone: Iterable[Correction], reach: Iterable[Judgement]) -> dict[Judgement, tuple[str, Any]]:
        """Each outcome, with its item's criteria. Of several corrections of one place, the last given counts."""
        try:
            data = self._with({correction.at: correction.old for correction in undone})
            self.pack.workload.check(data)
        except Invalid:
            # The old values belong to an edition that the inspection has left, or are too many to judge.
            return {}
        return self._judged(self._now.altered(Record(data)), reach)

    @cached_property
    def _now(self) -> Inspection:
        return Inspection(self.pack, self.record)

    def _judged(self, inspection: Inspection, reach: Iterable[Judgement]) -> dict[Judgement, tuple[str, Any]]:
        judged = {key: judge_item(inspection, self.pack.items[key]) for key in {key for key, _index in reach}}
        return {(key, index): (judged[key][0][index], judged[key][1]) for key, index in reach}

    def _reach(self, at: Cell | str) -> frozenset[Judgement]:
        if isinstance(at, str):
            sample, name = 0, at.removeprefix("product.")
        else:
            sample, name = at.sample, at.sheet if at.sheet in self.pack.sheets or at.sheet == cells.ABOUT else at.column
        if (sample, name) not in self._reaches:
            self._reaches[sample, name] = frozenset(
                (key, index)
                for key, index in self.passed
                if name in self.rests_on[key]
                and sample <= len(self.record.data["samples"])
                and (sample in (0, index + 1) or self.pack.items[key].joint)
            )
        return self._reaches[sample, name]

    def _with(self, old: Mapping[Cell | str, str]) -> dict[str, Any]:
        """The record with these values in place of its own. What they do not touch is shared with it."""
        pack, data = self.pack, dict(self.record.data)
        touched = {at.sample for at in old if isinstance(at, Cell)}
        data["samples"] = [dict(one) if n in touched else one for n, one in enumerate(data["samples"], 1)]
        owners = [data, *data["samples"]]
        sheets: dict[Owned, dict[str, dict[str, str]]] = {}
        for at, text in old.items():
            if isinstance(at, str):
                if at == "run_h":
                    data[at] = parse_cell(pack.declared[at], text)
                else:
                    name = at.removeprefix("product.")
                    others = {key: value for key, value in data["product"].items() if key != name}
                    data["product"] = others | ({name: parse_cell(pack.declared[name], text)} if text else {})
            elif (field := cells.field_at(pack, at)) is None:
                continue
            elif at.sheet in pack.sheets:
                sheets.setdefault(at[:2], {}).setdefault(at.row, {})[at.column] = text
            else:
                owner, part = owners[at.sample], at.sheet[1:]
                owner[part] = owner.get(part, {}) | {at.column: parse_cell(field, text)}
        for owned, undone in sheets.items():
            make, log = partial(self._rows_with, owned, undone), self.logs.get(owned)
            owner = owners[owned[0]]
            rows = derived(log.rows, ("undone", repr(undone)), make) if log else make()
            owner["sheets"] = owner.get("sheets", {}) | {owned[1]: rows}
        return data

    def _rows_with(self, owned: Owned, undone: Mapping[str, Mapping[str, str]]) -> list[Row]:
        sheet = self.pack.sheets[owned[1]]
        changed = records.parsed_rows(sheet, undone)
        if (rows := records.amended(sheet, self.assembled, owned, changed)) is not None:
            return rows
        now = records.parsed_rows(sheet, self.rows(owned))
        changed = {key: now.get(key, {}) | row for key, row in changed.items()}
        return records.finished_rows(sheet, now | changed, is_sequence=owned[1] in self.pack.sequences.on_sheet)


def _by_row(pack: Pack, values: Mapping[Cell, str]) -> dict[Owned, dict[str, dict[str, str]]]:
    sheets: dict[Owned, dict[str, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for (sample, name, row, column), text in values.items():
        if name in pack.sheets:
            sheets[sample, name][row][column] = text
    return sheets


def _rests_on(pack: Pack, item: Item) -> frozenset[str]:
    """The names of the checks, sheets, measures and declared fields that an item's outcome can depend on."""
    checks = {criterion.check: pack.checks[criterion.check] for criterion in item.criteria if criterion.check}
    criteria = [*item.criteria, *(figure for check in checks.values() for figure in check.figures)]
    formulas = [text for criterion in criteria for text in (criterion.value, *pack.demand(criterion).formulas)]
    formulas += [item.when, *(check.when for check in checks.values())]
    formulas += [check.refuted_by.when for check in checks.values() if check.refuted_by]
    if item.joint and pack.run:
        formulas += [pack.run.length, pack.run.progress, pack.run.major_failure]
    named = {name for formula in formulas if formula for name in references(formula)}
    sources = {source for name in named for source in pack.sources.get(name, [name])}
    return frozenset({*checks, *(source.partition(".")[0] for source in sources)})
