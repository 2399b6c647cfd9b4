"""A signature with a time-stamp and its validation data (PAdES B-LT)."""

import asyncio
import datetime as dt
import logging
from dataclasses import dataclass
from io import BytesIO

from reports import signing
from reports.stamps import calls, revocation
from reports.stamps.client import MOST_ANSWER_BYTES, Client
from reports.stamps.models import StampFault

# isort: split
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.signers import PdfTimeStamper
from pyhanko.sign.validation import DocumentSecurityStore

logger = logging.getLogger(__name__)


class Revoked(Exception):
    """The station's certificate, or one above it."""


@dataclass(frozen=True)
class Stamped:
    pdf: bytes
    at: dt.datetime
    has_validation_data: bool


def sign(pdf: bytes, private_pem: bytes, client: Client, *, locally: bool) -> Stamped:
    """Raises only `Revoked` or `Failed`: nothing that another server sends may keep a report from being issued."""
    try:
        return calls.run(_sign(pdf, private_pem, client, locally))
    except (Revoked, calls.Failed):
        raise
    except Exception:
        logger.exception("A time-stamp or its validation data could not be embedded")
        raise calls.Failed(StampFault.RUBBISH) from None


async def _sign(pdf: bytes, private_pem: bytes, client: Client, locally: bool) -> Stamped:
    """The validation data goes in first, under the signature, so that nothing need be appended for it."""
    for _attempt in range(2):
        expected = client.certificates[0]
        own, authority = await asyncio.gather(
            revocation.gather(signing.certificates_of(private_pem), locally=locally),
            revocation.gather(client.certificates, locally=locally),
        )
        if own.is_revoked:
            raise Revoked
        writer = IncrementalPdfFileWriter(BytesIO(pdf))
        DocumentSecurityStore.supply_dss_in_writer(
            writer,
            None,
            certs=own.chain + authority.chain,
            crls=own.crls + authority.crls,
            ocsps=own.ocsps + authority.ocsps,
        )
        signed = await signing.sign_in(writer, private_pem, client, MOST_ANSWER_BYTES)
        # Otherwise the authority has changed its certificate, and what was gathered is for the old one.
        if is_expected := client.certificates[0].sha256 == expected.sha256:
            break
    if is_expected and authority.is_revoked:
        raise calls.Failed(StampFault.CERTIFICATE)
    at = client.times[-1]
    if own.crls or own.ocsps:
        signed = await _stamp_the_whole(signed, client)
    return Stamped(signed, at, is_expected and own.is_complete and authority.is_complete)


async def _stamp_the_whole(signed: bytes, client: Client) -> bytes:
    """Validators date revocation data only by a document time-stamp (B-LTA), and need that date once it is stale."""
    writer, stamper = IncrementalPdfFileWriter(BytesIO(signed)), PdfTimeStamper(client, field_name="Time-stamp")
    output = await stamper.async_timestamp_pdf(writer, "sha256", bytes_reserved=2 * MOST_ANSWER_BYTES + 2)
    return bytes(output.getvalue())
