"""What Redis can tell of the queue and the workers."""

from celery import current_app
from kombu.exceptions import OperationalError
from redis import RedisError

UNREACHABLE = (OperationalError, RedisError, OSError)


def backlog() -> int | None:
    """How many messages wait for a worker, or None when the broker does not answer."""
    try:
        with current_app.connection_for_read() as link:
            return int(link.default_channel.client.llen(current_app.conf.task_default_queue))
    except UNREACHABLE:
        return None


def workers() -> list[str]:
    try:
        with current_app.connection_for_read() as link:
            return sorted(name for reply in current_app.control.ping(timeout=0.5, connection=link) for name in reply)
    except UNREACHABLE:
        return []
