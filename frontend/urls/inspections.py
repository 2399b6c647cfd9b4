from django.urls import path

from frontend.api import documentation
from frontend.api import inspections as endpoints
from frontend.views import home, inspections

pages = [
    path("", home.home, name="home"),
    path("inspections/<uuid:pk>/", inspections.summary, name="inspection"),
    path("api/", documentation.browse, name="api-documentation"),
]
api = [
    path("schema/", documentation.OpenApiSchema.as_view(), name="schema"),
    path("inspections/", endpoints.Inspections.as_view(), name="inspections"),
    path("inspections/import/", endpoints.Import.as_view(), name="import"),
    path("inspections/<uuid:pk>/", endpoints.Detail.as_view(), name="inspection"),
    path("inspections/<uuid:pk>/record/", endpoints.Record.as_view(), name="record"),
    path("inspections/<uuid:pk>/result/", endpoints.Result.as_view(), name="result"),
    path("inspections/<uuid:pk>/audit/", endpoints.Trail.as_view(), name="audit"),
    path("inspections/<uuid:pk>/submit/", endpoints.submit, name="submit"),
    path("inspections/<uuid:pk>/review/", endpoints.review, name="review"),
    path("inspections/<uuid:pk>/approve/", endpoints.approve, name="approve"),
    path("inspections/<uuid:pk>/return/", endpoints.send_back, name="return"),
    path("inspections/<uuid:pk>/void/", endpoints.void, name="void"),
    path("inspections/<uuid:pk>/amend/", endpoints.amend, name="amend"),
    path("inspections/<uuid:pk>/adopt-edition/", endpoints.adopt_edition, name="adopt-edition"),
    path("inspections/<uuid:pk>/reinspect/", endpoints.reinspect, name="reinspect"),
]
