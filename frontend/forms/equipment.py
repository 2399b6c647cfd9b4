from dataclasses import asdict
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import DateInput, ReasonField
from frontend.forms.fields import fields_of, number_field
from stations.dates import add_months
from stations.models import Calibration, Instrument
from stations.units import UNITS, AccuracyOf, Quantity
from trials.equipment import instrument_register

SCALE_PARTS = ("unit", "low", "high", "accuracy", "accuracy_of")


def _name(index: int, part: str) -> str:
    """As the service names the place of a problem."""
    return f"scales[{index}].{part}"


def _typed_scales(data: QueryDict) -> list[dict[str, Any]]:
    rows = [{part: data.get(_name(n, part), "") for part in SCALE_PARTS} for n in range(instrument_register.MAX_SCALES)]
    return [row for row in rows if any(value for part, value in row.items() if part != "accuracy_of")]


def _flat(scales: list[dict[str, Any]]) -> dict[str, Any]:
    return {_name(index, part): value for index, scale in enumerate(scales) for part, value in scale.items()}


def _scale_fields(required: bool) -> dict[str, forms.Field]:
    units = [(q.label, [(name, name) for name, unit in UNITS.items() if unit.quantity == q]) for q in Quantity]
    return {
        "unit": forms.ChoiceField(label=_("Unit"), choices=[("", "—"), *units], required=required),
        "low": forms.CharField(label=_("Lower end"), required=False),
        "high": number_field(_("Upper end")),
        "accuracy": number_field(_("Accuracy (±)"), required=required),
        "accuracy_of": forms.ChoiceField(label=_("Accuracy is given"), choices=AccuracyOf.choices, required=False),
    }


class InstrumentForm(forms.Form):
    def __init__(self, data: QueryDict | None, instrument: Instrument | None = None) -> None:
        stored = [asdict(scale) for scale in instrument.scales] if instrument else []
        initial = {name: getattr(instrument, name, "") for name in instrument_register.DETAILS} | _flat(stored)
        self.scales = stored if data is None else _typed_scales(data)
        # Ranges move up over empty rows, so that a problem's index is its row.
        others = {name: value for name, value in (data or QueryDict()).items() if not name.startswith("scales[")}
        super().__init__(None if data is None else others | _flat(self.scales), initial=initial)
        self.fields |= fields_of(Instrument, instrument_register.DETAILS)
        self.fields["code"].help_text = _("As on its label. Sheets name the instrument by this.")
        for index in range(instrument_register.MAX_SCALES):
            self.fields |= {_name(index, part): field for part, field in _scale_fields(index == 0).items()}
        if instrument:
            self.fields["reason"] = ReasonField(required=False)

    @property
    def details(self) -> list[BoundField]:
        return [self[name] for name in instrument_register.DETAILS]

    @property
    def scale_rows(self) -> tuple[list[list[BoundField]], list[list[BoundField]]]:
        """Those in use, and the empty ones."""
        rows = [[self[_name(index, part)] for part in SCALE_PARTS] for index in range(instrument_register.MAX_SCALES)]
        shown = max(len(self.scales), 1)
        return rows[:shown], rows[shown:]

    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in instrument_register.DETAILS} | {"scales": self.scales}


class CertificateForm(forms.Form):
    def __init__(self, data: QueryDict | None, files: Any, instrument: Instrument) -> None:
        last, today = next(iter(instrument.certificates), None), instrument.station.today()
        initial = {"issuer": last.issuer, "uncertainty_unit": last.uncertainty_unit} if last else {}
        super().__init__(data, None if data is None else files, initial=initial)
        self.fields |= fields_of(Calibration, instrument_register.CERTIFICATE_DETAILS)
        self.fields["calibrated_on"].widget.attrs["max"] = today.isoformat()
        self.fields["valid_until"].widget.attrs["max"] = add_months(
            today, 12 * instrument_register.MAX_VALID_YEARS
        ).isoformat()
        self.fields |= {
            "uncertainty": number_field(_("expanded uncertainty")),
            "uncertainty_unit": forms.ChoiceField(
                label=_("unit of the uncertainty"),
                choices=[(unit, unit) for unit in instrument.uncertainty_units],
                required=False,
            ),
            "coverage_factor": number_field(_("coverage factor k"), initial="2"),
            "file": forms.FileField(
                label=_("Scan of the certificate"),
                required=False,
                widget=forms.FileInput({"accept": ",".join(instrument_register.FILE_TYPES.values())}),
                help_text=_("PDF, JPEG or PNG, up to %(size)d MB.") % {"size": instrument_register.MAX_FILE_MB},
            ),
        }


class RetirementForm(forms.Form):
    last_day = forms.DateField(label=_("last day of use"), widget=DateInput())
    reason = ReasonField()
