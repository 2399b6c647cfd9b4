"""A database that is away or a disk that is full is no fault of the request: 503 tells a client to send it again."""

import errno
import sqlite3
import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from frontend.views import errors
from stations import request_ids

DISK_FAULTS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO, errno.EACCES)
SQLITE_OUTAGES = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
)
# The connection, a deadlock, resources, a shutdown, the server's own disk.
POSTGRESQL_OUTAGES = ("08", "40", "53", "57", "58")


def server_error(request: HttpRequest) -> HttpResponse:
    error = sys.exception()
    if _is_database_outage(error):
        message = _("The database is not available just now. Please try again in a moment.")
    elif isinstance(error, OSError) and error.errno in DISK_FAULTS:
        message = _("The server cannot write to its disk, which may be full. Please tell the operator.")
    else:
        return errors.server_error(request)
    if request.path.startswith(("/api/", "/healthz")):
        response: HttpResponse = JsonResponse(errors.body("unavailable", message, []), status=503)
    else:
        context = {"message": message, "status": 503, "request_id": request_ids.current()}
        response = HttpResponse(render_to_string("error.html", context), status=503)
    response["Retry-After"] = "5"
    return response


def _is_database_outage(error: BaseException | None) -> bool:
    if not isinstance(error, OperationalError):
        return isinstance(error, InterfaceError)
    if isinstance(error.__cause__, sqlite3.Error):
        return error.__cause__.sqlite_errorcode & 0xFF in SQLITE_OUTAGES
    return (getattr(error.__cause__, "sqlstate", None) or "08").startswith(POSTGRESQL_OUTAGES)
