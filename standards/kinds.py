"""Choosing among the kinds of inspection that a standard has."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from standards.engine.pack.kinds import TYPE, KindRules
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from standards.refusals import local
from stations.errors import BadInput


def usual(pack: Pack) -> str:
    """What is meant where no kind is given."""
    return TYPE if TYPE in pack.offered_kinds else next(iter(pack.offered_kinds))


def chosen(pack: Pack, key: str) -> KindRules:
    if key not in pack.offered_kinds:
        listed = pgettext("between names", ", ").join(
            f"{local(kind.label)} ({kind.key})" for kind in pack.offered_kinds.values()
        )
        cause = _("The standard in use has no such kind of inspection. It has: %(kinds)s.") % {"kinds": listed}
        raise BadInput([("kind", cause)])
    return pack.kind(key)


def labels_in(packs: Iterable[Pack]) -> list[tuple[str, Text]]:
    return [(key, kind.label) for pack in packs for key, kind in pack.offered_kinds.items()]


def as_choices(labels: Iterable[tuple[str, Text]]) -> list[tuple[str, str]]:
    """Two standards may have one key for kinds that they call differently."""
    names: dict[str, dict[str, None]] = {}
    for key, label in labels:
        names.setdefault(key, {})[local(label)] = None
    return [(key, " / ".join(found)) for key, found in names.items()]
