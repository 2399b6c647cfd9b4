"""http beside https. To a browser they are two sites, each with its own outbox, that share their cookies."""

from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponsePermanentRedirect, HttpResponseRedirect
from django.urls import Resolver404, resolve, reverse

from config.serving.channel import DIRECT
from frontend.middleware import Middleware
from frontend.views import connect
from stations.operation.https.listening import Listening

# What a phone needs at the old http address to send what it holds, and to move on.
STILL_OPEN = {
    *("connect", "root-certificate", "health", "language", "login-code", "logout"),
    *("device", "csrf-token", "app-file", "service-worker", "manifest"),
}


def arrange(place: Listening) -> None:
    """Before the application is loaded."""
    if not (place.keeper or settings.REQUIRE_HTTPS):
        return
    at = settings.MIDDLEWARE.index("django.middleware.security.SecurityMiddleware")
    settings.MIDDLEWARE[at:at] = [f"{__name__}.{name}" for name in ("OldAddress", "TraceOfHttp", "SeparateCookies")]
    settings.SECURE_SSL_REDIRECT = False
    # HSTS binds a name on every port: a browser that had seen it could never open the old address again.
    if place.keeper or place.hosts():
        settings.SECURE_HSTS_SECONDS = 0


class OldAddress(Middleware):
    """Once https is required, plain http leads there, but by way of the page that looks for unsent readings."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.is_secure():
            return self.get_response(request)
        route, is_direct = _route(request), request.META.get(DIRECT)
        if settings.REQUIRE_HTTPS and not (route == "health" or (is_direct and _is_still_open(request, route))):
            is_visit = request.method == "GET" and "text/html" in request.headers.get("Accept", "")
            if is_direct and is_visit and route != "verify":
                return HttpResponseRedirect(f"{reverse('connect')}?{urlencode({'next': request.get_full_path()})}")
            return HttpResponsePermanentRedirect(settings.PUBLIC_URL + request.get_full_path())
        return self.get_response(request)


class TraceOfHttp(Middleware):
    """Notes in a cookie that a browser may hold readings at the http address, until “Connect a phone” finds none."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        noted = trace = request.COOKIES.get(connect.HTTP_COOKIE)
        if request.META.get(DIRECT) and "text/html" in request.headers.get("Accept", ""):
            if not request.is_secure():
                trace = connect.USED if _route(request) in ("entry", "device") else noted
            elif noted is None:
                # Its first page over https, so any cookie of ours came over http.
                has_cookie = {settings.CSRF_COOKIE_NAME, settings.SESSION_COOKIE_NAME} & request.COOKIES.keys()
                request.COOKIES[connect.HTTP_COOKIE] = trace = connect.USED if has_cookie else connect.EMPTIED
        response = self.get_response(request)
        if trace and trace != noted:
            response.set_cookie(connect.HTTP_COOKIE, trace, max_age=connect.HTTP_COOKIE_AGE_S, samesite="Lax")
        return response


class SeparateCookies(Middleware):
    """An https session must not travel over http, and http cannot set a cookie that has a Secure one's name."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        session, cookies, is_secure = settings.SESSION_COOKIE_NAME, request.COOKIES, request.is_secure()
        aliases = {}
        if is_secure and request.META.get(DIRECT):
            aliases = {session: f"__Host-{session}"}
            cookies.pop(session, None)
        elif not is_secure and settings.REQUIRE_HTTPS:
            ours = (session, settings.CSRF_COOKIE_NAME, settings.LANGUAGE_COOKIE_NAME)
            aliases = {name: f"plain-{name}" for name in ours}
        cookies.update({name: cookies[alias] for name, alias in aliases.items() if alias in cookies})
        response = self.get_response(request)
        for name in aliases.keys() & response.cookies.keys():
            cookie = response.cookies.pop(name)
            cookie.set(aliases[name], cookie.value, cookie.coded_value)
            cookie["secure"] = is_secure
            response.cookies[aliases[name]] = cookie
        return response


def _route(request: HttpRequest) -> str:
    try:
        return resolve(request.path_info).view_name
    except Resolver404:
        return ""


def _is_still_open(request: HttpRequest, route: str) -> bool:
    sending_pages = (reverse("connect"), reverse("device"))
    if route == "login":
        return request.GET.get("next", "").startswith(sending_pages)
    if route == "entry":
        # A reading in conflict is settled on its sheet.
        return request.headers.get("Referer", "").startswith(tuple(map(request.build_absolute_uri, sending_pages)))
    is_from_outbox = "Tilth-User" in request.headers and "Authorization" not in request.headers
    return route in STILL_OPEN or is_from_outbox or request.path.startswith(settings.STATIC_URL)
