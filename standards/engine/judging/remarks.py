"""Warnings: what a supervisor should know before signing, though it changes no outcome and needs no acceptance."""

from collections.abc import Iterator, Mapping

from standards.engine.calculating.designation import product_warnings
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import applying
from standards.engine.judging.checks import finding, optional_checks
from standards.engine.judging.deviations import where
from standards.engine.judging.items import Entry, limit_in
from standards.engine.pack.demands import sources_of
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
_SPELT_OTHERWISE = Text(
    "“{label}”实查为“{found}”，要求为“{wanted}”：二者仅大小写、空格或符号写法不同，已按一致判定，请核对。",
    "“{label}” is “{found}”, against “{wanted}”. They differ only in case, spacing or the form of a sign, "
    "and were taken as the same: see that they are.",
)
_SITE_UNKNOWN = Text(
    "{item} 适用哪条要求取决于{labels}，现有读数不能确定，故按所有可能适用的要求判定。",
    "What {item} asks depends on {labels}, which the readings do not settle, so it is held to all that may apply.",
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
    yield from _spelt_otherwise(inspection, criteria)
    yield from _judged_without_the_site(inspection)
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


def _spelt_otherwise(inspection: Inspection, criteria: Mapping[str, list[Entry]]) -> Iterator[Entry]:
    for key, entries in criteria.items():
        for entry in entries:
            pairs = [(r["display"], limit_in(entry, r) or {}) for r in entry["results"] if "spelt_otherwise" in r]
            for found, wanted in dict.fromkeys((found, limit["text"]) for found, limit in pairs):
                label = inspection.pack.figures[entry["name"]].label
                yield _warning("spelling", key, _SPELT_OTHERWISE.format(label=label, found=found, wanted=wanted))


def _judged_without_the_site(inspection: Inspection) -> Iterator[Entry]:
    """As in release 1, a `when` of the site alone holds until a reading rules it out."""
    pack, product = inspection.pack, inspection.product
    for key, item in inspection.items.items():
        whens = [c.when for c in applying(item.criteria, product) if c.when and not pack.demand(c).when_is_measured]
        whens += [item.when] if item.when and product.may_hold(item.when) else []
        sources = sources_of(pack, *(when for when in whens if not product.holds(when)))
        if labels := [field.label for name, field in pack.site.items() if name in sources]:
            yield _warning("site", key, _SITE_UNKNOWN.format(item=key, labels=joined(labels)))


def _warning(code: str, subject: str, message: Text) -> Entry:
    return {"code": code, "subject": subject, "message": message.as_dict()}
