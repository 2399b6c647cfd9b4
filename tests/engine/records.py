"""Building records for the engine's tests, and reading their results."""

import datetime as dt
from decimal import Decimal
from math import ceil
from pathlib import Path

import pytest

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.engine.problems import RecordError

STANDARDS = list(builtin_sources())
DOCS = Path(__file__).parents[2] / "docs"
ROLLER = (DOCS / "examples" / "field-roller.yaml").read_text(encoding="utf-8")


def record(standard, kind="type", *, product=None, site=None, sheets=None, **top):
    """The synthetic example, which passes with no deviation, with some of its parts replaced."""
    data = example_record(standard, kind) | top
    for key, changes in (("product", product), ("site", site), ("sheets", sheets)):
        data[key] = data.get(key, {}) | (changes or {})
    return data


def change(data, sample=1, *, measures=None, checks=None, **sheets):
    """Replace sheets, measures and checks of one machine. None removes one."""
    machine = data["samples"][sample - 1]
    for key, changes in (("sheets", sheets), ("measures", measures), ("checks", checks)):
        machine[key] = machine.get(key, {}) | (changes or {})
    return data


def rows(columns, *lines, **common):
    """`rows("a b", "1 2", "3 -")` is two rows, of which the second has no b."""
    names = columns.split()
    cells = (zip(names, str(line).split(), strict=True) for line in lines)
    return [{name: cell for name, cell in line if cell != "-"} | common for line in cells]


def failure(severity=3, **cells):
    return {"phase": "reliability", "cause": "machine", "severity": severity, "repair_min": 0, "at_hm2": 1} | cells


def run(data, hours, *failures, area=1):
    """Give each machine its hours in days of 16, all of its area on the first, and its list of failures."""
    for number, worked in enumerate(hours, 1):
        shifts = [
            {
                "date": str(dt.date(2026, 5, 1) + dt.timedelta(days=day)),
                "work_min": 60 * min(16, Decimal(worked) - 16 * day),
                "area_hm2": 0 if day else area,
            }
            for day in range(ceil(Decimal(worked) / 16))
        ]
        change(data, number, shifts=shifts, failures=failures[number - 1] if failures else [])
    return data


def parsed(data):
    pack = builtin_pack(data["standard"])
    return pack, parse_record(pack, data)


def judge(data, pack=None):
    pack = pack or builtin_pack(data["standard"])
    return evaluate(pack, parse_record(pack, data))


def entry(result, name, sample=1, condition=None):
    """A value's entry; a joint one is found whatever the sample, and the condition may be left out if it is 1."""
    found = [
        value
        for value in result["values"]
        if (value["name"], value.get("sample", sample), value.get("condition", 1)) == (name, sample, condition or 1)
    ]
    assert len(found) <= 1
    return found[0] if found else None


def value(result, name, sample=1, condition=None):
    found = entry(result, name, sample, condition)
    return found and Decimal(found["value"])


def near(number):
    return pytest.approx(Decimal(number), rel=Decimal("1e-12"))


def deviations(result):
    return {(deviation["code"], deviation["subject"]) for deviation in result["deviations"]}


def problems(data):
    """What a refused record is told, by place."""
    with pytest.raises(RecordError) as refused:
        parsed(data)
    return {problem.place: problem.message.en for problem in refused.value.problems}


def held_at_its_ends(standard, kind, name, low, high, product=None):
    """The results with a measure on each end of its limit, and then one step past each. None is an open end."""
    step = 1 if builtin_pack(standard).measures[name].type == "whole" else Decimal("0.01")
    ends = [(Decimal(end), sign) for end, sign in ((low, -1), (high, 1)) if end is not None]

    def result(figure):
        return judge(change(record(standard, kind, product=product), measures={name: figure}))

    return [(result(end), result(end + sign * step)) for end, sign in ends]
