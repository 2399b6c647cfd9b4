"""The table of items as text. The command line, the result page and the report all print this, so they agree."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, NamedTuple

from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.record import Record
from standards.engine.explaining import left_out, points, requirements
from standards.engine.explaining.describe import CONFORMS
from standards.engine.explaining.points import Counted, Point
from standards.engine.judging.items import Entry, worst
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined

OUTCOMES = {
    "pass": Text("合格", "Pass"),
    "fail": Text("不合格", "Fail"),
    "pending": Text("待检", "Pending"),
    "n/a": Text("不适用", "N/A"),
}
VERDICTS = {"pass": OUTCOMES["pass"], "fail": OUTCOMES["fail"], "incomplete": Text("未完成", "Incomplete")}
_FINDINGS = {"pass": CONFORMS, "fail": Text("不符合", "Does not conform")}
_UNJUDGED = Text("不参与判定", "Reported, not judged")
_UNJUDGED_MISS = Text("超出限值，不参与判定", "Misses the limit; not judged")
_LEFT_OUT = Text("未判定", "Not judged")
_NO_LIMIT = Text("无适用的限值", "No limit applies")
_NOTHING = "—"
_EVERY_POINT = Text("各点均在范围内", "Every point in range")
_SOME_OUTSIDE = Text("{count} 点中 {outside} 点超差", "{outside} of {count} outside")
_RETESTED = Text("{count} 点经补测合格", "{count} conforming on retest")
_MORE_OUTSIDE = Text("另有 {count} 点，见原始记录", "and {count} more, in the raw records")
_MACHINE = Text("{n} 号样机", "Machine {n}")
_POINTS_OUTSIDE = Text("{place}，超出 {limit} 的测点：{told}", "{place}, outside {limit}. {told}")
_POINT = Text("{place}为 {text}", "{place}: {text}")
_POINT_WITH_ASIDE = Text("{place}为 {text}（{aside}）", "{place}: {text} ({aside})")
# Of one range on one machine.
MOST_POINTS_LISTED = 100


class Outside(NamedTuple):
    """A point that lies outside its range. `aside` tells its retests, or the reading that it was worked out from."""

    place: str
    text: str
    aside: str


@dataclass(frozen=True)
class Figure:
    """`label` names the condition, where the inspection has more than one. `note` says why, where the figure cannot."""

    text: str
    outcome: str
    judged: bool
    note: str
    label: str
    sample: int | None
    condition: int | None
    # Where the figure is a range of points, those that lie outside the one required.
    outside: tuple[Outside, ...] = ()
    # What the technician wrote beside a check.
    finding: str = ""
    # Its own, where the machines' limits differ. The note says it too.
    limit: str = ""


@dataclass(frozen=True)
class Cell:
    """One machine's figures for a criterion, or those of all machines together."""

    figures: list[Figure]
    outcome: str

    @property
    def text(self) -> str:
        return "; ".join(f"{f.label}: {f.text}" if f.label else f.text for f in self.figures) or _NOTHING


@dataclass(frozen=True)
class CriterionRow:
    """A joint figure has one cell, which spans all machines; anything else has a cell for each.

    `type` is the result's, or `points` for the range of the points that a figure counts.
    """

    type: str
    name: str
    label: str
    unit: str
    limit: str
    joint: bool
    cells: list[Cell]
    # How measurements gave the limit, or called for it.
    basis: str = ""
    # Where the figure must equal a declaration: that, and the difference allowed.
    declared: str = ""
    tolerance: str = ""


@dataclass(frozen=True)
class ItemRow:
    """`outcomes` are by machine, or one for a joint item; `outcome` is the worst of them."""

    key: str
    grade: str | None
    label: str
    clause: str
    joint: bool
    criteria: list[CriterionRow]
    outcomes: list[str]
    outcome_texts: list[str]
    outcome: str
    outcome_text: str
    # Its findings and its points outside, a sentence for each criterion and machine.
    remarks: tuple[str, ...] = ()

    @property
    def unnamed_grade(self) -> str:
        """Its class, unless its key says so, as A2 does."""
        return self.grade if self.grade and not self.key.startswith(self.grade) else ""


def item_rows(
    pack: Pack, result: Mapping[str, Any], language: str | None, record: Record | None = None
) -> list[ItemRow]:
    """In the pack's order, since a database may not keep the result's. The record adds points and findings."""
    rows, inspection = [], Inspection(pack, record) if record else None
    unjudged = left_out.unjudged_items(result)
    unjudged_figures = left_out.unjudged_figures(inspection) if inspection and unjudged else {}
    for key, item in pack.items.items():
        if (outcomes := result["items"].get(key)) is None:
            continue
        criteria: list[CriterionRow] = []
        for entry in result["criteria"][key]:
            required = requirements.required(pack, key, entry, inspection.product if inspection else None)
            row = _criterion_row(pack, required, entry, result["sample_count"], language)
            row = _with_findings(inspection, row) if inspection and row.type == "check" else row
            of = points.counted(pack, row.name) if row.type == "value" else None
            criteria += _with_points(inspection, row, of, language) if inspection and of else [row]
        for name, results in unjudged_figures.get(key, {}).items():
            criteria.append(_left_out_row(pack, name, results, result["sample_count"], language))
        words = OUTCOMES | {"n/a": _LEFT_OUT} if key in unjudged else OUTCOMES
        rows.append(
            ItemRow(
                key=key,
                grade=item.grade if result["classes"] else None,
                label=item.label.pick(language),
                clause=item.clause,
                joint=item.joint,
                criteria=criteria,
                outcomes=outcomes,
                outcome_texts=[words[outcome].pick(language) for outcome in outcomes],
                outcome=worst(outcomes),
                outcome_text=words[worst(outcomes)].pick(language),
                remarks=tuple(_remarks(criteria, language)),
            )
        )
    return rows


def _left_out_row(pack: Pack, name: str, results: list[Entry], samples: int, language: str | None) -> CriterionRow:
    kind = "value" if name in pack.values else "measure"
    labelled = any(result.get("condition", 1) != 1 for result in results)
    figures = [
        replace(
            _figure(result, False, labelled, language),
            text=requirements.found_text(pack, name, result).pick(language),
            note=_LEFT_OUT.pick(language),
        )
        for result in results
    ]
    joint, described = any(figure.sample is None for figure in figures), pack.figures[name]
    columns = [figures] if joint else [[f for f in figures if f.sample == n] for n in range(1, samples + 1)]
    cells, label = [Cell(own, "n/a") for own in columns], described.label.pick(language)
    return CriterionRow(kind, name, label, described.unit, _NOTHING, joint, cells, _NO_LIMIT.pick(language))


def _remarks(criteria: list[CriterionRow], language: str | None) -> Iterator[str]:
    for row in criteria:
        for figure in (figure for cell in row.cells for figure in cell.figures if figure.outside or figure.finding):
            place = [_MACHINE.format(n=figure.sample).pick(language), figure.label, row.label]
            wording = _POINTS_OUTSIDE if figure.outside else Text("{place}：{told}", "{place}: {told}")
            each = ((_POINT_WITH_ASIDE if one.aside else _POINT).format(**one._asdict()) for one in figure.outside)
            told = joined(each, "；", "; ") if figure.outside else figure.finding
            limit = f"{row.limit} {row.unit}".strip()
            yield wording.format(place=" · ".join(filter(None, place)), limit=limit, told=told).pick(language)


def _criterion_row(
    pack: Pack, required: requirements.Required, criterion: Entry, samples: int, language: str | None
) -> CriterionRow:
    name, results, is_check = criterion["name"], criterion["results"], criterion["type"] == "check"
    labelled = any(result.get("condition", 1) != 1 for result in results)
    by_sample: dict[int | None, list[Figure]] = {}
    for result in results:
        figure = _figure(result, is_check, labelled, language)
        if not is_check:
            notes = [*(aside.pick(language) for aside in requirements.asides(pack, criterion, result)), figure.note]
            figure = replace(
                figure,
                text=requirements.found_text(pack, name, result).pick(language),
                note=Text("；", "; ").pick(language).join(filter(None, notes)),
                limit=result.get("limit", {}).get("text", ""),
            )
        by_sample.setdefault(result.get("sample"), []).append(figure)
    limit, basis, declared, tolerance = (words.pick(language) if words else "" for words in required)
    joint = None in by_sample
    columns = [by_sample[None]] if joint else [by_sample.get(sample, []) for sample in range(1, samples + 1)]
    return CriterionRow(
        type=criterion["type"],
        name=name,
        label=(pack.checks[name] if is_check else pack.figures[name]).label.pick(language),
        unit=criterion["unit"],
        limit=limit,
        basis=basis,
        declared=declared,
        tolerance=tolerance,
        joint=joint,
        cells=[Cell(figures, worst(figure.outcome for figure in figures if figure.judged)) for figures in columns],
    )


def _with_findings(inspection: Inspection, row: CriterionRow) -> CriterionRow:
    cells = []
    for machine, cell in zip(inspection.machines, row.cells, strict=False):
        finding = " ".join(machine.sample.get("details", {}).get("remarks", {}).get(row.name, "").split())
        cells.append(replace(cell, figures=[replace(figure, finding=finding) for figure in cell.figures]))
    return replace(row, cells=cells)


def _with_points(
    inspection: Inspection, row: CriterionRow, of: Counted, language: str | None
) -> Iterator[CriterionRow]:
    """A row for each range that is required. They stand in for a count that must be 0, and follow any other."""
    is_replaced = row.limit == "= 0"
    if not is_replaced:
        yield row
    ranges: dict[tuple[Text | None, str], dict[Figure, list[Point]]] = {}
    for figure in (figure for cell in row.cells for figure in cell.figures if figure.sample):
        machine = inspection.machines[(figure.sample or 1) - 1]
        for point in points.points(machine.conditions.get(figure.condition or 0, machine), of):
            ranges.setdefault((point.kind, point.required), {}).setdefault(figure, []).append(point)
    if is_replaced and not ranges:
        ranges[None, points.fixed_range(of) or _EVERY_POINT.pick(language)] = {}
    sheet = inspection.pack.sheets[of.sheet]
    # A column's own name, such as “Hardness”, says too little without its sheet's.
    is_one_of_several = sum(column.has_band for column in sheet.columns.values()) > 1
    is_named = is_one_of_several or "." not in of.name or any(kind for kind, _required in ranges)
    label = of.described.label if is_named else sheet.label
    for (kind, required), by_figure in sorted(ranges.items(), key=lambda entry: _naturally(entry[0][0])):
        cells = [[_of_points(f, by_figure.get(f, []), language) for f in cell.figures] for cell in row.cells]
        yield replace(
            row,
            type="points",
            label=(Text("{a}（{b}）", "{a} ({b})").format(a=label, b=kind) if kind else label).pick(language),
            unit=of.described.unit,
            limit=required or _NOTHING,
            declared="",
            cells=[Cell(figures, worst(figure.outcome for figure in figures if figure.judged)) for figures in cells],
        )


def _naturally(kind: Text | None) -> list[Decimal]:
    return [Decimal(number) for number in re.findall(r"[0-9]+(?:\.[0-9]+)?", kind.en if kind else "")]


def _of_points(count: Figure, some: list[Point], language: str | None) -> Figure:
    """A range fails only where the count does: a share may allow some points outside."""
    if not some:
        is_elsewhere = count.text != _NOTHING
        return replace(count, text=_NOTHING, outcome="n/a", note="") if is_elsewhere else count
    outside = [point for point in some if not point.is_inside]
    failed = sum(point.conforms is False for point in outside)
    retested = sum(point.conforms is True for point in outside)
    notes = [_SOME_OUTSIDE.format(count=len(some), outside=failed)] if failed else []
    notes += [_RETESTED.format(count=retested)] if retested else []
    listed = [_outside(point, language) for point in outside[:MOST_POINTS_LISTED]]
    if more := len(outside) - len(listed):
        listed.append(Outside("…", "…", _MORE_OUTSIDE.format(count=more).pick(language)))
    is_open = any(point.conforms is None for point in some)
    return replace(
        count,
        text=points.measured_range(some).pick(language),
        outcome=count.outcome if failed else "pending" if is_open else "pass",
        note=(count.note if is_open and not failed else "") or joined(notes, "，").pick(language),
        outside=tuple(listed),
    )


def _outside(point: Point, language: str | None) -> Outside:
    asides = [point.aside] if point.aside else []
    if point.conforms is not False:
        asides.append(Text("合格", "conforms") if point.conforms else Text("无法判定", "undecided"))
    return Outside(point.place.pick(language), point.text, joined(asides, "，").pick(language))


def _figure(result: Mapping[str, Any], is_check: bool, labelled: bool, language: str | None) -> Figure:
    outcome, condition = result["outcome"], result.get("condition")
    note = Text(**result["why"]) if "why" in result else None
    if not result["judged"]:
        note = _UNJUDGED_MISS if outcome == "fail" else _UNJUDGED
    finding = _FINDINGS.get(outcome) if is_check else None
    return Figure(
        text=finding.pick(language) if finding else result.get("display", _NOTHING),
        outcome=outcome,
        judged=result["judged"],
        note=note.pick(language) if note else "",
        label=Text("工况 {n}", "Condition {n}").format(n=condition).pick(language) if labelled else "",
        sample=result.get("sample"),
        condition=condition,
    )
