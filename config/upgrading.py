from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from standards.editions import load_builtin
from standards.upgrades.telling import tell_stations
from stations.identity import first_start
from stations.operation.backups import tables, taking


def bring_up_to_date() -> None:
    """Migrate, after a backup if there is anything to lose, store this release's packs, and say which changed."""
    executor = MigrationExecutor(connection)
    applied = executor.loader.applied_migrations
    if applied.keys() - executor.loader.disk_migrations.keys():
        tables.require_known(list(applied))
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        if applied:
            taking.back_up_to_folder("before-upgrade")
        call_command("migrate", verbosity=0, skip_checks=True)
    load_builtin()
    tell_stations()


def first_start_notice() -> str:
    if code := first_start.code():
        return (
            f"First start: enter the one-time code {code} in the browser.\n"
            f"首次启动：请在浏览器中输入一次性设置码 {code}"
        )
    return ""
