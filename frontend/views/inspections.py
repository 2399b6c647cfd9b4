from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import render

from frontend.access import UserRequest, allow
from frontend.views.common import visible_inspection
from stations.access import STAFF


@allow(*STAFF)
def summary(request: UserRequest, pk: UUID) -> HttpResponse:
    return render(request, "inspections/base.html", {"inspection": visible_inspection(request, pk)})
