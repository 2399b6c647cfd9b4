"""A cell's address and value in the words of the pack, for people."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from standards.engine.acceptance.sampling import SEVERITY_NAMES
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.refusals import local
from trials.entry import cells
from trials.entry.cells import Cell, Point
from trials.entry.setup import DETAIL_FIELDS, SAMPLE_DETAIL_FIELDS


def sheet_label(pack: Pack, name: str) -> str:
    if name in pack.sheets:
        return local(pack.sheets[name].label)
    others = {cells.SITE: _("Test site"), cells.MEASURES: _("Single measurements"), cells.CHECKS: _("Checks")}
    return others.get(cells.CHECKS if name == cells.REMARKS else name, name)


def sample_label(sample: int) -> str:
    return _("Machine %(number)d") % {"number": sample}


def group_label(sheet: Sheet, group: str) -> str:
    return f"{local(sheet.group_label) if sheet.group_label else sheet.group} {group}"


def row_label(pack: Pack, sample: int, name: str, row: str) -> str:
    """Such as "Machine 1 · Depth · Pass 2 · Point 17"."""
    if name == cells.ABOUT:
        name, _slash, condition = row.partition("/")
        within = [_condition_label(int(condition))] if condition not in ("", "1") else []
    elif name in pack.sheets and not pack.sheets[name].log:
        sheet, point = pack.sheets[name], Point.of(row)
        within = [_condition_label(point.condition)] if point.condition > 1 else []
        if sheet.group:
            within.append(group_label(sheet, point.group))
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


def drawing_places() -> dict[str, str]:
    return {"factory": _("The factory"), "dealer": _("A dealer"), "user": _("A user")}


def fact_label(pack: Pack, name: str) -> str:
    """The label of a key of the setup, such as `product.working_width_cm`."""
    if field := _setup_field(pack, name):
        return local(field.label)
    group, _dot, rest = name.partition(".")
    if group == "samples":
        position, _dot, part = rest.partition(".")
        label = _("Serial number") if part == "serial" else local(SAMPLE_DETAIL_FIELDS["made_on"].label)
        return f"{sample_label(int(position))} · {label}"
    if name.startswith("plan.aql."):
        return _("AQL of class %(grade)s") % {"grade": name[-1]}
    others = {
        "manufacturer": _("Manufacturer"),
        "edition": _("Edition"),
        "lot.size": _("Lot size"),
        "lot.drawn_at": _("Drawn at"),
        "reason": _("Occasion of the inspection"),
        "judged_conditions": _("Judged conditions"),
        "plan.lot": _("Lot size agreed"),
        "plan.level": _("Inspection level"),
        "plan.severity": _("Severity of inspection"),
    }
    return others.get(name, "")


def fact_value(pack: Pack, name: str, text: str) -> str:
    if name == "reason" and text in pack.reasons:
        return local(pack.reasons[text])
    if name == "judged_conditions":
        return text.strip("[]")
    choices = {"lot.drawn_at": drawing_places, "plan.severity": severities}.get(name, dict)()
    return choices.get(text) or (text[:8] if name == "edition" else value_label(_setup_field(pack, name), text))


def severities() -> dict[str, str]:
    return {key: local(name) for key, name in SEVERITY_NAMES.items()}


def _setup_field(pack: Pack, name: str) -> Field | None:
    group, _dot, key = name.partition(".")
    return (
        pack.run_h if name == "run_h" else {"product": pack.product, "details": DETAIL_FIELDS}.get(group, {}).get(key)
    )
