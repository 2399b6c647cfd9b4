"""Mail is optional. It is sent by jobs, so a mail server that is down never holds up the work."""

from collections.abc import Mapping
from contextlib import suppress
from smtplib import SMTPRecipientsRefused, SMTPResponseException
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.utils import translation

from stations.models import User
from stations.operation import smtp
from stations.operation.attempts import Hopeless

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

LONGEST_SUBJECT = 120
# Between attempts: about a day in all, since a mail server may be away for a night.
PAUSES_S = (15, 60, 5 * 60, 15 * 60, 30 * 60, 3600, 2 * 3600, 4 * 3600, 8 * 3600, 8 * 3600)


class MailDelayed(Exception):
    """The server is away, or said to try later."""


class MailRefused(Hopeless):
    """The server said no for good."""


class MailUnconfirmed(Hopeless):
    """It may have been delivered, so only a person sends it again."""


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
    """Each failure names the address."""
    languages = [user.language] if user.language else dict(settings.LANGUAGES)
    paragraphs = [texts[language] for language in languages]
    subject = " ".join(f"[{user.station.name}] {paragraphs[0]}".split())[:LONGEST_SUBJECT]
    body = "\n\n".join([*paragraphs, settings.PUBLIC_URL + path])
    is_smtp = settings.EMAIL_BACKEND == "django.core.mail.backends.smtp.EmailBackend"
    server = smtp.Backend() if is_smtp else get_connection()
    headers = {"Auto-Submitted": "auto-generated"}
    try:
        server.open()
        EmailMessage(subject, body + "\n", to=[user.email], headers=headers, connection=server).send()
    except smtp.Unconfirmed:
        cause = "the mail server took the message but did not confirm it. It may have arrived"
        raise MailUnconfirmed(f"{user.email}: {cause}") from None
    except (OSError, ValueError) as error:
        raise _failure(user.email, error) from None
    finally:
        # A server that takes its leave badly has still taken the mail.
        with suppress(OSError):
            server.close()


def _failure(address: str, error: Exception) -> Exception:
    if isinstance(error, SMTPRecipientsRefused) and error.recipients:
        code, words = next(iter(error.recipients.values()))
    elif isinstance(error, SMTPResponseException):
        code, words = error.smtp_code, error.smtp_error  # type: ignore[assignment]
    elif isinstance(error, OSError):
        return MailDelayed(f"{address}: {settings.EMAIL_HOST}:{settings.EMAIL_PORT}: {error}")
    else:
        return MailRefused(f"{address}: {error}")
    text = words.decode(errors="replace") if isinstance(words, bytes) else words
    said = "".join(character if character.isprintable() else " " for character in text)
    return (MailRefused if 500 <= code < 600 else MailDelayed)(f"{address}: {code} {said}")
