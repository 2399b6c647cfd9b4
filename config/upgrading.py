from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from standards.editions import load_builtin


def bring_up_to_date() -> None:
    """Migrate, and store this release's packs."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0, skip_checks=True)
    load_builtin()
