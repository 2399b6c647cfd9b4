import datetime as dt
import json
import os
from concurrent.futures import ThreadPoolExecutor
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from config.upgrading import bring_up_to_date
from stations import files
from stations.errors import Refused
from stations.models import Station
from stations.operation.backups import restoring, tables, taking

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def backup(people, tmp_path):
    files.store(b"a photo")
    return taking.back_up(tmp_path / "backup.zip").path


def rewritten(path, change):
    with ZipFile(path) as zipped:
        members = {name: zipped.read(name) for name in zipped.namelist()}
    manifest = json.loads(members["manifest.json"])
    change(members, manifest)
    with ZipFile(path, "w") as zipped:
        for name, content in (members | {"manifest.json": json.dumps(manifest)}).items():
            zipped.writestr(name, content)
    return path


def test_a_write_during_the_backup_is_neither_held_up_nor_half_in_it(people, tmp_path, monkeypatch):
    def add_station():
        Station.objects.create(name="later")
        connection.close()

    def dump_after_a_write(model, dump=tables.dump):
        if model._meta.db_table == Station._meta.db_table:
            with ThreadPoolExecutor() as other:
                other.submit(add_station).result(30)
        return dump(model)

    monkeypatch.setattr(tables, "dump", dump_after_a_write)
    with ZipFile(taking.back_up(tmp_path / "backup.zip").path) as zipped:
        assert len(zipped.read("tables/stations_station.jsonl").splitlines()) == 2
    assert Station.objects.count() == 3


def test_only_its_owner_can_read_a_backup(backup):
    assert os.name == "nt" or backup.stat().st_mode & 0o077 == 0


def test_a_backup_replaces_an_earlier_one_but_no_other_file(backup, tmp_path):
    earlier = restoring.check(backup).taken_at
    call_command("backup", backup)
    assert restoring.check(backup).taken_at > earlier
    (other := tmp_path / "notes.txt").write_text("keep me")
    with pytest.raises(CommandError, match="is not a backup"):
        call_command("backup", other)
    assert other.read_text() == "keep me"


def leave_the_folder(members, manifest):
    name = next(name for name in members if name.startswith("files/"))
    members["files/../x"], manifest["sha256"]["files/../x"] = members[name], manifest["sha256"][name]


def drop_a_table(members, manifest):
    del members["tables/trials_reading.jsonl"], manifest["sha256"]["tables/trials_reading.jsonl"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda members, _: members.update({"tables/stations_station.jsonl": b""}), "station.jsonl was changed"),
        (lambda members, _: members.pop("tables/stations_user.jsonl"), "user.jsonl was added or removed"),
        (leave_the_folder, "files/../x"),
        (drop_a_table, "not those of its release"),
        (lambda _, manifest: manifest["migrations"].append(["trials", "9999_later"]), "later release"),
    ],
)
def test_a_spoilt_archive_is_refused_before_anything_changes(backup, change, cause):
    with pytest.raises(Refused, match=cause):
        restoring.restore(rewritten(backup, change), force=True)
    assert Station.objects.count() == 2


def test_a_cut_or_foreign_file_is_refused(backup):
    whole = backup.read_bytes()
    for content in (whole[: len(whole) // 2], whole[:200] + bytes(200) + whole[400:], b"", b"a letter"):
        backup.write_bytes(content)
        with pytest.raises(CommandError, match="is damaged"):
            call_command("restore", backup, "--check")


def test_a_folder_such_as_a_usb_stick_gets_a_dated_backup(people, tmp_path):
    (stick := tmp_path / "stick").mkdir()
    call_command("backup", stick)
    [backup] = stick.glob("tilth-2*.zip")
    call_command("restore", backup, "--check")


def test_one_backup_is_taken_a_day_and_the_oldest_make_room(people, settings, monkeypatch):
    settings.BACKUPS_KEPT = 2
    manual = taking.back_up_to_folder("manual").path
    for hours in (0, 1, 24, 48, 49):
        moment = dt.datetime(2030, 3, 1, 1, tzinfo=dt.UTC) + dt.timedelta(hours=hours)
        monkeypatch.setattr(timezone, "now", lambda moment=moment: moment)
        taking.back_up_daily()
    kept = sorted(path.name for path in settings.BACKUP_DIR.iterdir())
    assert kept == ["daily-20300302-090000.zip", "daily-20300303-090000.zip", manual.name]


def test_an_older_release_will_not_start_on_a_later_ones_data():
    recorder = MigrationRecorder(connection)
    recorder.record_applied("trials", "9999_later")
    try:
        with pytest.raises(Refused, match="later release"):
            bring_up_to_date()
    finally:
        recorder.record_unapplied("trials", "9999_later")
