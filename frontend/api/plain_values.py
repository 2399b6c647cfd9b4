"""Reading the members of a long list. Asking DRF about each of their fields would be a quarter of a save's time."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import Any
from uuid import UUID

from rest_framework import serializers
from rest_framework.fields import Field, empty

from standards.engine.numbers.exactjson import UNSTORABLE

Reader = Callable[[Any], Any]


class PlainFirst(serializers.Serializer[Any]):
    """Takes by itself what its fields would take as it is. They judge all else, and word every refusal.

    For fields with constant defaults and with no validators but their limits.
    """

    def run_validation(self, data: Any = empty) -> Any:
        if type(data) is dict:
            with suppress(ValueError, serializers.ValidationError):
                return {
                    name: read(data[name]) if name in data else _default(default)
                    for name, read, default in self._readers
                }
        return super().run_validation(data)

    @cached_property
    def _readers(self) -> list[tuple[str, Reader, Any]]:
        return [(name, partial(_READERS.get(type(f), _other), f), f.default) for name, f in self.fields.items()]


def _default(default: Any) -> Any:
    if default is empty:
        raise ValueError
    return default


def _other(field: Field[Any, Any, Any, Any], value: Any) -> Any:
    return field.run_validation(value)


def _text(field: Any, value: Any) -> Any:
    is_kept = type(value) is str and field.allow_blank and not field.trim_whitespace
    return (
        value if is_kept and len(value) <= field.max_length and not UNSTORABLE.search(value) else _other(field, value)
    )


def _whole(field: Any, value: Any) -> Any:
    return value if type(value) is int and field.min_value <= value <= field.max_value else _other(field, value)


def _uuid(field: Any, value: Any) -> Any:
    return UUID(value) if type(value) is str else _other(field, value)


_READERS: dict[type, Callable[[Any, Any], Any]] = {
    serializers.CharField: _text,
    serializers.IntegerField: _whole,
    serializers.UUIDField: _uuid,
}
