"""What the rules of a pack must add if it uses the vocabulary of static/entry/engine/further/."""

from collections.abc import Iterator
from typing import Any

from standards.engine.judging.holes import HOLE
from standards.engine.pack.row_forms import ROW_FORMS
from standards.engine.pack.schema import Pack
from standards.refusals import local

_CALLS = (*ROW_FORMS, "median", "power", "exp", "ln", "log10")


def added(pack: Pack, rules: dict[str, Any]) -> dict[str, Any]:
    """`further` has the device fetch that script, and carries its words. Other packs' rules are left as they are."""
    if not (pack.fitted_formulas or pack.grouping_columns or any(head in _CALLS for head in _heads(rules))):
        return rules
    for sheet in rules.get("sheets", ()):
        if sequences := pack.sequences.on_sheet.get(sheet["name"]):
            sheet["sequences"] = sequences
    return rules | {"further": {"hole": local(HOLE)}}


def _heads(part: Any) -> Iterator[Any]:
    """The first member of every list, which in a formula says what to do."""
    if isinstance(part, list):
        yield from part[:1]
    for member in part.values() if isinstance(part, dict) else part if isinstance(part, list) else ():
        yield from _heads(member)
