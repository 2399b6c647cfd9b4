import errno
import logging
import os
import signal
import socket
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser
from django.db import connection
from django.urls import get_resolver
from waitress import create_server

from config.commands import OperatorCommand
from config.upgrading import bring_up_to_date, first_start_notice
from reports import reminders
from stations import request_ids
from stations.operation import data_folder, jobs
from stations.operation.backups import taking

EVERY_ADDRESS = ("0.0.0.0", "::")
THREADS = 8


class Command(OperatorCommand):
    help = "Migrate, load the standards, and serve Tilth."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 admits the other devices of the network")
        parser.add_argument("--port", type=int, default=8000, help="8000 unless given; 0 takes any free one")
        parser.add_argument("--demo", action="store_true", help="add synthetic demo data, and print its accounts")

    def handle(self, *args: Any, host: str, port: int, demo: bool, **options: Any) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt), data_folder.sole_use(), _bind(host, port) as listener:
            port = listener.getsockname()[1]
            here = "127.0.0.1" if host in EVERY_ADDRESS else f"[{host}]" if ":" in host else host
            settings.LOCAL_URL = f"http://{here}:{port}"
            bring_up_to_date()
            if demo:
                call_command("demo", stdout=self.stdout)
            server = _server(listener)
            _log_to_file()
            jobs.repeat(taking.back_up_daily, first_s=10, every_s=settings.BACKUP_CHECK_S)
            jobs.repeat(reminders.remind_admins.run, first_s=10, every_s=settings.REMINDER_CHECK_S)
            self._announce(host, port)
            connection.close()
            # Returns on Ctrl+C or SIGTERM, once the requests under way have been carried out.
            server.run()
        jobs.stop_runner()

    def _announce(self, host: str, port: int) -> None:
        address = settings.PUBLIC_URL if settings.REQUIRE_HTTPS else settings.LOCAL_URL
        say = self.stdout.write
        say(f"Data folder 数据目录: {settings.DATA_DIR}")
        if host in EVERY_ADDRESS and not settings.REQUIRE_HTTPS:
            for name in _own_names():
                say(f"From other devices 其他设备请访问: http://{name}:{port}/")
        if notice := first_start_notice():
            say(notice)
        say(f"Tilth is ready at {address}/ (Ctrl+C stops it)")
        say(f"耕检已启动，请用浏览器打开 {address}/ （按 Ctrl+C 停止）")


def _bind(host: str, port: int) -> socket.socket:
    """Before anything else, so that a port in use is told at once."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    # On Windows this option would let two servers share a port.
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, os.name != "nt")
    try:
        listener.bind((host, port))
    except (OSError, OverflowError) as error:
        listener.close()
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise CommandError(
                f"Port {port} is in use. Stop the program that has it, or add --port {port + 1}.\n"
                f"端口 {port} 已被占用。请关闭占用它的程序，或加上 --port {port + 1}。"
            ) from None
        raise CommandError(f"Cannot listen on 无法监听 --host {host} --port {port}: {error}") from None
    return listener


def _server(listener: socket.socket) -> Any:
    from config.wsgi import application

    # Loaded now, so that "ready" is true and the first visitor does not wait.
    get_resolver().check()
    return create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        ident="Tilth",
        # Every browser holds several connections open. Windows can watch no more than 512.
        connection_limit=480,
        asyncore_use_poll=os.name != "nt",
        max_request_body_size=4 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
        clear_untrusted_proxy_headers=not settings.REQUIRE_HTTPS,
    )


def _log_to_file() -> None:
    folder = settings.DATA_DIR / "logs"
    folder.mkdir(exist_ok=True)
    handler = RotatingFileHandler(folder / "tilth.log", maxBytes=10 * 2**20, backupCount=5, encoding="utf-8")
    handler.setFormatter(request_ids.Formatter())
    logging.getLogger().addHandler(handler)


def _own_names() -> list[str]:
    name = socket.gethostname()
    with suppress(OSError):
        return [address for address in socket.gethostbyname_ex(name)[2] if not address.startswith("127.")] or [name]
    return [name]
