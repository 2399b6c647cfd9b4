"""Jobs that hang in a real server, and in a real worker."""

import json
import os
import sqlite3
import threading
from contextlib import ExitStack, closing

import psycopg
import pytest
import redis

from stations import watchdog
from stations.operation import attempts
from stations.operation.lanes import Lane
from tests.bounds.mail_server import MailServer
from tests.support.processes import Installation
from tests.support.services import wait_for

PASSWORD = "p#a/s?s@w:o%rd"
needs_pipes = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe to hang on")


class Troubled(Installation):
    def ask(self, statement):
        url = self.environment["DATABASE_URL"] and self.plain_database_url
        with closing(psycopg.connect(url) if url else sqlite3.connect(self.data / "tilth.sqlite3", 60)) as database:
            rows = database.execute(statement).fetchall()
            database.commit()
            return rows

    def order(self, how):
        [[pk]] = self.ask(
            "INSERT INTO stations_job (station_id, task, arguments, state, attempts, progress_pct, error, request_id, "
            f"created_at, due_at) SELECT min(id), 'troubled', '{json.dumps({'how': how})}', 'queued', 0, 0, '', '', "
            "'2020-01-01 00:00:00', '2020-01-01 00:00:00' FROM stations_station RETURNING id"
        )
        return pk

    def outcome(self, which):
        ended = f"SELECT state, attempts FROM stations_job WHERE {which} AND state IN ('done', 'failed')"
        return wait_for(lambda: self.ask(ended), f"the job with {which}", pause_s=0.1)[0]


@needs_pipes
@pytest.mark.system
@pytest.mark.any_database
@pytest.mark.parametrize("size", ["embedded", "full"])
def test_hung_jobs_are_retried_and_shown_while_the_others_go_on(size, request, tmp_path, prepared_people):
    urls = [request.getfixturevalue(name).url for name in ("own_postgres", "own_redis") if size == "full"]
    with ExitStack() as stack:
        mail, made = stack.enter_context(MailServer()), stack.enter_context(Troubled(tmp_path, *urls))
        mail.answers["DATA", "full@tilth.test"] = "552 mailbox full"
        if urls:
            made.make_people()
        else:
            made.copy_from(prepared_people)
        made.plain_database_url = made.environment["DATABASE_URL"]
        made.environment |= {
            "DJANGO_SETTINGS_MODULE": "tests.bounds.troubled.settings",
            "TILTH_JOB_LEASE_S": "4",
            "TILTH_JOB_SILENCE_S": "1",
            "TILTH_BACKUPS_KEPT": "0",
            "TILTH_PUBLIC_URL": made.address,
            "TILTH_EMAIL_URL": f"smtp://station@tilth.test:{PASSWORD}@127.0.0.1:{mail.port}",
        }
        os.mkfifo(made.data / "silent")
        os.mkfifo(made.data / "late")
        if urls:
            redis.Redis.from_url(urls[1]).config_set("requirepass", PASSWORD)
            made.environment["REDIS_URL"] = urls[1].replace("//", f"//:{PASSWORD}@")
            made.environment["DATABASE_URL"] = made.plain_database_url.replace("@", f":{PASSWORD}@")
            worker = made.worker(concurrency=3)
        made.serve()

        # Each of these hangs once. Only in a worker can work be ended that never lets go of the interpreter.
        once = [made.order(how) for how in ["frozen"] * bool(urls) + ["locking", "spinning"]]
        always, long = made.order("always"), made.order("long")
        made.order("mail")
        made.order("round")
        assert [made.outcome(f"id = {pk}") for pk in once] == [("done", 2)] * len(once)
        assert made.outcome(f"id = {long}") == ("done", 1)
        assert made.outcome("task = 'round_of_work'") == ("done", 2)
        assert made.outcome(f"id = {always}") == ("failed", 3)

        made.outcome("error LIKE 'MailRefused%'")
        causes = sorted(job["error"] for job in made.api("admin").get("status/").json()["failed_jobs"])
        assert causes[0].startswith("Hung: no progress for 3 s in ")
        assert causes[1:] == ["MailRefused: full@tilth.test: 552 mailbox full"]
        assert (wait_for(lambda: mail.delivered, "the mail"), set(mail.passwords)) == (["good@tilth.test"], {PASSWORD})

        if urls:
            wait_for(lambda: len(worker.family()) == 1 + 3, "a process in place of each that hung")
            assert PASSWORD not in worker.output
        else:
            (made.data / "late").write_bytes(b"")
            wait_for((made.data / "came back").exists, "the first attempt to come back")
        assert set(made.ask("SELECT address FROM stations_station")) == {("attempt 2",)}
        assert made.server.stop() == 0


def test_silent_work_is_overtaken_before_it_is_given_up(settings):
    settings.JOB_LEASE_S = 0
    lane, goes_on, done = Lane("test"), threading.Event(), []
    lane.submit("silent", lambda: watchdog.Watch(3600, print).run(goes_on.wait))
    wait_for(lambda: lane.submit("next", lambda: done.append("next")) or done, "the next piece of work")
    lane.close()
    goes_on.set()
    assert set(done) == {"next"}


def test_threads_that_cannot_be_ended_stop_only_their_own_kind(monkeypatch):
    monkeypatch.setattr(attempts, "MOST_STUCK", 1)
    lane, stuck, causes, done = Lane("test"), threading.Lock(), [], []
    with stuck:
        lane.submit(1, lambda: attempts.run("stuck", stuck.acquire, 0, causes.append))
        wait_for(lambda: causes, "the work to be given up")
        with pytest.raises(attempts.Hopeless, match="restart the server"):
            attempts.run("stuck", lambda: done.append("stuck"), 60, print)
        attempts.run("another", lambda: done.append("another"), 60, print)
    lane.close()
    assert done == ["another"]
