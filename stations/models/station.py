import datetime as dt
import uuid
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from stations.printable import validate_printable


@cache
def time_zones() -> list[str]:
    return sorted(name for name in available_timezones() if "/" in name or name == "UTC")


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("This is not the name of a time zone, such as Asia/Shanghai."))


class Station(models.Model):
    name = models.CharField(_("station name"), max_length=120, validators=[validate_printable])
    name_en = models.CharField(_("name in English"), max_length=200, blank=True, validators=[validate_printable])
    address = models.CharField(_("address"), max_length=200, blank=True, validators=[validate_printable])
    address_en = models.CharField(_("address in English"), max_length=300, blank=True, validators=[validate_printable])
    phone = models.CharField(_("telephone"), max_length=40, blank=True, validators=[validate_printable])
    time_zone = models.CharField(
        _("time zone"), max_length=64, default="Asia/Shanghai", validators=[validate_time_zone]
    )
    signatures = models.PositiveSmallIntegerField(
        _("signatures on a report"),
        default=2,
        choices=[(2, _("Two: tested, approved")), (3, _("Three: tested, reviewed, approved"))],
    )
    type_interval_years = models.PositiveSmallIntegerField(
        _("years between type inspections"),
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(10)],
        help_text=_("Used where the standard names no interval."),
    )
    is_demo = models.BooleanField(default=False, editable=False)
    # Each restore changes both. They are here since every request has its station at hand.
    database_id = models.UUIDField(default=uuid.uuid4, editable=False)
    restored_at = models.DateTimeField(null=True, editable=False)

    def __str__(self) -> str:
        return self.name

    @property
    def local_name(self) -> str:
        """In the language of the page or document, if the station has given a name in it."""
        return (get_language() == "en" and self.name_en) or self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def date_of(self, moment: dt.datetime) -> dt.date:
        return moment.astimezone(self.zone).date()

    def today(self) -> dt.date:
        return self.date_of(timezone.now())
