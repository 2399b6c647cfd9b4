"""A worked example without YAML or JSON: where its readings come from, and the figures that the station expects."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from standards.engine.calculating.record import sample_count
from standards.engine.pack.examples import MAX_EXPECTED, parse_figure
from standards.engine.pack.fields import MAX_LAYER_LENGTH, NUMBERING, Field, parse_cell, parse_count, parse_text
from standards.engine.pack.rows import row_problems
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text
from standards.engine.verifying import grounds
from standards.engine.verifying.readings import MOST_ROWS
from standards.engine.verifying.running import place_of
from standards.refusals import local
from standards.verification.own_examples import is_in_results
from trials.entry import places
from trials.models import Verdict

FIRST_ROWS, MORE_ROWS = 6, 10
# Well within what a form may post.
MOST_CELLS = 3000


class ParsedField(forms.CharField):
    """Text that the engine reads. Blank is None."""

    def __init__(self, parser: Any, label: str, choices: Mapping[str, str] | None = None) -> None:
        named = {"aria-label": label}
        widget = forms.Select(named, [("", ""), *choices.items()]) if choices else forms.TextInput(named)
        super().__init__(label=label, required=False, widget=widget)
        self.parser = parser

    def clean(self, value: Any) -> Any:
        try:
            return self.parser(text) if (text := super().clean(value)) else None
        except Invalid as invalid:
            raise forms.ValidationError(local(invalid.problems[0].message)) from None


def _heading(label: Text, unit: str = "") -> str:
    return f"{local(label)} ({unit})" if unit else local(label)


def _reading(field: Field, label: str) -> ParsedField:
    choices = {key: local(words) for key, words in field.choices.items()}
    if field.type == "flag":
        choices = {"true": _("Yes"), "false": _("No")}
    found = ParsedField(partial(parse_cell, field), label, choices)
    if field.type == "date":
        found.widget.input_type = "date"
    return found


def figures_on_offer(pack: Pack) -> list[tuple[str, str]]:
    return [(name, _heading(value.label, value.unit)) for name, value in pack.values.items() if is_in_results(value)]


class ExampleForm(forms.Form):
    """Given `result`, it asks for any of the figures in it, and shows none of them."""

    label = forms.CharField(label=gettext_lazy("Name of the example"))
    source = forms.CharField(
        label=gettext_lazy("Who worked the figures out, and how"),
        help_text=gettext_lazy("For instance: by hand with a calculator, or in the station's former spreadsheet."),
    )
    verdict = forms.ChoiceField(
        label=pgettext_lazy("example", "Expected verdict"), choices=[("", ""), *Verdict.choices], required=False
    )

    def __init__(self, pack: Pack, result: Mapping[str, Any], data: Any) -> None:
        super().__init__(data)
        self.pack, self.asked = pack, {}
        for entry in [one for one in result["values"] if "value" in one][:MAX_EXPECTED]:
            where = {key: entry[key] for key in ("sample", "condition") if key in entry}
            name = "-".join(map(str, ["expected", entry["name"], *where.values()]))
            place = local(place_of(entry, result))
            self.fields[name] = ParsedField(parse_figure, f"{local(pack.values[entry['name']].label)} {place}".strip())
            self.asked[name] = {"value": entry["name"], **where}, place

    @property
    def figures(self) -> list[dict[str, Any]]:
        found: dict[str, dict[str, Any]] = {}
        for name, (where, place) in self.asked.items():
            row = found.setdefault(where["value"], {"value": self.pack.values[where["value"]], "inputs": []})
            row["inputs"].append((place, self[name]))
        return list(found.values())

    @property
    def expected(self) -> list[dict[str, Any]]:
        given = {name: self.cleaned_data[name] for name in self.asked}
        return [self.asked[name][0] | {"figure": figure} for name, figure in given.items() if figure is not None]


class TypedExampleForm(ExampleForm):
    """Only the readings behind one figure, and the figures that they give."""

    def __init__(self, pack: Pack, figure: str, row_count: int, data: Any) -> None:
        value, self.behind = pack.values[figure], grounds.of_figure(pack, figure)
        self.sources, self.is_of_a_condition = pack.sources[figure], value.scope == "condition"
        kinds = pack.offered_kinds.values()
        self.kind = next((kind for kind in kinds if kind.follows_run), next(iter(kinds))).key
        self.machines = range(sample_count(pack, self.kind) if value.scope == "joint" else 1)
        super().__init__(pack, {"values": list(self._figures(pack)), "sample_count": len(self.machines)}, data)
        del self.fields["verdict"]
        self.singles = dict(self._singles())
        self.columns = {name: self._columns(name) for name in self.behind.sheets}
        cells_a_row = len(self.machines) * sum(map(len, self.columns.values()))
        self.most_rows = max(1, min(MOST_ROWS, MOST_CELLS // max(cells_a_row, 1)))
        self.row_count = min(max(row_count, FIRST_ROWS), self.most_rows)
        for machine, sheet in self._sheets():
            for row in range(self.row_count):
                for column, (heading, make) in self.columns[sheet].items():
                    self.fields[f"cell-{machine}-{sheet}-{row}-{column}"] = make(f"{heading} {row + 1}")

    def _figures(self, pack: Pack) -> Iterator[dict[str, Any]]:
        for name, value in pack.values.items():
            read = {source for source in pack.sources[name] if source not in pack.values}
            is_fed = name in self.sources or (read and read <= self.sources and value.scope != "joint")
            if is_in_results(value) and is_fed:
                where = {"condition": 1} if value.scope == "condition" else {}
                samples = [{}] if value.scope == "joint" else [{"sample": n + 1} for n in self.machines]
                yield from ({"name": name, "value": "", **sample, **where} for sample in samples)

    def _singles(self) -> Iterator[tuple[str, tuple[int | None, str, str]]]:
        """By field, the reading's machine, its part of the record, and its name."""
        pack = self.pack
        wanted: list[tuple[int | None, str, str]] = [
            *((None, part, name) for part in ("product", "site") for name in self.behind.named(part)),
            *([(None, "", "run_h")] if "run_h" in self.sources else []),
            *((machine, "measures", name) for machine in self.machines for name in self.behind.named("measures")),
        ]
        for machine, part, name in wanted:
            field = (pack.declared | pack.measures)[name]
            self.fields[f"single-{machine}-{name}"] = _reading(
                field, self._of(machine, _heading(field.label, field.unit))
            )
            yield f"single-{machine}-{name}", (machine, part, name)

    def _columns(self, name: str) -> dict[str, tuple[str, Any]]:
        sheet, found = self.pack.sheets[name], {}

        def numbering(key: str) -> Any:
            return partial(ParsedField, partial(parse_count, least=1, most=NUMBERING[key]))

        if sheet.per_condition and not self.is_of_a_condition:
            found["condition"] = local(Text("工况", "Condition")), numbering("condition")
        if sheet.group and sheet.group_label:
            layer = partial(ParsedField, partial(parse_text, most=MAX_LAYER_LENGTH))
            found[sheet.group] = local(sheet.group_label), layer if sheet.group == "layer" else numbering(sheet.group)
        also = {*(key for keys in sheet.alternatives for key in keys), *(sheet.retest.retests if sheet.retest else ())}
        for key, column in sheet.columns.items():
            if column.required or key in also or f"{name}.{key}" in self.sources:
                found[key] = _heading(column.label, column.unit), partial(_reading, column)
        return found

    def _sheets(self) -> list[tuple[int, str]]:
        return [(machine, sheet) for machine in self.machines for sheet in self.columns]

    def _of(self, machine: int | None, label: str) -> str:
        is_plain = machine is None or len(self.machines) == 1
        return label if is_plain else f"{places.sample_label((machine or 0) + 1)} · {label}"

    @property
    def single_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.singles]

    @property
    def grids(self) -> list[dict[str, Any]]:
        return [
            {
                "title": self._of(machine, local(self.pack.sheets[sheet].label)),
                "headings": [heading for heading, _make in self.columns[sheet].values()],
                "is_numbered": bool(self.columns[sheet].keys() & NUMBERING.keys()),
                "alternatives": [
                    " + ".join(local(self.pack.sheets[sheet].columns[key].label) for key in keys)
                    for keys in self.pack.sheets[sheet].alternatives
                ],
                "rows": [
                    [self[f"cell-{machine}-{sheet}-{row}-{column}"] for column in self.columns[sheet]]
                    for row in range(self.row_count)
                ],
            }
            for machine, sheet in self._sheets()
        ]

    def clean(self) -> None:
        samples: list[dict[str, Any]] = [{} for _machine in self.machines]
        self.record: dict[str, Any] = {"kind": self.kind, "samples": samples}
        for field, (machine, part, name) in self.singles.items():
            if (cell := self.cleaned_data.get(field)) is not None:
                owner = self.record if machine is None else samples[machine]
                (owner.setdefault(part, {}) if part else owner)[name] = cell
        for machine, sheet in self._sheets():
            if rows := list(self._rows(machine, sheet)):
                samples[machine].setdefault("sheets", {})[sheet] = rows

    def _rows(self, machine: int, sheet: str) -> Iterator[dict[str, Any]]:
        """A pass, layer or condition that is left blank is that of the row above."""
        above: dict[str, Any] = {}
        for number in range(self.row_count):
            names = {column: f"cell-{machine}-{sheet}-{number}-{column}" for column in self.columns[sheet]}
            cells = {column: self.cleaned_data.get(name) for column, name in names.items()}
            given = {column: cell for column, cell in cells.items() if cell is not None}
            above |= {column: cell for column, cell in given.items() if column not in self.pack.sheets[sheet].columns}
            if given.keys() - above.keys() and not self.errors.keys() & names.values():
                for problem in row_problems(self.pack.sheets[sheet], above | given):
                    self.add_error(names.get(problem.place, next(iter(names.values()))), local(problem.message))
                yield above | given
