"""What a device fetches in the background, to be ready for work with no signal."""

from uuid import UUID

from django.http import Http404, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend.access import UserRequest, allow
from frontend.entry import stock
from standards.editions import current_editions
from stations.access import Role
from stations.errors import BadInput

MAX_ASKED = 100


@allow(Role.TECHNICIAN)
@require_safe
def listing(request: UserRequest) -> JsonResponse:
    try:
        held = [UUID(text) for text in request.GET.get("held", "").split(",")[:MAX_ASKED] if text]
    except ValueError:
        raise BadInput([("held", _("Give the ids of inspections, separated by commas."))]) from None
    # A device must not file one person's stock under another's name.
    return JsonResponse(
        {"user": str(request.user.pk), "key": request.user.key.hex, **stock.listing(request.user, held)}
    )


@allow(Role.TECHNICIAN)
@require_safe
def registers(request: UserRequest) -> JsonResponse:
    return JsonResponse(stock.registers(request.user))


@allow(Role.TECHNICIAN)
@require_safe
def standard(request: UserRequest, key: str) -> JsonResponse:
    if not (edition := current_editions(request.user.station_id).get(key)):
        raise Http404
    return JsonResponse(stock.standard(request.user, edition))
