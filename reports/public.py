"""What anyone who holds a document's QR code may learn."""

import ipaddress
import time
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256

from django.db.models import F
from django.http import Http404
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from reports.models import Document, Report, VisitCount
from reports.snapshots import Data, Snapshot
from stations.errors import Refused

VISITS_A_MINUTE = 60
MAX_PDF_MB = 30


class TooManyVisits(Refused):
    status = 429
    code = "too_many_requests"


def count_visit(address: str | None) -> None:
    minute = int(time.time() // 60)
    visitor = salted_hmac("visit", f"{minute} {_network(address)}", algorithm="sha256").hexdigest()
    visits, is_first = VisitCount.objects.get_or_create(minute=minute, visitor=visitor)
    if is_first:
        VisitCount.objects.filter(minute__lt=minute).delete()
    # Read first, so that a flood costs no writes.
    within_limit = VisitCount.objects.filter(pk=visits.pk, count__lt=VISITS_A_MINUTE)
    if visits.count >= VISITS_A_MINUTE or not within_limit.update(count=F("count") + 1):
        raise TooManyVisits(_("Too many checks have come from your network. Try again in a minute."))


def find(token: str) -> Report:
    report = Report.objects.filter(token=token.lower()).first()
    if report is None:
        raise Http404
    return report


def facts(report: Report) -> Data:
    """No more than the certificate prints: no figures, no reasons, and no way to a later report."""
    snapshot = Snapshot.of(report)
    return {
        "number": report.number,
        "status": report.status,
        "ended_on": report.ended_on,
        "replaced_by": report.successor.number if report.successor else None,
        "station": snapshot.station_name,
        "product": snapshot.product_name,
        "model": report.model,
        "manufacturer": report.maker,
        "serials": [serial for serial in snapshot.serials if serial],
        "kind": report.kind,
        "basis": snapshot.basis,
        "verdict": report.verdict,
        "has_certificate": report.has_certificate,
        "issued_on": report.issued_on,
        "demo": snapshot.demo,
    }


def matching(report: Report, chunks: Iterable[bytes]) -> Document | None:
    """The document that these bytes are. The hash decides: a signature alone would accept appended bytes."""
    digest = sha256()
    for chunk in chunks:
        digest.update(chunk)
    return report.documents.filter(digest=digest.hexdigest()).first()


def _network(address: str | None) -> str:
    """One IPv6 subscriber has a whole /64 to choose from."""
    with suppress(ValueError):
        parsed = ipaddress.IPv6Address(address)
        return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
    return address or ""
