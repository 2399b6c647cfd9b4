"""Whether an archive, or the data folder, has a good copy of every file and key that its database names."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Literal

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from django.conf import settings
from pydantic import BaseModel

from stations.errors import Refused
from stations.operation.backups import archive, named_files, tables

State = Literal["whole", "missing", "corrupt"]

# Ends the name under which an archive keeps what is left of a corrupt file, where no restore takes it for the file.
REMAINS = ".corrupt"
REMEDY = (
    "To get them back from older backups, with no loss of newer data, run: tilth mend_files\n"
    "运行 tilth mend_files 可从较早的备份中找回这些文件，较新的数据不受影响。"
)
_STATES = {"missing": "missing 缺失", "corrupt": "corrupt 损坏"}


class Fault(BaseModel):
    name: str
    state: State
    belongs_to: str

    def __str__(self) -> str:
        return f"{_STATES[self.state]}: {self.belongs_to}\n    {self.name}"


class Unsound(Refused):
    code = "unsound"

    def __init__(self, outcome: str, faults: Sequence[Fault], remedy: str = REMEDY) -> None:
        count = f"Files missing or corrupt 缺失或损坏的文件: {len(faults)}"
        super().__init__("\n".join([outcome, *map(str, faults), count, remedy]))


def faults(named: named_files.Named, state_of: Callable[[str], State], *, given_up: bool = False) -> list[Fault]:
    """With `given_up`, also of the files that have been declared lost."""
    states = {name: state_of(name) for name in named.uses if given_up or name not in named.given_up}
    found = [
        Fault(name=n, state=state, belongs_to=named.describe(n)) for n, state in states.items() if state != "whole"
    ]
    return sorted(found, key=lambda fault: (fault.belongs_to, fault.name))


def require_sound(reader: archive.Reader) -> None:
    """Of an archive whose members have been verified. It needs no database."""
    named = named_files.Named()
    for table in named_files.TABLES & reader.manifest.columns.keys():
        with reader.open(f"tables/{table}.jsonl") as lines:
            named.read(table, reader.manifest.columns[table], lines)
    named.expect_keys([*reader.names("keys"), *(reader.manifest.lacking or ())])
    if found := faults(named, lambda name: state_in_archive(reader, name)):
        raise Unsound(
            "This backup is not sound: its database names files that it lacks. 此备份不完整：缺少数据库所引用的文件。",
            found,
            "It can still be restored. Afterwards, tilth mend_files gets them back from older backups.\n"
            "此备份仍可恢复。恢复后运行 tilth mend_files，可从较早的备份中找回这些文件。",
        )


def named_by_database() -> named_files.Named:
    named = named_files.Named()
    with tables.snapshot():
        for table, model in tables.models_after(tables.applied_migrations()).items():
            for chunk in tables.dump(model) if table in named_files.TABLES else ():
                named.read(table, tables.columns_of(model), chunk.splitlines())
    named.expect_keys(names_on_disk("keys"))
    return named


def state_in_archive(reader: archive.Reader, name: str) -> State:
    if name.startswith("keys/") and name in reader.manifest.sha256:
        return state_of_key(name, reader.zipped.read(name))
    return state_in_manifest(reader.manifest, name)


def state_in_manifest(manifest: archive.Manifest, name: str) -> State:
    if name not in manifest.sha256:
        return "corrupt" if name + REMAINS in manifest.sha256 else "missing"
    return "whole" if digest_in(name) in (None, manifest.sha256[name]) else "corrupt"


def state_on_disk(name: str) -> State:
    try:
        with path_of(name).open("rb") as file:
            if name.startswith("keys/"):
                return state_of_key(name, file.read())
            return "whole" if digest_in(name) in (None, hashlib.file_digest(file, "sha256").hexdigest()) else "corrupt"
    except (FileNotFoundError, NotADirectoryError):
        return "missing"
    except OSError:
        return "corrupt"


def state_of_key(name: str, content: bytes | None) -> State:
    """No row holds the hash of a secret, so a key is judged by what it must be able to do."""
    if content is None:
        return "missing"
    try:
        if name.endswith(".pem"):
            _try_pem(name, content)
        elif name == "keys/secret-key":
            return "whole" if (key := content.decode().strip()) and key.isprintable() else "corrupt"
        elif name.endswith(".password") and "\0" in content.decode():
            return "corrupt"
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm, x509.InvalidVersion):
        return "corrupt"
    return "whole"


def digest_in(name: str) -> str | None:
    """What a stored file's name says that its hash is. Keys, and others' files in the folder, say nothing."""
    last = name.rpartition("/")[2]
    return last if name.startswith("files/") and named_files.DIGEST.fullmatch(last) else None


def names_on_disk(prefix: str) -> Iterator[str]:
    folder = path_of(prefix)
    for path in sorted(folder.rglob("*")):
        name = f"{prefix}/{path.relative_to(folder).as_posix()}"
        if path.is_file() and path.suffix not in (archive.UNFINISHED, REMAINS) and archive.MEMBER.fullmatch(name):
            yield name


def path_of(name: str) -> Path:
    folder, _, rest = name.partition("/")
    return Path({"files": settings.MEDIA_ROOT, "keys": settings.KEYS_DIR}[folder]) / rest


def _try_pem(name: str, pem: bytes) -> None:
    own = x509.load_pem_x509_certificates(pem)[0]
    is_signing_key = name.startswith("keys/signing/")
    has_key = is_signing_key or b"PRIVATE KEY" in pem
    if has_key and serialization.load_pem_private_key(pem, None).public_key() != own.public_key():
        raise ValueError("the key is not that of the certificate")
    # The fingerprint in its name shows a certificate to be unchanged. Failing that, its own signature must.
    if is_signing_key and own.fingerprint(hashes.SHA256()).hex()[:16] not in name:
        own.verify_directly_issued_by(own)
