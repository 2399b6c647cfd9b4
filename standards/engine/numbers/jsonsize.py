"""How much memory a JSON text would take once read, told without reading it. `[0.1,0.1,…]` takes 30 times its size."""

import json
import re

from standards.engine.numbers import exactjson

# Measured on CPython, with the checked copy that is made of a record.
_OBJECT_BYTES, _LIST_BYTES, _VALUE_BYTES, _FRACTION_BYTES, _TEXT_BYTES, _NEW_KEY_BYTES = 380, 100, 48, 110, 80, 300
_MEMBERS_AN_OBJECT, _FURTHER_MEMBER_BYTES = 5, 80
_TEXT = re.compile(rb'"(?:[^"\\]++|\\.)*+(?:"\s*+(:)?|\\?\Z)', re.DOTALL)
_BEYOND_16_BITS = re.compile(rb"[\xf0-\xf7]")
# A long text is copied whole by each check, and by the error that quotes it.
_LONG_TEXT_BYTES, _LONG_TEXT_GROWTH = 2**16, 24
# No text can take more than this many times its size.
MOST_GROWTH = 170


def is_within(source: bytes, most_bytes: int) -> bool:
    """Errs on the high side. Raises RecordError for an unknown encoding."""
    if MOST_GROWTH * len(source) <= most_bytes:
        return True
    if not json.detect_encoding(source).startswith("utf-8"):
        if 6 * len(source) > most_bytes:
            return False
        source = exactjson.decoded(source).encode(errors="replace")
    # One wide character widens the whole of a Python string.
    total = len(source) * (2 if source.isascii() else 5 if _BEYOND_16_BITS.search(source) else 3)
    keys, members, outside, end = set(), 0, bytearray(), 0
    for text in _TEXT.finditer(source):
        start = text.start()
        outside += source[end:start]
        end = text.end()
        if end - start > _LONG_TEXT_BYTES:
            total += _LONG_TEXT_GROWTH * (end - start)
        elif not text[1]:
            total += _TEXT_BYTES + 4 * (end - start)
        elif (key := text[0]) not in keys:
            keys.add(key)
            total += _NEW_KEY_BYTES + 5 * len(key)
        members += bool(text[1])
        if total > most_bytes:
            return False
    outside += memoryview(source)[end:]
    objects, lists = outside.count(b"{"), outside.count(b"[")
    total += _OBJECT_BYTES * objects + _LIST_BYTES * lists + _VALUE_BYTES * outside.count(b",")
    total += _FURTHER_MEMBER_BYTES * max(members - _MEMBERS_AN_OBJECT * objects, 0)
    return total + _FRACTION_BYTES * (outside.count(b".") + outside.count(b"e") + outside.count(b"E")) <= most_bytes
