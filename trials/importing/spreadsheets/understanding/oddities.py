"""Figures that stand among the readings and look like something else: an unlabelled mean, a template's zeros."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, groupby

from standards.engine.text import Text
from trials.importing.spreadsheets import units
from trials.importing.spreadsheets.choices import IGNORE, READ
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.statistics import exact_sum

# A longer series is a logger's, which has no such habits.
_LONGEST_FORM = 1000
# So many readings, with so many different figures among them, hardly come twice in one order.
_LEAST_COPIED, _LEAST_DIFFERENT = 6, 4
_SLIPS = tuple(Decimal(10) ** power for power in (-2, -1, 1, 2))

# What instruments write where they have no reading.
_CODES = frozenset[Decimal | int](
    (-999, 999, -9999, 9999, -99999, 99999, -32768, 32767, 65535, Decimal("999.9"), Decimal("9999.9"))
)

_CODE = Text("“{raw}”像是仪器表示“无读数”的代码。", "“{raw}” looks like an instrument's code for no reading.")
_UNLABELLED = Text(
    "本行的“{raw}”像是前面各读数的平均值或合计，但没有标明。",
    "This row has “{raw}”, which looks like the mean or the sum of those before it, but is not labelled.",
)
_ZEROS = Text(
    "末尾的“{raw}”不像读数，可能是表格中没有用到的行。",
    "The “{raw}” at the end is hardly a reading. It may be an unused row.",
)
_OUT_OF_SCALE = Text(
    "从“{raw}”起的这组读数都不合常理，它们的单位可能是 {unit}。请改正文件，或确认无误。",
    "From “{raw}” on, this series is implausible; it may be in {unit}. Correct the file, or confirm it.",
)
_SLIP = Text(
    "“{raw}”不合常理，与同组读数相差约十倍或百倍，可能点错了小数点。请改正文件，或确认无误。",
    "“{raw}” is implausible, and ten or a hundred times off the others; its decimal point may have slipped. "
    "Correct the file, or confirm it.",
)
_COPIED = Text(
    "从这里起的 {count} 个读数，与从{place}起的逐个相同。请核对是否复制错了。",
    "From here on, {count} readings are one by one those from {place}. Please check that they were not pasted twice.",
)


def check(body: Body) -> None:
    _question_codes(body)
    if len(body.drafts) > _LONGEST_FORM:
        return
    fields = body.columns.fields
    for name in (name for name in fields if name in body.fields and fields[name].numeric):
        drafts = [draft for draft in body.drafts if draft.values.get(name) is not None]
        if not all(isinstance(draft.values[name], Decimal | int) for draft in drafts):
            continue
        down: dict[object, list[Draft]] = defaultdict(list)
        across: dict[object, list[Draft]] = defaultdict(list)
        for draft in drafts:
            if draft.columns[0].repeat < 0 or (body.columns.fields_down and not draft.columns[0].headings):
                across[draft.row, id(draft.at)].append(draft)
            down[draft.columns[0], id(draft.at)].append(draft)
        for line in across.values():
            line[:0] = [d for d in drafts if (d.row, d.at) == (line[0].row, line[0].at) and d not in line]
        if not body.columns.sheet.log or not any(draft.values.get("date") for draft in drafts[-1:]):
            _question_last(name, [series for series in down.values() if not _is_numbered(series[-1])])
        _question_last(name, list(across.values()))
        _question_zeros(body, name, list(down.values()))
        _question_scale(body, name, list(down.values()))
        series = [list(run) for _at, run in groupby(drafts, key=lambda draft: id(draft.at))]
        _question_slips(body, name, series)
        _note_copies(body, name, series)


def _question_codes(body: Body) -> None:
    page = body.columns.page
    for name in body.fields:
        field = body.columns.fields[name]
        seen = {value for each in body.converters.values() if each.field is field for value in each.seen.values()}
        codes = {
            code for code in _CODES & seen if field.plausible and not field.plausible[0] <= code <= field.plausible[1]
        }
        coded = [d for d in body.drafts if d.values.get(name) in codes] if codes else []
        if coded := [draft for draft in coded if not page.is_settled(*draft.cell(name)[:2])][:200]:
            areas = [draft.cell(name) for draft in coded]
            page.doubt("code", areas, _CODE, page.for_cells(areas_of(coded), IGNORE), page.for_cells(areas, READ))


def _is_numbered(draft: Draft) -> bool:
    grid, stub = draft.source.page.grid, draft.stub
    own = any(
        grid.text(draft.row, column.index) for column in draft.source.stubs if column.axis in ("", "point", "serial")
    )
    return own and (stub.point is not None or bool(stub.serial or stub.names))


def _question_last(name: str, runs: Sequence[list[Draft]]) -> None:
    """One reading may be the mean of the others by chance, but hardly to more places, or in every pass."""
    runs = [series for series in runs if len(series) > 3]
    signs = [_sums_up([Decimal(draft.values[name]) for draft in series]) for series in runs]
    is_habit = len(runs) > 1 and all(signs)
    lasts = [
        series[-1]
        for series, sign in zip(runs, signs, strict=True)
        if (sign == "surely" or is_habit or (sign and _stands_apart(series)))
        and not series[-1].source.page.is_settled(*series[-1].cell(name)[:2])
    ]
    if lasts:
        page, areas = lasts[0].source.page, [last.cell(name) for last in lasts]
        page.doubt(
            "unlabelled", areas, _UNLABELLED, page.for_cells(areas_of(lasts), IGNORE), page.for_cells(areas, READ)
        )


def _stands_apart(series: Sequence[Draft]) -> bool:
    last = series[-1]
    return not last.source.page.grid.rows[last.row - 1] and series[1].row == series[0].row + 1


def _sums_up(numbers: Sequence[Decimal]) -> str:
    *above, last = numbers
    total, place = exact_sum(above), int(last.as_tuple().exponent)
    if last == total and last > 2 * max(above):
        return "surely"
    step = Fraction(10) ** place
    if 2 * abs(total / len(above) - Fraction(last)) > step:
        return ""
    if all(place < int(number.as_tuple().exponent) for number in above):
        return "surely"
    finest = Fraction(10) ** min(int(number.as_tuple().exponent) for number in numbers)
    is_near = 2 * abs(total / len(above) - Fraction(last)) <= finest
    return "perhaps" if is_near and max(above) - min(above) >= 8 * finest else ""


def _question_zeros(body: Body, name: str, runs: Sequence[list[Draft]]) -> None:
    """As CSV, a template's formulas leave nothing but their zeros."""
    page, ends = body.columns.page, body.columns.fields[name].plausible
    for series in runs:
        zeros: list[Draft] = []
        for draft in reversed(series):
            if any(value for value in draft.values.values()) or draft.cell(name)[:2] in page.grid.formulas:
                break
            zeros.insert(0, draft)
        if not zeros or len(zeros) == len(series) or page.is_settled(*zeros[0].cell(name)[:2]):
            continue
        # Where zero is plausible, the cells that a used row has beside its reading tell.
        filled = [sum(map(bool, page.grid.rows[draft.row])) for draft in series]
        is_bare = not body.columns.fields_down and max(filled[-len(zeros) :]) < min(filled[: -len(zeros)])
        if (ends and ends[0] > 0) or is_bare:
            areas = areas_of(zeros)
            page.doubt("zeros", areas, _ZEROS, page.for_cells(areas, IGNORE), page.for_cells(areas, READ))


def _question_scale(body: Body, name: str, runs: Sequence[list[Draft]]) -> None:
    page, field = body.columns.page, body.columns.fields[name]
    if not field.plausible:
        return
    low, high = map(Fraction, field.plausible)

    def fit(series: list[Draft], size: Fraction) -> list[bool]:
        return [low <= Fraction(draft.values[name]) * size <= high for draft in series]

    odd = [series for series in runs if len(series) > 2 and not any(fit(series, Fraction(1)))]
    # Where no unit is written and all is implausible, the unit itself is asked for.
    is_written = all(each.unit for each in body.converters.values() if each.field is field)
    for series in odd if len(odd) < len(runs) else [list(chain(*odd))] * bool(odd and is_written):
        likely = [u for u in units.alike(field.unit) if all(fit(series, units.factor(u, field.unit) or Fraction(0)))]
        areas = areas_of(series)
        if likely and not page.is_settled(*areas[0][:2]):
            answers = page.for_cells(areas, IGNORE), page.for_cells(areas, READ)
            page.doubt("scale", areas, _OUT_OF_SCALE, *answers, unit=" / ".join(likely))


def _question_slips(body: Body, name: str, runs: Sequence[list[Draft]]) -> None:
    page, field = body.columns.page, body.columns.fields[name]
    # A log's entries differ tenfold as it is, and what may be negative comes from a sensor, which does not mistype.
    if not field.plausible or not field.slip_warning or body.columns.sheet.log or field.signed:
        return
    low, high = field.plausible
    for series in runs:
        usual = [draft.values[name] for draft in series if low <= draft.values[name] <= high]
        for draft in series if len(series) > len(usual) > max(len(series) / 2, 1) else ():
            value, area = draft.values[name], draft.cell(name)
            is_near = any(min(usual) * 8 <= value * size * 10 <= max(usual) * 12 for size in _SLIPS)
            if value not in usual and is_near and not page.is_settled(*area[:2]):
                answers = page.for_cells(areas_of([draft]), IGNORE), page.for_cells([area], READ)
                page.doubt("scale", [area], _SLIP, *answers)


def _note_copies(body: Body, name: str, runs: Sequence[list[Draft]]) -> None:
    page, seen = body.columns.page, dict[tuple[Decimal, ...], Draft]()
    for series in runs:
        numbers = tuple(draft.values[name] for draft in series)
        first = seen.setdefault(numbers, series[0])
        if first is not series[0] and len(numbers) >= _LEAST_COPIED and len(set(numbers)) >= _LEAST_DIFFERENT:
            note = _COPIED.format(count=len(numbers), place=page.place(first.cell(name)))
            page.findings.note(page.place(series[0].cell(name)), note)
