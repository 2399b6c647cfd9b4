from django.urls import path

from frontend.api import restores as endpoints
from frontend.views import restores

pages = [
    path("admin/restores/", restores.restores, name="restores"),
    path("reports/lost/", restores.lost, name="lost-reports"),
    path("reports/lost/<uuid:pk>/withdraw/", restores.withdraw_lost, name="lost-report-withdraw"),
]
api = [
    path("restores/", endpoints.Restores.as_view(), name="restores"),
    path("restores/checklist/", endpoints.Checklist.as_view(), name="restore-checklist"),
    path("restores/checklist/ended-reports/", endpoints.EndedReport.as_view(), name="restore-ended-report"),
    path("reports/lost/", endpoints.LostReports.as_view(), name="lost-reports"),
    path("reports/lost/<uuid:pk>/withdraw/", endpoints.WithdrawLost.as_view(), name="lost-report-withdraw"),
]
