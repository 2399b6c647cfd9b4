"""Which https `serve` chooses, and what “Connect a phone” then says."""

import re

import pytest
from django.core.management import CommandError
from django.test import Client

from config.management.commands.serve import Command
from config.serving import https_options
from stations.operation.https import listening
from stations.operation.https.authority import PEM, Authority
from tests.https.support import bought, key_pem
from tests.support.people import api, pages

HUAWEI = "Mozilla/5.0 (Linux; Android 12; HarmonyOS; ABC-AL00) HuaweiBrowser/15.0 Mobile"
WECHAT = "Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X) Mobile/15E148 MicroMessenger/8.0"


@pytest.fixture
def serve(computer, settings, monkeypatch):
    def arrange(flags, public_url=""):
        settings.PUBLIC_URL, settings.REQUIRE_HTTPS = public_url, public_url.startswith("https")
        options = vars(Command().create_parser("tilth", "serve").parse_args(flags.split()))
        keeper = https_options.keeper(options["host"], 8000, options)
        monkeypatch.setattr(listening, "current", listening.Listening(options["host"], 8000, 8000, keeper))
        return keeper

    return arrange


def page(host="127.0.0.1:8000", agent="", query=None, **options):
    headers = {"Host": host, "User-Agent": agent, "Accept-Language": "en"}
    return Client().get("/connect/", query, headers=headers, **options).content.decode()


@pytest.mark.parametrize(
    ("flags", "public_url", "speaks_https", "believes_headers"),
    [
        ("", "", False, False),
        ("--https", "", True, False),
        ("--host 0.0.0.0", "", True, False),
        ("--host 0.0.0.0 --no-https", "", False, False),
        ("--host 0.0.0.0", "https://192.168.1.20:8000", True, False),
        ("", "https://192.168.1.20", False, True),
        ("--host 0.0.0.0", "https://tilth.example.org", False, True),
        ("--host 0.0.0.0 --proxy 192.168.1.2", "https://tilth.example.org", False, False),
    ],
)
def test_https_is_offered_to_a_network_unless_a_proxy_does_it(serve, flags, public_url, speaks_https, believes_headers):
    keeper = serve(flags, public_url)
    assert bool(keeper) == speaks_https
    assert https_options.proxy_test(keeper, re.findall(r"--proxy (\S+)", flags))("192.168.1.99") == believes_headers


@pytest.mark.parametrize(
    "flags",
    ["--https-name *.org", "--https-name https://a.lan", "--https-name 192.168.1", "--key k", "--proxy 10.0.0.1"],
)
def test_a_flag_that_makes_no_sense_is_named(serve, flags):
    with pytest.raises(CommandError, match=flags.split()[0]):
        serve(flags)


def test_the_servers_own_screen_shows_the_address_for_phones_and_the_fingerprint(serve):
    keeper = serve("--host 0.0.0.0")
    shown = page()
    assert "<code>http://192.168.1.20:8000/connect/</code>" in shown
    assert keeper.authority.fingerprint in shown
    assert Client().get("/root.crt").content == keeper.authority.root.public_bytes(PEM)


@pytest.mark.parametrize(("agent", "first"), [(HUAWEI, "harmony"), (WECHAT, "iphone")])
def test_a_phone_sees_its_own_steps_first(serve, agent, first):
    serve("--host 0.0.0.0")
    shown = page("192.168.1.20:8000", agent)
    assert re.search(r'data-system="(\w+)" open', shown)[1] == re.search(r'data-system="(\w+)"', shown)[1] == first
    assert ("inside WeChat" in shown) == (agent == WECHAT)


def test_with_no_https_the_page_says_why(serve):
    serve("")
    assert "Only this computer can connect" in page()
    serve("--host 0.0.0.0 --no-https")
    assert "offers only plain http" in page("192.168.1.20:8000")


def test_behind_a_proxy_the_page_leads_to_its_address_and_its_root(serve):
    serve("", "https://192.168.1.20")
    shown = page("192.168.1.20", secure=True)
    assert "<code>https://192.168.1.20/connect/</code>" in shown
    assert 'href="http://192.168.1.20/root.crt"' in shown


def test_with_a_supplied_certificate_nothing_is_installed_and_its_name_is_admitted(serve, tmp_path):
    seller = Authority.make(["tilth.example.org"])
    key, leaf = bought(seller)
    (tmp_path / "all.pem").write_bytes(key_pem(key) + leaf.public_bytes(PEM) + seller.issuer.public_bytes(PEM))
    serve(f"--host 0.0.0.0 --certificate {tmp_path / 'all.pem'}")
    shown = page("192.168.1.20:8000")
    assert 'data-secure="https://tilth.example.org:8000"' in shown
    assert "root.crt" not in shown
    assert "This device" in page("tilth.example.org:8000", secure=True)


@pytest.mark.parametrize("elsewhere", ["//example.org/", "@example.org", ".example.org", "https://example.org"])
def test_the_page_leads_on_to_no_other_site(serve, elsewhere):
    serve("--host 0.0.0.0")
    assert 'data-following=""' in page("192.168.1.20:8000", query={"next": elsewhere})


@pytest.mark.parametrize(
    ("flags", "opened", "handed_over"),
    [
        ("--host 0.0.0.0", "127.0.0.1", "192.168.1.20"),
        ("--host 0.0.0.0", "tilth.lan", "tilth.lan"),
        ("", "localhost", "localhost"),
    ],
)
def test_an_invitation_made_at_the_server_opens_on_a_phone(people, serve, flags, opened, handed_over):
    serve(flags)
    newcomer = {"username": "newcomer", "name": "新检验员", "roles": ["technician"]}
    answer = api(people.admin).post("/api/v1/people/", newcomer, format="json", headers={"Host": f"{opened}:8000"})
    assert answer.json()["url"].startswith(f"http://{handed_over}:8000/password/")


def test_only_a_technicians_phone_on_plain_http_is_led_to_https(people, serve):
    def is_led(user, agent=HUAWEI, **options):
        return "do not open again" in pages(user).get("/", headers={"User-Agent": agent}, **options).text

    serve("--host 0.0.0.0")
    assert is_led(people.technician)
    assert not is_led(people.technician, secure=True)
    assert not is_led(people.technician, "Mozilla/5.0 (Windows NT 10.0)")
    assert not is_led(people.supervisor)
    serve("--host 0.0.0.0 --no-https")
    assert not is_led(people.technician)
