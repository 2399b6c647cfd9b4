from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import ReasonSerializer
from frontend.api.standards import shapes
from frontend.views.standards.catalogue import READERS, pack_file
from standards import comparisons, edition_warnings, editions, plans, publishing
from standards.description import describe
from standards.engine.explaining import comparison
from standards.models import Edition
from stations.access import STAFF, Role
from stations.models import User
from trials.analysis import impact
from trials.models import Inspection


class EditionEndpoint(Endpoint):
    serializer_class = shapes.EditionSerializer

    def get_serializer_context(self) -> dict[str, Any]:
        # The schema is also made with nobody signed in.
        signed_in = self.request and self.request.user.is_authenticated
        current = editions.current_editions(self.user.station_id) if signed_in else {}
        return {**super().get_serializer_context(), "current": current}

    def edition(self, pk: int) -> Edition:
        edition: Edition = Edition.objects.get_for(self.user, pk=pk)
        return edition

    def answer(self, edition: Edition, status: int = 200) -> Response:
        return Response(shapes.CheckedEditionSerializer(edition, context=self.get_serializer_context()).data, status)

    def in_full(self, edition: Edition) -> Response:
        return Response({"edition": self.get_serializer(edition).data, **describe(edition.pack)})


class Standards(EditionEndpoint):
    roles = READERS

    @extend_schema(responses=shapes.EditionSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The edition of each standard that the station uses now."""
        return self.paged(list(editions.current_editions(self.user.station_id).values()), shapes.EditionSerializer)


class Standard(EditionEndpoint):
    roles = READERS

    @extend_schema(responses=shapes.StandardSerializer)
    def get(self, request: Request, key: str) -> Response:
        """The edition in use: items, limits, sheets, formulas, plan and interpretations."""
        if (edition := editions.current_editions(self.user.station_id).get(key)) is None:
            raise Http404
        return self.in_full(edition)


class Editions(EditionEndpoint):
    roles = {"GET": READERS, "POST": (Role.ADMIN,)}

    @extend_schema(responses=shapes.EditionSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The built-in editions and the station's own, newest first."""
        # This stores the built-in editions, if nothing has yet.
        editions.current_editions(self.user.station_id)
        return self.paged(Edition.objects.visible_to(self.user).order_by("-pk"), shapes.EditionSerializer)

    @extend_schema(request=shapes.PackUploadSerializer, responses={201: shapes.CheckedEditionSerializer})
    def post(self, request: Request) -> Response:
        """Check a pack and keep it, unpublished. The same text again gives the same edition."""
        given = self.validated(shapes.PackUploadSerializer)
        return self.answer(publishing.upload(self.user, given["pack"], given["filename"], note=given["note"]), 201)


class Comparisons(EditionEndpoint):
    roles = (Role.ADMIN,)

    @extend_schema(request=shapes.ComparisonSerializer, responses={201: shapes.CheckedEditionSerializer})
    def post(self, request: Request) -> Response:
        """Add one of the comparisons that come with Tilth. It cannot be published."""
        return self.answer(comparisons.add(self.user, self.validated(shapes.ComparisonSerializer)["comparison"]), 201)


class Detail(EditionEndpoint):
    roles = {"GET": READERS, "DELETE": (Role.ADMIN, Role.SUPERVISOR)}

    @extend_schema(responses=shapes.StandardSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """One edition in full."""
        return self.in_full(self.edition(pk))

    def delete(self, request: Request, pk: int) -> Response:
        """Discard an edition that was never published."""
        publishing.discard(self.user, pk)
        return Response(status=204)


class PackFile(EditionEndpoint):
    roles = STAFF

    @extend_schema(responses={(200, "application/yaml"): str})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The pack's text, whose SHA-256 is the edition's digest."""
        return pack_file(self.edition(pk))


class Changes(EditionEndpoint):
    roles = STAFF

    @extend_schema(responses=shapes.ChangesSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """How it differs from the edition in use, or if it is in use, from the one before."""
        edition = self.edition(pk)
        against = editions.baseline(self.user, edition)
        found = {"against": against, "changes": comparison.changes(against.pack, edition.pack) if against else []}
        warnings = {"warnings": edition_warnings.of(edition)}
        return Response(shapes.ChangesSerializer({**found, **warnings}, context=self.get_serializer_context()).data)


class Trial(EditionEndpoint):
    roles = STAFF

    @extend_schema(request=shapes.TrialRequestSerializer, responses=shapes.TrialSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Judge a record or an inspection by this edition. Nothing is stored."""
        edition, given = self.edition(pk), self.validated(shapes.TrialRequestSerializer)
        if "record" in given:
            tried = impact.try_record(self.user, edition, given["record"])
        else:
            inspection = Inspection.objects.get_for(self.user, pk=given["inspection"])
            tried = impact.try_inspection(self.user, edition, inspection)
        return Response(shapes.TrialSerializer(tried, context=self.get_serializer_context()).data)


def decision(service: Callable[[User, int, str], Edition]) -> Any:
    class Decision(EditionEndpoint):
        roles = (Role.SUPERVISOR,)

        @extend_schema(request=ReasonSerializer, responses=shapes.CheckedEditionSerializer, description=service.__doc__)
        def post(self, request: Request, pk: int) -> Response:
            self.edition(pk)
            return self.answer(service(self.user, pk, self.validated(ReasonSerializer)["reason"]))

    return Decision.as_view()


class SamplingPlan(Endpoint):
    roles = READERS

    @extend_schema(parameters=[shapes.PlanQuerySerializer], responses=shapes.SamplingPlanSerializer)
    def get(self, request: Request) -> Response:
        """A GB/T 2828.1 single sampling plan, with its risks and its operating characteristic."""
        asked = shapes.PlanQuerySerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        return Response(plans.look_up(**asked.validated_data))
