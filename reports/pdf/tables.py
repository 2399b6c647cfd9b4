"""Ruled tables, written as HTML's are: a cell that a span covers is left out of its row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import Any, TypeVar

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepInFrame, Table
from reportlab.platypus.tables import CellStyle

from reports.pdf import fonts
from reports.pdf.text import INK, MUTED, RULE, SHADE, Style, in_column
from reports.wording import NOTHING, Pair

WIDTH = 174 * mm
CELL = Style(size=8.5, align="centre", spacing=1.3)
LEFT = CELL.but(align="left")
HEAD = CELL.but(bold=True)
SMALL = CELL.but(size=7, colour=MUTED)
# ReportLab cuts rows across pages unreliably, so a taller cell is scaled down, and a taller span is undone.
TALL = 150 * mm
# No page ends within a table shorter than this, nor within the first or last few rows of a longer one.
SHORT, FEW_ROWS = 55 * mm, 3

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
    rows: Sequence[Row], shares: Sequence[float], *, head: int = 1, padding: float = 3, inset: float = 3, gap: float = 7
) -> Table:
    """The first `head` rows are repeated on every page. Columns divide the width in proportion to `shares`."""
    widths = [WIDTH * share / sum(shares) for share in shares]
    data: list[list[Any]] = [[None] * len(widths) for _row in rows]
    commands: list[tuple[Any, ...]] = [("BACKGROUND", (0, 0), (-1, head - 1), SHADE)] if head else []
    heights, areas = [0.0] * len(rows), []
    for y, row in enumerate(rows):
        for entry in row:
            box = entry if isinstance(entry, Box) else Box(entry)
            x = data[y].index(None)
            for covered in data[y : y + box.rows]:
                covered[x : x + box.columns] = [""] * box.columns
            room = sum(widths[x : x + box.columns]) - 2 * inset
            content = _content(box, HEAD if y < head else CELL, room)
            height = sum(part.wrap(room, TALL)[1] for part in content)
            data[y][x] = (
                [KeepInFrame(room, TALL, content, mode="shrink", fakeWidth=False)] if height > TALL else content
            )
            heights[y] = max(heights[y], min(height, TALL) + 2 * padding)
            areas.append((x, y, box))
    for x, y, box in areas:
        down = box.rows if sum(heights[y : y + box.rows]) <= TALL else 1
        area = (x, y), (x + box.columns - 1, y + down - 1)
        commands += [("SPAN", *area)] if area[0] != area[1] else []
        commands += [("BACKGROUND", *area, box.shade)] if box.shade else []
    whole = (0, 0), (-1, -1)
    commands += [
        ("GRID", *whole, 0.4, RULE),
        ("BOX", *whole, 0.9, INK),
        ("VALIGN", *whole, "MIDDLE"),
        *((side, *whole, inset) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *((side, *whole, padding) for side in ("TOPPADDING", "BOTTOMPADDING")),
    ]
    commands += [("NOSPLIT", (0, first), (-1, last)) for first, last in _kept_together(heights, head)]
    return Table(data, widths, style=commands, repeatRows=head, spaceAfter=gap)


def label(text: str, style: Style = CELL, **spans: int) -> Box:
    return Box(text, style, shade=SHADE, **spans)


def pair_row(*pairs: Pair, style: Style = LEFT) -> Row:
    """One or two labelled facts across a table of four columns."""
    span = 3 if len(pairs) == 1 else 1
    centred = style.but(align="centre")
    return [box for name, value in pairs for box in (label(name, centred), Box(value or NOTHING, style, columns=span))]


def fill_in(lines: Sequence[Sequence[Pair]], padding: float = 5.5) -> Table:
    """One or two facts a line. An empty one has no dash, since it is there to be written in."""
    rows = [
        [box for name, value in line for box in (label(name), Box(value, LEFT, columns=3 if len(line) == 1 else 1))]
        for line in lines
    ]
    return grid(rows, [32, 55] * 2, head=0, padding=padding)


def facts(pairs: Sequence[Pair]) -> Table:
    return boxed_facts([(name, Box(value or NOTHING, LEFT)) for name, value in pairs])


def boxed_facts(pairs: Sequence[tuple[str, Box]]) -> Table:
    boxes = [box for name, value in pairs for box in (label(name, LEFT.but(align="centre")), value)]
    if len(pairs) % 2:
        boxes[-1] = replace(boxes[-1], columns=3)
    return grid([boxes[start : start + 4] for start in range(0, len(boxes), 4)], [40, 47] * 2, head=0)


def even_blocks(things: Sequence[T], most: int) -> list[Sequence[T]]:
    """As few and as even as can be."""
    size = ceil(len(things) / ceil(len(things) / most))
    return [things[first : first + size] for first in range(0, len(things), size)]


def _kept_together(heights: Sequence[float], head: int) -> list[tuple[int, int]]:
    """First and last rows. Tall rows are left free, since tied together they might fit no page."""
    last = len(heights) - 1
    if sum(heights) < SHORT:
        return [(0, last)]
    ends = (head, min(head + FEW_ROWS - 1, last)), (max(last - FEW_ROWS + 1, head), last)
    return [(first, end) for first, end in ends if first < end and sum(heights[first : end + 1]) < SHORT * 0.7]


def _content(box: Box, usual: Style, room: float) -> list[Flowable]:
    if not isinstance(box.content, str):
        return box.content
    # Line breaks are dropped, since a run of them could make one row taller than any page.
    return [in_column(" ".join(box.content.split()), box.style or usual, room)]
