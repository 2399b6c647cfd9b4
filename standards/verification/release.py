"""Which release of Tilth this is, as far as its calculations go."""

import hashlib
import tomllib
from functools import cache
from importlib import metadata
from pathlib import Path

_STANDARDS = Path(__file__).parents[1]
_CALCULATING = ("engine/**/*.py", "packs/**/*.yaml", "packs/**/*.txt", "examples/**/*.json")


@cache
def release() -> str:
    """The version, and a hash of all that computes: a station that follows the source keeps one version for long."""
    digest = hashlib.sha256()
    found = (path.relative_to(_STANDARDS).as_posix() for pattern in _CALCULATING for path in _STANDARDS.glob(pattern))
    for name in sorted(found):
        # Read as text, so that Windows' line ends give the same release.
        digest.update(f"{name}\0{(_STANDARDS / name).read_text('utf-8')}\0".encode())
    return f"{_version()}+{digest.hexdigest()[:8]}"


def _version() -> str:
    project = _STANDARDS.parent / "pyproject.toml"
    if project.exists():
        return str(tomllib.loads(project.read_text("utf-8"))["project"]["version"])
    return metadata.version("tilth")
