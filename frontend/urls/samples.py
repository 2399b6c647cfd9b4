from django.urls import path

from frontend.api import samples as endpoints
from frontend.api.sample_returns import SampleReturn
from frontend.views import sample_returns, samples

pages = [
    path("inspections/<uuid:pk>/sampling/", samples.page, name="inspection-sampling"),
    path("inspections/<uuid:pk>/sample-return/", sample_returns.page, name="inspection-sample-return"),
]
api = [
    path("inspections/<uuid:pk>/sample-return/", SampleReturn.as_view(), name="sample-return"),
    path("inspections/<uuid:pk>/sampling/", endpoints.Sampling.as_view(), name="sampling"),
    path("inspections/<uuid:pk>/sampling/lot/", endpoints.record_lot, name="sampling-lot"),
    path("inspections/<uuid:pk>/sampling/draw/", endpoints.draw, name="sampling-draw"),
    path("inspections/<uuid:pk>/sampling/seal/", endpoints.seal, name="sampling-seal"),
    path("inspections/<uuid:pk>/sampling/swap/", endpoints.swap, name="sampling-swap"),
]
