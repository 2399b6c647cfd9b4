import pytest
from django.utils import timezone

from standards.engine.pack.loading import builtin_sources
from standards.models import Edition
from stations.errors import Conflict
from tests.support import inspections as make
from tests.support.people import pages
from trials.entry import inspections
from trials.judging import results
from trials.signing import workflow

NOTICE = "uses another edition"


def publish(station, old, new):
    source = builtin_sources()["rotary-tiller"].replace(old, new)
    assert source != builtin_sources()["rotary-tiller"]
    fields = {"source": source, "digest": Edition.digest_of(source), "published_at": timezone.now()}
    return Edition.objects.create(station=station, key="rotary-tiller", **fields)


def test_a_new_edition_changes_nothing_until_a_draft_is_moved(people):
    draft, approved = make.draft(people), make.approved(people)
    before = results.fresh(approved)
    edition = publish(people.station, "debris_mg", "dirt_mg")
    client = pages(people.technician)
    assert NOTICE in client.get(f"/inspections/{draft.pk}/").text
    assert NOTICE not in client.get(f"/inspections/{approved.pk}/").text
    assert results.fresh(make.settle(approved)) == before
    assert make.settle(draft).edition != edition
    assert make.draft(people, make.blank_record()).edition == edition


def test_a_moved_draft_is_judged_again(people):
    draft = make.draft(people)
    edition = publish(people.station, "key: rotary-tiller", "key: rotary-tiller  # ours")
    pages(people.technician).post(f"/inspections/{draft.pk}/adopt-edition/")
    assert results.fresh(make.settle(draft))["edition"] == edition.digest


def test_a_move_that_would_lose_a_reading_is_refused(people):
    draft = make.draft(people)
    publish(people.station, "debris_mg", "dirt_mg")
    with pytest.raises(Conflict, match="do not fit"):
        inspections.adopt_current_edition(people.technician, draft.pk)


def test_an_amendment_keeps_the_edition_of_its_report(people):
    amended = workflow.open_amendment(people.supervisor, make.approved(people).pk, "a slip")
    publish(people.station, "key: rotary-tiller", "key: rotary-tiller  # ours")
    with pytest.raises(Conflict, match="keeps the edition"):
        inspections.adopt_current_edition(people.technician, amended.pk)


def test_a_moved_draft_gets_as_many_machines_as_the_new_edition_draws(people):
    draft = make.draft(people)
    publish(people.station, "sample_size: 2", "sample_size: 3")
    moved = make.settle(inspections.adopt_current_edition(people.technician, draft.pk))
    assert (moved.samples.count(), moved.verdict) == (3, "incomplete")
