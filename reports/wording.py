"""What the documents say, as plain text in the active language."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from reports import titles
from reports.models import ENGLISH, SigningKey
from reports.snapshots import Data, Snapshot
from standards.editions import published_as
from standards.engine.calculating.limits import Limit, reading_text
from standards.engine.explaining.left_out import unjudged_items
from standards.engine.explaining.table import item_rows
from standards.engine.numbers.bounds import Bound
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.kinds import FACTORY, TYPE, KindRules
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.engine.text import Text
from standards.refusals import local
from trials.entry import cells, places
from trials.entry.setup import DETAIL_FIELDS
from trials.judging.particulars import ORDERED_BY_OTHERS

Pair = tuple[str, str]
NOTHING = "—"
MOST_CRITERIA_NAMED = 5


class Deviation(NamedTuple):
    key: Pair
    message: str
    # Empty until a supervisor has accepted it.
    reason: str


def listed(words: Iterable[object]) -> str:
    return local(Text("、", ", ")).join(map(str, words))


def sentences(*parts: str) -> str:
    return local(Text("", " ")).join(filter(None, parts))


def labelled(label: str, value: str) -> str:
    return local(Text("：", ": ")).join((label, value))


def said(message: Data) -> str:
    return local(Text(**message))


def shown(field: Field, value: object) -> str:
    return "" if value is None else places.value_label(field, cells.as_text(value))


def cell_text(field: Field, value: object) -> str:
    """Without the unit, which stands in the column's head."""
    return cells.as_text(value) if value is not None and field.numeric and not field.choices else shown(field, value)


def rounded(field: Field, value: object, ends: Data | None = None) -> object:
    """A reading without an instrument's long digits, which only the raw records keep. `ends` are its limit's."""
    if value is None or not field.numeric or field.choices:
        return value
    limit = Limit.read(ends or {})
    cell = parse_cell(field, value)
    return cell if isinstance(cell, Bound) else reading_text(cell, [limit])


def in_unit(label: str, unit: str) -> str:
    return local(Text("{}（{}）", "{} ({})")).format(label, unit) if unit else label


def with_unit(described: Field | Value) -> str:
    return in_unit(local(described.label), described.unit)


def machines(count: int | None) -> str:
    return local(Text("{} 台", "{}")).format(count) if count else ""


def clause(number: str) -> str:
    return _("Clause %(clause)s") % {"clause": number}


def condition(pack: Pack, number: int) -> str:
    label, name = _("Condition %(number)d") % {"number": number}, pack.conditions.named.get(number)
    return in_unit(label, local(name)) if name else label


def conclusion_label() -> str:
    return pgettext("report", "Conclusion")


def certificate_title(is_type: bool) -> str:
    return local(titles.USUAL_CERTIFICATES[TYPE if is_type else FACTORY])


def detail(snapshot: Snapshot, name: str) -> Pair:
    return local(DETAIL_FIELDS[name].label), shown(DETAIL_FIELDS[name], snapshot.details.get(name))


def identity(snapshot: Snapshot) -> list[Pair]:
    return [
        (local(DETAIL_FIELDS["product_name"].label), snapshot.product_name),
        (pgettext("report", "Model"), snapshot.model),
        (pgettext("report", "Manufacturer"), snapshot.manufacturer.get("name", "")),
    ]


def maker_address(snapshot: Snapshot) -> Pair:
    return _("Manufacturer's address"), snapshot.manufacturer.get("address", "")


def serials(snapshot: Snapshot) -> Pair:
    one, several = pgettext("report", "Serial number"), pgettext("report", "Serial numbers")
    return one if snapshot.speaks_of_one_machine else several, listed(filter(None, snapshot.serials))


def made_on(snapshot: Snapshot) -> Pair:
    dates = {sample.get("details", {}).get("made_on") for sample in snapshot.record["samples"]} - {None}
    return pgettext("report", "Date of manufacture"), period(min(dates, default=""), max(dates, default=""))


def test_dates(snapshot: Snapshot) -> Pair:
    dates = period(snapshot.details.get("started_on", ""), snapshot.details.get("ended_on", ""))
    return pgettext("report", "Dates of test"), dates


def lot_size(snapshot: Snapshot) -> Pair:
    size = (snapshot.result["plan"] or {}).get("lot") or snapshot.record.get("lot", {}).get("size")
    return _("Lot size"), machines(size)


def drawn_at(snapshot: Snapshot) -> Pair:
    source = snapshot.record.get("lot", {}).get("drawn_at")
    return _("Drawn at"), places.drawing_places().get(source, "")


def purpose(snapshot: Snapshot) -> Pair:
    reason = snapshot.record.get("reason", "")
    known = snapshot.pack.reasons.get(reason)
    return _("Occasion of the inspection"), local(known) if known else reason


def declared(pack: Pack, setup: Data) -> list[Pair]:
    return _parameters(pack, setup, by_station=False)


def stated(pack: Pack, setup: Data) -> list[Pair]:
    """The limits that the standard leaves to other documents, as the station gave them."""
    return _parameters(pack, setup, by_station=True)


def _parameters(pack: Pack, setup: Data, *, by_station: bool) -> list[Pair]:
    given = {**setup["product"], "run_h": setup.get("run_h")}
    fields = {name: f for name, f in pack.declared.items() if name not in pack.site and f.stated == by_station}
    pairs = [(local(field.label), shown(field, given.get(name))) for name, field in fields.items() if name != "model"]
    return [pair for pair in pairs if pair[1]]


def particulars(snapshot: Snapshot) -> Iterator[Pair]:
    """Every stated fact of the inspection that is neither a reading nor a result."""
    yield from identity(snapshot)
    yield from (detail(snapshot, name) for name in DETAIL_FIELDS if name != "product_name")
    yield from (fact(snapshot) for fact in (maker_address, serials, made_on, lot_size, drawn_at, purpose))
    yield from declared(snapshot.pack, snapshot.record)
    yield from stated(snapshot.pack, snapshot.record)
    yield _("Judged conditions"), listed(snapshot.record.get("judged_conditions", ()))
    yield _("Photos"), listed(f"{photo['caption']} ({photo['digest'][:8]})".strip() for photo in snapshot.photos)
    yield _("Sampling plan"), sentences(*plan(snapshot)[:1], *class_plans(snapshot))


def deviations(snapshot: Snapshot) -> list[Deviation]:
    reasons = {(entry["code"], entry["subject"]): entry["reason"] for entry in snapshot.accepted_deviations}
    return [
        Deviation(key := (entry["code"], entry["subject"]), said(entry["message"]), reasons.get(key, ""))
        for entry in snapshot.result["deviations"]
    ]


def conclusion(snapshot: Snapshot) -> str:
    result = snapshot.result
    tested = _("The sample was tested to %(basis)s.") % {"basis": snapshot.basis}
    if result["verdict"] == "incomplete":
        return sentences(tested, _("Some items still lack their data, so no conclusion can be drawn yet."))
    failed = [key for key in snapshot.pack.items if "fail" in result["items"].get(key, ())]
    causes = _failed_criteria(snapshot) if snapshot.kind.is_named and failed else {}
    names = listed(in_unit(f"{key} {local(snapshot.pack.items[key].label)}", causes.get(key, "")) for key in failed)
    found = _("Items that do not conform: %(items)s.") % {"items": names} if failed else ""
    kind, has_passed = snapshot.kind, result["verdict"] == "pass"
    if left_out := _left_out(snapshot):
        found = sentences(found or (_("The items that were judged conform.") if has_passed else ""), left_out)
        if has_passed and not failed:
            return sentences(tested, found, _passes(kind))
    if kind.key == FACTORY and has_passed and not failed:
        return sentences(tested, _("Every item of the factory inspection conforms. The machine passes."))
    if has_passed:
        within = _("In no class do the nonconformities exceed the acceptance number.")
        return sentences(tested, found, within if failed else _("Every item tested conforms."), _passes(kind))
    rejected = [
        _("Nonconformities in class %(grade)s: %(count)d; the rejection number is %(re)d.") % {"grade": grade, **c}
        for grade, c in sorted(result["classes"].items())
        if c["count"] >= c["re"]
    ]
    return sentences(tested, found, *rejected, *stops(snapshot), _fails(kind))


def unjudged_names(pack: Pack, result: Mapping[str, Any]) -> str:
    return listed(f"{key} {local(pack.items[key].label)}" for key in unjudged_items(result))


def _left_out(snapshot: Snapshot) -> str:
    names = unjudged_names(snapshot.pack, snapshot.result)
    return _("Not judged, in whole or in part: %(items)s (see the deviations).") % {"items": names} if names else ""


def _failed_criteria(snapshot: Snapshot) -> dict[str, str]:
    """By item, what its maker has to mend. A long list is left to the table of results."""
    found = {}
    for item in item_rows(snapshot.pack, snapshot.result, get_language(), snapshot.parsed):
        labels = dict.fromkeys(row.label for row in item.criteria if any(cell.outcome == "fail" for cell in row.cells))
        if item.label not in labels and len(labels) <= MOST_CRITERIA_NAMED:
            found[item.key] = listed(labels)
    return found


def _passes(kind: KindRules) -> str:
    sentence = _("The product passes the %(kind)s.") if kind.covers_model else _("The machine passes the %(kind)s.")
    return sentence % {"kind": titles.in_a_sentence(kind)}


def _fails(kind: KindRules) -> str:
    sentence = _("The product fails the %(kind)s.") if kind.covers_model else _("The machine fails the %(kind)s.")
    return sentence % {"kind": titles.in_a_sentence(kind)}


def stops(snapshot: Snapshot) -> list[str]:
    sentence = _("The inspection was stopped under clause %(clause)s. %(why)s")
    return [sentence % {"clause": stop["clause"], "why": said(stop["message"])} for stop in snapshot.result["stops"]]


def plan(snapshot: Snapshot) -> list[str]:
    used = snapshot.result["plan"]
    if not used:
        return []
    if used["source"] == "standard":
        return [_("The standard's own sampling plan (clause %(clause)s) was used.") % dict(snapshot.kind.plan or ())]
    severities = {
        "normal": pgettext("report", "normal inspection"),
        "tightened": pgettext("report", "tightened inspection"),
        "reduced": pgettext("report", "reduced inspection"),
    }
    agreed = _(
        "An agreed plan of GB/T 2828.1 was used in place of the standard's own: "
        "lot of %(lot)s, inspection level %(level)s, %(severity)s, single sampling."
    ) % {**used, "severity": severities[used["severity"]]}
    return [agreed]


def class_plans(snapshot: Snapshot) -> list[str]:
    classes = (snapshot.result["plan"] or {}).get("classes", {})
    return ["{}: n={sample_size}, AQL {aql}, Ac {ac}, Re {re}. ".format(grade, **p) for grade, p in classes.items()]


def decision_rule(snapshot: Snapshot) -> str:
    comparing = _(
        "Each value is compared with its limit in full, with no allowance for measurement uncertainty; "
        "figures are rounded by GB/T 8170 for display only."
    )
    return sentences(comparing, _counting(snapshot) if snapshot.kind.by_class else _every_item(snapshot.kind))


def _every_item(kind: KindRules) -> str:
    if kind.key == FACTORY and not kind.clause:
        return _("The machine passes only if every item of the factory inspection conforms.")
    if kind.clause:
        rule = _("By clause %(clause)s, the %(kind)s is passed only if every item conforms.")
    else:
        rule = _("The %(kind)s is passed only if every item conforms.")
    return rule % {"clause": kind.clause, "kind": titles.in_a_sentence(kind)}


def _counting(snapshot: Snapshot) -> str:
    if snapshot.speaks_of_one_machine:
        return _(
            "Each failed item is one nonconformity of its class. The verdict is a pass if no class exceeds its "
            "acceptance number Ac, and a fail if any class reaches its rejection number Re."
        )
    return _(
        "Each failed item of each machine is one nonconformity of its class; an item judged for the machines together "
        "counts once. The product passes if no class exceeds its acceptance number Ac, and fails if any class reaches "
        "its rejection number Re."
    )


def edition(snapshot: Snapshot) -> str:
    pack = snapshot.pack
    own = _("It is this station's own edition, not one that comes with Tilth.") if snapshot.edition["own"] else ""
    return sentences(
        _("The basis is %(standard)s.") % {"standard": pack.citation(get_language())},
        _draft(pack),
        _("Its formulas and limits were applied in edition %(digest)s.") % {"digest": snapshot.edition["digest"][:8]},
        own,
    )


def _draft(pack: Pack) -> str:
    """The pack's own `status` and notes speak of our copy of the text, and stay on the standard's page."""
    if published := published_as(pack):
        sentence = _("That text is a draft, since published as %(number)s. The published standard was not applied.")
        return sentence % {"number": published.number}
    return _("That text is a draft, not a published standard.") if pack.draft else ""


def only_these_machines() -> str:
    return _("The results concern only the machines tested.")


def only_what_was_tested(snapshot: Snapshot) -> str:
    return (
        _("The results concern only the machine tested.") if snapshot.speaks_of_one_machine else only_these_machines()
    )


def repetition(snapshot: Snapshot) -> str:
    if not snapshot.repeats:
        return ""
    if snapshot.repeats["report"]:
        return _("This inspection repeats %(inspection)s (report %(report)s) after repair.") % snapshot.repeats
    return _("This inspection repeats %(inspection)s after repair.") % snapshot.repeats


def replacement(snapshot: Snapshot) -> str:
    sentence = _("This document replaces no. %(number)s of %(issued_on)s, which is no longer valid.")
    return sentence % snapshot.amends if snapshot.amends else ""


def notices(snapshot: Snapshot) -> list[str]:
    """A station's own Chinese notices also stand in the English copy unless it has translated them."""
    letterhead = snapshot.letterhead
    own = (get_language() == ENGLISH and letterhead["notices_en"]) or letterhead["notices"]
    lines = [line.strip() for line in own.splitlines() if line.strip()]
    return lines or usual_notices(is_ordered_by_others=snapshot.details.get("category") in ORDERED_BY_OTHERS)


def usual_notices(*, is_ordered_by_others: bool = False) -> list[str]:
    """An authority or a court that orders an inspection does not answer for what the maker declares."""
    declaring = (
        _("The product's parameters are declared by the manufacturer, who answers for their truth.")
        if is_ordered_by_others
        else _("The product's declared parameters are supplied by the client, who answers for their truth.")
    )
    return [
        _("This report is not valid without the station's seal or digital signature, or without its approver's name."),
        _("This report is not valid if it has been altered or if a page is missing."),
        _("It may not be reproduced in part without the station's written consent."),
        declaring,
        _("Any objection should reach the station in writing within 15 days of receiving this report."),
    ]


def signature(key: SigningKey) -> str:
    if key.self_issued:
        return _(
            "The PDF is digitally signed with a self-issued certificate: it shows any later change to the file, "
            "but no certification authority vouches for the signer."
        )
    return _("The PDF is digitally signed with the certificate of %(subject)s, issued by %(issuer)s.") % vars(key)


def period(first: str, last: str) -> str:
    if first and last and first != last:
        return _("%(first)s to %(last)s") % {"first": first, "last": last}
    return first or last
