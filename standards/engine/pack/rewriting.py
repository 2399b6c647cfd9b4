"""Changes to a pack's text that leave every other character, comments included, as it was."""

from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import SequenceMatcher
from typing import Any

import yaml

from standards.engine.pack import layout, plainyaml, writing
from standards.engine.pack.layout import Node, begins_line, column, line_end, line_start, next_sign
from standards.engine.pack.plainyaml import Path
from standards.engine.problems import PackError, Problem
from standards.engine.text import Text

_NO_SUCH_PLACE = Text("标准包中没有这一处。", "The pack has no such place.")
_TAKEN = Text("标准包中已有这一项。", "The pack already has this entry.")
_UNUSUAL = Text(
    "此处的 YAML 写法特殊，无法自动改写。请下载标准包，手工修改后上传。",
    "The YAML here is written in a way that cannot be changed automatically. Download the pack, edit it and upload it.",
)


@dataclass(frozen=True)
class Set:
    """Give a place this value. A key that is missing is added last, with any mappings on the way to it."""

    path: Path
    value: Any


@dataclass(frozen=True)
class Insert:
    """Add an entry to a list at the path's last index, or a key to a mapping: last, or ahead of the key `before`."""

    path: Path
    value: Any
    before: str | None = None


@dataclass(frozen=True)
class Remove:
    """Take an entry out, with the comments inside it and beside it. Those above it stay."""

    path: Path


Edit = Set | Insert | Remove
# From, to, and what to put there.
_Splice = tuple[int, int, str]


def rewrite(text: str, edits: Iterable[Edit]) -> str:
    """Apply the edits in turn, so that each path is read against the result of those before it.

    The text is one that `plainyaml.read` accepts, with "\\n" for line ends. Values are texts, whole numbers, Decimals,
    flags, and lists and mappings of these. Raises PackError. Whether the result is a sound pack is for `load_pack`.
    """
    body = text.removeprefix("\ufeff")
    draft = _Draft(body)
    for edit in edits:
        draft.apply(edit)
    draft.settle()
    return text[: len(text) - len(body)] + draft.text


def plain(value: Any) -> Any:
    """A value as `plainyaml.read` would give it back."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str | int):
        return str(value)
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, Mapping):
        return {plain(key): plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    raise TypeError(f"A pack cannot hold {type(value).__name__}.")


def _refusal(path: Path, message: Text) -> PackError:
    return PackError([Problem(plainyaml.key_of(path), message)])


class _Draft:
    """Parsing is the cost, so edits that do not touch each other are gathered and read back together."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.root = layout.parse(text)
        self.expected = deepcopy(self.root.data)
        self.splices: list[_Splice] = []
        self.stale: list[Path] = []

    def apply(self, edit: Edit) -> None:
        if not edit.path and not isinstance(edit, Set):
            raise _refusal((), _NO_SUCH_PLACE)
        if not isinstance(edit, Remove):
            edit = replace(edit, value=plain(edit.value))
            try:
                plainyaml.read(writing.inline({str(edit.path[-1]): edit.value} if edit.path else edit.value))
            except plainyaml.Unreadable as error:
                raise _refusal(edit.path, error.message) from None
        self.make(edit)

    def make(self, edit: Edit) -> None:
        if isinstance(edit, Remove):
            self.remove(edit.path)
        elif isinstance(edit, Insert):
            self.insert(edit.path, edit.value, edit.before)
        else:
            self.set(edit.path, edit.value)

    def settle(self) -> None:
        if not self.stale:
            return
        for start, end, written in sorted(self.splices, reverse=True):
            self.text = self.text[:start] + written + self.text[end:]
        try:
            self.root = layout.parse(self.text)
        except yaml.YAMLError:
            raise _refusal(self.stale[0], _UNUSUAL) from None
        # The order of keys has meaning in a pack, and == would overlook it.
        if repr(self.root.data) != repr(self.expected):
            raise _refusal(self.stale[0], _UNUSUAL)
        self.splices, self.stale = [], []

    def find(self, path: Path) -> Any:
        """What stands at a place once the edits so far are made, or None."""
        found = self.expected
        for step in path:
            if step not in (found if isinstance(found, dict) else range(len(found) * isinstance(found, list))):
                return None
            found = found[step]
        return found

    def claim(self, path: Path) -> Node:
        """The node to be changed, where it stands in the text as it now is."""
        if any(path[: len(other)] == other[: len(path)] for other in self.stale):
            self.settle()
        self.stale.append(path)
        return self.root.at(path)

    def set(self, path: Path, value: Any) -> None:
        old = self.find(path)
        if old is None:
            if isinstance(path[-1], str) and self.find(path[:-1]) is None:
                self.set(path[:-1], {path[-1]: value})
            else:
                self.insert(path, value)
        elif repr(old) == repr(value):
            return
        elif steps := list(_steps(path, old, value)):
            for step in steps:
                self.make(step)
        else:
            self.replace(path, value)

    def replace(self, path: Path, value: Any) -> None:
        if not path:
            raise _refusal(path, _UNUSUAL)
        node = self.claim(path)
        self.splices.append(_replacing(self.text, self.root.at(path[:-1]), node, path[-1], value))
        self.find(path[:-1])[path[-1]] = value

    def insert(self, path: Path, value: Any, before: str | None = None) -> None:
        held, step = self.find(path[:-1]), path[-1]
        grown: Any
        if isinstance(held, list) and isinstance(step, int) and 0 <= step <= len(held):
            index, grown = step, [*held[:step], value, *held[step:]]
        elif isinstance(held, dict) and isinstance(step, str) and (before is None or before in held):
            if step in held:
                raise _refusal(path, _TAKEN)
            index, pairs = len(held) if before is None else list(held).index(before), list(held.items())
            grown = dict([*pairs[:index], (step, value), *pairs[index:]])
        else:
            raise _refusal(path, _NO_SUCH_PLACE)
        if not held:
            self.replace(path[:-1], grown)
            return
        parent = self.claim(path[:-1])
        if parent.flow and self.text[parent.start] not in "[{":
            self.splices.append((parent.start, parent.end, writing.inline(grown)))
        else:
            self.splices.append(
                (_inserting_inline if parent.flow else _inserting)(self.text, parent, index, step, value)
            )
        if len(path) > 1:
            self.find(path[:-2])[path[-2]] = grown
        else:
            self.expected = grown

    def remove(self, path: Path) -> None:
        if self.find(path) is None:
            raise _refusal(path, _NO_SUCH_PLACE)
        held = self.find(path[:-1])
        if len(held) == 1:
            self.replace(path[:-1], type(held)())
            return
        parent = self.claim(path[:-1])
        index = list(parent.children).index(path[-1])
        self.splices.append((_removing_inline if parent.flow else _removing)(self.text, parent, index))
        del held[path[-1]]


def _steps(path: Path, old: Any, new: Any) -> Iterator[Edit]:
    """One mapping or list made into another entry by entry, which spares the comments on what stays."""
    if isinstance(old, dict) and isinstance(new, dict):
        kept = [key for key in new if key in old]
        if not kept or kept != [key for key in old if key in new]:
            return
        yield from (Remove((*path, key)) for key in old if key not in new)
        following = None
        for key in reversed(new):
            yield Set((*path, key), new[key]) if key in old else Insert((*path, key), new[key], following)
            following = key
    elif isinstance(old, list) and isinstance(new, list) and old and new:
        matcher = SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), autojunk=False)
        for _what, start, end, new_start, new_end in reversed(matcher.get_opcodes()):
            both = min(end - start, new_end - new_start)
            yield from (Set((*path, start + n), new[new_start + n]) for n in range(both))
            yield from (Insert((*path, start + n), new[new_start + n]) for n in range(both, new_end - new_start))
            yield from (Remove((*path, index)) for index in reversed(range(start + both, end)))


def _replacing(text: str, parent: Node, node: Node, step: str | int, value: Any) -> _Splice:
    is_text, was_text = isinstance(value, str), isinstance(node.data, str)
    if node.start == node.end:
        return (
            node.lead,
            node.end,
            writing.inline_entry(step, value) if parent.flow else _entry(text, node, step, value),
        )
    if node.style in ("|", ">"):
        header_end = line_end(text, node.start)
        header, body = text[node.start : header_end], text[header_end : node.end].lstrip("\n")
        indent = len(body) - len(body.lstrip(" "))
        if is_text and header.split()[0] == ">-" and indent and (lines := writing.folded(value, indent)):
            return header_end, node.end, "\n" + lines
        first, newline, rest = _entry(text, node, step, value).partition("\n")
        return node.lead, node.end, first + header.removeprefix(header.split()[0]) + newline + rest
    if is_text and was_text:
        return node.start, node.end, writing.scalar(value, in_brackets=parent.flow, quote=bool(node.style))
    if parent.flow:
        return node.start, node.end, writing.inline(value, in_brackets=True)
    return node.lead, node.end, _entry(text, node, step, value, spread=not was_text and not node.flow)


def _entry(text: str, node: Node, step: str | int, value: Any, *, spread: bool = False) -> str:
    return writing.entry(step, value, column(text, node.lead), spread=spread)


def _inserting(text: str, parent: Node, index: int, step: str | int, value: Any) -> _Splice:
    siblings = list(parent.children.values())
    neighbour = siblings[max(index - 1, 0)]
    margin = " " * column(text, neighbour.lead)
    spread = isinstance(value, dict) and isinstance(neighbour.data, dict) and not neighbour.flow
    written = _entry(text, neighbour, step, value, spread=spread)
    if index:
        # Straight after the entry above, so that a comment stays with the entry below it.
        position = line_end(text, neighbour.end)
        return position, position, f"\n{margin}{written}"
    if not margin or not begins_line(text, neighbour.lead):
        return neighbour.lead, neighbour.lead, f"{written}\n{margin}"
    position = line_end(text, parent.lead_end) if parent.lead_end else line_start(text, neighbour.lead)
    return position, position, f"\n{margin}{written}" if parent.lead_end else f"{margin}{written}\n"


def _inserting_inline(text: str, parent: Node, index: int, step: str | int, value: Any) -> _Splice:
    siblings, written = list(parent.children.values()), writing.inline_entry(step, value)
    one_to_a_line = all(begins_line(text, sibling.lead) for sibling in siblings)
    comma = ",\n" + " " * column(text, siblings[0].lead) if one_to_a_line else ", "
    if index < len(siblings):
        return siblings[index].lead, siblings[index].lead, written + comma
    return siblings[-1].end, siblings[-1].end, _gap_after(siblings[-1]) + comma + written


def _gap_after(node: Node) -> str:
    """In brackets, the colon of a key with no value may not touch what follows."""
    return " " if node.start == node.end else ""


def _removing(text: str, parent: Node, index: int) -> _Splice:
    siblings = list(parent.children.values())
    node = siblings[index]
    end = line_end(text, node.end)
    if begins_line(text, node.lead):
        start = line_start(text, node.lead)
        return (start - 1, end, "") if start else (0, end + 1, "")
    # It shares its line with the dash of the list that it is in.
    following = siblings[index + 1].lead
    return node.lead, end if text[end:following].strip() else following, ""


def _removing_inline(text: str, parent: Node, index: int) -> _Splice:
    siblings = list(parent.children.values())
    node = siblings[index]
    if index + 1 < len(siblings):
        if "#" not in text[node.end : siblings[index + 1].lead]:
            return node.lead, siblings[index + 1].lead, ""
    elif "#" not in text[siblings[index - 1].end : node.lead]:
        return siblings[index - 1].end, node.end, _gap_after(siblings[index - 1])
    comma = next_sign(text, node.end)
    return node.lead, comma + 1 if text[comma] == "," else node.end, ""
