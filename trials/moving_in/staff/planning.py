"""What a list does to the station's staff. It invites; it sets no password, and closes or opens no account."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from django.utils.functional import lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from standards.engine.problems import quoted
from stations import spelling
from stations.access import STAFF, Role
from stations.identity import accounts, people
from stations.models import User
from stations.models.people import ROLE_LABELS
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.plans import READ, Change, Entry, Plan
from trials.moving_in.reading.records import Record
from trials.moving_in.staff.leaving import has_left, sign_of_leaving
from trials.moving_in.staff.posts import is_outside, posts_in
from trials.moving_in.staff.rows import ANOTHER, one_for_each

# Several people, a name with a remark, mark or number, or a post that nobody holds.
_NOT_ONE_NAME = re.compile(
    r"[\u4e00-\u9fff]\s*(?:[^\w\s·•・.．]|\d{3})|[\u4e00-\u9fff]{2}\s+[\u4e00-\u9fff]\s*[\u4e00-\u9fff]"
    r"|^[^\w\s]|^待|^[暂空]缺|^[\u4e00-\u9fff]{5,}$|^\d+人?$"
)
_NO_ACCOUNT = "none"


def add_entries(user: User, plan: Plan, records: Sequence[Record], _reason: str) -> None:
    planner = _Planner(user, plan, records)
    plan.entries += filter(None, map(planner.entry, one_for_each(plan, records, [one.name for one in planner.staff])))


def roles_text(roles: Collection[str]) -> str:
    return " · ".join(str(ROLE_LABELS[role]) for role in Role if role in roles)


class _Planner:
    def __init__(self, admin: User, plan: Plan, records: Sequence[Record]) -> None:
        self.admin, self.plan = admin, plan
        self.staff = list(User.objects.visible_to(admin).filter(manufacturer=None).order_by("pk"))
        # User names are unique across an installation.
        self.taken = {name.casefold() for name in User.objects.values_list("username", flat=True)}
        self.asked_for = {_username(record).casefold() for record in records}
        self.matched: dict[int, Record] = {}

    def entry(self, record: Record) -> Entry | None:
        name = record["name"]
        if not name.text:
            self.plan.refuse(name, _("This must be filled in."))
            return None
        if not self._is_one_name(record["name"]) or not (person := self._person(record, name)):
            return None
        if not person.pk:
            return self._invitation(record, name)
        if earlier := self.matched.get(person.pk):
            message = _("%(name)s is also at %(place)s.")
            self.plan.ask("twice", name, message % {"name": accounts.title(person), "place": earlier["name"].spot.name})
            return None
        self.matched[person.pk] = record
        return self._change(record, name, person)

    def _is_one_name(self, cell: Cell) -> bool:
        if not _NOT_ONE_NAME.search("\n".join(cell.lines)) or any(cell.says(one.name) for one in self.staff):
            return True
        message = _("“%(text)s” does not look like one person's name. Each person needs a row of their own.")
        said = message % {"text": quoted(" ".join(cell.lines))}
        return bool(self.plan.ask("names", cell, said, {READ: _("It is one person's name")}, retype=True))

    def _person(self, record: Record, name: Cell) -> User | None:
        """An unsaved one if the person is new, and None while that is in question."""
        username, email, key = record["username"], record["email"].text.casefold(), spelling.key(name.text)
        namesakes = [one for one in self.staff if spelling.key(one.name) == key and one.pk not in self.matched]
        holders = [
            one for one in self.staff if username.text and one.username.casefold() == _username(record).casefold()
        ]
        holders = holders or [one for one in namesakes if username.text and username.says(one.username)]
        if holders and spelling.key(holders[0].name) != key:
            message = _("The user name %(username)s belongs to %(holder)s, and the list says %(name)s.")
            said = message % {"username": holders[0].username, "holder": holders[0].name, "name": quoted(name.text)}
            answers = {"rename": _("It is the same person: change the name")}
            return holders[0] if self.plan.ask("holder", username, said, answers, retype=True) else None
        mailed = [one for one in self.staff if email and one.email.casefold() == email and one.pk not in self.matched]
        if sure := holders or [one for one in namesakes if one in mailed]:
            return sure[0]
        # An address is a way into the account, so a namesake's is never replaced unasked.
        if len(namesakes) == 1 and not username.text and not (email and namesakes[0].email):
            return namesakes[0]
        if not (possible := {one.username: one for one in namesakes or ([] if username.text else mailed)}):
            return User()
        message = _("Is %(name)s somebody who already has an account?") % {"name": quoted(name.text)}
        answers = {f"is {key}": _("It is %(name)s") % {"name": accounts.title(one)} for key, one in possible.items()}
        answer = self.plan.ask(
            "namesake", name, message, answers | {ANOTHER: _("It is another person")}, subject=f"{name.spot.name} {key}"
        )
        return None if not answer else User() if answer == ANOTHER else possible[answer.removeprefix("is ")]

    def _invitation(self, record: Record, name: Cell) -> Entry | None:
        plan = self.plan
        if doubt := sign_of_leaving(record):
            if has_left(doubt):
                plan.assume(name, _("The list says “%(text)s”, so they get no account.") % {"text": quoted(doubt.text)})
                return None
            message = _("The list says “%(text)s”. Should they get an account?") % {"text": quoted(doubt.text)}
            answers = {_NO_ACCOUNT: _("No account"), "invite": _("Invite them")}
            if plan.ask("gone", doubt, message, answers, subject=doubt.text[:60], about_rows=False) != "invite":
                return None
        if not (roles := self._first_roles(record)):
            return None
        blank = User()
        values = plan.texts(blank, {"name": name, "email": record["email"], "name_en": record["name_en"]})
        values["username"] = self._free_username(record, name)
        changes = [*plan.changes(blank, values, but=["name"]), Change(_ROLES, "", _told(roles))]
        return Entry(name.text, name.spot, True, changes, lambda: self._invite(values, roles))

    def _invite(self, values: dict[str, str], roles: Collection[str]) -> None:
        details: dict[str, Any] = {name: value for name, value in values.items() if name != "name_en"}
        invited = people.invite(self.admin, roles=roles, **details).user
        if "name_en" in values:
            people.change(self.admin, invited.pk, name_en=values["name_en"])

    def _first_roles(self, record: Record) -> set[Role]:
        cell, posts = record["roles"], posts_in(record)
        if Role.OPERATOR in posts.roles and Role.ADMIN in posts.roles:
            self.plan.note(cell, _("An import makes nobody an operator. That is done on the person's page."))
        if roles := {*posts.roles} & {*STAFF}:
            told = {"text": quoted(posts.text), "roles": roles_text(roles)}
            if roles != {Role.TECHNICIAN} or not (posts.are_exact or posts.text == told["roles"]):
                self.plan.assume(cell, _("“%(text)s” gets these roles: %(roles)s.") % told)
            return roles
        if is_outside(record):
            self.plan.assume(
                cell, _("The list says “%(text)s”, so they get no account.") % {"text": quoted(posts.text)}
            )
            return set()
        if posts.text:
            message = _("Which role does “%(text)s” have in Tilth?") % {"text": quoted(posts.text)}
        else:
            message = _("Which role does %(name)s have in Tilth?") % {"name": quoted(record["name"].text)}
        offered = ([Role.TECHNICIAN], [Role.SUPERVISOR], [Role.TECHNICIAN, Role.SUPERVISOR], [Role.ADMIN])
        answers = {" ".join(roles): roles_text(roles) for roles in offered} | {_NO_ACCOUNT: _("No account")}
        answer = self.plan.ask("role", cell, message, answers, subject=posts.text[:60], about_rows=False)
        return set(map(Role, answer.split())) if answer and answer != _NO_ACCOUNT else set()

    def _free_username(self, record: Record, name: Cell) -> str:
        cell, username = record["username"], _username(record)
        if not username:
            stem = re.sub(r"[^\w.-]", "", User.normalize_username(name.text).lower()) or "user"
            numbered = (
                f"{stem}{number if number > 1 else ''}"
                for number in range(1, len(self.taken) + len(self.asked_for) + 2)
            )
            username = next(each for each in numbered if each not in self.taken and each not in self.asked_for)
            self.plan.assume(name, _("The list gives these people no user name, so they sign in with their own names."))
        elif username.casefold() in self.taken:
            self.plan.refuse(cell, _("This user name is taken. Choose another."))
        elif self.plan.text(cell):
            self.plan.check(User(), {"username": username}, {"username": cell})
        self.taken.add(username.casefold())
        return username

    def _change(self, record: Record, name: Cell, person: User) -> Entry:
        plan, entry = self.plan, Entry(accounts.title(person), name.spot, is_new=False)
        if not person.is_active:
            if not sign_of_leaving(record):
                plan.note(name, _("These accounts are deactivated, and stay so."))
            return entry
        if doubt := sign_of_leaving(record):
            plan.note(doubt, _("These people may have left. An import deactivates nobody: do that on their pages."))
        cells = {"email": record["email"], "name_en": record["name_en"]}
        cells |= {} if spelling.key(name.text) == spelling.key(person.name) else {"name": name}
        values: dict[str, Any] = plan.texts(person, cells)
        if values.get("email", "").casefold() == person.email.casefold():
            values.pop("email", None)
        roles = self._later_roles(record, person)
        if person == self.admin or not accounts.may_manage(self.admin, person):
            if values or roles != {*person.roles}:
                plan.note(name, _("An import changes neither your own account nor an operator's."))
            return entry
        entry.changes = plan.changes(person, values)
        if roles != {*person.roles}:
            message = _("%(name)s has the roles %(old)s, and the list would give %(new)s.")
            said = message % {"name": person.name, "old": roles_text(person.roles), "new": roles_text(roles)}
            answers = {"keep": _("Keep what Tilth has"), (change := " ".join(sorted(roles))): _("Change the roles")}
            if plan.ask("roles", record["roles"], said, answers, subject=person.username) == change:
                values["roles"] = roles
                entry.changes.append(Change(_ROLES, _told(person.roles), _told(roles)))
        entry.apply = lambda: people.change(self.admin, person.pk, **values)
        return entry

    def _later_roles(self, record: Record, person: User) -> set[Role]:
        """A post says what somebody does, and not all that they may do, so it takes no role away."""
        posts, held = posts_in(record), {*person.roles}
        listed = {*posts.roles} & {*STAFF}
        kept = {Role.OPERATOR, Role.ADMIN} if person.is_operator else set()
        return listed | kept if posts.are_exact and listed else listed | held


_ROLES = gettext_lazy("Roles")
_told = lazy(roles_text, str)


def _username(record: Record) -> str:
    return User.normalize_username(record["username"].text)
