"""The device judges declarations, tolerances and measured limits as the engine does. The seeds are fixed."""

import random

import pytest

from frontend.entry import rules
from standards.engine.judging.needs import needs
from tests.engine.comparing_machines import joint_item, pack_with, record_of

pytestmark = pytest.mark.browser

OF_THE_PRODUCT = ("200", "0", "working_width_cm", "mass_kg / 3", "air_c * 20", "working_width_cm / 7")
OF_A_MACHINE = (*OF_THE_PRODUCT, "weighed_kg / 3", "weighed_kg / 3", "-offset_c", "sqrt(weighed_kg) * 8")
TESTS = ("folding", "air_c > 5", "given(mass_kg)", "weighed_kg > 600", "folding and load < 3", "folds")
WORDS = (
    *("found_drive, equals: drive", "found_drive, equals: other", "folds, equals: folding", "folds, equals: true"),
    *("found_steel, equals: steel", "found_steel, equals: steel", "found_steel, equals: Q235-A"),
)
STEELS = ("Q235-A", "Ｑ２３５－Ａ", "q235 — a", "Q235-B", "Q235\u3000-A", "Q235\u200b-A")


def criterion(chance, names, formulas, tests):
    ends = chance.choice(("equals", "equals", "above", "min", "max", "below", "above max", "min below")).split()
    parts = [f"value: {chance.choice(names)}", *(f"{end}: {chance.choice(formulas)}" for end in ends)]
    if ends == ["equals"] and chance.random() < 0.8:
        parts.append("tolerance: " + chance.choice(("5%", "0.5", "10 / 3%", "working_width_cm / 40", formulas[-1])))
    return with_when(chance, ", ".join(parts), tests)


def with_when(chance, keys, tests):
    when = f", when: {chance.choice(tests)}" if chance.random() < 0.5 else ""
    return f"{{{keys}{when}, optional: {str(chance.random() < 0.1).lower()}}}"


def invented_pack(chance):
    formulas = (*OF_A_MACHINE, "depth_cm * 15", "9 if any(depth.cm > 14) else 7")
    tests = (*TESTS, "depth_cm > 13", "any(depth.cm > 14)")
    # A limit that is a bare name would have to be in the figure's unit.
    names = ("width_cm", "width_cm", "depth_cm")
    criteria = [criterion(chance, names, formulas, tests) for _ in range(5)] + ["{value: depth_cm, min: 0}"]
    criteria += [with_when(chance, f"value: {chance.choice(WORDS)}", tests) for _ in range(3)]
    criteria.append(with_when(chance, "check: lock", TESTS))
    joint = criterion(chance, ["mean_load"], ("3", "max(load)", "sum(weighed_kg) / 400"), ["sum(worked_h) > 22"])
    site = criterion(chance, ["air_c"], ("10", "offset_c", "load * 3"), TESTS)
    figure = criterion(chance, ["offset_c"], ("5", "load * 2", "weighed_kg / 100"), TESTS)
    return pack_with(", ".join(criteria), f"{joint_item(joint)}site_rules: [{site}]", figure)


def invented_record(chance):
    gaps, bounds = chance.choice((0, 0, 0.3)), chance.choice((0, 0, 0.3))

    def maybe(*cells):
        return None if chance.random() < gaps else chance.choice(cells)

    def reading(*numbers):
        return maybe(*(f"{chance.choice('><≥≤') if chance.random() < bounds else ''}{number}" for number in numbers))

    def machine():
        conditions = chance.choice(((), (1,), (1,), (1, 2)))
        lock = {} if chance.random() < gaps else {"lock": chance.random() < 0.8}
        return lock | {
            "width_cm": reading(200, 190, "210.01", "199.97", "28.571"),
            "weighed_kg": reading(600, "599.9", 700, 625),
            "offset_c": reading(-200, 5, "6.25", 10),
            "found_steel": maybe(*STEELS),
            "found_drive": maybe("gear", "chain", "other"),
            "folds": maybe(True, False),
            "hours_h": maybe(5, 10, 12, 12, 13),
            "depth": {number: [reading(12, "13.3", 15) or 14 for _ in range(3)] for number in conditions},
        }

    declared = {"mass_kg": maybe(600, None), "steel": maybe(*STEELS), "folding": chance.random() < 0.5}
    return record_of(machine(), machine(), {"air_c": reading(10, 5, -10)}, **declared)


def test_criteria_made_up_at_random(device):
    chance, results = random.Random(1919), []
    for _ in range(20):
        results += device.agrees(invented_pack(chance), [invented_record(chance) for _ in range(8)])
    found = [one for result in results for each in result["criteria"].values() for c in each for one in c["results"]]
    assert {one["outcome"] for one in found if "limit" in one} >= {"pass", "fail", "pending"}
    assert {one.get("why") for one in found} >= {"mayApply", "limitUnknown", "leftOpen", "spelling", "notDeclared"}


def test_the_device_asks_for_what_the_server_asks_for(device):
    function = """({ needs, Frame, packOf }, rules, product) => {
        const found = needs(new Frame(packOf(rules), product), "type");
        const limits = [...found.limits].map(([name, limit]) => [name, limit.beside()]);
        return [found.sheets, found.measures, found.site, found.checks, limits].map(Object.fromEntries);
    }"""
    chance = random.Random(19)
    for _ in range(12):
        pack = invented_pack(chance)
        product = {"model": "X", "working_width_cm": "200", "folding": chance.choice(("true", "false"))}
        wanted = needs(pack, "type", product)
        found = device.run(["starting/needs", "engine/frames", "engine/pack"], function, rules.of(pack), product)
        assert found == [wanted.sheets, wanted.measures, wanted.site, wanted.checks, wanted.limits]
