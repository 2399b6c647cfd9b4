"""The page itself: margins, the running head and foot, watermarks, and headings that stay with their text."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from io import BytesIO
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, KeepInFrame, PageTemplate

from reports.pdf import edge_seal, fonts, names
from reports.pdf.tables import WIDTH
from reports.pdf.text import DEEP, MUTED, RED, Style, Words, printed

PAGE_WIDTH, PAGE_HEIGHT = A4
LEFT = (PAGE_WIDTH - WIDTH) / 2
BOTTOM, TOP = 23 * mm, PAGE_HEIGHT - 25 * mm
HEIGHT = TOP - BOTTOM
FOOT = 13 * mm

TITLE = Style(size=17, bold=True, align="centre", after=10)
HEADING = Style(size=11.5, bold=True, colour=DEEP, before=13, after=5)
SUBHEADING = Style(size=9, bold=True, before=6, after=3)

# Saving cuts subsets from font files whose read position all threads share.
_saving = threading.Lock()


@dataclass(frozen=True)
class Stationery:
    title: str
    station: str
    number: str
    foot: str = ""
    demo: bool = False
    watermark: str = ""
    # The digest of the seal to print across the page edges.
    edge_seal: str = ""
    # Above the running head's number.
    form_number: str = ""
    # Drawn on the first page in place of the running head's station name and rule.
    first_page: Callable[[Canvas], None] | None = None


class Heading(Words):
    """A heading that is also an entry in the PDF's outline."""

    def draw(self) -> None:
        super().draw()
        name = f"{self.canv.getPageNumber()} {self.text}"
        self.canv.bookmarkHorizontal(name, 0, self.height + 10)
        self.canv.addOutlineEntry(self.text, name)


class Headed(Flowable):
    """Headings that go to the next page unless what they introduce starts on this one."""

    def __init__(self, *parts: Flowable) -> None:
        super().__init__()
        *headings, body = parts
        self.headings: list[Flowable] = headings + body.headings if isinstance(body, Headed) else headings
        self.body: Flowable = body.body if isinstance(body, Headed) else body
        self.spaceBefore = parts[0].getSpaceBefore()

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        # Never fits, so that the frame asks it to split.
        return width, height + 1

    def split(self, width: float, height: float) -> list[Flowable]:
        parts = [*self.headings, self.body]
        room = height + self.spaceBefore - sum(part.getSpaceBefore() for part in parts)
        room -= sum(part.wrap(width, height)[1] + part.getSpaceAfter() for part in self.headings)
        needed = self.body.wrap(width, room)[1]
        on_new_page = height > HEIGHT - 1
        starts_here = needed <= room or (room > 0 and self.body.split(width, room))
        return parts if starts_here or on_new_page else []


class Footed(Flowable):
    """A table whose foot, such as its signatures, never starts a page without the table's last rows."""

    def __init__(self, body: Flowable, foot: Flowable) -> None:
        super().__init__()
        self.body, self.foot = body, foot

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.foot_height = self.foot.wrap(width, height)[1]
        return width, self.body.wrap(width, height)[1] + self.foot_height

    def split(self, width: float, height: float) -> list[Flowable]:
        body_height = self.body.wrap(width, height)[1]
        if parts := self.body.split(width, min(height, body_height - 1)):
            return [*parts[:-1], Footed(parts[-1], self.foot)]
        return [self.body, self.foot] if height > HEIGHT - 1 else []

    def draw(self) -> None:
        self.body.drawOn(self.canv, 0, self.foot_height)
        self.foot.drawOn(self.canv, 0, 0)


class EndMark(Flowable):
    """It takes no room and hangs into the margin if it must, so it never gets a page to itself."""

    _ZEROSIZE = True

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.text = text or _("— End of the report —")

    def draw(self) -> None:
        self.canv.setFont(fonts.REGULAR, 9)
        self.canv.drawCentredString(WIDTH / 2, -5 * mm, self.text)


class Continuing(Flowable):
    """From here on each new page has this line above it, so that a loose page says what it continues."""

    _ZEROSIZE = True

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.text = text

    def draw(self) -> None:
        self.canv.continuing = self.text


def subsection(title: str, body: Flowable) -> Flowable:
    return Headed(Words(title, SUBHEADING), body)


def fitted(content: Sequence[Flowable], height: float, width: float = WIDTH) -> Flowable:
    """Content that is scaled down, if it must be, to stay within its place."""
    return KeepInFrame(width, height, list(content), mode="shrink", hAlign="CENTER", fakeWidth=False)


def place(
    canvas: Canvas, content: Sequence[Flowable], top: float, height: float, width: float = WIDTH, left: float = 0
) -> None:
    """Draw content from `top` millimetres below the page's upper edge, centred unless `left` is given."""
    frame = Frame(left or (PAGE_WIDTH - width) / 2, PAGE_HEIGHT - (top + height) * mm, width, height * mm, 0, 0, 0, 0)
    frame.addFromList([fitted(content, height * mm, width)], canvas)


def build(story: Sequence[Flowable], stationery: Stationery) -> bytes:
    output = BytesIO()
    document = BaseDocTemplate(
        output,
        pagesize=A4,
        title=f"{stationery.title} {stationery.number}",
        author=stationery.station,
        subject=stationery.title,
        creator="Tilth",
        lang=get_language(),
        initialFontName=fonts.REGULAR,
    )
    frame = Frame(LEFT, BOTTOM, WIDTH, HEIGHT, 0, 0, 0, 0)
    template = PageTemplate(frames=[frame], onPage=_continue, onPageEnd=lambda canvas, _: _dress(canvas, stationery))
    document.addPageTemplates(template)
    document.build(list(story), canvasmaker=partial(_CountingCanvas, seal=stationery.edge_seal))
    return output.getvalue()


class _CountingCanvas(Canvas):
    """Each page refers to a form for its "page x of y" and its slice of the seal, drawn once y is known."""

    continuing = ""

    def __init__(self, *args: Any, seal: str, **options: Any) -> None:
        super().__init__(*args, **options)
        self.seal = seal

    def save(self) -> None:
        total = self.getPageNumber() - 1
        seal = edge_seal.EdgeSeal(self, self.seal) if self.seal and total > 1 else None
        for page, part in enumerate(edge_seal.slices(total), 1):
            self.beginForm(f"page{page}")
            self.setFont(fonts.REGULAR, 8)
            self.setFillColor(MUTED)
            text = _("Page %(page)d of %(total)d") % {"page": page, "total": total}
            self.drawRightString(LEFT + WIDTH, FOOT, text)
            if seal:
                seal.draw(part)
            self.endForm()
        with _saving:
            super().save()


def _continue(canvas: _CountingCanvas, _document: BaseDocTemplate) -> None:
    if canvas.continuing:
        _squeezed(canvas, canvas.continuing, TOP + 1.3 * mm, 8, WIDTH)


def _dress(canvas: Canvas, stationery: Stationery) -> None:
    canvas.saveState()
    baseline = TOP + 7 * mm
    number = printed(stationery.number)
    size = min(8.5, 0.6 * WIDTH / max(stringWidth(number, fonts.REGULAR, 1), 1))
    canvas.setFont(fonts.REGULAR, size)
    canvas.drawRightString(LEFT + WIDTH, baseline, number)
    if stationery.form_number:
        canvas.drawRightString(LEFT + WIDTH, baseline + 4 * mm, printed(stationery.form_number))
    if stationery.first_page and canvas.getPageNumber() == 1:
        stationery.first_page(canvas)
    else:
        _station(canvas, stationery.station, baseline, WIDTH - stringWidth(number, fonts.REGULAR, size) - 8 * mm)
        canvas.setStrokeColor(DEEP)
        canvas.setLineWidth(0.8)
        canvas.line(LEFT, baseline - 2 * mm, LEFT + WIDTH, baseline - 2 * mm)
        canvas.setFillColor(MUTED)
        _squeezed(canvas, stationery.foot, FOOT, 8, WIDTH - 35 * mm)
    canvas.doForm(f"page{canvas.getPageNumber()}")
    if stationery.demo:
        canvas.setFont(fonts.REGULAR, 8)
        canvas.setFillColor(RED)
        canvas.drawCentredString(
            PAGE_WIDTH / 2, PAGE_HEIGHT - 7.5 * mm, _("Demo data: synthetic, and of no real machine or station")
        )
    if stationery.watermark:
        _watermark(canvas, stationery.watermark)
    canvas.restoreState()


def _station(canvas: Canvas, name: str, baseline: float, room: float) -> None:
    lines, size = names.set_in(printed(" ".join(name.split())), fonts.REGULAR, 8.5, room)
    canvas.setFont(fonts.REGULAR, size)
    for above, line in enumerate(lines, 1 - len(lines)):
        canvas.drawString(LEFT, baseline - above * size * 1.2, line)


def _squeezed(canvas: Canvas, text: str, baseline: float, size: float, room: float) -> None:
    text = printed(" ".join(text.split()))
    canvas.setFont(fonts.REGULAR, min(size, room / max(stringWidth(text, fonts.REGULAR, 1), 1)))
    canvas.drawString(LEFT, baseline, text)


def _watermark(canvas: Canvas, text: str) -> None:
    font = fonts.face(text, bold=True)
    canvas.translate(PAGE_WIDTH / 2, PAGE_HEIGHT / 2)
    canvas.rotate(45)
    canvas.setFillColor(RED, alpha=0.12)
    canvas.setFont(font, min(80, 210 * mm / stringWidth(text, font, 1)))
    canvas.drawCentredString(0, -20, text)
