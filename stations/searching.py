"""Searching a list, whatever the width, case, spaces, dashes and brackets on either side."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from django.db.models import QuerySet

from stations import spelling

MOST_WORDS = 8
# Each is a parameter of a query, of which SQLite may take no more than 32,766.
MOST_FOUND = 30_000


def words(text: str) -> list[str]:
    """In the form of `spelling.searchable`. A dash that stands alone is no word."""
    return list(islice(filter(None, map(spelling.searchable, text.split())), MOST_WORDS))


def matching_ids(rows: QuerySet[Any], fields: Iterable[str], text: str) -> list[Any]:
    """Of the rows that have each word in one of the fields. Compared here, since SQLite cannot fold text."""
    wanted = words(text)
    texts = ((pk, spelling.searchable(*filter(None, values))) for pk, *values in rows.values_list("pk", *fields))
    return list(islice((pk for pk, found in texts if all(word in found for word in wanted)), MOST_FOUND))
