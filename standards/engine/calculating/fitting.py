"""A pack with the counts, bands and usual ranges that it takes from the product worked out for one product."""

from collections.abc import Mapping
from decimal import Decimal
from math import ceil
from typing import Any, TypeVar

from standards.engine.calculating.calculation import Frame
from standards.engine.numbers import exact, rounding
from standards.engine.pack.fields import NUMBERING, Field
from standards.engine.pack.primitives import Part
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Least, Sheet

_Part = TypeVar("_Part", bound=Part)


def fitted(pack: Pack, product: Mapping[str, Any]) -> Pack:
    """For forms, imports and the signer's list. The formulas stay beside the figures, and the engine judges by them."""
    frame = Frame(pack, product)
    sheets = {name: _sheet(sheet, frame) for name, sheet in pack.sheets.items()}
    return _with(pack, site=_fields(pack.site, frame), measures=_fields(pack.measures, frame), sheets=sheets)


def with_groups(least: Least, product: Frame) -> Least:
    """Where their number cannot be worked out, each group that there is must still have its rows."""
    if least.groups_formula is None:
        return least
    found = product.evaluate(least.groups_formula)
    groups = 1 if found is None else min(max(ceil(exact.rational(found)), 1), NUMBERING["pass"])
    return least.model_copy(update={"groups": groups})


def _sheet(sheet: Sheet, product: Frame) -> Sheet:
    least = sheet.least and with_groups(sheet.least, product)
    return _with(sheet, columns=_fields(sheet.columns, product), least=least)


def _fields(fields: Mapping[str, Field], product: Frame) -> dict[str, Field]:
    return {
        name: _with(field, **{key: _ends(formulas, product) for key, formulas in field.range_formulas.items()})
        for name, field in fields.items()
    }


def _ends(formulas: tuple[str, str], product: Frame) -> tuple[Decimal, ...] | None:
    ends = product.ends_of(formulas)
    return ends and tuple(Decimal(rounding.full(end)) for end in ends)


def _with(part: _Part, **changes: Any) -> _Part:
    """Without what the part has cached of its former self."""
    if not changes:
        return part
    made = part.model_copy(update=changes)
    for cached in vars(made).keys() - type(part).model_fields.keys():
        del vars(made)[cached]
    return made
