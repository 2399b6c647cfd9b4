from django.urls import path

from frontend.api.entry import captions, endpoints, handover, history, setup
from frontend.views import device_stock, entry

pages = [
    path("inspections/<uuid:pk>/entry/", entry.entry, name="entry"),
    path("inspections/<uuid:pk>/entry/layout/", entry.entry_layout, name="entry-layout"),
    path("app/", entry.device, name="device"),
    path("app/csrf/", entry.csrf_token, name="csrf-token"),
    path("stock/", device_stock.listing, name="device-stock"),
    path("stock/registers/", device_stock.registers, name="device-registers"),
    path("stock/standards/<slug:key>/", device_stock.standard, name="device-standard"),
    path("app/<slug:version>/<path:name>", entry.app_file, name="app-file"),
    path("service-worker.js", entry.service_worker, name="service-worker"),
    path("manifest.webmanifest", entry.manifest, name="manifest"),
]

_ATTACHMENT = "inspections/<uuid:pk>/attachments/<uuid:upload_id>/"
api = [
    path("handover/", handover.Handover.as_view(), name="handover"),
    path("losses/", history.Losses.as_view(), name="losses"),
    path("inspections/<uuid:pk>/history/", history.History.as_view(), name="entry-history"),
    path("inspections/<uuid:pk>/start/", setup.Start.as_view(), name="start"),
    path("inspections/<uuid:pk>/facts/", setup.Facts.as_view(), name="facts"),
    path("inspections/<uuid:pk>/readings/", endpoints.Readings.as_view(), name="readings"),
    path("inspections/<uuid:pk>/attachments/", endpoints.Attachments.as_view(), name="attachments"),
    path(_ATTACHMENT, endpoints.AttachmentFile.as_view(), name="attachment"),
    path(f"{_ATTACHMENT}preview/", endpoints.AttachmentPreview.as_view(), name="attachment-preview"),
    path(f"{_ATTACHMENT}caption/", captions.AttachmentCaption.as_view(), name="attachment-caption"),
    path(f"{_ATTACHMENT}remove/", endpoints.AttachmentRemoval.as_view(), name="attachment-removal"),
]
