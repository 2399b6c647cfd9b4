"""The archive: a zip of `tables/`, `files/` and `keys/`, and a manifest with the SHA-256 of each member."""

import datetime as dt
import hashlib
import os
import re
import tempfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, nullcontext
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo, is_zipfile

from pydantic import BaseModel

from stations import watchdog
from stations.errors import Refused
from stations.operation.backups import envelope

MANIFEST = "manifest.json"
UNFINISHED = ".part"
# No step of a name begins with a dot, so none can lead out of its folder.
MEMBER = re.compile(r"(tables|files|keys)(/\w[\w.-]*)+")
UNREADABLE = (BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)
PIECE_BYTES = 2**20
# How JPEG, PNG, PDF and workbooks begin. Deflating them again would only take time.
_COMPRESSED = (b"\xff\xd8\xff", b"\x89PNG", b"%PDF-", b"PK\x03\x04")

# The archives that this process is reading, which must not be pruned under it.
in_use: list[Path] = []


class Label(BaseModel):
    """What pruning needs to know. An encrypted backup has it on the outside too."""

    taken_at: dt.datetime
    # Its place among the backups of its occasion in the backup folder, whatever the clock said.
    sequence: int = 0
    origin: str = ""
    # Files and keys that its database names and it has no good copy of. None if that was not checked.
    lacking: list[str] | None = None


class Manifest(Label):
    format: Literal["tilth-backup/1"] = "tilth-backup/1"
    migrations: list[tuple[str, str]] = []
    columns: dict[str, list[str]] = {}
    sha256: dict[str, str] = {}


class Writer:
    def __init__(self, zipped: ZipFile, manifest: Manifest) -> None:
        self.zipped, self.manifest = zipped, manifest

    def add(self, name: str, pieces: Iterable[bytes]) -> None:
        digest, rest = hashlib.sha256(), iter(pieces)
        first = next(rest, b"")
        self.zipped.compression = ZIP_STORED if first.startswith(_COMPRESSED) else ZIP_DEFLATED
        # One piece is deflated and written while the next is read.
        with self.zipped.open(name, "w", force_zip64=True) as member, ThreadPoolExecutor(1) as scribe:
            written = None
            for piece in chain([first], rest):
                watchdog.note_progress()
                digest.update(piece)
                if written:
                    written.result()
                written = scribe.submit(member.write, piece)
            if written:
                written.result()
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
def replacing(path: Path, instead: Callable[[], Path] | None = None) -> Iterator[IO[bytes]]:
    """The file appears whole or not at all, and only its owner can read it. `instead` may name it once it is full."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=UNFINISHED)
    try:
        with os.fdopen(descriptor, "w+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(instead() if instead else path)
    finally:
        Path(draft).unlink(missing_ok=True)


@contextmanager
def writing(
    path: Path, taken_at: dt.datetime, passphrase: str = "", instead: Callable[[], Path] | None = None
) -> Iterator[Writer]:
    manifest = Manifest(taken_at=taken_at)
    with replacing(path, instead) as file:
        with (
            envelope.filling(file, passphrase) if passphrase else nullcontext(file) as target,
            ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as zipped,
        ):
            yield Writer(zipped, manifest)
            # With no date, since a zip cannot hold that of a clock that has fallen back to 1970.
            zipped.writestr(ZipInfo(MANIFEST), manifest.model_dump_json(indent=1), ZIP_DEFLATED)
        if passphrase:
            envelope.attach_label(file, manifest.model_dump_json(include=set(Label.model_fields)))


@contextmanager
def opened(path: Path) -> Iterator[Reader]:
    """Decrypted if need be. Its members have not been checked against their hashes."""
    with path.open("rb") as file, ExitStack() as stack:
        try:
            if file.read(2) == b"PK" and not is_zipfile(file):
                raise BadZipFile("it is cut short: its end is missing 文件不全，缺少结尾")
            zipped = ZipFile(file)
            if envelope.is_one(zipped):
                zipped = ZipFile(stack.enter_context(envelope.emptied(zipped, path)))
            reader = Reader(zipped)
        except UNREADABLE as error:
            raise damaged(path, str(error)) from error
        in_use.append(resolved := path.resolve())
        stack.callback(in_use.remove, resolved)
        yield reader


@contextmanager
def verified(path: Path) -> Iterator[Reader]:
    """Every byte has been checked before the block begins."""
    with opened(path) as reader:
        try:
            reader.verify()
        except UNREADABLE as error:
            raise damaged(path, str(error)) from error
        yield reader


def label_of(path: Path) -> Label | None:
    """None for what is not a backup. It needs no passphrase."""
    try:
        stat = path.stat()
        return _label_of(path, (stat.st_ino, stat.st_size, stat.st_mtime_ns))
    except UNREADABLE:
        return None


# The daily backup looks through the folder every few minutes, and a manifest lists every file.
@lru_cache(maxsize=64)
def _label_of(path: Path, _version: tuple[int, int, int]) -> Label:
    with ZipFile(path) as zipped:
        if envelope.is_one(zipped):
            return Label.model_validate_json(zipped.read(envelope.LABEL))
        return Label(**Reader(zipped).manifest.model_dump(include=set(Label.model_fields)))


def plain_manifest(path: Path) -> Manifest | None:
    try:
        with ZipFile(path) as zipped:
            return Reader(zipped).manifest
    except UNREADABLE:
        return None


def damaged(path: Path, cause: str) -> Refused:
    return Refused(
        f"{path} is damaged, or is not a backup of Tilth ({cause}). Nothing was changed.\n"
        "此文件已损坏，或不是耕检的备份。未做任何更改。"
    )


def may_replace(path: Path) -> bool:
    """An earlier backup or an empty file may be written over; a slip of the hand must cost nothing else."""
    return is_vacant(path) or label_of(path) is not None


def is_vacant(path: Path) -> bool:
    return not path.exists() or (path.is_file() and path.stat().st_size == 0)
