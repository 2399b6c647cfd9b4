"""Points with no reading, in a series whose formulas look at the previous row."""

from collections.abc import Iterator

from standards.engine.calculating.calculation import MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.pack.row_forms import SKIPPED
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text, joined

HOLE = Text(
    "缺少读数，按前后两点计算的各项算不出。请补测；若本无此点，请删除该点，让后面的点前移。",
    "A reading is missing, so nothing that compares a point with the one before can be worked out. "
    "Take it, or if there is no such point, delete it and close the gap.",
)
_MOST_NAMED = 5
_POINTS = {
    None: Text("第 {n} 点", "Point {n}"),
    "piece": Text("{group} 号{label}第 {n} 点", "{label} {group}, point {n}"),
    "pass": Text("第 {group} {label}第 {n} 点", "{label} {group}, point {n}"),
    "layer": Text("{label} {group}，第 {n} 点", "{label} {group}, point {n}"),
}


def point_text(sheet: Sheet, group: object, number: int) -> Text:
    return _POINTS[sheet.group if sheet.group_label else None].format(label=sheet.group_label, group=group, n=number)


def holes(inspection: Inspection) -> Iterator[tuple[MachineFrame, str, Text]]:
    """Each sheet that has some, with the first few in words."""
    pack = inspection.pack
    for name, sequences in pack.sequences.on_sheet.items():
        sheet = pack.sheets[name]
        for frame in inspection.frames():
            if sheet.per_condition != (frame.condition is not None):
                continue
            if not (found := sorted({at for series in sequences for at in frame.holes(name, series)})):
                continue
            rows, numbers = frame.rows(name), frame.point_numbers(name)
            named = [
                point_text(sheet, numbers[at][0], numbers[at][1] - rows[at].get(SKIPPED, 0))
                for at in found[:_MOST_NAMED]
            ]
            more = [Text("等", "and others")] if len(found) > _MOST_NAMED else []
            yield frame, name, joined([joined(named, "、", "; "), *more], "", " ")
