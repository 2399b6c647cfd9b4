"""Two invented stations with synthetic inspections. Never added beside a real station."""

import json
import secrets
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction

from config import demo_laboratory, demo_standards
from reports import issuing
from standards.editions import load_builtin
from standards.engine.examples import example_record
from stations import audit, jobs
from stations.errors import Conflict
from stations.models import ApiToken, Manufacturer, Station, User
from trials import inspections, results, workflow
from trials.models import Inspection, State

COMPANIES = {"manufacturer": "演示甲农业机械有限公司", "other_manufacturer": "演示乙农业装备有限公司"}
PEOPLE: dict[str, dict[str, Any]] = {
    "technician": {"name": "演示检验员", "is_technician": True},
    "supervisor": {"name": "演示审批人", "is_supervisor": True},
    "admin": {"name": "演示管理员", "is_admin": True, "is_operator": True},
    "manufacturer": {"name": "演示甲联系人"},
    "other_manufacturer": {"name": "演示乙联系人"},
    "other_station": {"name": "演示二站审批人", "is_supervisor": True},
}

Accounts = dict[str, dict[str, str]]


def ensure() -> Accounts:
    """Make the demo if it is absent, and return its accounts with working secrets."""
    if Station.objects.filter(is_demo=False).exists():
        raise Conflict(
            "This database holds a real station, so no demo data is added. Set TILTH_DATA_DIR to a new folder."
        )
    with transaction.atomic():
        if not Station.objects.exists():
            people = _make_people()
            demo_laboratory.add_instruments(people)
            _make_inspections(people)
            demo_laboratory.add_portal(people)
            demo_standards.add_comparison(people["admin"])
        accounts = _accounts()
    jobs.run_waiting()
    return accounts


def _make_people() -> dict[str, User]:
    station = Station.objects.create(
        name="演示农业机械试验鉴定站",
        name_en="Demo Agricultural Machinery Inspection Station",
        address="演示市示例路 1 号",
        is_demo=True,
    )
    other = Station.objects.create(name="演示第二农机检验站", name_en="Second Demo Station", is_demo=True)
    makers = {role: Manufacturer.objects.create(station=station, name=name) for role, name in COMPANIES.items()}
    for made in (station, other):
        audit.log(made.pk, None, "station created", made.name)
    return {
        role: User.objects.create(
            username=role,
            station=other if role == "other_station" else station,
            manufacturer=makers.get(role),
            **fields,
        )
        for role, fields in PEOPLE.items()
    }


def _accounts() -> Accounts:
    """The secrets are kept in the keys folder so that asking again neither signs anyone out nor breaks a token."""
    path = Path(settings.KEYS_DIR) / "demo-accounts.json"
    known = json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    accounts: Accounts = {}
    for role in PEOPLE:
        user, account = User.objects.get(username=role), known.get(role, {})
        tokens = user.tokens.filter(digest=ApiToken.digest_of(account.get("token", "")), revoked_at=None)
        # The hash stands in for checking the password, which is slow on purpose.
        if account.get("hash") != user.password or not tokens.exists():
            password = secrets.token_hex(6)
            user.set_password(password)
            user.save(update_fields=["password"])
            account = {"password": password, "token": ApiToken.issue(user, "demo")[1], "hash": user.password}
        known[role] = account
        accounts[role] = {"username": role, "password": account["password"], "token": account["token"]}
        if user.manufacturer:
            accounts[role]["company"] = user.manufacturer.name
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    path.write_text(json.dumps(known), encoding="utf-8")
    return accounts


def _make_inspections(people: dict[str, User]) -> None:
    technician, supervisor = people["technician"], people["supervisor"]
    for record, stage in _records():
        inspection = inspections.create(technician, demo_laboratory.with_instruments(record))
        results.refresh(inspection.pk)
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
    failed = _record(standards[0], "other_manufacturer")
    checks = failed["samples"][1]["checks"]
    checks[next(iter(checks))] = False
    yield failed, State.APPROVED
    yield _made_by("other_manufacturer", demo_standards.borderline_record()), State.APPROVED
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
    details = {"client": COMPANIES[maker], "location": "演示试验田", "notes": "合成数据，仅供演示。"}
    return {**record, "manufacturer": COMPANIES[maker], "details": details}


def _acceptances(inspection: Inspection) -> list[dict[str, str]]:
    result = results.fresh(inspection) or {}
    return [
        {"code": d["code"], "subject": d["subject"], "reason": "演示：不影响检验结果。"} for d in result["deviations"]
    ]
