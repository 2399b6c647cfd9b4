"""What Redis can tell of the queue and the workers."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from celery import current_app
from kombu import Connection
from kombu.exceptions import OperationalError


def backlog() -> int | None:
    """How many messages wait for a worker, or None when the broker does not answer."""
    with _if_reachable() as link:
        channel: Any = link.default_channel
        return int(channel.client.llen(current_app.conf.task_default_queue))
    return None


def workers() -> list[str]:
    with _if_reachable() as link:
        return sorted(name for reply in current_app.control.ping(timeout=0.5, connection=link) for name in reply)
    return []


@contextmanager
def _if_reachable() -> Iterator[Connection]:
    # Imported here, since a server with no broker can use the memory better.
    from redis import RedisError

    with suppress(OperationalError, RedisError, OSError), current_app.connection_for_read() as link:
        yield link
