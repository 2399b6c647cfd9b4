"""Which certificate a station signs with. Private keys are files in the keys folder, and nowhere else."""

import datetime as dt
import os
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from reports.models import Document, KeyFault, SigningKey
from stations import audit, editing
from stations.access import Role, require
from stations.models import Job, Station, User
from stations.operation import jobs

if TYPE_CHECKING:
    from reports.credentials import Credential

MAX_PKCS12_BYTES = 100_000
RENEW_WITHIN = dt.timedelta(days=30)


def current(station_id: int) -> SigningKey | None:
    return SigningKey.objects.filter(station=station_id, retired_at=None).first()


def needs_renewal(station_id: int) -> SigningKey | None:
    """The station's own certificate, if it is about to expire, or has and no other has been supplied since."""
    newest = SigningKey.objects.filter(station=station_id).first()
    if newest is None or newest.expires_at < timezone.now() + RENEW_WITHIN:
        return newest
    previous = SigningKey.objects.filter(station=station_id, pk__lt=newest.pk).first()
    return previous if previous and newest.self_issued and previous.expires_at <= newest.created_at else None


def given_up(station: Station) -> SigningKey | None:
    """The station's own certificate, if it proved unable to sign and no other has been supplied since."""
    newest = list(SigningKey.objects.filter(station=station)[:2])
    if newest and not newest[0].is_tried and path_of(newest[0]).exists():
        in_use(station)
        newest = list(SigningKey.objects.filter(station=station)[:2])
    return next((key for key in newest if key.fault), None) if newest and newest[0].self_issued else None


def give_up(key: SigningKey, fault: KeyFault) -> None:
    SigningKey.objects.filter(pk=key.pk).update(fault=fault)


def in_use(station: Station) -> SigningKey:
    """The station's key. With none that can sign, a self-issued key takes over so that reports keep coming."""
    from reports import credentials, signing

    if (untried := current(station.pk)) and not untried.is_tried:
        fault = signing.trial_fault(private_pem(untried))
        SigningKey.objects.filter(pk=untried.pk, is_tried=False).update(is_tried=True, fault=fault or "")
    with transaction.atomic():
        audit.lock(audit.station_key(station.pk), station.pk)
        key = current(station.pk)
        if key and not key.fault and key.expires_at > timezone.now():
            return key
        return _install(station, None, credentials.self_issued(station.name))


def upload(user: User, pkcs12: bytes, password: str) -> SigningKey:
    """Sign with the station's own certificate from now on. Old files carry theirs, so they still verify."""
    from reports import credentials, signing

    require(user, Role.ADMIN)
    if len(pkcs12) > MAX_PKCS12_BYTES:
        raise editing.fault("file", _("This file is too large to be a certificate."))
    credential = credentials.from_pkcs12(pkcs12, password)
    if fault := signing.trial_fault(credential.pem):
        raise editing.fault("file", str(fault.label))
    return _install(user.station, user, credential)


def generate(user: User) -> SigningKey:
    """Give up the key in use, perhaps because it has leaked, for a new self-issued one."""
    from reports import credentials

    require(user, Role.ADMIN)
    return _install(user.station, user, credentials.self_issued(user.station.name))


def private_pem(key: SigningKey) -> bytes:
    return path_of(key).read_bytes()


def path_of(key: SigningKey) -> Path:
    return Path(settings.KEYS_DIR) / "signing" / f"{key.pk}-{key.fingerprint[:16]}.pem"


def _install(station: Station, user: User | None, credential: "Credential") -> SigningKey:
    with transaction.atomic():
        audit.lock(audit.station_key(station.pk), station.pk)
        now = timezone.now()
        if old := current(station.pk):
            old.retired_at = now
            old.save(update_fields=["retired_at"])
            # Nothing is ever signed with it again, so it could only be stolen.
            transaction.on_commit(lambda: path_of(old).unlink(missing_ok=True))
        key = SigningKey.objects.create(station=station, created_at=now, is_tried=True, **credential.facts)
        write_secret(path_of(key), credential.pem)
        changes = {"fingerprint": [old.fingerprint if old else None, key.fingerprint]}
        cause = {"fault": old.fault} if old and old.fault else {}
        audit.log(station.pk, user, "signing key changed", key.subject, changes=changes, **cause)
        # The old key may be why they failed.
        unmade = Document.objects.filter(report__station=station, digest="")
        for job in Job.objects.filter(pk__in=unmade.values("job"), state=Job.State.FAILED):
            jobs.retry(job)
    return key


def write_secret(path: Path, content: bytes) -> None:
    for folder in (path.parent.parent, path.parent):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with open(path, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
