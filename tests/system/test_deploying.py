"""Tilth as it is installed outside the checkout: from a wheel, from a git URL, and as docker-compose.yml runs it."""

import os
import re
import shlex
import subprocess
import sys
from contextlib import suppress

import pytest
import requests
import yaml

from scripts.environment import RUN_LOCK, mirror
from tests.support import clients
from tests.support.processes import ROOT, Api, Installation, need
from tests.support.services import free_port

pytestmark = pytest.mark.system

COMPOSE = ROOT / "docker-compose.yml"
VARIABLE = re.compile(r"(?<!\$)\$\{(\w+):([-?])([^}]*)\}")


def run(*command, **options):
    done = subprocess.run([str(part) for part in command], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr


def install(source, folder):
    """The folder of its programs. The package says which dependencies; the lock, only which versions."""
    run(need("uv"), "venv", "--python", sys.executable, folder)
    run(need("uv"), "pip", "install", *mirror(), "--python", folder, "--constraint", RUN_LOCK, source)
    return folder / ("Scripts" if os.name == "nt" else "bin")


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(need("uv"), "build", *mirror(), "--python", sys.executable, "--wheel", "--out-dir", folder, ROOT)
    return install(next(folder.glob("tilth-*.whl")), folder / "venv")


@pytest.fixture(scope="module")
def from_git(tmp_path_factory):
    folder = tmp_path_factory.mktemp("git")
    # A repository of the working tree, so that what is tested is what is about to be committed.
    git = [need("git"), "--git-dir", folder / "tilth.git", "-c", "user.name=test", "-c", "user.email=test@localhost"]
    run(*git, "init", "--bare")
    run(*git, "--work-tree", ROOT, "add", "--all", cwd=ROOT)
    run(*git, "--work-tree", ROOT, "commit", "--no-gpg-sign", "--message", "Test")
    return install(f"git+{(folder / 'tilth.git').as_uri()}", folder / "venv")


def use(installation, programs):
    installation.program, installation.cwd = [programs / "tilth"], installation.folder
    installation.environment |= {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}", "PYTHONPATH": ""}


def services(**variables):
    def value(match):
        name, kind, default = match.groups()
        return variables[name] if kind == "?" else variables.get(name, default)

    return yaml.safe_load(VARIABLE.sub(value, COMPOSE.read_text(encoding="utf-8")).replace("$$", "$"))["services"]


@pytest.mark.parametrize("source", ["from_wheel", "from_git"])
def test_an_installed_tilth_runs_the_main_job(source, request, tmp_path):
    with Installation(tmp_path) as installation:
        use(installation, request.getfixturevalue(source))
        installation.serve("--demo")
        clients.assert_main_job_runs(installation)
        visitor = installation.api()
        page = visitor.get("/login/", headers={"Accept-Language": "zh-CN"}).text
        assert "登录" in page
        for address in re.findall(r'"(/static/[^"]+)"', page):
            clients.succeeded(visitor.get(address))


def test_the_compose_file_is_valid_and_has_no_default_secret():
    run(need("check-jsonschema"), "--builtin-schema", "vendor.compose-spec", COMPOSE)
    with pytest.raises(KeyError, match="POSTGRES_PASSWORD"):
        services(TILTH_HOST="tilth.lan")
    published = [name for name, s in services(TILTH_HOST="tilth.lan", POSTGRES_PASSWORD="x").items() if "ports" in s]
    assert published == ["caddy"]


def test_the_compose_files_commands_run_the_main_job_over_https(from_wheel, own_postgres, own_redis, tmp_path):
    need("caddy")
    http, https = free_port(), free_port()
    defined = services(TILTH_HOST="127.0.0.1", POSTGRES_PASSWORD="unused", WORKER_CONCURRENCY="1", WEB_CONCURRENCY="1")
    with Installation(tmp_path, own_postgres.url, own_redis.url) as installation:
        use(installation, from_wheel)
        # What containers give, a network and a home of their own, is all that differs.
        installation.environment = {
            **{name: str(value or "") for name, value in defined["web"]["environment"].items()},
            **defined["caddy"]["environment"],
            **installation.environment,
            **dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(tmp_path)),
            "GUNICORN_CMD_ARGS": f"--bind 127.0.0.1:{installation.port}",
            "TILTH_PUBLIC_URL": f"https://127.0.0.1:{https}",
            "TILTH_LISTEN": "127.0.0.1",
            "TILTH_HTTP_PORT": str(http),
            "TILTH_HTTPS_PORT": str(https),
            "TILTH_WEB_HOST": "127.0.0.1",
            "TILTH_WEB_PORT": str(installation.port),
        }

        def here(command):
            line = shlex.join(command).replace(":8000/", f":{installation.port}/")
            return shlex.split(line.replace("/etc/caddy/Caddyfile", shlex.quote(str(ROOT / "config" / "Caddyfile"))))

        upgrade = installation.spawn("upgrade", *defined["upgrade"]["command"])
        assert upgrade.child.wait() == 0
        assert re.search(r"one-time code \d{4}-\d{4}-\d{4}", upgrade.output)
        installation.manage("check", "--deploy", "--fail-level", "WARNING")
        installation.make_people()
        running = {n: installation.spawn(n, *here(defined[n]["command"])) for n in ("web", "worker", "beat", "caddy")}
        running["web"].wait_until(installation.is_ready)

        def root_certificate():
            with suppress(requests.ConnectionError), Api(f"http://127.0.0.1:{http}") as phone:
                assert phone.get("/login/", allow_redirects=False).headers["Location"].startswith("https://")
                return phone.get("/root.crt").content

        (tmp_path / "root.crt").write_bytes(running["caddy"].wait_until(root_certificate))
        installation.address = installation.environment["TILTH_PUBLIC_URL"]
        installation.certificate_authority = str(tmp_path / "root.crt")
        running["caddy"].wait_until(installation.is_ready)
        clients.assert_main_job_runs(installation)

        browser, account = installation.api(), installation.accounts["admin"]
        assert "max-age" in browser.get("/login/").headers["Strict-Transport-Security"]
        form = {**account, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        browser.post("/login/", data=form, headers={"Origin": installation.address})
        assert "celery@" in browser.get("/admin/status/").text
        for name in ("web", "worker"):
            form, *check = defined[name]["healthcheck"]["test"]
            run(
                *(["sh", "-c", *check] if form == "CMD-SHELL" else here(check)),
                env=installation.environment,
                cwd=tmp_path,
            )
        assert all(process.child.poll() is None for process in running.values())
