"""One attempt at a piece of background work. If it hangs, it loses the database, and in a worker its process."""

import faulthandler
import os
import socket
import threading
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, DatabaseError, InterfaceError, connection, connections
from django.db.backends.base.base import BaseDatabaseWrapper

from stations import watchdog

# Of one kind. A thread that waits in the system for ever cannot be ended, and keeps its memory.
MOST_STUCK = 20

_stuck: dict[str, list[threading.Thread]] = defaultdict(list)
_is_replaceable = False
_arming = threading.Lock()


class Hopeless(Exception):
    """Trying again would not help, so the job fails at once."""


def make_process_replaceable() -> None:
    """For a worker's child, in place of which another is started when it ends."""
    global _is_replaceable
    _is_replaceable = True


def run(
    kind: str,
    work: Callable[[], None],
    longest_silence_s: float,
    when_hung: Callable[[str], None],
    renew: Callable[[], object] = lambda: True,
) -> None:
    """`renew` renews a lease, and is false once another attempt has it. Raises Abandoned if given up."""
    _stuck[kind] = [thread for thread in _stuck[kind] if (over := watchdog.over(thread)) and over.is_abandoned]
    if len(_stuck[kind]) >= MOST_STUCK:
        raise Hopeless(f"{MOST_STUCK} earlier jobs of this kind still hang. Remove the cause, and restart the server")
    told = threading.Event()

    def give_up(cause: str) -> None:
        _stuck[kind].append(watch.thread)
        try:
            # If this cannot be stored, the lease ends and the job is taken over.
            with suppress(DatabaseError, InterfaceError):
                when_hung(cause)
            connection.close()
        finally:
            told.set()
            if _is_replaceable:
                os._exit(1)

    def keep_lease() -> None:
        """It is renewed while the worker lives, so it can be short and a dead worker's job is soon taken over."""
        while not watch.ended.wait(settings.JOB_LEASE_S / 4) and not watch.is_abandoned:
            _end_process_in(longest_silence_s + settings.JOB_LEASE_S, unless=watch.ended)
            with suppress(DatabaseError, InterfaceError):
                if not renew() and watch.abandon():
                    give_up("Another attempt has taken over")
            connection.close()

    def fence(execute: Callable[..., Any], *query: Any) -> Any:
        watch.require_wanted()
        return execute(*query)

    watch, database = watchdog.Watch(longest_silence_s, give_up), connections[DEFAULT_DB_ALIAS]
    watch.releases.append(partial(_cut_off, database))
    threading.Thread(target=keep_lease, name="lease", daemon=True).start()
    _end_process_in(longest_silence_s + settings.JOB_LEASE_S, unless=watch.ended)
    try:
        with database.execute_wrapper(fence):
            watch.run(work)
    except watchdog.Abandoned:
        told.wait()
        database.close()
        raise
    finally:
        if _is_replaceable:
            with _arming:
                faulthandler.cancel_dump_traceback_later()


def _end_process_in(seconds: float, unless: threading.Event) -> None:
    """Work that never lets go of the interpreter stops the watchdog too. This timer needs no interpreter."""
    with _arming:
        if _is_replaceable and not unless.is_set():
            faulthandler.dump_traceback_later(seconds, exit=True, file=2)


def _cut_off(database: BaseDatabaseWrapper) -> None:
    """From another thread: end its query and undo its transaction, whose locks would hold up everybody."""
    if (link := database.connection) is None:
        return
    with suppress(database.Database.Error, OSError):  # type: ignore[attr-defined]
        if database.vendor == "sqlite":
            link.interrupt()
            link.rollback()
            return
        with socket.fromfd(link.fileno(), socket.AF_INET, socket.SOCK_STREAM) as line:
            try:
                link.cancel_safe(timeout=5)
            finally:
                line.shutdown(socket.SHUT_RDWR)
