"""A station's staff with their names and authorisations, read once for any number of questions."""

import datetime as dt
from collections import defaultdict
from functools import cached_property

from stations import audit
from stations.access import Role
from stations.models import AuditEntry, Station, User
from trials.authority import names
from trials.models import Authorisation, Duty

# The role that gives each duty's signature.
ROLES = {Duty.TEST: Role.TECHNICIAN, Duty.REVIEW: Role.SUPERVISOR, Duty.APPROVE: Role.SUPERVISOR}


class Roster:
    def __init__(self, station: Station, today: dt.date | None = None) -> None:
        self.station, self.today = station, today or station.today()
        self._named: dict[str, set[int]] = {}

    @cached_property
    def people(self) -> dict[int, User]:
        """Those who have left too, since sheets still name them."""
        return {person.pk: person for person in User.objects.filter(station=self.station, manufacturer=None)}

    @cached_property
    def authorisations(self) -> list[Authorisation]:
        return list(Authorisation.objects.filter(person__station=self.station, is_mistake=False))

    def enforces(self, duty: Duty) -> bool:
        """From its first authorisation on. The end of the last one must not open the duty to everybody."""
        return any(held == duty for held, _standard in self._by_field)

    def of(self, duty: Duty, standard: str) -> list[Authorisation]:
        return self._by_field.get((duty, standard), [])

    def authorises(self, person: User, duty: Duty, standard: str, day: dt.date | None = None) -> bool:
        """Today, or on a later day as things stand."""
        own = (one for one in self.of(duty, standard) if one.person_id == person.pk)
        valid = Authorisation.Standing.VALID
        return not self.enforces(duty) or any(one.standing(day or self.today) == valid for one in own)

    def holders(self, duty: Duty, standard: str, day: dt.date | None = None) -> list[User]:
        """Who has both the role and the authorisation for this signature."""
        able = (person for person in self.people.values() if person.has_role(ROLES[duty]))
        return [person for person in able if self.authorises(person, duty, standard, day)]

    def named_in(self, text: str) -> set[int]:
        """By their present name or an earlier one."""
        if text not in self._named:
            self._named[text] = {pk for name in names.found_in(text, self._bearers) for pk in self._bearers[name]}
        return self._named[text]

    @cached_property
    def _by_field(self) -> dict[tuple[str, str], list[Authorisation]]:
        found = defaultdict(list)
        for one in self.authorisations:
            found[one.duty, one.standard].append(one)
        return found

    @cached_property
    def _bearers(self) -> dict[str, set[int]]:
        bearers = defaultdict(set)
        for person in self.people.values():
            for name in (person.name, person.name_en):
                bearers[name].add(person.pk)
        edits = AuditEntry.objects.filter(chain=audit.station_key(self.station.pk), action="account changed")
        for entry in edits:
            for key, (old, _new) in entry.data["changes"].items():
                if key in ("full_name", "name_en") and old and entry.data["account"] in self.people:
                    bearers[old].add(entry.data["account"])
        return bearers
