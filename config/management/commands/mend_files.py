from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from config.commands import OperatorCommand
from stations.errors import Refused
from stations.operation.backups import mending, passphrases, soundness, tables

REMEDY = (
    'Name other backups: tilth mend_files FILE… If no copy is left: tilth mend_files --give-up "the reason"\n'
    '可指定其他备份：tilth mend_files 文件…；确实没有副本时：tilth mend_files --give-up "原因"'
)
ALL_WHOLE = "Every file is whole. 所有文件完好。"
KEY_REMEDY = (
    "A key is not given up. Replace it under Administration, Reports and signing, or delete a corrupt file of keys/.\n"
    "密钥不能放弃。请在“管理 → 报告与签章”中更换，或删除 keys/ 中损坏的文件。"
)


class Command(OperatorCommand):
    help = "Get missing and corrupt files back from backups. No newer data is lost, and the server may be running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("backups", type=Path, nargs="*", help="files or folders; without any, the backup folder")
        parser.add_argument("--passphrase-file", type=Path, help="holds the passphrase of encrypted backups")
        parser.add_argument("--give-up", metavar="REASON", help="log what no backup holds as lost for good")

    def handle(
        self, *args: Any, backups: list[Path], passphrase_file: Path | None, give_up: str | None, **options: Any
    ) -> None:
        if not tables.applied_migrations():
            raise CommandError("There is no data here. Check TILTH_DATA_DIR. 此处没有数据，请检查 TILTH_DATA_DIR。")
        if absent := [path for path in backups if not path.exists()]:
            raise CommandError(f"There is no such file 文件不存在: {absent[0]}")
        named = soundness.named_by_database()
        found = soundness.faults(named, soundness.state_on_disk, given_up=True)
        with passphrases.at_console(passphrase_file):
            unmended = self._mend(found, mending.archives_in(backups), must_read_all=give_up is not None)
        left = [fault for fault in unmended if fault.name not in named.given_up]
        if earlier := len(unmended) - len(left):
            self.stdout.write(f"Given up earlier 此前已放弃的文件: {earlier}")
        if give_up is not None:
            lost = mending.give_up(left, give_up)
            self.stdout.write("".join(f"Given up 已放弃: {fault.belongs_to}\n" for fault in lost), ending="")
            left = [fault for fault in left if fault not in lost]
        if left:
            has_key = any(fault.name.startswith("keys/") for fault in left)
            outcome = "No good copy of these was found. 未找到以下文件的完好副本。"
            raise soundness.Unsound(outcome, left, f"{REMEDY}\n{KEY_REMEDY}" if has_key else REMEDY)
        self.stdout.write("No other file is missing or corrupt. 没有其他缺失或损坏的文件。" if found else ALL_WHOLE)
        if len(found) > earlier:
            self.stdout.write("Now take a backup 请随即备份: tilth backup")

    def _mend(self, found: list[soundness.Fault], archives: list[Path], must_read_all: bool) -> list[soundness.Fault]:
        for path in archives:
            if not found:
                break
            mended = set()
            try:
                for fault in mending.mend(found, path):
                    mended.add(fault.name)
                    self.stdout.write(f"Mended 已找回: {fault.belongs_to} ({path.name})")
            except Refused as refusal:
                # Nothing is given up while a locked backup may hold it.
                if must_read_all and refusal.code == "passphrase":
                    raise
                self.stderr.write(refusal.message)
            found = [fault for fault in found if fault.name not in mended]
        return found
