"""TLS inside waitress's event loop, so that a phone which stalls in a handshake or an upload holds no thread.

A connection's first byte tells https from http, so both share a port, and one rule in the firewall.
"""

import socket
import ssl
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from waitress.channel import HTTPChannel
from waitress.task import WSGITask

from stations.operation.https.keepers import Keeper

TLS_HANDSHAKE = b"\x16"
# The most that a TLS record holds. Reading less would leave bytes in OpenSSL, where the event loop cannot see them.
RECORD_BYTES = 2**14
PROXY_HEADERS = ("HTTP_X_FORWARDED_PROTO", "HTTP_X_FORWARDED_FOR")
# In the WSGI environment of a request that came through no proxy.
DIRECT = "tilth.direct"


class Task(WSGITask):
    def get_environment(self) -> dict[str, Any]:
        environ: dict[str, Any] = super().get_environment()
        channel = self.channel
        if channel.is_tls:
            environ["wsgi.url_scheme"] = "https"
        if channel.is_tls or not channel.is_proxy(channel.addr[0]):
            for header in PROXY_HEADERS:
                environ.pop(header, None)
        environ[DIRECT] = "HTTP_X_FORWARDED_PROTO" not in environ
        return environ


class Channel(HTTPChannel):
    task_class = Task
    socket: Any
    is_tls = False

    def __init__(self, *args: Any, keeper: Keeper | None, is_proxy: Callable[[str], bool], **kwargs: Any) -> None:
        self.is_proxy = is_proxy
        # Until the first byte has come.
        self._offered = keeper.context if keeper else None
        self._read_waits_to_write = False
        # The loop reads while a request's thread writes, which OpenSSL does not allow on one connection.
        self._tls_lock = threading.Lock()
        super().__init__(*args, **kwargs)
        # OpenSSL wants a write that it put off to be repeated with no fewer bytes.
        self.sendbuf_len: int = max(self.sendbuf_len, RECORD_BYTES)

    def handle_read(self) -> None:
        try:
            if self._offered and self.socket.recv(1, socket.MSG_PEEK) == TLS_HANDSHAKE:
                self.socket = self._offered.wrap_socket(self.socket, server_side=True, do_handshake_on_connect=False)
                self.is_tls = True
        except BlockingIOError:
            return
        except OSError:
            self.handle_close()
            return
        self._offered = None
        if self.is_tls:
            self._read_tls()
        else:
            super().handle_read()

    def _read_tls(self) -> None:
        self._read_waits_to_write = False
        try:
            with self._tls_lock:
                data = self.socket.recv(RECORD_BYTES)
        except (ssl.SSLWantReadError, ssl.SSLWantWriteError) as wait:
            self._read_waits_to_write = isinstance(wait, ssl.SSLWantWriteError)
            # A weak signal may take long over one record.
            if self.request is not None:
                self.last_activity = time.time()
            return
        except OSError:
            # Every phone fails a handshake until it trusts the authority, so this is not worth a log line.
            data = b""
        if data:
            self.last_activity = time.time()
            self.received(data)
        else:
            self.handle_close()

    def writable(self) -> bool:
        return bool(self._read_waits_to_write or super().writable())

    def handle_write(self) -> None:
        if self._read_waits_to_write:
            self._read_tls()
        if self.socket is not None:
            super().handle_write()

    def send(self, data: bytes, do_close: bool = True) -> int:
        if not self.is_tls:
            return int(super().send(data, do_close=do_close))
        sent = 0
        try:
            with self._tls_lock:
                while self.socket is not None and sent < len(data):
                    sent += self.socket.send(data[sent : sent + RECORD_BYTES])
        except (ssl.SSLWantReadError, ssl.SSLWantWriteError):
            pass
        except OSError:
            if do_close:
                self.handle_close()
            return 0
        return sent

    def handle_close(self) -> None:
        with self.outbuf_lock, self._tls_lock:
            if self.is_tls and self.socket is not None:
                # Tells the client that the answer was not cut short.
                with suppress(OSError, ValueError):
                    self.socket.unwrap()
            super().handle_close()
