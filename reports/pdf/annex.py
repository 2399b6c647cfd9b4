"""The optional annex of margins."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable, PageBreak

from reports import wording
from reports.pdf.pages import TITLE, Heading, subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, grid
from reports.pdf.text import BODY, Words, numbered
from reports.snapshots import Data, Snapshot
from reports.wording import NOTHING


def margins(snapshot: Snapshot) -> list[Flowable]:
    found = snapshot.margins
    if not found:
        return []
    head = [
        pgettext("report", "No."),
        pgettext("report", "Figure"),
        pgettext("report", "Machine"),
        pgettext("report", "Requirement"),
        pgettext("report", "Result"),
        pgettext("report", "Margin"),
        pgettext("report", "95 percent interval"),
    ]
    story = [PageBreak(), Heading(_("Annex: margins (for information)"), TITLE.but(size=14))]
    story += [Words(wording.said(part["message"])) for part in (found["deciding"], found["reliability"]) if part]
    if found["figures"]:
        story.append(grid([head, *map(_figure, found["figures"])], [10, 56, 17, 23, 18, 18, 32], padding=2))
    first, *rest = numbered([wording.said(text) for text in found["method"]], BODY.but(size=8.5))
    return [*story, subsection(pgettext("report", "Method"), first), *rest]


def _figure(figure: Data) -> Row:
    label = wording.in_unit(wording.said(figure["label"]), figure["unit"])
    if (figure["condition"] or 1) > 1:
        label += " · " + _("Condition %(number)d") % {"number": figure["condition"]}
    interval = "{low} – {high}".format(**figure["interval"]) if figure["interval"] else NOTHING
    marginal = pgettext("report", "%(interval)s (marginal)") % {"interval": interval}
    return [
        figure["item"],
        Box(label, LEFT),
        str(figure["sample"] or pgettext("report", "All")),
        *(figure[name] for name in ("limit", "display", "margin")),
        Box(marginal, CELL.but(bold=True)) if figure["marginal"] else interval,
    ]
