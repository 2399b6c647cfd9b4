"""The Celery application: `celery -A config worker`, `celery -A config beat`."""

import multiprocessing
import os

from celery import Celery
from celery.signals import task_prerun, worker_init, worker_process_init

from config import memory

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("tilth")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


@worker_init.connect
def keep_the_connection(**_from_celery: object) -> None:
    """As a web process does: checked before it is used again, and replaced when it is old or broken."""
    from django.db import close_old_connections

    task_prerun.connect(close_old_connections)


@worker_init.connect
def settle_memory(**_from_celery: object) -> None:
    memory.settle()


@worker_process_init.connect
def yield_to_requests(**_from_celery: object) -> None:
    """Where workers share their cores with the web processes, saving a reading comes before computing a result."""
    if hasattr(os, "nice"):
        os.nice(5)


@worker_process_init.connect
def end_when_hung(**_from_celery: object) -> None:
    from stations.operation import attempts

    # With --pool solo there is no parent to start another.
    if multiprocessing.current_process().name != "MainProcess":
        attempts.make_process_replaceable()
