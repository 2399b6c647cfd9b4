from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from frontend.forms.base import ReasonField, SigningForm
from frontend.templatetags.tilth import pick
from reports import earlier_reasons, holding
from standards.refusals import local
from stations.models import User
from trials.models import Inspection


class SignResultForm(SigningForm):
    """One signature on one revision of a result, with a reason for each deviation that the signer accepts."""

    revision = forms.IntegerField(widget=forms.HiddenInput)
    hold_note = ""

    def __init__(self, user: User, data: Any, inspection: Inspection, deviations: Sequence[Mapping[str, Any]]) -> None:
        super().__init__(user, data, initial={"revision": inspection.revision})
        self.deviations = {f"deviations.{found['code']}.{found['subject']}": found for found in deviations}
        reviewed = {(entry["code"], entry["subject"]): entry["reason"] for entry in inspection.accepted_deviations}
        earlier = earlier_reasons.of(inspection, deviations)
        for name, found in self.deviations.items():
            key = found["code"], found["subject"]
            self.fields[name] = ReasonField(pick(found["message"]), initial=reviewed.get(key) or earlier.get(key))
            if key in earlier and key not in reviewed:
                self.fields[name].help_text = _("The reason given in the last report. Check that it still holds.")
            self.fields[name].widget.attrs["placeholder"] = _("Why this can be accepted. The report prints it.")
        self.order_fields(self.deviations)

    def offer_hold(self, inspection: Inspection) -> None:
        """For the approver, who is told instead if the report will be held back in any case."""
        if inspection.held_at:
            self.hold_note = _("The report will be held back from the manufacturer until the station releases it.")
        elif others := holding.given_away_by(inspection):
            note = _("The report shows that %(numbers)s failed, which is held back, so it will be held back too.")
            self.hold_note = note % {"numbers": ", ".join(other.number for other in others)}
        if self.hold_note:
            # The page's promise is kept even if somebody releases a hold before this is signed.
            self.fields["hold"] = forms.BooleanField(required=False, initial=True, widget=forms.HiddenInput)
        elif holding.is_for_another_client(inspection) or "hold" in self.data:
            self.fields["hold"] = forms.BooleanField(
                label=_("Hold the report back from the manufacturer until the station releases it"),
                help_text=_("The client is not the manufacturer, who sees the report as soon as it is approved."),
                required=False,
            )

    def deviation_fields(self) -> list[tuple[forms.BoundField, Any]]:
        """Each with the deviation that it accepts."""
        return [(self[name], found) for name, found in self.deviations.items()]

    def acceptances(self) -> list[dict[str, str]]:
        return [
            {"code": found["code"], "subject": found["subject"], "reason": self.cleaned_data[name]}
            for name, found in self.deviations.items()
        ]


class ReasonForm(forms.Form):
    reason = ReasonField(rows=3)


class ReturnForm(ReasonForm):
    def __init__(self, data: Any, inspection: Inspection) -> None:
        super().__init__(data)
        self.items = {key: item for key, item in inspection.pack.items.items() if item.belongs_to(inspection.kind)}
        for key, item in self.items.items():
            self.fields[f"comments.{key}"] = forms.CharField(label=f"{key} {local(item.label)}", required=False)

    def comment_fields(self) -> list[forms.BoundField]:
        return [self[f"comments.{key}"] for key in self.items]

    def comments(self) -> dict[str, str]:
        return {key: self.cleaned_data[f"comments.{key}"] for key in self.items}
