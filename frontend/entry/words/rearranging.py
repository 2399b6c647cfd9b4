"""Words for the acts that rearrange readings."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from trials.entry.acts import log


def words() -> dict[str, str]:
    return {
        **{f"act_{kind}": sentence for kind, sentence in log.sentences().items()},
        "rearrange": pgettext("entry", "Insert, delete or move"),
        "insertPoint": pgettext("entry", "Insert a point before point {point}"),
        "deletePoint": pgettext("entry", "Delete point {point} and close the gap"),
        "chooseAPoint": _("To insert or delete a point, first tap one of its cells."),
        "nothingToRearrange": _("This sheet has no readings to move."),
        "movePass": pgettext("entry", "Move {pass}…"),
        "moveSheet": pgettext("entry", "Move the whole sheet…"),
        "moveWhere": pgettext("entry", "Move {place} to"),
        "samePlace": _("That is where they are now. Choose another place."),
        "placeHolds": _("Readings there already: {count}. None of them will be overwritten."),
        "way_move": pgettext("entry", "Move"),
        "way_append": pgettext("entry", "Put these after them"),
        "way_swap": pgettext("entry", "Swap the two"),
        "removeCondition": pgettext("entry", "Remove condition {condition}"),
        "removeConditionHelp": _("Its readings and heads go from every sheet. You can undo this."),
        "removeFrom": pgettext("entry", "Remove from {whose} (readings: {count})"),
        "allMachines": pgettext("entry", "all machines"),
        "undoAct": pgettext("entry", "Undo: {act}"),
        "notRearranged": pgettext("entry", "Nothing was changed"),
        "settleFirst": _("{place} holds a value that is unreadable or in conflict. Settle it first."),
        "tooLongToRearrange": _("A series of over {rows} points or {cells} values is changed by importing it again."),
        "changedSince": _("These readings have changed since you saw them."),
        "actRefused": _("Not stored: “{act}”."),
        "serverHas": _("The server now has {values}."),
        "laterActs": _("Later rearrangements that go with it: {count}."),
        "typedSince": _("What you typed after it is kept either way."),
        "typedOnRefused": _("{name} typed this on a rearrangement that was not stored. Check its place."),
        "actAgain": pgettext("entry", "Do it with these changes"),
        "insertAnother": pgettext("entry", "Insert a second point"),
        "amendmentsWait": _("Values that you added or corrected in those points: {count}."),
        "takeBack": pgettext("entry", "Take it back"),
        "twoSeries": _("Two series for {place}. Your points: {mine}. Points by {author}: {theirs}."),
        "twoHandedSeries": _("Two series for {place}. Points by {name}: {mine}. Points by {author}: {theirs}."),
        "keepHandedApart": pgettext("entry", "Those by {name} as {pass}"),
        "keepOnly": pgettext("entry", "Keep only those by {name}"),
        "keepBoth": pgettext("entry", "Keep both"),
        "keepApart": pgettext("entry", "Mine as {pass}"),
        "keepMine": pgettext("entry", "Keep only mine"),
        "keepTheirs": pgettext("entry", "Keep only theirs"),
        "pointsWait": _("Your new points for {place}: {count}."),
        "followMove": pgettext("entry", "Move mine there too"),
        "keepHere": pgettext("entry", "Keep mine here"),
    }
