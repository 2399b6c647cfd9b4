"""What an amended report changes, found by comparing the two snapshots."""

from collections.abc import Iterator

from django.utils import translation
from django.utils.translation import gettext as _

from reports import wording
from reports.models import CHINESE, ENGLISH, Report
from reports.snapshots import Data, Snapshot
from standards.engine.explaining.table import VERDICTS, item_rows
from standards.engine.pack.schema import Pack
from standards.refusals import local
from trials.entry import cells, places, records
from trials.entry.cells import Cell

# A key that is the same in both snapshots, then a label and a value for people.
Fact = tuple[object, str, str]


def describe(earlier: Report, snapshot: Snapshot, reason: str) -> Data:
    """The changes are worded now, in both languages, so that they are frozen with the rest."""
    before, changes = Snapshot.of(earlier), {}
    for language in (CHINESE, ENGLISH):
        with translation.override(language):
            changes[language] = _changes(before, snapshot)
    return {
        "number": earlier.number,
        "issued_on": earlier.issued_on.isoformat(),
        "reason": reason,
        "changes": changes,
    }


def _changes(before: Snapshot, after: Snapshot) -> list[list[str]]:
    old, new = ({key: (label, value) for key, label, value in _facts(side)} for side in (before, after))
    rows = []
    for key, (label, _value) in (new | old).items():
        values = [side[key][1] if key in side else "" for side in (old, new)]
        if values[0] != values[1]:
            is_unprinted = _is_unprinted(before.pack, key) or _is_unprinted(after.pack, key)
            rows.append([label, *(value and _("See the raw records") if is_unprinted else value for value in values)])
    return rows


def _is_unprinted(pack: Pack, key: object) -> bool:
    if not isinstance(key, Cell) or key.sheet not in pack.sheets:
        return False
    column = pack.sheets[key.sheet].columns.get(key.column)
    return column is not None and not column.printed


def _facts(snapshot: Snapshot) -> Iterator[Fact]:
    yield "verdict", wording.conclusion_label(), local(VERDICTS[snapshot.result["verdict"]])
    for label, value in wording.particulars(snapshot):
        yield label, label, value
    for key, label in (("name_en", _("Manufacturer in English")), ("address_en", _("Its address in English"))):
        yield key, label, snapshot.manufacturer.get(key, "")
    yield from _results(snapshot)
    for deviation in wording.deviations(snapshot):
        yield deviation.key, _("Deviation: %(what)s") % {"what": deviation.message}, deviation.reason
    for name, value in _station(snapshot).items():
        yield ("station", name), name, value
    pack = snapshot.pack
    for cell, value in records.cells_of_record(pack, snapshot.record).items():
        yield cell, _cell_label(snapshot, cell), places.cell_value_label(pack, cell, cells.as_text(value))


def _results(snapshot: Snapshot) -> Iterator[Fact]:
    for item in item_rows(snapshot.pack, snapshot.result, translation.get_language(), snapshot.parsed):
        yield item.key, f"{item.key} {item.label}", " / ".join(item.outcome_texts)
        for row in item.criteria:
            if row.type in ("value", "points"):
                figures = " / ".join(cell.text for cell in row.cells)
                yield (item.key, row.name, row.label), f"{item.key} {row.label}", f"{figures} {row.unit}".strip()


def _station(snapshot: Snapshot) -> dict[str, str]:
    return {
        _("Inspection body"): snapshot.station_name,
        _("Accreditation number"): snapshot.letterhead["accreditation_number"],
    }


def _cell_label(snapshot: Snapshot, cell: Cell) -> str:
    label, sheet = places.cell_label(snapshot.pack, cell), snapshot.pack.sheets.get(cell.sheet)
    return _("%(place)s (row %(number)s)") % {"place": label, "number": cell.row} if sheet and sheet.log else label
