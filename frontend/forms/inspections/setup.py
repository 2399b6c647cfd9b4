"""The form for an inspection's setup, generated from its pack. A field's name is its place in the record."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.forms.boundfield import BoundField
from django.utils.translation import gettext as _

from frontend.forms.base import DateInput, ReasonField
from standards.engine.acceptance import sampling
from standards.engine.calculating.record import FORMAT, sample_count
from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.refusals import local, refusing
from trials.entry import places
from trials.entry.cells import as_text
from trials.entry.setup import DETAIL_FIELDS, KEYS, SAMPLE_DETAIL_FIELDS, is_asked_elsewhere


@dataclass(frozen=True)
class Section:
    title: str
    fields: list[BoundField]
    # Folded away until it holds something, because most inspections do without it.
    is_optional: bool

    @property
    def note(self) -> str:
        if not all(isinstance(bound.field, PackField) and bound.field.described.stated for bound in self.fields):
            return ""
        return _("The standard leaves these to the station. State one only if its figure is to be measured and judged.")

    @property
    def in_use(self) -> bool:
        return any(field.errors or field.value() for field in self.fields)


class PackField(forms.CharField):
    """Takes text and leaves the judging of it to the engine, so that the form and the API accept the same."""

    def __init__(self, described: Field, **options: Any) -> None:
        self.described = described
        unit = f" ({described.unit})" if described.unit else ""
        defaults: dict[str, Any] = {
            "label": local(described.label) + unit,
            "required": described.required,
            "help_text": local(described.help) if described.help else "",
            "initial": None if described.default is None else as_text(described.default),
            "widget": self._widget(described),
        }
        super().__init__(**(defaults | options))

    @staticmethod
    def _widget(described: Field) -> forms.Widget:
        if described.choices or described.type == "flag":
            keys = described.choices or ("false", "true")
            blank = [("", "—")] if described.default is None else []
            return forms.Select(choices=blank + [(key, places.value_label(described, key)) for key in keys])
        if described.type == "date":
            return DateInput()
        return forms.TextInput({"inputmode": "decimal", "autocomplete": "off"} if described.numeric else {})

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        try:
            return parse_cell(self.described, text) if text else None
        except Invalid as invalid:
            raise forms.ValidationError(local(invalid.problems[0].message)) from None


class ConditionsField(forms.CharField):
    def clean(self, value: Any) -> list[int] | None:
        words = re.split(r"[\s,、;]+", unicodedata.normalize("NFKC", super().clean(value)))
        if not all(re.fullmatch(r"([1-9][0-9]?)?", word) for word in words):
            raise forms.ValidationError(_("Give condition numbers separated by commas, such as 1, 2."))
        return sorted({int(word) for word in words if word}) or None


def _choice(label: str, choices: Mapping[str, Any], **options: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "—"), *choices.items()], required=False, **options)


def _count(label: str) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, min_value=1, required=False, widget=forms.TextInput({"inputmode": "numeric"})
    )


class SetupForm(forms.Form):
    def __init__(
        self,
        data: Any,
        pack: Pack,
        kind: str,
        *,
        samples: int,
        initial: dict[str, Any],
        needs_reason: bool = False,
        offers_hold: bool = False,
    ) -> None:
        super().__init__(data, initial=initial)
        self.pack, self.kind, self.samples, self.offers_hold = pack, kind, samples, offers_hold
        self.kind_rules = pack.kind(kind)
        self._layout: list[tuple[str, list[str], bool]] = []
        for title, fields, is_optional in self._sections(needs_reason):
            self.fields |= fields
            self._layout += [(title, list(fields), is_optional)] if fields else []

    @property
    def sections(self) -> list[Section]:
        return [Section(title, [self[name] for name in names], folded) for title, names, folded in self._layout]

    def _sections(self, needs_reason: bool) -> Iterator[tuple[str, dict[str, Any], bool]]:
        pack = self.pack
        product = {f"product.{name}": PackField(field) for name, field in pack.product.items() if not field.stated}
        stated = {f"product.{name}": PackField(field) for name, field in pack.product.items() if field.stated}
        essential = {name: f for name, f in product.items() if f.required or f.described.default is not None}
        maker = forms.CharField(
            label=_("Manufacturer"),
            max_length=200,
            required=False,
            widget=forms.TextInput({"list": "manufacturers", "autocomplete": "off"}),
            help_text=_("Its accounts will be able to download the report."),
        )
        yield _("Product"), {"manufacturer": maker, **essential}, False
        yield _("Further declared parameters"), {n: f for n, f in product.items() if n not in essential}, True
        yield _("Limits that the station states"), stated, True
        yield _("Sample machines"), dict(self._samples()), False
        if self.kind_rules.is_received:
            yield _("Lot and test") if self.kind_rules.drawn else _("The test"), dict(self._test()), False
        if self.kind_rules.by_class:
            yield _("Sampling plan agreed with a buyer"), dict(self._plan()), True
        yield from self._details()
        if needs_reason:
            yield _("Correction"), {"change_reason": ReasonField(_("Why this is changed after submission"))}, False

    def _details(self) -> Iterator[tuple[str, dict[str, Any], bool]]:
        """What a report must say stands open, and the rest is folded away."""
        held = {place for values in (self.initial, self.data) for place in values if values[place]}
        left = {
            name: field
            for name, field in DETAIL_FIELDS.items()
            if f"details.{name}" in held or not is_asked_elsewhere(self.pack, f"details.{name}")
        }

        def take(*names: str) -> dict[str, Any]:
            return {f"details.{name}": PackField(left.pop(name)) for name in names}

        client = take("category", "client", "client_address")
        if self.offers_hold:
            client["hold"] = forms.BooleanField(label=_("Hold back from the manufacturer"), required=False)
        receipt = take("sampled_on", "sampled_by", "sampled_at", "received_on", "received_by", "sample_condition")
        subcontracting = take("subcontracted_items", "subcontractor", "consented_on")
        english = take(*[name for name in left if name.endswith("_en")])
        yield _("Client"), client, False
        yield _("Sampling and receipt"), receipt, not self.kind_rules.is_received
        yield _("Details for the report"), take(*left), True
        yield _("Subcontracting"), subcontracting, True
        yield _("Names for the English copy"), english, True

    def _samples(self) -> Iterator[tuple[str, forms.Field]]:
        for index in range(self.samples):
            machine, made_on = places.sample_label(index + 1), SAMPLE_DETAIL_FIELDS["made_on"]
            label = places.fact_label(self.pack, f"samples.{index + 1}.serial")
            serial = forms.CharField(label=label, max_length=200, required=False)
            yield f"samples[{index}].serial", serial
            yield f"samples[{index}].details.made_on", PackField(made_on, label=f"{machine} · {local(made_on.label)}")

    def _test(self) -> Iterator[tuple[str, forms.Field]]:
        pack, kind = self.pack, self.kind_rules
        if kind.drawn:
            yield "lot.size", _count(_("Lot size"))
            yield "lot.drawn_at", _choice(_("Drawn at"), places.drawing_places())
        if kind.reasons:
            yield (
                "reason",
                _choice(_("Occasion of the inspection"), {k: local(text) for k, text in kind.reasons.items()}),
            )
        if pack.run_h and kind.follows_run:
            yield "run_h", PackField(pack.run_h, required=False)
        if any(sheet.per_condition for sheet in pack.sheets.values()):
            standard = ", ".join(map(str, pack.conditions.judged)) or _("All")
            yield (
                "judged_conditions",
                ConditionsField(
                    label=_("Judged conditions"),
                    required=False,
                    widget=forms.TextInput({"placeholder": standard}),
                    help_text=_("Others are only reported. A change after readings begin is printed in the report."),
                ),
            )

    def _plan(self) -> Iterator[tuple[str, forms.Field]]:
        yield "plan.lot", _count(_("Lot size agreed"))
        yield "plan.level", _choice(_("Inspection level"), {level: level for level in sampling.LEVELS})
        yield "plan.severity", _choice(_("Severity of inspection"), places.severities())
        aqls = {str(aql): str(aql) for aql in sampling.AQLS}
        for grade in self.kind_rules.grades:
            yield f"plan.aql.{grade}", _choice(_("AQL of class %(grade)s") % {"grade": grade}, aqls)

    def changes(self) -> dict[str, Any]:
        """The record's keys that this form sets. The plan decides how many machines there are."""
        tree: dict[str, Any] = {}
        for name, value in self.cleaned_data.items():
            *parents, last = name.split(".")
            branch = tree
            if value not in (None, ""):
                for parent in parents:
                    branch = branch.setdefault(parent, {})
                branch[last] = value
        with refusing():
            count = sample_count(self.pack, self.kind, tree.get("plan"))
        shown = {name.partition(".")[0] for name in self.fields} & {"manufacturer", *KEYS}
        return {key: tree.get(key) for key in shown} | {
            "samples": [tree.get(f"samples[{n}]", {}) for n in range(count)]
        }

    def record(self) -> dict[str, Any]:
        return {"format": FORMAT, "standard": self.pack.key, "kind": self.kind, **self.changes()}


def initial_of(outline: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    """A record's outline as the form's values."""
    values: dict[str, str] = {}
    for name, value in outline.items():
        if name == "samples":
            values |= initial_of({f"samples[{index}]": sample for index, sample in enumerate(value)})
        elif isinstance(value, dict):
            values |= initial_of(value, f"{prefix}{name}.")
        elif prefix == "plan.aql.":
            values[prefix + name] = next(str(aql) for aql in sampling.AQLS if aql == parse_number(value))
        elif value is not None:
            values[prefix + name] = ", ".join(map(str, value)) if isinstance(value, list) else as_text(value)
    return values
