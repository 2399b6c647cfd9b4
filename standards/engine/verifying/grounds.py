"""What a figure or an item rests on, as paths into the pack, and whether two editions differ there."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from standards.engine.explaining.comparison import changes
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.schema import Pack

# Only a yes or a no comes out of these.
_COMPARISONS = {"<", "<=", ">", ">=", "==", "!=", "given"}
_FIELD_SECTIONS = ("product", "site", "measures")


class Differences:
    """Where one edition differs from another."""

    def __init__(self, old: Pack, new: Pack) -> None:
        self.old, self.new = old, new
        found = [] if old is new else changes(old, new)
        self.paths = [change.path for change in found]
        self.deciding = [change.path for change in found if not change.wording_only]

    def touch(self, grounds: Iterable[str]) -> bool:
        return _overlap(self.paths, grounds)

    def decide(self, grounds: Iterable[str]) -> bool:
        """As `touch`, but by more than words."""
        return _overlap(self.deciding, grounds)


def _overlap(paths: list[str], grounds: Iterable[str]) -> bool:
    ends = tuple(f"{ground}." for ground in grounds)
    return any(f"{path}.".startswith(ends) or any(end.startswith(f"{path}.") for end in ends) for path in paths)


@dataclass
class Grounds:
    """`arithmetic` makes a figure what it is. `limits` are only compared with, as where points outside are counted."""

    pack: Pack
    arithmetic: set[str] = field(default_factory=set)
    limits: set[str] = field(default_factory=set)
    _seen: set[tuple[str, bool, bool]] = field(default_factory=set)

    @property
    def paths(self) -> set[str]:
        return self.arithmetic | self.limits

    def named(self, section: str) -> list[str]:
        """Its entries of one section, in the pack's order."""
        paths = self.paths
        return [name for name in getattr(self.pack, section) if f"{section}.{name}" in paths]

    def add_figure(self, name: str, *, compared: bool = False, is_limit: bool = False) -> None:
        if (name, compared, is_limit) in self._seen:
            return
        self._seen.add((name, compared, is_limit))
        if value := self.pack.values.get(name):
            is_limit = is_limit or (compared and value.scope == "product")
            (self.limits if is_limit or _counts_misses(self.pack, name) else self.arithmetic).add(f"values.{name}")
            for formula in value.formulas:
                self._add(parse(formula), compared, is_limit)
        else:
            places = [f"{part}.{name}" for part in _FIELD_SECTIONS if name in getattr(self.pack, part)]
            (self.limits if is_limit or compared else self.arithmetic).update(places or [name])

    def add_criterion(self, criterion: Criterion) -> None:
        if criterion.value:
            self.add_figure(criterion.value)
        self.add_limits(*self.pack.demand(criterion).formulas)
        if check := self.pack.checks.get(criterion.check or ""):
            self.limits.add(f"checks.{criterion.check}")
            self.add_limits(check.when, check.refuted_by.when if check.refuted_by else None)
            for beside in check.figures:
                self.add_criterion(beside)

    def add_limits(self, *formulas: str | None) -> None:
        for formula in filter(None, formulas):
            self._add(parse(formula), True, True)

    def _add(self, node: Node, compared: bool, is_limit: bool) -> None:
        if node.form == "name":
            self.add_figure(node.text, compared=compared, is_limit=is_limit)
        elif node.form == "lookup":
            (self.limits if compared or is_limit else self.arithmetic).add(f"tables.{node.text.partition('.')[0]}")
        elif node.form == "column":
            sheet, column = node.text.removesuffix("?").split(".")
            self.arithmetic.add(f"sheets.{sheet}.columns.{column}.default")
            if node.text.endswith("?"):
                self._add_band(sheet, column)
        elif node.form == "call" and node.text == "conforms":
            self._add_band(*node.arguments[0].text.removesuffix("?").split("."))
        for argument in node.arguments:
            self._add(argument, compared or (node.form == "call" and node.text in _COMPARISONS), is_limit)

    def _add_band(self, sheet: str, column: str) -> None:
        place = f"sheets.{sheet}.columns.{column}"
        self.limits |= {f"{place}.band", f"{place}.band_formulas", f"sheets.{sheet}.retest"}
        self.add_limits(*self.pack.sheets[sheet].columns[column].band_formulas or ())

    @property
    def sheets(self) -> list[str]:
        used = {path.split(".")[1] for path in self.paths if path.startswith("sheets.")}
        return [name for name in self.pack.sheets if name in used]


def _counts_misses(pack: Pack, name: str) -> bool:
    """As `count(gap.mm > 2)` with `max: 0` does, whose limit is the 2."""
    whole, criteria = parse(pack.values[name].formula), (one for item in pack.items.values() for one in item.criteria)
    return (whole.form, whole.text) == ("call", "count") and any((it.value, it.max) == (name, "0") for it in criteria)


def of_figure(pack: Pack, name: str) -> Grounds:
    """A value that no item judges, and that a criterion takes its limit from, is a limit through and through."""
    criteria = [criterion for item in pack.items.values() for criterion in item.criteria]
    in_a_limit = (parse(formula) for it in criteria for formula in pack.demand(it).limit_formulas.values())
    is_limit = any(node.form == "name" and node.text == name for whole in in_a_limit for node in whole.walk())
    grounds = Grounds(pack)
    grounds.add_figure(name, is_limit=is_limit and all(criterion.value != name for criterion in criteria))
    return grounds


def of_item(pack: Pack, key: str) -> Grounds:
    item, grounds = pack.items[key], Grounds(pack, limits={f"items.{key}"})
    grounds.add_limits(item.when)
    for criterion in item.criteria:
        grounds.add_criterion(criterion)
    if item.joint and pack.run:
        grounds.limits.add("run")
        grounds.add_limits(pack.run.length, pack.run.major_failure)
        grounds.add_figure(pack.run.progress)
    if any(pack.sheets[sheet].per_condition for sheet in grounds.sheets):
        grounds.limits.add("conditions")
    return grounds
