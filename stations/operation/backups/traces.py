"""What may know of the time after a backup: the database that it replaces, sound or damaged, and later backups."""

import datetime as dt
import json
import logging
import shutil
import sqlite3
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import JSONField, Model
from django.utils import timezone

from stations.errors import Refused
from stations.operation.backups import archive

logger = logging.getLogger(__name__)

M = TypeVar("M", bound=Model)
Row = dict[str, Any]


class Trace(ABC):
    """Tables of any release's schema. A table that it lacks is empty, and a column that it lacks has its default."""

    path: Path
    # Rows may be missing, so the absence of one proves nothing.
    is_partial = False

    @abstractmethod
    def values(self, model: type[Model]) -> Iterator[Row]:
        """Each row by column, as JSON would hold it."""

    def key_file(self, name: str) -> bytes | None:
        path = Path(settings.KEYS_DIR) / name
        return path.read_bytes() if path.is_file() else None

    def rows(self, model: type[M]) -> Iterator[M]:
        """Unsaved. Their relations would lead into the restored database, so use only the ids."""
        for row in self.values(model):
            with suppress(ValidationError, TypeError, ValueError):
                yield instance(model, row)


def instance(model: type[M], row: Row) -> M:
    fields = (field for field in model._meta.concrete_fields if field.attname in row)
    return model(**{field.attname: _aware(field.to_python(row[field.attname])) for field in fields})


def _aware(value: Any) -> Any:
    return value.replace(tzinfo=dt.UTC) if isinstance(value, dt.datetime) and value.tzinfo is None else value


class Archived(Trace):
    def __init__(self, path: Path, reader: archive.Reader) -> None:
        self.path, self.reader = path, reader

    def values(self, model: type[Model]) -> Iterator[Row]:
        table = model._meta.db_table
        if columns := self.reader.manifest.columns.get(table):
            with self.reader.open(f"tables/{table}.jsonl") as lines:
                yield from (dict(zip(columns, json.loads(line), strict=True)) for line in lines)

    def key_file(self, name: str) -> bytes | None:
        if f"keys/{name}" not in self.reader.names("keys"):
            return None
        with self.reader.open(f"keys/{name}") as member:
            return member.read()


class Damaged(Trace):
    """What can still be read of an SQLite file."""

    is_partial = True

    def __init__(self, path: Path, database: sqlite3.Connection) -> None:
        self.path, self.database = path, database

    def values(self, model: type[Model]) -> Iterator[Row]:
        as_json = [field.attname for field in model._meta.concrete_fields if isinstance(field, JSONField)]
        for row in self._readable(model._meta.db_table):
            with suppress(TypeError, ValueError):
                yield row | {name: json.loads(row[name]) for name in as_json if row.get(name) is not None}

    def _readable(self, table: str) -> Iterator[Row]:
        """From both ends towards the damage, since the newest rows matter most."""
        seen = set()
        for order in ("ASC", "DESC"):
            with suppress(sqlite3.DatabaseError, UnicodeError):
                for row in self.database.execute(f'SELECT rowid AS place, * FROM "{table}" ORDER BY rowid {order}'):
                    if row["place"] not in seen:
                        seen.add(row["place"])
                        yield dict(row)
                return


@contextmanager
def damaged(kept: Path) -> Iterator[Damaged]:
    """`kept` holds the file and its log. A copy is read, since SQLite may write to what it opens."""
    with tempfile.TemporaryDirectory(dir=kept.parent) as folder:
        files = sorted(kept.iterdir())
        for file in files:
            shutil.copyfile(file, Path(folder) / file.name)
        with closing(sqlite3.connect(Path(folder) / files[0].name)) as database:
            database.row_factory = sqlite3.Row
            with suppress(sqlite3.DatabaseError):
                # Or a file that was cut short would be refused whole.
                database.execute("PRAGMA writable_schema=ON")
            yield Damaged(kept, database)


@dataclass(frozen=True)
class Scene:
    """What a restore has found."""

    backup: Path
    taken_at: dt.datetime
    # The database that was in place, if it held anything.
    replaced: Trace | None
    # Files in the data folder that the backup lacks.
    stray_files: list[Path]
    # The operator's word that nothing happened after the backup.
    nothing_since: bool

    def later_backups(self) -> Iterator[Archived]:
        """Of any installation, from the backup folder and from beside this backup, the newest first."""
        folders = {Path(settings.BACKUP_DIR), self.backup.resolve().parent}
        read_already = {self.backup.resolve(), self.replaced and self.replaced.path}
        paths = {path for folder in folders for path in folder.glob("*.zip")} - read_already
        dated = [(label.taken_at, path) for path in paths if (label := archive.label_of(path))]
        # If this one is dated in the future, a clock was wrong, and any of them may be later.
        later = [one for one in dated if one[0] > self.taken_at or self.taken_at > timezone.now()]
        for _taken_at, path in sorted(later, reverse=True):
            with ExitStack() as held:
                try:
                    reader = held.enter_context(archive.verified(path))
                except (Refused, OSError) as error:
                    logger.warning("A later backup could not be read 无法读取较新的备份: %s", error)
                    continue
                yield Archived(path, reader)
