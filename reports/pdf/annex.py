"""The optional annex of margins."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import CondPageBreak, Flowable

from reports import wording
from reports.pdf.figure_boxes import FAILED
from reports.pdf.pages import HEIGHT, TITLE, Heading, subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, even_blocks, grid
from reports.pdf.text import BODY, Words, numbered
from reports.snapshots import Data, Snapshot
from reports.wording import NOTHING
from standards.engine.explaining.report_words import numerals
from trials.entry import places

MACHINES_ACROSS = 2


def margins(snapshot: Snapshot) -> list[Flowable]:
    found = snapshot.margins
    if not found:
        return []
    story = [CondPageBreak(HEIGHT / 2), Heading(_("Annex: margins (for information)"), TITLE.but(size=14, before=24))]
    story += [Words(wording.said(part["message"])) for part in (found["deciding"], found["reliability"]) if part]
    if found["classes"] and snapshot.result["verdict"] != "fail":
        spare = wording.listed(
            wording.labelled(_("Class %(grade)s") % entry, str(entry["spare"])) for entry in found["classes"]
        )
        story.append(Words(wording.sentences(_("Further nonconformities that each class could take:"), spare)))
    for machines in even_blocks(range(1, snapshot.result["sample_count"] + 1), MACHINES_ACROSS):
        if rows := list(_lines(snapshot, found["figures"], machines)):
            story.append(
                grid(
                    [*_head(machines), *rows], [9, 143 - 49 * len(machines), 22, *[14, 13, 22] * len(machines)], head=2
                )
            )
    first, *rest = numbered([wording.said(text) for text in found["method"]], BODY.but(size=8.5))
    return [*story, subsection(pgettext("report", "Method"), first), *rest]


def _head(machines: Sequence[int]) -> list[Row]:
    once = pgettext("report", "No."), pgettext("report", "Figure"), pgettext("report", "Requirement")
    each = pgettext("report", "Result"), pgettext("report", "Margin"), pgettext("report", "95 percent interval")
    return [
        [*(Box(text, rows=2) for text in once), *(Box(places.sample_label(n), columns=3) for n in machines)],
        [Box(text, CELL.but(size=7.5, bold=True)) for text in each] * len(machines),
    ]


def _lines(snapshot: Snapshot, figures: Sequence[Data], machines: Sequence[int]) -> Iterator[Row]:
    """A figure of all machines together stands in the first table only."""
    lines: dict[tuple[str, str, int | None], dict[int | None, Data]] = defaultdict(dict)
    for figure in figures:
        # Neither a grade nor a count that must be 0 has a margin worth the name.
        is_measured = figure["limit"] != "= 0" and not numerals(snapshot.pack, figure["name"])
        if is_measured and (figure["sample"] or 1) in machines:
            lines[figure["item"], figure["name"], figure["condition"]][figure["sample"]] = figure
    names_conditions = any((figure["condition"] or 1) > 1 for figure in figures)
    for (item, _name, condition), by_machine in lines.items():
        first = next(iter(by_machine.values()))
        label = wording.in_unit(wording.said(first["label"]), first["unit"])
        if names_conditions and condition:
            label += " · " + wording.condition(snapshot.pack, condition)
        if None in by_machine:
            together = Box(_("All machines together"), CELL.but(size=7.5), columns=3 * len(machines) - 2)
            boxes = [*_figure(first)[:2], together]
        else:
            boxes = [box for machine in machines for box in _figure(by_machine.get(machine))]
        limits = dict.fromkeys(figure["limit"] for figure in by_machine.values())
        yield [item, Box(label, LEFT), " / ".join(limits), *boxes]


def _figure(figure: Data | None) -> Row:
    if figure is None:
        return [NOTHING] * 3
    interval = "{low} – {high}".format(**figure["interval"]) if figure["interval"] else NOTHING
    marginal = pgettext("report", "%(interval)s (marginal)") % {"interval": interval}
    style = FAILED if figure["outcome"] == "fail" else CELL
    return [
        Box(figure["display"], style),
        Box(figure["margin"], style),
        Box(marginal, CELL.but(bold=True)) if figure["marginal"] else interval,
    ]
