import io
import os
from zipfile import ZipFile

import pyrage
import pytest
from django.core.management import CommandError, call_command

from stations import files
from stations.operation.backups import encrypting, passphrases, taking

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.any_database]

PASSPHRASE = "$耕检 a synthetic passphrase"


def repacked(content, name, change):
    """With the zip's own checksums put right."""
    result = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as old, ZipFile(result, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return result.getvalue()


def flipped(content, at):
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


def test_the_daily_backup_is_encrypted_opens_with_age_alone_and_each_fault_has_its_name(people, settings, tmp_path):
    secret = b"%PDF- not to be seen " * 10_000
    digest = files.store(secret)
    (tmp_path / "passphrase.txt").write_bytes(f"{PASSPHRASE}\r\n".encode("utf-16"))
    settings.BACKUP_PASSPHRASE_FILE = str(tmp_path / "passphrase.txt")
    taking.back_up_daily()
    taking.back_up_daily()
    [backup] = settings.BACKUP_DIR.iterdir()
    whole = backup.read_bytes()
    assert b"not to be seen" not in whole
    assert os.name == "nt" or backup.stat().st_mode & 0o077 == 0

    with ZipFile(backup) as envelope:
        key = pyrage.passphrase.decrypt(envelope.read("key.age"), PASSPHRASE).decode().strip()
        plain = pyrage.decrypt(envelope.read("backup.zip.age"), [pyrage.x25519.Identity.from_str(key)])
    assert ZipFile(io.BytesIO(plain)).read(f"files/{digest[:2]}/{digest}") == secret

    settings.BACKUP_PASSPHRASE_FILE, before = "", set(tmp_path.rglob("*"))
    for content, passphrase, cause in [
        (whole, "", "is encrypted"),
        (whole, "another passphrase", "passphrase is wrong"),
        (whole[:-1000], PASSPHRASE, "cut short"),
        (flipped(whole, 100), PASSPHRASE, "is damaged.*key.age"),
        (repacked(whole, "backup.zip.age", lambda old: flipped(old, 99_000)), PASSPHRASE, "content was changed"),
    ]:
        backup.write_bytes(content)
        settings.BACKUP_PASSPHRASE = passphrase
        with pytest.raises(CommandError, match=cause):
            call_command("restore", backup, "--force")
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot be read"), (b"\n", "empty"), ("口令".encode("gbk") * 9, "UTF-8"), (b"abc", "8")],
)
def test_without_a_usable_passphrase_no_plain_backup_is_taken_instead(people, settings, tmp_path, content, cause):
    settings.BACKUP_PASSPHRASE_FILE = str(file := tmp_path / "passphrase.txt")
    if content:
        file.write_bytes(content)
    with pytest.raises(CommandError, match=cause):
        call_command("backup")
    assert cause in taking.log().error
    assert not list(tmp_path.rglob("*.zip*"))


def test_a_mistyped_passphrase_locks_nothing(people, tmp_path, monkeypatch):
    typed = iter([PASSPHRASE, PASSPHRASE + "x"])
    monkeypatch.setattr(passphrases, "_can_ask", lambda: True)
    monkeypatch.setattr(passphrases, "getpass", lambda _prompt: next(typed))
    with pytest.raises(CommandError, match="differ"):
        call_command("backup", "--encrypt")
    assert not list(tmp_path.rglob("*.zip*"))


def test_a_failure_of_the_last_write_is_not_lost(monkeypatch):
    class Full(io.BytesIO):
        def write(self, piece):
            if len(piece) > 3000:
                raise OSError(28, "No space left on device")
            return super().write(piece)

    monkeypatch.setattr(encrypting, "_locked", lambda key, _passphrase: key)
    with pytest.raises(OSError, match="No space"):
        encrypting.encrypt(io.BytesIO(b'"passphrase"\n' + bytes(4000)), Full())
