import pytest

from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack
from tests.support import inspections as make
from trials.equipment import instrument_fitness
from trials.judging import findings, particulars, results


def essence(result):
    of_the_station = {*instrument_fitness.CODES, particulars.MISSING, findings.NO_FINDING}
    deviations = [found for found in result["deviations"] if found["code"] not in of_the_station]
    return {
        **{key: result[key] for key in ("verdict", "stopped", "classes", "items")},
        "values": {(v["name"], v.get("sample"), v.get("condition")): v["value"] for v in result["values"]},
        "deviations": {(found["code"], found["subject"]) for found in deviations},
    }


@pytest.mark.any_database
def test_a_record_stored_as_cells_is_judged_as_it_is_from_a_file(people, shared):
    lines = (shared / "conformance" / "cases.jsonl").read_bytes().splitlines()
    assert lines
    for case in map(exactjson.loads, lines):
        pack = builtin_pack(case["record"]["standard"])
        stored = results.fresh(make.draft(people, case["record"]))
        assert stored["unfinished"] == [], case["name"]
        assert essence(stored) == essence(evaluate(pack, parse_record(pack, case["record"]))), case["name"]
