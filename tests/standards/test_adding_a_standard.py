"""The authoring guide's invented standard, from its upload to a signed report."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connections
from django.urls import reverse

from standards.editions import current_edition
from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from tests.entry.driving import cell, go, hash_of, open_entry, type_readings, wait_until_sent
from tests.reports.support import issued, sign_through, squeezed, text_of
from tests.support.browser import PHONE, sign_in
from tests.support.inspections import settle
from tests.support.people import COMPANY, PASSWORD, api, pages
from trials.judging import results
from trials.models import Inspection

pytestmark = pytest.mark.browser

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def start(user, record):
    blank = {**record, "manufacturer": COMPANY, "samples": [{"serial": s["serial"]} for s in record["samples"]]}
    return api(user).post("/api/v1/inspections/import/", exactjson.dumps(blank), content_type="application/json")


def enter_all_but_the_second_machines_sheet(page, record):
    for number, sample in enumerate(record["samples"], 1):
        type_readings(page, (number, "@measures", "", "mass_kg"), [sample["measures"]["mass_kg"]])
        check = (number, "@checks", "", "4.1")
        go(page, hash_of(check))
        cell(page, check).locator('[value="true"]').click()
    for run in (1, 2):
        depths = [row["mm"] for row in record["samples"][0]["sheets"]["sinkage"] if row["pass"] == run]
        type_readings(page, (1, "sinkage", f"1/{run}/1", "mm"), depths)
    wait_until_sent(page)


def import_the_second_machines_sheet(user, inspection, record):
    lines = [f"{row['pass']},{row['mm']}" for row in record["samples"][1]["sheets"]["sinkage"]]
    file = SimpleUploadedFile("压痕.csv", "\n".join(["行程,压痕深度", *lines]).encode("gbk"))
    client, target = api(user), {"file": file, "sheet": "sinkage", "sample": 2}
    preview = client.post(reverse("api:imports", args=[inspection.pk]), target, format="multipart").json()
    assert client.post(reverse("api:import-confirm", args=[preview["id"]]), {}, format="json").json()["state"] == "done"


def test_an_uploaded_standard_goes_through_entry_import_verdict_and_pdf(people, browser, live_server):
    record = exactjson.loads((EXAMPLES / "field-roller.json").read_bytes())
    with (EXAMPLES / "field-roller.yaml").open("rb") as file:
        changes = pages(people.admin).post(reverse("edition-upload"), {"file": file}, follow=True)
    assert start(people.technician, record).status_code == 400

    signed = {"reason": "虚构的示例", "password": PASSWORD}
    pages(people.supervisor).post(reverse("edition-publish", args=[changes.context["edition"].pk]), signed)
    edition = current_edition(people.station.pk, "field-roller")
    assert "An invented standard" in pages(people.manufacturer).get(reverse("standard", args=[edition.key])).text
    assert start(people.outsider, record).status_code == 400
    inspection = Inspection.objects.get(pk=start(people.technician, record).json()["id"])

    with browser.new_context(viewport=PHONE, service_workers="block") as phone:
        page = phone.new_page()
        sign_in(page, live_server.url, people.technician.username)
        open_entry(page, live_server.url, inspection.pk)
        enter_all_but_the_second_machines_sheet(page, record)
    assert settle(inspection).verdict == "incomplete"
    import_the_second_machines_sheet(people.technician, inspection, record)

    result, expected = results.fresh(settle(inspection)), evaluate(edition.pack, parse_record(edition.pack, record))
    assert (result["verdict"], result["items"]["B2"], result["values"]) == (
        "pass",
        ["pass", "fail"],
        expected["values"],
    )
    for route in ("inspection-result", "inspection-margins", "inspection-workbook"):
        assert pages(people.supervisor).get(reverse(route, args=[inspection.pk])).status_code == 200

    # Signing a PDF starts an event loop, and Playwright's already runs on this thread.
    with ThreadPoolExecutor(1) as elsewhere:
        pdf = elsewhere.submit(lambda: issued(sign_through(people, inspection)))
        elsewhere.submit(connections.close_all)
    report = text_of(pdf.result())
    printed = ("镇压器（虚构的示例）", f"本站自定版本 {edition.short_digest}", "平均压陷深度", "28.5", "249.7")
    assert [words for words in printed if squeezed(words) not in report] == []
    assert "Field roller (invented)" in pages(people.supervisor).get(reverse("overview")).text
