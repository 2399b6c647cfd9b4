"""A form's head, titles and notes: each is judged as free text, and one that cannot pass is put to a person."""

import re
from collections.abc import Iterator, Sequence

from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, units, words
from trials.importing.spreadsheets.choices import IGNORE, READ, TARE
from trials.importing.spreadsheets.findings import Answer
from trials.importing.spreadsheets.free_text import sizes, topics
from trials.importing.spreadsheets.free_text.clauses import fold
from trials.importing.spreadsheets.free_text.judging import Cause, Concern, concerns_of
from trials.importing.spreadsheets.free_text.subject import Subject
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.understanding import captions, marks
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.explaining import position_label
from trials.importing.spreadsheets.understanding.page import Page, cell
from trials.importing.spreadsheets.vocabulary import GROSS

_MESSAGES = {
    Cause.CHANGE: Text(
        "表中写着“{raw}”。它可能使某些读数作废，或改变其含义。",
        "The form says “{raw}”. This may void readings, or change them.",
    ),
    Cause.MARK: Text(
        "表中写着“{raw}”。带这种标记的读数可能与其余的不同。",
        "The form says “{raw}”. Readings with that mark may not be like the others.",
    ),
    Cause.SIZE: Text(
        "表中写着“{raw}”，与本记录表的规定不同：{method}请先换算，或确认读数不受影响。",
        "The form says “{raw}”, which is not what this sheet asks: {method} "
        "Convert the readings first, or confirm that they are not affected.",
    ),
    Cause.UNIT: Text(
        "表中写着“{raw}”，而读数是按 {units} 读取的。请先换算，或确认读数不受影响。",
        "The form says “{raw}”, but the readings were taken to be in {units}. "
        "Convert them first, or confirm that they are not affected.",
    ),
    Cause.UNKNOWN: Text(
        "表中写着“{raw}”。这句话说到了读数，请确认它是否改变读数的含义。",
        "The form says “{raw}”. This speaks of the readings; say whether it changes what they mean.",
    ),
}
HARMLESS = Text("不影响读数", "It changes no reading")
_LEAVE_THOSE = Text("不导入它所指的读数", "Leave out the readings that it names")
_LEAVE_MARKED = Text("不导入带标记的读数：{cells}", "Leave out the marked readings: {cells}")
_SUBTRACT = Text("每个读数减去 {size}", "Subtract {size} from each reading")
NOT_MEASURED = re.compile(r"未测|未做|缺测|漏测|not (?:measured|taken)|missing", re.IGNORECASE)
_TOO_GREAT = re.compile(r"(?<![不已])(?:含|包括|减|扣)|偏[大高深]|多[读记算]|\b(?:includ|subtract|deduct|too high)")
_OF_A_TARE = re.compile(rf"{words.GROSS.pattern}|{words.TARE.pattern}")
_FRAME_HEADING = re.compile("样方|取样面积|quadrat|frame", re.IGNORECASE)
# What headings seldom have: a stop, a verb, or the number of a standard.
_SENTENCE = re.compile(
    r"[,;:。=为是系含已未越]|最[好差]|[a-z]{2}[/ ]{0,2}[a-z]? ?[0-9]{3}|\b(?:is|are|were|includ\w+)\b"
)
_LONGEST_QUOTED, _LONGEST_LABEL = 120, 24


class Notes:
    def __init__(self, page: Page, bodies: Sequence[Body]) -> None:
        self.page, self.bodies = page, bodies
        self.drafts = [draft for body in bodies for draft in body.drafts]
        self.subject = subject_of(page, bodies)

    def check_captions(self) -> None:
        last = max((draft.row for draft in self.drafts if self.page.captions), default=0)
        for row in self.page.captions:
            for index, label, text in labelled(self.page.grid.rows[row]):
                is_continued_below = row < last and words.name(text) == "续表"
                if not (is_continued_below or self._is_answered(row, index)):
                    self.check(cell(row, index), text, label)
                    self._check_position(cell(row, index), text)

    def check_line(self, row: int) -> None:
        """A row of a table that holds no readings. A summary or a series has a label, which is no note."""
        cells = self.page.grid.rows[row]
        is_series = sum(map(words.is_figure, cells)) > 1
        for index, label, text in labelled(cells):
            is_label = not (topics.COPULA.search(text) or self.page.vocabulary.meaning(text).unknown)
            is_figure = words.is_figure(text) and len(text) < _LONGEST_LABEL
            if (is_label and not is_figure) or text.startswith("=") or self._is_answered(row, index):
                continue
            if not is_figure:
                self.check(cell(row, index), text, "" if is_series else label)
            elif label and not is_series and self.page.vocabulary.meaning(label).unknown:
                self.check(cell(row, index), text, label)

    def check_upper_headings(self, row: int) -> None:
        """A line of the form's head that touches the headings may have been taken for one of them."""
        vocabulary = self.page.vocabulary
        for index, label, text in labelled(self.page.grid.rows[row]):
            is_seen = self._is_answered(row, index) or alarms.in_note(text)
            if not is_seen and vocabulary.meaning(text).unknown and _SENTENCE.search(fold(text)):
                self.check(cell(row, index), text, label if vocabulary.meaning(label).unknown else "")

    def ask_of_line(self, row: int) -> None:
        for index, _label, text in labelled(self.page.grid.rows[row]):
            if not self._is_answered(row, index):
                self._ask(cell(row, index), Concern(Cause.CHANGE, text), text, "")

    def check_frames(self, head: Area, heading: str, texts: Sequence[str]) -> None:
        """A column beside the readings may give the size of each one's frame."""
        for text in dict.fromkeys(texts) if _FRAME_HEADING.search(heading) else ():
            is_area = re.search("面积|area|m2", fold(heading)) and re.fullmatch(r"[0-9.]+", text)
            size = f"{text} m2" if is_area else text
            if sizes.other_frame(fold(f"样方:{size}"), self.subject):
                self._ask(head, Concern(Cause.SIZE, text), text, heading)

    def _is_answered(self, row: int, index: int) -> bool:
        return self.page.is_settled(row, index) or self.page.is_left_out(row, index)

    def check(self, area: Area, text: str, label: str = "") -> None:
        concerns = concerns_of(captions.ticked(text), self.subject, label=label)
        if concern := next((each for each in concerns if not self._is_seen_to(each, text)), None):
            self._ask(area, concern, text, label)

    def _is_seen_to(self, concern: Concern, text: str) -> bool:
        """A tare that was found, given or asked for already needs no second question, unless the note offers one."""
        page = self.page
        if not (page.vocabulary.masses and _OF_A_TARE.search(words.fold(concern.clause))):
            return False
        if concern.cause not in (Cause.CHANGE, Cause.UNKNOWN) or named_in(page, concern.clause, self.drafts):
            return False
        is_found = any(TARE in (*body.fields, *body.columns.table.context.constants) for body in self.bodies)
        is_asked = any(doubt.kind == "tare" for doubt in page.findings.doubts)
        return bool(page.choices.tare) or is_found or (is_asked and not sizes.strays(fold(text), self.subject))

    def _ask(self, area: Area, concern: Concern, text: str, label: str) -> None:
        page, answers = self.page, [self.page.for_cells([area], READ, HARMLESS)]
        if named := named_in(page, text, self.drafts):
            answers.insert(0, page.for_cells([area, *areas_of(named)], IGNORE, _LEAVE_THOSE))
        elif concern.cause is Cause.MARK:
            answers[:0] = self._without_marked(area)
        else:
            answers[:0] = self._subtractions(area, fold(text))
        raw = quotation(f"{label} {text}".strip() if len(text) <= _LONGEST_QUOTED else concern.clause)
        parts = {"method": page.sheet.instruction, "units": ", ".join(sorted(self.subject.units))}
        page.doubt("remark", [area], _MESSAGES[concern.cause], *answers, raw=raw, **parts)

    def _without_marked(self, area: Area) -> Iterator[Answer]:
        for marked in marks.singled_out(self.page, self.drafts):
            label = _LEAVE_MARKED.format(cells=marks.listed(marked))
            yield self.page.for_cells([area, *areas_of(marked)], IGNORE, label)

    def _subtractions(self, area: Area, text: str) -> Iterator[Answer]:
        given = sizes.strays(text, self.subject)
        if len(given) != 1 or not _TOO_GREAT.search(text) or not re.fullmatch(r"[0-9.]+ ?\D+", given[0].written):
            return
        kinds = {name: units.known(field.unit) for name, field in self.subject.columns.items()}
        names = [name for name, unit in kinds.items() if unit and unit.kind == given[0].kind]
        named = [name for name in names if self.subject.columns[name].label.zh in text]
        change = {**self.page.for_cells([area], READ).change, "tare": dict.fromkeys(named or names, given[0].written)}
        yield Answer(_SUBTRACT.format(size=given[0].written), change)

    def _check_position(self, area: Area, text: str) -> None:
        """A note is not trusted to name the table's machine, since it may speak of the other one."""
        page, drafts, folded = self.page, self.drafts, words.fold(text[:500])
        named = dict(page.vocabulary.positions(folded)[0])
        if "point" in named and re.search(r"[:为是= ] ?[0-9]+\.[0-9]+ ?(?![0-9m米])", folded):
            self._ask(area, Concern(Cause.CHANGE, text), text, "")
        if not drafts or not (
            words.NOTE.match(folded) or words.NOTE.match(words.fold(page.quote(page.line(area.top))))
        ):
            return
        message, harmless = _MESSAGES[Cause.CHANGE], page.for_cells([area], READ, HARMLESS)
        for axis in ("machine", "serial_no", "condition"):
            is_new = axis in named and all(draft.at.get(axis, 1) != named[axis] for draft in drafts)
            if is_new and area.top not in page.rows and not NOT_MEASURED.search(text):
                label = position_label(drafts[0].source, axis, named[axis])
                answer = page.for_rows([area.top], f"{axis.replace('serial_no', 'machine')}={named[axis]}", label)
                page.doubt("remark", [area], message, answer, harmless)
        is_staged = re.search("[为系是]耕[前后]|(?:taken|measured) (?:before|after)", folded)
        if is_staged and page.vocabulary.is_other_stage(folded):
            page.doubt("remark", [area], message, harmless)


def may_matter(page: Page, text: str) -> bool:
    """Of a line on a worksheet of nothing but text. It may be about any test, so being unknown is not enough."""
    subject = Subject(page.sheet, page.sheet.columns)
    is_own = subject.names.search(fold(text[:500])) or topics.FIGURES.search(fold(text[:500]))
    return any(is_own or concern.cause is not Cause.UNKNOWN for concern in concerns_of(text, subject))


def subject_of(page: Page, bodies: Sequence[Body]) -> Subject:
    names = {name.removeprefix(GROSS) for body in bodies for name in body.fields}
    converters = [converter for body in bodies for converter in body.converters.values()]
    written = [converter.unit or converter.field.unit for converter in converters]
    return Subject(page.sheet, names or page.sheet.columns, written)


def labelled(cells: Sequence[str]) -> Iterator[tuple[int, str, str]]:
    """Each text of a line, with its column, and the cell before it if that could be its label."""
    label, seen = "", set()
    for index, text in enumerate(cells):
        if text and (label, text) not in seen and text != label:
            seen.add((label, text))
            yield index, label, text
        if text:
            is_label = len(text) <= _LONGEST_LABEL and not re.search(r"[:：，。,]\s*\S|^\W?[0-9]", text)
            label = text if is_label else ""


def named_in(page: Page, text: str, drafts: Sequence[Draft]) -> list[Draft]:
    named = dict(page.vocabulary.positions(words.fold(text[:200]))[0])
    point = named.pop("point", None)
    found = [draft for draft in drafts if all(draft.at.get(axis) == value for axis, value in named.items())]
    found = [draft for draft in found if point is None or point == draft.point or str(point) == draft.stub.serial]
    return found if named or point else []


def quotation(text: str) -> str:
    """Longer than other quotations, since the words that matter may come last."""
    shown = "".join(char if char.isprintable() else " " for char in text[:_LONGEST_QUOTED])
    return shown + "…" * (len(text) > _LONGEST_QUOTED)
