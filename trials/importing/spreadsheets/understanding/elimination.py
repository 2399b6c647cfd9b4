"""A field that no heading names is looked for among the lines of figures that no field claims.

A line is proposed if nothing in its heading speaks against it, its unit and its figures suit the field, and no other
line suits as well. If all its words are known, that is an assumption. A word that is not known may make another thing
of it, as 预热 does of a starting time, and then it is a question. The lines may be columns or rows.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, TypeVar

from standards.engine.numbers.bounds import number_of
from standards.engine.pack.fields import Field
from standards.engine.problems import Invalid
from trials.importing.spreadsheets import values, words
from trials.importing.spreadsheets.free_text.judging import Cause, concerns_of
from trials.importing.spreadsheets.free_text.subject import Subject
from trials.importing.spreadsheets.naming.fitting import Likeness
from trials.importing.spreadsheets.understanding.tables import Table

_Key = TypeVar("_Key")


class Line(NamedTuple):
    # From the outermost to its own, without those that only number it.
    headings: tuple[str, ...]
    unit: str
    cells: Sequence[str]


class Guess(NamedTuple):
    field: str
    is_plain: bool


def match(table: Table, lines: Mapping[int, Line], found: Collection[str]) -> dict[Guess, list[int]]:
    """The lines that suit each missing field best. Several may suit one equally."""
    vocabulary, sheet = table.page.vocabulary, table.page.sheet
    ways = [set(way) for way in sheet.alternatives]
    begun = [way for way in ways if not way.isdisjoint(found)]
    spare = {name for way in ways for name in way if begun and (way not in begun or any(w <= {*found} for w in ways))}
    suited: dict[str, dict[int, Likeness]] = {}
    for place, line in lines.items():
        likeness = {} if changes_readings(table, line.headings) else vocabulary.likeness(line.headings, line.unit)
        likeness = {name: each for name, each in likeness.items() if _suits(table, line, sheet.columns[name])}
        for name in _best(likeness) if len(_best(likeness)) == 1 else ():
            if name not in found and name not in spare:
                suited.setdefault(name, {})[place] = likeness[name]
    guesses = {Guess(name, max(each.values()).is_plain): _best(each) for name, each in suited.items()}
    # A table that may be of anything is not asked about while another could be the sheet's.
    is_ours = table.is_titled or any(sheet.columns[name].numeric for name in found)
    is_ours = is_ours or (table.is_alone and not table.context.titled)
    return {guess: places for guess, places in guesses.items() if is_ours or guess.is_plain}


def changes_readings(table: Table, headings: Sequence[str]) -> bool:
    """Whether a heading's words, taken as a note, would be asked about: 厂家自测, 估计, 换算."""
    subject = Subject(table.page.sheet, table.page.sheet.columns)
    said = (heading.replace("累计", "") for heading in headings)
    return any(concern.cause in (Cause.CHANGE, Cause.SIZE) for text in said for concern in concerns_of(text, subject))


def are_plausible(cells: Sequence[str], field: Field, unit: str) -> bool:
    """Whether most of the cells are usual values of the field."""
    converter, usual = values.Converter(field, unit, values.Habits().completed(cells)), 0
    texts = [text for text in cells if text not in words.NOTHING]
    for text in texts:
        try:
            value = converter(text)
        except Invalid:
            continue
        usual += not field.plausible or field.plausible[0] <= number_of(value) <= field.plausible[1]  # type: ignore[arg-type]
    return 2 * usual > len(texts)


def _suits(table: Table, line: Line, field: Field) -> bool:
    stated = [each.text for each in table.context.units if values.converts(each.text, field)]
    return are_plausible(line.cells, field, line.unit or next(iter(stated), ""))


def _best(likeness: Mapping[_Key, Likeness]) -> list[_Key]:
    return [key for key, each in likeness.items() if each == max(likeness.values())]
