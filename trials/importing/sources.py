"""A file that may be read more than once in one go, as when a remembered layout is tried on it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from trials.importing.decisions import choices_in
from trials.importing.spreadsheets.choices import EVERY_MACHINE, Choices, choice_problems
from trials.importing.spreadsheets.grids import Grid, Progress
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.reader import read_grids, read_sheet
from trials.importing.spreadsheets.results import SheetRead
from trials.importing.spreadsheets.understanding.layouts import layout_of
from trials.importing.spreadsheets.vocabulary import Vocabulary


class Source:
    """It keeps only its last opening and its last reading, since a long file's are large."""

    def __init__(self, pack: Pack, content: bytes, progress: Progress) -> None:
        self.pack, self.content, self.progress = pack, content, progress
        self._opened: dict[tuple[str, bool], list[Grid]] = {}
        self._read: tuple[str, Choices, SheetRead] | None = None

    def grids(self, mapping: Mapping[str, Any]) -> list[Grid]:
        """Raises Invalid."""
        encoding, comma = key = mapping.get("encoding", ""), mapping.get("decimal") == "comma"
        if key not in self._opened:
            self._opened = {
                key: open_file(
                    self.content,
                    encoding=encoding,
                    decimal_comma=comma,
                    progress=lambda share: self.progress(share / 2),
                )
            }
        return self._opened[key]

    def read(self, sheet: str, mapping: Mapping[str, Any]) -> SheetRead:
        choices = replace(choices_in(mapping), machine=mapping.get("machine") or EVERY_MACHINE)
        if self._read is None or self._read[:2] != (sheet, choices):
            self._read = None
            self._read = sheet, choices, self._read_anew(sheet, mapping, choices)
        return self._read[2]

    def signature(self, sheet: str, mapping: Mapping[str, Any]) -> str:
        """That of `read`, for which a look at the file's top is enough. Raises Invalid."""
        return layout_of(self.grids(mapping), Vocabulary(self.pack, sheet), choices_in(mapping)).signature

    def _read_anew(self, sheet: str, mapping: Mapping[str, Any], choices: Choices) -> SheetRead:
        if any(choice_problems(self.pack.sheets[sheet], choices)):
            return read_sheet(self.pack, sheet, self.content, choices)
        try:
            grids = self.grids(mapping)
        except Invalid as invalid:
            refused = SheetRead()
            refused.findings.refuse(invalid)
            return refused
        return read_grids(self.pack, sheet, grids, choices, lambda share: self.progress((1 + share) / 2))
