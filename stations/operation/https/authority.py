"""An authority that can vouch for this station's server and for nothing else.

Some devices ignore the constraints of a root that their owner installed, though they enforce those of a certificate
below it. So the root signs one issuer with the same constraints, and its own key is never stored.
"""

import datetime as dt
import secrets
from collections.abc import Sequence
from dataclasses import dataclass

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from stations.operation.https import names

PEM = serialization.Encoding.PEM
# Fixed, so that a wrong clock cannot spoil the one certificate that every phone holds.
AUTHORITY_DATES = (dt.datetime(2020, 1, 1, tzinfo=dt.UTC), dt.datetime(2099, 12, 31, tzinfo=dt.UTC))
# 397 days in all, within the limits of Apple and Chrome. Most lie in the past, for phones whose clocks are behind.
BACKDATED, LASTS = dt.timedelta(days=212), dt.timedelta(days=185)


@dataclass(frozen=True)
class Authority:
    root: x509.Certificate
    issuer: x509.Certificate
    key: ec.EllipticCurvePrivateKey

    @classmethod
    def make(cls, wanted: Sequence[str]) -> "Authority":
        wanted = list(dict.fromkeys([*wanted, *names.LOOPBACK]))
        # A kind of name that is not listed would be unconstrained.
        permitted: list[x509.GeneralName] = [
            *(x509.DNSName(name) for name in wanted if not names.address_in(name)),
            *map(x509.IPAddress, names.networks_of(wanted)),
            x509.RFC822Name("invalid"),
        ]
        root_key, key, title = _new_key(), _new_key(), f"Tilth {secrets.token_hex(3).upper()}"

        def certificate(subject: str, own_key: ec.EllipticCurvePrivateKey, depth: int) -> x509.Certificate:
            return (
                _draft(subject, own_key, _subject(title), root_key, *AUTHORITY_DATES, is_authority=True)
                .add_extension(x509.BasicConstraints(ca=True, path_length=depth), critical=True)
                .add_extension(x509.NameConstraints(permitted, None), critical=True)
                .sign(root_key, hashes.SHA256())
            )

        return cls(certificate(title, root_key, 1), certificate(f"{title} issuer", key, 0), key)

    @classmethod
    def from_pem(cls, pem: bytes) -> "Authority":
        issuer, root = x509.load_pem_x509_certificates(pem)
        key = serialization.load_pem_private_key(pem, None)
        if not isinstance(key, ec.EllipticCurvePrivateKey) or key.public_key() != issuer.public_key():
            raise ValueError("the key is not the certificate's")
        return cls(root, issuer, key)

    def pem(self) -> bytes:
        return _key_pem(self.key) + self.issuer.public_bytes(PEM) + self.root.public_bytes(PEM)

    @property
    def title(self) -> str:
        """What a phone's settings call it."""
        return str(self.root.subject.get_attributes_for_oid(NameOID.COMMON_NAME)[0].value)

    @property
    def fingerprint(self) -> str:
        return self.root.fingerprint(hashes.SHA256()).hex(":").upper()

    @property
    def domains(self) -> list[str]:
        return [tree.value for tree in self._permitted() if isinstance(tree, x509.DNSName)]

    @property
    def networks(self) -> list[names.Network]:
        return [tree.value for tree in self._permitted() if isinstance(tree.value, names.Network)]

    @property
    def scope(self) -> list[str]:
        """What it can vouch for, besides a device's own loopback."""
        networks = [str(network) for network in self.networks if not network.is_loopback]
        return [*networks, *(domain for domain in self.domains if domain != "localhost")]

    def covers(self, name: str) -> bool:
        if address := names.address_in(name):
            return any(address in network for network in self.networks)
        return any(f".{name}".endswith(f".{domain}") for domain in self.domains)

    def issue(self, wanted: Sequence[str], now: dt.datetime) -> bytes:
        """A server's key and chain. One name that is not covered would have devices reject it for all."""
        key = _new_key()
        listed = [x509.IPAddress(ip) if (ip := names.address_in(name)) else x509.DNSName(name) for name in wanted]
        leaf = (
            _draft("Tilth server", key, self.issuer.subject, self.key, now - BACKDATED, now + LASTS, is_authority=False)
            .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
            .add_extension(x509.SubjectAlternativeName(listed), critical=False)
            .sign(self.key, hashes.SHA256())
        )
        return _key_pem(key) + leaf.public_bytes(PEM) + self.issuer.public_bytes(PEM)

    def _permitted(self) -> list[x509.GeneralName]:
        return self.root.extensions.get_extension_for_class(x509.NameConstraints).value.permitted_subtrees or []


def _draft(
    subject: str,
    key: ec.EllipticCurvePrivateKey,
    issuer: x509.Name,
    issuer_key: ec.EllipticCurvePrivateKey,
    start: dt.datetime,
    end: dt.datetime,
    *,
    is_authority: bool,
) -> x509.CertificateBuilder:
    usage = x509.KeyUsage(
        digital_signature=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    return (
        x509.CertificateBuilder(issuer, _subject(subject), key.public_key(), x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(end)
        .add_extension(usage, critical=True)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(issuer_key.public_key()), critical=False)
    )


def _subject(title: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, title)])


def _new_key() -> ec.EllipticCurvePrivateKey:
    return ec.generate_private_key(ec.SECP256R1())


def _key_pem(key: ec.EllipticCurvePrivateKey) -> bytes:
    return key.private_bytes(PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
