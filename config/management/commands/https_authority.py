from typing import Any

from django.core.management.base import CommandError, CommandParser

from config.commands import OperatorCommand
from stations.operation.https import store
from stations.operation.https.problems import Unusable


class Command(OperatorCommand):
    help = "List the authorities that `serve` has made for https, or change the one in use. A running server follows."

    def add_arguments(self, parser: CommandParser) -> None:
        change = parser.add_mutually_exclusive_group()
        change.add_argument("--new", action="store_true", help="make one for the present addresses; phones install it")
        change.add_argument("--use", metavar="ID", help="go back to an earlier one")

    def handle(self, *args: Any, new: bool, use: str | None, **options: Any) -> None:
        wanted = store.recall("wanted").split()
        if not wanted and (new or not store.stored()):
            raise CommandError(
                "First run `serve --host 0.0.0.0`, which finds this computer's addresses.\n"
                "请先运行 `serve --host 0.0.0.0`，以确定本机地址。"
            )
        if use is not None and use not in store.stored():
            raise CommandError(f"No authority has this id 没有此编号的根证书: {use} ({', '.join(store.stored())})")
        if new:
            store.make(wanted)
            self.stdout.write("Each phone must go through “Connect a phone” again. 每部手机需重新完成“连接手机”。")
        elif use:
            store.use(chosen := store.load(use))
            store.note_given_out(chosen)
        in_use = store.in_use()
        for key in store.stored():
            try:
                authority = store.load(key)
            except Unusable:
                self.stdout.write(f"{key}  damaged 已损坏")
                continue
            mark = "  in use 使用中" if in_use and key == store.key_of(in_use) else ""
            self.stdout.write(f"{key}  {authority.title}  {', '.join(authority.scope)}{mark}")
            self.stdout.write(f"    SHA-256 {authority.fingerprint}")
