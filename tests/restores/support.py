"""A restore's last step without its processes: work is done, noted as the newer data, and rolled back."""

import io
import json
from contextlib import contextmanager
from pathlib import Path

from django.apps import apps
from django.core.management import call_command
from django.db import transaction
from django.utils import timezone

from reports.restores import aftermath
from reports.restores.models import Restore
from stations.operation.backups import tables
from stations.operation.backups.traces import Scene, Trace


class Noted(Trace):
    path = Path("noted")

    def __init__(self):
        self.tables = {
            model: [
                dict(zip(tables.columns_of(model), json.loads(line), strict=True))
                for line in b"".join(tables.dump(model)).splitlines()
            ]
            for model in apps.get_models()
            if not model._meta.proxy and model.__name__ != "Reading"
        }

    def values(self, model):
        return iter(self.tables.get(model, ()))


def settle(people, newer=None, taken_at=None, **options):
    scene = {"stray_files": [], "nothing_since": False} | options
    aftermath.settle(Scene(Path("nowhere/backup.zip"), taken_at or timezone.now(), newer, **scene))
    for one in vars(people).values():
        one.refresh_from_db()
    return Restore.objects.filter(station=people.station).first()


@contextmanager
def undone(into):
    """Appends to `into` what the database held at the end of the block."""
    with transaction.atomic():
        yield
        into.append(Noted())
        transaction.set_rollback(True)


@contextmanager
def lost_in_a_restore(people, times=2):
    """What the block does comes after the backup, which is then restored, and again over the outcome."""
    taken_at, states = timezone.now(), []
    with undone(states):
        yield
    for _again in range(times - 1):
        with undone(states):
            settle(people, states[-1], taken_at)
    assert not settle(people, states[-1], taken_at).is_open
    assert_audit_is_clean()


def assert_audit_is_clean():
    call_command("verify_audit", stdout=io.StringIO())


def told(people, part):
    restores = Restore.objects.filter(station=people.station)
    return "\n".join(texts["en"] for restore in restores for texts in getattr(restore, part))
