"""Dates in a list."""

import datetime as dt
from collections.abc import Iterable

from django.utils.translation import gettext as _

from standards.engine.problems import Invalid, quoted
from trials.importing.spreadsheets.values import Habits, read_date
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.plans import Plan


class Dates:
    """The file's own unambiguous `cells` say whether the day or the month comes first."""

    def __init__(self, plan: Plan, cells: Iterable[Cell]) -> None:
        self.plan, self.order = plan, Habits().completed(cell.text for cell in cells).dates

    def parse(self, text: str) -> dt.date | None:
        try:
            return dt.date.fromisoformat(read_date(text.strip(), self.order))
        except Invalid:
            return None

    def read(self, cell: Cell, without: str) -> dt.date | None:
        """`without` labels the answer that does without the date."""
        day = self.parse(cell.text)
        if cell.text and not day:
            message = _("%(label)s “%(text)s” is not a clear date. Type it like 2026-10-09.")
            said = message % {"label": self.plan.label(cell.field), "text": quoted(cell.text)}
            self.plan.ask("date", cell, said, {"without": without}, retype=True)
        return day
