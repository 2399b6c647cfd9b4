"""The order in which a pack is checked. Each fault comes with the path of its key."""

from itertools import chain

from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Shapes
from standards.engine.pack.validation.common import Faults
from standards.engine.pack.validation.criteria import check_faults, item_faults, rule_faults
from standards.engine.pack.validation.kinds import kind_faults, membership_faults
from standards.engine.pack.validation.sheets import (
    chart_faults,
    form_faults,
    order_faults,
    row_test_faults,
    sheet_faults,
    value_faults,
)
from standards.engine.pack.validation.surveys import survey_faults
from standards.engine.pack.validation.whole import (
    designation_faults,
    name_faults,
    ordered_faults,
    size_faults,
    unused_faults,
)


def faults(pack: Pack) -> Faults:
    """In stages, since each relies on the one before."""
    shapes = Shapes(pack)
    for stage in (
        chain(
            size_faults(pack),
            name_faults(pack),
            kind_faults(pack),
            sheet_faults(pack),
            survey_faults(pack),
            order_faults(pack),
        ),
        value_faults(pack, shapes),
        chain(
            item_faults(pack, shapes),
            membership_faults(pack),
            check_faults(pack, shapes),
            rule_faults(pack, shapes),
            row_test_faults(pack, shapes),
            ordered_faults(pack, shapes),
            chart_faults(pack, shapes),
            form_faults(pack, shapes),
            designation_faults(pack),
        ),
        unused_faults(pack),
    ):
        found = False
        for fault in stage:
            found = True
            yield fault
        if found:
            return
