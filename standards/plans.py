"""A GB/T 2828.1 plan with what it proves, as the page and the API give it."""

from dataclasses import asdict
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.acceptance import sampling
from standards.engine.acceptance.risks import Risks, curve, risks
from standards.refusals import local, refusing


def look_up(lot: int, level: str, aql: str, severity: str = "normal", model: str = "poisson") -> dict[str, Any]:
    """Where the whole lot is inspected nothing is left to chance, so there are no risks and no curve."""
    with refusing():
        plan = sampling.plan(lot, level, aql, severity)
        found = risks(model, plan.sample_size, plan.ac, sampling.AQLS[sampling.AQLS.index(Decimal(aql))])
    notes = []
    if plan.inspect_all:
        notes.append(_("The sample is no smaller than the lot: inspect all %(lot)d units.") % {"lot": lot})
    elif 10 * plan.sample_size > lot:
        notes.append(
            _(
                "The sample is more than a tenth of the lot. The curve and the risks describe the production that such "
                "lots come from, and only roughly this one lot."
            )
        )
    if severity == "reduced":
        notes.append(_("The reduced table rests on one transcription. Compare it with the printed standard."))
    points = [] if plan.inspect_all else curve(model, plan.sample_size, plan.ac)
    return {
        **asdict(plan),
        "notes": notes,
        "risks": None if plan.inspect_all else in_words(found),
        "curve": [{"quality": quality, "accepted_pct": accepted} for quality, accepted in points],
    }


def in_words(found: Risks) -> dict[str, Any]:
    return {**asdict(found), "maker": local(found.makers_words), "buyer": local(found.buyers_words)}
