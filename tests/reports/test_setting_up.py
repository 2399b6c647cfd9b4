import datetime as dt
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.asymmetric import ed25519, rsa
from django.test import Client
from django.utils import timezone

from reports import keys, letterheads
from reports.models import Letterhead, SigningKey
from stations.errors import Forbidden
from stations.models import AuditEntry
from tests.reports.support import (
    images_on,
    issued,
    page_texts,
    picture,
    signature_report,
    small_record,
    station_certificate,
    upload,
)
from tests.support.inspections import approved
from tests.support.people import api, pages

PAGE, USUAL = "/admin/reports/", {"number_pattern": "NJ{year}-{serial}"}


def test_no_mark_or_number_of_accreditation_is_printed_until_the_station_supplies_it(people):
    plain = issued(approved(people, small_record()))
    assert images_on(plain, 1) == 0 and "资质" not in page_texts(plain)[0] and "涂改" in page_texts(plain)[1]

    pictures = {
        name: upload(picture(colour))
        for name, colour in zip(letterheads.PICTURES, ("red", "blue", "green"), strict=True)
    }
    given = {"accreditation_number": "CMA-0001", "notices": "本站第一条\r\n本站第二条"}
    assert pages(people.admin).post(PAGE, USUAL | given | pictures).status_code == 302
    dressed = issued(approved(people, small_record()))
    cover, notices = page_texts(dressed)[:2]
    assert images_on(dressed, 1) == 3 and "CMA-0001" in cover
    assert "1.检验结果仅对所检样机负责。2.本站第一条3.本站第二条" in notices and "涂改" not in notices
    assert AuditEntry.objects.get(action="letterhead changed").data["changes"]["accreditation_number"][1] == "CMA-0001"


def test_a_picture_stays_until_it_is_removed(people):
    browser, client = pages(people.admin), api(people.admin)
    stored = client.put("/api/v1/report-settings/seal/", {"file": upload(picture(kind="JPEG"))}, format="multipart")
    browser.post(PAGE, USUAL)
    assert (
        client.patch("/api/v1/report-settings/", {"prints_margins": True}).json()["seal"] == stored.json()["seal"] != ""
    )
    assert browser.get(f"{PAGE}seal.png").content.startswith(b"\x89PNG")
    assert pages(people.outsider).get(f"{PAGE}seal.png").status_code == 404
    browser.post(PAGE, USUAL | {"remove_seal": "on"})
    assert browser.get(f"{PAGE}seal.png").status_code == 404


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("number_pattern", "NJ-{serial}", "Use {year} once"),
        ("number_pattern", "{year}{serial}{0.real}", "no other braces"),
        ("public_url", "javascript:alert(1)", "Give an address like"),
        ("public_url", "https://检验站.cn", "Latin letters"),
        ("public_url", "https://example.org/tilth", "no path"),
        ("notices", "第一条 ☑", "U+2611"),
        ("logo", b"<svg/>", "PNG or JPEG"),
        ("seal", picture()[:60], "PNG or JPEG"),
    ],
)
def test_a_bad_setting_is_refused_with_its_cause_and_nothing_is_saved(people, name, value, cause):
    given = upload(value) if isinstance(value, bytes) else value
    page = pages(people.admin).post(PAGE, USUAL | {"accreditation_number": "KEPT-1", name: given})
    assert cause in " ".join(page.context["form"].errors[name]) and "KEPT-1" in page.text
    if isinstance(value, str):
        assert api(people.admin).patch("/api/v1/report-settings/", {name: value}).json()["problems"][0]["place"] == name
    assert not Letterhead.objects.exists()


def test_the_admin_is_warned_while_the_public_address_is_local(people):
    browser, warning = pages(people.admin), "only this computer can open"
    for address, warned in (("", True), ("http://localhost:8000", True), ("https://tilth.example.org", False)):
        letterheads.change(people.admin, {"public_url": address})
        assert [warning in browser.get(page).text for page in (PAGE, "/")] == [warned, warned]


def test_only_an_admin_changes_the_letterhead_or_the_key(people):
    for change in (lambda user: letterheads.change(user, {}), keys.generate, lambda user: keys.upload(user, b"", "")):
        with pytest.raises(Forbidden):
            change(people.supervisor)


def test_replacing_the_key_leaves_old_reports_verifiable(
    people, tmp_path, django_capture_on_commit_callbacks, settings
):
    settings.KEYS_DIR = tmp_path / "keys"
    old, pkcs12 = approved(people, small_record()), station_certificate(key=rsa.generate_private_key(65537, 2048))
    with django_capture_on_commit_callbacks(execute=True):
        pages(people.admin).post(f"{PAGE}key/", {"file": upload(pkcs12), "file_password": "secret"})
    before, after = issued(old), issued(approved(people, small_record()))

    assert "自签发证书" in page_texts(before)[1] and "TestAuthority" in page_texts(after)[1]
    for pdf, signer in ((before, "Self-issued"), (after, "Test Station")):
        found = signature_report(pdf, tmp_path)
        assert "Signature is Valid" in found and signer in found
    assert Client().post(f"/api/v1/verify/{old.reports.get().token}/", {"file": upload(before)}).json()["identical"]
    assert len(list(Path(settings.KEYS_DIR).rglob("*.pem"))) == 1


@pytest.mark.parametrize(
    ("content", "password", "cause"),
    [
        (station_certificate, "wrong", "The password is wrong"),
        (lambda: b"not a certificate", "secret", "not a PKCS#12 file"),
        (lambda: bytes(keys.MAX_PKCS12_BYTES + 1), "secret", "too large"),
        (lambda: station_certificate(days=-1), "secret", "valid only from"),
        (lambda: station_certificate(key=ed25519.Ed25519PrivateKey.generate()), "secret", "must be RSA"),
    ],
)
def test_an_unusable_certificate_is_refused_with_the_cause(people, content, password, cause):
    given = {"file": upload(content()), "password": password}
    response = api(people.admin).post("/api/v1/signing-keys/", given, format="multipart")
    assert response.status_code == 400 and cause in response.json()["problems"][0]["message"]
    assert not SigningKey.objects.exists()


def test_an_expiring_certificate_is_announced_and_then_gives_way_to_a_self_issued_one(people):
    browser, warning = pages(people.admin), "signing certificate's last day"
    keys.upload(people.admin, station_certificate(days=10), "secret")
    assert warning in browser.get(PAGE).text
    SigningKey.objects.update(expires_at=timezone.now() - dt.timedelta(days=1))
    assert keys.in_use(people.station).self_issued and warning in browser.get(PAGE).text
    keys.upload(people.admin, station_certificate(), "secret")
    assert warning not in browser.get(PAGE).text
