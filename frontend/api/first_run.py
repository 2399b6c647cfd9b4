from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.first_run import described
from reports import first_run
from stations.access import Role


class FirstRunLinkSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    path = serializers.CharField(help_text="Of the page where the step is done.")


class FirstRunStepSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(help_text=f"One of {', '.join(first_run.Name.values)}.")
    title = serializers.CharField()
    help = serializers.CharField()
    is_done = serializers.BooleanField()
    is_optional = serializers.BooleanField(help_text="A report can be issued without it.")
    role = serializers.CharField(help_text="The role that does it.")
    who = serializers.CharField(allow_blank=True, help_text="Who is waited for, if not the user.")
    links = FirstRunLinkSerializer(many=True)


class FirstRunChoiceSerializer(serializers.Serializer[Any]):
    is_put_away = serializers.BooleanField()


class FirstRunSerializer(FirstRunChoiceSerializer):
    is_finished = serializers.BooleanField(help_text="The station has issued a report. There are then no steps.")
    next = serializers.CharField(allow_null=True, help_text="The name of the step to take now.")
    steps = FirstRunStepSerializer(many=True)


class FirstRun(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = FirstRunSerializer

    def get(self, request: Request) -> Response:
        """The steps from an empty station to its first report."""
        return self.answer(first_run.checklist(self.user))

    @extend_schema(request=FirstRunChoiceSerializer, responses=FirstRunSerializer)
    def put(self, request: Request) -> Response:
        """Put the checklist away from the admins' home page, or bring it back."""
        return self.answer(first_run.put_away(self.user, **self.validated(FirstRunChoiceSerializer)))

    def answer(self, checklist: first_run.Checklist) -> Response:
        return Response(FirstRunSerializer(described(self.user, checklist)).data)
