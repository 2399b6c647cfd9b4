"""Warnings: what a supervisor should know before signing, though it changes no outcome and needs no acceptance."""

from collections.abc import Iterator, Mapping

from standards.engine.calculating.designation import product_warnings
from standards.engine.calculating.inspection import Inspection
from standards.engine.judging.checks import finding, optional_checks
from standards.engine.judging.deviations import where
from standards.engine.judging.items import Entry
from standards.engine.text import Text, joined

_COUNTED_ONCE = Text(
    "{item} 由全部样机合并判定，只计 1 个不合格项次；按协议方案，仅此一项不足以拒收。",
    "{item} is a figure of all the machines together and counts once; "
    "under the agreed plan that alone does not reject the lot.",
)
_UNJUDGED_CHECK = Text(
    "{where}的“{label}”（{clause}）记为不符合，但本次检验不判定此项。",
    "{where}: “{label}” ({clause}) is recorded as not conforming, but this inspection does not judge it.",
)


def warnings(
    inspection: Inspection, items: Mapping[str, list[str]], criteria: Mapping[str, list[Entry]]
) -> Iterator[Entry]:
    pack = inspection.pack
    for problem in product_warnings(pack, inspection.data["product"]):
        yield _warning("product", problem.place, problem.message)
    for note in pack.notes:
        if note.item in items and inspection.joint(inspection.items[note.item]).holds(note.when):
            yield _warning("note", note.item, note.message)
    for key, item in inspection.items.items() if "plan" in inspection.data else ():
        if item.joint and items[key] == ["fail"] and inspection.plans[item.grade or ""].ac:
            yield _warning("plan", key, _COUNTED_ONCE.format(item=key))
    judged = {
        (criterion["name"], result["sample"])
        for entries in criteria.values()
        for criterion in entries
        if criterion["type"] == "check"
        for result in criterion["results"]
    }
    deviating = optional_checks(pack, inspection.kind, inspection.product)
    for key, check in pack.checks.items():
        unjudged = [m for m in inspection.machines if (key, m.number) not in judged and not check.optional]
        if key not in deviating and (failed := [m for m in unjudged if finding(m, key).conforms is False]):
            places = joined(map(where, failed))
            yield _warning("check", key, _UNJUDGED_CHECK.format(where=places, label=check.label, clause=check.clause))


def _warning(code: str, subject: str, message: Text) -> Entry:
    return {"code": code, "subject": subject, "message": message.as_dict()}
