"""The facts that a device finds lacking or misdated, against those that the result does."""

import random

import pytest

from frontend.api.entry.endpoints import snapshot_of
from frontend.entry import layout
from stations.models import Manufacturer
from tests.entry.driving import run_with
from tests.support import inspections
from tests.support.people import COMPANY
from trials.judging import particulars, results

pytestmark = [pytest.mark.browser, pytest.mark.any_database]
DAYS = ["1926-05-01", "2026-05-01", "2026-05-02", "2026-05-03", "2062-05-01"]
CHOICES = {
    "category": ["commissioned", "supervision"],
    "client": [COMPANY, "某经销商"],
    "client_address": ["某地"],
    "sampled_at": ["成品库"],
    "subcontracted_items": ["A1"],
    "subcontractor": ["某中心"],
    "started_on": DAYS[1:3],
    "ended_on": DAYS[2:],
    **dict.fromkeys(["sampled_on", *particulars.ORDER], DAYS),
}
_FOUND = """async ({ Book, copyOf, findingsOf, opened }, { layout, snapshot }) =>
  findingsOf(new Book(copyOf(layout, snapshot), await opened)).flatMap(({ keys }) => keys)"""


def test_a_device_asks_for_the_same_facts_as_the_result(field, people, inspection):
    page, chance, seen = field.device(inspection), random.Random(1), set()
    Manufacturer.objects.create(station=people.station, name="有地址的企业", address="工业园")
    codes = (particulars.MISSING, particulars.MISDATED)
    for _case in range(16):
        record = inspections.blank_record("paddy-harrow", chance.choice(["type", "factory"]))
        record["manufacturer"] = chance.choice([None, COMPANY, "有地址的企业"])
        record["details"] = {name: chance.choice(some) for name, some in CHOICES.items() if chance.random() < 0.4}
        record["lot"] = chance.choice([None, {"drawn_at": "dealer"}])
        dated = {"details": {"about": {"@checks": {"date": chance.choice(DAYS)}}}}
        record["samples"][0] = chance.choice([{}, {"serial": "SYN-9"}, dated])
        made = inspections.draft(people, record)
        held = {"layout": layout.of(made, people.technician) | {"id": ""}, "snapshot": snapshot_of(made)}
        keys = run_with(page, ["book", "copies", "findings/all", "outbox"], _FOUND, held)
        expected = {f"{d['code']} {d['subject']}" for d in results.fresh(made)["deviations"] if d["code"] in codes}
        assert {key for key in keys if key.startswith(codes)} == expected, record
        seen |= expected
    assert len(seen) == len(particulars.LACKING) + len(particulars.ORDER)
