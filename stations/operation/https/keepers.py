"""Keeping the served certificate right while the clock, the addresses and the files change."""

import datetime as dt
import logging
import os
import ssl
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from django.utils import timezone
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from stations.operation.https import names, store, supplied
from stations.operation.https.authority import LASTS, Authority
from stations.operation.https.problems import Unusable, in_both_languages

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

logger = logging.getLogger(__name__)

RENEW_AFTER = dt.timedelta(days=7)
# Shorter than the 30 days at which automatic renewals take place, so that those raise no alarm.
LAPSES_SOON = dt.timedelta(days=21)
# A clock that shows an earlier date has lost its time.
WRITTEN_AT = dt.datetime(2026, 1, 1, tzinfo=dt.UTC)


class Keeper(ABC):
    context: ssl.SSLContext
    expires_at: dt.datetime
    # What the certificate is good for.
    names: list[str]
    authority: Authority | None = None
    warnings: Sequence["StrOrPromise"] = ()

    def start(self) -> None:
        """Raises `Unusable`."""
        self._warn(self._renew(timezone.now()))

    def refresh(self) -> None:
        """Whatever goes wrong, the last good certificate is still served."""
        try:
            self.start()
        except Unusable as problem:
            self._warn([problem.text])
        except OSError as error:
            self._warn([format_lazy(_("The https certificate cannot be renewed: {cause}"), cause=error.strerror)])

    def covers(self, name: str) -> bool:
        return name in self.names or f"*.{name.partition('.')[2]}" in self.names

    @abstractmethod
    def _renew(self, now: dt.datetime) -> list["StrOrPromise"]:
        """Returns what the operator should know."""

    def _warn(self, warnings: list["StrOrPromise"]) -> None:
        told = {in_both_languages(text) for text in self.warnings}
        self.warnings = warnings
        for text in map(in_both_languages, warnings):
            if text not in told:
                logger.warning("%s", text)

    def _serve(self, pem: bytes) -> None:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.minimum_version = ssl.TLSVersion.TLSv1_2
        context.options |= ssl.OP_NO_RENEGOTIATION
        # The ssl module reads only files.
        descriptor, name = tempfile.mkstemp(dir=store.scratch())
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(pem)
            context.load_cert_chain(name)
        except ssl.SSLError as error:
            raise Unusable(_("The https certificate cannot be used: {cause}"), cause=error.reason) from None
        finally:
            Path(name).unlink()
        self.context = context


class OwnKeeper(Keeper):
    """Issues from the station's own authority."""

    def __init__(self, host: str, further_names: Sequence[str]) -> None:
        self.host, self.further_names = host, further_names
        self._issued: tuple[str, list[str]] | None = None

    def _renew(self, now: dt.datetime) -> list["StrOrPromise"]:
        addresses = names.listening_at(self.host)
        wanted = list(dict.fromkeys([*self.further_names, *addresses, *names.computer(), *names.LOOPBACK]))
        store.remember("wanted", " ".join(wanted))
        authority, warnings = store.in_use(), []
        # While no device holds it, another costs nothing.
        if authority is None or not (store.is_given_out(authority) or all(map(authority.covers, wanted))):
            authority = store.make(wanted)
        if now < WRITTEN_AT:
            text = _("This computer's date is {today}, so phones may reject its https certificate. Set its clock.")
            warnings.append(format_lazy(text, today=now.date()))
            now = dt.datetime.fromisoformat(store.recall("issued-at") or WRITTEN_AT.isoformat())
        covered = list(filter(authority.covers, wanted))
        if self._issued != (authority.fingerprint, covered) or abs(self.expires_at - LASTS - now) > RENEW_AFTER:
            self._serve(authority.issue(covered, now))
            self.authority, self.names, self.expires_at = authority, covered, now + LASTS
            self._issued = (authority.fingerprint, covered)
            store.remember("issued-at", now.isoformat())
        self._tell_of_a_move(addresses)
        if outside := self._outside(authority, addresses):
            text = _(
                "https does not work at {names}: the certificate on the phones covers only {scope}. Give this computer "
                "its former address back, or run “tilth https_authority --new” and connect each phone again."
            )
            warnings.append(
                format_lazy(text, names=", ".join(outside), scope=", ".join(authority.scope) or "localhost")
            )
        return warnings

    def _outside(self, authority: Authority, addresses: list[str]) -> list[str]:
        """An address that only comes on top of the known ones, as a VPN's does, is no cause for alarm."""
        held = names.addresses_among(addresses)
        # A router's public address is never this computer's own.
        held += [address for address in names.addresses_among(self.further_names) if address.is_global]
        known = [network for network in authority.networks if not network.is_loopback]
        is_at_home = bool(known) and all(any(address in network for address in held) for network in known)
        needed = [*self.further_names, *([] if is_at_home else addresses)]
        return [name for name in dict.fromkeys(needed) if not authority.covers(name)]

    def _tell_of_a_move(self, addresses: list[str]) -> None:
        # IPv6 addresses come and go by design.
        present = [name for name in addresses if ":" not in name and not names.is_loopback(name)]
        before = store.recall("addresses").split()
        gone, come = [name for name in before if name not in present], [name for name in present if name not in before]
        if not come:
            return
        if gone:
            text = _(
                "This computer's address has changed from {old} to {new}. Phones must open the new one. Readings that "
                "they have not sent stay under the old one: “Connect a phone” says how to bring them over."
            )
            logger.warning("%s", in_both_languages(format_lazy(text, old=", ".join(gone), new=", ".join(come))))
        store.remember("addresses", " ".join(present))


class SuppliedKeeper(Keeper):
    """Serves the station's own certificate, and picks up its successor from the same files."""

    def __init__(self, file: Path, key_file: Path) -> None:
        self.file, self.key_file = file, key_file
        self._served: supplied.Supplied | None = None
        self._read_from: object = None

    def _renew(self, now: dt.datetime) -> list["StrOrPromise"]:
        contents = [supplied.content(file) for file in (self.file, self.key_file)]
        # Checking an RSA key is slow.
        if self._served is None or contents != self._read_from or now > self.expires_at:
            found = supplied.read(self.file, self.key_file, now)
            self._serve(found.pem)
            self._served, self._read_from, self.names, self.expires_at = found, contents, found.names, found.expires_at
        warnings = []
        if issuer := self._served.absent_issuer:
            warnings.append(format_lazy(supplied.NO_CHAIN, file=self.file, issuer=issuer))
        if self.expires_at - now < LAPSES_SOON:
            text = _("The https certificate expires on {day}, and phones will then not connect. Replace {file}.")
            warnings.append(format_lazy(text, day=self.expires_at.date(), file=self.file))
        return warnings
