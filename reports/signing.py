"""The PAdES signature."""

import warnings
from io import BytesIO

from asn1crypto import keys, pem, x509

# pyHanko imports DSA, which we never use, and cryptography would warn of it at every start.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter  # noqa: E402
from pyhanko.sign import fields, signers  # noqa: E402
from pyhanko_certvalidator.registry import SimpleCertificateStore  # noqa: E402

# Room for the signature and its attributes, beside the certificates. Stating it saves pyHanko a trial signature.
SIGNATURE_BYTES = 4096


def sign(pdf: bytes, private_pem: bytes) -> bytes:
    """Sign the whole file. The certificates travel inside it, so it can be checked after the key is replaced."""
    key, *chain = (der for _kind, _headers, der in pem.unarmor(private_pem, multiple=True))
    certificates = [x509.Certificate.load(der) for der in chain]
    signer = signers.SimpleSigner(
        signing_cert=certificates[0],
        signing_key=keys.PrivateKeyInfo.load(key),
        cert_registry=SimpleCertificateStore.from_certs(certificates),
    )
    metadata = signers.PdfSignatureMetadata(field_name="Station", subfilter=fields.SigSeedSubFilter.PADES)
    hex_digits = 2 * (SIGNATURE_BYTES + sum(map(len, chain)) + len(chain[0]))
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    return signers.sign_pdf(writer, metadata, signer, bytes_reserved=hex_digits).getvalue()
