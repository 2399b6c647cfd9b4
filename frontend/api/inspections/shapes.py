"""What the inspection routes take and give."""

from functools import cached_property
from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from frontend.api.kinds import KIND_HELP
from frontend.api.report_standing import ReportStatusField
from frontend.filters.inspections import shown_verdict
from reports.restores import approvals
from stations.models import AuditEntry, User
from trials.assignment import standing
from trials.judging import company_notes
from trials.models import Inspection, State


class AssigneeSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    can_work = serializers.SerializerMethodField(help_text="False once they have left, or are no longer a technician.")

    def get_can_work(self, person: User) -> bool:
        return standing.can_work(person)


class AssignedSerializer(serializers.Serializer[Any]):
    lead = AssigneeSerializer(allow_null=True)
    team = AssigneeSerializer(many=True)
    due_on = serializers.DateField(allow_null=True)
    days_late = serializers.IntegerField(help_text="By the station's day. 0 once a report has been issued.")


class InspectionSerializer(serializers.ModelSerializer[Inspection]):
    number = serializers.CharField(read_only=True)
    standard = serializers.CharField(source="edition.key")
    kind = serializers.CharField(help_text=KIND_HELP)
    kind_label = serializers.CharField(source="get_kind_display", read_only=True)
    edition = serializers.CharField(source="edition.digest", help_text="The SHA-256 of the pack that judges it.")
    manufacturer = serializers.CharField(source="manufacturer.name", allow_null=True)
    revision = serializers.SerializerMethodField(help_text="For a manufacturer, 0 unless it is approved.")
    verdict = serializers.SerializerMethodField(help_text=shown_verdict.__doc__)
    report_status = ReportStatusField(source="pk")
    assignment = serializers.SerializerMethodField(help_text="Null if it has none, and for a manufacturer.")

    class Meta:
        model = Inspection
        fields = (
            "id",
            "number",
            "standard",
            "edition",
            "kind",
            "kind_label",
            "model",
            "manufacturer",
            "state",
            "revision",
            "verdict",
            "report_status",
            "assignment",
            "repeats",
            "created_at",
            "submitted_at",
            "approved_at",
            "held_at",
        )

    def get_revision(self, inspection: Inspection) -> int:
        """A draft's rises with each failure that is logged, and when a held inspection fails one of its machines."""
        is_hidden = self.context["request"].user.is_manufacturer and inspection.state != State.APPROVED
        return 0 if is_hidden else inspection.revision

    def get_verdict(self, inspection: Inspection) -> str | None:
        return shown_verdict(self.context["request"].user, inspection)

    @extend_schema_field(AssignedSerializer(allow_null=True))
    def get_assignment(self, inspection: Inspection) -> Any:
        user = self.context["request"].user
        if user.is_manufacturer or not (inspection.lead_id or inspection.due_on):
            return None
        late = standing.days_late(inspection, user.station.today())
        found = {"lead": inspection.lead, "team": self._teams[inspection.pk], "due_on": inspection.due_on}
        return self._assigned.to_representation(found | {"days_late": late})

    @cached_property
    def _assigned(self) -> AssignedSerializer:
        return AssignedSerializer()

    @cached_property
    def _teams(self) -> dict[UUID, list[User]]:
        rows: Any = self.parent.instance if self.parent else [self.instance]
        return standing.teams_of(self.context["request"].user, rows)


class ApprovedSerializer(InspectionSerializer):
    warnings = serializers.SerializerMethodField(help_text="Empty unless a restore has not yet been checked.")

    class Meta:
        model = Inspection
        fields = (*InspectionSerializer.Meta.fields, "warnings")

    def get_warnings(self, inspection: Inspection) -> list[dict[str, Any]]:
        return approvals.warnings(inspection.station)


class NewManufacturerSerializer(serializers.Serializer[Any]):
    near = serializers.ListField(child=serializers.CharField(), help_text="Registered names that may have been meant.")


class ImportedSerializer(InspectionSerializer):
    new_manufacturer = serializers.SerializerMethodField(help_text="Null unless this inspection added its company.")

    class Meta:
        model = Inspection
        fields = (*InspectionSerializer.Meta.fields, "new_manufacturer")

    @extend_schema_field(NewManufacturerSerializer(allow_null=True))
    def get_new_manufacturer(self, inspection: Inspection) -> dict[str, Any] | None:
        note = company_notes.on_stored(inspection)
        return {"near": note.near} if note else None


class ImportOptionsSerializer(serializers.Serializer[Any]):
    hold = serializers.BooleanField(default=False, help_text="Hold it back from the manufacturer from the start.")


class RecordSerializer(serializers.Serializer[Any]):
    """An inspection as plain JSON. Its standard's pack says which sheets, measures and checks it may hold."""

    format = serializers.ChoiceField(["tilth-record/1"])
    standard = serializers.CharField()
    kind = serializers.CharField(help_text=KIND_HELP)
    manufacturer = serializers.CharField(required=False)
    product = serializers.DictField()
    lot = serializers.DictField(required=False)
    site = serializers.DictField(required=False)
    sheets = serializers.DictField(required=False)
    samples = serializers.ListField(child=serializers.DictField())


class ResultSerializer(serializers.Serializer[Any]):
    """The verdict and all that led to it. It holds further keys than these."""

    revision = serializers.IntegerField()
    verdict = serializers.ChoiceField(["pass", "fail", "incomplete"])
    report_status = serializers.CharField(required=False, help_text="Only if its last report is out of force.")
    stopped = serializers.BooleanField()
    classes = serializers.DictField()
    items = serializers.DictField()
    values = serializers.ListField(child=serializers.DictField())
    deviations = serializers.ListField(
        child=serializers.DictField(),
        help_text="Each has `code`, `subject` and `message`; some also `spots`, and the earlier `inspections`. "
        "A grave one has `grave: true` and `why_grave`. One that arose after submission has `raised_on`.",
    )
    warnings = serializers.ListField(child=serializers.DictField(), help_text="The same, but they need no acceptance.")


class WaitingSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()


class SetupSerializer(serializers.Serializer[Any]):
    base = serializers.IntegerField(required=False, help_text="Refuse if the setup changed after this revision.")
    reason = serializers.CharField(required=False, allow_blank=True, help_text="Needed once it has been submitted.")
    changes = serializers.DictField(help_text="Keys of the record, other than readings, to replace whole.")


class RevisionSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="The revision of the result that is being signed.")


class AcceptanceSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(max_length=80)
    subject = serializers.CharField(max_length=200)
    reason = serializers.CharField(allow_blank=True)


class SignOffSerializer(RevisionSerializer):
    deviations = AcceptanceSerializer(many=True, required=False)


class ApprovalSerializer(SignOffSerializer):
    hold = serializers.BooleanField(default=False, help_text="Hold the report back from the manufacturer.")


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField()


class ReturnSerializer(ReasonSerializer):
    comments = serializers.DictField(child=serializers.CharField(), required=False, help_text="By item, such as B2.")


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    class Meta:
        model = AuditEntry
        fields = ("position", "at", "actor", "actor_name", "action", "reason", "payload", "digest")
