"""Looking up a sampling plan."""

from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from frontend import charts
from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.standards import PlanForm
from frontend.views.standards.catalogue import READERS
from standards import plans
from standards.engine.acceptance import sampling

# The page opens on a worked plan.
FIRST_SHOWN = {"lot": "500", "level": "II", "aql": "6.5", "severity": "normal", "model": "poisson"}


@allow(*READERS)
def sampling_plan(request: UserRequest) -> HttpResponse:
    form = PlanForm(FIRST_SHOWN | request.GET.dict())
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with showing_refusals(form):
            plan = plans.look_up(**form.cleaned_data)
            context |= {"plan": plan, "chart": plan["curve"] and charts.operating_characteristic(plan)}
            context |= _tables(form.cleaned_data, plan["letter"])
    return render(request, "standards/sampling.html", context)


def _tables(asked: dict[str, Any], letter: str) -> dict[str, Any]:
    """Each cell's text, and whether the look-up passed through it."""
    rows, column = sampling.table(asked["severity"]), sampling.AQLS.index(Decimal(asked["aql"]))
    start = next(row.cells[column] for row in rows if row.letter == letter)
    passed = {(letter, column), (start and start.plan_letter, column)}
    own_lots = next(lots for lots in reversed(sampling.code_letters()) if asked["lot"] >= lots.smallest)
    return {
        "levels": sampling.LEVELS,
        "aqls": [str(aql) for aql in sampling.AQLS],
        "letters": [
            (lots, [(code, lots is own_lots and level == asked["level"]) for level, code in lots.letters.items()])
            for lots in sampling.code_letters()
        ],
        "table": [
            (row, [(_printed(cell), (row.letter, at) in passed) for at, cell in enumerate(row.cells)]) for row in rows
        ],
    }


def _printed(cell: sampling.Cell | None) -> str:
    return (cell.arrow or f"{cell.ac}/{cell.re}") if cell else ""
