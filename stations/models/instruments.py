import datetime as dt
from functools import cached_property

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from stations.access import Scoped
from stations.units import PERCENT, UNITS, Scale, comparable


class Instrument(Scoped):
    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="instruments", db_index=False)
    # What sheets name it by. It never changes once one has.
    code = models.CharField(_("instrument code"), max_length=40)
    name = models.CharField(_("instrument name"), max_length=80)
    specification = models.CharField(_("model and specification"), max_length=80, blank=True)
    maker = models.CharField(pgettext_lazy("instrument", "made by"), max_length=120, blank=True)
    serial = models.CharField(pgettext_lazy("instrument", "serial number"), max_length=80, blank=True)
    # The fields of each stations.units.Scale.
    ranges = models.JSONField(default=list)
    # The last day on which it could be used.
    retired_on = models.DateField(_("last day of use"), null=True)

    class Meta:
        ordering = ["code"]
        constraints = [models.UniqueConstraint(fields=["station", "code"], name="one_instrument_of_a_code")]

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    @property
    def scales(self) -> list[Scale]:
        return [Scale(**fields) for fields in self.ranges]

    @property
    def quantities(self) -> list[str]:
        return list(dict.fromkeys(scale.quantity for scale in self.scales))

    @property
    def uncertainty_units(self) -> list[str]:
        own = [unit for scale in self.scales for unit in (scale.unit, *UNITS) if comparable(unit, scale.unit)]
        return list(dict.fromkeys([*own, PERCENT]))

    @property
    def range_text(self) -> str:
        return "; ".join(scale.range_text for scale in self.scales)

    @property
    def accuracy_text(self) -> str:
        return "; ".join(scale.accuracy_text for scale in self.scales)

    @cached_property
    def certificates(self) -> list["Calibration"]:
        """Those that count, newest first."""
        return [calibration for calibration in self.calibrations.all() if not calibration.cancelled_reason]

    @property
    def valid_until(self) -> dt.date | None:
        return max((certificate.valid_until for certificate in self.certificates), default=None)

    def certificate_on(self, day: dt.date) -> "Calibration | None":
        return next((c for c in self.certificates if c.calibrated_on <= day <= c.valid_until), None)


class Calibration(Scoped):
    """A calibration certificate. One entered by mistake is cancelled, never changed or deleted."""

    station_path = "instrument__station"

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="calibrations")
    number = models.CharField(pgettext_lazy("calibration", "certificate number"), max_length=80)
    issuer = models.CharField(_("calibrated by"), max_length=120)
    calibrated_on = models.DateField(_("calibrated on"))
    valid_until = models.DateField(_("valid until"))
    # Decimal text, in `uncertainty_unit`; "%" is a share of the reading, unless the instrument itself reads in %.
    uncertainty = models.CharField(_("expanded uncertainty"), max_length=80, blank=True)
    uncertainty_unit = models.CharField(_("unit of the uncertainty"), max_length=20, blank=True)
    coverage_factor = models.CharField(_("coverage factor k"), max_length=80, blank=True)
    file_digest = models.CharField(max_length=64, blank=True)
    file_type = models.CharField(max_length=40, blank=True)
    cancelled_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["-calibrated_on", "-pk"]

    def __str__(self) -> str:
        return self.number

    @property
    def uncertainty_text(self) -> str:
        return self.uncertainty and f"U = {self.uncertainty} {self.uncertainty_unit} (k = {self.coverage_factor})"
