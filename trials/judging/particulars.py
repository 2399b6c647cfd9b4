"""The facts that a report must state: which are taken for granted, which are lacking, and which cannot be true.

frontend/static/entry/findings/particulars.js asks the same on a device, in the words that are given here.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from standards.engine.judging.doubts import EARLIEST_DAY
from standards.engine.text import Text
from stations import spelling
from trials import dependents
from trials.entry import facts, periods, records, setup
from trials.entry.cells import Cell
from trials.models import Inspection
from trials.samples import returns

MISSING, MISDATED = "missing_fact", "fact_date"
# An authority or a tribunal orders these, so the manufacturer is not taken for their client.
ORDERED_BY_OTHERS = ("supervision", "arbitration")
SUBCONTRACTING = ("subcontracted_items", "subcontractor", "consented_on")

UNDECLARED = Text(
    "产品参数尚未填全，填全之前不作任何判定。",
    "The product's parameters are not all stated. Nothing is judged until they are.",
)
LACKING = {
    "manufacturer": Text("未填写生产企业。", "No manufacturer is named."),
    "client": Text("未填写委托单位。", "No client is named."),
    "client_address": Text("未填写委托单位地址。", "The client's address is not given."),
    "serial": Text("有样机未填写出厂编号。", "A machine has no serial number."),
    "sampled_on": Text("未填写抽样日期。", "The date of sampling is not given."),
    "sampled_at": Text("未填写抽样地点。", "The place of sampling is not given."),
    "received_on": Text("未填写收样日期。", "The date on which the samples were received is not given."),
    "started_on": Text(
        "没有试验日期：记录表和基本信息中均未填写。", "The test has no date, on its sheets or among its details."
    ),
    "subcontracted_items": Text("有分包，但未填写分包项目。", "Work was subcontracted, but no item is named."),
    "subcontractor": Text("有分包，但未填写分包机构。", "Work was subcontracted, but no laboratory is named."),
    "consented_on": Text(
        "有分包，但未记录委托方的同意。", "Work was subcontracted, but the client's consent is not on record."
    ),
}
OUT_OF_ORDER = {
    "received_on": Text(
        "收样日期有疑问：它应不早于抽样，不晚于试验开始，也不晚于今天。",
        "The date of receipt is doubtful: it should lie between the sampling and the test, and not in the future.",
    ),
    "consented_on": Text(
        "委托方同意分包的日期有疑问：分包须事先取得同意，不应晚于试验结束或今天。",
        "The date of the client's consent is doubtful: it must come before the subcontracted work, so neither after "
        "the test nor in the future.",
    ),
    "returned_on": Text(
        "退样日期有疑问：它应不早于收样和试验结束，也不晚于今天。",
        "The date of return is doubtful: it should follow the receipt and the test, and not lie in the future.",
    ),
}
# For each of those dates: the dates that it may not precede, and those that it may not follow.
ORDER = {
    "received_on": (("sampled_on",), ("started_on", "ended_on")),
    "consented_on": ((), ("ended_on",)),
    "returned_on": (("received_on", "started_on", "ended_on"), ()),
}


def assumed(inspection: Inspection, values: Mapping[Cell, str]) -> dict[str, str]:
    """The details that nobody has stated but the station knows. They are signed with the result."""
    details, maker = inspection.setup.get("details", {}), inspection.manufacturer
    found = periods.unstated_ends(details, periods.sheet_days(inspection.pack, values))
    if maker and "client" not in details and details.get("category") not in ORDERED_BY_OTHERS:
        found["client"] = maker.name
    if maker and maker.address and spelling.key((details | found).get("client", "")) == spelling.key(maker.name):
        found["client_address"] = maker.address
    return {name: text for name, text in (found | returns.of(inspection)).items() if name not in details}


def details_of(inspection: Inspection) -> dict[str, str]:
    """Stated or assumed, as they stand now."""
    taken = assumed(inspection, records.current_cells(inspection))
    return taken | inspection.setup.get("details", {}) | returns.of(inspection)


def deviations(inspection: Inspection, taken: Mapping[str, str]) -> list[dict[str, Any]]:
    """`taken` is what was assumed."""
    stated = facts.of(inspection)
    given = {f"details.{name}": text for name, text in taken.items()} | stated
    found = [(MISSING, subject, LACKING[subject], at) for subject, at in _lacking(inspection, given) if at]
    if lacking := setup.undeclared(inspection.pack, inspection.setup["product"]):
        found.insert(0, (MISSING, "product", UNDECLARED, [f"product.{name}" for name in lacking]))
    found += [
        (MISDATED, name, OUT_OF_ORDER[name], [f"details.{name}"])
        for name in ORDER
        if f"details.{name}" in stated and _is_misdated(name, given, inspection.station.today().isoformat())
    ]
    return [
        {"code": code, "subject": subject, "message": message.as_dict(), "spots": [{"fact": fact} for fact in at]}
        for code, subject, message, at in found
    ]


def unasked(inspection: Inspection, result: Mapping[str, Any]) -> list[dict[str, Any]]:
    """What a result that was stored before these facts were asked for would hold, as warnings: it is never altered."""
    if "assumed" in result or inspection.state not in dependents.OPEN:
        return []
    return deviations(inspection, {})


def _lacking(inspection: Inspection, given: Mapping[str, str]) -> Iterator[tuple[str, list[str]]]:
    """Each subject that applies, with those of its facts that are empty."""
    serials = [f"samples.{position}.serial" for position in range(1, inspection.samples.count() + 1)]
    yield "manufacturer", [] if given.get("manufacturer") else ["manufacturer"]
    yield "serial", [fact for fact in serials if not given.get(fact)]
    names = ["client", "client_address"]
    # A factory inspection is made of every machine, where it was built: nothing is drawn or received.
    kind = inspection.kind_rules
    if kind.drawn:
        names += ["sampled_on", *([] if given.get("lot.drawn_at") else ["sampled_at"])]
    if kind.is_received:
        names.append("received_on")
    if not given.get("details.ended_on"):
        names.append("started_on")
    if any(given.get(f"details.{name}") for name in SUBCONTRACTING):
        names += SUBCONTRACTING
    yield from ((name, [f"details.{name}"]) for name in names if not given.get(f"details.{name}"))


def _is_misdated(name: str, given: Mapping[str, str], today: str) -> bool:
    """A date that is impossible by itself puts no other under suspicion."""
    days = {fact.removeprefix("details."): day for fact, day in given.items() if fact.endswith("_on")}
    sound = {other: day for other, day in days.items() if EARLIEST_DAY <= day <= today}
    day, (earlier, later) = days[name], ORDER[name]
    is_early = any(day < sound.get(other, day) for other in earlier)
    return name not in sound or is_early or any(day > sound.get(other, day) for other in later)
