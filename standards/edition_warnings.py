"""What the checker doubts in a stored edition."""

from standards.engine.checking.warnings import PackWarning, text_warnings
from standards.models import PACKS_KEPT, Edition

# An edition never changes, so its digest finds its warnings again without loading the text.
_kept: dict[str, list[PackWarning]] = {}


def of(edition: Edition) -> list[PackWarning]:
    """Callers share the answer, and must not change it."""
    if (found := _kept.get(edition.digest)) is None:
        if len(_kept) >= PACKS_KEPT:
            _kept.clear()
        found = _kept[edition.digest] = text_warnings(edition.source, edition.pack)
    return found


def for_audit(edition: Edition) -> dict[str, object]:
    """What a supervisor published it in spite of, as it was worded then. An edition with no warnings adds no key."""
    return {"warnings": [warning.as_dict() for warning in of(edition)]} if of(edition) else {}
