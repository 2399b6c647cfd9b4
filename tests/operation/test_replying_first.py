"""What a save's reply, and the job behind it, do not wait for."""

import json
import subprocess
import sys

import psycopg
import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.test import RequestFactory

from stations.models import ApiToken, Job
from stations.operation import jobs
from tests.support import clients
from tests.support import inspections as make
from tests.support.processes import ROOT, Installation


@pytest.mark.django_db(transaction=True)
def test_the_job_of_a_save_is_stored_with_it_and_sent_after_the_reply(people, monkeypatch):
    inspection, sent = make.draft(people), []
    monkeypatch.setattr(jobs, "_send", lambda name, pk: sent.append(pk))
    request = RequestFactory().post(
        f"/api/v1/inspections/{inspection.pk}/readings/",
        {"writes": clients.depth_writes(range(2), inspection.revision)},
        "application/json",
        headers={"Authorization": f"Token {ApiToken.issue(people.technician, 'test')[1]}"},
    )
    reply = WSGIHandler()(request.environ, lambda status, headers: None)
    assert json.loads(b"".join(reply))["revision"] == inspection.revision + 1
    job = Job.objects.get(state="queued")
    assert sent == []
    reply.close()
    assert sent == [job.pk]

    outside_a_request = jobs.enqueue("other", people.station.pk)
    assert sent == [job.pk, outside_a_request.pk]


@pytest.mark.system
def test_a_server_on_sqlite_loads_nothing_that_it_may_never_use(tmp_path):
    script = "import sys, config.wsgi; print(*sys.modules); import django.contrib.postgres.fields"
    environment = Installation(tmp_path).environment
    done = subprocess.run([sys.executable, "-c", script], env=environment, cwd=ROOT, capture_output=True, check=True)
    loaded = set(done.stdout.decode().split())
    assert "frontend.urls" in loaded
    assert not loaded & {"psycopg", "requests", "redis", "reportlab", "pyhanko", "pypdf", "openpyxl"}


@pytest.mark.postgres
@pytest.mark.system
def test_a_worker_keeps_its_connection_and_replaces_one_that_was_cut(installation):
    if not installation.environment["REDIS_URL"]:
        pytest.skip("needs PostgreSQL and Redis")
    installation.make_people()
    installation.spawn("worker", sys.executable, "-m", "celery", "-A", "config", "worker", "-c", 1, PGAPPNAME="worker")
    installation.serve()

    with psycopg.connect(installation.environment["DATABASE_URL"], autocommit=True) as database:

        def connections_after_a_job():
            clients.when_ready(installation.api("technician"), f"{clients.imported(installation, blank=True)}result/")
            own = "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'worker'"
            return {pid for (pid,) in database.execute(own)}

        kept = connections_after_a_job() & connections_after_a_job() & connections_after_a_job()
        assert len(kept) == 1
        database.execute("SELECT pg_terminate_backend(%s, 60000)", [*kept])
        assert not connections_after_a_job() & kept
        assert database.execute("SELECT max(attempts) FROM stations_job").fetchone() == (1,)
