"""Real programs as child processes on loopback, among them a PostgreSQL and a Redis that a test may stop.

`python -m tests.support.services COMMAND...` runs a command with DATABASE_URL and REDIS_URL pointing at such a pair.
"""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import psycopg
import redis


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what, timeout_s=90, pause_s=0.05):
    """The condition's first true answer. The limit only ends a test that has failed; it measures nothing."""
    deadline = time.monotonic() + timeout_s
    while not (answer := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {timeout_s} s for {what}")
        time.sleep(pause_s)
    return answer


def find_program(name):
    """Debian keeps PostgreSQL's server programs off the PATH."""
    folders = [Path(sys.executable).parent, *sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)]
    return shutil.which(name, path=os.pathsep.join([*map(str, folders), os.environ.get("PATH", "")]))


class Process:
    def __init__(self, command, log, **options):
        self.command, self.log, self.options = [str(part) for part in command], Path(log), options
        self.start()

    def start(self):
        with self.log.open("wb") as log:
            self.child = subprocess.Popen(
                self.command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **self.options
            )

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")

    def wait_until(self, condition):
        def holds():
            assert self.child.poll() is None, f"{self.command} ended:\n{self.output}"
            return condition()

        return wait_for(holds, f"{self.command} (see {self.log})")

    def family(self):
        with suppress(psutil.NoSuchProcess):
            if self.child.poll() is None:
                parent = psutil.Process(self.child.pid)
                return [parent, *parent.children(recursive=True)]
        return []

    def kill(self):
        """As a power cut would: no process gets to tidy up."""
        for member in self.family():
            with suppress(psutil.NoSuchProcess):
                member.kill()
        self.child.wait()

    def stop(self):
        self.child.terminate()
        return self.child.wait(60)


class Service:
    def __enter__(self):
        self.folder, self.port, self.process = Path(tempfile.mkdtemp(prefix="tilth-service-")), free_port(), None
        try:
            self.prepare()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_error):
        if self.process:
            self.crash()
        shutil.rmtree(self.folder, ignore_errors=True)

    def prepare(self):
        pass

    def crash(self):
        self.process.kill()


class Redis(Service):
    """Keeps nothing on disk, so it always comes back empty."""

    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = [find_program("redis-server"), "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        self.process = Process(command, self.folder / "log", cwd=self.folder)
        self.process.wait_until(self._answers)

    def _answers(self):
        with suppress(redis.RedisError), redis.Redis.from_url(self.url) as client:
            return client.ping()


class Postgres(Service):
    def __init__(self, durable=False):
        # Tests kill processes, not the machine, so they need not wait for the disk. Benchmarks must.
        self.fsync = "on" if durable else "off"

    @property
    def url(self):
        return f"postgres://tilth@127.0.0.1:{self.port}/postgres"

    def prepare(self):
        self.options = {"cwd": self.folder}
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # PostgreSQL refuses to run as root
            shutil.chown(self.folder, "nobody")
            self.options["user"] = "nobody"
        initdb = [find_program("initdb"), "-D", "data", "-U", "tilth", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run([*initdb, "--no-locale"], check=True, stdout=subprocess.DEVNULL, **self.options)

    def start(self):
        command = [find_program("postgres"), "-D", "data", "-h", "127.0.0.1", "-p", self.port, "-k", ""]
        self.process = Process([*command, "-c", f"fsync={self.fsync}"], self.folder / "log", **self.options)
        self.process.wait_until(self._answers)

    def crash(self):
        """An immediate shutdown: no checkpoint, and recovery from the log at the next start."""
        stop = [find_program("pg_ctl"), "stop", "-D", "data", "-m", "immediate"]
        subprocess.run(stop, capture_output=True, check=False, **self.options)
        self.process.kill()

    def _answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url):
            return True


if __name__ == "__main__":
    with Postgres() as database, Redis() as broker:
        sys.exit(
            subprocess.call(sys.argv[1:], env={**os.environ, "DATABASE_URL": database.url, "REDIS_URL": broker.url})
        )
