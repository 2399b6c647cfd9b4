"""Uploading synthetic files to a paddy harrow's inspection, and reading what came of it."""

import io

import pytest
from openpyxl import load_workbook
from openpyxl.styles import Font

from tests.importing.files import as_csv, as_xlsx, saved
from tests.support.inspections import blank_record, draft
from trials.entry import records
from trials.importing import corrections, imports

FORM = """
    耙深测定记录(cm)
    工况：1
    测点,行程1,行程2
    1,12,13
    2,11,14
    3,13,15
    平均,12,14
"""


@pytest.fixture
def inspection(people):
    return draft(people, blank_record("paddy-harrow"))


def struck(text, *cells):
    book = load_workbook(io.BytesIO(as_xlsx(text)))
    for cell in cells:
        book.active[cell].font = Font(strike=True)
    return saved(book)


def previewed(user, inspection, content, name="耙深.csv", **target):
    file = io.BytesIO(as_csv(content) if isinstance(content, str) else content)
    return imports.upload(user, inspection.pk, name, file, asks=True, **{"sheet": "depth", "sample": 1, **target})


def answered(user, pending, words):
    """Gives the first answer, to any doubt or assumption, whose English label has these words."""
    for question in (*pending.preview["doubts"], *pending.preview["assumptions"]):
        for index, answer in enumerate(question["answers"]):
            if words.lower() in answer["label"]["en"].lower():
                return corrections.answer(user, pending.pk, {question["id"]: index}, pending.turn)
    raise AssertionError(f"no answer says {words!r}: {pending.preview['doubts']} {pending.preview['assumptions']}")


def confirmed(user, pending):
    """As the page does it: everything ticked."""
    ticked = [assumption["id"] for assumption in pending.preview["assumptions"]]
    return imports.confirm(user, pending.pk, confirmed=ticked, remember=True)


def kinds(pending, of="doubts"):
    return [question["kind"] for question in pending.preview[of]]


def values(inspection):
    """By machine, in the order of condition, pass and point."""
    inspection.refresh_from_db()
    found = {}
    for cell, text in sorted(records.current_cells(inspection).items()):
        found.setdefault(cell.sample, []).append(text)
    return found
