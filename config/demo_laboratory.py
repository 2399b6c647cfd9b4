"""The demo's invented instruments, and its correspondence with a manufacturer."""

import copy
import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from string import ascii_uppercase
from typing import Any

from standards.engine.calculating.record import parse_record
from standards.engine.pack.fields import Field
from standards.engine.pack.loading import builtin_pack
from stations import units
from stations.models import User
from trials.clients import makers, portal
from trials.equipment import instrument_register
from trials.equipment.uses import uses
from trials.models import Inspection, State

# Code, name, unit, lower and upper end, accuracy, and what that is of. Of two for one quantity, the finer is first.
INSTRUMENTS = [
    ("CD-01", "数显深度尺", "mm", "0", "600", "0.01", "unit"),
    ("CD-02", "激光测距仪", "m", "0.05", "300", "0.0015", "unit"),
    ("ZL-01", "分析天平", "g", "0", "220", "0.0002", "unit"),
    ("ZL-02", "电子天平", "g", "0", "30000", "0.1", "unit"),
    ("ZL-03", "电子地磅", "kg", "0", "5000", "0.5", "reading"),
    ("SJ-01", "电子计时器", "s", "0", "", "0.1", "unit"),
    ("WD-01", "数字温度计", "℃", "-50", "300", "0.5", "unit"),
    ("ZS-01", "光电转速表", "r/min", "1", "9999", "0.1", "reading"),
    ("NJ-01", "数显扭矩扳手", "N·m", "2", "1000", "1", "reading"),
    ("NJ-02", "扭矩传感器", "N·m", "0", "5000", "0.5", "reading"),
    ("LI-01", "拉力传感器", "kN", "0", "100", "0.5", "full_scale"),
    ("YD-01", "洛氏硬度计", "HRC", "20", "70", "1", "unit"),
    ("YD-02", "布氏硬度计", "HB", "8", "650", "2", "reading"),
    ("JS-01", "土壤坚实度仪", "MPa", "0", "10", "1", "reading"),
    ("SY-01", "声级计", "dB(A)", "30", "130", "0.7", "unit"),
]
SCALES = {code: units.Scale(*scale) for code, _name, *scale in INSTRUMENTS}
# The synthetic records are dated in this year.
FIRST_CALIBRATION = dt.date(2026, 3, 2)
TEST_DAY = "2026-05-18"
YEAR = dt.timedelta(days=365)


def add_instruments(people: Mapping[str, User]) -> None:
    """Each in calibration from before the synthetic tests until now, and one more that is about to fall due."""
    admin = people["admin"]
    today = admin.station.today()
    yearly = [FIRST_CALIBRATION + years * YEAR for years in range((today - FIRST_CALIBRATION) // YEAR + 1)]
    for code, name, *_scale in INSTRUMENTS:
        _add(admin, code, name, SCALES[code], yearly)
    _add(admin, "CD-03", "钢卷尺", units.Scale("m", "0", "50", "0.005", "unit"), [today - dt.timedelta(days=350)])


def _add(admin: User, code: str, name: str, scale: units.Scale, calibrations: Sequence[dt.date]) -> None:
    details = {"code": code, "name": name, "specification": f"DEMO-{code[:2]}", "maker": "演示仪器厂"}
    instrument = instrument_register.add_instrument(admin, {**details, "scales": [vars(scale)]})
    for day in calibrations:
        certificate = {
            "number": f"DEMO-{day.year}-{code}",
            "issuer": "演示计量测试所",
            "calibrated_on": day,
            "valid_until": day + YEAR - dt.timedelta(days=1),
            "uncertainty": Decimal(scale.accuracy) / 2,
            "uncertainty_unit": scale.unit if scale.accuracy_of == units.AccuracyOf.UNIT else units.PERCENT,
        }
        instrument_register.add_certificate(admin, instrument.pk, certificate)


def with_instruments(record: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of a synthetic record with its form heads filled in, naming instruments that suit its readings."""
    pack = builtin_pack(record["standard"])
    filled = copy.deepcopy(dict(record))
    for use in uses(pack, parse_record(pack, filled).data):
        codes = {code for field, readings in use.readings if (code := _suited(field, readings))}
        head = {"measured_by": "演示检验员", "recorded_by": "演示记录员"}
        head |= {"instruments": ", ".join(sorted(codes))} if codes else {}
        head |= {"date": use.days[0][0].isoformat() if use.days else TEST_DAY}
        owner = filled["samples"][use.sample - 1] if use.sample else filled
        owner.setdefault("details", {}).setdefault("about", {})[use.head] = head
    return filled


def _suited(field: Field, readings: Sequence[Decimal | int]) -> str | None:
    for code, scale in SCALES.items():
        if units.comparable(scale.unit, field.unit) and all(
            scale.reaches(units.in_base(Decimal(reading), field.unit)) for reading in readings if reading
        ):
            return code
    return None


def add_portal(people: Mapping[str, User]) -> None:
    """A request that waits, a model that falls due, and an objection to a completed inspection."""
    maker = people["manufacturer"]
    completed = Inspection.objects.visible_to(maker).filter(state=State.APPROVED).earliest("sequence")
    model = {"standard": completed.edition.key, "designation": completed.model.rstrip(ascii_uppercase) + "B"}
    years = completed.pack.type_interval_years or maker.station.type_interval_years
    passed_on = maker.station.today() - years * YEAR + dt.timedelta(days=45)
    assert maker.manufacturer_id is not None
    makers.add_model(people["admin"], maker.manufacturer_id, {**model, "earlier_pass_on": passed_on})
    message = "演示：该型号的型式检验即将到期，成品库现有 24 台，请安排抽样。"
    portal.ask(maker, {"standard": model["standard"], "model": model["designation"], "message": message})
    portal.raise_objection(maker, completed.pk, "演示：报告中的试验地点与实际不符，请核实。")
