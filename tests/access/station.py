"""A station that has one of everything, each marked so that a leak can be seen."""

import uuid
from io import BytesIO

from django.utils import timezone

from frontend.entry import assets
from reports import letterheads, signature_pictures
from reports.restores.carrying import issued
from reports.restores.models import LostReport
from standards import publishing
from standards.engine.pack.loading import builtin_sources
from standards.verification import currency, own_examples, records, ticks
from standards.verification.standing import Verification
from stations import notices
from stations.models import ApiToken, Job
from stations.operation import jobs
from tests.entry.samples import PDF, photo
from tests.reports.support import picture
from tests.support import inspections as make
from tests.support.instruments import CERTIFICATE, RULE
from tests.support.people import PASSWORD
from trials.analysis import impact
from trials.clients import portal
from trials.entry import attachments, papers
from trials.equipment import instrument_register
from trials.importing import imports
from trials.models import ImportLayout
from trials.moving_in import imports as list_imports

MARK = "PRIVATE"
MARKUP = f'"><i>{MARK}'
STANDARD = "paddy-harrow"


def subjects(people):
    """The arguments of the address of each subject in the table."""
    for named in (people.technician, people.colleague, people.supervisor, people.manufacturer):
        named.name = MARKUP
        named.save()
    record = make.record_of(STANDARD, details={"notes": MARKUP})
    record["product"]["model"] = record["samples"][0]["serial"] = MARKUP
    approved, draft = make.approved(people, record), make.draft(people, record)
    report, upload_id = approved.reports.get(), uuid.uuid4()
    attachments.add(people.technician, draft.pk, upload_id, photo(), name=f"{MARKUP}.jpg")
    imported = imports.upload(
        people.technician, draft.pk, f"{MARKUP}.csv", BytesIO(MARKUP.encode()), sheet="depth", sample=1
    )
    listed = BytesIO(f"企业名称\t产品型号\t机具类别\nA{MARKUP}\tB{MARKUP}\tC{MARKUP}".encode())
    own_list = list_imports.upload(people.technician, "manufacturers", f"{MARKUP}.csv", listed)
    times = dict.fromkeys(("remembered_at", "used_at"), timezone.now())
    layout = ImportLayout.objects.create(
        station=people.station,
        standard=STANDARD,
        sheet="depth",
        name=MARKUP,
        headings=[MARKUP],
        user=people.technician,
        **times,
    )
    instrument = instrument_register.add_instrument(people.admin, {"code": MARK, "name": MARKUP, "scales": [RULE]})
    certificate = instrument_register.add_certificate(people.admin, instrument.pk, CERTIFICATE, PDF)
    edition = publishing.upload(people.admin, builtin_sources()[STANDARD] + "# ours\n", note=MARKUP)
    written = own_examples.written(edition, MARKUP, MARKUP, {}, [], "incomplete")
    example = own_examples.add(people.technician, edition.pk, written, MARKUP)
    ticks.tick(people.technician, edition.pk, {"plan": ("differs", MARKUP)})
    currency.answer(people.technician, STANDARD, "replaced", MARKUP, MARKUP)
    verified = records.confirm(people.supervisor, edition.pk, Verification(people.station, edition).state, MARKUP)
    run = impact.start(people.admin, edition.pk)
    letterheads.change(people.admin, {}, {"logo": photo()})
    for signer in (people.technician, people.supervisor, people.outsider):
        signature_pictures.put(signer, PASSWORD, picture())
    notices.notify([people.technician], MARKUP, "/")
    jobs.run_waiting()
    failed = Job.objects.create(station=people.station, task=MARKUP, state="failed", due_at=timezone.now())
    copied = {name: getattr(report, name) for name in (*issued.COPIED, "status", "station")}
    lost = LostReport.objects.create(id=uuid.uuid4(), has_certificate=True, printed={}, **copied | {"token": "lost"})
    uploads = [papers.Upload(f"{MARKUP}.pdf", "application/pdf", PDF)]
    objection = portal.raise_objection(people.manufacturer, approved.pk, MARKUP, uploads)
    return {
        None: [],
        "public file": [assets.version(), "sync.js"],
        "public token": [report.token],
        "public standard": [STANDARD],
        "public edition": [approved.edition_id],
        "technician's notice": [people.technician.notices.first().pk],
        "technician's token": [ApiToken.issue(people.technician, MARKUP)[0].pk],
        "approved": [approved.pk],
        "draft": [draft.pk],
        "figure": [approved.pk, "mtbf_lower90_h"],
        "audit entry": [approved.pk, 1],
        "attachment": [draft.pk, upload_id],
        "import": [imported.pk],
        "draft's import": [draft.pk, imported.pk],
        "technician's list": [own_list.pk],
        "layout": [layout.pk],
        "report": [report.pk],
        "lost report": [lost.pk],
        "logo": ["logo"],
        "instrument": [instrument.pk],
        "calibration": [certificate.pk],
        "manufacturer": [people.company.pk],
        "model": [approved.machine_model_id],
        "request": [portal.ask(people.manufacturer, {"standard": STANDARD, "model": MARKUP}).pk],
        "objection": [objection.pk],
        "objection's file": [objection.papers.get().pk],
        "filed paper": [papers.file_later(people.technician, approved.pk, uploads, MARKUP)[0].pk],
        "unpublished edition": [edition.pk],
        "worked example": [edition.pk, example.held.key],
        "verification record": [verified.pk],
        "impact run": [run.pk],
        "person": [people.colleague.pk],
        "failed job": [failed.pk],
        "other station": [people.outsider.station_id],
    }
