"""The table of items, and the count of nonconformities by class."""

from collections.abc import Iterator, Sequence

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from reports import wording
from reports.models import ENGLISH
from reports.particulars import subcontracting_note
from reports.pdf import conformity
from reports.pdf.figure_boxes import figure_box, judgement_box, with_basis
from reports.pdf.pages import subsection
from reports.pdf.tables import LEFT, SMALL, Box, Row, even_blocks, grid
from reports.pdf.text import NOTE, Words
from reports.snapshots import Snapshot
from reports.wording import NOTHING
from standards.engine.calculating.inspection import Inspection
from standards.engine.explaining.report_words import is_printed
from standards.engine.explaining.table import CriterionRow, Figure, ItemRow, item_rows
from standards.engine.judging.checks import finding
from standards.engine.judging.items import worst
from standards.engine.text import Text
from standards.refusals import local
from trials.entry import places
from trials.entry.setup import subcontracted

MACHINES_ACROSS = 4
# A cell that spans rows cannot be cut, so a long item is set in parts, between which a page may end.
MOST_ROWS_SPANNED = 14
LONGEST_FINDING_IN_CELL = 20
REQUIREMENT = LEFT.but(size=7.5)


def results(snapshot: Snapshot) -> Iterator[Flowable]:
    items = item_rows(snapshot.pack, snapshot.result, get_language(), snapshot.parsed)
    blocks = even_blocks(range(1, snapshot.result["sample_count"] + 1), MACHINES_ACROSS)
    for machines in blocks:
        table = _table(snapshot, list(map(conformity.summed_up, items)), machines)
        if len(blocks) == 1:
            yield table
        else:
            caption = _("Machines %(first)d to %(last)d") % {"first": machines[0], "last": machines[-1]}
            yield subsection(caption, table)
    yield from (Words(note, NOTE) for note in (subcontracting_note(snapshot), *_notes_on_bounds(snapshot)) if note)
    for warning in snapshot.result["warnings"]:
        if warning["code"] in ("note", "check") and is_printed(snapshot.pack, Text(**warning["message"])):
            yield Words(wording.labelled(warning["subject"], wording.said(warning["message"])), NOTE)
    yield from conformity.tables(items, blocks)
    yield from _points_outside(items)
    yield from _findings(snapshot, items)


def _figures(items: list[ItemRow]) -> Iterator[tuple[ItemRow, CriterionRow, Figure]]:
    return ((item, row, f) for item in items for row in item.criteria for cell in row.cells for f in cell.figures)


def _points_outside(items: list[ItemRow]) -> Iterator[Flowable]:
    rows: list[Row] = []
    has_asides = any(point.aside for _item, _row, figure in _figures(items) for point in figure.outside)
    for item, row, figure in _figures(items):
        where = " · ".join(filter(None, (places.sample_label(figure.sample or 1), figure.label)))
        for start in range(0, len(figure.outside), MOST_ROWS_SPANNED):
            part = figure.outside[start : start + MOST_ROWS_SPANNED]
            shared = [item.key, row.label, where, row.unit or NOTHING, row.limit]
            for index, point in enumerate(part):
                spanning = [] if index else [Box(text, rows=len(part)) for text in shared]
                rows.append([*spanning, point.place, point.text, *([point.aside or NOTHING] if has_asides else [])])
    if rows:
        head = [pgettext("report", "No."), pgettext("report", "Item"), pgettext("report", "Machine")]
        head += [pgettext("report", "Unit"), pgettext("report", "Requirement"), pgettext("report", "Point")]
        head += [pgettext("report", "Measured"), *([pgettext("report", "Remarks")] if has_asides else [])]
        shares = [9, 34, 18, 11, 22, 30, 18, 32] if has_asides else [9, 68, 18, 11, 22, 28, 18]
        table = grid([head, *rows], shares, padding=2)
        yield subsection(_("Points outside their range"), table)


def _findings(snapshot: Snapshot, items: list[ItemRow]) -> Iterator[Flowable]:
    """Those too long for their cell, and those of failed checks that no item covers."""
    long = [
        (item, row, figure) for item, row, figure in _figures(items) if len(figure.finding) > LONGEST_FINDING_IN_CELL
    ]
    found = [(item.key, row.label, figure.sample or 1, figure.finding) for item, row, figure in long]
    covered = {(row.name, figure.sample) for _item, row, figure in _figures(items)}
    for machine in Inspection(snapshot.pack, snapshot.parsed).machines:
        for key, text in machine.sample.get("details", {}).get("remarks", {}).items():
            if (key, machine.number) not in covered and finding(machine, key).conforms is False:
                check = snapshot.pack.checks[key]
                found.append((NOTHING, wording.in_unit(local(check.label), check.clause), machine.number, text))
    rows: list[Row] = [
        [key, Box(label, LEFT), places.sample_label(sample), Box(text, LEFT.but(size=8))]
        for key, label, sample, text in found
    ]
    if rows:
        all_failed = all(figure.outcome == "fail" for _item, _row, figure in long)
        title = pgettext("check", "Findings") if all_failed else pgettext("check", "Finding or remark")
        head = [pgettext("report", "No."), pgettext("report", "Item"), pgettext("report", "Machine"), title]
        yield subsection(title, grid([head, *rows], [9, 38, 18, 109], padding=2.5))


def _notes_on_bounds(snapshot: Snapshot) -> Iterator[str]:
    found = [result for criteria in snapshot.result["criteria"].values() for c in criteria for result in c["results"]]
    if any(result.get("lower_bound") and "range" not in result for result in found):
        yield _("A figure with “>” is a lower bound, and is judged as if it were the value.")
    if any("range" in result for result in found):
        yield _(
            "A figure that rests on a reading past an instrument's range is given as a bound or a range, "
            "and is judged only where that decides."
        )


def classes(snapshot: Snapshot) -> Iterator[Flowable]:
    result = snapshot.result
    if not result["plan"]:
        return
    head = [
        pgettext("report", "Class"),
        pgettext("report", "Items"),
        pgettext("report", "Sample size"),
        "AQL",
        pgettext("report", "Accept, Ac"),
        pgettext("report", "Reject, Re"),
        pgettext("report", "Nonconformities"),
        pgettext("report", "Judgement"),
    ]
    rows: list[Row] = [head]
    for grade, counted in sorted(result["classes"].items()):
        plan = result["plan"]["classes"][grade]
        own = [outcomes for key, outcomes in result["items"].items() if snapshot.pack.items[key].grade == grade]
        pending = any("pending" in outcomes for outcomes in own)
        outcome = "fail" if counted["count"] >= counted["re"] else "pending" if pending else "pass"
        figures = (len(own), plan["sample_size"], plan["aql"], counted["ac"], counted["re"], counted["count"])
        rows.append([grade, *map(str, figures), judgement_box(outcome)])
    yield grid(rows, [15, 17, 22, 17, 25, 25, 31, 22], padding=4)
    notes = [wording.said(warning["message"]) for warning in result["warnings"] if warning["code"] == "plan"]
    yield from (Words(text, NOTE) for text in (*wording.plan(snapshot), *notes, *wording.stops(snapshot)))


def _table(snapshot: Snapshot, items: list[ItemRow], machines: Sequence[int]) -> Flowable:
    head = 1 if snapshot.speaks_of_one_machine else 2
    rows: list[Row] = [
        [
            Box(pgettext("report", "No."), rows=head),
            Box(pgettext("report", "Item"), columns=2, rows=head),
            Box(pgettext("report", "Unit"), rows=head),
            Box(pgettext("report", "Requirement"), rows=head),
            Box(pgettext("report", "Result"), columns=len(machines)),
            Box(pgettext("report", "Judgement"), rows=head),
        ]
    ]
    if head > 1:
        rows.append([places.sample_label(machine) for machine in machines])
    for item in items:
        rows += _item(snapshot, item, machines)
    each = {1: 28, 2: 21}.get(len(machines), 17)
    unit, judgement = 15, 19 if get_language() == ENGLISH else 13
    words = 174 - 9 - unit - judgement - each * len(machines)
    shares = [9, words * 0.29, words * 0.34, unit, words * 0.37, *[each] * len(machines), judgement]
    return grid(rows, shares, head=head, padding=2.5)


def _item(snapshot: Snapshot, item: ItemRow, machines: Sequence[int]) -> Iterator[Row]:
    # A joint item is judged once, so only the first block judges it.
    outcomes = item.outcomes if item.joint else item.outcomes[machines[0] - 1 : machines[-1]]
    lines = [line for row in item.criteria for line in _lines(snapshot, item, row, machines)]
    if machines[0] > 1 and not lines:
        return
    lines = lines or [(Box(item.label), [NOTHING, NOTHING, Box(NOTHING, columns=len(machines))])]
    name = _with_clause(item.label, item.clause, item.unnamed_grade)
    words = dict(zip(item.outcomes, item.outcome_texts, strict=True))[worst(outcomes)]
    key = f"{item.key}*" if item.key.upper() in subcontracted(snapshot.details) else item.key
    for start in range(0, len(lines), MOST_ROWS_SPANNED):
        part = lines[start : start + MOST_ROWS_SPANNED]
        for index, (criterion, boxes) in enumerate(part):
            if index:
                yield [criterion, *boxes]
                continue
            alone = len(lines) == 1 and criterion.content == item.label
            names = [Box(name, columns=2)] if alone else [Box(name, rows=len(part)), criterion]
            yield [Box(key, rows=len(part)), *names, *boxes, judgement_box(worst(outcomes), len(part), words)]


def _with_clause(label: str, clause: str, grade: str = "") -> list[Flowable]:
    notes = [wording.clause(clause), *([_("Class %(grade)s") % {"grade": grade}] if grade else [])]
    return [Words(label, LEFT), Words(" · ".join(notes), SMALL.but(align="left"))]


def _lines(snapshot: Snapshot, item: ItemRow, row: CriterionRow, machines: Sequence[int]) -> Iterator[tuple[Box, Row]]:
    """A line for each of the criterion's conditions."""
    if row.joint and machines[0] > 1:
        return
    cells = row.cells if row.joint else row.cells[machines[0] - 1 : machines[-1]]
    # A condition that was only explored gets a line where it has a figure.
    figures = [figure for cell in cells for figure in cell.figures if figure.judged or figure.text != NOTHING]
    conditions = {figure.condition or 0: bool(figure.label) for figure in figures}
    required: Row = (
        [Box(wording.in_unit(row.limit, row.basis), REQUIREMENT, columns=2)]
        if row.type == "check"
        else [row.unit or NOTHING, with_basis(row.limit, row.basis)]
    )
    for condition, is_one_of_several in sorted(conditions.items()):
        boxes = []
        for cell in cells:
            figure = next((f for f in cell.figures if (f.condition or 0) == condition), None)
            remark = figure.finding if figure else ""
            remark = remark if len(remark) <= LONGEST_FINDING_IN_CELL else _("See under the table")
            if row.joint and len(machines) < snapshot.result["sample_count"]:
                remark = _("All machines together")
            boxes.append(figure_box(figure, remark, len(machines) if row.joint else 1))
        name = row.label
        if is_one_of_several:
            name = wording.condition(snapshot.pack, condition)
            name = name if row.label == item.label else f"{row.label} · {name}"
        clause = snapshot.pack.checks[row.name].clause if row.type == "check" else item.clause
        yield Box(name if clause == item.clause else _with_clause(name, clause), LEFT), [*required, *boxes]
