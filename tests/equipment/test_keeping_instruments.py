import datetime as dt

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from stations import files, instruments
from stations.models import Calibration, Instrument
from tests.support.instruments import CERTIFICATE, RULE, add_instrument
from tests.support.people import api, pages
from tests.support.refusals import problems
from trials.equipment import instrument_register, register_audit

NEW = {"code": "cd－01", "name": "深度尺", "scales": [RULE]}
SCAN = b"%PDF-1.7 a scan"


def lasting(people, days):
    until = people.station.today() + dt.timedelta(days=days)
    return [{**CERTIFICATE, "calibrated_on": until - dt.timedelta(days=364), "valid_until": until}]


def test_an_instrument_is_added_with_its_numbers_as_written(people):
    body = '{"code": "cd－01", "name": "尺", "scales": [{"unit": "mm", "low": 0, "high": 600, "accuracy": 0.020}]}'
    added = api(people.admin).post("/api/v1/instruments/", body, content_type="application/json")
    assert added.status_code == 201
    assert (added.json()["code"], added.json()["standing"]) == ("CD-01", "uncalibrated")
    assert added.json()["scales"] == [{**RULE, "accuracy": "0.020", "accuracy_of": "unit"}]


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"code": "A B"}, "code"),
        ({"code": "taken"}, "code"),
        ({"name": "𠮷"}, "name"),
        ({"scales": []}, "scales"),
        ({"scales": [{**RULE, "unit": "inch"}]}, "scales[0].unit"),
        ({"scales": [RULE, {**RULE, "high": "0"}]}, "scales[1].high"),
        ({"scales": [{**RULE, "high": "", "accuracy_of": "full_scale"}]}, "scales[0].high"),
        *(({"scales": [{**RULE, "accuracy": bad}]}, "scales[0].accuracy") for bad in ("0", "NaN", "1,5", "1e999", [])),
    ],
)
def test_bad_input_is_refused_with_its_place(people, change, place):
    add_instrument(people, "TAKEN")
    assert list(problems(api(people.admin).post("/api/v1/instruments/", NEW | change))) == [place]


def test_the_form_shows_a_problem_beside_its_range_and_keeps_what_was_typed(people):
    typed = {"code": "ZL-1", "name": "天平", "scales[0].unit": "g", "scales[0].accuracy": "±０．１"}
    second = {"scales[4].unit": "kg", "scales[4].accuracy": "much"}
    form = pages(people.admin).post("/instruments/new/", typed | second).context["form"]
    assert list(form.errors) == ["scales[1].accuracy"]
    assert form["scales[1].accuracy"].value() == "much"
    pages(people.admin).post("/instruments/new/", typed | second | {"scales[4].accuracy": "1"})
    assert Instrument.objects.get().accuracy_text == "±0.1 g; ±1 kg"


def test_a_change_is_audited_with_the_old_value(people):
    instrument = add_instrument(people)
    changes = {"scales": [{**RULE, "accuracy": "1"}], "reason": "降级使用"}
    assert api(people.supervisor).patch(f"/api/v1/instruments/{instrument.pk}/", changes).status_code == 200
    entry = api(people.admin).get("/api/v1/audit/").json()["results"][-1]
    assert (entry["action"], entry["reason"]) == ("instrument changed", "降级使用")
    assert '"accuracy":["±0.5 mm","±1 mm"]' in entry["payload"]


def test_a_technician_may_look_but_not_change(people):
    address = f"/api/v1/instruments/{add_instrument(people).pk}/"
    assert api(people.technician).get(address).status_code == 200
    assert api(people.technician).patch(address, {"name": "x"}).status_code == 403
    assert api(people.outsider).patch(address, {"name": "x"}).status_code == 404


def test_the_due_list_has_the_most_urgent_first_and_no_retired_one(people):
    for code, days in {"LATER": 31, "SOON": 30, "TODAY": 0, "PAST": -1, "RETIRED": -5}.items():
        last = add_instrument(people, code, certificates=lasting(people, days))
    instrument_register.retire(people.admin, last.pk, people.station.today(), "损坏")
    add_instrument(people, "NEVER", certificates=[])
    due = api(people.technician).get("/api/v1/instruments/?standing=falling_due").json()["results"]
    expected = [("NEVER", "uncalibrated"), ("PAST", "expired"), ("TODAY", "due"), ("SOON", "due")]
    assert [(one["code"], one["standing"]) for one in due] == expected
    assert "RETIRED" not in [choice["code"] for choice in instruments.choices(people.station.pk)]


def test_the_list_is_searched_filtered_and_exported(people):
    add_instrument(people, "CD-01")
    add_instrument(people, "ZL-01", [{**RULE, "unit": "g"}], lasting(people, 100))
    client = pages(people.technician)
    for query in ("q=zl", "quantity=mass", "standing=valid"):
        assert [row.instrument.code for row in client.get(f"/instruments/?{query}").context["rows"]] == ["ZL-01"]
    exported = client.get("/instruments/?q=zl&format=csv").content.decode()
    assert "ZL-01" in exported
    assert "CD-01" not in exported


def test_retiring_and_reinstating_need_a_reason(people):
    address, client = f"/instruments/{add_instrument(people).pk}", pages(people.admin)
    assert "reason" in client.post(f"{address}/retire/", {"last_day": "2025-06-01"}).context["form"].errors
    assert (
        "Retired" in client.post(f"{address}/retire/", {"last_day": "2025-06-01", "reason": "损坏"}, follow=True).text
    )
    assert api(people.admin).post(f"/api/v1{address}/reinstate/", {"reason": "已修复"}).json()["retired_on"] is None


def test_a_certificates_scan_comes_back_as_it_was_sent(people):
    instrument, client = add_instrument(people, certificates=[]), pages(people.admin)
    typed = {**CERTIFICATE, "uncertainty": "0.10", "uncertainty_unit": "mm", "file": SimpleUploadedFile("a.txt", SCAN)}
    shown = client.post(f"/instruments/{instrument.pk}/calibrations/new/", typed, follow=True)
    assert "U = 0.10 mm (k = 2)" in shown.text
    scan = client.get(f"/instruments/calibrations/{Calibration.objects.get().pk}/file/")
    assert (scan.content, scan["Content-Type"]) == (SCAN, "application/pdf")


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"number": "C-1"}, "number"),
        ({"calibrated_on": "9999-01-01", "valid_until": "9999-12-31"}, "calibrated_on"),
        ({"valid_until": "2024-12-31"}, "valid_until"),
        ({"uncertainty": "1", "uncertainty_unit": "kg"}, "uncertainty_unit"),
        ({"file": SimpleUploadedFile("scan.pdf", b"<html>")}, "file"),
    ],
)
def test_a_bad_certificate_is_refused_with_its_place(people, change, place):
    address = f"/api/v1/instruments/{add_instrument(people).pk}/calibrations/"
    sent = api(people.admin).post(address, {**CERTIFICATE, "number": "C-2", **change}, format="multipart")
    assert list(problems(sent)) == [place]


def test_a_cancelled_certificate_stays_on_record_but_no_longer_counts(people):
    instrument, client = add_instrument(people), api(people.admin)
    address = f"/api/v1/calibrations/{Calibration.objects.get().pk}/cancel/"
    assert [client.post(address, {"reason": "录错"}).status_code for _twice in range(2)] == [200, 409]
    shown = client.get(f"/api/v1/instruments/{instrument.pk}/").json()
    assert (shown["valid_until"], shown["calibrations"][0]["cancelled_reason"]) == (None, "录错")
    assert list(register_audit.findings()) == []


@pytest.mark.parametrize(
    ("statement", "finding"),
    [
        ("UPDATE stations_calibration SET valid_until = '2030-01-01'", "valid_until was changed from '2025-12-31'"),
        ("DELETE FROM stations_calibration", "C-1: it was removed"),
        ("UPDATE stations_calibration SET id = id + 1000", "C-1: it was added"),
        ("UPDATE stations_instrument SET ranges = '[]'", "ranges was changed"),
    ],
)
def test_a_register_changed_behind_the_applications_back_is_found(people, statement, finding):
    add_instrument(people)
    with connection.cursor() as cursor:
        cursor.execute(statement)
    assert finding in " ".join(register_audit.findings())


def test_a_replaced_scan_is_found_and_not_served(people):
    instrument = add_instrument(people, certificates=[])
    certificate = instrument_register.add_certificate(people.admin, instrument.pk, CERTIFICATE, SCAN)
    files.path_of(certificate.file_digest).write_bytes(b"%PDF- another")
    assert list(register_audit.findings()) == ["calibration certificate C-1: its file was changed or removed"]
    assert api(people.admin).get(f"/api/v1/calibrations/{certificate.pk}/file/").status_code == 404
