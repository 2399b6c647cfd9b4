"""Checking a body's shape in bounded memory. DRF checks all members of a list before its length, and keeps errors."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.fields import Field

from frontend.api import errors
from stations import memory
from stations.errors import BadInput

# Of a list or mapping that states no limit of its own, and of all in one body.
MOST_MEMBERS = 20_000
_ERRORS_BYTES_A_MEMBER = 4000
_NESTING = (serializers.BaseSerializer, serializers.ListField, serializers.DictField)


def validated(serializer: serializers.BaseSerializer[Any]) -> Any:
    count = 0
    for place, members, most in _collections(serializer, serializer.initial_data, ""):
        count += members
        if members > most or count > MOST_MEMBERS:
            raise BadInput([(place, _("There may be at most %(count)d entries.") % {"count": most})])
    with memory.room_for(_ERRORS_BYTES_A_MEMBER * count):
        if serializer.is_valid():
            return serializer.validated_data
        refusal = errors.bad_input(serializer.errors)
        del serializer._errors  # type: ignore[attr-defined]
    raise refusal


def _collections(field: Field[Any, Any, Any, Any], data: Any, place: str) -> Iterator[tuple[str, int, int]]:
    """The place, size and limit of each list and mapping whose members will be checked one by one."""
    if isinstance(field, serializers.Serializer):
        for name, inner in field.fields.items() if isinstance(data, Mapping) else ():
            if isinstance(inner, _NESTING) and not inner.read_only and name in data:
                yield from _collections(inner, data[name], f"{place}.{name}".lstrip("."))
    elif isinstance(data, list | dict):
        yield place, len(data), getattr(field, "max_length", None) or MOST_MEMBERS
        child = getattr(field, "child", None)
        nested = child.fields.values() if isinstance(child, serializers.Serializer) else [child]
        if child and any(isinstance(inner, _NESTING) for inner in nested):
            for key, member in data.items() if isinstance(data, dict) else enumerate(data):
                yield from _collections(child, member, f"{place}[{key}]")
