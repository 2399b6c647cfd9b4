"""What each figure of the review is called, and exactly what it counts."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class Defined(NamedTuple):
    label: Any
    definition: Any


RATE = "on_time_pct"
FIGURES = {
    "opened": Defined(_("Inspections opened"), _("Inspections created in the year, whatever became of them.")),
    "reports": Defined(
        _("Reports issued"),
        _("Every report dated in the year, also those that amend another or have since gone out of force."),
    ),
    "lost": Defined(
        _("Reports lost in a restore"),
        _("Issued in the year, but their records are lost. No other figure counts them."),
    ),
    "amendments": Defined(
        _("Amending reports"),
        _("Reports dated in the year that replace an earlier one. A dropped amendment does not count."),
    ),
    "withdrawals": Defined(_("Reports withdrawn"), _("Reports withdrawn in the year, whenever they were issued.")),
    "returns": Defined(
        _("Returns for correction"), _("Each time in the year that a supervisor returned a submitted inspection.")
    ),
    "voided": Defined(_("Inspections voided"), _("Inspections voided in the year.")),
    "objections": Defined(_("Objections received"), _("Objections raised in the year.")),
    "objections_upheld": Defined(_("Objections upheld"), _("Of those received, upheld so far.")),
    "objections_rejected": Defined(_("Objections not upheld"), _("Of those received, answered and not upheld so far.")),
    "objections_open": Defined(_("Objections unanswered"), _("Of those received, still waiting for an answer.")),
    RATE: Defined(_("On-time rate"), _("On time ÷ (on time + late). With neither, there is no rate.")),
    "on_time": Defined(
        _("Reported on time"), _("Inspections whose first report is dated in the year, on or before their due date.")
    ),
    "late": Defined(
        _("Reported late"), _("Inspections whose first report is dated in the year, after their due date.")
    ),
    "undated": Defined(
        _("Reported, with no due date"),
        _("Inspections whose first report is dated in the year, and that had no due date. The rate leaves them out."),
    ),
    "overdue": Defined(
        _("Overdue, with no report"),
        _(
            "Past their due date and without a report at the year's end, or today if that is earlier, and not void. "
            "The rate leaves them out."
        ),
    ),
}
SECTIONS = (
    (_("Reports and corrections"), ("opened", "reports", "lost", "amendments", "withdrawals", "returns", "voided")),
    (_("Objections"), ("objections", "objections_upheld", "objections_rejected", "objections_open")),
    (_("Timeliness"), (RATE, "on_time", "late", "undated", "overdue")),
)

DEVIATIONS = Defined(
    _("Deviations by kind"),
    _(
        "Inspections approved in the year with an accepted deviation of this kind. "
        "Each counts once for a kind, however many it had."
    ),
)
DEVIATION_KINDS = {
    "too_few": _("Too few passes or points"),
    "lot": _("Lot size missing or out of range"),
    "site": _("Test conditions missing or out of range"),
    "method": _("Method not as the standard orders"),
    "omitted": _("A required measurement left out"),
    "unjudged": _("An item that no criterion covered"),
    "unclassified": _("A finding that no item covers"),
    "future_date": _("A date in the future"),
    "ancient_date": _("A date implausibly long ago"),
    "date_order": _("Dates out of order"),
    "same_serial": _("Two machines with one serial number"),
    "long_day": _("More than 24 hours in a day"),
    "failure_past_run": _("A failure after the end of the run"),
    "cooled": _("Cooler after the run than before"),
    "copied_series": _("Readings that repeat another machine's"),
    "instrument_missing": _("No instrument named"),
    "instrument_unknown": _("Instrument not in the register"),
    "instrument_undated": _("Instrument used on an undated sheet"),
    "instrument_uncalibrated": _("Instrument out of calibration"),
    "instrument_retired": _("Instrument used after its retirement"),
    "instrument_range": _("Readings beyond the instrument's range"),
    "instrument_bound": _("A bound where a figure could be read"),
    "instrument_coarse": _("Instrument too coarse"),
    "changed": _("Plan or conditions changed during the test"),
    "failed_before": _("A machine that failed before"),
    "no_finding": _("A failed check with no finding"),
    "unauthorised_tester": _("A tester without authorisation"),
    "missing_fact": _("A fact of the report not given"),
    "fact_date": _("A doubtful date of receipt, consent or return"),
}

WORKLOAD = _("Workload by person")
DUTIES = {
    "led": Defined(pgettext_lazy("workload", "As lead"), _("Inspections first reported in the year that they led.")),
    "joined": Defined(
        pgettext_lazy("workload", "In the team"),
        _("Inspections first reported in the year in whose team they were, beside its lead."),
    ),
    "entered": Defined(
        pgettext_lazy("workload", "Entered"), _("Inspections in which they entered or imported readings in the year.")
    ),
    "submitted": Defined(
        pgettext_lazy("workload", "Submitted"), _("Inspections that they submitted in the year, each counted once.")
    ),
    "reviewed": Defined(
        pgettext_lazy("workload", "Reviewed"), _("Inspections that they reviewed in the year, each counted once.")
    ),
    "approved": Defined(
        pgettext_lazy("workload", "Approved"), _("Inspections that they approved in the year, each counted once.")
    ),
    "answered": Defined(
        pgettext_lazy("workload", "Objections answered"), _("Objections that they answered in the year.")
    ),
}
