"""What the routes of standards, editions and sampling plans take and give."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from frontend.api.report_standing import ReportStatusField
from standards import comparisons, edition_warnings
from standards.editions import state_of
from standards.engine.acceptance import sampling
from standards.engine.numbers import statistics
from standards.engine.text import Text
from standards.models import Edition
from standards.refusals import local
from stations.models import Job
from trials.analysis import impact
from trials.models import ImpactFinding, ImpactRun


class WordsField(serializers.CharField):
    """A bilingual text, in the language of the request."""

    def to_representation(self, value: Any) -> str:
        return local(value if isinstance(value, Text) else Text(**value))


class EditionSerializer(serializers.ModelSerializer[Edition]):
    standard = serializers.CharField(source="key")
    title = WordsField(source="pack.title")
    number = serializers.CharField(source="pack.number", allow_null=True)
    draft = serializers.BooleanField(source="pack.draft", help_text="Whether the standard's text is a draft.")
    is_own = serializers.BooleanField()
    state = serializers.SerializerMethodField(help_text=f"One of {', '.join(Edition.State.values)}.")

    class Meta:
        model = Edition
        fields = ("id", "standard", "digest", "title", "number", "draft", "is_own", "state", "published_at")

    def get_state(self, edition: Edition) -> str:
        return state_of(edition, self.context["current"]).value


class PackWarningSerializer(serializers.Serializer[Any]):
    """Something in a pack that loads, but may judge wrongly."""

    code = serializers.CharField()
    key = serializers.CharField(help_text="Where in the pack, such as items.A2.criteria[0].")
    line = serializers.IntegerField()
    message = WordsField()


class CheckedEditionSerializer(EditionSerializer):
    warnings = serializers.SerializerMethodField()

    class Meta(EditionSerializer.Meta):
        fields = (*EditionSerializer.Meta.fields, "warnings")  # type: ignore[assignment]

    @extend_schema_field(PackWarningSerializer(many=True))
    def get_warnings(self, edition: Edition) -> Any:
        return PackWarningSerializer(edition_warnings.of(edition), many=True).data


class StandardSerializer(serializers.Serializer[Any]):
    """A whole standard in the language of the request. It holds further keys than these."""

    edition = EditionSerializer()
    citation = serializers.CharField()
    published_as = serializers.DictField(allow_null=True, help_text="The standard that this draft has since become.")
    kinds = serializers.ListField(child=serializers.DictField(), help_text="Each has its `key`, `label` and `rule`.")
    plan = serializers.DictField()
    items = serializers.ListField(child=serializers.DictField())
    sheets = serializers.ListField(child=serializers.DictField())
    ordered = serializers.ListField(child=serializers.DictField(), help_text="Required, though no item judges it.")
    formulas = serializers.ListField(child=serializers.DictField())
    interpretations = serializers.ListField(child=serializers.DictField())


class PackUploadSerializer(serializers.Serializer[Any]):
    pack = serializers.CharField(trim_whitespace=False, help_text="The pack's YAML text.")
    filename = serializers.CharField(default="pack.yaml", help_text="Only to say where an error is.")
    note = serializers.CharField(default="", allow_blank=True)


class ComparisonSerializer(serializers.Serializer[Any]):
    comparison = serializers.ChoiceField(list(comparisons.shipped()))


class ChangeSerializer(serializers.Serializer[Any]):
    path = serializers.CharField()
    subject = WordsField()
    aspect = WordsField()
    before = WordsField(allow_null=True)
    after = WordsField(allow_null=True)
    wording_only = serializers.BooleanField()


class ChangesSerializer(serializers.Serializer[Any]):
    against = EditionSerializer(allow_null=True)
    changes = ChangeSerializer(many=True)
    warnings = PackWarningSerializer(many=True)


class TrialRequestSerializer(serializers.Serializer[Any]):
    """One of the two."""

    record = serializers.DictField(required=False)
    inspection = serializers.UUIDField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if len(attrs) != 1:
            raise serializers.ValidationError(_("Give either a record or an inspection."))
        return attrs


class TrialSerializer(serializers.Serializer[Any]):
    result = serializers.JSONField()
    official_verdict = serializers.CharField(source="official.verdict", allow_null=True)
    report_status = ReportStatusField(source="inspection.pk")
    changes = serializers.ListField(child=WordsField())


class ImpactRunSerializer(serializers.ModelSerializer[ImpactRun]):
    state = serializers.CharField(help_text=f"One of {', '.join(Job.State.values)}.")
    progress_pct = serializers.IntegerField()
    counts = serializers.SerializerMethodField(help_text="The inspections judged so far, by effect.")

    class Meta:
        model = ImpactRun
        fields = ("id", "edition", "state", "progress_pct", "counts", "created_at", "finished_at")

    def get_counts(self, run: ImpactRun) -> dict[str, int]:
        return impact.counts(run)


class ImpactFindingSerializer(serializers.ModelSerializer[ImpactFinding]):
    number = serializers.CharField(source="inspection.number")
    verdict = serializers.CharField()
    report_status = ReportStatusField(source="inspection_id")
    new_verdict = serializers.CharField(allow_blank=True)
    reasons = serializers.ListField(child=WordsField())

    class Meta:
        model = ImpactFinding
        fields = ("inspection", "number", "effect", "verdict", "report_status", "new_verdict", "reasons")


class PlanQuerySerializer(serializers.Serializer[Any]):
    lot = serializers.IntegerField()
    level = serializers.CharField(help_text=", ".join(sampling.LEVELS))
    aql = serializers.CharField()
    severity = serializers.CharField(default="normal", help_text=", ".join(sampling.SEVERITIES))
    model = serializers.ChoiceField(
        statistics.MODELS, default="poisson", help_text="poisson counts nonconformities; binomial, nonconforming units."
    )


class SamplingPlanSerializer(serializers.Serializer[Any]):
    letter = serializers.CharField()
    sample_size = serializers.IntegerField()
    ac = serializers.IntegerField()
    re = serializers.IntegerField()
    inspect_all = serializers.BooleanField()
    notes = serializers.ListField(child=serializers.CharField())
    risks = serializers.DictField(allow_null=True, help_text="The maker's and the buyer's, in figures and in words.")
    curve = serializers.ListField(child=serializers.DictField(), help_text="`accepted_pct` by `quality` per 100 units.")
