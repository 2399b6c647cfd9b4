"""How close an inspection was. It explains a result and never changes one. docs/assurance.md gives the method."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import LOWER_ENDS, Limit
from standards.engine.calculating.record import Record
from standards.engine.explaining import intervals
from standards.engine.explaining.intervals import Uncertainty
from standards.engine.explaining.outlook import outlook
from standards.engine.judging.items import Entry, limit_in
from standards.engine.numbers import rounding
from standards.engine.numbers.exact import Number, compare
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

MTBF_BOUND = "mtbf_lower90_h"
METHOD = (
    Text(
        "裕度是测定值到最近限值的距离，正值表示在限值以内。本分析仅供参考，不改变检验结论。",
        "A margin is the distance from a figure to its nearest limit, positive on the conforming side. "
        "This analysis is for information and never changes the verdict.",
    ),
    Text(
        "对平均值及由平均值经四则运算得出的指标，按读数自身的离散程度以 t 分布给出 95 % 区间。"
        "对各行程平均值的平均值，分别按行程间和行程内的离散程度计算，取较宽者。",
        "A mean, or plain arithmetic on means, has a 95 % interval from the readings' own scatter, by Student's t. "
        "For a mean of pass means it is the wider of two: from the scatter between passes, and from that within them.",
    ),
    Text(
        "所用仪器注明了扩展不确定度（k = 2）时，将其作为整列读数的系统误差，与上述半宽按方和根合成。"
        "区间跨越限值的，标为“临界”。区间不包含样机之间、田块之间的差异。",
        "Where the instrument used has a stated expanded uncertainty (k = 2), it is taken as an error common to a "
        "whole column and added to that half width by root sum of squares. A figure whose interval spans its limit is "
        "“marginal”. The interval does not cover differences between machines or between fields.",
    ),
)
_BOUND_METHOD = Text(
    "平均故障间隔时间的单侧 90 % 置信下限按定时截尾试验计算：2T / χ²(0.9; 2r + 2)，假定故障率恒定。",
    "The one-sided 90 % lower bound of MTBF is that of a time-truncated test, 2T / χ²(0.9; 2r + 2), "
    "which assumes a constant failure rate.",
)


def margins(
    pack: Pack, record: Record, result: Mapping[str, Any], uncertainties: Sequence[Uncertainty] = ()
) -> dict[str, Any]:
    """Plain JSON, with every number a string and every text in both languages. `result` is the record's own."""
    inspection = Inspection(pack, record)
    figures = list(_figures(inspection, result, uncertainties))
    reliability = _reliability(result)
    return {
        "figures": figures,
        "marginal": list(dict.fromkeys(figure["item"] for figure in figures if figure["marginal"])),
        "classes": list(_classes(pack, result)),
        "deciding": _deciding(pack, result),
        "reliability": reliability,
        "outlook": outlook(inspection),
        "method": [text.as_dict() for text in (*METHOD, *([_BOUND_METHOD] if reliability else []))],
    }


def _figures(inspection: Inspection, result: Mapping[str, Any], stated: Sequence[Uncertainty]) -> Iterator[Entry]:
    pack = inspection.pack
    for key in inspection.items:
        for criterion in result["criteria"][key]:
            name = criterion["name"]
            for found in criterion["results"]:
                described = limit_in(criterion, found)
                # What rests on a bound has no one distance to its limit, and what must be exactly so has no margin.
                if not described or not found["judged"] or "value" not in found or "range" in found:
                    continue
                if ("equals" in described and "tolerance" not in described) or _may_not_apply(criterion, found):
                    continue
                limit = Limit.read(described)
                value = Fraction(found["value"])
                step = pack.values[name].interval if name in pack.values else _last_place(found["display"])
                spread = None
                if name in pack.values and "sample" in found:
                    machine = inspection.machines[found["sample"] - 1]
                    spread = intervals.spread(machine.conditions.get(found.get("condition"), machine), name, stated)
                yield {
                    "item": key,
                    "name": name,
                    "label": pack.figures[name].label.as_dict(),
                    "unit": criterion["unit"],
                    "limit": described["text"],
                    "ends": limit.ends,
                    "sample": found.get("sample"),
                    "condition": found.get("condition"),
                    "display": found["display"],
                    "outcome": found["outcome"],
                    **_margin(value, limit, step),
                    **_interval(value, limit, step, spread),
                }


def _may_not_apply(criterion: Entry, found: Entry) -> bool:
    return "index" in criterion and "sample" in found and found["outcome"] == "pending"


def _last_place(written: str) -> Decimal:
    return Decimal(1).scaleb(-len(written.partition(".")[2]))


def _signed(number: Fraction, step: Decimal) -> str:
    """With enough digits that a small margin never reads as none."""
    shown = rounding.display(abs(number), step, lambda figure: compare(figure, Fraction(0)))
    return ("+" if number > 0 else "-" if number < 0 else "") + shown


def _margin(value: Fraction, limit: Limit, step: Decimal) -> Entry:
    distances = [
        (value - at if end in LOWER_ENDS else at - value, at)
        for end, at in limit.numbers.items()
        if isinstance(at, Fraction)
    ]
    distance, nearest = min(distances)
    return {
        "margin": _signed(distance, step),
        "margin_pct": _signed(100 * distance / abs(nearest), Decimal("0.1")) if nearest else None,
    }


def _interval(value: Fraction, limit: Limit, step: Decimal, spread: intervals.Spread | None) -> Entry:
    if spread is None:
        return {"interval": None, "marginal": False}
    half = spread.half_width
    low, high = value - half, value + half

    def shown(end: Number) -> str:
        return rounding.display(end, step, limit.admits)

    def width(part: Fraction) -> str:
        return _signed(part, step).lstrip("+")

    return {
        "interval": {
            "low": shown(low),
            "high": shown(high),
            "half_width": width(half),
            "scatter": width(intervals.root(spread.scatter)),
            "instrument": width(intervals.root(spread.instrument)) if spread.instrument else None,
        },
        "marginal": any(compare(low, at) < 0 < compare(high, at) for at in limit.numbers.values()),
    }


def _failed(pack: Pack, result: Mapping[str, Any], grades: Sequence[str | None] | None = None) -> list[str]:
    return [
        key
        for key, item in pack.items.items()
        if "fail" in result["items"].get(key, ()) and (grades is None or item.grade in grades)
    ]


def _classes(pack: Pack, result: Mapping[str, Any]) -> Iterator[Entry]:
    for grade in pack.kind(result["kind"]).grades:
        if counted := result["classes"].get(grade):
            spare = counted["re"] - 1 - counted["count"]
            yield {"grade": grade, **counted, "spare": spare, "items": _failed(pack, result, [grade])}


def _deciding(pack: Pack, result: Mapping[str, Any]) -> Entry:
    rejecting = [entry["grade"] for entry in _classes(pack, result) if entry["spare"] < 0]
    kind = pack.kind(result["kind"])
    items = _failed(pack, result, rejecting if kind.by_class and result["verdict"] == "fail" else None)
    if result["verdict"] == "incomplete":
        message = Text("检验尚未完成，结论未定。", "The inspection is incomplete, so nothing is decided yet.")
    elif result["verdict"] == "pass" and items:
        message = Text(
            "判为合格：{items} 不合格，但各类不合格项次均未达到拒收数。",
            "It passes: {items} failed, but no class reached its rejection number.",
        )
    elif result["verdict"] == "pass":
        message = Text("判为合格：没有不合格项目。", "It passes: no item failed.")
    elif rejecting:
        message = Text(
            "判为不合格：{items} 使 {grades} 类不合格项次达到拒收数。",
            "It fails: {items} brought class {grades} to the rejection number.",
        )
    elif items:
        message = Text(
            "判为不合格：项目 {items} 不合格，{kind}要求每一项都合格。",
            "It fails: {items} failed, and {kind} needs every item to conform.",
        )
    else:
        message = Text("判为不合格：试验按标准规定终止。", "It fails: a stop rule of the standard ended the test.")
    decided = items if result["verdict"] == "fail" else []
    name = Text(kind.label.zh, f"“{kind.label.en}”" if kind.is_named else f"a {kind.label.en.lower()}")
    told = message.format(items=_list(items), grades=_list(rejecting), kind=name)
    return {"items": decided, "message": told.as_dict()}


def _list(keys: Sequence[str]) -> Text:
    return Text("、".join(keys), ", ".join(keys))


def _reliability(result: Mapping[str, Any]) -> Entry | None:
    bound = next((value for value in result["values"] if value["name"] == MTBF_BOUND), None)
    if not bound or not result["run"]:
        return None
    failures = sum(machine["counted_failures"] for machine in result["run"]["machines"])
    message = Text(
        "按已完成的考核（计入故障 {failures} 次），有 90 % 的把握认为真实的平均故障间隔时间不低于 {bound} h。"
        "判定仍以标准规定的计算值为准。",
        "From the run so far (counted failures: {failures}), one can be 90 % confident that the true MTBF is at "
        "least {bound} h. The verdict rests on the standard's own figure, not on this bound.",
    )
    return {
        "lower_bound_h": bound["display"],
        "failures": failures,
        "message": message.format(failures=failures, bound=bound["display"]).as_dict(),
    }
