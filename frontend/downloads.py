"""Files that are made for a person to save."""

import datetime as dt
import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from stations.errors import BadInput
from trials.importing.spreadsheets import writing

TABLE_FORMATS = ("xlsx", "csv")


def download(name: str, content: bytes, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(True, re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", name))
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def export_table(name: str, headings: Sequence[Any], rows: Iterable[Sequence[Any]], format: str) -> HttpResponse:
    """A list as `name`.xlsx or `name`.csv. Numbers and dates keep their type; all else is text, never a formula."""
    if format not in TABLE_FORMATS:
        raise BadInput([("format", _("Choose xlsx or csv."))])
    local_rows = ([_in_station_time(value) for value in row] for row in rows)
    if format == "csv":
        return download(f"{name}.csv", writing.csv_table(headings, local_rows), "text/csv; charset=utf-8")
    return download(f"{name}.xlsx", writing.xlsx_table(headings, local_rows), writing.XLSX_TYPE)


def _in_station_time(value: Any) -> Any:
    return timezone.localtime(value) if isinstance(value, dt.datetime) and timezone.is_aware(value) else value
