"""Where each key and value of a pack stands in its text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import yaml

from standards.engine.pack.plainyaml import Path

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_SPACE_AND_COMMENTS = re.compile(r"(?:\s+|#.*)*")


@dataclass(slots=True)
class Node:
    """A value, from `start` to `end`. `lead` is where its key or its dash stands, and `lead_end` where that ends."""

    data: Any
    start: int
    end: int
    # A text's quote or block sign, if it has one.
    style: str = ""
    # A mapping or list written in brackets.
    flow: bool = False
    children: dict[str | int, "Node"] = field(default_factory=dict)
    lead: int = 0
    lead_end: int = 0

    def at(self, path: Path) -> "Node":
        """Raises KeyError."""
        node = self
        for step in path:
            node = node.children[step]
        return node

    def walk(self, path: Path = ()) -> Iterator[tuple[Path, "Node"]]:
        yield path, self
        for step, child in self.children.items():
            yield from child.walk((*path, step))


def parse(text: str) -> Node:
    """The text is one that `plainyaml.read` accepts, with no byte order mark."""
    events = yaml.parse(text, Loader=_LOADER)
    next(events), next(events)
    root = _node(text, next(events), events)
    for _rest in events:
        pass
    return root


def line_start(text: str, position: int) -> int:
    return text.rfind("\n", 0, position) + 1


def line_end(text: str, position: int) -> int:
    found = text.find("\n", position)
    return len(text) if found < 0 else found


def column(text: str, position: int) -> int:
    return position - line_start(text, position)


def begins_line(text: str, position: int) -> bool:
    return not text[line_start(text, position) : position].strip()


def next_sign(text: str, position: int) -> int:
    """The first place from here on that is neither space nor comment."""
    found = _SPACE_AND_COMMENTS.match(text, position)
    return found.end() if found else position


def _span(event: Any) -> tuple[int, int]:
    return event.start_mark.index, event.end_mark.index


def _node(text: str, event: Any, events: Iterator[Any]) -> Node:
    start, end = _span(event)
    if isinstance(event, yaml.ScalarEvent):
        if event.style in ("|", ">"):
            # The parser counts the blank lines below a block of text as part of it. Only after a "+" are they so.
            written = text[start:end]
            end = start + len(written.removesuffix("\n") if "+" in written[:3] else written.rstrip("\n"))
        return Node(event.value, start, end, event.style or "")
    is_list = isinstance(event, yaml.SequenceStartEvent)
    node = Node([] if is_list else {}, start, start, flow=bool(event.flow_style))
    while not isinstance(event := next(events), yaml.CollectionEndEvent):
        if is_list:
            child = _node(text, event, events)
            child.lead = child.start if node.flow else next_sign(text, node.end)
            child.lead_end = child.lead + (not node.flow)
            node.children[len(node.data)] = child
            node.data.append(child.data)
        else:
            child = _node(text, next(events), events)
            child.lead, child.lead_end = _span(event)
            if text.startswith(":", colon := next_sign(text, child.lead_end)):
                child.lead_end = colon + 1
            node.children[event.value] = child
            node.data[event.value] = child.data
        if child.start == child.end:
            child.start = child.end = child.lead_end
        node.end = child.end
    if node.flow and text[start] in "[{":
        node.end = _span(event)[1]
    return node
