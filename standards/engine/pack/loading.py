"""From a pack's text to a checked Pack. The text may come from anybody."""

import codecs
from contextlib import suppress
from functools import cache
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from standards.engine.numbers.exactjson import NOT_UTF8
from standards.engine.pack import plainyaml
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.schema import Pack
from standards.engine.pack.validation.stages import faults
from standards.engine.problems import PackError, Problem, RecordError, unknown
from standards.engine.text import Text

MAX_PACK_BYTES = 500_000

_PACKS = Path(__file__).parents[2] / "packs"
_A_MAPPING = Text("此处应为“键: 值”的形式。", "This must be a mapping of keys to values.")
_SHAPE_MESSAGES = {
    "missing": REQUIRED,
    "extra_forbidden": Text("未知的键。", "Unknown key."),
    "string_too_short": REQUIRED,
    "string_type": Text("必须是文字。", "This must be text."),
    "model_type": _A_MAPPING,
    "dict_type": _A_MAPPING,
    "tuple_type": Text("必须是列表。", "This must be a list."),
    "bool_parsing": Text("必须是 true 或 false。", "This must be true or false."),
    "int_parsing": Text("必须是整数。", "This must be a whole number."),
    "too_long": Text("最多 {max_length} 项。", "This may hold at most {max_length} entries."),
    "too_short": Text("至少须有 {min_length} 项。", "This needs at least {min_length} entry."),
    "string_too_long": Text("不能超过 {max_length} 个字符。", "This may have at most {max_length} characters."),
    "greater_than": Text("必须大于 {gt}。", "This must be greater than {gt}."),
    "greater_than_equal": Text("不能小于 {ge}。", "This must be at least {ge}."),
    "less_than_equal": Text("不能大于 {le}。", "This may be at most {le}."),
    "string_pattern_mismatch": Text("写法须符合 {pattern}。", "This must be written to match {pattern}."),
}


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
    try:
        data, lines = plainyaml.read(text.removeprefix("\ufeff"))
    except plainyaml.Unreadable as error:
        raise PackError([Problem(f"{filename}:{error.line}", error.message)]) from None

    def place(path: plainyaml.Path) -> str:
        return f"{filename}:{plainyaml.line_of(path, lines)}: {plainyaml.key_of(path)}".removesuffix(": ")

    try:
        pack = Pack.model_validate(data)
    except ValidationError as error:
        raise PackError(Problem(place(fault["loc"]), _shape_message(fault)) for fault in error.errors()) from None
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


def _shape_message(fault: ErrorDetails) -> Text:
    context = fault.get("ctx", {})
    if fault["type"] == "pack":
        return Text(**context)
    if fault["type"] == "literal_error":
        choices = context["expected"].replace("'", "").replace(" or ", ", ")
        return Text("应为：{choices}。", "This must be one of: {choices}.").format(choices=choices)
    if message := _SHAPE_MESSAGES.get(fault["type"]):
        return message.format(**context)
    return Text(f"取值无效（{fault['msg']}）。", f"{fault['msg']}.")
