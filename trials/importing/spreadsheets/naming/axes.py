"""What tells the rows of a sheet apart: passes, points, pieces, layers, machines."""

import re
from functools import cached_property

from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.naming.lexicon import STAGES
from trials.importing.spreadsheets.naming.parts import Parts, parts_of

# Where a reading stands: (axis, value) pairs, such as ("pass", 2). A choice column, such as a stage, can be one too.
At = tuple[tuple[str, int | str], ...]

# A higher number is a machine's serial.
MOST_MACHINES = 50

_AXIS_LABELS = {
    "machine": Text("样机", "Machine"),
    "condition": Text("工况", "Condition"),
    "pass": Text("行程", "Pass"),
    "piece": Text("试件", "Piece"),
    "layer": Text("土层", "Layer"),
    "point": Text("测点", "Point"),
    "side": Text("位置", "Side"),
    "place": Text("部位", "Place"),
    "way": Text("方向", "Way"),
    "gear": Text("档次", "Gear"),
    "serial_no": Text("出厂编号", "Serial number"),
    "serial": Text("序号", "No."),
    "unit": Text("单位", "Unit"),
}


class Axes:
    def __init__(self, pack: Pack, sheet: Sheet) -> None:
        self.pack, self.sheet = pack, sheet
        axes = dict(words.AXES)
        if group := self.sheet.group:
            label = self.sheet.group_label
            more = [re.escape(words.fold(text)) for text in (label.zh, label.en)] if label else []
            more += {"layer": [words.DEPTH], "piece": [words.PIECES]}.get(group, [])
            axes[group] = "|".join([*more, axes[group]])
        if group != "layer":
            del axes["layer"]
        self._axis_names = {
            axis: re.compile(rf"(?:{words.BESIDE_AN_AXIS})*(?:(?:{said})(?:{words.BESIDE_AN_AXIS})*){{1,2}}")
            for axis, said in axes.items()
        }
        self._positions = {axis: _position_pattern(said) for axis, said in axes.items() if axis != "layer"}

    def positions(self, folded: str) -> tuple[At, str]:
        """The passes, conditions and so on that a text numbers, and the rest of it."""
        found: dict[str, int | str] = {}
        for axis, pattern in self._positions.items():
            numbers = {words.numeral(match[match.lastindex or 0]) for match in pattern.finditer(folded)}
            if len(numbers) == 1:
                number, folded = numbers.pop(), pattern.sub(" ", folded)
                found |= machine_named(str(number)) if axis == "machine" else {axis: number}
        return tuple(found.items()), folded

    def named_position(self, word: str) -> At:
        """A condition or a choice called by its name."""
        word = re.sub(words.AXES["condition"], "", word)
        if self.sheet.per_condition and (number := words.abbreviated(word, self._condition_names)):
            return (("condition", int(number)),)
        return self._choice_names.get(word, ())

    def without_choice(self, parts: Parts) -> tuple[At, Parts]:
        """The stage of 耙前高度, on a sheet that has both."""
        for word, at in self._choice_names.items():
            if (said := parts_of(word)) and said < parts and said <= STAGES:
                return at, parts - said
        return (), parts

    def named(self, folded: str) -> tuple[str, ...]:
        if axis := self.axis(words.bare(folded)):
            return (axis,)
        word = words.bare(folded)
        for cut in range(1, len(word)) if len(word) < 24 else ():
            pair = self.axis(word[:cut]), self.axis(word[cut:])
            if all(pair) and not {"serial", "place", "gear"} & {*pair} and pair[0] != pair[1]:
                return pair
        return ()

    def axis(self, word: str) -> str:
        if words.MACHINE_NUMBER.fullmatch(word):
            return "machine"
        patterns = {**self._axis_names, "item": words.ITEM, "unit": words.UNIT, "serial": words.SERIAL}
        patterns |= {} if self.sheet.log else {"gear": words.GEAR, "place": words.PLACE}
        return next((axis for axis, pattern in patterns.items() if pattern.fullmatch(word)), "")

    @cached_property
    def _condition_names(self) -> dict[str, list[str]]:
        named = self.pack.conditions.named
        return {str(number): [words.name(label.zh), words.name(label.en)] for number, label in named.items()}

    @cached_property
    def _choice_names(self) -> dict[str, At]:
        choices = {} if self.sheet.log else {key: f.choices for key, f in self.sheet.columns.items() if not f.numeric}
        return {
            words.name(text): ((key, choice),)
            for key, labels in choices.items()
            for choice, label in labels.items()
            for text in (choice, label.zh, label.en)
        }


def axis_label(sheet: Sheet, axis: str) -> Text:
    return sheet.group_label if axis == sheet.group and sheet.group_label else _AXIS_LABELS[axis]


def machine_named(text: str) -> dict[str, int | str]:
    """A machine's number in the test, or else its serial."""
    number = words.ordinal(re.sub("样机|机组|machine", "", words.fold(text)).strip())
    return {"machine": number} if number and number <= MOST_MACHINES else {"serial_no": text}


def _position_pattern(said: str) -> re.Pattern[str]:
    # "Passes: 3" counts them, and is not the third. "Run: 150 h" says how long.
    axis, number = rf"(?<![a-z])(?:测定|试验)?(?:{said})(?<!passes)(?<!points)", words.NUMERAL
    return re.compile(
        rf"第 ?({number}) ?[个次号]? ?{axis}"
        rf"|(?:^|(?<=\()|(?<![0-9a-z.])(?=(?:{number})[号#]))({number}) ?(?:号|#|st|nd|rd|th)? ?{axis}(?! ?[:0-9a-z])"
        rf"|{axis}(?! ?: ?[0-9]+ ?(?:h|hrs?|hours?|min|minutes?|小时|分钟)(?![a-z]))"
        rf"(?:[ _:#-]|号|编号|序号|no\.?|number){{0,4}}({number})"
        rf"(?![0-9a-z]|[#号]?[-.、,/和][0-9]| ?(?:k?m|米|个|次|台|天|档|gear|days?|{words.MONTH})(?![a-z]))[号#]?"
    )
