import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from config.demo.particulars import NOTES
from standards.engine.pack.loading import builtin_sources
from stations.models import Station

ROLES = {"technician", "supervisor", "admin", "manufacturer", "other_manufacturer", "other_station"}


@pytest.mark.system
def test_the_demo_has_its_accounts_and_an_approved_inspection_of_each_standard(demo_server):
    assert demo_server.accounts.keys() == ROLES
    assert len({account["password"] for account in demo_server.accounts.values()}) == len(ROLES)
    approved = demo_server.api("manufacturer").get("inspections/?state=approved").json()["results"]
    assert {inspection["standard"] for inspection in approved} == set(builtin_sources())
    assert demo_server.api("other_station").get("inspections/").json()["results"] == []
    assert "Demo data" in demo_server.api().get("/login/").text
    assert "agree" in demo_server.manage("verify_audit").stdout


@pytest.mark.system
def test_asking_again_adds_nothing_and_keeps_the_secrets(demo_server):
    client = demo_server.api("technician")
    before = client.get("inspections/").json()["count"]
    assert json.loads(demo_server.manage("demo", "--json").stdout) == demo_server.accounts
    assert client.get("inspections/").json()["count"] == before


def test_the_demo_is_never_added_beside_a_real_station(people):
    with pytest.raises(CommandError, match="real station"):
        call_command("demo", stdout=StringIO())
    assert not Station.objects.filter(is_demo=True).exists()


@pytest.mark.system
def test_the_demo_raises_only_the_deviation_that_it_is_meant_to_show(demo_server):
    client = demo_server.api("technician")
    codes = set()
    for state in ("approved", "submitted"):
        for inspection in client.get(f"inspections/?state={state}").json()["results"]:
            address = f"inspections/{inspection['id']}/"
            # Other tests add their own inspections to this server.
            if client.get(f"{address}record/").json().get("details", {}).get("notes") == NOTES:
                codes |= {deviation["code"] for deviation in client.get(f"{address}result/").json()["deviations"]}
    assert codes == {"lot"}
