from typing import Any

from django.conf import settings
from django.http import HttpRequest

from stations.identity import passwords
from stations.models import PasswordLink
from stations.operation import mail
from stations.operation.https import listening, names


def handed_over(request: HttpRequest, link: PasswordLink) -> dict[str, Any]:
    """A password link for its issuer to pass on."""
    return {
        "url": (settings.PUBLIC_URL or _address_for_others(request)) + passwords.path_of(link),
        "expires_at": link.expires_at,
        "by_mail": mail.reaches(link.user),
        "person": link.user,
    }


def _address_for_others(request: HttpRequest) -> str:
    """The issuer's own address for the server, unless that leads nowhere on another device."""
    place = listening.current
    if place and names.is_loopback(names.in_host(request.get_host())) and (hosts := place.hosts()):
        return place.plain_url(hosts[0])
    return f"{request.scheme}://{request.get_host()}"
