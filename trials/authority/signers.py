"""Who may give an inspection's next signature, and what to tell somebody who may not."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, pgettext

from standards.refusals import local
from stations.errors import Forbidden
from stations.models import AuditEntry, User
from trials import trail
from trials.authority.roster import Roster
from trials.entry import cells, places
from trials.entry.cells import Cell
from trials.models import Duty, Inspection, Reading, State

# A key of a submission's audit entry. An entry without it is older than the rule on names.
NAMED = "named_on_sheets"
WAITING = (State.SUBMITTED, State.REVIEWED)
NOBODY_CAN_SIGN = gettext_noop(
    "Nobody can sign %(inspection)s: it needs a supervisor who is authorised and had no part in it."
)


@dataclass(frozen=True)
class _Involvement:
    """Who had a part in some inspections. Each kind is read when first asked for, and then for them all."""

    roster: Roster
    inspections: Sequence[Inspection]

    @cached_property
    def contributors(self) -> dict[str, set[int]]:
        return trail.contributors_of_each(self.inspections)

    @cached_property
    def named(self) -> dict[UUID, dict[int, tuple[Cell, str]]]:
        written = Reading.objects.filter(
            inspection__in=[one.pk for one in self.inspections],
            sheet=cells.ABOUT,
            column__in=("measured_by", "recorded_by"),
        )
        rows = written.order_by("pk").values_list("inspection", "value", *Cell._fields)
        found: dict[UUID, dict[int, tuple[Cell, str]]] = defaultdict(dict)
        for (pk, cell), text in {(row[0], Cell(*row[2:])): row[1] for row in rows}.items():
            for person in self.roster.named_in(text):
                found[pk].setdefault(person, (cell, text))
        return found

    @cached_property
    def older_than_rule_on_names(self) -> dict[str, bool]:
        chains = [one.chain_key for one in self.inspections if one.state != State.DRAFT]
        submissions = AuditEntry.objects.filter(chain__in=chains, action="submitted").order_by("position")
        return {entry.chain_id: NAMED not in entry.data for entry in submissions}


@dataclass(frozen=True)
class Signers:
    inspection: Inspection
    duty: Duty
    involvement: _Involvement
    # A submission that is under way has no audit entry yet.
    just_submitted: bool = False

    @property
    def roster(self) -> Roster:
        return self.involvement.roster

    @property
    def contributors(self) -> set[int]:
        return self.involvement.contributors[self.inspection.chain_key]

    @property
    def named(self) -> dict[int, tuple[Cell, str]]:
        """Each person whom a sheet's head names as its measurer or recorder, with the first such place."""
        return self.involvement.named[self.inspection.pk]

    @property
    def able(self) -> list[User]:
        return self._independent if self.waives_names else self._unnamed

    @property
    def waives_names(self) -> bool:
        """Work that was submitted in good faith is not stranded by a rule that came later."""
        is_older = self.involvement.older_than_rule_on_names.get(self.inspection.chain_key, False)
        return is_older and not self.just_submitted and all(person.is_invited for person in self._unnamed)

    def for_duty(self, duty: Duty) -> "Signers":
        return replace(self, duty=duty)

    def refusal(self, user: User) -> Forbidden | None:
        """Their role is the caller's to check."""
        if not (found := self._cause(user)):
            return None
        code, cause = found
        both = pgettext("two sentences", "%(first)s %(second)s") % {"first": cause, "second": self.who()}
        return Forbidden(both, code=code)

    def who(self) -> str:
        """Who may instead."""
        if not self.able:
            return _("Nobody at the station may give this signature at present. Tell the admin.")
        sentence = {
            Duty.TEST: _("It can be submitted by %(names)s."),
            Duty.REVIEW: _("It can be reviewed by %(names)s."),
            Duty.APPROVE: _("It can be approved by %(names)s."),
        }[self.duty]
        return sentence % {"names": pgettext("between names", ", ").join(person.name for person in self.able)}

    @property
    def _independent(self) -> list[User]:
        holders = self.roster.holders(self.duty, self.inspection.edition.key)
        signed = (self.inspection.submitted_by_id, self.inspection.reviewed_by_id)
        barred = () if self.duty == Duty.TEST else {*self.contributors, *signed}
        return [person for person in holders if person.pk not in barred]

    @property
    def _unnamed(self) -> list[User]:
        return [person for person in self._independent if self.duty == Duty.TEST or person.pk not in self.named]

    def _cause(self, user: User) -> tuple[str, str] | None:
        pack = self.inspection.pack
        if self.duty != Duty.TEST:
            if user.pk in self.contributors:
                cause = _("You entered or submitted data of this inspection, so another supervisor must sign it.")
                return "own_work", cause
            if user.pk == self.inspection.reviewed_by_id:
                return "own_work", _("You reviewed this inspection, so another supervisor must approve it.")
            if user.pk in self.named and not self.waives_names:
                cell, text = self.named[user.pk]
                cause = _("A sheet names you (%(place)s: “%(text)s”), so you cannot review or approve this inspection.")
                return "own_work", cause % {"place": places.cell_label(pack, cell), "text": text}
        if self.roster.authorises(user, self.duty, self.inspection.edition.key):
            return None
        cause = {
            Duty.TEST: _("You have no authorisation to test for “%(standard)s” in force on %(day)s."),
            Duty.REVIEW: _("You have no authorisation to review for “%(standard)s” in force on %(day)s."),
            Duty.APPROVE: _("You have no authorisation to approve for “%(standard)s” in force on %(day)s."),
        }[self.duty]
        return "not_authorised", cause % {"standard": local(pack.machine), "day": self.roster.today.isoformat()}


def of(inspection: Inspection, *, just_submitted: bool = False) -> Signers:
    """For an inspection that is still open."""
    involvement = _Involvement(Roster(inspection.station), [inspection])
    return Signers(inspection, _next_duty(inspection), involvement, just_submitted)


def of_waiting(roster: Roster) -> list[Signers]:
    """In the same few queries, however many there are."""
    rows = Inspection.objects.filter(station=roster.station, state__in=WAITING).order_by("submitted_at")
    involvement = _Involvement(roster, list(rows.select_related("edition").defer("edition__source", "setup_json")))
    return [Signers(one, _next_duty(one), involvement) for one in involvement.inspections]


def waiting_for(user: User) -> list[UUID]:
    return [waiting.inspection.pk for waiting in of_waiting(Roster(user.station)) if user in waiting.able]


def admit_submission(user: User, draft: Inspection) -> dict[str, Any]:
    """Refuse a tester who may not sign; else give what the submission's audit entry keeps."""
    signers = of(draft)
    if refusal := signers.refusal(user):
        raise refusal
    return {NAMED: sorted(signers.named)}


def _next_duty(inspection: Inspection) -> Duty:
    if inspection.state == State.DRAFT:
        return Duty.TEST
    return Duty.REVIEW if inspection.awaits_review else Duty.APPROVE
