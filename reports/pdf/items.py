"""The table of items, and the count of nonconformities by class."""

from collections.abc import Iterator, Sequence
from itertools import product

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from reports import wording
from reports.models import ENGLISH
from reports.pdf.pages import subsection
from reports.pdf.tables import CELL, LEFT, SMALL, Box, Row, even_blocks, grid
from reports.pdf.text import MUTED, NOTE, RED, RED_SHADE, Words
from reports.snapshots import Snapshot
from reports.wording import NOTHING
from standards.engine.explaining.table import OUTCOMES, CriterionRow, Figure, ItemRow, item_rows
from standards.engine.judging.items import worst
from standards.refusals import local
from trials.entry import places

MACHINES_ACROSS = 4
# A cell that spans rows cannot be cut, so a long item is set in parts, between which a page may end.
MOST_ROWS_SPANNED = 14
LONGEST_REMARK_IN_CELL = 20
FAILED = CELL.but(bold=True, colour=RED)


def results(snapshot: Snapshot) -> Iterator[Flowable]:
    items = item_rows(snapshot.pack, snapshot.result, get_language())
    blocks = even_blocks(range(1, snapshot.result["sample_count"] + 1), MACHINES_ACROSS)
    for machines in blocks:
        table = _table(snapshot, items, machines)
        if len(blocks) == 1:
            yield table
        else:
            caption = _("Machines %(first)d to %(last)d") % {"first": machines[0], "last": machines[-1]}
            yield subsection(caption, table)
    yield from (Words(note, NOTE) for note in _notes_on_bounds(snapshot))
    checks = [(item, row) for item in items for row in item.criteria if row.type == "check"]
    for (item, row), machine in product(checks, range(1, snapshot.result["sample_count"] + 1)):
        if len(remark := _remarks(snapshot, machine).get(row.name, "")) > LONGEST_REMARK_IN_CELL:
            place = f"{item.key} {row.label} · {places.sample_label(machine)}"
            yield Words(wording.labelled(place, " ".join(remark.split())), NOTE)
    for warning in snapshot.result["warnings"]:
        if warning["code"] in ("note", "check"):
            yield Words(wording.labelled(warning["subject"], wording.said(warning["message"])), NOTE)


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
        rows.append([grade, *map(str, figures), _judgement(outcome)])
    yield grid(rows, [15, 17, 22, 17, 25, 25, 31, 22], padding=4)
    notes = [wording.said(warning["message"]) for warning in result["warnings"] if warning["code"] == "plan"]
    yield from (Words(text, NOTE) for text in (*wording.plan(snapshot), *notes, *wording.stops(snapshot)))


def _table(snapshot: Snapshot, items: list[ItemRow], machines: Sequence[int]) -> Flowable:
    rows: list[Row] = [
        [
            Box(pgettext("report", "No."), rows=2),
            Box(pgettext("report", "Item"), columns=2, rows=2),
            Box(pgettext("report", "Unit"), rows=2),
            Box(pgettext("report", "Requirement"), rows=2),
            Box(pgettext("report", "Result"), columns=len(machines)),
            Box(pgettext("report", "Judgement"), rows=2),
        ],
        [places.sample_label(machine) for machine in machines],
    ]
    for item in items:
        rows += _item(snapshot, item, machines)
    each = {1: 26, 2: 18}.get(len(machines), 17)
    unit, limit, judgement = (17, 22, 20) if get_language() == ENGLISH else (17, 20, 13)
    names = 174 - 9 - unit - limit - judgement - each * len(machines)
    shares = [9, names * 0.43, names * 0.57, unit, limit, *[each] * len(machines), judgement]
    return grid(rows, shares, head=2, padding=2.5)


def _item(snapshot: Snapshot, item: ItemRow, machines: Sequence[int]) -> Iterator[Row]:
    # A joint item is judged once, so only the first block judges it.
    outcomes = item.outcomes if item.joint else item.outcomes[machines[0] - 1 : machines[-1]]
    lines = [line for row in item.criteria for line in _lines(snapshot, item, row, machines)]
    if machines[0] > 1 and not lines:
        return
    lines = lines or [(item.label, [NOTHING, NOTHING, Box(NOTHING, columns=len(machines))])]
    name = [Words(item.label, LEFT), Words(wording.clause(item.clause), SMALL.but(align="left"))]
    for start in range(0, len(lines), MOST_ROWS_SPANNED):
        part = lines[start : start + MOST_ROWS_SPANNED]
        for index, (criterion, boxes) in enumerate(part):
            if index:
                yield [Box(criterion, LEFT), *boxes]
                continue
            alone = len(lines) == 1 and criterion == item.label
            names = [Box(name, columns=2)] if alone else [Box(name, rows=len(part)), Box(criterion, LEFT)]
            yield [Box(item.key, rows=len(part)), *names, *boxes, _judgement(worst(outcomes), len(part))]


def _lines(snapshot: Snapshot, item: ItemRow, row: CriterionRow, machines: Sequence[int]) -> Iterator[tuple[str, Row]]:
    """A line for each of the criterion's conditions."""
    if row.joint and machines[0] > 1:
        return
    cells = row.cells if row.joint else row.cells[machines[0] - 1 : machines[-1]]
    # A condition that was only explored gets a line where it has a figure.
    figures = [figure for cell in cells for figure in cell.figures if figure.judged or figure.text != NOTHING]
    conditions = {figure.condition or 0: bool(figure.label) for figure in figures}
    limit = row.limit
    if row.type == "check":
        limit = _("To clause %(clause)s") % {"clause": snapshot.pack.checks[row.name].clause}
    for condition, is_one_of_several in sorted(conditions.items()):
        boxes = []
        for machine, cell in zip(machines, cells, strict=False):
            figure = next((f for f in cell.figures if (f.condition or 0) == condition), None)
            remark = _remarks(snapshot, machine).get(row.name, "") if row.type == "check" else ""
            remark = remark if len(remark) <= LONGEST_REMARK_IN_CELL else _("See under the table")
            if row.joint and len(machines) < snapshot.result["sample_count"]:
                remark = _("All machines together")
            boxes.append(_figure(figure, remark, len(machines) if row.joint else 1))
        name = row.label
        if is_one_of_several:
            name = wording.condition(snapshot.pack, condition)
            name = name if row.label == item.label else f"{row.label} · {name}"
        yield name, [row.unit or NOTHING, limit, *boxes]


def _remarks(snapshot: Snapshot, machine: int) -> dict[str, str]:
    return snapshot.record["samples"][machine - 1].get("details", {}).get("remarks", {})


def _figure(figure: Figure | None, remark: str, columns: int) -> Box:
    if figure is None:
        return Box(NOTHING, columns=columns)
    failed = figure.outcome == "fail" and figure.judged
    content = [Words(figure.text, FAILED if failed else CELL if figure.judged else CELL.but(colour=MUTED))]
    content += [Words(" ".join(note.split()), SMALL) for note in (figure.note, remark) if note]
    return Box(content, columns=columns, shade=RED_SHADE if failed else None)


def _judgement(outcome: str, rows: int = 1) -> Box:
    failed = outcome == "fail"
    return Box(local(OUTCOMES[outcome]), FAILED if failed else CELL, rows=rows, shade=RED_SHADE if failed else None)
