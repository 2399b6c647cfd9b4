"""Which tests a run takes, and what it says of those that it could not run."""

import os
from collections import Counter

import pytest

IN_PROCESS = {"db", "transactional_db", "live_server"}
AS_CONFIGURED = {"installation", "module_installation", "demo_server"}


def pytest_addoption(parser):
    parser.addoption("--database-only", action="store_true", help="only the tests that DATABASE_URL has a bearing on")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    # The longest files first, so that no process is left to finish one alone.
    items.sort(key=lambda item: not (item.get_closest_marker("system") or item.get_closest_marker("lengthy")))
    if config.getoption("--database-only"):
        config.hook.pytest_deselected(items=[item for item in items if not _depends_on_database(item)])
        items[:] = filter(_depends_on_database, items)
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        reason = "needs PostgreSQL: set DATABASE_URL, or run `python -m tests.support.services pytest -m postgres`"
        for item in items:
            if item.get_closest_marker("postgres"):
                item.add_marker(pytest.mark.skip(reason=reason))


def _depends_on_database(item):
    fixtures = set(item.fixturenames)
    if item.get_closest_marker("any_database"):
        return False
    if fixtures & AS_CONFIGURED or item.get_closest_marker("postgres"):
        return True
    # What a script does in the browser is the same on any database.
    return "playwright" not in fixtures and bool(fixtures & IN_PROCESS or item.get_closest_marker("django_db"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    # Only the outside reference data may be absent in CI: it is no part of the repository.
    if report.skipped and os.environ.get("CI") and "shared" not in item.fixturenames:
        report.outcome, report.longrepr = "failed", f"Nothing may be skipped in CI. {report.longrepr}"
    return report


def pytest_terminal_summary(terminalreporter):
    skipped = Counter(
        (report.longrepr[2].removeprefix("Skipped: "), report.nodeid.partition("::")[0])
        for report in terminalreporter.stats.get("skipped", [])
    )
    if skipped:
        terminalreporter.section("Tests that were skipped, and how to get them", yellow=True)
    for reason in sorted({reason for reason, _file in skipped}):
        terminalreporter.line(reason)
        for (cause, file), count in sorted(skipped.items()):
            if cause == reason:
                terminalreporter.line(f"    {count} in {file}")
