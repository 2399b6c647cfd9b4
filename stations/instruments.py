"""Looking up a station's instruments. They are changed in trials.equipment, since results depend on them."""

import datetime as dt
import re
import unicodedata
from typing import Any

from django.db import models
from django.db.models import Max, Q, QuerySet
from django.utils.translation import pgettext_lazy

from stations.models import Instrument, User

DUE_SOON = dt.timedelta(days=30)
_SEPARATORS = re.compile(r"[,;、\s]+")


class Standing(models.TextChoices):
    VALID = "valid", pgettext_lazy("calibration", "In calibration")
    DUE = "due", pgettext_lazy("calibration", "Due soon")
    EXPIRED = "expired", pgettext_lazy("calibration", "Expired")
    UNCALIBRATED = "uncalibrated", pgettext_lazy("calibration", "No certificate")
    RETIRED = "retired", pgettext_lazy("calibration", "Retired")


def codes_in(text: str) -> list[str]:
    """The codes that a form head names. Case and full-width characters make no difference."""
    return list(dict.fromkeys(filter(None, _SEPARATORS.split(unicodedata.normalize("NFKC", text).upper()))))


def standing(instrument: Instrument, today: dt.date) -> Standing:
    if instrument.retired_on:
        return Standing.RETIRED
    if (until := instrument.valid_until) is None:
        return Standing.UNCALIBRATED
    return Standing.EXPIRED if until < today else Standing.DUE if until <= today + DUE_SOON else Standing.VALID


def listed(user: User) -> QuerySet[Instrument]:
    return Instrument.objects.visible_to(user).prefetch_related("calibrations")


def falling_due(rows: QuerySet[Instrument], today: dt.date) -> QuerySet[Instrument]:
    """Those in use that need calibrating within a month, the most urgent first."""
    last = Max("calibrations__valid_until", filter=Q(calibrations__cancelled_reason=""))
    due = rows.filter(retired_on=None).annotate(last=last).filter(Q(last=None) | Q(last__lte=today + DUE_SOON))
    return due.order_by(models.F("last").asc(nulls_first=True), "code")


def choices(station_id: int) -> list[dict[str, Any]]:
    """What a sheet may name, ready for JSON."""
    in_use = Instrument.objects.filter(station=station_id, retired_on=None).prefetch_related("calibrations")
    return [
        {
            "code": instrument.code,
            "name": instrument.name,
            "quantities": instrument.quantities,
            "range": instrument.range_text,
            "valid_until": instrument.valid_until and instrument.valid_until.isoformat(),
        }
        for instrument in in_use
    ]
