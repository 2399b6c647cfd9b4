"""How far a station's accreditation reaches, and so which reports bear its mark; and which get a certificate."""

import datetime as dt
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from reports.models import Accreditation, DocumentKind, Letterhead, Report
from standards.editions import current_editions
from standards.engine.pack.kinds import KindRules
from standards.models import Edition
from stations import audit, editing, notices
from stations.access import Role, require
from stations.dates import add_months
from stations.errors import Conflict
from stations.models import User
from trials.models import Inspection, Verdict

SETTINGS = ("expires_on", "type_certificates", "factory_certificates")
# A renewal must be applied for three months ahead, and takes time to prepare.
NOTICE = dt.timedelta(days=180)
# An accreditation lasts six years, so a date far beyond that is a slip.
LONGEST_YEARS = 10


class Mark(StrEnum):
    """Whether a report bears the mark and the number, and why."""

    NONE = "none"
    IN_SCOPE = "in_scope"
    NO_SCOPE = "no_scope"
    NO_SCOPE_DRAFT = "no_scope_draft"
    OUT_OF_SCOPE = "out_of_scope"
    EXPIRED = "expired"


@dataclass(frozen=True)
class Decision:
    mark: Mark
    edition: Edition
    accreditation: Accreditation

    @property
    def prints(self) -> bool:
        return self.mark in (Mark.IN_SCOPE, Mark.NO_SCOPE, Mark.NO_SCOPE_DRAFT)

    @property
    def is_doubtful(self) -> bool:
        """Being outside the scope is ordinary, unless only the edition is."""
        return self.mark in (Mark.NO_SCOPE_DRAFT, Mark.EXPIRED) or self._only_edition_differs

    @property
    def explanation(self) -> str:
        if self._only_edition_differs:
            return _(
                "The report will bear no accreditation mark or number: the scope has another edition of this "
                "standard, but not this one (%(edition)s). The admin can add it."
            ) % {"edition": self.edition.short_digest}
        return {
            Mark.NONE: "",
            Mark.IN_SCOPE: _("The report will bear the accreditation mark: its edition is within the scope."),
            Mark.NO_SCOPE: _("The report will bear the accreditation mark. The station has not yet set its scope."),
            Mark.NO_SCOPE_DRAFT: _(
                "The report will bear the accreditation mark, although it rests on a draft or a standard with no "
                "number, which an accreditation seldom covers. The station has set no scope. An issued report cannot "
                "be changed, so ask the admin to set the scope first."
            ),
            Mark.OUT_OF_SCOPE: _(
                "The report will bear no accreditation mark or number: its standard is outside the scope."
            ),
            Mark.EXPIRED: _(
                "The report will bear no accreditation mark or number: the accreditation's last day was %(day)s."
            )
            % {"day": self.accreditation.expires_on},
        }[self.mark]

    @property
    def _only_edition_differs(self) -> bool:
        return self.mark == Mark.OUT_OF_SCOPE and self.edition.key in _standards_in(self.accreditation)


def is_claimed(letterhead: Letterhead) -> bool:
    return bool(letterhead.accreditation_mark or letterhead.accreditation_number)


def decide(inspection: Inspection) -> Decision:
    """On the station's date of issue, which until approval is today."""
    station, edition = inspection.station, inspection.edition
    day = station.date_of(inspection.approved_at) if inspection.approved_at else station.today()
    held = Accreditation.of(station.pk)
    if not is_claimed(Letterhead.of(station.pk)):
        mark = Mark.NONE
    elif held.expires_on and held.expires_on < day:
        mark = Mark.EXPIRED
    elif held.has_scope:
        mark = Mark.IN_SCOPE if edition.pk in held.editions else Mark.OUT_OF_SCOPE
    else:
        mark = Mark.NO_SCOPE_DRAFT if edition.pack.draft or not edition.pack.number else Mark.NO_SCOPE
    return Decision(mark, edition, held)


def withheld(inspection: Inspection) -> dict[str, str]:
    """What to blank in a snapshot's letterhead, so that no document made from it can print them."""
    return {} if decide(inspection).prints else {"accreditation_mark": "", "accreditation_number": ""}


def certifies(held: Accreditation, kind: KindRules) -> bool:
    """The station's two switches are for certificates of a model, and for those of one machine."""
    return kind.certificate and (held.type_certificates if kind.covers_model else held.factory_certificates)


def promise(inspection: Inspection, verdict: str) -> str:
    """Whether an approval now would give the mark and a certificate, for comparing with what a signer was told."""
    decision = decide(inspection)
    is_certified = verdict == Verdict.PASS and certifies(decision.accreditation, inspection.kind_rules)
    return f"{decision.prints:d}{is_certified:d}"


def documents_due(report: Report) -> list[DocumentKind]:
    is_certified = report.verdict == Verdict.PASS and certifies(
        Accreditation.of(report.station_id), report.inspection.kind_rules
    )
    return list(DocumentKind) if is_certified else [DocumentKind.REPORT]


def report_doubtful_mark(report: Report) -> None:
    """A program that approves sees no page, so the warning also goes out as a notice."""
    inspection = report.inspection
    if decide(inspection).mark == Mark.NO_SCOPE_DRAFT:
        message = gettext_noop(
            "Report %(number)s bears the accreditation mark, but rests on a draft or a standard with no number. "
            "Check that the accreditation covers it, and set the scope."
        )
        admins = notices.staff(report.station_id, Role.ADMIN)
        notices.notify(admins, message, reverse("accreditation"), number=report.number)


def newcomers(held: Accreditation) -> list[Edition]:
    """Editions now in use that have taken over from one in the scope, and on which the admin has not yet decided."""
    if not held.editions:
        return []
    standards, decided = _standards_in(held), {*held.editions, *held.left_out}
    in_use = current_editions(held.station_id).values()
    return [edition for edition in in_use if edition.key in standards and edition.pk not in decided]


@transaction.atomic
def change(user: User, values: Mapping[str, Any]) -> Accreditation:
    """`editions` replaces the scope. Once set it stays set: an empty one covers nothing, not everything."""
    held = _locked(user)
    changes = editing.assign(held, values, SETTINGS)
    if "expires_on" in changes and held.expires_on:
        today = user.station.today()
        if not add_months(today, -12 * LONGEST_YEARS) <= held.expires_on <= add_months(today, 12 * LONGEST_YEARS):
            editing.refuse([("expires_on", _("Check the year."))])
    if "editions" in values:
        chosen = _published(user, values["editions"])
        dropped = set(held.editions) - chosen
        changes |= _set_scope(held, chosen, {*held.left_out, *dropped} - chosen)
    return _saved(user, held, changes)


@transaction.atomic
def settle_edition(user: User, edition_id: int, *, is_covered: bool) -> Accreditation:
    """Add one edition to the scope, or leave it out and be asked no more."""
    held = _locked(user)
    one = _published(user, [Edition.objects.get_for(user, pk=edition_id).pk])
    if not held.has_scope:
        raise Conflict(_("Set the whole scope first."), code="no_scope")
    editions, left_out = set(held.editions) - one, set(held.left_out) - one
    (editions if is_covered else left_out).update(one)
    return _saved(user, held, _set_scope(held, editions, left_out))


def _standards_in(held: Accreditation) -> set[str]:
    return set(Edition.objects.filter(pk__in=held.editions).values_list("key", flat=True))


def _locked(user: User) -> Accreditation:
    require(user, Role.ADMIN)
    audit.lock(audit.station_key(user.station_id), user.station_id)
    return Accreditation.of(user.station_id)


def _published(user: User, ids: Collection[int]) -> set[int]:
    known = set(Edition.objects.visible_to(user).exclude(published_at=None).values_list("pk", flat=True))
    cause = _("The station has no published edition with the id %(id)d.")
    editing.refuse(("editions", cause % {"id": pk}) for pk in sorted(set(ids) - known)[:20])
    return set(ids)


def _set_scope(held: Accreditation, editions: set[int], left_out: set[int]) -> dict[str, list[Any]]:
    before = _scope_facts(held)
    held.has_scope, held.editions, held.left_out = True, sorted(editions), sorted(left_out)
    return audit.differences(before, _scope_facts(held))


def _scope_facts(held: Accreditation) -> dict[str, Any]:
    def named(ids: list[int]) -> str:
        return ", ".join(map(str, Edition.objects.filter(pk__in=ids).order_by("key", "pk")))

    return {"has_scope": held.has_scope, "editions": named(held.editions), "left_out": named(held.left_out)}


def _saved(user: User, held: Accreditation, changes: Mapping[str, Any]) -> Accreditation:
    if changes:
        held.save()
        audit.log(user.station_id, user, "accreditation changed", user.station.name, changes=changes)
    return held
