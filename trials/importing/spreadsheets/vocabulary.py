"""What a heading means on one sheet of one pack."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from trials.importing.spreadsheets import alarms, signs, units, words
from trials.importing.spreadsheets.choices import TARE
from trials.importing.spreadsheets.naming.axes import At, Axes, axis_label, machine_named
from trials.importing.spreadsheets.naming.fitting import Fitting, Likeness
from trials.importing.spreadsheets.naming.heading_units import HeadingUnits
from trials.importing.spreadsheets.naming.lexicon import STAGES
from trials.importing.spreadsheets.naming.meanings import GROSS, NEUTRAL, UNKNOWN, Meaning, weighings
from trials.importing.spreadsheets.naming.parts import SYMBOL, Parts, classes, ends_in_class, parts_of
from trials.importing.spreadsheets.naming.titles import Titles
from trials.importing.spreadsheets.neighbours import Aside, Neighbours

__all__ = ["GROSS", "NEUTRAL", "At", "Meaning", "Vocabulary", "axis_label", "machine_named"]

MAX_HEADING_LENGTH = 120
_MOST_REMEMBERED = 20_000
_BRACKETED = re.compile(r"\(([^()]*)\)")
_FIGURE_AND_UNIT = re.compile(r"(?:hrc|hb)? ?[-+.]?[0-9][0-9.,:。]*(.*)")
# The 合 of 盒与湿土合重 joins the soil to its tin.
_TOGETHER = re.compile(r"的?[合共]计?(?=质量)|(?<=[湿干鲜][土样])的?总(?=质量)|(?<=质量)之和|\b(?:combined|together)\b")
_UNIT_WORDS = {
    "h": r"小时|(?<!计)时数(?!值)|台时|\bhours\b",
    "min": r"分钟|\bminutes\b",
    "s": r"秒数|\bseconds\b",
    "亩": "亩[数积]",
    "hm²": r"公顷|\bhectares\b",
}
# Beside its retests, this is the reading itself.
_FIRST_TEST = re.compile(r"^(?:初测|首测|初检|初打|初次测[定量])(?:硬度)?值?|^(?:first|initial) (?:test|reading)")
_BILINGUAL = re.compile(r"([\u4e00-\u9fff]{1,12})[\s/]+([A-Za-z][A-Za-z .]{2,}?)( ?[(（].*)?")
# The words of MeanForce.
_JOINED = re.compile(r"(?<=[A-Z][a-z]{2})(?=[A-Z][a-z]{3})|(?<=[a-z]{3})(?=[A-Z][a-z]{3})")
_LAYER_NAME = f"[上中下表底深]层|{words.AXES['layer']}"
_QUANTITY_ENDING = re.compile("(?:[度量深宽径率]|距离)$")
_OF_WHICH = re.compile(r"^(?:其中|of which)[:, ]*")


class Vocabulary:
    def __init__(self, pack: Pack, name: str) -> None:
        self.pack, self.name, self.sheet = pack, name, pack.sheets[name].without_tares
        self.names = {key: _names(key, field) for key, field in self.sheet.columns.items()}
        self.label = {words.name(text) for text in (name, self.sheet.label.zh, self.sheet.label.en)}
        self.neighbours = Neighbours(pack, name, self.names)
        self.masses = [key for key, f in self.sheet.columns.items() if f.quantity == "mass" and not self.sheet.log]
        # What a cell can be read as: the sheet's columns, and the weighings that give its masses.
        self.fields = self.sheet.columns | weighings(self.sheet, self.masses)
        self._meanings: dict[str, Meaning] = {}
        # The columns that tell one pass's series apart, such as the seed row.
        self.grouping = [key for key in self.sheet.columns if f"{name}.{key}" in pack.grouping_columns]
        self.axes = Axes(pack, self.sheet)
        self.units = HeadingUnits(self.sheet, self.implied_field())
        self.fitting = Fitting(self.sheet, (s.without_tares for key, s in pack.sheets.items() if key != name))
        self._titles = Titles(pack, name, self.fitting, self.neighbours)

    def meaning(self, text: str) -> Meaning:
        if len(text) > MAX_HEADING_LENGTH:
            return UNKNOWN
        if text not in self._meanings:
            meaning = self._meaning(folded := words.fold(_JOINED.sub(" ", text)))
            if alarms.in_heading(text):
                meaning = UNKNOWN if meaning.computed and not meaning.unknown else meaning
            elif meaning.unknown and (half := _BILINGUAL.fullmatch(text)) and self._is_known(half[1], half[2]):
                meaning = self.meaning(half[1] + (half[3] or ""))
            elif meaning.unknown or meaning.computed:
                meaning = self._unnamed(folded, meaning)
            elif meaning.field and not meaning.unit:
                meaning = replace(meaning, unit=_unit_in_words(folded, self.fields[meaning.field]))
            if len(self._meanings) == _MOST_REMEMBERED:
                self._meanings.clear()
            self._meanings[text] = meaning
        return self._meanings[text]

    def likeness(self, headings: Sequence[str], unit: str) -> dict[str, Likeness]:
        """The fields that headings might stand for, taken together, though they name none."""
        parts, is_elsewhere = frozenset[str](), False
        for text in headings:
            meaning, folded = self.meaning(text), words.fold(text[:MAX_HEADING_LENGTH])
            own = self._parts(folded, meaning.unit)
            is_anothers = words.OF_ANOTHER_THING.search(folded) and not (
                own & STAGES or self._exact(words.bare(folded))
            )
            is_known = meaning.aside not in (None, Aside.QUANTITY) or meaning.other_stage or meaning.axes
            if is_known or is_anothers or alarms.in_heading(text) or words.GROSS.search(folded):
                return {}
            parts |= own
            is_elsewhere = self.neighbours.names_another(words.bare(self._body(folded, meaning.unit)))
        found = {
            key: self.fitting.likeness(parts, unit, key) for key, f in self.sheet.columns.items() if f.type != "text"
        }
        is_alone = is_elsewhere and len(headings) == 1
        return {key: each for key, each in found.items() if each and (each.is_plain or not is_alone)}

    def contradicts(self, upper: str, field: str) -> bool:
        """Whether a heading makes something else of the field under it, as 累计 does of 作业时间."""
        meaning = self.meaning(upper)
        if len(upper) > MAX_HEADING_LENGTH or meaning.field or not (meaning.unknown or meaning.computed):
            return False
        body = self._body(words.fold(upper), meaning.unit)
        if field in self.masses and words.GROSS.search(body := words.NET.sub("", body)):
            return True
        return self.fitting.contradicts(parts_of(body), field)

    def is_another_quantity(self, label: str, *, is_titled: bool) -> bool:
        """Whether it names a quantity that need not be the sheet's one field: 运输宽度, 刀座硬度.

        Where a title or a long name of the field vouches for it, words that are not known do not count against it.
        """
        meaning, folded = self.meaning(label), words.fold(label[:MAX_HEADING_LENGTH])
        if not meaning.unknown or not (field := self.implied_field()):
            return False
        parts = self._parts(folded, meaning.unit)
        likeness = self.fitting.likeness(parts, meaning.unit, field)
        is_titled = is_titled or bool(likeness and likeness.is_whole and likeness.shared > 2)
        if likeness and (likeness.is_plain or (is_titled and not self.fitting.has_foreign_notion(parts, field))):
            return False
        # Paint may be on any part.
        is_of_a_place = likeness and "coating" in parts
        return bool(meaning.unit or _QUANTITY_ENDING.search(folded)) and not is_of_a_place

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
        return not units.known(unit) or bool(self.units.fields_in(unit))

    def heads_another_sheet(self, cells: Iterable[str]) -> bool:
        """Whether what looks like bounds, such as <4cm and ≥4cm, names several columns of another sheet."""
        said = {words.name(cell) for cell in cells if self.is_bound(cell)}
        return len(said) > 1 and any(
            sum(not said.isdisjoint(_names(key, field)) for key, field in sheet.columns.items()) > 1
            for sheet in self.pack.sheets.values()
        )

    def implied_field(self, named: Iterable[str] = ()) -> str:
        """The field of readings whose headings say only where they were taken."""
        named = {key.removeprefix(GROSS) for key in named}
        missing = [key for key in self._wanted if key not in named]
        return missing[0] if len(missing) == 1 else ""

    def positions(self, folded: str) -> tuple[At, str]:
        return self.axes.positions(folded)

    def named_position(self, word: str) -> At:
        return self.axes.named_position(word)

    def unit(self, text: str) -> str:
        return self.units.named(text)

    def sheet_titled(self, title: str) -> str:
        return self._titles.sheet(title[:MAX_HEADING_LENGTH])

    def is_other_stage(self, folded: str) -> bool:
        """Whether the text says "before work" while this sheet is for after it, or the reverse."""
        own, said = words.stages(words.fold(f"{self.sheet.label.zh} {self.sheet.label.en}")), words.stages(folded)
        # What is measured in a condition is measured after the work, unless the sheet has a column for either stage.
        if not own and self.sheet.per_condition and len(self.sheet.columns) == 1:
            own = {"after"}
        return len(own) == len(said) == 1 and own != said

    def _meaning(self, folded: str) -> Meaning:
        folded = _OF_WHICH.sub("", folded)
        if self.sheet.retest and (name := self.implied_field()):
            folded = _FIRST_TEST.sub(words.fold(self.sheet.columns[name].label.zh), folded)
        if not words.bare(folded) and "%" not in folded:
            return NEUTRAL
        if folded in self.sheet.columns:
            # A key names its unit, or has none. One such as "kg" may also be just the unit of another heading.
            is_unit = bool(units.known(folded))
            return Meaning(field=folded, weak=is_unit, unit=self.sheet.columns[folded].unit, only_unit=is_unit)
        if words.DATE.fullmatch(words.bare(folded)) and ":" not in folded and self._date_field:
            return Meaning(field=self._date_field, weak=not self._exact(words.bare(folded)))
        if folded.strip(".") == "min" and not any(units.factor("min", unit) for unit in self.units.own):
            return Meaning(computed=True)
        if unit := self.unit(folded.strip("()/ ")):
            return Meaning(field=self.units.field_in(unit), weak=True, unit=unit, only_unit=True)
        if ":" in re.sub(r"(?<![a-z])(?:hh?:mm|mm?:ss|时:分|分:秒)(?::ss|:秒)?$", "", _BRACKETED.sub("", folded)):
            return UNKNOWN
        if (number := words.ordinal(folded)) is not None:
            return Meaning(ordinal=number)
        if self.sheet.group == "layer" and (layer := words.layer(folded)):
            return Meaning(at=(("layer", layer),))
        first = UNKNOWN
        for body, unit in self._splits(folded):
            meaning = replace(self._phrase(body, unit), unit=unit)
            if self.fitting.is_per_area(unit, meaning.field):
                return Meaning(unknown=True, unit=unit)
            if meaning.computed or meaning.unknown or meaning.other_stage:
                first = meaning if first is UNKNOWN or unit else first
            else:
                return meaning
        return first

    def _is_known(self, *halves: str) -> bool:
        return len({self.meaning(half) for half in halves}) == 1 and not self.meaning(halves[0]).unknown

    def _unnamed(self, folded: str, meaning: Meaning) -> Meaning:
        """What a heading is that names no field, or may be."""
        aside = self.neighbours.aside(_BRACKETED.sub("", folded).strip(), meaning.unit)
        if not meaning.unknown and aside not in (Aside.LIMIT, Aside.NOTE):
            return meaning
        parts = self._parts(folded, meaning.unit)
        is_anothers = self.neighbours.names_another(words.bare(self._body(folded, meaning.unit)))
        if aside is None and (is_anothers or self.fitting.is_beside(parts, meaning.unit)):
            aside = Aside.QUANTITY
        elif aside is Aside.QUANTITY and self.fitting.may_matter(parts, meaning.unit):
            aside = None
        return Meaning(unknown=True, unit=meaning.unit, at=meaning.at, aside=aside)

    def _parts(self, folded: str, unit: str) -> Parts:
        return parts_of(SYMBOL.sub("", self.positions(self._body(folded, unit))[1]))

    def _body(self, folded: str, unit: str) -> str:
        """A heading without its unit."""
        if self.unit(folded.strip("()/ ")):
            return ""
        return next((body.strip() for body, each in self._splits(folded) if each == unit), folded)

    def _splits(self, folded: str) -> Iterator[tuple[str, str]]:
        """The ways to take a unit off a heading, likeliest first."""
        for bracket in _BRACKETED.finditer(folded):
            if unit := self.unit(re.sub(r"^(?:单位|units?|in )\W*", "", bracket[1])):
                yield folded.replace(bracket[0], " "), unit
                return
        if self._exact(words.bare(folded)) or words.SERIAL.fullmatch(words.bare(folded)):
            yield folded, ""
        if ends_in_class(folded) and self.sheet.group != "layer":
            yield folded, ""
            return
        for cut in re.finditer(r"(?: in |[ ,/_]+|(?<=[\u4e00-\u9fff)])(?=[^\u4e00-\u9fff]))(?:单位)?", folded):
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

    def _phrase(self, folded: str, unit: str = "") -> Meaning:
        if field := self._exact(words.bare(folded)):
            return Meaning(field=field)
        if weighing := self._weighing(folded, unit):
            return weighing
        if axes := self.axes.named(folded):
            return Meaning(axes=axes)
        # The 第1点 of 补测第1点 is part of a field's name.
        if any(part[0] == "#" for part in parts_of(folded)) and (fit := self.fitting.fit(parts_of(folded), unit)).field:
            return Meaning(field=fit.field)
        at, rest = self.positions(folded)
        span = words.LAYER.search(rest) if self.sheet.group == "layer" else None
        if span and (layer := words.layer(span[0])):
            at, rest = (*at, ("layer", layer)), re.sub(_LAYER_NAME, "", rest.replace(span[0], " "))
        if (side := words.SIDE.search(rest)) and not self._words(rest.replace(side[0], " "), unit).unknown:
            at, rest = (*at, ("side", side[1] or side[2])), rest.replace(side[0], " ")
        meaning = self._words(rest, unit)
        numbered = re.fullmatch(r"(\D+?) ?#?([0-9]{1,3})", rest.strip()) if meaning.unknown else None
        stem = self._words(numbered[1], unit) if numbered else UNKNOWN
        if numbered and (stem.field or stem == NEUTRAL or self.axes.axis(numbered[1])):
            meaning = replace(stem if stem.field else NEUTRAL, ordinal=int(numbered[2]))
        return replace(meaning, at=at + meaning.at)

    def _weighing(self, folded: str, unit: str) -> Meaning | None:
        """A tare, or a mass that says whether its tare is in it."""
        if not self.masses:
            return None
        if words.TARE.fullmatch(folded.strip()):
            return Meaning(field=TARE)
        for pattern, prefix in ((words.NET, ""), (words.GROSS, GROSS)):
            if pattern.search(folded):
                rest = SYMBOL.sub("", pattern.sub("", folded).replace("()", "").strip())
                rest = _TOGETHER.sub("", rest) if prefix else rest
                meaning = NEUTRAL if words.bare(rest) in ("质量", "mass") else self._phrase(rest, unit)
                field = meaning.field or (self.implied_field() if meaning == NEUTRAL else "")
                if field in self.masses and not meaning.computed:
                    return Meaning(field=prefix + field, at=meaning.at, net=not prefix)
                return Meaning(other_stage=True) if meaning.other_stage else UNKNOWN
        return None

    def _words(self, folded: str, unit: str) -> Meaning:
        word = words.bare(folded)
        if not word or words.VALUE.fullmatch(word):
            return NEUTRAL
        if field := self._exact(word):
            return Meaning(field=field)
        if at := self.axes.named_position(word):
            return Meaning(at=at)
        if self.is_other_stage(folded):
            return Meaning(other_stage=True)
        if not self.sheet.log and (gear := words.GEAR_NAME.fullmatch(folded.strip("() "))):
            return Meaning(at=(("gear", gear[0]),))
        if way := next((number for number, way in enumerate(words.WAYS, 1) if way.fullmatch(word)), 0):
            return Meaning(at=(("way", way),))
        return self._by_parts(folded, unit)

    def _by_parts(self, folded: str, unit: str) -> Meaning:
        word, spaced = words.bare(folded), folded.replace("_", " ")
        # With no unit after them, letters may be one that is not known, as in 硬度 HS.
        has_symbol = (unit or re.search("[a-z][0-9] *$", folded)) and "frame_area" not in parts_of(folded)
        named = SYMBOL.sub("", folded.strip()) if has_symbol else folded.strip()
        parts = parts_of(named)
        if not words.bare(named):
            # Where a sheet has one kind of reading, S (cm) may as well be their scatter.
            field = "" if self.implied_field() or not unit else self.units.field_in(unit)
            return Meaning(field=field, weak=True) if field else UNKNOWN
        at, parts = self.axes.without_choice(parts)
        fit = self.fitting.fit(parts, unit)
        if fit.field and not words.TOTAL.fullmatch(word) and (unit or word not in self._computed):
            return Meaning(field=fit.field, weak=fit.weak or named != folded.strip(), at=at)
        if any(map(words.COMPUTED.search, (spaced, _BRACKETED.sub("", spaced).strip()))) or word in self._computed:
            # A pass's mean torque is a reading; the mean of a pass's depths is not.
            field = fit.field or self.fitting.fit(parts - {"mean"}, unit).field
            is_reading = field and self.sheet.columns[field].required and "max" not in self.fitting.allowed
            return Meaning(field=field if is_reading else "", weak=True, computed=True)
        if parts & STAGES and self.fitting.label & STAGES and self.fitting.fit(parts - STAGES, unit).field:
            return Meaning(other_stage=True)
        is_subject = len(word) > 1 and any(word in label for label in self.label)
        is_own = self.implied_field() and (not unit or self.units.fields_in(unit))
        return NEUTRAL if is_subject and is_own and not classes(parts) else UNKNOWN

    def _exact(self, word: str) -> str:
        found = [key for key, names in self.names.items() if word in names]
        return found[0] if len(found) == 1 else ""

    @cached_property
    def _wanted(self) -> list[str]:
        numeric = [key for key, field in self.sheet.columns.items() if field.numeric]
        required = [key for key in numeric if self.sheet.columns[key].required]
        return required or [way[0] for way in self.sheet.alternatives if len(way) == 1] or numeric

    @cached_property
    def _date_field(self) -> str:
        dated = [key for key, field in self.sheet.columns.items() if field.type == "date"]
        return dated[0] if len(dated) == 1 else ""

    @cached_property
    def _computed(self) -> set[str]:
        return {words.name(text) for value in self.pack.values.values() for text in (value.label.zh, value.label.en)}


def _unit_in_words(folded: str, field: Field) -> str:
    """The hours of 作业小时数, and the 亩 of 完成亩数."""
    said = [unit for unit, pattern in _UNIT_WORDS.items() if re.search(pattern, folded)]
    return said[0] if len(said) == 1 and field.unit and units.factor(said[0], field.unit) else ""


def _names(key: str, field: Field) -> set[str]:
    stem, _underscore, suffix = key.rpartition("_")
    stem = stem if units.known(suffix) and stem else key
    # Without its unit, a key such as shift_min or total_min reads as something else.
    keys = [] if units.known(stem) or words.SERIAL.fullmatch(stem) or words.TOTAL.fullmatch(stem) else [stem]
    return {words.name(text) for text in (*keys, field.label.zh, field.label.en, *field.aliases)} - {""}
