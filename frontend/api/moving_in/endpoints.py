from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import parsers
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.identity.shapes import PasswordLinkSerializer
from frontend.api.moving_in import shapes
from frontend.links import handed_over
from frontend.views.moving_in.shown import shown
from stations.access import STAFF, Role
from stations.errors import BadInput
from stations.identity import invitations
from trials.models import ListImport
from trials.moving_in import corrections, imports
from trials.moving_in.previews import SUBJECTS, Preview, preview_of


class ListEndpoint(Endpoint):
    roles: Any = STAFF
    serializer_class = shapes.ListImportSerializer

    def answer(self, pending: ListImport, status: int = 200) -> Response:
        own = {name: getattr(pending, name) for name in ("id", "kind", "name", "created_at", "counts", "steps")}
        preview = None if pending.is_done else shown(preview_of(self.user, pending))
        return Response(self.get_serializer({**own, "is_done": pending.is_done, "preview": preview}).data, status)


def upload(kind: str) -> Any:
    class Upload(ListEndpoint):
        roles = SUBJECTS[kind].roles
        parser_classes = [parsers.MultiPartParser]

        @extend_schema(request=shapes.ListFileSerializer, responses={201: shapes.ListImportSerializer})
        def post(self, request: Request) -> Response:
            """Upload the station's own list and get its preview. Nothing is imported yet."""
            file = self.validated(shapes.ListFileSerializer)["file"]
            return self.answer(imports.upload(self.user, kind, file.name, file), 201)

    return Upload.as_view()


class Detail(ListEndpoint):
    def get(self, request: Request, key: UUID) -> Response:
        """A list that you uploaded, with what importing it now would do."""
        return self.answer(imports.find(self.user, key))

    @extend_schema(request=shapes.ListCorrectionSerializer)
    def patch(self, request: Request, key: UUID) -> Response:
        """Answer questions, say what columns hold, leave rows out, or undo a step."""
        imports.find(self.user, key)
        given = self.validated(shapes.ListCorrectionSerializer)
        if "undo" not in given:
            return self.answer(imports.correct(self.user, key, lambda preview: _steps(preview, given)))
        if given["answers"] or given["marks"]:
            raise BadInput([("undo", _("Send this in a request of its own."))])
        return self.answer(imports.undo(self.user, key, given["undo"]))

    def delete(self, request: Request, key: UUID) -> Response:
        """Forget the upload. What has been imported stays."""
        imports.discard(self.user, key)
        return Response(status=204)


class Confirm(ListEndpoint):
    @extend_schema(request=shapes.ListConfirmationSerializer)
    def post(self, request: Request, key: UUID) -> Response:
        """Import all of it. 409 while a question is open, or if it is no longer what the preview showed."""
        imports.find(self.user, key)
        return self.answer(imports.confirm(self.user, key, **self.validated(shapes.ListConfirmationSerializer)))


class Invitations(Endpoint):
    roles = (Role.ADMIN,)
    serializer_class = PasswordLinkSerializer

    @extend_schema(responses=PasswordLinkSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The open invitations of staff that you issued."""
        links = [handed_over(request, link) for link in invitations.open_links(self.user)]
        return self.paged(links, PasswordLinkSerializer)

    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request) -> Response:
        """Invite again all staff whose invitations have expired."""
        invitations.renew(self.user)
        return Response(status=204)


def _steps(preview: Preview, given: dict[str, Any]) -> list[imports.Step]:
    steps = [corrections.marked(preview, mark["worksheet"], mark["range"], mark["meaning"]) for mark in given["marks"]]
    for one in given["answers"]:
        if "text" in one:
            steps.append(corrections.retyped(preview, one["question"], one["text"], for_all=one["for_all"]))
        else:
            steps.append(corrections.answered(preview, one["question"], one.get("answer", ""), for_all=one["for_all"]))
    return steps
