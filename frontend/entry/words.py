"""What the entry app says, by the keys that its modules use. They fill in the names in braces."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return _sheets() | _cells() | _typing() | _progress() | _doubts() | _files() | _sending() | _device()


def _sheets() -> dict[str, str]:
    return {
        "allSheets": pgettext("entry", "All sheets"),
        "siteSection": pgettext("entry", "Site survey"),
        "fieldSection": pgettext("entry", "In the field"),
        "benchSection": pgettext("entry", "On the bench"),
        "reliabilitySection": pgettext("entry", "Reliability run"),
        "whose": pgettext("entry", "Whose sheet"),
        "wholeSite": pgettext("entry", "Whole site"),
        "ownSurvey": _("Readings entered here take the place of the site's, for this machine alone."),
        "notApplicable": _("This sheet does not apply to this inspection. Its readings are kept, and not judged."),
        "series": _("This series is too long to edit here. To change it, import it again."),
        "condition": pgettext("entry", "Condition {number}"),
        "conditions": pgettext("entry", "Conditions"),
        "addCondition": pgettext("entry", "Add a condition"),
        "point": pgettext("entry", "Point {number}"),
        "pointHeading": pgettext("entry", "Point"),
        "line": pgettext("entry", "Line {number}"),
        "lineHeading": pgettext("entry", "Line"),
        "layerName": _("Its depths, such as 20-25"),
        "add": pgettext("entry", "Add"),
        "measureInstead": pgettext("entry", "Switch to: {columns}"),
        "count": pgettext("entry", "Count"),
        "mean": pgettext("entry", "Mean"),
        "sd": pgettext("entry", "SD"),
        "cv": pgettext("entry", "CV %"),
        "provisional": _("These figures are provisional. The result is computed on the server."),
        "limit": pgettext("entry", "The standard asks for {limit}"),
        "statedLimit": pgettext("entry", "The station's limit is {limit}"),
        "noLimit": _("The station has not stated its limit."),
        "limitAwaited": _("This cannot be judged until its limit is stated in the inspection's details."),
        "figureOutside": _("Outside the limit: the check does not conform, whatever is ticked."),
        "boundUndecided": _("This bound does not say whether the limit is met."),
        "notJudged": _("This does not apply to this inspection. It is kept, and not judged."),
        "refuted": _("The check does not conform, whatever is ticked. {message}"),
        "boundInMean": _("A reading is only a bound, so the mean is a bound too, or unknown (?)."),
        "optional": pgettext("entry", "optional"),
        "remarkOrPhoto": pgettext("entry", "Remark or photo"),
        "addLine": pgettext("entry", "Add a line"),
        "newLine": pgettext("entry", "New line"),
        "noLines": _("Nothing has been logged yet."),
        "unfinished": pgettext("entry", "Unfinished"),
        "annex": _("Pick from the standard's typical failures"),
        "annexSuggests": _("The standard's annex classes this as: {severity}."),
        "use": pgettext("entry", "Use “{value}”"),
        "head": pgettext("entry", "Who, when, instruments"),
        "todayByMe": pgettext("entry", "Today, by me"),
        "uncalibrated": _("{code} has no valid calibration on {day}."),
        "unknownInstrument": _("{code} is not among the station's instruments in use."),
        "readOnly": _("You can look at these sheets. Only technicians can fill them in."),
    }


def _cells() -> dict[str, str]:
    return {
        "conforms": _("Conforms"),
        "doesNotConform": _("Does not conform"),
        "yes": pgettext("flag", "Yes"),
        "no": pgettext("flag", "No"),
        "blank": pgettext("entry", "(empty)"),
        "notANumber": _("“{text}” is not a number."),
        "notADuration": _("“{text}” is not a duration. Write it like 7:30 or 7h30."),
        "notADate": _("“{text}” is not a date. Write it like 2026-10-09, or 10.9 for this year."),
        "notAChoice": _("“{text}” is not one of the choices."),
        "notWhole": _("“{text}” is not a whole number."),
        "notPositive": _("This must be greater than zero."),
        "negative": _("This cannot be negative."),
        "noBounds": _("“{text}” is only a bound. Here the number itself is needed."),
        "tooLarge": _("This number is too large or has too many digits."),
        "comma": _("The comma in “{text}” can be read in two ways. Which did you mean?"),
        "tooLong": _("At most {most} characters are allowed."),
        "unprintable": _("The character “{character}” (U+{code}) cannot be printed in a report. Please replace it."),
        "required": _("“{label}” is still missing."),
        "demanded": _("“{label}” must be answered for this line."),
        "partOverWhole": _("“{part}” cannot be greater than “{whole}”."),
        "unusual": _("This is usually {range}."),
        "farFromOthers": _("This is far from the other readings."),
        "changeTo": pgettext("entry", "Change to {value}"),
        "itIsRight": pgettext("entry", "It is right"),
        "retest": _("Outside {range}. The standard allows a retest: measure {count} more points beside it."),
        "enterRetest": pgettext("entry", "Enter “{label}”"),
        "tooWide": _("Nothing was pasted: the block has {width} columns, and there is room for {room}."),
        "tooManyRows": _("Nothing was pasted: a sheet takes {most} rows here. Import a longer series as a file."),
    }


def _typing() -> dict[str, str]:
    return {
        "keypad": pgettext("entry", "Keypad"),
        "hideKeypad": pgettext("entry", "Hide the keypad"),
        "next": pgettext("entry", "Next"),
        "previous": pgettext("entry", "Previous"),
        "erase": pgettext("entry", "Erase"),
        "boundKey": pgettext("entry", "Above or below the instrument's range"),
        "undo": pgettext("entry", "Undo"),
        "done": pgettext("entry", "Done"),
        "cancel": pgettext("entry", "Cancel"),
        "remove": pgettext("entry", "Remove"),
        "removeQuestion": _("Remove “{name}”?"),
        "today": pgettext("entry", "Today"),
        "stopwatch": pgettext("entry", "Time it"),
        "stop": pgettext("entry", "Stop"),
        "durationHelp": pgettext("entry", "Also 7:30 or 7h30"),
    }


def _progress() -> dict[str, str]:
    return {
        "todoStatus": pgettext("entry", "not begun"),
        "begunStatus": pgettext("entry", "not finished"),
        "doneStatus": pgettext("entry", "complete"),
        "beforeYouLeave": pgettext("entry", "Before you leave"),
        "leavingHelp": _("What is missing, half filled or too few. This list needs no signal."),
        "nothingMissing": _("Nothing is missing."),
        "noReadings": pgettext("entry", "No readings yet"),
        "tooFew": _("Taken: {found}. The standard asks for {least}."),
        "stillOpen": pgettext("entry", "Still open: {count}"),
        "runStandsAt": _("The run stands at {done} of {length} {unit}."),
        "noRunLength": _("The length of the run is not stated yet. Give it in the inspection's details."),
        "headless": _("Sheets that do not say who measured, or when"),
        "seeResult": pgettext("entry", "See the result"),
    }


def _doubts() -> dict[str, str]:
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
        "cooled": _("It is cooler after running than before. Are the two swapped?"),
        "copiedSeries": _("These {count} readings are, one for one, those of {other}."),
    }


def _files() -> dict[str, str]:
    return {
        "files": pgettext("entry", "Photos and files"),
        "noFiles": _("No photos or files yet. Those of a check or a failure are added on its own sheet."),
        "addFile": pgettext("entry", "Add a photo or file"),
        "fileLimits": _("JPEG, PNG or PDF, up to {size} MB each"),
        "caption": pgettext("entry", "Caption (optional)"),
        "attach": pgettext("entry", "Attach"),
        "fileTooLarge": _("“{name}” is larger than {size} MB."),
        "wrongFileType": _("“{name}” is not a JPEG, PNG or PDF file."),
        "unreadableFile": _("“{name}” could not be read."),
    }


def _sending() -> dict[str, str]:
    return {
        "onDevice": pgettext("entry", "On this device only"),
        "onServer": pgettext("entry", "On the server"),
        "saved": pgettext("entry", "All sent"),
        "savedOffline": pgettext("entry", "Offline · all sent"),
        "unsentCount": pgettext("entry", "{count} on device"),
        "needAttention": pgettext("entry", "{count} to settle"),
        "signInAgain": pgettext("entry", "Signed out"),
        "signIn": pgettext("entry", "Sign in again"),
        "signedOut": _(
            "Your login has expired. Carry on: readings stay on this device, and are sent once you sign in."
        ),
        "otherUser": _("Someone else is signed in on this device. Your readings wait here until you sign in again."),
        "failing": _("The server is not answering properly. Your readings are on this device, and will be sent again."),
        "keptUnsent": _("Your unsent readings stay on this device, and are sent once that is possible."),
        "atRisk": _("This device could not store it. Keep this page open until it is sent, or export it."),
        "notHeld": _("This browser would not store the sheets, so they will not open without a network."),
        "ownCopy": _("This is the copy on this device."),
        "plainHttp": _(
            "This address is plain http. Readings are still kept on this device and sent later, but with no signal "
            "this page cannot be opened or reloaded, and it cannot be installed. Keep it open in the field."
        ),
        "conflict": _("Two values for this cell: yours is {mine}, and {author} entered {theirs}."),
        "heldBack": _("Not sent. The server has {theirs}."),
        "keep": pgettext("entry", "Keep {value}"),
        "recovered": _("The page closed while you were typing. {place} was kept as “{value}”."),
        "checkIt": pgettext("entry", "Check it"),
        "needsReason": _("A correction of what was once submitted needs a reason."),
        "reasonTitle": pgettext("entry", "Why is this being corrected?"),
        "reasonLabel": _("It goes into the audit trail with this correction and your next ones."),
        "giveReason": pgettext("entry", "Give the reason"),
        "changeReason": pgettext("entry", "Give another"),
        "reasonInUse": _("Reason for your corrections: {reason}"),
        "unsentTitle": pgettext("entry", "Not yet on the server"),
        "unsentHelp": _("These are stored on this device, and are sent by themselves when the server can take them."),
        "nothingUnsent": _("Everything from this device is on the server."),
        "sendNow": pgettext("entry", "Send now"),
        "export": pgettext("entry", "Export unsent readings"),
        "exportColumns": pgettext("entry", "Inspection|Place|Value|Unit|Time (UTC)|Cell"),
        "discard": pgettext("entry", "Discard the {count} held back"),
        "discardQuestion": _("Discard them? They are nowhere else, unless you have exported them."),
        "andMore": _("And {count} more, which are all in the export."),
    }


def _device() -> dict[str, str]:
    return {
        "deviceTitle": _("On this device"),
        "heldTitle": pgettext("entry", "Inspections that open offline"),
        "nothingHeld": _("None yet. Open an inspection once while you have a network."),
        "noNetwork": _("The server cannot be reached. You can go on with the inspections below."),
        "nobody": _("Nobody is signed in on this device. Unsent readings are kept for whoever typed them."),
        "forget": pgettext("entry", "Remove from this device"),
        "tryAgain": pgettext("entry", "Try again"),
        "home": _("Home"),
        "demo": pgettext("entry", "Demo data"),
    }
