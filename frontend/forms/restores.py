"""The forms of the checklist after a restore."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.forms.base import DateInput, ReasonField
from reports import keys
from reports.restores import checklist
from reports.restores.checklist import Checklist
from reports.restores.models import Step
from stations.identity import accounts
from stations.models import User
from trials.entry import sequence


class StepForm(forms.Form):
    """As it is, for a step that only asks to be confirmed."""

    def __init__(self, name: str, admin: User, open_list: Checklist, data: Any) -> None:
        super().__init__(data, auto_id=f"{name}_%s")
        self.name, self.admin, self.checklist = name, admin, open_list
        self.add_fields()

    def add_fields(self) -> None:
        pass

    def save(self) -> None:
        checklist.confirm(self.admin, Step(self.name))


class NumbersForm(StepForm):
    def add_fields(self) -> None:
        for year in self.checklist.years:
            label = _("Highest report number of %(year)d") % {"year": year}
            self.fields[f"reports.{year}"] = _count(label, self.checklist.highest_number(year))
        known = self.checklist.highest_sequence
        self.fields["inspection"] = _count(_("Highest inspection number"), sequence.spell(known) if known else "")

    def save(self) -> None:
        given = {year: self.cleaned_data[f"reports.{year}"] for year in self.checklist.years}
        reports = {year: serial for year, serial in given.items() if serial is not None}
        checklist.give_numbers(self.admin, reports, self.cleaned_data["inspection"])


class EndedReportForm(StepForm):
    number = forms.CharField(label=gettext_lazy("Report no."), max_length=60)
    successor = forms.CharField(
        label=gettext_lazy("Number of the report that replaced it"),
        help_text=gettext_lazy("Leave it empty if the report was withdrawn."),
        max_length=60,
        required=False,
    )
    day = forms.DateField(label=gettext_lazy("Day, if not today"), widget=DateInput(), required=False)
    reason = ReasonField()

    def save(self) -> None:
        checklist.end_report(self.admin, **self.cleaned_data)


class PeopleForm(StepForm):
    def add_fields(self) -> None:
        people = checklist.people_to_ask_about(self.admin)
        choices = [(user.pk, f"{accounts.title(user)} {user.manufacturer or ''}") for user in people]
        self.fields |= _ticks("people", _("Deactivate"), choices)
        label = _("End all open invitation and reset links, since some may have been used")
        self.fields["end_links"] = forms.BooleanField(label=label, required=False, initial=True)

    def save(self) -> None:
        checklist.deactivate(self.admin, self.cleaned_data.get("people", ()), end_links=self.cleaned_data["end_links"])


class TokensForm(StepForm):
    def add_fields(self) -> None:
        tokens = checklist.tokens_to_ask_about(self.admin)
        choices = [(token.pk, f"{accounts.title(token.user)} · {token.name}") for token in tokens]
        self.fields |= _ticks("tokens", _("Revoke"), choices)

    def save(self) -> None:
        checklist.revoke(self.admin, self.cleaned_data.get("tokens", ()))


class KeyForm(StepForm):
    def add_fields(self) -> None:
        if key := keys.current(self.admin.station_id):
            self.fields["replace"] = forms.BooleanField(
                label=_("It was given up: replace it with a self-issued one now"),
                help_text=f"{key.subject} · {key.fingerprint[:16]}",
                required=False,
            )

    def save(self) -> None:
        checklist.settle_key(self.admin, **self.cleaned_data)


ENDED_REPORT = "ended-report"
FORMS: dict[str, type[StepForm]] = {
    **dict.fromkeys(Step.values, StepForm),
    Step.NUMBERS: NumbersForm,
    Step.PEOPLE: PeopleForm,
    Step.TOKENS: TokensForm,
    Step.KEYS: KeyForm,
    ENDED_REPORT: EndedReportForm,
}


def _count(label: str, known: str) -> forms.IntegerField:
    hint = _("Known here: %(number)s. If a higher one was given, enter only its count, such as 0137.")
    widget = forms.TextInput({"inputmode": "numeric", "autocomplete": "off"})
    return forms.IntegerField(label=label, help_text=hint % {"number": known or "—"}, required=False, widget=widget)


def _ticks(name: str, label: str, choices: list[tuple[int, str]]) -> dict[str, forms.Field]:
    widget = forms.CheckboxSelectMultiple
    field = forms.TypedMultipleChoiceField(label=label, choices=choices, coerce=int, required=False, widget=widget)
    return {name: field} if choices else {}
