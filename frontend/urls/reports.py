from django.urls import path

from frontend.api import dossiers as dossier_endpoints
from frontend.api import earlier_reasons
from frontend.api import numbers_and_stamps as stamp_endpoints
from frontend.api.reports import endpoints
from frontend.api.reports import holds as hold_endpoints
from frontend.api.reports import report_settings as settings_endpoints
from frontend.views import dossiers
from frontend.views.reports import holds, issued, numbers_and_stamps, report_settings, verify
from frontend.views.reports.report_files import WORKING_PAPERS
from reports.letterheads import PICTURES
from reports.models import DocumentKind

pages = [
    path("reports/", issued.reports, name="reports"),
    path("reports/<uuid:pk>/", issued.report, name="report"),
    path("reports/<uuid:pk>/withdraw/", issued.withdraw, name="report-withdraw"),
    path("inspections/<uuid:pk>/documents/", issued.inspection_documents, name="inspection-documents"),
    path("inspections/<uuid:pk>/documents/amend/", issued.amend, name="inspection-amend"),
    path("reports/held/", holds.held, name="holds"),
    path("inspections/<uuid:pk>/documents/hold/", holds.hold, name="inspection-hold"),
    path("inspections/<uuid:pk>/documents/release/", holds.release, name="inspection-release"),
    path("inspections/<uuid:pk>/dossier.zip", dossiers.dossier, name="inspection-dossier"),
    path("inspections/<uuid:pk>/sampling-form.pdf", dossiers.sampling_form, name="inspection-sampling-form"),
    path("admin/reports/", report_settings.settings, name="report-settings"),
    path("admin/reports/<slug:name>.png", report_settings.picture, name="report-picture"),
    path("admin/reports/key/", report_settings.upload_key, name="report-key"),
    path("admin/reports/key/self-issued/", report_settings.generate_key, name="report-key-generate"),
    path("admin/reports/next-number/", numbers_and_stamps.next_number, name="next-number"),
    path("admin/reports/time-stamps/", numbers_and_stamps.stamp_authority, name="stamp-authority"),
    path("admin/reports/time-stamps/remove/", numbers_and_stamps.remove_stamp_authority, name="stamp-authority-remove"),
    path("verify/<slug:token>/", verify.verify, name="verify"),
]
api = [
    path("reports/", endpoints.Reports.as_view(), name="reports"),
    path("reports/<uuid:pk>/", endpoints.Detail.as_view(), name="report"),
    path("reports/<uuid:pk>/withdraw/", endpoints.Withdraw.as_view(), name="report-withdraw"),
    path("holds/", hold_endpoints.Holds.as_view(), name="holds"),
    path("inspections/<uuid:pk>/hold/", hold_endpoints.hold, name="inspection-hold"),
    path("inspections/<uuid:pk>/release/", hold_endpoints.release, name="inspection-release"),
    path("inspections/<uuid:pk>/dossier.zip", dossier_endpoints.Dossier.as_view(), name="inspection-dossier"),
    path(
        "inspections/<uuid:pk>/sampling-form.pdf",
        dossier_endpoints.SamplingForm.as_view(),
        name="inspection-sampling-form",
    ),
    path("report-settings/", settings_endpoints.Settings.as_view(), name="report-settings"),
    path("report-settings/next-number/", stamp_endpoints.NextNumber.as_view(), name="next-number"),
    path("time-stamp-authority/", stamp_endpoints.Authority.as_view(), name="stamp-authority"),
    path("inspections/<uuid:pk>/earlier-reasons/", earlier_reasons.EarlierReasons.as_view(), name="earlier-reasons"),
    path("signing-keys/", settings_endpoints.Keys.as_view(), name="signing-keys"),
    path("signing-keys/self-issued/", settings_endpoints.SelfIssuedKey.as_view(), name="signing-key-generate"),
    path("verify/<slug:token>/", endpoints.Verify.as_view(), name="verify"),
]

for kind in DocumentKind.values:
    address, given = f"reports/<uuid:pk>/{kind}.pdf", {"kind": kind}
    pages.append(path(address, issued.report_file, given, name=f"issued-{kind}"))
    api.append(path(address, endpoints.File.as_view(), given, name=f"issued-{kind}"))
    api.append(path(f"inspections/<uuid:pk>/{kind}.pdf", endpoints.NewestFile.as_view(), given, name=f"{kind}-pdf"))

for paper in WORKING_PAPERS:
    address, given = f"inspections/<uuid:pk>/{paper}.pdf", {"paper": paper}
    pages.append(path(address, issued.working_paper, given, name=f"inspection-{paper}"))
    api.append(path(address, endpoints.WorkingPaper.as_view(), given, name=f"inspection-{paper}"))

for name in PICTURES:
    view = settings_endpoints.Picture.as_view()
    api.append(path(f"report-settings/{name}/", view, {"name": name}, name=f"report-{name}"))
