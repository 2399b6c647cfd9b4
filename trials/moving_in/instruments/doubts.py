"""What can be read, but would let readings count that perhaps should not. Each says whether a person accepts it."""

import datetime as dt
import re
from collections.abc import Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations.dates import add_months
from stations.units import AccuracyOf, Scale
from trials.moving_in.instruments import scales
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.plans import Plan
from trials.moving_in.reading.records import Record

LONGEST_IN_YEARS = 5
_MONTH = dt.timedelta(days=31)
_SHORTEST, _LONGEST = dt.timedelta(days=27), dt.timedelta(days=LONGEST_IN_YEARS * 366)
_RESTRICTED = re.compile(r"(?i)限制?使?用|[仅只][限用可能]|降级|降等|超差|不准|limited|restricted")


def stand_in_is_accepted(plan: Plan, cell: Cell, guesses: set[str]) -> bool:
    """Neither a scale interval nor an uncertainty is an accuracy. It is asked once for the whole list."""
    if scales.INTERVAL in guesses:
        kind, message = "interval", _("These instruments have a scale interval, but no permitted error.")
    elif scales.UNCERTAINTY in guesses:
        kind, message = "uncertainty", _("These instruments have an uncertainty, but no permitted error.")
    else:
        return True
    answers = {"without": _("Import them without these ranges"), "take": _("Take it as the accuracy")}
    return plan.ask(kind, cell, message, answers, subject="all") == "take"


def accuracy_is_accepted(plan: Plan, cell: Cell, found: Sequence[Scale]) -> bool:
    """±20 kg on a scale of 50 kg is a slip for ±20 g."""
    if not (coarse := next(filter(_is_coarse, found), None)):
        return True
    message = _("An accuracy of %(accuracy)s is very coarse for %(range)s. If it is a slip, type the right one.")
    said = message % {"accuracy": coarse.accuracy_text, "range": coarse.range_text}
    return bool(plan.ask("coarse", cell, said, {"stands": _("Read as it stands")}, retype=True))


def range_is_accepted(plan: Plan, cell: Cell, records: Sequence[Record]) -> bool:
    """A remark such as 限用0-30kg takes back part of the range."""
    remark = next(filter(None, (record.remark(_RESTRICTED) for record in records)), None)
    if not remark or cell.key in plan.choices:
        return True
    message = _("The list says “%(text)s”. If only part of the range may be used, type that part.")
    answers = {"whole": _("The whole range may be used")}
    return bool(plan.ask("restricted", cell, message % {"text": quoted(remark.text)}, answers, retype=True))


def validity_is_accepted(plan: Plan, cell: Cell, first: dt.date, last: dt.date, months: int | None) -> bool:
    """`months` is the list's own calibration interval."""
    if months and abs(last - add_months(first, months)) > _MONTH:
        message = _("From %(first)s to %(last)s is not the calibration interval that the list gives.")
    elif not _SHORTEST <= last - first <= _LONGEST:
        message = _("From %(first)s to %(last)s is less than a month or more than five years.")
    else:
        return True
    answers = {"stands": _("Read as it stands")}
    return bool(plan.ask("validity", cell, message % {"first": first, "last": last}, answers, retype=True))


def _is_coarse(scale: Scale) -> bool:
    if scale.accuracy_of != AccuracyOf.UNIT:
        return Decimal(scale.accuracy) > scales.LARGEST_PERCENT
    if not scale.high:
        return False
    width = abs(Decimal(scale.high) - min(Decimal(scale.low or 0), Decimal(0)))
    return Decimal(scale.accuracy) * 100 > scales.LARGEST_PERCENT * width
