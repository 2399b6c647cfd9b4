import logging
import signal
from contextlib import ExitStack, suppress
from logging.handlers import RotatingFileHandler
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import CommandParser
from django.db import connection
from django.urls import reverse

from config.commands import OperatorCommand
from config.serving import https_options, server, side_by_side
from config.upgrading import bring_up_to_date, first_start_notice
from reports import reminders
from stations import request_ids, tasks
from stations.operation import data_folder, jobs
from stations.operation.https import listening, names
from stations.operation.https.listening import Listening

CERTIFICATE_CHECK_S = 3


class Command(OperatorCommand):
    help = "Migrate, load the standards, and serve Tilth."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 admits the other devices of the network")
        parser.add_argument("--port", type=int, default=8000, help="8000 unless given; 0 takes any free one")
        parser.add_argument("--demo", action="store_true", help="add synthetic demo data, and print its accounts")
        https_options.add_to(parser)

    def handle(self, *args: Any, host: str, port: int, demo: bool, **options: Any) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt), data_folder.sole_use(), ExitStack() as held:
            listeners = [held.enter_context(server.bind(host, port, "--port"))]
            bound, port = listeners[0].getsockname()[:2]
            https_port = port
            if options["https_port"] not in (None, port):
                listeners.append(held.enter_context(server.bind(host, options["https_port"], "--https-port")))
                https_port = listeners[1].getsockname()[1]
            here = "127.0.0.1" if host in names.EVERY_ADDRESS else names.in_url(host)
            settings.LOCAL_URL = f"http://{here}:{port}"
            keeper = https_options.keeper(bound, https_port, options | {"host": host})
            listening.current = place = Listening(bound, port, https_port, keeper)
            bring_up_to_date()
            if demo:
                call_command("demo", stdout=self.stdout)
            side_by_side.arrange(place)
            web = server.create(listeners, keeper, https_options.proxy_test(keeper, options["proxy"]))
            _log_to_file()
            jobs.repeat(tasks.back_up_daily.run, first_s=10, every_s=settings.BACKUP_CHECK_S)
            jobs.repeat(reminders.remind_admins.run, first_s=10, every_s=settings.REMINDER_CHECK_S)
            if keeper:
                jobs.repeat(keeper.refresh, first_s=CERTIFICATE_CHECK_S, every_s=CERTIFICATE_CHECK_S)
            self._announce(place, options["proxy"])
            connection.close()
            # Returns on Ctrl+C or SIGTERM, once the requests under way have been carried out.
            web.run()
        jobs.stop_runner()

    def _announce(self, place: Listening, proxies: list[str]) -> None:
        address = settings.PUBLIC_URL if settings.REQUIRE_HTTPS else settings.LOCAL_URL
        say, hosts = self.stdout.write, place.hosts()
        say(f"Data folder 数据目录: {settings.DATA_DIR}")
        if settings.REQUIRE_HTTPS and not place.keeper:
            say(f"Connect a phone 连接手机: {address}{reverse('connect')}")
            if hosts and not proxies:
                say("Any device can pose as the https proxy. Name it with --proxy; if there is none, add --https.")
                say("任何设备都可冒充 https 代理。请用 --proxy 指定代理的地址；如未使用代理，请加上 --https。")
        else:
            if not settings.REQUIRE_HTTPS:
                for name in hosts:
                    say(f"From other devices 其他设备请访问: {place.plain_url(name)}/")
            hosts = hosts or [urlsplit(settings.LOCAL_URL).hostname or ""]
            for url in dict.fromkeys(filter(None, map(place.secure_url, hosts))):
                say(f"With https 加密访问: {url}/")
            say(f"Connect a phone 连接手机: {place.plain_url(hosts[0])}{reverse('connect')}")
        if authority := place.keeper and place.keeper.authority:
            say(f"Certificate 证书 {authority.title}, SHA-256 fingerprint 指纹:\n  {authority.fingerprint}")
        if notice := first_start_notice():
            say(notice)
        say(f"Tilth is ready at {address}/ (Ctrl+C stops it)")
        say(f"耕检已启动，请用浏览器打开 {address}/ （按 Ctrl+C 停止）")


def _log_to_file() -> None:
    folder = settings.DATA_DIR / "logs"
    folder.mkdir(exist_ok=True)
    handler = RotatingFileHandler(folder / "tilth.log", maxBytes=10 * 2**20, backupCount=5, encoding="utf-8")
    handler.setFormatter(request_ids.Formatter())
    logging.getLogger().addHandler(handler)
