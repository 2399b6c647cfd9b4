"""What the OpenAPI schema says of every route alike."""

from typing import Any

from drf_spectacular.authentication import TokenScheme
from drf_spectacular.openapi import AutoSchema
from rest_framework import serializers

ERRORS = {
    "400": "The input is wrong; `problems` names each place and cause.",
    "401": "No valid token.",
    "403": "The user's role does not allow this.",
    "404": "It does not exist, or is not the user's to see.",
}
WRITE_ERRORS = {
    "409": "Its state does not allow this; `code` says why.",
    "413": "The request is too large.",
    "415": "The route does not take this content type.",
}


class ProblemSerializer(serializers.Serializer[Any]):
    place = serializers.CharField(allow_blank=True)
    message = serializers.CharField()


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    detail = serializers.CharField()
    problems = ProblemSerializer(many=True)


class HashedTokenScheme(TokenScheme):
    target_class = "frontend.api.authentication.TokenAuthentication"
    priority = 1


class Schema(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            content = {"application/json": {"schema": self.resolve_serializer(ErrorSerializer, "response").ref}}
            for status, meaning in (ERRORS if self.method == "GET" else ERRORS | WRITE_ERRORS).items():
                operation["responses"].setdefault(status, {"description": meaning, "content": content})
        return operation
