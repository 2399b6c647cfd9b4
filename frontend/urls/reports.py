from django.urls import URLPattern, path

from frontend.api import reports as endpoints

pages: list[URLPattern] = []
api = [
    path("inspections/<uuid:pk>/report.pdf", endpoints.NewestFile.as_view(), {"kind": "report"}, name="report-pdf"),
]
