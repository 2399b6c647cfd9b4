import ctypes
import time
from contextlib import suppress

from django.conf import settings
from django.db import transaction

from stations import notices, watchdog
from stations.models import Station, User
from stations.operation import jobs

jobs.SWEEP_EVERY_S = 0.2


def hang(pipe="silent"):
    """As on a network drive that has gone away."""
    (settings.DATA_DIR / pipe).read_bytes()


@jobs.named("troubled", pauses_s=(0, 0, 0, 0))
def troubled(job):
    how, is_first = job.arguments["how"], job.attempts == 1
    if how == "always":
        hang()
    elif how == "spinning" and is_first:
        while True:
            with suppress(Exception):
                time.sleep(0.01)
    elif how == "frozen" and is_first:
        ctypes.PyDLL(None).sleep(3600)
    elif how == "locking":
        with transaction.atomic():
            Station.objects.update(address=f"attempt {job.attempts}")
            if is_first:
                with suppress(BaseException):
                    hang("late")
                try:
                    Station.objects.update(address="late")
                finally:
                    (settings.DATA_DIR / "came back").touch()
    elif how == "long":
        for _ in range(50):
            time.sleep(0.05)
            watchdog.note_progress()
    elif how == "mail":
        with transaction.atomic():
            User.objects.filter(username="admin").update(email="full@tilth.test")
            User.objects.filter(username="technician").update(email="good@tilth.test")
            notices.notify(User.objects.exclude(email=""), "Backup", "/")
    elif how == "round":
        if settings.REDIS_URL:
            round_of_work.delay()
        else:
            jobs.repeat(round_of_work.run, first_s=0, every_s=3600)


@jobs.periodic("round_of_work")
def round_of_work():
    if not (settings.DATA_DIR / "round begun").exists():
        (settings.DATA_DIR / "round begun").touch()
        hang()
