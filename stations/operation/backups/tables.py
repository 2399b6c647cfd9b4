"""Tables as lines of JSON. They are read through the migrations' models, so any release's schema will do."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import BooleanField, CharField, Field, IntegerField, Model, TextField
from django.db.models.expressions import RawSQL

from stations import bulk
from stations.errors import Conflict
from stations.operation.backups import row_lines

Migrations = list[tuple[str, str]]

CHUNK_ROWS = 2000
# A result or an audit entry may hold a whole inspection.
_CHUNK_PAYLOADS = 20
# What JSON and both databases hold alike.
PLAIN_FIELDS = (BooleanField, CharField, IntegerField, TextField)


def applied_migrations() -> Migrations:
    return sorted(MigrationLoader(connection).applied_migrations)


def require_known(migrations: Migrations) -> None:
    if unknown := set(migrations) - MigrationLoader(None).disk_migrations.keys():
        raise Conflict(
            f"This data comes from a later release of Tilth ({'.'.join(max(unknown))}). Upgrade Tilth first.\n"
            "这些数据来自更新版本的耕检，请先升级。"
        )


def models_after(migrations: Migrations) -> dict[str, type[Model]]:
    require_known(migrations)
    models = MigrationLoader(None).project_state(migrations).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if not model._meta.proxy}


def columns_of(model: type[Model]) -> list[str]:
    return [field.attname for field in model._meta.concrete_fields]


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read in the block sees the moment of the first, and holds up no writer."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    with connection.cursor() as cursor:
        # transaction.atomic would take SQLite's write lock.
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.rollback()


def dump(model: type[Model]) -> Iterator[bytes]:
    columns, rows = columns_of(model), model._base_manager.order_by("pk")
    size = _CHUNK_PAYLOADS if "payload" in columns else CHUNK_ROWS
    lines: Iterator[str]
    if line := row_lines.expression(model):
        lines = rows.values_list(RawSQL(line, (), TextField()), flat=True).iterator(size)
    else:
        lines = map(
            json.JSONEncoder(default=str, separators=(",", ":")).encode, rows.values_list(*columns).iterator(size)
        )
    while chunk := list(islice(lines, size)):
        yield "\n".join([*chunk, ""]).encode()


def load(model: type[Model], columns: list[str], lines: Iterable[bytes]) -> None:
    database = transaction.get_connection()
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[name] for name in columns]
    typed = [(index, field) for index, field in enumerate(fields) if not _is_plain(field)]

    def prepared(line: bytes) -> list[Any]:
        row: list[Any] = json.loads(line)
        for index, field in typed:
            row[index] = field.get_db_prep_save(field.to_python(row[index]), database)
        return row

    bulk.insert(model, columns, map(prepared, lines))
    with database.cursor() as cursor:
        for statement in database.ops.sequence_reset_sql(no_style(), [model]):
            cursor.execute(statement)


def count_on_from(model: type[Model], last_id: int) -> None:
    """The table's next row gets a higher id. `last_id` is no lower than any that it holds."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, last_id])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last_id])


def _is_plain(field: "Field[Any, Any]") -> bool:
    return isinstance(getattr(field, "target_field", field), PLAIN_FIELDS)
