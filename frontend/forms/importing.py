from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.forms.base import ReasonField
from standards.engine.pack.fields import NUMBERING
from standards.engine.pack.sheets import Sheet
from standards.refusals import local
from trials.entry import places
from trials.importing import decisions
from trials.importing.corrections import HEADER_ROW
from trials.importing.spreadsheets import units
from trials.importing.spreadsheets.choices import TARE, axes_of
from trials.importing.spreadsheets.delimited import ENCODINGS
from trials.importing.spreadsheets.grids import MAX_FILE_BYTES, MAX_ROWS
from trials.importing.spreadsheets.values import unit_choices
from trials.models import Import, Inspection

MAX_FILE_MB = MAX_FILE_BYTES // 2**20
# Passes or pieces that a column can be given by hand.
_OFFERED_NUMBERS = 10

Options = list[tuple[str, str]]


def _select(label: Any, options: Options, blank: str = "") -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[("", blank or _("As the file says")), *options])


def _file(accepted: str) -> forms.FileField:
    return forms.FileField(label=gettext_lazy("File"), widget=forms.FileInput({"accept": accepted}))


class FromFileForm(forms.Form):
    file = _file(".xlsx,.xls,.et,.json")


class TargetForm(forms.Form):
    """Where in the inspection a file's readings go."""

    def __init__(self, inspection: Inspection, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sheets = [(name, local(sheet.label)) for name, sheet in inspection.pack.sheets.items()]
        machines = [
            (str(sample.position), f"{places.sample_label(sample.position)} {sample.serial}")
            for sample in inspection.samples.all()
        ]
        self.fields["sheet"] = _select(_("Sheet"), sheets, _("The whole inspection (a Tilth workbook)"))
        self.fields["sample"] = _select(_("Machine"), machines)

    def target(self) -> dict[str, Any]:
        sample = self.cleaned_data["sample"]
        return {"sheet": self.cleaned_data["sheet"], "sample": int(sample) if sample else None}


class UploadForm(TargetForm):
    file = _file(".xlsx,.xls,.et,.ods,.csv,.tsv,.txt,.lvm,.asc,.htm,.html,.xml")

    def offer_recognition(self) -> None:
        field = self.fields["sheet"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", _("Recognise it from the file")), *field.widget.choices[1:]]


class AdjustmentForm(TargetForm):
    """What is said of a whole file. Its fields are named for their place in the mapping, such as `units.cm`."""

    def __init__(self, inspection: Inspection, pending: Import, data: Any) -> None:
        mapping = pending.mapping
        initial = {"sheet": pending.sheet, "sample": pending.sample or "", "keep": pending.keep, **mapping}
        initial |= {
            f"{part}.{k}": v for part, pairs in mapping.items() if isinstance(pairs, dict) for k, v in pairs.items()
        }
        super().__init__(inspection, data, initial=initial)
        self.pending = pending
        if sheet := inspection.pack.sheets.get(pending.sheet):
            self.fields.update(self._of_sheet(sheet.without_tares))
            self.fields[HEADER_ROW] = forms.IntegerField(
                label=_("Row of the headings"), required=False, min_value=1, max_value=MAX_ROWS
            )
        self.fields["encoding"] = _select(_("Text encoding"), list(ENCODINGS.items()))
        self.fields["decimal"] = _select(_("Decimal mark"), [("point", "12.3"), ("comma", "12,3")])
        self.fields["dates"] = _select(_("Order of dates"), [("dmy", _("Day first")), ("mdy", _("Month first"))])

    def groups(self) -> Iterator[tuple[str, str, list[forms.BoundField]]]:
        for title, name, parts in (
            (_("Sheet, machine and units"), "target", ("sheet", "sample", "fixed", "units")),
            (_("Rows that are already there"), "keep", ("keep",)),
            (_("Subtract a tare"), TARE, (TARE,)),
            (_("More options"), "more", (HEADER_ROW, "encoding", "decimal", "dates")),
        ):
            if fields := [field for field in self if field.name.partition(".")[0] in parts]:
                yield title, name, fields

    def target(self) -> dict[str, Any]:
        target = super().target() | {"keep": self.cleaned_data.get("keep", False)}
        return {name: value for name, value in target.items() if name in self.changed_data}

    def change(self) -> dict[str, Any]:
        change: dict[str, Any] = {}
        for name in self.changed_data:
            part, _dot, key = name.partition(".")
            value = self.cleaned_data[name]
            if key:
                change.setdefault(part, {})[key] = "" if value is None else str(value)
            elif name not in ("sheet", "sample", "keep"):
                change[name] = value
        return change

    def _of_sheet(self, sheet: Sheet) -> Iterator[tuple[str, forms.Field]]:
        mapping = self.pending.mapping
        if sheet.log:
            yield "keep", forms.BooleanField(label=_("Keep the rows that are already there"), required=False)
        read = {line["field"] for line in self.pending.preview.get("understood", ())}
        lacking = [name for name, field in sheet.columns.items() if field.required and name not in read]
        given = [name for name in mapping.get("fixed", ()) if name in sheet.columns]
        for name in (
            *["condition"] * sheet.per_condition,
            *filter(None, [sheet.group]),
            *lacking * bool(read - {""}),
            *given,
        ):
            yield f"fixed.{name}", _fixed(sheet, name)
        for name, field in sheet.columns.items():
            if (name in read or name in mapping.get("units", ())) and len(unit_choices(field)) > 1:
                label = _("Unit of “%(name)s” in the file") % {"name": local(field.label)}
                yield f"units.{name}", _select(label, [(unit, unit) for unit in unit_choices(field)])
        for name in _masses(sheet):
            label = f"{local(sheet.columns[name].label)} ({sheet.columns[name].unit})"
            widget = forms.TextInput({"inputmode": "decimal"})
            yield f"{TARE}.{name}", forms.CharField(label=label, required=False, max_length=30, widget=widget)


def _fixed(sheet: Sheet, name: str) -> forms.Field:
    field = sheet.columns.get(name)
    label = _("%(name)s, if not in the file") % {"name": local(decisions.label(sheet, name))}
    if field and field.choices:
        return _select(label, [(key, local(text)) for key, text in field.choices.items()], "—")
    if name in NUMBERING:
        return forms.IntegerField(label=label, required=False, min_value=1, max_value=NUMBERING[name])
    return forms.CharField(label=label, required=False, max_length=100, help_text=field.unit if field else "")


def _masses(sheet: Sheet) -> list[str]:
    return [name for name, field in sheet.columns.items() if (unit := units.known(field.unit)) and unit.kind == "mass"]


def meanings(sheet: Sheet | None) -> dict[str, Options]:
    """What a column or a row of a file can be said to hold."""
    if sheet is None:
        return {"columns": [], "rows": []}
    sheet = sheet.without_tares
    numbers = sheet.group_names or ([] if sheet.group == "layer" else range(1, _OFFERED_NUMBERS + 1))
    positions = [f"{sheet.group}={number}" for number in numbers if sheet.group]
    positions += [f"condition={number}" for number in (1, 2, 3) if sheet.per_condition]
    readings = [*sheet.columns, *[TARE] * bool(_masses(sheet))]
    columns, rows = [*readings, *axes_of(sheet), *positions], [*readings, *positions]
    return {
        "columns": [(role, local(decisions.meaning(sheet, role))) for role in columns],
        "rows": [
            (HEADER_ROW, _("The headings begin here")),
            *((role, local(decisions.meaning(sheet, role))) for role in rows),
        ],
    }


def answer_in(sent: Mapping[str, Any]) -> tuple[dict[str, int], int]:
    """An answer's button sends its index and its question's id, and its form the preview's turn."""
    index, _space, question = sent.get("answer", "").partition(" ")
    return {question: number_in(index)}, number_in(sent.get("turn", ""))


def number_in(text: str) -> int:
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else -1


class ConfirmForm(forms.Form):
    """The ticks of the assumptions and of remembering stand in the template, beside what they are about."""

    fingerprint = forms.CharField(widget=forms.HiddenInput)
    has_ticks = forms.BooleanField(widget=forms.HiddenInput, required=False)

    def __init__(self, pending: Import, data: Any, *, asks_reason: bool) -> None:
        super().__init__(data, initial={"fingerprint": pending.preview.get("fingerprint"), "has_ticks": True})
        if asks_reason:
            self.fields["reason"] = ReasonField(_("Reason for correcting what has been submitted"), required=False)
            self.fields["reason"].widget.attrs["data-kept"] = True

    def confirmation(self) -> dict[str, Any]:
        sent: Any = self.data
        given = {name: value for name, value in self.cleaned_data.items() if name != "has_ticks"}
        # A page of an earlier release that is still open had nothing to tick.
        confirmed = sent.getlist("confirmed") if self.cleaned_data["has_ticks"] else None
        return given | {"confirmed": confirmed, "remember": "remember" in sent}

    def renewed(self, pending: Import) -> "ConfirmForm":
        """With the reason as it was typed, for the preview that is shown now."""
        if not self.is_bound:
            return ConfirmForm(pending, None, asks_reason="reason" in self.fields)
        data = {"fingerprint": pending.preview.get("fingerprint"), "has_ticks": True, "reason": self.data.get("reason")}
        return ConfirmForm(pending, data, asks_reason="reason" in self.fields)
