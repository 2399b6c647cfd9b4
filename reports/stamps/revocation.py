"""Validation data: the certificates above a signer's, and their issuers' word that none has been revoked."""

import asyncio
import functools
import ssl
from collections.abc import Awaitable, Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from asn1crypto import cms, crl, ocsp, pem, x509
from cryptography import x509 as certificates
from django.core.cache import cache
from django.utils import timezone
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.authority import AuthorityWithCert
from pyhanko_certvalidator.errors import RevokedError
from pyhanko_certvalidator.fetchers.common_utils import format_ocsp_request

from reports.stamps import calls
from reports.stamps.models import StampFault

MOST_BYTES = 2 * 2**20
LONGEST_CHAIN = 6
MOST_ADDRESSES = 3
GATHER_WITHIN_S = 8.0
# So that an address that is down slows one document, and not each.
SHUN_FOR_S = 300


@dataclass
class Evidence:
    chain: list[x509.Certificate]
    crls: list[crl.CertificateList] = field(default_factory=list)
    ocsps: list[ocsp.OCSPResponse] = field(default_factory=list)
    is_complete: bool = False
    is_revoked: bool = False


async def gather(known: Sequence[x509.Certificate], *, locally: bool) -> Evidence:
    """For the first of these certificates, as much as can be had in the time."""
    gathering = _Gathering(list(known), locally)
    # A certificate that cannot be read leaves the evidence incomplete, as a lack of time does.
    with suppress(TimeoutError, ValueError, LookupError):
        async with asyncio.timeout(GATHER_WITHIN_S):
            await gathering.climb()
    return gathering.evidence


class _Gathering:
    def __init__(self, known: list[x509.Certificate], locally: bool) -> None:
        self.known, self.locally, self.evidence = known, locally, Evidence(known[:1])

    async def climb(self) -> None:
        chain, settled = self.evidence.chain, []
        while chain[-1].subject != chain[-1].issuer:
            issuer = await self._issuer(chain[-1]) if len(chain) < LONGEST_CHAIN else None
            if issuer is None:
                return
            chain.append(issuer)
            settled.append(await self._standing(chain[-2], issuer))
        self.evidence.is_complete = all(settled)

    async def _issuer(self, certificate: x509.Certificate) -> x509.Certificate | None:
        def among(candidates: Iterable[x509.Certificate]) -> list[x509.Certificate]:
            return [one for one in candidates if _has_issued(one, certificate)]

        async def take(content: bytes) -> None:
            published = _certificates_in(content)
            found.append(among(published)[0])
            self.known += published

        if not (found := among(self.known) or among(_system_roots())):
            await self._first(_addresses(certificate, "issuer"), None, take)
        return found[0] if found else None

    async def _standing(self, certificate: x509.Certificate, issuer: x509.Certificate) -> bool:
        evidence = self.evidence

        async def take_response(content: bytes) -> None:
            response = ocsp.OCSPResponse.load(content)
            context = ValidationContext([issuer], ocsps=[response], allow_fetching=False, revocation_mode="require")
            try:
                await CertificateValidator(certificate, validation_context=context).async_validate_path()
            except RevokedError:
                evidence.is_revoked = True
            evidence.ocsps.append(response)

        async def take_list(content: bytes) -> None:
            evidence.is_revoked |= _is_listed(certificate, issuer, _der(content))
            evidence.crls.append(crl.CertificateList.load(_der(content)))

        if certificate.ocsp_no_check_value is not None:
            return True
        authority = AuthorityWithCert(issuer)
        question = format_ocsp_request(certificate, authority, certid_hash_algo="sha1", request_nonces=False).dump()
        # OCSP comes first, since a list may be far larger than the report.
        if await self._first(_addresses(certificate, "ocsp"), question, take_response):
            return True
        return await self._first(_addresses(certificate, "crl"), None, take_list)

    async def _first(self, urls: list[str], body: bytes | None, take: Callable[[bytes], Awaitable[None]]) -> bool:
        """Whether one of the addresses gave something that `take` accepts."""
        headers = {"Content-Type": "application/ocsp-request"} if body else {}
        for url in urls:
            if cache.get(shunned := f"slow:{hash(url)}"):
                continue
            try:
                await take(await calls.fetch(url, body, headers, most_bytes=MOST_BYTES, locally=self.locally))
                return True
            except asyncio.CancelledError:
                cache.set(shunned, True, SHUN_FOR_S)
                raise
            except Exception as error:  # The parsers raise many kinds of error on damaged input.
                if isinstance(error, calls.Failed) and error.fault == StampFault.SLOW:
                    cache.set(shunned, True, SHUN_FOR_S)
        return False


def _addresses(certificate: x509.Certificate, kind: str) -> list[str]:
    named: list[Any] = []
    with suppress(ValueError, TypeError):
        if kind == "crl":
            points = (point["distribution_point"].native for point in certificate.crl_distribution_points)
            named = [name for names in points if isinstance(names, list) for name in names]
        else:
            method, access = "ocsp" if kind == "ocsp" else "ca_issuers", certificate.authority_information_access_value
            named = [one["access_location"].native for one in access or () if one["access_method"].native == method]
    return [url for url in named if isinstance(url, str) and url.startswith(("http://", "https://"))][:MOST_ADDRESSES]


def _is_listed(certificate: x509.Certificate, issuer: x509.Certificate, der: bytes) -> bool:
    """Raises unless this is a current list of the issuer's. pyHanko would judge it only with the root at hand."""
    found, parent = certificates.load_der_x509_crl(der), certificates.load_der_x509_certificate(issuer.dump())
    key: Any = parent.public_key()
    is_current = found.next_update_utc is not None and found.next_update_utc > timezone.now()
    if not (is_current and found.issuer == parent.subject and found.is_signature_valid(key)):
        raise ValueError("not a current list of this issuer")
    return found.get_revoked_certificate_by_serial_number(certificate.serial_number) is not None


@functools.cache
def _system_roots() -> list[x509.Certificate]:
    """Chains often leave a public root out."""
    return [x509.Certificate.load(der) for der in ssl.create_default_context().get_ca_certs(binary_form=True)]


def _has_issued(issuer: x509.Certificate, certificate: x509.Certificate) -> bool:
    with suppress(Exception):
        if issuer.subject != certificate.issuer:
            return False
        child, parent = (certificates.load_der_x509_certificate(one.dump()) for one in (certificate, issuer))
        child.verify_directly_issued_by(parent)
        return True
    return False


def _certificates_in(content: bytes) -> list[x509.Certificate]:
    """An issuer publishes its certificate alone, or in a PKCS#7 bundle."""
    with suppress(ValueError, TypeError):
        return [choice.chosen for choice in cms.ContentInfo.load(_der(content))["content"]["certificates"]]
    return [x509.Certificate.load(_der(content))]


def _der(content: bytes) -> bytes:
    return bytes(pem.unarmor(content)[2]) if pem.detect(content) else content
