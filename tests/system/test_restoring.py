import json
from types import SimpleNamespace
from zipfile import ZipFile

import pytest

from tests.support import clients
from tests.support.processes import Installation

pytestmark = pytest.mark.system


@pytest.fixture(scope="module")
def old(tmp_path_factory, prepared_demo):
    """A station on SQLite, backed up while a phone was saving."""
    folder = tmp_path_factory.mktemp("old")
    with Installation(folder) as station:
        station.copy_from(prepared_demo)
        station.serve()
        address = clients.approved(station)
        report = clients.report_of(station, address)
        with clients.Phone(station) as phone:
            before = list(phone.acknowledged)
            station.manage("backup", folder / "backup.zip")
        assert not phone.failures
        station.server.stop()
    return SimpleNamespace(
        backup=folder / "backup.zip",
        accounts=station.accounts,
        address=address,
        report=report,
        phone=phone,
        before=before,
    )


def contents(backup):
    with ZipFile(backup) as zipped:
        hashes = json.loads(zipped.read("manifest.json"))["sha256"]
        # PostgreSQL keeps the keys of a JSON column in an order of its own.
        tables = {name: list(map(json.loads, zipped.open(name))) for name in hashes if name.startswith("tables/")}
    return hashes | tables


def work_in(backup):
    """Without the tables in which a restore records itself and tells the admin."""
    own = ("reports_restore", "stations_auditchain", "stations_auditentry", "stations_notice", "stations_station")
    found = contents(backup)
    entries = [row for row in found["tables/stations_auditentry.jsonl"] if "backup restored" not in row]
    return found | {f"tables/{table}.jsonl": None for table in own} | {"entries": entries}


def test_a_station_moves_whole_to_this_database_and_works_on(old, installation, tmp_path):
    installation.manage("restore", old.backup)
    installation.manage("backup", tmp_path / "again.zip")
    assert work_in(tmp_path / "again.zip") == work_in(old.backup)

    installation.accounts = old.accounts
    if installation.environment["REDIS_URL"]:
        installation.worker()
    installation.serve()
    assert clients.report_of(installation, old.address) == old.report
    stored = old.phone.stored(installation.api("technician"))
    assert len(stored) >= len(old.before)
    assert stored == old.phone.acknowledged[: len(stored)]
    clients.assert_main_job_runs(installation)
    installation.manage("verify_audit")
    assert "already running" in installation.manage("restore", old.backup, "--force", check=False).stderr


def test_data_is_replaced_only_when_told_and_is_kept_even_then(old, installation):
    installation.manage("restore", old.backup)
    rename = "from stations.models import Station; Station.objects.update(phone='since the backup')"
    installation.manage("shell", "-c", rename)
    refused = installation.manage("restore", old.backup, check=False)
    assert (refused.returncode, "--force" in refused.stderr) == (1, True)

    installation.manage("restore", old.backup, "--force")
    installation.manage("backup")
    [before], [after] = (list(installation.data.glob(f"backups/{name}-*.zip")) for name in ("before-restore", "manual"))
    assert "since the backup" in contents(before)["tables/stations_station.jsonl"][0]
    assert "since the backup" not in contents(after)["tables/stations_station.jsonl"][0]
    assert work_in(after) == work_in(old.backup)


def test_a_damaged_sqlite_file_is_kept_and_replaced(old, tmp_path):
    with Installation(tmp_path) as station:
        station.data.mkdir()
        (station.data / "tilth.sqlite3").write_bytes(b"noise" * 2000)
        station.manage("restore", old.backup, "--force")
        assert (station.data / "tilth.sqlite3").read_bytes().startswith(b"SQLite")
        assert [file.read_bytes() for file in station.data.glob("backups/damaged-*/*.sqlite3")] == [b"noise" * 2000]


def test_an_upgrade_backs_up_first_and_that_backup_restores_into_the_new_release(installation):
    # An earlier release: most of today's migrations are still to come.
    installation.manage("migrate", "stations", "0001")
    early = "MigrationLoader(None).project_state(('stations', '0001_initial')).apps.get_model('stations.Station')"
    made = f"from django.db.migrations.loader import MigrationLoader; {early}.objects.create(name='Early')"
    installation.manage("shell", "-c", made)
    installation.manage("upgrade")
    [backup] = installation.data.glob("backups/before-upgrade-*.zip")
    assert "tables/trials_reading.jsonl" not in contents(backup)
    installation.manage("restore", backup, "--force")
    found = "print(Station.objects.get(), Reading.objects.count())"
    assert installation.manage("shell", "-c", found).stdout.endswith("Early 0\n")
