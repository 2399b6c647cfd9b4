"""Sound records, spoiled at random in the ways that field work spoils them."""

from copy import deepcopy
from decimal import Decimal

from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.designation import read_product
from standards.engine.calculating.limits import limit_of
from standards.engine.calculating.record import sample_count
from standards.engine.pack.fields import parse_cell
from standards.engine.pack.rows import row_problems
from standards.engine.problems import Invalid

SIGNS = "><≥≤"


def any_cell(field, chance, near=None):
    """A cell that the field takes, if it is a number then about the size of `near`. None if the draw missed."""
    if field.choices:
        raw = chance.choice(list(field.choices))
    elif field.numeric:
        about = Decimal(chance.choice(field.band or field.plausible or (1, 20)) if near is None else near)
        raw = round(about * chance.randint(50, 150) / 100, 0 if field.type == "whole" else chance.randrange(4))
    else:
        raw = {"flag": chance.random() < 0.5, "date": "2026-05-01"}.get(field.type, "text")
    return _taken(field, raw)


def _taken(field, raw):
    try:
        return parse_cell(field, raw)
    except Invalid:
        return None


def mutated(pack, sound, chance):
    data = deepcopy(sound)
    for mutation in chance.sample(MUTATIONS, chance.randint(1, 5)):
        mutation(pack, data, chance)
    for name, rows in _sheets(data):
        rows[:] = [{column: cell for column, cell in row.items() if cell is not None} for row in rows]
        rows[:] = [row for row in rows if not row_problems(pack.sheets[name], row)]
    return data


def _sheets(data):
    return [pair for owner in (data, *data["samples"]) for pair in owner.setdefault("sheets", {}).items()]


def _some(things, chance, share=0.3):
    return [thing for thing in list(things) if chance.random() < share]


def _singles(pack, data):
    measures = [(sample.setdefault("measures", {}), pack.measures) for sample in data["samples"]]
    return [(data.setdefault("site", {}), pack.site), *measures]


def _cells(pack, data):
    rows = [(row, pack.sheets[name].columns) for name, rows in _sheets(data) for row in rows]
    return [(owner, name, field) for owner, fields in (*rows, *_singles(pack, data)) for name, field in fields.items()]


def _scatter(pack, data, chance):
    for owner, name, field in _some(_cells(pack, data), chance):
        if isinstance(owner.get(name), Decimal | int):
            owner[name] = any_cell(field, chance, owner[name])


def _fill_what_is_optional(pack, data, chance):
    for owner, name, field in _some(_cells(pack, data), chance):
        if owner.get(name) is None:
            owner[name] = any_cell(field, chance)


def _bounds(pack, data, chance):
    for owner, name, field in _some(_cells(pack, data), chance, chance.choice((0.01, 0.2))):
        if field.takes_bounds and isinstance(owner.get(name), Decimal | int):
            owner[name] = _taken(field, f"{chance.choice(SIGNS)}{owner[name]}")


def _beside_limits(pack, data, chance):
    """A single reading, or every reading of a column, on a limit or one step to either side of it."""
    product = Frame(pack, read_product(pack, data["product"]))
    criteria = [*pack.site_rules, *(c for item in pack.items.values() for c in item.criteria)]
    criteria += [c for check in pack.checks.values() for c in check.figures]
    for criterion in _some((c for c in criteria if c.value), chance, 0.5):
        if not (limit := limit_of(criterion, product)):
            continue
        step = chance.choice((-1, 0, 1)) * Decimal(chance.choice(("1", "0.004", "1e-12")))
        target = Decimal(chance.choice(list(limit.ends.values()))) + step
        sources = pack.sources[criterion.value]
        places = _singles(pack, data) + [
            (row, {c: field for c, field in pack.sheets[name].columns.items() if f"{name}.{c}" in sources})
            for name, rows in _sheets(data)
            for row in rows
        ]
        unit = pack.figures[criterion.value].unit
        for owner, fields in places:
            for name, field in fields.items():
                is_source = name == criterion.value or (name in owner and name not in pack.figures)
                if is_source and field.numeric and field.unit == unit and (cell := _taken(field, target)):
                    owner[name] = cell


def _gaps(pack, data, chance):
    for _name, rows in _some(_sheets(data), chance):
        del rows[chance.choice((0, 1, 2, len(rows) - 1)) :]
    for owner in (*(singles for singles, _fields in _singles(pack, data)), *(s["checks"] for s in data["samples"])):
        for name in _some(owner, chance, 0.2):
            del owner[name]


def _ticks(pack, data, chance):
    for sample in data["samples"]:
        sample["checks"] |= {key: chance.random() < 0.5 for key in _some(pack.checks, chance, 0.1)}


def _conditions(pack, data, chance):
    for name, rows in _some(_sheets(data), chance, 0.7):
        if pack.sheets[name].per_condition:
            number = chance.randint(2, 4)
            rows += [row | {"condition": number} for row in _some(rows, chance, 0.8)]
    data["judged_conditions"] = _some(range(1, 5), chance)


def _own_survey(pack, data, chance):
    for name, rows in _some(data.get("sheets", {}).items(), chance, 0.6):
        chance.choice(data["samples"])["sheets"][name] = deepcopy(_some(rows, chance, 0.7))


def _logs(pack, data, chance):
    for name, sheet in pack.sheets.items():
        for sample in _some(data["samples"], chance, 0.7) if sheet.may_be_empty else ():
            sample["sheets"][name] = [
                {
                    c: any_cell(field, chance)
                    for c, field in sheet.columns.items()
                    if field.required or chance.random() < 0.5
                }
                for _ in range(chance.randint(1, 5))
            ]


def _product(pack, data, chance):
    for name, field in _some(pack.product.items(), chance, 0.5):
        cell = any_cell(field, chance, data["product"].get(name) if field.numeric else None)
        data["product"][name] = data["product"].get(name) if cell is None else cell
    if pack.run_h:
        data["run_h"] = chance.choice((None, 1, 500))


def _lot_and_plan(pack, data, chance):
    data["lot"] = {"size": chance.choice((None, 0, 9, 16, 24)), "drawn_at": chance.choice(("factory", "dealer", None))}
    if data["kind"] == "type" and chance.random() < 0.6:
        aql = {grade: chance.choice(("4.0", "6.5", "25", "40")) for grade in pack.plan.classes}
        data["plan"] = {"lot": chance.choice((9, 16)), "level": "I", "aql": aql}
        count = sample_count(pack, "type", data["plan"])
        data["samples"] = [deepcopy(chance.choice(data["samples"])) for _ in range(count)]


MUTATIONS = (
    *(_scatter, _fill_what_is_optional, _bounds, _beside_limits, _gaps, _ticks),
    *(_conditions, _own_survey, _logs, _product, _lot_and_plan),
)
