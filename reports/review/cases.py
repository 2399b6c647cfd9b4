"""What happened at a station in one of its years. No result or snapshot is read, so it stays quick."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Exists, Min, OuterRef, QuerySet
from django.utils.translation import gettext as _

from reports.models import LostReport, Report, ReportStatus
from stations.access import Role, require
from stations.models import AuditEntry, User
from trials import trail
from trials.importing import imports
from trials.models import Inspection, Objection, State, TeamMember

READERS = (Role.SUPERVISOR, Role.ADMIN)
_CHAIN = "inspection:"


class Case(NamedTuple):
    """One thing that a figure counts."""

    day: dt.date
    # None for a report whose records were lost in a restore.
    inspection_id: UUID | None
    # A report's number, a reason, or whatever else tells it from the next.
    note: str = ""


Found = Iterator[tuple[str, Case]]


def of(user: User, year: int, *, with_people: bool = True) -> dict[str, list[Case]]:
    """By figure: its own key, `deviation.CODE`, or for a person's work `DUTY.ID`."""
    require(user, *READERS)
    source, found = _Year(user, year), defaultdict(list)
    parts = [source.inspections, source.reports, source.steps, source.objections, source.overdue, source.deviations]
    for part in (*parts, *([source.work] if with_people else [])):
        for key, case in part():
            found[key].append(case)
    return dict(found)


class _Year:
    def __init__(self, user: User, year: int) -> None:
        self.user, self.day_of, self.today = user, user.station.date_of, user.station.today()
        self.days = dt.date(year, 1, 1), dt.date(year, 12, 31)
        start, end = (dt.datetime(one, 1, 1, tzinfo=user.station.zone) for one in (year, year + 1))
        self.moments = start, end - dt.timedelta.resolution
        self.issued = Report.objects.visible_to(user).filter(issued_on__range=self.days).order_by()

    def inspections(self) -> Found:
        made = Inspection.objects.visible_to(self.user).filter(created_at__range=self.moments)
        for pk, at in made.order_by().values_list("pk", "created_at"):
            yield "opened", Case(self.day_of(at), pk)

    def reports(self) -> Found:
        dated = _("%(number)s, due on %(day)s")
        columns = ("issued_on", "inspection", "number", "replaces__number", "inspection__due_on")
        for day, pk, number, replaced, due_on in self.issued.values_list(*columns):
            yield "reports", Case(day, pk, number)
            if replaced:
                yield "amendments", Case(day, pk, f"{replaced} → {number}")
            elif due_on:
                yield "on_time" if day <= due_on else "late", Case(day, pk, dated % {"number": number, "day": due_on})
            else:
                yield "undated", Case(day, pk, number)
        ended = Report.objects.visible_to(self.user).filter(status=ReportStatus.WITHDRAWN, ended_on__range=self.days)
        for ended_on, pk, number, reason in ended.values_list("ended_on", "inspection", "number", "withdrawal_reason"):
            assert ended_on
            yield "withdrawals", Case(ended_on, pk, f"{number} · {reason}")
        for lost in LostReport.objects.visible_to(self.user).filter(issued_on__range=self.days):
            yield "lost", Case(lost.issued_on, None, f"{lost.number} · {lost.model}")

    def steps(self) -> Found:
        for action, chain, at, reason in self._entries("returned", "voided").values_list(
            "action", "chain", "at", "reason"
        ):
            yield "returns" if action == "returned" else "voided", Case(self.day_of(at), _inspection(chain), reason)

    def objections(self) -> Found:
        received = Objection.objects.visible_to(self.user).filter(sent_at__range=self.moments)
        for at, pk, text, state in received.values_list("sent_at", "inspection", "text", "state"):
            case = Case(self.day_of(at), pk, text)
            yield from (("objections", case), (f"objections_{state}", case))

    def overdue(self) -> Found:
        reported = Report.objects.filter(inspection=OuterRef("pk"), issued_on__lte=self.days[1])
        due = Inspection.objects.visible_to(self.user).filter(due_on__lte=self.days[1], due_on__lt=self.today)
        for pk, due_on in due.exclude(Exists(reported)).exclude(state=State.VOID).values_list("pk", "due_on"):
            assert due_on
            yield "overdue", Case(due_on, pk)

    def deviations(self) -> Found:
        """From the log, since an amendment clears them from the inspection."""
        approvals = list(self._entries("approved").order_by("at").values_list("chain", "at", "payload"))
        reviews = self._reviews()
        seen = set()
        for chain, at, payload in approvals:
            changes = json.loads(payload)["changes"]
            # An approver who keeps the reviewer's reasons changes nothing, so only the review has logged them.
            if "accepted" not in changes and changes["state"][0] == State.REVIEWED:
                earlier = (text for reviewed_at, text in reversed(reviews[chain]) if reviewed_at <= at)
                changes = json.loads(next(earlier, '{"changes": {}}'))["changes"]
            for one in json.loads(changes.get("accepted", [None, None])[1] or "[]"):
                if (chain, one["code"]) not in seen:
                    seen.add((chain, one["code"]))
                    yield f"deviation.{one['code']}", Case(self.day_of(at), _inspection(chain), one["reason"])

    def work(self) -> Found:
        first = self.issued.filter(replaces=None)
        teams, amended = defaultdict(list), self._first_assignments()
        members = TeamMember.objects.filter(inspection__in=first.values("inspection"))
        for pk, person in members.values_list("inspection", "person"):
            teams[pk].append(person)
        for pk, day, lead in first.values_list("inspection", "issued_on", "inspection__lead"):
            given = amended.get(pk, {"lead": lead, "team": teams[pk]})
            if given["lead"]:
                yield f"led.{given['lead']}", Case(day, pk)
            yield from ((f"joined.{person}", Case(day, pk)) for person in given["team"])
        duties = {"entered": ("readings", imports.ACTION)} | {
            step: (step,) for step in ("submitted", "reviewed", "approved")
        }
        for duty, actions in duties.items():
            done = self._entries(*actions).exclude(actor=None).values_list("actor", "chain").annotate(Min("at"))
            for person, chain, at in done:
                yield f"{duty}.{person}", Case(self.day_of(at), _inspection(chain))
        answered = Objection.objects.visible_to(self.user).filter(answered_at__range=self.moments)
        for person, at, pk, answer in answered.values_list("answered_by", "answered_at", "inspection", "answer"):
            assert at
            yield f"answered.{person}", Case(self.day_of(at), pk, answer)

    def _first_assignments(self) -> dict[UUID, dict[str, Any]]:
        """Of inspections since amended, which may have gone to other people: who had each at its first approval."""
        log = AuditEntry.objects.visible_to(self.user)
        amended = log.filter(action="amendment opened", at__gte=self.moments[0]).values("chain")
        steps = log.filter(chain__in=amended, action__in=(trail.ASSIGNED, "approved")).order_by("position")
        latest: dict[str, dict[str, Any]] = {}
        found: dict[UUID, dict[str, Any]] = {}
        for chain, action, payload in steps.values_list("chain", "action", "payload"):
            if action == trail.ASSIGNED:
                latest[chain] = json.loads(payload)["assignment"]
            else:
                found.setdefault(_inspection(chain), latest.get(chain, {"lead": None, "team": []}))
        return found

    def _entries(self, *actions: str) -> QuerySet[Any]:
        return AuditEntry.objects.visible_to(self.user).filter(action__in=actions, at__range=self.moments).order_by()

    def _reviews(self) -> dict[str, list[tuple[dt.datetime, str]]]:
        """Of the inspections approved in the year, whenever they were reviewed."""
        entries = AuditEntry.objects.filter(action="reviewed", chain__in=self._entries("approved").values("chain"))
        found = defaultdict(list)
        for chain, at, payload in entries.order_by("at").values_list("chain", "at", "payload"):
            found[chain].append((at, payload))
        return found


def _inspection(chain_key: str) -> UUID:
    return UUID(chain_key.removeprefix(_CHAIN))
