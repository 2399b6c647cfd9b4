"""What a supervisor should look at twice. Nothing here changes a figure or the verdict."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from itertools import islice
from operator import itemgetter
from statistics import median
from typing import Any

from django.db.models import Q

from standards.engine.acceptance.sampling import SEVERITY_NAMES
from standards.engine.numbers.bounds import Bound, is_bound
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined
from stations.models import AuditEntry
from trials.entry import cells
from trials.entry.cells import Cell
from trials.entry.long_logs import LongLog, Readings
from trials.entry.records import Version, newest
from trials.judging.corrections import Correction, of_cells
from trials.models import Inspection

MOST_LISTED = 200
# Iglewicz and Hoaglin's rule: a reading is suspect when 0.6745 × |x − median| / MAD exceeds 3.5.
_FAR_IN_MADS = Decimal("3.5") / Decimal("0.6745")
_LEAST_SERIES = 8
_Ranked = tuple[tuple[bool, int], dict[str, Any]]

_UNSTATED = Text("按标准规定", "as the standard says")
_CONDITIONS_CHANGED = Text(
    "开始录入读数后，判定工况由“{old}”改为“{new}”。",
    "After readings had been entered, the judged conditions were changed from “{old}” to “{new}”.",
)
_PLAN_CHANGED = Text(
    "开始录入读数后，抽样方案有改动：{parts}。",
    "After readings had been entered, the sampling plan was changed: {parts}.",
)
_PLAN_PART = Text("{part}由“{old}”改为“{new}”", "{part} from “{old}” to “{new}”")
_PLAN_PARTS = {
    "plan.lot": Text("批量", "lot size"),
    "plan.level": Text("检验水平", "inspection level"),
    "plan.severity": Text("严格度", "severity"),
}


def corrections(history: Sequence[Version]) -> list[dict[str, Any]]:
    """Each value that replaced or cleared another, newest first."""
    return [correction.as_dict() for correction in of_cells(history)]


def listed(found: Sequence[Correction]) -> dict[str, Any]:
    """Those that turned an item go first. Each item has room of its own, so none is crowded out by another's."""
    real = [correction for correction in found if correction.old or correction.turned]
    turning = [correction for correction in real if correction.turned]
    sizes = Counter(item for correction in turning for item in correction.turned)
    shown: Counter[str] = Counter()
    first = []
    for correction in sorted(turning, key=lambda one: (min(sizes[item] for item in one.turned), min(one.turned))):
        if any(shown[item] < MOST_LISTED for item in correction.turned):
            shown.update(correction.turned)
            first.append(correction)
    others = islice((correction for correction in real if not correction.turned), MOST_LISTED)
    return {
        "correction_count": len(real),
        "corrections": [correction.as_dict() for correction in (*first, *others)],
        "turned_count": len(turning),
    }


def outliers(pack: Pack, values: Mapping[Cell, str]) -> Iterator[dict[str, Any]]:
    """Readings outside the range that their field calls plausible, or far from the rest of their series."""
    return ({"cell": cell, "value": values[cell], "why": why} for cell, why, _lead in _suspects(pack, values))


def listed_outliers(pack: Pack, readings: Readings) -> dict[str, Any]:
    parts = [_first_outliers(pack, readings.history, newest(readings.history))]
    parts += [log.ask("outliers", partial(_first_of_log, log)) for log in readings.logs.values()]
    ranked = sorted((pair for _count, pairs in parts for pair in pairs), key=itemgetter(0))
    return {
        "outlier_count": sum(count for count, _pairs in parts),
        "outliers": [outlier for _rank, outlier in ranked[:MOST_LISTED]],
    }


def _first_of_log(log: LongLog) -> tuple[int, list[_Ranked]]:
    return _first_outliers(log.pack, log.history, log.values)


def _first_outliers(pack: Pack, history: Sequence[Version], values: Mapping[Cell, str]) -> tuple[int, list[_Ranked]]:
    """How many there are, and the first, each with its rank among those of the whole inspection."""
    found = list(_suspects(pack, values))
    leads = {lead for _cell, _why, lead in found[:MOST_LISTED]}
    written = {version.cell: version.pk for version in reversed(history) if version.cell in leads} if leads else {}
    return len(found), [
        ((why == "far", written[lead]), {"cell": cell, "value": values[cell], "why": why})
        for cell, why, lead in found[:MOST_LISTED]
    ]


def _suspects(pack: Pack, values: Mapping[Cell, str]) -> Iterator[tuple[Cell, str, Cell]]:
    """The implausible and then the far, each with the cell that gives it its turn: itself, or its series' first."""
    series: dict[tuple[Any, ...], dict[Cell, Decimal]] = defaultdict(dict)
    columns: dict[tuple[str, str], tuple[Decimal, Decimal, bool] | None] = {}
    number_of = cache(lambda text: None if is_bound(text) else Decimal(text))
    for cell, text in values.items():
        sample, sheet, row, column = cell
        if (sheet, column) not in columns:
            columns[sheet, column] = _watched(pack, cell)
        if (watched := columns[sheet, column]) is None:
            continue
        low, high, is_a_series = watched
        # A bound is no figure: it is neither in a series nor a slip of the pen, unless all that it allows is one.
        if (number := number_of(text)) is None:
            bound = Bound(text)
            if bound.number > high if bound.is_lower else bound.number < low:
                yield cell, "implausible", cell
        elif not low <= number <= high:
            yield cell, "implausible", cell
        elif is_a_series:
            series[sample, sheet, column, row.rpartition("/")[0]][cell] = number
    for numbers in series.values():
        if len(numbers) >= _LEAST_SERIES:
            middle = median(numbers.values())
            # In a tight series a few per cent is "far" to the rule, but no slip of the pen.
            near = abs(middle) / 4
            if max(max(numbers.values()) - middle, middle - min(numbers.values())) <= near:
                continue
            spread = median(abs(number - middle) for number in numbers.values())
            far, first = max(spread * _FAR_IN_MADS, near), next(iter(numbers))
            if spread:
                yield from ((cell, "far", first) for cell, number in numbers.items() if abs(number - middle) > far)


def _watched(pack: Pack, cell: Cell) -> tuple[Decimal, Decimal, bool] | None:
    """The plausible range of a cell's column, and whether it holds series."""
    field = cells.field_at(pack, cell)
    if field is None or not field.plausible or not field.slip_warning:
        return None
    return *field.plausible, _is_a_series(pack, cell, field)


def late_changes(inspection: Inspection) -> Iterator[dict[str, Any]]:
    """Choosing the conditions or the plan after seeing the readings could choose the verdict, so it is a deviation."""
    entries = AuditEntry.objects.filter(chain=inspection.chain_key, action="setup changed").order_by("position")
    steps: dict[str, list[Text]] = defaultdict(list)
    for entry in entries.filter(Q(payload__contains='"judged_conditions"') | Q(payload__contains='"plan.')):
        if inspection.readings.filter(revision__lt=entry.data["revision"]).exists():
            for subject, step in _decisive(entry.data["changes"]):
                steps[subject].append(step)
    for subject, told in steps.items():
        yield {"code": "changed", "subject": subject, "message": joined(told, "", " ").as_dict()}


def _decisive(changes: Mapping[str, list[str | None]]) -> Iterator[tuple[str, Text]]:
    if "judged_conditions" in changes:
        old, new = map(_conditions, changes["judged_conditions"])
        yield "judged_conditions", _CONDITIONS_CHANGED.format(old=old, new=new)
    parts = [
        _PLAN_PART.format(part=_plan_part(name), old=_plan_value(old), new=_plan_value(new))
        for name, (old, new) in changes.items()
        if name.startswith("plan.")
    ]
    if parts:
        yield "plan", _PLAN_CHANGED.format(parts=joined(parts, "；", "; "))


def _is_a_series(pack: Pack, cell: Cell, field: Field) -> bool:
    """Field sheets repeat one measurement. Bench sheets mix different things, such as bolts of several sizes."""
    sheet = pack.sheets.get(cell.sheet)
    return bool(sheet and not sheet.log and not field.choices and sheet.section == "field")


def _conditions(logged: str | None) -> Text:
    numbers = (logged or "").strip("[]")
    return Text(numbers, numbers) if numbers else _UNSTATED


def _plan_part(name: str) -> Text:
    return _PLAN_PARTS.get(name) or Text(f"{name[-1]} 类 AQL", f"AQL of class {name[-1]}")


def _plan_value(logged: str | None) -> Text:
    return SEVERITY_NAMES.get(logged, Text(logged, logged)) if logged else _UNSTATED
