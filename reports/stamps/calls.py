"""The only requests that signing makes: bounded in time and size, and never redirected."""

import asyncio
import ipaddress
import socket
from collections.abc import Coroutine, Mapping
from typing import Any, TypeVar

import aiohttp

from reports import reach
from reports.stamps.models import StampFault

ANSWER_WITHIN_S = 5.0
T = TypeVar("T")


class Failed(Exception):
    def __init__(self, fault: StampFault) -> None:
        super().__init__(fault.value)
        self.fault = fault


def run(work: Coroutine[Any, Any, T]) -> T:
    """Unlike `asyncio.run`, it does not wait at the end for a look-up of a name that hangs."""
    loop = asyncio.new_event_loop()
    try:
        return loop.run_until_complete(work)
    finally:
        loop.close()


async def fetch(
    url: str, body: bytes | None = None, headers: Mapping[str, str] | None = None, *, most_bytes: int, locally: bool
) -> bytes:
    """A POST if there is a body. Only `locally` lets it reach an address that is not public."""
    connector = aiohttp.TCPConnector(socket_factory=None if locally else _public_socket)
    headers = {"Accept-Encoding": "identity", "User-Agent": "Tilth", **(headers or {})}
    try:
        async with (
            aiohttp.ClientSession(connector=connector, auto_decompress=False, headers=headers) as session,
            asyncio.timeout(ANSWER_WITHIN_S),
            session.request("POST" if body else "GET", url, data=body, allow_redirects=False) as response,
        ):
            return await _content(response, most_bytes)
    except TimeoutError:
        raise Failed(StampFault.SLOW) from None
    except aiohttp.ClientSSLError:
        raise Failed(StampFault.INSECURE) from None
    except (aiohttp.ClientResponseError, aiohttp.ClientPayloadError):
        raise Failed(StampFault.RUBBISH) from None
    except (aiohttp.ClientError, OSError, ValueError):
        raise Failed(StampFault.UNREACHABLE) from None


async def _content(response: aiohttp.ClientResponse, most_bytes: int) -> bytes:
    if response.status in range(300, 400):
        raise Failed(StampFault.REDIRECTED)
    if response.status != 200:
        raise Failed(StampFault.CREDENTIALS if response.status in (401, 403) else StampFault.REFUSED)
    content = bytearray()
    async for chunk in response.content.iter_any():
        content += chunk
        if len(content) > most_bytes:
            raise Failed(StampFault.RUBBISH)
    return bytes(content)


def _public_socket(found: aiohttp.AddrInfoType) -> socket.socket:
    """Judged where the connection is made, so a name cannot be one address when checked and another when called."""
    family, kind, protocol, _name, address = found
    if not reach.is_public(ipaddress.ip_address(address[0])):
        raise PermissionError("not a public address")
    return socket.socket(family, kind, protocol)
