"""These fail when something new names a stored file or a key, until backups check it too."""

import json
import re
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import models
from django.utils import timezone

from reports import keys, letterheads, signature_pictures
from reports.stamps import authority
from reports.stamps.models import StampAuthority
from stations import files
from stations.operation.backups import named_files, soundness, tables, taking
from tests.dossier.conftest import eventful
from tests.reports.support import picture
from tests.reports.test_signing_by_hand import scan
from tests.support.people import PASSWORD
from tests.support.processes import ROOT
from trials.entry import papers

REMEDY = "list it in stations/operation/backups/named_files.py if it names a file, and here if it does not"
SOUNDS_LIKE_A_FILE = re.compile("digest|sha256|hash|file$|picture|photo|image|logo|scan")
NAME_NO_FILE = {
    "reports_lostdocument": {"sha256"},
    "reports_signingkey": {"fingerprint"},
    "reports_visitcount": {"visitor"},
    "standards_edition": {"key", "digest"},
    "stations_apitoken": {"digest"},
    "stations_auditchain": {"key", "head"},
    "stations_auditentry": {"digest"},
    "stations_authenticator": {"seed", "recovery_digests"},
    "stations_job": {"request_id"},
    "stations_station": {"time_zone"},
    "trials_import": {"picture"},
    "trials_inspection": {"request_key", "request_digest"},
    "trials_listimport": {"digest"},
}
KEYS_OF_A_PACK = {"standard", "sheet", "column"}
STORING = {
    "reports/documents.py",
    "reports/letterheads.py",
    "reports/signature_pictures.py",
    "trials/entry/attachments.py",
    "trials/entry/papers.py",
    "trials/equipment/instrument_register.py",
    "trials/importing/imports.py",
}
APPS = ("stations", "standards", "trials", "reports")


def test_every_column_that_could_name_a_file_is_accounted_for():
    unknown = [
        f"{table}.{field.name}"
        for model in apps.get_models()
        if model._meta.app_label in APPS and (table := model._meta.db_table)
        for field in model._meta.concrete_fields
        if isinstance(field, models.FileField) or field.max_length == 64 or SOUNDS_LIKE_A_FILE.search(field.name)
        if field.name not in {*named_files.PLACES.get(table, ()), *NAME_NO_FILE.get(table, ()), *KEYS_OF_A_PACK}
    ]
    assert not unknown, REMEDY


def test_whatever_stores_files_takes_part_in_the_next_test():
    sources = (path for app in (*APPS, "frontend") for path in (ROOT / app).rglob("*.py"))
    storing = {path.relative_to(ROOT).as_posix() for path in sources if "files.store(" in path.read_text("utf-8")}
    assert storing == STORING


def ways_to(digests, value, way):
    if isinstance(value, str) and value.startswith("{"):
        value = json.loads(value)
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from ways_to(digests, item, f"{way}.{key}")
    elif isinstance(value, str) and any(digest in value for digest in digests):
        yield way


@pytest.mark.django_db(transaction=True)
def test_every_mention_of_a_file_is_known_and_every_loss_is_told(people, settings, tmp_path):
    for colours in (("green", "purple", "orange"), ("black", "brown", "navy")):
        letterheads.change(people.admin, {}, dict(zip(letterheads.PICTURES, map(picture, colours), strict=True)))
    signature_pictures.put(people.supervisor, PASSWORD, scan())
    keys.generate(people.admin)
    keys.generate(people.admin)
    inspection = eventful(people)
    papers.file_later(people.admin, inspection.pk, [papers.Upload("退样单.png", "image/png", picture("teal"))])
    stamps = StampAuthority.objects.create(address="https://tsa.invalid", username="u", asked_at=timezone.now())
    keys.write_secret(authority.password_path(stamps), b"a password")
    stored = [path for path in Path(settings.MEDIA_ROOT).rglob("*") if path.is_file()]
    digests = {path.name for path in stored}

    found = {
        way
        for table, model in tables.models_after(tables.applied_migrations()).items()
        for row in model._base_manager.values()
        for way in ways_to(digests, row, table)
    }
    listed = [
        re.compile(re.escape(f"{table}.{place}").replace(r"\*", "[^.]+"))
        for table, places in named_files.PLACES.items()
        for place in places
    ]
    assert not [way for way in found if not any(place.fullmatch(way) for place in listed)], REMEDY
    assert not [place for place in listed if not any(map(place.fullmatch, found))]

    files.store(b"named by nothing")
    files.path_of(files.store(b"named by nothing, and spoilt")).write_bytes(b"noise")
    assert not taking.back_up(tmp_path / "sound.zip").faults

    for path in stored:
        path.unlink()
    authority.password_path(stamps).unlink()
    [key] = Path(settings.KEYS_DIR).glob("signing/*")
    key.write_bytes(key.read_bytes()[:-300])
    faults = taking.back_up(tmp_path / "unsound.zip").faults
    assert {soundness.path_of(fault.name) for fault in faults} == {*stored, key, authority.password_path(stamps)}
    told = "\n".join(map(str, faults))
    assert f"missing 缺失: {inspection.number} {inspection.model} · photo or file 照片或附件 · wrong.png" in told
    assert "filed paper 归档材料 · 退样单.png" in told
    assert "CD-01 · calibration certificate 校准证书 · C-1" in told
    assert "测试检验站 · seal 印章 · audit trail" in told
    assert "corrupt 损坏: 测试检验站 · signing key" in told
    with pytest.raises(CommandError) as refusal:
        call_command("restore", tmp_path / "unsound.zip", "--check")
    assert told in str(refusal.value)

    call_command("mend_files", tmp_path / "sound.zip")
    assert not taking.back_up(tmp_path / "again.zip").faults
