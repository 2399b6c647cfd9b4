"""The report's first three pages: cover, notices and conclusion."""

from collections.abc import Sequence

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, HRFlowable, Spacer, Table

from reports import particulars, titles, wording
from reports.models import ENGLISH, SigningKey
from reports.pdf import handwriting, pages
from reports.pdf.names import Name
from reports.pdf.pages import HEADING, TITLE, Headed, Heading
from reports.pdf.pictures import SEAL, QrCode, Seal, picture
from reports.pdf.tables import CELL, LEFT, Box, grid, label, pair_row
from reports.pdf.text import BODY, DEEP, INK, MUTED, NOTE, RED, RULE, Style, Words, numbered
from reports.snapshots import Snapshot
from reports.wording import NOTHING, Pair
from standards.engine.explaining.table import VERDICTS
from standards.engine.text import Text
from standards.refusals import local

CENTRED = Style(size=10, align="centre")
# In Chinese characters. A longer title is set smaller, to stay on its line.
LONGEST_TITLE = 8
FACT = LEFT.but(size=9.5)
FACT_LABEL = CELL.but(size=9.5)


def cover(canvas: Canvas, snapshot: Snapshot) -> None:
    marks(canvas, snapshot)
    pages.place(canvas, title(titles.of_report(snapshot.kind), 44), 68, 44)
    fields = [*particulars.identity(snapshot), particulars.detail(snapshot, "client"), kind(snapshot)]
    fields.append(particulars.detail(snapshot, "category"))
    pages.place(canvas, [ruled(fields)], 113, 80)
    pages.place(canvas, qr_code(snapshot), 199, 36)
    pages.place(canvas, issuer(snapshot), 246, 28)


def marks(canvas: Canvas, snapshot: Snapshot) -> None:
    """The logo, and an accreditation only if the station has supplied it."""
    letterhead = snapshot.letterhead
    shown: list[list[Flowable]] = [[picture(letterhead["logo"], 50 * mm, 22 * mm)]] if letterhead["logo"] else []
    accreditation: list[Flowable] = []
    if letterhead["accreditation_mark"]:
        accreditation.append(picture(letterhead["accreditation_mark"], 50 * mm, 18 * mm))
    if number := letterhead["accreditation_number"]:
        accreditation.append(Words(wording.labelled(_("Accreditation number"), number), CELL.but(before=3)))
    shown += [accreditation] if accreditation else []
    if shown:
        style = [("VALIGN", (0, 0), (-1, -1), "MIDDLE"), ("ALIGN", (0, 0), (-1, -1), "CENTER")]
        pages.place(canvas, [Table([shown], [72 * mm] * len(shown), style=style)], 29, 30)


def title(name: Text, size: float) -> list[Flowable]:
    size *= max(min(LONGEST_TITLE / len(name.zh), 1), 0.5)
    style = Style(size=size, bold=True, align="centre", colour=DEEP, spacing=1.3)
    if get_language() == ENGLISH:
        return [Spacer(0, 5 * mm), Words(name.en.upper(), style.but(size=size * 0.64, tracking=1.5))]
    return [
        Words(name.zh, style.but(tracking=size * 0.3)),
        Words(name.en.upper(), Style(size=11, align="centre", colour=MUTED, tracking=3, before=5)),
    ]


def kind(snapshot: Snapshot) -> Pair:
    return pgettext("report", "Kind of inspection"), local(snapshot.kind.label)


def ruled(fields: Sequence[tuple[str, str | Flowable]], size: float = 13, padding: float = 8) -> Table:
    """Each value on a line of its own, as on a printed form. Empty ones are left out."""
    english = get_language() == ENGLISH
    names = Style(size=size - 2 if english else size, colour=MUTED, tracking=0 if english else 2)
    values = Style(size=size, align="centre")
    rows = [
        [Words(name, names), Name(value, values) if isinstance(value, str) else value]
        for name, value in fields
        if value
    ]
    style = [
        ("LINEBELOW", (1, 0), (1, -1), 0.5, RULE),
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
        ("TOPPADDING", (0, 0), (-1, -1), padding + 3),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 3),
    ]
    return Table(rows, [40 * mm, 104 * mm] if english else [30 * mm, 114 * mm], style=style)


def qr_code(snapshot: Snapshot) -> list[Flowable]:
    if not snapshot.verify_url:
        return [Spacer(0, 1)]
    return [QrCode(snapshot.verify_url), Words(_("Scan to verify"), NOTE.but(align="centre", before=7))]


def issuer(snapshot: Snapshot) -> list[Flowable]:
    names = [
        Name(
            snapshot.station_name,
            Style(size=13 if snapshot.station_name.isascii() else 17, align="centre", colour=DEEP),
        )
    ]
    if snapshot.letterhead["name_en"] not in ("", snapshot.station_name):
        names.append(Name(snapshot.letterhead["name_en"], CENTRED.but(size=9.5, colour=MUTED)))
    return [*seal(snapshot, rise=-8 * mm), *names, Words(snapshot.issued_on, CENTRED.but(before=4))]


def seal(snapshot: Snapshot, *, rise: float) -> list[Flowable]:
    """A preview is never sealed."""
    digest = snapshot.letterhead["seal"]
    return [Seal(digest, rise)] if digest and snapshot.number else []


def notices(snapshot: Snapshot, key: SigningKey | None) -> list[Flowable]:
    roomy = BODY.but(size=10.5, spacing=1.7, after=6)
    lines = [wording.only_what_was_tested(snapshot), *wording.notices(snapshot)]
    if get_language() == ENGLISH:
        lines.append(_("This is the English copy of a report issued in Chinese. Where they differ, the Chinese holds."))
    story = [Spacer(0, 10 * mm), Heading(pgettext("report", "Notices"), TITLE.but(after=18)), *numbered(lines, roomy)]
    if key:
        how = _(
            "Scan the code on the cover, or open the address below, to learn whether this report is still in force. "
            "There you can also check that a PDF is exactly the file that was issued."
        )
        story += [
            Headed(Words(_("Verifying this report"), HEADING.but(before=24)), Words(how)),
            Words(snapshot.verify_url),
            Words(wording.signature(key)),
            Words(wording.labelled(_("Certificate fingerprint (SHA-256)"), key.fingerprint), NOTE),
            Words(wording.labelled(_("Audit trail at approval (SHA-256)"), snapshot.audit_head), NOTE),
        ]
    contact = [
        (_("Inspection body"), snapshot.station_name),
        (pgettext("report", "Address"), particulars.named(snapshot.letterhead, "address")),
        (pgettext("report", "Telephone"), snapshot.letterhead["phone"]),
    ]
    rule = HRFlowable(width="100%", thickness=0.5, color=RULE, spaceBefore=24, spaceAfter=10)
    return [*story, rule, *(Words(wording.labelled(name, value)) for name, value in contact if value)]


def conclusion(snapshot: Snapshot) -> list[Flowable]:
    def detail(name: str) -> Pair:
        return particulars.detail(snapshot, name)

    product, model, maker = particulars.identity(snapshot)
    count = pgettext("report", "Machines tested"), wording.machines(snapshot.result["sample_count"])
    parties = [(maker, particulars.maker_address(snapshot)), (detail("client"), detail("client_address"))]
    custody = [
        (wording.lot_size(snapshot), wording.drawn_at(snapshot)),
        (detail("sampled_on"), detail("sampled_by")),
        (detail("sampled_at"), detail("sample_condition")),
        (detail("received_on"), detail("received_by")),
    ]
    rare = [(particulars.sample_return(snapshot),), (particulars.subcontracting(snapshot),)]
    is_usual, purpose = not snapshot.kind.is_named, wording.purpose(snapshot)
    lines = [
        (product, model),
        *_filled([(detail("trade_mark"), detail("category"))]),
        # English names and addresses are too long for half a line.
        *([(fact,) for party in parties for fact in party] if get_language() == ENGLISH else parties),
        (kind(snapshot), purpose) if purpose[1] or snapshot.kind.reasons or is_usual else (kind(snapshot),),
        (count, wording.made_on(snapshot)),
        (wording.serials(snapshot),),
        *(_given(custody) if not is_usual else custody if snapshot.kind.drawn else _filled(custody)),
        (wording.test_dates(snapshot), detail("location")),
        ((pgettext("report", "Basis"), snapshot.basis),),
        *_filled(rare),
    ]
    rows = [pair_row(*line, style=FACT) for line in lines]
    rows.append([label(wording.conclusion_label(), FACT_LABEL.but(bold=True)), Box(_verdict(snapshot), columns=3)])
    rows.append(pair_row((pgettext("report", "Remarks"), _remarks(snapshot)), style=FACT))
    widths, padding = ([40, 47], 3.5) if get_language() == ENGLISH else ([27, 60], 4.5)
    table = grid(rows, widths * 2, head=0, padding=padding, inset=6)
    # On one page whatever its texts, so that the signatures stand under what they sign.
    page = [Heading(local(titles.of_report(snapshot.kind)), TITLE), table, Spacer(0, 2 * mm), _signatures(snapshot)]
    return [pages.fitted(page, pages.HEIGHT)]


def _filled(lines: Sequence[Sequence[Pair]]) -> list[Sequence[Pair]]:
    return [line for line in lines if any(value for _name, value in line)]


def _given(lines: Sequence[Sequence[Pair]]) -> list[Sequence[Pair]]:
    """Two to a line again, without the facts that this kind of inspection does not have."""
    facts = [fact for line in lines for fact in line if fact[1]]
    return [facts[start : start + 2] for start in range(0, len(facts), 2)]


def _verdict(snapshot: Snapshot) -> list[Flowable]:
    verdict = snapshot.result["verdict"]
    word = TITLE.but(colour=RED if verdict == "fail" else INK, tracking=0 if get_language() == ENGLISH else 4, after=6)
    closing = CENTRED.but(size=9.5, spacing=1.7)
    # The date stands clear of the star in a seal's middle.
    sealed = [
        Spacer(0, 9 * mm),
        Words(_("(Seal of the inspection body)"), closing.but(colour=MUTED)),
        *seal(snapshot, rise=3 * mm),
        Spacer(0, 3 * mm),
        Words(wording.labelled(_("Date of issue"), snapshot.issued_on or NOTHING), closing),
    ]
    return [
        Spacer(0, 2 * mm),
        Words(local(VERDICTS[verdict]), word),
        Words(wording.conclusion(snapshot), BODY.but(size=10.5)),
        Table(
            [[Spacer(0, 1), sealed]], [70 * mm, 60 * mm], SEAL + 2 * mm, style=[("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
        ),
    ]


def _remarks(snapshot: Snapshot) -> str:
    count = len(snapshot.result["deviations"])
    deviations = _("Deviations from the standard's procedure: %(count)d, listed in this report.") % {"count": count}
    grave = len(snapshot.grave_deviations)
    agreed = wording.plan(snapshot) if "plan" in snapshot.record else []
    return wording.sentences(
        wording.replacement(snapshot),
        wording.repetition(snapshot),
        *agreed,
        deviations if count else "",
        _("Grave among them: %(count)d.") % {"count": grave} if grave else "",
        wording.only_what_was_tested(snapshot),
        snapshot.details.get("notes", ""),
    )


def _signatures(snapshot: Snapshot) -> Table:
    steps = {
        "approved": pgettext("report", "Approved by"),
        "reviewed": pgettext("report", "Reviewed by"),
        "tested": pgettext("report", "Tested by"),
    }
    row = []
    for step, name in steps.items():
        if signed := snapshot.signatures.get(step):
            content = [handwriting.signer(snapshot, step, CENTRED), Words(signed["on"], CELL.but(colour=MUTED))]
        else:
            # A station with two signatures has no separate reviewer.
            content = [Words(_("By the approver") if snapshot.number else "\n", CELL.but(colour=MUTED))]
        row += [label(name, FACT_LABEL), Box(content)]
    return grid([row], [24, 34] * 3, head=0, padding=8)
