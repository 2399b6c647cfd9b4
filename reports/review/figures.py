"""A year's cases counted and named, beside those of the year before."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from django.db.models import Min
from django.utils.translation import gettext as _

from reports.review import cases
from reports.review.cases import Case
from reports.review.definitions import DEVIATION_KINDS, DEVIATIONS, DUTIES, FIGURES, RATE, SECTIONS
from standards.engine.numbers.rounding import round_to
from stations.editing import fault
from stations.models import User
from trials.models import Inspection

Cases = Mapping[str, list[Case]]
_DEVIATION = "deviation."


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    definition: str
    # None for a rate with nothing to count.
    value: int | Decimal | None
    year_before: int | Decimal | None

    @property
    def is_rate(self) -> bool:
        return self.key == RATE


@dataclass(frozen=True)
class Section:
    title: str
    figures: list[Figure]


@dataclass(frozen=True)
class Workload:
    person: int
    name: str
    # By duty.
    counts: dict[str, int]


@dataclass(frozen=True)
class Review:
    year: int
    # The last day that it covers: today, while the year runs.
    until: dt.date
    sections: list[Section]
    deviations: list[Figure]
    # Those that somebody had in the year.
    duties: list[str]
    workload: list[Workload]


@dataclass(frozen=True)
class Traced:
    figure: str
    label: str
    case: Case


def years(user: User) -> range:
    """From this one back to that of the station's first inspection."""
    first = Inspection.objects.visible_to(user).aggregate(first=Min("created_at"))["first"]
    now = user.station.today().year
    return range(now, min(user.station.date_of(first).year if first else now, now) - 1, -1)


def of(user: User, year: int) -> Review:
    now, before = cases.of(user, year), cases.of(user, year - 1, with_people=False)

    def figure(key: str) -> Figure:
        label, definition = described(key)
        return Figure(key, str(label), str(definition), _value(now, key), _value(before, key))

    had = {*now, *before}
    sections = [
        Section(str(title), [figure(key) for key in keys if key != "lost" or key in had]) for title, keys in SECTIONS
    ]
    kinds = sorted((key for key in had if key.startswith(_DEVIATION)), key=lambda key: (-len(now.get(key, ())), key))
    workload = [
        Workload(pk, name, {duty: len(now.get(f"{duty}.{pk}", ())) for duty in DUTIES})
        for pk, name in _people(user, now).items()
    ]
    duties = [duty for duty in DUTIES if any(one.counts[duty] for one in workload)]
    until = min(dt.date(year, 12, 31), user.station.today())
    return Review(year, until, sections, list(map(figure, kinds)), duties, workload)


def traced(user: User, year: int, key: str = "") -> list[Traced]:
    """The cases of one figure or of all, each figure's in order of date."""
    found = cases.of(user, year, with_people=not key or key.partition(".")[0] in DUTIES)
    people, rows = _people(user, found), []
    for one in [key] if key else found:
        duty, _dot, person = one.partition(".")
        label = str(described(one)[0])
        if duty in DUTIES and one in found:
            label = f"{people[int(person)]} · {label}"
        rows += [Traced(one, label, case) for case in sorted(found.get(one, ()), key=_in_order)]
    return rows


def described(key: str) -> tuple[object, object]:
    """A figure's label and definition."""
    group, _dot, member = key.partition(".")
    if key.startswith(_DEVIATION):
        return DEVIATION_KINDS.get(member, member), DEVIATIONS.definition
    known = DUTIES.get(group) if member else FIGURES.get(key)
    if known is None:
        raise fault("figure", _("The review has no such figure."))
    return known


def _in_order(case: Case) -> tuple[dt.date, str, str]:
    return case.day, case.note, str(case.inspection_id)


def _value(found: Cases, key: str) -> int | Decimal | None:
    if key != RATE:
        return len(found.get(key, ()))
    on_time, late = (len(found.get(part, ())) for part in ("on_time", "late"))
    return round_to(Fraction(100 * on_time, on_time + late), "0.1") if on_time + late else None


def _people(user: User, found: Cases) -> dict[int, str]:
    """Those who have since left or changed their role too."""
    ids = {int(person) for duty, _dot, person in (key.partition(".") for key in found) if duty in DUTIES}
    return dict(
        User.objects.filter(station=user.station_id, pk__in=ids).order_by("name", "pk").values_list("pk", "name")
    )
