"""Searching the two long lists, inspections and reports, through the text that was folded when each was stored."""

import re
import unicodedata

from django.db.models import Q, QuerySet

from reports.models import Report
from stations import companies, searching
from stations.models import User
from trials.models import Inspection

_SPACED_NUMBER = re.compile(r"\bJY\W+(?=[0-9])", re.IGNORECASE)
_NUMBER = re.compile("(?:jy)?([0-9]{1,9})")
_FEW = 100


def inspections(user: User, rows: QuerySet[Inspection], text: str) -> QuerySet[Inspection]:
    """By its number, model, serial numbers or company, or the number of any of its reports that the user may see.

    Staff also find it by its client.
    """
    names = companies.searchable_names(user)
    for word in _words(text):
        found = Q(search_text__contains=word) | _of_companies(names, word) | _of_reports(user, word)
        if not user.is_manufacturer:
            found |= Q(search_client__contains=word)
        if number := _NUMBER.fullmatch(word):
            found |= Q(sequence=int(number[1]))
        rows = rows.filter(found)
    return rows


def reports(user: User, rows: QuerySet[Report], text: str) -> QuerySet[Report]:
    """By what it was issued with, its inspection's number, or its company's name today."""
    names = companies.searchable_names(user)
    for word in _words(text):
        found = Q(search_number__contains=word) | Q(search_text__contains=word) | _of_companies(names, word)
        # A bare number is taken for part of the report's own.
        if word.startswith("jy") and (number := _NUMBER.fullmatch(word)):
            found |= Q(inspection__sequence=int(number[1]))
        rows = rows.filter(found)
    return rows


def _words(text: str) -> list[str]:
    return searching.words(_SPACED_NUMBER.sub("JY", unicodedata.normalize("NFKC", text)))


def _of_reports(user: User, word: str) -> Q:
    """Nearly every word is in few numbers or none. Naming those spares the count and the page a pass over all."""
    numbered = Report.objects.visible_to(user).filter(search_number__contains=word).order_by()
    reported = numbered.values_list("inspection", flat=True)
    few = list(reported[:_FEW])
    return Q(pk__in=few if len(few) < _FEW else reported)


def _of_companies(names: list[tuple[int, str]], word: str) -> Q:
    return Q(manufacturer__in={pk for pk, name in names if word in name})
