"""The page behind a QR code. It needs no account."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from frontend.access import public as for_anyone
from reports import public
from stations import editing
from stations.errors import Refused


# An upload changes nothing, and must work in a scanner's browser that keeps no cookies.
@for_anyone
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def verify(request: HttpRequest, token: str) -> HttpResponse:
    public.count_visit(request.META.get("REMOTE_ADDR"))
    try:
        report = public.find(token)
    except Http404:
        return render(request, "reports/unknown.html", status=404)
    context: dict[str, Any] = {"report": report, "facts": public.facts(report)}
    if request.method == "POST":
        try:
            context |= {"checked": True, "match": public.matching(report, uploaded(request).chunks())}
        except Refused as refusal:
            context["problem"] = refusal.message
    return render(request, "reports/verify.html", context, status=400 if "problem" in context else 200)


def uploaded(request: HttpRequest) -> UploadedFile:
    """The size is checked before the body is read."""
    length = request.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > public.MAX_PDF_MB * 2**20:
        raise editing.fault("file", _("A file may be at most %(size)d MB.") % {"size": public.MAX_PDF_MB})
    if not isinstance(file := request.FILES.get("file"), UploadedFile):
        raise editing.fault("file", _("Choose the PDF that you want to check."))
    return file
