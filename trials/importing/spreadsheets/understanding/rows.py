"""The rows of one table: each reading is given the field and the position that its column and its row say."""

import re
from collections import Counter
from dataclasses import replace
from heapq import merge
from typing import Any, NamedTuple

from standards.engine.numbers.bounds import Bound
from standards.engine.problems import Invalid, quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, values, words
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE, position
from trials.importing.spreadsheets.findings import SUMMARY, Understood
from trials.importing.spreadsheets.grids import MAX_COLUMNS, PROGRESS_STEP, Area, Progress
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding import derived, explaining, marks
from trials.importing.spreadsheets.understanding.columns import Columns
from trials.importing.spreadsheets.understanding.converters import Converters
from trials.importing.spreadsheets.understanding.drafts import Body, Draft
from trials.importing.spreadsheets.understanding.headers import Column, Kind
from trials.importing.spreadsheets.understanding.page import cell
from trials.importing.spreadsheets.understanding.statistics import claim_in
from trials.importing.spreadsheets.understanding.stubs import Stub, Stubs
from trials.importing.spreadsheets.vocabulary import GROSS

_NO_READINGS = Text("没有读数", "No readings")
_NAMELESS_ROW = Text(
    "“{raw}”所在的行没有名称。请指定该行的含义，或跳过它。",
    "“{raw}” stands in a row with no name. Say what the row holds, or skip it.",
)
_UNKNOWN_ROW = Text(
    "不认识“{raw}”，而该行有数字。请指定该行的含义，或跳过它。",
    "The row “{raw}” is not known, yet figures stand in it. Say what the row holds, or skip it.",
)
_WHICH_RETESTED = Text(
    "分不清补测值属于哪个测点。请每个测点写一行。",
    "It is not clear which point was tested again. Give each point a row of its own.",
)
_DAY_OFF = re.compile(r"雨|雪|停工|停机|停试|休息|未作业|放假|\b(?:rain\w*|day off|no work|holiday)\b", re.IGNORECASE)


class _Panel(NamedTuple):
    stubs: Stubs
    # The columns that serve every row of a line, and the sets of columns that each make one row.
    shared: list[Column]
    slots: list[list[Column]]
    left: int
    right: int


def read_body(columns: Columns, converters: Converters, progress: Progress) -> Body:
    return _Rows(columns, converters).read(progress)


class _Rows:
    def __init__(self, columns: Columns, converters: Converters) -> None:
        self.columns, self.converters, self.body = columns, converters, Body(columns)
        self.table, self.page, self.grid, self.sheet = columns.table, columns.page, columns.page.grid, columns.sheet
        self.places: dict[tuple[object, ...], dict[str, Any]] = {}
        # Where the fields run down: each column's open rows, and how often a field has come at one position.
        self.open: dict[tuple[object, ...], Draft] = {}
        self.repeats: Counter[tuple[object, ...]] = Counter()
        # The rows that a merged reading covers.
        self.carried: dict[Column, tuple[int, int]] = {}
        kinds = {c.index: columns.fields[c.field].type for c in columns.readings if c.field}
        self.word_columns = {index for index, kind in kinds.items() if kind in ("text", "choice")}
        self.figure_columns = kinds.keys() - self.word_columns
        self.word_columns |= {column.index for column in columns.all if column.aside is Aside.NOTE}

    def read(self, progress: Progress) -> Body:
        columns, body, table = self.columns, self.body, self.table
        if not columns.fields_down:
            body.fields = {column.field for column in columns.readings}
            for column in sorted(columns.readings, key=lambda column: column.field == TARE):
                body.converters[column] = self._converter(column.field, column.unit, columns.head(column))
        explaining.claim_columns(body)
        panels = [self._panel(number) for number in sorted({column.panel for column in columns.readings})]
        left_out, under_summary = set(table.left_out), False
        plain = self._plain_slot(panels)
        for count, row in enumerate(merge(table.body, table.left_out) if left_out else table.body, 1):
            if count % PROGRESS_STEP == 0:
                progress(count / (len(table.body) + len(left_out)))
            stubs = [panel.stubs.read(row) for panel in panels]
            if row in left_out or (plain and not under_summary and self._take_plain(row, stubs[0], plain)):
                continue
            is_summary = self._is_summary(row)
            reasons = []
            for panel, stub in zip(panels, stubs, strict=True):
                # A lone "平均值" may stand above or beside its figure.
                is_placed = stub.has_text and not stub.fault and stub.aside is None
                is_placed = is_placed and not (is_summary and len(panels) == 1 and self._begins_with_readings())
                is_summary = stub.computed or (is_summary and not is_placed) or (under_summary and not stub.has_text)
                is_summary = is_summary and row not in self.page.rows and row not in columns.guessed_rows
                reasons.append(self._pass_over(row, panel, stub, is_summary) or self._take(row, panel, stub))
            under_summary = is_summary and not any(map(columns.vocabulary.is_reading, self.grid.rows[row]))
            if all(reasons):
                self.page.findings.skip(self.grid, row, reasons[0] or _NO_READINGS)
        body.drafts = self._in_order()
        return body

    def _panel(self, number: int) -> _Panel:
        columns = self.columns
        slots: dict[object, list[Column]] = {}
        for column in columns.readings:
            if column.panel == number:
                slots.setdefault((column.repeat, *sorted(column.at.items(), key=str)), []).append(column)
        plain = slots.get((0,), [])
        others = {column.field for key, slot in slots.items() if key != (0,) for column in slot}
        is_shared = others and not columns.fields_down and not others & {column.field for column in plain}
        shared = slots.pop((0,), []) if is_shared else []
        own = [column for column in columns.stubs if column.panel == number]
        # Keys before the first run, such as its pass, serve the later runs too.
        axes = {column.axis for column in own}
        common = [column for column in columns.stubs if not column.panel and column.axis not in (*axes, "")]
        ordered = sorted(slots.values(), key=lambda slot: _numbers_of(slot[0]))
        indexes = [column.index for column in columns.all if column.panel == number]
        return _Panel(Stubs(columns, [*common, *own] if number else own), shared, ordered, min(indexes), max(indexes))

    def _plain_slot(self, panels: list[_Panel]) -> list[Column]:
        """The columns of a table that is only a list of figures, as a logger's is. Otherwise none."""
        columns, grid = self.columns, self.grid
        if (
            columns.fields_down
            or columns.split_date
            or self.sheet.log
            or grid.merges
            or grid.formulas
            or self.page.rows
        ):
            return []
        if len(panels) != 1 or panels[0].shared or len(panels[0].slots) != 1:
            return []
        slot = panels[0].slots[0]
        return slot if all(c.field != TARE and not c.adds and columns.fields[c.field].numeric for c in slot) else []

    def _take_plain(self, row: int, stub: Stub, slot: list[Column]) -> bool:
        """A short cut to what `_take` would make of a full row with nothing to remark on. False for any other."""
        cells, converters, found = self.grid.rows[row], self.body.converters, {}
        if stub.computed or stub.aside or stub.fault or stub.unit or row in self.table.worded:
            return False
        for column in slot:
            text = cells[column.index] if column.index < len(cells) else ""
            try:
                if text in words.DITTO or (value := converters[column](text)) is None:
                    return False
            except Invalid:
                return False
            found[column.field] = value
        drafts = self.body.drafts
        if drafts and (last := drafts[-1]).stub is stub:
            drafts.append(Draft(self.columns, row, slot, stub, last.at, last.point, found))
        else:
            drafts.append(self._begin(row, stub, slot))
            drafts[-1].values = found
        return True

    def _is_summary(self, row: int) -> bool:
        """Whether a word such as 合计 stands first in the row or in place of a reading, or formulas say as much."""
        if self.columns.fields_down:
            return False
        if self.grid.formulas and self._only_aggregates(row):
            return True
        if row not in self.table.worded:
            return False
        filled = [each for each in enumerate(self.grid.rows[row]) if each[1]]
        for place, (index, text) in enumerate(reversed(filled) if self.columns.is_mirrored else filled):
            if (place and index not in self.figure_columns) or self.columns.vocabulary.is_reading(text):
                continue
            if words.TOTAL.fullmatch(words.name(text[:20])):
                return True
            if not place and self._names_summary(row, index, text):
                return True
        return False

    def _names_summary(self, row: int, index: int, text: str) -> bool:
        """Among parts' names or remarks, a word such as 最大 may be said of a reading."""
        vocabulary = self.columns.vocabulary
        if index not in self.word_columns:
            return vocabulary.meaning(text).computed
        if not words.COMPUTED.search(words.fold(text[:40])):
            return False
        claim = claim_in(vocabulary, text)
        is_pooled = claim is not None and claim.is_sure and claim.statistic in ("mean", "sum") and not claim.field
        filled = [column for column in self.columns.all if self.grid.text(row, column.index) and column.index != index]
        return is_pooled or (bool(filled) and all(c.kind is Kind.COMPUTED or c.aside is Aside.QUANTITY for c in filled))

    def _begins_with_readings(self) -> bool:
        """Then a 平均值 in their place has its figure under the keys."""
        return self.columns.all[0] is self.columns.readings[0]

    def _only_aggregates(self, row: int) -> bool:
        found = [(i, self.grid.formulas.get((row, i))) for i in self.figure_columns if self.grid.text(row, i)]
        return bool(found) and all(
            formula and formula.aggregate and any(a.left <= i <= a.right and a.top < a.bottom for a in formula.areas)
            for i, formula in found
        )

    def _pass_over(self, row: int, panel: _Panel, stub: Stub, is_summary: bool) -> Text | None:
        """Claim a row that is known to hold no readings, and say why."""
        if not (is_summary or stub.aside or self.sheet.log) or row in self.page.rows:
            return None
        area = Area(row, panel.left, row, panel.right)
        if stub.aside:
            return self._set_aside(area, stub.aside)
        if is_summary:
            self.page.roles.claim(Role.SUMMARY, area)
            self.body.summaries.append(area)
            return SUMMARY
        if self._is_day_off(row):
            self.page.roles.claim(Role.NOTE, area)
            return _NO_READINGS
        return None

    def _set_aside(self, area: Area, aside: Aside) -> Text:
        self.page.roles.claim(explaining.ROLES[aside], area)
        return explaining.REASONS[aside]

    def _is_day_off(self, row: int) -> bool:
        """A log's line with a date and no figures, which slashes or a word on the weather account for."""
        numeric = [
            column for column in self.columns.readings if column.field and self.columns.fields[column.field].numeric
        ]
        texts = [self.grid.text(row, column.index) for column in numeric]
        if any(text and text not in words.NOTHING and not _DAY_OFF.search(text) for text in texts):
            return False
        is_timed = any(self.columns.fields[column.field].type == "duration" for column in numeric)
        is_chosen = any(c.field and self.columns.fields[c.field].choices for c in self.columns.readings)
        is_said = any(texts) or _DAY_OFF.search(" ".join(self.grid.rows[row]))
        return is_timed and not is_chosen and bool(is_said) and not any(map(words.is_figure, texts))

    def _take(self, row: int, panel: _Panel, stub: Stub) -> Text | None:
        """Returns why nothing was taken."""
        if self.columns.fields_down:
            return self._take_field(row, panel, stub)
        made = [draft for slot in panel.slots if (draft := self._draft(row, stub, slot))]
        if common := self._draft(row, stub, panel.shared) if panel.shared else None:
            self._share(common, made)
            made = made or ([common] if common.values.keys() != {TARE} else [])
        if made and stub.fault:
            self._question(row, stub.fault, made)
        self.body.drafts += made
        return None if made else _NO_READINGS

    def _question(self, row: int, fault: tuple[int, Text], drafts: list[Draft]) -> None:
        page, (column, message) = self.page, fault
        if row not in page.rows and not page.is_settled(row, column):
            page.doubt("row", [cell(row, column)], message, page.for_rows([row], IGNORE), page.for_rows([row], READ))
            for draft in drafts:
                draft.faulty = True

    def _begin(self, row: int, stub: Stub, slot: list[Column]) -> Draft:
        column, chosen = slot[0], self.page.rows.get(row, "")
        if (at := self.places.get(key := (column, chosen, *stub.at.items()))) is None:
            at = {**self.table.context.at, **column.at, **stub.at, **position(chosen)}
            at.pop("point", None)
            if "way" in at and self.sheet.group == "pass" and "pass" not in at:
                at["pass"] = at.pop("way")
            at = self.places[key] = self.places.setdefault(tuple(sorted(at.items(), key=str)), at)
        point: Any = column.at.get("point") if stub.point is None else stub.point
        return Draft(self.columns, row, slot, stub, at, position(chosen).get("point", point) if chosen else point, {})

    def _draft(self, row: int, stub: Stub, slot: list[Column]) -> Draft | None:
        draft, cells, has_own = self._begin(row, stub, slot), self.grid.rows[row], False
        for column in slot:
            if column.index < len(cells) and cells[column.index]:
                converter = self.body.converters[column]
                if stub.unit and values.converts(stub.unit, converter.field):
                    converter = self._converter(column.field, stub.unit, self.columns.head(column))
                elif stub.unit and len(slot) == 1:
                    self.page.problem(cell(row, column.index), values.wrong_unit(converter.field, stub.unit))
                larger = draft.values.pop(column.field, 0) if column.adds else 0
                is_read = self._put(draft, column.field, converter, row, column.index)
                if larger:
                    draft.values[column.field] = larger + draft.values.get(column.field, 0)
                has_own |= is_read and (column.field != TARE or len(slot) == 1)
                if (row, column.index) in self.grid.merges:
                    self.carried[column] = row, self.grid.merged_end(row, column.index)[0]
        # In a column of words a slash is text, but a row of nothing else is an unused one.
        if not has_own or (self.word_columns and not draft.faulty and words.NOTHING.issuperset(draft.values.values())):
            return None
        if self.sheet.log and stub.serial and not words.is_figure(stub.serial) and self.body.drafts:
            # 下午 under 上午 is of the same day.
            dated = (column.field for column in slot if self.columns.fields[column.field].type == "date")
            before = self.body.drafts[-1]
            if before.row == row - 1 and re.match("下午|[中晚夜]|afternoon|pm", stub.serial.casefold()):
                draft.values = {name: before.values[name] for name in dated if name in before.values} | draft.values
        for column in slot if self.carried else ():
            top, bottom = self.carried.get(column, (row, row))
            if top < row <= bottom:
                self._put(draft, column.field, self.body.converters[column], top, column.index)
        return draft

    def _put(self, draft: Draft, field: str, converter: values.Converter, row: int, index: int) -> bool:
        text = self.grid.rows[row][index]
        if (date := self.columns.split_date) and index == date.day.index and text not in words.NOTHING:
            text = date.texts[row]
        elif text in words.DITTO and (above := self._above(row, index)):
            text = above
        try:
            value = converter(text)
        except Invalid as invalid:
            # The mark is the cause, and is asked about later.
            if not marks.sign_on(self.page, row, index):
                self.page.problem(cell(row, index), invalid.problems[0].message)
            draft.faulty = True
            return True
        if value is not None:
            draft.values[field] = value
        return value is not None

    def _above(self, row: int, index: int) -> str:
        texts = (self.grid.text(each, index) for each in range(row - 1, max(self.table.body[0], row - 200) - 1, -1))
        return next((text for text in texts if text not in words.DITTO), "")

    def _share(self, common: Draft, drafts: list[Draft]) -> None:
        """What is written once on a line holds for each of its points, but a retest only for the point that failed."""
        retest = self.sheet.retest
        retests = {name: common.values.pop(name) for name in retest.retests if name in common.values} if retest else {}
        for draft in drafts:
            draft.values, draft.faulty = common.values | draft.values, draft.faulty or common.faulty
        if retest and retests and not any(draft.faulty for draft in drafts):
            low, high = self.sheet.columns[retest.column].band or (0, 0)
            firsts = [(draft, draft.values.get(retest.column, low)) for draft in drafts]
            outside = [draft for draft, value in firsts if isinstance(value, Bound) or not low <= value <= high]
            if len(outside) == 1:
                outside[0].values |= retests
            else:
                self.page.problem(common.cell(next(iter(retests))), _WHICH_RETESTED)

    def _take_field(self, row: int, panel: _Panel, stub: Stub) -> Text | None:
        page, fields = self.page, self.columns.fields
        filled = [c for slot in panel.slots for c in slot if self.grid.text(row, c.index) not in ("", *words.NOTHING)]
        field = chosen if (chosen := page.rows.get(row, "")) in fields else stub.field
        field = guess.field if (guess := self.columns.guessed_rows.get(row)) else field
        if not filled:
            return _NO_READINGS
        if not field:
            return self._unknown_row(row, panel, stub, filled[0])
        if chosen in fields and not stub.field:
            # The label that a person has explained, such as 中, is no place.
            stub = replace(stub, at={axis: value for axis, value in stub.at.items() if axis != "side"})
        self.body.fields.add(field)
        # A row for before and one for after belong together by what they name, and not by their order.
        named = (stub.serial, stub.names) if self.columns.staged else ()
        where = (stub.point, *named, *sorted(stub.at.items(), key=str))
        self.repeats[field, where, filled[0].panel] += 1
        drafts = []
        for column in filled:
            key = (column, where, self.repeats[field, where, column.panel])
            if key not in self.open:
                self.open[key] = self._begin(row, stub, [column])
                self.body.drafts.append(self.open[key])
            drafts.append(draft := self.open[key])
            draft.rows = {**(draft.rows or {}), field: row}
            unit = stub.unit or (column.unit if column.unit and values.converts(column.unit, fields[field]) else "")
            converter = self.body.converters[field] = self._converter(field, unit, cell(row, panel.left))
            self._put(draft, field, converter, row, column.index)
            page.roles.claim_cell(Role.TARE if field == TARE else Role.READING, row, column.index)
        if (staged := self.columns.staged) and (part := staged.part) and part in panel.stubs.above:
            self.body.fields.add(part.field)
            drafts[0].values[part.field] = panel.stubs.above[part][0]
        if stub.fault:
            self._question(row, stub.fault, drafts)
        example, label = quoted(self.grid.text(row, filled[0].index)), fields[field].label
        page.findings.understand(
            Understood(str(row + 1), quoted(stub.label), example, label, field.removeprefix(GROSS), converter.unit)
        )
        return None

    def _unknown_row(self, row: int, panel: _Panel, stub: Stub, first: Column) -> Text:
        page, area = self.page, Area(row, panel.left, row, panel.right)
        aside = self.columns.vocabulary.meaning(stub.label.rstrip(":：")).aside
        if self.columns.vocabulary.meaning(self.grid.text(row, panel.left)).axes == ("serial",):
            page.roles.claim(Role.POSITION, area)
            return _NO_READINGS
        has_figures = any(self.columns.vocabulary.is_reading(self.grid.text(row, s[0].index)) for s in panel.slots)
        self.body.has_other_rows |= has_figures
        if not aside and has_figures and stub.label and self._is_derived(row, panel, stub.label):
            page.roles.claim(Role.SUMMARY, area)
            return SUMMARY
        if aside or not has_figures:
            return self._set_aside(area, aside or Aside.NOTE)
        example = quoted(self.grid.text(row, first.index))
        page.findings.understand(Understood(str(row + 1), quoted(stub.label), example, explaining.NOT_KNOWN))
        message, raw = (_UNKNOWN_ROW, quoted(stub.label)) if stub.label else (_NAMELESS_ROW, example)
        as_field = [page.for_rows([row], name, field.label) for name, field in self.sheet.columns.items()]
        page.doubt("row", [Area(row, 0, row, MAX_COLUMNS)], message, page.for_rows([row], IGNORE), *as_field, raw=raw)
        return explaining.NOT_KNOWN

    def _is_derived(self, row: int, panel: _Panel, label: str) -> bool:
        """By its unit, or by following from the readings above it."""
        units_said = [self.grid.text(row, column.index) for column in self.columns.stubs if column.axis == "unit"]
        heading = label + "".join(f"({unit})" for unit in units_said if unit)
        if derived.has_alien_unit(heading, self.sheet.columns, self.body.fields):
            return True
        if alarms.in_heading(label) or self.sheet.log or not self.body.drafts:
            return False
        rows = [row, *(self.body.drafts[-1].rows or {}).values()]
        lines = [derived.line_of([self.grid.text(each, slot[0].index) for slot in panel.slots]) for each in rows]
        return derived.follows_from(lines[0], lines[1:])

    def _converter(self, field: str, unit: str, head: Area) -> values.Converter:
        if field == TARE and not unit:
            # It was weighed on the same scales.
            masses = [c for c in self.body.converters.values() if c.field.quantity == "mass"]
            unit = (masses[-1].unit or masses[-1].field.unit) if masses else ""
        return self.converters.get(field, unit, self.table, head)

    def _in_order(self) -> list[Draft]:
        """A plain list stays as it is. One that is spread over columns goes pass by pass, point by point."""
        drafts, readings = self.body.drafts, self.columns.readings
        if not any(column.panel or column.repeat > 0 or set(column.at) - {"point", "side"} for column in readings):
            return drafts
        ranks: dict[tuple[object, ...], int] = {}

        def order(draft: Draft) -> tuple[int, ...]:
            series = tuple(item for item in draft.at.items() if item[0] != "side")
            column = draft.columns[0]
            return (
                ranks.setdefault(series, len(ranks)),
                max(column.repeat, 0),
                draft.point or 0,
                column.panel,
                draft.row,
            )

        return sorted(drafts, key=order)


def _numbers_of(column: Column) -> list[int]:
    """Passes and points are taken in the order of their numbers, whatever that of their columns."""
    return [*(value for value in column.at.values() if isinstance(value, int)), max(column.repeat, 0)]
