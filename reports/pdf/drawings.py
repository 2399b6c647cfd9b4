"""The charts, on paper."""

from collections.abc import Iterator, Sequence

from reportlab.platypus import Flowable, Table

from reports import charts
from reports.charts import Chart
from reports.pdf import fonts
from reports.pdf.tables import CELL, WIDTH
from reports.pdf.text import NOTE, Words
from reports.snapshots import Snapshot

CAPTION = CELL.but(size=8, before=1)


class Drawing(Flowable):
    def __init__(self, chart: Chart) -> None:
        super().__init__()
        self.chart, self.width, self.height = chart, chart.width, chart.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        for stroke in self.chart.strokes:
            canvas.setStrokeColor(stroke.colour)
            canvas.setLineWidth(stroke.width)
            canvas.setDash(list(stroke.dashes))
            path = canvas.beginPath()
            for index, (x, y) in enumerate(stroke.points):
                (path.lineTo if index else path.moveTo)(x, self.height - y)
            canvas.drawPath(path)
        canvas.setFont(fonts.REGULAR, charts.LABEL_SIZE)
        pens = {"start": canvas.drawString, "middle": canvas.drawCentredString, "end": canvas.drawRightString}
        for label in self.chart.labels:
            canvas.setFillColor(label.colour)
            pens[label.anchor](label.x, self.height - label.y, fonts.drawable(label.text))


def captioned(chart: Chart) -> list[Flowable]:
    note = [Words(chart.note, NOTE.but(align="centre", before=0))] if chart.note else []
    return [Drawing(chart), Words(chart.title, CAPTION), *note]


def side_by_side(figures: Sequence[list[Flowable]], across: int = 2) -> Iterator[Flowable]:
    """A table for each line of figures, so that a page may end between lines but never between figure and caption."""
    whole = (0, 0), (-1, -1)
    style = [("ALIGN", *whole, "CENTER"), ("VALIGN", *whole, "TOP"), ("TOPPADDING", *whole, 6)]
    style += [(side, *whole, 1) for side in ("LEFTPADDING", "RIGHTPADDING")]
    for first in range(0, len(figures), across):
        line = list(figures[first : first + across])
        yield Table([line], [WIDTH / across] * len(line), style=style)


def of_sheets(snapshot: Snapshot) -> Iterator[Flowable]:
    return side_by_side([captioned(chart) for chart in charts.of_sheets(snapshot.pack, snapshot.parsed)])
