from uuid import UUID

from django.http import HttpResponse
from django.views.decorators.http import require_safe

from frontend import exports
from frontend.access import UserRequest, allow
from frontend.downloads import download
from frontend.views.common import visible_inspection
from standards.engine.numbers import exactjson
from standards.engine.text import Text
from stations.access import STAFF
from trials.entry import records


@allow(*STAFF)
@require_safe
def inspections(request: UserRequest) -> HttpResponse:
    return exports.inspection_list(request, request.GET)


@allow(*STAFF)
@require_safe
def workbook(request: UserRequest, pk: UUID) -> HttpResponse:
    return exports.workbook(visible_inspection(request, pk), blank=request.GET.get("blank") == "true")


@allow(*STAFF)
@require_safe
def template(request: UserRequest) -> HttpResponse:
    return exports.template(request.user, request.GET)


@allow(*STAFF)
@require_safe
def record(request: UserRequest, pk: UUID) -> HttpResponse:
    inspection = visible_inspection(request, pk)
    content = exactjson.dumps(records.assemble(inspection).record, indent=1)
    return download(Text(f"{inspection} 检验记录.json", f"{inspection}.json"), content.encode(), "application/json")


@allow(*STAFF)
@require_safe
def source(request: UserRequest, key: UUID) -> HttpResponse:
    return exports.source(request.user, key)
