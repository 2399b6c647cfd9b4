"""A program that encrypts a backup: it reads a line with the passphrase and then the archive, and writes the envelope.

It is a process of its own because age takes a second's worth of memory to derive its key, some hundreds of MB. A
server neither keeps that much nor dies for the lack of it.
"""

import json
import sys
from typing import IO
from zipfile import ZipFile, ZipInfo

import pyrage

# The library streams only to a key, so each backup has a key of its own, and the passphrase locks that.
KEY, CONTENT = "key.age", "backup.zip.age"
# As a power of two, in KiB of memory.
ENOUGH_COST = 17
TRIALS = 3
HOW_TO_OPEN = f"""An encrypted backup of Tilth. 耕检的加密备份。

tilth restore FILE

To open it without Tilth, unzip it and use age. 不用耕检时，可解压后用 age 打开。

age --decrypt --identity {KEY} --output backup.zip {CONTENT}
"""


class _Watched:
    """The library drops an error in its last write, which would leave a backup cut short on a full disk."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        self.error: OSError | None = None

    def write(self, piece: bytes) -> int:
        try:
            return self.file.write(piece)
        except OSError as error:
            self.error = error
            raise


def _locked(key: bytes, passphrase: str) -> bytes:
    """The library sets scrypt's cost by timing a short trial, so a busy moment would give a weak lock."""
    by_cost = {}
    for _ in range(TRIALS):
        locked: bytes = pyrage.passphrase.encrypt(key, passphrase)
        # The second line is "-> scrypt SALT COST".
        by_cost[cost := int(locked.split(b"\n")[1].split()[-1])] = locked
        if cost >= ENOUGH_COST:
            break
    return by_cost[max(by_cost)]


def encrypt(source: IO[bytes], target: IO[bytes]) -> None:
    passphrase, key = json.loads(source.readline()), pyrage.x25519.Identity.generate()
    with ZipFile(target, "w") as envelope:
        envelope.writestr(ZipInfo(KEY), _locked(f"{key}\n".encode(), passphrase))
        envelope.writestr(ZipInfo("README.txt"), HOW_TO_OPEN)
        with envelope.open(CONTENT, "w", force_zip64=True) as member:
            watched = _Watched(member)
            pyrage.encrypt_io(source, watched, [key.to_public()])
            if watched.error:
                raise watched.error
    target.flush()


if __name__ == "__main__":
    encrypt(sys.stdin.buffer, sys.stdout.buffer)
