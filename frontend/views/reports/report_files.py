"""PDFs as responses, for pages and the API alike."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import override

from frontend.downloads import download
from reports import documents, titles
from reports.models import CHINESE, ENGLISH, Document
from standards.engine.text import Text
from stations import editing
from stations.models import User
from trials.models import Inspection

LANGUAGES = {"": CHINESE, "zh": CHINESE, CHINESE: CHINESE, ENGLISH: ENGLISH}
# What can be printed of an inspection without issuing anything, with its Chinese name.
WORKING_PAPERS = {"preview": "报告预览", "blank-forms": "空白记录表", "raw-records": "原始记录"}


def wanted_language(request: HttpRequest) -> str:
    """Documents are in Chinese unless English is asked for, whatever language the browser prefers."""
    language = LANGUAGES.get(request.GET.get("language", "").lower())
    if language is None:
        raise editing.fault("language", _("Give zh-hans or en."))
    return language


def issued_response(document: Document) -> HttpResponse:
    name = Text(_chinese_stem(document), documents.file_stem(document))
    response = _pdf(name, document.language, documents.content(document))
    response["Report-Status"] = document.report.status
    return response


def working_paper(user: User, inspection: Inspection, paper: str, language: str) -> HttpResponse:
    if paper == "preview":
        content = documents.preview(user, inspection, language)
    else:
        content = documents.raw_records(user, inspection, language, filled=paper == "raw-records")
    name = Text("{number}-{paper}", "{number}-{paper}").format(
        number=inspection.number, paper=Text(WORKING_PAPERS[paper], paper)
    )
    return _pdf(name, language, content)


def _chinese_stem(document: Document) -> str:
    report = document.report
    with override(CHINESE):
        title = titles.of_issued(report)[document.kind].zh
        return "-".join([report.number, title, *([] if report.is_valid else [report.get_status_display()])])


def _pdf(stem: Text, language: str, content: bytes) -> HttpResponse:
    """A document is named in its own language, whatever the page's."""
    with override(language):
        return download(Text(f"{stem.zh}.pdf", f"{stem.en}.pdf"), content, "application/pdf")
