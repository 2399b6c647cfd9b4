from typing import Any

from django.conf import settings
from django.http import HttpRequest

from stations.identity import passwords
from stations.models import PasswordLink
from stations.operation import mail


def handed_over(request: HttpRequest, link: PasswordLink) -> dict[str, Any]:
    """A password link for its issuer to pass on. Their own address for the server stands in for a public one."""
    path = passwords.path_of(link)
    return {
        "url": settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path),
        "expires_at": link.expires_at,
        "by_mail": mail.reaches(link.user),
        "person": link.user,
    }
