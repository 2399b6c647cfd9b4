"""The sheet that a title names, in the pack's words or in others."""

import re
from functools import cached_property

from standards.engine.pack.schema import Pack
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.naming.fitting import Fitting
from trials.importing.spreadsheets.naming.lexicon import BESIDE, COMMON, STAGES, UNDERSTOOD
from trials.importing.spreadsheets.naming.parts import Parts, parts_of, strangers
from trials.importing.spreadsheets.neighbours import Neighbours

# A form's number, a model, and what any title says.
_FURNITURE = re.compile(
    r"及?稳定性|^(?:附?表|table|form) ?[a-z]?[0-9.-]+|[0-9a-z]*[0-9][0-9a-z.-]*型?"
    r"|原始|(?:记录|汇总|统计)?[表单]$|\(.*\)"
    r"|\b(?:record|sheet|form|log|report|data|field|determination|check|survey)s?\b"
)
_AND = re.compile("[与及和]| and ")
_UNSAID = UNDERSTOOD - {"work", "travel"} | {
    "surface",
    "soil",
    "rate",
    "tip",
    "shaft",
    "grade",
    "gearbox",
    "life",
    "time",
}


class Titles:
    def __init__(self, pack: Pack, name: str, fitting: Fitting, neighbours: Neighbours) -> None:
        self.pack, self.name, self.fitting, self.neighbours = pack, name, fitting, neighbours

    def sheet(self, title: str) -> str:
        """This sheet is preferred, unless its name is part of a longer one."""
        text = words.name(title)
        found = {label: name for label, name in self._labels.items() if label in text}
        longest = [name for label, name in found.items() if not any(label in other != label for other in found)]
        if self.name in longest:
            return self.name
        part = self.neighbours.sheet_of_part(text, surely=True)
        return part or next(iter(longest), "") or self._by_parts(words.fold(title))

    def _by_parts(self, folded: str) -> str:
        """Only a title that says nothing else, so that a sentence which mentions a sheet is not taken for one."""
        if not folded or words.PROSE.match(folded):
            return ""
        parts = parts_of(self._machine.sub(" ", _FURNITURE.sub(" ", folded)))
        found = [name for name, needed in self._needed.items() if any(each <= parts for each in needed)]
        for name in sorted(found, key=lambda name: name != self.name):
            fitting = self.fitting if name == self.name else Fitting(self.pack.sheets[name].without_tares, ())
            rest = parts - fitting.allowed - BESIDE - UNDERSTOOD
            if not rest or (name == self.name and rest == strangers(rest) and len(rest) < 3):
                return name
        return ""

    @cached_property
    def _labels(self) -> dict[str, str]:
        sheets = sorted(self.pack.sheets.items(), key=lambda item: item[0] == self.name)
        found = {words.name(text): name for name, s in sheets for text in (name, s.label.zh, s.label.en)}
        return {label: name for label, name in found.items() if len(label) > 1}

    @cached_property
    def _needed(self) -> dict[str, list[Parts]]:
        """What a title must say of each sheet: the first half of 牵引阻力与速度, and a stage if there are two."""
        said = {
            name: [parts_of(_AND.split(words.fold(text))[0]) - _UNSAID for text in (s.label.zh, s.label.en)]
            for name, s in self.pack.sheets.items()
        }
        unstaged = [labels[0] - STAGES for labels in said.values()]
        for name, labels in said.items():
            staged = labels if unstaged.count(labels[0] - STAGES) > 1 else [each - STAGES for each in labels]
            said[name] = [each for each in staged if each - COMMON]
        return said

    @cached_property
    def _machine(self) -> re.Pattern[str]:
        """Its name in full or cut short, as 还田机 is of 秸秆粉碎还田机."""
        zh, en = words.fold(self.pack.machine.zh), words.fold(self.pack.machine.en)
        names = [*(zh[start:] for start in range(max(len(zh) - 2, 1))), en]
        return re.compile("|".join(re.escape(name).replace(r"\ ", "[ -]") for name in names))
