"""What the lines above, between and below tables say about them: a title, units, a machine, a condition, a constant."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.choices import position
from trials.importing.spreadsheets.neighbours import Aside
from trials.importing.spreadsheets.understanding.page import Page
from trials.importing.spreadsheets.vocabulary import MAX_HEADING_LENGTH, Vocabulary, machine_named

Position = Mapping[str, int | str]

DATE = re.compile(r"\d{4} ?[-/.年] ?\d{1,2} ?[-/.月]")

_UNIT_LINE = re.compile(r"(\w?)(?:单位|\bunits?\b(?! ?(?:no\b|number|#|id\b)))(?:均)?[ :为是=]*(.*)|时间\w*精确到(.*)")
_UNIT_PHRASE = re.compile(
    r"以 ?(\S{1,4}?) ?(?:计|表示|为单位|记录)"
    r"|\b(?:values|readings|measurements|figures|dimensions|data|\w+s)(?: are)?(?: given| recorded)? in ([^ |,;.)]+)"
)
_LAYER_LINE = re.compile(rf"(?:{words.AXES['layer']}|{words.DEPTH})[^0-9]{{0,8}}({words.LAYER.pattern})[^0-9]*$")
# A line of nothing but Ⅱ, P2 or 第二次 numbers the table under it.
_LONE_NUMBER = re.compile(r"[iv]{1,4}|p[0-9]{1,2}|第.{1,2}[次组]")
_COUNTED_PIECE = re.compile(rf"第 ?({words.NUMERAL}) ?[件把片根只][\u4e00-\u9fff]{{0,4}}:?")
_TITLE_END = re.compile(
    r"(?:测定|测量|试验|检测|检查|检验|原始|记录|表|续)+$|(?:record|sheet|form|measurements?|test)+$"
)
_INSTRUMENT = re.compile(r"仪|传感器|配套动力|\b(?:logger|sensor|instrument|device|tractor)\b")
_TICKED, _UNTICKED = r"[☑☒■●✓✔√]|[(（\[] ?[√✓✔xX] ?[)）\]]", r"[□☐○]|[(（\[]\s*[)）\]]"
_OPTION = r"[^\s:：☑☒■●✓✔√□☐○(（\[]+"
_LONGEST = 4 * MAX_HEADING_LENGTH


class Stated(NamedTuple):
    text: str
    row: int
    # A unit after "单位：" must fit something. One that merely stands in a title need not.
    binding: bool = True
    # A line under the title may give the unit of something else.
    is_sure: bool = True


class Pair(NamedTuple):
    """A field of a form's head, such as 样机编号：2."""

    label: str
    value: str
    # Of the label.
    column: int


@dataclass(frozen=True)
class Context:
    at: Position = field(default_factory=dict)
    # Where a line names several machines or gears side by side: the position that begins at each column.
    across: Mapping[int, Position] = field(default_factory=dict)
    units: tuple[Stated, ...] = ()
    # By field: such as the 20 m of "测区长度：20 m".
    constants: Mapping[str, Stated] = field(default_factory=dict)
    # The sheet that the title names, or "?" for a quantity that no sheet has.
    titled: str = ""
    other_stage: bool = False
    # The row that gave each axis, the "title" and the "stage". The worksheet's name is no row.
    sources: Mapping[str, int] = field(default_factory=dict, compare=False)


def of_worksheet(page: Page) -> Context:
    context = _with_line(Context(titled=_titled(page.vocabulary, page.name)), page.vocabulary, [page.name])
    return replace(context, at={**context.at, **page.chosen_at})


def read(context: Context, page: Page, rows: Sequence[int]) -> Context:
    """The context after these lines, which stand together."""
    vocabulary, lines = page.vocabulary, {row: [ticked(text) for text in page.grid.rows[row]] for row in rows}
    titles = {_titled_by(vocabulary, cells): row for row, cells in lines.items()}
    titled = vocabulary.name if vocabulary.name in titles else next(filter(None, reversed(titles)), "")
    if titled and context.titled not in ("", titled):
        context = Context(at={k: v for k, v in context.at.items() if k in ("condition", "machine", "serial_no")})
    if titled:
        context = replace(context, titled=titled, sources={**context.sources, "title": titles[titled]})
    if stated := tuple(unit for row in rows for unit in units_in(page, row, is_first=row == rows[0])):
        context = replace(context, units=stated)
    if any({"machine", "serial_no"} & positions_in(vocabulary, cells).keys() for cells in lines.values()):
        context = replace(context, at={k: v for k, v in context.at.items() if k not in ("machine", "serial_no")})
    for row, cells in lines.items():
        context = _with_line(context, vocabulary, cells, row)
        constants = {**context.constants, **dict(_constants(vocabulary, cells, row))}
        context = replace(context, at={**context.at, **position(page.rows.get(row, ""))}, constants=constants)
    return context


def positions_in(vocabulary: Vocabulary, cells: Sequence[str]) -> dict[str, int | str]:
    """The machine, condition, pass and so on that a line names."""
    filled, group = distinct(cells), vocabulary.sheet.group
    folded = " ".join(words.fold(text[:_LONGEST]) for text in filled[:40])[:_LONGEST]
    at, parts = dict(vocabulary.positions(folded)[0]), re.split(r"[ :(),;]+", folded)
    parts += [words.fold(pair.value) for pair in pairs(cells)]
    parts += _stages(filled) if len(_stages(filled)) == 1 else []
    span = _LAYER_LINE.search(folded) or re.match(rf"({words.LAYER.pattern})(?:土?层)?$", folded)
    if group == "layer" and span and (layer := words.layer(span[1].strip())):
        at["layer"] = layer
    if group in ("pass", "piece") and _LONE_NUMBER.fullmatch(folded):
        at |= {str(group): number} if (number := words.ordinal(folded)) else {}
    if group == "piece" and "piece" not in at and len(filled) == 1 and (counted := _COUNTED_PIECE.fullmatch(folded)):
        at["piece"] = words.numeral(counted[1])
    for part in parts:
        named = dict(vocabulary.named_position(words.bare(part)))
        # A bare "设计" in a form's head need not be the condition of that name, nor 耙前含水率 its stage.
        if "condition" not in named or re.search(f"{words.AXES['condition']}|速度|speed", folded):
            at = named | at
        if words.GEAR_NAME.fullmatch(part) and not vocabulary.sheet.log:
            at["gear"] = part
    if len(filled) == 1:
        at |= {axis: value for axis, value in vocabulary.meaning(filled[0]).at if axis in ("way", "side")}
    for pair in pairs(cells):
        at |= _position_of(vocabulary, pair, folded)
    at.pop("point", None)
    return at


def pairs(cells: Sequence[str]) -> Iterator[Pair]:
    """Each text with what follows it, after a colon or in the next cell."""
    filled = [(column, text[:_LONGEST].replace("：", ":")) for column, text in enumerate(cells) if text][:40]
    parts = [(column, part) for column, text in filled for part in re.split(r"\s{2,}|[\s，；;]+(?=[^\s:\d]+:)", text)]
    for (column, part), (_next, following) in zip(parts, [*parts[1:], (0, "")], strict=False):
        label, _colon, value = part.partition(":")
        if value.strip():
            yield Pair(label.strip(), value.strip(), column)
        elif following and not re.search(r"\D:", following):
            yield Pair(label.strip(), following.strip(), column)


def ticked(text: str) -> str:
    """Of a list of boxes, such as ☑耙前 □耙后, only what is ticked."""
    if not re.search(_UNTICKED, text):
        return re.sub(f"^(?:{_TICKED})(?=.)", "", text)
    boxes_follow = re.search(rf"(?:{_TICKED}|{_UNTICKED})\s*$", text)
    text = re.sub(rf"{_OPTION}\s*(?:{_UNTICKED})" if boxes_follow else rf"(?:{_UNTICKED})\s*{_OPTION}", " ", text)
    return " ".join(re.sub(_TICKED, " ", text).split())


def units_in(page: Page, row: int, *, is_first: bool = False) -> Iterator[Stated]:
    vocabulary, cells = page.vocabulary, distinct([ticked(text) for text in page.grid.rows[row]])
    if not cells:
        return
    line = words.fold(" | ".join(cells)[:_LONGEST])
    found = _UNIT_LINE.search(line)
    phrase = _UNIT_PHRASE.search(line)
    if unit := vocabulary.unit(phrase[1] or phrase[2]) if phrase else "":
        yield Stated(unit, row, binding=False)
    elif not found and (unit := _unit_beside(vocabulary, cells)):
        name = words.name(re.sub(r"[(（].*", "", cells[0]))
        is_own = name in vocabulary.neighbours.own_names or vocabulary.meaning(cells[-1]).only_unit
        yield Stated(unit, row, False, is_first or is_own or bool(_TITLE_END.search(name)) or page.is_settled(row, -1))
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


def is_title(cells: Sequence[str]) -> bool:
    return bool(cells) and (len(cells) == 1 or cells[0].endswith("表")) and not words.PROSE.match(words.fold(cells[0]))


def _with_line(context: Context, vocabulary: Vocabulary, cells: Sequence[str], row: int | None = None) -> Context:
    filled = distinct(cells)
    if not filled or words.NOTE.match(words.fold(filled[0][:_LONGEST])):
        return context
    at, sources = positions_in(vocabulary, cells), dict(context.sources)
    if across := _side_by_side(vocabulary, cells):
        at = {axis: value for axis, value in at.items() if axis not in next(iter(across.values()))}
        merged = {column: {**context.across.get(column, {}), **each} for column, each in across.items()}
        context = replace(context, across={**context.across, **merged})
    if stages := _stages(filled):
        context = replace(context, other_stage=vocabulary.is_other_stage(" ".join(stages)))
    if row is not None:
        sources |= dict.fromkeys([*at, *next(iter(across.values()), ()), *["stage"][: len(stages)]], row)
    return replace(context, at={**context.at, **at}, sources=sources)


def _stages(cells: Sequence[str]) -> set[str]:
    """A title's 耙前 is the stage of its readings, as is that of "状态：耙前". That of "耙前含水率：18%" is not."""
    said = [cells[0]] if is_title(cells) and not re.search(r"\d ?(?:%|[a-z]+)$", cells[0]) else []
    said += [pair.value for pair in pairs(cells) if len(pair.value) < 12 and not re.search(r"\d", pair.value)]
    said += [text for text in cells if len(text) < 5]
    return words.stages(words.fold(" ".join(said)))


def _position_of(vocabulary: Vocabulary, pair: Pair, line: str) -> Position:
    label, value = words.name(pair.label), pair.value
    if not words.bare(value) or vocabulary.meaning(value).axes or words.HEAD_FIELD.fullmatch(words.name(value)):
        return {}
    is_serial = re.fullmatch("serial(?:no|number)", label) and not _INSTRUMENT.search(line)
    if words.MACHINE_NUMBER.fullmatch(label) or is_serial:
        return machine_named(value) if re.search(r"[0-9A-Za-zⅠ-Ⅻ一二三甲乙０-９]", value) else {}
    if label in ("样品编号", "样品号", "sampleno") and vocabulary.sheet.group != "piece":
        return at if "machine" in (at := machine_named(value)) else {}
    return {"gear": words.fold(value)} if words.GEAR.fullmatch(label) and not vocabulary.sheet.log else {}


def _side_by_side(vocabulary: Vocabulary, cells: Sequence[str]) -> dict[int, Position]:
    """Such as "出厂编号, 260412, , 260418", or 工况：1 over the left half of a table and 工况：2 over the right."""
    filled = [(column, text) for column, text in enumerate(cells) if text]
    label = filled[0][1].rstrip(":：")
    if len(filled) > 2 and all(len(text) < 30 and not vocabulary.meaning(text).aside for _column, text in filled[1:]):
        listed = {column: positions_in(vocabulary, [f"{label}：{text}"]) for column, text in filled[1:]}
        is_list = not any(vocabulary.meaning(text).axes or re.search("[:：]", text) for _column, text in filled[1:])
        if is_list and all(listed.values()) and len({str(at) for at in listed.values()}) > 1:
            return dict(listed)
    found = {pair.column: positions_in(vocabulary, [f"{pair.label}：{pair.value}"]) for pair in pairs(cells)}
    for axis in ("machine", "serial_no", "condition", "pass", "piece", "gear"):
        if len({at[axis] for at in found.values() if axis in at}) > 1:
            return {column: {axis: at[axis]} for column, at in found.items() if axis in at}
    return {}


def _titled_by(vocabulary: Vocabulary, cells: Sequence[str]) -> str:
    if is_title(filled := distinct(cells)):
        return _titled(vocabulary, filled[0])
    parts = (pair.value for pair in pairs(cells) if words.PLACE.fullmatch(words.name(pair.label)))
    return next((vocabulary.neighbours.sheet_of_part(words.name(part), surely=True) for part in parts), "")


def _titled(vocabulary: Vocabulary, title: str) -> str:
    if sheet := vocabulary.sheet_titled(title):
        return sheet
    name = words.name(re.sub(r"[(（].*|^表[\w.]{1,4}\s", "", title[:MAX_HEADING_LENGTH]))
    subject = _TITLE_END.sub("", name)
    is_own = vocabulary.neighbours.mentions_own(name) or any(label in name for label in vocabulary.label)
    is_title = 0 < len(subject) <= (30 if subject.isascii() else 12) and not re.search(r"\d", subject)
    return "?" if is_title and not is_own and vocabulary.meaning(subject).aside is Aside.QUANTITY else ""


def _unit_beside(vocabulary: Vocabulary, cells: Sequence[str]) -> str:
    """The unit in a title or a note, or in brackets at the end of a line; but not the m of "points every 2 m"."""
    text = words.fold(cells[-1][:_LONGEST])
    note = words.NOTE.match(text)
    meaning = vocabulary.meaning(text[note.end() :].lstrip(": ") if note else text)
    if len(cells) > 1:
        return meaning.unit if meaning.only_unit and (text.startswith("(") or is_title(cells)) else ""
    return "" if re.search(r"\d ?[^ ()\d]+$", text) or (note and not meaning.field) else meaning.unit


def _unit_ending(vocabulary: Vocabulary, token: str) -> str:
    """The kg of "kg" and of "质量kg"."""
    return vocabulary.unit(token.rstrip(".")) or vocabulary.unit(re.sub(r"^[\u4e00-\u9fff]{2,}(?=[a-z])", "", token))


def _constants(vocabulary: Vocabulary, cells: Sequence[str], row: int) -> Iterator[tuple[str, Stated]]:
    has_colon = bool(re.search("[:：]", "".join(cells)))
    for label, value, _column in pairs(cells):
        meaning = vocabulary.meaning(label)
        # The 试验时间 of a form's head is its day, and no length of time.
        if meaning.field and vocabulary.fields[meaning.field].numeric and DATE.match(value):
            continue
        if meaning.field and not meaning.weak and (has_colon or words.is_figure(value)):
            yield meaning.field, Stated(value + meaning.unit if value[-1].isdigit() else value, row)
