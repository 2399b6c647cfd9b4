"""Charts as plain strokes and labels, which the result page draws as SVG and the report as PDF.

Floats here only place ink. Lengths are in points, from the upper left corner.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import cycle, islice
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from reports import run, wording
from standards.engine.calculating.record import Record
from standards.engine.explaining.series import Series, chart_series
from standards.engine.pack.criteria import ENDS
from standards.engine.pack.schema import Pack
from standards.refusals import local
from trials.entry import places

WIDTH, HEIGHT = 244, 138
LEFT, RIGHT, TOP, BOTTOM = 26, WIDTH - 6, 20, HEIGHT - 24
LABEL_SIZE = 7
MOST_CHARTS = 24
MOST_POINTS = 400
# Of the timeline, which cannot be cut across pages.
MOST_LANES = 12
INK, MUTED, GRID, BAND, RED = "#111111", "#555555", "#dfe3de", "#c9dbd0", "#a8221a"
# Colour and dashes both, so that lines differ in a photocopy too.
PENS = (("#1f6a4b", ()), ("#1d5389", (4, 1.5)), ("#a86a00", (1.2, 1.5)), ("#6b3f8f", (5, 1.5, 1, 1.5)))

Place = tuple[float, float]


class Stroke(NamedTuple):
    """With round ends, so that a stroke of no length is a dot."""

    points: Sequence[Place]
    colour: str
    width: float = 1
    dashes: Sequence[float] = ()


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: str = "middle"
    colour: str = MUTED


@dataclass
class Chart:
    title: str
    width: float = WIDTH
    height: float = HEIGHT
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    note: str = ""


@dataclass(frozen=True)
class Axis:
    """Round figures that span the data, laid from `start` to `end` on the chart."""

    ticks: list[float]
    low: float
    high: float
    start: float
    end: float

    @classmethod
    def over(cls, low: float, high: float, start: float, end: float, least_step: float = 0) -> "Axis":
        rough = max((high - low) / 6, least_step, abs(high) / 10**4) or 1
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
        first = math.floor(low / step)
        ticks = [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]
        return cls(ticks, ticks[0], ticks[-1], start, end)

    @classmethod
    def counting(cls, count: int, start: float, end: float) -> "Axis":
        """Points 1 to `count`, across the whole length."""
        ticks = cls.over(0, count, start, end, least_step=1).ticks
        return cls(sorted({1, *(tick for tick in ticks[1:] if tick <= count)}), 0.5, count + 0.5, start, end)

    def at(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 2)


def of_sheets(pack: Pack, record: Record) -> list[Chart]:
    """The charts of one sheet share their scale, so that machines can be compared by eye."""
    by_sheet = defaultdict(list)
    for series in islice(chart_series(pack, record), MOST_CHARTS):
        by_sheet[series.sheet].append(series)
    charts = []
    for group in by_sheet.values():
        heights = [float(value) for series in group for line in series.lines.values() for value in line]
        heights += [end for series in group for end in _limit_ends(series)]
        margin = (max(heights) - min(heights)) / 20
        low, high = min(heights) - margin, max(heights) + margin
        low = max(low, 0) if min(heights) >= 0 else low
        # Depths, and heights read down from a level line, grow downwards as they do in the field.
        y = Axis.over(low, high, TOP, BOTTOM)
        conditions = {series.condition for series in group} - {None, 1}
        charts += [_lines(pack, series, y, names_condition=bool(conditions)) for series in group]
    return charts


def timeline(pack: Pack, record: Record, result: Mapping[str, Any], width: float = 2 * WIDTH) -> Chart | None:
    """Each machine's run as a bar, with its failures by their numbers. None where no failure has a known place."""
    progress = result["run"]
    worked = {machine["sample"]: Fraction(machine["value"]) for machine in progress["machines"]} if progress else {}
    failures = [failure for failure in run.failures(pack, record.data) if failure.sample in worked]
    positions = [(run.position(pack, record.data, failure, worked[failure.sample]), failure) for failure in failures]
    placed = sorted((float(at), failure.sample, failure.number) for at, failure in positions if at is not None)
    if not placed:
        return None
    crowded = len(worked) > MOST_LANES
    lanes = sorted({sample for _at, sample, _number in placed})[:MOST_LANES] if crowded else list(worked)
    length, floor = float(progress["length"] or 0), 14 + 26 * len(lanes)
    x = Axis.over(0, max(length, placed[-1][0], *map(float, worked.values())), 48, width - 12)
    chart = Chart(_("Failures along the reliability run"), width, floor + 24)
    for tick in x.ticks:
        chart.strokes.append(Stroke([(x.at(tick), 14), (x.at(tick), floor)], GRID, 0.5))
        chart.labels.append(Label(x.at(tick), floor + 9, f"{tick:g}"))
    chart.labels.append(
        Label((x.start + x.end) / 2, floor + 20, wording.in_unit(pgettext("report", "Worked"), progress["unit"]))
    )
    for lane, sample in enumerate(lanes):
        y = 32 + 26 * lane
        chart.labels.append(Label(0, y + 2.5, places.sample_label(sample), "start", INK))
        chart.strokes.append(Stroke([(x.at(0), y), (x.at(float(worked[sample])), y)], BAND, 5))
        _mark(chart, y, [(x.at(at), number) for at, own, number in placed if own == sample])
    if length:
        chart.strokes.append(Stroke([(x.at(length), 12), (x.at(length), floor)], INK, 0.6, (3, 2)))
        chart.labels.append(Label(x.at(length), 8, _("End of the run"), "end" if x.at(length) > width / 2 else "start"))
    unplaced = _("Failures outside the run, or with no known place in it, are not drawn.")
    left_out = _("Only machines with failures are drawn, and at most %(count)d.") % {"count": MOST_LANES}
    chart.note = wording.sentences(unplaced if len(placed) < len(failures) else "", left_out if crowded else "")
    return chart


def _mark(chart: Chart, y: float, failures: Sequence[tuple[float, int]]) -> None:
    labelled = -math.inf
    for x, number in failures:
        chart.strokes.append(Stroke([(x, y - 4), (x, y + 4)], RED, 1.4))
        if x - labelled > 1.5 * LABEL_SIZE:
            chart.labels.append(Label(x, y - 7, str(number), colour=RED))
            labelled = x


def _limit_ends(series: Series) -> list[float]:
    return [float(end) for name, end in (series.limit or {}).items() if name in ENDS]


def _lines(pack: Pack, series: Series, y: Axis, *, names_condition: bool) -> Chart:
    sheet = pack.sheets[series.sheet]
    title = [local(sheet.label), places.sample_label(series.sample)]
    title += [wording.condition(pack, series.condition)] if names_condition and series.condition else []
    chart = Chart(" · ".join(title))
    if series.has_bounds:
        chart.note = _("A reading that is only a bound, such as >30, is drawn at that number.")
    x = Axis.counting(max(map(len, series.lines.values())), LEFT, RIGHT)
    for tick in y.ticks:
        chart.strokes.append(Stroke([(LEFT, y.at(tick)), (RIGHT, y.at(tick))], GRID, 0.5))
        chart.labels.append(Label(LEFT - 4, y.at(tick) + 2.5, f"{tick:g}", "end"))
    chart.strokes.append(Stroke([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], MUTED, 0.6))
    chart.labels += [Label(x.at(tick), BOTTOM + 9, f"{tick:g}") for tick in x.ticks]
    chart.labels.append(Label(LEFT - 4, 10, series.unit, "end"))
    chart.labels.append(Label((LEFT + RIGHT) / 2 - 10, HEIGHT - 4, pgettext("report", "Point")))
    for end in _limit_ends(series):
        chart.strokes.append(Stroke([(LEFT, y.at(end)), (RIGHT, y.at(end))], RED, 0.8, (4, 2)))
    if series.limit and sheet.chart and sheet.chart.limit_of:
        limit = f"{local(pack.figures[sheet.chart.limit_of].label)} {series.limit['text']} {series.unit}"
        chart.labels.append(Label(RIGHT, HEIGHT - 4, limit, "end", RED))
    for index, ((group, line), (colour, dashes)) in enumerate(zip(series.lines.items(), cycle(PENS), strict=False)):
        points = [(x.at(number), y.at(value)) for number, value in _thinned([float(value) for value in line])]
        chart.strokes.append(Stroke(points, colour, 0.9, dashes))
        chart.strokes += [Stroke([point, point], colour, 2.2) for point in points if len(points) <= 40]
        if sheet.group_label and len(series.lines) <= len(PENS):
            left = LEFT + 4 + 52 * index
            chart.strokes.append(Stroke([(left, 7.5), (left + 14, 7.5)], colour, 0.9, dashes))
            chart.labels.append(Label(left + 17, 10, f"{local(sheet.group_label)} {group}", "start"))
    return chart


def _thinned(values: Sequence[float]) -> Iterator[tuple[int, float]]:
    """Numbered from 1. Of a logger's long series each stretch keeps its two extremes, so no peak is lost."""
    stretch = math.ceil(2 * len(values) / MOST_POINTS)
    for first in range(0, len(values), stretch):
        indexes = range(first, min(first + stretch, len(values)))
        for index in sorted({min(indexes, key=values.__getitem__), max(indexes, key=values.__getitem__)}):
            yield index + 1, values[index]
