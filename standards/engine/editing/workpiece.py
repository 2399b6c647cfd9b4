"""A copy of a pack's data while the blanks are written into it."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from standards.engine.editing.blanks import Blank
from standards.engine.pack.plainyaml import Path
from standards.engine.text import Text


class Misfit(Exception):
    """What is in this blank does not go with what is in another."""

    def __init__(self, blank: Blank, message: Text) -> None:
        super().__init__(blank.key, message)
        self.blank = blank
        self.message = message


class Workpiece:
    """Until `settle`, every path is one of the original: nothing is taken out of a list, or given another key."""

    def __init__(self, data: dict[str, Any], values: Mapping[str, str]) -> None:
        self.data = deepcopy(data)
        self.values = values
        self.dropped: set[Path] = set()
        self.item_keys: dict[str, str] = {}
        # The mappings are kept too, so that no other can come to have the id of one.
        self._origins = {id(node): (path, node) for path, node in mappings(self.data)}

    def __getitem__(self, blank: Blank) -> str:
        return self.values.get(blank.key, blank.original)

    def changed(self, blank: Blank) -> bool:
        return blank.key in self.values

    def put(self, path: Path, value: Any) -> None:
        """An empty value takes the key out, and with it a mapping that had no other."""
        if value:
            if find(self.data, path[:-1]) is None:
                self.put(path[:-1], {path[-1]: value})
            else:
                find(self.data, path[:-1])[path[-1]] = value
        elif (holder := find(self.data, path[:-1])) is not None:
            holder.pop(path[-1], None)
            if not holder:
                self.put(path[:-1], None)

    def put_words(self, path: Path, zh: str, en: str) -> None:
        halves = {"zh": zh} | ({"en": en} if en and en != zh else {})
        has_bar = any(bar in zh + en for bar in "|｜")
        is_spread = has_bar or (len(halves) > 1 and isinstance(find(self.data, path), dict))
        self.put(path, zh and (halves if is_spread or len(zh + en) > 1000 else " | ".join(halves.values())))

    def made_by(self, path: Path, node: dict[str, Any]) -> dict[str, Any]:
        """A new mapping, whose faults are those of the blanks under this path."""
        self._origins[id(node)] = (path, node)
        return node

    def origin(self, path: Path) -> Path:
        """What a path of the data, as it now is, was in the original."""
        for length in range(len(path), 0, -1):
            if known := self._origins.get(id(find(self.data, path[:length]))):
                return (*known[0], *path[length:])
        return path

    def still_has(self, path: Path) -> bool:
        """Whether the part of the original in which this path lies is still there."""
        owner = next(path[:n] for n in range(len(path), -1, -1) if n <= 2 or path[n - 2] == "columns")
        return any(self.origin(place) == owner for place, _node in mappings(self.data) if len(place) == len(owner))

    def settle(self) -> None:
        # The deepest first, and in a list the last, so that no path moves before its turn.
        turns = {path: (len(path), path[-1] if isinstance(path[-1], int) else 0) for path in self.dropped}
        for path in sorted(turns, key=turns.__getitem__, reverse=True):
            if find(self.data, path) is not None:
                del find(self.data, path[:-1])[path[-1]]

    def renumber_items(self) -> None:
        keys = self.item_keys
        self.data["items"] = {keys.get(key, key): item for key, item in self.data["items"].items()}
        for note in self.data.get("notes", ()):
            note["item"] = keys.get(note["item"], note["item"])
        for interpretation in self.data.get("interpretations", {}).values():
            interpretation["concerns"] = [keys.get(name, name) for name in interpretation["concerns"]]


def find(data: Any, path: Path) -> Any:
    for step in path:
        if step not in (data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else ()):
            return None
        data = data[step]
    return data


def mappings(node: Any, path: Path = ()) -> Iterator[tuple[Path, dict[str, Any]]]:
    if isinstance(node, dict):
        yield path, node
    if isinstance(node, dict | list):
        for step, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from mappings(child, (*path, step))


def rename(mapping: dict[str, Any], old: str, new: str) -> None:
    """The key keeps its place among the others."""
    entries = list(mapping.items())
    mapping.clear()
    mapping.update((new if key == old else key, value) for key, value in entries)
