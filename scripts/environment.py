"""Makes `.venv` from the lock, with nothing but the standard library."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
RUN_LOCK, DEV_LOCK = ROOT / "requirements.txt", ROOT / "requirements-dev.txt"


def say(text: str) -> None:
    encoding = sys.stdout.encoding or "ascii"
    print(text.encode(encoding, "replace").decode(encoding), flush=True)


def prepare(lock: Path) -> None:
    """Install what the lock names, unless this very lock is installed already."""
    if sys.version_info < (3, 11):  # noqa: UP036  (this is what tells the user of an older one)
        sys.exit(
            f"Tilth needs Python 3.11 or later, and this is {sys.version.split()[0]}. 需要 Python 3.11 或更高版本。"
        )
    if not _succeeds(PYTHON, "-c", "", quiet=True):
        _make_venv()
    # Every start is quicker for it, also where Python is told to write no bytecode by itself.
    _succeeds(PYTHON, "-m", "compileall", "-q", *(init.parent for init in ROOT.glob("*/__init__.py")), quiet=True)
    stamp = VENV / f"{lock.name}.sha256"
    digest = hashlib.sha256(lock.read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return
    say("Installing the dependencies into .venv, once. 正在安装依赖，仅首次需要。")
    if not (_install_with_uv(lock) or _pip_install(lock)):
        sys.exit(
            "The dependencies could not be installed; the cause is above. To use a mirror, set PIP_INDEX_URL.\n"
            "依赖安装失败，原因见上。如需使用镜像源，请设置 PIP_INDEX_URL。"
        )
    stamp.write_text(digest)


def activated() -> dict[str, str]:
    return {**os.environ, "VIRTUAL_ENV": str(VENV), "PATH": f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}"}


def _make_venv() -> None:
    try:
        venv.create(VENV, clear=True, symlinks=os.name != "nt")
    except OSError:
        # exFAT has no links. `venv` insists on one for lib64, unless something of that name is there.
        shutil.rmtree(VENV, ignore_errors=True)
        (VENV / "lib64").mkdir(parents=True)
        venv.create(VENV, symlinks=False)


def _install_with_uv(lock: Path) -> bool:
    """uv is several times quicker than pip, even counting the time to fetch it."""
    # Installing from a folder, with no internet, is a setting that only pip reads.
    if os.environ.get("PIP_NO_INDEX"):
        return False
    uv = shutil.which("uv", path=activated()["PATH"])
    if not (uv and _succeeds(uv, "--version", quiet=True)):
        uv = _fetch_uv()
    install = ["pip", "install", "--quiet", "--compile-bytecode", "--require-hashes", "--no-deps", *mirror()]
    return uv is not None and _succeeds(uv, *install, "--python", PYTHON, "-r", lock)


def _fetch_uv() -> str | None:
    pinned = re.search(r"^uv==.*(\n +--hash.*)+", DEV_LOCK.read_text(encoding="utf-8"), re.MULTILINE)
    with tempfile.TemporaryDirectory() as folder:
        lock = Path(folder) / "uv.txt"
        lock.write_text(pinned[0] if pinned else "")
        return shutil.which("uv", path=PROGRAMS) if _pip_install(lock) else None


def mirror() -> list[str]:
    """uv does not read pip's settings, where many stations name a mirror."""
    if {"UV_DEFAULT_INDEX", "UV_INDEX_URL"} & set(os.environ):
        return []
    listed = subprocess.run([sys.executable, "-m", "pip", "config", "list"], capture_output=True, check=False)
    configured = re.findall(r"\.index-url='(.+)'", listed.stdout.decode(errors="replace"))
    address = os.environ.get("PIP_INDEX_URL") or (configured[-1] if configured else "")
    return ["--index-url", address] if address else []


def _pip_install(lock: Path) -> bool:
    pip: list[str | Path] = [PYTHON, "-m", "pip"]
    if not (_succeeds(*pip, "--version", quiet=True) or _succeeds(PYTHON, "-m", "ensurepip", quiet=True)):
        pip = [sys.executable, "-m", "pip", "--python", PYTHON]
        if not _succeeds(*pip, "--version", quiet=True):
            sys.exit("This Python has no pip. 缺少 pip。 On Debian or Ubuntu: sudo apt install python3-venv")
    return _succeeds(*pip, "install", "-q", "--disable-pip-version-check", "--require-hashes", "--no-deps", "-r", lock)


def _succeeds(*command: str | Path, quiet: bool = False) -> bool:
    try:
        return subprocess.run(command, capture_output=quiet, check=False).returncode == 0
    except OSError:
        return False
