from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from stations import throttle


def locked_out(request: HttpRequest, *_from_axes: Any) -> HttpResponse:
    minutes = throttle.cool_off_min()
    response = render(request, "people/locked.html", {"minutes": minutes}, status=429)
    response["Retry-After"] = minutes * 60
    return response
