"""Work done as the standard asks raises no alarm, from the first reading to the manufacturer's PDF."""

import uuid

import pytest

from standards.engine.calculating.record import parse_record
from standards.engine.pack.loading import builtin_pack, builtin_sources
from stations.operation import jobs
from tests.api.test_main_job import BASE, send
from tests.reports.support import text_of
from tests.support.inspections import record_of
from tests.support.people import api
from trials.entry.cells import ABOUT, CHECKS, Point, as_text
from trials.entry.records import cells_of_record
from trials.equipment import instrument_register

pytestmark = pytest.mark.any_database

FIELD_DAY = "2026-05-12"
DETAILS = {
    "client_address": "测试市示例路 1 号",
    "sampled_on": "2026-04-28",
    "received_on": "2026-04-30",
    "started_on": "2026-05-06",
    "ended_on": "2026-10-09",
}
MADE_ON = "2026-04-10"
CERTIFICATE = {"issuer": "计量所", "calibrated_on": "2026-03-02", "valid_until": "2027-03-01"}

# An ordinary station's instruments: name, unit, lower and upper end, accuracy, and what that is of.
INSTRUMENTS = {
    "RULE": ("钢直尺", "mm", "0", "500", "0.5", "unit"),
    "TAPE": ("钢卷尺", "m", "0", "5", "0.001", "unit"),
    "LASER": ("激光测距仪", "m", "0.05", "200", "0.002", "unit"),
    "CALIPER": ("游标卡尺", "mm", "0", "300", "0.02", "unit"),
    "COATING": ("涂层测厚仪", "μm", "0", "1250", "3", "reading"),
    "FINE": ("分析天平", "g", "0", "200", "0.0001", "unit"),
    "BALANCE": ("电子天平", "g", "0", "2000", "0.1", "unit"),
    "SCALE": ("台秤", "kg", "0", "300", "0.05", "unit"),
    "WATCH": ("电子秒表", "s", "0", "86400", "0.5", "unit"),
    "THERMO": ("数字温度计", "℃", "-50", "150", "0.5", "unit"),
    "WRENCH": ("扭矩扳手", "N·m", "5", "600", "3", "reading"),
    "TORQUE": ("扭矩传感器", "N·m", "0", "2000", "0.5", "full_scale"),
    "TACHO": ("转速表", "r/min", "10", "9999", "0.1", "reading"),
    "FORCE": ("拉力计", "kN", "0", "50", "1", "full_scale"),
    "HRC": ("洛氏硬度计", "HRC", "20", "70", "1.5", "unit"),
    "HB": ("布氏硬度计", "HB", "8", "650", "3", "reading"),
    "CONE": ("土壤坚实度仪", "MPa", "0", "5", "1", "full_scale"),
    "SOUND": ("声级计", "dB(A)", "30", "130", "0.7", "unit"),
}
NAMED_ON = {
    "RULE": "depth profile stubble water_depth radius tine_length",
    "TAPE": "width blockage",
    "COATING": "coating",
    "BALANCE": "soil_moisture vegetation_before vegetation_after blade_mass",
    "SCALE": "clods residue chop",
    "SCALE, BALANCE": "straw_yield",
    "CALIPER, BALANCE": "wear",
    "TAPE, CALIPER": "frame_flatness",
    "LASER, BALANCE": "missed",
    "LASER, WATCH": "travel",
    "LASER, WATCH, FORCE": "draft",
    "WATCH, SCALE": "shifts timed_shifts",
    "WATCH, THERMO": "starts",
    "THERMO": "oil_temperature bearing_temperature",
    "WRENCH": "bolt_torque",
    "TORQUE, TACHO": "pto",
    "HRC": "blade_hardness tine_hardness shovel_hardness core_hardness pin_hardness",
    "HB": "spline_hardness",
    "CONE": "soil_firmness",
    "RULE, LASER": "@site",
    "TAPE, CALIPER, COATING, FINE, SCALE, WRENCH, FORCE, HRC, SOUND": "@measures",
}
NAMED = {sheet: codes for codes, sheets in NAMED_ON.items() for sheet in sheets.split()}
READ_FROM_NO_INSTRUMENT = {"failures", "blade_life", "fastener_grades", "adhesion", "fatigue", "settings", CHECKS}

# What a careful technician notes beyond the least: by standard, product fields and measures.
FURTHER = {
    "rotary-tiller": ({"blade_count": 48}, {"thread_grade": 6, "gear_flank_hrc": 60, "holder_squareness_mm": "1.2"}),
    "spring-tooth-harrow": ({}, {"hardened_edge_mm": 24, "crumbler_hrc": 46}),
    "straw-chopper": ({}, {"lock_pressure_ratio": 4, "fold_count": 10}),
    "paddy-harrow": ({"blade_count": 24}, {"idle_min": 6, "running_in_min": 60, "journal_runout_grade": 7}),
    "digging-tiller": (
        {"most_control_force_n": 200, "least_coating_um": 40},
        {"control_force_n": 140, "coating_um": 55},
    ),
}
FURTHER_COLUMNS = {
    "oil_temperature": {"idle_min": 30},
    "bearing_temperature": {"idle_min": 30},
    "starts": {"air_c": 18},
}


@pytest.fixture
def register(people):
    for code, (name, *figures) in INSTRUMENTS.items():
        scale = dict(zip(("unit", "low", "high", "accuracy", "accuracy_of"), figures, strict=True))
        instrument = instrument_register.add_instrument(people.admin, {"code": code, "name": name, "scales": [scale]})
        instrument_register.add_certificate(people.admin, instrument.pk, {"number": f"C-{code}", **CERTIFICATE})


def careful_record(standard, kind):
    record, (product, measures) = record_of(standard, kind), FURTHER[standard]
    record["product"] |= product
    for sample in record["samples"]:
        sample["measures"] = sample.get("measures", {}) | measures
        for sheet, cells in FURTHER_COLUMNS.items():
            for row in sample["sheets"].get(sheet, ()):
                row |= cells
    return record


def set_up(record):
    """What is known of the inspection before any reading is taken."""
    samples = [{"serial": sample["serial"], "details": {"made_on": MADE_ON}} for sample in record["samples"]]
    return {**record, "details": DETAILS, "site": {}, "sheets": {}, "samples": samples}


def typed(record):
    """Each reading of the record, and the head of each sheet that it fills."""
    pack = builtin_pack(record["standard"])
    cells = cells_of_record(pack, parse_record(pack, record).data)
    for sample, name, row, _column in list(cells):
        sheet, head = pack.sheets.get(name), name
        if sheet and sheet.per_condition:
            head += f"/{1 if sheet.log else Point.of(row).condition}"
        about = {"date": FIELD_DAY, "measured_by": "测定人甲", "recorded_by": "记录人乙"}
        if name not in READ_FROM_NO_INSTRUMENT:
            about["instruments"] = NAMED[name]
        cells |= {(sample, ABOUT, head, column): text for column, text in about.items()}
    return [
        {"sample": sample, "sheet": sheet, "row": row, "column": column, "value": as_text(value)}
        for (sample, sheet, row, column), value in cells.items()
    ]


def enter(client, address, cells):
    revision = client.get(f"{address}readings/").json()["revision"]
    for start in range(0, len(cells), 500):
        writes = [{**cell, "id": str(uuid.uuid4()), "base": revision} for cell in cells[start : start + 500]]
        answer = client.post(f"{address}readings/", {"writes": writes}).json()
        assert [outcome["outcome"] for outcome in answer["outcomes"]] == ["saved"] * len(writes)


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", builtin_sources())
def test_it_reaches_the_manufacturer_with_no_deviation(people, register, standard, kind):
    technician, supervisor, manufacturer = map(api, (people.technician, people.supervisor, people.manufacturer))
    record = careful_record(standard, kind)
    created = send(technician, set_up(record))
    address = f"{BASE}{created.json()['id']}/"
    enter(technician, address, typed(record))

    jobs.run_waiting()
    result = technician.get(f"{address}result/").json()
    assert (result["verdict"], result["deviations"], result["missing"]) == ("pass", [], [])
    assert result["instruments"]
    revision = {"revision": result["revision"]}
    assert technician.post(f"{address}submit/", revision).json()["state"] == "submitted"
    assert supervisor.post(f"{address}approve/", {**revision, "deviations": []}).json()["state"] == "approved"

    jobs.run_waiting()
    report = manufacturer.get(f"{address}report.pdf")
    assert report.status_code == 200
    text = text_of(report.getvalue())
    assert all(sample["serial"] in text for sample in record["samples"])
    assert all(instrument["name"] in text for instrument in result["instruments"])
