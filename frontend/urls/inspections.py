from django.urls import path

from frontend.api import documentation
from frontend.api.inspections import designations, doubts, endpoints
from frontend.api.inspections.signatures import Signatures
from frontend.views import audit, home
from frontend.views.inspections import figure, listing, result, setup, summary

pages = [
    path("", home.home, name="home"),
    path("inspections/", listing.inspections, name="inspections"),
    path("inspections/new/", setup.new, name="inspection-new"),
    path("inspections/<uuid:pk>/", summary.summary, name="inspection"),
    path("inspections/<uuid:pk>/details/", setup.edit, name="inspection-setup"),
    path("inspections/<uuid:pk>/adopt-edition/", summary.adopt_edition, name="inspection-adopt-edition"),
    path("inspections/<uuid:pk>/reinspect/", summary.reinspect, name="inspection-reinspect"),
    path("inspections/<uuid:pk>/result/", result.result, name="inspection-result"),
    path("inspections/<uuid:pk>/result/<slug:name>/", figure.figure, name="inspection-figure"),
    path("inspections/<uuid:pk>/return/", result.send_back, name="inspection-return"),
    path("inspections/<uuid:pk>/void/", result.void, name="inspection-void"),
    path("inspections/<uuid:pk>/audit/", audit.inspection_trail, name="inspection-history"),
    path("inspections/<uuid:pk>/audit/<int:position>/", audit.inspection_entry, name="inspection-history-entry"),
    path("admin/audit/", audit.station_trail, name="station-audit"),
    path("api/", documentation.browse, name="api-documentation"),
]
api = [
    path("schema/", documentation.OpenApiSchema.as_view(), name="schema"),
    path("designation/", designations.Designation.as_view(), name="designation"),
    path("doubts/", doubts.Doubts.as_view(), name="doubts"),
    path("audit/", endpoints.StationTrail.as_view(), name="station-audit"),
    path("inspections/", endpoints.Inspections.as_view(), name="inspections"),
    path("inspections/import/", endpoints.Import.as_view(), name="import"),
    path("inspections/<uuid:pk>/", endpoints.Detail.as_view(), name="inspection"),
    path("inspections/<uuid:pk>/record/", endpoints.Record.as_view(), name="record"),
    path("inspections/<uuid:pk>/result/", endpoints.Result.as_view(), name="result"),
    path("inspections/<uuid:pk>/signatures/", Signatures.as_view(), name="signatures"),
    path("inspections/<uuid:pk>/audit/", endpoints.Trail.as_view(), name="audit"),
    path("inspections/<uuid:pk>/submit/", endpoints.submit, name="submit"),
    path("inspections/<uuid:pk>/review/", endpoints.review, name="review"),
    path("inspections/<uuid:pk>/approve/", endpoints.approve, name="approve"),
    path("inspections/<uuid:pk>/return/", endpoints.send_back, name="return"),
    path("inspections/<uuid:pk>/void/", endpoints.void, name="void"),
    path("inspections/<uuid:pk>/amend/", endpoints.amend, name="amend"),
    path("inspections/<uuid:pk>/drop-amendment/", endpoints.drop_amendment, name="drop-amendment"),
    path("inspections/<uuid:pk>/adopt-edition/", endpoints.adopt_edition, name="adopt-edition"),
    path("inspections/<uuid:pk>/reinspect/", endpoints.reinspect, name="reinspect"),
]
