"""Putting files and keys back from archives. Only a good copy is ever written, and the database's rows stay."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from zipfile import BadZipFile

from django.conf import settings
from django.db import transaction

from stations import audit
from stations.errors import Refused
from stations.models import Station
from stations.operation.backups import archive, named_files, soundness
from stations.operation.backups.soundness import Fault


def unpack(reader: archive.Reader, folder: str) -> None:
    """For a restore: the good "files" or "keys" of a verified archive. A stored file that is whole is left alone."""
    for name in reader.names(folder):
        if name.endswith(soundness.REMAINS) or soundness.state_in_archive(reader, name) != "whole":
            continue
        if not (soundness.digest_in(name) and soundness.state_on_disk(name) == "whole"):
            _put_back(reader, name)


def require_whole(outcome: str) -> None:
    """Of the data folder, as it is now."""
    if found := soundness.faults(soundness.named_by_database(), soundness.state_on_disk):
        raise soundness.Unsound(outcome, found)


def archives_in(places: Sequence[Path]) -> list[Path]:
    """Each place is a backup or a folder of them. With none, the backup folder."""
    if not places:
        return sorted(settings.BACKUP_DIR.glob("*.zip"), reverse=True)
    return [path for place in places for path in (sorted(place.glob("*.zip"))[::-1] if place.is_dir() else [place])]


def mend(found: Sequence[Fault], path: Path) -> Iterator[Fault]:
    """Those that this archive could put right. It may itself be damaged elsewhere."""
    with archive.opened(path) as reader:
        for fault in found:
            if _can_mend(reader, fault.name):
                with suppress(BadZipFile):
                    _put_back(reader, fault.name)
                    yield fault


@transaction.atomic
def give_up(found: Sequence[Fault], reason: str) -> list[Fault]:
    """Backups count as sound without these files from now on. Keys are not given up but replaced."""
    if not reason.strip():
        raise Refused("Say why the files are given up. 请说明放弃这些文件的原因。")
    lost = [fault for fault in found if soundness.digest_in(fault.name)]
    if lost:
        digests = [soundness.digest_in(fault.name) for fault in lost]
        first = Station.objects.earliest("pk")
        audit.log(first.pk, None, named_files.GIVEN_UP, str(len(lost)), reason=reason, files=digests)
    return lost


def _can_mend(reader: archive.Reader, name: str) -> bool:
    try:
        return soundness.state_in_archive(reader, name) == "whole"
    except archive.UNREADABLE:
        return False


def _put_back(reader: archive.Reader, name: str) -> None:
    digest = hashlib.sha256()
    with archive.replacing(soundness.path_of(name)) as file:
        for piece in _pieces(reader, name):
            digest.update(piece)
            file.write(piece)
        if digest.hexdigest() != reader.manifest.sha256[name]:
            raise BadZipFile(f"{name} was changed")


def _pieces(reader: archive.Reader, name: str) -> Iterator[bytes]:
    """Ends early at a fault in the archive, which the hash then shows. A fault in writing is not hidden so."""
    with suppress(*archive.UNREADABLE), reader.open(name) as member:
        while piece := member.read(archive.PIECE_BYTES):
            yield piece
