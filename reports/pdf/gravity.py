"""A deviation in the report's table: whether it is grave, and whether the tester signed before it arose."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from reports.pdf.tables import LEFT, Box
from reports.pdf.text import RED, Words
from reports.snapshots import Snapshot
from reports.wording import Deviation
from trials.equipment.waiting import RAISED_ON


def described(snapshot: Snapshot, deviation: Deviation) -> Box:
    return Box(list(_lines(snapshot, deviation)))


def _lines(snapshot: Snapshot, deviation: Deviation) -> Iterator[Flowable]:
    if list(deviation.key) in snapshot.grave_deviations:
        yield Words(f"▲ {_('Grave deviation')}", LEFT.but(colour=RED, bold=True))
    yield Words(deviation.message, LEFT)
    for found in snapshot.result["deviations"]:
        if (found["code"], found["subject"]) == deviation.key and RAISED_ON in found:
            told = _("It arose on %(day)s, after submission, from a change in the register of instruments.")
            yield Words(told % {"day": found[RAISED_ON]}, LEFT.but(size=8))
