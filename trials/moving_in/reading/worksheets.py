"""A list's worksheets as they are kept until it is imported: without passwords, and without identity numbers."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from standards.engine.problems import Invalid
from standards.refusals import local
from stations import memory
from stations.errors import BadInput, TooLarge
from trials.importing.spreadsheets import opening
from trials.importing.spreadsheets.grids import Grid

MAX_FILE_MB = 10
MAX_ROWS, MAX_CELLS, MAX_CHARACTERS = 5000, 100_000, 2_000_000
WIPED = "••••"
# The memory that a byte of a file may come to take while it is opened.
_GROWTH = 100

_PASSWORD = r"密\s*[码碼]|口\s*令|pass ?(?:word|wd|code|phrase)s?|\bpwd\b"
_SECRET = rf"{_PASSWORD}|^(?:pw|pin码?)\b|身份证|银行卡|银行账号"
# 初始密码 and 密码(6位), but not 某某密码科技有限公司.
_SECRET_HEADING = re.compile(
    rf"(?is).{{0,20}}(?:{_SECRET})(?:号码?|设置|明文|提示|\d)?\s*(?:[(/*].{{0,60}}|[:?]|password)?"
)
_NAME = re.compile("公司|科技|[厂锁院所]")
_LONGEST_LOOSE_HEADING = 12
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def opened(content: bytes) -> list[dict[str, Any]]:
    """Plain JSON, for `grids_of`."""
    if len(content) > MAX_FILE_MB * 2**20:
        cause = _("The file is larger than %(size)d MB.") % {"size": MAX_FILE_MB}
        raise TooLarge(cause, problems=[("file", cause)])
    with memory.room_for(_GROWTH * opening.unpacked_size(content)):
        try:
            grids = opening.open_file(content)
        except Invalid as invalid:
            raise BadInput(("file", local(problem.message)) for problem in invalid.problems) from None
        _refuse_if_too_long(grids)
        return [_stored(grid) for grid in grids]


def grids_of(worksheets: Iterable[Mapping[str, Any]]) -> list[Grid]:
    return [
        Grid(
            name=each["name"],
            rows=each["rows"],
            merges={(top, left): (bottom, right) for top, left, bottom, right in each["merges"]},
            hidden=each["hidden"],
            hidden_rows=set(each["hidden_rows"]),
            hidden_columns=set(each["hidden_columns"]),
            struck={(row, column) for row, column in each["struck"]},
            masked={(row, column) for row, column in each["masked"]},
            comments={(row, column): text for row, column, text in each["comments"]},
        )
        for each in worksheets
    ]


def _refuse_if_too_long(grids: list[Grid]) -> None:
    rows = [cells for grid in grids for cells in grid.rows]
    cells = sum(map(len, rows)) + sum(len(grid.merges) for grid in grids)
    texts = [*rows, *(grid.comments.values() for grid in grids)]
    if len(rows) > MAX_ROWS or cells > MAX_CELLS or sum(len(text) for row in texts for text in row) > MAX_CHARACTERS:
        cause = _(
            "A list may have %(rows)d rows, %(cells)d cells and %(characters)d characters, in all its worksheets. "
            "Split the file, or delete what is not needed."
        ) % {"rows": MAX_ROWS, "cells": MAX_CELLS, "characters": MAX_CHARACTERS}
        raise TooLarge(cause, problems=[("file", cause)])


def _stored(grid: Grid) -> dict[str, Any]:
    secret: set[int] = set()
    rows = []
    for row, cells in enumerate(grid.rows):
        kept = [WIPED if text and column in secret else _harmless(text) for column, text in enumerate(cells)]
        filled = [column for column, text in enumerate(cells) if text]
        for column in filled:
            # A title over the whole table heads no column.
            if column in secret or filled == [0] or not _is_secret_heading(cells[column]):
                continue
            # A label with its value beside it.
            if cells[column].endswith((":", "：")) and column != filled[-1]:
                kept[filled[filled.index(column) + 1]] = WIPED
                if column == filled[0]:
                    continue
            secret.update(range(column, grid.merged_end(row, column)[1] + 1))
        rows.append(kept)
    comments = [[*at, _harmless(text)] for at, text in grid.comments.items() if at[1] not in secret]
    return {
        "name": _UNSTORABLE.sub("\ufffd", grid.name),
        "rows": rows,
        "merges": [[*first, *last] for first, last in grid.merges.items()],
        "hidden": grid.hidden,
        "hidden_rows": sorted(grid.hidden_rows),
        "hidden_columns": sorted(grid.hidden_columns),
        "struck": sorted(map(list, grid.struck)),
        "masked": sorted(map(list, grid.masked)),
        "comments": comments,
    }


def _is_secret_heading(text: str) -> bool:
    narrow = re.sub(r"(?<=[\u4e00-\u9fff])\s+", "", unicodedata.normalize("NFKC", text[:100]))
    is_short = len(narrow) <= _LONGEST_LOOSE_HEADING and _harmless(narrow) == narrow and not _NAME.search(narrow)
    return bool(_SECRET_HEADING.fullmatch(narrow) or (is_short and re.search(f"(?i){_PASSWORD}", narrow)))


def _harmless(text: str) -> str:
    """A remark such as 初始密码统一为 123456 keeps only its words."""
    text = _UNSTORABLE.sub("\ufffd", text)
    if word := re.search(f"(?i){_PASSWORD}", text):
        return text[: word.end()] + re.sub("[!-~！-～]{3,}", WIPED, text[word.end() :])
    return text
