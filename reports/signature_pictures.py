"""A person's handwriting, printed beside their name. Only they set it, and what is signed keeps the one it had."""

from io import BytesIO
from typing import TYPE_CHECKING

from django.db import transaction
from django.utils.translation import gettext as _

from reports import letterheads
from stations import editing, files
from stations.access import Role, require
from stations.identity import accounts
from stations.identity.reauthentication import confirm_password
from stations.models import User

if TYPE_CHECKING:
    from PIL.Image import Image as Picture

SIGNERS = (Role.TECHNICIAN, Role.SUPERVISOR)
# Of 255, for white paper photographed in poor light.
DARKEST_PAPER = 128


def put(user: User, password: str, content: bytes) -> None:
    require(user, *SIGNERS)
    confirm_password(user, password)
    _keep(user, files.store(_cropped(letterheads.as_png("file", content))), "signature picture set")


def remove(user: User, password: str) -> None:
    require(user, *SIGNERS)
    confirm_password(user, password)
    _keep(user, "", "signature picture removed")


@transaction.atomic
def _keep(user: User, digest: str, action: str) -> None:
    accounts.lock_own(user)
    if User.objects.filter(pk=user.pk).exclude(signature_picture=digest).update(signature_picture=digest):
        accounts.log(user, action, user, picture=digest)
    user.signature_picture = digest


def _cropped(png: bytes) -> bytes:
    """The paper around a scanned signature would leave the writing tiny."""
    from PIL import Image

    cropped = BytesIO()
    with Image.open(BytesIO(png)) as photographed:
        image = _without_paper(photographed)
        if (inked := letterheads.inked_area(image)) is None:
            raise editing.fault("file", _("The picture shows no writing. Sign in dark ink on white paper."))
        image.crop(inked).save(cropped, "PNG")
    return cropped.getvalue()


def _without_paper(picture: "Picture") -> "Picture":
    """Photographed paper is never white, and would print as a grey box. It is taken to be most of the picture."""
    from PIL import Image, ImageStat

    white = Image.new("RGBA", picture.size, "white")
    on_paper = Image.alpha_composite(white, picture)
    shades = on_paper.convert("L")
    paper = ImageStat.Stat(shades).median[0]
    lightest_ink = letterheads.LIGHTEST_INK * (paper / 255 if paper >= DARKEST_PAPER else 1)
    return Image.composite(on_paper, white, shades.point(lambda shade: 255 * (shade <= lightest_ink)))
