"""A mail server on loopback, which fails as it is told to."""

import base64
import socketserver
import threading


class MailServer(socketserver.ThreadingTCPServer):
    """`answers` has replies by step and address, such as ("RCPT", "a@b"). An empty one drops the line."""

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Session)
        self.port, self.is_mute = self.server_address[1], False
        self.answers, self.delivered, self.asked, self.passwords = {}, [], [], []

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_error):
        self.shutdown()
        self.server_close()


class _Session(socketserver.StreamRequestHandler):
    def handle(self):
        server, address = self.server, ""
        if server.is_mute:
            self.rfile.read()
            return
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            step, usual = line[:4].decode().upper(), "250 ok"
            if step == "EHLO":
                usual = "250-hello\r\n250 AUTH PLAIN"
            elif step == "AUTH":
                server.passwords.append(base64.b64decode(line.split()[2]).decode().split("\0")[2])
                usual = "235 ok"
            elif step == "RCPT":
                address = line.decode().partition("<")[2].partition(">")[0]
                server.asked.append(address)
            elif step == "DATA":
                self.wfile.write(b"354 go on\r\n")
                list(iter(self.rfile.readline, b".\r\n"))
            elif step == "QUIT":
                usual = "221 bye"
            answer = server.answers.get((step, address), usual)
            if step == "DATA" and answer in (usual, ""):
                server.delivered.append(address)
            if not answer:
                return
            self.wfile.write(f"{answer}\r\n".encode())
