"""Who may see and do what. Every query made for a person is scoped here, and nowhere else."""

from enum import StrEnum
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from django.core.exceptions import ValidationError
from django.db import models
from django.http import Http404
from django.utils.translation import gettext as _

from stations.errors import Forbidden

if TYPE_CHECKING:
    from stations.models import User


class Role(StrEnum):
    TECHNICIAN = "technician"
    SUPERVISOR = "supervisor"
    ADMIN = "admin"
    MANUFACTURER = "manufacturer"
    # Looks after the installation (stations, backups, jobs). It grants no sight of another station's work.
    OPERATOR = "operator"


STAFF = (Role.TECHNICIAN, Role.SUPERVISOR, Role.ADMIN)
EVERYONE = tuple(Role)

M = TypeVar("M", bound="Scoped")


class ScopedQuerySet(models.QuerySet[M]):
    def visible_to(self, user: "User") -> Self:
        own_station = self.filter(**{self.model.station_path: user.station_id})
        if user.manufacturer_id is None:
            return own_station if user.has_role(*STAFF) else self.none()
        if self.model.manufacturer_path is None:
            return self.none()
        unwithheld = {f"{path}__isnull": True for path in self.model.withheld_by}
        paths = filter(None, (self.model.manufacturer_path, self.model.present_manufacturer_path))
        return own_station.filter(**dict.fromkeys(paths, user.manufacturer_id), **unwithheld)

    def get_for(self, user: "User", **lookup: Any) -> M:
        """What an outsider asks for does not exist: 404, never 403."""
        try:
            return self.visible_to(user).get(**lookup)
        except (self.model.DoesNotExist, ValidationError, ValueError, OverflowError):
            raise Http404 from None


class Scoped(models.Model):
    """A row that belongs to one station. Manufacturers see none unless the model gives the path to them."""

    station_path: ClassVar[str] = "station"
    manufacturer_path: ClassVar[str | None] = None
    # For what belongs to an inspection, which may since have been given to another company: this must agree too.
    present_manufacturer_path: ClassVar[str | None] = None
    # While any of these is set, the row does not exist for its manufacturer.
    withheld_by: ClassVar[tuple[str, ...]] = ()

    objects = ScopedQuerySet.as_manager()

    class Meta:
        abstract = True


def require(user: "User", *roles: Role) -> None:
    if not user.has_role(*roles):
        raise Forbidden(_("Your role does not allow this."))
