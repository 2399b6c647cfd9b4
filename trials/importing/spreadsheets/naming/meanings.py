"""What a heading can mean."""

from dataclasses import dataclass

from standards.engine.pack.fields import Field
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import TARE
from trials.importing.spreadsheets.naming.axes import At
from trials.importing.spreadsheets.neighbours import Aside

# Before the name of a field that was weighed with its tare.
GROSS = "gross "


@dataclass(frozen=True)
class Meaning:
    field: str = ""
    # The field is the likely sense of the heading, which gives way to a column that names it outright.
    weak: bool = False
    # The heading of a column of keys. The corner of a table may name two.
    axes: tuple[str, ...] = ()
    at: At = ()
    # A bare number: which pass or point it counts depends on the headings around it.
    ordinal: int | None = None
    unit: str = ""
    only_unit: bool = False
    computed: bool = False
    # It says "before work" on a sheet for after it, or the reverse.
    other_stage: bool = False
    # It names nothing of this sheet's.
    unknown: bool = False
    # What it is known to be instead.
    aside: Aside | None = None
    # The field is said to be weighed without its tare.
    net: bool = False


NEUTRAL, UNKNOWN = Meaning(), Meaning(unknown=True)


def weighings(sheet: Sheet, masses: list[str]) -> dict[str, Field]:
    """The fields of a tare, and of each mass with its tare."""

    def loosely(key: str, label: Text) -> Field:
        return sheet.columns[key].model_copy(update={"label": label, "required": False, "positive": False})

    gross = Text("{label}（含皮重）", "{label} with its tare")
    found = {GROSS + key: loosely(key, gross.format(label=sheet.columns[key].label)) for key in masses}
    if masses:
        found[TARE] = loosely(masses[0], Text("皮重", "Tare")).model_copy(update={"plausible": None})
    return found
