"""Finding a station's manufacturers and their models by any spelling. Hold the station's lock before adding one."""

from collections import defaultdict

from stations import likeness, spelling
from stations.models import MachineModel, Manufacturer


class Directory:
    """A station's companies, read once, for looking up many names."""

    def __init__(self, station_id: int) -> None:
        self._by_key: dict[str, list[Manufacturer]] = defaultdict(list)
        for company in Manufacturer.objects.filter(station=station_id).order_by("pk"):
            self._by_key[spelling.key(company.name)].append(company)

    def find(self, name: str) -> Manufacturer | None:
        """Of two spellings that an earlier release let in, the one that is typed exactly, or else the older."""
        found = self._by_key.get(spelling.key(name), [])
        return next((one for one in found if one.name == name.strip()), found[0] if found else None)

    def near(self, name: str) -> list[Manufacturer]:
        """Other companies that may be meant, the likeliest first."""
        named = {one.name: one for found in self._by_key.values() for one in found}
        return [named[other] for other in likeness.near(name, named)]


def find(station_id: int, name: str) -> Manufacturer | None:
    return Directory(station_id).find(name)


def find_model(company: Manufacturer, standard: str, designation: str) -> MachineModel | None:
    """Chosen among two spellings as a company is."""
    rows = company.machine_models.filter(standard=standard).order_by("pk")
    found = [one for one in rows if spelling.key(one.designation) == spelling.key(designation)]
    return next((one for one in found if one.designation == designation.strip()), found[0] if found else None)
