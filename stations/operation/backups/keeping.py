"""Which backups stay. They are counted in the order of taking, which each carries, since the clock may be wrong."""

import hashlib
import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from stations import watchdog
from stations.operation.backups import archive, soundness

logger = logging.getLogger(__name__)

NAME = re.compile(r"(?P<occasion>[a-z-]+)-(?P<month>\d{6})\d\d-\d{6}(_\d+)?\.zip")


@dataclass(frozen=True)
class Kept:
    path: Path
    label: archive.Label

    @property
    def month(self) -> str:
        return self.path.name.removeprefix("daily-")[:6]

    def holds(self, wanted: set[str]) -> set[str]:
        """Which of these files it has good copies of. Of an encrypted one, only what it lacked is known."""
        watchdog.note_progress()
        if (manifest := archive.plain_manifest(self.path)) is None:
            return wanted - set(self.label.lacking or ())
        whole = {name for name in wanted if soundness.state_in_manifest(manifest, name) == "whole"}
        return whole - set(self.label.lacking or ())


def origin() -> str:
    """Tells this installation's backups from another's in the same folder."""
    try:
        return hashlib.sha256(b"backups" + (Path(settings.KEYS_DIR) / "secret-key").read_bytes()).hexdigest()[:16]
    except OSError:
        return ""


def in_folder(occasion: str) -> list[Kept]:
    """The last taken first. Only what has both the name and the content of this installation's backups."""
    own, found = ("", origin()), []
    for path in settings.BACKUP_DIR.glob(f"{occasion}-*.zip"):
        name = NAME.fullmatch(path.name)
        if name and name["occasion"] == occasion and (label := archive.label_of(path)) and label.origin in own:
            found.append(Kept(path, label))
    return sorted(found, key=lambda kept: (kept.label.sequence, kept.path.name), reverse=True)


def free_path(occasion: str) -> Path:
    """A clock that was put back, or two backups in a second, must not overwrite one."""
    stem = f"{occasion}-{timezone.localtime():%Y%m%d-%H%M%S}"
    paths = (settings.BACKUP_DIR / f"{stem}{f'_{number}' if number > 1 else ''}.zip" for number in count(1))
    return Path(next(path for path in paths if not path.exists()))


def safe_path(path: Path, lacking: set[str]) -> Path:
    """A backup that lacks files goes beside an earlier one, unless that is known to lack them all too."""
    for number in count():
        beside = path.with_stem(f"{path.stem}-unsound{f'-{number}' if number > 1 else ''}") if number else path
        if not lacking or archive.is_vacant(beside):
            break
        if (label := archive.label_of(beside)) and lacking <= set(label.lacking or ()):
            break
    return beside


def is_daily_due() -> bool:
    if not (taken := in_folder("daily")):
        return True
    last, now = taken[0], timezone.localtime()
    return not last.path.name.startswith(f"daily-{now:%Y%m%d}-") or last.label.taken_at > now


def make_room(occasion: str, new: Path) -> None:
    backups = in_folder(occasion)
    staying = {new, *archive.in_use, *(kept.path for kept in _worth_keeping(occasion, backups))}
    for kept in backups:
        if kept.path not in staying:
            try:
                kept.path.unlink(missing_ok=True)
            except OSError as error:
                logger.warning("An old backup could not be deleted: %s", error)


def _worth_keeping(occasion: str, backups: Sequence[Kept]) -> Iterator[Kept]:
    if not backups:
        return
    yield from backups[: max(settings.BACKUPS_KEPT, 1)]
    yield _last_sound(backups)
    # The last copy of a file may be in a backup that lacks some other file.
    wanted = set(backups[0].label.lacking or ())
    for kept in backups[1:]:
        if wanted and (held := kept.holds(wanted)):
            wanted -= held
            yield kept
    if occasion == "daily" and settings.MONTHLY_BACKUPS_KEPT:
        # The months in which backups were taken, and not those of the calendar: a leap of years is one month more.
        for month in list(dict.fromkeys(kept.month for kept in backups))[: settings.MONTHLY_BACKUPS_KEPT + 1]:
            yield _last_sound([kept for kept in backups if kept.month == month])


def _last_sound(backups: Sequence[Kept]) -> Kept:
    """Or the last of all, if none is."""
    return next((kept for kept in backups if not kept.label.lacking), backups[0])
