"""What an upgrade changed in a built-in pack, and carrying the station's own changes over."""

from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.standards.endpoints import EditionEndpoint
from frontend.api.standards.shapes import ChangeSerializer, EditionSerializer, WordsField
from frontend.views.standards.upgrades import merged_file
from standards.upgrades import deciding
from standards.upgrades.finding import record_of, upgrade_of
from stations.access import STAFF, Role


class ConflictSerializer(serializers.Serializer[Any]):
    """One thing that both changed. A version is null where that pack has no such thing."""

    id = serializers.CharField()
    options = serializers.ListField(child=serializers.CharField(), help_text="ours, theirs, and sometimes both.")
    subject = WordsField()
    aspect = WordsField()
    base = WordsField(allow_null=True)
    ours = WordsField(allow_null=True)
    theirs = WordsField(allow_null=True)
    details = ChangeSerializer(many=True, help_text="What one changed inside a thing that the other removed.")


class PackUpgradeSerializer(serializers.Serializer[Any]):
    base = EditionSerializer(help_text="The built-in edition that this one was made from.")
    base_is_assumed = serializers.BooleanField()
    builtin = EditionSerializer(help_text="The built-in edition now.")
    corrections = ChangeSerializer(many=True)
    own_changes = ChangeSerializer(many=True)
    conflicts = ConflictSerializer(many=True, source="questions")


class UpgradeDecisionSerializer(serializers.Serializer[Any]):
    carried_from = EditionSerializer(allow_null=True)
    carried = EditionSerializer(allow_null=True, help_text="The edition that the changes were carried over into.")
    kept_by = serializers.CharField(source="kept_by.name", allow_null=True)
    kept_at = serializers.DateTimeField(allow_null=True)
    reason = serializers.CharField()


class UpgradeStandingSerializer(serializers.Serializer[Any]):
    upgrade = PackUpgradeSerializer(allow_null=True, help_text="Null if the edition lacks nothing.")
    decision = UpgradeDecisionSerializer(allow_null=True)


class SeenBuiltinSerializer(serializers.Serializer[Any]):
    builtin = serializers.CharField(default="", help_text="The digest of the built-in edition that you looked at.")


class MergeChoicesSerializer(SeenBuiltinSerializer):
    choices = serializers.DictField(child=serializers.CharField(), default=dict, help_text="An option, by id.")


class CarryOverSerializer(MergeChoicesSerializer):
    note = serializers.CharField(default="", allow_blank=True)


class KeepEditionSerializer(SeenBuiltinSerializer):
    reason = serializers.CharField()


class UpgradeEndpoint(EditionEndpoint):
    def standing(self, pk: int) -> Response:
        upgrade = upgrade_of(self.edition(pk))
        record = record_of(self.user.station_id, upgrade) if upgrade else None
        found = {"upgrade": upgrade, "decision": record if record and (record.carried or record.kept_by) else None}
        return Response(UpgradeStandingSerializer(found, context=self.get_serializer_context()).data)


class Standing(UpgradeEndpoint):
    roles = STAFF

    @extend_schema(responses=UpgradeStandingSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """How the built-in pack has changed since this edition, what the station had changed, and where both did."""
        return self.standing(pk)


class CarryOver(UpgradeEndpoint):
    roles = STAFF

    @extend_schema(request=CarryOverSerializer, responses={201: EditionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Make an unpublished edition that has both the station's changes and the upgrade's."""
        self.edition(pk)
        try:
            return self.answer(deciding.carry_over(self.user, pk, **self.validated(CarryOverSerializer)), 201)
        except deciding.DoesNotLoad as refusal:
            hint = _("This change may be the cause. Give it a choice too: ours or theirs.")
            refusal.problems += [(suspect, hint) for suspect in refusal.suspects]
            raise


class MergedPack(UpgradeEndpoint):
    roles = STAFF

    @extend_schema(request=MergeChoicesSerializer, responses={(200, "application/yaml"): str})
    def post(self, request: Request, pk: int) -> HttpResponse:
        """The merged pack's text whether or not it loads. Nothing is stored."""
        edition = self.edition(pk)
        return merged_file(edition, deciding.merged_source(self.user, pk, **self.validated(MergeChoicesSerializer)))


class Keep(UpgradeEndpoint):
    roles = (Role.SUPERVISOR,)

    @extend_schema(request=KeepEditionSerializer, responses=UpgradeStandingSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Do without the upgrade's changes, until the built-in pack changes again."""
        self.edition(pk)
        deciding.keep(self.user, pk, **self.validated(KeepEditionSerializer))
        return self.standing(pk)
