"""What the statistics are drawn from."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.filters.kinds import kind_choices
from frontend.forms.base import as_choices
from reports.review import figures
from standards.refusals import local
from stations.editing import refuse
from stations.models import User
from trials.analysis import overview
from trials.models import Inspection, State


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
        approved = Inspection.objects.visible_to(user).filter(state=State.APPROVED)
        fields["kind"].choices = every + kind_choices(user, approved, self.data.get("kind"))
        fields["year"].widget.choices = every + as_choices(years)


class ReviewForm(forms.Form):
    year = forms.IntegerField(
        label=gettext_lazy("Year"), required=False, min_value=1980, max_value=9998, widget=forms.Select
    )

    def __init__(self, user: User, query: QueryDict) -> None:
        super().__init__({"year": query.get("year", "").strip() or user.station.today().year})
        years = {*figures.years(user), *([self.cleaned_data["year"]] if self.is_valid() else [])}
        self.fields["year"].widget.choices = as_choices(sorted(years, reverse=True))

    def chosen_year(self) -> int:
        refuse(("year", str(error)) for error in self.errors.get("year", ()))
        return int(self.cleaned_data["year"])
