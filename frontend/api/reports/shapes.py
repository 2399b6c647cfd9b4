"""What the routes of reports take and give."""

from typing import Any

from rest_framework import serializers

from frontend.api.kinds import KIND_HELP
from reports import letterheads
from reports.models import Document, Letterhead, Report, ReportStatus, SigningKey
from trials.models import Verdict


class DocumentSerializer(serializers.ModelSerializer[Document]):
    document = serializers.CharField(source="kind", help_text="`report` or `certificate`.")
    stamp_fault = serializers.CharField(allow_blank=True, help_text="Why the time-stamp authority gave no stamp.")
    sha256 = serializers.CharField(source="digest", allow_blank=True, help_text="Empty while it is being made.")

    class Meta:
        model = Document
        fields = ("document", "language", "sha256", "stamped_at", "stamp_fault", "lacks_validation_data")


class ReportSerializer(serializers.ModelSerializer[Report]):
    manufacturer = serializers.CharField(source="maker", allow_blank=True)
    verdict = serializers.ChoiceField(Verdict.values)
    kind = serializers.CharField(help_text=KIND_HELP)
    kind_label = serializers.CharField(source="get_kind_display", read_only=True)
    documents = DocumentSerializer(many=True)
    token = serializers.CharField(help_text="The unguessable part of the public address, /verify/{token}/.")

    class Meta:
        model = Report
        fields = (
            *("id", "number", "inspection", "kind", "verdict", "model", "manufacturer", "serials", "issued_on"),
            *("status", "ended_on", "withdrawal_reason", "replaces", "token", "documents", "kind_label"),
        )


class PublicFactsSerializer(serializers.Serializer[Any]):
    number = serializers.CharField()
    status = serializers.ChoiceField(ReportStatus.choices)
    ended_on = serializers.DateField(allow_null=True)
    replaced_by = serializers.CharField(allow_null=True, help_text="The number of the report that replaced it.")
    station = serializers.CharField()
    product = serializers.CharField()
    model = serializers.CharField()
    manufacturer = serializers.CharField(allow_blank=True)
    serials = serializers.ListField(child=serializers.CharField())
    kind = serializers.CharField(help_text=KIND_HELP)
    basis = serializers.CharField()
    verdict = serializers.ChoiceField(Verdict.values)
    issued_on = serializers.DateField()
    has_certificate = serializers.BooleanField(help_text="A station may issue none for a passed inspection.")
    demo = serializers.BooleanField()
    records_lost = serializers.BooleanField(help_text="It was issued after a backup that was later restored.")
    unchecked_since = serializers.CharField(
        allow_null=True, help_text="The local time of a restored backup, while `status` is only as of then."
    )


class CheckedFileSerializer(PublicFactsSerializer):
    identical = serializers.BooleanField(help_text="Whether the upload is byte for byte an issued file.")


class OneFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()


class LetterheadSerializer(serializers.ModelSerializer[Letterhead]):
    """A picture is given by its SHA-256."""

    is_local = serializers.BooleanField(read_only=True, help_text="Outsiders cannot reach where QR codes lead.")

    class Meta:
        model = Letterhead
        fields = (*letterheads.SETTINGS, *letterheads.PICTURES, "is_local")
        read_only_fields = letterheads.PICTURES


class SigningKeySerializer(serializers.ModelSerializer[SigningKey]):
    fault = serializers.CharField(allow_blank=True, help_text="Why it was given up: `pss`, `trial` or `revoked`.")

    class Meta:
        model = SigningKey
        fields = ("fingerprint", "subject", "issuer", "self_issued", "created_at", "expires_at", "retired_at", "fault")


class Pkcs12Serializer(OneFileSerializer):
    password = serializers.CharField(default="", allow_blank=True, trim_whitespace=False)
