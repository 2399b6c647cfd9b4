"""The archive: a zip of `tables/`, `files/` and `keys/`, and a manifest with the SHA-256 of each member."""

import datetime as dt
import hashlib
import os
import re
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import BaseModel

from stations.errors import Refused

MANIFEST = "manifest.json"
UNFINISHED = ".part"
# No step of a name begins with a dot, so none can lead out of its folder.
MEMBER = re.compile(r"(tables|files|keys)(/\w[\w.-]*)+")
UNREADABLE = (BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)


class Manifest(BaseModel):
    format: Literal["tilth-backup/1"] = "tilth-backup/1"
    taken_at: dt.datetime
    migrations: list[tuple[str, str]] = []
    columns: dict[str, list[str]] = {}
    sha256: dict[str, str] = {}


class Writer:
    def __init__(self, zipped: ZipFile, manifest: Manifest) -> None:
        self.zipped, self.manifest = zipped, manifest

    def add(self, name: str, pieces: Iterable[bytes]) -> None:
        digest = hashlib.sha256()
        with self.zipped.open(name, "w", force_zip64=True) as member:
            for piece in pieces:
                digest.update(piece)
                member.write(piece)
        self.manifest.sha256[name] = digest.hexdigest()


class Reader:
    def __init__(self, zipped: ZipFile) -> None:
        self.zipped = zipped
        self.manifest = Manifest.model_validate_json(zipped.read(MANIFEST))

    def open(self, name: str) -> IO[bytes]:
        return self.zipped.open(name)

    def names(self, folder: str) -> list[str]:
        return [name for name in self.manifest.sha256 if name.startswith(f"{folder}/")]

    def verify(self) -> None:
        listed = self.manifest.sha256
        if odd := set(self.zipped.namelist()) ^ {MANIFEST, *listed}:
            raise BadZipFile(f"{min(odd)} was added or removed")
        for name, digest in listed.items():
            with self.open(name) as member:
                if not MEMBER.fullmatch(name) or hashlib.file_digest(member, "sha256").hexdigest() != digest:  # type: ignore[arg-type]
                    raise BadZipFile(f"{name} was changed")


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """The file appears whole or not at all, and only its owner can read it."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=UNFINISHED)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


@contextmanager
def writing(path: Path, taken_at: dt.datetime) -> Iterator[Writer]:
    with replacing(path) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as zipped:
        manifest = Manifest(taken_at=taken_at)
        yield Writer(zipped, manifest)
        zipped.writestr(MANIFEST, manifest.model_dump_json(indent=1))


@contextmanager
def verified(path: Path) -> Iterator[Reader]:
    """Every byte has been checked before the block begins."""
    with path.open("rb") as file:
        try:
            reader = Reader(ZipFile(file))
            reader.verify()
        except UNREADABLE as error:
            raise damaged(path, str(error)) from error
        yield reader


def damaged(path: Path, cause: str) -> Refused:
    return Refused(
        f"{path} is damaged, or is not a backup of Tilth ({cause}). Nothing was changed.\n"
        "此文件已损坏，或不是耕检的备份。未做任何更改。"
    )


def may_replace(path: Path) -> bool:
    """An earlier backup or an empty file may be written over; a slip of the hand must cost nothing else."""
    if not path.exists() or (path.is_file() and path.stat().st_size == 0):
        return True
    try:
        with ZipFile(path) as zipped:
            Reader(zipped)
    except UNREADABLE:
        return False
    return True
