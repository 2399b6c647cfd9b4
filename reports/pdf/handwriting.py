"""Signers' names with their signature pictures."""

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from reports import particulars
from reports.pdf.pictures import picture
from reports.pdf.text import Style, Words, width_of
from reports.snapshots import Snapshot

WIDTH, HEIGHT, GAP = 28 * mm, 10 * mm, 2 * mm


def signer(snapshot: Snapshot, step: str, style: Style) -> Flowable:
    """Nobody's hand is on a preview."""
    signed = snapshot.signatures[step]
    name = Words(particulars.named(signed), style)
    return _Signed(name, signed["picture"]) if snapshot.number and signed.get("picture") else name


class _Signed(Flowable):
    """The picture stands to the right of the name, or above it in a narrow box."""

    def __init__(self, name: Words, digest: str) -> None:
        super().__init__()
        self.name, self.image = name, picture(digest, WIDTH, HEIGHT)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        image_width, image_height = self.image.wrap(WIDTH, HEIGHT)
        name_height = self.name.wrap(width, height)[1]
        beside = (width + width_of(self.name.text, self.name.font, self.name.style.size, 0)) / 2 + 2 * GAP
        if beside + WIDTH <= width:
            self.place, self.height = (beside, 0.0), max(name_height, image_height)
        else:
            self.place, self.height = ((width - image_width) / 2, name_height + GAP / 2), name_height + HEIGHT + GAP / 2
        return width, self.height

    def draw(self) -> None:
        self.name.drawOn(self.canv, 0, 0)
        self.image.drawOn(self.canv, *self.place)
