"""The threads on which a server with no broker runs its jobs."""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress

from django.conf import settings
from django.db import connection

from stations import watchdog

MOST_ABREAST = 3


class Lane:
    """One piece of work at a time, since more would only take the interpreter from the requests.

    Work that has been silent for a lease is overtaken: a new thread takes the queue, and the old ends with its work.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self._changed = threading.Condition()
        self._waiting: dict[Hashable, Callable[[], None]] = {}
        self._running: dict[threading.Thread, Hashable] = {}
        self._leader: threading.Thread | None = None
        self._is_closed = False

    def submit(self, key: Hashable, work: Callable[[], None]) -> None:
        """Once for each key. Submit what waits again from time to time: that is when overtaking is considered."""
        with self._changed:
            live = {thread: its for thread, its in self._running.items() if not _is_abandoned(thread)}
            if self._is_closed or key in live.values():
                return
            self._waiting.setdefault(key, work)
            leader = self._leader
            if leader is None or _is_abandoned(leader) or (_is_silent(leader) and len(live) < MOST_ABREAST):
                # A daemon, so that one that hangs cannot keep the process from ending.
                thread = threading.Thread(target=self._work, name=self.name, daemon=True)
                thread.start()
                self._leader = thread
            self._changed.notify_all()

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()

    def wait(self) -> None:
        """For the work under way, as long as it shows progress."""
        with self._changed:
            while any(not _is_abandoned(thread) and not _is_silent(thread) for thread in self._running):
                self._changed.wait(0.5)

    def _work(self) -> None:
        me = threading.current_thread()
        try:
            with suppress(watchdog.Abandoned):
                while work := self._next(me):
                    work()
        finally:
            with self._changed:
                self._running.pop(me, None)
                if self._leader is me:
                    self._leader = None
            connection.close()

    def _next(self, me: threading.Thread) -> Callable[[], None] | None:
        with self._changed:
            self._running.pop(me, None)
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._waiting or self._is_closed or self._leader is not me)
            if self._is_closed or self._leader is not me:
                return None
            key = self._running[me] = next(iter(self._waiting))
            return self._waiting.pop(key)


def _is_abandoned(thread: threading.Thread) -> bool:
    watch = watchdog.over(thread)
    return watch is not None and watch.is_abandoned


def _is_silent(thread: threading.Thread) -> bool:
    watch = watchdog.over(thread)
    return watch is not None and watch.silent_s > settings.JOB_LEASE_S
