"""The calibration certificate that a row gives its instrument. One that is on record is never changed."""

import datetime as dt
import re
from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations import spelling
from stations.dates import add_months
from stations.models import Calibration, Instrument
from trials.equipment.instrument_register import CERTIFICATE_DETAILS, date_problems
from trials.importing.spreadsheets import words
from trials.moving_in.instruments import doubts, scales
from trials.moving_in.instruments.columns import SENT
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.dates import Dates
from trials.moving_in.reading.plans import Plan
from trials.moving_in.reading.records import Record

# Stands for a number or an issuer that the list lacks. It is printed in reports, in either language.
UNSTATED = "—"
_DAY = dt.timedelta(days=1)
_YEAR_IN_DAYS = 365
_PERIOD = re.compile(
    r"(?:每|1次/)?(\d{1,3}(?:\.5)?|[一二三四五六七八九十]{1,3}|两|半)?个?(年|月|天|日|d(?:ays?)?|y(?:ears?|r)?|a|m(?:onths?)?)?(?:[一1/]次)?"
)
_TIMES_A_YEAR = re.compile("([12一二两])次/?年|[每一1]年([12一二两])次")
_FROM_TO = re.compile(r"(.{8,11}?) ?(?:[~～至到]|[-—–]{1,2}) ?(\d{4}.{4,7})")
_FAILED = re.compile(r"(?i)不合格|不符合|不通过|不满足|未通过|超差|fail|reject")
DOUBTFUL = re.compile(f"{_FAILED.pattern}|降级|限制?使?用|停用|^(?:[×✗✘x否]|ng|no)$")
_EXEMPT = re.compile(r"(?i)免[检校]定?|[无不][需须].{0,6}|不适用|not required|exempt")
_NEXT_CALIBRATION = re.compile("(?i)下一?次|[应再复]|next|due|recal")
# A spreadsheet makes 2026.1 of 2026.10.
_MONTH = re.compile(r"(20\d\d)(?!\.1$)[./年-](0?[1-9]|1[0-2])月?")

Period = tuple[dt.date | None, dt.date | None]


class Certificates:
    def __init__(self, plan: Plan, dates: Dates, today: dt.date) -> None:
        self.plan, self.dates, self.today = plan, dates, today

    def new_in(self, record: Record, instrument: Instrument, known: Sequence[Calibration]) -> Calibration | None:
        """`known` are those on record, cancelled or not, and those of the instrument's earlier rows."""
        number, (first, last) = record["number"], self._stated(record)
        if same := self._among(known, number, first, last):
            return self._again(record, same, (first, last), instrument)
        telling = (number, record["calibrated_on"], record["valid_until"])
        if not any(cell.text and not _EXEMPT.fullmatch(cell.text) for cell in telling):
            if record["issuer"].text and not any(cell.heading for cell in telling):
                message = _(
                    "No column of calibration dates was found, so no certificate is entered. "
                    "If the list has one, point at its letter and say so."
                )
                self.plan.assume(record["issuer"], message)
            return None
        if result := record["result"] if DOUBTFUL.search(record["result"].text) else record.remark(_FAILED):
            message = _("The result of the calibration is “%(text)s”.") % {"text": quoted(result.text)}
            answers = {"without": _without(), "enter": _("Enter the certificate all the same")}
            if self.plan.ask("failed", result, message, answers) != "enter":
                return None
        first, last = self._completed(record, first, last)
        if not first or not last:
            return None
        values: dict[str, Any] = {name: self._named(record[name], first) for name in ("number", "issuer")}
        if not all(values.values()):
            return None
        cells = {name: record[name] for name in CERTIFICATE_DETAILS}
        self.plan.check(Calibration(), values, cells)
        certificate = Calibration(**values, calibrated_on=first, valid_until=last)
        problems = list(date_problems(certificate, self.today))
        for name, cause in problems:
            self.plan.refuse(cells[name], cause)
        months = self._interval(record, last)
        if not problems and not doubts.validity_is_accepted(self.plan, cells["valid_until"], first, last, months):
            return None
        self._state_uncertainty(record, certificate, instrument)
        return certificate

    def _stated(self, record: Record) -> Period:
        start, end = record["calibrated_on"].text, record["valid_until"].text
        if both := _FROM_TO.fullmatch(end):
            return self.dates.parse(start or both[1]), self.dates.parse(both[2])
        return self.dates.parse(start), self.dates.parse(end)

    def _interval(self, record: Record, last: dt.date) -> int | None:
        """In months, as the list gives it apart from the day of the calibration."""
        both = _FROM_TO.fullmatch(record["valid_until"].text)
        if both and (start := self.dates.parse(both[1])) and 0 < (days := (last - start).days) < 100 * _YEAR_IN_DAYS:
            return round(days * 12 / _YEAR_IN_DAYS)
        return _months(record["valid_until"]) or _months(record["period"])

    def _among(
        self, known: Sequence[Calibration], number: Cell, first: dt.date | None, last: dt.date | None
    ) -> Calibration | None:
        for one in sorted(known, key=lambda one: bool(one.cancelled_reason)):
            is_named = number.text and (
                number.says(one.number) or spelling.key(number.text) == spelling.key(one.number)
            )
            is_dated = one.calibrated_on == first if first else one.valid_until == last
            if is_named or (is_dated and (not number.text or one.number.startswith(UNSTATED))):
                return one
        return None

    def _again(self, record: Record, same: Calibration, period: Period, instrument: Instrument) -> Calibration | None:
        number, issuer, (first, last) = record["number"], record["issuer"], period
        is_same_day = first in (None, same.calibrated_on)
        # An export gives the last day of any of the instrument's certificates.
        is_same_end = last in (None, same.valid_until, instrument.pk and instrument.valid_until)
        is_same_issuer = (
            not issuer.text or spelling.key(issuer.text) == spelling.key(same.issuer) or issuer.says(same.issuer)
        )
        if same.cancelled_reason:
            message = _("Certificate %(number)s was cancelled in Tilth: %(reason)s")
            said = message % {"number": same.number, "reason": quoted(same.cancelled_reason)}
            answers = {"keep": _("Keep what Tilth has"), "enter": _("Enter the certificate all the same")}
            if self.plan.ask("cancelled", number, said, answers) == "enter":
                return self.new_in(record, instrument, [])
        elif not (is_same_day and is_same_end and is_same_issuer):
            message = _(
                "This instrument already has certificate %(certificate)s, and this row says otherwise. "
                "If it is a new certificate, type its number. A wrong one is cancelled on the instrument's page."
            )
            answers = {"keep": _("Keep the earlier one")}
            self.plan.ask("certificate", number, message % {"certificate": described(same)}, answers, retype=True)
        return None

    def _completed(self, record: Record, first: dt.date | None, last: dt.date | None) -> Period:
        start, end, period = record["calibrated_on"], record["valid_until"], record["period"]
        # 有效期 is as often a length of time as a date.
        end_months = None if last else _months(end)
        months = end_months or _months(period)
        if start.text and not first and not (first := self._unclear(start)):
            return None, None
        if end.text and not (last or end_months):
            if _lands_in(self.dates.parse(start.text), months or 12, end):
                months = months or 12
            elif not (last := self._unclear(end)):
                return None, None
        elif not months and _lands_in(first, 12, record["planned_on"]):
            months = 12
        if last and _NEXT_CALIBRATION.search(end.heading):
            self.plan.assume(end, _("The date of the next calibration is taken as the certificate's last valid day."))
        if first and re.fullmatch(SENT, start.heading):
            self.plan.assume(
                start, _("The day on which an instrument was sent off is taken as that of its calibration.")
            )
        if first and last:
            return first, last
        lacking = end if first else start
        if not months or not (first or last):
            answers = {"year": _("Take it as valid for one year")} if first or last else {}
            message = _("The certificate lacks a date (%(label)s).") % {"label": self.plan.label(lacking.field)}
            if self.plan.ask("undated", lacking, message, answers | {"without": _without()}, retype=True) != "year":
                return None, None
            months = 12
        else:
            message = _("The missing date is worked out from the interval: one year from 5 March ends on 4 March.")
            self.plan.assume(period if period.text and not end_months else lacking, message)
        if first:
            return first, add_months(first, months) - _DAY
        return last and add_months(min(last, dt.date.max - _DAY) + _DAY, -months), last

    def _unclear(self, cell: Cell) -> dt.date | None:
        """Of a month with no day, only the days that are certainly covered can be offered."""
        if not (month := _MONTH.fullmatch(cell.text)):
            return self.dates.read(cell, _without())
        message = _("%(label)s “%(text)s” has no day. Type it like 2026-10-09.")
        said = message % {"label": self.plan.label(cell.field), "text": cell.text}
        answers = {"within": _("Count from the end of the first month to the start of the last"), "without": _without()}
        if self.plan.ask("month", cell, said, answers, subject=cell._replace(field="").key, retype=True) != "within":
            return None
        day = dt.date(int(month[1]), int(month[2]), 1)
        return day if cell.field == "valid_until" else max(day, min(add_months(day, 1) - _DAY, self.today))

    def _named(self, cell: Cell, day: dt.date) -> str:
        if cell.written == UNSTATED:
            return self._unstated(cell, day)
        # 有 and 待取 are no numbers.
        if cell.text and (cell.field != "number" or re.search("[0-9０-９A-Za-z]", cell.text)):
            return self.plan.text(cell)
        if cell.field == "number" and not cell.heading and not cell.text:
            message = _(
                "No column was found for the numbers of these certificates, so a dash stands for each. "
                "If the list has one, point at its letter and say so."
            )
            self.plan.assume(cell, message)
            return self._unstated(cell, day)
        message = _("The certificate lacks this: %(label)s.") % {"label": self.plan.label(cell.field)}
        answers = {"dash": _("Enter it with a dash there"), "without": _without()}
        answer = self.plan.ask(f"no {cell.field}", cell, message, answers, retype=True)
        return self._unstated(cell, day) if answer == "dash" else ""

    def _unstated(self, cell: Cell, day: dt.date) -> str:
        """An instrument's certificates must differ in their numbers."""
        return f"{UNSTATED} ({day})" if cell.field == "number" else UNSTATED

    def _state_uncertainty(self, record: Record, certificate: Calibration, instrument: Instrument) -> None:
        cell = record["uncertainty"]
        if not cell.text and record["accuracy"].text.upper().startswith("U"):
            cell = record["accuracy"]
        factor = record["coverage"].text.lower().removeprefix("k").lstrip("= ")
        text = f"{cell.text} k={factor}" if cell.text and factor else cell.text
        stated = scales.uncertainty_in(text, scales.with_unit(cell.heading, record["unit"].text))
        if stated and stated.unit in instrument.uncertainty_units:
            certificate.uncertainty, certificate.uncertainty_unit, certificate.coverage_factor = stated
        elif stated and not instrument.ranges:
            self.plan.note(cell, _("These uncertainties are left out, because their instruments have no range."))
        elif cell.text:
            self.plan.note(cell, _("These uncertainties cannot be read, and are left out of their certificates."))


def described(certificate: Calibration) -> str:
    period = f"{certificate.calibrated_on}～{certificate.valid_until}"
    return " · ".join(filter(None, (certificate.number, certificate.issuer, period, certificate.uncertainty_text)))


def _without() -> str:
    return _("Import it without this certificate")


def _lands_in(first: dt.date | None, months: int, cell: Cell) -> bool:
    """Whether so long a validity ends in the month that the cell names, with or without a day."""
    named = re.match(r"(20\d\d)[./年-](\d\d?)", cell.text)
    if not (first and named and first.year < dt.MAXYEAR - 100) or (
        cell.field == "valid_until" and cell.text[named.end() :].strip("月")
    ):
        return False
    due = add_months(first, months)
    said = {int(named[2]), 10} if cell.text.endswith(f"{named[1]}.1") else {int(named[2])}
    return any(day.year == int(named[1]) and day.month in said for day in (due, due - _DAY))


def _months(cell: Cell) -> int | None:
    text = spelling.key(cell.text)
    if times := _TIMES_A_YEAR.fullmatch(text):
        return 12 if (times[1] or times[2]) in "1一" else 6
    match = _PERIOD.fullmatch(text)
    if not match or not match[0]:
        return None
    written = match[1] or "1"
    try:
        count = {"半": 0.5, "两": 2}.get(written) or (float(written) if written.isascii() else words.numeral(written))
    except ValueError:
        return None
    named = re.search("(?i)年|月|天|(?<=[(（/])[日d]|year|month|days", cell.heading)
    unit = match[2] or (named[0].lower() if named else "年" if count <= doubts.LONGEST_IN_YEARS else "月")
    if unit[0] in "天日d":
        # 180 days are no whole months, so the last day is asked for.
        return int(count) // _YEAR_IN_DAYS * 12 if count and count % _YEAR_IN_DAYS == 0 else None
    months = count * (1 if unit[0] in "月m" else 12)
    return int(months) if months and months % 1 == 0 else None
