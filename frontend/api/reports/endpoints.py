from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.utils.translation import gettext as _
from django_filters.utils import translate_validation
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.identity.sign_in import PublicEndpoint
from frontend.api.inspections.endpoints import READERS
from frontend.api.inspections.shapes import ReasonSerializer, WaitingSerializer
from frontend.api.kinds import KIND_PARAMETER
from frontend.api.reports import shapes
from frontend.api.schema import ErrorSerializer
from frontend.forms.reports import ReportFilter
from frontend.views.reports.report_files import issued_response, wanted_language, working_paper
from frontend.views.reports.verify import uploaded
from reports import documents, issuing, public
from reports.models import CHINESE, ENGLISH, Report, ReportStatus
from reports.restores.models import LostReport
from stations.access import STAFF, Role
from trials.models import Inspection, Verdict

LANGUAGE = OpenApiParameter("language", enum=[CHINESE, ENGLISH], default=CHINESE)
PDF: dict[Any, Any] = {(200, "application/pdf"): OpenApiTypes.BINARY, 409: ErrorSerializer}
FILTERS = [
    OpenApiParameter("q", description="Words in the number, model, serial numbers or manufacturer."),
    OpenApiParameter("status", enum=ReportStatus.values),
    OpenApiParameter("verdict", enum=[Verdict.PASS.value, Verdict.FAIL.value]),
    KIND_PARAMETER,
    OpenApiParameter("since", OpenApiTypes.DATE),
    OpenApiParameter("until", OpenApiTypes.DATE),
]


class Reports(Endpoint):
    roles = READERS

    @extend_schema(parameters=FILTERS, responses=shapes.ReportSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The reports that the user may see, newest first, whether in force or not."""
        found = ReportFilter(request.query_params, request)
        if not found.is_valid():
            raise translate_validation(found.errors)
        return self.paged(found.qs.prefetch_related("documents"), shapes.ReportSerializer)


class Detail(Endpoint):
    roles = READERS
    serializer_class = shapes.ReportSerializer

    def get(self, request: Request, pk: UUID) -> Response:
        """One report, with the hashes of its files."""
        return Response(self.get_serializer(Report.objects.get_for(self.user, pk=pk)).data)


class Withdraw(Endpoint):
    roles = (Role.SUPERVISOR,)

    @extend_schema(request=ReasonSerializer, responses=shapes.ReportSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Take a report and its certificate out of force, for good."""
        Report.objects.get_for(self.user, pk=pk)
        report = issuing.withdraw(self.user, pk, **self.validated(ReasonSerializer))
        return Response(shapes.ReportSerializer(report).data)


class File(Endpoint):
    roles = READERS

    def report(self, pk: UUID) -> Report:
        return Report.objects.get_for(self.user, pk=pk)

    @extend_schema(parameters=[LANGUAGE], responses={**PDF, 202: WaitingSerializer})
    def get(self, request: Request, pk: UUID, kind: str) -> HttpResponse:
        """The issued file; 202 while it is being made. The `Report-Status` header says whether it is in force."""
        document = documents.obtain(self.report(pk), kind, wanted_language(request))
        if not document.digest:
            return Response({"detail": _("The document is being made.")}, 202, headers={"Retry-After": "1"})
        return issued_response(document)


class NewestFile(File):
    def report(self, pk: UUID) -> Report:
        return documents.newest_report(self.user, pk)


class WorkingPaper(Endpoint):
    roles = STAFF

    @extend_schema(parameters=[LANGUAGE], responses=PDF)
    def get(self, request: Request, pk: UUID, paper: str) -> HttpResponse:
        """A PDF of the inspection as it stands now. It is neither signed nor kept."""
        return working_paper(self.user, Inspection.objects.get_for(self.user, pk=pk), paper, wanted_language(request))


class Verify(PublicEndpoint):
    parser_classes = [MultiPartParser]

    def report(self, token: str) -> Report | LostReport:
        public.count_visit(self.request.META.get("REMOTE_ADDR"))
        return public.find(token)

    @extend_schema(responses={200: shapes.PublicFactsSerializer, 429: ErrorSerializer})
    def get(self, request: Request, token: str) -> Response:
        """Whether a report is in force, and what its certificate says. It needs no account."""
        return Response(public.facts(self.report(token)))

    @extend_schema(
        request=shapes.OneFileSerializer, responses={200: shapes.CheckedFileSerializer, 429: ErrorSerializer}
    )
    def post(self, request: Request, token: str) -> Response:
        """Compare a PDF with the files that were issued. It is not kept."""
        report = self.report(token)
        match = public.matching(report, uploaded(request).chunks())
        return Response({**public.facts(report), "identical": match is not None})
