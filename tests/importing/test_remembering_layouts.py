from unittest import mock

import pytest
from django.urls import reverse

from stations.models import AuditEntry
from tests.importing.previews import FORM, answered, confirmed, inspection, kinds, previewed, struck, values
from tests.support.inspections import blank_record, draft
from tests.support.people import api, pages
from trials.entry import inspections
from trials.importing import corrections, imports, sources
from trials.models import ImportLayout

__all__ = ["inspection"]

ODD = "测点,耙深,甲乙\n1,120,0.31\n2,130,0.27"
NEXT = "测点,耙深,甲乙\n1,140,0.31\n2,150,0.27\n3,110,0.42"


@pytest.fixture
def taught(people):
    """The station's form is in millimetres without saying so, and has a column that is no reading."""
    user = people.technician
    pending = previewed(user, draft(people, blank_record("paddy-harrow")), ODD)
    corrections.mark(user, pending.pk, "", "C", "ignore")
    confirmed(user, corrections.adjust(user, pending.pk, {}, {"units": {"cm": "mm"}}))
    return ImportLayout.objects.get()


def test_the_next_file_needs_no_sheet_no_answer_and_no_tick(people, inspection, taught):
    pending = previewed(people.colleague, inspection, NEXT, sheet="")
    assert (pending.state, pending.sheet, pending.preview["layout"]["id"]) == ("ready", "depth", str(taught.pk))
    assert all(assumption["familiar"] for assumption in pending.preview["assumptions"])
    confirmed(people.colleague, pending)
    assert values(inspection) == {1: ["14", "15", "11"]}
    assert AuditEntry.objects.filter(action="import layout remembered").count() == 1


@pytest.mark.parametrize(
    "text",
    [
        NEXT.replace("耙深", "耙深(cm)"),
        NEXT.replace("甲乙", "行程"),
        NEXT.replace("耙深,甲乙", "甲乙,耙深"),
        f"单位：cm\n{NEXT}",
        "测点,耙深,甲乙,复测\n1,140,0.31,141",
    ],
)
def test_it_is_not_applied_when_headings_or_units_differ(people, inspection, taught, text):
    pending = previewed(people.technician, inspection, text)
    assert (pending.preview["layout"], pending.mapping) == (None, {})


def test_a_file_is_not_read_through_for_a_layout_that_only_shares_a_heading(people, inspection, taught):
    with mock.patch.object(sources, "read_grids", wraps=sources.read_grids) as read:
        pending = previewed(people.technician, inspection, "测点,耙深(cm)\n" + "1,14\n" * 800, sheet="")
    assert (pending.preview["layout"], read.call_count) == (None, 0)


def test_a_remembered_unit_is_dropped_when_the_readings_belie_it(people, inspection, taught):
    pending = previewed(people.technician, inspection, "测点,耙深,甲乙\n1,14,0.31\n2,15,0.27")
    assert pending.mapping == {"columns": {"C": "ignore"}}
    assert [each["familiar"] for each in pending.preview["assumptions"] if each["kind"] == "unit"] == [False]


def test_it_never_reaches_another_station(people, taught):
    record = {**blank_record("paddy-harrow"), "manufacturer": "别处农机有限公司"}
    elsewhere = inspections.create(people.outsider, record)
    assert previewed(people.outsider, elsewhere, NEXT).preview["layout"] is None
    assert api(people.outsider).get("/api/v1/import-layouts/").json()["count"] == 0
    assert (
        "layout"
        not in pages(people.outsider).get(reverse("inspection-imports", args=[elsewhere.pk])).text.split("<main")[1]
    )


def test_one_files_decisions_are_not_carried_onto_the_next(people, inspection):
    user, text = people.technician, "样机编号：2\n测点,耙深(cm)\n1,12\n2,13\n3,14"
    pending = answered(user, answered(user, previewed(user, inspection, struck(text, "B4")), "even so"), "leave")
    corrections.mark(user, pending.pk, "Sheet1", "5", "ignore")
    confirmed(user, corrections.adjust(user, pending.pk, {}, {"fixed": {"pass": "2"}}))
    again = previewed(user, inspection, struck(text, "B4"))
    assert (again.preview["layout"]["name"], again.mapping, sorted(kinds(again))) == (
        "耙深.csv",
        {},
        ["machine", "struck"],
    )
    assert [each["familiar"] for each in again.preview["assumptions"] if each["kind"] == "pass"] == [False]


def test_what_would_replace_readings_is_ticked_afresh(people, inspection, taught):
    confirmed(people.technician, previewed(people.technician, inspection, NEXT))
    assumptions = previewed(people.technician, inspection, ODD).preview["assumptions"]
    assert {each["familiar"] for each in assumptions} == {False}


def test_a_tare_is_not_carried_but_asked_about_and_a_form_for_either_stage_is_not_guessed(people, inspection):
    user, target = people.technician, {"sheet": "vegetation_after", "sample": 1}
    pending = previewed(user, inspection, "测点,植被质量(kg)\n1,0.35", **target)
    confirmed(user, corrections.adjust(user, pending.pk, {}, {"tare": {"kg": "0.05"}}))
    assert values(inspection) == {1: ["0.30"]}
    again = previewed(user, inspection, "测点,植被质量(kg)\n1,0.45", sheet="vegetation_after", sample=2)
    assert (again.mapping, "tare" in kinds(again, "assumptions")) == ({}, True)
    assert kinds(previewed(user, inspection, "测点,植被质量(kg)\n1,0.45", sheet="")) == ["sheet"]


def test_it_can_be_done_without_seen_and_forgotten(people, inspection, taught):
    user, client = people.technician, pages(people.supervisor)
    pending = imports.correct(user, previewed(user, inspection, NEXT).pk, layout=False)
    assert (pending.mapping, pending.preview["layout"]) == ({}, None)
    assert all(text in client.get(reverse("import-layouts")).text for text in ("甲乙", "Column C: Left out"))
    assert api(user).get("/api/v1/import-layouts/").json()["results"][0]["mapping"]["units"] == {"cm": "mm"}
    assert api(user).delete(f"/api/v1/import-layouts/{taught.pk}/").status_code == 204
    assert AuditEntry.objects.get(action="import layout forgotten").actor == user
    assert previewed(user, inspection, NEXT).preview["layout"] is None


def test_a_program_remembers_nothing_unless_it_asks(people, inspection):
    imports.confirm(people.technician, previewed(people.technician, inspection, FORM).pk)
    assert not ImportLayout.objects.exists()
