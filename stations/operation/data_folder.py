from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.db import connection
from filelock import FileLock, Timeout

from stations.errors import Conflict


@contextmanager
def sole_use() -> Iterator[None]:
    """One server to an SQLite file, and no restore beneath it. The system frees the lock when its process dies."""
    if connection.vendor != "sqlite":
        yield
        return
    database = Path(connection.settings_dict["NAME"])
    try:
        held = FileLock(f"{database}.lock").acquire(timeout=1)
    except Timeout:
        raise Conflict(
            f"Tilth is already running on {database.parent}. Stop it first, or set TILTH_DATA_DIR to another folder.\n"
            "耕检已在使用此数据目录。请先停止它，或将 TILTH_DATA_DIR 设为其他目录。"
        ) from None
    with held:
        yield
