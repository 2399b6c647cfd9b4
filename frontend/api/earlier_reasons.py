from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from reports import earlier_reasons
from stations.access import STAFF
from stations.errors import Conflict
from trials.judging import results
from trials.models import Inspection


class EarlierReasonSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    subject = serializers.CharField(allow_blank=True)
    reason = serializers.CharField()


class EarlierReasonsSerializer(serializers.Serializer[Any]):
    deviations = EarlierReasonSerializer(many=True, help_text="In the shape that review and approval take.")


class EarlierReasons(Endpoint):
    roles = STAFF

    @extend_schema(responses=EarlierReasonsSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """During an amendment, the last report's reasons for the deviations that have not changed."""
        inspection = Inspection.objects.get_for(self.user, pk=pk)
        if (result := results.fresh(inspection)) is None:
            raise Conflict(_("The result is still being computed. Try again in a moment."), code="result_pending")
        found = earlier_reasons.of(inspection, result["deviations"]).items()
        offered = [{"code": code, "subject": subject, "reason": reason} for (code, subject), reason in found]
        return Response({"deviations": offered})
