import pytest

from reports import letterheads, reach
from tests.reports.support import small_record
from tests.support.inspections import submitted
from tests.support.people import api, pages

# Only ever read as text.
PRIVATE = """
192.168.1.20 10.0.0.5:8000 172.16.0.1 172.31.255.1 169.254.3.4 100.64.0.1 100.127.9.9 127.0.0.2 0.0.0.0 224.0.0.1
198.18.0.1 192.0.2.1 127.1 0xC0A80114 3232235796 192.168.001.020 300.1.1.1 [::1] [::] [fe80::1] [fd12::1] [fec0::1]
[::ffff:192.168.1.20] tilth TILTH:8000 localhost a.localhost tilth.local Tilth.LAN. a.b.internal nas.home.arpa pc.corp
pc.localdomain 192.168.1.20.nip.io
"""
PUBLIC = (
    "tilth.example.org 172.32.0.1 100.128.0.1 [2400::1] local.example.org lan.example.cn 10.example.org 127.example.cn"
)


def test_addresses_that_outsiders_cannot_reach_are_known_by_their_text():
    assert [host for host in PRIVATE.split() if not reach.is_private(f"http://{host}")] == []
    assert [host for host in PUBLIC.split() if reach.is_private(f"https://{host}")] == []


@pytest.mark.any_database
def test_the_admin_and_the_approver_are_warned(people):
    result = f"/inspections/{submitted(people, small_record()).pk}/result/"
    for address, warned in (("http://192.168.1.20:8000", True), ("https://tilth.example.org", False)):
        letterheads.change(people.admin, {"public_url": address})
        assert ("outside the local network" in pages(people.admin).get("/").text) == warned
        assert ("set the public address" in pages(people.supervisor).get(result).text) == warned
        assert api(people.admin).get("/api/v1/report-settings/").json()["is_local"] == warned
