"""The demo's invented instruments, and the sheet heads that name them."""

import copy
import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from standards.engine.calculating.record import parse_record
from standards.engine.pack.fields import Field
from standards.engine.pack.loading import builtin_pack
from stations import units
from stations.models import User
from trials.equipment import instrument_register
from trials.equipment.uses import uses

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
