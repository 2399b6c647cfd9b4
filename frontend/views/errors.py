from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from stations import request_ids
from stations.errors import Refused


def refused(request: HttpRequest, refusal: Refused) -> HttpResponse:
    return _answer(request, refusal.status, refusal.code, refusal.message, refusal.problems)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _answer(request, 400, "bad_request", _("The request is malformed or too large."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _answer(request, 403, "forbidden", _("Your role does not allow this."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _answer(request, 404, "not_found", _("There is nothing at this address, or it is not yours to see."))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _("This form has expired. Go back, reload the page and send it again.")
    return _answer(request, 403, "csrf", message)


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("Something went wrong on the server. Please try again; if it persists, tell the operator.")
    if request.path.startswith("/api/"):
        return _answer(request, 500, "server_error", message)
    # Rendered without the request, since looking up the user may be what failed.
    context = {"message": message, "status": 500, "request_id": request_ids.current()}
    return HttpResponse(render_to_string("error.html", context), status=500)


def _answer(
    request: HttpRequest, status: int, code: str, message: str, problems: list[tuple[str, str]] | None = None
) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(body(code, message, problems or []), status=status)
    return render(request, "error.html", {"message": message, "problems": problems, "status": status}, status=status)


def body(code: str, message: str, problems: list[tuple[str, str]]) -> dict[str, object]:
    """The one shape of an API error."""
    return {"code": code, "detail": message, "problems": [{"place": at, "message": cause} for at, cause in problems]}
