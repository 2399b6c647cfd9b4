"""What anyone who holds a document's QR code may learn."""

import ipaddress
import time
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256

from django.db.models import F
from django.http import Http404
from django.utils.crypto import salted_hmac
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from reports.models import CHINESE, Document, Report, VisitCount
from reports.restores import doubts
from reports.restores.models import LostDocument, LostReport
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


def find(token: str) -> Report | LostReport:
    token = token.lower()
    report = Report.objects.filter(token=token).first() or LostReport.objects.filter(token=token).first()
    if report is None:
        raise Http404
    return report


def facts(report: Report | LostReport) -> Data:
    """No more than the certificate prints: no figures, no reasons, and no way to a later report."""
    is_lost = isinstance(report, LostReport)
    if isinstance(report, LostReport):
        printed = report.printed.get(get_language()) or report.printed[CHINESE]
    else:
        printed = printed_facts(Snapshot.of(report))
    return printed | {
        "number": report.number,
        "status": report.status,
        "ended_on": report.ended_on,
        "replaced_by": report.successor_number or None,
        "model": report.model,
        "manufacturer": report.maker,
        "kind": report.kind,
        "verdict": report.verdict,
        "has_certificate": report.has_certificate,
        "issued_on": report.issued_on,
        "records_lost": is_lost,
        "unchecked_since": doubts.unchecked_since(report),
    }


def printed_facts(snapshot: Snapshot) -> Data:
    """Those that a report's row lacks, in the active language."""
    return {
        "station": snapshot.station_name,
        "product": snapshot.product_name,
        "serials": [serial for serial in snapshot.serials if serial],
        "basis": snapshot.basis,
        "demo": snapshot.demo,
    }


def matching(report: Report | LostReport, chunks: Iterable[bytes]) -> Document | LostDocument | None:
    """The document that these bytes are. The hash decides: a signature alone would accept appended bytes."""
    digest = sha256()
    for chunk in chunks:
        digest.update(chunk)
    lost = LostDocument.objects.filter(report_id=report.pk, sha256=digest.hexdigest())
    return Document.objects.filter(report=report.pk, digest=digest.hexdigest()).first() or lost.first()


def _network(address: str | None) -> str:
    """One IPv6 subscriber has a whole /64 to choose from."""
    with suppress(ValueError):
        parsed = ipaddress.IPv6Address(address)
        return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
    return address or ""
