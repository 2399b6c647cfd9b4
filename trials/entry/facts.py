"""An inspection's setup as a device edits it: fact by fact, as text, under the names that the audit trail uses."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.pack.schema import Pack
from stations.errors import BadInput
from trials.entry import inspections
from trials.entry.cells import as_text
from trials.entry.setup import DETAIL_FIELDS
from trials.models import Inspection

_SAMPLE_PLACE = re.compile(r"samples\[(\d+)\](?:\.details)?")


def of(inspection: Inspection) -> dict[str, str]:
    """Those that are given."""
    outline = inspections.outline(inspection)
    known = names(inspection.pack, len(outline["samples"]))
    return {name: text for place, text in _flat(outline, "") if (name := name_at(place)) in known}


def of_product(inspection: Inspection) -> dict[str, str]:
    return dict(_flat(inspection.setup["product"], "product"))


def names(pack: Pack, machines: int) -> set[str]:
    """An agreed plan is not among them: it decides how many machines there are, by tables that a device lacks."""
    return {
        *("manufacturer", "lot.size", "lot.drawn_at", "reason", "run_h", "judged_conditions"),
        *(f"product.{name}" for name in pack.product),
        *(f"details.{name}" for name in DETAIL_FIELDS),
        *(f"samples.{position}.{name}" for position in range(1, machines + 1) for name in ("serial", "made_on")),
    }


def name_at(place: str) -> str:
    """The fact at a place of a record: `samples[0].serial` is `samples.1.serial`."""
    return _SAMPLE_PLACE.sub(lambda found: f"samples.{int(found[1]) + 1}", place)


def named(problems: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(name_at(place), cause) for place, cause in problems]


def record_keys(pack: Pack, machines: int, facts: Mapping[str, str]) -> dict[str, Any]:
    """Every key of a record that facts make up. One that they leave empty is None."""
    known = names(pack, machines)
    if unknown := facts.keys() - known:
        raise BadInput([(name, _("This cannot be changed.")) for name in sorted(unknown)])
    keys: dict[str, Any] = dict.fromkeys(name.partition(".")[0] for name in known)
    keys |= {"product": {}, "samples": [{"details": {}} for _position in range(machines)]}
    for name, text in facts.items():
        if not text:
            continue
        match name.split("."):
            case ["samples", position, "serial"]:
                keys["samples"][int(position) - 1]["serial"] = text
            case ["samples", position, detail]:
                keys["samples"][int(position) - 1]["details"][detail] = text
            case ["judged_conditions"]:
                keys[name] = [number.strip() for number in text.split(",")]
            case [group, member]:
                keys[group] = (keys[group] or {}) | {member: text}
            case _:
                keys[name] = text
    return keys


def _flat(value: Any, place: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, member in value.items():
            yield from _flat(member, f"{place}.{name}".lstrip("."))
    elif place == "samples":
        for index, sample in enumerate(value):
            yield from _flat(sample, f"samples[{index}]")
    elif value is not None:
        yield place, ", ".join(map(str, value)) if isinstance(value, list) else as_text(value)
