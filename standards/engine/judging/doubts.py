"""Facts of a record that cannot be true. Each is a deviation that names where it stands; none changes an outcome."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from standards.engine.judging.repeats import Series, compared_columns, repeats
from standards.engine.long_rows import one_of
from standards.engine.numbers import rounding
from standards.engine.numbers.bounds import Bound, number_of, surely_above
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text

Spot = dict[str, Any]
Data = Mapping[str, Any]

CODES = (
    "future_date",
    "ancient_date",
    "date_order",
    "same_serial",
    "long_day",
    "failure_past_run",
    "cooled",
    "copied_series",
)
# Well before any history that a station would enter, and after every slip such as 0026 or 1926.
EARLIEST_DAY = "1980-01-01"
# The record's format fixes these names, so every edition that keeps them is questioned alike.
WORKING_TIME = {"shifts": ("work_min",), "timed_shifts": ("work_s", "pure_s")}
LOGGED_BY = {"at_min": "work_min", "at_hm2": "area_hm2"}
SINGLE_SHEETS = {
    "@site": Text("试验地", "Test site"),
    "@measures": Text("单项测量", "Single measurements"),
    "@checks": Text("检查项", "Checks"),
}

_MOST_SHEETS = 3
_PER_HOUR = {"s": 3600, "min": 60, "h": 1}
_PERIOD = {
    "sampled_on": Text("抽样日期", "the date of sampling"),
    "started_on": Text("试验开始日期", "the test's first day"),
    "ended_on": Text("试验结束日期", "the test's last day"),
}
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-"))
_NO_SERIAL = {"", "无", "未知", "无编号", "NA", "NONE"}
_FUTURE = Text("{what}（{day}）晚于当前日期（{today}）。", "{what} ({day}) is after today's date ({today}).")
_ANCIENT = Text("{what}（{day}）年份过早，疑为笔误。", "{what} ({day}) is too long ago to be right.")
_DAY = re.compile(r"\s*([0-9]{4})[-/.年]([0-9]{1,2})[-/.月]([0-9]{1,2})(?![0-9])")
_LATER = Text("{what}（{day}）晚于{other}（{other_day}）。", "{what} ({day}) is after {other} ({other_day}).")
_EARLIER = Text("{what}（{day}）早于{other}（{other_day}）。", "{what} ({day}) is before {other} ({other_day}).")


class Doubt(NamedTuple):
    code: str
    subject: str
    message: Text
    spots: list[Spot]


class _Dated(NamedTuple):
    """A date, as ISO text. `what` is the same for all the dates of one machine's sheet."""

    day: str
    what: Text
    spot: Spot
    # The machine that had to exist on that day; 0 for none.
    machine: int = 0


def doubts(pack: Pack, record: Data, today: dt.date | None = None) -> Iterator[Doubt]:
    """`record` needs only `samples`. Without `today`, no date counts as future."""
    yield from _dates(pack, record, today.isoformat() if today else "9")
    yield from _serials(record["samples"])
    for number, sample in enumerate(record["samples"], 1):
        yield from _long_days(pack, number, sample.get("sheets", {}))
        yield from _late_failures(pack, number, sample.get("sheets", {}))
        yield from _cooling(pack, number, sample.get("sheets", {}))
    yield from _copies(pack, record["samples"])


def plain_serial(serial: str) -> str:
    """What is compared of a serial number: not width, case, spaces or kinds of dash. Empty if it says “none”."""
    text = "".join(unicodedata.normalize("NFKC", serial).upper().split())
    return "" if "".join(filter(str.isalnum, text)) in _NO_SERIAL else text.translate(_DASHES)


def _dates(pack: Pack, record: Data, today: str) -> Iterator[Doubt]:
    period = {
        name: _Dated(day, label, {"fact": f"details.{name}"})
        for name, label in _PERIOD.items()
        if (day := _day(record.get("details", {}).get(name)))
    }
    made = [
        _Dated(day, _made_label(number), {"fact": f"samples.{number}.made_on"}, number)
        for number, sample in enumerate(record["samples"], 1)
        if (day := _day(sample.get("details", {}).get("made_on")))
    ]
    sheets = list(_sheet_dates(pack, record))
    for subject, dates in (*((name, [date]) for name, date in period.items()), ("made_on", made), ("sheets", sheets)):
        future, ancient = [d for d in dates if d.day > today], [d for d in dates if d.day < EARLIEST_DAY]
        for code, fault, wrong in (("future_date", _FUTURE, future), ("ancient_date", _ANCIENT, ancient)):
            for alike in _by_sheet(wrong):
                message = fault.format(what=_opening(alike[0].what), day=_days(alike), today=today)
                yield Doubt(code, subject, message, [date.spot for date in alike])
    # Such a date has been questioned already, and would only put the sound ones under suspicion.
    yield from _disorder(
        {name: date for name, date in period.items() if EARLIEST_DAY <= date.day <= today},
        [date for date in made if EARLIEST_DAY <= date.day <= today],
        [date for date in sheets if EARLIEST_DAY <= date.day <= today],
    )


def _disorder(period: Mapping[str, _Dated], made: Sequence[_Dated], sheets: Sequence[_Dated]) -> Iterator[Doubt]:
    sampled, started, ended = map(period.get, _PERIOD)
    if started and ended and started.day > ended.day:
        yield from _out_of_order("started_on", [started], _LATER, ended)
    elif started or ended:
        yield from _out_of_order("sheets", sheets, _EARLIER, started)
        yield from _out_of_order("sheets", sheets, _LATER, ended)
    if sampled:
        found = list(_out_of_order("sampled_on", [sampled], _LATER, started or ended))
        on_machines = [] if started else [date for date in sheets if date.machine]
        yield from found or _out_of_order("sampled_on", on_machines, _EARLIER, sampled)
    for making in made:
        first = min(period.values(), key=lambda date: date.day, default=None)
        found = list(_out_of_order("made_on", [making], _LATER, first))
        own = [date for date in sheets if date.machine == making.machine]
        yield from found or _out_of_order("made_on", own, _EARLIER, making)


def _out_of_order(subject: str, dates: Sequence[_Dated], fault: Text, other: _Dated | None) -> Iterator[Doubt]:
    if other is None:
        return
    wrong = [date for date in dates if date.day != other.day and (date.day > other.day) == (fault is _LATER)]
    for alike in _by_sheet(wrong):
        message = fault.format(what=_opening(alike[0].what), day=_days(alike), other=other.what, other_day=other.day)
        # A space stands between Chinese and a numeral.
        message = Text(message.zh.replace(f"于{other.machine} 号", f"于 {other.machine} 号"), message.en)
        yield Doubt("date_order", subject, message, [alike[0].spot, other.spot, *(date.spot for date in alike[1:])])


def _sheet_dates(pack: Pack, record: Data) -> Iterator[_Dated]:
    for sample, owner in enumerate([record, *record["samples"]]):
        heads = owner.get("details", {}).get("about")
        for row, head in heads.items() if isinstance(heads, dict) else ():
            name = row.partition("/")[0]
            if isinstance(head, dict) and (day := _day(head.get("date"))) and name in (*pack.sheets, *SINGLE_SHEETS):
                spot = {"sample": sample, "sheet": "@about", "row": row, "column": "date"}
                yield _dated(pack, name, day, spot)
        for name, rows in owner.get("sheets", {}).items():
            for column in _date_columns(pack.sheets[name]):
                for index, row in enumerate(rows):
                    if column in row:
                        yield _dated(pack, name, row[column], _cell(sample, name, index, column))


def _dated(pack: Pack, name: str, day: str, spot: Spot) -> _Dated:
    sheet, sample = pack.sheets.get(name), spot["sample"]
    label = sheet.label if sheet else SINGLE_SHEETS[name]
    whose = Text(f"{sample} 号样机", f" of machine {sample}") if sample else Text("", "")
    what = Text(f"{whose.zh}“{label.zh}”的日期", f"the date on “{label.en}”{whose.en}")
    return _Dated(day, what, spot, 0 if sheet and sheet.shared else sample)


def _date_columns(sheet: Sheet) -> list[str]:
    """Only `date` is the day of the work. Another date, such as a certificate's, may lie anywhere."""
    return ["date"] if "date" in sheet.columns and sheet.columns["date"].type == "date" else []


def _day(raw: object) -> str:
    """`details` are free to the engine, so whatever is no date is passed over."""
    if found := _DAY.match(str(raw)):
        with suppress(ValueError):
            return dt.date(*map(int, found.groups())).isoformat()
    return ""


def _next_day(day: str) -> str:
    return (dt.date.fromisoformat(day) + dt.timedelta(days=1)).isoformat() if "" < day < dt.date.max.isoformat() else ""


def _made_label(number: int) -> Text:
    return Text(f"{number} 号样机的生产日期", f"the day on which machine {number} was made")


def _opening(words: Text) -> Text:
    return Text(words.zh, words.en[0].upper() + words.en[1:])


def _by_sheet(dates: Sequence[_Dated]) -> list[list[_Dated]]:
    alike: dict[Text, list[_Dated]] = {}
    for date in dates:
        alike.setdefault(date.what, []).append(date)
    # One wrong date of the test puts every sheet under suspicion, which is one doubt and not forty.
    if len(alike) > _MOST_SHEETS and "sheet" in dates[0].spot:
        what = Text(f"{len(alike)} 张记录表的日期", f"the date on {len(alike)} sheets")
        return [[date._replace(what=what) for date in dates]]
    return list(alike.values())


def _days(dates: Sequence[_Dated]) -> Text:
    day, count = dates[0].day, len(dates)
    return Text(f"{day} 等 {count} 处", f"{day}, and {count - 1} more") if count > 1 else Text(day, day)


def _cell(sample: int, sheet: str, index: int, column: str) -> Spot:
    return {"sample": sample, "sheet": sheet, "index": index, "column": column}


def _serials(samples: Sequence[Data]) -> Iterator[Doubt]:
    message = Text(
        "{first} 号与 {number} 号样机的出厂编号相同（{serial}）。",
        "Machines {first} and {number} have the same serial number ({serial}).",
    )
    first_with: dict[str, int] = {}
    for number, sample in enumerate(samples, 1):
        serial = plain_serial(sample.get("serial") or "")
        if serial and (first := first_with.setdefault(serial, number)) != number:
            spots = [{"fact": f"samples.{position}.serial"} for position in (number, first)]
            told = message.format(first=first, number=number, serial=sample["serial"])
            yield Doubt("same_serial", "serial", told, spots)


def _long_days(pack: Pack, number: int, sheets: Data) -> Iterator[Doubt]:
    message = Text(
        "{number} 号样机“{sheet}”中，{when}的{label}合计 {hours} h，超过 24 h。",
        "Machine {number}, {sheet}: “{label}” {when} comes to {hours} h, which is more than 24.",
    )
    for name, columns in WORKING_TIME.items():
        rows = sheets.get(name, ())
        fields = pack.sheets[name].columns if rows else {}
        column = next((column for column in columns if column in fields and fields[column].unit in _PER_HOUR), None)
        if column is None:
            continue
        days: dict[str | int, list[int]] = {}
        for index, row in enumerate(rows):
            days.setdefault(str(row.get("date", "")) or index, []).append(index)
        for day, indexes in days.items():
            hours = Fraction(_at_least([rows[index] for index in indexes], column)) / _PER_HOUR[fields[column].unit]
            if hours > 24:
                when = Text(f"{day} ", f"on {day}") if isinstance(day, str) else Text("一个班次", "of one shift")
                shown = rounding.display(hours, Decimal("0.01"), lambda figure: figure == 24)
                label, sheet = fields[column].label, pack.sheets[name].label
                told = message.format(number=number, sheet=sheet, when=when, label=label, hours=shown)
                yield Doubt("long_day", name, told, [_cell(number, name, index, column) for index in indexes])


def _late_failures(pack: Pack, number: int, sheets: Data) -> Iterator[Doubt]:
    message = Text(
        "{number} 号样机有一次故障的“{label}”为 {at} {unit}，而其{until}班次记录合计只有 {total} {unit}。",
        "Machine {number} has a failure whose “{label}” is {at} {unit}, "
        "but its shifts{until} come to only {total} {unit}.",
    )
    if not sheets.get("failures") or "shifts" not in pack.sheets:
        return
    for column, logged in LOGGED_BY.items():
        field, log = pack.sheets["failures"].columns.get(column), pack.sheets["shifts"].columns.get(logged)
        shifts = sheets.get("shifts", ())
        if not (field and log and field.numeric and log.numeric and field.unit == log.unit):
            continue
        # A shift that leaves the figure open leaves the total unknown.
        if any(not isinstance(shift.get(logged), Decimal | int) for shift in shifts):
            continue
        totals: dict[str, Decimal] = {}
        for index, row in enumerate(sheets["failures"]):
            # By its date, or a slip in `at_min` could put it past the end of the run, where it no longer counts.
            # A shift through the night may bear the next day's date.
            day = _next_day(_day(row.get("date")))
            if day not in totals:
                totals[day] = _at_least([s for s in shifts if not day or str(s.get("date", "")) <= day], logged)
            total, until = totals[day], Text(f"截至 {day} 的", f" up to {day}") if day else ""
            # The performance test has no shifts on record.
            if row.get("phase") != "performance" and (at := _at_least([row], column)) > total:
                told = message.format(
                    number=number, until=until, label=field.label, at=f"{at:f}", total=f"{total:f}", unit=field.unit
                )
                yield Doubt("failure_past_run", "failures", told, [_cell(number, "failures", index, column)])


def _cooling(pack: Pack, number: int, sheets: Data) -> Iterator[Doubt]:
    """A negative rise would conform to any limit."""
    message = Text(
        "{number} 号样机“{sheet}”中，运转后温度（{after_c} ℃）低于运转前（{before_c} ℃）。",
        "Machine {number}, {sheet}: the temperature after running ({after_c} ℃) is below that before ({before_c} ℃).",
    )
    for name, rows in sheets.items():
        sheet = pack.sheets[name]
        has_both = all(column in sheet.columns and sheet.columns[column].numeric for column in ("before_c", "after_c"))
        for index, row in enumerate(rows if has_both else ()):
            if "before_c" in row and "after_c" in row and surely_above(row["before_c"], row["after_c"]):
                told = message.format(
                    number=number, sheet=sheet.label, before_c=row["before_c"], after_c=row["after_c"]
                )
                yield Doubt("cooled", name, told, [_cell(number, name, index, "after_c")])


def _at_least(rows: Sequence[Data], column: str) -> Decimal:
    cells = (row[column] for row in rows if column in row)
    return sum((number_of(cell) for cell in cells if not isinstance(cell, Bound) or cell.is_lower), Decimal(0))


def _copies(pack: Pack, samples: Sequence[Data]) -> Iterator[Doubt]:
    message = Text(
        "“{label}”中，{copy}的 {count} 条读数与 {original}逐条相同。",
        "{label}: the {count} readings of {copy} are, one for one, those of {original}.",
    )
    for name, sheet in pack.sheets.items():
        machines = [sample.get("sheets", {}).get(name, ()) for sample in samples]
        for pair in repeats(sheet, machines):
            spots = []
            for series in pair:
                index = series.positions[0]
                row = one_of(machines[series.sample - 1], index)
                filled = (column for column in compared_columns(sheet) if column in row)
                spots.append(_cell(series.sample, name, index, next(filled, next(iter(sheet.columns)))))
            copy, original = (_series_name(sheet, series) for series in pair)
            told = message.format(label=sheet.label, copy=copy, original=original, count=len(pair[0].positions))
            yield Doubt("copied_series", name, told, spots)


def _series_name(sheet: Sheet, series: Series) -> Text:
    within = [Text(f"工况 {series.condition}", f"condition {series.condition}")] if series.condition else []
    if series.group and sheet.group_label:
        label = sheet.group_label
        within.append(Text(f"{label.zh} {series.group}", f"{label.en.lower()} {series.group}"))
    zh, en = "，".join(part.zh for part in within), ", ".join(part.en for part in within)
    return Text(f"{series.sample} 号样机" + (zh and f"（{zh}）"), f"machine {series.sample}" + (en and f" ({en})"))
