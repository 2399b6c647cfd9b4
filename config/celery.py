"""The Celery application: `celery -A config worker`, `celery -A config beat`."""

import multiprocessing
import os

from celery import Celery
from celery.signals import worker_process_init

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("tilth")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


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
