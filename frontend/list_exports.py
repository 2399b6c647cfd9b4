"""The exports of the instruments, the manufacturers and the staff. Each can be imported again: see trials.moving_in."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any

from django.http import HttpResponse
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from frontend.downloads import export_table
from standards.editions import known_editions
from standards.refusals import local
from stations.identity import people
from stations.models import MachineModel, User

Columns = dict[str, Callable[[Any], Any]]


def instrument_columns() -> Columns:
    """Of rows that have an `instrument` and its `standing`."""

    def of_certificate(name: str) -> Callable[[Any], Any]:
        def cell(row: Any) -> Any:
            return getattr(max(row.instrument.certificates, key=lambda one: one.valid_until, default=None), name, "")

        return cell

    return {
        capfirst(_("instrument code")): lambda row: row.instrument.code,
        capfirst(_("instrument name")): lambda row: row.instrument.name,
        capfirst(_("model and specification")): lambda row: row.instrument.specification,
        capfirst(pgettext("instrument", "made by")): lambda row: row.instrument.maker,
        capfirst(pgettext("instrument", "serial number")): lambda row: row.instrument.serial,
        _("Measuring range"): lambda row: row.instrument.range_text,
        _("Accuracy"): lambda row: row.instrument.accuracy_text,
        _("Latest certificate"): of_certificate("number"),
        capfirst(_("valid until")): lambda row: row.instrument.valid_until,
        _("Calibration"): lambda row: str(row.standing.label),
        capfirst(_("calibrated on")): of_certificate("calibrated_on"),
        capfirst(_("calibrated by")): of_certificate("issuer"),
        capfirst(_("expanded uncertainty")): of_certificate("uncertainty_text"),
        capfirst(_("last day of use")): lambda row: row.instrument.retired_on,
    }


def manufacturer_columns(user: User) -> Columns:
    # Read only when a file is asked for, and then once.
    @cache
    def models() -> dict[int, list[str]]:
        machines = {key: local(edition.pack.machine) for key, edition in known_editions(user.station_id).items()}
        found = defaultdict(list)
        for model in MachineModel.objects.visible_to(user):
            found[model.manufacturer_id].append(f"{model} ({machines.get(model.standard, model.standard)})")
        return found

    return {
        capfirst(_("company name")): lambda maker: maker.name,
        capfirst(_("address")): lambda maker: maker.address,
        capfirst(_("contact person")): lambda maker: maker.contact,
        capfirst(_("telephone")): lambda maker: maker.phone,
        _("Models"): lambda maker: "; ".join(models()[maker.pk]),
        capfirst(_("name in English")): lambda maker: maker.name_en,
        capfirst(_("address in English")): lambda maker: maker.address_en,
    }


def staff(admin: User, format: str) -> HttpResponse:
    columns: Columns = {
        capfirst(_("full name")): lambda person: person.name,
        capfirst(_("user name")): lambda person: person.username,
        capfirst(_("email")): lambda person: person.email,
        _("Roles"): lambda person: " · ".join(person.role_labels),
        capfirst(_("name in English")): lambda person: person.name_en,
        _("State"): _standing,
    }
    rows = ([cell(person) for cell in columns.values()] for person in people.listed(admin).filter(manufacturer=None))
    return export_table(_("People"), list(columns), rows, format)


def _standing(person: User) -> str:
    return (
        _("Deactivated")
        if not person.is_active
        else _("Invited")
        if person.is_invited
        else pgettext("account", "Active")
    )
