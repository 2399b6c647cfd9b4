"""Statistics of approved inspections. Everything is drawn from the rows that the user may see, and from no others."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from statistics import median, quantiles
from typing import Any

from django.db.models import Count, Q, QuerySet
from django.utils.translation import gettext as _

from standards.editions import known_editions
from standards.engine.numbers.rounding import round_to
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from stations.errors import Forbidden
from stations.models import User
from trials.judging import results
from trials.models import ApprovedFigures, Inspection, State, Verdict

MOST_FAILING_ITEMS = 15

Rows = QuerySet[ApprovedFigures]


@dataclass(frozen=True)
class PassRate:
    standard: str
    machine: Text
    year: int
    inspections: int
    passed: int
    pass_pct: Decimal


@dataclass(frozen=True)
class FailingItem:
    standard: str
    machine: Text
    item: str
    label: Text
    failed: int
    inspections: int
    failed_pct: Decimal


@dataclass(frozen=True)
class Turnaround:
    """Calendar days, from making the inspection and from submitting it, to its first approval."""

    year: int
    inspections: int
    median_days: Decimal
    longest_days: int
    median_days_to_sign: Decimal


@dataclass(frozen=True)
class Overview:
    inspections: int
    passed: int
    pass_pct: Decimal | None
    pass_rates: list[PassRate]
    failing_items: list[FailingItem]
    turnaround: list[Turnaround]


@dataclass(frozen=True)
class Standing:
    """One figure of a machine beside the same figure of the others. `ahead_of` counts those that did worse."""

    item: str
    name: str
    label: Text
    unit: str
    # As in a result: `text`, and those of `min`, `max` and `below` that it has.
    limit: Mapping[str, str]
    value: Decimal
    others: int
    ahead_of: int | None
    lowest: Decimal
    lower_quartile: Decimal
    median: Decimal
    upper_quartile: Decimal
    highest: Decimal


def note_approval(inspection: Inspection) -> None:
    """Call it in the transaction that approves."""
    result = results.fresh(inspection)
    assert result and inspection.approved_at and inspection.submitted_at
    approved, made, submitted = map(
        inspection.station.date_of, (inspection.approved_at, inspection.created_at, inspection.submitted_at)
    )
    found = {
        "passed": result["verdict"] == Verdict.PASS,
        "failed_items": " ".join(key for key, outcomes in result["items"].items() if "fail" in outcomes),
        "figures": {
            criterion["name"]: f"{worst:f}" for _item, criterion, worst in _worst_figures(inspection.pack, result)
        },
    }
    first_time = {
        "station_id": inspection.station_id,
        "standard": inspection.edition.key,
        "kind": inspection.kind,
        "year": approved.year,
        "days_in_all": max((approved - made).days, 0),
        "days_to_sign": max((approved - submitted).days, 0),
    }
    ApprovedFigures.objects.update_or_create(inspection=inspection, defaults=found, create_defaults=found | first_time)


def leave_out(inspection: Inspection) -> None:
    """For an inspection whose report is withdrawn."""
    ApprovedFigures.objects.filter(inspection=inspection).delete()


def approved(user: User, *, standard: str = "", kind: str = "", year: int | None = None) -> Rows:
    """An inspection that is open for an amendment is left out until it is approved again."""
    wanted = {name: given for name, given in {"standard": standard, "kind": kind, "year": year}.items() if given}
    return ApprovedFigures.objects.visible_to(user).filter(inspection__state=State.APPROVED, **wanted)


def packs(user: User) -> dict[str, Pack]:
    return {key: edition.pack for key, edition in known_editions(user.station_id).items()}


def summarise(user: User, rows: Rows) -> Overview:
    named = packs(user)
    counted = rows.values_list("standard", "year").annotate(Count("pk"), passes=Count("pk", filter=Q(passed=True)))
    rates = [
        PassRate(standard, named[standard].machine, year, total, passed, _percent(passed, total))
        for standard, year, total, passed in counted.order_by("standard", "year")
    ]
    total, passed = sum(rate.inspections for rate in rates), sum(rate.passed for rate in rates)
    return Overview(
        inspections=total,
        passed=passed,
        pass_pct=_percent(passed, total) if total else None,
        pass_rates=rates,
        failing_items=_failing_items(rows, named),
        turnaround=list(_turnaround(rows)),
    )


def standings(user: User, inspection: Inspection) -> list[Standing]:
    """Among the approved inspections of the same standard and kind. A figure that no other has is left out."""
    if user.is_manufacturer and inspection.state != State.APPROVED:
        raise Forbidden(_("The result is shown once it has been approved."))
    result = results.fresh(inspection) or results.compute(inspection)
    rows = approved(user, standard=inspection.edition.key, kind=inspection.kind).exclude(pk=inspection.pk)
    peers = list(rows.values_list("figures", flat=True))
    found = []
    for key, criterion, value in _worst_figures(inspection.pack, result):
        name, limit = criterion["name"], criterion["limit"]
        if not (others := sorted(Decimal(figures[name]) for figures in peers if name in figures)):
            continue
        middle = quantiles(others, method="inclusive") if len(others) > 1 else others * 3
        step = Decimal(1).scaleb(int(value.as_tuple().exponent))
        worse = sum(other < value if _has_a_least(limit) else other > value for other in others)
        found.append(
            Standing(
                key,
                name,
                inspection.pack.figures[name].label,
                criterion["unit"],
                limit,
                value,
                len(others),
                None if _is_a_range(limit) else worse,
                others[0],
                round_to(middle[0], step),
                round_to(middle[1], step),
                round_to(middle[2], step),
                others[-1],
            )
        )
    return found


def _percent(part: int, whole: int) -> Decimal:
    return round_to(Fraction(100 * part, whole), "0.1")


def _is_a_range(limit: Mapping[str, str]) -> bool:
    return _has_a_least(limit) and ("max" in limit or "below" in limit)


def _has_a_least(limit: Mapping[str, str]) -> bool:
    return "min" in limit or "above" in limit


def _worst_figures(pack: Pack, result: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any], Decimal]]:
    """For each numeric criterion, its judged figure with the least margin. Counts that must be nil are left out."""
    for key in pack.items:
        for criterion in result["criteria"].get(key, ()):
            judged = [found for found in criterion["results"] if found["judged"] and "display" in found]
            # What rests on a reading past an instrument's range has no place in a ranking.
            is_ranked = judged and not any("range" in found for found in judged)
            if is_ranked and (limit := criterion["limit"]) and limit.get("max") != "0" and _is_comparable(limit):
                yield key, criterion, _nearest_to_failing((Decimal(f["display"].lstrip("> ")) for f in judged), limit)


def _is_comparable(limit: Mapping[str, str]) -> bool:
    """What must equal a declaration says nothing of how good a machine is beside others."""
    return "equals" not in limit and "matches" not in limit


def _nearest_to_failing(figures: Iterable[Decimal], limit: Mapping[str, str]) -> Decimal:
    ends = [(1 if end in ("min", "above") else -1, Decimal(at)) for end, at in limit.items() if end != "text"]
    return min(figures, key=lambda figure: min(sign * (figure - at) for sign, at in ends))


def _failing_items(rows: Rows, named: Mapping[str, Pack]) -> list[FailingItem]:
    failures: Counter[tuple[str, str]] = Counter()
    totals: Counter[tuple[str, str]] = Counter()
    for standard, kind, items, count in rows.values_list("standard", "kind", "failed_items").annotate(Count("pk")):
        totals[standard, kind] += count
        failures.update({(standard, key): count for key in items.split()})
    found = []
    for (standard, key), failed in sorted(failures.items(), key=lambda pair: (-pair[1], pair[0]))[:MOST_FAILING_ITEMS]:
        item = named[standard].items.get(key)
        # Only the inspections that have the item can fail it.
        among = sum(n for (of, kind), n in totals.items() if of == standard and (not item or item.belongs_to(kind)))
        among, label = max(among, failed), item.label if item else Text("", "")
        found.append(FailingItem(standard, named[standard].machine, key, label, failed, among, _percent(failed, among)))
    return found


def _turnaround(rows: Rows) -> Iterator[Turnaround]:
    by_year: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for year, in_all, to_sign in rows.values_list("year", "days_in_all", "days_to_sign"):
        by_year[year].append((in_all, to_sign))
    for year, days in sorted(by_year.items()):
        in_all_days, to_sign_days = zip(*days, strict=True)
        yield Turnaround(year, len(days), _median(in_all_days), max(in_all_days), _median(to_sign_days))


def _median(days: Iterable[int]) -> Decimal:
    return median(map(Decimal, days))
