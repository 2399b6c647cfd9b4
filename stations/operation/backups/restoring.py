"""Putting a backup back. The database changes wholly or not at all, and what it held is saved first."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone
from django.utils.module_loading import import_string

from stations.errors import Conflict
from stations.models import Station
from stations.operation import data_folder
from stations.operation.backups import archive, mending, soundness, tables, taking, traces


class Restored(NamedTuple):
    manifest: archive.Manifest
    # Where the data that was replaced has gone.
    replaced: Path | None


def check(path: Path) -> archive.Manifest:
    with _opened(path) as reader:
        soundness.require_sound(reader)
        return reader.manifest


def restore(path: Path, *, force: bool, nothing_since: bool = False) -> Restored:
    """What must outlive the restore is carried over before the new database takes the old one's place."""
    with _opened(path) as reader, data_folder.sole_use(), ExitStack() as held:
        _require_no_other_client()
        replaced = _save_present_data(force)
        trace = held.enter_context(_trace_of(replaced)) if replaced else None
        scene = traces.Scene(path, reader.manifest.taken_at, trace, _stray_files(reader), nothing_since)
        # Only good files are ever written, so those of a restore that fails do no harm.
        mending.unpack(reader, "files")
        with _new_postgresql() if connection.vendor == "postgresql" else _new_sqlite():
            # The schema of the backup's day. Migrating on from there is an ordinary upgrade.
            _migrate(reader.manifest.migrations)
            with transaction.atomic():
                for table, model in tables.models_after(reader.manifest.migrations).items():
                    with reader.open(f"tables/{table}.jsonl") as lines:
                        tables.load(model, reader.manifest.columns[table], lines)
                connection.check_constraints()
            _migrate_to_today()
            mending.unpack(reader, "keys")
            with transaction.atomic():
                import_string(settings.AFTER_RESTORE)(scene)
                connection.check_constraints()
        return Restored(reader.manifest, replaced)


@contextmanager
def _opened(path: Path) -> Iterator[archive.Reader]:
    with archive.verified(path) as reader:
        models = tables.models_after(reader.manifest.migrations)
        expected = {f"tables/{table}.jsonl": sorted(tables.columns_of(model)) for table, model in models.items()}
        found = {f"tables/{table}.jsonl": sorted(columns) for table, columns in reader.manifest.columns.items()}
        if not expected or found != expected or set(reader.names("tables")) != expected.keys():
            raise archive.damaged(path, "its tables are not those of its release")
        yield reader


def _require_no_other_client() -> None:
    if connection.vendor != "postgresql":
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT 1 FROM pg_stat_activity"
            " WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()"
        )
        if cursor.fetchone():
            raise Conflict(
                "Tilth is already running on this database. Stop its web processes and workers first.\n"
                "耕检正在使用此数据库。请先停止其 Web 进程和后台进程。"
            )


def _save_present_data(force: bool) -> Path | None:
    try:
        if Station._meta.db_table not in connection.introspection.table_names() or not Station.objects.exists():
            return None
        _require_force(force)
        return taking.back_up_to_folder("before-restore").path
    except DatabaseError:
        if connection.vendor == "postgresql":
            raise
    # A damaged database, the usual reason for a restore, cannot be backed up. It is kept as it is.
    _require_force(force)
    kept = settings.BACKUP_DIR / f"damaged-{timezone.localtime():%Y%m%d-%H%M%S}"
    kept.mkdir(mode=0o700, parents=True, exist_ok=True)
    for file in filter(Path.exists, _sqlite_files(Path(connection.settings_dict["NAME"]))):
        shutil.copyfile(file, kept / file.name)
    return kept


@contextmanager
def _trace_of(replaced: Path) -> Iterator[traces.Trace]:
    if replaced.is_dir():
        with traces.damaged(replaced) as trace:
            yield trace
    else:
        with archive.opened(replaced) as reader:
            yield traces.Archived(replaced, reader)


def _stray_files(reader: archive.Reader) -> list[Path]:
    known = {name.rpartition("/")[2] for name in reader.names("files")}
    found = Path(settings.MEDIA_ROOT).glob("*/*")
    return [path for path in found if path.name not in known and not path.suffix]


def _require_force(force: bool) -> None:
    if not force:
        raise Conflict(
            "This installation already holds data. To replace it, add --force; it is then backed up first.\n"
            "此处已有数据。如需覆盖，请加上 --force；覆盖前会先备份现有数据。"
        )


@contextmanager
def _new_postgresql() -> Iterator[None]:
    own = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    with transaction.atomic(), connection.cursor() as cursor:
        for table in connection.introspection.table_names(cursor):
            if table.startswith(own):
                cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)} CASCADE")
        yield
        # Without statistics the first queries would be planned as if the tables were empty.
        cursor.execute("ANALYZE")


@contextmanager
def _new_sqlite() -> Iterator[None]:
    """SQLite cannot migrate inside a transaction, so the new database is built beside the old."""
    name = connection.settings_dict["NAME"]
    draft = Path(f"{name}{archive.UNFINISHED}")
    connection.close()
    _remove(_sqlite_files(draft))
    connection.settings_dict["NAME"] = draft
    try:
        yield
        connection.close()
        _remove(_sqlite_files(Path(name))[1:])
        draft.replace(name)
    finally:
        connection.close()
        connection.settings_dict["NAME"] = name
        _remove(_sqlite_files(draft))


def _migrate(migrations: tables.Migrations) -> None:
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    executor.migrate([], plan=[step for step in plan if (step[0].app_label, step[0].name) in migrations])
    # Adding a foreign key makes it immediate for the rest of the transaction, and tables load in any order.
    _set_constraints("DEFERRED")


def _migrate_to_today() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        # PostgreSQL will not alter a table that has checks pending.
        _set_constraints("IMMEDIATE")
        call_command("migrate", verbosity=0, skip_checks=True)
        _set_constraints("DEFERRED")


def _set_constraints(mode: str) -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"SET CONSTRAINTS ALL {mode}")


def _sqlite_files(database: Path) -> list[Path]:
    return [Path(f"{database}{ending}") for ending in ("", "-wal", "-shm")]


def _remove(files: list[Path]) -> None:
    for file in files:
        file.unlink(missing_ok=True)
