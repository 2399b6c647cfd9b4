"""“Connect a phone”: from a QR code to a device that opens the sheets with no signal."""

import re
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_safe

from frontend import qr_codes
from frontend.access import UserRequest, public
from frontend.middleware import CONTENT_SECURITY_POLICY
from stations.operation.https import listening, names, store
from stations.operation.https.authority import PEM, Authority

# A page on https cannot see what the browser stores for http. Cookies are all that the two share.
HTTP_COOKIE, USED, EMPTIED = "tilth-http", "used", "emptied"
HTTP_COOKIE_AGE_S = 365 * 24 * 3600
# HarmonyOS also calls itself Android, and an iPad calls itself a Macintosh.
SYSTEMS = {"harmony": r"HarmonyOS|OpenHarmony|ArkWeb", "android": r"Android", "iphone": r"iPhone|iPad|Macintosh"}
CHAT_APPS = re.compile(r"MicroMessenger|DingTalk| QQ/|Lark/|AlipayClient")


@public
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    place, agent = listening.current, request.headers.get("User-Agent", "")
    host = names.in_host(request.get_host())
    secure = _secure_url(request, host)
    own = next((system for system, pattern in SYSTEMS.items() if re.search(pattern, agent)), "")
    following = request.GET.get("next", "")
    is_own_path = following.startswith("/") and url_has_allowed_host_and_scheme(following, None)
    context = {
        "secure": secure,
        "following": following if is_own_path else "",
        "codes": [{"url": url, "image": qr_codes.image(url)} for url in _starts(request, host)],
        "authority": _authority(),
        "proxy_root": _proxy_root(secure),
        "is_outside_certificate": bool(place and place.keeper and not secure),
        "is_phone": _is_phone(request),
        "is_in_chat_app": bool(CHAT_APPS.search(agent)),
        "own_system": own,
        "systems": sorted(["android", "harmony", "iphone"], key=lambda system: system != own),
        "old_address": place.plain_url(host) if place and (place.keeper or place.hosts()) else "",
        "must_visit_old_address": _may_have_left_readings(request),
        "emptied_cookie": f"{HTTP_COOKIE}={EMPTIED}; path=/; max-age={HTTP_COOKIE_AGE_S}; samesite=lax",
        "now": timezone.now().isoformat(timespec="seconds"),
    }
    response = render(request, "connect/page.html", context)
    # The page asks the https address whether this device trusts it. A policy cannot name every kind of address.
    response["Content-Security-Policy"] = CONTENT_SECURITY_POLICY.replace(
        "connect-src 'self'", "connect-src 'self' https:"
    )
    return response


@public
@require_safe
def root_certificate(request: HttpRequest) -> HttpResponse:
    if not (authority := _authority()):
        return HttpResponseRedirect(reverse("connect"))
    store.note_given_out(authority)
    # Not as an attachment: Safari would file it away, and not offer to install it.
    disposition = f'inline; filename="{authority.title.replace(" ", "-")}.crt"'
    pem = authority.root.public_bytes(PEM)
    return HttpResponse(pem, "application/x-x509-ca-cert", headers={"Content-Disposition": disposition})


def notices(request: UserRequest) -> dict[str, Any]:
    """For the home page."""
    place = listening.current
    return {
        "https_warnings": listening.warnings() if request.user.is_admin else [],
        "must_visit_old_address": _may_have_left_readings(request),
        "could_use_https": not request.is_secure() and _is_phone(request) and bool(place and place.keeper),
    }


def _is_phone(request: HttpRequest) -> bool:
    return bool(re.search(r"Mobile|Android|Phone", request.headers.get("User-Agent", "")))


def _authority() -> Authority | None:
    place = listening.current
    return place.keeper.authority if place and place.keeper else None


def _secure_url(request: HttpRequest, host: str) -> str | None:
    if request.is_secure():
        return f"https://{request.get_host()}"
    return listening.current.secure_url(host) if listening.current else None


def _starts(request: HttpRequest, host: str) -> list[str]:
    """Where a phone begins: on http if that is served, since it trusts nothing yet and may have left readings there."""
    place, path = listening.current, reverse("connect")
    if place is None or (settings.REQUIRE_HTTPS and not place.keeper):
        return [] if names.is_loopback(host) else [request.build_absolute_uri(path)]
    # Only someone at the server itself is told its other addresses.
    is_at_server = names.is_loopback(host) and names.is_loopback(request.META.get("REMOTE_ADDR", ""))
    hosts = place.hosts()
    return [place.plain_url(name) + path for name in (hosts if is_at_server or not hosts else [host])]


def _proxy_root(secure: str | None) -> str:
    """Where Caddy gives out its own authority's certificate."""
    if not secure or (listening.current and listening.current.keeper):
        return ""
    return f"http://{names.in_url(urlsplit(secure).hostname or '')}/root.crt"


def _may_have_left_readings(request: HttpRequest) -> bool:
    noted, place = request.COOKIES.get(HTTP_COOKIE), listening.current
    return request.is_secure() and noted == USED and bool(place and (place.keeper or place.hosts()))
