from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.forms.base import ReasonField, SigningForm
from standards.engine.acceptance import sampling
from standards.models import Edition
from standards.refusals import local
from stations.models import User
from trials.analysis import overview
from trials.entry import places
from trials.models import Inspection, Kind, State

MOST_OFFERED = 100


def _as_choices(options: Iterable[object]) -> list[tuple[str, str]]:
    return [(str(option), str(option)) for option in options]


class PlanForm(forms.Form):
    lot = forms.IntegerField(label=gettext_lazy("Lot size"), min_value=sampling.SMALLEST_LOT)
    level = forms.ChoiceField(label=gettext_lazy("Inspection level"), choices=_as_choices(sampling.LEVELS))
    aql = forms.ChoiceField(label="AQL", choices=_as_choices(sampling.AQLS))
    severity = forms.ChoiceField(
        label=gettext_lazy("Severity of inspection"), choices=lambda: places.severities().items()
    )
    model = forms.ChoiceField(
        label=gettext_lazy("What is counted"),
        choices={"poisson": gettext_lazy("Nonconformities"), "binomial": gettext_lazy("Nonconforming units")},
    )


class UploadForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("Pack"), widget=forms.FileInput({"accept": ".yaml,.yml,.txt"}))
    note = ReasonField(gettext_lazy("What you changed, and why"), required=False)


class DecisionForm(SigningForm):
    reason = ReasonField()
    field_order = ["reason"]


class TrialForm(forms.Form):
    inspection = forms.ChoiceField(label=gettext_lazy("One of the station's inspections"), required=False)
    file = forms.FileField(
        label=gettext_lazy("Or a record, as a JSON file"), required=False, widget=forms.FileInput({"accept": ".json"})
    )

    def __init__(self, user: User, edition: Edition, *args: Any) -> None:
        super().__init__(*args)
        recent = Inspection.objects.visible_to(user).filter(edition__key=edition.key).exclude(state=State.VOID)
        offered = [(inspection.pk, str(inspection)) for inspection in recent.only("sequence", "model")[:MOST_OFFERED]]
        self.fields["inspection"].choices = offered or [("", "—")]  # type: ignore[attr-defined]

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError(_("Choose an inspection or a file."))


class OverviewForm(forms.Form):
    standard = forms.ChoiceField(label=gettext_lazy("Standard"), required=False)
    kind = forms.ChoiceField(label=gettext_lazy("Kind"), required=False)
    year = forms.IntegerField(
        label=gettext_lazy("Year"), required=False, min_value=1, max_value=9999, widget=forms.Select
    )

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        years = overview.approved(user).values_list("year", flat=True).distinct().order_by("-year")
        every = [("", _("All"))]
        fields: dict[str, Any] = self.fields
        fields["standard"].choices = every + [(key, local(pack.machine)) for key, pack in overview.packs(user).items()]
        fields["kind"].choices = [*every, *Kind.choices]
        fields["year"].widget.choices = every + _as_choices(years)
