"""What a criterion's formulas rest on, and so where it is settled: once for the product, or on each machine."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from standards.engine.pack.criteria import Criterion
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import Node, parse, references
from standards.engine.pack.sheets import Sheet, Value
from standards.engine.problems import Invalid

_NAME = re.compile(r"[a-z][a-z0-9_]*")
_QUOTED = re.compile(r"'([^']*)'|\"([^\"]*)\"|‘([^’]*)’|“([^”]*)”")


class Named(Protocol):
    """What is read here of a pack, which keeps its own demands and so cannot be imported."""

    @property
    def product(self) -> Mapping[str, Field]: ...
    @property
    def site(self) -> Mapping[str, Field]: ...
    @property
    def measures(self) -> Mapping[str, Field]: ...
    @property
    def sheets(self) -> Mapping[str, Sheet]: ...
    @property
    def values(self) -> Mapping[str, Value]: ...
    @property
    def figures(self) -> Mapping[str, Field | Value]: ...
    @property
    def sources(self) -> Mapping[str, frozenset[str]]: ...


@dataclass(frozen=True, eq=False)
class Demand:
    """Its properties need a pack whose values have no cycle."""

    pack: Named
    criterion: Criterion
    # What `equals` says, where that is a word as it stands and no formula: a choice's key, a text, true or false.
    constant: str | None
    # By key: the ends, `equals`, and `tolerance` without its % sign.
    limit_formulas: dict[str, str]

    @cached_property
    def formulas(self) -> list[str]:
        return [*self.limit_formulas.values(), *filter(None, [self.criterion.when])]

    @cached_property
    def ends(self) -> dict[str, Node]:
        """Of a number's limit. Those of a target lie its tolerance to each side, and a % is of the target's size."""
        nodes = {key: parse(formula) for key, formula in self.limit_formulas.items()}
        if "equals" not in nodes:
            return nodes
        target, width = nodes["equals"], nodes.get("tolerance", parse("0"))
        if self.criterion.is_in_percent:
            width = Node("call", "*", (Node("call", "abs", (target,)), Node("call", "/", (width, parse("100")))))
        return {"min": Node("call", "-", (target, width)), "max": Node("call", "+", (target, width))}

    @cached_property
    def declared(self) -> str | None:
        """The maker's declaration that the figure must equal."""
        name = self.limit_formulas.get("equals", "")
        return name if name in self.pack.product and not self.pack.product[name].stated else None

    @cached_property
    def sources(self) -> frozenset[str]:
        """All that the limit and the `when` rest on."""
        return sources_of(self.pack, *self.formulas)

    @cached_property
    def sheets(self) -> set[str]:
        """Those behind the figure, the limit and the `when`."""
        sources = self.sources | self.pack.sources.get(self.criterion.value or "", frozenset())
        return {source.partition(".")[0] for source in sources if "." in source}

    @cached_property
    def when_is_measured(self) -> bool:
        """Whether the criterion waits for its `when`. One that is settled for the product holds if it may."""
        when = self.criterion.when
        if (
            when
            and self.criterion.equals_or_above
            and not self.pack.site.keys().isdisjoint(sources_of(self.pack, when))
        ):
            return True
        return when is not None and self._needs_machines(when)

    @cached_property
    def limit_is_measured(self) -> bool:
        return any(map(self._needs_machines, self.limit_formulas.values()))

    @cached_property
    def is_measured(self) -> bool:
        return self.when_is_measured or self.limit_is_measured

    @cached_property
    def is_per_condition(self) -> bool:
        names = [name for formula in self.formulas for name in references(formula)]
        return any(map(self._is_of_a_condition, [*names, *filter(None, [self.criterion.value])]))

    @cached_property
    def product_tests(self) -> list[Node]:
        """Its item's `when`, and the parts of its own by which the product alone can rule the criterion out."""
        of_item = [parse(self.criterion.item_when)] if self.criterion.item_when else []
        if self.criterion.when is None:
            return of_item
        whole = parse(self.criterion.when)
        parts = whole.arguments if (whole.form, whole.text) == ("call", "and") else (whole,)
        return of_item + [part for part in parts if not any(map(self._is_of_machines, part.walk()))]

    @cached_property
    def sheets_asked_by_when(self) -> list[str]:
        return self._asked_of_any(filter(None, [self.criterion.when]))

    @cached_property
    def sheets_asked_by_limit(self) -> list[str]:
        return self._asked_of_any(self.limit_formulas.values())

    def _asked_of_any(self, formulas: Iterable[str]) -> list[str]:
        """`any` is false of no rows, which says nothing while a sheet is merely not filled in yet."""
        pack, own = self.pack, list(formulas)
        behind = [text for name in sources_of(pack, *own) if name in pack.values for text in pack.values[name].formulas]
        calls = [
            node for text in (*own, *behind) for node in parse(text).walk() if (node.form, node.text) == ("call", "any")
        ]
        names = {part.text for node in calls for part in node.walk() if part.form in ("name", "column")}
        used = {
            source.partition(".")[0] for name in names for source in pack.sources.get(name, [name]) if "." in source
        }
        return [name for name, sheet in pack.sheets.items() if name in used and not sheet.may_be_empty]

    def _needs_machines(self, formula: str) -> bool:
        return any(map(self._is_of_machines, parse(formula).walk()))

    def _is_of_machines(self, node: Node) -> bool:
        if node.form != "name":
            return node.form == "column"
        value = self.pack.values.get(node.text)
        return value.scope != "product" if value else node.text == "machines" or node.text in self.pack.measures

    def _is_of_a_condition(self, name: str) -> bool:
        value = self.pack.values.get(name)
        if value and not value.sheet:
            return value.scope == "condition"
        sheet = self.pack.sheets.get(value.sheet or "" if value else name.rpartition(".")[0])
        return bool(sheet and sheet.per_condition)


def demand_of(pack: Named, criterion: Criterion) -> Demand:
    constant, formulas = _constant(pack, criterion), criterion.ends
    if criterion.equals is not None and constant is None:
        # One that cannot be read is refused where the pack's criteria are checked.
        with suppress(Invalid):
            parse(criterion.equals)
            formulas["equals"] = criterion.equals
    if criterion.tolerance:
        formulas["tolerance"] = criterion.tolerance.removesuffix("%")
    return Demand(pack, criterion, constant, formulas)


def sources_of(pack: Named, *formulas: str) -> frozenset[str]:
    """Figures, and columns as `sheet.column`."""
    names = {name for formula in formulas for name in references(formula)}
    return frozenset(names).union(*(pack.sources.get(name, ()) for name in names))


def _constant(pack: Named, criterion: Criterion) -> str | None:
    """YAML drops the quotes of `equals: 'gear'`, so a word is known by the field that it is compared with."""
    written, field = criterion.equals, pack.figures.get(criterion.name)
    if written is None or written in pack.figures:
        return None
    if quoted := _QUOTED.fullmatch(written):
        return "".join(quoted.groups(""))
    if written in ("true", "false"):
        return written
    if not isinstance(field, Field) or field.numeric:
        return None
    # A word that looks like a name may be a misspelt one.
    is_plain = field.type in ("text", "date") and "'" not in written and not _NAME.fullmatch(written)
    return written if is_plain or written in field.choices else None
