"""A province's worth of synthetic inspections: one made through the services, and copied row for row in SQL."""

import copy
import uuid
from typing import Any

from django.db import connection, transaction
from django.db.models import Model

from reports.models import Report
from standards.engine.calculating.examples import example_record
from stations import spelling
from stations.models import ApiToken, AuditChain, AuditEntry, Manufacturer, Station, User
from tests.support.inspections import settle
from trials.entry import inspections
from trials.models import Inspection, Reading, Result, SampleMachine, State

MANUFACTURERS = 200
# The first ones are drafts, for the benchmarks to write to. Of the rest, most are finished work.
DRAFTS = 100
STATES = [State.DRAFT, State.SUBMITTED, *[State.APPROVED] * 8]


class Province:
    def __init__(self) -> None:
        self.station = Station.objects.create(name="基准测试站")
        self.makers = [
            Manufacturer.objects.create(station=self.station, name=f"第{number}农业机械有限公司")
            for number in range(MANUFACTURERS)
        ]
        self.technician = self.person("technician", is_technician=True)
        self.record = example_record("rotary-tiller", "type") | {"manufacturer": self.makers[0].name}
        self.original = settle(inspections.create(self.technician, self.record))
        self.drafts: list[Inspection] = []

    def person(self, name: str, **roles: bool) -> User:
        return User.objects.create(station=self.station, username=name, name=name, **roles)

    @staticmethod
    def token(user: User) -> str:
        return ApiToken.issue(user, "benchmark")[1]

    def grow_to(self, count: int) -> None:
        """The copies' audit entries take up the room that real ones would, but their hashes are the original's."""
        copies = [self._copy(sequence) for sequence in range(Inspection.objects.count() + 1, count + 1)]
        self.drafts += [inspection for inspection in copies if inspection.sequence <= DRAFTS]
        chain, key = AuditChain.objects.get(key=self.original.chain_key), Inspection._meta.pk
        original, *ids = (key.get_db_prep_value(each.pk, connection) for each in (self.original, *copies))
        with transaction.atomic(), connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                # Checking every copied row's foreign keys would take most of the time.
                cursor.execute("SET LOCAL session_replication_role = replica")
            Inspection.objects.bulk_create(copies, batch_size=500)
            Report.objects.bulk_create((_report(each) for each in copies if each.state == State.APPROVED), 500)
            AuditChain.objects.bulk_create(
                AuditChain(key=each.chain_key, station=self.station, length=chain.length, head=chain.head)
                for each in copies
            )
            for model in (SampleMachine, Reading, Result):
                _copy_rows(cursor, model, "inspection_id", original, ids)
            _copy_rows(cursor, AuditEntry, "chain_id", chain.key, [each.chain_key for each in copies])
        if connection.vendor == "postgresql":
            # What a server does by itself over the years in which so much arrives.
            with connection.cursor() as cursor:
                cursor.execute("VACUUM ANALYZE")
                cursor.execute("CHECKPOINT")

    def _copy(self, sequence: int) -> Inspection:
        made = copy.copy(self.original)
        made.pk, made.sequence, made.manufacturer = uuid.uuid4(), sequence, self.makers[sequence % MANUFACTURERS]
        made.model, made.serials = f"1GKN-{100 + 20 * (sequence % 10)}", f"A{sequence:06d} B{sequence:06d}"
        made.search_text = spelling.searchable(made.model, *made.serials.split())
        made.state = State.DRAFT if sequence <= DRAFTS else STATES[sequence // 10 % len(STATES)]
        return made


def _report(inspection: Inspection) -> Report:
    """The row that lists and searches read, with no snapshot and no files. Its year is past, and so out of the way."""
    number, maker = f"2020-{inspection.sequence:05d}", str(inspection.manufacturer)
    return Report(
        **{name: getattr(inspection, name) for name in ("station", "manufacturer", "kind", "model", "serials")},
        inspection=inspection,
        year=2020,
        serial=inspection.sequence,
        number=number,
        issued_at=inspection.created_at,
        issued_on=inspection.created_at.date(),
        verdict=inspection.verdict,
        maker=maker,
        search_number=spelling.searchable(number),
        search_text=spelling.searchable(inspection.model, maker, *inspection.serials.split()),
    )


def _copy_rows(cursor: Any, model: type[Model], owner: str, original: Any, owners: list[Any]) -> None:
    quote, table = connection.ops.quote_name, model._meta.db_table
    columns = ", ".join(quote(f.column) for f in model._meta.concrete_fields if f.column not in ("id", owner))
    cursor.execute(
        f"CREATE TEMPORARY TABLE original AS SELECT * FROM {table} WHERE {owner} = %s ORDER BY 1", [original]
    )
    cursor.executemany(
        f"INSERT INTO {table} ({owner}, {columns}) SELECT %s, {columns} FROM original", [[each] for each in owners]
    )
    cursor.execute("DROP TABLE original")
