"""An import's stored preview, in the reader's language and the pack's words."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from standards.refusals import local
from trials.entry import places
from trials.entry.cells import Cell
from trials.importing import decisions
from trials.importing.spreadsheets.choices import IGNORE
from trials.importing.spreadsheets.grids import MAX_COLUMNS, letter
from trials.importing.spreadsheets.vocabulary import axis_label
from trials.importing.spreadsheets.workbook_layout import setup_fields
from trials.models import Import

_RANGES_NAMED = 3


def localized(stored: Any) -> Any:
    if isinstance(stored, list):
        return [localized(entry) for entry in stored]
    if not isinstance(stored, dict):
        return stored
    return local(Text(**stored)) if stored.keys() == {"zh", "en"} else {k: localized(v) for k, v in stored.items()}


def target_label(pack: Pack, pending: Import, preview: Mapping[str, Any] | None = None) -> str:
    """Its preview knows which machines the file turned out to be of."""
    if not pending.sheet:
        return "" if pending.state == Import.State.REFUSED else _("The whole inspection")
    samples = (preview or {}).get("samples") or [pending.sample]
    machines = " + ".join(places.sample_label(sample) for sample in samples if sample)
    return " · ".join(filter(None, (machines, places.sheet_label(pack, pending.sheet))))


def steps(pack: Pack, pending: Import) -> list[dict[str, Any]]:
    made = decisions.of(pending, pack.sheets.get(pending.sheet))
    return [localized(made[index]) | {"index": index} for index in decisions.in_force(made)]


def for_page(pack: Pack, pending: Import) -> dict[str, Any]:
    preview, sheet = localized(pending.preview), pack.sheets.get(pending.sheet)
    if not preview:
        return {}
    changes = [*_setup_changes(pack, preview), *_overwritten(pack, preview)]
    counts = {
        "added": _("New values"),
        "replaced": _("Values replaced"),
        "cleared": _("Values cleared"),
        "unchanged": _("The same already"),
    }
    for assumption in preview.get("assumptions", ()):
        # A tick outlasts a correction only while what it confirms is the same.
        assumption["key"] = hashlib.sha256(f"{assumption['id']} {assumption['message']}".encode()).hexdigest()[:12]
    for doubt in preview.get("doubts", ()):
        for answer in doubt["answers"]:
            answer["reach"] = _reach(doubt, answer["change"])
    for remark in (each for part in ("problems", "doubts", "assumptions", "proofs") for each in preview.get(part, ())):
        for cells in remark.get("cells", ()):
            cells["range"] = short_range(cells["range"])
    return preview | {
        "is_earlier": "doubts" not in preview,
        "faults": [problem for problem in preview["problems"] if not problem.get("is_doubt")],
        "changes": changes,
        "changes_left_out": preview["replaced"] + preview["cleared"] - len(preview["overwritten"]),
        "has_effect": bool(preview["added"] or changes),
        "counts": [(label, preview[key]) for key, label in counts.items() if preview[key]],
        "series": [{"label": _series_label(pack, entry), "rows": entry["rows"]} for entry in preview["series"]],
        "problems_left_out": preview["problem_count"] - len(preview["problems"]),
        **(_of_sheet(sheet, preview) if sheet else {"means": []}),
    }


def short_range(name: str) -> str:
    """Whole rows as a spreadsheet names them, and not by the last column that a file may have."""
    return re.sub(rf"^A(\d+):(?:{letter(MAX_COLUMNS - 1)}|{letter(MAX_COLUMNS)})(\d+)$", r"\1:\2", name)


def _reach(doubt: Mapping[str, Any], change: Mapping[str, Any]) -> str:
    """The cells that an answer leaves out, unless they are the very ones asked about."""
    gone = [short_range(key.rpartition("!")[2]) for key, role in change.get("cells", {}).items() if role == IGNORE]
    if gone == [cells["range"] for cells in doubt["cells"]]:
        return ""
    return ", ".join(gone[:_RANGES_NAMED]) + " …" * (len(gone) > _RANGES_NAMED)


def _of_sheet(sheet: Sheet, preview: Mapping[str, Any]) -> dict[str, Any]:
    means = [entry for entry in preview.get("means", ()) if entry["field"] in sheet.columns]
    labels = {entry["field"]: local(sheet.columns[entry["field"]].label) for entry in means}
    has_machines = len({entry["machine"] for entry in means}) > 1
    for entry in means:
        machine = places.sample_label(entry["sample"]) if entry["sample"] else entry["machine"]
        parts = [machine * has_machines, *_positions(sheet, entry), labels[entry["field"]] * (len(labels) > 1)]
        entry["label"] = " · ".join(filter(None, parts)) or _("All readings")
        entry["unit"] = sheet.columns[entry["field"]].unit
    converted = ((sheet.columns.get(line["field"]), line["unit"]) for line in preview["understood"] if line["unit"])
    return {
        "means": means,
        "means_of": next(iter(labels.values())) if len(labels) == 1 else local(sheet.label),
        "conversions": dict.fromkeys(
            f"{local(field.label)} {unit} → {field.unit}"
            for field, unit in converted
            if field and field.unit not in ("", unit)
        ),
    }


def _setup_changes(pack: Pack, preview: Mapping[str, Any]) -> Iterator[dict[str, str]]:
    numbers = [int(change["path"].split(".")[1]) for change in preview["setup"] if change["path"].startswith("samples")]
    fields = setup_fields(pack, max(numbers, default=0))
    for change in preview["setup"]:
        field = fields.get(change["path"])
        shown = {key: places.value_label(field, change[key]) for key in ("old", "new")}
        yield {"label": local(field.label) if field else change["path"], **shown}


def _overwritten(pack: Pack, preview: Mapping[str, Any]) -> Iterator[dict[str, str]]:
    for change in preview["overwritten"]:
        cell = Cell(*(change[name] for name in Cell._fields))
        shown = {key: places.cell_value_label(pack, cell, change[key]) for key in ("old", "new")}
        yield {"label": places.cell_label(pack, cell), **shown}


def _series_label(pack: Pack, entry: Mapping[str, Any]) -> str:
    parts = [
        *([places.sample_label(entry["sample"])] if entry["sample"] else []),
        places.sheet_label(pack, entry["sheet"]),
    ]
    sheet = pack.sheets.get(entry["sheet"])
    return " · ".join([*parts, *(_positions(sheet, entry) if sheet else ())])


def _positions(sheet: Sheet, entry: Mapping[str, Any]) -> list[str]:
    numbers = {"condition": entry["condition"], sheet.group or "pass": entry["group"]}
    return [f"{local(axis_label(sheet, axis))} {number}" for axis, number in numbers.items() if number]
