"""Taking backups while people work: to a named file, or to the backup folder, where the old ones make room."""

import datetime as dt
import hashlib
import io
import logging
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext_noop
from filelock import FileLock, Timeout
from pydantic import BaseModel, Field, ValidationError

from stations import watchdog
from stations.errors import Refused
from stations.models import Station
from stations.operation.backups import archive, keeping, named_files, passphrases, soundness, tables

logger = logging.getLogger(__name__)

UNSOUND = gettext_noop(
    "The last backup found stored files missing or corrupt: %(count)d. On the server, “tilth mend_files” lists them "
    "and gets them back from older backups. Then back up again."
)


class Taken(BaseModel):
    at: dt.datetime
    path: Path
    size_bytes: int
    is_encrypted: bool = False
    # The files and keys that the database names and that could not be saved. With none, the backup is sound.
    lacking_count: int = 0
    # The same while the same files are lacking without a break, so that people are told once.
    lacking_since: dt.datetime | None = None
    lacking_digest: str = ""
    # Left out of the log, which pages read.
    faults: list[soundness.Fault] = Field(default=[], exclude=True)


class Log(BaseModel):
    """In a file, so that it describes this machine's backups and a restore does not bring another's."""

    last: Taken | None = None
    # Why the automatic backup has failed since then.
    error: str = ""


def back_up(path: Path, *, passphrase: str | None = None, sequence: int = 0) -> Taken:
    """Saves what it can. If files are missing or corrupt it says so in `faults`, and spares a better one at `path`."""
    passphrase = passphrases.for_new_backup() if passphrase is None else passphrase
    at, keys, named, final = timezone.now(), dict(_keys()), named_files.Named(), path
    with archive.writing(path, at, passphrase, instead=lambda: final) as writer:
        manifest = writer.manifest
        with tables.snapshot():
            manifest.migrations = tables.applied_migrations()
            if not manifest.migrations:
                raise Refused(
                    "There is no data to back up. Check TILTH_DATA_DIR and DATABASE_URL.\n"
                    "没有可备份的数据。请检查 TILTH_DATA_DIR 和 DATABASE_URL。"
                )
            # Read on both sides of the snapshot's moment, since a key may be made or retired at any time.
            keys |= _keys()
            for table, model in tables.models_after(manifest.migrations).items():
                columns = manifest.columns[table] = tables.columns_of(model)
                writer.add(f"tables/{table}.jsonl", _noting(named, table, columns, tables.dump(model)))
        named.expect_keys(keys)
        for name, content in keys.items():
            if content is not None:
                writer.add(name, [content])
        # A file is stored before the row that names it and never changes, so the snapshot names none too new.
        for name in soundness.names_on_disk("files"):
            if (state := soundness.state_on_disk(name)) != "missing":
                writer.add(name if state == "whole" else name + soundness.REMAINS, _pieces(soundness.path_of(name)))

        def state_of(name: str) -> soundness.State:
            if name.startswith("keys/"):
                return soundness.state_of_key(name, keys.get(name))
            return soundness.state_in_manifest(manifest, name)

        faults = soundness.faults(named, state_of)
        manifest.lacking = sorted(fault.name for fault in faults)
        manifest.sequence, manifest.origin = sequence, keeping.origin()
        final = keeping.safe_path(path, set(manifest.lacking))
        watchdog.note_progress()
    taken = Taken(at=at, path=final.resolve(), size_bytes=final.stat().st_size, is_encrypted=bool(passphrase))
    if faults:
        taken.faults, taken.lacking_count, before = faults, len(faults), log().last
        taken.lacking_digest = hashlib.sha256(" ".join(manifest.lacking).encode()).hexdigest()
        taken.lacking_since = before.lacking_since if before and before.lacking_digest == taken.lacking_digest else at
    _note(Log(last=taken))
    return taken


def back_up_to_folder(occasion: str, *, passphrase: str | None = None) -> Taken:
    """Each occasion keeps its own newest few, so a run of restores or upgrades cannot push out the daily ones.

    An unsound backup is no failure: trying again would find the same, and an upgrade or a restore touches no good file.
    """
    try:
        sequence = 1 + max((kept.label.sequence for kept in keeping.in_folder(occasion)), default=0)
        taken = back_up(keeping.free_path(occasion), passphrase=passphrase, sequence=sequence)
    except Exception as error:
        _note(Log(last=log().last, error=f"{type(error).__name__}: {error}"))
        raise
    watchdog.note_progress()
    keeping.make_room(occasion, taken.path)
    # Whoever asked for a backup is told in full.
    if taken.faults and occasion != "manual":
        count = f"Files missing or corrupt 缺失或损坏的文件: {len(taken.faults)}"
        logger.warning("The backup is not sound 备份不完整: %s. %s\n%s", taken.path, count, soundness.REMEDY)
    else:
        logger.info("Backed up to %s", taken.path)
    return taken


def back_up_daily() -> None:
    """Call it often: it acts once on each calendar day, so a PC that is off at night has its backup too."""
    if not settings.BACKUPS_KEPT or not Station.objects.exists():
        return
    lock = FileLock(settings.DATA_DIR / "daily-backup.lock", timeout=0, thread_local=False)
    with suppress(Timeout), lock, watchdog.releasing(lambda: lock.release(force=True)):
        if keeping.is_daily_due():
            for interrupted in settings.BACKUP_DIR.glob(f"daily-*.zip.*{archive.UNFINISHED}"):
                if keeping.NAME.match(interrupted.name):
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


def _noting(named: named_files.Named, table: str, columns: list[str], chunks: Iterable[bytes]) -> Iterator[bytes]:
    for chunk in chunks:
        named.read(table, columns, io.BytesIO(chunk))
        yield chunk


def _keys() -> Iterator[tuple[str, bytes | None]]:
    """None for one that is there but cannot be read."""
    for name in soundness.names_on_disk("keys"):
        try:
            yield name, soundness.path_of(name).read_bytes()
        except FileNotFoundError:
            continue
        except OSError:
            yield name, None


def _pieces(path: Path) -> Iterator[bytes]:
    """As much as a failing disk gives. The hash then shows the file to be corrupt."""
    with suppress(OSError), path.open("rb") as file:
        while piece := file.read(archive.PIECE_BYTES):
            yield piece
