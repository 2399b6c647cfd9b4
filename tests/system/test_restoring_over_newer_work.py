"""A station works on after its backup, and then goes back to it."""

import json
import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest

from tests.releases import stored
from tests.support import clients
from tests.support.clients import succeeded
from tests.support.processes import Installation
from tests.support.services import wait_for

pytestmark = pytest.mark.system

ACCOUNTS = stored.contents(stored.RELEASE_1)["accounts"]
INSPECTIONS = stored.contents(stored.RELEASE_1)["inspections"]
CRASH = """
import os
from pathlib import Path
from stations.operation import database_identity
from stations.operation.backups import restoring
database_identity.renew = lambda **_: os._exit(9)
restoring.restore(Path({!r}), force=True)
"""


def start(station):
    station.accounts = ACCOUNTS | {"manufacturer": ACCOUNTS["manufacturer"] | {"company": "后来的农机有限公司"}}
    running = [station.worker()] if station.environment["REDIS_URL"] else []
    return [*running, station.serve()]


def stop(processes):
    for process in processes:
        process.stop()


def newest_report(station, address):
    listed = succeeded(station.api("supervisor").get("reports/")).json()["results"]
    return next(report for report in listed if report["inspection"] in address)


def standing(station, report):
    facts = succeeded(station.api().get(f"verify/{report['token']}/")).json()
    return facts["status"], facts["replaced_by"], facts["records_lost"]


def approve(station, address):
    result = clients.when_ready(station.api("supervisor"), f"{address}result/").json()
    accepted = [{"code": d["code"], "subject": d["subject"], "reason": "接受"} for d in result["deviations"]]
    body = {"revision": result["revision"], "deviations": accepted}
    return station.api("supervisor").post(f"{address}approve/", json=body)


@pytest.fixture(scope="module")
def later(module_installation, tmp_path_factory):
    """Release 1's backup, and what its station has done since. The server is stopped."""
    station = module_installation
    backup = stored.backup_with_fresh_keys(stored.RELEASE_1, tmp_path_factory.mktemp("shelf") / "backup.zip")
    assert "checklist" not in station.manage("restore", backup, "--nothing-since").stdout
    running = start(station)
    admin, supervisor, technician = map(station.api, ("admin", "supervisor", "technician"))
    withdrawn, superseded = (newest_report(station, INSPECTIONS[name]) for name in ("approved", "amended"))
    succeeded(supervisor.post(f"reports/{withdrawn['id']}/withdraw/", json={"reason": "数据有误"}))
    revision = technician.get(INSPECTIONS["amended"]).json()["revision"]
    succeeded(technician.post(f"{INSPECTIONS['amended']}submit/", json={"revision": revision}))
    assert succeeded(approve(station, INSPECTIONS["amended"])).json()["warnings"] == []
    successor, pdf = newest_report(station, INSPECTIONS["amended"]), clients.report_of(station, INSPECTIONS["amended"])
    inspection = technician.get(clients.imported(station, blank=True)).json()["number"]
    leaver = station.api("manufacturer").get("account/").json()["id"]
    succeeded(admin.post(f"people/{leaver}/deactivate/"))
    retired = sorted(station.data.glob("keys/signing/*.pem"))
    key = succeeded(admin.post("signing-keys/self-issued/")).json()["fingerprint"]
    retired = [path for path in retired if not path.exists()]
    succeeded(admin.post("status/backup/"))
    wait_for(lambda: not admin.get("status/").json()["backup"]["is_running"], "the backup")
    stop(running)
    return SimpleNamespace(
        station=station,
        backup=backup,
        copy=shutil.copytree(station.data, station.folder / "copy"),
        withdrawn=withdrawn,
        superseded=superseded,
        successor=successor,
        pdf=pdf,
        inspection=inspection,
        key=key,
        retired=retired,
    )


def assert_nothing_came_back(station, later):
    assert standing(station, later.withdrawn) == ("withdrawn", None, False)
    assert standing(station, later.superseded)[:2] == ("superseded", later.successor["number"])
    assert station.api("manufacturer").get("inspections/").status_code == 401
    listed = station.api("admin").get("signing-keys/").json()["results"]
    assert [key["fingerprint"] for key in listed if not key["retired_at"]] == [later.key]
    assert later.retired and not any((station.data / "keys/signing" / path.name).exists() for path in later.retired)


def test_restores_undo_nothing_give_no_number_twice_and_say_what_is_lost(later):
    station = later.station
    assert station.manage("shell", "-c", CRASH.format(str(later.backup)), check=False).returncode == 9
    said = station.manage("restore", later.backup, "--force").stdout
    carried, lost = said.split("Carried over 已沿用")[1].split("Lost 已丢失")[:2]
    assert all(number in carried for number in (later.withdrawn["number"], later.successor["number"], later.inspection))
    assert all(number in lost for number in (later.successor["number"], later.inspection))
    assert "checklist" not in said
    set_aside = said.split("原有数据已保存到 ")[1].splitlines()[0]

    running = start(station)
    assert_nothing_came_back(station, later)
    assert standing(station, later.successor) == ("valid", None, True)
    assert station.api().post(f"verify/{later.successor['token']}/", files={"file": later.pdf}).json()["identical"]
    assert later.inspection in json.dumps(station.api("admin").get("restores/").json())
    assert station.api("technician").get(clients.imported(station, blank=True)).json()["number"] > later.inspection
    succeeded(approve(station, INSPECTIONS["submitted"]))
    meanwhile = newest_report(station, INSPECTIONS["submitted"])
    assert meanwhile["number"] > later.successor["number"]
    stop(running)

    assert "checklist" not in station.manage("restore", set_aside, "--force").stdout
    running = start(station)
    assert_nothing_came_back(station, later)
    assert [standing(station, one) for one in (later.successor, meanwhile)] == [
        ("valid", None, False),
        ("valid", None, True),
    ]
    succeeded(approve(station, INSPECTIONS["submitted"]))
    assert newest_report(station, INSPECTIONS["submitted"])["number"] > meanwhile["number"]
    station.manage("verify_audit")
    stop(running)


@pytest.mark.any_database
def test_a_damaged_database_gives_up_what_it_can_and_bars_approval_until_the_checklist_is_done(later, tmp_path):
    if later.station.environment["DATABASE_URL"]:
        pytest.skip("only an SQLite file is read when it is damaged")
    with Installation(tmp_path) as station:
        database = shutil.copytree(later.copy, station.data, ignore=shutil.ignore_patterns("backups")) / "tilth.sqlite3"
        with closing(sqlite3.connect(database)) as opened:
            opened.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            [(size,)] = opened.execute("PRAGMA page_size")
            [(page,)] = opened.execute("SELECT rootpage FROM sqlite_master WHERE name = 'stations_auditentry'")
        with database.open("r+b") as file:
            file.seek((page - 1) * size)
            file.write(b"\xff" * size)

        said = station.manage("restore", later.backup, "--force", "--nothing-since").stdout
        assert all(words in said for words in ("could still be read", "but work was found", "checklist"))
        start(station)
        assert_nothing_came_back(station, later)
        assert approve(station, INSPECTIONS["submitted"]).json()["code"] == "restore_unchecked"
        admin = station.api("admin")
        assert admin.post("restores/checklist/", json={"step": "nothing"}).status_code == 409
        for step in admin.get("restores/checklist/").json()["steps_left"]:
            succeeded(admin.post("restores/checklist/", json={"step": step}))
        succeeded(approve(station, INSPECTIONS["submitted"]))
        assert newest_report(station, INSPECTIONS["submitted"])["number"] > later.successor["number"]


def test_with_no_database_a_later_backup_is_used_and_the_admin_gets_the_checklist(later, installation):
    shutil.copytree(later.copy / "backups", installation.data / "backups")
    said = installation.manage("restore", later.backup).stdout
    assert f"given out: {later.successor['number']}." in said
    assert f"{later.withdrawn['number']} stays withdrawn" in said
    assert ("checklist" in said, "one click" in said) == (True, False)
