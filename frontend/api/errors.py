from collections.abc import Iterator
from itertools import islice
from typing import Any

from django.http import Http404
from rest_framework import exceptions, views
from rest_framework.response import Response

from frontend.views.errors import body
from stations.errors import BadInput, Refused

MOST_PROBLEMS = 1000
# Some messages quote the input whole.
LONGEST_TEXT = 500


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, exceptions.ValidationError):
        error = bad_input(error.detail)
    if isinstance(error, Refused):
        return Response(body(error.code, error.message, error.problems), status=error.status)
    response = views.exception_handler(exceptions.NotFound() if isinstance(error, Http404) else error, context)
    if response is not None:
        detail = response.data["detail"]
        response.data = body(detail.code, str(detail), [])
    return response


def bad_input(detail: Any) -> BadInput:
    found = islice(_problems(detail), MOST_PROBLEMS)
    return BadInput((place[:LONGEST_TEXT], cause[:LONGEST_TEXT]) for place, cause in found)


def _problems(detail: Any, place: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            step = "" if name == "non_field_errors" else f"[{name}]" if isinstance(name, int) else f".{name}"
            yield from _problems(inner, (place + step).lstrip("."))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _problems(inner, place if isinstance(inner, str) else f"{place}[{index}]")
    else:
        yield place, str(detail)
