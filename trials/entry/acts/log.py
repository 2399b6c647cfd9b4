"""The acts that an inspection has had. The audit chain is the only record of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from standards.engine.pack.schema import Pack
from stations.models import AuditEntry
from trials.entry import places
from trials.entry.acts.scope import CHOICES, Kind, Place, is_point
from trials.entry.cells import Cell, Point
from trials.models import Inspection

ACTION = "rearranged"


def sentences() -> dict[str, str]:
    """By kind. The entry page says the same."""
    return {
        Kind.INSERT: pgettext("act", "Inserted a point at {place}"),
        Kind.DELETE: pgettext("act", "Deleted {place} and closed the gap"),
        Kind.MOVE: pgettext("act", "Moved {place} to {other}"),
        Kind.SWAP: pgettext("act", "Swapped {place} with {other}"),
        Kind.APPEND: pgettext("act", "Moved {place} to the end of {other}"),
        Kind.REMOVE: pgettext("act", "Removed {place}"),
        Kind.KEEP_BOTH: pgettext("act", "Kept the points sent later for {place}, at the end of {other}"),
        Kind.KEEP_MINE: pgettext("act", "Of two series of {place}, kept the one sent later"),
        Kind.KEEP_THEIRS: pgettext("act", "Of two series of {place}, kept the one sent first"),
        "joined": pgettext("act", "Kept the points sent later, at the end of {place}"),
        "undone": pgettext("act", "Undone: {act}"),
    }


@dataclass
class Logged:
    entry: AuditEntry

    def __post_init__(self) -> None:
        act = self.entry.data["act"]
        self.id: str = act["id"]
        self.revision: int = self.entry.data["revision"]
        self.kind = Kind(act["kind"])
        self.places = [Place(*place) for place in act["places"]]
        # An undoing repeats its target's kind and places. The undoing of an undoing is not reversed.
        self.undoes: str | None = act["undoes"]
        self.is_reversed: bool = act["reversed"]
        # The ids of the refused writes that it brought in.
        self.brought: list[str] = act.get("brought", [])

    @cached_property
    def changes(self) -> dict[Cell, tuple[str, str]]:
        """Each written cell's old and new value."""
        return {Cell(*row[1:5]): (row[5], row[6]) for row in self.entry.data["readings"]}

    @cached_property
    def origins(self) -> dict[Cell, Cell]:
        """By the cell that a value went to, the cell that it came from."""
        pairs = zip(self.changes, self.entry.data["origins"], strict=True)
        return {cell: Cell(*origin) for cell, origin in pairs if origin}

    def unmoved(self) -> Iterator[tuple[Cell, str, str]]:
        """The old and new values that no move accounts for: what the act deleted, replaced or brought."""
        left = set(self.origins.values())
        for cell, (old, new) in self.changes.items():
            gone, come = "" if cell in left else old, "" if cell in self.origins else new
            if gone != come and not (gone == new and cell in self.origins):
                yield cell, gone, come

    def displaced(self, pack: Pack, cell: Cell) -> bool:
        """Whether the cell no longer means what it meant before the act."""
        if self.kind in (Kind.KEEP_BOTH, *CHOICES):
            return False
        emptied = self.places
        if self.kind in (Kind.MOVE, Kind.APPEND):
            emptied = [self.places[self.is_reversed]]
        return any(
            place.covers(pack, cell) and not (is_point(pack, cell) and Point.of(cell.row).number < (place.point or 0))
            for place in emptied
        )

    def destination(self, pack: Pack, cell: Cell) -> Place | None:
        """Where the cell's sheet or pass has gone."""
        if self.kind not in (Kind.MOVE, Kind.SWAP, Kind.APPEND):
            return None
        return self.places[self.places[0].covers(pack, cell)]

    def sentence(self, pack: Pack) -> str:
        said, labels = sentences(), [_label(pack, place) for place in self.places]
        key = "joined" if self.kind == Kind.KEEP_BOTH and len(labels) == 1 else self.kind
        place = " + ".join(labels) if self.kind == Kind.REMOVE else labels[0]
        text = said[key].format(place=place, other=labels[-1])
        return said["undone"].format(act=text) if self.is_reversed else text


def entries(inspection: Inspection) -> QuerySet[AuditEntry]:
    return AuditEntry.objects.filter(chain=inspection.chain_key, action=ACTION)


def of(inspection: Inspection) -> list[Logged]:
    """Oldest first, up to the revision that `inspection` was loaded with."""
    logged = map(Logged, entries(inspection).order_by("position"))
    return [act for act in logged if act.revision <= inspection.revision]


def standing(logged: Sequence[Logged]) -> list[Logged]:
    """Those that were not undone, or were done again."""
    undone = {act.undoes for act in logged}
    return [act for act in logged if act.id not in undone and not act.is_reversed]


def _label(pack: Pack, place: Place) -> str:
    sheet = pack.sheets.get(place.sheet or "")
    parts = [
        place.sample and places.sample_label(place.sample),
        place.sheet and places.sheet_label(pack, place.sheet),
        place.condition and _("Condition %(number)d") % {"number": place.condition},
        sheet and place.group and places.group_label(sheet, place.group),
        place.point and _("Point %(number)d") % {"number": place.point},
    ]
    return " · ".join(part for part in parts if isinstance(part, str) and part)
