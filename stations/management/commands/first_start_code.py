from typing import Any

from django.core.management.base import BaseCommand, CommandError

from stations.identity import first_start


class Command(BaseCommand):
    help = "Print the one-time code that the first-start page asks for."

    def handle(self, *args: Any, **options: Any) -> None:
        code = first_start.code()
        if code is None:
            raise CommandError(
                "This installation has been set up already. If no admin can sign in, see recover_account."
            )
        self.stdout.write(code)
