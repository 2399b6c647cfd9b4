"""The comparisons that come with Tilth, each derived from a built-in pack by a small patch."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from django.http import Http404

from standards import publishing
from standards.engine.pack import plainyaml
from standards.engine.pack.loading import builtin_sources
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
        pack = plainyaml.read(builtin_sources()[self.standard])[0]
        for path, setting in self.settings.items():
            parent, last = _parent(pack, path)
            parent[last] = setting
        for path in self.removals:
            parent, last = _parent(pack, path)
            del parent[last]
        return yaml.safe_dump(pack, allow_unicode=True, sort_keys=False, width=120)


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


def _parent(pack: dict[str, Any], path: str) -> tuple[dict[str, Any], str]:
    *way, last = path.split("/")
    for key in way:
        pack = pack[key]
    return pack, last
