"""Words for passing unsent work from one device to another."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "export": pgettext("entry", "Export unsent readings"),
        "exportName": pgettext("entry", "tilth-unsent"),
        "share": pgettext("entry", "Share with a colleague"),
        "exportColumns": pgettext("entry", "Inspection|Place|Value|Unit|Time (UTC)|Cell"),
        "typistColumn": pgettext("entry", "Typed by"),
        "sealColumn": pgettext("entry", "Seal (do not change)"),
        "leftOutQuestion": _("Photos and files that did not fit in the export: {count}. Download them one by one?"),
        "withColleague": pgettext("entry", "Combine with a colleague's"),
        "takeIn": pgettext("entry", "Take in an export"),
        "takeInHelp": _("A colleague's unsent readings then show here too, and are sent under that colleague's name."),
        "takingIn": pgettext("entry", "Reading the file…"),
        "takenFrom": _("Taken in from {names}: {count}."),
        "takenBefore": _("Passed over, since this device has had them already: {count}."),
        "takeInAgain": pgettext("entry", "Take them in all the same"),
        "takenClashes": _("In conflict with a value on this device: {count}. Open each one and choose."),
        "takenUnheld": _("The sheets of {titles} are not on this device. Its readings are kept, and will be sent."),
        "takenUnproven": _("Without proof of who typed them: {count}. You can send these only under your own name."),
        "takenEdited": _("The file was edited by hand, first at line {line}. Only the original values count."),
        "takenDamaged": _("Damaged or missing in the file, and not taken in: {count}. Ask for a new export."),
        "notAnExport": _("“{name}” is not a file made by “Export unsent readings”."),
        "workbook": _("“{name}” is a workbook. Take in the exported CSV file itself, or save this one as CSV."),
        "unsealedExport": _(
            "“{name}” has no proof of who typed its readings: it is from an older version, or has lost its last "
            "column. Nothing was taken in. Ask for a new export, or open it and type the values under your own name."
        ),
        "otherStation": _("“{name}” was exported at another station, or from another server. Nothing was taken in."),
        "onlyTechnicians": _("Only a technician can take in readings."),
        "inConflict": _("This device has another value for this cell."),
        "handedConflict": _("Two values for this cell: {name} typed {mine}, and {author} entered {theirs}."),
        "adopt": pgettext("entry", "Send under my name"),
        "adoptQuestion": _(
            "Send them as your own? You then answer for them, and the audit trail says that they came from an export "
            "that names {name}."
        ),
    }
