from functools import cache
from typing import Any

import django_filters
from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from frontend.filters import searches
from frontend.filters.kinds import kind_choices
from frontend.forms.base import DateInput, ReasonField, SigningForm
from reports import letterheads
from reports.models import Letterhead, Report, ReportStatus
from trials.models import Verdict

PICTURE_HELP = {
    "logo": _("Printed on the cover and on certificates."),
    "seal": _("Printed 40 mm wide, on issued documents only. Crop it closely; a clear background looks best."),
    "accreditation_mark": _("Such as CMA or CNAS. Supply it only if the station is entitled to it."),
}


class ReportFilter(django_filters.FilterSet):
    """The one list of reports behind the page, the API and the exports."""

    q = django_filters.CharFilter(method="search", label=_("Number, model, serial number or manufacturer"))
    status = django_filters.ChoiceFilter(choices=ReportStatus.choices, label=_("State"), empty_label=_("All"))
    verdict = django_filters.ChoiceFilter(
        choices=[(verdict, verdict.label) for verdict in (Verdict.PASS, Verdict.FAIL)],
        label=_("Verdict"),
        empty_label=_("All"),
    )
    kind = django_filters.ChoiceFilter(choices=list, label=_("Kind"), empty_label=_("All"))
    since = django_filters.DateFilter("issued_on", "gte", label=_("Issued from"), widget=DateInput)
    until = django_filters.DateFilter("issued_on", "lte", label=_("Issued until"), widget=DateInput)

    def __init__(self, data: Any, request: Any) -> None:
        super().__init__(data, Report.objects.visible_to(request.user), request=request)
        self.filters["kind"].extra["choices"] = cache(
            lambda: kind_choices(request.user, self.queryset, self.data.get("kind"))
        )

    def search(self, rows: QuerySet[Report], _name: str, text: str) -> QuerySet[Report]:
        return searches.reports(self.request.user, rows, text)


class WithdrawalForm(SigningForm):
    reason = ReasonField(rows=3, help_text=_("The manufacturer sees it. The public page does not."))
    field_order = ("reason", "password")


class LetterheadForm(forms.Form):
    """The model's own fields, not a ModelForm: the service is what saves them."""

    def __init__(self, letterhead: Letterhead, data: Any = None, files: Any = None) -> None:
        initial = forms.model_to_dict(letterhead, letterheads.SETTINGS) | letterheads.notices_to_edit(letterhead)
        super().__init__(data, files, initial=initial)
        self.letterhead = letterhead
        help_texts: dict[str, Any] = {
            "number_pattern": _("{year} is the year of issue and {serial} counts from 0001 in each year."),
            "public_url": _("QR codes lead here. The operator must set the server up to answer at this address."),
            "accreditation_number": _("Left empty, none is printed."),
            "form_control_number": _("Printed on every page of raw records and blank forms. Left empty, none is."),
            "seals_page_edges": _("Each page of an issued report gets a slice of the seal above, on its right edge."),
            "notices": _("One a line. Empty the box to return to the usual ones."),
            "notices_en": _("If you change only the Chinese notices, English copies print those too."),
        }
        self.fields |= forms.fields_for_model(Letterhead, letterheads.SETTINGS, help_texts=help_texts)
        self.fields["public_url"].widget.attrs["placeholder"] = Letterhead().address
        for name in ("notices", "notices_en"):
            self.fields[name].widget.attrs["rows"] = 6
        for name, field in forms.fields_for_model(Letterhead, letterheads.PICTURES).items():
            widget = forms.FileInput({"accept": "image/png,image/jpeg"})
            self.fields[name] = forms.FileField(
                label=field.label, help_text=PICTURE_HELP[name], required=False, widget=widget
            )
            self.fields[f"remove_{name}"] = forms.BooleanField(label=_("Remove this picture"), required=False)

    def picture_fields(self) -> list[dict[str, Any]]:
        return [
            {
                "name": name,
                "digest": getattr(self.letterhead, name),
                "file": self[name],
                "remove": self[f"remove_{name}"],
            }
            for name in letterheads.PICTURES
        ]

    def pictures(self) -> dict[str, bytes | None]:
        data = self.cleaned_data
        return {
            name: data[name].read() if data[name] else None
            for name in letterheads.PICTURES
            if data[name] or data[f"remove_{name}"]
        }


class KeyForm(forms.Form):
    file = forms.FileField(label=_("Certificate file (.p12 or .pfx)"), widget=forms.FileInput({"accept": ".p12,.pfx"}))
    file_password = forms.CharField(
        label=_("The file's password"),
        help_text=_("It is used once, and not kept."),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
    )
