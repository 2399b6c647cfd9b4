from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils import timezone

from config.commands import OperatorCommand
from config.upgrading import bring_up_to_date
from stations.operation.backups import restoring


class Command(OperatorCommand):
    help = "Verify a backup and put it back, onto SQLite or PostgreSQL. Stop the server first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--force", action="store_true", help="replace the present data, after backing it up")
        parser.add_argument("--check", action="store_true", help="only verify the archive")

    def handle(self, *args: Any, file: Path, force: bool, check: bool, **options: Any) -> None:
        if check:
            manifest, outcome = restoring.check(file), "The backup is whole. 备份完好。"
        else:
            manifest, replaced = restoring.restore(file, force=force)
            if replaced:
                self.stdout.write(f"The data that was here is kept in 原有数据已保存到 {replaced}")
            bring_up_to_date()
            outcome = "Restored. 已恢复。"
        self.stdout.write(f"{outcome} Taken at 备份时间 {timezone.localtime(manifest.taken_at):%Y-%m-%d %H:%M %Z}")
