from django.urls import path

from frontend.api import authority as endpoints
from frontend.views import authority as views

pages = [
    path("admin/reports/accreditation/", views.accreditation_page, name="accreditation"),
    path("admin/reports/accreditation/editions/<int:pk>/", views.settle_edition, name="scope-edition"),
    path("admin/authorisations/", views.authorisations, name="authorisations"),
    path("admin/authorisations/people/<int:pk>/", views.person_file, name="person-authorisations"),
]
api = [
    path("accreditation/", endpoints.Settings.as_view(), name="accreditation"),
    path("accreditation/editions/<int:pk>/", endpoints.ScopeEdition.as_view(), name="scope-edition"),
    path("authorisations/", endpoints.Authorisations.as_view(), name="authorisations"),
    path("authorisations/revoke/", endpoints.Revocation.as_view(), name="authorisations-revoke"),
    path("inspections/<uuid:pk>/issuance/", endpoints.Issuance.as_view(), name="issuance"),
]
