"""Words for what cannot be true."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "doubtsSection": pgettext("entry", "Can this be right?"),
        "futureDate": _("{day} is in the future."),
        "ancientDate": _("{day} is too long ago. Check the year."),
        "beforeTest": _("{day} is before the test began ({other})."),
        "afterTest": _("{day} is after the test ended ({other})."),
        "beforeSampling": _("{day} is before the machines were drawn ({other})."),
        "beforeMaking": _("{day} is before this machine was made ({other})."),
        "longDay": _("{hours} h of work in one day is more than 24."),
        "failurePastRun": _("The failure is at {at}, but this machine's shifts come to {all}. Is a shift missing?"),
        "failurePastDay": _("The failure is at {at}, but the shifts up to {day} come to {all}. Is a shift missing?"),
        "shiftToCome": _(
            "The failure is at {at}, but this machine's shifts come to {all}. Enter its shift when that has ended."
        ),
        "sampled_onDate": pgettext("entry", "Date of sampling"),
        "started_onDate": pgettext("entry", "First day of the test"),
        "ended_onDate": pgettext("entry", "Last day of the test"),
        "made_onDate": pgettext("entry", "Date of making"),
        "detailLate": _("{day} is after “{name}” ({other})."),
        "sameSerial": _("{other} and {label} have the same serial number, {serial}."),
        "cooled": _("It is cooler after running than before. Are the two swapped?"),
        "copiedSeries": _("These {count} readings are, one for one, those of {other}."),
    }
