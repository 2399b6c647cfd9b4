"""The device's figures, limits, outcomes, verdict and deviations are the engine's. The seeds are fixed."""

import random

import pytest

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.numbers import exactjson
from standards.engine.pack.formula import parse
from standards.engine.pack.loading import builtin_pack, load_pack
from standards.engine.pack.row_forms import ROW_FORMS
from standards.engine.pack.vocabulary import FUNCTIONS
from tests.engine.records import ROLLER, STANDARDS
from tests.engine.roller import roller_record
from tests.entry.judging.inventing import invented_pack, invented_record
from tests.entry.judging.mutating import mutated
from tests.releases import stored
from tests.releases.test_judging_by_old_packs import PACKS

pytestmark = pytest.mark.browser


def outcomes_in(results):
    found = [each for result in results for entries in result["criteria"].values() for each in entries]
    return {(each["outcome"], each["near"]) for criterion in found for each in criterion["results"]}


def test_the_device_has_every_function_of_the_vocabulary(device):
    modules = ["engine/vocabulary", "engine/further/install"]
    assert set(device.run(modules, "({ FUNCTIONS }) => Object.keys(FUNCTIONS)")) == set(FUNCTIONS)


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_examples(device, standard):
    results = device.agrees(builtin_pack(standard), [example_record(standard, kind) for kind in ("type", "factory")])
    assert [result["verdict"] for result in results] == ["pass", "pass"]


def test_the_authoring_guides_standard(device):
    assert device.agrees(load_pack(ROLLER, "roller.yaml"), [roller_record()])


@pytest.mark.parametrize(("release", "standard", "source"), PACKS)
def test_the_packs_and_records_of_earlier_releases(device, release, standard, source):
    examples = [example for example in stored.answers(release)["examples"] if example["standard"] == standard]
    results = device.agrees(load_pack(source, standard), [exactjson.loads(e["record"].encode()) for e in examples])
    assert {result["verdict"] for result in results} == {"pass", "fail", "incomplete"}


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_conformance_records(device, shared, standard):
    cases = map(exactjson.loads, (shared / "conformance" / "cases.jsonl").read_bytes().splitlines())
    records = [case["record"] for case in cases if case["record"]["standard"] == standard]
    assert device.agrees(builtin_pack(standard), records)


@pytest.mark.parametrize("standard", STANDARDS)
def test_records_spoiled_at_random(device, standard):
    pack, chance = builtin_pack(standard), random.Random(standard)
    sound = [parse_record(pack, example_record(standard, kind)).data for kind in ("type",) * 3 + ("factory",)]
    results = device.agrees(pack, [mutated(pack, data, chance) for data in sound * 10])
    assert {result["verdict"] for result in results} == {"pass", "fail", "incomplete"}
    assert outcomes_in(results) >= {("pass", False), ("fail", False), ("pending", False)}


def test_formulas_made_up_at_random(device):
    chance, used, results = random.Random(5668), set(), []
    for _ in range(25):
        pack = invented_pack(chance)
        used |= {node.text for value in pack.values.values() for f in value.formulas for node in parse(f).walk()}
        results += device.agrees(pack, [invented_record(chance) for _ in range(6)])
    assert used >= {*FUNCTIONS, *ROW_FORMS, "conforms", "pi", "machines", "by_side.x", "by_size.x"}
    assert outcomes_in(results) >= {(outcome, near) for outcome in ("pass", "fail") for near in (True, False)}
    assert any("range" in value for result in results for value in result["values"])
