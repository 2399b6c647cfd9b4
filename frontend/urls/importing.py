from django.urls import path

from frontend.api.importing import exports as export_endpoints
from frontend.api.importing import imports as endpoints
from frontend.api.importing import layouts as layout_endpoints
from frontend.views.importing import exports, imports, layouts, previewing

pages = [
    path("inspections/export/", exports.inspections, name="inspections-export"),
    path("inspections/from-file/", imports.from_file, name="inspection-from-file"),
    path("inspections/from-file/workbook/", exports.template, name="workbook-template"),
    path("inspections/from-file/<uuid:key>/", imports.from_file_outcome, name="inspection-from-file-outcome"),
    path("inspections/<uuid:pk>/files/", imports.tab, name="inspection-imports"),
    path("inspections/<uuid:pk>/files/workbook.xlsx", exports.workbook, name="inspection-workbook"),
    path("inspections/<uuid:pk>/files/record.json", exports.record, name="inspection-record"),
    path("inspections/<uuid:pk>/files/<uuid:key>/", previewing.preview, name="inspection-import"),
    path("imports/<uuid:key>/source/", exports.source, name="import-source"),
    path("import-layouts/", layouts.listing, name="import-layouts"),
    path("import-layouts/<uuid:key>/forget/", layouts.forget, name="import-layout-forget"),
]
api = [
    path("inspections/export/", export_endpoints.InspectionList.as_view(), name="inspections-export"),
    path("inspections/from-file/", endpoints.FromFile.as_view(), name="from-file"),
    path("inspections/<uuid:pk>/imports/", endpoints.Imports.as_view(), name="imports"),
    path("inspections/<uuid:pk>/workbook.xlsx", export_endpoints.Workbook.as_view(), name="workbook"),
    path("workbook.xlsx", export_endpoints.Template.as_view(), name="workbook-template"),
    path("imports/<uuid:key>/", endpoints.Detail.as_view(), name="file-import"),
    path("imports/<uuid:key>/confirm/", endpoints.Confirm.as_view(), name="import-confirm"),
    path("imports/<uuid:key>/source/", export_endpoints.Source.as_view(), name="import-source"),
    path("import-layouts/", layout_endpoints.Layouts.as_view(), name="import-layouts"),
    path("import-layouts/<uuid:key>/", layout_endpoints.Layout.as_view(), name="import-layout"),
]
