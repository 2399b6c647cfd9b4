"""The raw-record forms: blank for a clipboard, or filled for the archive."""

from collections.abc import Iterator

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import Flowable, KeepTogether, PageBreak

from reports import wording
from reports.models import ENGLISH
from reports.pdf import pages
from reports.pdf.form_tables import Writer
from reports.pdf.pages import HEADING, TITLE, Heading
from reports.pdf.tables import LEFT, Box, Row, facts, grid, label
from reports.pdf.text import INK, NOTE, Words
from reports.raw_records import Form, RawRecords
from standards.refusals import local
from trials import cells, places
from trials.cells import Cell
from trials.setup import DETAIL_FIELDS

FORM_TITLE = HEADING.but(align="centre", colour=INK, before=16)


def render(raw: RawRecords) -> bytes:
    inspection = raw.inspection
    stationery = pages.Stationery(
        title=_("Raw records"),
        station=(get_language() == ENGLISH and inspection.station.name_en) or inspection.station.name,
        number=wording.labelled(_("Raw records"), inspection.number),
        foot=f"{inspection.model} · {raw.pack.citation(get_language())}",
        demo=inspection.station.is_demo,
    )
    story = [Heading(_("Raw records"), TITLE), *_opening(raw)]
    for sample in (0, *raw.serials):
        forms = [_form(raw, form) for form in raw.forms(sample)]
        singles = list(_singles(raw, sample))
        if sample:
            story += [PageBreak()] if sample > 1 or raw.needs.site else []
            story.append(Heading(_machine(raw, sample), TITLE.but(size=14, before=14, after=0)))
        parts = [*forms, *singles] if sample else [*singles, *forms]
        # The first stays under its machine's heading, however long it is.
        story += [*(parts[0] if parts else []), *map(KeepTogether, parts[1:])]
    return pages.build(story, stationery)


def _opening(raw: RawRecords) -> Iterator[Flowable]:
    inspection, pack = raw.inspection, raw.pack
    pairs = [
        (pgettext("report", "Model"), inspection.model),
        (pgettext("report", "Manufacturer"), inspection.manufacturer.name if inspection.manufacturer else ""),
        (pgettext("report", "Kind of inspection"), inspection.get_kind_display()),
        (pgettext("report", "Basis"), pack.citation(get_language())),
        *wording.declared(pack, raw.setup),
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
    title = local(sheet.form) if sheet.form else _("Record: %(sheet)s") % {"sheet": local(sheet.label)}
    if form.condition and (form.condition > 1 or raw.pack.conditions.named):
        title += " · " + wording.condition(raw.pack, form.condition)
    hints = [local(hint) for hint in raw.needs.hints.get(form.name, ())]
    clause = _("Method: clause %(clause)s.") % {"clause": sheet.clause}
    guide = wording.sentences(clause, "" if raw.filled else local(sheet.instruction), *hints)
    body = [Words(guide, NOTE.but(before=0, after=3)), *writer.tables(form)]
    if totals := raw.totals(form):
        pairs = [(wording.with_unit(raw.pack.values[name]), shown) for name, shown in totals.items()]
        body.append(facts(pairs, blank="", padding=writer.padding))
    if form.left_out:
        more = _("Further rows, which the spreadsheet export holds: %(count)d.") % {"count": form.left_out}
        body.append(Words(more, NOTE))
    return _framed(writer, title, form.sample, form.head, body, in_the_field=sheet.section == "field")


def _singles(raw: RawRecords, sample: int) -> Iterator[list[Flowable]]:
    for sheet in (cells.MEASURES, cells.CHECKS) if sample else (cells.SITE,):
        if names := raw.singles(sample, sheet):
            writer = Writer(raw)
            table = (_checks if sheet == cells.CHECKS else _measures)(
                writer, [Cell(sample, sheet, "", n) for n in names]
            )
            title = _("Record: %(sheet)s") % {"sheet": places.sheet_label(raw.pack, sheet)}
            yield _framed(writer, title, sample, sheet, [table], in_the_field=False)


def _measures(writer: Writer, listed: list[Cell]) -> Flowable:
    rows: list[Row] = [[pgettext("report", "Figure"), pgettext("report", "Requirement"), pgettext("report", "Reading")]]
    for cell in listed:
        field = writer.raw.pack.figures[cell.column]
        limit = writer.raw.needs.limits.get(cell.column, {}).get("text", wording.NOTHING)
        rows.append([Box(wording.with_unit(field), LEFT), limit, writer.box(cell)])
    return grid(rows, [84, 30, 60], padding=writer.padding)


def _checks(writer: Writer, listed: list[Cell]) -> Flowable:
    head = [pgettext("report", "Clause"), pgettext("report", "Check"), pgettext("report", "Finding")]
    rows: list[Row] = [[*head, pgettext("report", "Remarks")]]
    for cell in listed:
        check = writer.raw.pack.checks[cell.column]
        what = [Words(local(check.label), LEFT)]
        what += [] if writer.raw.filled else [Words(local(check.instruction), NOTE.but(size=7, before=0, spacing=1.3))]
        finding = writer.box(cell) if writer.raw.filled else _("□ Yes □ No")
        rows.append([check.clause, Box(list(what)), finding, writer.box(cell._replace(sheet=cells.REMARKS))])
    return grid(rows, [18, 88, 30, 38])


def _framed(
    writer: Writer, title: str, sample: int, head: str, body: list[Flowable], *, in_the_field: bool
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
    shares = [23, 37, 21, 43, 21, 29]
    above = grid(top, shares, head=0, padding=writer.padding)
    signed = [*about("measured_by"), *about("remark"), *about("recorded_by")]
    below = grid([signed], [23, 27, 16, 58, 23, 27], head=0, padding=writer.padding)
    return [Heading(title, FORM_TITLE), above, *body, below, *writer.corrections()]
