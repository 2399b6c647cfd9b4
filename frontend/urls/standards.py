from django.urls import path

from frontend.api.standards import endpoints, working_drafts
from frontend.api.standards import upgrades as upgrades_api
from frontend.views.standards import catalogue, editions, editor, plans, upgrades
from standards import publishing

# Any single word after standards/ may be a standard's key, so the other pages there have two.
pages = [
    path("standards/", catalogue.standards, name="standards"),
    path("standards/<slug:key>/", catalogue.standard, name="standard"),
    path("standards/sampling/plan/", plans.sampling_plan, name="sampling-plan"),
    path("standards/editions/new/", editions.upload, name="edition-upload"),
    path("standards/editions/comparison/", editions.add_comparison, name="edition-comparison"),
    path("standards/editions/<int:pk>/", catalogue.edition, name="edition"),
    path("standards/editions/<int:pk>/pack.yaml", catalogue.pack, name="edition-pack"),
    path("standards/editions/<int:pk>/ours/", editor.page, name="edition-editor"),
    path("standards/editions/<int:pk>/ours/save/", editor.save, name="edition-editor-save"),
    path("standards/editions/<int:pk>/ours/review/", editor.review, name="edition-editor-review"),
    path("standards/editions/<int:pk>/changes/", editions.changes, name="edition-changes"),
    path("standards/editions/<int:pk>/try/", editions.trial, name="edition-trial"),
    path("standards/editions/<int:pk>/publish/", editions.publish, name="edition-publish"),
    path("standards/editions/<int:pk>/retire/", editions.retire, name="edition-retire"),
    path("standards/editions/<int:pk>/upgrade/", upgrades.upgrade, name="edition-upgrade"),
    path("standards/editions/<int:pk>/upgrade/carry-over/", upgrades.carry_over, name="edition-carry-over"),
    path("standards/editions/<int:pk>/upgrade/keep/", upgrades.keep, name="edition-keep"),
    path("standards/editions/<int:pk>/discard/", editions.discard, name="edition-discard"),
]
api = [
    path("standards/", endpoints.Standards.as_view(), name="standards"),
    path("standards/<slug:key>/", endpoints.Standard.as_view(), name="standard"),
    path("sampling-plan/", endpoints.SamplingPlan.as_view(), name="sampling-plan"),
    path("editions/", endpoints.Editions.as_view(), name="editions"),
    path("editions/comparisons/", endpoints.Comparisons.as_view(), name="edition-comparison"),
    path("editions/<int:pk>/", endpoints.Detail.as_view(), name="edition"),
    path("editions/<int:pk>/pack.yaml", endpoints.PackFile.as_view(), name="edition-pack"),
    path("working-drafts/", working_drafts.Drafts.as_view(), name="working-drafts"),
    path("editions/<int:pk>/blanks/", working_drafts.Blanks.as_view(), name="edition-blanks"),
    path("editions/<int:pk>/draft/", working_drafts.Draft.as_view(), name="edition-draft"),
    path("editions/<int:pk>/draft/finish/", working_drafts.Finish.as_view(), name="edition-draft-finish"),
    path("editions/<int:pk>/changes/", endpoints.Changes.as_view(), name="edition-changes"),
    path("editions/<int:pk>/upgrade/", upgrades_api.Standing.as_view(), name="edition-upgrade"),
    path("editions/<int:pk>/upgrade/carry-over/", upgrades_api.CarryOver.as_view(), name="edition-carry-over"),
    path("editions/<int:pk>/upgrade/pack.yaml", upgrades_api.MergedPack.as_view(), name="edition-merged-pack"),
    path("editions/<int:pk>/upgrade/keep/", upgrades_api.Keep.as_view(), name="edition-keep"),
    path("editions/<int:pk>/try/", endpoints.Trial.as_view(), name="edition-trial"),
    path("editions/<int:pk>/publish/", endpoints.decision(publishing.publish), name="edition-publish"),
    path("editions/<int:pk>/retire/", endpoints.decision(publishing.retire), name="edition-retire"),
]
