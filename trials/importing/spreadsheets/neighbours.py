"""What a form may hold beside one sheet's readings: the rest of the pack, limits, verdicts, the fields of a head."""

import re
from collections.abc import Iterable, Mapping
from enum import Enum, auto
from functools import cached_property

from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from trials.importing.spreadsheets import units, words


class Aside(Enum):
    # Another sheet's readings, or those of no sheet.
    QUANTITY = auto()
    LIMIT = auto()
    # A verdict, a remark, a name, the weather.
    NOTE = auto()
    # Says whether its row counts.
    VALIDITY = auto()


_REMARKS = re.compile(
    f"{words.NOTE.pattern}|{words.SIGNATURE.pattern}|comments?|.{{0,4}}(?:情况|说明|现象|描述)"
    r"|(?:主要)?(?:植被|杂草|植物)(?:种类|品种)|(?:\w+ )?species"
)


class Neighbours:
    def __init__(self, pack: Pack, name: str, names: Mapping[str, set[str]]) -> None:
        self.pack, self.name, self.sheet = pack, name, pack.sheets[name].without_tares
        self.own_names = {each for key in names if self.sheet.columns[key].numeric for each in names[key] if each[1:]}
        self.own_units = {field.unit for field in self.sheet.columns.values() if field.numeric}

    def aside(self, folded: str, unit: str) -> Aside | None:
        """What a heading is that names no field. None if it may yet be one, under another name."""
        word = words.bare(re.split(r"[,/](?=[^\u4e00-\u9fff]|$)", folded)[0] if unit else folded)
        if words.VALIDITY.fullmatch(word):
            return Aside.VALIDITY
        if words.VERDICT.search(folded) or _REMARKS.fullmatch(folded) or words.HEAD_FIELD.fullmatch(word):
            return Aside.NOTE
        if words.LIMIT.search(folded):
            return Aside.LIMIT
        if self.names_another(word) or self.sheet_of_part(word, surely=True) not in ("", self.name):
            return Aside.QUANTITY
        is_of_another_kind = unit and not any(units.factor(unit, own) for own in self.own_units)
        if is_of_another_kind or words.OF_ANOTHER_THING.search(folded):
            return Aside.QUANTITY
        if self.mentions_own(word):
            return None
        is_known = words.OTHER_QUANTITY.search(folded) or any(name in word for name in self._others if name[2:])
        return Aside.QUANTITY if is_known else None

    def mentions_own(self, word: str) -> bool:
        return any(name in word for name in self.own_names)

    def names_another(self, word: str) -> bool:
        return word in self._others

    def sheet_of_part(self, word: str, *, surely: bool = False) -> str:
        """Of the sheets that measure one thing on different parts, the one that a name such as 销轴 fits best."""
        scores = {name: sum(token in word for token in tokens) for name, tokens in self._tokens.items()}
        best = [name for name, score in scores.items() if score and score == max(scores.values())]
        if surely:
            return best[0] if len(best) == 1 and any(key in word for key in self._keys[best[0]]) else ""
        return self.name if self.name in best else next(iter(best), "")

    def resembles_own_part(self, word: str) -> bool:
        return any(char in word for key in self._keys.get(self.name, ()) if not key.isascii() for char in key)

    @cached_property
    def _others(self) -> set[str]:
        pack = self.pack
        sheets = [sheet.without_tares for name, sheet in pack.sheets.items() if name != self.name]
        fields = [field for sheet in sheets for field in sheet.columns.values() if field.numeric]
        fields += [field for group in (pack.product, pack.site, pack.measures) for field in group.values()]
        found = _names([sheet.label for sheet in sheets] + [field.label for field in fields])
        return (found | {words.name(alias) for field in fields for alias in field.aliases}) - self.own_names

    @cached_property
    def _stems(self) -> dict[str, tuple[str, list[str]]]:
        """What is left of each such sheet's label, in Chinese and in English words, without the thing measured."""
        alike = {name: s for name, s in self.pack.sheets.items() if _measures(s) == _measures(self.sheet)}
        if len(alike) < 2 or self.sheet.section != "bench" or len({s.label.zh[-2:] for s in alike.values()}) > 1:
            return {}
        return {name: (words.name(s.label.zh)[:-2], s.label.en.casefold().split()[:-1]) for name, s in alike.items()}

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        return {name: [key for key in (zh[-2:], *en[-1:]) if key] for name, (zh, en) in self._stems.items()}

    @cached_property
    def _tokens(self) -> dict[str, set[str]]:
        found = {}
        for name, (zh, en) in self._stems.items():
            fields = [field for field in self.pack.sheets[name].columns.values() if field.required]
            texts = [zh, *(field.label.zh[:-2] for field in fields if len(fields) == 1)]
            found[name] = {text[at : at + 2] for text in texts for at in range(len(text) - 1)} | set(en)
        return found


def _measures(sheet: Sheet) -> tuple[object, ...]:
    return sheet.section, {field.quantity for field in sheet.columns.values() if field.required}


def _names(labels: Iterable[Text]) -> set[str]:
    return {words.name(text) for label in labels for text in (label.zh, label.en)}
