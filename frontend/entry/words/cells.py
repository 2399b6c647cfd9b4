"""Words for rows and cells."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "conforms": _("Conforms"),
        "doesNotConform": _("Does not conform"),
        "yes": pgettext("flag", "Yes"),
        "no": pgettext("flag", "No"),
        "blank": pgettext("entry", "(empty)"),
        "notANumber": _("“{text}” is not a number."),
        "notADuration": _("“{text}” is not a duration. Write it like 7:30."),
        "notADate": _("“{text}” is not a date. Write it like 2026-10-09, or 10.9 for this year."),
        "notAChoice": _("“{text}” is not one of the choices."),
        "notWhole": _("“{text}” is not a whole number."),
        "notPositive": _("This must be greater than zero."),
        "negative": _("This cannot be negative."),
        "noBounds": _("“{text}” is only a bound. Here the number itself is needed."),
        "tooLarge": _("This number is too large or has too many digits."),
        "comma": _("The comma in “{text}” can be read in two ways. Which did you mean?"),
        "unstable": _("The instrument had not settled when it sent “{text}”. Measure again, or take it as it is."),
        "otherUnit": _("“{text}” is in {from}, but this is recorded in {to}."),
        "otherUnits": _("{count} readings are in {from}, but are recorded here in {to}."),
        "convertAll": pgettext("entry", "Convert all {count} to {to}"),
        "inexact": _("“{text}” cannot be converted exactly to {to}. Enter it in {to}."),
        "unrelatedUnit": _("“{text}” is in {from}, which cannot be converted to {to}."),
        "noUnit": _("“{text}” is in {from}, but this number has no unit."),
        "needsALook": _("This reading has not been stored yet."),
        "tooLong": _("At most {most} characters are allowed."),
        "unprintable": _("The character “{character}” (U+{code}) cannot be printed in a report. Please replace it."),
        "required": _("“{label}” is still missing."),
        "demanded": _("“{label}” must be answered for this line."),
        "partOverWhole": _("“{part}” cannot be greater than “{whole}”."),
        "noNet": _("“{gross}” must exceed “{container}”."),
        "notNet": _("This must be “{gross}” less “{container}”, or empty."),
        "unusual": _("This is usually {range}."),
        "farFromOthers": _("This is far from the other readings."),
        "changeTo": pgettext("entry", "Change to {value}"),
        "itIsRight": pgettext("entry", "It is right"),
        "retest": _("Outside {range}. The standard allows a retest: measure {count} more points beside it."),
        "enterRetest": pgettext("entry", "Enter “{label}”"),
        "tooWide": _("Nothing was pasted: the block has {width} columns, and there is room for {room}."),
        "tooManyRows": _("Nothing was pasted: a sheet takes {most} rows here. Import a longer series as a file."),
    }
