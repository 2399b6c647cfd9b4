"""The commission form (委托单): what is known of a request, with room to write the rest and for both sides to sign."""

from collections.abc import Mapping

from django.utils import translation
from django.utils.text import capfirst
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, Spacer

from reports import wording
from reports.models import ENGLISH, Letterhead
from reports.pdf import pages
from reports.pdf.pages import TITLE, Heading, subsection
from reports.pdf.tables import LEFT, Box, Row, fill_in, grid, label
from reports.pdf.text import NOTE, Words, numbered
from reports.wording import Pair
from standards.editions import known_editions
from standards.engine.calculating.record import sample_count
from standards.engine.pack.schema import Pack
from standards.refusals import local
from stations.models import Manufacturer, User
from trials.clients import commissions
from trials.entry.setup import DETAIL_FIELDS
from trials.models import Inspection, InspectionRequest

PADDING = 5
_OF_SAMPLE = ("product_name", "trade_mark", "received_on", "sample_condition")


def render(user: User, request_id: int, language: str) -> bytes:
    """Made when asked for. The manufacturer's copy holds nothing that its portal does not show."""
    request = InspectionRequest.objects.get_for(user, pk=request_id)
    inspection, station = request.own_inspection, user.station
    pack = inspection.pack if inspection else known_editions(station.pk)[request.standard].pack
    stated = inspection.setup.get("details", {}) if inspection and not user.is_manufacturer else {}
    details = commissions.details_for(request) | {name: stated[name] for name in _OF_SAMPLE if name in stated}
    with translation.override(language):
        title = _("Commission form")
        control_number = Letterhead.of(station.pk).form_control_number
        is_ended = request.state not in InspectionRequest.UNSETTLED
        stationery = pages.Stationery(
            title=title,
            station=station.local_name,
            number=wording.labelled(_("Commission no."), request.number),
            form_number=control_number and wording.labelled(_("Form control no."), control_number),
            foot=" · ".join(filter(None, (station.local_name, station.address, station.phone))),
            demo=station.is_demo,
            watermark=request.get_state_display() if is_ended else "",
        )
        story = [
            Heading(title, TITLE),
            subsection(_("Client and manufacturer"), fill_in(_parties(request), PADDING)),
            subsection(pgettext("report", "The sample"), fill_in(_sample(request, pack, inspection, details), PADDING)),
            subsection(_("The inspection asked for"), fill_in(_work(request, pack, inspection, user), PADDING)),
            *_message(request.message),
            KeepTogether([*numbered(_terms(), NOTE), Spacer(0, 3 * mm), _signatures()]),
        ]
        return pages.build(story, stationery)


def _parties(request: InspectionRequest) -> list[list[Pair]]:
    maker = request.manufacturer
    name, address = _named(maker)
    if request.client:
        client, at, contact, phone = request.client, request.client_address, request.contact, request.phone
    else:
        client, at = name, request.client_address or address
        # A caller's name must not stand beside somebody else's number.
        reached = request if request.contact or request.phone else maker
        contact, phone = reached.contact, reached.phone
    return [
        [(_label("client"), client)],
        [(_label("client_address"), at)],
        [(capfirst(_("contact person")), contact), (capfirst(_("telephone")), phone)],
        [(pgettext("report", "Manufacturer"), name)],
        [(_("Manufacturer's address"), address)],
    ]


def _named(maker: Manufacturer) -> tuple[str, str]:
    if get_language() == ENGLISH:
        return maker.name_en or maker.name, maker.address_en or maker.address
    return maker.name, maker.address


def _sample(
    request: InspectionRequest, pack: Pack, inspection: Inspection | None, details: Mapping[str, str]
) -> list[list[Pair]]:
    def detail(name: str) -> Pair:
        return _label(name), details.get(name, "")

    machines = list(inspection.samples.all()) if inspection else []
    count = len(machines) or sample_count(pack, request.kind)
    serials = wording.listed([machine.serial for machine in machines if machine.serial])
    return [
        [
            (_label("product_name"), details.get("product_name") or local(pack.machine)),
            (pgettext("report", "Model"), inspection.model if inspection else request.model),
        ],
        [detail("trade_mark"), (pgettext("commission", "Number of samples"), wording.machines(count))],
        [(pgettext("report", "Serial numbers"), serials)],
        [detail("received_on"), detail("sample_condition")],
        [
            (
                pgettext("commission", "Samples are"),
                _boxes(pgettext("commission", "drawn by the station"), pgettext("commission", "sent in")),
            ),
            (
                pgettext("commission", "Afterwards"),
                _boxes(pgettext("commission", "collected"), pgettext("commission", "left with the station")),
            ),
        ],
    ]


def _work(request: InspectionRequest, pack: Pack, inspection: Inspection | None, user: User) -> list[list[Pair]]:
    due_on = inspection.due_on if inspection and not user.is_manufacturer else None
    return [
        [(pgettext("report", "Basis"), pack.citation(get_language()))],
        [
            (pgettext("report", "Kind of inspection"), request.get_kind_display()),
            (_label("category"), wording.shown(DETAIL_FIELDS["category"], request.category)),
        ],
        [
            (
                pgettext("commission", "Items"),
                _boxes(_("all that the standard sets for this kind"), pgettext("commission", "only these:")),
            )
        ],
        [
            (_("Commissioned on"), str(user.station.date_of(request.sent_at))),
            (pgettext("commission", "Inspection no."), inspection.number if inspection else ""),
        ],
        [(_("Report wanted by"), str(request.wanted_by or "")), (_("Report due on"), str(due_on or ""))],
        [
            (_("Subcontracting"), _boxes(pgettext("commission", "agreed to"), pgettext("commission", "not agreed to"))),
            (
                pgettext("commission", "Report is"),
                _boxes(
                    pgettext("commission", "collected"),
                    pgettext("commission", "posted"),
                    pgettext("commission", "downloaded"),
                ),
            ),
        ],
        [(_("Copies of the report"), ""), (_("Fee"), "")],
    ]


def _message(text: str) -> list[Flowable]:
    """A long one runs on as a paragraph, which a table's cell could not."""
    words = Words("\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip()), LEFT.but(after=6))
    return [subsection(_label("notes"), words)] if text else []


def _terms() -> list[str]:
    return [
        _("The client answers for the truth of what it states and of the papers that it supplies."),
        _("The station tests to the standard named above, and keeps the client's information confidential."),
        _("A change to this commission needs the consent of both sides. Each side keeps a signed copy."),
    ]


def _signatures() -> Flowable:
    def room(who: str) -> Box:
        return Box([Words(who, LEFT), Spacer(0, 14 * mm), Words(_("Date:"), LEFT)])

    rows: list[Row] = [
        [label(_("For the client")), label(pgettext("commission", "For the inspection body"))],
        [room(_("We confirm the above. Signature and seal:")), room(_("Accepted by. Signature and seal:"))],
    ]
    return grid(rows, [1, 1], head=0, padding=PADDING, inset=6, gap=0)


def _label(detail: str) -> str:
    return local(DETAIL_FIELDS[detail].label)


def _boxes(*choices: str) -> str:
    return " ".join(f"□{choice}" for choice in choices)
