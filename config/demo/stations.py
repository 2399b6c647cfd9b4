"""Two invented stations with synthetic inspections. Never added beside a real station."""

import json
import secrets
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction

from config.demo import comparison, equipment, inspections
from config.demo.clients import add_portal
from stations import audit
from stations.errors import Conflict
from stations.models import ApiToken, Manufacturer, Station, User
from stations.operation import jobs

PEOPLE: dict[str, dict[str, Any]] = {
    "technician": {"name": "演示检验员", "name_en": "Demo Tester", "is_technician": True},
    "supervisor": {"name": "演示审批人", "name_en": "Demo Approver", "is_supervisor": True},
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
            equipment.add_instruments(people)
            inspections.add_inspections(people)
            add_portal(people)
            comparison.add_comparison(people["admin"])
        accounts = _accounts()
    jobs.run_waiting()
    return accounts


def _make_people() -> dict[str, User]:
    station = Station.objects.create(
        name="演示农业机械试验鉴定站",
        name_en="Demo Agricultural Machinery Inspection Station",
        address="演示市示例路 1 号",
        address_en="1 Example Road, Demo City",
        is_demo=True,
    )
    other = Station.objects.create(name="演示第二农机检验站", name_en="Second Demo Station", is_demo=True)
    makers = {
        role: Manufacturer.objects.create(
            station=station,
            name=name,
            address=f"演示市示例工业园 {number} 号",
            name_en=f"Demo Farm Machinery No. {number} Co., Ltd.",
            address_en=f"{number} Example Industrial Park, Demo City",
        )
        for number, (role, name) in enumerate(inspections.COMPANIES.items(), 1)
    }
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
