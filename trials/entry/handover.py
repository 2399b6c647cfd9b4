"""Work that one person's device exported and another's sends: proving whose it is.

A device seals each item of its outbox with a key that only its owner and the server have. Whoever carries a sealed item
can read it, but can neither change it nor make another.
"""

import base64
import hashlib
import hmac
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from standards import json_input
from stations import printable
from stations.access import Role, require
from stations.errors import BadInput, Conflict
from stations.identity import stores
from stations.models import User
from trials import trail

_SALT = "trials.entry.handover"


@dataclass(frozen=True)
class Parcel:
    """Items of one kind, typed by one person for one inspection."""

    kind: str
    inspection_id: UUID
    items: list[dict[str, Any]]
    # Who the items say typed them, and that person, if every seal bears it out.
    claimed_name: str
    author: User | None


def credentials(user: User) -> dict[str, Any]:
    """What a person's device needs to seal their work, and to tell another station's from their own."""
    station = salted_hmac(f"{_SALT}.station", str(user.station_id), algorithm="sha256").hexdigest()[:12]
    return {"id": user.pk, "station": station, "key": _key(user)}


def unseal(carrier: User, sealed: Sequence[str]) -> Parcel:
    """Each is an item's JSON in base64, a full stop, and the HMAC-SHA256 of that base64 in hexadecimal."""
    require(carrier, Role.TECHNICIAN)
    parts = [text.partition(".") for text in sealed]
    try:
        # Each gets its part of what is left beside the body that it came in.
        total = 4 * max(sum(map(len, sealed)), 1)
        items = [
            json_input.parse_json(base64.b64decode(payload, validate=True), share=len(payload) / total)
            for payload, _dot, _proof in parts
        ]
        [(kind, inspection_id, author_id)] = {(i["kind"], UUID(i["inspection"]), i["by"].get("id")) for i in items}
        name = printable.require_text("by", items[0]["by"]["name"], required=False, longest=80)
        author = User.objects.visible_to(carrier).filter(pk=author_id).first()
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError):
        cause = _("These are not sealed items of one kind, by one person, for one inspection.")
        raise BadInput([("items", cause)]) from None
    keys = _keys(author, name) if author else []
    proven = [any(constant_time_compare(proof, _proof(key, payload)) for key in keys) for payload, _dot, proof in parts]
    if any(proven) and not all(proven):
        # A device then sends them in halves, so that a false one takes no true one with it.
        raise BadInput([(f"items[{proven.index(False)}]", _("This seal is wrong."))])
    return Parcel(kind, inspection_id, items, name, author if all(proven) else None)


def require_sealed_file(item: dict[str, Any], content: bytes) -> None:
    if item.get("digest") != hashlib.sha256(content).hexdigest():
        raise BadInput([("file", _("This is not the file that was exported."))])


@contextmanager
def delivering(carrier: User, parcel: Parcel, *, as_own: bool) -> Iterator[User]:
    """Gives the person in whose name the parcel is stored. Meanwhile their audit entries say how it came.

    With `as_own` the carrier answers for work that cannot be stored under its author.
    """
    author = parcel.author
    if author == carrier:
        yield carrier
    elif author and author.is_active and author.has_role(Role.TECHNICIAN):
        with trail.noting(author, {trail.CARRIED_BY: {"id": carrier.pk, "name": carrier.name}}):
            yield author
    elif as_own:
        with trail.noting(carrier, {trail.COPIED_FROM: {"id": author and author.pk, "name": parcel.claimed_name}}):
            yield carrier
    elif author:
        cause = _("%(name)s is no longer an active technician, so nothing can be stored under that name.")
        raise Conflict(cause % {"name": author.name}, code="not_as_author")
    else:
        cause = _("Nothing proves that %(name)s of this station typed this, so it was not stored under that name.")
        raise Conflict(cause % {"name": parcel.claimed_name}, code="not_as_author")


def _key(user: User) -> str:
    return salted_hmac(f"{_SALT}.key", user.key.hex, algorithm="sha256").hexdigest()


def _keys(author: User, claimed_name: str) -> list[str]:
    """Seals were once keyed by the id, which a restore can give to someone else. The sealed name tells them apart."""
    by_id = salted_hmac(f"{_SALT}.key", f"{author.station_id}:{author.pk}", algorithm="sha256").hexdigest()
    return [_key(author), by_id] if stores.had_id(author, [claimed_name]) else [_key(author)]


def _proof(key: str, payload: str) -> str:
    return hmac.new(key.encode(), payload.encode(), "sha256").hexdigest()
