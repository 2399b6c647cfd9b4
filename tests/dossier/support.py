"""Dossiers as dictionaries of files, and what a forger would do to one."""

import hashlib
import io
import json
from types import SimpleNamespace
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.management import CommandError, call_command

from reports.credentials import self_issued
from reports.dossier import chain, signatures
from tests.support.people import api


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def unzipped(content):
    with ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files, method=ZIP_DEFLATED):
    content = io.BytesIO()
    with ZipFile(content, "w", method, compresslevel=1) as archive:
        for name, data in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, data)
    return content.getvalue()


def downloaded(user, inspection):
    response = api(user).get(f"/api/v1/inspections/{inspection.pk}/dossier.zip")
    assert response.status_code == 200
    return unzipped(response.getvalue())


def verified(dossier, folder, *options):
    """The command's exit status and all that it said, of a dictionary of files, a zip's bytes or a path."""
    if isinstance(dossier, dict | bytes):
        (folder / "dossier.zip").write_bytes(zipped(dossier) if isinstance(dossier, dict) else dossier)
        dossier = folder / "dossier.zip"
    output = io.StringIO()
    try:
        call_command("verify_dossier", dossier, *options, stdout=output)
    except CommandError as error:
        return SimpleNamespace(status=error.returncode, said=output.getvalue() + str(error))
    return SimpleNamespace(status=0, said=output.getvalue())


def named(files, ending):
    """The last path that ends so: of several reports, the newest's."""
    return max(name for name in files if name.endswith(ending))


def entries_of(files):
    key = json.loads(files["manifest.json"])["chain"]
    return [chain.entry_of(key, line) for line in files["audit.jsonl"].splitlines()]


def with_chain(files, entries):
    """With every hash of the chain computed again."""
    head = ""
    for position, entry in enumerate(entries, 1):
        entry.position = position
        head = entry.digest = entry.digest_after(head)
    return files | {"audit.jsonl": chain.as_lines(entries)}


def replaced(files, path, content):
    """With this file, and its digest put right in a chain that is computed again."""
    entries = entries_of(files)
    for entry in entries:
        entry.payload = entry.payload.replace(sha256(files[path]), sha256(content))
    return with_chain(files | {path: content}, entries)


def signed_anew(files):
    """With a manifest that fits, signed by a key that was made for the purpose."""
    manifest, last = json.loads(files["manifest.json"]), json.loads(files["audit.jsonl"].splitlines()[-1])
    own = {name: content for name, content in files.items() if not name.startswith("manifest.")}
    manifest |= {
        "files": [{"path": name, "sha256": sha256(data), "size_bytes": len(data)} for name, data in own.items()],
        "chain_length": last["position"],
        "chain_head": last["digest"],
    }
    listing = json.dumps(manifest).encode()
    return own | {"manifest.json": listing, "manifest.p7s": signatures.sign_detached(listing, self_issued("伪").pem)}
