import errno
import os
import socket
from collections.abc import Callable
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from waitress.server import BaseWSGIServer, create_server

from config.serving.channel import Channel
from stations.operation.https.keepers import Keeper

THREADS = 8


def bind(host: str, port: int, flag: str) -> socket.socket:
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
                f"Port {port} is in use. Stop the program that has it, or add {flag} {port + 1}.\n"
                f"端口 {port} 已被占用。请关闭占用它的程序，或加上 {flag} {port + 1}。"
            ) from None
        raise CommandError(f"Cannot listen on 无法监听 --host {host} {flag} {port}: {error}") from None
    return listener


def create(listeners: list[socket.socket], keeper: Keeper | None, is_proxy: Callable[[str], bool]) -> Any:
    from config.wsgi import application

    watched: dict[int, Any] = {}
    server = create_server(
        application,
        map=watched,
        sockets=listeners,
        threads=THREADS,
        ident="Tilth",
        # Every browser holds several connections open. Windows can watch no more than 512.
        connection_limit=480,
        asyncore_use_poll=os.name != "nt",
        max_request_body_size=128 * 2**20,
        # Each connection may hold this much in memory.
        inbuf_overflow=64 * 1024,
        max_request_header_size=64 * 1024,
        clear_untrusted_proxy_headers=not settings.REQUIRE_HTTPS,
    )
    for acceptor in watched.values():
        if isinstance(acceptor, BaseWSGIServer):
            acceptor.channel_class = partial(Channel, keeper=keeper, is_proxy=is_proxy)
    return server
