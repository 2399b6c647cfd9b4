"""What people are told about the company that an inspection names. None of it is part of the result."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from standards.engine.text import Text, joined
from stations import companies, spelling
from stations.models import Manufacturer
from trials import dependents, trail
from trials.models import Inspection, State

_NEW = Text("“{name}”是本站新增的生产企业。", "“{name}” is a new manufacturer at this station.")
_NEAR = Text("是否应为{names}？", "Did you mean {names}?")
_TAKEN_AS = Text("将按已登记的“{name}”保存。", "This is taken as “{name}”, as it is registered.")
_QUOTED = Text("“{name}”", "“{name}”")
_MERGED = Text(
    "提交之后，“{former}”已并入“{name}”。报告的生产企业为后者，委托单位仍为前者。如需一致，请退回后重新提交。",
    "“{former}” was merged into “{name}” after this was submitted. The report will name the latter as manufacturer, "
    "but still the former as client. Return the inspection if they should agree.",
)


class Note(NamedTuple):
    code: str
    message: Text
    # The names of the companies that may be meant.
    near: Sequence[str] = ()


def on_typed(directory: companies.Directory, name: str) -> Note | None:
    """What giving this name to an inspection would do, unless it is a company's own."""
    if not spelling.key(name):
        return None
    if (company := directory.find(name)) is None:
        return _new(spelling.visible(name), directory.near(name))
    return None if company.name == name.strip() else Note("known_manufacturer", _TAKEN_AS.format(name=company.name))


def on_stored(inspection: Inspection) -> Note | None:
    """For an open inspection that added its company: a record, a file or a phone may have had nobody to ask."""
    company = inspection.manufacturer
    if company is None or company.first_named_in != inspection.pk or inspection.state not in dependents.OPEN:
        return None
    if inspection.amendment_reason and inspection.reports.filter(manufacturer=company).exists():
        return None
    return _new(company.name, companies.Directory(inspection.station_id).near(company.name))


def since(inspection: Inspection, result: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Warnings for the signer: a company that may be a slip, and a merge that the frozen result does not know of."""
    if (note := on_stored(inspection)) and note.near:
        yield {"code": note.code, "subject": "manufacturer", "message": note.message.as_dict()}
    company, client = inspection.manufacturer, result.get("assumed", {}).get("client")
    is_frozen = inspection.state in (State.SUBMITTED, State.REVIEWED)
    if is_frozen and company and client not in (None, company.name) and trail.last_entry(inspection, trail.MERGED):
        message = _MERGED.format(former=client, name=company.name)
        yield {"code": "manufacturer_merged", "subject": "manufacturer", "message": message.as_dict()}


def _new(name: str, near: Sequence[Manufacturer]) -> Note:
    parts = [_NEW.format(name=name)]
    if near:
        parts.append(_NEAR.format(names=joined((_QUOTED.format(name=one.name) for one in near), "或", " or ")))
    return Note("new_manufacturer", joined(parts, "", " "), [one.name for one in near])
