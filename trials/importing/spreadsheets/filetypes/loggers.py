"""The exports of LabVIEW and HBM catman, brought to one row of headings over the samples.

Every row keeps its number: the lines that only describe the file's make-up are left empty.
"""

import re
from collections.abc import Sequence
from itertools import zip_longest

from trials.importing.spreadsheets.grids import Grid

_LABVIEW, _CATMAN = "LabVIEW Measurement", "HBM_CATMAN_DATAFILE"
_END_OF_HEADER = "***End_of_Header***"
# What a person wrote may name the machine or the pass.
_WRITTEN = re.compile(r"Project|Description|Notes|Test_(?:Name|Numbers?|Series)|UUT_.+")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?(?:[eE][-+]?[0-9]+)?|NaN|Inf)")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+(?:[eE][-+]?[0-9]+)?")
_MAX_HEADER_ROWS = 200


def delimiter(text: str) -> str:
    """That which the file declares, if it is a logger's."""
    if text.startswith(_LABVIEW):
        declared = re.search(r"^Separator([\t,;])", text[:2000], re.MULTILINE)
        return declared[1] if declared else "\t"
    if text.startswith(_CATMAN):
        declared = re.search(r"^SEPARATOR: *([0-9]{1,3})", text[:2000], re.MULTILINE)
        return chr(int(declared[1])) if declared else "\t"
    return ""


def tidy(grid: Grid) -> None:
    """Also where the export has been opened in Excel and saved as a workbook."""
    first = grid.text(0, 0) if grid.rows else ""
    if first.startswith(_LABVIEW) and any(cells[:1] == ["X_Value"] for cells in grid.rows):
        _labview(grid.rows)
    elif first.startswith(_CATMAN):
        _catman(grid.rows)


def _labview(rows: list[list[str]]) -> None:
    header: dict[str, list[str]] = {}
    headings: list[str] = []
    said: set[str] = set()
    in_header, repeated_times = True, range(0)
    for number, cells in enumerate(rows):
        key = cells[0] if cells else ""
        in_header = in_header or key in ("Channels", "***Start_Special***") or bool(_WRITTEN.fullmatch(key))
        if key == "X_Value":
            named, in_header = _labview_headings(cells, header), False
            rows[number], headings = [] if named == headings else named, named
            repeated_times = range(2, len(cells) - 1, 2) if cells.count("X_Value") > 1 else range(0)
        elif in_header or not headings:
            header[key] = cells
            line = f"{key}: {_unescaped(' '.join(filter(None, cells[1:])))}"
            is_new = _WRITTEN.fullmatch(key) and any(cells[1:]) and line not in said
            rows[number], in_header = [line] if is_new else [], key not in (_END_OF_HEADER, "***End_Special***")
            said.add(line)
            if key == "Channels":
                header.pop("Y_Unit_Label", None)
        else:
            # A channel's own time stays only where it differs, since the row's samples then do not belong together.
            cells = ["" if at in repeated_times and text == key else text for at, text in enumerate(cells)]
            rows[number] = _with_points(cells) if header.get("Decimal_Separator", [])[1:2] != ["."] else cells


def _labview_headings(names: Sequence[str], header: dict[str, list[str]]) -> list[str]:
    units = header.get("Y_Unit_Label", [])
    # With a time for each channel, a unit stands over the channel or over its time.
    shift = names.count("X_Value") > 1 and len(units) > 2 and bool(units[2])
    units = [units[0], *(unit for each in units[1:] for unit in (each, ""))] if shift else units
    pairs = list(zip_longest(names, units[: len(names)], fillvalue=""))
    has_times = header.get("X_Columns", [])[1:2] != ["No"]
    others = ["" if name == "X_Value" else _heading(_unescaped(name), unit) for name, unit in pairs[1:]]
    return ["Time (s)" if has_times else "", *others]


def _catman(rows: list[list[str]]) -> None:
    head = rows[:_MAX_HEADER_ROWS]
    counted = next((at for at, cells in enumerate(head) if cells and cells[0].startswith("MAXLINES")), None)
    if counted is None or (named := next((at for at in range(counted + 1, len(head)) if head[at]), None)) is None:
        return
    numeric = [at for at in range(named + 1, len(head)) if head[at] and _NUMBER.fullmatch(head[at][0])]
    if not numeric:
        return
    # The header can hold lines of bare numbers too. The samples begin after an empty line.
    after_gap = [at for at in numeric if not head[at - 1]]
    declared = re.sub(r"\D", "", "".join(head[counted]))
    first = next((at for at in after_gap if str(len(rows) - at) == declared), (after_gap or numeric)[0])
    names = [re.sub(r"^(Time|Zeit)\s+[0-9]+ - .*", "Time", name) for name in head[named]]
    units = head[named + 1] if named + 1 < first else []
    rows[:first] = [[] for _row in range(first)]
    rows[named] = [_heading(name, unit) for name, unit in zip_longest(names, units, fillvalue="")]
    rows[first:] = map(_with_points, rows[first:])


def _heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit.strip("-") and not name.endswith((f"({unit})", f"[{unit}]")) else name


def _with_points(cells: Sequence[str]) -> list[str]:
    """A logger never groups thousands."""
    return [text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text for text in cells]


def _unescaped(text: str) -> str:
    return re.sub(r"\\(09|0A|0D|2C)", lambda code: "," if code[1] == "2C" else " ", text)
