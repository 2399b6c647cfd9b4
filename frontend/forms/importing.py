import re
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from frontend.forms.base import ReasonField
from standards.engine.pack.fields import NUMBERING
from standards.engine.pack.parts import Sheet
from standards.refusals import local
from trials.entry import places
from trials.importing.spreadsheets.delimited import ENCODINGS
from trials.importing.spreadsheets.findings import IGNORE
from trials.importing.spreadsheets.grids import MAX_FILE_BYTES, MAX_ROWS
from trials.importing.spreadsheets.reader import axes_of
from trials.importing.spreadsheets.values import unit_choices
from trials.importing.spreadsheets.vocabulary import axis_label
from trials.models import Import, Inspection

MAX_FILE_MB = MAX_FILE_BYTES // 2**20
MOST_SKIPPED_ROWS = 2000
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
        self.fields["sample"] = _select(_("Machine"), machines, _("Not of one machine") if len(machines) > 1 else "—")

    def target(self) -> dict[str, Any]:
        sample = self.cleaned_data["sample"]
        return {"sheet": self.cleaned_data["sheet"], "sample": int(sample) if sample else None}


class UploadForm(TargetForm):
    file = _file(".xlsx,.xls,.et,.csv,.tsv,.txt")


class MappingForm(TargetForm):
    """Its fields are named for the place in the mapping that they fill, such as `columns.B`."""

    def __init__(self, inspection: Inspection, pending: Import, data: Any) -> None:
        mapping = pending.mapping
        initial = {"sheet": pending.sheet, "sample": pending.sample or "", "keep": pending.keep, **mapping}
        initial |= {
            f"{part}.{k}": v for part, pairs in mapping.items() if isinstance(pairs, dict) for k, v in pairs.items()
        }
        initial["skip"] = ", ".join(row for row, role in mapping.get("rows", {}).items() if role == IGNORE)
        super().__init__(inspection, data, initial=initial)
        self.pending = pending
        if sheet := inspection.pack.sheets.get(pending.sheet):
            self.fields.update(self._where(sheet))
            self.fields.update(self._lines(sheet))
            self.fields.update(self._rarely())
        self.fields["decimal"] = _select(_("Decimal mark"), [("point", "12.3"), ("comma", "12,3")])
        self.fields["dates"] = _select(_("Order of dates"), [("dmy", _("Day first")), ("mdy", _("Month first"))])

    def usual(self) -> list[forms.BoundField]:
        names = ("sheet", "sample", "keep", "worksheet", "machine", "fixed", "units")
        return [field for field in self if field.name.partition(".")[0] in names]

    def rare(self) -> list[forms.BoundField]:
        return [self[name] for name in ("header_row", "skip", "encoding", "decimal", "dates") if name in self.fields]

    def select_for(self, line: str) -> forms.BoundField | None:
        return self[_line_name(line)] if _line_name(line) in self.fields else None

    def clean_skip(self) -> list[int]:
        rows: list[int] = []
        for part in filter(None, re.split(r"[\s,，、;；]+", self.cleaned_data["skip"])):
            ends = re.fullmatch(r"([1-9][0-9]{0,6})(?:[-~～]([1-9][0-9]{0,6}))?", part)
            span = range(int(ends[1]), int(ends[2] or ends[1]) + 1) if ends else range(0)
            if not span or len(rows) + len(span) > MOST_SKIPPED_ROWS:
                message = _("Write rows like 3, 15-17. At most %(count)d can be skipped.")
                raise forms.ValidationError(message % {"count": MOST_SKIPPED_ROWS})
            rows += span
        return rows

    def target(self) -> dict[str, Any]:
        target = super().target()
        if target["sheet"] != self.pending.sheet:
            return target
        mapping: dict[str, Any] = {}
        for name, value in self.cleaned_data.items():
            part, _dot, key = name.partition(".")
            if value and key:
                mapping.setdefault(part, {})[key] = str(value)
            elif value and name not in ("sheet", "sample", "keep", "skip"):
                mapping[name] = value
        for row in self.cleaned_data.get("skip", ()):
            mapping.setdefault("rows", {})[str(row)] = IGNORE
        return target | {"keep": self.cleaned_data.get("keep", False), "mapping": mapping}

    def _where(self, sheet: Sheet) -> Iterator[tuple[str, forms.Field]]:
        preview = self.pending.preview
        for name, label in (("worksheet", _("Worksheet")), ("machine", _("Machine in the file"))):
            if len(found := preview.get(f"{name}s", ())) > 1:
                yield name, _select(label, [(each, each) for each in found])
        if sheet.log:
            yield "keep", forms.BooleanField(label=_("Keep the rows that are already there"), required=False)
        read = {line["field"] for line in preview.get("understood", ())}
        lacking = [name for name, field in sheet.columns.items() if field.required and name not in read]
        for name in (*["condition"] * sheet.per_condition, *filter(None, [sheet.group]), *lacking * (len(read) > 1)):
            field = sheet.columns.get(name)
            label = _("%(name)s, if not in the file") % {
                "name": local(field.label if field else axis_label(sheet, name))
            }
            if field and field.choices:
                yield f"fixed.{name}", _select(label, [(key, local(text)) for key, text in field.choices.items()], "—")
            elif name in NUMBERING:
                yield (
                    f"fixed.{name}",
                    forms.IntegerField(label=label, required=False, min_value=1, max_value=NUMBERING[name]),
                )
            else:
                yield (
                    f"fixed.{name}",
                    forms.CharField(label=label, required=False, max_length=100, help_text=field.unit if field else ""),
                )
        for name, field in sheet.columns.items():
            if (name in read or name in self.pending.mapping.get("units", ())) and len(unit_choices(field)) > 1:
                label = _("Unit of “%(name)s” in the file") % {"name": local(field.label)}
                yield f"units.{name}", _select(label, [(unit, unit) for unit in unit_choices(field)])

    def _lines(self, sheet: Sheet) -> Iterator[tuple[str, forms.Field]]:
        fields = [(name, local(field.label)) for name, field in sheet.columns.items()]
        keys = [(axis, local(axis_label(sheet, axis))) for axis in axes_of(sheet)]
        numbers = sheet.group_names or ([] if sheet.group == "layer" else range(1, _OFFERED_NUMBERS + 1))
        series = [
            (
                f"{sheet.group}={n}",
                _("Readings of %(group)s %(number)s") % {"group": dict(keys)[sheet.group], "number": n},
            )
            for n in numbers
            if sheet.group
        ]
        ignore = [(IGNORE, _("Do not read"))]
        chosen = {**self.pending.mapping.get("columns", {}), **self.pending.mapping.get("rows", {})}
        for line in dict.fromkeys(line["line"] for line in self.pending.preview.get("understood", ())):
            options = [*fields, *ignore] if line.isdigit() else [*fields, *keys, *series, *ignore]
            options += [(chosen[line], chosen[line])] if chosen.get(line, IGNORE) not in dict(options) else []
            select = _select(line, options, _("As understood"))
            select.widget.attrs["aria-label"] = _("Meaning of %(line)s") % {"line": line}
            yield _line_name(line), select

    def _rarely(self) -> Iterator[tuple[str, forms.Field]]:
        yield (
            "header_row",
            forms.IntegerField(label=_("Row of the headings"), required=False, min_value=1, max_value=MAX_ROWS),
        )
        yield (
            "skip",
            forms.CharField(
                label=_("Rows to skip"), required=False, max_length=20_000, help_text=_("Such as 3, 15-17")
            ),
        )
        yield "encoding", _select(_("Text encoding"), list(ENCODINGS.items()))


def _line_name(line: str) -> str:
    return f"rows.{line}" if line.isdigit() else f"columns.{line}"


class ConfirmForm(forms.Form):
    fingerprint = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, asks_reason: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if asks_reason:
            self.fields["reason"] = ReasonField(_("Reason for correcting what has been submitted"), required=False)
