"""A station's own forms: remembered when an import is confirmed, and recognised in the next file."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from standards.engine.numbers.bounds import number_of
from standards.engine.pack.sheets import Sheet
from standards.engine.problems import Invalid
from standards.engine.text import Text
from stations import audit
from stations.access import STAFF, require
from stations.models import User
from trials.importing import decisions, file_names
from trials.importing.sources import Source
from trials.importing.spreadsheets import alarms, words
from trials.importing.spreadsheets.choices import IGNORE, TARE, choice_problems, column_index, on_worksheet
from trials.importing.spreadsheets.findings import NOWHERE, Assumption, Findings
from trials.importing.spreadsheets.results import SheetRead
from trials.importing.spreadsheets.roles import Role
from trials.models import Import, ImportLayout

REMEMBERED, FORGOTTEN = "import layout remembered", "import layout forgotten"
# Past this, the one that has gone longest unused is forgotten.
MOST_LAYOUTS = 500
_TOP_ROWS, _MOST_HEADINGS, _LONGEST_HEADING = 200, 12, 60


def recognise(pending: Import, source: Source) -> None:
    """Give an import the sheet and the corrections of the one layout that its file has, if any."""
    pack = source.pack
    own = ImportLayout.objects.filter(station=pending.station_id, standard=pack.key)
    candidates = own.filter(sheet__in=[pending.sheet] if pending.sheet else list(pack.sheets)).order_by("sheet")
    found = [layout for layout in candidates if _has_headings(source, layout) and _is_like(source, layout)]
    if len(found) != 1:
        return
    layout = found[0]
    if not pending.sheet and _fits_a_twin(source, layout):
        return
    sheet, mapping = pack.sheets[layout.sheet], dict(layout.mapping)
    for lines in mapping.keys() & {"columns", "rows"}:
        mapping[lines] = {
            key: role for key, role in mapping[lines].items() if role != IGNORE or not _has_remark(source, layout, key)
        }
    if units := mapping.pop("units", None):
        rows = source.read(layout.sheet, layout.mapping).rows
        # A form that names no unit may have been filled in another this time.
        mapping["units"] = {name: unit for name, unit in units.items() if _is_plausible(sheet, name, rows)}
    pending.layout = {
        "id": str(layout.pk),
        "name": layout.name,
        "gave_sheet": not pending.sheet,
        "accepted": layout.accepted,
        "tared": layout.tared,
    }
    pending.sheet, pending.decisions = layout.sheet, decisions.spelt_out(sheet, mapping, remembered=True)
    pending.mapping = decisions.mapping_from(pending.decisions)


def remind(pending: Import, sheet: Sheet, findings: Findings) -> None:
    """A tare is one file's, but that the form needs one is worth a question."""
    mapping = pending.mapping
    if TARE in (*mapping.get("columns", {}).values(), *mapping.get("rows", {}).values()):
        return
    message = Text(
        "上次导入此表时从“{label}”中扣除了皮重，这次不扣除。",
        "No tare is subtracted from “{label}”, though one was when this form was last imported.",
    )
    for name in pending.layout.get("tared", ()):
        if name in sheet.columns and name not in mapping.get("tare", {}):
            findings.assume(Assumption(TARE, name, "0", NOWHERE, message.format(label=sheet.columns[name].label)))


def habit(assumption: Assumption) -> str:
    """What confirming an assumption says of the form: that a default suits it, or that its title is to be believed."""
    return f"{assumption.kind}:{assumption.subject}" if assumption.spots else assumption.id


def remember(pending: Import, standard: str, read: SheetRead) -> None:
    """Inside the transaction that imports the file."""
    if not read.layout.signature:
        return
    audit.lock(audit.station_key(pending.station_id), pending.station_id)
    own, now = ImportLayout.objects.filter(station=pending.station_id), timezone.now()
    key: dict[str, Any] = {"station_id": pending.station_id, "standard": standard, "sheet": pending.sheet}
    layout = own.filter(**key, signature=read.layout.signature).first()
    if not pending.remembers:
        own.filter(pk=pending.layout.get("id")).update(used_at=now)
        return
    of_form = [each for each in read.findings.assumptions if each.kind not in (TARE, file_names.KIND)]
    confirmed = [each for each in of_form if each.id in pending.confirmed]
    mapping = read.layout.lasting(decisions.choices_in(pending.mapping)).as_dict()
    for name in mapping.keys() & {"columns", "rows"} if len(read.grids) == 1 else ():
        # The next copy's only worksheet may have another name.
        mapping[name] = on_worksheet(mapping[name], read.grids[0].name)
    learnt: dict[str, Any] = {
        "mapping": mapping,
        "accepted": sorted(map(habit, confirmed)),
        "tared": sorted(name for name, tare in pending.mapping.get("tare", {}).items() if tare.strip("0. ")),
    }
    if layout and all(getattr(layout, name) == value for name, value in learnt.items()):
        own.filter(pk=layout.pk).update(used_at=now)
        return
    learnt |= {"headings": _headings(read), "name": pending.name, "user": pending.user}
    layout, _is_new = ImportLayout.objects.update_or_create(
        **key, signature=read.layout.signature, defaults=learnt | {"remembered_at": now, "used_at": now}
    )
    _log(pending.user, REMEMBERED, layout)
    for unused in own[MOST_LAYOUTS:]:
        _log(None, FORGOTTEN, unused)
        unused.delete()


def forget(user: User, layout_id: UUID | str) -> ImportLayout:
    """What has been imported with it stays as it is."""
    with transaction.atomic():
        audit.lock(audit.station_key(user.station_id), user.station_id)
        layout = ImportLayout.objects.get_for(user, pk=layout_id)
        require(user, *STAFF)
        _log(user, FORGOTTEN, layout)
        layout.delete()
    return layout


def _log(user: User | None, action: str, layout: ImportLayout) -> None:
    facts: dict[str, Any] = {name: getattr(layout, name) for name in ("standard", "sheet", "headings", "mapping")}
    audit.log(layout.station_id, user, action, layout.name, layout_id=str(layout.pk), **facts)


def _headings(read: SheetRead) -> list[str]:
    """The first few of the first table, to know the form by."""

    def texts() -> Iterator[str]:
        for roles in (read.roles[name] for name in read.taken[:1]):
            for cells, known in zip(roles.grid.rows, roles.window(0, _TOP_ROWS), strict=False):
                headings = [text for text, role in zip(cells, known, strict=True) if role == Role.HEADING]
                # A lone one is a title, which may hold a date or a model.
                yield from headings if len(headings) > 1 or Role.READING in known else ()

    return list(dict.fromkeys(text[:_LONGEST_HEADING] for text in texts()))[:_MOST_HEADINGS]


def _has_headings(source: Source, layout: ImportLayout) -> bool:
    """A cheap first look, so that a file is not read once for each of a station's layouts."""
    try:
        grids = source.grids(layout.mapping)
    except Invalid:
        return False
    wanted = set(layout.headings)
    written = (text[:_LONGEST_HEADING] for grid in grids for cells in grid.rows[:_TOP_ROWS] for text in cells)
    return not wanted or not wanted.isdisjoint(written)


def _is_like(source: Source, layout: ImportLayout) -> bool:
    if any(choice_problems(source.pack.sheets[layout.sheet], decisions.choices_in(layout.mapping))):
        return False
    opening = {name: layout.mapping[name] for name in ("encoding", "decimal") if name in layout.mapping}
    return source.signature(layout.sheet, opening) == layout.signature


def _has_remark(source: Source, layout: ImportLayout, key: str) -> bool:
    """Whether a row or column that the form leaves out holds, in this copy, a word such as 作废."""
    worksheet, _mark, line = key.rpartition("!")
    for grid in source.grids(layout.mapping):
        if worksheet in ("", grid.name):
            if line.isdecimal():
                texts = {text for cells in grid.rows[int(line) - 1 : int(line)] for text in cells}
            else:
                index = column_index(line)
                texts = {cells[index] for cells in grid.rows if index < len(cells)}
            if any(not words.is_figure(text) and alarms.in_remark(text) for text in texts - {"", *layout.headings}):
                return True
    return False


def _fits_a_twin(source: Source, layout: ImportLayout) -> bool:
    """One form often serves before work and after it, and then only a person can say which this copy is."""
    sheets = source.pack.sheets
    columns = sheets[layout.sheet].columns.keys()
    twins = [name for name, sheet in sheets.items() if name != layout.sheet and sheet.columns.keys() == columns]
    if not twins:
        return False
    own = source.read(layout.sheet, layout.mapping).findings.problem_count
    return any(
        (read := source.read(twin, layout.mapping)).rows and read.findings.problem_count <= own for twin in twins
    )


def _is_plausible(sheet: Sheet, name: str, rows: Sequence[Mapping[str, Any]]) -> bool:
    if not (usual := sheet.columns[name].plausible):
        return True
    inside = [usual[0] <= number_of(row[name]) <= usual[1] for row in rows if name in row]
    return 2 * sum(inside) >= len(inside)
