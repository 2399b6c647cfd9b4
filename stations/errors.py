"""How a service says no. Pages and the API both turn these into a message and a status."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Refused(Exception):
    """Each problem is a place and its cause."""

    status = 400
    code = "invalid"

    def __init__(
        self, message: "StrOrPromise", *, code: str | None = None, problems: Iterable[tuple[str, str]] = ()
    ) -> None:
        self.message = str(message)
        self.code = code or self.code
        self.problems = list(problems)
        super().__init__("; ".join([self.message, *(f"{place}: {cause}" for place, cause in self.problems)]))


class BadInput(Refused):
    def __init__(self, problems: Iterable[tuple[str, str]]) -> None:
        super().__init__(_("Please correct the input."), problems=problems)


class Forbidden(Refused):
    """This person may see the thing, but not do this to it."""

    status = 403
    code = "forbidden"


class Conflict(Refused):
    """The request is well formed, but the thing is not in a state that allows it."""

    status = 409
    code = "conflict"


class TooLarge(Refused):
    """The input is past a stated limit of size."""

    status = 413
    code = "too_large"
