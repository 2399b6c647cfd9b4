"""The authorities on disk. They lie in keys/, and so in backups; none is ever overwritten or removed.

What this computer knows of them lies outside keys/, where a restore does not reach it.
"""

import logging
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from stations.operation.https.authority import Authority
from stations.operation.https.problems import Unusable, in_both_languages

logger = logging.getLogger(__name__)


def stored() -> dict[str, Path]:
    """By the first digits of their fingerprints."""
    return {path.stem.removeprefix("authority-"): path for path in sorted(_kept().glob("authority-*.pem"))}


def key_of(authority: Authority) -> str:
    return authority.fingerprint.replace(":", "")[:16].lower()


def load(key: str) -> Authority:
    path = _kept() / f"authority-{key}.pem"
    try:
        return Authority.from_pem(path.read_bytes())
    except (OSError, ValueError, TypeError):
        text = _(
            "{file} is missing or damaged, and phones trust the authority in it. Copy it back from a backup, "
            "or run “tilth https_authority --new” and connect each phone again."
        )
        raise Unusable(text, file=path) from None


def in_use() -> Authority | None:
    """A restore may bring another. That one takes over only if no device has fetched the present one."""
    present, backed_up = recall("in-use"), _read(_kept() / "in-use")
    if backed_up != present and backed_up in stored():
        if not recall(f"given-{present}"):
            use(restored := load(backed_up))
            note_given_out(restored)
            return restored
        text = _(
            "The backup's https authority is not the one that phones last installed, which stays in use. "
            "To use the backup's, run “tilth https_authority --use {id}”."
        )
        logger.warning("%s", in_both_languages(format_lazy(text, id=backed_up)))
    if not present:
        return None
    use(authority := load(present))
    return authority


def make(wanted: Sequence[str]) -> Authority:
    authority = Authority.make(wanted)
    _write(_kept() / f"authority-{key_of(authority)}.pem", authority.pem().decode())
    use(authority)
    return authority


def use(authority: Authority) -> None:
    _write(_kept() / "in-use", key_of(authority))
    remember("in-use", key_of(authority))


def note_given_out(authority: Authority) -> None:
    remember(f"given-{key_of(authority)}", authority.title)


def is_given_out(authority: Authority) -> bool:
    return bool(recall(f"given-{key_of(authority)}"))


def recall(name: str) -> str:
    return _read(scratch() / name)


def remember(name: str, text: str) -> None:
    _write(scratch() / name, text)


def scratch() -> Path:
    folder = Path(settings.DATA_DIR) / "https"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def _kept() -> Path:
    return Path(settings.KEYS_DIR) / "https"


def _read(path: Path) -> str:
    return path.read_text(encoding="ascii", errors="replace").strip() if path.exists() else ""


def _write(path: Path, text: str) -> None:
    if _read(path) == text.strip():
        return
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    # Drafted outside keys/, where a backup under way would meet it.
    descriptor, draft = tempfile.mkstemp(dir=scratch())
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
