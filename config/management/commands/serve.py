from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandParser
from waitress import serve

from standards.editions import load_builtin


class Command(BaseCommand):
    help = "Migrate, load the standards, and serve Tilth."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--demo", action="store_true", help="add synthetic demo data, and print its accounts")

    def handle(self, *args: Any, host: str, port: int, demo: bool, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        load_builtin()
        if demo:
            call_command("demo")
        from config.wsgi import application

        serve(application, host=host, port=port, threads=8)
