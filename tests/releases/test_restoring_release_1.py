"""A station restores release 1's backup and works on. Each test changes an inspection of its own."""

import email
import hashlib
import io
import re
import uuid
from email import policy

import pytest
from pypdf import PdfReader

from tests.dossier.support import verified
from tests.releases import stored
from tests.releases.stored import RELEASE_1, as_far_as, exactly
from tests.support.clients import succeeded, when_ready
from tests.support.services import wait_for

pytestmark = pytest.mark.system

CONTENTS = stored.contents(RELEASE_1)
INSPECTIONS = CONTENTS["inspections"]
THEN = {path: exactly(text) for path, text in stored.answers(RELEASE_1)["api"].items()}
JUDGED = ("verdict", "stopped", "classes", "items", "values")


@pytest.fixture(scope="module")
def station(module_installation):
    """Restored, started, and with its waiting jobs run. `at_first` is what it answered before any test changed it."""
    station = module_installation
    station.accounts, station.mailbox = CONTENTS["accounts"], station.folder / "mail"
    station.environment |= {"TILTH_PUBLIC_URL": station.address, "TILTH_EMAIL_URL": f"filemail:///{station.mailbox}"}
    station.manage("restore", stored.backup_with_fresh_keys(RELEASE_1, station.folder / "backup.zip"))
    if station.environment["REDIS_URL"]:
        station.worker()
    station.serve()
    admin = station.api("admin")

    def is_idle():
        status = succeeded(admin.get("status/")).json()
        assert not status["failed_jobs"]
        return status["queue"]["open_jobs"] == 0

    wait_for(is_idle, "the waiting jobs", pause_s=0.3)
    station.at_first = {path: exactly(succeeded(admin.get(path)).text) for path in THEN}
    return station


@pytest.fixture(scope="module")
def browser(station):
    """The supervisor, signed in with the password of that time."""
    session, account = station.api(), station.accounts["supervisor"]
    succeeded(session.get("/login/"))
    form = {name: account[name] for name in ("username", "password")}
    assert "/login/" not in session.post("/login/", form | {"csrfmiddlewaretoken": session.cookies["csrftoken"]}).url
    return session


def text_of(response):
    """Without spaces, since a line may break anywhere."""
    return "".join("".join(page.extract_text() for page in PdfReader(io.BytesIO(response.content)).pages).split())


def approve(station, address, result):
    accepted = [{"code": d["code"], "subject": d["subject"], "reason": "升级后接受"} for d in result["deviations"]]
    approval = {"revision": result["revision"], "deviations": accepted}
    succeeded(station.api("supervisor").post(f"{address}approve/", json=approval))


def current_edition(station, standard):
    return succeeded(station.api("admin").get(f"standards/{standard}/")).json()["edition"]["digest"]


def reports_of(station, address):
    listed = succeeded(station.api("supervisor").get("reports/")).json()["results"]
    return [report for report in listed if report["inspection"] in address]


@pytest.mark.parametrize("name", INSPECTIONS)
def test_an_inspection_comes_back_with_its_record_and_result(station, name):
    address, now = INSPECTIONS[name], station.at_first
    for path in (address, f"{address}attachments/"):
        assert as_far_as(THEN[path], now[path]) == THEN[path]
    assert now[f"{address}record/"] == THEN[f"{address}record/"]
    old, new = THEN[f"{address}result/"], now[f"{address}result/"]
    if name == "uncomputed":
        # Today's code computed this one, and may question more than release 1 did.
        old = {key: old[key] for key in (*JUDGED, "revision", "edition")}
        new = as_far_as(old, new)
    assert new == old


def test_the_pdfs_the_photo_and_the_own_pack_come_back_byte_for_byte(station):
    supervisor = station.api("supervisor")
    found = {path: hashlib.sha256(succeeded(supervisor.get(path)).content).hexdigest() for path in CONTENTS["sha256"]}
    assert found == CONTENTS["sha256"]


@pytest.mark.parametrize(("name", "reports"), [("amended", 2), ("approved", 1)])
def test_the_dossier_of_what_it_issued_verifies_against_its_own_pdfs(station, tmp_path, name, reports):
    outcome = verified(succeeded(station.api("supervisor").get(f"{INSPECTIONS[name]}dossier.zip")).content, tmp_path)
    assert (outcome.status, outcome.said.count("The audit head that it prints")) == (0, reports), outcome.said


@pytest.mark.parametrize("name", INSPECTIONS)
def test_the_pages_of_an_inspection_open(browser, name):
    address = INSPECTIONS[name]
    tabs = ("", "result/", "audit/", "audit/2/", "margins/", "documents/", "files/", "entry/")
    pages = {tab: succeeded(browser.get(f"/{address}{tab}", allow_redirects=False)) for tab in tabs}
    assert [tab for tab, page in pages.items() if THEN[address]["number"] not in page.text] == []
    assert "判定" in succeeded(browser.get(f"/{address}result/", headers={"Accept-Language": "zh-CN"})).text
    assert succeeded(browser.get(f"/{address}entry/layout/")).json()
    for figure in re.findall(rf'href="(/{address}result/[\w-]+/[^"]*)"', pages["result/"].text)[:2]:
        succeeded(browser.get(figure.replace("&amp;", "&")))


def test_the_pages_of_reports_and_editions_open(station, browser):
    for report in succeeded(browser.get("reports/")).json()["results"]:
        assert report["number"] in succeeded(browser.get(f"/reports/{report['id']}/")).text
        assert report["number"] in succeeded(station.api().get(f"/verify/{report['token']}/")).text
    editions = [f"/standards/editions/{row['id']}/" for row in stored.rows(RELEASE_1, "standards_edition")]
    own = [f"/standards/{CONTENTS['own_edition']}{tab}/" for tab in ("changes", "impact")]
    for path in ("/", "/inspections/", "/statistics/", *editions, *own):
        assert browser.get(path, allow_redirects=False).status_code == 200, path


def test_the_submitted_one_is_approved_with_the_deviations_that_it_had(station):
    address = INSPECTIONS["submitted"]
    assert THEN[f"{address}result/"]["deviations"]
    approve(station, address, THEN[f"{address}result/"])
    text = text_of(when_ready(station.api("manufacturer"), f"{address}report.pdf"))
    assert THEN[address]["model"] in text
    assert "升级后接受" in text
    numbers = [report["number"] for report in succeeded(station.api("admin").get("reports/")).json()["results"]]
    assert len(set(numbers)) == len(numbers)


@pytest.mark.parametrize("name", ["approved", "amended"])
def test_an_english_copy_of_an_old_report_is_made(station, name):
    """From the snapshot that release 1 froze."""
    address = INSPECTIONS[name]
    [report] = (report for report in reports_of(station, address) if report["status"] == "valid")
    text = text_of(when_ready(station.api("manufacturer"), f"reports/{report['id']}/report.pdf?language=en"))
    assert all(words in text for words in (report["number"], THEN[address]["model"], "SyntheticInspectionStation"))


def test_the_raw_records_of_an_old_inspection_print(station):
    address = INSPECTIONS["amended"]
    serial = THEN[f"{address}record/"]["samples"][0]["serial"]
    assert serial in text_of(succeeded(station.api("technician").get(f"{address}raw-records.pdf")))


def test_an_open_amendment_is_finished_on_its_edition_and_replaces_the_old_report(station):
    address, technician = INSPECTIONS["amended"], station.api("technician")
    [earlier] = (report for report in reports_of(station, address) if report["status"] == "valid")
    result = THEN[f"{address}result/"]
    succeeded(technician.post(f"{address}submit/", json={"revision": result["revision"]}))
    approve(station, address, result)
    assert earlier["number"] in text_of(when_ready(technician, f"{address}report.pdf"))
    assert [report["status"] for report in reports_of(station, address)] == ["valid", "superseded", "superseded"]
    assert technician.get(address).json()["edition"] == THEN[address]["edition"]


def test_the_draft_is_edited_on_its_edition_and_can_move_to_the_current_one(station):
    address, technician = INSPECTIONS["draft"], station.api("technician")
    before = THEN[address]
    write = {"id": str(uuid.uuid4()), **CONTENTS["draft_cell"], "value": "15.20", "base": before["revision"]}
    [saved] = succeeded(technician.post(f"{address}readings/", json={"writes": [write]})).json()["outcomes"]
    assert saved["outcome"] == "saved"
    result = when_ready(technician, f"{address}result/").json()
    assert (result["revision"], result["edition"]) == (before["revision"] + 1, before["edition"])
    record = exactly(technician.get(f"{address}record/").text)
    assert str(record["samples"][0]["sheets"]["depth"][0]["cm"]) == "15.20"

    succeeded(technician.post(f"{address}adopt-edition/"))
    assert when_ready(technician, f"{address}result/").json()["edition"] == current_edition(station, before["standard"])
    assert exactly(technician.get(f"{address}record/").text) == record


def test_the_station_still_judges_by_its_own_edition(station):
    inspection = THEN[INSPECTIONS["unprinted"]]
    own = CONTENTS["sha256"][f"{CONTENTS['own_edition']}pack.yaml"]
    assert current_edition(station, inspection["standard"]) == inspection["edition"] == own


def test_each_waiting_job_has_done_its_work(station):
    """With Redis, each went to the worker in a message that bore its old name."""
    admin, unprinted = station.api("admin"), INSPECTIONS["unprinted"]
    assert station.at_first[f"{INSPECTIONS['uncomputed']}result/"]["verdict"] == "pass"
    assert THEN[unprinted]["model"] in text_of(succeeded(admin.get(f"{unprinted}report.pdf")))
    assert admin.get(CONTENTS["import"]).json()["state"] == "ready"
    assert station.at_first[CONTENTS["impact_run"]]["counts"] == THEN[CONTENTS["impact_run"]]["counts"]
    assert len(list(station.data.glob("backups/manual-*.zip"))) == 1
    mails = (email.message_from_bytes(file.read_bytes(), policy=policy.default) for file in station.mailbox.iterdir())
    assert {"invited@example.org", "technician@example.org"} <= {mail["To"] for mail in mails}


def test_the_audit_is_clean(station):
    """Last, so that it covers what the tests above have added to the old chains."""
    assert "agree" in station.manage("verify_audit").stdout


def test_the_station_is_told_that_the_pack_behind_its_own_edition_has_changed(station, browser):
    own = succeeded(station.api("admin").get("standards/straw-chopper/")).json()["edition"]["id"]
    notices = succeeded(station.api("admin").get("notices/")).text
    assert notices.count(f"/standards/editions/{own}/upgrade/") == 1
    assert f"/standards/editions/{own}/upgrade/" in succeeded(browser.get("/standards/straw-chopper/")).text
