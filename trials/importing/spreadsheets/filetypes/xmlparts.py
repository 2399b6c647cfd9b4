"""XML, alone or in a zip archive, streamed within limits."""

import zipfile
import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from xml.parsers import expat

from standards.engine.problems import refusal
from standards.engine.text import Text
from trials.importing.spreadsheets.grids import DAMAGED, MAX_CELL_LENGTH, MAX_UNPACKED_BYTES, Progress

ZIP_SIGNATURE = b"PK\x03\x04"
# How a damaged archive or part shows itself.
FAULTS = (zipfile.BadZipFile, zlib.error, expat.ExpatError, LookupError, ValueError, EOFError, OSError, RuntimeError)
MAX_TEXT_LENGTH = 8 * MAX_CELL_LENGTH

Attributes = dict[str, str]

_CHUNK_BYTES = 2**20
_MAX_DEPTH = 64
_UNPACKS_TOO_LARGE = Text("工作簿解压后不能超过 {most} MB。", "A workbook may unpack to at most {most} MB.").format(
    most=MAX_UNPACKED_BYTES // 2**20
)


class Archive:
    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        self.archive, self.progress = archive, progress
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in archive.infolist()}
        # zipfile never unpacks more than an entry declares.
        self.size, self.unpacked = sum(part.file_size for part in archive.infolist()), 0

    def __contains__(self, path: str) -> bool:
        return path.lower() in self.parts

    def chunks(self, path: str) -> Iterator[bytes]:
        with self.archive.open(self.parts[path.lower()]) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                self.unpacked += len(chunk)
                # Several worksheets can name one part.
                if max(self.size, self.unpacked) > MAX_UNPACKED_BYTES:
                    raise refusal(_UNPACKS_TOO_LARGE)
                yield chunk
                self.progress(min(self.unpacked / self.size, 1))

    def beginning(self, path: str) -> bytes:
        return next(self.chunks(path), b"") if path in self else b""


def chunks_of(text: str, progress: Progress) -> Iterator[str]:
    for start in range(0, len(text), _CHUNK_BYTES):
        yield text[start : start + _CHUNK_BYTES]
        progress(min((start + _CHUNK_BYTES) / len(text), 1))


class Part:
    """One XML document. `text` is what has stood between the last tag and the one at hand."""

    def __init__(self) -> None:
        self.depth = 0
        self.text = ""

    def parse(self, chunks: Iterable[bytes | str]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._on_start, self._on_end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._on_text, self._on_doctype
        fed = 0
        for chunk in chunks:
            parser.Parse(chunk)
            fed += len(chunk.encode() if isinstance(chunk, str) else chunk)
            # expat reads an unfinished tag again with each chunk.
            if fed - parser.CurrentByteIndex > 4 * _CHUNK_BYTES:
                raise refusal(DAMAGED)
        parser.Parse(b"", True)

    def start(self, tag: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def end(self, tag: str) -> None:
        raise NotImplementedError

    def _on_doctype(self, *_declaration: object) -> None:
        raise refusal(DAMAGED)

    def _on_text(self, text: str) -> None:
        self.text += text
        if len(self.text) > MAX_TEXT_LENGTH:
            raise refusal(DAMAGED)

    def _on_start(self, name: str, attributes: Attributes) -> None:
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise refusal(DAMAGED)
        self.start(local(name), attributes)
        self.text = ""

    def _on_end(self, name: str) -> None:
        self.depth -= 1
        self.end(local(name))
        self.text = ""


@lru_cache(maxsize=512)
def local(name: str) -> str:
    return name.rpartition(":")[2]


def unprefixed(attributes: Attributes) -> Attributes:
    return {local(name): value for name, value in attributes.items()}


def is_on(attributes: Attributes, name: str, default: str = "") -> bool:
    return attributes.get(name, default) in ("1", "true")


def extended(text: str, more: str) -> str:
    if len(text) > MAX_TEXT_LENGTH:
        raise refusal(DAMAGED)
    return text + more
