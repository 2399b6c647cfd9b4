from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from frontend.api.plain_values import PlainFirst
from standards.engine.pack.fields import MAX_TEXT_LENGTH
from trials.entry import attachments, device_copies, readings
from trials.entry.acts import scope, storing
from trials.entry.cells import MAX_POINT
from trials.models import Attachment, State

MAX_WRITES = 1000
MAX_PLACES = 200
_MAX_REVISION = 2**31 - 1


def _text(longest: int, **options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=longest, allow_blank=True, default="", trim_whitespace=False, **options)


@extend_schema_field({"oneOf": [{"type": "string"}, {"type": "number"}, {"type": "boolean"}]})
class CellValueField(serializers.Field[Any, Any, Any, Any]):
    """Passed on as it came: a wrong value is the outcome of its own write, and must not refuse the others."""

    def to_internal_value(self, data: Any) -> Any:
        return data


class AddressSerializer(serializers.Serializer[Any]):
    sample = serializers.IntegerField(min_value=0, max_value=9999, default=0, help_text="0 is the whole inspection.")
    sheet = _text(64, help_text="A sheet of the standard, or @site, @measures, @checks, @remarks or @about.")
    row = _text(240, help_text="condition/group/point, such as 1/2/17; on a log, a key of the client's choosing.")
    column = _text(64)


class WriteSerializer(PlainFirst, AddressSerializer):
    id = serializers.UUIDField(help_text="Made by the client. A write that is sent again is stored once.")
    value = CellValueField(allow_null=True, help_text="Null or empty clears the cell.")
    base = serializers.IntegerField(
        min_value=0, max_value=_MAX_REVISION, help_text="The revision at which the writer last saw the cell."
    )
    after = serializers.UUIDField(
        allow_null=True, default=None, help_text="The writer's own earlier write to this cell, if it is unanswered."
    )
    reason = _text(10 * readings.MAX_REASON_LENGTH, help_text="Needed to correct a value that was once submitted.")
    follows = serializers.UUIDField(
        allow_null=True, default=None, help_text="The writer's own act on this cell's place, if it is unanswered."
    )


class PlaceSerializer(serializers.Serializer[Any]):
    sample = serializers.IntegerField(min_value=0, max_value=9999)
    sheet = serializers.CharField(max_length=64, allow_null=True, default=None, help_text="None for a whole condition.")
    condition = serializers.IntegerField(min_value=1, max_value=99, allow_null=True, default=None)
    group = serializers.CharField(
        max_length=240, allow_blank=True, allow_null=True, default=None, help_text="None for a sheet with its head."
    )
    point = serializers.IntegerField(min_value=1, max_value=MAX_POINT, allow_null=True, default=None)


class ValueSerializer(AddressSerializer):
    value = _text(10 * MAX_TEXT_LENGTH)


class ActWriteSerializer(ValueSerializer):
    origin = AddressSerializer(allow_null=True, default=None, help_text="The cell that the value moves from.")
    id = serializers.UUIDField(allow_null=True, default=None, help_text="Of the refused write whose value this is.")
    sealed = serializers.CharField(allow_blank=True, default="", help_text="That write, if it is from an export.")


class MovedFileSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    sample = serializers.IntegerField(min_value=0, max_value=9999, help_text="The machine that it goes to.")
    row = serializers.RegexField(r"\A[0-9a-z-]{1,40}\Z", allow_blank=True, default="", help_text="Its line, on a log.")


class ActSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField(help_text="Made by the client. An act that is sent again is stored once.")
    does = serializers.ChoiceField([kind.value for kind in scope.Kind])
    places = serializers.ListField(child=PlaceSerializer(), min_length=1, max_length=MAX_PLACES)
    base = serializers.IntegerField(min_value=0, max_value=_MAX_REVISION)
    saw = serializers.ListField(
        child=ValueSerializer(),
        max_length=storing.MAX_CELLS,
        help_text="Every value in its places and in the cells that it writes. If they hold others, it is a conflict.",
    )
    writes = serializers.ListField(child=ActWriteSerializer(), max_length=storing.MAX_CELLS)
    files = serializers.ListField(child=MovedFileSerializer(), max_length=attachments.MAX_COUNT, default=list)
    undoes = serializers.UUIDField(allow_null=True, default=None, help_text="The act whose exact reverse this is.")
    reason = _text(10 * readings.MAX_REASON_LENGTH, help_text="Needed if any of its values was once submitted.")


class WritesSerializer(serializers.Serializer[Any]):
    writes = serializers.ListField(child=WriteSerializer(), max_length=MAX_WRITES)
    act = ActSerializer(
        required=False, help_text="A rearrangement, stored whole or not at all. `writes` is then empty."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "act" in attrs and attrs["writes"]:
            raise serializers.ValidationError({"writes": _("An act is sent with no other writes.")})
        return attrs


class StoredSerializer(serializers.Serializer[Any]):
    value = serializers.CharField(allow_blank=True)
    revision = serializers.IntegerField()
    author = serializers.CharField()


class WriteOutcomeSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    outcome = serializers.ChoiceField([status.value for status in readings.Status])
    message = serializers.CharField(allow_blank=True)
    stored = StoredSerializer(allow_null=True, help_text="What the cell holds; null if it was never written.")
    shared = serializers.BooleanField(required=False, help_text="Given if the cell had that value from another write.")
    displaced = serializers.BooleanField(required=False, help_text="Given if an act has rearranged the cell's place.")
    destination = PlaceSerializer(required=False, help_text="Where that act has moved the cell's pass or sheet.")
    placed = serializers.ListField(
        child=serializers.UUIDField(), required=False, help_text="Of a refused act's writes, those stored already."
    )
    twin = serializers.BooleanField(required=False, help_text="Given if another device has inserted the same point.")


class SavedSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    outcomes = WriteOutcomeSerializer(many=True)


class AttachmentSerializer(serializers.ModelSerializer[Attachment]):
    id = serializers.UUIDField(source="upload_id")
    added_by = serializers.CharField(source="added_by.name")

    class Meta:
        model = Attachment
        fields = (
            *("id", "sample", "sheet", "row", "column", "name", "caption"),
            *("media_type", "size_bytes", "digest", "revision", "added_by", "added_at"),
        )


class UploadSerializer(AddressSerializer):
    id = serializers.UUIDField(help_text="Made by the client. An upload that is sent again is stored once.")
    file = serializers.FileField(help_text=f"JPEG, PNG or PDF, of at most {attachments.MAX_SIZE_MB} MB.")
    caption = _text(attachments.MAX_NAME_LENGTH)


class RemovalSerializer(serializers.Serializer[Any]):
    reason = _text(readings.MAX_REASON_LENGTH, help_text="Needed if the file was once submitted.")


class RemovedSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()


class SinceSerializer(serializers.Serializer[Any]):
    since = serializers.IntegerField(
        min_value=0, max_value=_MAX_REVISION, default=0, help_text="Only what changed after this revision."
    )


class CellSerializer(AddressSerializer, StoredSerializer):
    pass


class SeriesSerializer(serializers.Serializer[Any]):
    sample = serializers.IntegerField()
    sheet = serializers.CharField()
    condition = serializers.IntegerField()
    group = serializers.CharField(allow_blank=True)
    rows = serializers.IntegerField()


class SnapshotSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    mark = serializers.CharField(help_text="Names this state for `Tilth-Seen`. Unlike a revision it is never reused.")
    restored = serializers.IntegerField(help_text="The last restore, in microseconds since 1970; 0 if there was none.")
    state = serializers.ChoiceField(State.choices)
    locked = serializers.CharField(allow_blank=True, help_text="Why it takes no writes; empty on a draft.")
    submitted_revision = serializers.IntegerField()
    layout = serializers.CharField(help_text="Changes when the edition, the setup or the machines do.")
    complete = serializers.BooleanField(help_text="False if `cells` holds only the changes, and `series` stands.")
    cells = CellSerializer(many=True)
    series = SeriesSerializer(
        many=True, help_text=f"Sheets of over {device_copies.MAX_ROWS} rows, left out of `cells`."
    )
    attachments = AttachmentSerializer(many=True)
