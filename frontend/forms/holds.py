from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from frontend.forms.base import ReasonField
from reports import holding
from trials.models import Inspection


class HoldForm(forms.Form):
    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data)
        self.fields["reason"] = ReasonField(required=False, help_text=_("Only the station's staff see it."))


class ReleaseForm(HoldForm):
    def __init__(self, data: QueryDict | None, inspection: Inspection) -> None:
        super().__init__(data)
        if others := holding.given_away_by(inspection):
            label = _("Release it although it shows that %(numbers)s failed, which is still held back")
            numbers = ", ".join(other.number for other in others)
            self.fields["disclose"] = forms.BooleanField(label=label % {"numbers": numbers})
            self.fields["reason"].required = True
