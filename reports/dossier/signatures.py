"""The manifest's detached CMS signature, and the signature inside a PDF. Nothing is fetched, and nobody is trusted."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from asn1crypto import cms
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.serialization import pkcs7
from pypdf import PdfReader

from reports import signing  # noqa: F401  It quietens a warning that importing pyHanko gives.

# isort: split
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
from pyhanko.sign.validation import SignatureCoverageLevel, generic_cms

# The head stands after the station's notices, which may run over many pages.
MOST_PAGES = 60


@dataclass(frozen=True)
class Signer:
    fingerprint: str
    subject: str
    issuer: str

    @classmethod
    def of(cls, certificate: Any) -> "Signer":
        names = (" · ".join(map(str, name.native.values())) for name in (certificate.subject, certificate.issuer))
        return cls(certificate.sha256.hex(), *names)


@dataclass(frozen=True)
class SignedPdf:
    signer: Signer
    is_intact: bool
    # Whether nothing follows the signed bytes but time-stamps and validation data.
    is_covered: bool
    signed_bytes: bytes

    def pages(self) -> Iterator[str]:
        """Each page's text as it was signed, without white space, since a line may break anywhere."""
        for page in PdfReader(BytesIO(self.signed_bytes)).pages[:MOST_PAGES]:
            yield "".join(page.extract_text().split())


def sign_detached(content: bytes, private_pem: bytes) -> bytes:
    own, *issuers = x509.load_pem_x509_certificates(private_pem)
    key: Any = serialization.load_pem_private_key(private_pem, None)
    builder = pkcs7.PKCS7SignatureBuilder().set_data(content).add_signer(own, key, hashes.SHA256())
    for certificate in issuers:
        builder = builder.add_certificate(certificate)
    options = pkcs7.PKCS7Options
    return builder.sign(serialization.Encoding.DER, [options.DetachedSignature, options.Binary, options.NoCapabilities])


def detached_signer(content: bytes, signature: bytes) -> Signer | None:
    """None if it is not this content that was signed. Raises whatever the parser does on what is no signature."""
    signed = cms.ContentInfo.load(signature, strict=True)["content"]
    info = generic_cms.extract_signer_info(signed)
    certificate = generic_cms.extract_certs_for_validation(signed).signer_cert
    digest = hashlib.new(info["digest_algorithm"]["algorithm"].native, content).digest()
    is_sound = all(generic_cms.validate_sig_integrity(info, certificate, "data", digest))
    return Signer.of(certificate) if is_sound else None


def read_pdf(content: bytes) -> SignedPdf:
    """By its first signature. Raises whatever the parser does on a damaged or unsigned file."""
    reader = PdfFileReader(BytesIO(content))
    signature = reader.embedded_regular_signatures[0]
    signature.compute_integrity_info()
    certificate, digest = signature.signer_cert, signature.compute_digest()
    is_covered = (
        signature.coverage == SignatureCoverageLevel.ENTIRE_FILE
        or (
            signature.coverage == SignatureCoverageLevel.ENTIRE_REVISION
            and isinstance(signature.diff_result, DiffResult)
            and signature.diff_result.modification_level <= ModificationLevel.LTA_UPDATES
            # Loose bytes at the end are no revision, so the comparison of revisions does not see them.
            and reader.total_revisions > signature.signed_revision + 1
            and bool(re.search(rb"%%EOF\s{0,2}\Z", content[-8:]))
        )
    )
    return SignedPdf(
        Signer.of(certificate),
        is_intact=all(generic_cms.validate_sig_integrity(signature.signer_info, certificate, "data", digest)),
        is_covered=is_covered,
        signed_bytes=content[: sum(list(signature.byte_range)[2:4])],
    )
