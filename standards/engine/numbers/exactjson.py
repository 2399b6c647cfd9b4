"""JSON whose numbers are read and written exactly, and whose hazards are refused at the door."""

import json
import re
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from typing import Any

import simplejson

from standards.engine.problems import Problem, RecordError, quoted
from standards.engine.text import Text

MAX_DEPTH = 32
# Wider than any reading may be, so that a field's own rule gives the better message.
_MAX_NUMBER_LENGTH = 100
_MAX_EXPONENT = 100
_MOST_WORDED = 1000

UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_UNSTORABLE_ESCAPE = re.compile(r"\\u(?:0000|[dD][89a-fA-F])")
UNSTORABLE_MESSAGE = Text("文字中含有无法保存的字符。", "The text holds a character that cannot be stored.")
NOT_UTF8 = Text("无法识别文件的编码，请另存为 UTF-8。", "The file's encoding cannot be read. Save it as UTF-8.")
_FAULTY = Text("此处的键或数值不可用。", "This key or number cannot be used.")
_TOO_DEEP = Text(f"嵌套超过 {MAX_DEPTH} 层。", f"Nested more than {MAX_DEPTH} levels deep.")


class _Hooks:
    """The parser cannot say where it is, so a fault is left in the data as a Text, and located afterwards."""

    def __init__(self) -> None:
        self.faults = 0

    def fault(self, message: Text, raw: str) -> Text:
        self.faults += 1
        # Only the first are shown, and a million of them would take more room than their text.
        return message.format(raw=quoted(raw)) if self.faults <= _MOST_WORDED else _FAULTY

    def not_a_number(self, raw: str) -> Text:
        return self.fault(Text("“{raw}”不是可用的数值。", "“{raw}” is not a usable number."), raw)

    def fraction(self, raw: str) -> Decimal | Text:
        try:
            number = Decimal(raw)
        except InvalidOperation:
            return self.not_a_number(raw)
        usable = len(raw) <= _MAX_NUMBER_LENGTH and abs(number.adjusted()) <= _MAX_EXPONENT
        return number if usable else self.not_a_number(raw)

    def whole(self, raw: str) -> int | Text:
        return int(raw) if len(raw) <= _MAX_NUMBER_LENGTH else self.not_a_number(raw)

    def members(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members = dict(pairs)
        if len(members) < len(pairs):
            seen = set()
            for key, _ in pairs:
                if key in seen:
                    members[key] = self.fault(Text("键“{raw}”重复。", "The key “{raw}” is given twice."), key)
                seen.add(key)
        return members


def loads(source: str | bytes) -> Any:
    """Parse JSON with a Decimal for every fraction. Raises RecordError."""
    text = decoded(source).removeprefix("\ufeff")
    if not text or text.isspace():
        raise RecordError([Problem("", Text("内容为空。", "There is nothing here to read."))])
    hooks = _Hooks()
    try:
        data = json.loads(
            text,
            parse_float=hooks.fraction,
            parse_int=hooks.whole,
            parse_constant=hooks.not_a_number,
            object_pairs_hook=hooks.members,
        )
    except json.JSONDecodeError as error:
        message = Text(
            "不是有效的 JSON：第 {line} 行第 {column} 列。", "Not valid JSON at line {line}, column {column}."
        )
        raise RecordError([Problem("", message.format(line=error.lineno, column=error.colno))]) from None
    except RecursionError:
        raise RecordError([Problem("", _TOO_DEEP)]) from None
    if _too_deep(data):
        raise RecordError([Problem("", _TOO_DEEP)])
    if hooks.faults or UNSTORABLE.search(text) or _UNSTORABLE_ESCAPE.search(text):
        error_of_faults = RecordError(_faults(data, ""))
        if error_of_faults.problems:
            raise error_of_faults
    return data


def dumps(data: Any, **options: Any) -> str:
    """JSON with each Decimal as a number, digit for digit."""
    return simplejson.dumps(data, **{"use_decimal": True, "ensure_ascii": False, "allow_nan": False, **options})


def decoded(source: str | bytes) -> str:
    if isinstance(source, str):
        return source
    try:
        return source.decode(json.detect_encoding(source))
    except UnicodeDecodeError:
        raise RecordError([Problem("", NOT_UTF8)]) from None


def _too_deep(data: Any) -> bool:
    level = [data] if isinstance(data, dict | list) else []
    containers = (dict, list)
    for _ in range(MAX_DEPTH):
        level = [
            child
            for parent in level
            for child in (parent.values() if type(parent) is dict else parent)
            if type(child) in containers
        ]
    return bool(level)


def _faults(data: Any, place: str) -> Iterator[Problem]:
    if isinstance(data, Text):
        yield Problem(place, data)
    elif isinstance(data, str) and UNSTORABLE.search(data):
        yield Problem(place, UNSTORABLE_MESSAGE)
    elif isinstance(data, list):
        for index, child in enumerate(data):
            yield from _faults(child, f"{place}[{index}]")
    elif isinstance(data, dict):
        for key, child in data.items():
            inner = f"{place}.{quoted(key)}" if place else quoted(key)
            yield from _faults(key, inner)
            yield from _faults(child, inner)
