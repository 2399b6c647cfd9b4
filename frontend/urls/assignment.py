from django.urls import path

from frontend.api import assignment as assignment_api
from frontend.api.clients import requests as requests_api
from frontend.views import assignment
from frontend.views.clients import requests

pages = [
    path("inspections/<uuid:pk>/assign/", assignment.assign, name="inspection-assign"),
    path("manufacturers/requests/log/", requests.log, name="inspection-request-log"),
    path("manufacturers/requests/<int:pk>/edit/", requests.correct, name="inspection-request-edit"),
    path("manufacturers/requests/<int:pk>/open/", assignment.open_inspection, name="inspection-request-open"),
    path("manufacturers/requests/<int:pk>/form.pdf", requests.commission_form, name="commission-form"),
]
api = [
    path("inspections/<uuid:pk>/assignment/", assignment_api.Assignment.as_view(), name="assignment"),
    path("technicians/", assignment_api.Technicians.as_view(), name="technicians"),
    path("requests/log/", requests_api.Log.as_view(), name="inspection-request-log"),
    path("requests/<int:pk>/open/", assignment_api.OpenInspection.as_view(), name="inspection-request-open"),
    path("requests/<int:pk>/form.pdf", requests_api.CommissionForm.as_view(), name="commission-form"),
]
