"""A synthetic instrument with its certificate."""

from trials.equipment import instrument_register

RULE = {"unit": "mm", "low": "0", "high": "600", "accuracy": "0.5"}
CERTIFICATE = {"number": "C-1", "issuer": "计量所", "calibrated_on": "2025-01-01", "valid_until": "2025-12-31"}


def add_instrument(people, code="CD-01", scales=(RULE,), certificates=(CERTIFICATE,)):
    instrument = instrument_register.add_instrument(
        people.admin, {"code": code, "name": "深度尺", "scales": list(scales)}
    )
    for certificate in certificates:
        instrument_register.add_certificate(people.admin, instrument.pk, certificate)
    return instrument
