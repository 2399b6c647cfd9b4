"""A key that cannot sign is refused; one that release 1 took is given up."""

import shutil
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from cryptography.hazmat.primitives.asymmetric import ec

from reports import credentials, keys, signing
from reports.models import KeyFault, SigningKey
from stations.models import Job
from stations.operation import jobs
from tests.reports.support import issued, small_record, station_certificate, upload
from tests.support.inspections import approved
from tests.support.people import api, pages

pytestmark = pytest.mark.any_database


@cache
def pss_file():
    """By OpenSSL's own program, since `cryptography` reads such a file but will not write one."""
    if not shutil.which("openssl"):
        pytest.skip("needs openssl")
    request = ["openssl", "req", "-x509", "-newkey", "rsa-pss", "-nodes", "-subj", "/CN=Synthetic", "-keyout", "-"]
    pair = subprocess.run(request, capture_output=True, check=True).stdout
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "pair.pem").write_bytes(pair)
        export = ["openssl", "pkcs12", "-export", "-in", path, "-passout", "pass:"]
        return subprocess.run(export, capture_output=True, check=True).stdout


def as_in_release_1(people, credential):
    key = keys._install(people.station, people.admin, credential)
    SigningKey.objects.filter(pk=key.pk).update(is_tried=False)


def test_a_pss_key_is_refused_with_its_cause_and_the_old_key_stays(people):
    old = keys.generate(people.admin)
    response = api(people.admin).post("/api/v1/signing-keys/", {"file": upload(pss_file())}, format="multipart")
    assert response.status_code == 400 and "RSA-PSS" in response.json()["problems"][0]["message"]
    assert keys.in_use(people.station) == old


@pytest.mark.parametrize("curve", credentials.CURVES)
def test_a_trial_signature_is_also_verified(curve):
    good = credentials.from_pkcs12(station_certificate(key=ec.generate_private_key(curve())), "secret")
    mismatched = credentials.Credential(ec.generate_private_key(curve()), good.certificates)
    assert [signing.trial_fault(one.pem) for one in (good, mismatched)] == [None, KeyFault.TRIAL]


@pytest.mark.parametrize("first", ["download", "admin"])
def test_a_station_with_such_a_key_is_told_and_its_failed_reports_are_made(people, monkeypatch, first):
    as_in_release_1(people, credentials.from_pkcs12(pss_file(), ""))
    with monkeypatch.context() as release_1:
        release_1.setattr(keys, "in_use", lambda station: keys.current(station.pk))
        inspection = approved(people, small_record())
        Job.objects.filter(state="queued").update(attempts=jobs.MAX_ATTEMPTS - 1)
        jobs.run_waiting()
    assert Job.objects.filter(state="failed").count() == 2

    if first == "download":
        assert api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/report.pdf").status_code == 202
    assert "RSA-PSS" in pages(people.admin).get("/").text
    assert not Job.objects.filter(state="failed").exists() and issued(inspection).startswith(b"%PDF")
    keys.upload(people.admin, station_certificate(), "secret")
    assert "cannot sign" not in pages(people.admin).get("/").text


def test_a_good_key_of_release_1_stays(people):
    as_in_release_1(people, credentials.from_pkcs12(station_certificate(), "secret"))
    assert "cannot sign" not in pages(people.admin).get("/").text
    assert keys.in_use(people.station).subject == "Test Station"
