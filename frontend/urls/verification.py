from django.urls import path

from frontend.api import verification as endpoints
from frontend.views.verification import currency, edition, examples
from standards.verification import own_examples
from stations.access import STAFF, Role

_PAGE, _API = "standards/editions/<int:pk>/verification", "editions/<int:pk>"

pages = [
    path(f"{_PAGE}/", edition.verification, name="edition-verification"),
    path(f"{_PAGE}/confirm/", edition.confirm, name="edition-verification-confirm"),
    path(f"{_PAGE}/preview.pdf", edition.preview, name="edition-verification-preview"),
    path(f"{_PAGE}/new-example/", examples.new, name="edition-example-new"),
    path(f"{_PAGE}/new-example/typed/", examples.typed, name="edition-example-typed"),
    path(f"{_PAGE}/examples/<slug:key>/", examples.example, name="edition-example"),
    path(f"{_PAGE}/examples/<slug:key>/record.json", examples.readings, name="edition-example-readings"),
    path("standards/verifications/<int:pk>/record.pdf", edition.record, name="verification-record"),
    path("standards/yearly/check/", currency.check, name="standards-currency"),
]
api = [
    path(f"{_API}/verification/", endpoints.Standing.as_view(), name="edition-verification"),
    path(f"{_API}/verification/ticks/", endpoints.Ticks.as_view(), name="edition-ticks"),
    path(f"{_API}/verification/confirm/", endpoints.Confirm.as_view(), name="edition-verification-confirm"),
    path(f"{_API}/verification/preview.pdf", endpoints.Preview.as_view(), name="edition-verification-preview"),
    path(f"{_API}/examples/", endpoints.Examples.as_view(), name="edition-example-new"),
    path(f"{_API}/examples/<slug:key>/record/", endpoints.Readings.as_view(), name="edition-example-readings"),
    path(
        f"{_API}/examples/<slug:key>/accept/",
        endpoints.decision(own_examples.accept, Role.SUPERVISOR),
        name="edition-example-accept",
    ),
    path(
        f"{_API}/examples/<slug:key>/withdraw/",
        endpoints.decision(own_examples.withdraw, *STAFF),
        name="edition-example-withdraw",
    ),
    path("verifications/", endpoints.Records.as_view(), name="verification-records"),
    path("verifications/<int:pk>/record.pdf", endpoints.RecordFile.as_view(), name="verification-record"),
    path("standards/<slug:key>/currency/", endpoints.Currency.as_view(), name="standard-currency"),
]
