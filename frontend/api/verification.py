"""Method verification and the yearly check of standards."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.inspections.shapes import ReasonSerializer
from frontend.views.reports.report_files import wanted_language
from frontend.views.verification.edition import preview_response, record_response
from frontend.views.verification.examples import readings_response
from reports import standard_watch
from standards.editions import current_editions
from standards.engine.pack.examples import MAX_EXPECTED
from standards.models import Edition
from standards.verification import currency, own_examples, records, ticks
from standards.verification.examples import Tried
from standards.verification.models import CurrencyCheck, Tick, VerificationRecord
from standards.verification.standing import Verification, said_of_currency
from stations.access import STAFF, Role
from stations.errors import BadInput
from stations.models import User
from trials.analysis import worked_examples
from trials.models import Inspection, Verdict

AS_PDF = extend_schema(
    parameters=[OpenApiParameter("language", enum=["zh-hans", "en"])], responses={(200, "application/pdf"): bytes}
)


def _objects(help_text: str = "") -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text)


class VerificationSerializer(serializers.Serializer[Any]):
    citation = serializers.CharField()
    digest = serializers.CharField()
    is_own = serializers.BooleanField()
    release = serializers.CharField()
    state = serializers.CharField(help_text="Give it back to confirm what you have seen.")
    counts = serializers.DictField(child=serializers.IntegerField())
    open_points = serializers.ListField(child=serializers.CharField())
    other_numbers = serializers.ListField(child=serializers.CharField())
    parts = _objects("Each has its `key`, `requirements`, `method`, `finding` and `tick`.")
    examples = _objects("Each has its `key`, `state`, and `lines` of expected beside computed.")
    runs = _objects()
    currency = serializers.DictField(allow_null=True)


class TickSerializer(serializers.Serializer[Any]):
    part = serializers.CharField(help_text="`identity`, `plan`, `tests`, or `items.` and an item's key.")
    finding = serializers.CharField(help_text=", ".join(Tick.Finding.values))
    remark = serializers.CharField(default="", allow_blank=True)


class TicksSerializer(serializers.Serializer[Any]):
    ticks = TickSerializer(many=True, max_length=210)  # type: ignore[call-arg]


class NewExampleSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    source = serializers.CharField(help_text="Who worked the figures out, and how.")  # type: ignore[assignment]
    record = serializers.DictField(required=False)
    inspection = serializers.UUIDField(required=False)
    expected = serializers.ListField(child=serializers.DictField(), max_length=MAX_EXPECTED, default=list)
    verdict = serializers.RegexField(f"^({'|'.join(Verdict.values)})$", required=False)


class ConfirmationSerializer(serializers.Serializer[Any]):
    state = serializers.CharField()
    remark = serializers.CharField(default="", allow_blank=True)


class VerificationRecordSerializer(serializers.ModelSerializer[VerificationRecord]):
    number = serializers.CharField()

    class Meta:
        model = VerificationRecord
        fields = ["id", "number", "standard", "edition", "release", "is_clear", "by_name", "at", "remark"]


class CurrencyAnswerSerializer(serializers.Serializer[Any]):
    answer = serializers.CharField(help_text=", ".join(CurrencyCheck.Answer.values))
    replaced_by = serializers.CharField(default="", allow_blank=True)
    remark = serializers.CharField(default="", allow_blank=True)


class CurrencySerializer(serializers.Serializer[Any]):
    due_on = serializers.DateField(allow_null=True, help_text="None for a standard that is not used, or has ended.")
    is_due = serializers.BooleanField()
    answers = _objects("Newest first.")


class OfAnEdition(Endpoint):
    roles: tuple[Role, ...] = STAFF

    def verification(self, pk: int) -> Verification:
        return Verification(self.user.station, Edition.objects.get_for(self.user, pk=pk))


class Standing(OfAnEdition):
    @extend_schema(responses=VerificationSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The edition's parts with their ticks, and its worked examples as they come out now."""
        return Response(self.verification(pk).worded())


class Ticks(OfAnEdition):
    @extend_schema(request=TicksSerializer, responses=VerificationSerializer, description=ticks.tick.__doc__)
    def post(self, request: Request, pk: int) -> Response:
        verification, given = self.verification(pk), self.validated(TicksSerializer)["ticks"]
        ticks.tick(self.user, pk, {one["part"]: (one["finding"], one["remark"]) for one in given})
        return Response(verification.worded())


class Examples(OfAnEdition):
    @extend_schema(request=NewExampleSerializer, responses={201: dict})
    def post(self, request: Request, pk: int) -> Response:
        """Add an example from a record or an inspection. One that differs is kept, and warns."""
        verification, given = self.verification(pk), self.validated(NewExampleSerializer)
        edition, record, taken_from = verification.edition, given.get("record"), ""
        if (record is None) == ("inspection" not in given):
            raise BadInput([("record", _("Give either a record or an inspection."))])
        if record is None:
            inspection = Inspection.objects.get_for(self.user, pk=given["inspection"])
            record, taken_from = worked_examples.readings_of(inspection, edition), inspection.number
        example = own_examples.written(
            edition, given["label"], given["source"], record, given["expected"], given.get("verdict")
        )
        return Response(verification.example(own_examples.add(self.user, pk, example, taken_from)), 201)


class Readings(OfAnEdition):
    @extend_schema(responses=dict)
    def get(self, request: Request, pk: int, key: str) -> HttpResponse:
        """An example's readings, as a record."""
        return readings_response(self.user, self.verification(pk).edition, key)


def decision(service: Callable[[User, int, str, str], Tried], *allowed: Role) -> Any:
    class Decision(OfAnEdition):
        roles = allowed

        @extend_schema(request=ReasonSerializer, responses=dict, description=service.__doc__)
        def post(self, request: Request, pk: int, key: str) -> Response:
            verification = self.verification(pk)
            return Response(
                verification.example(service(self.user, pk, key, self.validated(ReasonSerializer)["reason"]))
            )

    return Decision.as_view()


class Confirm(OfAnEdition):
    roles = (Role.SUPERVISOR,)

    @extend_schema(
        request=ConfirmationSerializer,
        responses={201: VerificationRecordSerializer},
        description=records.confirm.__doc__,
    )
    def post(self, request: Request, pk: int) -> Response:
        self.verification(pk)
        given = self.validated(ConfirmationSerializer)
        return Response(VerificationRecordSerializer(records.confirm(self.user, pk, **given)).data, 201)


class Preview(OfAnEdition):
    @AS_PDF
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The record as it would be now, marked as not confirmed."""
        return preview_response(self.user, self.verification(pk).edition, wanted_language(request))


class Records(Endpoint):
    roles = STAFF

    @extend_schema(responses=VerificationRecordSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The confirmed records, newest first."""
        found = VerificationRecord.objects.visible_to(self.user).defer("snapshot").order_by("-sequence")
        return self.paged(found, VerificationRecordSerializer)


class RecordFile(Endpoint):
    roles = STAFF

    @AS_PDF
    def get(self, request: Request, pk: int) -> HttpResponse:
        """A record as it was confirmed."""
        return record_response(self.user, pk, wanted_language(request))


class Currency(Endpoint):
    roles = STAFF

    @extend_schema(responses=CurrencySerializer)
    def get(self, request: Request, key: str) -> Response:
        """When the standard is next to be looked up, and what was found before."""
        station = self.user.station
        watched = next((one for one in standard_watch.watched(station) if one.edition.key == key), None)
        if watched is None:
            raise Http404
        checks = CurrencyCheck.objects.visible_to(self.user).filter(standard=key).order_by("-pk")
        answers = [said_of_currency(station, check) for check in checks]
        return Response({"due_on": watched.due_on, "is_due": watched.is_due, "answers": answers})

    @extend_schema(request=CurrencyAnswerSerializer, responses=CurrencySerializer, description=currency.answer.__doc__)
    def post(self, request: Request, key: str) -> Response:
        if key not in current_editions(self.user.station_id):
            raise Http404
        given = self.validated(CurrencyAnswerSerializer)
        currency.answer(self.user, key, given["answer"], given["replaced_by"], given["remark"])
        return self.get(request, key)
