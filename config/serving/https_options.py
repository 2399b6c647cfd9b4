"""Whether `serve` speaks https, with which certificate, and whose word it takes for a client's address."""

import argparse
import ipaddress
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from stations.operation.https import names
from stations.operation.https.keepers import Keeper, OwnKeeper, SuppliedKeeper
from stations.operation.https.problems import Unusable


def add_to(parser: CommandParser) -> None:
    add = parser.add_argument_group("https").add_argument
    add("--https", action=argparse.BooleanOptionalAction, help="on by itself when other devices can connect")
    add("--https-port", type=int, metavar="PORT", help="a port for https, which otherwise shares --port with http")
    add("--https-name", type=_name, action="append", default=[], metavar="NAME", help="a further name or address")
    add("--certificate", type=Path, metavar="FILE", help="the station's own, in PEM form, with its chain")
    add("--key", type=Path, metavar="FILE", help="its private key, unless that is in the same file")
    add("--proxy", type=_proxy, action="append", default=[], metavar="ADDRESS", help="of an https proxy in front")


def keeper(bound: str, https_port: int, options: dict[str, Any]) -> Keeper | None:
    _require_consistent(options)
    if not _is_wanted(bound, https_port, options):
        return None
    made: Keeper
    if file := options["certificate"]:
        made = SuppliedKeeper(file.absolute(), (options["key"] or file).absolute())
    else:
        made = OwnKeeper(bound, [*options["https_name"], *_configured_names(options["host"])])
    try:
        made.start()
    except Unusable as problem:
        raise CommandError(
            f"{problem.message}\nUntil then, --no-https serves plain http. 在此之前，可用 --no-https 仅提供 http。"
        ) from None
    return made


def proxy_test(keeper: Keeper | None, proxies: list[str]) -> Callable[[str], bool]:
    if proxies:
        return lambda peer: peer.removeprefix("::ffff:") in proxies
    return lambda _peer: settings.REQUIRE_HTTPS and keeper is None


def _is_wanted(bound: str, https_port: int, options: dict[str, Any]) -> bool:
    if options["https"] is not None:
        return bool(options["https"])
    if options["certificate"] or options["https_name"] or options["https_port"] is not None:
        return True
    if names.is_loopback(bound) or options["proxy"]:
        return False
    # A public https address on another port is a proxy's.
    return not settings.REQUIRE_HTTPS or (urlsplit(settings.PUBLIC_URL).port or 443) == https_port


def _configured_names(host: str) -> list[str]:
    """A wildcard among the allowed hosts stands for other sites too, and is left out."""
    given = [*settings.HOST_NAMES, *([] if names.address_in(host) else [host])]
    return list(filter(None, map(names.cleaned, given)))


def _require_consistent(options: dict[str, Any]) -> None:
    if options["key"] and not options["certificate"]:
        raise CommandError("--key needs --certificate. --key 须与 --certificate 同时使用。")
    if options["certificate"] and options["https_name"]:
        raise CommandError("--https-name cannot add to a --certificate. --https-name 不能与 --certificate 同时使用。")
    if options["proxy"] and not settings.REQUIRE_HTTPS:
        raise CommandError("--proxy needs TILTH_PUBLIC_URL=https://… 使用 --proxy 须设置 TILTH_PUBLIC_URL=https://…")


def _name(text: str) -> str:
    if name := names.cleaned(text):
        return name
    raise argparse.ArgumentTypeError(f"give a name like tilth.lan, or an IP address 请给出主机名或 IP 地址: {text}")


def _proxy(text: str) -> str:
    try:
        return str(ipaddress.ip_address(text))
    except ValueError:
        raise argparse.ArgumentTypeError(f"give an IP address 请给出 IP 地址: {text}") from None
