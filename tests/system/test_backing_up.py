"""Backups of release 1's station, by real processes."""

import hashlib
import json
import os
import shutil
import tempfile
from contextlib import ExitStack
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.releases import stored
from tests.releases.stored import RELEASE_1
from tests.support import clients
from tests.support.processes import Installation

pytestmark = pytest.mark.system

# Run by every Python that starts. The calls fail as they do on exFAT, whose drivers differ only about chmod.
AS_ON_EXFAT = """
import os

def refuse(*arguments, **options):
    raise PermissionError(1, "Operation not permitted")

os.link = os.symlink = os.chmod = os.fchmod = os.chown = os.fchown = refuse
"""


@pytest.fixture(scope="module")
def of_release_1(tmp_path_factory):
    return stored.backup_with_fresh_keys(RELEASE_1, tmp_path_factory.mktemp("release") / "backup.zip")


@pytest.fixture(scope="module")
def station(module_installation, of_release_1):
    module_installation.manage("restore", of_release_1)
    return module_installation


def files_of(station):
    return sorted(station.data.glob("files/*/*"))


def is_whole(file):
    return file.exists() and hashlib.sha256(file.read_bytes()).hexdigest() == file.name


def failed(station, *arguments):
    done = station.manage(*arguments, check=False)
    assert done.returncode == 1 and "Traceback" not in done.stderr, done.stdout + done.stderr
    return done.stderr


def as_release_1_would_save(sound, path, gone, spoilt):
    """Its manifest agreed with whatever it had found."""
    with ZipFile(sound) as old, ZipFile(path, "w") as new:
        manifest = json.loads(old.read("manifest.json"))
        members = {name: old.read(name) for name in manifest["sha256"] if Path(name).name not in gone}
        members[f"files/{spoilt[:2]}/{spoilt}"] = b"noise"
        for name, content in members.items():
            new.writestr(name, content)
        manifest["sha256"] = {name: hashlib.sha256(content).hexdigest() for name, content in members.items()}
        new.writestr("manifest.json", json.dumps(manifest))
    return path


def test_with_all_files_gone_but_a_corrupt_one_the_backup_says_so_and_spares_the_sound_one(station, of_release_1):
    path = shutil.copy(of_release_1, station.folder / "station.zip")
    *gone, spoilt = files = files_of(station)
    for file in gone:
        file.unlink()
    spoilt.write_bytes(b"noise")

    said = failed(station, "backup", path)
    assert (said.count("missing 缺失: "), said.count("corrupt 损坏: ")) == (len(gone), 1)
    assert all(file.name in said for file in files)
    assert "NJ20" in said and "JY-0000" in said
    assert path.read_bytes() == of_release_1.read_bytes()
    assert (station.folder / "station-unsound.zip").exists()

    station.manage("mend_files", station.folder)
    assert all(map(is_whole, files))


def test_an_unsound_backup_of_release_1_is_found_out_and_restoring_it_harms_no_file(station, of_release_1, tmp_path):
    lost, bad_here, bad_there, *_ = files = files_of(station)
    unsound = as_release_1_would_save(of_release_1, tmp_path / "unsound.zip", [lost.name], bad_there.name)
    with Installation(tmp_path, DATABASE_URL=f"sqlite:///{tmp_path}/no/such/database") as elsewhere:
        said = failed(elsewhere, "restore", "--check", unsound)
    assert [file for file in files if file.name in said] == [lost, bad_there]

    content = lost.read_bytes()
    lost.unlink()
    bad_here.write_bytes(b"noise")
    said = failed(station, "restore", "--force", unsound).partition("The restore is done")[2]
    assert [file for file in files if file.name in said] == [lost]
    assert [file for file in files if not is_whole(file)] == [lost]
    lost.write_bytes(content)


@pytest.mark.any_database
def test_later_dated_backups_do_not_get_a_new_one_deleted_nor_stop_the_daily_one(station, of_release_1):
    folder = station.folder / "clock"
    folder.mkdir()
    for name in (f"{occasion}-2062010{day}-120000.zip" for occasion in ("manual", "daily") for day in range(1, 8)):
        shutil.copy(of_release_1, folder / name)
    script = (
        "from django.core.management import call_command; from stations.tasks import back_up_daily\n"
        "call_command('backup'); back_up_daily(); back_up_daily()"
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(station.environment, "TILTH_BACKUP_DIR", str(folder))
        station.manage("shell", "-c", script)
    assert sorted(path.name.split("-")[0] for path in folder.iterdir() if "-2062" not in path.name) == [
        "daily",
        "manual",
    ]
    assert len(list(folder.iterdir())) == 14


@pytest.mark.any_database
def test_a_station_works_on_exfat_and_comes_back_from_an_encrypted_backup(tmp_path):
    """On the exFAT folder that TILTH_TEST_EXFAT names, or else with its refusals imitated."""
    with ExitStack() as stack:
        if mounted := os.environ.get("TILTH_TEST_EXFAT"):
            station = stack.enter_context(Installation(stack.enter_context(tempfile.TemporaryDirectory(dir=mounted))))
        else:
            (tmp_path / "sitecustomize.py").write_text(AS_ON_EXFAT)
            station = stack.enter_context(Installation(tmp_path / "station", PYTHONPATH=str(tmp_path)))
        station.environment["TILTH_BACKUPS_KEPT"] = "0"
        station.make_people()
        station.serve()
        address = clients.approved(station)
        report = clients.report_of(station, address)
        (passphrase := tmp_path / "passphrase.txt").write_text("a synthetic passphrase\n")
        station.manage("backup", backup := station.folder / "backup.zip", "--passphrase-file", passphrase)
        station.server.stop()
        assert report not in backup.read_bytes()

        shutil.rmtree(station.data / "files")
        (station.data / "tilth.sqlite3").write_bytes(b"noise" * 2000)
        station.manage("restore", backup, "--force", "--passphrase-file", passphrase)
        assert report in [file.read_bytes() for file in files_of(station)]
        assert not [path for path in station.folder.rglob("*") if path.suffix in (".zip", ".part") and path != backup]
