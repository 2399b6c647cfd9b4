import hashlib
from importlib.metadata import version
from pathlib import Path


def fingerprint(folder: Path) -> str:
    """Changes with any static file. As part of their address it lets browsers keep them for good, yet never stale."""
    digest = hashlib.sha256(version("drf-spectacular-sidecar").encode())
    for path in sorted(folder.rglob("*"), key=Path.as_posix):
        if path.is_file():
            digest.update(path.relative_to(folder).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:12]
