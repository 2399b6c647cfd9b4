"""The inspection report."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable, PageBreak, Spacer

from reports import titles, wording
from reports.models import SigningKey
from reports.pdf import annex, circumstances, drawings, figures, front, grounds, items, pages, reliability, surveys
from reports.pdf.pages import HEADING, EndMark, Headed, Heading
from reports.snapshots import Snapshot
from standards.refusals import local


def render(snapshot: Snapshot, key: SigningKey | None) -> bytes:
    """In the active language. Without a key it is a preview."""
    stationery = pages.Stationery(
        title=local(titles.of_report(snapshot.kind)),
        station=snapshot.station_name,
        number=wording.labelled(_("Report no."), snapshot.number or _("not issued")),
        foot=f"{snapshot.model} {snapshot.product_name} · {snapshot.inspection}",
        demo=snapshot.demo,
        watermark="" if key else _("PREVIEW, NOT ISSUED"),
        edge_seal=snapshot.letterhead["seal"] if key and snapshot.letterhead.get("seals_page_edges") else "",
        first_page=lambda canvas: front.cover(canvas, snapshot),
    )
    opening = [Spacer(0, 1), PageBreak(), *front.notices(snapshot, key), PageBreak(), *front.conclusion(snapshot)]
    return pages.build([*opening, PageBreak(), *_sections(snapshot), *annex.margins(snapshot), EndMark()], stationery)


def _sections(snapshot: Snapshot) -> Iterator[Flowable]:
    sections = [
        (_("Changes from the earlier report"), grounds.changes),
        (_machines_title(snapshot), circumstances.machines),
        (_("Test conditions"), circumstances.conditions),
        (pgettext("report", "Instruments"), circumstances.instruments),
        (pgettext("report", "Results"), items.results),
        (_("Nonconformities by class"), items.classes),
        (_("Other figures, not judged"), figures.others),
        (_("Readings point by point"), drawings.of_sheets),
        (_("Reliability and failures"), reliability.section),
        (_("What users said"), surveys.section),
        (pgettext("report", "Deviations"), grounds.deviations),
        (_("Basis and decision rule"), grounds.rules),
    ]
    filled = [(title, content) for title, section in sections if (content := list(section(snapshot)))]
    for number, (title, content) in enumerate(filled, 1):
        yield Headed(Heading(f"{number}　{title}", HEADING), content[0])
        yield from content[1:]


def _machines_title(snapshot: Snapshot) -> str:
    if snapshot.speaks_of_one_machine:
        return pgettext("heading", "The machine")
    is_sampled = snapshot.kind.drawn or not snapshot.kind.is_named
    return _("The machines and their sampling") if is_sampled else pgettext("heading", "The machines")
