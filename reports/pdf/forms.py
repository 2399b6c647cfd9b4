"""The raw-record forms: blank for a clipboard, or filled for the archive."""

from collections.abc import Iterator

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak

from reports import wording
from reports.pdf import pages
from reports.pdf.form_tables import Writer
from reports.pdf.pages import HEADING, HEIGHT, TITLE, Continuing, Footed, Heading
from reports.pdf.tables import LEFT, WIDTH, Box, Row, facts, label
from reports.pdf.text import INK, NOTE, Words
from reports.raw_records import Form, RawRecords
from standards.refusals import local
from trials.entry import cells, places
from trials.entry.cells import Cell
from trials.entry.setup import DETAIL_FIELDS

FORM_TITLE = HEADING.but(align="centre", colour=INK, before=16, after=3)


def render(raw: RawRecords) -> bytes:
    inspection = raw.inspection
    stationery = pages.Stationery(
        title=_("Raw records"),
        station=inspection.station.local_name,
        number=wording.labelled(_("Raw records"), inspection.number),
        foot=f"{inspection.model} · {raw.pack.citation(get_language())}",
        demo=inspection.station.is_demo,
    )
    # Forms that the standard itself numbers keep their order.
    numbered = any(sheet.form for sheet in raw.pack.sheets.values())
    story: list[Flowable] = []
    heading = [Heading(_("Raw records"), TITLE), *_opening(raw)]
    for sample in (0, *raw.serials):
        forms = [_form(raw, form) for form in raw.forms(sample)]
        singles = list(_singles(raw, sample))
        if sample:
            heading.append(Heading(_machine(raw, sample), TITLE.but(size=14, before=14, after=0)))
        if parts := [*forms, *singles] if sample else [*singles, *forms]:
            # The first stays under its heading, however long it is.
            # On a clipboard each machine has its own pages. The archive may run on from the site's last.
            story += [] if not story else [CondPageBreak(HEIGHT * 0.7) if raw.filled and sample == 1 else PageBreak()]
            story += _on_pages([*heading, *parts[0]], parts[1:], in_order=numbered)
            heading = []
    return pages.build(story or heading, stationery)


def _on_pages(first: list[Flowable], forms: list[list[Flowable]], *, in_order: bool) -> Iterator[Flowable]:
    """A form that can be on one page is. A later one may move up, rather than leave much of a page empty."""

    def height(form: list[Flowable]) -> float:
        return sum(part.wrap(WIDTH, HEIGHT)[1] + part.getSpaceBefore() + part.getSpaceAfter() for part in form)

    yield from first
    used, waiting = height(first) % HEIGHT, [(height(form), form) for form in forms]
    while waiting:
        fitting = (index for index, (needed, _form) in enumerate(waiting) if not HEIGHT - used < needed <= HEIGHT)
        needed, form = waiting.pop(0 if in_order or used > HEIGHT * 2 / 3 else next(fitting, 0))
        if needed > HEIGHT:
            yield from (CondPageBreak(HEIGHT / 2), *form)
            used = ((used if used < HEIGHT / 2 else 0) + needed) % HEIGHT
        else:
            yield KeepTogether(form)
            used = used + needed if used + needed <= HEIGHT else needed


def _opening(raw: RawRecords) -> Iterator[Flowable]:
    inspection, pack = raw.inspection, raw.pack
    pairs = [
        (pgettext("report", "Model"), inspection.model),
        (pgettext("report", "Manufacturer"), inspection.manufacturer.name if inspection.manufacturer else ""),
        (pgettext("report", "Kind of inspection"), inspection.get_kind_display()),
        (pgettext("report", "Basis"), pack.citation(get_language())),
        *wording.declared(pack, raw.setup),
        *wording.stated(pack, raw.setup),
    ]
    yield facts(pairs)
    if raw.filled:
        standing = _("As stored at revision %(revision)d; the inspection's state was “%(state)s”.")
        standing %= {"revision": inspection.revision, "state": inspection.get_state_display()}
        yield Words(wording.sentences(standing, _("A corrected value is struck out, and listed under its form.")), NOTE)
        yield Words(wording.labelled(_("Audit trail (SHA-256)"), raw.audit_head), NOTE)
    else:
        yield Words(_("To correct a value, strike it out so that it stays legible, write beside it, and sign."), NOTE)


def _machine(raw: RawRecords, sample: int) -> str:
    return f"{places.sample_label(sample)} {raw.serials[sample]}".strip() if sample else pgettext("report", "All")


def _form(raw: RawRecords, form: Form) -> list[Flowable]:
    sheet, writer = form.sheet, Writer(raw)
    title = local(sheet.form) if sheet.form else _title(local(sheet.label))
    if form.condition and (form.condition > 1 or raw.pack.conditions.named):
        title += " · " + wording.condition(raw.pack, form.condition)
    hints = [local(hint) for hint in raw.needs.hints.get(form.name, ())]
    clause = _("Method: clause %(clause)s.") % {"clause": sheet.clause}
    guide = wording.sentences(clause, "" if raw.filled else local(sheet.instruction), *hints)
    body = [*writer.tables(form), *writer.totals(form)]
    if form.left_out:
        more = _("Further rows, which the spreadsheet export holds: %(count)d.") % {"count": form.left_out}
        body.append(writer.grid([[Box(more, LEFT)]], [1], head=0))
    return _framed(writer, title, form.sample, form.head, body, guide=guide, in_the_field=sheet.section == "field")


def _title(sheet: str) -> str:
    # Or 故障记录 would become 故障记录记录表.
    return _("Record: %(sheet)s") % {"sheet": sheet.removesuffix("记录")}


def _singles(raw: RawRecords, sample: int) -> Iterator[list[Flowable]]:
    for sheet in (cells.MEASURES, cells.CHECKS) if sample else (cells.SITE,):
        if names := raw.singles(sample, sheet):
            writer = Writer(raw)
            listed = [Cell(sample, sheet, "", name) for name in names]
            table = _checks(writer, listed) if sheet == cells.CHECKS else _measures(writer, listed)
            yield _framed(writer, _title(places.sheet_label(raw.pack, sheet)), sample, sheet, [table])


def _measures(writer: Writer, listed: list[Cell]) -> Flowable:
    rows: list[Row] = [[pgettext("report", "Figure"), pgettext("report", "Requirement"), pgettext("report", "Reading")]]
    for cell in listed:
        field = writer.raw.pack.figures[cell.column]
        limit = writer.raw.needs.limits.get(cell.column, {}).get("text", wording.NOTHING)
        rows.append([Box(wording.with_unit(field), LEFT), limit, writer.box(cell)])
    return writer.grid(rows, [84, 30, 60])


def _checks(writer: Writer, listed: list[Cell]) -> Flowable:
    head = [pgettext("report", "Clause"), pgettext("report", "Check"), pgettext("report", "Finding")]
    rows: list[Row] = [[*head, pgettext("report", "Remarks")]]
    for cell in listed:
        check = writer.raw.pack.checks[cell.column]
        what = [Words(local(check.label), LEFT)]
        what += [] if writer.raw.filled else [Words(local(check.instruction), NOTE.but(size=7, before=0, spacing=1.3))]
        finding = writer.box(cell) if writer.raw.filled else _("□ Yes □ No")
        rows.append([check.clause, Box(list(what)), finding, writer.box(cell._replace(sheet=cells.REMARKS))])
        rows += (_figure_beside(writer, beside) for beside in writer.raw.figures_beside(cell))
    return writer.grid(rows, [17, 96, 30, 31], padding=2.2)


def _figure_beside(writer: Writer, cell: Cell) -> Row:
    name = Box(wording.with_unit(writer.raw.pack.measures[cell.column]), LEFT.but(size=7.5))
    return ["", name, writer.box(cell), writer.raw.needs.limits.get(cell.column, {}).get("text", wording.NOTHING)]


def _framed(
    writer: Writer,
    title: str,
    sample: int,
    head: str,
    body: list[Flowable],
    *,
    guide: str = "",
    in_the_field: bool = False,
) -> list[Flowable]:
    """A form's head, its body, who signs for it, and its corrections."""
    raw = writer.raw

    def about(name: str, columns: int = 1) -> Row:
        box = writer.box(Cell(sample, cells.ABOUT, head, name), columns=columns)
        return [label(local(cells.ABOUT_FIELDS[name].label)), box]

    location = [label(local(DETAIL_FIELDS["location"].label)), raw.setup.get("details", {}).get("location", "")]
    top: list[Row] = [
        [label(_("Machine and serial number")), _machine(raw, sample), *location, *about("date")],
        [*about("gear"), *about("instruments", 3)] if in_the_field else about("instruments", 5),
    ]
    signed = [*about("remark"), *about("measured_by"), *about("recorded_by")]
    return [
        Heading(title, FORM_TITLE),
        Continuing(_("Continued: %(form)s") % {"form": f"{title} · {_machine(raw, sample)}"}),
        *([Words(guide, NOTE.but(before=0, after=2))] if guide else []),
        writer.grid(top, [23, 42, 21, 38, 21, 29], head=0),
        *body[:-1],
        Footed(body[-1], writer.grid([signed], [23, 55, 21, 27, 21, 27], head=0)),
        *writer.corrections(raw.rearrangements(sample, head)),
        Continuing(),
    ]
