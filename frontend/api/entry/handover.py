"""Sending what a colleague exported. Each kind goes through its own endpoint, in its author's name."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any
from uuid import UUID

from django.core.files.base import ContentFile
from django.http import Http404
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from frontend.api.codecs import ExactJSONParser
from frontend.api.entry import captions, endpoints, setup, shapes
from stations.access import Role
from stations.errors import BadInput
from trials.entry import attachments, handover, history, readings

_Items = list[dict[str, Any]]
# By kind of item: its endpoint, and the request that its author's device would have made.
_BATCHES: dict[str, tuple[Any, Callable[[_Items], dict[str, Any]]]] = {
    "reading": (endpoints.Readings, lambda items: {"writes": items}),
    "fact": (setup.Facts, lambda items: {"edits": items}),
}
_SINGLES: dict[str, tuple[Any, Callable[[_Items], dict[str, Any]]]] = {
    "act": (endpoints.Readings, lambda items: {"writes": [], "act": items[0]}),
    "start": (setup.Start, lambda items: items[0].get("body", {})),
    "file": (endpoints.Attachments, lambda items: items[0]),
    "caption": (captions.AttachmentCaption, lambda items: items[0]),
    "removal": (endpoints.AttachmentRemoval, lambda items: items[0]),
}


class SealedItemSerializer(serializers.Serializer[Any]):
    sealed = serializers.CharField(help_text="An item of an export, as its author's device sealed it.")
    reason = serializers.CharField(
        max_length=readings.MAX_REASON_LENGTH,
        allow_blank=True,
        default="",
        help_text="The carrier's, for a correction that needs one and has none. It is stored with the carrier's name.",
    )


class HandoverSerializer(serializers.Serializer[Any]):
    items = serializers.ListField(
        child=SealedItemSerializer(),
        min_length=1,
        max_length=shapes.MAX_WRITES,
        help_text="Of one kind, author and inspection. Only readings and facts come several at a time.",
    )
    file = serializers.FileField(required=False, help_text="For an item that is a file, in a multipart request.")
    as_own = serializers.BooleanField(
        default=False, help_text="Store under the carrier's name what cannot be stored under its author's."
    )


class Handover(endpoints.DeviceEndpoint):
    roles = (Role.TECHNICIAN,)
    parser_classes = [ExactJSONParser, MultiPartParser]

    @extend_schema(parameters=[endpoints.OWNER], request=HandoverSerializer, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request) -> Response:
        """Store items of an export under the person who typed them. The answer is that of the items' own route.

        It is 409 `not_as_author` if a seal is wrong, or the author is no longer an active technician.
        """
        given = self.validated(HandoverSerializer)
        parcel = handover.unseal(self.user, [one["sealed"] for one in given["items"]])
        routes = _BATCHES | _SINGLES if len(parcel.items) == 1 else _BATCHES
        if parcel.kind not in routes:
            raise BadInput([("items", _("Items of this kind cannot be sent this way."))])
        self.require_history(parcel.inspection_id)
        history.doubt_bases(self.user, parcel.inspection_id, parcel.items)
        for item, one in zip(parcel.items, given["items"], strict=True):
            if one["reason"] and not item.get("reason"):
                item["reason"] = f"{one['reason']} ({self.user.name})"
        view, body_of = routes[parcel.kind]
        body, address = body_of(parcel.items), [parcel.inspection_id]
        if parcel.kind == "file":
            content = given["file"].read(attachments.MAX_SIZE_MB * 2**20 + 1) if "file" in given else b""
            handover.require_sealed_file(body, content)
            body["file"] = ContentFile(content, str(body.get("name")))
        elif parcel.kind in ("caption", "removal"):
            address.append(_upload_id(body))
        with handover.delivering(self.user, parcel, as_own=given["as_own"]) as author:
            relayed = SimpleNamespace(user=author, data=body)
            answer: Response = view(request=relayed, format_kwarg=None).post(relayed, *address)
        return answer


def _upload_id(item: dict[str, Any]) -> UUID:
    try:
        return UUID(str(item.get("file")))
    except ValueError:
        raise Http404 from None
