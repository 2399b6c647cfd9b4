"""The PAdES signature."""

import asyncio
import warnings
from contextlib import suppress
from io import BytesIO

from asn1crypto import keys, pem, x509
from cryptography.exceptions import UnsupportedAlgorithm
from reportlab.pdfgen.canvas import Canvas

from reports.models import KeyFault

# pyHanko imports DSA, which we never use, and cryptography would warn of it at every start.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter  # noqa: E402
from pyhanko.pdf_utils.reader import PdfFileReader  # noqa: E402
from pyhanko.sign import fields, signers  # noqa: E402
from pyhanko.sign.timestamps import TimeStamper  # noqa: E402
from pyhanko_certvalidator.registry import SimpleCertificateStore  # noqa: E402

# Room for the signature and its attributes, beside the certificates. Stating it saves pyHanko a trial signature.
SIGNATURE_BYTES = 4096


def sign(pdf: bytes, private_pem: bytes) -> bytes:
    """Sign the whole file. The certificates travel inside it, so it can be checked after the key is replaced."""
    return asyncio.run(sign_in(IncrementalPdfFileWriter(BytesIO(pdf)), private_pem))


async def sign_in(
    writer: IncrementalPdfFileWriter, private_pem: bytes, stamper: TimeStamper | None = None, stamp_bytes: int = 0
) -> bytes:
    """Sign the file together with whatever has been added to the writer."""
    certificates = certificates_of(private_pem)
    signer = signers.SimpleSigner(
        signing_cert=certificates[0],
        signing_key=keys.PrivateKeyInfo.load(pem.unarmor(private_pem)[2]),
        cert_registry=SimpleCertificateStore.from_certs(certificates),
    )
    metadata = signers.PdfSignatureMetadata(field_name="Station", subfilter=fields.SigSeedSubFilter.PADES)
    room = SIGNATURE_BYTES + stamp_bytes + sum(len(one.dump()) for one in (*certificates, certificates[0]))
    output = await signers.async_sign_pdf(writer, metadata, signer, stamper, bytes_reserved=2 * room)
    return bytes(output.getvalue())


def certificates_of(private_pem: bytes) -> list[x509.Certificate]:
    """The signer's own comes first."""
    _key, *chain = (der for _kind, _headers, der in pem.unarmor(private_pem, multiple=True))
    return [x509.Certificate.load(der) for der in chain]


def trial_fault(private_pem: bytes) -> KeyFault | None:
    """Sign a blank page as a report is signed, and verify it. Returns why that failed."""
    from pyhanko.sign.validation.generic_cms import validate_sig_integrity

    blank = Canvas(BytesIO())
    blank.showPage()
    # Only what a key can cause: a fault of the machine must not cost a station its key.
    with suppress(ValueError, TypeError, LookupError, AssertionError, NotImplementedError, UnsupportedAlgorithm):
        if certificates_of(private_pem)[0].public_key.algorithm == "rsassa_pss":
            return KeyFault.PSS
        made = PdfFileReader(BytesIO(sign(blank.getpdfdata(), private_pem))).embedded_signatures[0]
        if all(validate_sig_integrity(made.signer_info, made.signer_cert, "data", made.compute_digest())):
            return None
    return KeyFault.TRIAL
