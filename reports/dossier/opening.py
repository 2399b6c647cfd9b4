"""Opening a dossier that may be damaged or hostile: as made, zipped again by a desktop, or extracted to a folder.

Nothing is ever extracted, so no name in it can reach the disk.
"""

import hashlib
import re
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from io import FileIO
from itertools import islice
from pathlib import Path
from typing import IO, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from reports.dossier import layout
from standards.engine.text import Text

MAX_ENTRIES = 20_000
# Of one file. The largest that Tilth writes is the audit chain, at about 100 bytes a reading.
MAX_FILE_MB = 200
# Of one that is parsed whole, which can take thirty times its size in memory.
MAX_PARSED_MB = 40
# A zip may unpack to this much, and to so many times its own size beyond that.
FREE_MB, MAX_RATIO = 64, 50

_LEFT_BY_DESKTOPS = re.compile(r"(^|/)(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$", re.IGNORECASE)
_ESCAPING = re.compile(r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)|[\x00-\x1f]")

_NO_ZIP = Text(
    "这不是完整的 zip 文件，可能未下载完或已损坏。",
    "This is not a whole zip file. It may be damaged, or its download was cut short.",
)
_TOO_MANY = Text(f"其中的文件超过 {MAX_ENTRIES} 个。", f"It holds more than {MAX_ENTRIES} files.")
_BOMB = Text("解压后的体积远大于任何真实的档案。", "It would unpack to far more than any real dossier.")
_TOO_LARGE = Text("{name} 超过 {most} MB。", "{name} is larger than {most} MB.")
_UNSAFE = Text("文件名 {name} 指向档案之外。", "The name {name} leads outside the dossier.")
_NOT_A_FILE = Text("{name} 是链接或其他特殊文件。", "{name} is a link, or another special file.")
_TWICE = Text("{name} 出现了两次。", "{name} is in it twice.")
_PACKED = Text(
    "{name} 已加密，或使用了不支持的压缩方法。请先解压，再核验解压出的文件夹。",
    "{name} is encrypted, or packed by a method that is not supported. Extract the zip, and check the folder.",
)
_NO_MANIFEST = Text("这不是检验档案：其中没有 manifest.json。", "This is not a dossier: it has no manifest.json.")
_SEVERAL = Text("其中有多份档案，请逐份核验。", "It holds more than one dossier. Check each by itself.")
_DAMAGED = Text("{name} 已损坏，无法读出。", "{name} is damaged and cannot be read.")


class Unreadable(Exception):
    def __init__(self, cause: Text) -> None:
        self.cause = cause


class _Member(NamedTuple):
    name: str
    size_bytes: int
    open: Callable[[], IO[bytes]]


class Opened:
    """The files, by their paths from the manifest's folder. One outside that folder begins with `../`."""

    def __init__(self, members: list[_Member]) -> None:
        seen: set[str] = set()
        for member in members:
            if member.size_bytes > MAX_FILE_MB * 2**20:
                raise Unreadable(_TOO_LARGE.format(name=member.name, most=MAX_FILE_MB))
            # Windows and macOS would extract one over the other.
            if member.name.lower() in seen:
                raise Unreadable(_TWICE.format(name=member.name))
            seen.add(member.name.lower())
        own = [member for member in members if not _LEFT_BY_DESKTOPS.search(member.name)]
        self.passed_over = len(members) - len(own)
        root = _root([member.name for member in own])
        self.members = {m.name[len(root) :] if m.name.startswith(root) else f"../{m.name}": m for m in own}

    def __contains__(self, path: str) -> bool:
        return path in self.members

    def read(self, path: str, most_mb: int = MAX_PARSED_MB) -> bytes:
        if self.members[path].size_bytes > most_mb * 2**20:
            raise Unreadable(_TOO_LARGE.format(name=path, most=most_mb))
        return b"".join(self._chunks(path))

    def digest(self, path: str) -> str:
        digest = hashlib.sha256()
        for chunk in self._chunks(path):
            digest.update(chunk)
        return digest.hexdigest()

    def _chunks(self, path: str) -> Iterator[bytes]:
        """Read in parts, since only then does zipfile stop at the size that an entry declares."""
        try:
            with self.members[path].open() as file:
                yield from iter(partial(file.read, 2**20), b"")
        except Exception:  # zipfile and zlib raise many kinds of error on damaged input.
            raise Unreadable(_DAMAGED.format(name=path)) from None


@contextmanager
def opened(path: Path) -> Iterator[Opened]:
    """Raises Unreadable, or OSError if there is no such file."""
    if path.is_dir():
        yield Opened(list(_of_folder(path)))
        return
    with path.open("rb") as file:
        try:
            archive = ZipFile(file)
        except Exception:
            raise Unreadable(_NO_ZIP) from None
        yield Opened(list(_of_zip(archive, path.stat().st_size)))


def _of_zip(archive: ZipFile, size_bytes: int) -> Iterator[_Member]:
    entries = archive.infolist()
    if len(entries) > MAX_ENTRIES:
        raise Unreadable(_TOO_MANY)
    if sum(entry.file_size for entry in entries) > FREE_MB * 2**20 + MAX_RATIO * size_bytes:
        raise Unreadable(_BOMB)
    for entry in entries:
        # Windows PowerShell writes backslashes.
        name = entry.orig_filename.replace("\\", "/").removeprefix("./")
        if _ESCAPING.search(name):
            raise Unreadable(_UNSAFE.format(name=name))
        if name and not name.endswith("/"):
            _require_plain(entry, name)
            yield _Member(name, entry.file_size, partial(archive.open, entry))


def _require_plain(entry: ZipInfo, name: str) -> None:
    if stat.S_IFMT(entry.external_attr >> 16) not in (0, stat.S_IFREG):
        raise Unreadable(_NOT_A_FILE.format(name=name))
    if entry.flag_bits & 1 or entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise Unreadable(_PACKED.format(name=name))


def _of_folder(folder: Path) -> Iterator[_Member]:
    paths = list(islice(folder.rglob("*"), MAX_ENTRIES + 1))
    if len(paths) > MAX_ENTRIES:
        raise Unreadable(_TOO_MANY)
    for path in paths:
        name, facts = path.relative_to(folder).as_posix(), path.lstat()
        if stat.S_ISREG(facts.st_mode):
            yield _Member(name, facts.st_size, partial(FileIO, path))
        elif not stat.S_ISDIR(facts.st_mode):
            raise Unreadable(_NOT_A_FILE.format(name=name))


def _root(names: list[str]) -> str:
    roots = [name.removesuffix(layout.MANIFEST) for name in names if name.rpartition("/")[2] == layout.MANIFEST]
    if not roots:
        raise Unreadable(_NO_MANIFEST)
    outermost = min(roots, key=len)
    if not all(root.startswith(outermost) for root in roots):
        raise Unreadable(_SEVERAL)
    return outermost
