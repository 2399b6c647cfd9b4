"""Work that needs much memory takes turns, so that a process needs room for the largest piece and not for the sum."""

import ctypes
import gc
import platform
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from django.utils.translation import gettext as _

from stations import watchdog
from stations.errors import Refused

# What needs less goes ahead at once: a phone's readings and shrunk photos never wait for somebody's import.
SMALL_BYTES = 8 * 2**20
LONGEST_WAIT_S = 90
_SURELY_LARGE_BYTES, _MOST_BLOCKS_LEFT = 128 * 2**20, 50_000

_changed = threading.Condition()
_holder: threading.Thread | None = None
_builders: set[object] = set()
# How many young collections come to a full one.
_USUALLY, _NEVER = gc.get_threshold()[2], 2**30


class Busy(Refused):
    status = 503
    code = "unavailable"


@contextmanager
def room_for(size_bytes: int) -> Iterator[None]:
    """Take it before a transaction, never inside one: whoever has the turn may be waiting for the database."""
    me = threading.current_thread()
    if size_bytes <= SMALL_BYTES or _holder is me:
        yield
        return

    def give_back() -> None:
        global _holder
        with _changed:
            if _holder is me:
                _holder = None
                _changed.notify_all()

    try:
        with watchdog.releasing(give_back):
            _take(me)
            blocks = sys.getallocatedblocks()
            yield
            # A refusal's traceback holds what was read in a cycle, which would still be there for the next.
            if size_bytes > _SURELY_LARGE_BYTES or sys.getallocatedblocks() - blocks > _MOST_BLOCKS_LEFT:
                tidy()
    finally:
        give_back()


@contextmanager
def building_much() -> Iterator[None]:
    """Puts off full garbage collections, each of which would walk all that is built so far. Young ones go on."""
    me = object()

    def count(change: Callable[[object], None]) -> None:
        with _changed:
            change(me)
            gc.set_threshold(*gc.get_threshold()[:2], _NEVER if _builders else _USUALLY)

    try:
        with watchdog.releasing(partial(count, _builders.discard)):
            count(_builders.add)
            yield
    finally:
        count(_builders.discard)


@contextmanager
def tidying_up() -> Iterator[None]:
    """For work that is nearly always small, and whose size is not known beforehand."""
    blocks = sys.getallocatedblocks()
    with building_much():
        yield
    if sys.getallocatedblocks() - blocks > _MOST_BLOCKS_LEFT:
        tidy()


def tidy() -> None:
    """Give back to the system what finished work has left."""
    gc.collect()
    # glibc keeps the room of long texts, and Python's small objects would come on top of it.
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)


def _take(me: threading.Thread) -> None:
    global _holder
    with _changed:
        # A job waits for as long as it takes, and has not hung. Behind a request there is a person.
        while not _changed.wait_for(lambda: _holder is None, 1 if watchdog.over(me) else LONGEST_WAIT_S):
            if not watchdog.over(me):
                raise Busy(_("The server is busy with other large files. Please try again in a moment."))
            watchdog.note_progress()
        _holder = me
