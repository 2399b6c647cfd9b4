"""Mail is optional. It is sent by jobs, so a mail server that is down never holds up the work."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils import translation

from stations.models import User

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

LONGEST_SUBJECT = 120


def is_configured() -> bool:
    """Every mail holds a link, and a link is never built from a request's Host header."""
    return bool(settings.MAIL_ENABLED and settings.PUBLIC_URL)


def reaches(user: User) -> bool:
    return bool(user.email) and is_configured()


def in_every_language(message: "StrOrPromise", parameters: Mapping[str, Any]) -> dict[str, str]:
    texts = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            text = translation.gettext(str(message))
            texts[language] = text % parameters if parameters else text
    return texts


def send(user: User, texts: Mapping[str, str], path: str) -> None:
    languages = [user.language] if user.language else dict(settings.LANGUAGES)
    paragraphs = [texts[language] for language in languages]
    subject = " ".join(f"[{user.station.name}] {paragraphs[0]}".split())[:LONGEST_SUBJECT]
    body = "\n\n".join([*paragraphs, settings.PUBLIC_URL + path])
    EmailMessage(subject, body + "\n", to=[user.email], headers={"Auto-Submitted": "auto-generated"}).send()
