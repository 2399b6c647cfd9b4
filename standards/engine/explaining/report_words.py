"""A pack's words for a report. An edition older than one of these keys learns it from the built-in pack,
wherever that still says the same thing."""

import re
from unicodedata import normalize

from standards.engine.calculating.matching import word_label
from standards.engine.pack.fields import Field
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.engine.pack.parts import Interpretation
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

# Chinese sets a numeral in one square, and English spells it in letters.
ROMAN = {str(number): Text(sign, normalize("NFKC", sign)) for number, sign in enumerate("ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ", 1)}
_GRADE = Text("{grade}级", "Grade {grade}")
_OR_BETTER = Text("不低于{grade}", "{grade} or better")


def requirement(pack: Pack, key: str) -> Text:
    """What a check asks of the machine."""
    check, ours = pack.checks[key], _built_in(pack).checks.get(key)
    is_same = ours and ours.instruction == check.instruction
    return check.requirement or (ours.requirement if ours and is_same else None) or check.instruction


def method(pack: Pack, key: str, *, is_own: bool) -> Interpretation:
    """An earlier built-in edition made the same choice, for the same reason, in words less fit for a report."""
    found, ours = pack.interpretations[key], _built_in(pack).interpretations.get(key)
    return ours if ours and not is_own and ours.model_copy(update={"choice": found.choice}) == found else found


def is_printed(pack: Pack, message: Text) -> bool:
    """Whether a note goes into the report, and not only to the supervisor."""
    return all(note.printed for note in (*pack.notes, *_built_in(pack).notes) if note.message == message)


def graded(pack: Pack, name: str, display: str) -> Text:
    """A figure as it is written: `Ⅱ级` for a grade, a choice's label, and any other as it is."""
    if isinstance(field := pack.figures[name], Field) and not field.numeric:
        return word_label(field, display)
    kind = numerals(pack, name)
    if not kind or not display.replace(".", "").isdigit():
        return Text(display, display)
    return _GRADE.format(grade=ROMAN.get(display, display) if kind == "roman" else display)


def graded_limit(pack: Pack, name: str, limit: dict[str, str]) -> Text:
    """“≤ Ⅱ级” could be read either way, so a grade's limit is put in words."""
    if "matches" in limit:
        return word_label(pack.figures[name], limit["matches"])
    if numerals(pack, name) and "equals" in limit and "tolerance" not in limit:
        return graded(pack, name, limit["equals"])
    ends = [at for end, at in limit.items() if end != "text"]
    if numerals(pack, name) and len(ends) == 1 and limit.keys().isdisjoint(("below", "above")):
        return _OR_BETTER.format(grade=graded(pack, name, ends[0]))
    return Text(limit["text"], limit["text"])


def numerals(pack: Pack, name: str) -> str | None:
    """How a figure is written if it is a grade."""
    described, ours = pack.figures[name], _built_in(pack).figures.get(name)
    is_same = ours and ours.label == described.label
    return described.graded or (ours.graded if ours and is_same else None)


def graded_columns(pack: Pack) -> dict[str, str]:
    """By `sheet.column`, the grade that is the worst of that column's readings."""
    worst = {name: re.fullmatch(r"(?:min|max)\((\w+\.\w+)\)", value.formula) for name, value in pack.values.items()}
    return {found[1]: name for name, found in worst.items() if found and numerals(pack, name)}


def _built_in(pack: Pack) -> Pack:
    return builtin_pack(pack.key) if pack.key in builtin_sources() else pack
