import os
import sys
import tempfile
from importlib import import_module

import django

from benchmarks.figures import Figure
from tests.support.processes import Installation

TITLES = {
    "postgresql": "PostgreSQL, Redis, gunicorn and a Celery worker",
    "sqlite": "`serve` alone, on SQLite",
    "entry": "Entering readings in the browser",
    "reports": "Reports",
    "spreadsheets": "Spreadsheets",
    "impact": "Judging again by another edition",
}
SERVERS = ("postgresql", "sqlite")


def run(name: str, postgres_url: str, redis_url: str, small: bool) -> list[Figure]:
    """On an empty installation. A module of this package gives its figures from `measure()`."""
    services = {"sqlite": (), "postgresql": (postgres_url, redis_url)}.get(name, (postgres_url,))
    environment = {"DJANGO_SETTINGS_MODULE": "benchmarks.baseline.settings", "TILTH_BACKUPS_KEPT": "0"}
    with tempfile.TemporaryDirectory() as folder, Installation(folder, *services, **environment) as installation:
        installation.environment["TILTH_PUBLIC_URL"] = installation.address
        os.environ.update(installation.environment)
        django.setup()
        import_module("config.upgrading").bring_up_to_date()
        if name in SERVERS:
            measuring = import_module("benchmarks.server").measure(installation, small)
        else:
            measuring = import_module(f"benchmarks.{name}").measure()
        figures = []
        for figure in measuring:
            print(f"        {figure.work}: {figure.value:.1f} {figure.unit}", file=sys.stderr)
            figures.append(figure)
        return figures
