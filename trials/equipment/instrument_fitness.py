"""Whether the instruments that the sheets name were fit for their readings, and how they stood on those days."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from decimal import Decimal
from functools import partial
from typing import Any

from standards.engine.long_rows import about
from standards.engine.numbers.bounds import Bound
from standards.engine.pack.fields import Field
from standards.engine.pack.parts import Accuracy
from standards.engine.text import Text, joined
from stations import units
from stations.models import Calibration, Instrument
from stations.units import Scale
from trials.equipment.uses import Span, Use, uses
from trials.models import Inspection

MOST_LISTED = 40
# Within so many times its error of either end, an instrument may honestly give only a bound.
_CLEAR_ERRORS = 10

_OPENINGS = {
    "instrument_missing": Text("下列记录表未注明所用的仪器设备：{places}。", "No instrument is named for: {places}."),
    "instrument_unknown": Text(
        "下列编号不在本站的仪器设备台账中：{places}。", "These codes are not in the station's register: {places}."
    ),
    "instrument_undated": Text(
        "下列记录表未填写试验日期，无法确认仪器设备当时是否在校准有效期内：{places}。",
        "These sheets have no date, so their instruments cannot be shown to have been in calibration: {places}.",
    ),
    "instrument_uncalibrated": Text(
        "{instrument}在试验当日不在校准有效期内：{places}。",
        "{instrument} was out of calibration on the day of the test: {places}.",
    ),
    "instrument_retired": Text(
        "{instrument}停用后仍被使用：{places}。", "{instrument} was used after it was retired: {places}."
    ),
    "instrument_range": Text(
        "读数超出 {instrument}的测量范围：{places}。", "Readings lie outside the range of {instrument}: {places}."
    ),
    "instrument_bound": Text(
        "{instrument}能读出确切数值，记录中却只有界限值：{places}。",
        "{instrument} could have read the figure, but only a bound is on record: {places}.",
    ),
    "instrument_coarse": Text(
        "{instrument}的准确度低于标准的要求：{places}。", "{instrument} is coarser than the standard allows: {places}."
    ),
}
CODES = frozenset(_OPENINGS)
_COARSE = Text(
    "{place}，读数 {reading} 处为 {has}，{clause} 要求 {needs}",
    "{place}, {has} at {reading} where {clause} asks {needs}",
)
_CERTIFICATE_FACTS = ("number", "issuer", "uncertainty", "uncertainty_unit", "coverage_factor", "file_digest")


def assess(inspection: Inspection, record: Mapping[str, Any]) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """The instruments of an assembled record, each with the certificates of its days of use, and the deviations."""
    filled = list(uses(inspection.pack, record))
    named = Instrument.objects.filter(station=inspection.station_id, code__in={c for u in filled for c in u.codes})
    assessment = _Assessment(inspection.pack.accuracies, list(named.prefetch_related("calibrations")))
    undated = any(use.codes and not use.days for use in filled)
    window = _window(inspection, record.get("details", {})) if undated else None
    for use in filled:
        is_log = use.sheet in inspection.pack.sheets and inspection.pack.sheets[use.sheet].log
        if use.readings or not is_log:
            assessment.add(use, window)
    return assessment.instruments(), assessment.deviations()


def _window(inspection: Inspection, details: Mapping[str, str]) -> Span | None:
    """Where the test's period lacks an end: nothing is measured before the sampling, or after it is written down."""
    if not (first := details.get("started_on") or details.get("sampled_on")):
        return None
    if ended_on := details.get("ended_on"):
        last = dt.date.fromisoformat(ended_on)
    else:
        newest = inspection.readings.filter(revision__lte=inspection.revision).latest("revision")
        last = inspection.station.date_of(newest.at)
    return (start, last) if (start := dt.date.fromisoformat(first)) <= last else None


class _Assessment:
    def __init__(self, accuracies: Mapping[Any, Accuracy], register: Sequence[Instrument]) -> None:
        self.accuracies = accuracies
        self.register = {instrument.code: instrument for instrument in register}
        self.scales = {instrument.code: instrument.scales for instrument in register}
        self.uses: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self.certificates: dict[str, dict[Calibration, None]] = defaultdict(dict)
        self.found: dict[tuple[str, str], dict[Text, None]] = defaultdict(dict)

    def add(self, use: Use, window: Span | None) -> None:
        known = [self.register[code] for code in use.codes if code in self.register]
        # The day does not matter if every day that it can have been will do. Otherwise only the date can tell.
        if not use.days and window and all(_fit_throughout(instrument, window) for instrument in known):
            use = replace(use, days=[window])
        for code in use.codes:
            if code not in self.register:
                self.found["instrument_unknown", "codes"][Text(code[:40], code[:40])] = None
        if not use.readings and not use.days:
            return
        if known and not use.days:
            self.found["instrument_undated", "sheets"][use.place] = None
        for instrument in known:
            self._note_days(instrument, use)
        codes = list(dict.fromkeys(use.codes + use.codes_elsewhere))
        if use.readings and not codes:
            self.found["instrument_missing", "sheets"][use.label] = None
            return
        self._question_bounds(use, codes)
        for field, readings in use.readings:
            if scales := [(c, scale) for c in codes for scale in self.scales.get(c, ()) if _measures(scale, field)]:
                judge = partial(self._faults, use, field, readings, scales)
                for key, place in about(readings, ("faults", use.place, *scales), judge).items():
                    self.found[key][place] = None
            elif self.register.keys() >= set(codes):
                part = Text("{place}的“{field}”", "“{field}” on {place}").format(place=use.place, field=field.label)
                self.found["instrument_missing", "sheets"][part] = None

    def _question_bounds(self, use: Use, codes: Sequence[str]) -> None:
        """Writing “<82” against a limit of 82 would otherwise pass for a measurement."""
        for field, bound in use.bounds:
            scales = ((c, scale) for c in codes for scale in self.scales.get(c, ()) if _measures(scale, field))
            able = (code for code, scale in scales if field.unit in units.UNITS and _reads_past(scale, bound, field))
            if code := next(able, None):
                self.found["instrument_bound", code][_with(use.place, f"{bound} {field.unit}")] = None

    def _note_days(self, instrument: Instrument, use: Use) -> None:
        certificates, lapse = _certificates_over(instrument, use.days)
        self.certificates[instrument.code] |= certificates
        if lapse:
            self.found["instrument_uncalibrated", instrument.code][_with(use.place, lapse)] = None
        if use.days and instrument.retired_on and use.days[-1][1] > instrument.retired_on:
            self.found["instrument_retired", instrument.code][_with(use.place, use.days[-1][1])] = None
        self.uses[instrument.code].append(
            {
                "sample": use.sample,
                "sheet": use.sheet,
                "condition": use.condition,
                "first_day": use.days[0][0].isoformat() if use.days else None,
                "last_day": use.days[-1][1].isoformat() if use.days else None,
                "calibrated": bool(use.days) and not lapse,
                "certificates": [certificate.number for certificate in certificates],
            }
        )

    def _faults(
        self, use: Use, field: Field, readings: Sequence[Decimal | int], scales: Sequence[tuple[str, Scale]]
    ) -> dict[tuple[str, str], Text]:
        """Each reading is taken to come from the best of the named scales that reach it."""
        if field.unit not in units.UNITS:
            return {}
        limit = self.accuracies.get(field.quantity) or self.accuracies.get("other")
        # A zero says that there was nothing to measure, except on a scale that goes below it.
        values = {Decimal(reading) for reading in set(readings) if reading or field.signed}
        if len(scales) == 1 and values:
            # Both the range and the limit are decided at the extremes.
            values = {min(values), max(values), min(values, key=Decimal.copy_abs)}
        largest = units.in_base(max(map(Decimal.copy_abs, values), default=Decimal(0)), field.unit)
        faults: dict[tuple[str, str], Text] = {}
        for value in sorted(values):
            reading = units.in_base(value, field.unit)
            reaching = [(code, scale) for code, scale in scales if scale.reaches(reading)]
            if not reaching:
                code, scale = scales[0]
                faults["instrument_range", code] = _with(use.place, f"{value:f} {field.unit} / {scale.range_text}")
            elif limit and all(_is_coarse(scale, limit, field, reading, largest) for _code, scale in reaching):
                code, scale = min(reaching, key=lambda pair: pair[1].error_at(reading))
                if ("instrument_coarse", code) not in faults:
                    faults["instrument_coarse", code] = _COARSE.format(
                        place=use.place,
                        reading=f"{value:f} {field.unit}",
                        has=scale.accuracy_text,
                        clause=limit.clause,
                        needs=asked_accuracy(limit),
                    )
        return faults

    def instruments(self) -> list[dict[str, Any]]:
        return [
            {
                **{name: getattr(instrument, name) for name in ("code", "name", "specification", "maker", "serial")},
                "range": instrument.range_text,
                "accuracy": instrument.accuracy_text,
                "scales": [{"quantity": scale.quantity, **asdict(scale)} for scale in instrument.scales],
                "calibrated": all(use["calibrated"] for use in self.uses[code]),
                "certificates": [_certificate(certificate) for certificate in self.certificates[code]],
                "uses": self.uses[code],
            }
            for code, instrument in sorted(self.register.items())
            if self.uses[code]
        ]

    def deviations(self) -> list[dict[str, Any]]:
        return [
            {
                "code": code,
                "subject": subject,
                "message": _OPENINGS[code]
                .format(instrument=self.register.get(subject), places=_listed(list(places)))
                .as_dict(),
            }
            for (code, subject), places in self.found.items()
        ]


def _measures(scale: Scale, field: Field) -> bool:
    return units.comparable(scale.unit, field.unit) if field.unit in units.UNITS else scale.quantity == field.quantity


def _reads_past(scale: Scale, bound: Bound, field: Field) -> bool:
    """Whether it is fine enough at the bound, and its range goes on well beyond it."""
    at = units.in_base(bound.number, field.unit)
    end, clear = scale.high if bound.is_lower else scale.low, _CLEAR_ERRORS * scale.error_at(at)
    return bool(end) and scale.reaches(at) and clear < min(abs(at), abs(units.in_base(end, scale.unit) - at))


def _is_coarse(scale: Scale, limit: Accuracy, field: Field, reading: Decimal, largest: Decimal) -> bool:
    """Readings are in base units. A scale with no stated range reaches at least the largest that was read on it."""
    if limit.unit != units.PERCENT:
        comparable = units.comparable(limit.unit, field.unit)
        return comparable and scale.error_at(reading) > units.in_base(limit.tolerance, limit.unit)
    whole = (scale.span or largest) if limit.of == "range" else reading
    return scale.error_at(reading) > units.percent_of(limit.tolerance, whole)


def asked_accuracy(limit: Accuracy) -> Text:
    amount = f"±{limit.tolerance:f} {limit.unit}"
    is_of_range = limit.of == "range" and limit.unit == units.PERCENT
    return Text(f"量程的 {amount}", f"{amount} of the range") if is_of_range else Text(amount, amount)


def _fit_throughout(instrument: Instrument, days: Span) -> bool:
    in_use = not instrument.retired_on or days[1] <= instrument.retired_on
    return in_use and _certificates_over(instrument, [days])[1] is None


def _certificates_over(instrument: Instrument, days: Sequence[Span]) -> tuple[dict[Calibration, None], dt.date | None]:
    """The certificates in force over these days, and the first day that had none."""
    used: dict[Calibration, None] = {}
    lapse = None
    for day, last in days:
        while certificate := instrument.certificate_on(day):
            used[certificate] = None
            if certificate.valid_until >= last:
                break
            day = certificate.valid_until + dt.timedelta(days=1)
        else:
            lapse = lapse or day
    return used, lapse


def _certificate(certificate: Calibration) -> dict[str, str]:
    return {
        **{name: getattr(certificate, name) for name in _CERTIFICATE_FACTS},
        "calibrated_on": certificate.calibrated_on.isoformat(),
        "valid_until": certificate.valid_until.isoformat(),
    }


def _with(place: Text, fact: object) -> Text:
    return Text("{place}，{fact}", "{place}, {fact}").format(place=place, fact=fact)


def _listed(places: list[Text]) -> Text:
    if (more := len(places) - MOST_LISTED) > 0:
        places = [*places[:MOST_LISTED], Text(f"另有 {more} 处", f"and {more} more")]
    return joined(places, "；", "; ")
