from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from config.commands import OperatorCommand
from stations.operation.backups import archive, taking


class Command(OperatorCommand):
    help = "Write data, files and keys to one archive. The server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, nargs="?", help="without it, a new file in the backup folder")

    def handle(self, *args: Any, file: Path | None, **options: Any) -> None:
        if file and not archive.may_replace(file):
            raise CommandError(
                f"{file} exists and is not a backup. Name another file. 该路径已存在且不是备份，请另取文件名。"
            )
        taken = taking.back_up(file) if file else taking.back_up_to_folder("manual")
        self.stdout.write(f"Backed up to 已备份到 {taken.path} ({taken.size_bytes / 1e6:.1f} MB)")
