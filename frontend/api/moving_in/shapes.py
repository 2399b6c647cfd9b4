from typing import Any

from rest_framework import serializers

from trials.models import ListImport
from trials.moving_in.corrections import LONGEST_TYPED

MOST_AT_ONCE = 500


class ListFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()


class ListAnswerSerializer(serializers.Serializer[Any]):
    question = serializers.CharField(trim_whitespace=False, help_text="The id of an open question.")
    answer = serializers.CharField(required=False, help_text="The value of one of its answers.")
    text = serializers.CharField(
        required=False, allow_blank=True, max_length=LONGEST_TYPED, help_text="Or what its cell should say."
    )
    for_all = serializers.BooleanField(default=False, help_text="Answer every open question of its kind so.")


class ListMarkSerializer(serializers.Serializer[Any]):
    worksheet = serializers.CharField(default="", allow_blank=True, trim_whitespace=False)
    range = serializers.CharField(default="", allow_blank=True, help_text="C, 7, C7 or 7:9. Empty for the worksheet.")
    meaning = serializers.CharField(help_text='"ignore" or "read"; for a column, a field; for a row, "headings".')


class ListCorrectionSerializer(serializers.Serializer[Any]):
    answers = serializers.ListField(child=ListAnswerSerializer(), default=list, max_length=MOST_AT_ONCE)
    marks = serializers.ListField(child=ListMarkSerializer(), default=list, max_length=MOST_AT_ONCE)
    undo = serializers.IntegerField(required=False, help_text="The index of a step to take back. Send it alone.")


class ListConfirmationSerializer(serializers.Serializer[Any]):
    fingerprint = serializers.CharField(help_text="Of the preview that was looked at.")


class ListImportSerializer(serializers.Serializer[ListImport]):
    id = serializers.UUIDField()
    kind = serializers.CharField(help_text=", ".join(ListImport.Kind.values))
    name = serializers.CharField()
    created_at = serializers.DateTimeField()
    is_done = serializers.BooleanField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="Once done: new, changed and same.")
    steps = serializers.ListField(child=serializers.DictField(), help_text="The corrections so far.")
    preview = serializers.DictField(
        allow_null=True, help_text="Until done: columns, questions, assumptions, notes, entries and the fingerprint."
    )
