"""A whole installation of Tilth as real processes, on a data folder and a database of its own."""

import json
import os
import secrets
import shutil
import subprocess
import sys
from contextlib import ExitStack, suppress
from functools import cached_property
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import redis
import requests
from filelock import FileLock

from tests.support.services import Postgres, Process, Redis, find_program, free_port

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = {
    "postgres": "postgresql",
    "soffice": "libreoffice-calc",
    "pdfsig": "poppler-utils",
    "msgfmt": "gettext",
    "certutil": "libnss3-tools",
    "npx": "npm",
}
_MAKE_PEOPLE = """
from django.db import transaction
from config.demo import equipment, stations
from config.upgrading import bring_up_to_date
bring_up_to_date()
with transaction.atomic():
    equipment.add_instruments(stations._make_people())
"""


def need(name):
    """The path of a program that a test cannot do without."""
    return find_program(name) or pytest.skip(f"{name} is not installed (apt install {PACKAGES.get(name, name)})")


class Api(requests.Session):
    """Takes paths below /api/v1/, or from the root when they begin with a slash."""

    def __init__(self, address, token=None):
        super().__init__()
        self.address, self.trust_env = address, False
        self.headers.update({"Accept-Language": "en", **({"Authorization": f"Token {token}"} if token else {})})

    def request(self, method, url, **options):
        path = url if url.startswith("/") else f"/api/v1/{url}"
        return super().request(method, self.address + path, **{"timeout": 60, **options})


class Installation(ExitStack):
    """SQLite, unless given a PostgreSQL server to make a scratch database on. Leaving it ends all that it started."""

    def __init__(self, folder, postgres_url="", redis_url="", **environment):
        super().__init__()
        self.folder, self.port = Path(folder), free_port()
        self.folder.mkdir(parents=True, exist_ok=True)
        self.data, self.address = self.folder / "data", f"http://127.0.0.1:{self.port}"
        self.program, self.cwd = [sys.executable, ROOT / "manage.py"], ROOT
        self.certificate_authority = True
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("TILTH_", "DJANGO_"))}
        self.environment = inherited | {
            "TILTH_DATA_DIR": str(self.data),
            "DATABASE_URL": self._scratch_database(postgres_url, redis_url) if postgres_url else "",
            "REDIS_URL": redis_url,
            "PYTHONUTF8": "1",
            # Where this is set, each of the many processes would compile every module anew.
            "PYTHONDONTWRITEBYTECODE": "",
            **environment,
        }

    def manage(self, *arguments, check=True):
        command = [*self.program, *arguments]
        done = subprocess.run(command, env=self.environment, cwd=self.cwd, capture_output=True, encoding="utf-8")
        assert done.returncode == 0 or not check, done.stdout + done.stderr
        return done

    def spawn(self, name, *command, **environment):
        process = Process(command, self.folder / f"{name}.log", env=self.environment | environment, cwd=self.cwd)
        self.callback(process.kill)
        return process

    def serve(self, *options):
        self.server = self.spawn("serve", *self.program, "serve", "--port", self.port, *options)
        self.server.wait_until(self.is_ready)
        return self.server

    def gunicorn(self):
        self.environment.setdefault("TILTH_PUBLIC_URL", self.address)
        command = [sys.executable, "-m", "gunicorn", "-c", "python:config.gunicorn", "-b", f"127.0.0.1:{self.port}"]
        self.server = self.spawn("gunicorn", *command)
        self.server.wait_until(self.is_ready)
        return self.server

    def worker(self, concurrency=1):
        return self.spawn("worker", sys.executable, "-m", "celery", "-A", "config", "worker", "-c", concurrency)

    def is_ready(self):
        with suppress(requests.ConnectionError), Api(self.address) as visitor:
            return visitor.get("/healthz", verify=self.certificate_authority).status_code == 200

    @cached_property
    def accounts(self):
        """Makes the demo if it is absent."""
        return json.loads(self.manage("demo", "--json").stdout)

    def make_people(self):
        """The demo's accounts and instruments, in half the time that its inspections and reports would take."""
        self.manage("shell", "-c", _MAKE_PEOPLE)
        return self.accounts

    def copy_from(self, prepared):
        """On SQLite only: begin with `prepared_people` or `prepared_demo`, which saves migrating and filling."""
        shutil.copytree(prepared / "data", self.data)
        self.accounts = json.loads((prepared / "accounts.json").read_text())

    def api(self, role=None):
        client = Api(self.address, role and self.accounts[role]["token"])
        client.verify = self.certificate_authority
        return self.enter_context(client)

    def _scratch_database(self, postgres_url, redis_url):
        name = f"test_tilth_{secrets.token_hex(6)}"

        def execute(statement):
            with psycopg.connect(postgres_url, autocommit=True) as connection:
                connection.execute(statement)

        def remove():
            with suppress(psycopg.OperationalError):
                execute(f"DROP DATABASE {name} WITH (FORCE)")
            if redis_url:
                with suppress(redis.RedisError), redis.Redis.from_url(redis_url) as broker:
                    for key in broker.scan_iter(f"tilth:{name}:*"):
                        broker.delete(key)

        execute(f"CREATE DATABASE {name}")
        self.callback(remove)
        return urlsplit(postgres_url)._replace(path=f"/{name}").geturl()


def _as_configured(folder):
    url = os.environ.get("DATABASE_URL", "")
    return (
        Installation(folder, url, os.environ.get("REDIS_URL", ""))
        if url.startswith("postgres")
        else Installation(folder)
    )


def _prepared(tmp_path_factory, name, fill):
    """The first worker that needs it makes it for all."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / f"prepared-{name}"
    with FileLock(folder.with_suffix(".lock")):
        if not folder.exists():
            with Installation(tmp_path_factory.mktemp(name)) as first:
                (first.folder / "accounts.json").write_text(json.dumps(fill(first)))
            first.folder.rename(folder)
    return folder


@pytest.fixture(scope="session")
def prepared_people(tmp_path_factory):
    return _prepared(tmp_path_factory, "people", Installation.make_people)


@pytest.fixture(scope="session")
def prepared_demo(tmp_path_factory):
    return _prepared(tmp_path_factory, "demo", lambda first: first.accounts)


@pytest.fixture
def installation(tmp_path):
    """Empty and not yet started. On the environment's PostgreSQL and Redis, if it names them."""
    with _as_configured(tmp_path / "installation") as made:
        yield made


@pytest.fixture(scope="module")
def module_installation(tmp_path_factory):
    """As `installation`, but one for all the tests of a file."""
    with _as_configured(tmp_path_factory.mktemp("installation")) as made:
        yield made


@pytest.fixture(scope="session")
def demo_server(request, tmp_path_factory):
    """`serve` with the demo data; with DATABASE_URL and REDIS_URL, on those and with a real worker."""
    with _as_configured(tmp_path_factory.mktemp("demo")) as made:
        if not made.environment["DATABASE_URL"]:
            made.copy_from(request.getfixturevalue("prepared_demo"))
        assert made.accounts
        if made.environment["REDIS_URL"]:
            made.worker()
        made.serve()
        yield made


@pytest.fixture(scope="module")
def own_postgres():
    need("postgres")
    with Postgres() as server:
        yield server


@pytest.fixture(scope="module")
def own_redis():
    need("redis-server")
    with Redis() as server:
        yield server
