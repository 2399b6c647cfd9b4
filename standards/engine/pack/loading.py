"""From a pack's text to a checked Pack. The text may come from anybody."""

import codecs
import math
from contextlib import suppress
from functools import cache
from itertools import islice
from pathlib import Path

from pydantic import ValidationError

from standards.engine.numbers.exactjson import NOT_UTF8
from standards.engine.pack import misshapen, plainyaml, yaml_slips
from standards.engine.pack.schema import Pack
from standards.engine.pack.validation.stages import faults
from standards.engine.problems import MAX_PROBLEMS, PackError, Problem, RecordError, unknown
from standards.engine.text import Text

MAX_PACK_BYTES = 500_000

_PACKS = Path(__file__).parents[2] / "packs"


def pack_text(content: bytes, filename: str) -> str:
    """A pack's file as Notepad may have saved it: UTF-8, UTF-16 with its mark, or GBK. Raises PackError."""
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if wide else ("utf-8", "gb18030"):
        with suppress(UnicodeDecodeError):
            return content.decode(encoding)
    raise PackError([Problem(filename, NOT_UTF8)])


def load_pack(text: str, filename: str) -> Pack:
    """Raises PackError, whose places read `file:line: key`."""
    if len(text.encode(errors="replace")) > MAX_PACK_BYTES:
        message = Text("文件不能超过 {most} kB。", "The file may be at most {most} kB.")
        raise PackError([Problem(filename, message.format(most=MAX_PACK_BYTES // 1000))])
    text = text.removeprefix("\ufeff")
    try:
        return _loaded(text, filename)
    except PackError as error:
        raise _as_slips(text, filename, error) from None


def _as_slips(text: str, filename: str, refused: PackError) -> PackError:
    """A wrong colon or space shows as some other fault, often on another line. Mending it tells if it is the cause."""
    lines, found = text.split("\n"), list(islice(yaml_slips.slips(text), MAX_PROBLEMS))
    if not found:
        return refused
    for slip in found:
        lines[slip.line - 1] = slip.mended
    mended, reach = "\n".join(lines), _readable_to(text)
    if _readable_to(mended) < reach:
        return refused
    try:
        _loaded(mended, filename)
    except PackError as error:
        if error.problems == refused.problems and not any(slip.line in (reach - 1, reach) for slip in found):
            return refused
    return PackError(Problem(f"{filename}:{slip.line}", slip.message) for slip in found)


def _readable_to(text: str) -> float:
    try:
        plainyaml.read(text)
    except plainyaml.Unreadable as error:
        return error.line
    return math.inf


def _loaded(text: str, filename: str) -> Pack:
    try:
        data, lines = plainyaml.read(text)
    except plainyaml.Unreadable as error:
        raise PackError([Problem(f"{filename}:{error.line}", error.message)]) from None

    def place(path: plainyaml.Path) -> str:
        return f"{filename}:{plainyaml.line_of(path, lines)}: {plainyaml.key_of(path)}".removesuffix(": ")

    try:
        pack = Pack.model_validate(data)
    except ValidationError as error:
        found = misshapen.faults(error.errors(), data)
        raise PackError(Problem(place(path), message) for path, message in found) from None
    refused = PackError(Problem(place(path), message) for path, message in faults(pack))
    if refused.problems:
        raise refused
    return pack


@cache
def builtin_sources() -> dict[str, str]:
    """The text of each pack that ships with Tilth, by key. Line ends are the same on every system."""
    return {path.stem: path.read_text(encoding="utf-8") for path in sorted(_PACKS.glob("*.yaml"))}


@cache
def builtin_pack(key: str) -> Pack:
    """Raises RecordError for a key that names no standard."""
    if key not in builtin_sources():
        raise RecordError([Problem("standard", unknown(Text("标准", "standard"), key, builtin_sources()))])
    return load_pack(builtin_sources()[key], f"{key}.yaml")
