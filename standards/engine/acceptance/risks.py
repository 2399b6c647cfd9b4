"""What a single sampling plan proves: its operating characteristic, and both risks in plain words."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from standards.engine.numbers.rounding import display, round_to
from standards.engine.numbers.statistics import acceptance_chance, quality_at
from standards.engine.problems import Invalid, Problem
from standards.engine.text import Text

# The standard gives larger AQLs only in nonconformities per 100 units.
LARGEST_BINOMIAL_AQL = 10
BUYERS_RISK = Fraction(1, 10)
CURVE_STEPS = 50

_QUALITY = {
    "poisson": Text("每百台平均有 {it} 个不合格项次", "{it} nonconformities per 100 units"),
    "binomial": Text("不合格品率为 {it}\u00a0%", "{it}\u00a0% nonconforming units"),
}
_MAKERS_RISK = Text(
    "质量恰好达到 AQL（{quality}）的批，仍有 {risk}\u00a0% 的可能被拒收。",
    "A lot that just meets the AQL, with {quality}, is still rejected {risk}\u00a0% of the time.",
)
_BUYERS_RISK = Text(
    "质量差到{quality}的批，仍有 10\u00a0% 的可能被接收。",
    "A lot as poor as {quality} is still accepted 10\u00a0% of the time.",
)


@dataclass(frozen=True)
class Risks:
    """Qualities are per 100 units, as AQLs are. `limiting_quality` is accepted one time in ten."""

    model: str
    aql: Decimal
    makers_risk_pct: Decimal
    limiting_quality: Decimal

    @property
    def makers_words(self) -> Text:
        return _MAKERS_RISK.format(quality=_QUALITY[self.model].format(it=self.aql), risk=self.makers_risk_pct)

    @property
    def buyers_words(self) -> Text:
        return _BUYERS_RISK.format(quality=_QUALITY[self.model].format(it=self.limiting_quality))


def risks(model: str, sample_size: int, ac: int, aql: Decimal) -> Risks:
    """Poisson for nonconformities, binomial for nonconforming units."""
    if model == "binomial" and aql > LARGEST_BINOMIAL_AQL:
        message = Text(
            "AQL 大于 {most} 时只能按不合格项次计数。", "An AQL above {most} can only count nonconformities."
        )
        raise Invalid([Problem("model", message.format(most=LARGEST_BINOMIAL_AQL))])
    rejected = 100 * (1 - acceptance_chance(model, sample_size, ac, aql / 100))
    limiting = 100 * quality_at(model, sample_size, ac, BUYERS_RISK)
    # A small risk is never shown as none.
    shown = Decimal(display(rejected, Decimal("0.1"), lambda risk: risk == 0))
    return Risks(model, aql, shown, round_to(limiting, 10 ** Decimal(min(_magnitude(limiting) - 2, 0))))


def curve(model: str, sample_size: int, ac: int) -> list[tuple[Decimal, Decimal]]:
    """Pairs of quality per 100 units and % of lots accepted, out to a round quality at which hardly any is."""
    far = 100 * quality_at(model, sample_size, ac, Fraction(1, 50))
    unit = 10 ** Decimal(_magnitude(far) - 1)
    end = next(unit * tenths for tenths in (10, 15, 20, 25, 30, 40, 50, 75, 100) if unit * tenths >= far)
    qualities = [end * step / CURVE_STEPS for step in range(CURVE_STEPS + 1)]
    return [(q, round_to(100 * acceptance_chance(model, sample_size, ac, q / 100), "0.01")) for q in qualities]


def _magnitude(number: Fraction) -> int:
    return (Decimal(number.numerator) / number.denominator).adjusted()
