from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from django_filters.utils import translate_validation
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from frontend import report_standing
from frontend.api.base import Endpoint
from frontend.api.inspections import shapes
from frontend.api.kinds import KIND_PARAMETER
from frontend.filters.inspections import InspectionFilter
from reports import holding, issuing
from reports.models import ReportStatus
from reports.restores import approvals
from stations import audit
from stations.access import STAFF, Role
from stations.errors import Forbidden
from stations.models import AuditEntry
from trials.entry import inspections, records
from trials.equipment import waiting
from trials.judging import company_notes, gravity, past_failures, results
from trials.models import Inspection, State, Verdict
from trials.signing import workflow

READERS = (*STAFF, Role.MANUFACTURER)
FILTERS = [
    OpenApiParameter("q", description="Words in its number or a report's, the model, serial numbers or manufacturer."),
    OpenApiParameter("state", enum=State.values),
    OpenApiParameter("verdict", enum=Verdict.values),
    OpenApiParameter("standard"),
    KIND_PARAMETER,
    OpenApiParameter("assigned", description="For staff: `me`, `nobody` (drafts without a lead), or a person's id."),
    OpenApiParameter("due", enum=["late", "soon"], description="For staff. `soon` is late or due within 7 days."),
    OpenApiParameter("since", {"type": "string", "format": "date"}),
    OpenApiParameter("until", {"type": "string", "format": "date"}),
]


class InspectionEndpoint(Endpoint):
    serializer_class = shapes.InspectionSerializer

    def inspection(self, pk: UUID) -> Inspection:
        inspection = Inspection.objects.get_for(self.user, pk=pk)
        # Nobody sees another station's, and the user's has been loaded.
        inspection.station = self.user.station
        return inspection

    def answer(self, inspection: Inspection, status: int = 200) -> Response:
        return Response(self.get_serializer(inspection).data, status)


class Inspections(InspectionEndpoint):
    roles = READERS

    @extend_schema(parameters=FILTERS, responses=shapes.InspectionSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The inspections that the user may see, newest first."""
        found = InspectionFilter(request.query_params, request=request)
        if not found.is_valid():
            raise translate_validation(found.errors)
        return self.paged(found.qs, shapes.InspectionSerializer)


class Import(InspectionEndpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(
        request=shapes.RecordSerializer,
        responses={201: shapes.ImportedSerializer},
        parameters=[
            OpenApiParameter("Idempotency-Key", location="header", description="A repeat gives the same id."),
            shapes.ImportOptionsSerializer,
        ],
    )
    def post(self, request: Request) -> Response:
        """Make a draft from a record."""
        key = request.headers.get("Idempotency-Key", "")
        options = shapes.ImportOptionsSerializer(data=request.query_params.dict())
        options.is_valid(raise_exception=True)
        create = holding.create_held if options.validated_data["hold"] else inspections.create
        made = create(self.user, request.data, request_key=key)
        return Response(shapes.ImportedSerializer(made, context=self.get_serializer_context()).data, 201)


class Detail(InspectionEndpoint):
    roles = {"GET": READERS, "PATCH": (Role.TECHNICIAN,)}

    def get(self, request: Request, pk: UUID) -> Response:
        """One inspection."""
        return self.answer(self.inspection(pk))

    @extend_schema(request=shapes.SetupSerializer, responses=shapes.ImportedSerializer)
    def patch(self, request: Request, pk: UUID) -> Response:
        """Change a draft's product, lot, plan, serial numbers or details."""
        self.inspection(pk)
        changed = inspections.change_setup(self.user, pk, **self.validated(shapes.SetupSerializer))
        return Response(shapes.ImportedSerializer(changed, context=self.get_serializer_context()).data)


class Record(InspectionEndpoint):
    roles = STAFF

    @extend_schema(responses=shapes.RecordSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """The record as it stands. Half-filled rows are left out."""
        return Response(records.assemble(self.inspection(pk)).record)


class Result(InspectionEndpoint):
    roles = READERS

    @extend_schema(responses={200: shapes.ResultSerializer, 202: shapes.WaitingSerializer})
    def get(self, request: Request, pk: UUID) -> Response:
        """The result of the current revision; 202 while it is being computed."""
        inspection = self.inspection(pk)
        if self.user.is_manufacturer and inspection.state != State.APPROVED:
            raise Forbidden(_("The result is shown once it has been approved."))
        waiting.catch_up(inspection)
        if inspection.has_fresh_result and (result := results.fresh(inspection)):
            result["deviations"] = gravity.marked(result["deviations"])
            if self.user.is_manufacturer:
                del result["scrutiny"]
            result["warnings"] += past_failures.since(inspection, result)
            if not self.user.is_manufacturer:
                result["warnings"] += company_notes.since(inspection, result)
                result["warnings"] += approvals.result_warnings(inspection)
            # Otherwise the result stays exactly as it was read when it was signed.
            if (status := report_standing.status(self.user, inspection)) not in (None, ReportStatus.VALID):
                result["report_status"] = status
            return Response(result)
        return Response({"detail": _("The result is being computed.")}, 202, headers={"Retry-After": "1"})


class Trail(InspectionEndpoint):
    roles = STAFF

    @extend_schema(responses=shapes.AuditEntrySerializer(many=True))
    def get(self, request: Request, pk: UUID) -> Response:
        """The inspection's audit chain, oldest first."""
        entries = AuditEntry.objects.visible_to(self.user).filter(chain=self.inspection(pk).chain_key)
        return self.paged(entries.order_by("position"), shapes.AuditEntrySerializer)


class StationTrail(Endpoint):
    roles = (Role.ADMIN,)

    @extend_schema(responses=shapes.AuditEntrySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The audit chain of the station's own affairs, oldest first."""
        entries = AuditEntry.objects.visible_to(self.user).filter(chain=audit.station_key(self.user.station_id))
        return self.paged(entries.order_by("position"), shapes.AuditEntrySerializer)


def step(who: Role | tuple[Role, ...], service: Any, shape: Any, summary: str, status: int = 200) -> Any:
    """A route that hands its body to one service of the workflow."""

    class Step(InspectionEndpoint):
        roles = who if isinstance(who, tuple) else (who,)

        @extend_schema(request=shape, responses={status: shapes.InspectionSerializer}, description=summary)
        def post(self, request: Request, pk: UUID) -> Response:
            self.inspection(pk)
            return self.answer(service(self.user, pk, **(self.validated(shape) if shape else {})), status)

    return Step.as_view()


class Approve(InspectionEndpoint):
    roles = (Role.SUPERVISOR,)

    @extend_schema(request=shapes.ApprovalSerializer, responses=shapes.ApprovedSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Approve, and issue the report."""
        self.inspection(pk)
        approved = issuing.approve(self.user, pk, **self.validated(shapes.ApprovalSerializer))
        return Response(shapes.ApprovedSerializer(approved, context=self.get_serializer_context()).data)


submit = step(Role.TECHNICIAN, workflow.submit, shapes.RevisionSerializer, "Sign as the tester and submit.")
review = step(Role.SUPERVISOR, workflow.review, shapes.SignOffSerializer, "Give the second of three signatures.")
approve = Approve.as_view()
send_back = step(Role.SUPERVISOR, workflow.send_back, shapes.ReturnSerializer, "Return it to the technicians.")
void = step(Role.SUPERVISOR, workflow.void, shapes.ReasonSerializer, "Void it. It gets no report.")
amend = step(Role.SUPERVISOR, workflow.open_amendment, shapes.ReasonSerializer, "Open it for corrections again.")
drop_amendment = step(Role.SUPERVISOR, workflow.drop_amendment, shapes.ReasonSerializer, "End an amendment unchanged.")
adopt_edition = step(Role.TECHNICIAN, inspections.adopt_current_edition, None, "Move a draft to the current edition.")
reinspect = step(Role.TECHNICIAN, inspections.reinspect, None, "Repeat a failed factory inspection after repair.", 201)
