"""The form for an inspection's setup, described so that a device can draw it with no signal."""

from collections.abc import Callable
from typing import Any

from django import forms

from frontend.forms.inspections.setup import ConditionsField, PackField, SetupForm, initial_of
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from trials.entry import facts, setup
from trials.models import Inspection
from trials.samples import draw_history

Json = dict[str, Any]


def sections(pack: Pack, kind: str, held: Json, machines: int, describe: Callable[[str, Field], Json]) -> list[Json]:
    """The page's own form, less the fields that are not facts. `describe` is how the layout tells of a pack's field."""
    form = SetupForm(None, pack, kind, samples=machines, initial=initial_of(held))
    known = facts.names(pack, machines)
    described = []
    for section in form.sections:
        named = {facts.name_at(bound.name): bound.field for bound in section.fields}
        fields = [_field(name, field, describe) for name, field in named.items() if name in known]
        if fields:
            described.append(
                {"title": section.title, "note": section.note, "isFolded": section.is_optional, "fields": fields}
            )
    return described


def with_the_draw(form: list[Json], inspection: Inspection) -> list[Json]:
    """A result points out whatever differs from the draw."""
    past = draw_history.history(inspection)
    drawn = {f"samples.{position}.serial": {"drawn": serial} for position, serial in enumerate(past.machines, 1)}
    drawn |= {"lot.size": {"drawn": str(past.draw["lot_size"])}} if past.draws else {}
    return [part | {"fields": [one | drawn.get(one["name"], {}) for one in part["fields"]]} for part in form]


def designation(pack: Pack) -> Json | None:
    """The scheme of model codes, and what each code implies of the product."""
    if not pack.designation:
        return None
    parts = [
        {
            "codes": {code: meaning.sets for code, meaning in part.codes.items()},
            "absent": part.absent and part.absent.sets,
            "number": part.number,
            "revision": part.revision,
        }
        for part in pack.designation.parts
    ]
    return {"clause": pack.designation.clause, "example": pack.designation.example, "parts": parts}


def _field(name: str, field: forms.Field, describe: Callable[[str, Field], Json]) -> Json:
    described: Json = {"name": name, "type": "text", "most": getattr(field, "max_length", None)}
    if isinstance(field, PackField):
        described = describe(name, field.described)
    elif isinstance(field, ConditionsField):
        described |= {"type": "conditions", "placeholder": field.widget.attrs["placeholder"]}
    elif isinstance(field, forms.IntegerField):
        described |= {"type": "whole", "positive": True, "noBounds": True}
    elif isinstance(field, forms.ChoiceField):
        described |= {"type": "choice", "choices": [choice for choice in field.widget.choices if choice[0]]}
    if name == "product.model":
        described["most"] = setup.MAX_NAME_LENGTH
    described |= {"label": field.label, "help": field.help_text, "required": field.required}
    return {key: value for key, value in described.items() if value}
