"""Where the marks of a chart go, in % of its width or height. templates/charts/ draws them as SVG."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from standards.engine.calculating.limits import LOWER_ENDS

Figure = Decimal | int | str
Chart = dict[str, Any]

_PADDING_PCT = 6
_QUALITY_TICKS = 5


class _Axis:
    def __init__(self, figures: Iterable[Figure], padding_pct: int = 0) -> None:
        numbers = [_number(figure) for figure in figures]
        self.low, self.span, self.padding_pct = min(numbers), max(numbers) - min(numbers), padding_pct

    def at(self, figure: Figure) -> Decimal:
        share = (_number(figure) - self.low) / self.span if self.span else Decimal("0.5")
        return round(self.padding_pct + share * (100 - 2 * self.padding_pct), 1)

    def between(self, low: Figure, high: Figure) -> dict[str, str]:
        return {"x": str(self.at(low)), "width": str(self.at(high) - self.at(low))}


def _number(figure: Figure) -> Decimal:
    """A lower bound is displayed as `> 120`."""
    return Decimal(str(figure).lstrip("> "))


def strip(
    value: Figure,
    limit: Mapping[str, str],
    *,
    band: Sequence[Figure] = (),
    whiskers: Sequence[Figure] = (),
    middle: Figure | None = None,
    in_view: Sequence[Figure] = (),
    in_doubt: bool = False,
) -> Chart:
    """One figure on a line of its own, with its limits and the nonconforming side of each."""
    ends = {end: at for end, at in limit.items() if end != "text"}
    # A tenth of the limit to each side is always in view, so that a near miss looks near.
    around = [_number(at) * Decimal(tenths) / 10 for at in ends.values() for tenths in (9, 11)]
    axis = _Axis([value, *around, *band, *whiskers, *in_view], _PADDING_PCT)
    limits = [(end, axis.at(at)) for end, at in ends.items()]
    return {
        "dot": str(axis.at(value)),
        "limits": [
            {"at": str(x), "x": "0" if end in LOWER_ENDS else str(x), "width": str(x if end in LOWER_ENDS else 100 - x)}
            for end, x in limits
        ],
        "band": band and axis.between(*band),
        "whiskers": [str(axis.at(end)) for end in whiskers],
        "middle": None if middle is None else str(axis.at(middle)),
        "in_doubt": in_doubt,
    }


def bar(part: Figure, whole: Figure = 100) -> str:
    return str(_Axis([0, whole]).at(part) if _number(whole) else 0)


def operating_characteristic(plan: Mapping[str, Any]) -> Chart:
    """`plan` is one of `standards.plans.look_up` that has a curve."""
    risks, end = plan["risks"], plan["curve"][-1]["quality"]
    axis = _Axis([0, end])
    ticks = [end * tick / _QUALITY_TICKS for tick in range(_QUALITY_TICKS + 1)]
    return {
        "points": " ".join(f"{axis.at(point['quality'])},{100 - point['accepted_pct']}" for point in plan["curve"]),
        "qualities": [{"x": str(axis.at(tick)), "text": f"{tick.normalize():f}"} for tick in ticks],
        "chances": [{"y": 100 - chance, "text": chance} for chance in range(0, 101, 25)],
        "maker": {"x": str(axis.at(risks["aql"])), "y": str(risks["makers_risk_pct"])},
        "buyer": {"x": str(axis.at(risks["limiting_quality"])), "y": "90"},
    }
