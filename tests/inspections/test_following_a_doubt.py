import datetime as dt
import html
import json

import pytest

from reports import issuing
from tests.support import inspections as make
from tests.support.forms import fields_of
from tests.support.people import COMPANY, api, pages
from trials.judging import results
from trials.models import Inspection, Result
from trials.signing import workflow


def page(user, inspection, tab=""):
    return html.unescape(pages(user).get(f"/inspections/{make.settle(inspection).pk}/{tab}").text)


def asked(user, **typed):
    answer = api(user).post("/api/v1/doubts/", {"standard": "rotary-tiller", **typed})
    return [(one["code"], *one["facts"]) for one in answer.json()["doubts"]] if answer.status_code == 200 else answer


@pytest.mark.parametrize(("days", "codes"), [(0, []), (1, ["future_date"])])
def test_a_date_is_in_the_future_by_the_stations_day(people, days, codes):
    day = (people.station.today() + dt.timedelta(days)).isoformat()
    inspection = make.draft(people, make.blank_record() | {"details": {"ended_on": day}})
    placed = [one["code"] for one in results.fresh(inspection)["deviations"] if "spots" in one]
    assert [code for code in placed if code != "missing_fact"] == codes
    assert ("Please check these" in page(people.technician, inspection)) == bool(codes)
    assert [code for code, *_facts in asked(people.technician, ended_on=day)] == codes


def test_a_doubt_leads_to_its_cell_past_a_half_typed_row(people):
    inspection = make.draft(people, make.blank_record())
    make.write(people.technician, inspection, (2, "shifts", "half", "date"), "2025-05-01")
    for column, text in {"date": "2025-05-02", "work_min": "1441", "area_hm2": "4"}.items():
        make.write(people.technician, inspection, (2, "shifts", "long", column), text)
    link = f'href="/inspections/{inspection.pk}/entry/#sample=2&sheet=shifts&row=long&column=work_min"'
    assert link in page(people.technician, inspection)
    assert link in page(people.supervisor, inspection, "result/")
    [spots] = [one["spots"] for one in results.fresh(inspection)["deviations"] if one["code"] == "long_day"]
    assert [spot["cell"] for spot in spots] == [[2, "shifts", "long", "work_min"]]


def test_a_fact_leads_a_technician_to_its_field_and_the_signer_to_the_summary(people):
    record = make.record_of()
    record["samples"][1]["serial"] = record["samples"][0]["serial"]
    inspection = make.draft(people, record)
    assert '/details/#id_samples[1].serial"' in page(people.technician, inspection)
    assert 'id="id_samples[1].serial"' in page(people.technician, inspection, "details/")
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    by_the_signature = page(people.supervisor, inspection, "result/").partition('id="sign"')[2]
    assert f'href="/inspections/{inspection.pk}/#samples">Machine 2 · Serial number' in by_the_signature


def test_an_undecided_cell_is_a_gap_that_leads_to_it(people):
    inspection = make.draft(people, make.blank_record())
    make.write(people.technician, inspection, (1, "failures", "half", "part"), "刀轴")
    for column, text in {"phase": "reliability", "severity": "2", "cause": "machine", "repair_min": "30"}.items():
        make.write(people.technician, inspection, (1, "failures", "shaft", column), text)
    link = "#sample=1&sheet=failures&row=shaft&column=major"
    assert link in page(people.technician, inspection)
    make.write(people.technician, inspection, (1, "failures", "shaft", "major"), "false")
    assert link not in page(people.technician, inspection)


def test_a_limit_that_the_station_states_is_asked_for_and_shown_apart(people):
    inspection = make.draft(people, make.blank_record("digging-tiller"))
    pack, name = inspection.pack, "product.least_safety_distance_mm"
    [figure] = [f for check in pack.checks.values() for f in check.figures if f.min == "least_safety_distance_mm"]
    make.write(people.technician, inspection, (1, "@measures", "", figure.name), "130")
    before = page(people.technician, inspection)
    assert (f"#id_{name}" in before, "Limits that the station states" in before) == (True, False)
    client, address = pages(people.technician), f"/inspections/{inspection.pk}/details/"
    form = client.get(address)
    [section] = [one for one in form.context["form"].sections if name in [field.name for field in one.fields]]
    assert (section.title, section.is_optional, section.in_use) == ("Limits that the station states", True, False)
    assert client.post(address, fields_of(form) | {name: "120"}).status_code == 302
    declared, _title, stated = page(people.technician, inspection).partition("Limits that the station states")
    assert (f"#id_{name}" in declared, "120 mm" in declared, "120 mm" in stated) == (False, False, True)


@pytest.mark.parametrize(
    ("standard", "flag"),
    [("rotary-tiller", "drive_shaft"), ("straw-chopper", "side_belt"), ("spring-tooth-harrow", "s_tines")],
)
def test_a_flag_that_is_true_by_default_goes_both_ways(people, standard, flag):
    inspection = make.draft(people, make.blank_record(standard))
    client, address, name = pages(people.technician), f"/inspections/{inspection.pk}/details/", f"product.{flag}"
    for shown, chosen in (("true", "false"), ("false", "true")):
        values = fields_of(client.get(address))
        assert values[name] == shown
        client.post(address, values | {name: chosen})
        assert make.settle(inspection).setup["product"][flag] is (chosen == "true")


def test_the_form_is_answered_from_the_sheets_dates_and_the_makers_past(people):
    failed = make.submitted(people, make.failing_record(kind="factory"))
    inspection, user = make.draft(people, make.blank_record()), people.technician
    make.write(user, inspection, (1, "shifts", "a", "date"), "2025-05-02")
    for made_on, found in (("2025-05-02", []), ("2025-05-03", [("date_order", "samples.1.made_on")])):
        assert asked(user, inspection=inspection.pk, samples=[{"made_on": made_on}]) == found
    typed = {"manufacturer": COMPANY, "model": failed.model, "samples": [{"serial": "A"}, {"serial": failed.serials}]}
    assert asked(user, **typed) == [("failed_before", "samples.2.serial")]
    assert asked(user, **typed, started_on="2020-01-01") == []
    assert asked(people.outsider, **typed) == [("new_manufacturer", "manufacturer")]
    assert asked(people.outsider, inspection=inspection.pk).status_code == 404
    assert asked(people.manufacturer, **typed).status_code == 403
    assert "started_on" in asked(user, started_on="2025-02-30").json()["problems"][0]["place"]


def test_a_result_without_the_new_keys_is_shown_and_approved(people):
    inspection = make.draft(people)
    make.write(people.technician, inspection, (1, "depth", "1/2/3", "cm"), "13")
    old = results.fresh(make.settle(inspection))
    del old["scrutiny"]["turned_count"]
    Result.objects.filter(pk=inspection.pk).update(payload=json.dumps(old))
    workflow.submit(people.technician, inspection.pk, inspection.revision)
    assert "<strong>13 cm</strong>" in page(people.supervisor, inspection, "result/")
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, make.acceptances(inspection))
    assert Inspection.objects.get().state == "approved"
