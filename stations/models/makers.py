from django.db import models
from django.utils.translation import gettext_lazy as _

from stations.access import Scoped
from stations.printable import validate_printable


class Manufacturer(Scoped):
    manufacturer_path = "pk"

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="manufacturers")
    name = models.CharField(_("company name"), max_length=200, validators=[validate_printable])
    address = models.CharField(_("address"), max_length=200, blank=True, validators=[validate_printable])
    name_en = models.CharField(_("name in English"), max_length=200, blank=True, validators=[validate_printable])
    address_en = models.CharField(_("address in English"), max_length=300, blank=True, validators=[validate_printable])
    contact = models.CharField(_("contact person"), max_length=80, blank=True, validators=[validate_printable])
    phone = models.CharField(_("telephone"), max_length=40, blank=True, validators=[validate_printable])

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["station", "name"], name="one_manufacturer_of_a_name")]

    def __str__(self) -> str:
        return self.name


class MachineModel(Scoped):
    station_path = "manufacturer__station"
    manufacturer_path = "manufacturer"

    manufacturer = models.ForeignKey(Manufacturer, models.PROTECT, related_name="machine_models")
    standard = models.CharField(_("standard"), max_length=64)
    designation = models.CharField(_("model designation"), max_length=200, validators=[validate_printable])
    earlier_pass_on = models.DateField(
        _("passed an earlier type inspection on"),
        null=True,
        blank=True,
        help_text=_("Only for one that is not recorded here, such as one on paper or at another station."),
    )
    discontinued = models.BooleanField(_("no longer made, so no type inspection falls due"), default=False)

    class Meta:
        ordering = ["designation"]
        constraints = [
            models.UniqueConstraint(fields=["manufacturer", "standard", "designation"], name="one_model_of_a_name")
        ]

    def __str__(self) -> str:
        return self.designation
