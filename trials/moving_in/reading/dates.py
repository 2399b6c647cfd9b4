"""Dates in a list."""

import datetime as dt
import re
from collections.abc import Iterable

from django.utils.translation import gettext as _

from standards.engine.problems import Invalid, quoted
from trials.importing.spreadsheets.values import Habits, read_date
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.plans import Plan

_SHORT_YEAR = re.compile(r"\d\d([./-])\d\d?\1\d\d?")
_EITHER_WAY = re.compile(r"0?([1-9]|1[0-2])[./-]0?([1-9]|1[0-2])[./-]\d{4}")
# Words that leave a date as it is.
_ASIDE = re.compile(r"^(?:有效期)?至:? ?| ?(?:止|到期)$")


class Dates:
    """The file's own unambiguous `cells` say whether the day or the month comes first."""

    def __init__(self, plan: Plan, cells: Iterable[Cell]) -> None:
        cells = list(cells)
        self.plan, self.order = plan, Habits().completed(cell.text for cell in cells).dates
        self.century = ""
        for cell in cells:
            if (
                (either := _EITHER_WAY.fullmatch(cell.text))
                and (day := self.parse(cell.text))
                and either[1] != either[2]
            ):
                message = _("Dates such as “%(text)s” are read as %(day)s, like the others in the list.")
                plan.assume(cell, message % {"text": cell.text, "day": day})
                break
        for cell in [cell for cell in cells if _SHORT_YEAR.fullmatch(cell.text) and not self.parse(cell.text)][:1]:
            # In Chinese the year always comes first.
            if re.search("[\u4e00-\u9fff]", cell.heading):
                plan.assume(cell, _("Dates such as “%(text)s” are taken to begin with the year.") % {"text": cell.text})
                self.century = "20"
                continue
            message = _("Do dates such as “%(text)s” begin with the year?") % {"text": cell.text}
            answers = {"yes": _("Yes: year, month, day"), "no": _("No: I will type them")}
            if plan.ask("short year", cell, message, answers, subject="all", about_rows=False) == "yes":
                self.century = "20"

    def parse(self, text: str) -> dt.date | None:
        text = _ASIDE.sub("", text.strip())
        try:
            return dt.date.fromisoformat(
                read_date(self.century + text if _SHORT_YEAR.fullmatch(text) else text, self.order)
            )
        except Invalid:
            return None

    def read(self, cell: Cell, without: str) -> dt.date | None:
        """`without` labels the answer that does without the date."""
        day = self.parse(cell.text)
        is_waiting = _SHORT_YEAR.fullmatch(cell.text) and "short year:all" in self.plan.questions
        if cell.text and not day and not is_waiting:
            message = _("%(label)s “%(text)s” is not a clear date. Type it like 2026-10-09.")
            said = message % {"label": self.plan.label(cell.field), "text": quoted(cell.text)}
            self.plan.ask("date", cell, said, {"without": without}, retype=True)
        return day
