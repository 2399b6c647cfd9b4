"""The sampling form (抽样单): what is on record of the lot and its sample, with room to write the rest and to sign."""

from collections.abc import Iterator, Mapping

from django.utils import translation
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, Spacer

from reports import wording
from reports.models import ENGLISH, Letterhead
from reports.pdf import pages
from reports.pdf.pages import TITLE, Heading, subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, fill_in, grid, label
from reports.pdf.text import NOTE, Words
from reports.wording import Pair
from standards.refusals import local
from stations.access import STAFF, require
from stations.models import User
from trials.entry import places
from trials.entry.setup import DETAIL_FIELDS
from trials.judging import particulars
from trials.models import Inspection
from trials.samples import draw_history, drawing

# The details that tell the sample's course after it is drawn, line by line.
COURSE = (("received_on", "received_by"), ("sample_condition",), ("returned_on", "returned_to"))
# Of the lot's serial numbers. A larger lot is in the audit chain.
MOST_SERIALS = 500


def render(user: User, inspection: Inspection, language: str) -> bytes:
    """Made when asked for. What is not on record yet is left blank, so that it can be taken to the factory."""
    require(user, *STAFF)
    with translation.override(language):
        title = _("Sampling form")
        control_number = Letterhead.of(inspection.station_id).form_control_number
        stationery = pages.Stationery(
            title=title,
            station=inspection.station.local_name,
            number=wording.labelled(title, inspection.number),
            form_number=control_number and wording.labelled(_("Form control no."), control_number),
            foot=f"{inspection.model} · {inspection.pack.citation(get_language())}",
            demo=inspection.station.is_demo,
        )
        details = particulars.details_of(inspection)
        course = fill_in([[_detail(details, name) for name in line] for line in COURSE])
        story = [Heading(title, TITLE), _facts(inspection, details), _machines(inspection), *_draw(inspection)]
        story += [_signatures(), subsection(_("Receipt and return of the sample"), course), *_lot(inspection)]
        return pages.build(story, stationery)


def _facts(inspection: Inspection, details: Mapping[str, str]) -> Flowable:
    pack, setup, maker, lot = (
        inspection.pack,
        inspection.setup,
        inspection.manufacturer,
        inspection.setup.get("lot", {}),
    )
    product, name = _detail(details, "product_name")
    size = wording.machines(setup.get("plan", {}).get("lot") or lot.get("size"))
    return fill_in(
        [
            [(product, name or local(pack.machine)), (pgettext("report", "Model"), inspection.model)],
            [(pgettext("report", "Manufacturer"), maker.name if maker else ""), _detail(details, "trade_mark")],
            [(_("Manufacturer's address"), maker.address if maker else "")],
            [_detail(details, "client"), _detail(details, "category")],
            [(pgettext("report", "Basis"), pack.citation(get_language()))],
            [
                (pgettext("report", "Kind of inspection"), inspection.get_kind_display()),
                (pgettext("report", "Machines tested"), wording.machines(inspection.samples.count())),
            ],
            [
                (pgettext("report", "Lot size"), size),
                (_("Sample drawn from"), places.drawing_places().get(lot.get("drawn_at"), "")),
            ],
            [_detail(details, "sampled_on"), _detail(details, "sampled_by")],
            [_detail(details, "sampled_at")],
        ]
    )


def _detail(details: Mapping[str, str], name: str) -> Pair:
    english = get_language() == ENGLISH and details.get(f"{name}_en")
    return local(DETAIL_FIELDS[name].label), english or wording.shown(DETAIL_FIELDS[name], details.get(name))


def _machines(inspection: Inspection) -> Flowable:
    past, lot, samples = draw_history.history(inspection), draw_history.lot(inspection), inspection.samples.all()
    machines = [(places.sample_label(one.position), one.serial, str(one.made_on or "")) for one in samples]
    spares = past.spares if past.draws or not inspection.kind_rules.drawn else [""] * inspection.pack.spares
    machines += [(_("Spare"), serial, lot.get(serial) or "") for serial in spares]
    head = [pgettext("report", "Machine"), pgettext("report", "Serial numbers")]
    rows: list[Row] = [[*head, pgettext("report", "Date of manufacture"), _("Seal number"), _("Sealed on, by")]]
    for name, serial, made_on in machines:
        seal = past.seals.get(serial)
        sealed = [seal["seal"], f"{seal['sealed_on']} {seal['sealed_by']}"] if seal else ["", ""]
        rows.append([name, serial, made_on, *sealed])
    return subsection(pgettext("report", "The sample"), grid(rows, [2, 3, 3, 3, 4], padding=5.5))


def _draw(inspection: Inspection) -> Iterator[Flowable]:
    facts = draw_history.facts(inspection)
    if why_not := drawing.why_none_is_drawn(inspection):
        lines = [why_not]
    elif facts and facts["draws"]:
        drawn = _(
            "On %(drawn_on)s the machines were drawn at random from a lot of %(lot_size)s. "
            "The seed, from which the draw can be repeated, was %(seed)s."
        )
        lines = [drawn % facts]
    else:
        lines = [_("No random draw is on record. How the machines were chosen:"), "\n"]
    record = {**inspection.setup, "samples": [_sample(one.serial, one.made_on) for one in inspection.samples.all()]}
    lines += [wording.said(warning["message"]) for warning in draw_history.warnings(inspection, record)]
    yield subsection(_("Method of sampling"), Words(lines[0]))
    yield from map(Words, lines[1:])


def _sample(serial: str, made_on: object) -> dict[str, object]:
    return {"serial": serial, "details": {"made_on": str(made_on or "")}}


def _signatures() -> Flowable:
    def room(who: str) -> Box:
        return Box([Words(who, LEFT), Spacer(0, 20 * mm), Words(_("Date:"), LEFT)])

    rows: list[Row] = [
        [label(_("For the inspection body"), CELL), label(_("For the party sampled"), CELL)],
        [room(_("Samplers' signatures:")), room(_("We confirm the above. Signature and seal:"))],
    ]
    return KeepTogether([Spacer(0, 4 * mm), grid(rows, [1, 1], head=0, padding=5.5, inset=6)])


def _lot(inspection: Inspection) -> Iterator[Flowable]:
    if serials := list(draw_history.lot(inspection)):
        yield subsection(_("Serial numbers of the lot"), Words(wording.listed(serials[:MOST_SERIALS]), NOTE))
    if (more := len(serials) - MOST_SERIALS) > 0:
        yield Words(_("%(count)d more are in the audit trail.") % {"count": more}, NOTE)
