from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.standards import shapes
from frontend.api.standards.endpoints import EditionEndpoint
from standards import working_drafts
from standards.engine.editing.questions import KEEP, MEND
from standards.models import Edition, WorkingDraft
from standards.refusals import local
from stations.access import STAFF

_REVISION = "The draft's revision as you last read it; 0 while there is none."


class BlankSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Such as `number` or `items/A2/criteria/0/min`.")
    section = serializers.CharField()
    card = serializers.CharField(help_text="The item, check, sheet or other part that it belongs to.")
    name = serializers.CharField()
    type = serializers.CharField(help_text="`number`, `count`, `line`, `words`, `choice`, or `flag` (`yes` or `no`).")
    original = serializers.CharField()
    unit = serializers.CharField()
    choices = serializers.DictField(child=serializers.CharField())


class WorkingDraftSummarySerializer(serializers.Serializer[Any]):
    based_on = serializers.IntegerField(source="based_on_id")
    revision = serializers.IntegerField()
    saved_by = serializers.CharField(source="saved_by.name")
    saved_at = serializers.DateTimeField()


class DraftRemarkSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Of the nearest blank, if there is one.")
    message = serializers.CharField()


class DraftQuestionSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Send `mend` or `keep` under it, as a change.")
    message = serializers.CharField()
    present = serializers.DictField(child=serializers.CharField())
    mended = serializers.DictField(child=serializers.CharField(), allow_null=True)
    answer = serializers.ChoiceField([MEND, KEEP], allow_null=True)


class WorkingDraftSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="0 while nothing has been changed.")
    changes = serializers.DictField(child=serializers.CharField())
    mistakes = DraftRemarkSerializer(many=True, help_text="They are kept, and stand in the way of finishing.")
    questions = DraftQuestionSerializer(many=True, help_text="Each needs an answer before finishing.")
    warnings = DraftRemarkSerializer(many=True)
    no_longer_asked = serializers.ListField(child=serializers.CharField())


class DraftChangesSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text=_REVISION)
    changes = serializers.DictField(
        child=serializers.CharField(allow_blank=True, allow_null=True),
        help_text="By the key of a blank or a question. Null undoes a change.",
    )


class FinishingSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text=_REVISION)
    note = serializers.CharField(default="", allow_blank=True)


class Drafts(EditionEndpoint):
    roles = STAFF

    @extend_schema(responses=WorkingDraftSummarySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The station's working drafts, each by the edition that it changes."""
        found = working_drafts.unfinished(self.user).select_related("saved_by").defer("typed")
        return self.paged(found.order_by("-pk"), WorkingDraftSummarySerializer)


class Blanks(EditionEndpoint):
    roles = STAFF

    @extend_schema(responses=BlankSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """All that the editor can change in this edition."""
        outline = working_drafts.outline(self.edition(pk))
        rows = [
            {
                "key": key,
                "section": section.key,
                "card": local(card.title),
                "name": local((blank := outline.blanks[key]).label),
                "type": blank.kind,
                "original": blank.original,
                "unit": blank.unit,
                "choices": {value: local(label) for value, label in blank.choices.items()},
            }
            for key, (section, card) in outline.homes.items()
        ]
        return self.paged(rows, BlankSerializer)


class Draft(EditionEndpoint):
    roles = STAFF

    @extend_schema(responses=WorkingDraftSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The changes typed over this edition so far, and what stands in the way of finishing."""
        edition = self.edition(pk)
        return _standing(edition, working_drafts.of(self.user, edition))

    @extend_schema(request=DraftChangesSerializer, responses=WorkingDraftSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Add to the changes, or undo some. The first begins the draft."""
        edition, given = self.edition(pk), self.validated(DraftChangesSerializer)
        return _standing(edition, working_drafts.save_at(self.user, edition, given["changes"], given["revision"]))

    def delete(self, request: Request, pk: int) -> Response:
        """Throw the draft away."""
        working_drafts.throw_away(self.user, self.edition(pk))
        return Response(status=204)


class Finish(EditionEndpoint):
    roles = STAFF

    @extend_schema(request=FinishingSerializer, responses={201: shapes.EditionSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Make an unpublished edition of the draft."""
        edition, given = self.edition(pk), self.validated(FinishingSerializer)
        return self.answer(working_drafts.finish(self.user, edition, given["revision"], given["note"]), 201)


def _standing(edition: Edition, draft: WorkingDraft | None) -> Response:
    outcome = working_drafts.outcome(edition, draft)
    questions = [
        {
            "key": it.key,
            "message": local(it.message),
            "present": it.present.as_dict(),
            "mended": it.mended and it.mended.as_dict(),
            "answer": it.answer,
        }
        for it in outcome.questions
    ]
    standing = {
        "revision": draft.revision if draft else 0,
        "changes": {key: it for key, it in draft.typed.items() if key in outcome.outline.blanks} if draft else {},
        "mistakes": [{"key": key, "message": local(message)} for key, message in outcome.errors.items()],
        "questions": questions,
        "warnings": [{"key": key or "", "message": local(it.message)} for key, it in outcome.warnings()],
        "no_longer_asked": list(map(local, outcome.no_longer_asked)),
    }
    return Response(WorkingDraftSerializer(standing).data)
