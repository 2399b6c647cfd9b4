"""Rendering and signing a report, and printing its raw records."""

from collections.abc import Iterator
from functools import partial
from types import SimpleNamespace

from benchmarks.figures import Figure, median_ms
from config.demo import equipment
from reports import documents, keys
from reports.models import CHINESE, Document, DocumentKind
from standards.engine.pack.loading import builtin_sources
from stations.models import Station
from tests.support.inspections import approved, record_of
from tests.support.people import make_user

REPEATS = 5


def measure() -> Iterator[Figure]:
    station = Station.objects.create(name="基准测试站")
    people = SimpleNamespace(
        **{role: make_user(station, role, **{f"is_{role}": True}) for role in ("technician", "supervisor", "admin")}
    )
    equipment.add_instruments(vars(people))
    inspections = [approved(people, equipment.with_instruments(record_of(key))) for key in builtin_sources()]
    reports = Document.objects.filter(kind=DocumentKind.REPORT)
    took = {document.report: median_ms(partial(_render_and_sign, document.pk), REPEATS) for document in reports}
    slowest = max(took, key=took.__getitem__)
    note = f"the slowest of the {len(inspections)} standards: {slowest.inspection.edition.key}"
    yield Figure("Render and sign a type inspection's report", took[slowest], target=1000, note=note)
    forms = partial(documents.raw_records, people.technician, slowest.inspection, CHINESE, filled=True)
    yield Figure("Print its filled raw-record forms", median_ms(forms, REPEATS))


def _render_and_sign(pk: int) -> bytes:
    document = Document.objects.get(pk=pk)
    return documents.signed_pdf(document, keys.in_use(document.report.station))
