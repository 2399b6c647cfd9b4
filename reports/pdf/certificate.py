"""The one-page certificate of a passed inspection."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Spacer

from reports import particulars, titles, wording
from reports.models import SigningKey
from reports.pdf import front, handwriting, pages
from reports.pdf.pages import PAGE_HEIGHT, PAGE_WIDTH
from reports.pdf.text import BODY, DEEP, NOTE, Style, Words
from reports.snapshots import Snapshot
from standards.engine.explaining.table import VERDICTS
from standards.engine.pack.kinds import FACTORY, TYPE
from standards.refusals import local

# Beyond this, the serial numbers are left to the report.
MOST_SERIALS = 8


def render(snapshot: Snapshot, key: SigningKey) -> bytes:
    stationery = pages.Stationery(
        title=local(titles.of_certificate(snapshot.kind)),
        station=snapshot.station_name,
        number=wording.labelled(_("Report no."), snapshot.number),
        demo=snapshot.demo,
        first_page=lambda canvas: _draw(canvas, snapshot, key),
    )
    return pages.build([Spacer(0, 1)], stationery)


def _draw(canvas: Canvas, snapshot: Snapshot, key: SigningKey) -> None:
    canvas.setStrokeColor(DEEP)
    for inset, weight in ((9.5 * mm, 2), (11.2 * mm, 0.5)):
        canvas.setLineWidth(weight)
        canvas.rect(inset, inset, PAGE_WIDTH - 2 * inset, PAGE_HEIGHT - 2 * inset)
    front.marks(canvas, snapshot)
    pages.place(canvas, front.title(titles.of_certificate(snapshot.kind), 34), 58, 30)
    pages.place(canvas, [front.ruled(_fields(snapshot), size=11.5, padding=5)], 89, 97)
    pages.place(canvas, [Words(_statement(snapshot), BODY.but(size=10.5))], 191, 26, width=140 * mm)
    pages.place(canvas, front.qr_code(snapshot), 224, 36, width=40 * mm, left=27 * mm)
    pages.place(canvas, front.issuer(snapshot), 228, 36, width=112 * mm, left=72 * mm)
    pages.place(canvas, [Words(wording.signature(key), NOTE.but(size=7, align="centre"))], 271, 8)


def _fields(snapshot: Snapshot) -> list[tuple[str, str | Flowable]]:
    style = Style(size=11.5, align="centre")
    product, model, maker = particulars.identity(snapshot)
    is_factory = snapshot.kind.key == FACTORY
    fields = [product, model, particulars.detail(snapshot, "trade_mark"), maker]
    if len(snapshot.serials) <= MOST_SERIALS:
        fields.append(wording.serials(snapshot))
    return [
        *fields,
        wording.made_on(snapshot) if is_factory else wording.test_dates(snapshot),
        (pgettext("report", "Basis"), snapshot.basis),
        (wording.conclusion_label(), local(VERDICTS[snapshot.result["verdict"]])),
        (pgettext("report", "Tested by"), handwriting.signer(snapshot, "tested", style) if is_factory else ""),
        (pgettext("report", "Approved by"), handwriting.signer(snapshot, "approved", style)),
    ]


def _statement(snapshot: Snapshot) -> str:
    kind = snapshot.kind
    if kind.key == TYPE:
        passed = _("The sample of this product has passed the type inspection, as set out in report %(number)s.")
    elif kind.key == FACTORY:
        passed = _("This machine has passed the factory inspection, as set out in report %(number)s.")
    elif kind.covers_model:
        passed = _("The sample of this product has passed the %(kind)s, as set out in report %(number)s.")
    else:
        passed = _("This machine has passed the %(kind)s, as set out in report %(number)s.")
    return wording.sentences(
        passed % {"number": snapshot.number, "kind": titles.in_a_sentence(kind)},
        *(wording.plan(snapshot)[:1] if "plan" in snapshot.record else ()),
        _("That report lists the deviations that were accepted.") if snapshot.accepted_deviations else "",
        wording.repetition(snapshot),
        wording.replacement(snapshot),
        wording.only_what_was_tested(snapshot),
    )
