"""The raw-record forms: blank for a clipboard, or filled for the archive."""

from collections.abc import Iterator

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, PageBreak

from reports import wording
from reports.pdf import annex_forms, pages, second_groupings
from reports.pdf.form_tables import Writer
from reports.pdf.pages import HEADING, HEIGHT, TITLE, Continuing, EndMark, Footed, Heading
from reports.pdf.tables import LEFT, WIDTH, Box, Row, facts, label
from reports.pdf.text import INK, NOTE, Words
from reports.raw_records import Form, RawRecords
from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.designation import read_product
from standards.engine.explaining.requirements import before_measuring
from standards.engine.text import Text
from standards.refusals import local
from trials.entry import cells, places
from trials.entry.cells import Cell
from trials.entry.setup import DETAIL_FIELDS
from trials.models import State

LONGEST_PLAIN_LIMIT = 24
FORM_TITLE = HEADING.but(align="centre", colour=INK, before=16, after=3)


def render(raw: RawRecords) -> bytes:
    inspection = raw.inspection
    stationery = pages.Stationery(
        title=_("Raw records"),
        station=inspection.station.local_name,
        number=" · ".join(filter(None, (wording.labelled(_("Raw records"), inspection.number), _report_number(raw)))),
        form_number=raw.control_number and wording.labelled(_("Form control no."), raw.control_number),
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
    story += _run_totals(raw)
    return pages.build([*(story or heading), EndMark(_("— Nothing follows —"))], stationery)


def _report_number(raw: RawRecords) -> str:
    """During an amendment the readings are no longer, or not yet, those of a report."""
    if not (report := raw.report):
        return ""
    number = report.number if report.is_valid else wording.in_unit(report.number, report.get_status_display())
    if raw.inspection.state == State.APPROVED:
        return wording.labelled(_("Report no."), number)
    return wording.labelled(_("Earlier report") if raw.inspection.state == State.VOID else _("Amending report"), number)


def _standing(raw: RawRecords) -> str:
    report = raw.report
    if report and raw.inspection.state != State.APPROVED:
        return _("They were reopened after report %(number)s was issued, and may differ from it.") % vars(report)
    if report and report.replaces:
        return _("Their report replaces report %(number)s.") % vars(report.replaces)
    return ""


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
        yield Words(
            wording.sentences(
                standing, _standing(raw), _("A corrected value is struck out, and listed under its form.")
            ),
            NOTE,
        )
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
    how = [] if raw.filled else [local(part.sheet.instruction) for part in (form.beside, form) if part]
    guide = wording.sentences(clause, *how, *hints)
    if form.beside:
        body = [*_head_beside(writer, form.beside), *annex_forms.side_by_side(writer, form.beside, form)]
    elif sheet.summary:
        body = list(annex_forms.summary(writer, form))
    else:
        body = [*writer.tables(form), *second_groupings.tables(writer, form), *writer.figures(writer.totals(form))]
    if left_out := form.left_out + (form.beside.left_out if form.beside else 0):
        more = _("Further rows, which the spreadsheet export holds: %(count)d.") % {"count": left_out}
        body.append(writer.grid([[Box(more, LEFT)]], [1], head=0))
    return _framed(writer, title, form.sample, form.head, body, guide=guide, form=form)


def _head_beside(writer: Writer, form: Form) -> Iterator[Flowable]:
    """The other sheet may have been measured on another day, by other people."""
    heads = {Cell(form.sample, cells.ABOUT, form.head, name): field for name, field in cells.ABOUT_FIELDS.items()}
    noted = [(local(field.label), writer.box(cell)) for cell, field in heads.items() if cell in writer.raw.versions]
    rows: list[Row] = [[label(name), box] for name, box in noted]
    if rows:
        rows[0] = [label(local(form.sheet.label), rows=len(rows)), *rows[0]]
        yield writer.grid(rows, [23, 42, 109], head=0)


def _run_totals(raw: RawRecords) -> list[Flowable]:
    """Each machine's progress, and the figures of all together."""
    pack, run, writer = raw.pack, raw.result["run"], Writer(raw)
    if not pack.run or not any(raw.is_run(form.name) for sample in raw.serials for form in raw.forms(sample)):
        return []
    unit = pack.values[pack.run.length].unit
    rows: list[Row] = [
        [
            _("Machine and serial number"),
            pgettext("report", "Shifts"),
            wording.in_unit(pgettext("report", "To be worked"), unit),
            wording.in_unit(pgettext("report", "Worked"), unit),
            _("Failures counted"),
        ]
    ]
    for machine in run["machines"] if run else ():
        figures = (raw.shifts(machine["sample"]), run["length"] or wording.NOTHING, machine["display"])
        rows.append([_machine(raw, machine["sample"]), *map(str, (*figures, machine["counted_failures"]))])
    if not raw.filled:
        rows += ([_machine(raw, sample), "", "", "", ""] for sample in raw.serials)
    shown = {value["name"]: value["display"] for value in raw.result["values"] if "sample" not in value}
    joint = [
        (wording.with_unit(value), shown.get(name, ""))
        for name, value in pack.values.items()
        if value.scope == "joint" and value.shown and (name in shown or not raw.filled)
        if any(map(raw.is_run, pack.sheets_behind(name))) and not any("mtbf_bound(" in f for f in value.formulas)
    ]
    heading = Heading(_("Totals of the reliability run"), FORM_TITLE)
    checked = writer.grid([[label(_checker()), ""]], [60, 114], head=0)
    return [KeepTogether([heading, writer.grid(rows, [60, 27, 30, 30, 27]), *writer.figures(joint), checked])]


def _checker() -> str:
    """Their box is always left empty, to be signed by hand."""
    return pgettext("form", "Checked by")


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


def _required_of(raw: RawRecords, name: str) -> str:
    """A figure's limit, or in words those that are no numbers or that the measurements will give."""
    product = Frame(raw.pack, read_product(raw.pack, raw.setup["product"]))
    others = [before_measuring(criterion, product) for criterion in raw.needs.other_criteria if criterion.value == name]
    texts = [raw.needs.limits.get(name, {}).get("text"), *(local(words) for words in others if words)]
    return local(Text("；", "; ")).join(filter(None, texts))


def _measures(writer: Writer, listed: list[Cell]) -> Flowable:
    rows: list[Row] = [[pgettext("report", "Figure"), pgettext("report", "Requirement"), pgettext("report", "Reading")]]
    is_wordy = False
    for cell in listed:
        field = writer.raw.pack.figures[cell.column]
        limit = _required_of(writer.raw, cell.column) or wording.NOTHING
        is_wordy |= len(limit) > LONGEST_PLAIN_LIMIT
        # A record may name the tractor in its details instead, as the report prints it.
        stated = writer.raw.setup.get("details", {}).get("tractor", "") if cell.column == "tractor" else ""
        rows.append([Box(wording.with_unit(field), LEFT), limit, writer.box(cell, otherwise=stated)])
    return writer.grid(rows, [54, 75, 45] if is_wordy else [84, 30, 60])


def _checks(writer: Writer, listed: list[Cell]) -> Flowable:
    head = [pgettext("report", "Clause"), pgettext("report", "Check"), pgettext("check", "Result")]
    rows: list[Row] = [[*head, pgettext("check", "Finding or remark")]]
    for cell in listed:
        check = writer.raw.pack.checks[cell.column]
        what = [Words(local(check.label), LEFT)]
        what += [] if writer.raw.filled else [Words(local(check.instruction), NOTE.but(size=7, before=0, spacing=1.3))]
        finding = writer.box(cell) if writer.raw.filled else _("□ Yes □ No")
        rows.append([check.clause, Box(list(what)), finding, writer.box(cell._replace(sheet=cells.REMARKS))])
        rows += (_figure_beside(writer, beside) for beside in writer.raw.figures_beside(cell))
    return writer.grid(rows, [17, 68, 24, 65] if writer.raw.filled else [17, 92, 30, 35], padding=2.2)


def _figure_beside(writer: Writer, cell: Cell) -> Row:
    name = Box(wording.with_unit(writer.raw.pack.measures[cell.column]), LEFT.but(size=7.5))
    limit = _required_of(writer.raw, cell.column)
    required = wording.labelled(pgettext("report", "Requirement"), limit) if limit else wording.NOTHING
    return ["", name, writer.box(cell), required]


def _framed(
    writer: Writer,
    title: str,
    sample: int,
    head: str,
    body: list[Flowable],
    *,
    guide: str = "",
    form: Form | None = None,
) -> list[Flowable]:
    """A form's head, its body, who signs for it, and its corrections."""
    raw = writer.raw

    def about(name: str, columns: int = 1, otherwise: str = "") -> Row:
        box = writer.box(Cell(sample, cells.ABOUT, head, name), columns, otherwise)
        return [label(local(cells.ABOUT_FIELDS[name].label)), box]

    site = raw.setup.get("details", {}).get("location") or (wording.NOTHING if raw.filled else "")
    location = [label(local(DETAIL_FIELDS["location"].label)), site]
    # A log may hold several conditions, and names their gears itself.
    gears = raw.gears.get((sample, form.condition), ()) if form and form.condition else ()
    has_gear = form and form.sheet.section == "field" and "gear" not in form.sheet.columns
    has_gear = has_gear or Cell(sample, cells.ABOUT, head, "gear") in raw.versions
    acts = list(raw.rearrangements(sample, head))
    if form and form.beside:
        acts += (act for act in raw.rearrangements(form.beside.sample, form.beside.head) if act not in acts)
    days = wording.period(*raw.first_and_last_day(form)) if form else ""
    top: list[Row] = [
        [label(_("Machine and serial number")), _machine(raw, sample), *location, *about("date", 1, days)],
        [*about("gear", 1, wording.listed(dict.fromkeys(gears))), *about("instruments", 3)]
        if has_gear
        else about("instruments", 5),
    ]
    # Users are asked where they live, and with no instrument.
    is_survey = form and form.sheet.section == "survey"
    if is_survey and not has_gear and Cell(sample, cells.ABOUT, head, "instruments") not in raw.versions:
        top = [[label(_("Machine and serial number")), Box(_machine(raw, sample), columns=3), *about("date", 1, days)]]
    signed = [*about("remark"), *about("measured_by"), *about("recorded_by"), label(_checker()), ""]
    return [
        Heading(title, FORM_TITLE),
        Continuing(_("Continued: %(form)s") % {"form": f"{title} · {_machine(raw, sample)}"}),
        *([Words(guide, NOTE.but(before=0, after=2))] if guide else []),
        writer.grid(top, [23, 42, 21, 38, 21, 29], head=0),
        *body[:-1],
        Footed(body[-1], writer.grid([signed], [14, 40, 18, 22, 18, 22, 18, 22], head=0)),
        *writer.corrections(acts),
        Continuing(),
    ]
