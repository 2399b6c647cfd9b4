"""A release's folder, as the tests read it."""

import hashlib
import io
import json
import lzma
import secrets
from decimal import Decimal
from functools import cache
from pathlib import Path
from zipfile import ZipFile

from reports.credentials import self_issued

RELEASE_1 = Path(__file__).parent / "release_1"
RELEASES = sorted(RELEASE_1.parent.glob("release_*"))


def exactly(text):
    return json.loads(text, parse_float=Decimal)


def contents(release):
    """What the backup holds, by address in the API."""
    return json.loads((release / "contents.json").read_bytes())


@cache
def answers(release):
    """What the release itself gave: `api` once its waiting jobs had run, and its engine's `examples`."""
    return json.loads(lzma.decompress((release / "answers.json.xz").read_bytes()))


def opened_backup(release):
    return ZipFile(io.BytesIO(lzma.decompress((release / "backup.zip.xz").read_bytes())))


def rows(release, table):
    with opened_backup(release) as backup:
        columns = json.loads(backup.read("manifest.json"))["columns"][table]
        return [dict(zip(columns, json.loads(line), strict=True)) for line in backup.open(f"tables/{table}.jsonl")]


def backup_with_fresh_keys(release, path):
    """The repository holds no key, so each is made anew. Every table and file stays as the release wrote it."""
    with opened_backup(release) as kept, ZipFile(path, "w") as whole:
        manifest = json.loads(kept.read("manifest.json"))
        for name in manifest["sha256"]:
            content = kept.read(name)
            if name.startswith("keys/"):
                content = self_issued("Synthetic").pem if name.endswith(".pem") else secrets.token_hex().encode()
                manifest["sha256"][name] = hashlib.sha256(content).hexdigest()
            whole.writestr(name, content)
        whole.writestr("manifest.json", json.dumps(manifest))
    return path


def as_far_as(old, new):
    """`new` without the keys that `old` lacks, since a later release may add keys but not change them."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: as_far_as(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [as_far_as(*pair) for pair in zip(old, new, strict=True)]
    return new
