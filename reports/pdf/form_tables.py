"""The readings of one form, in whichever of three layouts suits its sheet."""

from collections.abc import Iterator
from math import ceil

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from reports import wording
from reports.pdf.tables import CELL, LEFT, SMALL, Box, Row, even_blocks, grid, label
from reports.pdf.text import MUTED, Words
from reports.raw_records import Form, RawRecords
from standards.refusals import local
from trials import cells, places
from trials.cells import Cell, Point

# The most columns of readings that fit across a page, and the most points where each has a column of its own.
COLUMNS_ACROSS, POINTS_ACROSS = 10, 6
STRUCK = CELL.but(size=7.5, colour=MUTED, struck=True)
MOST_STRUCK = 5


class Writer:
    """It remembers each corrected cell that it has written, for the list under the form."""

    def __init__(self, raw: RawRecords) -> None:
        self.raw = raw
        self.corrected: list[Cell] = []
        # A pen needs more room than type.
        self.padding = 2.5 if raw.filled else 4.5

    def box(self, cell: Cell, columns: int = 1) -> Box:
        *earlier, now = [self._text(cell, version.value) for version in self.raw.versions.get(cell, ())] or [""]
        if not earlier:
            return Box(now, columns=columns)
        self.corrected.append(cell)
        struck = [Words(text[:60], STRUCK) for text in earlier[-MOST_STRUCK:] if text]
        return Box([*struck, Words(f"{now} [{len(self.corrected)}]".strip(), CELL)], columns=columns)

    def corrections(self) -> Iterator[Flowable]:
        if not self.corrected:
            return
        zone, marks = self.raw.inspection.station.zone, {cell: n for n, cell in enumerate(self.corrected, 1)}
        head = [pgettext("report", "No."), _("What changed"), pgettext("report", "Before"), pgettext("report", "After")]
        rows: list[Row] = [[*head, _("Who, and when"), pgettext("report", "Why")]]
        for cell, old, reading in self.raw.corrections(self.corrected):
            who = [Words(reading.author.name, CELL), Words(f"{reading.at.astimezone(zone):%Y-%m-%d %H:%M}", SMALL)]
            values = [self._text(cell, text) or wording.NOTHING for text in (old, reading.value)]
            where = Box(places.cell_label(self.raw.pack, cell), LEFT.but(size=7.5))
            rows.append([f"[{marks[cell]}]", where, *values, Box(list(who)), Box(reading.reason, LEFT)])
        yield grid(rows, [12, 52, 20, 20, 28, 42], padding=2)

    def tables(self, form: Form) -> Iterator[Flowable]:
        by_point = self.raw.figures(form, "point")
        heads = [*map(wording.with_unit, form.columns.values())]
        heads += [wording.with_unit(self.raw.pack.values[name]) for name in by_point]

        def boxes(row: str) -> Row:
            position = str(form.positions.get(row))
            readings = [self.box(Cell(form.sample, form.name, row, column)) for column in form.columns]
            return [*readings, *(shown.get(position, "") for shown in by_point.values())]

        groups = {
            group: {
                number if form.sheet.log else Point.of(row).number: boxes(row) for number, row in enumerate(rows, 1)
            }
            for group, rows in form.groups.items()
        }
        if "" not in groups:
            yield from self._groups_across(form, heads, groups)
        elif len(heads) > COLUMNS_ACROSS or (len(heads) > 1 and len(groups[""]) <= POINTS_ACROSS):
            yield from self._points_across(form, heads, groups[""])
        else:
            yield self._points_down(form, heads, groups[""])

    def _groups_across(self, form: Form, heads: list[str], groups: dict[str, dict[int, Row]]) -> Iterator[Flowable]:
        """Points down and passes across, with each pass's own figures at the foot."""
        name, span = local(form.sheet.group_label) if form.sheet.group_label else "", len(heads)
        by_group = self.raw.figures(form, "group")
        for block in even_blocks(list(groups), max(COLUMNS_ACROSS // span, 1)):
            rows: list[Row] = [
                [Box(_row_head(form), rows=2), *(Box(f"{name} {group}", columns=span) for group in block)],
                [Box(head, SMALL.but(colour=CELL.colour)) for head in heads] * len(block),
            ]
            for number in sorted({number for group in block for number in groups[group]}):
                rows.append([str(number), *(box for group in block for box in groups[group].get(number, [""] * span))])
            for value, shown in by_group.items():
                figures = (Box(shown.get(group, ""), columns=span) for group in block)
                rows.append([label(wording.with_unit(self.raw.pack.values[value]), CELL.but(size=7.5)), *figures])
            first = 36 if by_group else 14
            count = span * len(block)
            yield grid(rows, [first, *[(174 - first) / count] * count], head=2, padding=self.padding)

    def _points_across(self, form: Form, heads: list[str], points: dict[int, Row]) -> Iterator[Flowable]:
        for block in even_blocks(list(points), 4 if form.sheet.log else POINTS_ACROSS):
            rows: list[Row] = [[_row_head(form), *map(str, block)]]
            rows += [[label(head), *(points[number][line] for number in block)] for line, head in enumerate(heads)]
            yield grid(rows, [50, *[124 / len(block)] * len(block)], padding=self.padding)

    def _points_down(self, form: Form, heads: list[str], points: dict[int, Row]) -> Flowable:
        """A narrow list is folded, so that forty points take eight lines."""
        folds = min(15 // (len(heads) + 1), 5, ceil(len(points) / 5)) if len(heads) <= 3 else 1
        blocks = even_blocks(list(points), ceil(len(points) / folds))
        rows: list[Row] = [
            [Box(head, CELL.but(size=7.5, bold=True)) for head in (_row_head(form), *heads)] * len(blocks)
        ]
        for line in range(len(blocks[0])):
            parts = (
                [label(str(b[line])), *points[b[line]]] if line < len(b) else [""] * (len(heads) + 1) for b in blocks
            )
            rows.append([box for part in parts for box in part])
        shares = [30 if field.type == "text" else 20 if field.type == "date" else 17 for field in form.columns.values()]
        return grid(rows, [12, *shares, *[17] * (len(heads) - len(shares))] * len(blocks), padding=self.padding)

    def _text(self, cell: Cell, stored: str) -> str:
        field = cells.field_at(self.raw.pack, cell)
        if field is None or cell.sheet == cells.CHECKS:
            return places.cell_value_label(self.raw.pack, cell, stored)
        return " ".join(wording.cell_text(field, stored).split())


def _row_head(form: Form) -> str:
    return pgettext("report", "No.") if form.sheet.log else pgettext("report", "Point")
