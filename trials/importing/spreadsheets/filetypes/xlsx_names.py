"""The names that an xlsx formula may use for cells: defined names, and the columns of tables."""

import re

from trials.importing.spreadsheets.filetypes.formulas import MAX_LENGTH
from trials.importing.spreadsheets.grids import Area, letter

_NAME = re.compile(r""""[^"]*"|'[^']*'|(?<![\w.!$])([^\W\d][\w.]*+)(\[(?:[^][]|\[[^][]*\])*+\])?(?![(!])""")


class Names:
    def __init__(self) -> None:
        self.defined: dict[str, str] = {}
        # The worksheet, the rows under the headings, and the headings.
        self.tables: dict[str, tuple[str, Area, list[str]]] = {}

    def spelled_out(self, formula: str, row: int) -> str:
        """With cells in place of names. `row` is the formula's own."""
        if not self.defined and not self.tables:
            return formula
        return _NAME.sub(lambda name: self._cells(name, row), formula[:MAX_LENGTH])

    def _cells(self, found: re.Match[str], row: int) -> str:
        name = (found[1] or "").casefold()
        if name not in self.tables:
            return self.defined.get(name, found[0])
        worksheet, (top, left, bottom, right), headings = self.tables[name]
        parts = [re.sub("'(.)", r"\1", part) for part in re.findall(r"\[([^][]+)\]", found[2] or "")]
        if "#This Row" in parts:
            top = bottom = row
        if columns := [left + headings.index(part) for part in parts if part in headings]:
            left, right = min(columns), max(columns)
        quoted = worksheet.replace("'", "''")
        return f"'{quoted}'!{letter(left)}{top + 1}:{letter(right)}{bottom + 1}"
