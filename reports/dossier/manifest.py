"""The list of a dossier's files, which the station signs."""

from typing import Annotated

from pydantic import BaseModel, Field

FORMAT = "tilth-dossier/1"

Digest = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


class Listed(BaseModel, strict=True):
    path: str
    sha256: Digest
    size_bytes: int


class Lost(BaseModel, strict=True):
    """A file that belongs in the dossier, but was missing or damaged in the station's store."""

    path: str
    sha256: Digest


class Manifest(BaseModel, strict=True):
    format: str
    station: str
    inspection: str
    made_at: str
    made_by: str
    # The audit chain's key, which is part of every entry's hash, and where the chain ended.
    chain: str
    chain_length: int
    chain_head: str
    files: list[Listed]
    lost: list[Lost]
