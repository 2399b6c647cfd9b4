"""`serve` as a real process. Chromium reaches its loopback under another name, and trusts only what a test installs."""

import os
import re
import socket
import ssl
import subprocess
import sys
import threading
import zipfile
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from django.utils import timezone
from playwright.sync_api import Error, expect

from stations.operation.https.authority import Authority
from tests.entry import driving
from tests.support import clients
from tests.support.browser import PHONE, sign_in
from tests.support.processes import Api, Installation, need
from tests.support.services import wait_for

pytestmark = [pytest.mark.system, pytest.mark.any_database]

NAME = "station.test"
FLAGS = ("--https-name", NAME)


@pytest.fixture(scope="module")
def station(tmp_path_factory, prepared_people):
    with Installation(tmp_path_factory.mktemp("station")) as made:
        made.copy_from(prepared_people)
        made.serve(*FLAGS)
        made.root = made.folder / "root.crt"
        made.root.write_bytes(made.api().get("/root.crt").content)
        made.certificate_authority = str(made.root)
        made.plain, made.secure = (f"{scheme}://{NAME}:{made.port}" for scheme in ("http", "https"))
        yield made


def over_https(station, role=None):
    client = station.api(role)
    client.address = client.address.replace("http:", "https:")
    return client


@pytest.fixture
def phone(playwright, chromium, station, tmp_path):
    """Starts the same phone's browser anew each time."""
    if sys.platform != "linux":
        pytest.skip("only on Linux does Chromium keep its authorities in a folder")
    (tmp_path / ".pki" / "nssdb").mkdir(parents=True)
    certutil = [need("certutil"), "-d", f"sql:{tmp_path}/.pki/nssdb"]
    subprocess.run([*certutil, "-N", "--empty-password"], check=True)
    rules = "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND"
    options = chromium | {"args": [*chromium["args"], rules, "--no-proxy-server"]}
    running, errors = ExitStack(), []

    def start(*, trusting=None, **more):
        running.close()
        if trusting is not None:
            change = ["-A", "-t", "C,,", "-i", station.root] if trusting else ["-D"]
            subprocess.run([*certutil, "-n", "Tilth", *change], check=True)
        context = playwright.chromium.launch_persistent_context(
            tmp_path / "profile",
            **options,
            env=os.environ | {"HOME": str(tmp_path)},
            viewport=PHONE,
            locale="en",
            **more,
        )
        running.callback(context.close)
        context.on("weberror", lambda error: errors.append(error.error.stack))
        return context.pages[0]

    with running:
        yield start
    assert errors == []


def sign_in_at(page, station, address):
    account = station.accounts["technician"]
    sign_in(page, address, account["username"], account["password"])


def sign_in_here(page, station):
    page.locator("#check").get_by_role("link", name="Sign in").click()
    for name in ("username", "password"):
        page.fill(f"[name={name}]", station.accounts["technician"][name])
    page.press("[name=password]", "Enter")


def expect_missing(page, step):
    expect(page.locator("#check")).to_have_attribute("data-missing", step)


def leave_unsent_at_http(page, station, value):
    """Returns the inspection's path in the API."""
    path = clients.imported(station, blank=True)
    sign_in_at(page, station, station.plain)
    driving.open_entry(page, station.plain, path.split("/")[1])
    driving.lose_signal(page)
    driving.type_readings(page, driving.depth(1), [value])
    wait_for(lambda: driving.count_kept(page, "outbox"), "the reading to be kept")
    return path


def has_reached(station, path, value):
    return value in [
        cell["value"] for cell in over_https(station, "technician").get(f"{path}readings/").json()["cells"]
    ]


def test_the_console_and_a_backup_hold_the_authority(station):
    [file] = station.data.glob("keys/https/authority-*.pem")
    wait_for(lambda: "Tilth is ready" in station.server.output, "the ready line")
    assert Authority.from_pem(file.read_bytes()).fingerprint in station.server.output
    assert f"{station.address}/connect/" in station.server.output
    assert f"Tilth is ready at {station.address}/" in station.server.output
    station.manage("backup", station.folder / "backup.zip")
    with zipfile.ZipFile(station.folder / "backup.zip") as backup:
        assert backup.read(f"keys/https/{file.name}") == file.read_bytes()


def test_phones_that_stall_hold_up_nobody_and_can_go_on(station):
    device, place = ssl.create_default_context(cafile=station.root), ("127.0.0.1", station.port)
    body = os.urandom(300_000)
    with ExitStack() as stalled:
        for first_bytes in (b"", b"\x16", b"\x16\x03\x01\x02\x00\x01", b"\x16 no handshake at all") * 10:
            stalled.enter_context(socket.create_connection(place)).sendall(first_bytes)
        uploads = [device.wrap_socket(socket.create_connection(place), server_hostname=NAME) for _ in range(20)]
        for upload in map(stalled.enter_context, uploads):
            upload.sendall(b"POST /login/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 300000\r\n\r\n" + body[:999])
        clients.assert_main_job_runs(station)
        assert over_https(station, "technician").get("inspections/").json()["results"]
        for upload in uploads:
            upload.sendall(body[999:])
            assert upload.recv(12) == b"HTTP/1.1 403"
    assert "Traceback" not in station.server.output


def test_a_large_answer_reaches_a_slow_reader_whole(station):
    path = re.search(r'"(/static/\w+/)', station.api().get("/login/").text)[1]
    path += "drf_spectacular_sidecar/swagger-ui-dist/swagger-ui-bundle.js"
    with socket.socket() as line:
        line.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        line.connect(("127.0.0.1", station.port))
        device = ssl.create_default_context(cafile=station.root)
        with device.wrap_socket(line, server_hostname=NAME, suppress_ragged_eofs=False) as reader:
            request = f"GET {path} HTTP/1.1\r\nHost: localhost\r\n"
            reader.sendall((f"{request}\r\n" * 5 + f"{request}Connection: close\r\n\r\n").encode())
            assert over_https(station).get("/healthz").ok
            received = b"".join(iter(lambda: reader.recv(4096), b""))
    whole = clients.succeeded(station.api().get(path)).content
    assert len(whole) > 10**6
    assert received.count(whole) == 6


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_no_header_changes_a_clients_address_or_scheme(station, scheme):
    visitor = over_https(station) if scheme == "https" else station.api()
    other = "http" if scheme == "https" else "https"
    visitor.headers.update({"X-Forwarded-For": "203.0.113.9", "X-Forwarded-Proto": other})
    answer = visitor.get("/login/")
    assert "Strict-Transport-Security" not in answer.headers
    log = (station.data / "logs" / "tilth.log").read_text(encoding="utf-8")
    assert re.search(rf"\[{answer.headers['X-Request-ID']}\] .*127\.0\.0\.1 GET", log)
    form = {**station.accounts["admin"], "csrfmiddlewaretoken": visitor.cookies["csrftoken"]}
    assert visitor.post("/login/", form, headers={"Origin": f"{other}://127.0.0.1:{station.port}"}).status_code == 403
    assert visitor.post("/login/", form, headers={"Origin": visitor.address}).url == f"{visitor.address}/"
    sessions = {cookie.name: cookie.secure for cookie in visitor.cookies if "session" in cookie.name}
    assert sessions == ({"__Host-sessionid": True} if scheme == "https" else {"sessionid": False})


@pytest.mark.browser
def test_a_phone_goes_from_plain_http_to_sheets_that_reopen_with_no_signal(station, phone):
    page = phone()
    page.goto(f"{station.plain}/connect/")
    expect_missing(page, "trusted")
    path = leave_unsent_at_http(page, station, "12.5")
    # As on a phone that was last used before the server had https.
    page.context.clear_cookies(name="tilth-http")

    page = phone(trusting=True)
    sign_in_at(page, station, station.secure)
    expect(page.get_by_text("may hold unsent readings there")).to_be_visible()
    page.goto(f"{station.secure}/connect/")
    expect_missing(page, "unsent")
    assert not has_reached(station, path, "12.5")
    page.get_by_role("link", name="Look there").click()
    page.get_by_role("link", name="Go on to https").click()
    expect(page.get_by_text("Ready for the field")).to_be_visible()
    assert has_reached(station, path, "12.5")

    page = phone(offline=True)
    driving.open_entry(page, station.secure, path.split("/")[1])
    driving.type_readings(page, driving.depth(2), ["13.5"])
    driving.reload(page)
    expect(driving.cell(page, driving.depth(1))).to_have_value("12.5")
    expect(driving.cell(page, driving.depth(2))).to_have_value("13.5")
    assert not has_reached(station, path, "13.5")
    page.context.set_offline(False)
    driving.wait_until_sent(page)
    assert has_reached(station, path, "13.5")

    # As after the server has had a new authority: the app is still there, and nothing can be sent.
    page = phone(trusting=False)
    page.goto(station.secure)
    expect(page.get_by_text("the server's certificate or address may have changed")).to_be_visible()
    page = phone(ignore_https_errors=True)
    page.goto(f"{station.secure}/connect/")
    expect_missing(page, "trusted")
    expect(page.locator("[data-cause=untrusted]")).to_be_visible()


@pytest.mark.browser
def test_chromium_rejects_the_authoritys_word_for_another_site(station, phone, tmp_path):
    authority = Authority.from_pem(next(station.data.glob("keys/https/authority-*.pem")).read_bytes())
    (tmp_path / "forged.pem").write_bytes(authority.issue(["bank.test"], timezone.now()))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "forged.pem")
    page = phone(trusting=True)
    assert page.goto(f"{station.secure}/healthz").ok
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as bank:
        bank.socket = context.wrap_socket(bank.socket, server_side=True)
        threading.Thread(target=bank.serve_forever, args=[0.05], daemon=True).start()
        with pytest.raises(Error, match=r"ERR_CERT_(NAME_CONSTRAINT_VIOLATION|INVALID)"):
            page.goto(f"https://bank.test:{bank.server_port}/")
        bank.shutdown()


# Last, since it changes the server.
@pytest.mark.browser
def test_once_https_is_required_the_old_address_still_sends_what_it_holds(station, phone):
    page = phone(trusting=True)
    path = leave_unsent_at_http(page, station, "14.5")
    page.context.clear_cookies()
    page = phone()
    station.server.stop()
    station.environment["TILTH_PUBLIC_URL"] = station.secure
    station.serve(*FLAGS)

    with Api(station.address) as program:
        for closed in ("/login/", "inspections/"):
            answer = program.get(closed, headers={"X-Forwarded-Proto": "https"}, allow_redirects=False)
            assert answer.headers["Location"].startswith(station.secure)

    sign_in_at(page, station, station.secure)
    page.goto(f"{station.plain}/inspections/")
    expect_missing(page, "unsent")
    assert not has_reached(station, path, "14.5")
    sign_in_here(page, station)
    page.get_by_role("link", name="Go on to https").wait_for()
    assert has_reached(station, path, "14.5")
    page.goto(f"{station.plain}/inspections/")
    page.wait_for_url(f"{station.secure}/inspections/")
