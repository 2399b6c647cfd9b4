from django.urls import path

from frontend.api import papers as endpoints
from frontend.views import papers

pages = [
    path("inspections/<uuid:pk>/documents/file/", papers.file_later, name="inspection-papers"),
    path("manufacturers/objections/<int:pk>/files/", papers.add_to_objection, name="objection-files"),
    path("papers/<uuid:pk>/", papers.paper, name="paper"),
    path("papers/<uuid:pk>/strike/", papers.strike, name="paper-strike"),
]
api = [
    path("inspections/<uuid:pk>/papers/", endpoints.Papers.as_view(), name="inspection-papers"),
    path("objections/<int:pk>/files/", endpoints.ObjectionFiles.as_view(), name="objection-files"),
    path("papers/<uuid:pk>/", endpoints.PaperFile.as_view(), name="paper"),
    path("papers/<uuid:pk>/strike/", endpoints.Strike.as_view(), name="paper-strike"),
]
