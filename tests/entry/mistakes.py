"""Seeded mistakes of a technician, made in a synthetic record."""

from decimal import Decimal

from standards.engine.pack.loading import builtin_pack
from stations import units
from tests.support import inspections
from tests.support.instruments import add_instrument

PERIOD = {"sampled_on": "2026-09-01", "started_on": "2026-09-02", "ended_on": "2026-12-01"}
DAYS = ["2026-08-01", "2026-09-10", "2026-09-10", "2026-10-20", "2026-12-10", "2062-01-01", "1926-01-01"]
CODES = ["FINE", "FINE", "COARSE", "SHORT", "LAPSED", "RETIRED", "RULE", "nowhere", "SHORT, COARSE", "ｒｕｌｅ、FINE"]


def stock_register(people):
    """Instruments that measure everything, each with one fault or none."""

    def scales(**scale):
        return [{"unit": name, **scale} for name, unit in units.UNITS.items() if unit.factor == 1]

    def certificate(first, last):
        return {"number": first, "issuer": "计量所", "calibrated_on": first, "valid_until": last}

    valid = [certificate("2026-01-01", "2026-09-15"), certificate("2026-09-16", "2036-01-01")]
    fine = scales(low="-100", high="100000000", accuracy="0.000000001")
    for code, own, certificates in [
        ("FINE", fine, valid),
        ("COARSE", scales(high="5000", accuracy="8", accuracy_of="full_scale"), valid),
        ("SHORT", scales(low="0.1", high="40", accuracy="0.5", accuracy_of="reading"), valid),
        ("LAPSED", fine, [certificate("2026-01-01", "2026-09-30")]),
        ("RETIRED", fine, valid),
        ("RULE", [{"unit": "mm", "low": "0", "high": "600", "accuracy": "0.5"}], valid),
    ]:
        instrument = add_instrument(people, code, own[:1], certificates)
        instrument.ranges = [{"low": "", "accuracy_of": "unit"} | scale for scale in own]
        instrument.retired_on = "2026-09-30" if code == "RETIRED" else None
        instrument.save()


def heads_of(pack, owner):
    singles = [f"@{name}" for name in ("site", "measures", "checks") if owner.get(name)]
    tables = (
        f"{name}/{row.get('condition', 1)}" if pack.sheets[name].per_condition else name
        for name, rows in owner.get("sheets", {}).items()
        for row in rows
    )
    return [*singles, *dict.fromkeys(tables)]


def careful_record(standard, kind):
    record = inspections.record_of(standard, kind, details={})
    for owner in [record, *record["samples"]]:
        head = {"date": "2026-09-10", "instruments": "FINE"}
        owner["details"] = {"about": {row: dict(head) for row in heads_of(builtin_pack(standard), owner)}}
    record["details"] |= {
        "client_address": "测试市示例路 1 号",
        "sampled_on": "2026-04-28",
        "received_on": "2026-04-30",
    }
    return record


def mistaken_record(standard, kind, chance):
    record, pack = careful_record(standard, kind), builtin_pack(standard)
    rate = chance.choice([0.05, 0.15, 0.4])

    def happens():
        return chance.random() < rate

    def spoil(values, fields):
        for name, field in fields.items():
            if name in values and not field.required and happens():
                del values[name]
            elif field.numeric and not field.choices and (name in values or not field.required) and happens():
                number = Decimal(str(values.get(name, 3))) * chance.choice([Decimal("0.25"), 1, 4])
                number = max(int(number), 1) if field.type == "whole" else number
                values[name] = chance.choice(["", "", ">", "<"] if field.takes_bounds and number else [""]) + str(
                    number
                )

    period = {name: chance.choice(DAYS) if happens() else day for name, day in PERIOD.items()}
    period["started_on"], period["ended_on"] = sorted([period["started_on"], period["ended_on"]])
    record["details"] |= {name: day for name, day in period.items() if chance.random() < 0.7}
    if happens():
        record["lot"] = chance.choice([{}, {"size": 3}, {"size": 3, "drawn_at": "dealer"}])
    if happens():
        record["product"]["model"] = "X-1"
    spoil(record.setdefault("site", {}), pack.site)
    for owner in [record, *record["samples"]]:
        for head in owner["details"]["about"].values():
            head |= {
                name: chance.choice([None, *some])
                for name, some in [("date", DAYS), ("instruments", CODES)]
                if happens()
            }
        for name, rows in list(owner.get("sheets", {}).items()):
            sheet = pack.sheets[name]
            if rows and happens():
                del rows[chance.choice([0, 1, len(rows) - 1]) :]
            tied = {
                *(column for part in sheet.parts for column in (part.part, part.whole)),
                *sum(sheet.alternatives, ()),
            }
            for row in rows[:2]:
                spoil(row, {key: field for key, field in sheet.without_tares.columns.items() if key not in tied})
    for sample in record["samples"]:
        spoil(sample.setdefault("measures", {}), pack.measures)
        sample["checks"] |= {key: chance.choice([None, False]) for key in pack.checks if happens() and happens()}
        sample["details"]["remarks"] = {key: "松动" for key in sample["checks"] if happens()}
        sample |= {"serial": "同一台 －1"} if happens() else {}
        sample["details"] |= {"made_on": chance.choice([*DAYS, "2020-01-01"])} if happens() else {}
        if kind == "type" and happens():
            failure = {"phase": chance.choice(["reliability", "performance"]), "severity": chance.choice([1, 2])}
            sample["sheets"]["failures"] = [failure | {"cause": "machine", "repair_min": 5, "at_hm2": 1}]
    return record
