from django.urls import path

from frontend.api import samples as endpoints
from frontend.views import samples

pages = [
    path("inspections/<uuid:pk>/sampling/", samples.page, name="inspection-sampling"),
]
api = [
    path("inspections/<uuid:pk>/sampling/", endpoints.Sampling.as_view(), name="sampling"),
    path("inspections/<uuid:pk>/sampling/lot/", endpoints.record_lot, name="sampling-lot"),
    path("inspections/<uuid:pk>/sampling/draw/", endpoints.draw, name="sampling-draw"),
    path("inspections/<uuid:pk>/sampling/seal/", endpoints.seal, name="sampling-seal"),
    path("inspections/<uuid:pk>/sampling/swap/", endpoints.swap, name="sampling-swap"),
]
