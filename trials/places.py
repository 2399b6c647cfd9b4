"""A cell's address and value in the words of the pack, for people."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from standards.engine.schema import Field, Pack
from standards.refusals import local
from trials import cells
from trials.cells import Cell, Point


def sheet_label(pack: Pack, name: str) -> str:
    if name in pack.sheets:
        return local(pack.sheets[name].label)
    others = {cells.SITE: _("Test site"), cells.MEASURES: _("Single measurements"), cells.CHECKS: _("Checks")}
    return others.get(cells.CHECKS if name == cells.REMARKS else name, name)


def sample_label(sample: int) -> str:
    return _("Machine %(number)d") % {"number": sample}


def row_label(pack: Pack, sample: int, name: str, row: str) -> str:
    """Such as "Machine 1 · Depth · Pass 2 · Point 17"."""
    if name == cells.ABOUT:
        name, _slash, condition = row.partition("/")
        within = [_condition_label(int(condition))] if condition not in ("", "1") else []
    elif name in pack.sheets and not pack.sheets[name].log:
        sheet, point = pack.sheets[name], Point.of(row)
        within = [_condition_label(point.condition)] if point.condition > 1 else []
        if sheet.group:
            group = cells.NUMBERING_FIELDS.get(sheet.group)
            label = sheet.group_label or (group and group.label)
            within.append(f"{local(label) if label else _('Layer')} {point.group}")
        within.append(_("Point %(number)d") % {"number": point.number})
    else:
        within = []
    return " · ".join([*([sample_label(sample)] if sample else []), sheet_label(pack, name), *within])


def cell_label(pack: Pack, cell: Cell) -> str:
    field = cells.field_at(pack, cell)
    if field is None:
        return " · ".join(map(str, cell))
    is_check = cell.sheet in (cells.CHECKS, cells.REMARKS)
    label = local(pack.checks[cell.column].label if is_check else field.label)
    return f"{row_label(pack, cell.sample, cell.sheet, cell.row)} · {label}"


def value_label(field: Field | None, text: str) -> str:
    """A stored value with its unit, or as the choice that it stands for."""
    if field is None or not text:
        return text
    if text in field.choices:
        return local(field.choices[text])
    if field.type == "flag":
        return pgettext("flag", "Yes") if text == "true" else pgettext("flag", "No")
    return f"{text} {field.unit}".strip()


def cell_value_label(pack: Pack, cell: Cell, text: str) -> str:
    if cell.sheet == cells.CHECKS and text:
        return _("Conforms") if text == "true" else _("Does not conform")
    return value_label(cells.field_at(pack, cell), text)


def _condition_label(number: int) -> str:
    return _("Condition %(number)d") % {"number": number}
