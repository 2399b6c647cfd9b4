"""A check that is ticked as failed must say what was found."""

from collections.abc import Iterator, Mapping
from typing import Any

from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.record import Record
from standards.engine.judging.checks import finding, optional_checks
from standards.engine.judging.deviations import where
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined
from trials.entry import cells

NO_FINDING = "no_finding"
_MESSAGE = Text(
    "{where}的“{label}”（{clause}）记为不符合，但未写明不符合的情况。",
    "{where}: “{label}” ({clause}) is recorded as not conforming, with no finding to say how.",
)


def lacking(pack: Pack, record: Record, result: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """A deviation for each check. A figure or a failure that overrules the tick is itself the finding."""
    inspection = Inspection(pack, record)
    uncounted = optional_checks(pack, inspection.kind, inspection.product)
    judged = {
        (criterion["name"], found["sample"])
        for criteria in result["criteria"].values()
        for criterion in criteria
        if criterion["type"] == "check"
        for found in criterion["results"]
    }
    for key, check in pack.checks.items():
        silent = [
            machine
            for machine in inspection.machines
            if (key in uncounted or (key, machine.number) in judged)
            and finding(machine, key) == (False, None)
            and not machine.sample.get("details", {}).get("remarks", {}).get(key)
        ]
        if silent:
            message = _MESSAGE.format(where=joined(map(where, silent)), label=check.label, clause=check.clause)
            cells_of = [cells.Cell(machine.number, cells.REMARKS, "", key) for machine in silent]
            spots = [{"sample": at.sample, "sheet": at.sheet, "column": key, "cell": at} for at in cells_of]
            yield {"code": NO_FINDING, "subject": key, "message": message.as_dict(), "spots": spots}
