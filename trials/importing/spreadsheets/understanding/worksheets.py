"""Which worksheets, and which tables on them, hold the sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from standards.engine.problems import quoted, unknown
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.findings import NOWHERE, Answer
from trials.importing.spreadsheets.free_text.notes import may_matter
from trials.importing.spreadsheets.grids import MAX_COLUMNS, Area
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding import explaining
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.drafts import Body
from trials.importing.spreadsheets.understanding.headers import Kind
from trials.importing.spreadsheets.understanding.lines import names_particular
from trials.importing.spreadsheets.understanding.page import LEAVE_OUT, Page, cell
from trials.importing.spreadsheets.understanding.tables import MAX_CAPTIONS, MAX_TABLES, Table, find_tables
from trials.importing.spreadsheets.workbook_layout import MARK

_WHICH = Text(
    "分不清哪张工作表是“{label}”。请选择其一：{names}。",
    "It is not clear which worksheet holds “{label}”. Choose one of: {names}.",
)
_CONTINUES = Text(
    "工作表“{raw}”也像是“{label}”的读数，可能是续表。",
    "The worksheet “{raw}” may hold more of “{label}”, as a continuation does.",
)
_NOTE_ELSEWHERE = Text(
    "另一张工作表写着“{raw}”。它可能使某些读数作废，或改变其含义。",
    "Another worksheet says “{raw}”. This may void readings, or change them.",
)
_ONLY_THESE = Text("只读取了工作表：{names}。", "Only these worksheets were read: {names}.")
_BY_ITS_TITLE = Text(
    "从标题或表头的“{raw}”看，这不是“{label}”的记录。",
    "By its title or its head, “{raw}”, this is not a record of “{label}”.",
)
_ANOTHER_TABLE = Text(
    "从这里开始的表格不属于本记录表，没有读取。", "The table that begins here is not this sheet's, and was not read."
)
_UNKNOWN_TABLE = Text(
    "看不出从“{raw}”开始的表格记的是什么。请指定各列的含义，或不导入它。",
    "It is not clear what the table under “{raw}” holds. Say what its columns hold, or leave it out.",
)
_TOO_MANY = Text(
    "一张工作表最多 {most} 个表格，以及 {lines} 行不含读数的文字。",
    "A worksheet may hold at most {most} tables, and {lines} lines of words with no readings.",
)
_READ_TOO, _READ_ALL = Text("一并读取", "Read it too"), Text("全部读取", "Read them all")
_CONTINUATION = re.compile(r"续|第 ?[2-9二三四] ?页|\bcont(?:inued|inuation|'?d|\b)|\bpage [2-9]", re.IGNORECASE)


@dataclass(eq=False)
class Survey:
    """One worksheet's tables, before anything is read."""

    page: Page
    tables: list[Table]
    own: list[Columns] = field(default_factory=list)
    others: list[Columns] = field(default_factory=list)

    @property
    def fit(self) -> int:
        return max(map(_fit, self.own), default=0)


def survey(page: Page) -> Survey:
    found = Survey(page, find_tables(page))
    tables = [Columns(table) for table in found.tables[:MAX_TABLES] if table.body]
    has_titled = any(columns.readings and columns.table.is_titled for columns in tables)
    for columns in tables:
        (found.own if columns.readings and not _is_foreign(columns, has_titled) else found.others).append(columns)
    return found


def choose(pages: Sequence[Page]) -> list[Survey]:
    """Every other worksheet is claimed whole, or asked about."""
    choices, findings = pages[0].choices, pages[0].findings
    names = [page.name for page in pages]
    for name in filter(None, (choices.worksheet, *choices.worksheets)):
        if name not in names:
            findings.problem(NOWHERE, unknown(Text("工作表", "worksheet"), name, filter(None, names)))
            return []
    chosen = [p for p in pages if choices.worksheets.get(p.name, IGNORE) != IGNORE or p.name == choices.worksheet != ""]
    rest = [p for p in pages if p not in chosen and p.name not in choices.worksheets and not choices.worksheet]
    rest = [page for page in rest if not _is_marked_as_another(page)] or rest
    rest = [page for page in rest if not page.grid.hidden] or ([] if chosen else rest)
    surveys = {page: survey(page) for page in pages if page in chosen or page in rest}
    taken = [surveys[page] for page in chosen]
    if len(surveys) == 1:
        taken = list(surveys.values())
    elif surveys:
        taken = _take(list(surveys.values()), taken)
    for page in pages:
        if all(each.page is not page for each in taken):
            page.roles.claim(Role.LEFT_OUT if page.name in choices.worksheets else Role.OTHER, page.whole())
    if taken and len(taken) < len(pages):
        findings.note(NOWHERE, _ONLY_THESE.format(names=", ".join(quoted(each.page.name) for each in taken)))
    return taken


def account_for_others(found: Survey) -> None:
    """The headings of every table, and the tables that are not read."""
    page = found.page
    if len(found.tables) > MAX_TABLES or len(page.captions) > MAX_CAPTIONS:
        page.findings.problem(page.grid.place(), _TOO_MANY.format(most=MAX_TABLES, lines=MAX_CAPTIONS))
        page.captions = []
        page.roles.claim(Role.DOUBTFUL, page.whole())
    for table in found.tables:
        explaining.claim_header(table)
    for columns in found.others:
        table = columns.table
        top = page.line((table.header or table.body)[0])
        kinds = {column.kind for column in columns.all if column.is_numeric} - {Kind.KEY}
        page.roles.claim_rows(Role.SUMMARY if kinds == {Kind.COMPUTED} else Role.OTHER, table.body, 0, MAX_COLUMNS)
        if not found.own:
            continue
        for row in table.body:
            page.findings.skip(page.grid, row, explaining.REASONS[Aside.QUANTITY])
        if columns.readings or _is_known(columns):
            page.findings.note(page.place(top), _ANOTHER_TABLE)
        else:
            whole = Area(top.top, 0, table.body[-1], max(column.index for column in columns.all))
            page.doubt("table", [whole], _UNKNOWN_TABLE, page.for_cells([whole], IGNORE))
    if found.others and not found.own:
        _say_why_not(max(found.others, key=lambda columns: bool(columns.readings)))


def _is_marked_as_another(page: Page) -> bool:
    """A worksheet of Tilth's own workbook names its sheet."""
    marks = [text for cells in page.grid.rows[:20] for text in cells if text.startswith(MARK)]
    return bool(marks) and marks[0].split(":")[1] != page.vocabulary.name


def _take(surveys: Sequence[Survey], chosen: list[Survey]) -> list[Survey]:
    fitting = [each for each in surveys if each.fit]
    best = [each for each in fitting if each.fit == max(other.fit for other in fitting)]
    rivals = [each for each in fitting if each in best or _may_continue(each, best[0])]
    # Worksheets for one pass, condition or machine each are parts of one sheet.
    for parts in (rivals, best):
        places = {frozenset(each.own[0].table.context.at.items()) for each in parts}
        if len(parts) > 1 and len(places) == len(parts) and all(places):
            taken = [each for each in surveys if each in parts or each in chosen]
            break
    else:
        firsts = [each for each in best if not _says_continued(each.page)] or best
        taken = [each for each in surveys if each in chosen or (each in firsts and len(firsts) == 1)]
    if not taken:
        return _ask_which(best, surveys)
    for each in surveys:
        if each not in taken:
            _question_unread(each, each in rivals)
    return taken


def _ask_which(best: Sequence[Survey], surveys: Sequence[Survey]) -> list[Survey]:
    with_figures = [each for each in surveys if each.others]
    with_figures = [
        each for each in with_figures if any(other.table.is_titled for other in each.others)
    ] or with_figures
    if not best and len(with_figures) == 1:
        return with_figures
    pages = [each.page for each in best or surveys]
    answers = [Answer(Text(page.name, page.name), {"worksheet": page.name}) for page in pages]
    answers += [Answer(_READ_ALL, {"worksheets": {page.name: READ for page in pages}})] if best else []
    names = ", ".join(quoted(page.name) for page in pages)
    pages[0].doubt("worksheet", [_first_line(pages[0])], _WHICH, *answers, label=pages[0].sheet.label, names=names)
    return []


def _question_unread(found: Survey, is_rival: bool) -> None:
    page = found.page
    is_untitled = [columns for columns in found.others if not columns.table.context.titled]
    is_headless = any(not columns.table.header and len(columns.table.body) > 1 for columns in is_untitled)
    if is_rival or (is_untitled and _says_continued(page)) or (is_headless and not page.captions):
        answers = [
            Answer(label, {"worksheets": {page.name: role}}) for label, role in ((_READ_TOO, READ), (LEAVE_OUT, IGNORE))
        ]
        page.doubt(
            "worksheet", [_first_line(page)], _CONTINUES, *answers, raw=quoted(page.name), label=page.sheet.label
        )
    for row in page.captions[:200] if not (found.own or found.others) else ():
        for index, text in enumerate(page.grid.rows[row]):
            if text and page.vocabulary.sheet_titled(text) in ("", page.vocabulary.name) and may_matter(page, text):
                answer = Answer(Text("不影响读数", "It changes no reading"), {"worksheets": {page.name: IGNORE}})
                page.doubt("remark", [cell(row, index)], _NOTE_ELSEWHERE, answer)


def _may_continue(found: Survey, best: Survey) -> bool:
    """A worksheet that is titled as something else, or gives only means, does not."""
    fields = {column.field for columns in best.own for column in columns.readings}
    return any(
        columns.table.context.titled in ("", found.page.vocabulary.name)
        and (columns.fields_down or fields <= {column.field for column in columns.readings} or _fit(columns) > 1)
        and not all(any(m.computed for m in columns.meanings(column)) for column in columns.readings)
        for columns in found.own
    )


def _says_continued(page: Page) -> bool:
    lines = (" ".join(page.grid.rows[row]) for row in page.captions[:2])
    return any(_CONTINUATION.search(text.replace("连续", "").replace("延续", "")) for text in (page.name, *lines))


def _first_line(page: Page) -> Area:
    return page.line(next((row for row, cells in enumerate(page.grid.rows) if cells), 0))


def _fit(columns: Columns) -> int:
    """0 for a table that cannot be this sheet's; more, the more clearly it is."""
    fields = {column.field for column in columns.readings if column.samples}
    needed = {name for name, column in columns.sheet.columns.items() if column.required}
    return 1 + (columns.fields_down or needed <= fields) + 2 * columns.table.is_titled if fields else 0


def _is_foreign(columns: Columns, has_titled: bool) -> bool:
    """Whether the title gives the table to another sheet, whose headings it would fit as well."""
    context, vocabulary, page = columns.table.context, columns.vocabulary, columns.page
    is_settled = page.is_settled(_title_row(columns), -1) or page.choices.worksheets.get(page.name) == READ
    if is_settled or any(column.chosen for column in columns.readings):
        return False
    named_outright = any(vocabulary.sheet_titled(column.heading) == vocabulary.name for column in columns.readings)
    if context.titled in ("", vocabulary.name):
        return context.other_stage and not named_outright
    other = vocabulary.pack.sheets.get(context.titled)
    is_twin = other is not None and other.without_tares.columns.keys() == columns.sheet.columns.keys()
    return not named_outright and (columns.is_implied or is_twin or has_titled or context.other_stage)


def _title_row(columns: Columns) -> int:
    context = columns.table.context
    return context.sources.get(
        "stage" if context.other_stage else "title", (columns.table.header or columns.table.body)[0]
    )


def _is_known(columns: Columns) -> bool:
    """Whether a table with none of this sheet's readings says what it holds instead."""
    vocabulary, header = columns.vocabulary, columns.table.header
    if columns.table.context.titled not in ("", vocabulary.name):
        return True
    if any(vocabulary.heads_another_sheet(columns.page.grid.rows[row]) for row in header):
        return True
    if names_particular(columns.all[0].leaf) and columns.all[0].leaf.endswith(("仪器", "设备", "量具", "名称")):
        return True
    unknown_ones = [c for c in columns.all if c.kind is Kind.UNKNOWN and columns.has_figures(c) and not c.counts]
    labels = [vocabulary.meaning(text) for text in columns.all[0].samples]
    return not unknown_ones or (bool(labels) and all(meaning.aside or meaning.computed for meaning in labels))


def _say_why_not(columns: Columns) -> None:
    page, sheet, table = columns.page, columns.sheet, columns.table
    explaining.claim_columns(Body(columns))
    if columns.readings:
        row = _title_row(columns)
        is_named = "stage" not in table.context.sources and "title" not in table.context.sources
        raw = quoted(page.name) if is_named else page.quote(page.line(row))
        answer = page.for_rows([row], READ, Text("仍按本记录表读取", "Read it as this sheet even so"))
        kind = "stage" if table.context.other_stage else "title"
        page.doubt(kind, [page.line(row)], _BY_ITS_TITLE, answer, raw=raw, label=sheet.label)
        return
    wanted = [name for name, column in sheet.columns.items() if column.required]
    wanted = wanted or [columns.vocabulary.implied_field() or next(iter(sheet.columns))]
    page.problem(page.line((table.header or table.body[:1])[-1]), explaining.missing_columns(columns, wanted))
