from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.views.importing.import_previews import localized
from stations.access import STAFF, Role
from stations.errors import BadInput
from trials.importing import corrections, imports
from trials.importing.spreadsheets.delimited import ENCODINGS
from trials.importing.spreadsheets.grids import MAX_ROWS
from trials.models import Import, Inspection


def _pairs(meaning: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.CharField(max_length=100), required=False, help_text=meaning)


class MappingSerializer(serializers.Serializer[Any]):
    worksheet = serializers.CharField(required=False, allow_blank=True, max_length=100, trim_whitespace=False)
    machine = serializers.CharField(required=False, allow_blank=True, max_length=200)
    encoding = serializers.ChoiceField(list(ENCODINGS), required=False)
    decimal = serializers.ChoiceField(["point", "comma"], required=False)
    dates = serializers.ChoiceField(["dmy", "mdy"], required=False)
    header_row = serializers.IntegerField(required=False, min_value=1, max_value=MAX_ROWS)
    columns = _pairs('By letter: a column of the sheet, "pass", "pass=2", "point", "tare", "read" or "ignore".')
    rows = _pairs('By number: a column of the sheet, "pass=2", "tare", "read" or "ignore".')
    cells = _pairs('By B7 or B7:C9: "read" or "ignore". Like a letter or a number, it may follow "Worksheet!".')
    worksheets = _pairs('By name: "read", "ignore", or a position such as "condition=2".')
    machines = _pairs('By its label in the file: the position of the inspection\'s machine, or "ignore".')
    tare = _pairs("By column of the sheet: what to subtract from each reading.")
    units = _pairs("By column of the sheet: the unit that the file writes it in.")
    fixed = _pairs('The value for rows that give none, such as {"condition": "2"}.')


class ImportTargetSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField(required=False, allow_blank=True, help_text="Left out for a whole workbook.")
    sample = serializers.IntegerField(required=False, help_text="From 1; 0 for a sheet that all machines share.")
    keep = serializers.BooleanField(required=False, help_text="Add to a log's rows instead of replacing them.")
    layout = serializers.BooleanField(required=False, allow_null=True, help_text="False for no remembered layout.")


class ImportCorrectionSerializer(ImportTargetSerializer):
    mapping = MappingSerializer(required=False)
    answers = serializers.DictField(
        child=serializers.IntegerField(min_value=0),
        required=False,
        help_text="By the id of a doubt or an assumption: the index of one of its answers. Send it alone.",
    )


class SourceFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()


class ImportUploadSerializer(SourceFileSerializer, ImportTargetSerializer):
    pass


class ImportConfirmationSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(required=False, allow_blank=True, help_text="Needed to correct what was submitted.")
    fingerprint = serializers.CharField(required=False, help_text="Of the preview that was looked at.")
    confirmed = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="The id of every assumption, if a person checked them."
    )
    remember = serializers.BooleanField(required=False, help_text="Remember the file's layout for the station.")


class ImportSummarySerializer(serializers.Serializer[Import]):
    id = serializers.UUIDField()
    inspection = serializers.UUIDField(source="inspection_id", allow_null=True)
    name = serializers.CharField()
    size = serializers.IntegerField()
    sha256 = serializers.CharField()
    sheet = serializers.CharField(allow_blank=True)
    sample = serializers.IntegerField(allow_null=True)
    keep = serializers.BooleanField()
    state = serializers.CharField(help_text=", ".join(Import.State.values))
    progress_pct = serializers.IntegerField()
    has_failed = serializers.BooleanField(help_text="Its job gave up. An admin can have it tried again.")
    created_at = serializers.DateTimeField()


class FileImportSerializer(ImportSummarySerializer):
    mapping = serializers.DictField()
    preview = serializers.SerializerMethodField()

    @extend_schema_field(serializers.DictField(help_text="Doubts, assumptions, proofs and what is replaced."))
    def get_preview(self, pending: Import) -> dict[str, Any]:
        return {} if pending.state == Import.State.READING else localized(pending.preview)


class ImportEndpoint(Endpoint):
    serializer_class = FileImportSerializer

    def answer(self, pending: Import, status: int = 200) -> Response:
        data = self.get_serializer(pending).data
        return Response(data, 202, headers={"Retry-After": "1"}) if pending.is_busy else Response(data, status)


class Imports(ImportEndpoint):
    roles = {"GET": STAFF, "POST": (Role.TECHNICIAN,)}
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(responses=ImportSummarySerializer(many=True))
    def get(self, request: Request, pk: UUID) -> Response:
        """The inspection's imports, newest first."""
        listed = Inspection.objects.get_for(self.user, pk=pk).imports.select_related("job")
        return self.paged(listed.defer("preview", "picture", "decisions"), ImportSummarySerializer)

    @extend_schema(request=ImportUploadSerializer, responses=dict.fromkeys((201, 202), FileImportSerializer))
    def post(self, request: Request, pk: UUID) -> Response:
        """Upload a file and get its preview; 202 while a long one is being read. Nothing is imported yet."""
        Inspection.objects.get_for(self.user, pk=pk)
        target = self.validated(ImportUploadSerializer)
        file = target.pop("file")
        return self.answer(imports.upload(self.user, pk, file.name, file, **target), 201)


class FromFile(ImportEndpoint):
    roles = (Role.TECHNICIAN,)
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(request=SourceFileSerializer, responses=dict.fromkeys((201, 202), FileImportSerializer))
    def post(self, request: Request) -> Response:
        """Make a draft from a workbook or a JSON record. Once `state` is done, `inspection` is its id."""
        file = self.validated(SourceFileSerializer)["file"]
        return self.answer(imports.start_inspection(self.user, file.name, file), 201)


class Detail(ImportEndpoint):
    roles = {"GET": STAFF, "PATCH": (Role.TECHNICIAN,)}

    @extend_schema(responses=dict.fromkeys((200, 202), FileImportSerializer))
    def get(self, request: Request, key: UUID) -> Response:
        """An import with its preview; 202, with its progress, while a job has it."""
        return self.answer(Import.objects.get_for(self.user, pk=key))

    @extend_schema(request=ImportCorrectionSerializer, responses=dict.fromkeys((200, 202), FileImportSerializer))
    def patch(self, request: Request, key: UUID) -> Response:
        """Correct how the file is read, and get a new preview. `mapping` is replaced whole; `answers` add to it."""
        Import.objects.get_for(self.user, pk=key)
        given = self.validated(ImportCorrectionSerializer)
        if not (answers := given.pop("answers", None)):
            return self.answer(imports.correct(self.user, key, **given))
        if any(value is not None for value in given.values()):
            raise BadInput([("answers", _("Send answers in a request of their own."))])
        return self.answer(corrections.answer(self.user, key, answers))


class Confirm(ImportEndpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(request=ImportConfirmationSerializer, responses=dict.fromkeys((200, 202), FileImportSerializer))
    def post(self, request: Request, key: UUID) -> Response:
        """Import all of it. 409 while a doubt is open, or if it is no longer what the preview showed."""
        Import.objects.get_for(self.user, pk=key)
        return self.answer(imports.confirm(self.user, key, **self.validated(ImportConfirmationSerializer)))
