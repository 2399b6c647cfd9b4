"""Taking down a request, opening its inspection, and giving an inspection to people."""

from typing import Any

from django import forms
from django.forms.models import model_to_dict
from django.http import QueryDict
from django.utils.translation import gettext as _

from frontend.forms.base import DateInput
from frontend.forms.fields import fields_of
from frontend.forms.kinds import standard_and_kind
from standards.refusals import local
from stations.models import User
from trials.assignment import teams
from trials.authority.roster import Roster
from trials.clients import commissions
from trials.entry.setup import CATEGORIES, DETAIL_FIELDS, MAX_NAME_LENGTH
from trials.models import Duty, InspectionRequest


class LoggedRequestForm(forms.Form):
    def __init__(self, data: QueryDict | None, user: User, request: InspectionRequest | None = None) -> None:
        initial = model_to_dict(request) | {"manufacturer": request.manufacturer.name} if request else {}
        super().__init__(data, initial=initial)
        self.fields["manufacturer"] = forms.CharField(
            label=_("Manufacturer"),
            max_length=MAX_NAME_LENGTH,
            widget=forms.TextInput({"list": "manufacturers", "autocomplete": "off"}),
            help_text=_("A new company is added. It needs no account."),
        )
        self.fields["is_new"] = forms.BooleanField(label=_("It is another company: add it"), required=False)
        self.fields |= fields_of(InspectionRequest, commissions.DETAILS) | {
            **standard_and_kind(user),
            "category": forms.ChoiceField(
                label=local(DETAIL_FIELDS["category"].label),
                choices=[(key, local(text)) for key, text in CATEGORIES.items()],
            ),
        }
        self.fields["client"].help_text = _("The manufacturer then does not see this request.")
        self.fields["message"].label = _("What the caller said")
        self.fields["message"].help_text = _("It is printed on the commission form, which the client gets.")
        order = "manufacturer is_new standard model kind category wanted_by client client_address contact phone"
        self.order_fields(order.split())

    def ask_if_new(self, is_in_doubt: bool) -> None:
        if not (is_in_doubt or self["is_new"].value()):
            del self.fields["is_new"]


class AssignmentForm(forms.Form):
    def __init__(self, data: QueryDict | None, user: User, standard: str, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        roster, unauthorised = Roster(user.station), _("%(name)s (not authorised for this standard)")
        people = [
            (one.pk, one.name if roster.authorises(one, Duty.TEST, standard) else unauthorised % {"name": one.name})
            for one in teams.candidates(user)
        ]
        self.fields["lead"] = forms.TypedChoiceField(
            label=_("Lead"), choices=[("", "—"), *people], coerce=int, empty_value=None, required=False
        )
        self.fields["due_on"] = forms.DateField(label=_("Report due on"), widget=DateInput(), required=False)
        self.fields["team"] = forms.TypedMultipleChoiceField(
            label=_("Others on the team"),
            choices=people,
            coerce=int,
            widget=forms.CheckboxSelectMultiple,
            required=False,
        )
        if len(people) < 2:
            del self.fields["team"]
        if not people:
            self.fields["lead"].help_text = _("The station has no technician yet. An admin invites one.")
