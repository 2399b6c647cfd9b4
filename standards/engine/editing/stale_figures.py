"""Where a pack's words still give a figure that has been changed."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from standards.engine.editing.blanks import Blank
from standards.engine.editing.builder import PLAIN_NUMBER
from standards.engine.editing.outline import Outline
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.demands import sources_of
from standards.engine.pack.formula import parse
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack

# A number of its own, and not a part of a clause, a code or another standard's number.
_NUMBER = re.compile(r"(?<![0-9A-Za-z.])[0-9]+(?:\.[0-9]+)?(?![0-9]|\.[0-9])")
_CITED = re.compile(r"(?:[表图式]|附录|[Tt]able|[Ff]igure|[Nn]ote|/[TZ]|GB|ISO)\s*$")
# “Condition 2” is a name, unless a unit follows, as in “in each condition 2 passes”.
_NAMING = re.compile(r"(?:工况|第|注|式[（(]|[Cc]onditions?|[Ff]ormulas? \()\s*(?:[0-9]+\s*(?:[、和或]|and|or)\s*)?$")
_REST_OF_RANGE = re.compile(r"(?:\s*(?:[～~至—–-]|to)\s*[0-9.]+)?\s*(?:or more\s+)?")
_ROMAN = re.compile(r"[Ⅰ-Ⅹ]|\b[IVX]{1,4}\b")
_ROMAN_SIGNS, _ROMAN_LETTERS = "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ", ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
_USUAL_UNITS = {"%", "％", "mm", "cm", "m", "m²", "g", "kg", "s", "min", "h", "℃", "kW", "马力", "hp"}
_POINTS = {"点", "个点", "个测点", "处", "只", "条", "次", "个班次", "points", "places", "shifts", "bolts"}
_GROUPS = {"个行程", "行程", "把", "片", "件", "层", "passes", "blades", "pieces", "layers"}
_MACHINES = {"台", "machines"}
_PLAN_WORDS = re.compile(r"Ac|Re\b|AQL|接收数|拒收数")
_TABLE_UNIT = re.compile(r"[（(]([^()（）]+)[)）]$")


@dataclass(frozen=True)
class Change:
    blank: Blank
    new: str
    # The items, figures, sheets and checks whose words may speak of it.
    topics: frozenset[str]
    # What may follow it in words. Empty where that is not known.
    units: frozenset[str]
    is_roman: bool


@dataclass(frozen=True)
class Mention:
    start: int
    end: int
    change: Change
    replacement: str
    # Its unit shows that it is this figure, and no other that happens to be equal.
    is_sure: bool


class StaleFigures:
    def __init__(self, outline: Outline, values: Mapping[str, str], dropped: Collection[Path]) -> None:
        self.outline, self.pack, self.values = outline, outline.pack, values
        blanks = [outline.blanks[key] for key in values]
        self.changes = [self._change(it, values[it.key]) for it in blanks if _is_another_figure(it, values[it.key])]
        for blank in blanks:
            # A fixed figure in place of a formula leaves all the formula's figures behind.
            if str(blank.path[-1]).endswith("_fixed"):
                end = (*blank.path[:-1], str(blank.path[-1]).removesuffix("_fixed"))
                self.changes += [self._change(it, "") for it in outline.blanks.values() if it.path[:-1] == end]
        # The limits of a dropped requirement are known in words by their units.
        requirements = {path for path in dropped if _criterion(self.pack, path)}
        limits = (
            it for it in outline.blanks.values() if it.unit and it.path[:-1] in requirements and it.key not in values
        )
        self.changes += [self._change(it, "") for it in limits if _is_another_figure(it, "")]
        self.clauses = {it.original: it for it in blanks if it.path[0] == "clauses" and it.original.count(".") > 1}

    def changes_near(self, path: Path) -> list[Change]:
        subjects = _subjects(self.pack, path)
        return [change for change in self.changes if not change.topics.isdisjoint(subjects)]

    def mentions(self, path: Path, text: str) -> list[Mention]:
        """In the order of the text. Two may begin at one place, if two changed figures were equal."""
        found = [it for change in self.changes_near(path) for it in self.mentions_of(change, path, text)]
        for old, blank in self.clauses.items():
            change = Change(blank, self.values[blank.key], frozenset(), frozenset(), False)
            cited = re.finditer(rf"(?<![0-9.]){re.escape(old)}(?![0-9]|\.[0-9])", text)
            found += [Mention(it.start(), it.end(), change, change.new, False) for it in cited]
        return sorted(found, key=lambda mention: mention.start)

    def mentions_of(self, change: Change, path: Path, text: str) -> Iterator[Mention]:
        old = abs(Decimal(change.blank.original))
        if change.blank.path[-1] in ("ac", "re", "aql") and not _PLAN_WORDS.search(text):
            return
        # These are looked for in words that are about much else besides.
        needs_unit = not change.new or change.units == _MACHINES
        for found in _NUMBER.finditer(text):
            if Decimal(found[0]) == old and not _CITED.search(text[: found.start()]):
                rest = _REST_OF_RANGE.sub("", text[found.end() :], count=1)
                unit = next((it for it in self._units if re.match(rf"{re.escape(it)}(?![A-Za-z²/])", rest)), None)
                if unit is None and (rest.startswith("号") or _NAMING.search(text[: found.start()])):
                    continue
                if unit in change.units or not change.units or (unit is None and not needs_unit):
                    is_sure = unit in change.units and not self._has_a_twin(change, path)
                    is_signed = change.new.startswith("-") != change.blank.original.startswith("-")
                    new = "" if is_signed else change.new.removeprefix("-")
                    yield Mention(found.start(), found.end(), change, new, is_sure)
        for found in _ROMAN.finditer(text) if change.is_roman else ():
            numerals = _ROMAN_SIGNS if found[0] in _ROMAN_SIGNS else _ROMAN_LETTERS
            if found[0] in numerals and numerals.index(found[0]) + 1 == old:
                # “Grades I and II conform” cannot be mended by putting III for II.
                yield Mention(found.start(), found.end(), change, "", False)

    @cached_property
    def _units(self) -> list[str]:
        columns = [column for sheet in self.pack.sheets.values() for column in sheet.columns.values()]
        own = {it.unit for it in (*self.pack.figures.values(), *columns) if it.unit}
        return sorted(own | _USUAL_UNITS | _POINTS | _GROUPS | _MACHINES, key=len, reverse=True)

    def _has_a_twin(self, change: Change, path: Path) -> bool:
        """Whether these words may as well speak of an equal figure that has not changed in the same way."""
        subjects, blank = _subjects(self.pack, path), change.blank
        return any(
            (other.original, other.unit, other.kind) == (blank.original, blank.unit, blank.kind)
            and self.values.get(other.key) != change.new
            and "plausible" not in other.path
            and _units_of(self.pack, other) == change.units
            and not _topics(self.pack, other.path).isdisjoint(subjects)
            for other in self.outline.blanks.values()
        )

    def _change(self, blank: Blank, new: str) -> Change:
        criterion = _criterion(self.pack, blank.path)
        figure = self.pack.figures.get(criterion.name) if criterion else None
        is_roman = bool(figure and figure.graded == "roman")
        return Change(blank, new, _topics(self.pack, blank.path), _units_of(self.pack, blank), is_roman)


def _is_another_figure(blank: Blank, new: str) -> bool:
    if blank.kind not in ("number", "count") or not PLAIN_NUMBER.fullmatch(blank.original):
        return False
    is_a_limit = "plausible" not in blank.path and blank.path[-1] != "interval"
    return is_a_limit and (not new or Decimal(new) != Decimal(blank.original))


def _units_of(pack: Pack, blank: Blank) -> frozenset[str]:
    path = blank.path
    if path[-2:] in (("least", "rows"), ("least", "offered")):
        return frozenset(_POINTS)
    if path[-2:] == ("least", "groups"):
        return frozenset(_GROUPS)
    if path[-1] in ("sample_size", "spares") or path[0] == "lot":
        return frozenset(_MACHINES)
    if path[0] == "tables" and (named := _TABLE_UNIT.search(blank.label.zh)):
        return frozenset({named[1]})
    return frozenset({"%", "％"} if blank.unit == "%" else filter(None, [blank.unit]))


def _criterion(pack: Pack, path: Path) -> Criterion | None:
    match path:
        case ("items", str(key), "criteria", int(index), *_):
            return pack.items[key].criteria[index]
        case ("checks", str(key), "figures", int(index), *_):
            return pack.checks[key].figures[index]
        case ("site_rules" | "product_rules" as rules, int(index), *_):
            found: Criterion = getattr(pack, rules)[index]
            return found
    return None


def _subjects(pack: Pack, path: Path) -> set[str]:
    """What the words at this path are about."""
    match path:
        case ("interpretations", str(key), *_):
            return set(pack.interpretations[key].concerns)
        case ("checks" | "tables" | "stop_rules" as section, key, *_):
            return {f"{section}/{key}"}
        case ("deviations", int(index), *_):
            return {f"deviations/{index}", pack.deviations[index].subject}
        case ("notes", int(index), *_):
            return {f"notes/{index}", pack.notes[index].item}
    return set(map(str, path[1:2]))


def _topics(pack: Pack, path: Path) -> frozenset[str]:
    section, name = str(path[0]), path[1] if len(path) > 1 else ""
    own = {str(name), f"{section}/{name}"} if isinstance(name, str) else {f"{section}/{name}"}
    if criterion := _criterion(pack, path):
        own |= _behind(pack, criterion.value or "pi", *pack.demand(criterion).formulas)
        own |= {other for other, sources in pack.sources.items() if criterion.value in sources}
    if section == "items":
        return frozenset(own | {f"checks/{it.check}" for it in pack.items[str(name)].criteria if it.check})
    if section == "checks":
        return frozenset(own | {key for key, it in pack.items.items() if any(c.check == name for c in it.criteria)})
    if section in ("plan", "kinds", "lot", "spares"):
        return frozenset({"classes", "verdict"})
    if section in ("deviations", "stop_rules", "notes") and isinstance(name, int):
        own |= _behind(pack, getattr(pack, section)[name].when)
    if section == "tables":
        lookups = {
            key: [n.text for n in parse(it.formula).walk() if n.form == "lookup"] for key, it in pack.values.items()
        }
        own |= {key for key, tables in lookups.items() if any(it.startswith(f"{name}.") for it in tables)}
    if section in ("values", "sheets", "tables", "deviations"):
        resting = {key for key in pack.values if not own.isdisjoint(_behind(pack, key))}
        items = {
            key for key, it in pack.items.items() if any(c.value in resting or c.value in own for c in it.criteria)
        }
        items |= {key for key, it in pack.items.items() if any(own & pack.demand(c).sources for c in it.criteria)}
        if pack.run and not own.isdisjoint(pack.sources[pack.run.length]):
            resting |= {pack.run.progress, *(key for key, it in pack.values.items() if it.scope == "joint")}
            items |= {key for key, it in pack.items.items() if it.joint}
        own |= {key for key, sheet in pack.sheets.items() if not resting.isdisjoint(sheet.hints)}
        sheets = {sheet for key in resting for sheet in pack.sheets_behind(key)} if section != "sheets" else set()
        own |= resting | items | sheets
    return frozenset(own)


def _behind(pack: Pack, *formulas: str) -> set[str]:
    return {source.partition(".")[0] for source in sources_of(pack, *formulas)}
