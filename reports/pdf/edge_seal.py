"""The seal across the page edges: fanned out, the pages show it whole, unless one is missing or was exchanged."""

from collections.abc import Iterator
from io import BytesIO
from math import ceil
from typing import NamedTuple

from PIL import Image
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from reports import letterheads
from reports.pdf.pictures import SEAL, picture
from stations import files

# A thick report is sealed several times, as by hand, since a thinner slice would show nothing.
MOST_PAGES = 8
# The margin is 18 mm.
WIDEST_SLICE = 16 * mm
# The middles of successive impressions, above the middle of the page.
RISES = (0, 48 * mm, -48 * mm, 96 * mm, -96 * mm)


class Slice(NamedTuple):
    impression: int
    position: int
    of: int


def slices(pages: int) -> Iterator[Slice]:
    """One for each page. Impressions share the pages evenly, so none is left with a single page."""
    impressions = ceil(pages / MOST_PAGES)
    for impression in range(impressions):
        count = pages // impressions + (impression < pages % impressions)
        yield from (Slice(impression, position, count) for position in range(count))


class EdgeSeal:
    """Make it between pages: it embeds the picture once, as a form whose inked part starts at the origin."""

    def __init__(self, canvas: Canvas, digest: str) -> None:
        self.canvas = canvas
        with Image.open(BytesIO(files.read(digest))) as image:
            left, top, right, bottom = letterheads.inked_area(image) or (0, 0, *image.size)
            scale, below = SEAL / max(image.size), image.height - bottom
        self.width, self.height = (right - left) * scale, (bottom - top) * scale
        canvas.beginForm("edge-seal")
        picture(digest, SEAL, SEAL).drawOn(canvas, -left * scale, -below * scale)
        canvas.endForm()

    def draw(self, part: Slice) -> None:
        canvas, (page_width, page_height) = self.canvas, A4
        scale = min(1, WIDEST_SLICE * part.of / self.width)
        width, height = self.width * scale / part.of, self.height * scale
        canvas.saveState()
        canvas.translate(page_width - width, (page_height - height) / 2 + RISES[part.impression % len(RISES)])
        window = canvas.beginPath()
        window.rect(0, 0, width, height)
        canvas.clipPath(window, stroke=0)
        canvas.translate(-part.position * width, 0)
        canvas.scale(scale, scale)
        canvas.doForm("edge-seal")
        canvas.restoreState()
