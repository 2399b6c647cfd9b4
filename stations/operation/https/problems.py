from typing import TYPE_CHECKING

from django.utils import translation
from django.utils.text import format_lazy

from stations.errors import Refused

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def in_both_languages(text: "StrOrPromise") -> str:
    """For the console. The status page shows the same text in its reader's language."""
    lines = []
    for language in ("en", "zh-hans"):
        with translation.override(language):
            lines.append(str(text))
    return "\n".join(dict.fromkeys(lines))


class Unusable(Refused):
    """A certificate that cannot be served."""

    def __init__(self, text: "StrOrPromise", **values: object) -> None:
        self.text = format_lazy(text, **values)
        super().__init__(in_both_languages(self.text))
