"""JSON in and out without binary floats."""

from collections.abc import Iterable, Mapping
from typing import IO, Any

from django.core.serializers.json import DjangoJSONEncoder
from rest_framework import negotiation, parsers, renderers
from rest_framework.request import Request

from standards import json_input
from standards.engine.numbers import exactjson


class ExactJSONParser(parsers.BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        return json_input.read_json(stream)


class ExactJSONRenderer(renderers.BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(
        self, data: Any, accepted_media_type: str | None = None, renderer_context: Mapping[str, Any] | None = None
    ) -> bytes:
        return b"" if data is None else exactjson.dumps(data, default=DjangoJSONEncoder().default).encode()


class OneRenderer(negotiation.DefaultContentNegotiation):
    """Each route has one kind of answer, so `Accept: application/pdf` must not turn a download into a 406."""

    def select_renderer(
        self, request: Request, renderers: Iterable[renderers.BaseRenderer], format_suffix: str | None = None
    ) -> Any:
        first = next(iter(renderers))
        return first, first.media_type
