from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from django.db import models
from django.http import Http404
from django.utils.translation import gettext_lazy as _

from stations.access import Scoped, ScopedQuerySet
from stations.printable import validate_printable

if TYPE_CHECKING:
    from stations.models import User

M = TypeVar("M", bound="Mergeable")
UNMERGED = models.Q(merged_into=None)


class MergeableQuerySet(ScopedQuerySet[M]):
    def get_for(self, user: "User", **lookup: Any) -> M:
        """The id of a row that was merged away leads to the one that it went into."""
        try:
            return super().get_for(user, **lookup)
        except Http404:
            if lookup.keys() != {"pk"} or not str(lookup["pk"]).isdecimal():
                raise
            successors = self.model.with_merged.filter(**lookup).values_list("merged_into", flat=True)
            return super().get_for(user, pk=successors.first())


class UnmergedManager(models.Manager[M]):
    def get_queryset(self) -> MergeableQuerySet[M]:
        return MergeableQuerySet(self.model, using=self._db).filter(UNMERGED)

    def visible_to(self, user: "User") -> MergeableQuerySet[M]:
        return self.get_queryset().visible_to(user)

    def get_for(self, user: "User", **lookup: Any) -> M:
        return self.get_queryset().get_for(user, **lookup)


class Mergeable(Scoped):
    """A row that is merged away stays, out of sight, since its id and its name are still known outside."""

    # Always a row that is not merged away itself.
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, editable=False, related_name="+")

    objects: ClassVar[UnmergedManager[Self]] = UnmergedManager()  # type: ignore[assignment]
    with_merged: ClassVar[models.Manager[Self]] = models.Manager()

    class Meta:
        abstract = True


class Manufacturer(Mergeable):
    manufacturer_path = "pk"

    station = models.ForeignKey("stations.Station", models.PROTECT, related_name="manufacturers")
    name = models.CharField(_("company name"), max_length=200, validators=[validate_printable])
    address = models.CharField(_("address"), max_length=200, blank=True, validators=[validate_printable])
    name_en = models.CharField(_("name in English"), max_length=200, blank=True, validators=[validate_printable])
    address_en = models.CharField(_("address in English"), max_length=300, blank=True, validators=[validate_printable])
    contact = models.CharField(_("contact person"), max_length=80, blank=True, validators=[validate_printable])
    phone = models.CharField(_("telephone"), max_length=40, blank=True, validators=[validate_printable])
    # The inspection that added it by naming it, where a slip of the name would be found.
    first_named_in = models.UUIDField(null=True, editable=False)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(fields=["station", "name"], condition=UNMERGED, name="one_manufacturer_of_a_name")
        ]

    def __str__(self) -> str:
        return self.name


class MachineModel(Mergeable):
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
            models.UniqueConstraint(
                fields=["manufacturer", "standard", "designation"], condition=UNMERGED, name="one_model_of_a_name"
            )
        ]

    def __str__(self) -> str:
        return self.designation
