"""The entry page, and what makes it an app that starts without a network."""

import hashlib
import json
from pathlib import PurePath
from typing import Any
from uuid import UUID

from django.db.models import prefetch_related_objects
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow, public
from frontend.api.entry.endpoints import snapshot_of
from frontend.entry import assets, layout
from frontend.views.common import visible_inspection
from stations.access import STAFF
from trials.entry import device_copies


@allow(*STAFF)
@require_safe
def entry(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    prefetch_related_objects([inspection], "samples")
    snapshot = snapshot_of(inspection)
    # Column by column, the cells compress to half the size.
    snapshot["cells"] = {name: [cell[name] for cell in snapshot["cells"]] for name in device_copies.COLUMNS}
    held = {"layout": layout.of(inspection, request.user, snapshot["layout"]), "snapshot": snapshot}
    return render(request, "entry/entry.html", {"inspection": inspection, "held": held, **_app()})


@allow(*STAFF)
@require_safe
def entry_layout(request: UserRequest, pk: UUID) -> JsonResponse:
    inspection = visible_inspection(request, pk)
    prefetch_related_objects([inspection], "samples")
    return JsonResponse(layout.of(inspection, request.user))


@public
@require_safe
def device(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_device_page())


@public
@require_safe
def csrf_token(request: HttpRequest) -> JsonResponse:
    """A page may be days old, or come from the device's cache, so the token is asked for when it is needed."""
    return JsonResponse({"token": get_token(request)})


@public
@require_safe
@xframe_options_exempt
def app_file(request: HttpRequest, version: str, name: str) -> HttpResponse:
    if name not in assets.contents():
        raise Http404
    media_type = assets.MEDIA_TYPES[PurePath(name).suffix]
    accepted = request.headers.get("Accept-Encoding", "")
    encoding = next((known for known in assets.ENCODINGS if known in accepted), None)
    if encoding and media_type.startswith("text/"):
        response = HttpResponse(assets.compressed(name, encoding), media_type, headers={"Content-Encoding": encoding})
    else:
        response = HttpResponse(assets.contents()[name], media_type)
    response["Vary"] = "Accept-Encoding"
    # The pages' long policies would be sent with each module, and mean nothing on one.
    response["Content-Security-Policy"] = "default-src 'none'"
    if version == assets.version():
        response["Cache-Control"] = "public, max-age=31536000, immutable"
    return response


@public
@require_safe
def service_worker(request: HttpRequest) -> HttpResponse:
    """Its text changes with the app and with the language, which is what makes a browser install it anew."""
    settings = {
        "version": hashlib.sha256((_device_page() + assets.common_version()).encode()).hexdigest()[:12],
        "devicePage": reverse("device"),
        "appFiles": assets.offline_urls(),
        "commonFiles": [static(name) for name in assets.COMMON],
    }
    script = render_to_string("entry/service-worker.js", {"settings": json.dumps(settings)})
    return HttpResponse(script, content_type=assets.MEDIA_TYPES[".js"])


@public
@require_safe
def manifest(request: HttpRequest) -> JsonResponse:
    icons = [
        {"src": assets.url(f"icon-{side}.png"), "sizes": f"{side}x{side}", "type": "image/png", "purpose": purpose}
        for side in (192, 512)
        for purpose in ("any", "maskable")
    ]
    described = {
        "id": "/",
        "name": _("Tilth"),
        "lang": get_language(),
        "start_url": "/",
        "scope": "/",
        "display": "standalone",
        "background_color": "#f5f6f2",
        "theme_color": "#17382c",
        "icons": icons,
        "shortcuts": [{"name": _("On this device"), "url": reverse("device")}],
    }
    return JsonResponse(described, content_type="application/manifest+json")


def _app() -> dict[str, Any]:
    return {"words_url": assets.words_url(), "app_script": "app.js"}


def _device_page() -> str:
    """Rendered without the request: it is cached for everyone who uses the device, so it must name nobody."""
    return render_to_string("entry/device.html", _app())
