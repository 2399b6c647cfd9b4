"""Asking the authority for a stamp. pyHanko checks only an answer's status and nonce, so the rest is checked here."""

import base64
import datetime as dt
import hashlib
import secrets

from asn1crypto import cms, pem, tsp, x509
from django.utils import timezone

from reports import signing  # noqa: F401  It quietens a warning that importing pyHanko gives.
from reports.stamps import calls
from reports.stamps.models import StampFault

# isort: split
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.validation import generic_cms

MOST_ANSWER_BYTES = 16_000
CLOCKS_WITHIN = dt.timedelta(minutes=10)


class Client(TimeStamper):
    def __init__(self, address: str, username: str, password: str, certificates_pem: str = "") -> None:
        super().__init__()
        self.address = address
        self.headers = {"Content-Type": "application/timestamp-query", "Accept": "application/timestamp-reply"}
        if username or password:
            self.headers["Authorization"] = "Basic " + base64.b64encode(f"{username}:{password}".encode()).decode()
        blocks = pem.unarmor(certificates_pem.encode(), multiple=True) if certificates_pem else ()
        # Those of the last stamp, its signer's first.
        self.certificates = [x509.Certificate.load(der) for _kind, _headers, der in blocks]
        self.times: list[dt.datetime] = []

    @property
    def certificates_pem(self) -> str:
        return b"".join(pem.armor("CERTIFICATE", one.dump()) for one in self.certificates).decode()

    def try_once(self) -> None:
        calls.run(self.async_timestamp(secrets.token_bytes(32), "sha256"))

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        _nonce, request = self.request_cms(message_digest, md_algorithm)
        # The operator chose this address, so it may well be on the local network.
        answer = await calls.fetch(
            self.address, request.dump(), self.headers, most_bytes=MOST_ANSWER_BYTES, locally=True
        )
        try:
            return self._accept(request, tsp.TimeStampResp.load(answer))
        except calls.Failed:
            raise
        except Exception:  # The parsers raise many kinds of error on damaged input.
            raise calls.Failed(StampFault.RUBBISH) from None

    def _accept(self, request: tsp.TimeStampReq, response: tsp.TimeStampResp) -> cms.ContentInfo:
        # A refusal has no token, without which the parser will not read the response as such.
        status = tsp.PKIStatusInfo.load(response.contents)
        if status["status"].native not in ("granted", "granted_with_mods"):
            raise calls.Failed(StampFault.REFUSED)
        token = response["time_stamp_token"]
        signed = token["content"]
        content, signer_info = signed["encap_content_info"]["content"], generic_cms.extract_signer_info(signed)
        found = generic_cms.extract_certs_for_validation(signed)
        digest = hashlib.new(signer_info["digest_algorithm"]["algorithm"].native, bytes(content)).digest()
        is_sound = all(generic_cms.validate_sig_integrity(signer_info, found.signer_cert, "tst_info", digest))
        if not is_sound or _question(content.parsed) != _question(request):
            raise calls.Failed(StampFault.RUBBISH)
        at, own = content.parsed["gen_time"].native, found.signer_cert
        if abs(at - timezone.now()) > CLOCKS_WITHIN:
            raise calls.Failed(StampFault.CLOCK)
        uses = own.extended_key_usage_value.native if own.extended_key_usage_value else ()
        if "time_stamping" not in uses or not own.not_valid_before <= at <= own.not_valid_after:
            raise calls.Failed(StampFault.CERTIFICATE)
        self.certificates = [own, *found.other_certs]
        self.times.append(at)
        return token


def _question(message: tsp.TimeStampReq | tsp.TSTInfo) -> tuple[object, ...]:
    imprint = message["message_imprint"]
    return imprint["hash_algorithm"]["algorithm"].native, imprint["hashed_message"].native, message["nonce"].native
