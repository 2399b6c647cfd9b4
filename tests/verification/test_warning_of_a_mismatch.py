from django.urls import reverse

from reports import reminders
from standards.engine.pack.rewriting import Set
from standards.verification import own_examples
from standards.verification.models import ExampleRun, StationExample
from stations.models import AuditEntry, Job
from stations.operation import jobs
from tests.support.inspections import record_of, submitted
from tests.support.people import pages
from tests.verification.support import DEEPER, MEDIAN, add_depths, builtin, ours, publish

WARNING = "do not come out as expected"


def is_warned(user, page="/"):
    return WARNING in pages(user).get(page).text


def round_of_the_clock():
    reminders.remind_admins.run()
    jobs.run_waiting()


def as_if_upgraded():
    ExampleRun.objects.update(release="0.9.0+00000000")


def test_publishing_a_changed_limit_warns_nobody(people):
    edition = ours(people, DEEPER)
    page = pages(people.supervisor).get(reverse("edition-publish", args=[edition.pk])).text
    assert "Not checked against the paper copy: 26 of 26." in page and "You may still publish" not in page
    publish(people, edition)
    said = AuditEntry.objects.get(action="edition published").data["verification"]
    assert (said["agreeing"], said["open"], said["unchecked"]) == (3, 0, 26)
    assert not is_warned(people.admin) and not people.admin.notices.exists()


def test_a_mismatch_is_seen_beforehand_and_warns_until_a_supervisor_accepts_it(people):
    edition = ours(people, MEDIAN)
    assert "You may still publish" in pages(people.supervisor).get(reverse("edition-publish", args=[edition.pk])).text
    assert not is_warned(people.admin)
    publish(people, edition)
    assert AuditEntry.objects.get(action="edition published").data["verification"]["open"] == 1
    assert list(AuditEntry.objects.get(action="edition examples differ").data["faults"]) == ["tilth-type"]
    readers = (people.supervisor, people.admin, people.technician, people.manufacturer, people.outsider)
    assert list(map(is_warned, readers)) == [True, True, False, False, False]
    signing = reverse("inspection-result", args=[submitted(people, record_of(kind="factory")).pk])
    assert is_warned(people.supervisor, signing)

    page = reverse("edition-example", args=[edition.pk, "tilth-type"])
    assert "Your role does not allow this." in pages(people.admin).post(page, {"reason": "无妨"}).text
    assert pages(people.supervisor).post(page, {"reason": "正式文本改用中位数"}).status_code == 302
    as_if_upgraded()
    round_of_the_clock()
    assert not is_warned(people.admin) and not is_warned(people.supervisor, signing)


def test_an_accepted_difference_warns_again_when_it_comes_out_otherwise(people):
    first = publish(people, ours(people, MEDIAN))
    own_examples.accept(people.supervisor, first.pk, "tilth-type", "改用中位数")
    publish(people, ours(people, DEEPER, based_on=first))
    assert not is_warned(people.admin)
    publish(people, ours(people, Set(MEDIAN.path, "max(depth.cm)"), based_on=first))
    assert is_warned(people.admin)


def test_examples_run_once_after_an_upgrade_and_one_that_cannot_be_read_warns(people):
    round_of_the_clock()
    assert not Job.objects.exists()
    add_depths(people.technician, builtin(people))
    as_if_upgraded()
    StationExample.objects.update(text='{"label": "from another release"}')
    for _twice in range(2):
        round_of_the_clock()
    assert Job.objects.filter(task="run_examples", state="done").count() == 1
    assert ExampleRun.objects.get(occasion="release").open_count == 1
    assert [WARNING in notice.text for notice in people.supervisor.notices.all()] == [True]
    assert is_warned(people.admin)
    assert "Cannot be read" in pages(people.admin).get(people.admin.notices.get().path).text
