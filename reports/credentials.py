"""A private key with its certificates: read from a station's PKCS#12 file, or made here."""

import datetime as dt
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from django.utils import timezone
from django.utils.translation import gettext as _

from stations import editing

SELF_ISSUED_NAME = "自签发证书 Self-issued certificate"
SELF_ISSUED_FOR = dt.timedelta(days=20 * 365)
CURVES = (ec.SECP256R1, ec.SECP384R1, ec.SECP521R1)


@dataclass(frozen=True)
class Credential:
    key: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    # The signer's own comes first.
    certificates: list[x509.Certificate]

    @property
    def pem(self) -> bytes:
        encoding = serialization.Encoding.PEM
        key = self.key.private_bytes(encoding, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        return key + b"".join(certificate.public_bytes(encoding) for certificate in self.certificates)

    @property
    def facts(self) -> dict[str, Any]:
        own = self.certificates[0]
        return {
            "fingerprint": own.fingerprint(hashes.SHA256()).hex(),
            "subject": _plain(own.subject),
            "issuer": _plain(own.issuer),
            "self_issued": own.subject == own.issuer,
            "expires_at": own.not_valid_after_utc,
        }


def self_issued(station_name: str) -> Credential:
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    name = x509.Name(
        [
            x509.NameAttribute(NameOID.ORGANIZATION_NAME, station_name[:64]),
            x509.NameAttribute(NameOID.COMMON_NAME, SELF_ISSUED_NAME),
        ]
    )
    other_uses = ("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign")
    unused = dict.fromkeys((*other_uses, "encipher_only", "decipher_only"), False)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - dt.timedelta(days=1))
        .not_valid_after(now + SELF_ISSUED_FOR)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.KeyUsage(digital_signature=True, content_commitment=True, **unused), critical=True)
        .sign(key, hashes.SHA256())
    )
    return Credential(key, [certificate])


def from_pkcs12(content: bytes, password: str) -> Credential:
    unsupported = _("The key must be RSA of 2048 bits or more, or ECDSA on P-256, P-384 or P-521. SM2 cannot be used.")
    try:
        key, own, others = pkcs12.load_key_and_certificates(content, password.encode() or None)
        if key is None or own is None or key.public_key() != own.public_key():
            raise editing.fault("file", _("The file must hold a private key together with its certificate."))
        fault = _certificate_fault(own)
    except UnsupportedAlgorithm:
        raise editing.fault("file", unsupported) from None
    except (ValueError, x509.DuplicateExtension, x509.InvalidVersion):
        raise editing.fault("file", _("The password is wrong, or this is not a PKCS#12 file (.p12 or .pfx).")) from None
    if fault:
        raise editing.fault("file", fault)
    if isinstance(key, rsa.RSAPrivateKey) and key.key_size >= 2048:
        return Credential(key, [own, *others])
    if isinstance(key, ec.EllipticCurvePrivateKey) and isinstance(key.curve, CURVES):
        return Credential(key, [own, *others])
    raise editing.fault("file", unsupported)


def _certificate_fault(certificate: x509.Certificate) -> str | None:
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not first <= timezone.now() < last:
        return _("The certificate is valid only from %(first)s to %(last)s.") % {
            "first": first.date(),
            "last": last.date(),
        }
    with suppress(x509.ExtensionNotFound):
        usage = certificate.extensions.get_extension_for_class(x509.KeyUsage).value
        if not (usage.digital_signature or usage.content_commitment):
            return _("The certificate does not allow its key to sign documents.")
    return None


def _plain(name: x509.Name) -> str:
    wanted = (NameOID.ORGANIZATION_NAME, NameOID.COMMON_NAME)
    parts = dict.fromkeys(str(part.value) for oid in wanted for part in name.get_attributes_for_oid(oid))
    return "".join(filter(str.isprintable, " · ".join(parts) or name.rfc4514_string()))[:200]
