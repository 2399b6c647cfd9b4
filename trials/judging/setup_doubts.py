"""What a result would question in a setup that is still being typed. Nothing is stored."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from standards.engine.judging.doubts import doubts
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from stations import companies
from stations.access import Role, require
from stations.models import User
from trials.entry import cells
from trials.judging import company_notes, past_failures
from trials.models import Inspection


class Question(NamedTuple):
    code: str
    message: Text
    # The facts that it concerns, such as `samples.2.serial`, the likeliest to be wrong first.
    facts: list[str]
    earlier: Sequence[Inspection] = ()
    # Values that may be meant for the first of the facts.
    offers: Sequence[str] = ()


def about_setup(
    user: User, pack: Pack, typed: Mapping[str, Any], inspection: Inspection | None = None
) -> Iterator[Question]:
    """`typed` has `manufacturer`, `model`, `details`, and `samples`, each with `serial` and `made_on`."""
    require(user, Role.TECHNICIAN)
    samples = [{"serial": one["serial"], "details": {"made_on": one["made_on"]}} for one in typed["samples"]]
    record = {"details": dict(typed["details"]), "samples": samples}
    if inspection:
        _add_sheet_dates([record, *samples], inspection)
    for doubt in doubts(pack, record, user.station.today()):
        if facts := [spot["fact"] for spot in doubt.spots if "fact" in spot]:
            yield Question(doubt.code, doubt.message, facts)
    directory = companies.Directory(user.station_id)
    maker = directory.find(typed["manufacturer"])
    note = company_notes.on_typed(directory, typed["manufacturer"])
    if inspection and maker and maker.pk == inspection.manufacturer_id:
        note = note or company_notes.on_stored(inspection)
    if note:
        yield Question(note.code, note.message, ["manufacturer"], offers=note.near)
    serials = [sample["serial"] for sample in samples]
    machines = past_failures.Machines(
        pack, maker.pk if maker else None, typed["model"], serials, typed["details"], inspection
    )
    for told in past_failures.by_machine(machines):
        if not told.is_sound:
            yield Question(past_failures.CODE, told.message, [f"samples.{told.position}.serial"], told.earlier)


def _add_sheet_dates(owners: Sequence[dict[str, Any]], inspection: Inspection) -> None:
    """Only the dates are loaded, since this is asked at every pause in typing."""
    dated = inspection.readings.filter(column="date", sample__lt=len(owners)).order_by("pk")
    newest = {row[:3]: row[3] for row in dated.values_list("sample", "sheet", "row", "value")}
    for (sample, sheet, row), day in newest.items():
        if day and sheet == cells.ABOUT:
            owners[sample]["details"].setdefault("about", {})[row] = {"date": day}
        elif day and sheet in inspection.pack.sheets:
            owners[sample].setdefault("sheets", defaultdict(list))[sheet].append({"date": day})
