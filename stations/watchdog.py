"""Telling work that is slow from work that hangs. Long work calls `note_progress`; silent work is given up."""

import ctypes
import logging
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

logger = logging.getLogger(__name__)

_LOOK_EVERY_S = 0.25
_watches: dict[threading.Thread, "Watch"] = {}


class Abandoned(BaseException):
    """Raised in work that was given up. It is no Exception, so that the work cannot take it for a fault of its own."""


class Watch:
    """Over the thread that calls `run`. `when_hung` is called with the cause, on another thread."""

    def __init__(self, longest_silence_s: float, when_hung: Callable[[str], None]) -> None:
        self.longest_silence_s, self.when_hung = longest_silence_s, when_hung
        self.thread, self.silent_s, self.is_abandoned = threading.current_thread(), 0.0, False
        self.releases: list[Callable[[], object]] = []
        self.ended, self._ending = threading.Event(), threading.Lock()

    def run(self, work: Callable[[], None]) -> None:
        """Raises Abandoned if the work comes back after it was given up."""
        _watches[self.thread] = self
        threading.Thread(target=self._look, name="watchdog", daemon=True).start()
        try:
            work()
        finally:
            try:
                with self._ending:
                    self.ended.set()
            finally:
                del _watches[self.thread]
            self.require_wanted()

    def require_wanted(self) -> None:
        if self.is_abandoned:
            raise Abandoned

    def abandon(self) -> bool:
        """False if the work has ended. A thread cannot be killed: it stops at its next line of Python."""
        with self._ending:
            if self.ended.is_set() or self.is_abandoned:
                return False
            self.is_abandoned, releases = True, self.releases[::-1]
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(self.thread.ident or 0), ctypes.py_object(Abandoned)
            )
        for release in releases:
            try:
                release()
            except Exception:
                logger.exception("Abandoned work could not be made to let go of something")
        return True

    def _look(self) -> None:
        while not self.ended.wait(_LOOK_EVERY_S):
            # Counted, and not read from a clock: a computer that has slept has not hung.
            self.silent_s += _LOOK_EVERY_S
            if self.silent_s > self.longest_silence_s:
                frame = sys._current_frames().get(self.thread.ident or 0)
                stack = traceback.extract_stack(frame)
                if self.abandon():
                    logger.error("Work hung, and was given up at:\n%s", "".join(stack.format()))
                    last = next((one for one in reversed(stack) if _is_ours(one.filename)), stack[-1])
                    place = f"{last.name} ({Path(last.filename).name}, line {last.lineno})"
                    self.when_hung(f"Hung: no progress for {self.longest_silence_s:g} s in {place}")
                return


def _is_ours(filename: str) -> bool:
    root, path = Path(__file__).parents[1], Path(filename)
    return any(path.is_relative_to(root / app) for app in ("reports", "standards", "stations", "trials"))


def over(thread: threading.Thread) -> Watch | None:
    return _watches.get(thread)


def note_progress() -> None:
    """Cheap enough for every row or file. Outside a job it does nothing."""
    if watch := over(threading.current_thread()):
        watch.require_wanted()
        watch.silent_s = 0


@contextmanager
def releasing(release: Callable[[], object]) -> Iterator[None]:
    """Should the work hang meanwhile, another thread calls `release`, so that what it holds is free for the next."""
    watch = over(threading.current_thread())
    releases = watch.releases if watch else []
    releases.append(release)
    try:
        yield
    finally:
        releases.remove(release)
