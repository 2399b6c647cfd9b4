"""An inspection's history as if each value had been written where it now stands, so that a move is no correction."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby

from standards.engine.pack.schema import Pack
from trials.entry import cells
from trials.entry.acts import log
from trials.entry.acts.scope import CHOICES, MOVES, is_point
from trials.entry.cells import Cell, Point
from trials.entry.records import Version
from trials.models import Inspection

_Row = tuple[int, str, str]


def traced(
    inspection: Inspection, history: Sequence[Version], acts: Sequence[log.Logged], swaps: Mapping[int, int]
) -> list[Version]:
    """`swaps` gives by machine the last reading before a spare took its place: nothing up to it is the spare's.

    A deleted point whose number another has taken keeps its history in a row of its own, "1/2/03" beside "1/2/3".
    """
    if not acts:
        return [version for version in history if version.pk > swaps.get(version.cell.sample, 0)]
    tracer, by_revision = _Tracer(inspection.pack), {act.revision: act for act in acts}
    written = inspection.readings.filter(revision__in=by_revision).values_list("pk", "revision")
    by_reading = {pk: by_revision[revision] for pk, revision in written}
    for act, run in groupby(history, lambda version: by_reading.get(version.pk)):
        for step in [list(run)] if act else ([version] for version in run):
            if act:
                tracer.rearrange(act, {version.cell: version for version in step})
            else:
                tracer.add(step[0].cell, step)
            for sample, last in swaps.items():
                if last == step[-1].pk:
                    tracer.forget(sample)
    return tracer.history()


def as_written(cell: Cell) -> Cell:
    """A deleted point's cell under the address that it had."""
    series, slash, number = cell.row.rpartition("/")
    return cell._replace(row=f"{series}/{number.lstrip('0')}") if slash else cell


class _Tracer:
    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self.versions: dict[int, Version] = {}
        self.rows: dict[_Row, dict[str, list[int]]] = defaultdict(dict)
        self.deletions: Counter[_Row] = Counter()
        # By act and cell, where the history of the value that it deleted has gone.
        self.deleted: dict[tuple[str | None, Cell], Cell] = {}

    def add(self, cell: Cell, versions: Sequence[Version]) -> None:
        for version in versions:
            self.versions[version.pk] = version._replace(cell=cell)
            self.rows[cell[:3]].setdefault(cell.column, []).append(version.pk)

    def take(self, cell: Cell) -> list[Version]:
        return [self.versions.pop(pk) for pk in self.rows[cell[:3]].pop(cell.column, ())]

    def forget(self, sample: int) -> None:
        for row in [row for row in self.rows if row[0] == sample]:
            for cell in self._cells(row):
                self.take(cell)

    def rearrange(self, act: log.Logged, written: Mapping[Cell, Version]) -> None:
        arriving = {cell: self.take(origin) or [written[cell]] for cell, origin in act.origins.items()}
        for cell, version in written.items():
            if version.value and (aside := self.deleted.get((act.undoes, cell))):
                arriving[cell] = self.take(aside)[:-1] or [version]
        # That a cell of a point was once cleared goes along with the point.
        for row, source in {cell[:3]: origin[:3] for cell, origin in act.origins.items()}.items():
            for cell in self._cells(source) if row[1] in self.pack.sheets else ():
                if not self._value(cell):
                    arriving.setdefault(Cell(*row, cell.column), self.take(cell))
        cleared = [cell for cell in written if self._value(cell) and (cell in arriving or not written[cell].value)]
        for cell in cleared:
            if cell.sheet == cells.ABOUT and cell.column != "date" and act.kind in MOVES:
                # It has been joined with the other head.
                self.take(cell)
            elif is_point(self.pack, cell) or cell not in arriving:
                self.add(cell, [written[cell]._replace(value="")])
        if act.kind not in CHOICES:
            self._set_aside(act, [cell for cell in (*cleared, *arriving) if is_point(self.pack, cell)], cleared)
        for cell, versions in arriving.items():
            self.add(cell, versions)
        for cell, version in written.items():
            if version.value and self._value(cell) != version.value:
                self.add(cell, [version])

    def _set_aside(self, act: log.Logged, vacated: Sequence[Cell], cleared: Sequence[Cell]) -> None:
        lost = set(cleared)
        for row in dict.fromkeys(cell[:3] for cell in vacated):
            self.deletions[row] += 1
            point = Point.of(row[2])
            key = f"{point.condition}/{point.group}/{'0' * self.deletions[row]}{point.number}"
            for cell in self._cells(row):
                if not self._value(cell):
                    self.add(cell._replace(row=key), self.take(cell))
                    if cell in lost:
                        self.deleted[act.id, cell] = cell._replace(row=key)

    def history(self) -> list[Version]:
        for row in list(self.rows):
            own = as_written(Cell(*row, ""))[:3]
            if not self.rows[own]:
                for cell in self._cells(row):
                    self.add(as_written(cell), self.take(cell))
        return list(self.versions.values())

    def _cells(self, row: _Row) -> list[Cell]:
        return [Cell(*row, column) for column in self.rows[row]]

    def _value(self, cell: Cell) -> str:
        written = self.rows[cell[:3]].get(cell.column)
        return self.versions[written[-1]].value if written else ""
