from django.urls import path

from frontend.api import equipment as endpoints
from frontend.api import reliance as reliance_endpoints
from frontend.views import equipment, reliance

pages = [
    path("instruments/", equipment.register, name="instruments"),
    path("instruments/new/", equipment.add, name="instrument-new"),
    path("instruments/<int:pk>/", equipment.instrument, name="instrument"),
    path("instruments/<int:pk>/reports/", reliance.relying_reports, name="instrument-reports"),
    path("instruments/<int:pk>/edit/", equipment.edit, name="instrument-edit"),
    path("instruments/<int:pk>/retire/", equipment.retire, name="instrument-retire"),
    path("instruments/<int:pk>/reinstate/", equipment.reinstate, name="instrument-reinstate"),
    path("instruments/<int:pk>/calibrations/new/", equipment.add_certificate, name="calibration-new"),
    path("instruments/calibrations/<int:pk>/cancel/", equipment.cancel_certificate, name="calibration-cancel"),
    path("instruments/calibrations/<int:pk>/file/", equipment.certificate_file, name="calibration-file"),
]
api = [
    path("instruments/", endpoints.Instruments.as_view(), name="instruments"),
    path("instruments/<int:pk>/", endpoints.Detail.as_view(), name="instrument"),
    path("instruments/<int:pk>/reports/", reliance_endpoints.RelyingReports.as_view(), name="instrument-reports"),
    path("instruments/<int:pk>/reports/export/", reliance_endpoints.Export.as_view(), name="instrument-reports-export"),
    path("instruments/<int:pk>/retire/", endpoints.Retire.as_view(), name="instrument-retire"),
    path("instruments/<int:pk>/reinstate/", endpoints.Reinstate.as_view(), name="instrument-reinstate"),
    path("instruments/<int:pk>/calibrations/", endpoints.AddCertificate.as_view(), name="calibration-new"),
    path("calibrations/<int:pk>/cancel/", endpoints.CancelCertificate.as_view(), name="calibration-cancel"),
    path("calibrations/<int:pk>/file/", endpoints.CertificateFile.as_view(), name="calibration-file"),
]
