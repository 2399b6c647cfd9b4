"""The device follows a pack's own kinds of inspection as the engine does."""

import random

import pytest

from frontend.entry import rules
from standards.engine.judging.needs import needs
from standards.engine.pack.loading import load_pack
from tests.entry.judging.comparing import stored
from tests.entry.judging.mutating import mutated
from tests.support.kinds import APPRAISAL, SIEVE, harrow, harrow_record, sieve_record

pytestmark = pytest.mark.browser
KINDS = ["type", "factory", APPRAISAL, "spot_check", "repair"]


@pytest.mark.parametrize("kind", KINDS)
def test_records_spoiled_at_random(device, kind):
    chance = random.Random(kind)
    records = [harrow_record(kind), *(mutated(harrow(), harrow_record(kind), chance) for _ in range(10))]
    assert len({result["verdict"] for result in device.agrees(harrow(), records)}) > 1


def test_a_standard_with_no_plan(device):
    records = [sieve_record(guard=True), sieve_record(guard=False), sieve_record()]
    results = device.agrees(load_pack(SIEVE, "sieve.yaml"), records)
    assert [result["verdict"] for result in results] == ["pass", "fail", "incomplete"]


@pytest.mark.parametrize("kind", KINDS)
def test_an_inspection_begun_offline_is_asked_for_the_same_readings(device, kind):
    product, parts = harrow_record(kind)["product"], ["sheets", "measures", "site", "checks"]
    function = """({ Inspection, needs }, rules, record, parts) => {
        const wanted = needs(new Inspection(rules, record).product, record.kind);
        return parts.map((part) => Object.fromEntries(wanted[part]));
    }"""
    record = {"kind": kind, "product": stored(product), "samples": []}
    found = device.run(["engine/inspection", "starting/needs"], function, rules.of(harrow()), record, parts)
    assert found == [getattr(needs(harrow(), kind, product), part) for part in parts]
