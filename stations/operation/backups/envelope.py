"""An encrypted backup: a zip that holds the ordinary archive in the age format, its locked key, and a label."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile, ZipInfo

import pyrage
from django.conf import settings

from stations.errors import Refused
from stations.operation.backups import encrypting, passphrases

LABEL = "label.json"


def is_one(zipped: ZipFile) -> bool:
    return encrypting.CONTENT in zipped.NameToInfo


@contextmanager
def filling(file: IO[bytes], passphrase: str) -> Iterator[IO[bytes]]:
    """What the block writes reaches the disk only encrypted."""
    command = [sys.executable, "-P", encrypting.__file__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=file, stderr=subprocess.PIPE) as child:
        assert child.stdin and child.stderr
        try:
            child.stdin.write(f"{json.dumps(passphrase)}\n".encode())
            yield child.stdin
        finally:
            with suppress(OSError):
                child.stdin.close()
            # If it has failed, that is the cause of whatever went wrong in the block.
            said = child.stderr.read().decode(errors="replace").strip().rpartition("\n")[2]
            if child.wait() and not isinstance(sys.exception(), KeyboardInterrupt):
                raise OSError(f"The backup could not be encrypted. 备份加密失败。 {said or child.returncode}")


def attach_label(file: IO[bytes], label: str) -> None:
    with ZipFile(file, "a") as envelope:
        envelope.writestr(ZipInfo(LABEL), label)


@contextmanager
def emptied(envelope: ZipFile, path: Path) -> Iterator[IO[bytes]]:
    """The archive inside, in a file with no name, which the system removes even if this process is killed."""
    # Read first, so that a checksum tells a damaged key from a wrong passphrase.
    small = {name: envelope.read(name) for name in envelope.namelist() if name != encrypting.CONTENT}
    key = _unlocked(small[encrypting.KEY], path)
    # The data folder holds the same secrets anyway, and has room where the system's temporary folder may not.
    with tempfile.TemporaryFile(dir=settings.DATA_DIR if Path(settings.DATA_DIR).is_dir() else None) as plain:
        try:
            with envelope.open(encrypting.CONTENT) as content:
                pyrage.decrypt_io(content, plain, [key])
            plain.flush()
        except (pyrage.DecryptError, OSError) as error:
            if getattr(error, "errno", None):
                raise Refused(f"{path} could not be decrypted into 无法解密到 {settings.DATA_DIR}: {error}") from error
            raise BadZipFile("its encrypted content was changed") from error
        yield plain


def _unlocked(locked: bytes, path: Path) -> "pyrage.x25519.Identity":
    was_tried = False
    for passphrase in passphrases.to_try(path):
        was_tried = True
        if key := _decrypted(locked, passphrase, path):
            passphrases.has_worked(passphrase)
            return pyrage.x25519.Identity.from_str(key.decode().strip())
    if was_tried:
        raise Refused(
            f"The passphrase is wrong for {path}. Nothing was changed.\n口令不正确。未做任何更改。", code="passphrase"
        )
    raise Refused(
        f"{path} is encrypted. Give its passphrase with --passphrase-file or in TILTH_BACKUP_PASSPHRASE, or run this "
        "in a terminal to be asked.\n"
        "此备份已加密。请用 --passphrase-file 或 TILTH_BACKUP_PASSPHRASE 提供口令，或在终端中运行后按提示输入。",
        code="passphrase",
    )


def _decrypted(locked: bytes, passphrase: str, path: Path) -> bytes | None:
    """The library refuses a cost that a short trial shows to be too high, which a busy moment can cause."""
    for _ in range(10 * encrypting.TRIALS):
        try:
            return bytes(pyrage.passphrase.decrypt(locked, passphrase))
        except pyrage.DecryptError as error:
            if "Excessive work" not in str(error):
                return None
    raise Refused(
        f"This computer is too slow or too busy to unlock {path}. Nothing was changed.\n"
        "本机太慢或太忙，无法解开此备份。未做任何更改。"
    )
