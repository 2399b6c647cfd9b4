"""The admin's and the operator's forms. They take the input's shape; the services hold the rules."""

from typing import Any

from django import forms
from django.contrib.auth.forms import UsernameField
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from stations.access import Role
from stations.identity import installation, people
from stations.models import Manufacturer, Station, User
from stations.models.people import ROLE_LABELS
from stations.models.station import time_zones

DUTIES = {
    Role.TECHNICIAN: _("enters readings and submits inspections"),
    Role.SUPERVISOR: _("reviews and approves the work of others"),
    Role.ADMIN: _("manages the station's people and settings"),
    Role.OPERATOR: _("looks after the installation, and adds stations"),
}


class NewAccountForm(forms.Form):
    name = forms.CharField(label=_("full name"), max_length=80, help_text=_("As it is to be printed on reports."))
    username = UsernameField(
        label=_("user name"), max_length=150, help_text=_("For signing in: letters, digits and @ . + - _")
    )
    email = forms.EmailField(label=_("email"), max_length=254, required=False)


def roles_field(admin: User) -> forms.MultipleChoiceField:
    offered = [role for role in people.ASSIGNABLE if role != Role.OPERATOR or admin.is_operator]
    choices = [(role, format_lazy(_("{role}: {duty}"), role=ROLE_LABELS[role], duty=DUTIES[role])) for role in offered]
    return forms.MultipleChoiceField(
        label=_("Roles"), choices=choices, required=False, widget=forms.CheckboxSelectMultiple
    )


class StaffInvitationForm(NewAccountForm):
    def __init__(self, admin: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["roles"] = roles_field(admin)


class ManufacturerInvitationForm(NewAccountForm):
    def __init__(self, admin: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        companies = Manufacturer.objects.visible_to(admin).values_list("pk", "name")
        self.fields["manufacturer"] = forms.TypedChoiceField(
            label=_("Manufacturer"), choices=[("", "—"), *companies], coerce=int
        )
        self.fields["name"].help_text = ""
        self.order_fields(["manufacturer"])


class PersonForm(NewAccountForm):
    def __init__(self, admin: User, person: User, data: Any) -> None:
        super().__init__(data, initial={"name": person.name, "email": person.email, "roles": person.roles})
        del self.fields["username"]
        if person == admin:
            del self.fields["email"]
        if person.is_manufacturer:
            self.fields["name"].help_text = ""
        else:
            self.fields["name_en"] = forms.CharField(
                label=_("name in English"),
                max_length=80,
                required=False,
                initial=person.name_en,
                help_text=_("For the English copies of reports."),
            )
            self.fields["roles"] = roles_field(admin)
            self.order_fields(["name", "name_en"])


def _time_zone_choices() -> list[tuple[str, Any]]:
    """Few in China would look for their time under Shanghai."""
    usual = Station._meta.get_field("time_zone").default
    return [(usual, _("Beijing time (UTC+8)")), *((name, name) for name in time_zones() if name != usual)]


class StationForm(forms.ModelForm):
    time_zone = forms.ChoiceField(
        label=_("time zone"),
        choices=_time_zone_choices,
        help_text=_("Dates on reports, and the year in their numbers, follow it."),
    )

    class Meta:
        model = Station
        fields = installation.SETTINGS
        help_texts = {"signatures": _("A change applies to inspections that are submitted from now on.")}


class NewStationForm(NewAccountForm):
    """A station and its first admin."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Named as the service places its problems.
        self.fields["station.name"] = forms.CharField(label=_("station name"), max_length=120)
        self.fields["name"].label = _("admin's full name")
        self.fields["name"].help_text = ""
        self.order_fields(["code", "station.name"])

    def station_and_admin(self) -> tuple[dict[str, str], dict[str, str]]:
        typed = self.cleaned_data
        return {"name": typed["station.name"]}, {name: typed[name] for name in NewAccountForm.base_fields}
