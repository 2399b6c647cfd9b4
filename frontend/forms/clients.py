"""Manufacturers, their models, and what they and the station write to each other."""

from typing import Any

from django import forms
from django.forms.models import model_to_dict
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from frontend.filters.base import standard_choices
from frontend.forms.base import ReasonField
from frontend.forms.fields import fields_of
from frontend.forms.kinds import standard_and_kind
from frontend.forms.papers import FilesForm
from stations import companies
from stations.models import MachineModel, Manufacturer, User
from stations.printable import validate_printable
from trials.clients import makers, portal
from trials.models import Inspection, InspectionRequest, Objection, State

MOST_LINKABLE = 50


def _standard_field(user: User) -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Kind of machine"), choices=[("", "—"), *standard_choices(user)])


def _letter_field(label: Any, **options: Any) -> forms.CharField:
    widget = forms.Textarea({"rows": 5})
    return forms.CharField(label=label, max_length=portal.MAX_OBJECTION_LENGTH, widget=widget, **options)


class ManufacturerForm(forms.Form):
    def __init__(self, data: QueryDict | None, user: User, maker: Manufacturer | None = None) -> None:
        super().__init__(data, initial=model_to_dict(maker) if maker else {})
        self.fields |= fields_of(Manufacturer, makers.MANUFACTURER_DETAILS)
        # The service takes out what cannot be seen before it checks what can be printed.
        self.fields["name"].validators = [one for one in self.fields["name"].validators if one != validate_printable]
        directory, name = companies.Directory(user.station_id), self.data.get("name", "")[:200]
        if not directory.find(name) and (near := [one.name for one in directory.near(name) if one != maker]):
            question = _("A similar name is already registered: %(names)s.") % {"names": " / ".join(near)}
            self.fields["is_another"] = forms.BooleanField(
                label=_("This is a different company"), error_messages={"required": question}
            )
            self.order_fields(["name", "is_another"])
            # Or the browser would ask for the tick even once the name is corrected.
            self.use_required_attribute = False


class MachineModelForm(forms.Form):
    def __init__(self, data: QueryDict | None, user: User, model: MachineModel | None = None) -> None:
        super().__init__(data, initial=model_to_dict(model) if model else {})
        self.fields |= fields_of(MachineModel, makers.MODEL_DETAILS) | {"standard": _standard_field(user)}
        if model and model.inspections.exists():
            self.fields["standard"].disabled = self.fields["designation"].disabled = True


class RequestForm(forms.Form):
    def __init__(self, data: QueryDict | None, user: User, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields |= fields_of(InspectionRequest, portal.REQUEST_DETAILS) | standard_and_kind(user)
        self.fields["message"].help_text = _("Say how many machines are ready, where they are, and whom to call.")


class RequestAnswerForm(forms.Form):
    answer = ReasonField(_("Answer to the manufacturer"), required=False, help_text=_("Needed in order to decline."))


class LinkForm(forms.Form):
    def __init__(self, data: QueryDict | None, user: User, asked: InspectionRequest) -> None:
        super().__init__(data)
        fitting = Inspection.objects.visible_to(user).filter(
            manufacturer=asked.manufacturer_id, edition__key=asked.standard, kind=asked.kind
        )
        self.choices = [(str(one.pk), str(one)) for one in fitting.exclude(state=State.VOID)[:MOST_LINKABLE]]
        label = _("Or name one that already exists")
        self.fields["inspection"] = forms.ChoiceField(label=label, choices=[("", "—"), *self.choices])


class ObjectionForm(FilesForm):
    needs_a_file = False
    text = _letter_field(_("What do you object to, and why?"))


class ObjectionAnswerForm(FilesForm):
    needs_a_file = False
    state = forms.ChoiceField(
        label=_("Decision"),
        choices=[(state.value, state.label) for state in (Objection.State.UPHELD, Objection.State.REJECTED)],
        widget=forms.RadioSelect,
    )
    answer = _letter_field(_("Answer to the manufacturer"), help_text=_("It cannot be changed once it is sent."))
