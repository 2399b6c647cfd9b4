"""Reading an inspection record: every key known, every number exact, every problem placed."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from standards.engine.calculating.plans import class_plans
from standards.engine.long_rows import LongRows
from standards.engine.numbers.parsing import MAX_MAGNITUDE, parse_number
from standards.engine.pack import fields
from standards.engine.pack.fields import NUMBERING, REQUIRED, Field, cell_parser, parse_cell, parse_count, parse_text
from standards.engine.pack.kinds import USUAL_LABELS, KindRules
from standards.engine.pack.row_forms import SKIPPED
from standards.engine.pack.rows import compared_in_a_row, row_problems, with_nets
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.pack.workload import MAX_ROWS
from standards.engine.problems import MAX_PROBLEMS, Invalid, Problem, RecordError, quoted, refusal, unknown
from standards.engine.text import Text

FORMAT = "tilth-record/1"
KINDS = tuple(USUAL_LABELS)
DRAWN_AT = ("factory", "dealer", "user")
MAX_SAMPLES = 200

_Parser = Callable[[Any], Any]
_KEY = Text("键", "key")
_COLUMN = Text("列", "column")
_NOT_AN_OBJECT = Text("必须是 JSON 对象。", "This must be a JSON object.")


@dataclass(frozen=True)
class Record:
    """`data` is the record as given, checked: exact numbers, no nulls, and no defaults added."""

    data: dict[str, Any]


def standard_key(data: object) -> str:
    """The key of the standard that a record asks for. Raises RecordError."""
    if not isinstance(data, dict):
        raise RecordError([Problem("", Text("记录必须是 JSON 对象。", "A record must be a JSON object."))])
    if data.get("format") != FORMAT:
        raise RecordError([Problem("format", Text(f"必须是“{FORMAT}”。", f"This must be “{FORMAT}”."))])
    if not isinstance(key := data.get("standard"), str):
        raise RecordError([Problem("standard", Text("须写明标准的代号。", "Give the key of a standard."))])
    return key


def sample_count(pack: Pack, kind: str, plan: Mapping[str, Any] | None = None) -> int:
    """How many machines an inspection draws. Raises RecordError for a plan that cannot be used."""
    reader = _Reader(pack)
    reader.members({"kind": kind}, "", {"kind": reader.kind})
    reader.finish()
    if not plan or not pack.kind(kind).by_class:
        return pack.kind(kind).sample_size
    agreed = reader.plan(pack.kind(kind), plan, "plan")
    reader.finish()
    return max(class_plan.sample_size for class_plan in class_plans(pack, agreed, kind).values())


def parse_record(pack: Pack, data: object, undeclared: Collection[str] = ()) -> Record:
    """Raises RecordError with every problem found. `undeclared` are required product fields that may be left out."""
    if (key := standard_key(data)) != pack.key:
        raise RecordError([Problem("standard", unknown(Text("标准", "standard"), key, [pack.key]))])
    reader = _Reader(pack)
    clean = reader.record(data, undeclared)
    reader.finish()
    pack.workload.check(clean)
    return Record(clean)


def _one_of(choices: Collection[str], what: Text, raw: object) -> str:
    if not isinstance(raw, str) or raw not in choices:
        message = Text(
            "未知的{what}“{raw}”，应为：{choices}。", "Unknown {what} “{raw}”. It must be one of: {choices}."
        )
        raise refusal(message.format(what=what, raw=quoted(raw), choices=", ".join(choices)))
    return raw


def _free_object(raw: object) -> object:
    if not isinstance(raw, dict):
        raise refusal(_NOT_AN_OBJECT)
    return raw


def _refuse(message: Text, _raw: object) -> None:
    raise refusal(message)


def _aql(raw: object) -> object:
    parse_number(raw)
    return raw


def _cells(described: Mapping[str, Field]) -> dict[str, _Parser]:
    return {name: cell_parser(field) for name, field in described.items()}


def _counter(most: int) -> _Parser:
    return lambda raw: raw if type(raw) is int and 1 <= raw <= most else parse_count(raw, 1, most)


def _row_parsers(sheet: Sheet) -> dict[str, _Parser]:
    parsers = {name: _counter(most) for name, most in NUMBERING.items()}
    if not sheet.log:
        parsers[SKIPPED] = _counter(MAX_ROWS)
    if sheet.group == "layer":
        parsers["layer"] = partial(parse_text, most=fields.MAX_LAYER_LENGTH)
    return parsers | _cells(sheet.columns)


def _uniform_rows(sheet: Sheet, parsers: Mapping[str, _Parser], listed: list[Any]) -> list[dict[str, Any]] | None:
    """The usual sheet, read a column at a time: its rows have the same columns, and nothing is wrong. Else None."""
    if set(map(type, listed)) != {dict} or set(map(len, listed)) != {len(listed[0])}:
        return None
    rows = list(map(dict.copy, listed))
    try:
        for column in listed[0]:
            parse = parsers[column]
            for row in rows:
                row[column] = parse(row[column])
    except (KeyError, Invalid):
        return None
    if compared_in_a_row(sheet).isdisjoint(rows[0]):
        return None if row_problems(sheet, rows[0]) else rows
    rows = [with_nets(sheet, row) for row in rows]
    return None if any(row_problems(sheet, row) for row in rows) else rows


class _Reader:
    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self.problems: list[Problem] = []

    def report(self, place: str, message: Text) -> None:
        self.problems.append(Problem(place, message))
        if len(self.problems) >= MAX_PROBLEMS:
            self.finish()

    def finish(self) -> None:
        if self.problems:
            raise RecordError(self.problems)

    def members(
        self, raw: object, place: str, parsers: Mapping[str, _Parser], what: Text = _KEY, required: Collection[str] = ()
    ) -> dict[str, Any]:
        """An object's members, each through its parser. A null is the same as a key left out."""
        if not isinstance(raw, dict):
            self.report(place, _NOT_AN_OBJECT)
            return {}
        prefix = f"{place}." if place else ""
        clean = {}
        for key, member in raw.items():
            if key not in parsers:
                self.report(prefix + quoted(key), unknown(what, key, parsers))
            elif member is not None:
                try:
                    clean[key] = parsers[key](member)
                except RecordError:
                    raise
                except Invalid as error:
                    self.report(prefix + key, error.problems[0].message)
        for key in required:
            if raw.get(key) is None:
                self.report(prefix + key, REQUIRED)
        return clean

    def elements(self, raw: object, place: str) -> list[Any]:
        if isinstance(raw, list):
            return raw
        self.report(place, Text("必须是列表。", "This must be a list."))
        return []

    def kind(self, raw: object) -> str:
        return _one_of(self.pack.offered_kinds, Text("检验类别", "kind"), raw)

    def record(self, data: object, undeclared: Collection[str]) -> dict[str, Any]:
        pack = self.pack
        asked = data.get("kind") if isinstance(data, dict) else None
        kind = pack.offered_kinds.get(asked) if isinstance(asked, str) else None
        needed = [name for name, field in pack.product.items() if field.required and name not in undeclared]
        lot: dict[str, _Parser] = {
            "size": partial(parse_count, least=0, most=MAX_MAGNITUDE),
            "drawn_at": partial(_one_of, DRAWN_AT, Text("抽样地点", "place of drawing")),
        }
        fixed_run = Text(
            "本标准不由检验站规定考核时长。", "This standard does not leave the run's length to the station."
        )
        parsers: dict[str, _Parser] = {
            "format": str,
            "standard": str,
            "kind": self.kind,
            "manufacturer": parse_text,
            "reason": partial(_one_of, (kind or pack).reasons, Text("检验原因", "reason")),
            "product": lambda raw: self.members(
                raw, "product", _cells(pack.product), Text("产品参数", "field"), needed
            ),
            "lot": lambda raw: self.members(raw, "lot", lot),
            "plan": lambda raw: self.plan(kind, raw, "plan") if kind else {},
            "site": lambda raw: self.members(raw, "site", _cells(pack.site), Text("试验地参数", "site reading")),
            "judged_conditions": self.judged_conditions,
            "run_h": partial(parse_cell, pack.run_h) if pack.run_h else partial(_refuse, fixed_run),
            "sheets": lambda raw: self.sheets(raw, "sheets", on_record=True),
            "samples": self.samples,
            "details": _free_object,
        }
        clean = self.members(data, "", parsers, required=("kind", "product", "samples"))
        if "kind" in clean and "samples" in clean and clean.get("plan") != {}:
            wanted, found = sample_count(pack, clean["kind"], clean.get("plan")), len(clean["samples"])
            if found != wanted:
                message = Text(
                    "应有 {wanted} 台样机，现有 {found} 台。", "The number of samples must be {wanted}, not {found}."
                )
                self.report("samples", message.format(wanted=wanted, found=found))
        return clean

    def plan(self, kind: KindRules, raw: object, place: str) -> dict[str, Any]:
        """The agreed plan, or an empty one once its problems are reported."""
        if not kind.by_class:
            message = Text(
                "{label}要求每个项目都合格，不使用抽样方案。",
                "“{label}” needs every item to conform, and has no sampling plan.",
            )
            self.report(place, message.format(label=kind.label))
            return {}
        before = len(self.problems)
        grades = dict.fromkeys(kind.grades, _aql)
        parsers: dict[str, _Parser] = {
            "lot": partial(parse_count, least=2, most=MAX_MAGNITUDE),
            "level": parse_text,
            "severity": parse_text,
            "aql": lambda aqls: self.members(aqls, f"{place}.aql", grades, Text("不合格分类", "class"), grades),
        }
        plan = self.members(raw, place, parsers, required=("lot", "level", "aql"))
        if len(self.problems) > before:
            return {}
        try:
            largest = max(class_plan.sample_size for class_plan in class_plans(self.pack, plan, kind.key).values())
        except Invalid as error:
            for problem in error.problems:
                self.report(f"{place}.{problem.place}", problem.message)
            return {}
        if largest > MAX_SAMPLES:
            message = Text(
                "该方案须抽取 {count} 台样机，一次检验最多 {most} 台。",
                "This plan draws {count} machines; an inspection holds at most {most}.",
            )
            self.report(place, message.format(count=largest, most=MAX_SAMPLES))
            return {}
        return plan

    def judged_conditions(self, raw: object) -> list[int]:
        listed = self.elements(raw, "judged_conditions")
        return list(dict.fromkeys(parse_count(number, 1, NUMBERING["condition"]) for number in listed))

    def samples(self, raw: object) -> list[dict[str, Any]]:
        listed = self.elements(raw, "samples")
        if len(listed) > MAX_SAMPLES:
            raise refusal(Text(f"样机不能超过 {MAX_SAMPLES} 台。", f"There may be at most {MAX_SAMPLES} samples."))
        return [self.sample(sample, f"samples[{index}]") for index, sample in enumerate(listed)]

    def sample(self, sample: object, place: str) -> dict[str, Any]:
        measures, checks = _cells(self.pack.measures), dict.fromkeys(self.pack.checks, fields.parse_flag)
        parsers: dict[str, _Parser] = {
            "serial": parse_text,
            "sheets": lambda raw: self.sheets(raw, f"{place}.sheets", on_record=False),
            "measures": lambda raw: self.members(raw, f"{place}.measures", measures, Text("单项测量", "measure")),
            "checks": lambda raw: self.members(raw, f"{place}.checks", checks, Text("检查项", "check")),
            "details": _free_object,
        }
        return self.members(sample, place, parsers)

    def sheets(self, raw: object, place: str, *, on_record: bool) -> dict[str, Any]:
        not_shared = Text(
            "此表属于单台样机，应写在 samples 之下。", "This sheet is one machine's: put it under a sample."
        )
        parsers: dict[str, _Parser] = {
            name: partial(_refuse, not_shared)
            if on_record and not sheet.shared
            else partial(self.rows, sheet, f"{place}.{name}")
            for name, sheet in self.pack.sheets.items()
        }
        return self.members(raw, place, parsers, Text("记录表", "sheet"))

    def rows(self, sheet: Sheet, place: str, raw: object) -> Sequence[dict[str, Any]]:
        if isinstance(raw, LongRows):
            return raw
        parsers, listed = _row_parsers(sheet), self.elements(raw, place)
        if (rows := _uniform_rows(sheet, parsers, listed)) is not None:
            return rows
        rows = []
        for index, cells in enumerate(listed):
            before = len(self.problems)
            row = with_nets(sheet, self.members(cells, f"{place}[{index}]", parsers, _COLUMN))
            # A refused cell is absent from the row, and would be reported again as missing.
            if len(self.problems) == before:
                for problem in row_problems(sheet, row):
                    self.report(f"{place}[{index}].{problem.place}", problem.message)
            rows.append(row)
        return rows
