"""Reading one sheet of a standard out of a file laid out by somebody else."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from standards.engine.numbers.bounds import number_of
from standards.engine.pack.fields import MAX_LAYER_LENGTH, NUMBERING, parse_count, parse_text
from standards.engine.pack.rows import row_problems
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid, quoted, unknown
from standards.engine.text import Text, joined
from trials.entry.cells import MAX_POINT
from trials.importing.spreadsheets import values, words
from trials.importing.spreadsheets.choices import axes_of, choice_problems
from trials.importing.spreadsheets.columns import Columns
from trials.importing.spreadsheets.converters import Converters
from trials.importing.spreadsheets.findings import NOWHERE, Choices, Findings
from trials.importing.spreadsheets.grids import Grid, Progress, no_progress
from trials.importing.spreadsheets.layout import find_tables
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.results import SheetRead
from trials.importing.spreadsheets.roles import Roles
from trials.importing.spreadsheets.tables import FOREIGN, Draft, TableReader, describe, missing_columns
from trials.importing.spreadsheets.vocabulary import Vocabulary, axis_label

__all__ = ["axes_of"]

_AGAIN = Text(
    "测点 {point} 已在{place}出现。如属另一工况、行程或样机，请在表格上方注明，或跳过这些行。",
    "Point {point} has come before, in {place}. If this is another condition, pass or machine, "
    "say so above the table, or skip its rows.",
)


def read_sheet(
    pack: Pack, name: str, content: bytes, choices: Choices | None = None, progress: Progress = no_progress
) -> SheetRead:
    choices, read = choices or Choices(), SheetRead()
    for place, cause in choice_problems(pack.sheets[name], choices):
        read.findings.problem(Text(place, place), cause)
    if read.findings.problems:
        return read
    try:
        grids = open_file(
            content,
            encoding=choices.encoding,
            decimal_comma=choices.decimal == "comma",
            progress=lambda share: progress(share / 2),
        )
    except Invalid as invalid:
        read.findings.refuse(invalid)
        return read
    return read_grids(pack, name, grids, choices, lambda share: progress((1 + share) / 2))


def read_grids(
    pack: Pack, name: str, grids: list[Grid], choices: Choices, progress: Progress = no_progress
) -> SheetRead:
    read = SheetRead(grids=grids, roles={grid.name: Roles(grid) for grid in grids})
    _Reader(Vocabulary(pack, name), choices, read, progress).read(grids)
    read.row_machines = [None] * len(read.rows)
    return read


class _Reader:
    def __init__(self, vocabulary: Vocabulary, choices: Choices, result: SheetRead, progress: Progress) -> None:
        self.vocabulary, self.sheet = vocabulary, vocabulary.sheet
        self.choices, self.result, self.progress = choices, result, progress
        self.findings = result.findings

    def read(self, grids: list[Grid]) -> None:
        findings = self.findings
        tables = [table for grid in self.worksheets(grids) for table in self.own_tables(grid, findings)]
        texts = (
            columns.table.grid.text(row, column.index)
            for columns in tables
            for column in columns.readings
            if columns.fields_down or self.sheet.columns[column.field].type != "text"
            for row in columns.table.body
        )
        habits = values.Habits(self.choices.decimal, self.choices.dates).completed(set(texts))
        converters = Converters(self.sheet, self.choices, habits, findings)
        drafts = [
            d for table in tables for d in TableReader(table, self.choices, converters, findings).read(self.progress)
        ]
        converters.finish()
        drafts = self.of_one_machine(drafts)
        self.result.rows = [self.row(draft) for draft in drafts]
        self.result.points = self.points(drafts)
        self.refuse_repeated_serials(tables, drafts)
        if not drafts and not findings.problems:
            findings.problem(NOWHERE, Text("文件中没有找到读数。", "No readings were found in the file."))
        self.remark_on(drafts, habits)
        findings.skipped.sort(key=lambda skipped: (skipped.worksheet, skipped.first))

    def worksheets(self, grids: list[Grid]) -> list[Grid]:
        if self.choices.worksheet:
            if named := [grid for grid in grids if grid.name == self.choices.worksheet]:
                return named
            self.findings.problem(
                NOWHERE, unknown(Text("工作表", "worksheet"), self.choices.worksheet, self.result.worksheets)
            )
            return []
        grids = [grid for grid in grids if not grid.hidden] or grids
        if len(grids) == 1:
            return grids
        tables = [self.own_tables(grid, Findings()) for grid in grids]
        fits = [max(map(self.fit, found), default=0) for found in tables]
        best = [(grid, found) for grid, found, fit in zip(grids, tables, fits, strict=True) if fit and fit == max(fits)]
        # Worksheets for one pass or condition each are parts of one sheet.
        places = {tuple(sorted(found[0].table.context.at.items(), key=str)) for _grid, found in best}
        if len(best) == 1 or (best and len(places) == len(best) and () not in places):
            taken = [grid for grid, _found in best]
            note = Text("只读取了工作表：{names}。", "Only these worksheets were read: {names}.")
            if len(taken) < len(grids):
                self.findings.note(NOWHERE, note.format(names=", ".join(quoted(grid.name) for grid in taken)))
            return taken
        message = Text(
            "分不清哪张工作表是“{label}”。请选择其一：{names}。",
            "It is not clear which worksheet holds “{label}”. Choose one of: {names}.",
        )
        names = ", ".join(quoted(grid.name) for grid in [grid for grid, _found in best] or grids)
        self.findings.problem(NOWHERE, message.format(label=self.sheet.label, names=names))
        return []

    def fit(self, columns: Columns) -> int:
        """0 for a table that cannot be this sheet's; more, the more clearly it is."""
        fields = {column.field for column in columns.readings if column.samples}
        needed = {name for name, column in self.sheet.columns.items() if column.required}
        if not fields:
            return 0
        is_titled = columns.table.context.titled == self.vocabulary.name
        return 1 + (columns.fields_down or needed <= fields) + 2 * is_titled

    def own_tables(self, grid: Grid, findings: Findings) -> list[Columns]:
        """The tables with this sheet's readings. Others are reported as skipped, or if none is left, refused."""
        own, others = [], []
        for table in find_tables(grid, self.vocabulary, self.choices, findings):
            doubts = Findings()
            columns = Columns(table, self.vocabulary, self.choices, doubts)
            columns.findings = findings
            if columns.readings and not self.is_foreign(columns):
                own.append(columns)
                for problem in doubts.problems:
                    findings.problem(*problem)
            else:
                others.append(columns)
        for columns in others if own else ():
            for row in columns.table.body:
                findings.skip(grid, row, FOREIGN)
            note = Text(
                "从这里开始的表格不属于本记录表，没有读取。",
                "The table that begins here is not this sheet's, and was not read.",
            )
            findings.note(grid.place((columns.table.header or columns.table.body)[0]), note)
        if others and not own:
            describe(others[0], findings, {})
            findings.problem(grid.place(*others[0].table.header[-1:]), self.why_not(others[0]))
        return own

    def is_foreign(self, columns: Columns) -> bool:
        """Whether the title gives the table to another sheet, whose headings it would fit as well."""
        context, pack = columns.table.context, self.vocabulary.pack
        if any(column.chosen for column in columns.readings):
            return False
        if context.titled in ("", self.vocabulary.name):
            return context.other_stage
        is_twin = pack.sheets[context.titled].columns.keys() == self.sheet.columns.keys()
        named_outright = any(self.vocabulary.sheet_titled(c.heading) == self.vocabulary.name for c in columns.readings)
        return not named_outright and (columns.is_implied or is_twin)

    def why_not(self, columns: Columns) -> Text:
        if not columns.readings:
            wanted = [name for name, column in self.sheet.columns.items() if column.required]
            wanted = wanted or [self.vocabulary.implied_field() or next(iter(self.sheet.columns))]
            return missing_columns(columns, wanted)
        message = Text(
            "从标题看，这不是“{label}”的记录。如确需导入，请指定读数列的含义。",
            "By its title, this is not a record of “{label}”. To import it even so, say what its columns hold.",
        )
        return message.format(label=self.sheet.label)

    def of_one_machine(self, drafts: list[Draft]) -> list[Draft]:
        machines = list(dict.fromkeys(str(draft.at["machine"]) for draft in drafts if "machine" in draft.at))
        self.result.machines, chosen = machines[:200], self.choices.machine
        if chosen == "*":
            return drafts
        if chosen and chosen in machines:
            return [draft for draft in drafts if str(draft.at.get("machine")) == chosen]
        if len(machines) > 1 or (chosen and machines):
            message = Text(
                "文件中有这些样机的读数：{names}。请选择其一。",
                "The file has readings of these machines: {names}. Choose one.",
            )
            self.findings.problem(NOWHERE, message.format(names=", ".join(map(quoted, machines[:10]))))
        return drafts

    def row(self, draft: Draft) -> dict[str, Any]:
        sheet, row = self.sheet, dict[str, Any]()
        for axis in (*NUMBERING, "layer"):
            value = draft.at.get(axis, self.choices.fixed.get(axis))
            if value is None or (axis == "layer" and sheet.group != "layer"):
                continue
            try:
                if axis == "layer":
                    row[axis] = parse_text(words.layer(words.fold(str(value))) or value, MAX_LAYER_LENGTH)
                else:
                    row[axis] = parse_count(value, 1, NUMBERING[axis])
            except Invalid as invalid:
                message = Text("{axis} {cause}", "{axis} {cause}")
                cause = values.about(str(value), invalid.problems[0].message)
                self.findings.problem(draft.place(), message.format(axis=axis_label(sheet, axis), cause=cause))
                draft.faulty = True
        cells = draft.at | draft.values
        row |= {
            name: cells[name]
            for name in sheet.columns
            if name in cells and (name in draft.values or sheet.columns[name].choices)
        }
        for problem in () if draft.faulty else row_problems(sheet, row):
            label = sheet.columns[problem.place].label if problem.place in sheet.columns else axis_label(sheet, "layer")
            cause = values.about(str(row[problem.place]), problem.message) if problem.place in row else problem.message
            self.findings.problem(draft.place(problem.place), joined((label, cause), "：", ": "))
        return row

    def points(self, drafts: Sequence[Draft]) -> list[int]:
        series: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for position, row in enumerate(self.result.rows):
            condition = row.get("condition", 1) if self.sheet.per_condition else 1
            series[condition, row.get(self.sheet.group or "", 1)].append(position)
        points = [0] * len(drafts)
        for positions in series.values():
            written = [drafts[position].at.get("point", 0) for position in positions]
            if len(set(written)) < len(written) or not 0 < min(written) <= max(written) <= MAX_POINT:
                self.refuse_repeated_points(
                    [drafts[position] for position in positions if "point" in drafts[position].at]
                )
                written = list(range(1, len(positions) + 1))
            for position, point in zip(positions, written, strict=True):
                points[position] = point
        return points

    def refuse_repeated_points(self, drafts: Sequence[Draft]) -> None:
        """A point that comes again is of another pass, machine, condition or sheet, and not labelled so."""
        first: dict[object, Draft] = {}
        group = self.sheet.group
        for before, draft in zip([None, *drafts], drafts, strict=False):
            earlier = first.setdefault(tuple(sorted(draft.at.items(), key=str)), draft)
            is_apart = earlier.table is not draft.table or earlier.columns[0].panel != draft.columns[0].panel
            begins_again = before and earlier.row < before.row < draft.row and before.at["point"] != draft.at["point"]
            if is_apart or (begins_again and group and group not in (*draft.at, *self.choices.fixed)):
                self.findings.problem(draft.place(), _AGAIN.format(point=draft.at["point"], place=earlier.place()))
                return

    def refuse_repeated_serials(self, tables: Sequence[Columns], drafts: Sequence[Draft]) -> None:
        """Tables that each count their rows from the start, and name no pass, are hardly one pass."""
        group = self.sheet.group
        if not group or group in self.choices.fixed or any(group in draft.at for draft in drafts):
            return
        first: dict[object, Text] = {}
        for columns in tables:
            for column in (stub for stub in columns.stubs if stub.axis == "serial" and stub.samples):
                key = (column.samples[0], *sorted(columns.table.context.at.items(), key=str))
                place = columns.table.grid.place(columns.table.body[0], column.index)
                if (earlier := first.setdefault(key, place)) != place:
                    self.findings.problem(place, _AGAIN.format(point=quoted(column.samples[0]), place=earlier))

    def remark_on(self, drafts: Sequence[Draft], habits: values.Habits) -> None:
        findings, rows = self.findings, self.result.rows
        if habits.decimal == "comma":
            findings.note(NOWHERE, Text("数字中的逗号按小数点读取。", "Commas in numbers are read as decimal marks."))
        if hidden := next((draft for draft in drafts if draft.row in draft.table.grid.hidden_rows), None):
            note = Text("隐藏的行也已读取。", "Hidden rows were read too.")
            findings.note(hidden.table.grid.place(hidden.row), note)
        if self.sheet.group in NUMBERING and any(self.sheet.group not in row for row in rows):
            note = Text("文件未写{axis}，按{axis} 1 读取。", "The file does not say which {axis}; {axis} 1 is taken.")
            findings.note(NOWHERE, note.format(axis=axis_label(self.sheet, str(self.sheet.group))))
        unusual, examples = Counter[str](), dict[str, Draft]()
        for name, column in self.sheet.columns.items():
            if not column.plausible:
                continue
            low, high = column.plausible
            for draft in drafts:
                value = draft.values.get(name)
                if value is not None and not low <= number_of(value) <= high:
                    unusual[name] += 1
                    examples.setdefault(name, draft)
        for name, draft in examples.items():
            note = Text(
                "{label}有 {count} 个读数超出常见范围，如 {value} {unit}。请核对。",
                "{label} is outside its usual range in {count} place(s), such as {value} {unit}. Please check.",
            )
            column = self.sheet.columns[name]
            parts = {"count": unusual[name], "value": draft.values[name], "unit": column.unit}
            findings.note(draft.place(name), note.format(label=column.label, **parts))
