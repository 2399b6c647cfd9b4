from typing import Any

from django import forms
from django.db.models import Count, Q
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import DateInput, ReasonField
from reports import accreditation
from reports.models import Accreditation
from standards.editions import current_editions
from standards.models import Edition
from standards.refusals import local
from stations.models import User
from trials.authority import gaps, register
from trials.authority.roster import Roster
from trials.dependents import OPEN
from trials.models import Duty


class AccreditationForm(forms.Form):
    def __init__(self, user: User, held: Accreditation, data: Any) -> None:
        super().__init__(data, initial=forms.model_to_dict(held))
        self.held, self.current = held, current_editions(user.station_id)
        self.fields |= forms.fields_for_model(Accreditation, accreditation.SETTINGS, widgets={"expires_on": DateInput})
        ours = Q(inspections__station=user.station_id)
        published = Edition.objects.visible_to(user).exclude(published_at=None).order_by("key", "-published_at")
        counted = published.annotate(
            used=Count("inspections", filter=ours),
            under_way=Count("inspections", filter=ours & Q(inspections__state__in=OPEN)),
        )
        self.offered = [one for one in counted if one in self.current.values() or one.used or one.pk in held.editions]
        choices = [(one.pk, str(one)) for one in self.offered]
        self.fields["editions"] = forms.TypedMultipleChoiceField(choices=choices, coerce=int, required=False)

    def edition_rows(self) -> list[dict[str, Any]]:
        ticked = set(map(str, self["editions"].value() or ()))
        return [
            {"edition": one, "is_ticked": str(one.pk) in ticked, "is_current": one in self.current.values()}
            for one in self.offered
        ]

    def values(self) -> dict[str, Any]:
        """Saving only a date or a certificate's switch must not set an empty scope."""
        values = dict(self.cleaned_data)
        if not values["editions"] and not self.held.has_scope:
            del values["editions"]
        return values


class GrantForm(forms.Form):
    standards = forms.MultipleChoiceField(label=_("Standards"), widget=forms.CheckboxSelectMultiple)
    people = forms.MultipleChoiceField(error_messages={"required": _("Choose at least one person.")})
    first_day = forms.DateField(label=_("first day"), widget=DateInput)
    last_day = forms.DateField(
        label=_("last day"), widget=DateInput, required=False, help_text=_("Left empty, it holds until it is revoked.")
    )
    grounds = forms.CharField(label=_("Letter of appointment or training record"), max_length=200, required=False)

    def __init__(self, roster: Roster, data: Any) -> None:
        super().__init__(data, initial={"first_day": roster.today})
        self.duties = gaps.duties_in_use(roster)
        self.staff = [person for person in roster.people.values() if register.may_hold(person, Duty.TEST)]
        standards, people = self.fields["standards"], self.fields["people"]
        assert isinstance(standards, forms.ChoiceField) and isinstance(people, forms.ChoiceField)
        standards.choices = [(key, local(one.pack.machine)) for key, one in current_editions(roster.station.pk).items()]
        people.choices = [(f"{person.pk}:{duty}", person.name) for person in self.staff for duty in Duty]

    def person_rows(self) -> list[dict[str, Any]]:
        ticked = self["people"].value() or ()
        return [
            {
                "person": person,
                "boxes": [
                    {"duty": duty, "value": (value := f"{person.pk}:{duty}"), "is_ticked": value in ticked}
                    if register.may_hold(person, duty)
                    else None
                    for duty in self.duties
                ],
            }
            for person in self.staff
        ]

    def values(self) -> dict[str, Any]:
        values = dict(self.cleaned_data)
        pairs = (value.split(":") for value in values.pop("people"))
        return values | {"duties": [(int(pk), duty) for pk, duty in pairs]}


class RevocationForm(forms.Form):
    reason = ReasonField()
    is_mistake = forms.BooleanField(
        label=_("entered by mistake"),
        help_text=_("It stays on file, but counts as never granted."),
        required=False,
    )

    def __init__(self, ids: list[int], data: Any) -> None:
        super().__init__(data)
        self.fields["authorisations"] = forms.TypedMultipleChoiceField(
            choices=[(pk, pk) for pk in ids], coerce=int, error_messages={"required": _("Tick what is to be revoked.")}
        )
