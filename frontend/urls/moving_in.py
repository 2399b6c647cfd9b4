from django.urls import path

from frontend.api.moving_in import endpoints
from frontend.views.moving_in import imports, invitations
from trials.models import ListImport

_UPLOADS = {
    ListImport.Kind.INSTRUMENTS.value: "instruments/import/",
    ListImport.Kind.MANUFACTURERS.value: "manufacturers/import/",
    ListImport.Kind.STAFF.value: "people/import/",
}

pages = [
    *(path(route, imports.upload, {"kind": kind}, name=f"{kind}-import") for kind, route in _UPLOADS.items()),
    path("list-imports/<uuid:key>/", imports.preview, name="list-import"),
    path("people/invitations/", invitations.sheet, name="invitations"),
]
api = [
    *(path(route, endpoints.upload(kind), name=f"{kind}-import") for kind, route in _UPLOADS.items()),
    path("list-imports/<uuid:key>/", endpoints.Detail.as_view(), name="list-import"),
    path("list-imports/<uuid:key>/confirm/", endpoints.Confirm.as_view(), name="list-import-confirm"),
    path("people/invitations/", endpoints.Invitations.as_view(), name="invitations"),
]
