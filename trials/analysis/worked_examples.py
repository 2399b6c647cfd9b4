"""An inspection's readings, for a worked example of an edition."""

from typing import Any

from django.utils.translation import gettext as _

from standards.engine.verifying import running
from standards.models import Edition
from standards.verification import own_examples
from stations.errors import BadInput
from trials.entry import records
from trials.models import Inspection


def readings_of(inspection: Inspection, edition: Edition) -> dict[str, Any]:
    """A copy: later corrections to the inspection do not reach the example."""
    if inspection.edition.key != edition.key:
        raise BadInput([("inspection", _("It is of another standard."))])
    if inspection.kind not in edition.pack.offered_kinds:
        raise BadInput([("inspection", _("This edition does not have its kind of inspection."))])
    record = running.fitted(inspection.pack, records.assemble(inspection).record, edition.pack)
    return own_examples.readings_of(edition, record)
