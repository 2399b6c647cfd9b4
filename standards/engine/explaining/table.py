"""The table of items as text. The command line, the result page and the report all print this, so they agree."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from standards.engine.explaining.describe import CONFORMS
from standards.engine.judging.items import worst
from standards.engine.pack.schema import Pack
from standards.engine.text import Text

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
_NOTHING = "—"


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
    """A joint figure has one cell, which spans all machines; anything else has a cell for each."""

    type: str
    name: str
    label: str
    unit: str
    limit: str
    joint: bool
    cells: list[Cell]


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


def item_rows(pack: Pack, result: Mapping[str, Any], language: str | None) -> list[ItemRow]:
    """In the pack's order, since a database may not keep the result's."""
    rows = []
    for key, item in pack.items.items():
        if (outcomes := result["items"].get(key)) is None:
            continue
        criteria = [_criterion_row(pack, entry, result["sample_count"], language) for entry in result["criteria"][key]]
        rows.append(
            ItemRow(
                key=key,
                grade=item.grade if result["kind"] == "type" else None,
                label=item.label.pick(language),
                clause=item.clause,
                joint=item.joint,
                criteria=criteria,
                outcomes=outcomes,
                outcome_texts=[OUTCOMES[outcome].pick(language) for outcome in outcomes],
                outcome=worst(outcomes),
                outcome_text=OUTCOMES[worst(outcomes)].pick(language),
            )
        )
    return rows


def _criterion_row(pack: Pack, criterion: Mapping[str, Any], samples: int, language: str | None) -> CriterionRow:
    name, results, is_check = criterion["name"], criterion["results"], criterion["type"] == "check"
    labelled = any(result.get("condition", 1) != 1 for result in results)
    by_sample: dict[int | None, list[Figure]] = {}
    for result in results:
        by_sample.setdefault(result.get("sample"), []).append(_figure(result, is_check, labelled, language))
    joint = None in by_sample
    columns = [by_sample[None]] if joint else [by_sample.get(sample, []) for sample in range(1, samples + 1)]
    return CriterionRow(
        type=criterion["type"],
        name=name,
        label=(pack.checks[name] if is_check else pack.figures[name]).label.pick(language),
        unit=criterion["unit"],
        limit=_FINDINGS["pass"].pick(language) if is_check else (criterion["limit"] or {}).get("text", _NOTHING),
        joint=joint,
        cells=[Cell(figures, worst(figure.outcome for figure in figures if figure.judged)) for figures in columns],
    )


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
