"""What a heading means on one sheet of one pack."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from standards.engine.pack.fields import Field
from standards.engine.pack.parts import Sheet
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from trials.importing.spreadsheets import alarms, signs, units, values, words
from trials.importing.spreadsheets.choices import TARE
from trials.importing.spreadsheets.neighbours import Aside, Neighbours

# Where a reading stands: (axis, value) pairs, such as ("pass", 2). A choice column, such as a stage, can be one too.
At = tuple[tuple[str, int | str], ...]

MAX_HEADING_LENGTH = 120
# Before the name of a field that was weighed with its tare.
GROSS = "gross "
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
_BRACKETED = re.compile(r"\(([^()]*)\)")
# The a of 耕深a（cm）, or the M of M [Nm].
_SYMBOL = re.compile(r"(?:(?<=[\u4e00-\u9fff]) ?[a-zα-ω][a-z0-9]?|^[a-zα-ω]) *$")
_FIGURE_AND_UNIT = re.compile(r"(?:hrc|hb)? ?[-+.]?[0-9][0-9.,:。]*(.*)")
_CLOCKS = {
    values.HOURS_MINUTES: re.compile(r"(?:hh?|小?时):(?:mm?|min|分钟?)(?::(?:ss?|秒))?"),
    values.MINUTES_SECONDS: re.compile(r"(?:mm?|min|分钟?):(?:ss?|秒)"),
}


@dataclass(frozen=True)
class Meaning:
    field: str = ""
    # The field is the likely sense of the heading, which gives way to a column that names it outright.
    weak: bool = False
    # The heading of a column of keys. The corner of a table may name two.
    axes: tuple[str, ...] = ()
    at: At = ()
    # A bare number: which pass or point it counts depends on the headings around it.
    ordinal: int | None = None
    unit: str = ""
    only_unit: bool = False
    computed: bool = False
    # It says "before work" on a sheet for after it, or the reverse.
    other_stage: bool = False
    # It names nothing of this sheet's.
    unknown: bool = False
    # What it is known to be instead.
    aside: Aside | None = None
    # The field is said to be weighed without its tare.
    net: bool = False


NEUTRAL, UNKNOWN = Meaning(), Meaning(unknown=True)


class Vocabulary:
    def __init__(self, pack: Pack, name: str) -> None:
        self.pack, self.name, self.sheet = pack, name, pack.sheets[name].without_tares
        self.names = {key: _names(key, field) for key, field in self.sheet.columns.items()}
        self.label = {words.name(text) for text in (name, self.sheet.label.zh, self.sheet.label.en)}
        self.neighbours = Neighbours(pack, name, self.names)
        self.masses = [key for key, f in self.sheet.columns.items() if f.quantity == "mass" and not self.sheet.log]
        # What a cell can be read as: the sheet's columns, and the weighings that give its masses.
        self.fields = self.sheet.columns | _weighings(self.sheet, self.masses)
        self._meanings: dict[str, Meaning] = {}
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

    def meaning(self, text: str) -> Meaning:
        if len(text) > MAX_HEADING_LENGTH:
            return UNKNOWN
        if text not in self._meanings:
            meaning = self._meaning(folded := words.fold(text))
            if (meaning.unknown or meaning.computed) and not alarms.in_heading(text):
                aside = self.neighbours.aside(_BRACKETED.sub("", folded).strip(), meaning.unit)
                if meaning.unknown or aside in (Aside.LIMIT, Aside.NOTE):
                    meaning = Meaning(unknown=True, unit=meaning.unit, at=meaning.at, aside=aside)
            elif meaning.computed:
                meaning = UNKNOWN
            self._meanings[text] = meaning
        return self._meanings[text]

    def is_reading(self, text: str) -> bool:
        """Whether a cell is a figure, or a bound on one."""
        return words.is_figure(text) or self.is_bound(text)

    def is_bound(self, text: str) -> bool:
        """Whether a cell is a reading such as >200, and not a heading such as >8cm."""
        sign, rest = signs.split(text[:MAX_HEADING_LENGTH])
        figure = _FIGURE_AND_UNIT.fullmatch(words.fold(rest)) if sign else None
        if not figure or self.meaning(text).field:
            return False
        if not (unit := figure[1].strip("() ")):
            # A form may give the cm of its <4 and >8 once, above them.
            stem = re.compile(rf"{re.escape(words.name(text))}[^0-9.]")
            return not any(stem.match(name) for names in self.names.values() for name in names)
        return not units.known(unit) or bool(self._fields_in(unit))

    def heads_another_sheet(self, cells: Iterable[str]) -> bool:
        """Whether what looks like bounds, such as <4cm and ≥4cm, names several columns of another sheet."""
        said = {words.name(cell) for cell in cells if self.is_bound(cell)}
        return len(said) > 1 and any(
            sum(not said.isdisjoint(_names(key, field)) for key, field in sheet.columns.items()) > 1
            for sheet in self.pack.sheets.values()
        )

    def implied_field(self, named: Iterable[str] = ()) -> str:
        """The field of readings whose headings say only where they were taken."""
        sheet, named = self.sheet, {key.removeprefix(GROSS) for key in named}
        numeric = [key for key, field in sheet.columns.items() if field.numeric]
        wanted = [key for key in numeric if sheet.columns[key].required]
        wanted = wanted or [way[0] for way in sheet.alternatives if len(way) == 1] or numeric
        missing = [key for key in wanted if key not in named]
        return missing[0] if len(missing) == 1 else ""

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

    def sheet_titled(self, title: str) -> str:
        """The sheet that a title names. This one is preferred, unless its name is part of a longer one."""
        text = words.name(title[:MAX_HEADING_LENGTH])
        found = {label: name for label, name in self._titles.items() if label in text}
        longest = [name for label, name in found.items() if not any(label in other != label for other in found)]
        if self.name not in longest and (part := self.neighbours.sheet_of_part(text, surely=True)):
            return part
        return self.name if self.name in longest else longest[0] if longest else ""

    def is_other_stage(self, folded: str) -> bool:
        """Whether the text says "before work" while this sheet is for after it, or the reverse."""
        own, said = words.stages(words.fold(f"{self.sheet.label.zh} {self.sheet.label.en}")), words.stages(folded)
        return len(own) == len(said) == 1 and own != said

    def _meaning(self, folded: str) -> Meaning:
        if not words.bare(folded) and "%" not in folded:
            return NEUTRAL
        if folded in self.sheet.columns:
            # A key names its unit, or has none. One such as "kg" may also be just the unit of another heading.
            is_unit = bool(units.known(folded))
            return Meaning(field=folded, weak=is_unit, unit=self.sheet.columns[folded].unit, only_unit=is_unit)
        if words.DATE.fullmatch(words.bare(folded)) and ":" not in folded and self._date_field:
            return Meaning(field=self._date_field, weak=not self._exact(words.bare(folded)))
        if folded.strip(".") == "min" and not any(units.factor("min", unit) for unit in self._units):
            return Meaning(computed=True)
        if unit := self.unit(folded.strip("()/ ")):
            return Meaning(field=self._field_in(unit), weak=True, unit=unit, only_unit=True)
        if ":" in re.sub(r"(?<![a-z])(?:hh?:mm|mm?:ss|时:分|分:秒)(?::ss|:秒)?$", "", _BRACKETED.sub("", folded)):
            return UNKNOWN
        if (number := words.ordinal(folded)) is not None:
            return Meaning(ordinal=number)
        if self.sheet.group == "layer" and (layer := words.layer(folded)):
            return Meaning(at=(("layer", layer),))
        first = UNKNOWN
        for body, unit in self._splits(folded):
            meaning = self._phrase(body)
            if meaning.unknown and (field := self._field_by_unit(body, unit)):
                meaning = Meaning(field=field, weak=True)
            meaning = replace(meaning, unit=unit)
            if meaning.computed or meaning.unknown or meaning.other_stage:
                first = meaning if first is UNKNOWN or unit else first
            else:
                return meaning
        return first

    def _splits(self, folded: str) -> Iterator[tuple[str, str]]:
        """The ways to take a unit off a heading, likeliest first."""
        for bracket in _BRACKETED.finditer(folded):
            if unit := self.unit(re.sub(r"^(?:单位|units?|in )\W*", "", bracket[1])):
                yield folded.replace(bracket[0], " "), unit
                return
        if self._exact(words.bare(folded)) or words.SERIAL.fullmatch(words.bare(folded)):
            yield folded, ""
        for cut in re.finditer(r"(?: in |[ ,/_]+|(?<=[\u4e00-\u9fff])(?=[^\u4e00-\u9fff]))(?:单位)?", folded):
            if cut.start() and (unit := self.unit(folded[cut.end() :])):
                yield folded[: cut.start()], unit
                break
        # Folding has closed the gap in "耕深 毫米".
        for start in range(max(len(folded) - 4, 2), len(folded)):
            unit = "" if folded[start].isascii() else self.unit(folded[start:])
            if unit and not self._phrase(folded[:start]).unknown:
                yield folded[:start], unit
                break
        yield folded, ""
        # What follows a field's name may be a unit that is not known, which must not pass for the field's own.
        stranger = re.fullmatch(r"(.+?) ?(?:\((?:单位:)?([^()]{1,12})\)|[,/] ?([a-z]\S{0,9}))", folded)
        if stranger and self._exact(words.bare(stranger[1])) and not self._phrase(folded).computed:
            yield stranger[1], stranger[2] or stranger[3]

    def unit(self, text: str) -> str:
        own = [field.unit for field in self.sheet.columns.values() if field.unit and words.fold(field.unit) == text]
        is_count = text in units.COUNTERS and self._units == {""}
        own += [text] if is_count or (units.multiplied(text)[0] != 1 and units.is_unit(text)) else []
        clocks = [name for name, pattern in _CLOCKS.items() if pattern.fullmatch(text)]
        unit = units.known(text) if text != "c" or "℃" in self._units else None
        return next(iter(own + clocks), unit.symbol if unit else "")

    def _field_in(self, unit: str) -> str:
        """The field that a heading of nothing but a unit stands for."""
        fitting = self._fields_in(unit)
        if len(fitting) > 1:
            fitting = [key for key in fitting if self.sheet.columns[key].required or key == self.implied_field()]
        return fitting[0] if len(fitting) == 1 else ""

    def _fields_in(self, unit: str) -> list[str]:
        return [key for key, field in self.sheet.columns.items() if field.numeric and values.converts(unit, field)]

    def _field_by_unit(self, body: str, unit: str) -> str:
        """The field of a heading that only its unit makes clear: a name that two fields share, or one with a symbol."""
        if not unit:
            return ""
        if not (word := words.bare(_SYMBOL.sub("", body.strip()))):
            # Where a sheet has one kind of reading, S (cm) may as well be their scatter.
            return "" if self.implied_field() else self._field_in(unit)
        named = [key for key in self._fields_in(unit) if word in self.names[key]]
        return named[0] if len(named) == 1 else ""

    def _phrase(self, folded: str) -> Meaning:
        if field := self._exact(words.bare(folded)):
            return Meaning(field=field)
        if weighing := self._weighing(folded):
            return weighing
        if axes := self._axes(folded):
            return Meaning(axes=axes)
        at, rest = self.positions(folded)
        span = words.LAYER.search(rest) if self.sheet.group == "layer" else None
        if span and (layer := words.layer(span[0])):
            at, rest = (*at, ("layer", layer)), re.sub(words.AXES["layer"], "", rest.replace(span[0], " "))
        if (side := words.SIDE.search(rest)) and not self._words(rest.replace(side[0], " ")).unknown:
            at, rest = (*at, ("side", side[1] or side[2])), rest.replace(side[0], " ")
        meaning = self._words(rest)
        numbered = re.fullmatch(r"(\D+?) ?#?([0-9]{1,3})", rest.strip()) if meaning.unknown else None
        if numbered and ((stem := self._words(numbered[1])).field or stem == NEUTRAL or self._axis(numbered[1])):
            meaning = replace(stem if stem.field else NEUTRAL, ordinal=int(numbered[2]))
        return replace(meaning, at=at + meaning.at)

    def _weighing(self, folded: str) -> Meaning | None:
        """A tare, or a mass that says whether its tare is in it."""
        if not self.masses:
            return None
        if words.TARE.fullmatch(folded.strip()):
            return Meaning(field=TARE)
        for pattern, prefix in ((words.NET, ""), (words.GROSS, GROSS)):
            if pattern.search(folded):
                rest = _SYMBOL.sub("", pattern.sub("", folded).replace("()", "").strip())
                meaning = NEUTRAL if words.bare(rest) in ("质量", "mass") else self._phrase(rest)
                field = meaning.field or (self.implied_field() if meaning == NEUTRAL else "")
                if field in self.masses and not meaning.computed:
                    return Meaning(field=prefix + field, at=meaning.at, net=not prefix)
                return Meaning(other_stage=True) if meaning.other_stage else UNKNOWN
        return None

    def _axes(self, folded: str) -> tuple[str, ...]:
        if axis := self._axis(words.bare(folded)):
            return (axis,)
        word = words.bare(folded)
        for cut in range(1, len(word)) if len(word) < 24 else ():
            pair = self._axis(word[:cut]), self._axis(word[cut:])
            if all(pair) and not {"serial", "place", "gear"} & {*pair} and pair[0] != pair[1]:
                return pair
        return ()

    def _axis(self, word: str) -> str:
        if words.MACHINE_NUMBER.fullmatch(word):
            return "machine"
        patterns = {**self._axis_names, "item": words.ITEM, "unit": words.UNIT, "serial": words.SERIAL}
        patterns |= {} if self.sheet.log else {"gear": words.GEAR, "place": words.PLACE}
        return next((axis for axis, pattern in patterns.items() if pattern.fullmatch(word)), "")

    def _words(self, folded: str) -> Meaning:
        word = words.bare(folded)
        if not word or words.VALUE.fullmatch(word):
            return NEUTRAL
        if field := self._exact(word):
            return Meaning(field=field)
        if at := self.named_position(word):
            return Meaning(at=at)
        if self.is_other_stage(folded):
            return Meaning(other_stage=True)
        if not self.sheet.log and (gear := words.GEAR_NAME.fullmatch(folded.strip("() "))):
            return Meaning(at=(("gear", gear[0]),))
        if way := next((number for number, way in enumerate(words.WAYS, 1) if way.fullmatch(word)), 0):
            return Meaning(at=(("way", way),))
        if field := self._within(word) or self._exact(self._without_subject(word)):
            return Meaning(field=field)
        likely = self._shortened(word)
        spaced = folded.replace("_", " ")
        if any(map(words.COMPUTED.search, (spaced, _BRACKETED.sub("", spaced).strip()))) or word in self._computed:
            # A pass's mean torque is a reading; the mean of a pass's depths is not.
            averaged = self._within(words.MEAN.sub("", word))
            likely = averaged if averaged and self.sheet.columns[averaged].required else likely
            return Meaning(field=likely, weak=True, computed=True)
        if likely:
            return Meaning(field=likely, weak=True)
        if any(word in label for label in self.label) and len(word) > 1 and self.implied_field():
            return NEUTRAL
        if not self.neighbours.names_another(word) and (likely := self._contracted(word)):
            return Meaning(field=likely, weak=True)
        return UNKNOWN

    def _without_subject(self, word: str) -> str:
        """The 初始温度 of 初始油温度, where the sheet's own label speaks of 油."""
        cuts = ((start, start + length) for length in (3, 2, 1) for start in range(len(word) - length))
        rests = (word[:a] + word[b:] for a, b in cuts if any(word[a:b] in label for label in self.label))
        return "" if word.isascii() else next(filter(self._exact, rests), "")

    def _contracted(self, word: str) -> str:
        """The one field that the word is short for, as 耕宽 is for 耕幅宽 and 保养时间 for 调整保养时间."""
        if word.isascii() or len(word) < 2 or re.search("[0-9]", word):
            return ""
        spread = re.compile(".?".join(map(re.escape, word)))
        found = [
            key
            for key, names in self.names.items()
            for name in names
            if (spread.fullmatch(name) and len(name) == len(word) + 1 and not re.search("[不非未无]", name))
            or (len(word) > 3 and name.endswith(word) and words.mentions(word, name))
        ]
        return found[0] if len(set(found)) == 1 else ""

    def _exact(self, word: str) -> str:
        found = [key for key, names in self.names.items() if word in names]
        return found[0] if len(found) == 1 else ""

    def _within(self, word: str) -> str:
        """The field whose name the heading holds, with nothing else that could change its sense."""
        found = set()
        for key, names in self.names.items():
            for name in names:
                if len(name) > 1 and name in word:
                    rests = [re.sub(words.FILLER, "", rest) for rest in word.split(name, 1)]
                    context = [*names, *self.label]
                    if all(not rest or (len(rest) > 1 and any(rest in known for known in context)) for rest in rests):
                        found.add((len(name), key))
        best = {key for length, key in found if length == max(found)[0]}
        return best.pop() if len(best) == 1 else ""

    def _shortened(self, word: str) -> str:
        word = re.sub(words.FILLER, "", word) or word
        if len(word) < (3 if word.isascii() else 2):
            return ""
        found = [key for key, names in self.names.items() if any(name.startswith(word) for name in names)]
        if not found and (main := self.implied_field()):
            return main if any(name.endswith(word) for name in (*self.names[main], *self.label)) else ""
        return found[0] if len(found) == 1 else ""

    @cached_property
    def _units(self) -> set[str]:
        return {field.unit for field in self.sheet.columns.values()}

    @cached_property
    def _date_field(self) -> str:
        dated = [key for key, field in self.sheet.columns.items() if field.type == "date"]
        return dated[0] if len(dated) == 1 else ""

    @cached_property
    def _computed(self) -> set[str]:
        return {words.name(text) for value in self.pack.values.values() for text in (value.label.zh, value.label.en)}

    @cached_property
    def _titles(self) -> dict[str, str]:
        sheets: dict[str, Sheet] = {**self.pack.sheets, self.name: self.sheet}
        found = {words.name(text): name for name, s in sheets.items() for text in (name, s.label.zh, s.label.en)}
        return {label: name for label, name in (found | dict.fromkeys(self.label, self.name)).items() if len(label) > 1}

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


def _weighings(sheet: Sheet, masses: list[str]) -> dict[str, Field]:
    def loosely(key: str, label: Text) -> Field:
        return sheet.columns[key].model_copy(update={"label": label, "required": False, "positive": False})

    gross = Text("{label}（含皮重）", "{label} with its tare")
    found = {GROSS + key: loosely(key, gross.format(label=sheet.columns[key].label)) for key in masses}
    if masses:
        found[TARE] = loosely(masses[0], Text("皮重", "Tare")).model_copy(update={"plausible": None})
    return found


def _names(key: str, field: Field) -> set[str]:
    stem, _underscore, suffix = key.rpartition("_")
    stem = stem if units.known(suffix) and stem else key
    # Without its unit, a key such as shift_min or total_min reads as something else.
    keys = [] if units.known(stem) or words.SERIAL.fullmatch(stem) or words.TOTAL.fullmatch(stem) else [stem]
    return {words.name(text) for text in (*keys, field.label.zh, field.label.en, *field.aliases)} - {""}


def _position_pattern(said: str) -> re.Pattern[str]:
    # "Passes: 3" counts them, and is not the third.
    axis, number = rf"(?<![a-z])(?:测定|试验)?(?:{said})(?<!passes)(?<!points)", words.NUMERAL
    return re.compile(
        rf"第 ?({number}) ?[个次号]? ?{axis}"
        rf"|(?:^|(?<=\()|(?<![0-9a-z.])(?=(?:{number})[号#]))({number}) ?(?:号|#|st|nd|rd|th)? ?{axis}(?! ?[:0-9a-z])"
        rf"|{axis}(?:[ _:#-]|号|编号|序号|no\.?|number){{0,4}}({number})"
        rf"(?![0-9a-z]|[#号]?[-.、,/和][0-9]| ?(?:k?m|米|个|次|台|天|档|gear|days?|{words.MONTH})(?![a-z]))[号#]?"
    )
