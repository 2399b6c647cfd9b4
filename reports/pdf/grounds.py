"""What the verdict rests on beside the figures: deviations, the decision rule, interpretations, and amendments."""

import re
from collections.abc import Iterator

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from reports import wording
from reports.pdf import gravity
from reports.pdf.pages import subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, grid
from reports.pdf.text import NOTE, Words
from reports.snapshots import Snapshot
from reports.wording import NOTHING
from standards.engine.explaining.report_words import method
from standards.refusals import local

MOST_CHANGES = 500


def changes(snapshot: Snapshot) -> Iterator[Flowable]:
    if not snapshot.amends:
        return
    yield Words(wording.replacement(snapshot))
    yield Words(wording.labelled(_("Reason for the amendment"), snapshot.amends["reason"]))
    found = snapshot.amends["changes"][get_language()]
    if not found:
        yield Words(_("No fact, reading or result differs from that report."))
        return
    rows: list[Row] = [[_("What changed"), pgettext("report", "Before"), pgettext("report", "After")]]
    rows += [[Box(what, LEFT), old or NOTHING, new or NOTHING] for what, old, new in found[:MOST_CHANGES]]
    yield grid(rows, [80, 47, 47])
    if (more := len(found) - MOST_CHANGES) > 0:
        yield Words(_("Further changed readings, listed in the audit trail: %(count)d.") % {"count": more}, NOTE)


def deviations(snapshot: Snapshot) -> Iterator[Flowable]:
    found = wording.deviations(snapshot)
    if not found:
        yield Words(_("The test did not deviate from the standard's procedure."))
        return
    rows: list[Row] = [[pgettext("report", "No."), pgettext("report", "Deviation"), _("Why it was accepted")]]
    rows += [
        [str(number), gravity.described(snapshot, deviation), Box(deviation.reason or _("Not accepted yet"), LEFT)]
        for number, deviation in enumerate(found, 1)
    ]
    yield grid(rows, [10, 100, 64])


def rules(snapshot: Snapshot) -> Iterator[Flowable]:
    yield Words(wording.edition(snapshot))
    yield Words(wording.decision_rule(snapshot))
    relied_on = [
        method(snapshot.pack, key, is_own=snapshot.edition["own"]) for key in snapshot.result["interpretations"]
    ]
    relied_on.sort(key=lambda it: [int(number) for number in re.findall("[0-9]+", it.clause)])
    if relied_on:
        small = LEFT.but(size=8)
        rows: list[Row] = [[pgettext("report", "Clause"), _("Method applied")]]
        rows += [[Box(it.clause, CELL.but(size=8)), Box(local(it.choice), small)] for it in relied_on]
        yield subsection(_("Statements of method"), grid(rows, [26, 148]))
