"""Finding a station's manufacturers and their models by any spelling. Hold the station's lock before adding one."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from functools import lru_cache
from typing import TypeVar

from stations import likeness, spelling
from stations.models import MachineModel, Manufacturer, User

T = TypeVar("T")

# Every search looks through the same few names.
_searchable = lru_cache(maxsize=8192)(spelling.searchable)


class Directory:
    """A station's companies, read once, for looking up many names. A merged one's name leads to its successor."""

    def __init__(self, station_id: int) -> None:
        rows = Manufacturer.with_merged.filter(station=station_id).order_by("pk").in_bulk()
        present = {row.name: row for row in rows.values() if not row.merged_into_id}
        former = {row.name: rows[row.merged_into_id] for row in rows.values() if row.merged_into_id}
        self.by_name = present | {name: company for name, company in former.items() if name not in present}
        self._by_key = {spelling.key(name): company for name, company in reversed(self.by_name.items())}

    def find(self, name: str) -> Manufacturer | None:
        """Of two spellings that an earlier release let in, the one that is typed exactly, or else the older."""
        return self.by_name.get(name.strip()) or self._by_key.get(spelling.key(name))

    def near(self, name: str) -> list[Manufacturer]:
        """Other companies that may be meant, the likeliest first."""
        own = self.find(name)
        found = dict.fromkeys(self.by_name[other] for other in likeness.near(name, self.by_name))
        return [company for company in found if company != own]


def find(station_id: int, name: str) -> Manufacturer | None:
    return Directory(station_id).find(name)


def registered_name(station_id: int, name: str) -> str:
    """What an inspection that is given this name will show."""
    company = find(station_id, name)
    return company.name if company else spelling.visible(name)


def find_model(company: Manufacturer, standard: str, designation: str) -> MachineModel | None:
    """Chosen among two spellings as a company is."""
    rows = company.machine_models.filter(standard=standard).order_by("pk")
    found = [one for one in rows if spelling.key(one.designation) == spelling.key(designation)]
    return next((one for one in found if one.designation == designation.strip()), found[0] if found else None)


def ensure_model(company: Manufacturer, standard: str, designation: str) -> MachineModel:
    found = find_model(company, standard, designation)
    return found or company.machine_models.create(standard=standard, designation=designation)


def searchable_names(user: User) -> list[tuple[int, str]]:
    """Each name that a company has or had before a merge, with the company's id."""
    rows = Manufacturer.with_merged.filter(station=user.station_id).order_by().values_list("merged_into", "pk", "name")
    return [(successor or pk, _searchable(name)) for successor, pk, name in rows]


def twin_companies(user: User) -> list[list[Manufacturer]]:
    """Groups, each oldest first, that an earlier release stored under several spellings of one name."""
    return _groups((spelling.key(one.name), one) for one in Manufacturer.objects.visible_to(user).order_by("pk"))


def twin_models(user: User) -> list[list[MachineModel]]:
    """The same among each company's models."""
    rows = MachineModel.objects.visible_to(user).order_by("pk")
    return _groups(((one.manufacturer_id, one.standard, spelling.key(one.designation)), one) for one in rows)


def _groups(keyed: Iterable[tuple[Hashable, T]]) -> list[list[T]]:
    groups = defaultdict(list)
    for key, row in keyed:
        groups[key].append(row)
    return [group for group in groups.values() if len(group) > 1]
