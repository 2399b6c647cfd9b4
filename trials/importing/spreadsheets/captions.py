"""What the lines above, between and below tables say about them: a title, units, a condition, a constant."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.grids import Grid
from trials.importing.spreadsheets.vocabulary import MAX_HEADING_LENGTH, Vocabulary

_UNIT_LINE = re.compile(r"(\w?)(?:单位|\bunits?\b)(?:均)?[ :为是=]*(.*)|时间\w*精确到(.*)")
_UNIT_PHRASE = re.compile(
    r"以 ?(\S{1,4}?) ?(?:计|表示|为单位)"
    r"|\b(?:values|readings|measurements|figures|dimensions|data)(?: are)?(?: given)? in ([^ |,;.)]+)"
)
_LAYER_LINE = re.compile(rf"(?:{words.AXES['layer']}|{words.DEPTH})[^0-9]{{0,8}}({words.LAYER.pattern})[^0-9]*$")
# A line of nothing but Ⅱ, P2 or 第二次 numbers the table under it.
_LONE_NUMBER = re.compile(r"[iv]{1,4}|p[0-9]{1,2}|第.{1,2}[次组]")
_LONGEST = 4 * MAX_HEADING_LENGTH


class Stated(NamedTuple):
    text: str
    row: int
    # A unit after "单位：" must fit something. One that merely stands in a title need not.
    binding: bool = True


@dataclass(frozen=True)
class Context:
    at: Mapping[str, int | str] = field(default_factory=dict)
    units: tuple[Stated, ...] = ()
    # By field: such as the 20 m of "测区长度：20 m".
    constants: Mapping[str, Stated] = field(default_factory=dict)
    # The sheet that the title names.
    titled: str = ""
    other_stage: bool = False


def read(context: Context, vocabulary: Vocabulary, grid: Grid, rows: Sequence[int]) -> Context:
    """The context after these lines, which stand together."""
    titles = [vocabulary.sheet_titled(cells[0]) for row in rows if _is_title(cells := distinct(grid.rows[row]))]
    titled = vocabulary.name if vocabulary.name in titles else next(filter(None, reversed(titles)), "")
    if titled and context.titled not in ("", titled):
        context = Context(at=context.at if "condition" in context.at and len(context.at) == 1 else {})
    context = replace(context, titled=titled or context.titled)
    if stated := tuple(unit for row in rows for unit in units_in(vocabulary, grid, row)):
        context = replace(context, units=stated)
    for row in rows:
        context = with_line(context, vocabulary, distinct(grid.rows[row]))
        context = replace(context, constants={**context.constants, **dict(_constants(vocabulary, grid, row))})
    return context


def with_line(context: Context, vocabulary: Vocabulary, cells: Sequence[str]) -> Context:
    folded = words.fold(" ".join(cells)[:_LONGEST])
    if words.NOTE.match(folded):
        return context
    at, parts = dict(vocabulary.positions(folded)[0]), re.split(r"[ :(),;]+", folded)
    # A title's 耙前 is the stage of its readings. That of "耙前含水率：18%" is not.
    if len(stages := words.stages(folded)) == 1 and _is_title(cells):
        parts += stages
    span = _LAYER_LINE.search(folded) if vocabulary.sheet.group == "layer" else None
    if span and (layer := words.layer(span[1].strip())):
        at["layer"] = layer
    if vocabulary.sheet.group in ("pass", "piece") and _LONE_NUMBER.fullmatch(folded):
        at |= {str(vocabulary.sheet.group): number} if (number := words.ordinal(folded)) else {}
    for part in parts:
        # A bare "设计" in a form's head need not be the condition of that name.
        named = dict(vocabulary.named_position(words.bare(part)))
        if "condition" not in named or re.search(f"{words.AXES['condition']}|速度|speed", folded):
            at = named | at
    at.pop("point", None)
    if stages:
        context = replace(context, other_stage=vocabulary.is_other_stage(folded))
    return replace(context, at={**context.at, **at})


def units_in(vocabulary: Vocabulary, grid: Grid, row: int) -> Iterator[Stated]:
    cells = distinct(grid.rows[row])
    line = words.fold(" | ".join(cells)[:_LONGEST])
    found = _UNIT_LINE.search(line)
    phrase = _UNIT_PHRASE.search(line)
    if unit := vocabulary.unit(phrase[1] or phrase[2]) if phrase else "" if found else _unit_beside(vocabulary, cells):
        yield Stated(unit, row, binding=False)
    while found:
        said = found[2] or found[3] or ""
        # The list ends where the next "name:" begins.
        listed = re.split(r"[^ |,;、]+:(?! ?[a-z])", said)[0] if ":" in said.strip(" |:") else said
        tokens = re.findall(r"[^ |,;、。:()“”\"'—]+", re.sub(r"\bn m\b", "nm", listed))
        known = [unit for token in tokens if (unit := _unit_ending(vocabulary, token))]
        yield from (Stated(unit, row, binding=found[3] is None) for unit in known)
        # 单位 is also an organisation, whose name is longer than any unit.
        if not known and tokens and not found[1] and (len(tokens[0]) < 3 or tokens[0].isascii()):
            yield Stated(tokens[0], row)
        found = _UNIT_LINE.search(said)


def distinct(cells: Sequence[str]) -> list[str]:
    """The filled cells. Some programs save a merged cell as the same text in each of its parts."""
    filled = [cell for cell in cells if cell]
    return filled[:1] if len(set(filled)) == 1 and not filled[0][0].isdigit() else filled


def _is_title(cells: Sequence[str]) -> bool:
    return bool(cells) and (len(cells) == 1 or cells[0].endswith("表")) and not words.PROSE.match(words.fold(cells[0]))


def _unit_beside(vocabulary: Vocabulary, cells: Sequence[str]) -> str:
    """The unit in a title or a note, or in brackets at the end of a line; but not the m of "points every 2 m"."""
    text = words.fold(cells[-1][:_LONGEST])
    note = words.NOTE.match(text)
    meaning = vocabulary.meaning(text[note.end() :].lstrip(": ") if note else text)
    if len(cells) > 1:
        return meaning.unit if meaning.only_unit and (text.startswith("(") or _is_title(cells)) else ""
    return "" if re.search(r"\d ?[^ ()\d]+$", text) or (note and not meaning.field) else meaning.unit


def _unit_ending(vocabulary: Vocabulary, token: str) -> str:
    """The kg of "kg" and of "质量kg"."""
    return vocabulary.unit(token.rstrip(".")) or vocabulary.unit(re.sub(r"^[\u4e00-\u9fff]{2,}(?=[a-z])", "", token))


def _constants(vocabulary: Vocabulary, grid: Grid, row: int) -> Iterator[tuple[str, Stated]]:
    parts = [part for cell in distinct(grid.rows[row])[:20] for part in re.split(r"\s{2,}", cell[:_LONGEST])]
    for part, following in zip(parts, [*parts[1:], ""], strict=True):
        name, colon, text = part.replace("：", ":").partition(":")
        meaning = vocabulary.meaning(name)
        text = text.strip() or ("" if re.search(r"\D[:：]", following) else following)
        if colon and text and meaning.field and not meaning.weak:
            yield meaning.field, Stated(text + meaning.unit if text[-1].isdigit() else text, row)
