"""The column of a sheet that a heading's parts fit.

A heading fits a column if it says all that one of the column's names does, but for what goes without saying, and says
nothing that neither those names nor the sheet's label do.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from standards.engine.pack.fields import Field
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from trials.importing.spreadsheets import units, values, words
from trials.importing.spreadsheets.naming.lexicon import (
    BESIDE,
    COMMON,
    QUALIFIERS,
    QUANTITIES,
    STAGES,
    THINGS,
    UNDERSTOOD,
)
from trials.importing.spreadsheets.naming.parts import Parts, classes, parts_of, strangers

# What may be said of a thing that is already named: straw is weighed fresh, a nut is a fastener.
_GOES_WITH = {
    "plants": {"fresh", "straw", "stubble", "surface", "exposed"},
    "straw": {"fresh", "surface", "chop"},
    "stubble": {"plants", "cut", "exposed"},
    "plot": {"travel"},
    "travel": {"plot"},
    "time": {"machine"},
    "force": {"machine"},
    "mass": {"sample"},
    "bolt": {"strength"},
    "nut": {"strength"},
    "overlong": {"length"},
    "starting": {"engine"},
    "elapsed": {"total"},
    "turns": {"count"},
    "wheel": {"tractor", "rotation"},
    "cause": {"grade"},
    "water": {"surface", "thickness"},
    "firmness": {"soil"},
    "datum": {"length", "height"},
    "radius": {"rotation", "tip", "blade", "tine", "rotor"},
    "thickness": {"coating"},
    "adhesion": {"coating"},
    "pto": {"shaft"},
    "tightening": {"bolt"},
    "gearbox": {"oil"},
    "temperature": {"idle"},
    "pin": {"shaft"},
    "phase": {"fault"},
    "symptom": {"fault", "repair"},
    "hardness": {"surface", "part"},
    "<": {"fine", "good"},
    ">": {"coarse"},
}
# Kinds of unit that say what was measured. A length may be a depth or a diameter.
_KINDS = {"mass", "time", "area", "force", "torque", "pressure", "temperature", "rockwell", "brinell"}
# The parts that a sheet may be of, as against places on the machine.
_PIECES = frozenset(("blade", "tine", "shovel", "pin", "spline"))
_DIMENSIONS = {"length", "width", "thickness", "diameter"}
# The stage at which each section's readings are taken, unless the sheet says.
_STAGE_OF = {"site": {"before"}, "field": {"after"}}


class Fit(NamedTuple):
    field: str = ""
    # The heading leaves out the quantity and has no unit to show it, so it gives way to one that says more.
    weak: bool = False


class Likeness(NamedTuple):
    """In the order of its weight."""

    # It has no word that the column's names could not have, and lacks little.
    is_plain: bool
    # It holds one of those names in full.
    is_whole: bool
    shared: int


@dataclass(frozen=True)
class _Column:
    field: Field
    names: frozenset[Parts]
    # All that a heading of it may say, and what it need not.
    allowed: Parts
    understood: Parts
    # What does not name it, but is not against it either.
    incidental: Parts
    # All that the names of the other columns of its kind say.
    theirs: Parts

    def said_by(self, parts: Parts) -> int:
        """How much a heading says of the name that it gives most fully. 0 if it gives none."""
        given = [name for name in self.names if name - parts <= self.understood | QUANTITIES]
        return max((2 * len(name & parts) + (name <= parts) for name in given), default=0)

    def takes(self, unit: str) -> bool:
        return self.field.numeric and values.converts(unit, self.field)


class Fitting:
    def __init__(self, sheet: Sheet, others: Iterable[Sheet]) -> None:
        self.sheet, self.label = sheet, _said(sheet.label) | _said(sheet.group_label)
        self._names = {key: names_of(field) for key, field in sheet.columns.items()}
        self._others = list(others)
        self.columns = {key: self._column(key) for key in sheet.columns}
        self._named = frozenset[str]().union(*(name for names in self._names.values() for name in names))
        self.allowed = self.label.union(*(column.allowed for column in self.columns.values()))

    def fit(self, parts: Parts, unit: str = "") -> Fit:
        scores = {
            key: (not unit or column.takes(unit), column.said_by(parts), unit == column.field.unit)
            for key, column in self.columns.items()
            if parts <= column.allowed and column.said_by(parts) and self._may_be_in(column, parts, unit)
        }
        best = [key for key, score in scores.items() if score == max(scores.values())]
        if len(best) != 1 or self._is_vague(best[0], parts) or self._names_another(best[0], parts, self._others):
            return Fit()
        column = self.columns[best[0]]
        is_whole = any(name <= parts for name in column.names)
        if not (is_whole or unit or parts - self.label - UNDERSTOOD or parts & QUANTITIES):
            return Fit()
        return Fit(best[0], weak=not (is_whole or unit) or not column.field.numeric or parts == {"count"})

    def likeness(self, parts: Parts, unit: str, key: str) -> Likeness | None:
        """How near a heading comes to a column that it does not fit. None if what is known of it is against that."""
        column, own = self.columns[key], frozenset[str]().union(*self.columns[key].names)
        if "overlong" in own and [size[0] for size in classes(parts)] == [">"]:
            parts = parts - classes(parts) | {"overlong"}
        foreign = parts - column.allowed - column.incidental
        is_against = classes(foreign) or foreign & (QUALIFIERS | BESIDE | QUANTITIES) - {"length", "position"}
        if is_against or (unit and not column.takes(unit)) or self.is_per_area(unit, key):
            return None
        is_whole = any(name <= parts and name - COMMON for name in column.names)
        alike = [sheet for sheet in self._others if sheet.section == self.sheet.section]
        is_needed = column.field.required or any(key in way for way in self.sheet.alternatives)
        if not is_whole and (not is_needed or not (unit or parts & own) or self._names_another(key, parts, alike)):
            return None
        is_short = any(name - parts <= column.understood | QUANTITIES | {"total"} for name in column.names)
        is_told_apart = bool(column.theirs and parts & own - column.theirs - THINGS) and not strangers(parts)
        is_plain = not foreign and (is_whole or (bool(unit) and (is_short or is_told_apart)))
        return Likeness(is_plain, is_whole, len(parts & own))

    def may_matter(self, parts: Parts, unit: str) -> bool:
        """Whether it counts the pieces in one weighing, or holds the name of an optional column."""
        if "count" in parts and parts <= self.allowed | {"count"} and "mass" in self.allowed and not self.sheet.log:
            return self.sheet.section == "bench"
        return any(
            not parts & BESIDE and any(len(name) > 1 and name <= parts for name in column.names)
            for column in self.columns.values()
            if not column.field.required and column.field.numeric and (not unit or column.takes(unit))
            if self.sheet.log or not self.sheet.alternatives
        )

    def contradicts(self, parts: Parts, key: str) -> bool:
        """Whether a heading above the column's own gives it another class of sizes, another stage or another part."""
        other = parts - self.columns[key].allowed
        telling = QUALIFIERS - {"mean", "fine"} | (THINGS - UNDERSTOOD if self.sheet.section == "bench" else set())
        if self.sheet.section == "bench" and "tractor" in other:
            return True
        return bool(classes(other) or other & telling) and not strangers(other) and not parts & BESIDE

    def has_foreign_notion(self, parts: Parts, key: str) -> bool:
        return bool(parts - self.columns[key].allowed - strangers(parts) - {"length", "position", "soil"})

    def names_another_piece(self, parts: Parts) -> bool:
        return bool(self.label & _PIECES and parts & _PIECES - self.allowed)

    def is_beside(self, parts: Parts, unit: str) -> bool:
        """Whether it is known to accompany the readings: a rate, a position, a setting, the rest of a whole."""
        if sizes := classes(parts):
            own = {size[1:] for size in classes(self.allowed)}
            return "total" in self.allowed and {size[1:] for size in sizes} == own and not sizes & self.allowed
        is_per_area = "frame_area" in parts or unit.endswith("/m²")
        if (is_per_area and "frame_area" not in self.allowed) or parts & BESIDE - self._named:
            return True
        quantities = parts & QUANTITIES
        if quantities == {"count"} and parts - quantities <= self.allowed:
            # Beside a mass or a time, a number of pieces may say that the reading is of them all.
            return not self.allowed & {"count", "mass", "time", "length", "width"}
        return bool(unit and quantities) and not quantities & self.allowed

    def is_per_area(self, unit: str, key: str) -> bool:
        """Whether the unit shows a column's mass divided by an area, which is not that of one frame."""
        column = self.columns.get(key)
        is_mass = column is not None and _kind(column.field) == "mass" and "frame_area" not in column.allowed
        return is_mass and unit.endswith("/m²")

    def _may_be_in(self, column: _Column, parts: Parts, unit: str) -> bool:
        """A column that is named in full keeps a unit of the wrong kind, to be refused for it."""
        return not unit or column.takes(unit) or (bool(parts & QUANTITIES) and not set(unit) & set("/%"))

    def _is_vague(self, key: str, parts: Parts) -> bool:
        """As 时长 is on a log of several times."""
        rivals = [other for other, column in self.columns.items() if other != key and parts <= column.allowed]
        return bool(rivals) and parts <= QUANTITIES | UNDERSTOOD - {"work", "plot"} and parts not in self._labels(key)

    def _labels(self, key: str) -> set[Parts]:
        label = self.columns[key].field.label
        return {parts_of(words.fold(text)) for text in (label.zh, label.en)}

    def _names_another(self, key: str, parts: Parts, sheets: Iterable[Sheet]) -> bool:
        """班次时间 is not 班次作业时间 cut short, since the pack has a column of that very name elsewhere."""
        if parts in self._names[key] or parts <= QUANTITIES:
            return False
        theirs = (names_of(field) for sheet in sheets for field in sheet.columns.values())
        return any(parts in names and not self._labels(key) <= names for names in theirs)

    def _column(self, key: str) -> _Column:
        field, names = self.sheet.columns[key], self._names[key]
        own = frozenset[str]().union(*names)
        alike = [other for other, each in self.sheet.columns.items() if other != key and _kind(each) == _kind(field)]
        # What the names of the other columns of its kind say, and its own do not.
        rivals = frozenset[str]().union(*(name for other in alike for name in self._names[other]))
        theirs = rivals - own
        subject = self.label & (THINGS | STAGES) | strangers(self.label)
        allowed = own | subject | {_kind(field)} & _KINDS
        # What the columns of one kind have in common, one of them may leave unsaid: 补测 1 is a hardness too.
        if not own & QUANTITIES:
            allowed |= theirs & QUANTITIES
        if own & QUANTITIES == {"size"}:
            allowed |= _DIMENSIONS
        for part in allowed | {size[0] for size in classes(own)}:
            allowed |= _GOES_WITH.get(part, set()) - (theirs - {"fresh"})
        if not (self.label | own | theirs) & STAGES:
            allowed |= _STAGE_OF.get(self.sheet.section, set())
        if self.sheet.section != "site" and "water" not in own:
            allowed |= {"work"}
        if field.required and not any(_kind(each) in ("length", "area") for each in self.sheet.columns.values()):
            allowed |= {"frame_area"}
        understood = (subject | UNDERSTOOD) - theirs - ({"machine"} if alike else set())
        incidental = {"shift", "sample"} - theirs | theirs & {"plot"} | ({"size"} if "length" in own else set())
        # Only a log of days has running totals.
        is_of_a_life = "cycle" in own or (self.sheet.log and "date" not in self.sheet.columns)
        incidental |= {"cumulative"} if is_of_a_life else set()
        return _Column(field, names, allowed, understood, frozenset(incidental), rivals)


def names_of(field: Field) -> frozenset[Parts]:
    return _names((field.label.zh, field.label.en, *field.aliases))


@lru_cache(maxsize=1000)
def _names(texts: tuple[str, ...]) -> frozenset[Parts]:
    found = {parts_of(words.fold(text)) for text in texts}
    found |= {name - {"wet"} | {"fresh"} for name in found if "wet" in name}
    # The time of the tractor's faults is that of their repair.
    found |= {name - {"repair"} for name in found if "fault" in name and name & {"machine", "tractor"}}
    return frozenset(found - {frozenset()})


def _said(label: Text | None) -> Parts:
    return parts_of(words.fold(f"{label.zh}, {label.en}")) if label else frozenset()


def _kind(field: Field) -> str:
    unit = units.known(field.unit)
    return unit.kind if unit else field.unit or field.type
