"""Ruled tables, written as HTML's are: a cell that a span covers is left out of its row."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any, TypeVar

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Table
from reportlab.platypus.tables import CellStyle

from reports.pdf import fonts
from reports.pdf.text import INK, MUTED, RULE, SHADE, Style, Words
from reports.wording import NOTHING, Pair

WIDTH = 174 * mm
CELL = Style(size=8.5, align="centre", spacing=1.3)
LEFT = CELL.but(align="left")
HEAD = CELL.but(bold=True)
SMALL = CELL.but(size=7, colour=MUTED)
SIDE_PADDING = 3
# A cell taller than this may have to be cut across pages.
TALL = 150 * mm

# A table's empty cells would otherwise bring in Helvetica, unembedded.
CellStyle.fontname = fonts.REGULAR


@dataclass(frozen=True)
class Box:
    content: str | list[Flowable]
    style: Style | None = None
    columns: int = 1
    rows: int = 1
    shade: Any = None


Row = Sequence[str | Box]
T = TypeVar("T")


def grid(
    rows: Sequence[Row], shares: Sequence[float], *, head: int = 1, padding: float = 3, width: float = WIDTH
) -> Table:
    """The first `head` rows are repeated on every page. Columns divide the width in proportion to `shares`."""
    widths = [width * share / sum(shares) for share in shares]
    data: list[list[Any]] = [[None] * len(widths) for _row in rows]
    commands: list[tuple[Any, ...]] = [("BACKGROUND", (0, 0), (-1, head - 1), SHADE)] if head else []
    heights, spans = [0.0] * len(rows), []
    for y, row in enumerate(rows):
        for entry in row:
            box = entry if isinstance(entry, Box) else Box(entry)
            x = data[y].index(None)
            for covered in data[y : y + box.rows]:
                covered[x : x + box.columns] = [""] * box.columns
            data[y][x] = content = _content(box, HEAD if y < head else CELL)
            room = sum(widths[x : x + box.columns]) - 2 * SIDE_PADDING
            heights[y] = max(heights[y], sum(part.wrap(room, TALL)[1] for part in content) + 2 * padding)
            spans.append(slice(y, y + box.rows))
            area = (x, y), (x + box.columns - 1, y + box.rows - 1)
            commands += [("SPAN", *area)] if area[0] != area[1] else []
            commands += [("BACKGROUND", *area, box.shade)] if box.shade else []
    whole = (0, 0), (-1, -1)
    commands += [
        ("GRID", *whole, 0.4, RULE),
        ("BOX", *whole, 0.9, INK),
        ("VALIGN", *whole, "MIDDLE"),
        *((side, *whole, SIDE_PADDING) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *((side, *whole, padding) for side in ("TOPPADDING", "BOTTOMPADDING")),
    ]
    tallest = max(sum(heights[span]) for span in spans)
    return Table(data, widths, style=commands, repeatRows=head, splitInRow=30 if tallest > TALL else 0, spaceAfter=4)


def label(text: str, style: Style = CELL, **spans: int) -> Box:
    return Box(text, style, shade=SHADE, **spans)


def pair_row(*pairs: Pair, style: Style = LEFT, blank: str = NOTHING) -> Row:
    """One or two labelled facts across a table of four columns."""
    span = 3 if len(pairs) == 1 else 1
    centred = style.but(align="centre")
    return [box for name, value in pairs for box in (label(name, centred), Box(value or blank, style, columns=span))]


def facts(pairs: Sequence[Pair], *, blank: str = NOTHING, padding: float = 3) -> Table:
    rows = [pair_row(*pairs[start : start + 2], blank=blank) for start in range(0, len(pairs), 2)]
    return grid(rows, [42, 45, 42, 45], head=0, padding=padding)


def even_blocks(things: Sequence[T], most: int) -> list[Sequence[T]]:
    """As few and as even as can be."""
    size = ceil(len(things) / ceil(len(things) / most))
    return [things[first : first + size] for first in range(0, len(things), size)]


def _content(box: Box, usual: Style) -> list[Flowable]:
    # Line breaks are dropped, since a run of them could make one row taller than any page.
    return [Words(" ".join(box.content.split()), box.style or usual)] if isinstance(box.content, str) else box.content
