import datetime as dt

import pytest
from django.utils import timezone

from stations import notices
from stations.models import Job, Notice, User
from stations.operation import jobs, mail
from tests.bounds.mail_server import MailServer
from tests.support.people import api, pages

pytestmark = pytest.mark.any_database

ADDRESSES = FIRST, SECOND, THIRD = [f"{name}@tilth.test" for name in ("colleague", "supervisor", "technician")]


@pytest.fixture
def server(people, settings):
    with MailServer() as made:
        settings.MAIL_ENABLED, settings.PUBLIC_URL = True, "https://tilth.test"
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", made.port
        for address in ADDRESSES:
            User.objects.filter(username=address.partition("@")[0]).update(email=address)
        notices.notify(User.objects.filter(email__in=ADDRESSES), "Backup", "/")
        yield made


def status(people):
    return api(people.admin).get("/api/v1/status/").json()


def run_twice():
    jobs.run_waiting()
    jobs.run_waiting()


@pytest.mark.parametrize("step", ["RCPT", "DATA"])
@pytest.mark.parametrize("as_release_1", [False, True])
def test_a_refused_address_is_named_and_not_tried_again_and_the_others_get_one_copy(people, server, step, as_release_1):
    if as_release_1:
        Job.objects.exclude(pk=Job.objects.first().pk).delete()
        everyone = {"notices": list(Notice.objects.values_list("pk", flat=True))}
        Job.objects.update(task="stations.notices.mail_notices", arguments=everyone)
    server.answers[step, SECOND] = "552 mailbox full"
    run_twice()
    assert (sorted(server.delivered), sorted(server.asked)) == ([FIRST, THIRD], ADDRESSES)
    assert [job["error"] for job in status(people)["failed_jobs"]] == [f"MailRefused: {SECOND}: 552 mailbox full"]
    server.answers.clear()
    api(people.admin).post("/api/v1/status/jobs/retry/")
    run_twice()
    assert sorted(server.delivered) == ADDRESSES


def test_a_delayed_mail_is_shown_and_tried_for_a_day(people, server):
    server.answers["RCPT", FIRST] = "451 try later"
    jobs.run_waiting()
    job = Job.objects.get(state="queued")
    Job.objects.update(created_at=timezone.now() - dt.timedelta(hours=1))
    assert [one["error"] for one in status(people)["delayed_jobs"]] == [f"MailDelayed: {FIRST}: 451 try later"]
    page = pages(people.admin).get("/admin/status/").text
    assert f"{FIRST}: 451 try later" in page and "Some mail could not be sent yet" in page
    assert "more than five minutes" not in page
    waited = dt.timedelta()
    while job.state == "queued":
        waited += job.due_at - timezone.now()
        jobs.run_waiting()
        job.refresh_from_db()
    assert dt.timedelta(hours=23) < waited < dt.timedelta(hours=25)
    assert (job.state, job.attempts, sorted(server.delivered)) == ("failed", len(mail.PAUSES_S) + 1, [SECOND, THIRD])


def test_a_pause_is_cut_short_by_an_admin_but_not_by_a_repeated_message(people, server):
    server.answers["DATA", FIRST] = "452 no room"
    run_twice()
    server.answers.clear()
    job = Job.objects.get(state="queued")
    notices.mail_notices(job.pk)
    assert FIRST not in server.delivered
    assert pages(people.admin).post(f"/admin/status/jobs/{job.pk}/retry/").status_code == 302
    notices.mail_notices(job.pk)
    assert sorted(server.delivered) == ADDRESSES


def test_a_server_that_never_answers_only_delays_the_mail(people, server, settings):
    server.is_mute, settings.EMAIL_TIMEOUT = True, 0.05
    jobs.run_waiting()
    assert ["timed out" in job["error"] for job in status(people)["delayed_jobs"]] == [True] * 3
    server.is_mute, settings.EMAIL_TIMEOUT = False, 30
    run_twice()
    assert sorted(server.delivered) == ADDRESSES


def test_a_mail_that_may_have_arrived_is_not_sent_again(people, server):
    server.answers = {("DATA", FIRST): "", ("QUIT", SECOND): "", ("QUIT", THIRD): "421 " + "x" * 9000}
    run_twice()
    assert sorted(server.delivered) == ADDRESSES
    [failed] = status(people)["failed_jobs"]
    assert FIRST in failed["error"] and "may have arrived" in failed["error"]


def test_a_refused_password_is_not_tried_again_or_shown(people, server, settings):
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "station", "密码#1"
    server.answers["AUTH", ""] = "535 wrong password"
    run_twice()
    assert server.passwords == ["密码#1"] * 3
    assert {job["error"].partition("test: ")[2] for job in status(people)["failed_jobs"]} == {"535 wrong password"}


@pytest.mark.parametrize(
    ("state", "attempts", "ahead_s", "is_sent"),
    [
        ("queued", 0, 3600, True),
        ("running", 1, 3600, True),
        ("queued", 9, 10**9, True),
        ("queued", 9, max(mail.PAUSES_S), False),
    ],
)
def test_mail_left_by_a_clock_that_was_ahead_does_not_wait_for_that_day(
    server, monkeypatch, state, attempts, ahead_s, is_sent
):
    monkeypatch.setattr(jobs, "_send", lambda name, pk: jobs.current_app.tasks[name](pk) or True)
    Job.objects.update(state=state, attempts=attempts, due_at=timezone.now() + dt.timedelta(seconds=ahead_s))
    jobs.sweep()
    assert sorted(server.delivered) == ADDRESSES * is_sent
