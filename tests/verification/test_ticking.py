from django.urls import reverse

from standards import publishing
from standards.engine.pack.rewriting import Set
from standards.verification import parts, ticks
from stations.models import AuditEntry
from tests.support.people import api, pages
from tests.verification.support import DEEPER, MEDIAN, builtin, ours, publish


def tick_all(user, edition):
    return ticks.tick(user, edition.pk, dict.fromkeys(parts.keys_of(edition.pack), ("matches", "")))


def unticked(people, edition):
    return {part for part, one in ticks.standings(people.station.pk, edition).items() if not one.tick}


def test_a_tick_keeps_its_name_and_stays_the_stations_own(people):
    edition, client = builtin(people), pages(people.technician)
    page = reverse("edition-verification", args=[edition.pk])
    sent = {"finding-items.A3": "matches", "finding-plan": "differs", "remark-plan": "纸质文本 Ac 为 1"}
    assert [client.post(page, sent).status_code for _twice in range(2)] == [302, 302]
    people.technician.name = "改名后"
    people.technician.save()
    found = api(people.admin).get(f"/api/v1/editions/{edition.pk}/verification/").json()
    plan = next(part for part in found["parts"] if part["key"] == "plan")
    assert (plan["finding"], plan["tick"]["name"], plan["tick"]["remark"]) == (
        "differs",
        "technician",
        sent["remark-plan"],
    )
    assert AuditEntry.objects.get(action="edition checked").data["ticks"] == {"plan": "differs", "items.A3": "matches"}
    assert "纸质文本 Ac" not in pages(people.outsider).get(page).text
    assert pages(people.manufacturer).get(page).status_code == 403


def test_a_mismatch_needs_a_remark_and_nothing_chosen_is_lost(people):
    edition = builtin(people)
    sent = {"finding-items.A3": "matches", "remark-items.A3": "见第 5 页", "finding-plan": "differs"}
    page = pages(people.technician).post(reverse("edition-verification", args=[edition.pk]), sent).text
    assert "Say what the paper copy has instead." in page and 'value="见第 5 页"' in page
    assert 'name="finding-items.A3" value="matches" checked' in page
    assert "items.A3" in unticked(people, edition)
    unknown = {"ticks": [{"part": "items.Z9", "finding": "matches"}]}
    answer = api(people.admin).post(f"/api/v1/editions/{edition.pk}/verification/ticks/", unknown, format="json")
    assert answer.status_code == 400 and "items.Z9" in answer.text


def test_only_what_changed_must_be_checked_again(people):
    tick_all(people.technician, builtin(people))
    band = Set(("sheets", "blade_hardness", "columns", "body_hrc", "band"), [60, 61])
    assert unticked(people, ours(people, DEEPER)) == {"items.A3"}
    assert unticked(people, ours(people, Set(("number",), "T/DEMO 1"), Set(("spares",), 7))) == {"identity", "plan"}
    for edit, name in ((MEDIAN, "depth_mean_cm"), (band, "body_points_outside")):
        edition = ours(people, edit)
        pack = edition.pack
        resting = {
            k for k, item in pack.items.items() for c in item.criteria if c.value and name in pack.sources[c.value]
        }
        assert resting and unticked(people, edition) == {f"items.{key}" for key in resting}


def test_ticks_outlast_publishing_and_the_discarding_of_the_edition_between(people):
    first = ours(people, DEEPER)
    tick_all(people.technician, first)
    second = ours(people, Set(("spares",), 7), based_on=first)
    made_on = ticks.named(first)
    publishing.discard(people.admin, first.pk)
    second = publish(people, second)
    assert unticked(people, second) == {"plan"}
    assert ticks.standings(people.station.pk, second)["items.A3"].made_on == made_on
    ticks.tick(people.colleague, second.pk, {"items.A3": ("unchecked", "")})
    assert unticked(people, second) == {"plan", "items.A3"}
