"""Optional two-step sign-in: a code from an authenticator app (RFC 6238), or a one-time recovery code."""

import base64
import secrets
import unicodedata

import pyotp
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import constant_time_compare, get_random_string, salted_hmac
from django.utils.translation import gettext as _

from stations.editing import fault
from stations.errors import Conflict, Refused
from stations.identity import accounts, throttle
from stations.identity.reauthentication import confirm_password
from stations.models import Authenticator, User

# Every enrolled authenticator and recovery code derives from it, so it never changes.
_SALT = "stations.two_step"
RECOVERY_CODES = 8
RECOVERY_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


def begin(user: User, password: str) -> pyotp.TOTP:
    """Make a key for the app. Nothing changes at sign-in until a code has shown that the app holds it."""
    confirm_password(user, password)
    with transaction.atomic():
        accounts.lock_own(user)
        if Authenticator.objects.filter(user=user, is_confirmed=True).exists():
            raise Conflict(_("Two-step sign-in is on already."), code="two_step_on")
        return _totp(Authenticator.objects.update_or_create(user=user, defaults={"seed": secrets.token_hex(32)})[0])


def unconfirmed(user: User) -> pyotp.TOTP | None:
    authenticator = Authenticator.objects.filter(user=user, is_confirmed=False).first()
    return _totp(authenticator) if authenticator else None


def confirm(user: User, code: str) -> list[str]:
    """Turn it on, sign other browsers out, and return the recovery codes, which are never shown again."""
    with throttle.guessing("code", user.username), transaction.atomic():
        accounts.lock(user.station_id)
        authenticator = Authenticator.objects.filter(user=user, is_confirmed=False).first()
        if authenticator is None:
            raise Conflict(_("There is no key waiting to be confirmed. Begin again."), code="not_begun")
        if not _spend_app_code(authenticator, _plain(code)):
            raise _wrong_code()
        codes = ["-".join(get_random_string(5, RECOVERY_LETTERS) for _half in range(2)) for _n in range(RECOVERY_CODES)]
        authenticator.is_confirmed = True
        authenticator.recovery_digests = [_digest(authenticator, _plain(made)) for made in codes]
        authenticator.save()
        accounts.end_sessions(user)
        accounts.log(user, "two-step sign-in turned on", user)
    return codes


def verify(user: User, code: str) -> None:
    """Each code works once."""
    with throttle.guessing("code", user.username), transaction.atomic():
        accounts.lock(user.station_id)
        authenticator = Authenticator.objects.filter(user=user, is_confirmed=True).first()
        if authenticator is None:
            raise _wrong_code()
        digest = _digest(authenticator, _plain(code))
        if digest in authenticator.recovery_digests:
            authenticator.recovery_digests.remove(digest)
            accounts.log(user, "recovery code used", user)
        elif not _spend_app_code(authenticator, _plain(code)):
            raise _wrong_code()
        authenticator.save()


def turn_off(user: User, password: str) -> None:
    confirm_password(user, password)
    with transaction.atomic():
        accounts.lock_own(user)
        if Authenticator.objects.filter(user=user, is_confirmed=True).delete()[0]:
            accounts.log(user, "two-step sign-in turned off", user)


def _totp(authenticator: Authenticator) -> pyotp.TOTP:
    key = salted_hmac(f"{_SALT}.key", authenticator.seed, algorithm="sha256").digest()[:20]
    return pyotp.TOTP(base64.b32encode(key).decode(), name=authenticator.user.username, issuer="Tilth")


def _spend_app_code(authenticator: Authenticator, code: str) -> bool:
    """One step to each side is allowed for a phone's clock, but never a step that has been used."""
    totp = _totp(authenticator)
    now = totp.timecode(timezone.now())
    for step in (now - 1, now, now + 1):
        if step > authenticator.last_step and constant_time_compare(totp.generate_otp(step), code):
            authenticator.last_step = step
            return True
    return False


def _plain(code: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", code))).lower()


def _digest(authenticator: Authenticator, code: str) -> str:
    return salted_hmac(f"{_SALT}.recovery", authenticator.seed + code, algorithm="sha256").hexdigest()


def _wrong_code() -> Refused:
    return fault("code", _("The code is wrong or has been used. Wait for the next one, and check the phone's clock."))
