"""Large requests take turns, whoever sends them and wherever they go."""

import shutil
import tempfile
from contextlib import ExitStack

from django.http import HttpRequest, HttpResponse

from frontend.middleware import Middleware
from frontend.views import errors
from stations import memory

# The memory that a byte may come to take: as part of a file, and as JSON or as text that a page shows again.
_FILE_GROWTH, _TEXT_GROWTH = 6, 30


class TakingTurns(Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        is_file = request.content_type == "multipart/form-data" and request.path.startswith("/api/")
        room_bytes = int(length) * (_FILE_GROWTH if is_file else _TEXT_GROWTH) if length.isdecimal() else 0
        with ExitStack() as held:
            if room_bytes > memory.SMALL_BYTES and "gunicorn.socket" in request.META:
                # gunicorn hands a body on as it arrives, and a slow phone must not keep the turn meanwhile.
                received = held.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(request._stream, received)
                received.seek(0)
                request._stream = received
            try:
                held.enter_context(memory.room_for(room_bytes))
            except memory.Busy as busy:
                response = errors.refused(request, busy)
                response["Retry-After"] = "5"
                return response
            return self.get_response(request)
