"""Where `serve` can be reached, for the console and the pages to tell."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings

from stations.operation.https import names
from stations.operation.https.keepers import Keeper


@dataclass(frozen=True)
class Listening:
    host: str
    port: int
    https_port: int
    # None if `serve` speaks no https itself.
    keeper: Keeper | None

    def hosts(self) -> list[str]:
        """What other devices may type. Empty if none can connect."""
        return [name for name in names.listening_at(self.host) if not names.is_loopback(name)]

    def plain_url(self, host: str) -> str:
        return _url("http", host, self.port)

    def secure_url(self, host: str) -> str | None:
        """For someone who knows the server as `host`. None if no certificate would be accepted."""
        if settings.REQUIRE_HTTPS:
            return settings.PUBLIC_URL
        if self.keeper is None:
            return None
        if self.keeper.covers(host):
            return _url("https", host, self.https_port)
        named = [urlsplit(settings.PUBLIC_URL).hostname or "", *self.keeper.names]
        if self.keeper.authority:
            # Its other names lead nowhere on most phones.
            named = self.hosts() if not names.address_in(host) else []
        usable = [name for name in named if "*" not in name and self.keeper.covers(name)]
        return _url("https", usable[0], self.https_port) if usable else None


# Set by `serve`. None under gunicorn, where a proxy speaks https.
current: Listening | None = None


def is_certified(name: str) -> bool:
    return bool(current and current.keeper and current.keeper.covers(name))


def warnings() -> list[str]:
    return [str(text) for text in current.keeper.warnings] if current and current.keeper else []


def _url(scheme: str, host: str, port: int) -> str:
    is_usual = (scheme, port) in (("http", 80), ("https", 443))
    return f"{scheme}://{names.in_url(host)}{'' if is_usual else f':{port}'}"
