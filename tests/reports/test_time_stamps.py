"""Time-stamps, against authorities of our own on loopback."""

import asyncio
import base64
import datetime as dt
import json
from io import BytesIO
from pathlib import Path

import pytest
from asn1crypto import tsp
from cryptography.x509.oid import ExtendedKeyUsageOID
from django.test import Client
from django.utils import timezone
from pypdf import PdfWriter

from reports import documents, issuing, keys, verification
from reports.dossier import signatures
from reports.models import Document
from reports.stamps import authority, calls, client
from reports.stamps.models import StampAuthority
from stations.errors import Forbidden
from stations.models import AuditEntry, Job
from tests.reports.authorities import DAY, as_asn1, serving
from tests.reports.support import issued, signature_report, small_record, upload
from tests.support.inspections import acceptances, approved, submitted
from tests.support.people import api, pages

# isort: split
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.ades.report import AdESPassed
from pyhanko.sign.validation import DocumentSecurityStore, ades, policy_decl, validate_pdf_signature
from pyhanko_certvalidator.context import CertValidationPolicySpec
from pyhanko_certvalidator.ltv import ades_past, poe, types
from pyhanko_certvalidator.policy_decl import REQUIRE_REVINFO, CertRevTrustPolicy
from pyhanko_certvalidator.registry import SimpleTrustManager

pytestmark = pytest.mark.any_database
ROUTE, PAGE = "/api/v1/time-stamp-authority/", "/admin/reports/time-stamps/"


@pytest.fixture
def ours(settings, tmp_path):
    settings.KEYS_DIR = tmp_path / "keys"
    with serving() as authorities:
        yield authorities


@pytest.fixture
def blank_pages(monkeypatch):
    """For tests that do not read the report."""
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(content := BytesIO())
    monkeypatch.setattr(documents, "_rendered", lambda *_: content.getvalue())


def use(people, ours, locally=True):
    authority.save(people.operator, f"{ours.address}/stamp", fetches_locally=locally)


def validates(pdf, ours, days_on):
    """By ETSI's procedure, offline and with revocation data required, for one who trusts the root and the stamper."""
    moment = ours.now + days_on * DAY

    class Later(dt.datetime):
        now = classmethod(lambda _class, tz=None: moment)

    def trusting(name):
        roots = SimpleTrustManager.build([as_asn1(ours.certificates[name])])
        return CertValidationPolicySpec(roots, CertRevTrustPolicy(REQUIRE_REVINFO))

    offline = policy_decl.RevocationInfoGatheringSpec(policy_decl.RevinfoOnlineFetchingRule.LOCAL_ONLY)
    spec = policy_decl.SignatureValidationSpec(trusting("root"), offline, trusting("stamper"))
    signature = PdfFileReader(BytesIO(pdf)).embedded_signatures[0]
    asked, timing = len(ours.asked), types.ValidationTimingInfo(moment, moment, False)
    with pytest.MonkeyPatch.context() as patch:
        # Otherwise pyHanko takes whatever it sees today as proved to have existed today.
        for module in (poe, ades_past, types, ades):
            patch.setattr(module, "datetime", Later)
        found = asyncio.run(ades.ades_lta_validation(signature, policy_decl.PdfSignatureValidationSpec(spec), timing))
    assert len(ours.asked) == asked
    return found.ades_subindic == AdESPassed.OK


def with_validation_data(pdf, source):
    store, output = DocumentSecurityStore.read_dss(PdfFileReader(BytesIO(source))), BytesIO(pdf)
    data = store.as_validation_context({"trust_roots": []})
    DocumentSecurityStore.add_dss(output, None, certs=list(store.load_certs()), validation_context=data)
    return output.getvalue()


def validates_today(pdf, ours):
    reader, trust = PdfFileReader(BytesIO(pdf)), {"trust_roots": [as_asn1(ours.certificates["root"])]}
    context = DocumentSecurityStore.read_dss(reader).as_validation_context({**trust, "revocation_mode": "require"})
    return validate_pdf_signature(reader.embedded_signatures[0], context).bottom_line


def status(user):
    return api(user).get("/api/v1/status/").json()


# pyHanko's past validation cannot use a list that an intermediate issued, so the next test takes that case.
@pytest.mark.parametrize(("by", "has_ocsp"), [("root", False), ("issuer", True)])
def test_a_stamped_signature_validates_offline_after_its_certificate_expires(people, ours, by, has_ocsp, tmp_path):
    keys.upload(people.admin, ours.station_file(by, has_ocsp), "")
    inspection = approved(people, small_record())
    use(people, ours)
    plain, stamped = issued(inspection), issued(inspection, language="en")

    assert validates(stamped, ours, days_on=800) and not validates(plain, ours, days_on=800)
    # With all the validation data but no stamps, it holds only until the certificate expires.
    unstamped = with_validation_data(plain, stamped)
    assert validates_today(unstamped, ours) and not validates(unstamped, ours, days_on=800)
    assert "/crl/issuer" not in ours.asked
    assert not Document.objects.get(language="en").lacks_validation_data
    read = signatures.read_pdf(stamped)
    assert read.is_intact and read.is_covered
    assert "Signature is Valid" in signature_report(stamped, tmp_path)
    token = inspection.reports.get().token
    assert Client().post(f"/api/v1/verify/{token}/", {"file": upload(stamped)}).json()["identical"]


def test_a_chain_without_its_root_carries_all_that_validates_it_at_the_time_of_its_stamp(people, ours, blank_pages):
    keys.upload(people.admin, ours.station_file(), "")
    use(people, ours)
    assert validates_today(issued(approved(people, small_record())), ours)
    assert not Document.objects.filter(lacks_validation_data=True).exists()


def test_a_self_issued_signature_is_stamped_with_nothing_appended(people, ours, blank_pages, tmp_path):
    assert status(people.admin)["time_stamps"] is None
    use(people, ours)
    ours.renew_stamper()
    inspection = approved(people, small_record())
    pdf, report = issued(inspection), inspection.reports.get()

    found = signature_report(pdf, tmp_path)
    assert "Total document signed" in found and "Signature is Valid" in found and "#2" not in found
    reader = PdfFileReader(BytesIO(pdf))
    assert reader.embedded_signatures[0].signer_info["unsigned_attrs"][0]["type"].native == "signature_time_stamp_token"
    assert as_asn1(ours.certificates["stamper"]).dump() in [
        one.get_object().data for one in reader.root["/DSS"]["/Certs"]
    ]
    assert "Time-stamped at" in pages(people.manufacturer).get(f"/reports/{report.pk}/").text
    listed = api(people.admin).get(f"/api/v1/reports/{report.pk}/").json()["documents"]
    assert all(one["stamped_at"] and not one["lacks_validation_data"] for one in listed)
    assert not list(verification.findings())
    Document.objects.update(stamped_at=timezone.now() - DAY)
    assert "time-stamp" in next(verification.findings())


@pytest.mark.parametrize("trouble", ["local", "forged", "slow"])
def test_revocation_data_that_cannot_be_had_is_left_out_and_told(people, ours, blank_pages, monkeypatch, trouble):
    keys.upload(people.admin, ours.station_file(), "")
    use(people, ours, locally=trouble != "local")
    if trouble == "forged":
        ours.instead["/crl/issuer"] = lambda handler, body: handler.answer(ours.crl(body, "root"))
    elif trouble == "slow":
        monkeypatch.setattr(calls, "ANSWER_WITHIN_S", 1.5)
        ours.instead["/crl/issuer"] = lambda *_: ours.ended.wait()
    report = approved(people, small_record()).reports.get()

    assert all(one.stamped_at and one.lacks_validation_data for one in report.documents.all())
    assert ours.asked.count("/crl/issuer") == {"local": 0, "forged": 2, "slow": 1}[trouble]
    assert (set(ours.asked) == {"/stamp"}) == (trouble == "local")
    assert "revocation data could not be fetched" in status(people.admin)["warnings"][-1]
    assert "could not be embedded" in pages(people.supervisor).get(f"/reports/{report.pk}/").text


def test_a_revoked_certificate_signs_nothing(people, ours, blank_pages):
    keys.upload(people.admin, ours.station_file(), "")
    use(people, ours)
    ours.revoked = {"station"}
    assert "Self-issued" in signatures.read_pdf(issued(approved(people, small_record()))).signer.subject
    assert "has revoked the certificate" in pages(people.admin).get("/").text
    ours.revoked = {"stamper"}
    assert {one.stamp_fault for one in approved(people, small_record()).reports.get().documents.all()} == {
        "certificate"
    }


def test_an_authority_that_is_down_delays_a_report_but_no_worker_and_is_shown(people, ours, blank_pages, monkeypatch):
    def work_at(seconds):
        """As the sweep and a worker would."""
        monkeypatch.setattr(timezone, "now", lambda: start + dt.timedelta(seconds=seconds))
        waiting = Job.objects.filter(task="render_document", state="queued", due_at__lte=timezone.now())
        for job in list(waiting):
            documents.render_document(job.pk)

    def approve():
        inspection = submitted(people, small_record())
        issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
        return inspection.reports.get()

    use(people, ours)
    ours.instead["/stamp"] = lambda handler, _body: handler.answer(b"", 503)
    report, start = approve(), timezone.now()
    ours.asked.clear()
    work_at(10)
    assert ours.asked.count("/stamp") == 1, "the second document is put off without a call"
    assert api(people.admin).get(f"/api/v1/reports/{report.pk}/report.pdf").status_code == 202
    assert "up to two minutes" in pages(people.admin).get(f"/reports/{report.pk}/report.pdf").text
    work_at(30)
    work_at(50)
    assert not report.documents.exclude(digest="").exists()
    work_at(60)
    assert [(bool(one.digest), one.stamp_fault) for one in report.documents.all()] == [(True, "refused")] * 2
    assert AuditEntry.objects.filter(action="document stored").last().data["stamp_fault"] == "refused"
    assert "Signed without a time-stamp" in pages(people.supervisor).get(f"/reports/{report.pk}/").text
    page, found = pages(people.admin).get("/admin/status/").text, status(people.admin)
    assert "refused the request" in page and report.number in page and "refused the request" in found["warnings"][-1]
    assert (found["time_stamps"]["unstamped_count"], found["failed_count"]) == (2, 0)
    assert report.number not in pages(people.outsider).get("/admin/status/").text
    assert not list(verification.findings())

    second = approve()
    work_at(70)
    ours.instead.clear()
    work_at(90)
    assert all(one.stamped_at for one in second.documents.all())
    assert not status(people.admin)["time_stamps"]["fault"]


def test_an_authority_is_tried_when_it_is_saved_and_refused_with_the_cause(people, ours, monkeypatch):
    def altered(body, name, value):
        request = tsp.TimeStampReq.load(body)
        request[name] = value
        return ours.stamp(request.dump(force=True))

    def drip(handler, _body):
        handler.answer(b"", **{"Content-Length": 10_000})
        while not ours.ended.wait(0.05):
            handler.wfile.write(b"0")

    def refusal(address=f"{ours.address}/stamp"):
        response = operator.put(ROUTE, {"address": address})
        assert response.status_code == 400
        return response.json()["problems"][0]["message"]

    operator, other = api(people.operator), {"hash_algorithm": {"algorithm": "sha256"}, "hashed_message": bytes(32)}
    for cause, answer in (
        ("not a valid time-stamp", lambda _body: b"<html>Welcome</html>"),
        ("not a valid time-stamp", lambda body: ours.stamp(body) + bytes(client.MOST_ANSWER_BYTES)),
        ("not a valid time-stamp", lambda body: ours.stamp(body)[:-8] + bytes(8)),
        ("not a valid time-stamp", lambda body: altered(body, "nonce", 1)),
        ("not a valid time-stamp", lambda body: altered(body, "message_imprint", other)),
        ("refused the request", lambda _body: bytes.fromhex("30053003020102")),
        ("clocks", lambda body: ours.stamp(body, fixed_dt=ours.now - DAY / 24)),
    ):
        ours.instead["/stamp"] = lambda handler, body, answer=answer: handler.answer(answer(body))
        assert cause in refusal()
    ours.instead["/stamp"] = lambda handler, _body: handler.answer(b"", 307, Location=f"{ours.address}/elsewhere")
    assert "not followed" in refusal() and "/elsewhere" not in ours.asked
    ours.instead["/stamp"] = lambda *_: None
    assert "could not be reached" in refusal()
    ours.instead.clear()
    ours.renew_stamper(ExtendedKeyUsageOID.CODE_SIGNING)
    assert "not for time-stamps" in refusal()
    for address in (ours.address.replace("//", "//me:secret@"), f"{ours.address}/?key=1", "ftp://127.0.0.1/", "stamp"):
        assert "Give an address like" in refusal(address)
    monkeypatch.setattr(calls, "ANSWER_WITHIN_S", 0.3)
    ours.instead["/stamp"] = drip
    assert "in time" in refusal()
    assert not StampAuthority.objects.exists()


def test_the_password_is_the_operators_to_set_and_nobodys_to_read(
    people, ours, settings, caplog, django_capture_on_commit_callbacks
):
    secret, operator = "口令-s3cret", pages(people.operator)
    ours.credentials = "Basic " + base64.b64encode(f"station:{secret}".encode()).decode()
    given = {"address": f"{ours.address}/stamp", "username": "station"}
    with pytest.raises(Forbidden):
        authority.save(people.admin, **given, password=secret)
    assert not ours.asked
    assert "did not accept" in operator.post(PAGE, {**given, "password": "wrong"}).text
    with django_capture_on_commit_callbacks(execute=True):
        assert operator.post(PAGE, {**given, "password": secret}).status_code == 302
        assert operator.post(PAGE, given).status_code == 302, "the stored password stays"
    assert "did not accept" in operator.post(PAGE, {**given, "address": f"{ours.address}/stamp/"}).text

    shown = [operator.get(page).text for page in (PAGE, "/admin/reports/", "/admin/status/", "/admin/audit/")]
    shown += [api(people.operator).get(ROUTE).text, caplog.text, str(list(StampAuthority.objects.values()))]
    assert "Time-stamp authority changed" in shown[3] and "s3cret" not in json.dumps(shown)
    with django_capture_on_commit_callbacks(execute=True):
        operator.post(f"{PAGE}remove/")
    assert api(people.operator).get(ROUTE).json()["address"] == ""
    assert not list(Path(settings.KEYS_DIR).glob("time-stamps/*"))
