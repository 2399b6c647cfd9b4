"""The demo's synthetic inspections, taken through the real services."""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from config.demo import comparison, equipment, particulars
from reports import issuing
from standards.editions import load_builtin
from standards.engine.calculating.examples import example_record
from stations.models import User
from trials.assignment import teams
from trials.entry import inspections
from trials.judging import results
from trials.models import Inspection, State
from trials.signing import workflow

ALLOWED = dt.timedelta(days=30)
COMPANIES = {"manufacturer": "演示甲农业机械有限公司", "other_manufacturer": "演示乙农业装备有限公司"}


def add_inspections(people: dict[str, User]) -> None:
    technician, supervisor = people["technician"], people["supervisor"]
    for number, (record, stage) in enumerate(_records(), 1):
        for machine, sample in enumerate(record["samples"], 1):
            sample["serial"] = f"SYN-26{number:02}{machine:02}"
        inspection = inspections.create(technician, equipment.with_instruments(record))
        results.refresh(inspection.pk)
        teams.assign(supervisor, inspection.pk, technician.pk, due_on=supervisor.station.today() + ALLOWED)
        if stage != State.DRAFT:
            workflow.submit(technician, inspection.pk, inspection.revision)
        if stage == State.APPROVED:
            issuing.approve(supervisor, inspection.pk, inspection.revision, _acceptances(inspection))


def _records() -> Iterator[tuple[dict[str, Any], State]]:
    """A passed inspection of each standard; and of the first, one at each other stage."""
    # The fullest standard shows the most.
    editions = load_builtin()
    standards = sorted(editions, key=lambda key: -len(editions[key].source))
    for standard in standards:
        yield _record(standard, "manufacturer"), State.APPROVED
    failed = particulars.as_spot_check(_record(standards[0], "other_manufacturer"))
    checks = failed["samples"][1]["checks"]
    clause = next(iter(checks))
    checks[clause] = False
    failed["samples"][1]["details"]["remarks"] = {clause: "演示：防护罩缺失。"}
    yield failed, State.APPROVED
    yield _made_by("other_manufacturer", comparison.borderline_record()), State.APPROVED
    yield _record(standards[0], "manufacturer", "factory"), State.APPROVED
    waiting = _record(standards[0], "manufacturer")
    waiting["lot"]["size"] = 6
    yield waiting, State.SUBMITTED
    begun = _record(standards[0], "manufacturer")
    begun["samples"][1] = {"serial": begun["samples"][1]["serial"]}
    yield begun, State.DRAFT


def _record(standard: str, maker: str, kind: str = "type") -> dict[str, Any]:
    return _made_by(maker, example_record(standard, kind))


def _made_by(maker: str, record: dict[str, Any]) -> dict[str, Any]:
    return {**particulars.with_particulars(record), "manufacturer": COMPANIES[maker]}


def _acceptances(inspection: Inspection) -> list[dict[str, str]]:
    result = results.fresh(inspection) or {}
    return [
        {"code": d["code"], "subject": d["subject"], "reason": "演示：不影响检验结果。"} for d in result["deviations"]
    ]
