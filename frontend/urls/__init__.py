"""Each subject lists its `pages` and its `api` routes in a module of its own."""

from django.urls import include, path

from frontend.urls import (
    analysis,
    assignment,
    authority,
    clients,
    connect,
    entry,
    equipment,
    first_run,
    identity,
    importing,
    inspections,
    moving_in,
    operation,
    papers,
    reports,
    restores,
    samples,
    standards,
    verification,
)

SUBJECTS = (
    inspections,
    entry,
    connect,
    importing,
    samples,
    equipment,
    clients,
    moving_in,
    operation,
    identity,
    papers,
    reports,
    restores,
    standards,
    verification,
    analysis,
    authority,
    first_run,
    assignment,
)

urlpatterns = [
    # First, or every save would be tried against each page's route.
    path("api/v1/", include(([route for subject in SUBJECTS for route in subject.api], "api"))),
    *(route for subject in SUBJECTS for route in subject.pages),
]
