"""Taking backups while people work: to a named file, or to the backup folder, where the old ones make room."""

import datetime as dt
import logging
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.utils import timezone
from filelock import FileLock, Timeout
from pydantic import BaseModel, ValidationError

from stations.errors import Refused
from stations.models import Station
from stations.operation.backups import archive, tables

logger = logging.getLogger(__name__)


class Taken(BaseModel):
    at: dt.datetime
    path: Path
    size_bytes: int


class Log(BaseModel):
    """In a file, so that it describes this machine's backups and a restore does not bring another's."""

    last: Taken | None = None
    # Why the automatic backup has failed since then.
    error: str = ""


def back_up(path: Path) -> Taken:
    at, keys = timezone.now(), dict(_contents("keys", settings.KEYS_DIR))
    with archive.writing(path, at) as writer:
        with tables.snapshot():
            migrations = writer.manifest.migrations = tables.applied_migrations()
            if not migrations:
                raise Refused(
                    "There is no data to back up. Check TILTH_DATA_DIR and DATABASE_URL.\n"
                    "没有可备份的数据。请检查 TILTH_DATA_DIR 和 DATABASE_URL。"
                )
            # Read on both sides of the snapshot's moment, since a key may be made or retired at any time.
            keys |= _contents("keys", settings.KEYS_DIR)
            for table, model in tables.models_after(migrations).items():
                writer.manifest.columns[table] = tables.columns_of(model)
                writer.add(f"tables/{table}.jsonl", tables.dump(model))
        for name, content in keys.items():
            writer.add(name, [content])
        # A file is stored before the row that names it and never changes, so all that the snapshot names are here.
        for name, content in _contents("files", settings.MEDIA_ROOT):
            writer.add(name, [content])
    taken = Taken(at=at, path=path.resolve(), size_bytes=path.stat().st_size)
    _note(Log(last=taken))
    return taken


def back_up_to_folder(occasion: str) -> Taken:
    """Each occasion keeps its own newest few, so a run of restores or upgrades cannot push out the daily ones."""
    folder = settings.BACKUP_DIR
    try:
        taken = back_up(folder / f"{occasion}-{timezone.localtime():%Y%m%d-%H%M%S}.zip")
    except Exception as error:
        _note(Log(last=log().last, error=f"{type(error).__name__}: {error}"))
        raise
    for old in sorted(folder.glob(f"{occasion}-*.zip"))[: -max(settings.BACKUPS_KEPT, 1)]:
        old.unlink(missing_ok=True)
    logger.info("Backed up to %s", taken.path)
    return taken


def back_up_daily() -> None:
    """Call it often: it acts once on each calendar day, so a PC that is off at night has its backup too."""
    if not settings.BACKUPS_KEPT or not Station.objects.exists():
        return
    with suppress(Timeout), FileLock(settings.DATA_DIR / "daily-backup.lock", timeout=0):
        if not any(settings.BACKUP_DIR.glob(f"daily-{timezone.localdate():%Y%m%d}-*.zip")):
            for interrupted in settings.BACKUP_DIR.glob(f"daily-*{archive.UNFINISHED}"):
                interrupted.unlink()
            back_up_to_folder("daily")


def log() -> Log:
    try:
        return Log.model_validate_json(_log_path().read_bytes())
    except (OSError, ValidationError):
        return Log()


def _note(news: Log) -> None:
    # The data folder's disk may be full, which is just when a backup to another one matters.
    with suppress(OSError), archive.replacing(_log_path()) as file:
        file.write(news.model_dump_json().encode())


def _log_path() -> Path:
    return Path(settings.DATA_DIR) / "last-backup.json"


def _contents(prefix: str, folder: Path | str) -> Iterator[tuple[str, bytes]]:
    for path in sorted(Path(folder).rglob("*")):
        name = f"{prefix}/{path.relative_to(folder).as_posix()}"
        if path.is_file() and path.suffix != archive.UNFINISHED and archive.MEMBER.fullmatch(name):
            with suppress(FileNotFoundError):
                yield name, path.read_bytes()
