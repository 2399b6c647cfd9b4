"""Each area lists its `pages` and its `api` routes in a module of its own."""

from django.urls import include, path

from frontend.urls import entry, imports, inspections, laboratory, operations, people, reports, standards

AREAS = (inspections, entry, imports, laboratory, operations, people, reports, standards)

urlpatterns = [
    *(route for area in AREAS for route in area.pages),
    path("api/v1/", include(([route for area in AREAS for route in area.api], "api"))),
]
