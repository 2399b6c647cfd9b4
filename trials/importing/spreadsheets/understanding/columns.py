"""What each column of a table holds."""

import re
from itertools import takewhile

from trials.importing.spreadsheets import units, values, words
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE, position
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding import bystanders, corners, guesses, pairs, panels, series
from trials.importing.spreadsheets.understanding.headers import Column, Kind, runs_backwards, stacked
from trials.importing.spreadsheets.understanding.page import cell
from trials.importing.spreadsheets.understanding.tables import Table
from trials.importing.spreadsheets.vocabulary import GROSS, NEUTRAL, Meaning, Vocabulary

_HARDNESS_SCALE = re.compile(r"hr[a-k]|hr[0-9]{2}[nt]|h[vl][0-9.d]*")
_ENDS_IN_A_NUMBER = re.compile(r"(?<!m)\d$")
_FIRST_TEST = re.compile("[初首]次?测[定量]?")
_FULL_DATE = re.compile(r"[0-9]{4} ?[-/.年] ?[0-9]{1,2} ?[-/.月] ?[0-9]{1,2}")
_WHEN = re.compile(r"(?:作业|工作|试验|测定|测试|检测|查定|考核|实施|进行|发生)?(?:日|日子|时间)|when|testedon")


class Columns:
    def __init__(self, table: Table) -> None:
        self.table, self.page = table, table.page
        self.vocabulary, self.sheet, self.fields = self.page.vocabulary, self.page.sheet, self.page.vocabulary.fields
        self.is_mirrored = runs_backwards(table)
        # From the side where the rows' labels stand.
        self.all = list(stacked(table, self.is_mirrored))[:: -1 if self.is_mirrored else 1]
        for column in self.all:
            self._classify(column)
            if (role := self.page.columns.get(column.index, READ)) != READ:
                self._choose(column, role)
            self._key_by_cells(column)
        self._hand_over_corner()
        self._spread_headings()
        self._find_first_tests()
        self.layer_ends = pairs.layer_ends(table, self.all)
        dated = [name for name, field in self.sheet.columns.items() if field.type == "date"]
        self.split_date = pairs.split_date(table, self.all, dated[0]) if len(dated) == 1 else None
        self.staged = pairs.staged(self.vocabulary, self.all)
        self.fields_down = bool(self.staged) or self._fields_run_down()
        self.fields_down |= any(role in self.fields for role in self.page.rows.values())
        if self.fields_down:
            self._keep_points()
        series.find(table, self.all, fields_down=self.fields_down)
        series.find_places(table, self.all, fields_down=self.fields_down)
        if not self.fields_down:
            self._assign_fields()
            self._find_date_and_note(dated)
            guesses.make(table, self.all)
            self._prefer_weighings()
            bystanders.find_numbering(table, self.all)
            bystanders.explain(table, self.all)
        self._find_labels()
        self.readings = self._of_kind(Kind.READING)
        is_listed = self.fields_down and not self.staged
        self.guessed_rows = guesses.of_rows(table, self.stubs, self.readings) if is_listed else {}
        # Corners that may number the rows below them or the columns beside them.
        self.unclear_corners = corners.count_ordinals(table, self.all)
        # Each column that holds the same readings as an earlier one, with that one.
        self.twins = panels.split(table, self.all, fields_down=self.fields_down)
        # Whether nothing but the title says what the readings are.
        self.is_implied = not self.fields_down and not any(map(self.names_field, self.readings))

    @property
    def stubs(self) -> list[Column]:
        return [column for column in self._of_kind(Kind.KEY, Kind.LABEL) if column.axis != pairs.PART]

    def head(self, column: Column) -> Area:
        """The column's lowest heading, or else its first cell."""
        filled = (row for row in self.table.body if self.page.grid.text(row, column.index))
        return cell(max(column.headings) if column.headings else next(filled), column.index)

    def cells(self, column: Column) -> Area:
        return Area(self.table.body[0], column.index, self.table.body[-1], column.index)

    def meanings(self, column: Column) -> list[Meaning]:
        return [self.vocabulary.meaning(text) for text in column.headings.values()]

    def names_field(self, column: Column) -> bool:
        return column.chosen or any(meaning.field and not meaning.only_unit for meaning in self.meanings(column))

    def has_figures(self, column: Column) -> bool:
        return any(map(self.vocabulary.is_reading, column.samples))

    def _of_kind(self, *kinds: Kind) -> list[Column]:
        return [column for column in self.all if column.kind in kinds]

    def _classify(self, column: Column) -> None:
        # The "单位" that begins a row of units is not a heading of its column.
        for row in list(column.headings)[1:]:
            if self.vocabulary.meaning(column.headings[row]).axes == ("unit",) != self.meanings(column)[0].axes:
                del column.headings[row]
        across = self.table.context.across
        if begun := [index for index in across if index <= column.index]:
            column.at |= across[max(begun)]
        if not (meanings := self.meanings(column)):
            return
        for row, meaning in zip(column.headings, meanings, strict=True):
            column.at |= meaning.at
            column.net |= meaning.net
            # The cm of 土层（cm） is the layers', not the readings'.
            if "layer" not in (*meaning.axes, *dict(meaning.at)) or not units.factor(meaning.unit, "cm"):
                column.unit = meaning.unit or column.unit
            if meaning.ordinal is not None:
                column.ordinals[row] = meaning.ordinal
        worded = [meaning for meaning in meanings if not meaning.only_unit and meaning != NEUTRAL]
        leaf = worded[-1] if worded else NEUTRAL
        named = sorted((meaning for meaning in meanings if meaning.field), key=lambda meaning: not meaning.weak)
        column.field, column.weak = (named[-1].field, named[-1].weak) if named else ("", False)
        is_unsure = column.weak or not column.field
        asides = [m.aside for m in worded if m.aside and (m is leaf or m.aside is Aside.LIMIT or is_unsure)]
        if any(meaning.other_stage for meaning in worded):
            column.set_aside(Aside.QUANTITY)
        elif leaf.axes:
            self._make_key(column, leaf.axes[0])
        elif asides and (leaf.aside or asides[-1] is not Aside.NOTE):
            column.set_aside(asides[-1])
        elif leaf.computed or (any(meaning.computed for meaning in worded) and is_unsure):
            column.kind = Kind.COMPUTED
            # 平均 under 扭矩 is 平均扭矩.
            joined = self.vocabulary.meaning(column.leaf + next(iter(column.headings.values())))
            column.field = next(m.field for m in reversed(worded) if m.computed) or joined.field * joined.computed
        elif not leaf.unknown:
            column.kind = Kind.READING
        if column.kind is Kind.READING and is_unsure and self._holds_verdicts(column):
            column.set_aside(Aside.NOTE)
        elif not column.field and not column.axis and not column.aside and not leaf.computed:
            self._read_together(column)

    def _read_together(self, column: Column) -> None:
        """Two headings may name a field between them, as 考核前 does over 尺寸, and 补测值 over 第1点."""
        *_above, upper, lower = ("", "", *(_without_unit(text, self.vocabulary) for text in column.headings.values()))
        number = column.at.get("point") or next(reversed(column.ordinals.values()), "")
        joined = [upper + lower, lower + upper]
        names = [f"{upper.removesuffix('值')}{number}"] * bool(number) + joined
        for name in names if upper else ():
            meaning = self.vocabulary.meaning(name)
            if meaning.field and not (meaning.weak or meaning.computed or meaning.at or meaning.ordinal):
                column.kind, column.field, column.net = Kind.READING, meaning.field, meaning.net
                if name not in joined:
                    column.at.pop("point", None)
                    column.ordinals = {}
                column.headings = {max(column.headings): name}
                return

    def _holds_verdicts(self, column: Column) -> bool:
        """As a 检验结果 may."""
        is_flag = column.field and self.fields[column.field].type == "flag"
        texts = [words.name(text) for text in column.samples if text not in words.NOTHING]
        is_wordy = not column.at and not column.ordinals and not column.unit and not column.field
        is_wordy = is_wordy and not any(
            self.vocabulary.is_reading(t) or self.vocabulary.meaning(t).ordinal for t in column.samples
        )
        is_wordy = is_wordy and not any(text[0] in "=#" for text in column.samples)
        return bool(texts) and not is_flag and (is_wordy or all(map(words.VERDICTS.fullmatch, texts)))

    def _make_key(self, column: Column, axis: str) -> None:
        column.kind, column.axis = (Kind.LABEL, "") if axis in ("item", "place") else (Kind.KEY, axis)
        column.field, column.ordinals = "", {}

    def _choose(self, column: Column, role: str) -> None:
        column.chosen, column.weak = True, False
        if role == IGNORE:
            column.kind = Kind.IGNORED
        elif role in self.fields:
            column.kind, column.field = Kind.READING, column.field if column.field == GROSS + role else role
        elif at := position(role):
            column.kind, column.at = Kind.READING, column.at | at
            column.ordinals = {} if {"point", self.sheet.group} & at.keys() else column.ordinals
        elif role != TARE:
            self._make_key(column, role)

    def _leading(self) -> list[Column]:
        """The columns before the first one of readings."""
        return list(takewhile(lambda column: column.kind is not Kind.READING, self.all))

    def _fields_run_down(self) -> bool:
        named = {column.field for column in self._of_kind(Kind.READING) if column.field and not column.weak}
        if len([name for name in named if self.fields[name].type != "text"]) > 1:
            return False
        stubs = [column for column in self._leading()[:4] if column.kind is not Kind.IGNORED]
        texts = (text for column in stubs for text in column.samples if not _ENDS_IN_A_NUMBER.search(text))
        fields = [m for m in map(self.page.label, texts) if m.field and not m.computed and not m.only_unit]
        # Under a heading that names the sheet's one field, 刀片芯部 beside the readings is their place.
        is_of_items = any(("item",) in [m.axes for m in self.meanings(column)] for column in stubs)
        if is_of_items and not named and not self.vocabulary.implied_field():
            return True
        return bool(fields) and not (named and {meaning.field for meaning in fields} == named)

    def _key_by_cells(self, column: Column) -> None:
        """Whatever its heading, a column of 0～5 and 5～10 holds the layers, and one of mm or HRA the units."""
        if column.kind not in (Kind.UNKNOWN, Kind.ASIDE) or column.aside is Aside.LIMIT or not column.headings:
            return
        meanings = map(self.vocabulary.meaning, column.samples)
        texts = [
            words.fold(text) for text, meaning in zip(column.samples, meanings, strict=True) if not meaning.computed
        ]
        if texts and self.sheet.group == "layer" and column is self.all[0] and all(map(words.layer, texts)):
            self._make_key(column, "layer")
        elif texts and all(text[1:] and (units.known(text) or _HARDNESS_SCALE.fullmatch(text)) for text in texts):
            self._make_key(column, "unit")

    def _hand_over_corner(self) -> None:
        """Over 测点1 and 测点2, a field's name is that of the readings beside them."""
        corner, *rest = self.all
        if corner.kind is Kind.READING and not corner.chosen and self._names_positions(corner):
            placed = [column for column in rest if column.kind is Kind.READING and column.at and not column.field]
            for column in placed if corner.field and self.fields[corner.field].numeric else ():
                column.field, column.unit = corner.field, column.unit or corner.unit
                corner.kind = Kind.LABEL
            corner.field = "" if corner.kind is Kind.LABEL else corner.field

    def _spread_headings(self) -> None:
        """Saved as CSV, a heading that was merged over its readings is followed by blanks, and then the next."""
        for place, column in enumerate(self.all):
            blanks = list(takewhile(lambda each: not each.headings, self.all[place + 1 :]))
            after = self.all[place + 1 + len(blanks) :][:1]
            if column.kind is not Kind.READING or column.chosen or not blanks or not after or self.is_mirrored:
                continue
            is_adjacent = after[0].index == column.index + len(blanks) + 1 and not any(c.chosen for c in blanks)
            is_meant = len(blanks) > 1 or after[0].kind is Kind.COMPUTED
            if (
                is_adjacent
                and is_meant
                and series.are_alike([column, *blanks])
                and not column.at
                and not column.ordinals
            ):
                for each in blanks:
                    each.headings = dict(column.headings)
                    self._classify(each)

    def _find_first_tests(self) -> None:
        """Beside the columns of a sheet's own retests, 初测 is the reading, and not one that a later one replaces."""
        retest = self.sheet.retest
        if retest and any(column.field in retest.retests for column in self._of_kind(Kind.READING)):
            for column in self._of_kind(Kind.UNKNOWN):
                if _FIRST_TEST.search(column.heading):
                    column.headings = {row: _FIRST_TEST.sub("实测", text) for row, text in column.headings.items()}
                    self._classify(column)

    def _keep_points(self) -> None:
        for column in self._of_kind(Kind.READING):
            if column.field and not self.fields[column.field].numeric:
                column.set_aside(Aside.NOTE)
            elif words.TOTAL.fullmatch(words.name(column.heading)) and not column.chosen:
                column.kind = Kind.COMPUTED

    def _assign_fields(self) -> None:
        # "Speed (km/h)" beside "Speed (rpm)" is another thing of the same name.
        readings = self._of_kind(Kind.READING)
        misfits = [c for c in readings if c.field and c.unit and not values.converts(c.unit, self.fields[c.field])]
        fitting = {column.field for column in readings if column not in misfits and (column.unit or not column.weak)}
        for column in misfits:
            if column.field in fitting and not (column.chosen or column.at or column.ordinals):
                column.set_aside(Aside.QUANTITY)
        readings = self._of_kind(Kind.READING)
        named = {column.field for column in readings if column.field and not column.weak}
        implied = self.vocabulary.implied_field(named)
        placed = [c for c in readings if (c.at or c.ordinals) and (c.weak or not c.field)]
        likely = [c for c in readings if c.weak and c.field and c not in placed]
        plain = [c for c in readings if not c.field and c not in placed]
        averaged = [c for c in self._of_kind(Kind.COMPUTED) if c.field]
        # Each kind of column takes only the fields that no surer kind has.
        for kind in (placed, likely, plain, averaged):
            for column in kind:
                is_misfit = column.unit and implied and not values.converts(column.unit, self.fields[implied])
                column.field = column.field or ("" if is_misfit and kind is plain else implied)
                if column.field and not named & {column.field, GROSS + column.field}:
                    column.kind = Kind.READING
                elif column.kind is Kind.READING and (
                    (column.unit and not column.field and kind is plain) or self._names_another(column)
                ):
                    column.set_aside(Aside.QUANTITY)
                elif column.kind is Kind.READING:
                    column.kind, column.field = Kind.UNKNOWN, ""
            named |= {column.field for column in kind if column.kind is Kind.READING}

    def _names_another(self, column: Column) -> bool:
        return self.vocabulary.neighbours.names_another(words.name(_without_unit(column.leaf, self.vocabulary)))

    def unread_dates(self) -> list[Column]:
        unread = [c for c in self._of_kind(Kind.UNKNOWN, Kind.ASIDE, Kind.LABEL) if c.samples and c.headings]
        return [column for column in unread if _FULL_DATE.match(column.samples[0])]

    def _find_date_and_note(self, dated: list[str]) -> None:
        """Over dates, 试验日 or 时间 is the date. Where the sheet keeps a note, 说明 is that."""
        read = {column.field for column in self._of_kind(Kind.READING)}
        notes = [name for name, field in self.sheet.columns.items() if words.NOTE.fullmatch(field.label.zh)]
        of_dates = [column for column in self.unread_dates() if _WHEN.fullmatch(words.name(column.heading))]
        of_notes = [c for c in self._of_kind(Kind.ASIDE) if words.NOTE.fullmatch(words.name(c.heading))]
        for names, found in ((dated, of_dates), (notes, of_notes)):
            if read and len(names) == len(found) == 1 and names[0] not in read:
                found[0].kind, found[0].aside, found[0].field = Kind.READING, None, names[0]

    def _prefer_weighings(self) -> None:
        """A moisture beside the tins that give it is worked out from them, as is a formula beside its inputs."""
        readings = self._of_kind(Kind.READING)
        for column in readings:
            others = {c.field.removeprefix(GROSS) for c in readings if c.field != column.field}
            ways = self.sheet.alternatives
            if (column.field,) not in ways or column.chosen or not any(others.issuperset(way) for way in ways):
                continue
            if TARE in others or all(text.startswith("=") for text in column.samples):
                column.kind = Kind.COMPUTED

    def _find_labels(self) -> None:
        leading = self._leading() if self._of_kind(Kind.READING) else []
        for column in leading if self.fields_down else ():
            if column.kind in (Kind.ASIDE, Kind.COMPUTED) and any(
                self.vocabulary.meaning(t).field for t in column.samples
            ):
                column.kind, column.aside = Kind.LABEL, None
        for before, column in zip([None, *self.all], self.all, strict=False):
            is_merged = before is not None and before.axis and before.headings == column.headings
            if column.kind is Kind.KEY and is_merged and column.axis != pairs.PART:
                column.kind, column.axis = Kind.LABEL, ""
            elif (
                (column.kind is Kind.UNKNOWN and column in leading)
                or (column.kind in (Kind.UNKNOWN, Kind.ASIDE) and column.headings and self._names_positions(column))
                or (column.aside is Aside.NOTE and column is self.all[0] and column.heading.endswith("名称"))
            ):
                column.kind = Kind.LABEL
            # A heading may stand at the side of its numbers, as 行程 does beside 1, 2, 3 going down.
            beside = self.vocabulary.meaning(before.samples[0]).axes if before and before.samples else ()
            if column.kind is Kind.LABEL and column.is_numeric and beside and beside[0] in words.AXES:
                column.kind, column.axis = Kind.KEY, beside[0]
        # The 侧点 of a folded list is its 测点, mistyped.
        keys = [column for column in self.all if column.axis in ("point", "serial")]
        if keys and (first := self.all[0]).kind is Kind.LABEL and first.counts and keys[0] not in leading:
            first.kind, first.axis = Kind.KEY, keys[0].axis

    def _names_positions(self, column: Column) -> bool:
        """Whether its cells say 耙前, 2号机 or 低Ⅰ挡, whatever its heading does."""
        meanings = [self.vocabulary.meaning(text) for text in column.samples]
        meanings = [meaning for meaning in meanings if not meaning.computed]
        is_full = 2 * len(meanings) > min(len(self.table.body), 60)
        return is_full and all((m.at and not m.unknown) or m.other_stage for m in meanings)


def _without_unit(heading: str, vocabulary: Vocabulary) -> str:
    if not vocabulary.meaning(heading).unit:
        return heading
    return re.sub(r"\s*[(（].*|[\s/,，]+[^\s/,，]*[A-Za-z℃%][^\s]*$", "", heading)
