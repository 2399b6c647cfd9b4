"""The two layouts that a pack can ask for, to follow its standard's own forms."""

from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from reports import wording
from reports.pdf.form_tables import Writer, fitting_across
from reports.pdf.tables import HEAD, Box, Row, even_blocks, label
from reports.raw_records import Form
from standards.engine.pack.sheets import SummaryLine
from standards.refusals import local

SHIFTS_ACROSS = 4


def side_by_side(writer: Writer, left: Form, right: Form) -> Iterator[Flowable]:
    """Two sheets' points, such as those before and after the work, with the figures of both at the foot."""
    titles: list[Box] = []
    heads: list[str] = []
    shares: list[float] = []
    halves = []
    for form in (left, right):
        names, groups = writer.lines(form)
        titles.append(Box(local(form.sheet.label), columns=len(names) + 1))
        heads += [pgettext("report", "Point"), *names]
        shares += [1 / (len(names) + 1)] * (len(names) + 1)
        halves.append([[label(str(number)), *boxes] for number, boxes in groups[""].items()])
    rows: list[Row] = [titles, heads]
    empty = [[wording.NOTHING] * title.columns for title in titles]
    rows += ([*(first or empty[0]), *(second or empty[1])] for first, second in zip_longest(*halves))
    yield writer.grid(rows, shares, head=2)
    yield from writer.figures([*writer.totals(left), *writer.totals(right)], shares=(1, 1))


def summary(writer: Writer, form: Form) -> Iterator[Flowable]:
    """A line for each figure, a column for each shift, and after the last shift their totals."""
    raw, lines = writer.raw, form.sheet.summary
    heads, groups = writer.lines(form)
    names, shifts, totals = [*form.columns, *raw.figures(form, "point")], groups[""], raw.of_machine(form)
    # What the standard's form has no line for is printed all the same. By hand, a note goes under the remarks.
    others = [name for name in names if all(line.of != name for line in lines)]
    others = [name for name in others if raw.filled or name not in form.columns or form.columns[name].type != "text"]
    nothing = wording.NOTHING if raw.filled else ""
    blocks = even_blocks(list(shifts), min(SHIFTS_ACROSS, fitting_across(form, 70)))

    def across(block: Sequence[int], name: str, total: str = "") -> Row:
        boxes = [shifts[number][names.index(name)] or nothing if name in names else nothing for number in block]
        return [*boxes, Box(totals.get(total, nothing) if block is blocks[-1] else nothing, HEAD), nothing]

    for block in blocks:
        rows: list[Row] = [
            [
                Box(pgettext("form", "Item"), columns=2, rows=2),
                Box(pgettext("form", "This shift"), columns=len(block)),
                Box(pgettext("form", "Total"), rows=2),
                Box(pgettext("report", "Remarks"), rows=2),
            ],
            [str(number) for number in block],
        ]
        rows += ([*named, *across(block, line.of, line.total)] for line, named in _line_heads(writer, form))
        rows += ([label(heads[names.index(name)], columns=2), *across(block, name)] for name in others)
        yield writer.grid(rows, [20, 48, *[72 / len(block)] * len(block), 18, 16], head=2)
    yield from writer.figures(writer.totals(form, but=[line.total for line in lines]))


def _line_heads(writer: Writer, form: Form) -> Iterator[tuple[SummaryLine, Row]]:
    values = writer.raw.pack.values
    for under, grouped in groupby(form.sheet.summary, lambda line: line.under):
        lines = list(grouped)
        for line in lines:
            # A point value is named for its shift, which the column's head says already.
            text = local((form.sheet.columns.get(line.of) or values[line.total]).label)
            name = wording.in_unit(text, writer.unit_of(form.name, line.of))
            heading = [label(local(under), rows=len(lines))] if under and line is lines[0] else []
            yield line, [*heading, label(name, columns=1 if under else 2)]
