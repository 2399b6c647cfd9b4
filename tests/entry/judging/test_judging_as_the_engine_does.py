"""The device's figures, limits, outcomes, verdict and deviations are the engine's. The seeds are fixed."""

import random
from copy import deepcopy
from fractions import Fraction

import pytest

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.numbers import exactjson
from standards.engine.pack.formula import parse
from standards.engine.pack.loading import builtin_pack, load_pack
from standards.engine.pack.row_forms import ROW_FORMS
from standards.engine.pack.vocabulary import FUNCTIONS, call
from tests.engine.records import ROLLER, STANDARDS
from tests.engine.roller import roller_record
from tests.engine.seeder import seeder, seeder_record
from tests.entry.judging.inventing import invented_pack, invented_record
from tests.entry.judging.mutating import mutated
from tests.releases import stored
from tests.releases.test_judging_by_old_packs import PACKS

pytestmark = pytest.mark.browser


def outcomes_in(results):
    found = [each for result in results for entries in result["criteria"].values() for each in entries]
    return {(each["outcome"], each["near"]) for criterion in found for each in criterion["results"]}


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


def test_powers_and_logarithms_have_the_engines_bounds_to_the_last_bit(device):
    chance = random.Random(10)
    numbers = ["0", "1", "-1", "2", "-3", "0.5", "0.001", "100", "0.125", "-0.25", "1e70", "-400"]
    numbers += [f"{chance.randint(-9000, 9000)}e-{chance.randrange(5)}" for _ in range(12)]
    cases = [[name, x] for name in ("ln", "log10", "exp") for x in numbers]
    cases += [["power", x, y] for x in numbers for y in numbers]
    function = """({ call, fraction }, cases) => cases.map(([name, ...texts]) =>
        Object.values(call(name, texts.map(fraction)) ?? {}).map(String))"""

    def parts(found):
        return [] if found is None else found.as_integer_ratio() if type(found) is Fraction else (found.low, found.high)

    wanted = [list(map(str, parts(call(name, list(map(Fraction, texts)))))) for name, *texts in cases]
    assert device.run(["engine/vocabulary", "engine/numbers", "engine/further/install"], function, cases) == wanted


def test_the_seeder_whole_and_spoiled(device):
    pack, chance = seeder(), random.Random(19)
    sound = parse_record(pack, seeder_record()).data
    cases = [deepcopy(sound) for _ in range(20)]
    for data in cases[1:]:
        for name, column in (("seeds", "position_mm"), ("depth", "mm"), ("noise", "db")):
            row = chance.choice(data["samples"][0]["sheets"][name])
            row |= chance.choice(({column: f"{chance.choice('><')}{row[column]}"}, {"points_skipped": 2}, {column: 95}))
        data["product"] |= {"row_count": chance.randint(1, 3), "set_depth_mm": chance.randint(35, 45)}
    assert {result["verdict"] for result in device.agrees(pack, cases)} == {"pass", "fail", "incomplete"}


def test_the_device_has_every_function_of_the_vocabulary(device):
    modules = ["engine/vocabulary", "engine/further/install"]
    assert set(device.run(modules, "({ FUNCTIONS }) => Object.keys(FUNCTIONS)")) == set(FUNCTIONS)
