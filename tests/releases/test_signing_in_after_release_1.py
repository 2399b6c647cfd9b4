"""What people hold from release 1 still lets them in: an authenticator app, a recovery code, a link, a session.

Release 1 derived these from the secret key and the name of a module. Those names are stored data, and stay as they are
written here wherever the code moves. The backup cannot show this, since its secret key is not kept.
"""

import base64
import datetime as dt

import pyotp
import pytest
from django.core import signing
from django.utils import timezone
from django.utils.crypto import salted_hmac

from stations.models import Authenticator, PasswordLink
from tests.support.people import PASSWORD

SEED, RECOVERY_CODE = "0" * 64, "abcdefghjk"


def app_code():
    key = salted_hmac("stations.two_step.key", SEED, algorithm="sha256").digest()[:20]
    return pyotp.TOTP(base64.b32encode(key).decode()).now()


@pytest.mark.parametrize("code", [app_code, lambda: RECOVERY_CODE], ids=["app", "recovery"])
def test_a_second_step_still_signs_in(people, client, code):
    digest = salted_hmac("stations.two_step.recovery", SEED + RECOVERY_CODE, algorithm="sha256").hexdigest()
    Authenticator.objects.create(user=people.technician, seed=SEED, is_confirmed=True, recovery_digests=[digest])
    assert client.post("/login/", {"username": "technician", "password": PASSWORD}).url == "/login/code/"
    client.post("/login/code/", {"code": code()})
    assert client.get("/account/").status_code == 200


def test_a_password_link_still_works(people, client):
    link = PasswordLink.objects.create(user=people.technician, expires_at=timezone.now() + dt.timedelta(days=1))
    token = signing.Signer(salt="stations.passwords", sep=".").sign(link.pk.hex)
    chosen = {"token": token, "new_password": "chosen-after-the-upgrade"}
    assert client.post("/api/v1/password/link/", chosen, content_type="application/json").status_code == 200


def test_a_session_stays_signed_in(people, client):
    """Django ends a session whose backend the settings no longer list under the same path."""
    client.force_login(people.technician, "stations.backends.PasswordBackend")
    assert client.get("/account/").status_code == 200
