"""The comparisons that come with Tilth, each derived from a built-in pack by a small patch."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from django.http import Http404

from standards import publishing
from standards.engine.pack import plainyaml
from standards.engine.pack.loading import builtin_sources
from standards.engine.pack.rewriting import Remove, Set, rewrite
from standards.engine.text import Text
from standards.models import Edition
from stations.models import User

_PATCHES = Path(__file__).parent / "packs" / "comparisons"


@dataclass(frozen=True)
class Comparison:
    key: str
    standard: str
    name: Text
    settings: dict[str, Any]
    removals: list[str]

    def source(self) -> str:
        settings = [Set(tuple(path.split("/")), setting) for path, setting in self.settings.items()]
        removals = [Remove(tuple(path.split("/"))) for path in self.removals]
        return rewrite(builtin_sources()[self.standard], [*settings, *removals])


@cache
def shipped() -> dict[str, Comparison]:
    patches = {path.stem: plainyaml.read(path.read_text(encoding="utf-8"))[0] for path in _PATCHES.glob("*.yaml")}
    return {
        key: Comparison(key, patch["standard"], Text(*patch["name"].split(" | ")), patch["set"], patch["remove"])
        for key, patch in sorted(patches.items())
    }


def add(user: User, key: str) -> Edition:
    """Put a comparison among the station's unpublished editions."""
    if key not in shipped():
        raise Http404
    return publishing.upload(user, shipped()[key].source(), f"{key}.yaml", comparison=True)
