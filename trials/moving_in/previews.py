"""A list as it stands with a person's choices: how it is read, and what importing it would do."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from stations import printable
from stations.access import STAFF, Role
from stations.models import User
from trials.equipment.instrument_register import KEEPERS
from trials.importing.spreadsheets.grids import Grid
from trials.models import ListImport
from trials.moving_in.instruments import columns as instrument_columns
from trials.moving_in.instruments import planning as instruments
from trials.moving_in.manufacturers import columns as manufacturer_columns
from trials.moving_in.manufacturers import planning as manufacturers
from trials.moving_in.reading import records, side_by_side, worksheets
from trials.moving_in.reading.headings import Vocabulary
from trials.moving_in.reading.plans import Plan
from trials.moving_in.staff import columns as staff_columns
from trials.moving_in.staff import planning as staff

MAX_RECORDS = 1000


class Subject(NamedTuple):
    # Those who may also add one by hand.
    roles: tuple[Role, ...]
    vocabulary: Vocabulary
    # The last argument is the reason that the audit trail gives.
    add_entries: Callable[[User, Plan, Sequence[records.Record], str], None]


SUBJECTS: dict[str, Subject] = {
    ListImport.Kind.INSTRUMENTS: Subject(KEEPERS, instrument_columns.VOCABULARY, instruments.add_entries),
    ListImport.Kind.MANUFACTURERS: Subject(STAFF, manufacturer_columns.VOCABULARY, manufacturers.add_entries),
    ListImport.Kind.STAFF: Subject((Role.ADMIN,), staff_columns.VOCABULARY, staff.add_entries),
}


class Preview(NamedTuple):
    grids: list[Grid]
    reading: records.Reading
    plan: Plan


def preview_of(user: User, pending: ListImport) -> Preview:
    """Made anew each time, so that it is held against what the station has now."""
    subject, whole = SUBJECTS[pending.kind], worksheets.grids_of(pending.worksheets)
    grids = [part for grid in whole for part in side_by_side.parts_of(grid, subject.vocabulary)]
    plan = Plan(subject.vocabulary, {key: value for step in pending.steps for key, value in step["choices"].items()})
    reading = records.read(grids, plan, [other.vocabulary for other in SUBJECTS.values() if other is not subject])
    names = {grid.name for grid in whole}
    for part, rows in groupby(reading.records, lambda record: record.spot.worksheet):
        if part not in names:
            message = _("The list stands in parts side by side. Each is read as a worksheet of its own.")
            plan.assume(next(rows)["name"], message)
    if not reading.taken:
        plan.obstacle = _(
            "No such list was found: it needs a column headed “%(label)s”, or the like. "
            "If the file has one, point at that column's letter and say what it holds."
        ) % {"label": plan.label(subject.vocabulary.key)}
    elif len(reading.records) > MAX_RECORDS:
        plan.obstacle = _("At most %(count)d rows can be imported at once. Split the list.") % {"count": MAX_RECORDS}
    else:
        name = printable.unprintable().sub("", pending.name)
        subject.add_entries(user, plan, reading.records, _("Imported from %(name)s") % {"name": name})
        if not plan.entries and not plan.questions:
            plan.obstacle = _("The list has no rows to import.")
    return Preview(grids, reading, plan)
