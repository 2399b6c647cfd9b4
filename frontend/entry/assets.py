"""The entry app's files, served under their joint hash so that a page never mixes the modules of two versions."""

import gzip
import hashlib
import json
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import brotli
from django.conf import settings
from django.urls import reverse
from django.utils.translation import get_language, get_supported_language_variant, override
from rjsmin import jsmin

from frontend.entry.linking import RARE_MODULES, RARE_SCRIPT, split
from frontend.entry.words import words

STATIC = Path(__file__).resolve().parent.parent / "static"
_APP = STATIC / "entry"
MEDIA_TYPES = {".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8", ".png": "image/png"}
# The smallest first. Browsers ask for Brotli only on https and localhost.
ENCODINGS = ("br", "gzip")
# The files of every page, which the offline page needs too.
COMMON = ("tilth.css", "pages.js", "older-browsers.js", "icon.svg")
_UNREAD = re.compile(rb"^ *(//.*|/\*.*\*/$)?", re.MULTILINE)


@cache
def contents() -> dict[str, bytes]:
    """By path. The stylesheets are served as one. So are the modules, to the app's pages; other pages import a few."""
    paths = sorted(_APP.rglob("*"), key=lambda path: (len(path.parts), path))
    files = {path.relative_to(_APP).as_posix(): path.read_bytes() for path in paths if path.suffix in MEDIA_TYPES}
    styles = [files.pop(name) for name in list(files) if name.endswith(".css")]
    catalogues = {_words_name(language): _words_script(language) for language, _name in settings.LANGUAGES}
    joined = {name: jsmin(script).encode() for name, script in scripts(files).items()}
    return files | catalogues | joined | {"entry.css": b"".join(styles)}


def scripts(files: Mapping[str, bytes]) -> dict[str, str]:
    modules = {name: _UNREAD.sub(b"", text).decode() for name, text in files.items() if name.endswith(".js")}
    return dict(zip(("app.js", RARE_SCRIPT), split(modules, ["every-page.js", "main.js"], RARE_MODULES), strict=True))


def _words_name(language: str) -> str:
    return f"languages/{language}.js"


def _words_script(language: str) -> bytes:
    with override(language):
        return f"window.tilthWords={json.dumps(words(), ensure_ascii=False, separators=(',', ':'))}".encode()


@cache
def compressed(name: str, encoding: str) -> bytes:
    return squeezed(contents()[name], encoding)


def squeezed(source: bytes, encoding: str) -> bytes:
    """Comments and indentation are a fifth of the download. A module's lines keep their numbers, for error reports."""
    text = _UNREAD.sub(b"", source)
    return brotli.compress(text, lgwin=20) if encoding == "br" else gzip.compress(text, mtime=0)


@cache
def version() -> str:
    return hashlib.sha256(repr(contents()).encode()).hexdigest()[:12]


@cache
def common_version() -> str:
    return hashlib.sha256(b"".join((STATIC / name).read_bytes() for name in COMMON)).hexdigest()[:12]


def url(name: str) -> str:
    return reverse("app-file", args=[version(), name])


def words_url() -> str:
    return url(_words_name(get_supported_language_variant(get_language())))


def offline_urls() -> list[str]:
    """With the words of every language, since the cached page may have been fetched in either."""
    catalogues = (_words_name(code) for code, _name in settings.LANGUAGES)
    return [url(name) for name in ("app.js", RARE_SCRIPT, "entry.css", *catalogues)]
