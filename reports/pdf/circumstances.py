"""What was tested, where, and with what."""

from collections.abc import Iterator

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from reports import wording
from reports.pdf import drawings, figures
from reports.pdf.pages import subsection
from reports.pdf.pictures import photo
from reports.pdf.tables import CELL, LEFT, SMALL, Box, Row, boxed_facts, facts, grid
from reports.pdf.text import NOTE, RED, Words
from reports.snapshots import Data, Snapshot
from reports.wording import NOTHING
from standards.engine.judging.needs import needs
from standards.refusals import local
from trials.entry import places

MOST_PHOTOS = 24


def machines(snapshot: Snapshot) -> Iterator[Flowable]:
    if declared := wording.declared(snapshot.pack, snapshot.record):
        yield subsection(_("Parameters declared by the manufacturer"), facts(declared))
    if stated := wording.stated(snapshot.pack, snapshot.record):
        yield subsection(_("Limits stated by the station"), facts(stated))
    seals = {seal["serial"]: seal for seal in (snapshot.sampling or {}).get("seals", ())}
    head = [pgettext("report", "Machine"), wording.serials(snapshot)[0], wording.made_on(snapshot)[0]]
    rows: list[Row] = [[*head, *([_("Seal number"), _("Sealed on, by")] if seals else [])]]
    for number, sample in enumerate(snapshot.record["samples"], 1):
        row = [places.sample_label(number), sample.get("serial"), sample.get("details", {}).get("made_on")]
        if seals:
            seal = seals.get(sample.get("serial"), {})
            row += [seal.get("seal"), seal and f"{seal['sealed_on']} {seal['sealed_by']}"]
        rows.append([text or NOTHING for text in row])
    yield subsection(pgettext("report", "The sample"), grid(rows, [2, 3, 3, 3, 4][: len(rows[0])]))
    yield from (Words(text, NOTE) for text in _drawing(snapshot))
    yield from _photos(snapshot)


def conditions(snapshot: Snapshot) -> Iterator[Flowable]:
    pack, record = snapshot.pack, snapshot.record
    limits = needs(pack, record["kind"], record["product"], site=record["site"]).limits
    # Earlier inspections were asked for the tractor in their details as well as on the site sheet.
    tractor = wording.detail(snapshot, "tractor")
    stated = [(tractor[0], Box(tractor[1], LEFT))] if tractor[1] and tractor[1] != record["site"].get("tractor") else []
    for name, field in pack.site.items():
        if (value := record["site"].get(name)) is not None:
            limit = f"{limits[name]['text']} {field.unit}".strip() if name in limits else ""
            required = limit and _(" (required: %(limit)s)") % {"limit": limit}
            if text := wording.shown(field, wording.rounded(field, value, limits.get(name))) + required:
                stated.append((local(field.label), figures.site_box(snapshot, name, text, LEFT)))
    if stated:
        yield boxed_facts(stated)
    yield from figures.tables(snapshot, figures.of_the_site(snapshot), limits)
    yield from figures.descriptive_logs(snapshot, "field")
    if judged := record.get("judged_conditions") or (
        pack.conditions.judged if snapshot.kind.follows_conditions else ()
    ):
        names = wording.listed(wording.condition(pack, int(number)) for number in judged)
        yield Words(wording.labelled(_("Judged conditions"), names), NOTE)


def instruments(snapshot: Snapshot) -> Iterator[Flowable]:
    used = snapshot.result["instruments"]
    if not used:
        yield Words(_("The record names no instrument of the station's register."))
        return
    head = [
        pgettext("report", "Code"),
        pgettext("report", "Instrument"),
        pgettext("report", "Range"),
        pgettext("report", "Accuracy"),
        pgettext("report", "Calibration certificate"),
        pgettext("report", "Valid until"),
        pgettext("report", "On the days of use"),
    ]
    yield grid([head, *map(_instrument, used)], [17, 34, 25, 20, 35, 20, 23], padding=2)


def _instrument(instrument: Data) -> Row:
    name = [Words(instrument["name"], LEFT)]
    if kind := " ".join(filter(None, (instrument["specification"], instrument["serial"]))):
        name.append(Words(kind, SMALL.but(align="left")))
    papers = instrument["certificates"]
    numbers = [words for paper in papers for words in (Words(paper["number"], CELL), Words(paper["issuer"], SMALL))]
    return [
        instrument["code"],
        Box(list(name)),
        instrument["range"] or NOTHING,
        instrument["accuracy"] or NOTHING,
        Box(list(numbers) or NOTHING),
        " ".join(paper["valid_until"] for paper in papers) or NOTHING,
        _("In calibration") if instrument["calibrated"] else Box(_("See the deviations"), CELL.but(colour=RED)),
    ]


def _drawing(snapshot: Snapshot) -> Iterator[str]:
    sampling = snapshot.sampling
    if sampling and sampling["draws"]:
        drawn = _(
            "On %(drawn_on)s the machines were drawn at random from a lot of %(lot_size)s. "
            "The seed, from which the draw can be repeated, was %(seed)s."
        )
        spares = wording.labelled(_("Spare machines"), wording.listed(sampling["spares"])) if sampling["spares"] else ""
        yield wording.sentences(drawn % sampling, spares)
    warnings = snapshot.result["warnings"]
    yield from (wording.said(warning["message"]) for warning in warnings if warning["code"] == "sampling")


def _photos(snapshot: Snapshot) -> Iterator[Flowable]:
    shown = []
    for number, entry in enumerate(snapshot.photos[:MOST_PHOTOS], 1):
        parts = [_("Photo %(number)d") % {"number": number}, entry["subject"][get_language()], entry["caption"]]
        caption = Words(" ".join(" · ".join(filter(None, parts)).split()), drawings.CAPTION.but(before=3))
        shown.append([photo(entry["digest"], 82 * mm, 60 * mm), caption])
    for index, line in enumerate(drawings.side_by_side(shown)):
        yield line if index else subsection(_("Photos"), line)
    if (more := len(snapshot.photos) - MOST_PHOTOS) > 0:
        yield Words(_("Further photos kept by the station: %(count)d.") % {"count": more}, NOTE)
