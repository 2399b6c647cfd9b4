from io import BytesIO
from unittest import mock

import pytest
import zxingcpp
from django.test import Client
from PIL import Image

from reports import letterheads, public
from tests.reports.support import issued, picture, poppler, signature_report, small_record, upload
from tests.support.inspections import approved, failing_record

IDENTICAL, ALTERED = "byte for byte, the one that was issued", "not one that was issued"


@pytest.fixture
def stranger():
    return Client(enforce_csrf_checks=True, headers={"Accept-Language": "en"})


def test_the_signature_covers_the_whole_file_and_any_change_fails(people, stranger, tmp_path):
    inspection = approved(people, small_record())
    pdf, token = issued(inspection), inspection.reports.get().token
    flipped, appended = bytearray(pdf), pdf + b"\n% one more line\n"
    flipped[len(pdf) // 3] ^= 1

    found = signature_report(pdf, tmp_path)
    assert all(part in found for part in ("Signature is Valid", "Total document signed", "ETSI.CAdES.detached"))
    assert "Self-issued" in found
    assert "Digest Mismatch" in signature_report(flipped, tmp_path)
    assert "Not total document signed" in signature_report(appended, tmp_path)

    for content, same in ((pdf, True), (issued(inspection, "certificate"), True), (flipped, False), (appended, False)):
        page = stranger.post(f"/verify/{token}/", {"file": upload(bytes(content))}).text
        assert (IDENTICAL in page, ALTERED in page) == (same, not same)
        answer = stranger.post(f"/api/v1/verify/{token}/", {"file": upload(bytes(content))}).json()
        assert answer["identical"] is same


def test_the_qr_code_decodes_from_a_150_dpi_page_that_bears_a_seal(people, stranger):
    letterheads.change(people.admin, {"public_url": "https://tilth.example.org/"}, {"seal": picture("black")})
    inspection = approved(people, small_record())
    path = f"/verify/{inspection.reports.get().token}/"
    for kind, language in (("report", "zh-hans"), ("certificate", "zh-hans"), ("certificate", "en")):
        page = poppler("pdftoppm", "-r", 150, "-l", 1, "-gray", "-", pdf=issued(inspection, kind, language))
        codes = zxingcpp.read_barcodes(Image.open(BytesIO(page)))
        assert [code.text for code in codes] == [f"https://tilth.example.org{path}"]
    assert "both are in force" in stranger.get(path).text


def test_the_public_learns_only_the_certificates_facts(people, stranger):
    inspection = approved(people, failing_record(kind="factory") | {"details": {"client": "某委托方", "notes": "内部"}})
    report = inspection.reports.get()
    page, answer = stranger.get(f"/verify/{report.token}/").text, stranger.get(f"/api/v1/verify/{report.token}/")
    assert report.number in page and report.maker in page and "the product fails" in page
    assert (answer.json()["status"], answer.json()["verdict"]) == ("valid", "fail")
    for private in (str(inspection.pk), str(report.pk), "某委托方", "内部", "Safety", "supervisor"):
        assert private not in page and private not in answer.text


def test_a_genuine_file_of_another_report_does_not_match(people, stranger):
    one, other = approved(people, small_record()), approved(people, small_record())
    assert ALTERED in stranger.post(f"/verify/{one.reports.get().token}/", {"file": upload(issued(other))}).text


def test_an_unknown_address_and_a_bad_upload_are_explained(people, stranger):
    address = f"/verify/{approved(people, small_record()).reports.get().token}/"
    unknown = stranger.get(f"/verify/{'0' * 32}/")
    assert unknown.status_code == 404 and "No such report" in unknown.text
    assert "Choose the PDF" in stranger.post(address).text
    with mock.patch.object(public, "MAX_PDF_MB", 1):
        large = stranger.post(address, {"file": upload(bytes(2**20))})
    assert large.status_code == 400 and "at most 1 MB" in large.text


def test_guessing_is_limited_for_each_network_and_minute(db, stranger):
    def guess(address, second=0, prefix=""):
        with mock.patch.object(public, "time", mock.Mock(time=lambda: second)):
            return stranger.get(f"{prefix}/verify/{'0' * 32}/", REMOTE_ADDR=address).status_code

    assert {guess(f"2001:db8::{n + 1:x}") for n in range(public.VISITS_A_MINUTE)} == {404}
    assert (guess("2001:db8::ffff"), guess("2001:db8::1", prefix="/api/v1")) == (429, 429)
    assert (guess("192.0.2.1"), guess("2001:db8::1", second=60)) == (404, 404)
