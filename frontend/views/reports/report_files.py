"""PDFs as responses, for pages and the API alike."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from frontend.downloads import download
from reports import documents
from reports.models import CHINESE, ENGLISH, Document
from stations import editing
from stations.models import User
from trials.models import Inspection

LANGUAGES = {"": CHINESE, "zh": CHINESE, CHINESE: CHINESE, ENGLISH: ENGLISH}
# What can be printed of an inspection without issuing anything.
WORKING_PAPERS = ("preview", "blank-forms", "raw-records")


def wanted_language(request: HttpRequest) -> str:
    """Documents are in Chinese unless English is asked for, whatever language the browser prefers."""
    language = LANGUAGES.get(request.GET.get("language", "").lower())
    if language is None:
        raise editing.fault("language", _("Give zh-hans or en."))
    return language


def issued_response(document: Document) -> HttpResponse:
    response = _pdf(documents.file_stem(document), documents.content(document))
    response["Report-Status"] = document.report.status
    return response


def working_paper(user: User, inspection: Inspection, paper: str, language: str) -> HttpResponse:
    if paper == "preview":
        content = documents.preview(user, inspection, language)
    else:
        content = documents.raw_records(user, inspection, language, filled=paper == "raw-records")
    return _pdf(f"{inspection.number}-{paper}", content)


def _pdf(stem: str, content: bytes) -> HttpResponse:
    return download(f"{stem}.pdf", content, "application/pdf")
