import datetime as dt
import shutil
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from reports import letterheads, reminders
from stations import files
from stations.models import AuditEntry, Notice, Station
from stations.operation.backups import archive, named_files, tables, taking
from tests.reports.support import picture
from tests.support.people import api, pages

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.any_database]


@pytest.fixture
def daily(people, settings, monkeypatch):
    """Lets the daily backup look on each of these days, and returns the days of the backups that are then kept."""
    settings.BACKUPS_KEPT, settings.MONTHLY_BACKUPS_KEPT = 2, 2
    # Working them out again is most of the time that so small a backup takes.
    models = tables.models_after(tables.applied_migrations())
    monkeypatch.setattr(tables, "models_after", lambda _migrations: models)

    def on(*days):
        for day in days:
            moment = dt.datetime.fromisoformat(day).replace(tzinfo=dt.UTC)
            with monkeypatch.context() as clock:
                clock.setattr(timezone, "now", lambda moment=moment: moment)
                taking.back_up_daily()
        return sorted(path.name.split("-")[1] for path in settings.BACKUP_DIR.glob("daily-*.zip"))

    return on


def stored(people, name="logo", colour="red"):
    return files.path_of(getattr(letterheads.change(people.admin, {}, {name: picture(colour)}), name))


def test_the_last_of_each_month_stays(daily):
    days = ("2030-01-31", "2030-02-01", "2030-02-28", "2030-03-30", "2030-04-01", "2030-04-02", "2030-04-03")
    assert daily(*days) == ["20300228", "20300330", "20300402", "20300403"]


def test_a_leap_forwards_wipes_nothing_and_stops_nothing_once_it_is_undone(daily):
    assert daily("2030-02-28", "2030-03-01", "2062-07-01") == ["20300228", "20300301", "20620701"]
    assert daily("2062-07-02", "2030-03-02", "2030-03-03") == ["20300228", "20300302", "20300303", "20620702"]


def test_a_clock_that_falls_back_still_gives_one_backup_a_day(daily):
    daily("2030-03-01", "2030-03-02")
    assert daily("1970-01-02", "1970-01-02T05:00", "1970-01-03") == ["19700102", "19700103", "20300302"]


def test_a_backup_dated_later_today_neither_stops_one_nor_is_written_over(daily):
    assert daily("2030-03-01T09:00", "2030-03-01T01:00", "2030-03-01T02:00") == ["20300301"] * 2
    daily("2030-03-02", "2030-03-01T01:00")
    assert taking.log().last.path.name == "daily-20300301-090000_2.zip"


def test_what_is_not_ours_is_never_pruned(daily, settings):
    folder, key = settings.BACKUP_DIR, settings.KEYS_DIR / "secret-key"
    key.parent.mkdir()
    key.write_text("another-installation")
    daily("2030-03-01")
    key.write_text("this-installation")
    shutil.copy(folder / "daily-20300301-080000.zip", folder / "daily-20300301-080000 - Copy.zip")
    (folder / "daily-20200101-000000.zip").write_text("someone's notes")
    (folder / "daily-20200102-000000.zip").mkdir()
    (folder / "daily-download.zip.part").write_text("half a download")
    before = set(folder.iterdir())
    daily("2030-03-01", "2030-03-02", "2030-03-03", "2030-03-04")
    assert before < set(folder.iterdir())
    assert len(set(folder.iterdir()) - before) == 2


def test_a_backup_that_is_being_restored_is_not_pruned(daily, settings):
    daily("2030-03-01")
    with archive.verified(taking.log().last.path):
        assert daily("2030-03-02", "2030-03-03") == ["20300301", "20300302", "20300303"]


def test_unsound_backups_push_out_neither_the_last_sound_one_nor_the_last_copy_of_a_file(daily, people, settings):
    settings.MONTHLY_BACKUPS_KEPT = 0
    logo = stored(people)
    daily("2030-03-01")
    logo.unlink()
    seal = stored(people, "seal", "blue")
    daily("2030-03-02")
    seal.write_bytes(b"noise")
    kept = daily("2030-03-03", "2030-03-04", "2030-03-05", "2030-03-05T01:00", "2030-03-05T02:00")
    assert kept == ["20300301", "20300302", "20300304", "20300305"]
    call_command("mend_files")
    assert daily("2030-03-06") == ["20300305", "20300306"]


def test_admins_are_told_once_and_a_loss_for_good_can_be_put_to_rest(daily, people, settings):
    logo = stored(people)
    logo.unlink()
    for day in ("2030-03-01", "2030-03-02"):
        daily(day)
        reminders.remind_admins()
    assert "missing or corrupt: 1." in Notice.objects.get(user=people.admin).texts["en"]
    assert not Notice.objects.filter(user=people.technician).exists()
    assert "missing or corrupt: 1." in pages(people.admin).get("/admin/status/").text

    with pytest.raises(CommandError, match="--give-up"):
        call_command("mend_files")
    call_command("mend_files", "--give-up", "磁盘损坏")
    assert AuditEntry.objects.get(action=named_files.GIVEN_UP, reason="磁盘损坏").data["files"] == [logo.name]
    assert "Lost files given up" in pages(people.admin).get("/admin/audit/").text
    call_command("backup")
    call_command("restore", taking.log().last.path, "--check")
    assert api(people.admin).get("/api/v1/status/").json()["warnings"] == []


def test_the_same_disk_is_advice_and_no_warning_and_a_demo_gets_none(people, settings):
    taking.back_up_to_folder("manual")

    def status():
        return api(people.admin).get("/api/v1/status/").json()

    assert status()["warnings"] == []
    assert "TILTH_BACKUP_DIR" in status()["advice"][0]
    assert "on the same disk" in pages(people.admin).get("/admin/status/").text
    here, settings.BACKUP_DIR = settings.BACKUP_DIR, type(settings.BACKUP_DIR)("/dev/shm/not-made-yet")
    assert status()["advice"] == [] or not settings.BACKUP_DIR.parent.exists()
    settings.BACKUP_DIR = here
    Station.objects.update(is_demo=True)
    assert status()["advice"] == []


def test_only_what_is_not_compressed_already_is_deflated(people, tmp_path):
    photo, text = stored(people).name, files.store(b"1,2,3\n" * 1000)
    with ZipFile(taking.back_up(tmp_path / "backup.zip").path) as zipped:
        methods = [zipped.getinfo(named_files.member_of(digest)).compress_type for digest in (photo, text)]
    assert methods == [ZIP_STORED, ZIP_DEFLATED]
