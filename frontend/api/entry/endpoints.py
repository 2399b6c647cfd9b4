from pathlib import Path
from typing import Any
from uuid import UUID

from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.base import Endpoint
from frontend.api.entry import shapes
from frontend.entry import layout
from stations import files
from stations.access import STAFF, Role
from stations.errors import BadInput, Conflict
from stations.models import User
from trials import trail
from trials.entry import attachments, device_copies, history, readings
from trials.entry.acts import storing
from trials.entry.acts.scope import Kind, Place
from trials.entry.cells import Cell
from trials.models import Attachment, Inspection, State

PREVIEW_SIDE_PX = 640
OWNER = OpenApiParameter(
    "Tilth-User",
    str,
    "header",
    description="The key or id of the user whose outbox this is. Under another login the answer is 409 `other_user`.",
)
SEEN = OpenApiParameter(
    "Tilth-Seen",
    str,
    "header",
    description="The marks that the request rests on, with commas between. The answer is 409 `went_back` if the server "
    "has been restored or has lost one. A write's answer has the new mark in the same header.",
)


def snapshot_of(inspection: Inspection, since: int = 0) -> dict[str, Any]:
    attached = attachments.current(inspection).select_related("added_by")
    return {
        "revision": inspection.revision,
        "mark": history.mark(inspection.station, inspection.changed_at),
        "restored": history.restored_moment(inspection.station),
        "state": inspection.state,
        "locked": "" if inspection.state == State.DRAFT else trail.locked_message(inspection),
        "submitted_revision": inspection.submitted_revision,
        "layout": layout.tag(inspection),
        **device_copies.take(inspection, since)._asdict(),
        "attachments": shapes.AttachmentSerializer(attached, many=True).data,
    }


class DeviceEndpoint(Endpoint):
    # The inspection whose marks the request gave.
    marked: UUID | None = None

    def check_permissions(self, request: Request) -> None:
        # A shared device has one cookie jar: what one person typed must never be sent in another's name.
        owner = request.headers.get(OWNER.name)
        if owner is not None and request.user.is_authenticated and not self._is_owner(owner):
            raise Conflict(_("Another person is signed in on this device."), code="other_user")
        super().check_permissions(request)
        if "pk" in self.kwargs:
            self.require_history(self.kwargs["pk"])

    def _is_owner(self, owner: str) -> bool:
        user = self.user
        # Only pages that are older than keys give an id, and a restore may since have given it to someone new.
        may_be_reused = self.request.auth is None and user.station.restored_at and not user.names_before_key
        return owner == user.key.hex or (owner == str(user.pk) and not may_be_reused)

    def require_history(self, pk: UUID) -> None:
        if (given := self.request.headers.get(SEEN.name)) is None:
            return
        marks = {mark.strip() for mark in given.split(",")} - {"", history.NEW}
        if len(marks) > history.MAX_MARKS:
            raise BadInput([(SEEN.name, _("Give at most %(count)d marks.") % {"count": history.MAX_MARKS})])
        if marks and history.gone_back(self.user, {pk: marks}):
            raise Conflict(_("The server has gone back to an earlier state. Compare before sending."), code="went_back")
        self.marked = pk

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Response:
        if self.marked and request.method == "POST" and response.status_code < 300:
            response[SEEN.name] = history.present_mark(self.user, self.marked)
        return super().finalize_response(request, response, *args, **kwargs)

    def inspection(self, pk: UUID) -> Inspection:
        inspections = Inspection.objects.select_related("edition", "station", "manufacturer").defer("edition__source")
        return inspections.get_for(self.user, pk=pk)

    def attachment(self, pk: UUID, upload_id: UUID) -> Attachment:
        return Attachment.objects.get_for(self.user, inspection=pk, upload_id=upload_id)


class Readings(DeviceEndpoint):
    roles = {"GET": STAFF, "POST": (Role.TECHNICIAN,)}

    @extend_schema(parameters=[shapes.SinceSerializer, OWNER, SEEN], responses=shapes.SnapshotSerializer)
    def get(self, request: Request, pk: UUID) -> Response:
        """Every filled cell, half-filled rows included, or the changes since a revision."""
        query = shapes.SinceSerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        snapshot = snapshot_of(self.inspection(pk), query.validated_data["since"])
        if news := self._news_for_old_page(pk):
            request.session[news] = True
        return Response(snapshot)

    def _news_for_old_page(self, pk: UUID) -> str | None:
        """For a page that knows no marks and has not fetched since a restore: its key in the session."""
        station, owner = self.user.station, getattr(self.request, "headers", {}).get(OWNER.name)
        if not station.restored_at or owner != str(self.user.pk) or self.marked or self.request.auth:
            return None
        key = f"caught up {station.database_id} {pk}"
        return None if key in self.request.session else key

    @extend_schema(parameters=[OWNER, SEEN], request=shapes.WritesSerializer, responses=shapes.SavedSerializer)
    def post(self, request: Request, pk: UUID) -> Response:
        """Write cells, or rearrange them. Each write or act has an outcome, and any request is safe to send again."""
        sent = self.validated(shapes.WritesSerializer)
        if "act" in sent:
            revision, status, message, placed, is_twin = storing.store(self.user, pk, _act(sent["act"]))
            outcome = {"id": sent["act"]["id"], "outcome": status, "message": message, "stored": None}
            outcome |= ({"placed": placed} if placed else {}) | ({"twin": True} if is_twin else {})
            return Response({"revision": revision, "outcomes": [outcome]})
        writes = [
            readings.Write(w["id"], _address(w), w["value"], w["base"], w["after"], w["reason"], w["follows"])
            for w in sent["writes"]
        ]
        if self._news_for_old_page(pk):
            last = history.restored_revision(self.user.station, pk)
            writes = [write._replace(base=min(write.base, last)) for write in writes]
        saved = readings.save(self.user, pk, writes)
        names = {self.user.pk: self.user.name}
        if others := {outcome.stored.author_id for outcome in saved.outcomes if outcome.stored} - names.keys():
            names |= dict(User.objects.filter(pk__in=others).values_list("pk", "name"))
        outcomes = [
            {
                "id": write.id,
                "outcome": status,
                "message": message,
                "stored": stored
                and {"value": stored.value, "revision": stored.revision, "author": names[stored.author_id]},
                **_circumstances(saved, write.id),
            }
            for write, status, message, stored in saved.outcomes
        ]
        return Response({"revision": saved.revision, "outcomes": outcomes})


class Attachments(DeviceEndpoint):
    roles = {"GET": STAFF, "POST": (Role.TECHNICIAN,)}
    parser_classes = [MultiPartParser]

    @extend_schema(responses=shapes.AttachmentSerializer(many=True))
    def get(self, request: Request, pk: UUID) -> Response:
        """The photos and files that have not been removed, oldest first."""
        attached = attachments.current(self.inspection(pk)).select_related("added_by")
        return self.paged(attached, shapes.AttachmentSerializer)

    @extend_schema(
        parameters=[OWNER, SEEN], request=shapes.UploadSerializer, responses={201: shapes.AttachmentSerializer}
    )
    def post(self, request: Request, pk: UUID) -> Response:
        """Attach a file to a draft, to a machine, to a check (sheet @checks and column) or to a log's row."""
        self.inspection(pk)
        upload = self.validated(shapes.UploadSerializer)
        content = upload["file"].read(attachments.MAX_SIZE_MB * 2**20 + 1)
        details = {"name": upload["file"].name, "caption": upload["caption"], "subject": _address(upload)}
        attachment = attachments.add(self.user, pk, upload["id"], content, **details)
        return Response(shapes.AttachmentSerializer(attachment).data, 201)


class AttachmentFile(DeviceEndpoint):
    roles = STAFF

    @extend_schema(
        operation_id="inspections_attachments_download",
        responses={(200, media_type): OpenApiTypes.BINARY for media_type in attachments.EXTENSIONS},
    )
    def get(self, request: Request, pk: UUID, upload_id: UUID) -> HttpResponseBase:
        """The file as it was uploaded, also after its removal."""
        attachment = self.attachment(pk, upload_id)
        response = FileResponse(
            _stored_file(attachment).open("rb"),
            content_type=attachment.media_type,
            filename=attachment.name,
            as_attachment=not attachment.is_photo,
        )
        response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
        return response


class AttachmentPreview(DeviceEndpoint):
    roles = STAFF

    @extend_schema(responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: UUID, upload_id: UUID) -> HttpResponse:
        """A photo, at most 640 pixels a side."""
        attachment = self.attachment(pk, upload_id)
        if not (attachment.is_photo and _stored_file(attachment)):
            raise Http404
        return HttpResponse(attachments.preview(attachment, PREVIEW_SIDE_PX), content_type="image/jpeg")


class AttachmentRemoval(DeviceEndpoint):
    roles = (Role.TECHNICIAN,)

    @extend_schema(parameters=[OWNER], request=shapes.RemovalSerializer, responses=shapes.RemovedSerializer)
    def post(self, request: Request, pk: UUID, upload_id: UUID) -> Response:
        """Take a file out of a draft. The file and the record of it are kept."""
        inspection = attachments.remove(self.user, pk, upload_id, **self.validated(shapes.RemovalSerializer))
        return Response({"revision": inspection.revision})


def _address(data: dict[str, Any]) -> Cell:
    return Cell(*(data[name] for name in Cell._fields))


def _act(sent: dict[str, Any]) -> storing.Act:
    return storing.Act(
        kind=Kind(sent["does"]),
        places=[Place(**place) for place in sent["places"]],
        saw={_address(seen): seen["value"] for seen in sent["saw"]},
        values={_address(write): write["value"] for write in sent["writes"]},
        origins={_address(write): _address(write["origin"]) for write in sent["writes"] if write["origin"]},
        write_ids={_address(write): write["id"] for write in sent["writes"] if write["id"]},
        sealed={_address(write): write["sealed"] for write in sent["writes"] if write["sealed"]},
        files={file["id"]: (file["sample"], file["row"]) for file in sent["files"]},
        **{name: sent[name] for name in ("id", "base", "undoes", "reason")},
    )


def _circumstances(saved: readings.Saved, write_id: UUID) -> dict[str, Any]:
    if write_id not in saved.displaced:
        return {"shared": True} if write_id in saved.shared else {}
    place = saved.displaced[write_id]
    return {"displaced": True, **({"destination": place._asdict()} if place else {})}


def _stored_file(attachment: Attachment) -> Path:
    path = files.path_of(attachment.digest)
    if not path.is_file():
        raise Http404
    return path
