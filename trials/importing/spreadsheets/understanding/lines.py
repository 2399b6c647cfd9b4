"""What one row of a worksheet looks like: a caption, the start of a table's headings, or more of them."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from standards.engine.problems import Invalid
from trials.importing.spreadsheets import values, words
from trials.importing.spreadsheets.choices import IGNORE
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding import captions
from trials.importing.spreadsheets.understanding.captions import DATE, distinct
from trials.importing.spreadsheets.understanding.page import Page
from trials.importing.spreadsheets.vocabulary import MAX_HEADING_LENGTH, Meaning, Vocabulary

MAX_HEADER_ROWS = 5

# These head a column, but also stand in a form's head, so they alone do not begin a table.
_MINOR_AXES = {"machine", "serial", "unit", "gear", "place"}
# These begin with a digit, as readings do: a whole date, and a model such as 1GKN-200.
_PARTICULAR = re.compile(
    rf"(?:19|20)\d\d ?(?:[-/.]\d\d?[-/.]\d|年)|\d\d?[-/.]\d\d?[-/.]20\d\d|\d\d?月\d\d?日"
    rf"|(?:\d\d?[ -])?(?:{words.MONTH})\b|[1-9](?!h[rbv])[a-z]{{1,6}}\d?-\d"
)
# Labels of a form's head or foot, besides `words.HEAD_FIELD`.
_LABEL = re.compile(
    r".{0,4}(?:机型|机构|电话|单号|地址|委托方|签[字名章]|盖章)|(?:仪器|设备|样机|样品)状态|环境条件|型号规格|主检|复核|校对|审定|经办|编制"
    r"|analyst|technician|inspector|engineer|witness|client|customer|lab(?:oratory)?|(?:tested|checked|approved)(?:by)?"
)
_IS_A_FORM = re.compile("试验记录|记录表")
# 称量 and a name, under a table.
_SIGNED = re.compile(r"(?:称量|记录|测[定量试]|试验|检[验测查]|复核|调查|统计)\s+[\u4e00-\u9fff]{2,3}")
_TITLE = re.compile(r"(?:表|测定|记录)(?: ?\(.*\))?$|^续表|第.{1,3}页|^page \d")


class Lines:
    def __init__(self, page: Page) -> None:
        self.grid, self.vocabulary, self.is_reading = page.grid, page.vocabulary, page.vocabulary.is_reading
        self.label = page.label
        self.ignored = {row for row, role in page.rows.items() if role == IGNORE}

    def is_caption(self, row: int) -> bool:
        """Whether a row among or under the readings is surely none of them."""
        cells = distinct(self.grid.rows[row])
        if self.is_reading(cells[0]) and len(cells) > 1:
            return False
        first, meaning = self.first_cell(row), self.meaning(cells[0])
        if words.SIGNATURE.match(first) or (words.NOTE.match(first) and not meaning.field):
            return True
        if words.SIGNATURE.match(words.fold(cells[-1][:MAX_HEADING_LENGTH])) and not any(map(self.is_reading, cells)):
            return True
        if words.PROSE.match(first) and not meaning.field:
            figures = [cell for cell in cells[1:] if self.is_amount(cell) and not DATE.match(cell)]
            return len(figures) <= first.endswith(":") or self.is_head(cells)
        is_banner = len(cells) > 1 and meaning.axes in (("machine",), ("gear",))
        if self.is_head(cells) or (is_banner and not any(re.fullmatch(r"\d+\.\d+", cell) for cell in cells)):
            return True
        if len(cells) == 2 and meaning.axes:
            return meaning.axes == ("unit",) or (self.meaning(cells[1]).ordinal is not None and "." not in cells[1])
        if len(cells) > 1 or meaning.ordinal is not None:
            return False
        is_title = bool(_TITLE.search(first)) or (not meaning.field and bool(self.vocabulary.sheet_titled(first)))
        places = meaning.at or captions.positions_in(self.vocabulary, cells)
        is_placed = places or meaning.other_stage
        is_stage = words.BEFORE.match(first) or words.AFTER.match(first)
        return bool(is_title or is_placed or is_stage or "单位" in first)

    def is_amount(self, cell: str) -> bool:
        return self.is_reading(cell) and not _PARTICULAR.match(words.fold(cell[:MAX_HEADING_LENGTH]))

    def is_wordy(self, row: int) -> bool:
        """Whether the row has no figures, or only such as a form's foot has: 受检机型, 1JG-60, 日期, 2026-10-09."""
        cells = distinct(self.grid.rows[row])
        if not any(map(self.is_reading, cells)):
            return True
        if any(map(self.is_amount, cells)):
            return False
        # In a log a date is a reading: of a row that it begins, or of each column beside its label.
        is_dated = self.is_reading(cells[0]) or sum(map(self.is_reading, cells[1:3])) > 1
        return not (self.vocabulary.sheet.log and is_dated)

    def begins_foot(self, row: int) -> bool:
        """Whether a row of words after the last figures gives the form's particulars, and so is not the table's."""
        cells = distinct(self.grid.rows[row])
        if not self.is_wordy(row) or (meaning := self.meaning(cells[0])).field or meaning.at or meaning.ordinal:
            return False
        if len(cells) == 1 and DATE.match(self.grid.text(row - 1, indent(self.grid.rows[row]))):
            # A closing word under a log's dates, unlike a formula or an error that stands for one.
            return cells[0][0].isalpha() and len(cells[0]) > 3
        is_signed = cells[0] in ("检验", "检测", "试验", "测定") or bool(_SIGNED.fullmatch(cells[0]))
        return is_signed or any(map(names_particular, cells[::2])) or any(map(self.is_reading, cells))

    def is_head(self, cells: Sequence[str]) -> bool:
        """Whether the cells are fields of a form's head, each with its value: 天气, 晴, 工况, 2."""
        labels, given = [self.meaning(cell.rstrip(":：")) for cell in cells[::2]], map(self.meaning, cells[1::2])
        if len(cells) < 2 or any(m.axes or (m.field and not m.weak) or m.aside is Aside.NOTE for m in given):
            return False
        if any(words.VALUE.fullmatch(words.name(cell[:20])) for cell in cells[1::2]):
            return False
        if len(cells) == 2 and labels[0].axes == ("machine",) and re.fullmatch(r"[A-Z]+-?[0-9-]{3,}", cells[1]):
            return True
        if len(cells) > 3 and all(m.axes for m in labels) and "point" not in labels[0].axes:
            return True
        if sum(bool(m.field and m.unit) for m in labels) and any(m.aside is Aside.QUANTITY for m in labels):
            return False
        named = [names_particular(cell) for cell in cells[::2]]
        are_known = all(m.axes or m.aside or m.field or _is_label(c) for m, c in zip(labels, cells[::2], strict=True))
        return any(named) and are_known and not self.meaning(cells[0]).field

    def opens(self, row: int, latest: list[int] | None, *, after_title: bool) -> bool:
        """Whether a table's headings begin in the row. `latest` is the header of the table before it."""
        cells = self.grid.rows[row]
        filled = distinct(cells)
        if self.vocabulary.heads_another_sheet(filled):
            return True
        if self.dates_its_columns(row, is_first=latest is None or after_title):
            return True
        if self.holds_values(filled) or self.is_prose(row) or self.is_head(filled) or self.is_a_fields_row(row):
            return False
        if len(filled) > 1 and latest and cells == self.grid.rows[latest[0]]:
            return True
        meanings = [self.meaning(cell) for cell in filled]
        if len(filled) == 2 and meanings[0].axes == ("unit",) and meanings[1].only_unit:
            return False
        if re.match("单位[:：]", filled[-1]) and not any(m.axes or m.field or m.at for m in meanings):
            return False
        is_apart = latest is None or after_title or not self.grid.rows[row - 1]
        if len(filled) > 1 and (self.numbers_its_columns(row, is_apart) or (is_apart and self.heads_by_shape(row))):
            return True
        has_axis = any(set(meaning.axes) - _MINOR_AXES for meaning in meanings)
        if numbers := [meaning.ordinal for meaning in meanings if _is_bare_number(meaning)]:
            if meanings[0].axes in (("serial",), ("place",)) and (below := self.next_row(row)) is not None:
                has_axis = has_axis or self.is_labelled(distinct(self.grid.rows[below]))
                has_axis = has_axis or meanings[0].axes == ("place",)
            is_led = has_axis and not any(meaning.field or meaning.at for meaning in meanings[:1])
            # Numbers alone head a table only if its corner is empty.
            is_blank = not cells[0] and (latest is None or after_title) and numbers == list(range(1, len(filled) + 1))
            if numbers == [1] and meanings[0].axes == ("item",):
                return True
            return _counts_either_way(numbers) and (is_led or (is_blank and self.overhangs(row, self.next_row(row))))
        if len(filled) == 1:
            return has_axis or (
                bool(meanings[0].field) and not _IS_A_FORM.search(filled[0]) and self.heads_a_list(row, latest)
            )
        fields = {(meaning.field, meaning.ordinal) for meaning in meanings if meaning.field and not meaning.computed}
        axes = Counter(axis for meaning in meanings for axis, _value in meaning.at if axis in words.AXES)
        named = any(meaning.field and not meaning.weak for meaning in meanings) or any(m.axes for m in meanings)
        if has_axis or max(axes.values(), default=0) > 1 or len(fields) > 1:
            return True
        following = self.next_row(row)
        if following is not None and _may_span(filled, meanings) and self.names_axes(following):
            return True
        is_first = latest is None or after_title
        if is_first and following is not None and self.heads_fields(row, following):
            return True
        if following is not None and meanings[0].axes == ("serial",) and self.overhangs(following, row):
            return is_first and any(m.field or m.unit for m in meanings) and self.continues(following, [row])
        if is_first and fields and (named or meanings[-1].only_unit) and self.holds_data(following):
            return True
        # Whatever it is about, it is not the table above.
        is_another = latest is not None and is_apart and len(filled) > 1 and not meanings[0].computed
        return is_another and self.stands_over_figures(row, following)

    def dates_its_columns(self, row: int, *, is_first: bool) -> bool:
        cells = distinct(self.grid.rows[row])
        if len(cells) < 2 or not DATE.match(cells[1]):
            return False
        if self.meaning(cells[0]).axes != ("item",) and not (is_first and dates_days(self.vocabulary, cells)):
            return False
        return any(self.is_labelled(distinct(below)) for below in self.grid.rows[row + 1 : row + 5])

    def is_a_fields_row(self, row: int) -> bool:
        """Whether it names a field and then holds its values, though these look like words, as M12 does."""
        label, *cells = distinct(self.grid.rows[row])
        meaning = self.meaning(label)
        if (
            len(cells) < 2
            or not meaning.field
            or meaning.only_unit
            or not self.vocabulary.fields[meaning.field].numeric
        ):
            return False
        converter = values.Converter(self.vocabulary.fields[meaning.field], "", values.Habits())
        try:
            return not any(map(words.is_figure, cells)) and None not in map(converter, cells)
        except Invalid:
            return False

    def goes_on_counting(self, row: int, header: list[int]) -> bool:
        """Whether the row's 6, 7, 8 stand under the headings' 1, 2, 3, and begin a second band of the table."""
        cells, above = self.grid.rows[row], self.grid.rows[header[-1]]
        numbers = [int(cell) for cell in above if cell.isascii() and cell.isdigit() and len(cell) < 5]
        own = [cell for cell in cells if words.is_figure(cell)]
        is_next = bool(numbers) and own == [str(numbers[-1] + count) for count in range(1, len(own) + 1)]
        is_bare = all(self.meaning(cell).axes for cell in cells if cell and cell not in own)
        return is_next and is_bare and min(len(own), len(numbers)) > 2 and cells[0] not in own

    def numbers_its_columns(self, row: int, is_apart: bool) -> bool:
        """Whether a word is followed by 1, 2, 3, or by distances at even steps, over a labelled row of figures."""
        cells, following = self.grid.rows[row], self.next_row(row)
        first = self.meaning(cells[indent(cells)])
        if following is None or first.field or first.at or first.computed or first.ordinal is not None:
            return False
        numbers = {column: self.meaning(cell).ordinal for column, cell in enumerate(cells) if cell}
        counted = [number for number in numbers.values() if number is not None]
        steps = {after - before for before, after in pairwise(counted)}
        below = self.grid.rows[following]
        if len(counted) < 3 or len(steps) > 1 or min(steps) < 1 or self.is_reading(below[indent(below)]):
            return False
        is_over = sum(self.is_reading(self.grid.text(following, c)) for c in numbers if numbers[c] is not None) > 1
        return is_over and ((is_apart and counted[:2] == [1, 2]) or self.is_labelled(distinct(below)))

    def heads_by_shape(self, row: int) -> bool:
        """Whether the row begins headings that, whatever their words, stand over all of two like rows of figures."""
        filled = distinct(self.grid.rows[row])
        if any(map(self.is_reading, filled)) or any(map(_is_head_field, filled)) or self.meaning(filled[0]).computed:
            return False
        header = self.header_from(row)
        if any(indent(self.grid.rows[each]) <= indent(self.grid.rows[row]) for each in header[1:]):
            return False
        first = self.next_row(header[-1])
        second = None if first is None else self.next_row(first)
        if first is None or second is None or self.is_prose(first) or self.is_head(distinct(self.grid.rows[first])):
            return False
        figures = [
            {c for c, cell in enumerate(self.grid.rows[each]) if self.is_entry(cell)} for each in (first, second)
        ]
        headed = {column for each in header for column, cell in enumerate(self.grid.rows[each]) if cell}
        is_whole = {column for column, cell in enumerate(self.grid.rows[first]) if cell} <= headed
        # A form's head is often two columns, of names and of their values.
        is_whole = is_whole and (len(headed) > 2 or figures[0] == figures[1] == headed)
        return is_whole and bool(figures[0] & figures[1]) and indent(self.grid.rows[row]) == min(headed)

    def is_entry(self, cell: str) -> bool:
        """A figure, or a grade such as Ⅱ级."""
        return bool(cell) and (self.is_reading(cell) or self.meaning(cell).ordinal is not None)

    def fills_in_under(self, row: int, header: list[int]) -> bool:
        """Whether a row of words leaves the corner empty, and divides what the headings above it span."""
        cells, above, following = self.grid.rows[row], self.grid.rows[header[-1]], self.next_row(row)
        if following is None or indent(cells) <= indent(self.grid.rows[header[0]]) or len(distinct(cells)) < 2:
            return False
        is_dividing = any(cell and not (column < len(above) and above[column]) for column, cell in enumerate(cells))
        return is_dividing and any(map(self.is_entry, self.grid.rows[following]))

    def heads_fields(self, row: int, following: int) -> bool:
        """Whether the row names places, over a row that names a field and has a value for each."""
        cells, below = self.grid.rows[row], distinct(self.grid.rows[following])
        are_values = 2 * sum(map(self.is_entry, below[1:])) > len(below[1:])
        is_aligned = len(cells) == len(self.grid.rows[following]) and len(below) > 2 - bool(self.meaning(cells[0]).axes)
        return is_aligned and are_values and self.is_labelled(below[:1]) and not any(map(self.is_reading, cells))

    def stands_over_figures(self, row: int, following: int | None) -> bool:
        if following is None or any(map(self.is_reading, self.grid.rows[row])) or self.is_caption(row):
            return False
        below = [self.grid.text(following, column) for column, text in enumerate(self.grid.rows[row]) if text]
        is_words = not any(text in words.NOTHING for text in self.grid.rows[row])
        return is_words and 2 * sum(map(self.is_reading, below)) >= len(below)

    def names_axes(self, row: int) -> bool:
        filled = distinct(self.grid.rows[row])
        return (
            not any(map(self.is_reading, filled))
            and not self.is_prose(row)
            and any(self.meaning(c).axes for c in filled)
        )

    def is_labelled(self, cells: Sequence[str]) -> bool:
        """Whether the first two cells name a field, as they do where the fields run down."""
        meanings = (self.label(cell) for cell in cells[:2] if not self.is_reading(cell))
        return any(meaning.field and not meaning.only_unit for meaning in meanings)

    def holds_data(self, row: int | None) -> bool:
        if row is None or self.is_prose(row):
            return False
        filled = [(cell, self.meaning(cell)) for cell in self.grid.rows[row] if cell]
        return any(self.is_reading(cell) or meaning.only_unit or meaning.ordinal for cell, meaning in filled)

    def overhangs(self, row: int, other: int | None) -> bool:
        """Whether the row begins further to the right than the other."""
        return other is not None and indent(self.grid.rows[other]) < indent(self.grid.rows[row])

    def heads_a_list(self, row: int, latest: list[int] | None) -> bool:
        following = self.next_row(row)
        if following is None or self.is_prose(following):
            return False
        cells = distinct(self.grid.rows[following])
        if len(cells) > 1:
            is_data = self.is_reading(cells[0]) and not self.is_labelled(cells[::-1])
            return is_data and not self.opens(following, latest, after_title=False)
        meaning = self.meaning(cells[0])
        is_below = indent(self.grid.rows[following]) == indent(self.grid.rows[row])
        may_be_slip = meaning.unknown and not meaning.unit and latest is None
        return is_below and (self.is_reading(cells[0]) or meaning.only_unit or may_be_slip)

    def header_from(self, row: int) -> list[int]:
        header = [row]
        while len(header) < MAX_HEADER_ROWS and (following := self.next_row(header[-1])) is not None:
            if not self.continues(following, header):
                break
            header.append(following)
        return header

    def continues(self, row: int, header: list[int]) -> bool:
        cells, above = self.grid.rows[row], self.grid.rows[header[-1]]
        filled = {column: cell for column, cell in enumerate(cells) if cell and cell not in words.NOTHING}
        # Among units, V is volts and not five.
        are_units = sum(self.meaning(cell).only_unit or cell == "V" for cell in filled.values())
        if {"月", "日"} <= set(filled.values()) or (are_units > 1 and 2 * are_units > len(filled)):
            return True
        if not filled or self.is_prose(row) or self.holds_values(list(filled.values())):
            return False
        meanings = {column: self.meaning(cell) for column, cell in filled.items()}
        first = next(iter(meanings.values()))
        numbers = {column: meaning.ordinal for column, meaning in meanings.items() if _is_bare_number(meaning)}
        if not numbers:
            if len(filled) == 1 and not first.axes and not first.only_unit:
                return False
            if any(m.field or m.axes or m.at or m.unit or m.other_stage for m in meanings.values()):
                return True
            return self.fills_in_under(row, header)
        if first.axes:
            return _counts_either_way(list(numbers.values()))
        if min(numbers) > min(filled) and not first.only_unit and (first.at or first.field or first.unknown):
            return False
        # Numbers under a heading that spans them, as the passes do under 测定行程, and none under the corner.
        counted = list(numbers.values())
        is_reversed = not _counts(counted) and _counts(counted[::-1])
        headings = [self.grid.text(header[-1], column) for column in numbers]
        spanned = all(
            not heading
            or after in ("", heading)
            or before == heading
            or (bool(self.meaning(heading).axes) and (len(filled) == 1 or (is_reversed and before == "")))
            for before, heading, after in zip([None, *headings], headings, [*headings[1:], None], strict=False)
        )
        has_corner = indent(above) not in numbers or (is_reversed and len(above) > len(cells))
        corner_is_empty = has_corner or len(distinct(above)) == 1 < len(numbers)
        return spanned and corner_is_empty and (_counts_either_way(counted) or counted == [1])

    def likeliest_start(self) -> tuple[int | None, list[int]]:
        """With no known heading: the first row of data, under the row of words before it if there is one."""
        previous: int | None = None
        for row, cells in enumerate(self.grid.rows):
            if not (filled := distinct(cells)) or row in self.ignored:
                continue
            first = self.meaning(filled[0])
            if self.states_a_field(row):
                first = self.meaning(filled[0].rstrip(":："))
            is_labelled = len(filled) > 1 and bool(first.field or first.at) and self.is_reading(filled[-1])
            is_labelled = is_labelled or self.is_a_fields_row(row)
            is_labelled = is_labelled or (
                previous is not None and len(filled) > 2 and self.stands_over_figures(previous, row)
            )
            if is_labelled or (self.is_reading(filled[0]) and 2 * sum(map(self.is_reading, filled)) >= len(filled)):
                words_above = [] if previous is None or self.is_prose(previous) else distinct(self.grid.rows[previous])
                words_above = [] if self.is_head(words_above) else words_above
                if previous is not None and len(words_above) >= len(filled) - (len(filled) > 2):
                    return previous, [previous]
                return row, []
            if len(filled) > 1 and first.axes and self.holds_data(self.next_row(row)) and not self.is_head(filled):
                return row, [row]
            previous = row
        return next((row for row, cells in enumerate(self.grid.rows) if any(map(self.is_reading, cells))), None), []

    def states_a_field(self, row: int) -> bool:
        """Such as "起动时间：, 8.4". With no table on the form, lines like it are its one record."""
        label, *rest = distinct(self.grid.rows[row])
        meaning = self.meaning(label.rstrip(":："))
        return len(rest) == 1 and bool(meaning.field) and not meaning.weak and self.is_amount(rest[0])

    def pairs_in(self, row: int) -> dict[int, int]:
        """In a row such as "起动时间, 8.4, 气温, 5": the column of each figure's label, by that of the figure."""
        cells = self.grid.rows[row]
        filled = [column for column, cell in enumerate(cells) if cell]
        if len(filled) < 4 or self.is_reading(cells[filled[0]]):
            return {}
        found = {
            after: before
            for before, after in pairwise(filled)
            if self.is_reading(cells[after]) and not self.is_reading(cells[before])
            if cells[before] not in words.NOTHING and not self.label(cells[before]).computed
        }
        labels = {cells[column] for column in found.values()}
        return found if len(labels) > 1 and self.label(cells[filled[0]]).field else {}

    def holds_values(self, cells: Sequence[str]) -> bool:
        if any(map(self.is_value, cells)):
            return True
        if not any(map(self.vocabulary.is_bound, cells)):
            return False
        # Beside 测点 or two fields with their units, or after the layers 0-10 and 10-20, a >20 is one more heading.
        meanings = [self.meaning(cell) for cell in cells]
        if len({m.field for m in meanings if m.field and m.unit and not m.weak}) > 1:
            return False
        return not any(m.axes for m in meanings) and sum("layer" in dict(m.at) for m in meanings) < 2

    def is_value(self, cell: str) -> bool:
        """A figure that cannot be a heading. 1, 0-10 and 4～8 cm can."""
        if not words.is_figure(cell):
            return False
        if len(cell) > 30 or _is_plain_decimal(cell):
            return True
        # Words may begin with a digit: 1m²秸秆质量, 4cm及以上土块重.
        return self.meaning(cell).unknown and not re.search(
            r"[\u4e00-\u9fff]{4}|(?:m[²2]|㎡) ?[\u4e00-\u9fff]{2}", cell
        )

    def is_prose(self, row: int) -> bool:
        first = self.first_cell(row)
        if not words.PROSE.match(first) or self.meaning(first).field:
            return False
        # 备注 or Operator may also head a table's first column.
        meanings = [] if ":" in first or len(first) > 10 else map(self.meaning, distinct(self.grid.rows[row]))
        return not any(m.field and not m.weak and self.vocabulary.fields[m.field].numeric for m in meanings)

    def meaning(self, cell: str) -> Meaning:
        return self.vocabulary.meaning(cell)

    def first_cell(self, row: int) -> str:
        return words.fold(next(filter(None, self.grid.rows[row]))[:MAX_HEADING_LENGTH])

    def next_row(self, row: int) -> int | None:
        following = range(row + 1, len(self.grid.rows))
        return next((each for each in following if self.grid.rows[each] and each not in self.ignored), None)


def names_particular(cell: str) -> bool:
    """Whether it is a label of a form's head or foot, such as 样机型号."""
    return bool(words.HEAD_FIELD.fullmatch(words.name(cell))) or _is_label(cell)


def _is_label(cell: str) -> bool:
    return bool(_LABEL.fullmatch(words.bare(words.fold(cell[:MAX_HEADING_LENGTH]))))


def dates_days(vocabulary: Vocabulary, cells: Sequence[str]) -> bool:
    """Whether a log's 日期 is followed by its days, and then by a heading such as 小计 or nothing."""
    label, *days = distinct(cells)
    field = vocabulary.meaning(label).field
    is_date = bool(field) and vocabulary.fields[field].type == "date"
    return is_date and len(days) > 1 and all(map(DATE.match, days[:2]))


def _may_span(cells: Sequence[str], meanings: Sequence[Meaning]) -> bool:
    """Whether a row of words could be the upper half of a header, as 耙前 and 耙后 are, and not the form's head."""
    if any(meaning.axes or meaning.only_unit for meaning in meanings) or any(map(_is_head_field, cells)):
        return False
    if any(names_particular(cells[i]) and not meanings[i].field for i in range(0, len(cells), 2)):
        return False
    return any(
        meaning.field or meaning.unit or meaning.other_stage or meaning.aside is Aside.QUANTITY for meaning in meanings
    )


def _is_head_field(cell: str) -> bool:
    """Such as 型号：1GKN or 考核时间 250 h."""
    return bool(re.search(r"[:：](?![ms分秒])|[\u4e00-\u9fff]\s+\d{2}|\s\d+\.\d", cell))


def _is_plain_decimal(cell: str) -> bool:
    return bool(re.fullmatch(r"-?\d+[.,]\d*[1-9]\d*|\d{8,}|[-\d/ ]+:[\d:.]+", cell))


def _is_bare_number(meaning: Meaning) -> bool:
    return meaning.ordinal is not None and not meaning.field


def _counts(numbers: Sequence[int | None]) -> bool:
    """Such as 1 2 3, 1 2 1 2 or 1 1 2 2."""
    return len(set(numbers)) > 1 and all(after in (1, before, (before or 0) + 1) for before, after in pairwise(numbers))


def _counts_either_way(numbers: Sequence[int | None]) -> bool:
    return _counts(numbers) or _counts(numbers[::-1])


def indent(cells: Sequence[str]) -> int:
    return next((column for column, cell in enumerate(cells) if cell), 0)
