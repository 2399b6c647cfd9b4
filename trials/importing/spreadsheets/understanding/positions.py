"""Whether the readings that share a position belong together, and which positions were only assumed."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.findings import NOWHERE, Answer, Assumption
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.understanding.captions import positions_in
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.explaining import position_label
from trials.importing.spreadsheets.understanding.page import cell
from trials.importing.spreadsheets.vocabulary import axis_label

_AGAIN = Text(
    "测点 {point} 已在{place}出现。它是重测的，还是属于另一工况、行程或样机？",
    "Point {point} has come before, in {place}. Was it measured again, or is it of another condition, pass or machine?",
)
_RESUMED = Text(
    "“{position}”已在{place}出现过，此处又重新开始。这些读数是否属于另一工况或样机？",
    "{position} has come before, in {place}, and begins again here. Is this another condition or machine?",
)
_GEARS = Text(
    "读数是在不同档次下测得的：{names}。它们是不同的工况吗？",
    "The readings were taken in different gears: {names}. Are these different conditions?",
)
_COUNT_OR_NUMBER = Text(
    "“{raw}”中的 {value} 可能是{axis}的编号，也可能是{axis}的个数。",
    "In “{raw}”, {value} may be the number of this {axis}, or how many there are.",
)
_UNPLACED = Text("这些读数没有写明{axis}，而另一些写明了。", "These readings name no {axis}, while others do.")
_BY_DEFAULT = Text("文件未写{axis}，按“{position}”读取。", "The file does not say which {axis}; “{position}” is taken.")
_BY_CAPTION = Text("“{position}”取自“{raw}”。", "{position} is taken from “{raw}”.")
_EACH_A_CONDITION = Text("每个档次是一个工况", "Each gear is a condition")
_ONE_CONDITION = Text("同属一个工况", "They are one condition")
_MOST_ROWS_IN_AN_ANSWER = 200


def check(bodies: Sequence[Body]) -> None:
    series: dict[frozenset[object], list[Draft]] = defaultdict(list)
    for body in bodies:
        for _key, run in groupby(body.drafts, key=lambda draft: id(draft.at)):
            drafts = list(run)
            series[frozenset(drafts[0].at.items())] += drafts
    if not series:
        return
    firsts = [drafts[0] for drafts in series.values()]
    _question_gears(firsts)
    sheet = firsts[0].source.sheet
    for drafts in () if sheet.log else series.values():
        _question_repeats(drafts, firsts)
    for body in () if sheet.log else bodies:
        _question_resumed(body, firsts)
    choices = [name for name, field in sheet.columns.items() if field.choices and field.default is not None]
    axes = ["condition"] * sheet.per_condition + [sheet.group] * (sheet.group is not None)
    for axis in (*axes, *(name for name in choices if not sheet.log and all(name not in b.fields for b in bodies))):
        _assume(str(axis), firsts)


def source_of(draft: Draft, axis: str) -> Area:
    """The cell or the line that gave a draft its position on one axis."""
    columns, page, column = draft.source, draft.source.page, draft.columns[0]
    for stub in columns.stubs if axis in draft.stub.at else ():
        if stub.axis == axis.replace("serial_no", "machine") or len(columns.stubs) == 1:
            return cell(draft.row, stub.index)
    if axis in draft.stub.at:
        return page.line(draft.row)
    if axis in column.at and not any(axis in at for at in columns.table.context.across.values()):
        return columns.head(column)
    row = columns.table.context.sources.get(axis, (columns.table.header or [draft.row])[0])
    cells = page.grid.rows[row]
    for index in (index for index, text in enumerate(cells) if text):
        for last in (index, index + 1):
            if positions_in(page.vocabulary, cells[index : last + 1]).get(axis) == draft.at.get(axis, ""):
                return Area(row, index, row, last)
    return page.line(row)


def _question_gears(firsts: Sequence[Draft]) -> None:
    page = firsts[0].source.page
    gears: dict[object, dict[str, list[Draft]]] = defaultdict(lambda: defaultdict(list))
    for draft in firsts:
        if "gear" in draft.at:
            gears[tuple(map(draft.at.get, ("machine", "serial_no", "condition")))][draft.at["gear"]].append(draft)
    for found in gears.values() if page.sheet.per_condition else ():
        drafts = [draft for each in found.values() for draft in each]
        areas = [source_of(each[0], "gear") for each in found.values() if each[0].source.page is drafts[0].source.page]
        page = drafts[0].source.page
        if len(found) < 2 or page.is_settled(*areas[0][:2]):
            continue
        change: dict[str, dict[str, str]] = defaultdict(dict)
        for number, each in enumerate(found.values(), 1):
            for option, keys in (item for draft in each for item in _as_condition(draft, number).change.items()):
                change[option] |= keys
        answers = Answer(_EACH_A_CONDITION, dict(change)), page.for_cells(areas[:1], READ, _ONE_CONDITION)
        page.doubt("gear", areas, _GEARS, *answers, names=", ".join(map(quoted, list(found)[:10])))


def _as_condition(draft: Draft, number: int) -> Answer:
    columns, page, gear = draft.source, draft.source.page, draft.at["gear"]
    if "gear" in draft.stub.at:
        named = (c for c in columns.stubs if any(words.GEAR_NAME.search(words.fold(text)) for text in c.samples))
        column = next((c for c in columns.stubs if c.axis == "gear"), None) or next(named, columns.stubs[0])
        return page.for_columns([column.index], "condition")
    if "gear" in draft.columns[0].at:
        return page.for_columns([c.index for c in columns.readings if c.at.get("gear") == gear], f"condition={number}")
    return page.for_rows([source_of(draft, "gear").top], f"condition={number}")


def _question_repeats(drafts: Sequence[Draft], firsts: Sequence[Draft]) -> None:
    """A point that comes again is a correction, or is of another pass, machine or condition and not labelled so."""
    first: dict[object, Draft] = {}
    repeats: list[tuple[Draft, Draft]] = []
    for draft in drafts:
        stub = draft.stub
        if draft.point is not None:
            series = map(draft.values.get, draft.source.page.vocabulary.grouping)
            key: object = (draft.point, draft.columns[0].repeat, *series)
        elif stub.serial:
            key = stub.serial if not draft.columns[0].repeat else (stub.serial, draft.columns[0].repeat)
        else:
            continue
        if (earlier := first.setdefault(key, draft)) is not draft:
            repeats.append((draft, earlier))
    if not repeats or _are_meant(drafts, repeats):
        return
    later = [d for d, _earlier in repeats if not d.source.page.is_settled(*d.cell()[:2])]
    if later:
        earlier = next(e for d, e in repeats if d is later[0])
        later = [draft for draft in later if draft.source is later[0].source]
        point = later[0].stub.serial if later[0].point is None else later[0].point
        place = earlier.source.page.place(earlier.cell())
        answers = _answers(later, firsts, is_table=later[0].source is not earlier.source)
        area = later[0].cell()
        if later[0].point is None:
            area = cell(area.top, next(stub.index for stub in later[0].source.stubs if stub.axis == "serial"))
        later[0].source.page.doubt("repeat", [area], _AGAIN, *answers, point=quoted(point), place=place)


def _are_meant(drafts: Sequence[Draft], repeats: Sequence[tuple[Draft, Draft]]) -> bool:
    """Within one list, labels may tell the repeats apart, or every point may have as many readings."""
    columns = drafts[0].source
    if any(d.source is not e.source or d.columns[0].panel != e.columns[0].panel for d, e in repeats):
        return all("" != _part_named(d) != _part_named(e) != "" for d, e in repeats)
    labels = [(d.point, d.stub.serial, d.stub.names, d.columns[0].repeat) for d in drafts]
    numbers = [draft.stub.serial if draft.point is None else draft.point for draft in drafts]
    is_even = len(set(Counter(numbers).values())) == 1
    is_grouped = len(list(groupby(numbers))) == len(set(numbers))
    if len(set(labels)) == len(labels):
        is_named = all(draft.stub.names != earlier.stub.names for draft, earlier in repeats)
        return is_named or "point" in drafts[0].columns[0].at or (is_even and (is_grouped or not columns.sheet.group))
    keys = [column.index for column in columns.stubs if column.axis in ("point", "serial")]
    is_written_once = any(not columns.page.grid.text(draft.row, index) for draft in drafts for index in keys)
    is_lone = len(set(numbers)) == 1
    return (is_grouped and (is_written_once or (is_even and not is_lone))) or not (columns.stubs or columns.sheet.group)


def _part_named(draft: Draft) -> str:
    """The 机罩 or 左半轴 over a table, on a sheet where such places are all one series."""
    columns, sheet = draft.source, draft.source.sheet
    above = columns.table.header[0] - 1 if columns.table.header else -1
    cells = [text for text in columns.page.grid.rows[above] if text] if above in columns.page.captions else []
    name = words.name(cells[0]) if len(cells) == 1 and not sheet.group and not sheet.per_condition else ""
    is_own = columns.vocabulary.neighbours.sheet_of_part(name) in ("", columns.vocabulary.name)
    return name if is_own and words.PART_NAME.search(name) else ""


def _question_resumed(body: Body, firsts: Sequence[Draft]) -> None:
    """In a list with no points, passes 1, 2 and then 1, 2 again are of two conditions or machines."""
    columns = body.columns
    if len(columns.readings) > len(body.fields) or not body.drafts or body.drafts[0].point is not None:
        return
    runs = [list(run) for _key, run in groupby(body.drafts, key=lambda draft: id(draft.at))]
    group, seen = columns.sheet.group, dict[int, Draft]()
    if group not in ("pass", "piece") or min(map(len, runs)) < 2 or group not in runs[0][0].at:
        return
    for place, run in enumerate(runs):
        earlier, area = seen.setdefault(id(run[0].at), run[0]), run[0].cell()
        if earlier is not run[0] and not columns.page.is_settled(*area[:2]):
            later = [draft for each in runs[place:] for draft in each]
            parts = {"position": position_label(columns, str(group), run[0].at.get(str(group), 1))}
            answers = _answers(later, firsts, is_table=False)
            columns.page.doubt("repeat", [area], _RESUMED, *answers, place=columns.page.place(earlier.cell()), **parts)
            return


def _answers(later: Sequence[Draft], firsts: Sequence[Draft], *, is_table: bool) -> list[Answer]:
    columns, page, sheet = later[0].source, later[0].source.page, later[0].source.sheet
    areas = areas_of(later)
    answers = [page.for_cells(areas, IGNORE), page.for_cells(areas, READ, Text("都是读数", "All are readings"))]
    rows = columns.table.header[:1] if is_table else sorted({draft.row for draft in later})
    axes = [sheet.group] * (sheet.group in ("pass", "piece") and sheet.group not in later[0].at)
    for axis in map(str, [*axes, *["condition"] * sheet.per_condition, *["machine"] * (not sheet.shared)]):
        number = 1 + max(value if isinstance(value := draft.at.get(axis, 1), int) else 1 for draft in firsts)
        if 0 < len(rows) <= _MOST_ROWS_IN_AN_ANSWER:
            answers.append(page.for_rows(rows, f"{axis}={number}", position_label(columns, axis, number)))
    return answers


def _assume(axis: str, firsts: Sequence[Draft]) -> None:
    columns, page, sheet = firsts[0].source, firsts[0].source.page, firsts[0].source.sheet
    field = sheet.columns.get(axis)
    name = field.label if field else axis_label(sheet, axis)
    default: int | str = str(field.default) if field else 1
    options = list(field.choices) if field else list(page.vocabulary.pack.conditions.named) * (axis == "condition")
    options = options or [1, 2, 3]
    name = Text(name.zh, name.en.lower())
    unplaced = [draft for draft in firsts if axis not in draft.at]
    if unplaced and axis not in page.choices.fixed and axis != "layer":
        answers = [
            Answer(position_label(columns, axis, each), {"fixed": {axis: str(each)}})
            for each in dict.fromkeys([default, *options])
        ]
        if any(draft.at.get(axis) == default for draft in firsts):
            unplaced[0].source.page.doubt("position", [unplaced[0].cell()], _UNPLACED, *answers, axis=name)
        else:
            message = _BY_DEFAULT.format(axis=name, position=position_label(columns, axis, default))
            page.findings.assume(Assumption(axis, axis, str(default), NOWHERE, message, (), answers))
    for draft in firsts:
        if axis in draft.source.table.context.at and axis not in (*draft.stub.at, *draft.columns[0].at):
            _assume_from_caption(axis, name, draft, [] if axis == "layer" else options, firsts)


def _assume_from_caption(
    axis: str, name: Text, draft: Draft, options: Sequence[int | str], firsts: Sequence[Draft]
) -> None:
    columns, page, value = draft.source, draft.source.page, draft.at[axis]
    row = columns.table.context.sources.get(axis)
    is_chosen = axis in page.chosen_at or any(
        "=" in page.rows.get(each, "") for each in (row, *columns.table.header) if each is not None
    )
    if is_chosen:
        return
    answers = []
    for each in dict.fromkeys([value, *options]):
        label, role = position_label(columns, axis, each), f"{axis}={each}"
        answers.append(
            Answer(label, {"worksheets": {page.name: role}}) if row is None else page.for_rows([row], role, label)
        )
    areas = [] if row is None else [page.line(row)]
    line = "" if row is None else words.fold(" ".join(page.grid.rows[row]))
    may_count = re.search(rf"(?:测定|试验)(?:{words.AXES.get(axis, axis)}) ?:", line) and re.search(r"数 ?:", line)
    if may_count and value != 1 and len({each.at.get(axis) for each in firsts}) == 1:
        page.doubt("position", areas, _COUNT_OR_NUMBER, *answers, axis=name, value=value)
        return
    raw = page.quote(areas[0]) if areas else quoted(page.name)
    message = _BY_CAPTION.format(position=position_label(columns, axis, value), raw=raw)
    place = page.place(areas[0]) if areas else page.grid.place()
    page.findings.assume(Assumption(axis, axis, str(value), place, message, page.spots(areas), answers))
