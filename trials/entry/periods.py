"""The days of a test, as its sheets give them."""

from collections.abc import Mapping

from standards.engine.pack.schema import Pack
from trials.entry import cells
from trials.entry.cells import Cell


def sheet_days(pack: Pack, values: Mapping[Cell, str]) -> list[str]:
    """In order, as ISO text: the dates in the sheets' heads and rows."""
    dated = {name for name, sheet in pack.sheets.items() if "date" in sheet.columns}
    dated = {cells.ABOUT, *(name for name in dated if pack.sheets[name].columns["date"].type == "date")}
    return sorted({day for cell, day in values.items() if cell.column == "date" and cell.sheet in dated})


def unstated_ends(details: Mapping[str, str], days: list[str]) -> dict[str, str]:
    """The first and last day, each unless it is stated or would lie beyond the other."""
    first, last = details.get("started_on"), details.get("ended_on")
    within = [day for day in days if (first or day) <= day <= (last or day)]
    ends = {"started_on": within[0], "ended_on": within[-1]} if within else {}
    return {name: day for name, day in ends.items() if name not in details}
