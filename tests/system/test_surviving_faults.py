"""Real processes are killed and starved. Each test ends with nothing acknowledged lost, and a clean audit."""

import io
import os
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress

import psutil
import psycopg
import pytest
from PIL import Image

from tests.support import clients
from tests.support.clients import Phone, succeeded
from tests.support.processes import Installation
from tests.support.services import wait_for

pytestmark = pytest.mark.system

# A short lease, so that lost jobs are soon swept up; and no half-written bytecode while writes fail.
QUICK = {"TILTH_JOB_LEASE_S": "4", "TILTH_BACKUPS_KEPT": "0", "PYTHONDONTWRITEBYTECODE": "1", "WEB_CONCURRENCY": "1"}
limits_files = pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="needs Linux, to limit a process's files")


@pytest.fixture(scope="module")
def full(tmp_path_factory, own_postgres, own_redis):
    with Installation(tmp_path_factory.mktemp("full"), own_postgres.url, own_redis.url, **QUICK) as made:
        made.make_people()
        made.celery = made.worker()
        made.gunicorn()
        yield made


@pytest.fixture(scope="module")
def embedded(tmp_path_factory, prepared_people):
    with Installation(tmp_path_factory.mktemp("embedded"), **QUICK) as made:
        made.copy_from(prepared_people)
        made.serve()
        yield made


@contextmanager
def phones_at_work(installation, count=2, **options):
    with ExitStack() as working:
        phones = [working.enter_context(Phone(installation, **options)) for _ in range(count)]
        yield phones
        for phone in phones:
            phone.keep_saving()
    for phone in phones:
        assert set(phone.failures) <= {"no answer", 503}
        assert phone.stored() == phone.acknowledged
        result = clients.when_ready(phone.client, f"{phone.address}result/").json()
        assert result["scrutiny"]["correction_count"] == 0, "a write that was sent twice was stored twice"
    assert_sound(installation)


def assert_sound(installation):
    listed = installation.api("supervisor").get("reports/").json()
    serials = sorted(int(report["number"].rpartition("-")[2]) for report in listed["results"])
    assert serials == list(range(1, listed["count"] + 1))
    assert installation.api("admin").get("status/").json()["failed_count"] == 0
    installation.manage("verify_audit")


def wait_for_failure(phones):
    wait_for(lambda: all(phone.failures for phone in phones), "every phone to meet the fault")


@contextmanager
def writes_failing(*processes, beyond_bytes):
    def limit(size):
        for member in (member for process in processes for member in process.family()):
            with suppress(psutil.NoSuchProcess):
                member.rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))

    limit(beyond_bytes)
    try:
        yield
    finally:
        limit(psutil.RLIM_INFINITY)


@pytest.mark.parametrize("size", ["embedded", "full"])
def test_the_server_is_killed_in_mid_sync(size, request):
    installation = request.getfixturevalue(size)
    with phones_at_work(installation, pause_s=0) as phones:
        installation.server.kill()
        wait_for_failure(phones)
        installation.server.start()


def test_a_worker_is_killed_in_mid_render(full):
    address, approval = clients.submitted(full)
    full.celery.kill()
    with phones_at_work(full, 1), psycopg.connect(full.environment["DATABASE_URL"]) as database:
        succeeded(full.api("supervisor").post(f"{address}approve/", json=approval))
        # This lock holds the next worker at the worst moment: the file is written, and its row is not.
        database.execute("SELECT 1 FROM reports_document WHERE digest = '' FOR UPDATE")
        full.celery.start()
        full.celery.wait_until(
            lambda: database.execute(
                "SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))"
            ).fetchone()
        )
        full.celery.kill()
        database.rollback()
        assert full.api("manufacturer").get(f"{address}report.pdf").status_code == 202
        full.celery.start()
        assert clients.report_of(full, address).startswith(b"%PDF")


def test_redis_is_down_at_approval_and_comes_back_empty(full, own_redis):
    address, approval = clients.submitted(full)
    admin = full.api("admin")
    with phones_at_work(full, 1) as [phone]:
        own_redis.crash()
        succeeded(full.api("supervisor").post(f"{address}approve/", json=approval))
        phone.keep_saving()
        assert full.api("manufacturer").get(f"{address}report.pdf").status_code == 202
        assert admin.get("status/").json()["warnings"][0].startswith("Redis does not answer")
        own_redis.start()
        assert clients.report_of(full, address).startswith(b"%PDF")
    assert not phone.failures
    wait_for(lambda: admin.get("status/").json()["queue"]["workers"], "the status to show the worker")


def test_postgresql_is_restarted_under_load(full, own_postgres):
    def approve(address, approval):
        supervisor = full.api("supervisor")
        # 409 is the answer to a repeat whose first answer was lost.
        wait_for(lambda: supervisor.post(f"{address}approve/", json=approval).status_code in (200, 409), "approval")
        # An approval may get through just before the crash.
        return clients.report_of(full, address, through_an_outage=True)

    waiting = [clients.submitted(full) for _ in range(3)]
    with phones_at_work(full) as phones, ThreadPoolExecutor() as supervisors:
        reports = [supervisors.submit(approve, *each) for each in waiting]
        own_postgres.crash()
        wait_for_failure(phones)
        assert full.api().get("/healthz").status_code == 503
        own_postgres.start()
        assert all(report.result().startswith(b"%PDF") for report in reports)


@limits_files
def test_a_report_and_a_photo_cannot_be_written(full):
    address, approval = clients.submitted(full)
    photo, upload_id = io.BytesIO(), str(uuid.uuid4())
    Image.frombytes("RGB", (100, 100), os.urandom(30_000)).save(photo, "PNG")
    with phones_at_work(full, 1) as [phone], psycopg.connect(full.environment["DATABASE_URL"]) as database:
        technician, attachments = full.api("technician"), f"{phone.address}attachments/"
        upload = {"data": {"id": upload_id}, "files": {"file": ("photo.png", photo.getvalue())}}
        with writes_failing(full.server, full.celery, beyond_bytes=10_000):
            assert technician.post(attachments, **upload).status_code == 503
            assert technician.get(attachments).json()["count"] == 0
            succeeded(full.api("supervisor").post(f"{address}approve/", json=approval))
            failure = "SELECT 1 FROM stations_job WHERE error LIKE '%File too large%'"
            wait_for(lambda: database.execute(failure).fetchone(), "the render to fail")
            assert full.api("manufacturer").get(f"{address}report.pdf").status_code == 202
        succeeded(technician.post(attachments, **upload))
        assert technician.get(f"{attachments}{upload_id}/").content == photo.getvalue()
        assert clients.report_of(full, address).rstrip().endswith(b"%%EOF")
    assert not list(full.data.rglob("*.part"))


@limits_files
def test_the_sqlite_file_cannot_be_written(embedded):
    with phones_at_work(embedded) as phones, writes_failing(embedded.server, beyond_bytes=0):
        wait_for_failure(phones)
