"""JSON that came from outside, read only if there is room for it."""

from typing import IO, Any

from django.conf import settings
from django.utils.translation import gettext as _

from standards.engine.numbers import exactjson, jsonsize
from standards.refusals import refusing
from stations.errors import TooLarge

_ROW_BYTES = 790


def read_json(file: IO[bytes]) -> Any:
    content = file.read(settings.JSON_MAX_BYTES + 1)
    if len(content) > settings.JSON_MAX_BYTES:
        raise TooLarge(_("The request is larger than %(size)d MB.") % {"size": settings.JSON_MAX_BYTES // 2**20})
    return parse_json(content)


def parse_json(content: bytes, *, share: float = 1) -> Any:
    """`share` of the room, for JSON that came inside other JSON."""
    with refusing():
        if not jsonsize.is_within(content, int(share * settings.JSON_MEMORY_BYTES)):
            cause = _(
                "This JSON holds more than the server reads at once, which is about %(rows)s rows of three readings. "
                "Import longer series from spreadsheets."
            ) % {"rows": f"{round(settings.JSON_MEMORY_BYTES // _ROW_BYTES, -4):,}"}
            raise TooLarge(cause, problems=[("", cause)])
        return exactjson.loads(content)
