"""An import's stored preview, in the reader's language and the pack's words."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.pack.parts import Sheet
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.refusals import local
from trials.entry import places
from trials.entry.cells import Cell
from trials.importing.spreadsheets.vocabulary import axis_label
from trials.importing.spreadsheets.workbook_layout import key_fields, setup_fields
from trials.models import Import


def localized(stored: Any) -> Any:
    if isinstance(stored, list):
        return [localized(entry) for entry in stored]
    if not isinstance(stored, dict):
        return stored
    return local(Text(**stored)) if stored.keys() == {"zh", "en"} else {k: localized(v) for k, v in stored.items()}


def target_label(pack: Pack, pending: Import) -> str:
    if not pending.sheet:
        return _("The whole inspection")
    return " · ".join(
        [*([places.sample_label(pending.sample)] if pending.sample else []), places.sheet_label(pack, pending.sheet)]
    )


def for_page(pack: Pack, pending: Import) -> dict[str, Any]:
    preview, sheet = localized(pending.preview), pack.sheets.get(pending.sheet)
    if not preview:
        return {}
    for line in preview["understood"]:
        own = sheet.columns[line["field"]].unit if sheet and line["field"] in sheet.columns else ""
        line["unit_note"] = _unit_note(line["unit"], own)
    changes = [*_setup_changes(pack, preview), *_overwritten(pack, preview)]
    return preview | {
        "changes": changes,
        "changes_left_out": preview["replaced"] + preview["cleared"] - len(preview["overwritten"]),
        "has_effect": bool(preview["added"] or changes),
        "series": [{"label": _series_label(pack, entry), "rows": entry["rows"]} for entry in preview["series"]],
        "sample_table": sheet and _sample_table(sheet, pending.preview["first_rows"]),
        "problems_left_out": preview["problem_count"] - len(preview["problems"]),
    }


def _unit_note(written: str, own: str) -> str:
    if written or not own:
        return written if written == own or not own else f"{written} → {own}"
    return _("None given; taken as %(unit)s") % {"unit": own}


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
    if sheet := pack.sheets.get(entry["sheet"]):
        numbers = {"condition": entry["condition"], sheet.group or "pass": entry["group"]}
        parts += [f"{local(axis_label(sheet, axis))} {number}" for axis, number in numbers.items() if number]
    return " · ".join(parts)


def _sample_table(sheet: Sheet, rows: list[dict[str, str]]) -> dict[str, Any]:
    fields = {
        name: field for name, field in (key_fields(sheet) | sheet.columns).items() if any(name in row for row in rows)
    }
    return {
        "headings": [local(field.label) for field in fields.values()],
        "rows": [[places.value_label(field, row.get(name, "")) for name, field in fields.items()] for row in rows],
    }
