"""Keeping the list of manufacturers and their machine models."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from standards.editions import current_edition
from stations import audit, companies, spelling
from stations.access import STAFF, require
from stations.editing import assign, refuse
from stations.models import MachineModel, Manufacturer, User
from trials import dependents
from trials.models import State

MANUFACTURER_DETAILS = ("name", "address", "contact", "phone", "name_en", "address_en")
MODEL_DETAILS = ("standard", "designation", "earlier_pass_on", "discontinued")


@transaction.atomic
def add_manufacturer(user: User, values: Mapping[str, Any]) -> Manufacturer:
    require(user, *STAFF)
    audit.lock(audit.station_key(user.station_id), user.station_id)
    maker = Manufacturer(station=user.station)
    changes = _describe(maker, values)
    audit.log(user.station_id, user, "manufacturer added", maker.name, changes=changes)
    return maker


@transaction.atomic
def change_manufacturer(user: User, manufacturer_id: int, values: Mapping[str, Any]) -> Manufacturer:
    """A new name goes into the records of its drafts. Issued reports keep the name that they were issued under."""
    dependents.lock_station(user.station_id)
    maker = Manufacturer.objects.get_for(user, pk=manufacturer_id)
    require(user, *STAFF)
    if changes := _describe(maker, values):
        if "name" in changes:
            if signed := maker.inspections.filter(state__in=(State.SUBMITTED, State.REVIEWED)).first():
                cause = _("%(number)s was submitted under the present name. Approve or return it first.")
                refuse([("name", cause % {"number": signed.number})])
            dependents.revise_drafts(maker.inspections.values_list("pk", flat=True), "manufacturer renamed", maker.name)
        elif "address" in changes:
            # It stands in for the client's address where none is stated.
            relying = maker.inspections.exclude(setup_json__contains='"client_address":')
            dependents.revise_drafts(relying.values_list("pk", flat=True), "manufacturer changed", maker.name)
        audit.log(user.station_id, user, "manufacturer changed", maker.name, changes=changes)
    return maker


@transaction.atomic
def add_model(user: User, manufacturer_id: int, values: Mapping[str, Any]) -> MachineModel:
    audit.lock(audit.station_key(user.station_id), user.station_id)
    model = MachineModel(manufacturer=Manufacturer.objects.get_for(user, pk=manufacturer_id))
    return _describe_model(user, model, values, "machine model added")


@transaction.atomic
def change_model(user: User, model_id: int, values: Mapping[str, Any]) -> MachineModel:
    audit.lock(audit.station_key(user.station_id), user.station_id)
    return _describe_model(user, MachineModel.objects.get_for(user, pk=model_id), values, "machine model changed")


def _describe(maker: Manufacturer, values: Mapping[str, Any]) -> dict[str, list[Any]]:
    former = maker.name
    if isinstance(name := values.get("name"), str) and name.strip() != former:
        values = {**values, "name": spelling.visible(name)}
    changes = assign(maker, values, MANUFACTURER_DETAILS)
    if "name" in changes:
        _require_free_name(maker, former)
    maker.save()
    return changes


def _require_free_name(maker: Manufacturer, former: str) -> None:
    other = companies.find(maker.station_id, maker.name)
    if other is None or other.pk == maker.pk:
        return
    if other.name == maker.name:
        refuse([("name", _("Another manufacturer has this name."))])
    # One of two spellings from an earlier release may still be respelled.
    if spelling.key(former) != spelling.key(maker.name):
        refuse([("name", _("This is a name of %(company)s, which is already registered.") % {"company": other})])


def _describe_model(user: User, model: MachineModel, values: Mapping[str, Any], action: str) -> MachineModel:
    require(user, *STAFF)
    changes = assign(model, values, MODEL_DETAILS)
    if renamed := sorted(changes.keys() & {"standard", "designation"}):
        current_edition(user.station_id, model.standard)
        if model.pk and model.inspections.exists():
            refuse((name, _("This model has inspections, so this cannot change.")) for name in renamed)
        if companies.find_model(model.manufacturer, model.standard, model.designation) not in (None, model):
            refuse([("designation", _("This manufacturer already has this model."))])
    if model.earlier_pass_on and model.earlier_pass_on > user.station.today():
        refuse([("earlier_pass_on", _("This date lies in the future."))])
    if changes:
        model.save()
        audit.log(user.station_id, user, action, f"{model.manufacturer} {model}", changes=changes)
    return model
