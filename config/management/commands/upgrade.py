from typing import Any

from config.commands import OperatorCommand
from config.upgrading import bring_up_to_date, first_start_notice
from stations.operation import data_folder


class Command(OperatorCommand):
    help = "Prepare the database for this release, after a backup, as `serve` does. Run it before gunicorn and workers."

    def handle(self, *args: Any, **options: Any) -> None:
        with data_folder.sole_use():
            bring_up_to_date()
        self.stdout.write(first_start_notice() or "The database is up to date. 数据库已是最新。")
