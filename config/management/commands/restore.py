from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.utils import timezone, translation

from config.commands import OperatorCommand
from config.upgrading import bring_up_to_date
from frontend.audit_labels import lost_actions
from reports.restores import approvals
from reports.restores.models import Restore
from stations.models import Station
from stations.operation.backups import mending, passphrases, restoring


class Command(OperatorCommand):
    help = "Verify a backup and put it back, onto SQLite or PostgreSQL. Stop the server first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--force", action="store_true", help="replace the present data, after backing it up")
        parser.add_argument("--check", action="store_true", help="only verify the archive")
        parser.add_argument(
            "--nothing-since",
            action="store_true",
            help="nothing happened after this backup, as in a move to another machine: the admins get no checklist",
        )
        parser.add_argument("--passphrase-file", type=Path, help="holds the passphrase of an encrypted backup")

    def execute(self, *args: Any, **options: Any) -> Any:
        with passphrases.at_console(options.get("passphrase_file")):
            return super().execute(*args, **options)

    def handle(self, *args: Any, file: Path, force: bool, check: bool, nothing_since: bool, **options: Any) -> None:
        if check:
            manifest, outcome = restoring.check(file), "The backup is whole. 备份完好。"
        else:
            manifest, replaced = restoring.restore(file, force=force, nothing_since=nothing_since)
            if replaced:
                self.stdout.write(f"The data that was here is kept in 原有数据已保存到 {replaced}")
            bring_up_to_date()
            for station in Station.objects.order_by("pk"):
                self._tell_of(Restore.objects.filter(station=station).latest("pk"))
            outcome = "Restored. 已恢复。"
        self.stdout.write(f"{outcome} Taken at 备份时间 {timezone.localtime(manifest.taken_at):%Y-%m-%d %H:%M %Z}")
        if not check:
            mending.require_whole(
                "The restore is done, but some files are still lacking. 恢复已完成，但仍缺少部分文件。"
            )

    def _tell_of(self, restore: Restore) -> None:
        self._list(f"\n{restore.station.name}", restore.found)
        self._list("Carried over 已沿用", restore.carried)
        self._list("Lost 已丢失", [*restore.lost, *([_other_losses(restore)] if restore.lost_actions else [])])
        if unchecked := approvals.unchecked(restore.station):
            self.stdout.write(
                "Before the next approval, an admin must go through the checklist: Administration, Restores.\n"
                "下一次批准之前，管理员须完成核对清单：管理 → 恢复记录。"
            )
            if not any(one.shows_loss for one in unchecked):
                self.stdout.write(
                    "If nothing happened after this backup, one click there says so, as --nothing-since does here.\n"
                    "如果此备份之后没有任何操作，可在该页一键确认，效果与 --nothing-since 相同。"
                )
        self.stdout.write("")

    def _list(self, heading: str, sentences: Iterable[Mapping[str, str]]) -> None:
        if lines := [f"  - {texts['en']}\n    {texts[settings.LANGUAGE_CODE]}" for texts in sentences]:
            self.stdout.write("\n".join([heading, *lines]))


def _other_losses(restore: Restore) -> dict[str, str]:
    texts = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            texts[language] = lost_actions(restore.lost_actions)
    return texts
