"""An upgrade corrects a built-in pack. The corrections here are invented."""

import pytest
from django.urls import reverse

from standards import editions, publishing
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.engine.pack.rewriting import Insert, Set, rewrite
from standards.models import Edition
from standards.upgrades import deciding
from standards.upgrades.finding import upgrade_of
from standards.upgrades.telling import tell_stations
from stations.errors import BadInput, Conflict
from stations.models import AuditEntry, Notice
from tests.releases import stored
from tests.restores.support import lost_in_a_restore
from tests.standards.support import CHOPPER
from tests.support.people import COMPANY, api, pages
from trials.entry import inspections

TODAY = builtin_sources()[CHOPPER]
# It stands in for the built-in pack, since a whole one takes long to load.
SMALL = """\
format: tilth-pack/1
key: straw-chopper
title: 虚构标准 | Invented standard
machine: 秸秆粉碎还田机 | Straw chopper
plan: {clause: "6", sample_size: 1, classes: {A: {aql: 6.5, ac: 0, re: 1}}}
product:
  model: {label: "型号 | Model", type: text}
measures:
  chop_pct: {label: "合格率 | Share chopped", unit: "%"}
  unevenness_pct: {label: "不均匀度 | Unevenness", unit: "%"}
items:
  A2:
    {label: 粉碎, grade: A, clause: "4", factory: true, instruction: 称量, criteria: [{value: chop_pct, min: 90}]}
  A3:
    {label: 抛撒, grade: A, clause: "4", instruction: 称量, criteria: [{value: unevenness_pct, max: 25}]}
"""
CHOP, SPREAD = ("items", "A2", "criteria", 0, "min"), ("items", "A3", "criteria", 0, "max")
CONFLICT = "items.A2.criteria.chop_pct.min"
LINE = "The built-in edition has changed since this one was made from it."


@pytest.fixture
def release(db):
    """Start a release of Tilth whose built-in pack is this text with these edits."""

    def install(text):
        builtin_sources()[CHOPPER] = text
        editions._builtin_digests.cache_clear()
        builtin_pack.cache_clear()

    def start(*edits, text=SMALL):
        install(rewrite(text, edits))
        current = editions.load_builtin()[CHOPPER]
        tell_stations()
        return current

    start()
    yield start
    install(TODAY)


def own(people, *edits, text=SMALL, **options):
    edition = publishing.upload(people.admin, rewrite(text, edits), **options)
    return publishing.publish(people.supervisor, edition.pk, "按正式文本")


def told():
    found = Notice.objects.filter(path__endswith="/upgrade/")
    return sorted(found.values_list("user__username", flat=True))


def times_told():
    return told().count("admin")


def limits(edition):
    return edition.pack.items["A2"].criteria[0].min, edition.pack.items["A3"].criteria[0].max


def standard_page(user):
    return pages(user).get(reverse("standard", args=[CHOPPER])).text


def test_a_station_is_told_once_carries_over_and_publishes(people, release):
    ours = own(people, Set(CHOP, 85), text=SMALL + "# 本站的注释\n")
    corrected = release(Set(SPREAD, 28))
    tell_stations()
    assert told() == ["admin", "operator", "second_supervisor", "supervisor"]
    notice = people.admin.notices.first()
    assert "秸秆粉碎还田机" in notice.texts["zh-hans"]
    assert "Straw chopper" in notice.texts["en"]
    assert LINE in standard_page(people.technician)
    assert LINE not in standard_page(people.manufacturer)

    admin = pages(people.admin)
    page = admin.get(notice.path).text
    assert all(words in page for words in ("≤ 28", "≥ 85", "is assumed:", "changed different things"))
    for _click in range(2):
        answer = admin.post(reverse("edition-carry-over", args=[ours.pk]), {"builtin": corrected.digest})
    made = Edition.objects.get(station=people.station, published_at=None)
    assert answer.url == reverse("edition-changes", args=[made.pk])
    assert (limits(made), made.based_on, made.source[-8:]) == (("85", "28"), corrected, "# 本站的注释\n")
    entry = AuditEntry.objects.get(action="edition carried over")
    assert [entry.data[key] for key in ("edition", "source", "builtin")] == [made.digest, ours.digest, corrected.digest]
    assert "waits to be published" in standard_page(people.admin)

    publishing.publish(people.supervisor, made.pk, "合并")
    tell_stations()
    assert (times_told(), upgrade_of(made)) == (1, None)


def test_the_line_returns_if_the_result_is_discarded(people, release):
    ours = own(people, Set(CHOP, 85))
    release(Set(SPREAD, 28))
    publishing.discard(people.admin, deciding.carry_over(people.admin, ours.pk, {}).pk)
    assert LINE in standard_page(people.admin)


def test_only_a_station_that_has_used_the_built_in_edition_hears_that_it_changed(people, release):
    record = {"format": "tilth-record/1", "standard": CHOPPER, "kind": "type", "manufacturer": COMPANY}
    inspections.create(people.technician, record | {"product": {"model": "1JH-200"}, "samples": [{"serial": "1"}]})
    release(Set(SPREAD, 28))
    tell_stations()
    assert (times_told(), "outsider" in told()) == (1, False)
    page = pages(people.supervisor).get(people.supervisor.notices.first().path).text
    assert ("≤ 28" in page, "Carry over" in page) == (True, False)
    release(Set(SPREAD, 28), text=SMALL + "# a comment\n")
    assert times_told() == 1
    release()
    assert times_told() == 2
    assert "put back to an older release" in pages(people.admin).get(people.admin.notices.first().path).text


@pytest.mark.parametrize("case", ["comments", "already has it", "shares only the key"])
def test_nothing_is_raised_without_cause(people, release, case):
    if case == "shares only the key":
        own(people, Set(("key",), CHOPPER), text=builtin_sources()["paddy-harrow"])
    else:
        own(people, Set(CHOP, 85), Set(SPREAD, 28))
    release(*([] if case == "comments" else [Set(SPREAD, 28)]), text="# corrected\n" + SMALL)
    assert (told(), LINE in standard_page(people.admin)) == ([], False)


def test_a_later_edition_is_not_taken_for_the_base_however_alike(people, release):
    alike = [Set(("number",), "GB/T 0"), Set(("title",), "正式文本"), Set(("items", "A3", "clause"), "5")]
    ours = own(people, *alike, Set(CHOP, 85))
    release(*alike, Set(SPREAD, 28))
    assert limits(deciding.carry_over(people.admin, ours.pk, {})) == ("85", "28")


def test_a_person_chooses_where_both_changed_one_limit(people, release):
    ours = own(people, Set(CHOP, 85))
    corrected = release(Set(CHOP, 88), Set(SPREAD, 28))
    engineer, address = pages(people.technician), reverse("edition-carry-over", args=[ours.pk])
    form = {"builtin": corrected.digest, "note": "我写的备注"}
    page = engineer.post(address, form).text
    assert ("Choose which to keep." in page, "我写的备注" in page, " checked" in page) == (True, True, False)
    assert "changed again" in engineer.post(address, {"builtin": "0" * 64, f"choice:{CONFLICT}": "ours"}).text
    engineer.post(address, form | {f"choice:{CONFLICT}": "ours"})
    assert limits(Edition.objects.get(note="我写的备注")) == ("85", "28")


def test_choices_that_leave_nothing_new_say_what_to_do_instead(people, release):
    ours = own(people, Set(CHOP, 85))
    release(Set(CHOP, 88))
    for choice, advice in (("ours", "decide to keep it"), ("theirs", "stops using")):
        with pytest.raises(Conflict, match=advice):
            deciding.carry_over(people.admin, ours.pk, {CONFLICT: choice})
    with pytest.raises(BadInput) as refused:
        deciding.carry_over(people.admin, ours.pk, {CONFLICT: "both", "title": "ours"})
    assert [place for place, _cause in refused.value.problems] == [CONFLICT, "title"]


def test_a_merge_that_does_not_load_says_why_and_can_be_mended_on_the_page(people, release):
    gap = Set(("measures", "gap_mm"), {"label": "间隙 | Gap", "unit": "mm", "required": False})
    before = release(gap)
    criterion = Insert(("items", "A2", "criteria", 1), {"value": "gap_mm", "max": 8, "optional": True})
    ours = own(people, gap, criterion, based_on=before)
    form = {"builtin": release(Set(SPREAD, 28)).digest}
    admin, address = pages(people.admin), reverse("edition-carry-over", args=[ours.pk])
    page = admin.post(address, form).text
    assert all(words in page for words in ("do not fit together", "gap_mm”", 'name="choice:measures.gap_mm"'))
    assert "value: gap_mm" in admin.post(address, form | {"download": ""}).text
    admin.post(address, form | {"choice:measures.gap_mm": "ours"})
    made = Edition.objects.get(station=people.station, published_at=None)
    assert ("gap_mm" in made.pack.measures, limits(made)) == (True, ("90", "28"))


def test_keeping_holds_until_the_pack_changes_again_and_two_upgrades_are_carried_at_once(people, release):
    first = own(people, Set(CHOP, 85), based_on=editions.load_builtin()[CHOPPER])
    form = {"builtin": release(Set(SPREAD, 28)).digest, "reason": ""}
    supervisor, address = pages(people.supervisor), reverse("edition-keep", args=[first.pk])
    assert supervisor.post(address, form).status_code == 200
    for _click in range(2):
        assert supervisor.post(address, form | {"reason": "正式文本是 25"}).status_code == 302
    assert AuditEntry.objects.get(action="edition kept").reason == "正式文本是 25"

    second = own(people, Set(CHOP, 86), based_on=first)
    release(Set(SPREAD, 28), text=SMALL + "# a comment\n")
    assert (times_told(), LINE in standard_page(people.admin)) == (1, False)

    release(Set(SPREAD, 28), Set(("number",), "GB/T 0"))
    assert (times_told(), LINE in standard_page(people.admin)) == (2, True)
    assert not upgrade_of(second).base_is_assumed
    made = deciding.carry_over(people.admin, second.pk, {})
    assert (limits(made), made.pack.number) == (("86", "28"), "GB/T 0")


def test_one_station_s_decision_is_not_another_s(people, release):
    ours = own(people, Set(CHOP, 85))
    publishing.publish(people.outsider, publishing.upload(people.outsider, ours.source).pk, "按正式文本")
    release(Set(SPREAD, 28))
    deciding.keep(people.supervisor, ours.pk, "不采用")
    assert ("outsider" in told(), LINE in standard_page(people.outsider)) == (True, True)


def test_the_api_carries_release_1_s_own_edition_over_to_today_s_pack(people, release):
    builtin, ours = (
        row["source"] for row in stored.rows(stored.RELEASE_1, "standards_edition") if row["key"] == CHOPPER
    )
    Edition.objects.all().delete()
    release(text=builtin)
    edition = own(people, Set(("checks", "6.1", "instruction"), "本站的查法。 | Our way."), text=ours)
    release(text=TODAY)
    address = f"/api/v1/editions/{edition.pk}/upgrade/"
    admin = api(people.admin, "zh-CN")
    found = admin.get(address).json()["upgrade"]
    assert (found["base"]["digest"], found["base_is_assumed"]) == (Edition.digest_of(builtin), True)
    assert len(found["corrections"]) > len(found["own_changes"]) == 2
    choices = {conflict["id"]: "ours" for conflict in found["conflicts"]}
    made = admin.post(f"{address}carry-over/", {"choices": choices}, format="json").json()
    assert made["state"] == "unpublished"
    merged = admin.post(f"{address}pack.yaml", {"choices": choices}, format="json")
    assert Edition.digest_of(merged.content.decode()) == made["digest"]
    pack = Edition.objects.get(pk=made["id"]).pack
    assert (pack.items["A2"], pack.sheets) == (edition.pack.items["A2"], builtin_pack(CHOPPER).sheets)
    assert (pack.checks["6.1"].instruction.zh, pack.checks["6.1"].requirement) == ("本站的查法。", None)
    kept = api(people.supervisor).post(f"{address}keep/", {"reason": "暂不发布"}, format="json").json()["decision"]
    assert (kept["reason"], kept["carried"]["id"]) == ("暂不发布", made["id"])


def test_an_edition_that_a_restore_brings_along_still_knows_its_base(people, release):
    ours = own(people, Set(CHOP, 85))
    with lost_in_a_restore(people, times=1):
        release(Set(CHOP, 88), Set(SPREAD, 28))
        publishing.publish(people.supervisor, deciding.carry_over(people.admin, ours.pk, {CONFLICT: "ours"}).pk, "合并")
    tell_stations()
    assert (limits(editions.current_edition(people.station.pk, CHOPPER)), told()) == (("85", "28"), [])
