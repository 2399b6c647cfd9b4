from django.urls import path

from frontend.api.analysis import assurance
from frontend.api.analysis import review as review_endpoints
from frontend.api.analysis.impact import ImpactFindings, ImpactRunDetail, StartImpactRun
from frontend.views.analysis import impact, margins, overview, review

pages = [
    path("standards/editions/<int:pk>/impact/", impact.latest_run, name="edition-impact"),
    path("inspections/<uuid:pk>/margins/", margins.inspection_margins, name="inspection-margins"),
    path("statistics/", overview.station, name="overview"),
    path("statistics/review/", review.review, name="yearly-review"),
    path("statistics/review/cases/", review.review_cases, name="yearly-review-cases"),
    path("statistics/<uuid:pk>/", overview.machine, name="overview-machine"),
]
api = [
    path("editions/<int:pk>/impact/", StartImpactRun.as_view(), name="edition-impact"),
    path("impact-runs/<int:pk>/", ImpactRunDetail.as_view(), name="impact-run"),
    path("impact-runs/<int:pk>/findings/", ImpactFindings.as_view(), name="impact-findings"),
    path("inspections/<uuid:pk>/margins/", assurance.Margins.as_view(), name="margins"),
    path("inspections/<uuid:pk>/standing/", assurance.Standing.as_view(), name="standing"),
    path("review/", review_endpoints.Review.as_view(), name="yearly-review"),
    path("review/export/", review_endpoints.ReviewExport.as_view(), name="yearly-review-export"),
    path("review/cases/", review_endpoints.ReviewCases.as_view(), name="yearly-review-cases"),
    path("overview/", assurance.Overview.as_view(), name="overview"),
]
