"""A signal that can really be lost, in any browser: a loopback relay in front of the test's own server."""

import socket
import socketserver
import threading
from contextlib import suppress


class Relay(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, server_port):
        super().__init__(("127.0.0.1", 0), _Connection)
        self.server_port, self.port = server_port, self.server_address[1]
        self.has_signal = True
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def __exit__(self, *_error):
        self.has_signal = False
        self.shutdown()
        self.server_close()


class _Connection(socketserver.BaseRequestHandler):
    def handle(self):
        with socket.create_connection(("localhost", self.server.server_port)) as onward:
            threading.Thread(target=self.pass_on, args=[onward, self.request], daemon=True).start()
            self.pass_on(self.request, onward)

    def pass_on(self, source, target):
        with suppress(OSError):
            while (received := source.recv(65536)) and self.server.has_signal:
                target.sendall(received)
        for end in (source, target):
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)
