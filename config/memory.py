import ctypes
import gc
import platform
import sys
from importlib import import_module

_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8
# REST framework loads these if it can, for fields, a test client and pages that Tilth does not use.
_UNUSED = ("django.contrib.postgres", "pygments", "requests")


def hold_down() -> None:
    """Left alone, glibc keeps a heap for each thread, and in each of them the room of the largest PDF it has made."""
    if platform.libc_ver()[0] == "glibc":
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_ARENA_MAX, 1)
        libc.mallopt(_M_MMAP_THRESHOLD, 2**20)


def load_rest_framework_alone() -> None:
    """What it would bring along takes 15 MB, most of it the driver of PostgreSQL, also on SQLite."""
    hidden = [name for name in _UNUSED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]  # None makes an import fail
    try:
        import_module("rest_framework.compat")
    finally:
        for name in hidden:
            del sys.modules[name]


def settle() -> None:
    """Once a server has loaded its code. Searching that for garbage would now and then stop everything for 0.1 s."""
    gc.collect()
    gc.freeze()
