"""Whether outsiders can reach an address, judged by its text alone."""

import ipaddress
import re
import socket
from contextlib import suppress
from urllib.parse import urlsplit

IpAddress = ipaddress.IPv4Address | ipaddress.IPv6Address

# Reserved for private use, or customary on local networks and never delegated.
PRIVATE_ENDINGS = {
    *("local", "localhost", "localdomain", "localnet", "lan", "wlan", "internal", "intranet", "intra", "private"),
    *("home", "corp", "domain", "workgroup", "router", "arpa", "test", "example", "invalid", "alt", "onion"),
}
# These answer a name with the address that is spelled in it.
SPELLED_ADDRESS = re.compile(r"(?:.*[.-])?(\d+[.-]\d+[.-]\d+[.-]\d+)\.(?:nip|sslip)\.io")


def is_private(url: str) -> bool:
    host = _host(url)
    if address := _address(host):
        return not is_public(address)
    ending = host.rpartition(".")[2]
    return "." not in host or ending in PRIVATE_ENDINGS or ending.isdigit()


def is_this_computer(url: str) -> bool:
    host = _host(url)
    if address := _address(host):
        return address.is_loopback or address.is_unspecified
    return host.rpartition(".")[2] == "localhost"


def is_public(address: IpAddress) -> bool:
    address = _unwrapped(address)
    is_site_local = isinstance(address, ipaddress.IPv6Address) and address.is_site_local
    return address.is_global and not (address.is_multicast or address.is_reserved or is_site_local)


def _host(url: str) -> str:
    return (urlsplit(url).hostname or "").rstrip(".")


def _address(host: str) -> IpAddress | None:
    if spelled := SPELLED_ADDRESS.fullmatch(host):
        host = spelled[1].replace("-", ".")
    with suppress(ValueError):
        return _unwrapped(ipaddress.ip_address(host))
    # Browsers also read 127.1 and 0xC0A80114 as addresses. This call only parses.
    with suppress(OSError, ValueError):
        return ipaddress.IPv4Address(socket.inet_aton(host))
    return None


def _unwrapped(address: IpAddress) -> IpAddress:
    if isinstance(address, ipaddress.IPv6Address):
        return address.ipv4_mapped or address.sixtofour or address
    return address
