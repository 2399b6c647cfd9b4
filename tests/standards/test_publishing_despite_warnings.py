"""Whoever uploads, reviews or publishes an edition sees its warnings, and the signer sees one come true."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from reports import issuing
from standards import publishing
from stations.errors import Refused
from stations.models import AuditEntry
from tests.engine.records import ROLLER
from tests.engine.roller import roller_record
from tests.standards.support import published
from tests.support.inspections import acceptances, submitted
from tests.support.people import COMPANY, api, pages

GAPPED = ROLLER.replace('ringed: "环形 | Ringed"', 'ringed: "环形 | Ringed", spiked: "齿形 | <Spiked>"')
SAID = "With Roller surface: &lt;Spiked&gt;, no criterion of A2"


def test_the_pages_show_the_warnings_and_the_audit_trail_keeps_them(people):
    file = SimpleUploadedFile("roller.yaml", GAPPED.encode())
    changes = pages(people.admin).post(reverse("edition-upload"), {"file": file}, follow=True)
    assert SAID in changes.text and "has no errors" not in changes.text
    edition = changes.context["edition"]
    assert SAID in pages(people.supervisor).get(reverse("edition-publish", args=[edition.pk])).text
    publishing.publish(people.supervisor, edition.pk, "本站不检齿形辊")
    [kept] = AuditEntry.objects.get(action="edition published").data["warnings"]
    assert (kept["code"], kept["key"]) == ("gap", "items.A2.criteria") and "齿形" in kept["message"]["zh"]
    assert SAID in pages(people.admin).get(reverse("station-audit")).text
    assert SAID not in pages(people.supervisor).get(reverse("edition-retire", args=[edition.pk])).text


def test_the_api_gives_the_warnings_at_each_step(people):
    uploaded = api(people.admin).post("/api/v1/editions/", {"pack": GAPPED}, format="json").json()
    [warning], route = uploaded["warnings"], f"/api/v1/editions/{uploaded['id']}"
    assert GAPPED.splitlines()[warning["line"] - 1].strip() == "criteria:" and "<Spiked>" in warning["message"]
    supervisor = api(people.supervisor)
    assert supervisor.get(f"{route}/changes/").json()["warnings"] == [warning]
    assert supervisor.post(f"{route}/publish/", {"reason": "理由"}, format="json").json()["warnings"] == [warning]


def test_a_sound_edition_is_published_with_no_word_of_warnings(people):
    edition = published(people)
    assert "warnings" not in AuditEntry.objects.get(action="edition published").data
    assert "may judge wrongly" not in pages(people.admin).get(reverse("edition-changes", args=[edition.pk])).text


def test_an_inspection_that_fell_through_is_approved_only_with_a_reason(people):
    publishing.publish(people.supervisor, publishing.upload(people.admin, GAPPED).pk, "理由")
    record = roller_record() | {"manufacturer": COMPANY}
    record["product"]["surface"] = "spiked"
    inspection = submitted(people, record)
    accepted = acceptances(inspection)
    others = [one for one in accepted if (one["code"], one["subject"]) != ("unjudged", "A2")]
    assert len(others) == len(accepted) - 1
    with pytest.raises(Refused):
        issuing.approve(people.supervisor, inspection.pk, inspection.revision, others)
    assert issuing.approve(people.supervisor, inspection.pk, inspection.revision, accepted).state == "approved"
