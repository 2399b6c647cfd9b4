from django.utils.translation import gettext as _

from stations.editing import fault
from stations.identity import throttle
from stations.models import User


def confirm_password(user: User, password: str) -> None:
    """A browser left open proves nothing, so signing and changes to an account ask again. Not in a transaction."""
    with throttle.guessing("password", user.username):
        if not user.check_password(password):
            raise fault("password", _("The password is wrong."))
