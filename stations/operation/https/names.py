"""The names and addresses by which this computer is reached. Finding them sends nothing, not even a DNS query."""

import ipaddress
import re
import socket
from collections.abc import Iterable
from contextlib import suppress

import psutil
from django.http.request import split_domain_port

Address = ipaddress.IPv4Address | ipaddress.IPv6Address
Interface = ipaddress.IPv4Interface | ipaddress.IPv6Interface
Network = ipaddress.IPv4Network | ipaddress.IPv6Network

EVERY_ADDRESS = ("0.0.0.0", "::")
LOOPBACK = ("localhost", "127.0.0.1", "::1")
_DNS_NAME = re.compile(
    r"(?=.{1,253}$)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)*(?!\d+$)[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?"
)
_VIRTUAL = re.compile(r"docker|br-|veth|virbr|vmnet|vmware|virtualbox|vbox|tun|tap|wg", re.IGNORECASE)
# By IP version: the prefix of a network whose mask is unknown, and the widest that an authority is given.
_USUAL_PREFIX, _WIDEST_PREFIX = {4: 24, 6: 64}, {4: 16, 6: 64}


def address_in(name: str) -> Address | None:
    with suppress(ValueError):
        return ipaddress.ip_address(name)
    return None


def addresses_among(names: Iterable[str]) -> list[Address]:
    return [address for name in names if (address := address_in(name))]


def cleaned(text: str) -> str | None:
    """As a certificate holds it; None if it is neither a host name nor one computer's address."""
    if address := address_in(text.strip("[]").partition("%")[0]):
        return None if address.is_unspecified or address.is_multicast else str(address)
    with suppress(UnicodeError):
        name = text.rstrip(".").encode("idna").decode().lower()
        return name if _DNS_NAME.fullmatch(name) else None
    return None


def is_loopback(name: str) -> bool:
    address = address_in(name)
    return address.is_loopback if address else name == "localhost"


def in_url(name: str) -> str:
    return f"[{name}]" if ":" in name else name


def in_host(header: str) -> str:
    """The name or address in a Host header."""
    return split_domain_port(header)[0].strip("[]")


def interfaces() -> list[Interface]:
    """Those that a phone might reach, the likeliest first."""
    down = {adapter for adapter, state in psutil.net_if_stats().items() if not state.isup}
    found = []
    for adapter, entries in psutil.net_if_addrs().items():
        for entry in entries:
            address = address_in(entry.address.partition("%")[0])
            is_ip = entry.family in (socket.AF_INET, socket.AF_INET6)
            if is_ip and address and adapter not in down and not (address.is_loopback or address.is_link_local):
                mask = address_in(entry.netmask or "")
                prefix = int(mask).bit_count() if mask else _USUAL_PREFIX[address.version]
                found.append((bool(_VIRTUAL.search(adapter)), ipaddress.ip_interface(f"{address}/{prefix}")))
    return [one for _is_virtual, one in sorted(found, key=lambda pair: (pair[0], pair[1].version))]


def listening_at(host: str) -> list[str]:
    if host not in EVERY_ADDRESS:
        return [cleaned(host) or host]
    return [str(one.ip) for one in interfaces() if one.version == 4 or host == "::"]


def computer() -> list[str]:
    """Never the bare name: to permit a computer named `office` would be to permit every site under .office."""
    return [name] if (name := cleaned(f"{socket.gethostname().partition('.')[0]}.local")) else []


def networks_of(names: Iterable[str]) -> list[Network]:
    """A private address stands for its network, within which DHCP may move it. A public one stands for itself."""
    prefixes = {one.ip: one.network.prefixlen for one in interfaces()}
    found = []
    for address in addresses_among(names):
        if address.is_loopback:
            prefix = 8 if address.version == 4 else 128
        elif address.is_global:
            prefix = address.max_prefixlen
        else:
            prefix = max(prefixes.get(address, _USUAL_PREFIX[address.version]), _WIDEST_PREFIX[address.version])
        found.append(ipaddress.ip_network(f"{address}/{prefix}", strict=False))
    return list(dict.fromkeys(found))
