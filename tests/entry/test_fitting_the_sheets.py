"""The sheets that a device derives from an inspection's facts are those that the server would have sent."""

import json
import random
from decimal import Decimal
from itertools import pairwise

import pytest
from django.core.serializers.json import DjangoJSONEncoder
from django.utils import translation

from frontend.entry import layout
from standards.engine.pack.loading import builtin_sources
from tests.entry.driving import run_with
from tests.support import inspections
from trials.entry import inspections as services
from trials.models import Kind

pytestmark = pytest.mark.browser
VARIANTS = 4
PLAN = {"lot": 100, "level": "S-1", "aql": {"A": "6.5", "B": "40", "C": "65"}}
FIT = """({ fitted }, text) =>
  JSON.stringify(JSON.parse(text).map(([from, facts]) => fitted(from, facts)))"""


def other_product(pack, example, chance):
    """Any that the server takes: each choice made anew, each figure scaled, what is optional there or not."""
    product = {"model": chance.choice([example["model"], f"{example['model']}A", example["model"][:-1], "X-1"])}
    for name, field in pack.product.items():
        if name == "model" or not (field.required or chance.random() < 0.7):
            continue
        if field.choices or field.type == "flag":
            product[name] = chance.choice(list(field.choices or ("true", "false")))
        elif field.numeric:
            number = Decimal(example.get(name, 40)) * Decimal(chance.choice(["0.5", "1", "1.5", "3"]))
            product[name] = max(int(number), 1) if field.type == "whole" else number
        elif name in example:
            product[name] = example[name]
    return product


def layouts(people, standard, kind):
    """The blank, and then one inspection's as its setup changes."""
    record = inspections.blank_record(standard, kind)
    inspection = services.create(people.technician, record)
    pack, chance = inspection.pack, random.Random(f"{standard} {kind}")
    yield layout.blank(inspection.edition, kind, people.technician)
    yield layout.of(inspection, people.technician)
    for number in range(VARIANTS):
        changes = {
            "product": other_product(pack, record["product"], chance),
            "samples": [{"serial": f"{number}-{index}"} for index in range(len(record["samples"]))],
            "details": {"started_on": f"2026-05-0{number + 1}"},
            "judged_conditions": [2, 3] if number % 2 else None,
            "run_h": 30 * number if pack.run_h and number else None,
        }
        yield layout.of(services.change_setup(people.technician, inspection.pk, changes), people.technician)


def under_a_plan(people):
    record = inspections.blank_record()
    inspection = services.create(people.technician, {**record, "plan": PLAN, "samples": [{}, {}, {}]})
    yield layout.of(inspection, people.technician)
    product = other_product(inspection.pack, record["product"], random.Random(1))
    yield layout.of(services.change_setup(people.technician, inspection.pk, {"product": product}), people.technician)


def comparable(described):
    """Less what names the inspection. The device words its own warnings, so of those only the subjects."""
    doubted = sorted(one["subject"] for one in described["known"]["warnings"] if one["code"] == "product")
    return {key: described[key] for key in described.keys() - {"id", "tag", "number", "urls"}} | {"known": doubted}


def differences(found, wanted, place=""):
    if isinstance(found, list) and isinstance(wanted, list) and len(found) == len(wanted):
        found, wanted = dict(enumerate(found)), dict(enumerate(wanted))
    if isinstance(found, dict) and isinstance(wanted, dict):
        for key in found | wanted:
            yield from differences(found.get(key), wanted.get(key), f"{place}/{key}")
    elif found != wanted:
        yield place, found, wanted


def test_every_standard_and_kind_is_fitted_as_the_server_fits_it(field, people, inspection):
    page = field.device(inspection)
    with translation.override("en"):
        runs = [list(layouts(people, standard, kind)) for standard in builtin_sources() for kind in Kind.values]
        runs.append(list(under_a_plan(people)))
    assert any(machine["spared"] for machine in runs[-1][-1]["machines"])
    for run in json.loads(json.dumps(runs, cls=DjangoJSONEncoder)):
        # Each from the one before it, and the last also from the first.
        pairs = [*pairwise(run), (run[0], run[-1])]
        asked = json.dumps([[source, wanted["facts"]] for source, wanted in pairs])
        for found, (_source, wanted) in zip(
            json.loads(run_with(page, ["starting/fitting"], FIT, asked)), pairs, strict=True
        ):
            assert list(differences(comparable(found), comparable(wanted))) == [], wanted["facts"]
