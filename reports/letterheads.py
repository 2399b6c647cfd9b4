"""The admin's settings for a station's documents. They never reach a report that has been issued."""

from collections.abc import Mapping
from contextlib import suppress
from io import BytesIO
from typing import TYPE_CHECKING, Any

from django.db import transaction
from django.utils.translation import gettext as _

from reports.models import Letterhead
from stations import audit, editing, files
from stations.access import Role, require
from stations.models import User

if TYPE_CHECKING:
    from PIL.Image import Image as Picture

SETTINGS = (
    "number_pattern",
    "public_url",
    "accreditation_number",
    "notices",
    "notices_en",
    "prints_margins",
    "seals_page_edges",
    "form_control_number",
)
PICTURES = ("logo", "seal", "accreditation_mark")
MAX_PICTURE_MB = 5
MAX_MEGAPIXELS = 25
# About 380 dpi on a seal of 40 mm.
PICTURE_SIDE_PX = 600
# Of 255. What is lighter is paper.
LIGHTEST_INK = 200


def change(user: User, values: Mapping[str, Any], pictures: Mapping[str, bytes | None] | None = None) -> Letterhead:
    """A picture of None is removed; one that is not named stays."""
    require(user, Role.ADMIN)
    cleaned = {name: None if content is None else as_png(name, content) for name, content in (pictures or {}).items()}
    with transaction.atomic():
        audit.lock(audit.station_key(user.station_id), user.station_id)
        letterhead = Letterhead.of(user.station_id)
        changes = editing.assign(letterhead, values, SETTINGS)
        digests = {name: files.store(png) if png else "" for name, png in cleaned.items()}
        if changes := changes | editing.assign(letterhead, digests, PICTURES):
            letterhead.save()
            audit.log(user.station_id, user, "letterhead changed", user.station.name, changes=changes)
    return letterhead


def inked_area(picture: "Picture") -> tuple[int, int, int, int] | None:
    """Left, top, right and bottom of what shows on white paper."""
    from stations.pictures.reading import on_white

    return on_white(picture).convert("L").point(lambda shade: 255 * (shade <= LIGHTEST_INK)).getbbox()


def as_png(name: str, content: bytes) -> bytes:
    """Drawn afresh, so that whatever is stored can also be printed, and carries nothing but its pixels."""
    from stations.pictures import faults, reading

    png = BytesIO()
    if len(content) <= MAX_PICTURE_MB * 2**20:
        with suppress(faults.Unreadable):
            reading.fitted(content, PICTURE_SIDE_PX, MAX_MEGAPIXELS * 10**6).save(png, "PNG")
    if not png.getvalue():
        cause = _("Give a PNG or JPEG picture of at most %(size)d MB and %(pixels)d megapixels.")
        raise editing.fault(name, cause % {"size": MAX_PICTURE_MB, "pixels": MAX_MEGAPIXELS})
    return png.getvalue()
