"""The addresses of the database, the broker and the mail server, whose passwords people paste as they are."""

import os
import re
from collections.abc import Collection
from urllib.parse import quote, unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_HOST = r"(?:\[[\w:.%]+\]|[\w.%-]*)(?::\d{1,5})?"
_SERVER = re.compile(rf"{_HOST}(?:,{_HOST})*(?:/[^?#]*)?(?:\?[^#]*)?")
# With an @ only in its options, as in postgres://host/name?user=me@example.org.
_WITH_OPTIONS = re.compile(rf"(?:(?P<account>[^/?#]*)@)?(?P<server>{_HOST}(?:,{_HOST})*/[^?#@]*\?\w+=[^#]*)")
_ESCAPED = re.compile(r"(?:[^%#/?]|%[0-9A-Fa-f]{2})*")


def read(name: str, example: str, schemes: Collection[str] = ()) -> str:
    """The variable, with its user name and password escaped. No error repeats any of it."""
    if not (given := os.environ.get(name, "").strip()):
        return ""
    try:
        return _escaped(given, schemes)
    except ValueError:
        pass
    # Outside the handler, so that no traceback shows the parser's own error, which quotes what it read.
    raise ImproperlyConfigured(f"{name} must look like {example}\n{name} 应形如 {example}")


def _escaped(address: str, schemes: Collection[str]) -> str:
    scheme, rest = address.split("://", 1)
    if not re.fullmatch(r"[\w+.-]+", scheme) or (schemes and scheme.lower() not in schemes):
        raise ValueError
    if rest.startswith("/") or rest == ":memory:":
        return address
    if found := _WITH_OPTIONS.fullmatch(rest):
        account, server = found["account"], found["server"]
    else:
        account, _at, server = rest.rpartition("@")
    if not _SERVER.fullmatch(server):
        raise ValueError
    if "," not in server:
        _ = urlsplit(f"//{server}").port
    user, colon, password = (account or "").partition(":")
    return f"{scheme}://{_quoted(user)}{colon}{_quoted(password)}@{server}" if account else f"{scheme}://{server}"


def _quoted(text: str) -> str:
    """Text that is valid as escaped text, such as a%23b, is taken to be escaped already."""
    if _ESCAPED.fullmatch(text) and "\ufffd" not in unquote(text):
        text = unquote(text)
    return quote(text, safe="")
