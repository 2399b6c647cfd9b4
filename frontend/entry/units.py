"""The units that an import knows, for the device to read an instrument's output by."""

from trials.importing.spreadsheets.units import spellings


def table() -> list[tuple[str, str, int, int, list[str]]]:
    """Each unit's symbol, its kind, its size as a fraction, and its spellings."""
    return [(unit.symbol, unit.kind, *unit.size.as_integer_ratio(), names) for unit, names in spellings().items()]
