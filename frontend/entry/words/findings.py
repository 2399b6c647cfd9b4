"""Words for the provisional figures and outcomes, and for what the result will hold against the work."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from standards.refusals import local
from trials.judging import gravity


def words() -> dict[str, str]:
    return {**_standings(), **_deviations(), **_instruments(), **_gravity()}


def _gravity() -> dict[str, str]:
    return {"grave": _("Grave deviation"), **{f"{key}Grave": local(why) for key, why in gravity.reasons().items()}}


def _standings() -> dict[str, str]:
    return {
        "allItems": pgettext("entry", "All items, provisionally"),
        "figuresFed": pgettext("entry", "Figures from this sheet (provisional)"),
        "onlyServerJudges": _("Provisional: worked out on this device. Only the server judges."),
        "noRules": _("Figures and outcomes appear once this inspection has been opened with a signal."),
        "passStanding": _("Conforms"),
        "failStanding": _("Does not conform"),
        "nearStanding": pgettext("entry", "Near the limit"),
        "earlyStanding": pgettext("entry", "Too few points so far"),
        "driftingStanding": pgettext("entry", "Outside so far, too few points"),
        "earlyUsers": pgettext("entry", "Too few users so far"),
        "driftingUsers": pgettext("entry", "Outside so far, too few users"),
        "outsideStanding": pgettext("entry", "Outside the range"),
        "pendingStanding": pgettext("outcome", "Pending"),
        "naStanding": pgettext("outcome", "Not applicable"),
        "unjudgedStanding": pgettext("entry", "Not judged"),
        "unknownStanding": pgettext("entry", "Left to the server"),
        "notJudgedHere": pgettext("entry", "this condition is not judged"),
        "grade": pgettext("entry", "Grade {grade}"),
        "orBetter": pgettext("entry", "{grade} or better"),
        "jointly": pgettext("entry", "The machines together"),
        "notComputableWhy": _("The readings give no figure: too few points, or a divisor of zero."),
        "leftOpenWhy": _("This bound does not say whether the limit is met."),
        "noLimitWhy": _("This cannot be judged until its limit is stated in the inspection's details."),
        "notDeclaredWhy": _("Its declared value is not in the inspection's details yet."),
        "mayApplyWhy": _("Other readings will tell whether this applies."),
        "limitUnknownWhy": _("Its limit waits for other readings."),
        "spellingWhy": _("Taken as the same, though case, spacing or a sign differs."),
        "itemDiffers": pgettext("entry", "Does not conform ({item}): {limit}."),
        "asDeclared": pgettext("entry", "declared {declared}"),
        "runUnfinishedWhy": _("The reliability run is not finished."),
        "majorFailureWhy": _("A fatal or major failure occurred during the run."),
        "refutedWhy": _("A figure or the failure log overrules the tick."),
        "passVerdict": _("As it stands, the inspection would pass."),
        "failVerdict": _("As it stands, the inspection would fail."),
        "incompleteVerdict": _("Nothing is decided yet: some items still lack data."),
        "unknownVerdict": _("Only the server can tell how the inspection stands."),
        "restsOnFew": _("A figure that is counted here rests on too few points so far, and may yet change."),
        "classCount": _("Class {grade}: {count} nonconforming (accepted up to {ac}, rejected from {re})"),
        "itemFails": _("Does not conform: {item} asks for {limit}."),
        "siteOutside": _("Outside the standard's range, {limit}. A supervisor would have to accept it."),
    }


def _deviations() -> dict[str, str]:
    return {
        "heldSection": pgettext("entry", "Not stored on the server"),
        "failingSection": pgettext("entry", "Does not conform (provisional)"),
        "departuresSection": pgettext("entry", "Departures that a supervisor must accept"),
        "instrumentsSection": pgettext("entry", "Instruments"),
        "remarksSection": pgettext("entry", "The supervisor will also be told"),
        "factsSection": pgettext("entry", "The inspection's details"),
        "placeCount": pgettext("entry", "Places: {count}"),
        "finding": pgettext("entry", "Finding"),
        "noFinding": _("Say what was found, and where. The report prints it."),
        "unjudgedCheck": _("Recorded as not conforming, but this inspection does not judge it."),
        "heldConflict": _("Two values were entered. Choose one."),
        "cannotRuleOut": _("A reading is only a bound, so this cannot be ruled out: {message}"),
        "uncoveredCheck": _("Does not conform, and no item of this inspection covers it."),
        "lotUnstated": _("The lot size is not given. The standard asks for {wanted}."),
        "lotOutside": _("The lot is {size}. The standard asks for {wanted}."),
        "lotNotAgreed": _("The lot is {size}, but the plan was agreed for {agreed}."),
        "serverOnly": _("The server may add what this device cannot know, such as a colleague's unsent readings."),
        "notAllChecked": _("Not everything can be checked on this device. See the result when there is a signal."),
    }


def _instruments() -> dict[str, str]:
    return {
        "noInstrument": _("No instrument is named."),
        "noInstrumentFor": _("None of the named instruments measures “{label}”."),
        "notInRegister": _("{code} is not in the station's register of instruments."),
        "instrumentUndated": _("There is no date, so the instruments cannot be shown to have been in calibration."),
        "outOfCalibration": _("{code} has no valid calibration on {day}."),
        "instrumentRetired": _("{code} was retired after {day}."),
        "instrument_range": _("{reading} is outside the range of {code}, {rangeText}."),
        "instrument_bound": _("{code} could have read the figure, but only {reading} is on record."),
        "instrument_coarse": _("{code} is too coarse at {reading}: {accuracyText}, where the standard asks {asked}."),
    }
