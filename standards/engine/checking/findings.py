"""What the checks share: how one reports, and how it words an example."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from standards.engine.checking.search import OTHER_TEXT, Example, Exhausted, Search
from standards.engine.explaining.describe import node_text
from standards.engine.judging.gaps import fact
from standards.engine.numbers import exact, rounding
from standards.engine.pack.plainyaml import Path
from standards.engine.text import Text, joined

# A code, where, and what to tell the author.
Findings = Iterator[tuple[str, Path, Text]]

_MOST_FACTS = 8
_UNCHECKED = Text(
    "条件过于复杂，未能查完：此处及其后的条件和限值可能仍有遗漏或矛盾，请人工核对。",
    "The conditions are too intricate to check in full. Here and further on, check by hand for a product that is "
    "left out and for limits that conflict.",
)


def searching(search: Search, path: Path, check: Callable[..., Findings], *arguments: Any) -> Findings:
    """One question's findings, or else the finding that it was too costly to answer."""
    search.begin()
    try:
        yield from check(search, path, *arguments)
    except Exhausted:
        yield "unchecked", path, _UNCHECKED


def digits(number: exact.Number) -> str:
    return rounding.full(round(exact.rational(number), 12))


def example_text(example: Example) -> Text:
    """`Roller surface: Ringed, Working width: 200 cm`."""
    pack, found = example.pack, []
    for node in list(example.assumed)[:_MOST_FACTS]:
        described = example.search.domains.field_of(node) or (
            pack.values.get(node.text) if node.form == "name" else None
        )
        shown = example.assumed[node]
        shown = digits(shown) if isinstance(shown, Fraction) else shown
        shown = Text("其他内容", "anything else") if shown == OTHER_TEXT else shown
        found.append(fact(described.label if described else node_text(pack, node), described, shown))
    return joined(found, "，", ", ")


def with_example(message: Text, example: Example) -> Text:
    if not (shown := example_text(example)).zh:
        return message
    return Text("{message}例如：{shown}。", "{message} For example, with {shown}.").format(message=message, shown=shown)
