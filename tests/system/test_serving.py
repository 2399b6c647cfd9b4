import os
import re
import socket

import pytest

from tests.support import clients
from tests.support.services import free_port, wait_for

pytestmark = pytest.mark.system


def test_serve_says_where_it_is_in_both_languages(demo_server):
    wait_for(lambda: "耕检已启动" in demo_server.server.output, "the ready line")
    assert f"Tilth is ready at {demo_server.address}/" in demo_server.server.output
    assert demo_server.api("technician").get("inspections/").json()["results"]


def test_static_files_are_compressed_and_kept_under_an_address_that_changes_with_them(demo_server):
    visitor = demo_server.api()
    address = re.search(r'href="(/static/\w{12}/tilth\.css)"', visitor.get("/login/").text)[1]
    for encoding in ("gzip", "br"):
        headers = visitor.get(address, headers={"Accept-Encoding": encoding}).headers
        assert headers["Content-Encoding"] == encoding
        assert "immutable" in headers["Cache-Control"]


def test_a_request_is_logged_under_the_id_that_its_answer_carries(demo_server):
    request_id = demo_server.api("technician").get("inspections/?q=private").headers["X-Request-ID"]
    log = (demo_server.data / "logs" / "tilth.log").read_text(encoding="utf-8")
    assert re.search(rf"\[{request_id}\] .* GET /api/v1/inspections/ 200 ", log)
    assert "private" not in log


def test_a_port_in_use_is_named_with_the_remedy(installation):
    with socket.create_server(("127.0.0.1", installation.port)):
        done = installation.manage("serve", "--port", str(installation.port), check=False)
    assert done.returncode == 1
    assert f"Port {installation.port} is in use" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_first_start_on_a_console_without_chinese_runs_alone_and_stops_cleanly(installation):
    installation.environment["PYTHONIOENCODING"] = "cp1252"
    server = installation.serve()
    if not installation.environment["DATABASE_URL"]:
        second = installation.manage("serve", "--port", str(free_port()), check=False)
        assert (second.returncode, "already running" in second.stderr) == (1, True)
    assert installation.is_ready()
    assert server.stop() == 0 or os.name == "nt"
    assert "Tilth is ready" in server.output
    assert re.search(r"one-time code \d{4}-\d{4}-\d{4}", server.output)
    assert "Traceback" not in server.output


def test_the_main_job_runs_on_this_database_and_broker(demo_server):
    clients.assert_main_job_runs(demo_server)
    queue = demo_server.api("admin").get("status/").json()["queue"]
    assert bool(queue["workers"]) == bool(demo_server.environment["REDIS_URL"])


def test_serve_takes_the_days_backup_by_itself(demo_server):
    [backup] = wait_for(lambda: list(demo_server.data.glob("backups/daily-*.zip")), "the daily backup")
    assert "is whole" in demo_server.manage("restore", "--check", backup).stdout
