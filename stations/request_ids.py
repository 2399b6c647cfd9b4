"""One id ties together a request's log lines, those of the jobs that it caused, and the error that a user saw."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MAX_LENGTH = 64

_current: ContextVar[str] = ContextVar("request_id", default="")


def current() -> str:
    return _current.get()


@contextmanager
def using(request_id: str) -> Iterator[None]:
    token = _current.set(request_id)
    try:
        yield
    finally:
        _current.reset(token)


class Formatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("{asctime} {levelname} [{request_id}] {name}: {message}", style="{")

    def format(self, record: logging.LogRecord) -> str:
        record.request_id = current() or "-"
        return super().format(record)
