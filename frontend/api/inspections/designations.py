from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from standards.editions import current_edition
from standards.engine.calculating.designation import explain, product_warnings
from standards.engine.pack.schema import Pack
from standards.refusals import local
from stations.access import STAFF, Role
from stations.models import User
from trials.entry.cells import as_text
from trials.models import Inspection


class DraftSerializer(serializers.Serializer[Any]):
    standard = serializers.CharField()
    inspection = serializers.UUIDField(required=False, help_text="The one being edited. Its own edition is used.")


def pack_and_draft(user: User, given: Mapping[str, Any]) -> tuple[Pack, Inspection | None]:
    if "inspection" not in given:
        return current_edition(user.station_id, given["standard"]).pack, None
    inspection = Inspection.objects.get_for(user, pk=given["inspection"])
    return inspection.pack, inspection


class DeclaredProductSerializer(DraftSerializer):
    product = serializers.DictField(child=serializers.CharField(allow_blank=True, max_length=500))


class DesignationSerializer(serializers.Serializer[Any]):
    parts = serializers.ListField(child=serializers.DictField(), help_text="Each code in the model, with its meaning.")
    implied = serializers.DictField(child=serializers.CharField(), help_text="The product fields that it implies.")
    warnings = serializers.ListField(child=serializers.DictField(), help_text="Each has a `field` and a `message`.")


class Designation(Endpoint):
    roles = (*STAFF, Role.MANUFACTURER)

    @extend_schema(request=DeclaredProductSerializer, responses=DesignationSerializer)
    def post(self, request: Request) -> Response:
        """Explain a product's model designation, and say where the declared fields disagree. Stores nothing."""
        given = self.validated(DeclaredProductSerializer)
        pack, product = pack_and_draft(self.user, given)[0], given["product"]
        found = explain(pack, product.get("model", ""))
        return Response(
            {
                "parts": [{"code": p.code, "label": local(p.label), "meaning": local(p.meaning)} for p in found.parts],
                "implied": {name: as_text(value) for name, value in found.product.items()},
                "warnings": [{"field": w.place, "message": local(w.message)} for w in product_warnings(pack, product)],
            }
        )
