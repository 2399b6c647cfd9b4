from django.urls import path

from frontend.api import assurance
from frontend.api import standards as endpoints
from frontend.views import editions, impact, margins, overview, sampling, standards
from standards import publishing

# Any single word after standards/ may be a standard's key, so the other pages there have two.
pages = [
    path("standards/", standards.standards, name="standards"),
    path("standards/<slug:key>/", standards.standard, name="standard"),
    path("standards/sampling/plan/", sampling.sampling_plan, name="sampling-plan"),
    path("standards/editions/new/", editions.upload, name="edition-upload"),
    path("standards/editions/comparison/", editions.add_comparison, name="edition-comparison"),
    path("standards/editions/<int:pk>/", standards.edition, name="edition"),
    path("standards/editions/<int:pk>/pack.yaml", standards.pack, name="edition-pack"),
    path("standards/editions/<int:pk>/changes/", editions.changes, name="edition-changes"),
    path("standards/editions/<int:pk>/try/", editions.trial, name="edition-trial"),
    path("standards/editions/<int:pk>/impact/", impact.latest_run, name="edition-impact"),
    path("standards/editions/<int:pk>/publish/", editions.publish, name="edition-publish"),
    path("standards/editions/<int:pk>/retire/", editions.retire, name="edition-retire"),
    path("standards/editions/<int:pk>/discard/", editions.discard, name="edition-discard"),
    path("inspections/<uuid:pk>/margins/", margins.inspection_margins, name="inspection-margins"),
    path("statistics/", overview.station, name="overview"),
    path("statistics/<uuid:pk>/", overview.machine, name="overview-machine"),
]
api = [
    path("standards/", endpoints.Standards.as_view(), name="standards"),
    path("standards/<slug:key>/", endpoints.Standard.as_view(), name="standard"),
    path("sampling-plan/", endpoints.SamplingPlan.as_view(), name="sampling-plan"),
    path("editions/", endpoints.Editions.as_view(), name="editions"),
    path("editions/comparisons/", endpoints.Comparisons.as_view(), name="edition-comparison"),
    path("editions/<int:pk>/", endpoints.Detail.as_view(), name="edition"),
    path("editions/<int:pk>/pack.yaml", endpoints.PackFile.as_view(), name="edition-pack"),
    path("editions/<int:pk>/changes/", endpoints.Changes.as_view(), name="edition-changes"),
    path("editions/<int:pk>/try/", endpoints.Trial.as_view(), name="edition-trial"),
    path("editions/<int:pk>/publish/", endpoints.decision(publishing.publish), name="edition-publish"),
    path("editions/<int:pk>/retire/", endpoints.decision(publishing.retire), name="edition-retire"),
    path("editions/<int:pk>/impact/", endpoints.StartImpactRun.as_view(), name="edition-impact"),
    path("impact-runs/<int:pk>/", endpoints.ImpactRunDetail.as_view(), name="impact-run"),
    path("impact-runs/<int:pk>/findings/", endpoints.ImpactFindings.as_view(), name="impact-findings"),
    path("inspections/<uuid:pk>/margins/", assurance.Margins.as_view(), name="margins"),
    path("inspections/<uuid:pk>/standing/", assurance.Standing.as_view(), name="standing"),
    path("overview/", assurance.Overview.as_view(), name="overview"),
]
