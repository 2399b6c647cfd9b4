"""What a station signs with and under: keys, the time-stamp authority, its marks and its accreditation."""

from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext_noop

from reports import keys
from reports.models import Accreditation, Letterhead, SigningKey
from reports.restores.newer import Since
from reports.stamps import authority
from reports.stamps.models import StampAuthority
from standards.editions import load_builtin
from standards.models import Edition
from stations import audit, files
from stations.models import Station

CERTIFICATES = ("type_certificates", "factory_certificates")


def signing_keys(since: Since) -> None:
    """With no newer key in hand, the station's next report gets a self-issued one."""
    theirs = sorted(since.rows(SigningKey), key=lambda key: key.pk)
    if (old := keys.current(since.station.pk)) is not None:
        same = next((key for key in theirs if (key.pk, key.fingerprint) == (old.pk, old.fingerprint)), None)
        if same is None or not (same.retired_at or same.fault):
            return
        old.retired_at, old.fault = same.retired_at, same.fault
        old.save()
        if not old.retired_at:
            return
        since.carried(gettext_noop("The signing key %(key)s stays retired."), key=old.fingerprint[:16])
    new = next((key for key in theirs if not key.retired_at), None)
    if new and (SigningKey.objects.filter(pk=new.pk).exists() or not _bring_secret(since, keys.path_of(new))):
        new = None
    if new:
        new.save(force_insert=True)
        since.carried(gettext_noop("The newer signing key %(key)s stays in use."), key=new.fingerprint[:16])
    if changed := new or old:
        changes = {"fingerprint": [old and old.fingerprint, new and new.fingerprint]}
        since.log("signing key changed", changed.subject, changes=changes)


def forget_retired_keys() -> None:
    """Every one, since a restore that was cut short may have left one for a later backup to take."""
    for key in SigningKey.objects.exclude(retired_at=None):
        _forget(keys.path_of(key))


def stamp_authority(since: Since) -> None:
    """The installation has one. The server must not go back to calling an address that was given up."""
    action = "time-stamp authority changed"
    old, new = authority.current(), max(since.newer.rows(StampAuthority), key=lambda one: one.pk, default=None)
    if not since.last([action]) or not since.prevails([action]) or (old and old.pk) == (new and new.pk):
        return
    if old:
        _forget(authority.password_path(old))
    StampAuthority.objects.all().delete()
    if new:
        _bring_secret(since, authority.password_path(new))
        new.save(force_insert=True)
    since.log(action, "")
    since.carried(gettext_noop("The newer setting of the time-stamp authority is kept."))


def letterhead(since: Since) -> None:
    """A seal, a mark or an address that was given up."""
    ours, changes = Letterhead.of(since.station.pk), {}
    for newer in since.rows(Letterhead):
        for name in ("seal", "accreditation_mark", "accreditation_number", "public_url"):
            old, new = getattr(ours, name), getattr(newer, name)
            if name in ("seal", "accreditation_mark") and new and not files.is_intact(new):
                new = ""
            if old not in ("", new) and _prevails_on(since, "letterhead changed", name):
                setattr(ours, name, new)
                changes[name] = [old, new]
    if changes:
        ours.save()
        since.log("letterhead changed", since.station.name, changes=changes)
        since.carried(gettext_noop("The seal, accreditation mark or public address that was given up stays so."))


def accreditation(since: Since) -> None:
    """Settings that narrow it in any way are taken whole."""
    ours = Accreditation.of(since.station.pk)
    for newer in since.rows(Accreditation):
        newer.editions, newer.left_out = (_editions_here(since, ids) for ids in (newer.editions, newer.left_out))
        if _is_narrower(newer, ours) and since.prevails(["accreditation changed"]):
            names = ("expires_on", "has_scope", *CERTIFICATES)
            changes = audit.differences(*({name: getattr(side, name) for name in names} for side in (ours, newer)))
            if ours.editions != newer.editions:
                changes["editions"] = [_named(ours.editions), _named(newer.editions)]
            newer.save()
            since.log("accreditation changed", since.station.name, changes=changes)
            since.carried(gettext_noop("The narrower accreditation and its scope are kept."))


def signatures(since: Since) -> None:
    station = since.station
    needed = max((newer.signatures for newer in since.newer.rows(Station) if newer.pk == station.pk), default=0)
    if needed > station.signatures and _prevails_on(since, "station settings changed", "signatures"):
        changes, station.signatures = {"signatures": [station.signatures, needed]}, needed
        station.save(update_fields=["signatures"])
        since.log("station settings changed", station.name, changes=changes)
        since.carried(gettext_noop("Reports still need three signatures."))


def _prevails_on(since: Since, action: str, setting: str) -> bool:
    return since.prevails([action], lambda data: setting in data.get("changes", {}))


def _forget(secret: Path) -> None:
    """The backup has brought it back."""
    transaction.on_commit(lambda: secret.unlink(missing_ok=True))


def _bring_secret(since: Since, path: Path) -> bool:
    if not path.exists():
        content = since.newer.trace.key_file(path.relative_to(settings.KEYS_DIR).as_posix())
        if content is None:
            return False
        keys.write_secret(path, content)
    return True


def _editions_here(since: Since, newer_ids: list[int]) -> list[int]:
    if not newer_ids:
        return []
    load_builtin()
    wanted = {(one.station_id, one.digest) for one in since.newer.rows(Edition) if one.pk in newer_ids}
    published = Edition.objects.exclude(published_at=None)
    return sorted(one.pk for one in published if (one.station_id, one.digest) in wanted)


def _named(ids: list[int]) -> str:
    return ", ".join(map(str, Edition.objects.filter(pk__in=ids).order_by("key", "pk")))


def _is_narrower(newer: Accreditation, ours: Accreditation) -> bool:
    ends_sooner = newer.expires_on and (ours.expires_on is None or newer.expires_on < ours.expires_on)
    covers_less = newer.has_scope and (not ours.has_scope or set(ours.editions) - set(newer.editions))
    certifies_less = any(getattr(ours, name) and not getattr(newer, name) for name in CERTIFICATES)
    return bool(ends_sooner or covers_less or certifies_less)
