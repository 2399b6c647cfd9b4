from django.urls import path

from frontend.api.clients import makers as makers_api
from frontend.api.clients import merging as merging_api
from frontend.api.clients import portal as portal_api
from frontend.api.clients import requests as requests_api
from frontend.views.clients import letters, makers, merging, portal, requests

pages = [
    path("manufacturers/", makers.manufacturers, name="manufacturers"),
    path("manufacturers/new/", makers.add_manufacturer, name="manufacturer-new"),
    path("manufacturers/<int:pk>/", makers.manufacturer, name="manufacturer"),
    path("manufacturers/<int:pk>/edit/", makers.edit_manufacturer, name="manufacturer-edit"),
    path("manufacturers/<int:pk>/merge/", merging.merge, name="manufacturer-merge"),
    path("manufacturers/models/<int:pk>/merge/", merging.join_spellings, name="machine-model-join"),
    path("manufacturers/<int:pk>/models/new/", makers.add_model, name="machine-model-new"),
    path("manufacturers/models/", makers.models, name="machine-models"),
    path("manufacturers/models/<int:pk>/", makers.model, name="machine-model"),
    path("manufacturers/models/<int:pk>/edit/", makers.edit_model, name="machine-model-edit"),
    path("manufacturers/requests/", requests.requests, name="inspection-requests"),
    path("manufacturers/requests/new/", requests.ask, name="inspection-request-new"),
    path("manufacturers/requests/<int:pk>/", requests.one_request, name="inspection-request"),
    path("manufacturers/requests/<int:pk>/withdraw/", requests.withdraw, name="inspection-request-withdraw"),
    path("manufacturers/objections/", letters.objections, name="objections"),
    path("manufacturers/objections/<int:pk>/", letters.objection, name="objection"),
    path("portal/inspections/", portal.inspections, name="portal-inspections"),
    path("portal/inspections/<uuid:pk>/", portal.inspection, name="portal-inspection"),
    path("portal/inspections/<uuid:pk>/object/", letters.raise_objection, name="objection-new"),
]
api = [
    path("inspections/<uuid:pk>/progress/", portal_api.Progress.as_view(), name="progress"),
    path("inspections/<uuid:pk>/objections/", portal_api.RaiseObjection.as_view(), name="objection-new"),
    path("manufacturers/", makers_api.Manufacturers.as_view(), name="manufacturers"),
    path("manufacturers/<int:pk>/", makers_api.ManufacturerDetail.as_view(), name="manufacturer"),
    path("manufacturers/<int:pk>/models/", makers_api.AddModel.as_view(), name="machine-model-new"),
    path("manufacturers/match/", makers_api.Match.as_view(), name="manufacturer-match"),
    path("manufacturers/twins/", merging_api.Twins.as_view(), name="manufacturer-twins"),
    path("manufacturers/<int:pk>/merge/", merging_api.Merge.as_view(), name="manufacturer-merge"),
    path("models/<int:pk>/merge/", merging_api.JoinSpellings.as_view(), name="machine-model-join"),
    path("models/", makers_api.Models.as_view(), name="machine-models"),
    path("models/<int:pk>/", makers_api.ModelDetail.as_view(), name="machine-model"),
    path("models/<int:pk>/inspections/", makers_api.ModelHistory.as_view(), name="machine-model-history"),
    path("requests/", requests_api.Requests.as_view(), name="inspection-requests"),
    path("requests/<int:pk>/", requests_api.RequestDetail.as_view(), name="inspection-request"),
    path("requests/<int:pk>/withdraw/", requests_api.Withdraw.as_view(), name="inspection-request-withdraw"),
    path("requests/<int:pk>/accept/", requests_api.Accept.as_view(), name="inspection-request-accept"),
    path("requests/<int:pk>/decline/", requests_api.Decline.as_view(), name="inspection-request-decline"),
    path("requests/<int:pk>/link/", requests_api.Link.as_view(), name="inspection-request-link"),
    path("objections/", portal_api.Objections.as_view(), name="objections"),
    path("objections/<int:pk>/", portal_api.ObjectionDetail.as_view(), name="objection"),
    path("objections/<int:pk>/answer/", portal_api.AnswerObjection.as_view(), name="objection-answer"),
]
