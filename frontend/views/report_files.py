"""PDFs as responses, for pages and the API alike."""

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from reports import documents
from reports.models import CHINESE, ENGLISH, Document
from stations.errors import Refused

LANGUAGES = {"": CHINESE, "zh": CHINESE, CHINESE: CHINESE, ENGLISH: ENGLISH}


def wanted_language(request: HttpRequest) -> str:
    """Documents are in Chinese unless English is asked for, whatever language the browser prefers."""
    language = LANGUAGES.get(request.GET.get("language", "").lower())
    if language is None:
        raise Refused(_("Please correct the input."), problems=[("language", _("Give zh-hans or en."))])
    return language


def pdf_response(content: bytes, name: str, *, download: bool = False) -> HttpResponse:
    disposition = content_disposition_header(download, name)
    return HttpResponse(content, content_type="application/pdf", headers={"Content-Disposition": disposition})


def issued_response(document: Document) -> HttpResponse:
    response = pdf_response(documents.content(document), documents.file_name(document), download=True)
    response["Report-Status"] = document.report.status
    return response
