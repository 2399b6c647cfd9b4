"""The reliability run and its failures."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from reports import charts, run, wording
from reports.pdf import drawings, figures
from reports.pdf.pages import subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, grid
from reports.pdf.text import Words
from reports.snapshots import Snapshot
from reports.wording import NOTHING
from standards.engine.pack.fields import Field
from standards.refusals import local
from trials.entry import places

NARROW = CELL.but(size=7.5)


def section(snapshot: Snapshot) -> Iterator[Flowable]:
    pack, result = snapshot.pack, snapshot.result
    if result["run"]:
        yield _machines(snapshot)
    yield from figures.tables(snapshot, figures.of_the_run(snapshot))
    sheet, failures = run.failure_sheet(pack), run.failures(pack, snapshot.parsed.data)
    if sheet and failures:
        if chart := charts.timeline(pack, snapshot.parsed, result):
            yield from drawings.side_by_side([drawings.captioned(chart)], across=1)
        yield subsection(local(pack.sheets[sheet].label), _failures(pack.sheets[sheet].columns, failures))
    elif sheet and result["run"]:
        yield Words(_("No failure was recorded."))
    yield from figures.descriptive_logs(snapshot, "reliability")


def _machines(snapshot: Snapshot) -> Flowable:
    progress = snapshot.result["run"]
    rows: list[Row] = [
        [
            pgettext("report", "Machine"),
            wording.test_dates(snapshot)[0],
            pgettext("report", "Shifts"),
            wording.in_unit(pgettext("report", "To be worked"), progress["unit"]),
            wording.in_unit(pgettext("report", "Worked"), progress["unit"]),
            _("Failures counted"),
        ]
    ]
    for machine in progress["machines"]:
        shifts = run.shifts(snapshot.pack, snapshot.record, machine["sample"])
        days = [shift["date"] for shift in shifts if "date" in shift]
        rows.append(
            [
                places.sample_label(machine["sample"]),
                wording.period(min(days, default=""), max(days, default="")) or NOTHING,
                str(len(shifts)),
                progress["length"] or NOTHING,
                machine["display"],
                str(machine["counted_failures"]),
            ]
        )
    return grid(rows, [22, 46, 16, 30, 28, 32])


def _failures(columns: dict[str, Field], failures: Sequence[run.Failure]) -> Flowable:
    """Texts and ticked flags share one wide column, so that the table fits an upright page."""
    filled = {name: field for name, field in columns.items() if any(name in failure.row for failure in failures)}
    narrow = {name: field for name, field in filled.items() if field.type not in ("text", "flag")}
    head = [pgettext("report", "No."), pgettext("report", "Machine"), *map(wording.with_unit, narrow.values())]
    rows: list[Row] = [[Box(text, NARROW.but(bold=True)) for text in (*head, _("What happened"))]]
    for failure in failures:
        row = failure.row
        texts = [str(failure.number), str(failure.sample)]
        texts += [
            wording.cell_text(field, wording.rounded(field, row.get(name))) or NOTHING for name, field in narrow.items()
        ]
        told = [
            local(field.label) if field.type == "flag" else row[name]
            for name, field in filled.items()
            if name not in narrow and row.get(name)
        ]
        rows.append([*(Box(text, NARROW) for text in texts), Box(" · ".join(told) or NOTHING, LEFT.but(size=7.5))])
    return grid(rows, [9, 16, *[17.5] * len(narrow), 44], padding=2.5)
