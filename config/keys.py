"""The installation's secret key, made on first use so that there is no default."""

import os
import secrets
import tempfile
from functools import cache
from pathlib import Path

from filelock import FileLock


@cache
def secret_key(keys_dir: Path) -> str:
    path = keys_dir / "secret-key"
    if not path.exists():
        keys_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Of several processes starting at once, all end up with the first one's key. exFAT has no links to do it with.
        with FileLock(keys_dir.parent / "secret-key.lock"):
            if not path.exists():
                descriptor, draft = tempfile.mkstemp(dir=keys_dir, suffix=".part")
                with os.fdopen(descriptor, "w") as file:
                    file.write(secrets.token_urlsafe(50))
                    file.flush()
                    os.fsync(file.fileno())
                Path(draft).replace(path)
    return path.read_text().strip()
