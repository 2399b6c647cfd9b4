"""Where a backup's passphrase comes from: a file, the environment or the keyboard. Never an argument: others see it."""

import codecs
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from getpass import getpass
from pathlib import Path

from django.conf import settings

from stations.errors import Refused

SHORTEST = 8


@dataclass
class _Console:
    file: Path | None = None
    worked: str = ""


_console: ContextVar[_Console | None] = ContextVar("console", default=None)


@contextmanager
def at_console(file: Path | None) -> Iterator[None]:
    """For a command: in the block the passphrase in `file` counts too, and a person at a terminal may be asked."""
    token = _console.set(_Console(file))
    try:
        yield
    finally:
        _console.reset(token)


def for_new_backup() -> str:
    """Empty for a plain backup. What a restore saves first is locked like the backup that it opened."""
    console = _console.get() or _Console()
    passphrase = _configured() or console.worked
    return _long_enough(passphrase) if passphrase else ""


def chosen(file: Path | None) -> str:
    """For a backup that must be encrypted."""
    if passphrase := _read(file) if file else _configured():
        return _long_enough(passphrase)
    if not _can_ask():
        raise Refused(
            "No passphrase was given. Use --passphrase-file or TILTH_BACKUP_PASSPHRASE, or run this in a terminal.\n"
            "未提供口令。请使用 --passphrase-file 或 TILTH_BACKUP_PASSPHRASE，或在终端中运行。"
        )
    passphrase = _long_enough(_ask("Passphrase 口令: "))
    if _ask("Once more 再输一次: ") != passphrase:
        raise Refused("The two passphrases differ. No backup was taken.\n两次输入的口令不一致，未做备份。")
    return passphrase


def to_try(path: Path) -> Iterator[str]:
    console = _console.get()
    given = _read(console.file) if console and console.file else ""
    known = list(dict.fromkeys(filter(None, [console.worked if console else "", given])))
    yield from known
    if (configured := _configured()) and configured not in known:
        yield configured
    if console and _can_ask() and (typed := _ask(f"Passphrase of 请输入口令 {path.name}: ")):
        yield typed


def has_worked(passphrase: str) -> None:
    if console := _console.get():
        console.worked = passphrase


def _configured() -> str:
    file = settings.BACKUP_PASSPHRASE_FILE
    return _read(Path(file)) if file else str(settings.BACKUP_PASSPHRASE)


def _read(file: Path) -> str:
    """The first line, as Notepad or PowerShell may have saved it."""
    try:
        content = file.read_bytes()
        is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        if passphrase := content.decode("utf-16" if is_wide else "utf-8-sig").partition("\n")[0].removesuffix("\r"):
            return passphrase
        cause = "Its first line is empty. 第一行为空。"
    except UnicodeError:
        cause = "Save it as UTF-8. 请以 UTF-8 编码保存。"
    except OSError as error:
        cause = str(error.strerror)
    raise Refused(f"The passphrase cannot be read from 无法读取口令文件 {file}: {cause}")


def _long_enough(passphrase: str) -> str:
    if len(passphrase) < SHORTEST:
        raise Refused(
            f"A backup's passphrase needs at least {SHORTEST} characters. 备份口令至少需要 {SHORTEST} 个字符。"
        )
    return passphrase


def _can_ask() -> bool:
    return sys.stdin is not None and sys.stdin.isatty()


def _ask(prompt: str) -> str:
    try:
        return getpass(prompt)
    except EOFError:
        return ""
