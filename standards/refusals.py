"""The engine's bilingual problems, as refusals in the language of the request."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import get_language

from standards.engine.problems import Invalid
from standards.engine.text import Text
from stations.errors import BadInput


def local(text: Text) -> str:
    return text.pick(get_language() or "zh")


@contextmanager
def refusing() -> Iterator[None]:
    try:
        yield
    except Invalid as invalid:
        problems = [(problem.place, local(problem.message)) for problem in invalid.problems]
        raise BadInput(problems) from None
