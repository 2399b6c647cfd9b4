"""The readings of one form, in whichever of three layouts suits its sheet."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest
from math import ceil

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from reports import wording
from reports.pdf import tables
from reports.pdf.tables import CELL, HEAD, LEFT, SMALL, Box, Row, even_blocks, label
from reports.pdf.text import MUTED, SHADE, Words
from reports.raw_records import MOST_CHOICES, Form, RawRecords
from standards.engine.explaining.report_words import graded, graded_columns
from standards.engine.numbers import bounds
from standards.engine.numbers.rounding import round_to
from standards.refusals import local
from stations import units
from trials.entry import cells, places
from trials.entry.acts import log
from trials.entry.acts.scope import Kind
from trials.entry.cells import Cell, Point

# The most columns of readings that fit across a page, and the most points where each has a column of its own.
COLUMNS_ACROSS, POINTS_ACROSS = 10, 6
# A log with no more columns than this keeps a line for each entry, however few they are.
BRIEF_LOG_COLUMNS = 7
STRUCK = CELL.but(size=7.5, colour=MUTED, struck=True)
# The list under the form has them all, and whole.
MOST_STRUCK, LONGEST_STRUCK = 5, 60
DIGIT_MM, INSETS_MM = 1.67, 2.2
LONGEST_LINE_OF_TICKS = 11


class Writer:
    """It remembers each corrected cell that it has written, for the list under the form."""

    def __init__(self, raw: RawRecords) -> None:
        self.raw = raw
        self.corrected: list[Cell] = []
        self.grades = graded_columns(raw.pack)

    def grid(self, rows: Sequence[Row], shares: Sequence[float], *, head: int = 1, padding: float = 0) -> Flowable:
        """A form's tables touch, so that they read as one. A pen needs more room than type."""
        return tables.grid(rows, shares, head=head, padding=padding or (2.5 if self.raw.filled else 4.2), gap=0)

    def box(self, cell: Cell, columns: int = 1, otherwise: str = "") -> Box:
        if not self.raw.filled:
            return Box(otherwise or self._to_tick(cell), columns=columns)
        *earlier, now = [self._text(cell, version.value) for version in self.raw.versions.get(cell, ())] or [""]
        if not earlier:
            # A dash, so that nothing can be written into the archive's copy later.
            return Box(now or otherwise or wording.NOTHING, columns=columns)
        self.corrected.append(cell)
        struck = [Words(text[:LONGEST_STRUCK], STRUCK) for text in earlier[-MOST_STRUCK:] if text]
        return Box([*struck, Words(f"{now or otherwise} [{len(self.corrected)}]".strip(), CELL)], columns=columns)

    def corrections(self, acts: Iterable[log.Logged] = ()) -> Iterator[Flowable]:
        zone, marks = self.raw.inspection.station.zone, {cell: n for n, cell in enumerate(self.corrected, 1)}
        head = [pgettext("report", "No."), _("What changed"), pgettext("report", "Before"), pgettext("report", "After")]
        rows: list[Row] = [[*head, _("Who, and when"), _("Why it changed")]]
        for cell, old, reading in self.raw.corrections(self.corrected):
            who = [
                Words(self.raw.name_then(reading), CELL),
                Words(f"{reading.at.astimezone(zone):%Y-%m-%d %H:%M}", SMALL),
            ]
            values = [self._as_read(cell, text) or wording.NOTHING for text in (old, reading.value)]
            where = Box(places.cell_label(self.raw.pack, cell), LEFT.but(size=7.5))
            rows.append([f"[{marks[cell]}]", where, *values, Box(list(who)), Box(reading.reason, LEFT)])
        for act in acts:
            entry = act.entry
            who = [Words(entry.actor_name, CELL), Words(f"{entry.at.astimezone(zone):%Y-%m-%d %H:%M}", SMALL)]
            # The deleted point has no box left in which to be struck out.
            gone = [self._as_read(cell, old) for cell, old, _new in act.unmoved() if act.kind == Kind.DELETE]
            where = Box(act.sentence(self.raw.pack), LEFT.but(size=7.5))
            before = ", ".join(gone) or wording.NOTHING
            rows.append(["", where, before, wording.NOTHING, Box(list(who)), Box(entry.reason, LEFT)])
        if len(rows) > 1:
            yield self.grid(rows, [12, 52, 20, 20, 28, 42])

    def lines(self, form: Form) -> tuple[list[str], dict[str, dict[int, Row]]]:
        """The heads of its readings and figures, and their boxes by group and point."""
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
        return heads, groups

    def tables(self, form: Form) -> Iterator[Flowable]:
        heads, groups = self.lines(form)
        brief_log = form.sheet.log and len(heads) <= BRIEF_LOG_COLUMNS
        if "" not in groups:
            yield from self._groups_across(form, heads, groups)
        elif len(heads) > min(COLUMNS_ACROSS, fitting_across(form, 165)) or (
            len(groups[""]) <= POINTS_ACROSS and not brief_log
        ):
            yield from self._points_across(form, heads, groups[""])
        else:
            yield self._points_down(form, heads, groups[""])

    def totals(self, form: Form, but: Sequence[str] = ()) -> list[wording.Pair]:
        values, pairs = self.raw.pack.values, []
        for name, total in self.raw.sums(form).items():
            column = form.columns[name]
            pairs.append(
                (wording.in_unit(_("%(figure)s, in all") % {"figure": local(column.label)}, column.unit), total)
            )
        figures = self.raw.totals(form).items()
        return pairs + [
            (wording.with_unit(values[name]), shown and local(graded(self.raw.pack, name, shown)))
            for name, shown in figures
            if name not in but
        ]

    def figures(self, pairs: Sequence[wording.Pair], shares: Sequence[float] = (60, 27)) -> Iterator[Flowable]:
        rows = []
        for start in range(0, len(pairs), 2):
            line = pairs[start : start + 2]
            span = 3 if len(line) == 1 else 1
            rows.append([box for name, shown in line for box in (label(name, HEAD), Box(shown, HEAD, columns=span))])
        if rows:
            yield self.grid(rows, [*shares] * 2, head=0)

    def unit_of(self, sheet: str, name: str) -> str:
        """Of a column or a point value, as printed: in a summary, a reading is in the unit of its total."""
        pack = self.raw.pack
        own = (pack.sheets[sheet].columns.get(name) or pack.values[name]).unit
        totals = (pack.values[line.total].unit for line in pack.sheets[sheet].summary if line.of == name)
        return next(
            (unit for unit in totals if name in pack.sheets[sheet].columns and units.comparable(own, unit)), own
        )

    def _groups_across(self, form: Form, heads: list[str], groups: dict[str, dict[int, Row]]) -> Iterator[Flowable]:
        """Points down and passes across, with each pass's own figures at the foot."""
        name, span = local(form.sheet.group_label) if form.sheet.group_label else "", len(heads)
        by_group = self.raw.figures(form, "group")
        for block in even_blocks(list(groups), max(min(COLUMNS_ACROSS, fitting_across(form, 132)) // span, 1)):
            rows: list[Row] = [
                [
                    Box(_row_head(form), rows=2),
                    *(Box(f"{name} {_group_name(form, group)}", columns=span) for group in block),
                ],
                [Box(head, SMALL.but(colour=CELL.colour)) for head in heads] * len(block),
            ]
            for number in sorted({number for group in block for number in groups[group]}):
                rows.append(
                    [label(str(number)), *(box for group in block for box in groups[group].get(number, [""] * span))]
                )
            for value, shown in by_group.items():
                figures = (Box(shown.get(group, ""), columns=span) for group in block)
                rows.append([label(wording.with_unit(self.raw.pack.values[value]), CELL.but(size=7.5)), *figures])
            first = 42 if by_group else 14
            count = span * len(block)
            yield self.grid(rows, [first, *[(174 - first) / count] * count], head=2)

    def _points_across(self, form: Form, heads: list[str], points: dict[int, Row]) -> Iterator[Flowable]:
        for block in even_blocks(list(points), min(4 if form.sheet.log else POINTS_ACROSS, fitting_across(form, 114))):
            rows: list[Row] = [[_row_head(form), *map(str, block)]]
            for line, (head, field) in enumerate(zip_longest(heads, form.columns.values())):
                # Words need more than one line of handwriting.
                room = [Spacer(0, 5 * mm)] if field and field.type == "text" and not self.raw.filled else []
                name = Box([*room, Words(head, CELL), *room], shade=SHADE)
                rows.append([name, *(points[number][line] for number in block)])
            yield self.grid(rows, [60, *[114 / len(block)] * len(block)])

    def _points_down(self, form: Form, heads: list[str], points: dict[int, Row]) -> Flowable:
        """A narrow list is folded, so that forty points take eight lines."""
        narrow = len(heads) <= 3 and all(field.type != "text" for field in form.columns.values())
        folds = min(15 // (len(heads) + 1), 5, ceil(len(points) / 5)) if narrow else 1
        folds = max(min(folds, fitting_across(form, 174 - 9 * folds) // len(heads)), 1)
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
        shares += [17] * (len(heads) - len(shares))
        width = 174 / len(blocks) - 9
        return self.grid(rows, [9, *(width * share / sum(shares) for share in shares)] * len(blocks))

    def _to_tick(self, cell: Cell) -> list[Flowable]:
        """Two short choices share a line; others have one each."""
        field = cells.field_at(self.raw.pack, cell)
        values = () if field is None else ("true", "false") if field.type == "flag" else field.choices
        choices = [f"□ {self._text(cell, value)}" for value in values if len(values) <= MOST_CHOICES]
        line = "  ".join(choices)
        if len(line) <= LONGEST_LINE_OF_TICKS:
            return [Words(line, CELL)]
        return [Words("\n".join(choices), LEFT.but(size=8))]

    def _text(self, cell: Cell, stored: str) -> str:
        field = cells.field_at(self.raw.pack, cell)
        if field is None or cell.sheet == cells.CHECKS:
            return places.cell_value_label(self.raw.pack, cell, stored)
        if stored and (unit := self._converted_to(cell)):
            return _converted(stored, field.unit, unit)
        text = " ".join(wording.cell_text(field, stored).split())
        grade = self.grades.get(f"{cell.sheet}.{cell.column}")
        return local(graded(self.raw.pack, grade, text)) if grade else text

    def _as_read(self, cell: Cell, stored: str) -> str:
        if self._converted_to(cell):
            return places.cell_value_label(self.raw.pack, cell, stored)
        return self._text(cell, stored)

    def _converted_to(self, cell: Cell) -> str:
        sheet = self.raw.pack.sheets.get(cell.sheet)
        if sheet is None or cell.column not in sheet.columns:
            return ""
        unit = self.unit_of(cell.sheet, cell.column)
        return "" if unit == sheet.columns[cell.column].unit else unit


def fitting_across(form: Form, width_mm: float) -> int:
    """How many of its boxes fit, so that the longest reading stays on one line."""
    return max(int(width_mm / (form.longest * DIGIT_MM + INSETS_MM)), 1)


def _converted(reading: str, unit: str, wanted: str) -> str:
    """Unless it is a whole number of the other unit, the reading itself is printed too."""
    if bounds.is_bound(reading):
        return f"{reading} {unit}"
    value = Fraction(units.in_base(reading, unit)) / Fraction(units.in_base("1", wanted))
    if value.denominator == 1:
        return str(value)
    return wording.in_unit(cells.as_text(round_to(value, "0.1")), f"{reading} {unit}")


def _group_name(form: Form, group: str) -> str:
    """Layers are named by their depths in centimetres."""
    depths = re.fullmatch(r"([\d.]+)[-~～]([\d.]+)", group) if form.sheet.group == "layer" else None
    return f"{depths[1]} – {depths[2]} cm" if depths else group


def _row_head(form: Form) -> str:
    return pgettext("report", "No.") if form.sheet.log else pgettext("report", "Point")
