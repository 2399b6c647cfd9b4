"""The facts on a report's first pages. An English copy has the English names that were given, and else the Chinese."""

from collections.abc import Iterator

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from reports import wording
from reports.models import ENGLISH
from reports.snapshots import Data, Snapshot
from reports.wording import Pair
from standards.refusals import local
from trials.entry.setup import DETAIL_FIELDS, subcontracted


def named(source: Data, key: str = "name") -> str:
    return str((get_language() == ENGLISH and source.get(f"{key}_en")) or source.get(key, ""))


def detail(snapshot: Snapshot, name: str) -> Pair:
    details, maker = snapshot.details, snapshot.manufacturer
    # Where the client is the manufacturer, the register knows its English.
    known = {
        f"{own}_en": maker.get(f"{registered}_en", "")
        for own, registered in (("client", "name"), ("client_address", "address"))
        if own in details and details[own] == maker.get(registered)
    }
    return local(DETAIL_FIELDS[name].label), wording.shown(DETAIL_FIELDS[name], named(known | details, name) or None)


def identity(snapshot: Snapshot) -> list[Pair]:
    """The product, its model and its manufacturer. None of them is ever blank."""
    product, model, maker = wording.identity(snapshot)
    return [product, model, (maker[0], named(snapshot.manufacturer) or pgettext("report", "Not stated"))]


def maker_address(snapshot: Snapshot) -> Pair:
    return wording.maker_address(snapshot)[0], named(snapshot.manufacturer, "address")


def sample_return(snapshot: Snapshot) -> Pair:
    given = (detail(snapshot, name)[1] for name in ("returned_on", "returned_to"))
    return _("Return of the samples"), " · ".join(filter(None, given))


def subcontracting(snapshot: Snapshot) -> Pair:
    return _("Subcontracting"), wording.sentences(*_subcontracting(snapshot))


def subcontracting_note(snapshot: Snapshot) -> str:
    """For the table of results, where those items are marked."""
    if not subcontracted(snapshot.details):
        return ""
    return _("An item marked * was subcontracted to: %(laboratory)s.") % {"laboratory": _laboratory(snapshot)}


def _subcontracting(snapshot: Snapshot) -> Iterator[str]:
    codes, consented_on = subcontracted(snapshot.details), snapshot.details.get("consented_on")
    if not (codes or consented_on or snapshot.details.get("subcontractor")):
        return
    items = [f"{key} {local(item.label)}" for key, item in snapshot.pack.items.items() if key.upper() in codes]
    yield _("Items: %(items)s. Laboratory: %(laboratory)s.") % {
        "items": wording.listed(items) or pgettext("report", "Not stated"),
        "laboratory": _laboratory(snapshot),
    }
    if consented_on:
        yield _("The client consented on %(day)s.") % {"day": consented_on}
    else:
        yield _("The client's consent is not on record.")


def _laboratory(snapshot: Snapshot) -> str:
    return detail(snapshot, "subcontractor")[1].rstrip(".") or pgettext("report", "Not stated")
