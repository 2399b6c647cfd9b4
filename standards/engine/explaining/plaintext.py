"""A result laid out for a terminal."""

from collections.abc import Iterator, Mapping
from typing import Any
from unicodedata import east_asian_width

from standards.engine.calculating.record import Record
from standards.engine.explaining.table import OUTCOMES, VERDICTS, Cell, item_rows
from standards.engine.pack.schema import Pack
from standards.engine.problems import quoted
from standards.engine.text import Text

_REMARKS = {
    "stops": Text("终止检验", "Stopped"),
    "deviations": Text("偏离", "Deviations"),
    "warnings": Text("提示", "Warnings"),
    "missing": Text("尚缺", "Still missing"),
}


def result_text(pack: Pack, record: Record, result: Mapping[str, Any], language: str) -> str:
    model = quoted(record.data["product"]["model"])
    lines = [f"{model} · {pack.kind(result['kind']).label.pick(language)} · {pack.citation(language)}", ""]
    lines += [*_aligned(list(_rows(pack, record, result, language))), ""]
    for key, heading in _REMARKS.items():
        if result[key]:
            lines += [heading.pick(language), *(f"  {Text(**e['message']).pick(language)}" for e in result[key]), ""]
    tally = Text("{grade} 类不合格项次 {count}（Ac {ac}，Re {re}）", "Class {grade}: {count} (Ac {ac}, Re {re})")
    lines += [tally.format(grade=grade, **counts).pick(language) for grade, counts in result["classes"].items()]
    verdict = Text("检验结论：{verdict}", "Verdict: {verdict}").format(verdict=VERDICTS[result["verdict"]])
    return "\n".join([*lines, verdict.pick(language), "", ""])


def _rows(pack: Pack, record: Record, result: Mapping[str, Any], language: str) -> Iterator[list[str]]:
    samples = [Text("{n} 号样机", "Machine {n}").format(n=n + 1) for n in range(result["sample_count"])]
    yield ["", *(heading.pick(language) for heading in (Text("检验项目", "Item"), Text("要求", "Limit"), *samples))]
    for item in item_rows(pack, result, language, record):
        together = Text("（合并判定）", " (joint)").pick(language) if item.joint else ""
        yield [item.key, item.label + together, "", *item.outcome_texts]
        for row in item.criteria:
            cells = [_cell(cell, row.type, language) for cell in row.cells]
            limit = "" if row.type == "check" else f"{row.limit} {row.unit}".strip()
            yield ["", f"  {row.label}", limit, *cells]


def _cell(cell: Cell, criterion_type: str, language: str) -> str:
    failed = cell.outcome == "fail" and criterion_type != "check"
    notes = [OUTCOMES["fail"].pick(language)] if failed else []
    notes += [figure.limit for figure in cell.figures if figure.limit]
    notes += [
        f"{figure.label}: {figure.note}" for figure in cell.figures if not figure.judged and figure.outcome == "fail"
    ]
    return f"{cell.text} ({'; '.join(notes)})" if notes else cell.text


def _width(text: str) -> int:
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in text)


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(_width(row[column]) for row in rows if column < len(row)) for column in range(len(rows[0]))]
    for row in rows:
        yield "  ".join(cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=False)).rstrip()
