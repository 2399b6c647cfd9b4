"""Files that are made for a person to save."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from standards.engine.text import Text
from standards.refusals import local
from stations.errors import BadInput
from trials.importing.spreadsheets import writing

TABLE_FORMATS = ("xlsx", "csv")
# Most file systems allow a name 255.
LONGEST_STEM_BYTES = 240


def download(name: str | Text, content: bytes, content_type: str) -> HttpResponse:
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition(name)})


def disposition(name: str | Text) -> str:
    """The name in the active language, and for programs that read only ASCII, what there is of it in English."""
    full, english = map(_safe, (local(name), name.en) if isinstance(name, Text) else (name, name))
    if full.isascii():
        return f'attachment; filename="{full}"'
    return f"attachment; filename=\"{_in_ascii(english)}\"; filename*=utf-8''{quote(full)}"


def export_table(name: str | Text, headings: Sequence[Any], rows: Iterable[Sequence[Any]], format: str) -> HttpResponse:
    """A list as `name`.xlsx or `name`.csv. Numbers and dates keep their type; all else is text, never a formula."""
    if format not in TABLE_FORMATS:
        raise BadInput([("format", _("Choose xlsx or csv."))])
    local_rows = ([_in_station_time(value) for value in row] for row in rows)
    file_name = Text("{name}.{format}", "{name}.{format}").format(name=name, format=format)
    if format == "csv":
        return download(file_name, writing.csv_table(headings, local_rows), "text/csv; charset=utf-8")
    return download(file_name, writing.xlsx_table(headings, local_rows), writing.XLSX_TYPE)


def _safe(name: str) -> str:
    """One that every system can save, and that none hides."""
    path = PurePosixPath(re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", name).lstrip(". "))
    return path.stem.encode()[:LONGEST_STEM_BYTES].decode(errors="ignore") + path.suffix


def _in_ascii(name: str) -> str:
    path = PurePosixPath(name)
    stem, extension = (
        re.sub(r"[^A-Za-z0-9_ .()-]", "", unicodedata.normalize("NFKD", part)) for part in (path.stem, path.suffix)
    )
    return (" ".join(stem.split()).strip("-_. ") or "tilth") + extension


def _in_station_time(value: Any) -> Any:
    return timezone.localtime(value) if isinstance(value, dt.datetime) and timezone.is_aware(value) else value
