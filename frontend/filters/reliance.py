"""The list of the reports that relied on an instrument."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import DateInput
from reports.models import Report, ReportStatus
from reports.reliance import listing
from stations.models import Calibration, Instrument, User


class CertificateChoice(forms.ModelChoiceField):
    def label_from_instance(self, certificate: Calibration) -> str:
        label = f"{certificate.number} · {certificate.calibrated_on} ～ {certificate.valid_until}"
        return _("%(certificate)s (cancelled)") % {"certificate": label} if certificate.cancelled_reason else label


class RelianceFilter(forms.Form):
    """A form and no FilterSet, since the days and the certificate must be those of one and the same use."""

    since = forms.DateField(label=_("Used from"), required=False, widget=DateInput)
    until = forms.DateField(label=_("Used until"), required=False, widget=DateInput)
    certificate = CertificateChoice(None, label=_("Calibration certificate"), required=False, empty_label=_("All"))
    status = forms.ChoiceField(label=_("State"), required=False, choices=[("", _("All")), *ReportStatus.choices])

    def __init__(self, data: Any, user: User, instrument: Instrument) -> None:
        super().__init__(data)
        self.user, self.instrument = user, instrument
        self.fields["certificate"].queryset = instrument.calibrations.all()  # type: ignore[attr-defined]

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and since > until:
            self.add_error("until", _("The period ends before it begins."))

    def reports(self) -> QuerySet[Report]:
        """Call it once the form is valid."""
        wanted = dict(self.cleaned_data)
        status = wanted.pop("status")
        found = listing.reports_on(self.user, self.instrument, **wanted)
        return found.filter(status=status) if status else found
