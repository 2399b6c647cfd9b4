from django.urls import include, path
from rest_framework import serializers
from rest_framework.decorators import api_view, permission_classes
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from benchmarks.baseline.models import Row


class RowSerializer(serializers.ModelSerializer):
    id = serializers.UUIDField(source="write_id")

    class Meta:
        model = Row
        fields = ("id", "sample", "sheet", "row", "column", "value")


@api_view(["POST"])
@permission_classes([IsAuthenticated])
def insert(request: Request) -> Response:
    rows = RowSerializer(data=request.data["writes"], many=True)
    rows.is_valid(raise_exception=True)
    return Response({"count": len(Row.objects.bulk_create(Row(**row) for row in rows.validated_data))})


urlpatterns = [path("baseline/", insert), path("", include("config.urls"))]
