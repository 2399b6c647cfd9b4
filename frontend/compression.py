"""Brotli for pages and for the files that every page loads, where the browser asks for it. Otherwise gzip."""

import secrets
from functools import cache

import brotli
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers

from frontend.entry import assets

# As quick as gzip, and a tenth smaller.
_PAGE_QUALITY = 5


class Compress(GZipMiddleware):
    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        asked = request.headers.get("Accept-Encoding", "").replace(" ", "").split(",")
        if "br" in asked and request.method == "GET" and response.status_code == 200:
            name = request.path.removeprefix(settings.STATIC_URL)
            if name in assets.COMMON:
                # The file is closed once the reply has gone.
                response.streaming_content = [body := _common(name)]  # type: ignore[attr-defined]
                return _marked(response, body)
            if isinstance(response, HttpResponse) and response.get("Content-Type", "").startswith("text/html"):
                response.content = body = _padded(response.content, 1 + secrets.randbelow(self.max_random_bytes))
                return _marked(response, body)
        return super().process_response(request, response)


@cache
def _common(name: str) -> bytes:
    return assets.squeezed((assets.STATIC / name).read_bytes(), "br")


def _padded(page: bytes, padding: int) -> bytes:
    """With a block of metadata (RFC 7932, 9.2), as Django pads gzip: a page's size must not give its secrets away."""
    compressor = brotli.Compressor(quality=_PAGE_QUALITY, lgwin=18)
    header = (0b010110 | (padding - 1) << 6).to_bytes(2, "little")
    return bytes(compressor.process(page) + compressor.flush() + header + bytes(padding) + compressor.finish())


def _marked(response: HttpResponseBase, body: bytes) -> HttpResponseBase:
    patch_vary_headers(response, ["Accept-Encoding"])
    response["Content-Encoding"], response["Content-Length"] = "br", len(body)
    if response.get("ETag", "").startswith('"'):
        response["ETag"] = f"W/{response['ETag']}"
    return response
