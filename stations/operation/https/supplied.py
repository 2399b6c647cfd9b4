"""A certificate that the station obtained elsewhere, checked here since a phone would only say "not secure"."""

import datetime as dt
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.x509.oid import AuthorityInformationAccessOID, ExtendedKeyUsageOID
from django.utils.translation import gettext_lazy as _

from stations.operation.https.authority import PEM
from stations.operation.https.problems import Unusable

NO_CHAIN = _(
    "{file} lacks the certificate of its issuer, {issuer}, without which phones may reject it. "
    "Give the file with the full chain (often fullchain.pem), or add the issuer's certificate at its end."
)


class Supplied(NamedTuple):
    pem: bytes
    names: list[str]
    expires_at: dt.datetime
    # Of a certificate that stands alone. That is enough only if phones trust this issuer directly.
    absent_issuer: str


def read(file: Path, key_file: Path, now: dt.datetime) -> Supplied:
    try:
        certificates = x509.load_pem_x509_certificates(content(file))
    except ValueError:
        text = _("{file} holds no certificate in PEM form, which begins with -----BEGIN CERTIFICATE-----.")
        raise Unusable(text, file=file) from None
    try:
        key = serialization.load_pem_private_key(content(key_file), None)
    except TypeError:
        raise Unusable(_("The key in {file} has a password. Give a copy without one."), file=key_file) from None
    except (ValueError, UnsupportedAlgorithm):
        text = _("{file} holds no RSA or ECDSA private key in PEM form. Name the key's file with --key.")
        raise Unusable(text, file=key_file) from None
    leaf = None
    with suppress(ValueError, UnsupportedAlgorithm):
        leaf = next((one for one in certificates if one.public_key() == key.public_key()), None)
    if leaf is None:
        raise Unusable(_("The key in {key} does not belong to the certificate in {file}."), key=key_file, file=file)
    chain = _chain(leaf, certificates)
    for certificate in chain[:2]:
        _require_current(certificate, file, now)
    absent_issuer = leaf.issuer.rfc4514_string() if len(chain) == 1 and leaf.issuer != leaf.subject else ""
    if absent_issuer and (len(certificates) > 1 or _points_to_issuer(leaf)):
        raise Unusable(NO_CHAIN, file=file, issuer=absent_issuer)
    if not (names := _server_names(leaf)):
        text = _("The certificate in {file} is not a server's: it needs serverAuth and a subject alternative name.")
        raise Unusable(text, file=file)
    pem = key.private_bytes(PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    pem += b"".join(one.public_bytes(PEM) for one in chain)
    return Supplied(pem, names, min(one.not_valid_after_utc for one in chain[:2]), absent_issuer)


def content(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise Unusable(_("{file} cannot be read: {cause}"), file=file, cause=error.strerror) from None


def _chain(leaf: x509.Certificate, certificates: list[x509.Certificate]) -> list[x509.Certificate]:
    """In order, however the file has them."""
    chain = [leaf]
    while issuer := next((one for one in certificates if one not in chain and _has_issued(one, chain[-1])), None):
        chain.append(issuer)
    return chain


def _has_issued(issuer: x509.Certificate, certificate: x509.Certificate) -> bool:
    with suppress(ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm):
        certificate.verify_directly_issued_by(issuer)
        return True
    return False


def _require_current(certificate: x509.Certificate, file: Path, now: dt.datetime) -> None:
    start, end = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if now > end:
        text = _("A certificate in {file} expired on {day}, and this computer's date is {today}. Replace the file.")
        raise Unusable(text, file=file, day=end.date(), today=now.date())
    if now < start:
        text = _("A certificate in {file} is not valid until {day}, and this computer's date is {today}.")
        raise Unusable(text, file=file, day=start.date(), today=now.date())


def _points_to_issuer(leaf: x509.Certificate) -> bool:
    """As those of public authorities do, which never sign with their roots."""
    with suppress(x509.ExtensionNotFound):
        places = leaf.extensions.get_extension_for_class(x509.AuthorityInformationAccess).value
        return any(place.access_method == AuthorityInformationAccessOID.CA_ISSUERS for place in places)
    return False


def _server_names(leaf: x509.Certificate) -> list[str]:
    with suppress(x509.ExtensionNotFound):
        if ExtendedKeyUsageOID.SERVER_AUTH not in leaf.extensions.get_extension_for_class(x509.ExtendedKeyUsage).value:
            return []
    with suppress(x509.ExtensionNotFound):
        listed = leaf.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
        domains = [name.lower() for name in listed.get_values_for_type(x509.DNSName)]
        return [*domains, *map(str, listed.get_values_for_type(x509.IPAddress))]
    return []
