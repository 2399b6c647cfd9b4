import json
from typing import Any

from django.core.management.base import CommandParser

from config.commands import OperatorCommand
from config.demo import stations
from config.upgrading import bring_up_to_date


class Command(OperatorCommand):
    help = "Make the synthetic demo data if it is absent, and print its accounts."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="print the accounts and their tokens as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        bring_up_to_date()
        accounts = stations.ensure()
        if options["json"]:
            self.stdout.write(json.dumps(accounts))
            return
        self.stdout.write("Demo accounts (user name, password) 演示账号（用户名、密码）:")
        for account in accounts.values():
            self.stdout.write(f"  {account['username']:<20}{account['password']}")
