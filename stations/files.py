"""Stored files, named by their SHA-256, so that writing twice is harmless and nothing is ever overwritten."""

import hashlib
import os
import tempfile
from pathlib import Path

from django.conf import settings


def path_of(digest: str) -> Path:
    return Path(settings.MEDIA_ROOT) / digest[:2] / digest


def store(content: bytes) -> str:
    """Store before the row that names the file commits: a crash then leaves a stray file, never a missing one."""
    digest = hashlib.sha256(content).hexdigest()
    if is_intact(digest):
        return digest
    path = path_of(digest)
    path.parent.mkdir(parents=True, exist_ok=True)
    descriptor, name = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
    return digest


def read(digest: str) -> bytes:
    return path_of(digest).read_bytes()


def is_intact(digest: str) -> bool:
    try:
        return hashlib.sha256(read(digest)).hexdigest() == digest
    except OSError:
        return False
