"""The units that instruments measure in, and what one scale of an instrument can do. All of it is exact."""

from dataclasses import dataclass
from decimal import Context, Decimal
from functools import cached_property
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

# Wide enough that products of numbers of 30 digits are never rounded.
_EXACT = Context(prec=120)
PERCENT = "%"


class Quantity(models.TextChoices):
    LENGTH = "length", pgettext_lazy("quantity", "Length")
    MASS = "mass", pgettext_lazy("quantity", "Mass")
    TIME = "time", pgettext_lazy("quantity", "Time")
    TEMPERATURE = "temperature", pgettext_lazy("quantity", "Temperature")
    SPEED = "speed", pgettext_lazy("quantity", "Rotational speed")
    TORQUE = "torque", pgettext_lazy("quantity", "Torque")
    FORCE = "force", pgettext_lazy("quantity", "Force")
    HARDNESS = "hardness", pgettext_lazy("quantity", "Hardness")
    PRESSURE = "pressure", pgettext_lazy("quantity", "Pressure")
    NOISE = "noise", pgettext_lazy("quantity", "Noise")
    OTHER = "other", pgettext_lazy("quantity", "Other")


class AccuracyOf(models.TextChoices):
    UNIT = "unit", _("in its unit")
    READING = "reading", _("in percent of the reading")
    FULL_SCALE = "full_scale", _("in percent of full scale")


class Unit(NamedTuple):
    quantity: str
    # Units convert into each other if they have the same base. HRC and HB do not.
    base: str
    factor: Decimal


_FAMILIES: list[tuple[Quantity, dict[str, str]]] = [
    (Quantity.LENGTH, {"μm": "0.000001", "mm": "0.001", "cm": "0.01", "m": "1"}),
    (Quantity.MASS, {"mg": "0.001", "g": "1", "kg": "1000", "t": "1000000"}),
    (Quantity.TIME, {"s": "1", "min": "60", "h": "3600"}),
    (Quantity.TEMPERATURE, {"℃": "1"}),
    (Quantity.SPEED, {"r/min": "1"}),
    (Quantity.TORQUE, {"N·m": "1", "kN·m": "1000"}),
    (Quantity.FORCE, {"N": "1", "kN": "1000"}),
    (Quantity.HARDNESS, {"HRC": "1"}),
    (Quantity.HARDNESS, {"HB": "1"}),
    (Quantity.PRESSURE, {"kPa": "1", "MPa": "1000"}),
    (Quantity.NOISE, {"dB(A)": "1"}),
    (Quantity.OTHER, {"m²": "1", "hm²": "10000"}),
    (Quantity.OTHER, {"km/h": "1", "m/s": "3.6"}),
    (Quantity.OTHER, {"mL": "1", "L": "1000"}),
    *((Quantity.OTHER, {unit: "1"}) for unit in (PERCENT, "°", "kW", "g·mm")),
]
UNITS = {
    unit: Unit(quantity.value, next(iter(factors)), Decimal(factor))
    for quantity, factors in _FAMILIES
    for unit, factor in factors.items()
}


def comparable(one: str, other: str) -> bool:
    return one in UNITS and other in UNITS and UNITS[one].base == UNITS[other].base


def in_base(value: Decimal | str, unit: str) -> Decimal:
    return _EXACT.multiply(Decimal(value), UNITS[unit].factor)


def percent_of(percent: Decimal | str, value: Decimal) -> Decimal:
    return _EXACT.multiply(Decimal(percent), value.copy_abs()).scaleb(-2, _EXACT)


@dataclass(frozen=True)
class Scale:
    """One measuring range. Numbers are decimal text; an end is empty where there is none, as on a clock."""

    unit: str
    low: str
    high: str
    accuracy: str
    accuracy_of: str

    @property
    def quantity(self) -> str:
        return UNITS[self.unit].quantity

    @cached_property
    def _ends(self) -> tuple[Decimal, Decimal]:
        return in_base(self.low or "-Infinity", self.unit), in_base(self.high or "Infinity", self.unit)

    @property
    def span(self) -> Decimal | None:
        """Its full scale in base units, if it has an upper end. With no lower end it is counted from zero."""
        start = min(self._ends[0], Decimal(0)) if self.low else Decimal(0)
        return _EXACT.subtract(self._ends[1], start) if self.high else None

    def reaches(self, reading: Decimal) -> bool:
        """The reading is in base units."""
        return self._ends[0] <= reading <= self._ends[1]

    def error_at(self, reading: Decimal) -> Decimal:
        """The largest error at a reading, both in base units."""
        if self.accuracy_of == AccuracyOf.READING:
            return percent_of(self.accuracy, reading)
        if self.accuracy_of == AccuracyOf.FULL_SCALE:
            return percent_of(self.accuracy, self.span or Decimal(0))
        return in_base(self.accuracy, self.unit)

    @property
    def range_text(self) -> str:
        if self.low and self.high:
            return f"{self.low}～{self.high} {self.unit}"
        return f"≥ {self.low} {self.unit}" if self.low else f"≤ {self.high} {self.unit}" if self.high else self.unit

    @property
    def accuracy_text(self) -> str:
        return f"±{self.accuracy} " + {"reading": PERCENT, "full_scale": "% FS"}.get(self.accuracy_of, self.unit)
