"""The rows of one table: each reading is given the field and the place that its column and its row say."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from standards.engine.numbers.bounds import Bound
from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text, joined
from trials.importing.spreadsheets import values, words
from trials.importing.spreadsheets.columns import Column, Columns, Role
from trials.importing.spreadsheets.converters import Converters
from trials.importing.spreadsheets.findings import Choices, Findings, Understood
from trials.importing.spreadsheets.grids import PROGRESS_STEP, Progress, letter
from trials.importing.spreadsheets.layout import Table, is_reading
from trials.importing.spreadsheets.stubs import Stub, Stubs
from trials.importing.spreadsheets.vocabulary import axis_label

SUMMARY = Text("汇总或计算值，由系统重新计算", "A summary; Tilth works it out again")
FOREIGN = Text("属于另一张记录表", "Belongs to another sheet")
NO_READINGS = Text("没有读数", "No readings")
_NOT_KNOWN = Text("未识别，不读取", "Not recognised, so not read")
_UNLABELLED_SUMMARY = Text(
    "本行像是上方各行的平均值或合计。若是，请跳过本行；若不是，请加一列测点序号。",
    "This row looks like the mean or the sum of those above. If it is, skip it; if not, add a column of point numbers.",
)
_ROLES = {
    Role.COMPUTED: SUMMARY,
    Role.FOREIGN: FOREIGN,
    **dict.fromkeys((Role.IGNORED, Role.REMARKS), Text("不读取", "Not read")),
    Role.UNKNOWN: _NOT_KNOWN,
    Role.LABEL: Text("行标题，不作为读数", "Labels of rows, not readings"),
}


@dataclass(slots=True)
class Draft:
    """A row of the record while it is being put together."""

    table: Table
    row: int
    # The columns that its readings come from.
    columns: Sequence[Column]
    at: dict[str, Any]
    values: dict[str, Any]
    # One of its cells has been refused already.
    faulty: bool = False

    def place(self, field: str = "") -> Text:
        column = next((column for column in self.columns if column.field == field), self.columns[0])
        return self.table.grid.place(self.row, column.index)


class TableReader:
    def __init__(self, columns: Columns, choices: Choices, converters: Converters, findings: Findings) -> None:
        self.columns, self.choices, self.converters, self.findings = columns, choices, converters, findings
        self.table, self.grid, self.sheet = columns.table, columns.table.grid, columns.sheet
        self.drafts: list[Draft] = []
        self.fields = set() if columns.fields_down else {column.field for column in columns.readings}
        # Where the fields run down: each column's open rows, and how often a field has come at one place.
        self.open: dict[tuple[object, ...], Draft] = {}
        self.repeats: Counter[tuple[object, ...]] = Counter()
        self.carried: dict[Column, tuple[int, int]] = {}
        kinds = {c.index: self.sheet.columns[c.field].type for c in columns.readings if c.field}
        self.word_columns = {index for index, kind in kinds.items() if kind in ("text", "choice")}
        self.word_columns |= {column.index for column in columns.all if column.role is Role.REMARKS}
        self.figure_columns = kinds.keys() - self.word_columns
        self.by_column: dict[Column, values.Converter] = {}

    def read(self, progress: Progress) -> list[Draft]:
        columns = self.columns
        columns.check()
        if not columns.fields_down:
            self.by_column = {column: self._converter(column.field, column.unit, column) for column in columns.readings}
        describe(columns, self.findings, self.by_column)
        panels = [self._panel(number) for number in sorted({column.panel for column in columns.readings})]
        under_summary = False
        for position, row in enumerate(self.table.body):
            if position % PROGRESS_STEP == PROGRESS_STEP - 1:
                progress(position / len(self.table.body))
            is_summary = self._names_summary(row)
            reasons = []
            for stubs, shared, slots in panels:
                stub = stubs.read(row)
                # A lone "平均值" may stand above or beside its figure.
                is_placed = stub.has_text and not stub.fault
                is_summary = stub.computed or (is_summary and not is_placed) or (under_summary and not stub.has_text)
                reasons.append(
                    SUMMARY if is_summary else FOREIGN if stub.foreign else self._take(row, stub, shared, slots)
                )
            under_summary = is_summary and not any(map(self._is_reading, self.grid.rows[row]))
            if all(reasons):
                self.findings.skip(self.grid, row, reasons[0] or NO_READINGS)
        self._refuse_unlabelled_summary()
        self._fill_constants()
        return self._in_order()

    def _panel(self, number: int) -> tuple[Stubs, list[Column], list[list[Column]]]:
        """Its keys, the columns that serve every row of a line, and the sets of columns that each make one row."""
        slots: dict[object, list[Column]] = {}
        for column in self.columns.readings:
            if column.panel == number:
                slots.setdefault((column.repeat, *sorted(column.at.items(), key=str)), []).append(column)
        plain = slots.get((0,), [])
        others = {column.field for key, slot in slots.items() if key != (0,) for column in slot}
        is_shared = others and not self.columns.fields_down and not others & {column.field for column in plain}
        shared = slots.pop((0,), []) if is_shared else []
        own = [column for column in self.columns.stubs if column.panel == number]
        # Keys before the first run, such as its pass, serve the later runs too.
        axes = {column.axis for column in own}
        common = [column for column in self.columns.stubs if not column.panel and column.axis not in (*axes, "")]
        ordered = sorted(slots.values(), key=lambda slot: _numbers_of(slot[0]))
        return Stubs(self.columns, [*common, *own] if number else own), shared, ordered

    def _is_reading(self, text: str) -> bool:
        return is_reading(text, self.columns.vocabulary)

    def _names_summary(self, row: int) -> bool:
        """Whether a word such as 合计 stands first in the row, or in place of a reading."""
        if self.columns.fields_down:
            return False
        filled = [cell for cell in enumerate(self.grid.rows[row]) if cell[1]]
        for position, (index, text) in enumerate(reversed(filled) if self.columns.is_mirrored else filled):
            if self._is_reading(text) or (position and index not in self.figure_columns):
                continue
            if words.TOTAL.fullmatch(words.name(text[:20])):
                return True
            if not position and index not in self.word_columns and self.columns.vocabulary.meaning(text).computed:
                return True
        return False

    def _refuse_unlabelled_summary(self) -> None:
        """A last line that is the sum of those above it, or their mean to more places, is hardly a reading."""
        lines: dict[tuple[Column, str], list[Decimal]] = defaultdict(list)
        last = [draft for draft in self.drafts if draft.row == self.drafts[-1].row]
        if self.columns.fields_down or self.columns.stubs or not last:
            return
        for draft in self.drafts:
            for name, value in draft.values.items():
                if isinstance(value, Decimal):
                    lines[draft.columns[0], name].append(value)
        for draft in last:
            numbers = [name for name, value in draft.values.items() if isinstance(value, Decimal)]
            if any(_sums_up(lines[draft.columns[0], name]) for name in numbers):
                self.findings.problem(draft.place(), _UNLABELLED_SUMMARY)
                return

    def _take(self, row: int, stub: Stub, shared: list[Column], slots: list[list[Column]]) -> Text | None:
        """Returns why nothing was taken."""
        if self.columns.fields_down:
            return self._take_field(row, stub, [column for slot in slots for column in slot])
        made = [draft for slot in slots if (draft := self._draft(row, stub, slot))]
        if common := self._draft(row, stub, shared) if shared else None:
            self._share(common, made)
            made = made or [common]
        if made and stub.fault:
            self.findings.problem(self.grid.place(row, stub.fault[0]), stub.fault[1])
        self.drafts += made
        return None if made else NO_READINGS

    def _draft(self, row: int, stub: Stub, slot: list[Column]) -> Draft | None:
        draft = Draft(self.table, row, slot, {**self.table.context.at, **slot[0].at, **stub.at}, {}, bool(stub.fault))
        cells, has_own = self.grid.rows[row], False
        for column in slot:
            text = cells[column.index] if column.index < len(cells) else ""
            if text:
                converter = self._converter(column.field, stub.unit, column) if stub.unit else self.by_column[column]
                has_own |= self._put(draft, column.field, converter, row, column.index)
                if (row, column.index) in self.grid.merges:
                    self.carried[column] = row, self.grid.merged_end(row, column.index)[0]
        if not has_own:
            return None
        for column in slot if self.carried else ():
            top, bottom = self.carried.get(column, (row, row))
            if top < row <= bottom:
                self._put(draft, column.field, self.by_column[column], top, column.index)
        return draft

    def _put(self, draft: Draft, field: str, converter: values.Converter, row: int, index: int) -> bool:
        try:
            value = converter(self.grid.text(row, index))
        except Invalid as invalid:
            self.findings.problem(self.grid.place(row, index), invalid.problems[0].message)
            draft.faulty = True
            return True
        if value is not None:
            draft.values[field] = value
        return value is not None

    def _share(self, common: Draft, drafts: list[Draft]) -> None:
        """What is written once on a line holds for each of its points, but a retest only for the point that failed."""
        retest = self.sheet.retest
        retests = {name: common.values.pop(name) for name in retest.retests if name in common.values} if retest else {}
        for draft in drafts:
            draft.values, draft.faulty = common.values | draft.values, draft.faulty or common.faulty
        if retest and retests and not any(draft.faulty for draft in drafts):
            low, high = self.sheet.columns[retest.column].band or (0, 0)
            outside = [draft for draft in drafts if _may_be_outside(draft.values.get(retest.column, low), low, high)]
            if len(outside) == 1:
                outside[0].values |= retests
            else:
                message = Text(
                    "分不清补测值属于哪个测点。请每个测点写一行。",
                    "It is not clear which point was tested again. Give each point a row of its own.",
                )
                self.findings.problem(common.place(next(iter(retests))), message)

    def _take_field(self, row: int, stub: Stub, columns: list[Column]) -> Text | None:
        filled = [column for column in columns if self.grid.text(row, column.index) not in ("", *words.NOTHING)]
        field = self.choices.rows.get(str(row + 1)) or stub.field
        if not filled:
            return NO_READINGS
        example = quoted(self.grid.text(row, filled[0].index))
        if not field:
            self.findings.understand(Understood(str(row + 1), quoted(stub.label), example, _NOT_KNOWN))
            if not stub.label:
                message = Text(
                    "“{raw}”所在的行没有名称。请指定该行的含义，或跳过它。",
                    "“{raw}” stands in a row with no name. Say what the row holds, or skip it.",
                )
                self.findings.problem(self.grid.place(row, filled[0].index), message.format(raw=example))
            elif self._is_reading(example):
                note = Text("未识别的行“{raw}”没有读取。", "The row “{raw}” is not recognised and was not read.")
                self.findings.note(self.grid.place(row), note.format(raw=quoted(stub.label)))
            return _NOT_KNOWN
        if stub.fault:
            self.findings.problem(self.grid.place(row, stub.fault[0]), stub.fault[1])
        self.fields.add(field)
        where = tuple(sorted(stub.at.items(), key=str))
        self.repeats[field, where, filled[0].panel] += 1
        for column in filled:
            key = (column, where, self.repeats[field, where, column.panel])
            if key not in self.open:
                self.open[key] = Draft(self.table, row, [column], {**self.table.context.at, **column.at, **stub.at}, {})
                self.drafts.append(self.open[key])
            fits = column.unit and values.converts(column.unit, self.sheet.columns[field])
            converter = self._converter(field, stub.unit or (column.unit if fits else ""), row)
            self._put(self.open[key], field, converter, row, column.index)
        label = self.sheet.columns[field].label
        self.findings.understand(Understood(str(row + 1), quoted(stub.label), example, label, field, converter.unit))
        return None

    def _converter(self, field: str, unit: str, line: Column | int) -> values.Converter:
        place = self.columns.place(line) if isinstance(line, Column) else self.grid.place(line)
        return self.converters.get(field, unit, self.table, place)

    def _fill_constants(self) -> None:
        """Give every row the required values that stand once, above the table or in the user's choices."""
        constants, fixed = self.table.context.constants, self.choices.fixed
        given = self.fields | {axis for draft in self.drafts[:1] for axis in draft.at}
        missing = [name for name, field in self.sheet.columns.items() if name not in given]
        for name in missing:
            is_stated = name in constants and self.sheet.columns[name].required
            if not (text := fixed.get(name) or (constants[name].text if is_stated else "")):
                continue
            place = self.sheet.columns[name].label if name in fixed else self.grid.place(constants[name].row)
            given.add(name)
            try:
                value = self.converters.get(name, "", self.table, place)(text)
            except Invalid as invalid:
                self.findings.problem(place, invalid.problems[0].message)
                value = None
            note = Text("各行的{label}均取“{raw}”。", "“{raw}” is taken as {label} for every row.")
            self.findings.note(place, note.format(label=self.sheet.columns[name].label, raw=quoted(text)))
            for draft in self.drafts:
                draft.faulty |= value is None
                draft.values[name] = value
        if self.drafts:
            self._require(given | set(fixed))
            self.converters.require_used(self.table, self.fields)

    def _require(self, given: set[str]) -> None:
        """One message for a column that is missing, instead of one for each of its cells."""
        sheet = self.sheet
        lacking = [name for name in sheet.required_columns if name not in given]
        if sheet.alternatives and not any(given.issuperset(way) for way in sheet.alternatives):
            begun = max(sheet.alternatives, key=lambda way: len(given.intersection(way)))
            lacking += [name for name in begun if name not in given]
        has_many_series = len({draft.row for draft in self.drafts}) > 1 and "point" in self.drafts[0].columns[0].at
        if sheet.group and sheet.group not in (*given, *lacking) and has_many_series and not self.columns.fields_down:
            points = Counter(draft.at.get("point") for draft in self.drafts)
            lacking += [sheet.group] if max(points.values()) > 1 and "side" not in given else []
        if lacking:
            self.findings.problem(self.grid.place(*self.table.header[-1:]), missing_columns(self.columns, lacking))
            for draft in self.drafts:
                draft.faulty = True

    def _in_order(self) -> list[Draft]:
        """A plain list stays as it is. One that is spread over columns goes pass by pass, point by point."""
        readings = self.columns.readings
        if not any(column.panel or column.repeat > 0 or set(column.at) - {"point", "side"} for column in readings):
            return self.drafts
        ranks: dict[tuple[object, ...], int] = {}

        def order(draft: Draft) -> tuple[int, ...]:
            series = tuple(item for item in draft.at.items() if item[0] not in ("point", "side"))
            column = draft.columns[0]
            rank = ranks.setdefault(series, len(ranks))
            return rank, max(column.repeat, 0), draft.at.get("point", 0), column.panel, draft.row

        return sorted(self.drafts, key=order)


def _may_be_outside(value: Any, low: Decimal | int, high: Decimal | int) -> bool:
    return isinstance(value, Bound) or not low <= value <= high


def _numbers_of(column: Column) -> list[int]:
    """Passes and points are taken in the order of their numbers, whatever that of their columns."""
    return [*(value for value in column.at.values() if isinstance(value, int)), max(column.repeat, 0)]


def _sums_up(numbers: Sequence[Decimal]) -> bool:
    if len(numbers) < 4:
        return False
    *above, last = numbers
    total, place = sum(above, Decimal(0)), int(last.as_tuple().exponent)
    is_mean = 2 * abs(total / len(above) - last) <= Decimal(10) ** place
    if is_mean and all(place < int(number.as_tuple().exponent) for number in above):
        return True
    return last == total and last > 2 * max(above)


def describe(columns: Columns, findings: Findings, converters: dict[Column, values.Converter]) -> None:
    for column in sorted(columns.all, key=lambda column: column.index):
        example, is_read = quoted(next(iter(column.samples), "")), column in converters
        field, unit = (column.field, converters[column].unit) if is_read else ("", "")
        meaning = joined(_parts(columns, column), " · ", " · ")
        findings.understand(Understood(letter(column.index), quoted(column.heading), example, meaning, field, unit))
        has_readings = bool(column.samples) and is_reading(column.samples[0], columns.vocabulary)
        if column.role in (Role.UNKNOWN, Role.LABEL) and has_readings and column.headings:
            note = Text("未识别的列“{raw}”没有读取。", "The column “{raw}” is not recognised and was not read.")
            findings.note(columns.place(column), note.format(raw=quoted(column.heading)))


def missing_columns(columns: Columns, names: Sequence[str]) -> Text:
    sheet = columns.sheet
    labels = [sheet.columns[name].label if name in sheet.columns else axis_label(sheet, name) for name in names]
    found = [Text(f"“{quoted(c.heading)}”", f"“{quoted(c.heading)}”") for c in columns.all[:12] if c.headings]
    message = Text(
        "找不到以下各列：{labels}（{names}）。现有表头：{found}。请指定各列的含义，或改正表头。",
        "No column was found for: {labels} ({names}). The headings are: {found}. "
        "Say what each column holds, or correct the headings.",
    )
    return message.format(labels=joined(labels), names=", ".join(names), found=joined(found or [Text("无", "none")]))


def _parts(columns: Columns, column: Column) -> Iterator[Text]:
    sheet = columns.sheet
    if column.role is Role.KEY:
        yield axis_label(sheet, column.axis)
    elif column.role is Role.READING:
        yield Text("读数", "Readings") if columns.fields_down else sheet.columns[column.field].label
        for axis, value in column.at.items():
            if axis in sheet.columns:
                yield sheet.columns[axis].choices[str(value)]
            else:
                yield Text("{axis} {value}", "{axis} {value}").format(axis=axis_label(sheet, axis), value=value)
    else:
        yield _ROLES[column.role]
