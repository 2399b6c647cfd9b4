"""What stands between the network and the application."""

import ipaddress
import logging
import re
import secrets
import time

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.http.request import split_domain_port, validate_host

from frontend.middleware import Middleware
from stations import request_ids
from stations.operation import jobs
from stations.operation.https import listening

logger = logging.getLogger("tilth.requests")

USABLE_ID = re.compile(rf"[A-Za-z0-9_-]{{8,{request_ids.MAX_LENGTH}}}")
LOCAL_DOMAINS = (".localhost", ".local", ".lan", ".internal", ".home.arpa")


class RequestLog(Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        given = request.headers.get("X-Request-ID", "")
        request_id = given if USABLE_ID.fullmatch(given) else secrets.token_hex(8)
        began = time.perf_counter()
        with request_ids.using(request_id):
            response = self.get_response(request)
            if request.path != "/healthz":
                took_ms = 1000 * (time.perf_counter() - began)
                client = request.META.get("REMOTE_ADDR")
                logger.info(
                    "%s %s %s %d %.0f ms", client, request.method, _route(request), response.status_code, took_ms
                )
        response["X-Request-ID"] = request_id
        return response


class ReplyFirst(Middleware):
    """A request's jobs start once its reply has gone, which then waits neither for the broker nor for their work."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with jobs.held_back() as send:
            response = self.get_response(request)
        if response.streaming:
            send()
        else:
            response._resource_closers.append(send)  # type: ignore[attr-defined]
        return response


class Front(Middleware):
    """Learns the client's address from the https proxy, and answers only to this installation's own names."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if settings.REQUIRE_HTTPS:
            # Only the last address is the proxy's own word. Lockouts and rate limits count by it.
            client = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
            if _is_address(client):
                request.META["REMOTE_ADDR"] = client
        name = split_domain_port(request.headers.get("Host", "localhost"))[0]
        if not (_is_local(name) or validate_host(name, settings.HOST_NAMES) or listening.is_certified(name)):
            return HttpResponseBadRequest(
                "Tilth does not know this host name. Set TILTH_PUBLIC_URL, or add it to TILTH_ALLOWED_HOSTS.\n"
                "未登记此主机名。请设置 TILTH_PUBLIC_URL，或将其加入 TILTH_ALLOWED_HOSTS。\n",
                content_type="text/plain; charset=utf-8",
            )
        return self.get_response(request)


def _route(request: HttpRequest) -> str:
    """The pattern and not the path, since the links of invitations and reports carry secrets."""
    match = request.resolver_match
    if match is None:
        return "(static)" if request.path.startswith("/static/") else "(no route)"
    return "/" + re.sub(r"<\w+:pk>", lambda _: str(match.kwargs["pk"]), match.route)


def _is_local(name: str) -> bool:
    """No outside website can be reached by such a name, so none can pose as this server in a station's browser."""
    return _is_address(name.strip("[]")) or name.endswith(LOCAL_DOMAINS) or (name != "" and "." not in name)


def _is_address(text: str) -> bool:
    try:
        ipaddress.ip_address(text)
    except ValueError:
        return False
    return True
