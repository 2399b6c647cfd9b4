from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import ReasonSerializer
from frontend.templatetags.restores import in_language
from reports.restores import checklist, lost_reports
from reports.restores.models import LostReport, Restore, Step
from stations.access import STAFF, Role
from stations.errors import BadInput
from trials.models import Verdict

NOTHING = "nothing"
MOST_IDS = 5000
KEYS_OF_STEP = {
    Step.NUMBERS: {"reports", "inspection"},
    Step.PEOPLE: {"people", "end_links"},
    Step.TOKENS: {"tokens"},
    Step.KEYS: {"replace_key"},
}


class SentencesField(serializers.ListField):
    child = serializers.CharField()

    def to_representation(self, data: Any) -> list[str]:
        return [in_language(texts) for texts in data]


class RestoreSerializer(serializers.ModelSerializer[Restore]):
    found = SentencesField(help_text="What newer data there was.")
    carried = SentencesField()
    lost = SentencesField()
    lost_actions = serializers.DictField(child=serializers.IntegerField(), help_text="Other lost audit entries.")
    is_open = serializers.BooleanField(help_text="Its checklist is not yet done.")

    class Meta:
        model = Restore
        fields = ("taken_at", "restored_at", "found", "carried", "lost", "lost_actions", "is_open")


class KnownNumberSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField()
    serial = serializers.IntegerField()


class ChecklistSerializer(serializers.Serializer[Any]):
    is_open = serializers.BooleanField()
    shows_loss = serializers.BooleanField(help_text="Then programs cannot approve either, and `nothing` is refused.")
    steps_left = serializers.ListField(child=serializers.CharField())
    reports = KnownNumberSerializer(many=True, help_text="The highest serials that were known at the restore.")
    inspection = serializers.IntegerField(allow_null=True)
    people = serializers.DictField(child=serializers.CharField(), help_text="User names by id.")
    tokens = serializers.DictField(child=serializers.CharField(), help_text="Owners and purposes by id.")


class StepAnswerSerializer(serializers.Serializer[Any]):
    step = serializers.ChoiceField([*Step.values, NOTHING], help_text="`nothing`: nothing happened after the backup.")
    reports = serializers.ListField(
        child=KnownNumberSerializer(), max_length=100, required=False, help_text="For `numbers`."
    )
    inspection = serializers.IntegerField(required=False, help_text="For `numbers`.")
    people = serializers.ListField(
        child=serializers.IntegerField(), max_length=MOST_IDS, required=False, help_text="For `people`: who has left."
    )
    end_links = serializers.BooleanField(required=False, help_text="For `people`: end invitation and reset links.")
    tokens = serializers.ListField(
        child=serializers.IntegerField(), max_length=MOST_IDS, required=False, help_text="For `tokens`: to revoke."
    )
    replace_key = serializers.BooleanField(required=False, help_text="For `keys`.")


class EndedReportSerializer(serializers.Serializer[Any]):
    number = serializers.CharField()
    reason = serializers.CharField()
    successor = serializers.CharField(default="", allow_blank=True, help_text="Its number; empty for a withdrawal.")
    day = serializers.DateField(default=None, allow_null=True)


class LostReportSerializer(serializers.ModelSerializer[LostReport]):
    manufacturer = serializers.CharField(source="maker", allow_blank=True)
    inspection = serializers.UUIDField(source="inspection_id", help_text="It may be lost too.")
    verdict = serializers.ChoiceField(Verdict.values)

    class Meta:
        model = LostReport
        fields = (
            *("id", "number", "inspection", "kind", "verdict", "model", "manufacturer", "issued_on"),
            *("status", "ended_on", "withdrawal_reason", "successor_number", "token"),
        )


class Restores(Endpoint):
    roles = (Role.ADMIN,)

    @extend_schema(responses=RestoreSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What each restore carried over and lost, newest first."""
        return self.paged(Restore.objects.visible_to(self.user), RestoreSerializer)


class ChecklistEndpoint(Endpoint):
    roles = (Role.ADMIN,)

    def answer(self) -> Response:
        admin, found = self.user, checklist.of(self.user)
        people = checklist.people_to_ask_about(admin) if found else []
        tokens = checklist.tokens_to_ask_about(admin) if found else []
        state = {
            "is_open": found is not None,
            "shows_loss": bool(found and found.shows_loss),
            "steps_left": [step for step in Step.values if found and step not in found.restore.done],
            "reports": [{"year": year, "serial": found.highest_serial(year)} for year in found.years] if found else [],
            "inspection": found and found.highest_sequence,
            "people": {user.pk: user.username for user in people},
            "tokens": {token.pk: f"{token.user.username}: {token.name}" for token in tokens},
        }
        return Response(ChecklistSerializer(state).data)


class Checklist(ChecklistEndpoint):
    @extend_schema(responses=ChecklistSerializer)
    def get(self, request: Request) -> Response:
        """The checklist after a restore whose newer data is gone."""
        return self.answer()

    @extend_schema(request=StepAnswerSerializer, responses=ChecklistSerializer)
    def post(self, request: Request) -> Response:
        """Do one step. The last one closes the checklist."""
        admin, given = self.user, self.validated(StepAnswerSerializer)
        step = given.pop("step")
        if stray := given.keys() - KEYS_OF_STEP.get(step, set()):
            raise BadInput([(name, _("This belongs to another step.")) for name in sorted(stray)])
        if step == NOTHING:
            checklist.declare_nothing_since(admin)
        elif step == Step.NUMBERS:
            by_serial = sorted(given.get("reports", ()), key=lambda one: one["serial"])
            checklist.give_numbers(admin, {one["year"]: one["serial"] for one in by_serial}, given.get("inspection"))
        elif step == Step.PEOPLE:
            checklist.deactivate(admin, given.get("people", ()), end_links=given.get("end_links", False))
        elif step == Step.TOKENS:
            checklist.revoke(admin, given.get("tokens", ()))
        elif step == Step.KEYS:
            checklist.settle_key(admin, replace=given.get("replace_key", False))
        else:
            checklist.confirm(admin, Step(step))
        return self.answer()


class EndedReport(ChecklistEndpoint):
    @extend_schema(request=EndedReportSerializer, responses=ChecklistSerializer)
    def post(self, request: Request) -> Response:
        """While the checklist is open, enter again that a report was withdrawn or superseded after the backup."""
        checklist.end_report(self.user, **self.validated(EndedReportSerializer))
        return self.answer()


class LostReports(Endpoint):
    roles = STAFF

    @extend_schema(responses=LostReportSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Reports that were issued after a restored backup. Only their standing is kept."""
        return self.paged(LostReport.objects.visible_to(self.user), LostReportSerializer)


class WithdrawLost(Endpoint):
    roles = (Role.SUPERVISOR,)

    @extend_schema(request=ReasonSerializer, responses=LostReportSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Take such a report out of force, for good."""
        LostReport.objects.get_for(self.user, pk=pk)
        return Response(
            LostReportSerializer(lost_reports.withdraw(self.user, pk, **self.validated(ReasonSerializer))).data
        )
