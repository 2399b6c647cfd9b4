"""Settings, serving, the operator's commands and the demo."""

from config import memory
from config.celery import app as celery_app

__all__ = ["celery_app"]

memory.hold_down()
