"""A person's handwriting, printed beside their name. Only they set it, and what is signed keeps the one it had."""

from io import BytesIO

from django.db import transaction
from django.utils.translation import gettext as _

from reports import letterheads
from stations import editing, files
from stations.access import Role, require
from stations.identity import accounts
from stations.identity.reauthentication import confirm_password
from stations.models import User

SIGNERS = (Role.TECHNICIAN, Role.SUPERVISOR)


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
    with Image.open(BytesIO(png)) as image:
        if (inked := letterheads.inked_area(image)) is None:
            raise editing.fault("file", _("The picture shows no writing. Sign in dark ink on white paper."))
        image.crop(inked).save(cropped, "PNG")
    return cropped.getvalue()
