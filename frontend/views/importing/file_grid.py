"""A stored picture of a file, laid out for importing/_file_grid.html. It knows nothing of what the file is for."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from django.utils.translation import pgettext_lazy

from trials.importing.spreadsheets.grids import letter

LOOKS = {
    "role-reading": pgettext_lazy("cell", "Reading"),
    "role-heading": pgettext_lazy("cell", "Heading"),
    "role-position": pgettext_lazy("cell", "Position"),
    "role-unit": pgettext_lazy("cell", "Unit"),
    "role-tare": pgettext_lazy("cell", "Tare"),
    "role-summary": pgettext_lazy("cell", "Summary"),
    "mark-agrees": pgettext_lazy("cell", "Agrees"),
    "role-note": pgettext_lazy("cell", "Note"),
    "role-signature": pgettext_lazy("cell", "Signature"),
    "role-other": pgettext_lazy("cell", "Belongs elsewhere"),
    "role-left_out": pgettext_lazy("cell", "Left out"),
    "role-doubtful": pgettext_lazy("cell", "Not understood"),
    "mark-doubt": pgettext_lazy("cell", "In question"),
    "mark-problem": pgettext_lazy("cell", "Cannot be read"),
    "mark-struck": pgettext_lazy("cell", "Struck through"),
    "mark-hidden": pgettext_lazy("cell", "Hidden in the file"),
    "mark-comment": pgettext_lazy("cell", "Has a comment"),
}
# A longer text runs on over the empty cells to its right, as in a spreadsheet, and does not widen its column.
_SHORT_TEXT_BYTES = 14
_PROSE = ("", "note", "signature", "unit")


class Gap(NamedTuple):
    """Rows or columns that the picture lacks, by their names."""

    first: str
    last: str


def laid_out(picture: Mapping[str, Any], asked: str, looks: Mapping[str, Any] = LOOKS) -> dict[str, Any] | None:
    """The worksheet that is `asked` for by its name, or else the one that most needs a look."""
    worksheets = [{**each, "index": index} for index, each in enumerate(picture.get("worksheets", ()))]
    drawn = [each for each in worksheets if "rows" in each]
    if not drawn:
        return None
    shown = min(drawn, key=lambda each: (each["name"] != asked, each["name"] != picture["first"]))
    columns = list(_with_gaps(shown["columns"], shown["width"]))
    rows = list(_rows(shown, columns, looks))
    used = {look for row in rows for cell in row.get("cells", ()) for look in cell.get("looks", ())}
    return {
        "worksheets": worksheets,
        "shown": shown,
        "columns": [
            {"gap": Gap(letter(column.start), letter(column.stop - 1))}
            if isinstance(column, range)
            else {"number": column + 1, "letter": letter(column), "hidden": column in shown["hidden_columns"]}
            for column in columns
        ],
        "rows": rows,
        "legend": [(look, label) for look, label in looks.items() if look in used],
        "is_partial": len(shown["rows"]) < shown["height"] or len(shown["columns"]) < shown["width"],
    }


def _is_long(text: str) -> bool:
    return len(text.encode()) > _SHORT_TEXT_BYTES


def _with_gaps(lines: Sequence[int], count: int) -> Iterator[int | range]:
    for before, line in pairwise((-1, *lines, count)):
        if line > before + 1:
            yield range(before + 1, line)
        if line < count:
            yield line


def _rows(shown: Mapping[str, Any], columns: Sequence[int | range], looks: Mapping[str, Any]) -> Iterator[dict]:
    written = {row: {cell[0]: cell[1:] for cell in cells} for row, cells in shown["rows"]}
    merges = {(top, left): (bottom, right) for top, left, bottom, right in shown["merges"]}
    kept_columns, covered = set(shown["columns"]), set[tuple[int, int]]()
    for row in _with_gaps(list(written), shown["height"]):
        if isinstance(row, range):
            yield {"gap": Gap(str(row.start + 1), str(row.stop))}
            continue
        cells: list[dict[str, Any]] = []
        for column in columns:
            if isinstance(column, range):
                cells.append({"gap": True})
            elif (row, column) not in covered:
                text, role, marks, comment = written[row].get(column, ("", "", (), ""))
                is_hidden = row in shown["hidden_rows"] or column in shown["hidden_columns"]
                marks = {*marks, *["hidden"] * is_hidden, *["comment"] * bool(comment)}
                own = [look for look in looks if look == f"role-{role}" or look.removeprefix("mark-") in marks]
                if "role-doubtful" in own and marks & {"doubt", "problem"}:
                    own.remove("role-doubtful")
                bottom, right = merges.get((row, column), (row, column))
                is_prose = right == column and _is_long(text) and (role in _PROSE or len(written[row]) == 1)
                height, width = 1, 1
                while row + height <= bottom and row + height in written:
                    height += 1
                # A merged cell stops short of one that holds anything, so that nothing in the file is out of sight.
                if any(written[row + down].get(column) for down in range(1, height)):
                    height = 1
                while (column + width <= right or is_prose) and column + width in kept_columns:
                    beside = [(row + down, column + width) for down in range(height)]
                    if any(at in covered or at[1] in written[at[0]] for at in beside):
                        break
                    width += 1
                covered.update((row + down, column + across) for down in range(height) for across in range(width))
                cells.append(
                    {
                        "at": f"{row + 1} {column + 1}",
                        "text": text,
                        "looks": own,
                        "shape": "prose" if is_prose and width > 1 else "merged" if width > 1 or height > 1 else "",
                        "told": " · ".join(filter(None, (*(str(looks[look]) for look in own), comment))),
                        "height": height,
                        "width": width,
                    }
                )
        yield {"number": row + 1, "hidden": row in shown["hidden_rows"], "cells": cells}
