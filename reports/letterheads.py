"""The admin's settings for a station's documents. They never reach a report that has been issued."""

from collections.abc import Mapping
from contextlib import suppress
from io import BytesIO
from typing import TYPE_CHECKING, Any

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import override

from reports import wording
from reports.models import CHINESE, ENGLISH, Letterhead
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
        changes = editing.assign(letterhead, _without_usual_notices(letterhead, values), SETTINGS)
        digests = {name: files.store(png) if png else "" for name, png in cleaned.items()}
        if changes := changes | editing.assign(letterhead, digests, PICTURES):
            letterhead.save()
            audit.log(user.station_id, user, "letterhead changed", user.station.name, changes=changes)
    return letterhead


def notices_to_edit(letterhead: Letterhead) -> dict[str, str]:
    """What is printed now. The English is empty where the station's own Chinese stands in for it."""
    return {
        "notices": letterhead.notices or _usual_notices(CHINESE),
        "notices_en": letterhead.notices_en or ("" if letterhead.notices else _usual_notices(ENGLISH)),
    }


def _without_usual_notices(letterhead: Letterhead, values: Mapping[str, Any]) -> dict[str, Any]:
    """The usual notices are stored as none, so that they go on following the kind of client and later releases."""
    kept = dict(values)
    if _is_usual(kept.get("notices"), CHINESE):
        kept["notices"] = ""
    # Beside Chinese notices of its own, a station can only have put the usual English ones there on purpose.
    is_chosen = kept.get("notices", letterhead.notices) and (letterhead.notices or letterhead.notices_en)
    if _is_usual(kept.get("notices_en"), ENGLISH) and not is_chosen:
        kept["notices_en"] = ""
    return kept


def _is_usual(text: str | None, language: str) -> bool:
    return (text or "").split() == _usual_notices(language).split()


def _usual_notices(language: str) -> str:
    with override(language):
        return "\n".join(wording.usual_notices())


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
