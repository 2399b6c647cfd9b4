"""A small example's readings in words, so that whoever reads the record can work it out again."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from standards.engine.calculating.matching import word_label, word_text
from standards.engine.pack.examples import Example
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text, joined
from standards.engine.verifying.running import read

MOST_LINES, MOST_ROWS = 14, 60
_NOTHING = Text("—", "—")


def listed(pack: Pack, example: Example) -> list[Text]:
    """Nothing for one that is too long to print."""
    try:
        data = read(pack, example.record).data
    except Invalid:
        return []
    owners = [data, *data["samples"]]
    if any(len(rows) > MOST_ROWS for owner in owners for rows in owner.get("sheets", {}).values()):
        return []
    is_of_several = sum(any(sample.values()) for sample in data["samples"]) > 1
    lines = (
        Text("{n} 号样机 · {line}", "Machine {n} · {line}").format(n=number, line=line)
        if number and is_of_several
        else line
        for number, owner in enumerate(owners)
        for line in _lines(pack, owner)
    )
    found = list(islice(lines, MOST_LINES + 1))
    return found if len(found) <= MOST_LINES else []


def _lines(pack: Pack, owner: Mapping[str, Any]) -> Iterator[Text]:
    singles = {**owner.get("product", {}), **owner.get("site", {}), **owner.get("measures", {})}
    for name, cell in (singles | ({"run_h": owner["run_h"]} if "run_h" in owner else {})).items():
        field = (pack.declared | pack.measures)[name]
        yield _line(field.label, field, [cell])
    for key, conforms in owner.get("checks", {}).items():
        yield _line(pack.checks[key].label, None, [conforms])
    for name, rows in owner.get("sheets", {}).items():
        sheet = pack.sheets[name]
        labels = {"condition": Text("工况", "Condition"), sheet.group: sheet.group_label}
        for column in dict.fromkeys(column for row in rows for column in row):
            described = sheet.columns.get(column)
            if label := described.label if described else labels.get(column):
                named = label if label == sheet.label else joined([sheet.label, label], " · ", " · ")
                yield _line(named, described, [row.get(column) for row in rows])


def _line(label: Text, field: Field | None, cells: list[Any]) -> Text:
    unit = f" ({field.unit})" if field and field.unit else ""
    shown = joined((_cell(field, cell) for cell in cells), ", ", ", ")
    return Text("{label}{unit}：{cells}", "{label}{unit}: {cells}").format(label=label, unit=unit, cells=shown)


def _cell(field: Field | None, cell: Any) -> Text:
    if cell is None:
        return _NOTHING
    if field and not field.numeric:
        return word_label(field, word_text(cell))
    return Text("是", "yes") if cell is True else Text("否", "no") if cell is False else Text(str(cell), str(cell))
