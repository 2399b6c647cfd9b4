"""Sampling figures that do not fit one another."""

from decimal import Decimal

from standards.engine.acceptance import sampling
from standards.engine.checking.findings import Findings
from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.parts import Plan
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text

_OTHER_AC = Text(
    "{grade} 类的 Ac 为 {ac}，与 AQL {aql} 不符：按 GB/T 2828.1 正常检验一次抽样方案，样本量为 {size} 时应为 {wanted}。"
    "判定只依据 Ac 和 Re，请对照标准文本核对。",
    "Class {grade} has Ac {ac}, which does not fit AQL {aql}: for a sample of {size}, normal inspection by "
    "GB/T 2828.1 gives {wanted}. The verdict follows Ac and Re alone, so check them against the printed standard.",
)
_NO_SUCH_AQL = Text(
    "{grade} 类的 AQL {aql} 不在 GB/T 2828.1 的表中，无法核对 Ac。常用值为 4.0、6.5、10、15、25、40、65、100。",
    "Class {grade} has AQL {aql}, which the tables of GB/T 2828.1 lack, so its Ac cannot be checked. "
    "The usual ones are 4.0, 6.5, 10, 15, 25, 40, 65 and 100.",
)
_LOT_REVERSED = Text("批量下限 {min} 大于上限 {max}，任何批量都不符合。", "No lot is at least {min} and at most {max}.")


def misfits(pack: Pack) -> Findings:
    yield from _classes(("plan",), pack.plan)
    for key, kind in pack.kinds.items():
        if kind.plan:
            yield from _classes(("kinds", key, "plan"), kind.plan)
    if pack.lot and pack.lot.max and pack.lot.min > pack.lot.max:
        yield "reversed", ("lot",), _LOT_REVERSED.format(min=pack.lot.min, max=pack.lot.max)


def _classes(place: Path, whole: Plan) -> Findings:
    for grade, plan in whole.classes.items():
        path, aql, size = (*place, "classes", grade), _number(plan.aql), whole.sample_size
        if aql in sampling.AQLS:
            if plan.ac not in (fitting := _fitting(aql, size)):
                wanted = _wanted(aql, size, fitting)
                yield "plan", path, _OTHER_AC.format(grade=grade, ac=plan.ac, aql=plan.aql, size=size, wanted=wanted)
        # "AQL 0, Ac 0" is how a pack of release 1 said that every item must conform.
        elif (aql, plan.ac) != (0, 0):
            yield "plan", (*path, "aql"), _NO_SUCH_AQL.format(grade=grade, aql=plan.aql)


def _number(aql: str) -> Decimal | None:
    try:
        return parse_number(aql)
    except Invalid:
        return None


def _cells(aql: Decimal) -> dict[int, sampling.Cell]:
    """The AQL's column, by each row's sample size."""
    column = sampling.AQLS.index(aql)
    return {row.sample_size: cell for row in sampling.table("normal") if (cell := row.cells[column])}


def _fitting(aql: Decimal, size: int) -> range:
    """The sample is the machines drawn, whatever the number of items. A size between two rows may follow either."""
    cells = _cells(aql)
    below = [cell.ac for rows_size, cell in cells.items() if rows_size <= size]
    above = [cell.ac for rows_size, cell in cells.items() if rows_size >= size]
    return range(below[-1] if below else 0, above[0] + 1)


def _wanted(aql: Decimal, size: int, fitting: range) -> Text:
    if len(fitting) > 1:
        return Text("Ac {low}～{high}", "Ac {low} to {high}").format(low=fitting[0], high=fitting[-1])
    wanted = Text("Ac {ac}、Re {re}", "Ac {ac}, Re {re}").format(ac=fitting[0], re=fitting[0] + 1)
    if (cell := _cells(aql).get(size)) and cell.sample_size != size:
        arrow = Text("{wanted}（按箭头，样本量改为 {size}）", "{wanted}, by an arrow to a sample of {size}")
        return arrow.format(wanted=wanted, size=cell.sample_size)
    return wanted
