"""A small complete record whose torque sheet names an instrument."""

from tests.support.inspections import record_of
from tests.support.instruments import CERTIFICATE, add_instrument

WRENCH = {"unit": "N·m", "low": "0", "high": "1000", "accuracy": "1"}


def add_wrench(people, code="NJ-01", certificates=(CERTIFICATE,)):
    return add_instrument(people, code, [WRENCH], certificates)


def torqued(day="2025-05-18", code="NJ-01", **changes):
    record = record_of(kind="factory", **changes)
    head = {"instruments": code} | ({"date": day} if day else {})
    record["samples"][0]["details"] = {"about": {"bolt_torque": head}}
    return record
