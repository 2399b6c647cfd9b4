"""The measuring ranges that an instrument's rows give it."""

import re
from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations import spelling
from stations.models import Instrument
from stations.units import UNITS, AccuracyOf, Scale, in_base
from trials.equipment.instrument_register import MAX_SCALES
from trials.moving_in.instruments import doubts, scales
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.plans import Plan
from trials.moving_in.reading.records import Record

_NAMES_ACCURACY = re.compile("(?i)精度|准确度|误差|允差|accuracy")
_CLASS = re.compile("(?i)[级等Ⅰ-Ⅳ]|class|^I+$")


def planned(plan: Plan, instrument: Instrument, records: Sequence[Record]) -> list[Scale] | None:
    """None if they stay as they are. Rows under one merged code are ranges of one instrument."""
    if len({record["code"].spot for record in records}) == 1:
        rows = list(map(_cells, records))
    else:
        title = records[0]["code"].text
        *lasting, uncertainties = zip(*map(_cells, records), strict=True)
        # Each certificate has an uncertainty of its own.
        rows = [[*(plan.agreed(title, cells) for cells in lasting), uncertainties[-1]]]
    rows = [cells for cells in rows if cells[0].text] or rows[:1]
    span, accuracy, *_stand_ins = rows[0]
    # ±1 % reads the same of the reading and in the unit, so an export is known by its words.
    if (
        len(rows) == 1
        and instrument.ranges
        and span.says(instrument.range_text)
        and accuracy.says(instrument.accuracy_text)
    ):
        return None
    assumed: list[tuple[Cell, str]] = []
    read = [_read(plan, instrument, cells, records[0]["specification"], assumed) for cells in rows]
    found = list(dict.fromkeys(scale for each in read for scale in each))
    if not all(read) or list(map(_meant, found)) == list(map(_meant, instrument.scales)):
        return None
    if not doubts.range_is_accepted(plan, span, records):
        return None
    if len(found) > MAX_SCALES:
        plan.refuse(span, _("Give from 1 to %(most)d measuring ranges.") % {"most": MAX_SCALES})
    for cell, message in assumed:
        plan.assume(cell, message)
    return found


def _cells(record: Record) -> list[Cell]:
    """Its range, accuracy, scale interval and uncertainty."""
    names = ("range", "accuracy", "resolution", "uncertainty")
    span, *errors = (record.beside(name, "range", "high", "name") for name in names)
    low, high, unit = (record[name] for name in ("low", "high", "unit"))
    if not span.text and high.text:
        span = span._replace(written=f"{low.text}~{high.text}" if low.text else high.text, heading=high.heading)
    return [
        cell._replace(heading=cell.heading and scales.with_unit(cell.heading, unit.text)) for cell in (span, *errors)
    ]


def _read(
    plan: Plan, instrument: Instrument, cells: Sequence[Cell], specification: Cell, assumed: list[tuple[Cell, str]]
) -> list[Scale]:
    span, accuracy, resolution, uncertainty = cells
    spans, interval = scales.spans_in("\n".join(span.lines), span.heading)
    if not span.text and not instrument.ranges and any(sign in spelling.key(specification.text) for sign in "-~"):
        spans, interval = scales.spans_in(specification.text)
        if spans:
            assumed.append((specification, _("The measuring range is taken from the specification.")))
    if not span.text and instrument.ranges:
        spans = list(map(_span_of, instrument.scales))
    if not spans:
        _do_without(plan, instrument, span)
        return []
    stored_spans = [_meant(scale)[:3] for scale in instrument.scales]
    following = span._replace(written=interval, heading="")
    is_following_stated = re.search("[±%级]", interval) or _NAMES_ACCURACY.search(span.heading)
    # An accuracy that is stated, but cannot be read, is asked about: nothing stands in for it.
    stand_ins = [] if accuracy.text and not _CLASS.search(accuracy.text) else [following, resolution, uncertainty]
    for cell in (accuracy, *stand_ins):
        found, guesses = scales.scales_of(spans, "\n".join(cell.lines), cell.heading)
        if not found:
            continue
        if cell is uncertainty:
            guesses.add(scales.UNCERTAINTY)
        elif cell is resolution or (cell is following and not is_following_stated) or _is_interval(cell):
            guesses.add(scales.INTERVAL)
        # What somebody entered from a certificate is worth more than a guess.
        if guesses and [_meant(scale)[:3] for scale in found] == stored_spans and found != instrument.scales:
            plan.note(cell, _("These cells give no permitted error, so the accuracy that Tilth has is kept."))
            return instrument.scales
        is_new = list(map(_meant, found)) != list(map(_meant, instrument.scales))
        if is_new and not (
            doubts.stand_in_is_accepted(plan, cell, guesses) and doubts.accuracy_is_accepted(plan, cell, found)
        ):
            return []
        assumed += [(cell, _guess(guess)) for guess in sorted(guesses)]
        return found
    # Where the list gives scale intervals in place of accuracies, that is the cell to ask about.
    if not accuracy.heading and not accuracy.text and resolution.heading:
        accuracy = resolution
    elif not accuracy.text and interval:
        accuracy = accuracy._replace(written=interval)
    _do_without(plan, instrument, accuracy, is_range_new=bool(span.text) and stored_spans != list(map(_ends, spans)))
    return []


def _is_interval(cell: Cell) -> bool:
    """Under a heading such as 精度/分辨率, only a sign or a class tells an error from a scale interval."""
    return bool(re.search("分度|分辨", cell.heading)) and not re.search("[±%级]", cell.text)


def _do_without(plan: Plan, instrument: Instrument, cell: Cell, *, is_range_new: bool = False) -> None:
    if instrument.pk and not (is_range_new and instrument.ranges):
        if cell.text:
            plan.note(cell, _("These ranges or accuracies cannot be read, and what Tilth has is kept."))
        elif instrument.ranges:
            plan.text(cell, instrument.range_text)
        elif reason := _nothing_to_ask(cell):
            plan.note(cell, reason)
        return
    if not instrument.pk and (reason := _nothing_to_ask(cell)):
        plan.assume(cell, reason)
        return
    if cell.field == "range" and not cell.text:
        message = _("%(name)s has no measuring range. Type one like 0～200 kg.")
    elif cell.field == "range":
        message = _("%(name)s has no measuring range that Tilth can use (“%(text)s”). Type one like 0～200 kg.")
    elif not cell.text:
        message = _("%(name)s has no accuracy. Type one like ±0.1 kg or ±0.5 %% FS.")
    else:
        message = _("%(name)s has no accuracy that Tilth can use (“%(text)s”). Type one like ±0.1 kg or ±0.5 %% FS.")
    said = message % {"name": quoted(instrument.name), "text": quoted(cell.text)}
    label = _("Keep what Tilth has") if instrument.pk else _("Import it without a range")
    if plan.ask("range", cell, said, {"without": label}, retype=True) and not instrument.pk:
        plan.note(cell, _("These instruments have no range, and count for no reading until one is entered."))


def _nothing_to_ask(cell: Cell) -> str:
    """Why a new instrument goes without a range, where no slip in the list can be the cause."""
    if not cell.heading and not cell.text:
        if cell.field == "range":
            return _(
                "No column of measuring ranges was found. These instruments count for no reading until a range and "
                "an accuracy are entered, on their pages or by importing the list again with such columns."
            )
        return _(
            "No column of accuracies was found, and a range is kept only with its accuracy. These instruments count "
            "for no reading until both are entered, on their pages or by importing the list again with such a column."
        )
    if cell.field == "range" and ((cell.written and not cell.text) or scales.is_foreign(cell.text)):
        return _("These instruments measure nothing that Tilth has a unit for, and are imported without a range.")
    return ""


def _guess(guess: str) -> str:
    return {
        scales.INTERVAL: _("The scale interval is taken as the accuracy. The permitted error may be larger."),
        scales.UNCERTAINTY: _("The uncertainty is taken as the accuracy. The permitted error may be larger."),
        scales.LARGEST: _("An error that grows with the reading is taken at its largest, at the end of the range."),
        scales.CLASS: _("An accuracy class is taken as percent of full scale."),
        scales.NO_UNIT: _("An accuracy with no unit is taken to be in the unit of the range."),
    }[guess]


def _span_of(scale: Scale) -> scales.Span:
    return scales.Span(scale.unit, *(Decimal(end) if end else None for end in (scale.low, scale.high)))


def _ends(span: scales.Span) -> tuple[object, ...]:
    low, high = (None if end is None else in_base(end, span.unit) for end in span[1:])
    return UNITS[span.unit].base, low, high


def _meant(scale: Scale) -> tuple[object, ...]:
    """Equal for 0～5 m and 0～5000 mm."""
    is_absolute = scale.accuracy_of == AccuracyOf.UNIT
    accuracy = in_base(scale.accuracy, scale.unit) if is_absolute else Decimal(scale.accuracy)
    return *_ends(_span_of(scale)), scale.accuracy_of, accuracy
