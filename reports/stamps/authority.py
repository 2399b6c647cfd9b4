"""The installation's time-stamp authority. The server calls its address, so only the operator may set it."""

import datetime as dt
import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from reports import keys
from reports.models import Document
from reports.stamps.models import StampAuthority, StampFault
from stations import audit, editing
from stations.access import Role, require
from stations.models import User

if TYPE_CHECKING:
    from reports.stamps.client import Client

ADDRESS = re.compile(r"https?://([A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?(/[A-Za-z0-9._~%/+=,:-]*)?")
MOST_CHARACTERS = 200
# After a failure nobody calls it for this long, so that it cannot hold up the worker for one document after another.
REST = dt.timedelta(seconds=20)
RECENT = dt.timedelta(days=30)
MOST_LISTED = 10


@dataclass(frozen=True)
class Standing:
    """What a station's admin may know of it."""

    host: str
    asked_at: dt.datetime
    fault: str
    # The station's own, of reports issued in the last 30 days.
    unstamped_count: int
    unstamped: list[Document]
    # Of the station's newest stamped document.
    lacks_validation_data: bool

    @property
    def warnings(self) -> list[str]:
        found = []
        if self.fault:
            delay = _("%(cause)s Meanwhile documents wait for up to two minutes, and are then issued without a stamp.")
            found.append(delay % {"cause": StampFault(self.fault).label})
        if self.lacks_validation_data:
            found.append(
                _(
                    "The last document was stamped, but some revocation data could not be fetched, so its signature "
                    "may not validate once the certificate expires. The server must reach the certificates' issuers."
                )
            )
        return found


def current() -> StampAuthority | None:
    return StampAuthority.objects.order_by("pk").last()


def standing(user: User) -> Standing | None:
    require(user, Role.ADMIN, Role.OPERATOR)
    if (found := current()) is None:
        return None
    recent = Document.objects.visible_to(user).filter(report__issued_at__gte=timezone.now() - RECENT)
    unstamped = recent.exclude(stamp_fault="").select_related("report").order_by("-pk")
    newest = recent.exclude(stamped_at=None).order_by("stamped_at").last()
    return Standing(
        host=_host(found),
        asked_at=found.asked_at,
        fault=found.fault,
        unstamped_count=unstamped.count(),
        unstamped=list(unstamped[:MOST_LISTED]),
        lacks_validation_data=bool(newest and newest.lacks_validation_data),
    )


def save(
    user: User, address: str, username: str = "", password: str = "", fetches_locally: bool = False
) -> StampAuthority:
    """Saved only if it gives a good stamp now. With no password, the one stored for this address and user stays."""
    from reports.stamps.calls import Failed
    from reports.stamps.client import Client

    require(user, Role.OPERATOR)
    editing.refuse(_problems(address, username, password))
    if not password and (old := current()) and (old.address, old.username) == (address, username):
        password = _password(old)
    client = Client(address, username, password)
    try:
        client.try_once()
    except Failed as failure:
        place = "password" if failure.fault == StampFault.CREDENTIALS else "address"
        raise editing.fault(place, str(failure.fault.label)) from None
    new = StampAuthority(address=address, username=username, fetches_locally=fetches_locally)
    new.certificates, new.asked_at = client.certificates_pem, timezone.now()
    _replace(user, new, password)
    return new


def remove(user: User) -> None:
    require(user, Role.OPERATOR)
    _replace(user, None, "")


def client_of(authority: StampAuthority) -> "Client":
    from reports.stamps.client import Client

    return Client(authority.address, authority.username, _password(authority), authority.certificates)


def is_resting(authority: StampAuthority) -> bool:
    return bool(authority.fault) and timezone.now() - authority.asked_at < REST


def note(authority: StampAuthority, client: "Client", fault: str = "") -> None:
    this = StampAuthority.objects.filter(pk=authority.pk)
    this.update(asked_at=timezone.now(), fault=fault, certificates=client.certificates_pem)


def _problems(address: str, username: str, password: str) -> editing.Problems:
    given = {"address": address, "username": username, "password": password}
    cause = _("Give at most %(count)d characters, on one line.") % {"count": MOST_CHARACTERS}
    found = [(name, cause) for name, text in given.items() if len(text) > MOST_CHARACTERS or not text.isprintable()]
    if not ADDRESS.fullmatch(address):
        cause = _("Give an address like https://tsa.example.org/stamp, with no user name, password or question mark.")
        found.append(("address", cause))
    if ":" in username:
        found.append(("username", _("A user name cannot hold a colon.")))
    return found


@transaction.atomic
def _replace(user: User, new: StampAuthority | None, password: str) -> None:
    """Each setting is a new row with a file of its own, so a password never goes to another address."""
    audit.lock(audit.station_key(user.station_id), user.station_id)
    before, paths = _logged(current()), [password_path(old) for old in StampAuthority.objects.all()]
    StampAuthority.objects.all().delete()

    def forget() -> None:
        for path in paths:
            path.unlink(missing_ok=True)

    transaction.on_commit(forget)
    if new:
        new.save()
        keys.write_secret(password_path(new), password.encode())
    if new or before:
        changes = audit.differences(before, _logged(new))
        audit.log(user.station_id, user, "time-stamp authority changed", _host(new) if new else "", changes=changes)


def _logged(authority: StampAuthority | None) -> dict[str, str | bool]:
    return {"stamp_host": _host(authority), "fetches_locally": authority.fetches_locally} if authority else {}


def _host(authority: StampAuthority) -> str:
    """Without the path, in which some authorities put a customer's key."""
    return urlsplit(authority.address).netloc


def _password(authority: StampAuthority) -> str:
    """Empty if its file is lost, which the authority then refuses, and the status shows."""
    try:
        return password_path(authority).read_text("utf-8")
    except FileNotFoundError:
        return ""


def password_path(authority: StampAuthority) -> Path:
    return Path(settings.KEYS_DIR) / "time-stamps" / f"{authority.pk}.password"
