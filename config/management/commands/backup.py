from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from config.commands import OperatorCommand
from reports import reminders
from stations.models import Station
from stations.operation.backups import archive, disks, passphrases, soundness, taking


class Command(OperatorCommand):
    help = "Write data, files and keys to one archive, and check each file. The server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        # Or `--passphrase SECRET` would be taken for the name of a file.
        parser.allow_abbrev = False
        parser.add_argument(
            "file", type=Path, nargs="?", help="or a folder; without it, a new file in the backup folder"
        )
        parser.add_argument("--encrypt", action="store_true", help="ask for a passphrase, unless one is set")
        parser.add_argument("--passphrase-file", type=Path, help="encrypt with the first line of this file")

    def handle(
        self, *args: Any, file: Path | None, encrypt: bool, passphrase_file: Path | None, **options: Any
    ) -> None:
        if file and file.is_dir():
            file /= f"tilth-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
        if file and not archive.may_replace(file):
            raise CommandError(
                f"{file} exists and is not a backup. Name another file. 该路径已存在且不是备份，请另取文件名。"
            )
        passphrase = passphrases.chosen(passphrase_file) if encrypt or passphrase_file else None
        if file:
            taken = taking.back_up(file, passphrase=passphrase)
        else:
            taken = taking.back_up_to_folder("manual", passphrase=passphrase)
        saved = f"{taken.path} ({taken.size_bytes / 1e6:.1f} MB{', encrypted 已加密' if taken.is_encrypted else ''})"
        if taken.faults:
            # A database that has yet to be upgraded cannot take notices. The server then sends them.
            with suppress(DatabaseError):
                reminders.remind_admins.run()
            outcome = f"The backup is not sound. The rest was saved to 备份不完整，其余内容已保存到 {saved}"
            if file and taken.path != file.resolve():
                outcome += f"\nThe earlier backup was kept 原有备份未被覆盖: {file}"
            raise soundness.Unsound(outcome, taken.faults)
        self.stdout.write(f"Backed up to 已备份到 {saved}")
        if disks.shares_the_datas_disk(taken.path) and Station.objects.filter(is_demo=False).exists():
            self.stdout.write(
                "It is on the same disk as the data. Copy it to another. 备份与数据在同一块磁盘上，请复制到别处。"
            )
