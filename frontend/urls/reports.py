from django.urls import path

from frontend.api import report_settings as settings_endpoints
from frontend.api import reports as endpoints
from frontend.views import report_settings, reports, verify
from frontend.views.report_files import WORKING_PAPERS
from reports.letterheads import PICTURES
from reports.models import DocumentKind

pages = [
    path("reports/", reports.reports, name="reports"),
    path("reports/<uuid:pk>/", reports.report, name="report"),
    path("reports/<uuid:pk>/withdraw/", reports.withdraw, name="report-withdraw"),
    path("inspections/<uuid:pk>/documents/", reports.inspection_documents, name="inspection-documents"),
    path("inspections/<uuid:pk>/documents/amend/", reports.amend, name="inspection-amend"),
    path("admin/reports/", report_settings.settings, name="report-settings"),
    path("admin/reports/<slug:name>.png", report_settings.picture, name="report-picture"),
    path("admin/reports/key/", report_settings.upload_key, name="report-key"),
    path("admin/reports/key/self-issued/", report_settings.generate_key, name="report-key-generate"),
    path("verify/<slug:token>/", verify.verify, name="verify"),
]
api = [
    path("reports/", endpoints.Reports.as_view(), name="reports"),
    path("reports/<uuid:pk>/", endpoints.Detail.as_view(), name="report"),
    path("reports/<uuid:pk>/withdraw/", endpoints.Withdraw.as_view(), name="report-withdraw"),
    path("report-settings/", settings_endpoints.Settings.as_view(), name="report-settings"),
    path("signing-keys/", settings_endpoints.Keys.as_view(), name="signing-keys"),
    path("signing-keys/self-issued/", settings_endpoints.SelfIssuedKey.as_view(), name="signing-key-generate"),
    path("verify/<slug:token>/", endpoints.Verify.as_view(), name="verify"),
]

for kind in DocumentKind.values:
    issued, given = f"reports/<uuid:pk>/{kind}.pdf", {"kind": kind}
    pages.append(path(issued, reports.report_file, given, name=f"issued-{kind}"))
    api.append(path(issued, endpoints.File.as_view(), given, name=f"issued-{kind}"))
    api.append(path(f"inspections/<uuid:pk>/{kind}.pdf", endpoints.NewestFile.as_view(), given, name=f"{kind}-pdf"))

for paper in WORKING_PAPERS:
    address, given = f"inspections/<uuid:pk>/{paper}.pdf", {"paper": paper}
    pages.append(path(address, reports.working_paper, given, name=f"inspection-{paper}"))
    api.append(path(address, endpoints.WorkingPaper.as_view(), given, name=f"inspection-{paper}"))

for name in PICTURES:
    view = settings_endpoints.Picture.as_view()
    api.append(path(f"report-settings/{name}/", view, {"name": name}, name=f"report-{name}"))
