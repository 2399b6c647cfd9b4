"""The lines that the database writes hold what the models would have read."""

import datetime as dt
import json

import pytest
from django.apps import apps

from standards.engine.calculating.examples import example_record
from stations.models import Job
from stations.operation.backups import row_lines, tables, traces
from trials.entry import inspections
from trials.models import Reading

pytestmark = pytest.mark.django_db

AWKWARD = ['"', "\\", "a\nb\r\n\t", "\x01\x7f", "\u2028𠮷（样例）", "%s ? {0}", "[1]", '{"a": 1}', "null", "007", ""]


def read_back(model):
    columns, lines = tables.columns_of(model), b"".join(tables.dump(model)).splitlines()
    rows = [traces.instance(model, dict(zip(columns, json.loads(line), strict=True))) for line in lines]
    return [tuple(getattr(row, column) for column in columns) for row in rows]


def test_every_table_reads_back_as_it_is_stored(people):
    inspections.create(people.technician, example_record("paddy-harrow", "factory"))
    for microsecond, text in enumerate(AWKWARD):
        Job.objects.create(
            station=people.technician.station,
            task="none",
            error=text,
            arguments={text: [text, None, True, 2**62, {"nested": text}]},
            due_at=dt.datetime(2026, 12, 31, 23, 59, 0, 1000 * microsecond, dt.UTC),
        )
    assert row_lines.expression(Reading) and row_lines.expression(Job) and read_back(Reading)
    for model in apps.get_models():
        assert read_back(model) == list(model._base_manager.order_by("pk").values_list(*tables.columns_of(model)))
