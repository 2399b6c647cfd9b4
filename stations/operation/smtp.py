"""Django's SMTP, taught to tell a mail that was not sent from one that may have been, and to take any password."""

import base64
import smtplib
from typing import Any

from django.core.mail.backends.smtp import EmailBackend

# A server may scan a message before it confirms it.
CONFIRMATION_WAIT_S = 60
_GO_AHEAD, _SIGNED_IN = 354, 235


class Unconfirmed(Exception):
    """The line broke or fell silent after the whole message had been sent."""


class _Plain(smtplib.SMTP):
    _has_sent_message = False

    def getreply(self) -> tuple[int, bytes]:
        confirming, self._has_sent_message = self._has_sent_message, False
        if confirming and self.sock:
            self.sock.settimeout(CONFIRMATION_WAIT_S)
        try:
            code, words = super().getreply()
        except smtplib.SMTPServerDisconnected:
            if confirming:
                raise Unconfirmed from None
            raise
        if confirming and self.sock:
            self.sock.settimeout(self.timeout)
        # The reply that follows this one is asked for once the message is out.
        self._has_sent_message = code == _GO_AHEAD
        return code, words

    def login(self, user: str, password: str, **options: Any) -> tuple[int, bytes]:
        if (user + password).isascii():
            return super().login(user, password, **options)
        # smtplib knows only ASCII, and its error would quote the password. RFC 4616 says UTF-8.
        self.ehlo_or_helo_if_needed()
        proof = base64.b64encode(f"\0{user}\0{password}".encode()).decode()
        code, words = self.docmd("AUTH", f"PLAIN {proof}")
        if code != _SIGNED_IN:
            raise smtplib.SMTPAuthenticationError(code, words)
        return code, words


class _Secure(_Plain, smtplib.SMTP_SSL):
    pass


class Backend(EmailBackend):
    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _Secure if self.use_ssl else _Plain
