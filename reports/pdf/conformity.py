"""An item that compares many figures with what the maker declared: a table of its own, declared beside found."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from reports.models import ENGLISH
from reports.pdf.figure_boxes import figure_box, judgement_box, with_basis
from reports.pdf.pages import subsection
from reports.pdf.tables import LEFT, Box, Row, grid
from reports.wording import NOTHING
from standards.engine.explaining.table import Cell, CriterionRow, Figure, ItemRow
from standards.engine.judging.items import worst
from trials.entry import places

# Fewer are read more easily among the other items.
LEAST_LINES = 4


def lines_of(item: ItemRow) -> list[CriterionRow]:
    """Those that leave the table of items."""
    lines = [
        row
        for row in item.criteria
        if row.declared and not row.joint and not any(figure.label for cell in row.cells for figure in cell.figures)
    ]
    return lines if len(lines) >= LEAST_LINES else []


def summed_up(item: ItemRow) -> ItemRow:
    """For the table of items, where one line stands for them all."""
    if not (lines := lines_of(item)):
        return item
    others = [row for row in item.criteria if row not in lines]
    summary = CriterionRow(
        type="declarations",
        name="",
        label=_("Agreement with what is declared") if others else item.label,
        unit="",
        limit=_("As declared; see the table below"),
        joint=False,
        cells=[
            _tally(cells, sample) for sample, cells in enumerate(zip(*(row.cells for row in lines), strict=True), 1)
        ],
    )
    return replace(item, criteria=[summary, *others])


def _tally(cells: Sequence[Cell], sample: int) -> Cell:
    outcomes = [cell.outcome for cell in cells if cell.outcome != "n/a"]
    text = _("%(count)d of %(all)d conform") % {"count": outcomes.count("pass"), "all": len(outcomes)}
    figures = [Figure(text, worst(outcomes), True, "", "", sample, None)] if outcomes else []
    return Cell(figures, worst(outcomes))


def tables(items: Sequence[ItemRow], blocks: Sequence[Sequence[int]]) -> Iterator[Flowable]:
    for item in items:
        for machines in blocks if (lines := lines_of(item)) else ():
            # With its key first, it would be taken for a section of the report.
            yield subsection(
                _("%(label)s (item %(key)s)") % {"label": item.label, "key": item.key}, _table(lines, machines)
            )


def _table(lines: Sequence[CriterionRow], machines: Sequence[int]) -> Flowable:
    head = [pgettext("report", "No."), pgettext("report", "Figure"), pgettext("report", "Unit")]
    head += [pgettext("conformity", "Declared"), pgettext("conformity", "Allowed")]
    found, judgement = pgettext("conformity", "Found"), pgettext("report", "Judgement")
    rows: list[Row] = [[*head, found, judgement]]
    if machines[-1] > 1:
        rows = [
            [*(Box(text, rows=2) for text in head), Box(found, columns=len(machines)), Box(judgement, rows=2)],
            [places.sample_label(machine) for machine in machines],
        ]
    head_rows = len(rows)
    for number, line in enumerate(lines, 1):
        cells = line.cells[machines[0] - 1 : machines[-1]]
        boxes = [figure_box(next(iter(cell.figures), None)) for cell in cells]
        asked: Row = [line.unit or NOTHING, line.declared, with_basis(line.tolerance, line.basis)]
        rows.append(
            [str(number), Box(line.label, LEFT), *asked, *boxes, judgement_box(worst(c.outcome for c in cells))]
        )
    each, last = {1: 36, 2: 28}.get(len(machines), 19), 19 if get_language() == ENGLISH else 14
    shares = [9, 174 - 9 - 14 - 18 - last - each * (len(machines) + 1), 14, each, 18, *[each] * len(machines), last]
    return grid(rows, shares, head=head_rows, padding=2.5)
