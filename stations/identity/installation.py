"""Stations: each one's own settings, and the operator's adding of more."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from stations import audit
from stations.access import Role, require
from stations.editing import validate
from stations.errors import Conflict, Refused
from stations.identity import accounts, passwords, people
from stations.models import PasswordLink, Station, User

SETTINGS = ("name", "name_en", "address", "address_en", "phone", "time_zone", "signatures", "type_interval_years")


def is_demo() -> bool:
    return Station.objects.filter(is_demo=True).exists()


@transaction.atomic
def change_settings(admin: User, **settings: Any) -> Station:
    """Reports that have been issued keep the name and address that they were issued with."""
    admin = people.acting_admin(admin)
    station = admin.station
    before = _settings_of(station)
    _apply(station, settings)
    if changes := audit.differences(before, _settings_of(station)):
        station.save(update_fields=list(changes))
        audit.log(station.pk, admin, "station settings changed", station.name, changes=changes)
    return station


def stations(operator: User) -> QuerySet[Station]:
    """All that an operator learns of other stations: their names, and whether an admin has taken each over."""
    require(operator, Role.OPERATOR)
    joined = User.objects.filter(people.JOINED, station=OuterRef("pk"))
    return Station.objects.annotate(is_taken_over=Exists(joined)).order_by("pk")


@transaction.atomic
def add_station(operator: User, station: Mapping[str, Any], admin: Mapping[str, Any]) -> PasswordLink:
    """Add a station and invite its first admin."""
    operator = people.acting_admin(operator)
    require(operator, Role.OPERATOR)
    made = create_station(operator, station)
    audit.log(operator.station_id, operator, "station added", made.name)
    return passwords.issue_link(operator, people.create(operator, made, roles=[Role.ADMIN], **admin))


@transaction.atomic
def invite_again(operator: User, station_id: int) -> PasswordLink:
    """Only until the first admin has joined: after that a link would let the operator into the station's work."""
    if not stations(operator).filter(pk=station_id).exists():
        raise Http404
    accounts.lock(station_id)
    members = User.objects.filter(station=station_id)
    invited = members.filter(is_admin=True, is_active=True).first()
    if invited is None or members.filter(people.JOINED).exists():
        raise Conflict(_("This station is looked after by its own admin."), code="taken_over")
    return passwords.issue_link(operator, invited)


def create_station(actor: User | None, settings: Mapping[str, Any]) -> Station:
    """Beside demo stations it is one more demo station, so real work never shares a database with them."""
    station = Station(is_demo=is_demo())
    try:
        _apply(station, settings)
    except Refused as refusal:
        # Told apart from the name of the admin, who is made in the same step.
        raise Refused(refusal.message, problems=[(f"station.{at}", cause) for at, cause in refusal.problems]) from None
    station.save()
    audit.log(station.pk, actor, "station created", station.name)
    return station


def _apply(station: Station, settings: Mapping[str, Any]) -> None:
    for name in settings.keys() & SETTINGS:
        value = settings[name]
        setattr(station, name, " ".join(value.split()) if isinstance(value, str) else value)
    validate(station)


def _settings_of(station: Station) -> dict[str, Any]:
    return {name: getattr(station, name) for name in SETTINGS}
