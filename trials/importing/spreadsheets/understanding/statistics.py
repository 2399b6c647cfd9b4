"""What a label such as 平均值 claims of some readings, and whether they give its figure, as the file rounds it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from standards.engine.numbers.bounds import Bound
from standards.engine.problems import Invalid
from standards.engine.text import Text
from trials.importing.spreadsheets import units, values, words
from trials.importing.spreadsheets.understanding.drafts import Draft
from trials.importing.spreadsheets.vocabulary import NEUTRAL, Vocabulary

NAMES = {
    "mean": Text("平均值", "mean"),
    "sum": Text("合计", "total"),
    "count": Text("个数", "count"),
    "max": Text("最大值", "maximum"),
    "min": Text("最小值", "minimum"),
    "range": Text("极差", "range"),
    "sd": Text("标准差", "standard deviation"),
}
_WORDS = {
    "sd": re.compile(r"标准偏?差|\b(?:s\.?d\.?|stdevp?|std\.?(?: ?dev\.?)?|standard deviation)(?![a-z])"),
    "mean": re.compile(r"(?:算术)?平均[值数]?|均值|\b(?:mean|average|avg)\b"),
    "sum": re.compile(r"合计|总计|小计|总和|共计|\b(?:(?:sub)?totals?|sum)\b"),
    "count": re.compile(
        r"(?:测定?点|样本|数据)总?个?数|^(?:记录|数据|统计)[条个]数|^[点个]数|^count$|^(?:number of )?points$"
    ),
    "max": re.compile(r"最[大高]值?|峰值|\b(?:max|maximum|peak|highest)\b"),
    "min": re.compile(r"最[小低]值?|\b(?:min|minimum|lowest)\b"),
    "range": re.compile(r"极差"),
}
# These may well mean something else, so they can prove but not refute.
_LOOSE = {
    "x": "mean",
    "a": "mean",
    "s": "sd",
    "σ": "sd",
    "n": "count",
    "变动量": "range",
    "质量差": "range",
    "range": "range",
}
_SCOPE = re.compile(r"[各总全]|本[页表]|行程值?|工况值?|\b(?:overall|grand|all|of|pass)\b")


class Claim(NamedTuple):
    statistic: str
    field: str = ""
    unit: str = ""
    at: Mapping[str, int | str] = {}
    is_sure: bool = True


class Written(NamedTuple):
    """A figure in its field's own unit."""

    value: Fraction
    # Of its last digit.
    step: Fraction
    # What it was multiplied by.
    size: Fraction


def claim_in(vocabulary: Vocabulary, label: str) -> Claim | None:
    """None for a label such as 平均偏差 or 平均耕宽, which is of something else."""
    meaning = vocabulary.meaning(label := label.rstrip(":： "))
    folded = words.fold(label[:60])
    folded = re.sub(r"\(.*\)|[,/][^\u4e00-\u9fff]*$", "", folded).strip() if meaning.unit != folded else folded
    if loose := _LOOSE.get(words.bare(folded)):
        return Claim(loose, is_sure=False)
    at, rest = vocabulary.positions(folded)
    # 三趟总平均 is of all three, and not of the third.
    at = () if re.match("[两二三四五六][个]?(?:趟|行程)总", folded) else at
    for statistic, pattern in _WORDS.items():
        if pattern.search(rest):
            of = vocabulary.meaning(_SCOPE.sub("", pattern.sub(" ", rest)).strip())
            if of.field and not of.computed and not of.only_unit:
                return Claim(statistic, of.field, meaning.unit, dict(at))
            return Claim(statistic, "", "" if statistic == "min" else meaning.unit, dict(at)) if of == NEUTRAL else None
    return None


def written(text: str, claim: Claim, like: values.Converter, habits: values.Habits) -> Written | None:
    if claim.statistic == "count":
        count = re.fullmatch(r"([0-9]{1,9})(?:\.0+)? ?[个点]?", text)
        return Written(Fraction(count[1]), Fraction(0), Fraction(1)) if count else None
    loose = {"type": "number", "choices": {}, "positive": False, "signed": True, "takes_bounds": False}
    if claim.unit and not values.converts(claim.unit, like.field):
        return None
    try:
        converter = values.Converter(
            like.field.model_copy(update=loose), claim.unit or like.unit, habits, in_log=like.in_log
        )
        value = Fraction(converter(text) or 0)
    except Invalid:
        return None
    if plain := re.fullmatch(r"([0-9]+)(?:[.,。]([0-9]+))?[^0-9]*", unicodedata.normalize("NFKC", text)):
        step = Fraction(1, 10 ** len(plain[2] or ""))
        digits = int(plain[1] + (plain[2] or "")) * step
        size = value / digits if digits else Fraction(1)
        return Written(value, step * size, size)
    clock = units.factor("min" if like.in_log else "s", like.field.unit)
    return Written(value, clock or abs(value) / 1000, Fraction(1))


def exact_sum(numbers: Iterable[Decimal | int]) -> Fraction:
    with localcontext(prec=MAX_PREC):
        return Fraction(sum(numbers))


class Figures:
    def __init__(self, numbers: list[Decimal], drafts: Sequence[Draft], name: str) -> None:
        self.numbers, self.count, self.drafts, self.name = numbers, len(numbers), drafts, name

    @classmethod
    def of(cls, drafts: Sequence[Draft], names: Sequence[str]) -> "Figures | None":
        """None where there is no reading, or a bound among them."""
        numbers = [draft.values[name] for name in names for draft in drafts if draft.values.get(name) is not None]
        return cls(numbers, drafts, names[0]) if numbers and not any(isinstance(n, Bound) for n in numbers) else None

    def with_more(self, numbers: list[Decimal]) -> "Figures":
        return Figures(self.numbers + numbers, (), self.name)

    @cached_property
    def total(self) -> Fraction:
        return exact_sum(self.numbers)

    def agrees(self, statistic: str, value: Fraction, step: Fraction, _size: Fraction) -> bool:
        # Some cut digits off instead of rounding, and a spreadsheet's own figures are binary.
        slack = abs(value) / 10**9
        low, high = value - step / 2 - slack, value + (step if statistic in ("mean", "sd") else step / 2) + slack
        found = [self._found(statistic), *[self._deviation(self.count)] * (statistic == "sd")]
        if any(low <= each <= high and (each - value < step or not step) for each in found):
            return True
        # The figure of several passes is often the mean of their figures, as these were rounded.
        parts = [part._found(statistic) for part in self._series()] if statistic in ("mean", "sd") else []
        if len(parts) < 2:
            return False
        # Deviations are also pooled by their squares.
        squares = sum((part * part for part in parts), Fraction(0)) / len(parts)
        is_pooled = statistic == "sd" and max(value - step, Fraction(0)) ** 2 <= squares <= (value + step) ** 2
        return is_pooled or abs(sum(parts, Fraction(0)) / len(parts) - value) <= step

    def shown(self, statistic: str, _value: Fraction, step: Fraction, size: Fraction) -> str:
        """In the file's own unit, with one digit more than its figure has."""
        places = len(str(int(size / step))) if 0 < step <= size else 0
        return f"{units.as_decimal(self._found(statistic) / size)[0]:.{places}f}"

    def _found(self, statistic: str) -> Fraction:
        if statistic == "sd":
            return self._deviation(max(self.count - 1, 1))
        if statistic in ("mean", "sum", "count"):
            return {"mean": self.total / self.count, "sum": self.total, "count": Fraction(self.count)}[statistic]
        highest, lowest = Fraction(max(self.numbers)), Fraction(min(self.numbers))
        return {"max": highest, "min": lowest, "range": highest - lowest}[statistic]

    def _deviation(self, freedom: int) -> Fraction:
        squares = exact_sum(number * number for number in self.numbers) - self.total**2 / self.count
        return Fraction(units.as_decimal(squares / freedom)[0].sqrt())

    def _series(self) -> list["Figures"]:
        series = defaultdict(list)
        for draft in self.drafts:
            series[id(draft.at)].append(draft)
        return [found for drafts in series.values() if (found := Figures.of(drafts, [self.name]))]
