"""A pack as it is written, side by side with what it means."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pydantic import BaseModel

from standards.engine.pack import plainyaml
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

_SPACE_BESIDE_A_SIGN = re.compile(r" ?([^\w ]) ?")
# Left out, it is worked out; so writing it says something whatever its value.
_NEVER_IMPLIED = {"takes_bounds"}


@dataclass(eq=False)
class Spot:
    """One place in one pack. `written` is its plain YAML, and `model` what that loaded as, where it can be told."""

    path: Path
    written: Any
    model: Any
    pack: Pack = field(repr=False)

    @cached_property
    def members(self) -> list["Spot"]:
        if isinstance(self.written, str) or isinstance(self.model, Text):
            return []
        steps = self.written.items() if isinstance(self.written, dict) else enumerate(self.written)
        return [Spot((*self.path, step), it, self._model_at(step), self.pack) for step, it in steps]

    @cached_property
    def children(self) -> list["Spot"]:
        """The members, less the keys that only spell out a default."""
        return [member for member in self.members if not self._implies(member)]

    @property
    def step(self) -> Any:
        return self.path[-1]

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.written, dict) and not isinstance(self.model, Text)

    @property
    def is_list(self) -> bool:
        return isinstance(self.written, list)

    @cached_property
    def meaning(self) -> Hashable:
        """Equal for two spellings of one thing."""
        if isinstance(self.model, Text | bool):
            return self.model
        if isinstance(self.written, str):
            return _SPACE_BESIDE_A_SIGN.sub(r"\1", " ".join(self.written.split()))
        return meaning_by_key(self.children) if self.is_mapping else tuple(child.meaning for child in self.children)

    def get(self, key: str) -> "Spot | None":
        return next((child for child in self.children if child.step == key), None)

    def said(self, key: str) -> Hashable:
        child = self.get(key)
        return child.meaning if child else None

    def leaves(self) -> Iterator["Spot"]:
        if not self.children:
            yield self
        for child in self.children:
            yield from child.leaves()

    def _model_at(self, step: Any) -> Any:
        if isinstance(self.model, BaseModel):
            return getattr(self.model, step) if step in type(self.model).model_fields else None
        if isinstance(self.model, dict):
            return self.model.get(step) or self.model.get(int(step) if str(step).isdecimal() else step)
        return self.model[step] if isinstance(self.model, tuple) and self.is_list else None

    def _implies(self, child: "Spot") -> bool:
        if not isinstance(self.model, BaseModel) or child.step in _NEVER_IMPLIED:
            return False
        declared = type(self.model).model_fields.get(child.step)
        if declared is None or not (isinstance(child.model, bool) or child.written in ([], {})):
            return False
        return bool(child.model == declared.default)


def root(text: str, pack: Pack) -> Spot:
    return Spot((), plainyaml.read(text)[0], pack, pack)


def meaning_by_key(spots: Iterable[Spot]) -> Hashable:
    return frozenset((spot.step, spot.meaning) for spot in spots)
