"""The blanks that many parts of a pack have, each with the way it is written back."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice
from typing import Any

from standards.engine.editing.blanks import NO, YES, Blank, Kind, Line, Phrase, mark, phrase, verbatim, within
from standards.engine.editing.workpiece import Misfit, Workpiece, find
from standards.engine.explaining.describe import formula_text
from standards.engine.pack.fields import REQUIRED
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.primitives import MAX_LABEL_LENGTH
from standards.engine.pack.schema import Pack
from standards.engine.pack.signs import normalised
from standards.engine.problems import Invalid
from standards.engine.text import Text

Writer = Callable[[Workpiece], None]

CLAUSE, NAME, METHOD = Text("条款号", "Clause"), Text("名称", "Name"), Text("检验方法", "Method")
PRODUCTS = Text("适用产品", "For which products")
ENGLISH = Text("英文（可不填）", "English (optional)")
MAX_CLAUSE_LENGTH = 60
MAX_PRODUCT_CHOICES = 200
PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")
# Quoted words are matched only to be passed over.
_LITERAL = re.compile(r"""'[^']*'|"[^"]*"|(?<![\w.])((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)""")
_STAND_IN = re.compile(r"\b([0-9]+)e0\b")
_RELATIONS = {">=": "≥", ">": ">", "<=": "≤", "<": "<"}
_ALL, _AS_IT_IS = "all", "original"


@dataclass(frozen=True)
class Figures:
    """A formula in words, with a blank for each number in it."""

    formula: str
    content: Phrase
    is_plain: bool

    def written(self, work: Workpiece) -> str:
        numbers = (work[blank] for blank in self.content.blanks)
        if self.is_plain:
            return next(numbers)
        return _substituted(self.formula, (f"({it})" if it.startswith("-") else it for it in numbers))


class Builder:
    def __init__(self, pack: Pack, data: dict[str, Any]) -> None:
        self.pack = pack
        self.data = data
        self.blanks: dict[str, Blank] = {}
        self.writers: dict[tuple[Blank, ...], Writer] = {}

    def blank(self, path: Path, label: Text, kind: Kind, original: object = "", **details: Any) -> Blank:
        """A blank may stand on two pages, and is then the same one."""
        text = "" if original is None else " ".join(str(original).split())
        made = Blank(path, label, kind, text, **details)
        return self.blanks.setdefault(made.key, made)

    def on(self, blanks: Iterable[Blank], write: Writer) -> None:
        """`write` is called if any of these was changed, in the order of these calls."""
        self.writers.setdefault(tuple(blanks), write)

    def entry(self, path: Path, label: Text, kind: Kind, **details: Any) -> Blank:
        """A blank that is one key of the pack."""
        blank = self.blank(path, label, kind, find(self.data, path), **details)
        self.on([blank], lambda work: work.put(path, work[blank]))
        return blank

    def count(self, path: Path, label: Text, least: int = 1, most: int = 1_000_000, *, required: bool = False) -> Blank:
        return self.entry(path, label, "count", least=least, most=most, required=required)

    def flag(self, path: Path, label: Text, original: bool = False) -> Blank:
        return self.blank(path, label, "flag", YES if original else NO)

    def dropping(self, path: Path, label: Text, *with_it: Path) -> Blank:
        blank = self.flag((*path, "dropped"), label)
        self.on([blank], lambda work: work.dropped.update((path, *with_it)))
        return blank

    def clause(self, path: Path) -> Line:
        return line(self.entry((*path, "clause"), CLAUSE, "line", most=MAX_CLAUSE_LENGTH))

    def halves(self, path: Path, label: Text, words: Text | None, *, required: bool = True) -> tuple[Blank, Blank]:
        shape: dict[str, Any] = {"kind": "words"}
        if path[-1] in ("label", "title", "machine", "certificate_title"):
            shape = {"kind": "line", "most": MAX_LABEL_LENGTH}
        english = words.en if words and words.en != words.zh else ""
        return (
            self.blank((*path, "zh"), label, original=words and words.zh, required=required, **shape),
            self.blank((*path, "en"), within(label, ENGLISH), original=english, required=False, **shape),
        )

    def words(
        self, path: Path, label: Text, words: Text | None, *, required: bool = True, help: Text | None = None
    ) -> Line:
        zh, en = self.halves(path, label, words, required=required)

        def write(work: Workpiece) -> None:
            if not work[zh] and work[en] and work.changed(en):
                raise Misfit(
                    zh, Text("缺少中文。英文可以不写。", "The Chinese is missing. Only the English is optional.")
                )
            work.put_words(path, work[zh], work[en])

        self.on([zh, en], write)
        return Line(label, phrase(zh, en), help)

    def figures(self, path: Path, label: Text, formula: str, unit: str = "", *, required: bool = True) -> Figures:
        formula = normalised(formula)
        if not formula or PLAIN_NUMBER.fullmatch(formula):
            return Figures(
                formula, phrase(self.blank(path, label, "number", formula, unit=unit, required=required)), True
            )
        numbers = [found[1] for found in _LITERAL.finditer(formula) if found[1]]
        blanks = tuple(self.blank((*path, index), label, "number", number) for index, number in enumerate(numbers))
        # Each number is told by its place, so that it can be found again in the words.
        marked = _substituted(formula, (f"{index}e0" for index in count()))
        try:
            words = formula_text(self.pack, marked)
        except Invalid:
            words = verbatim(marked)

        def placed(found: re.Match[str]) -> str:
            return mark(int(found[1])) if int(found[1]) < len(blanks) else found[0]

        pattern = Text(_STAND_IN.sub(placed, words.zh), _STAND_IN.sub(placed, words.en))
        return Figures(formula, Phrase(pattern, blanks), False)

    def formula(self, path: Path, label: Text, unit: str = "") -> Phrase:
        """The figures of a formula that is one key of the pack."""
        figures = self.figures(path, label, find(self.data, path), unit)
        self.on(figures.content.blanks, lambda work: work.put(path, figures.written(work)))
        return figures.content

    def range(self, path: Path, label: Text, unit: str) -> Line:
        ends = (Text("下限", "lower end"), Text("上限", "upper end"))
        low, high = (self.formula((*path, index), within(label, end), unit) for index, end in enumerate(ends))
        return Line(label, phrase(low, Text("～", "to"), high, unit))

    def when(self, path: Path, label: Text) -> Phrase:
        """Nothing, where it holds for every product."""
        if not find(self.data, (*path, "when")):
            return Phrase()
        condition = self.formula((*path, "when"), within(label, Text("适用条件", "condition")))
        return phrase(Text("（当", "(where"), condition, Text("时）", ")"))

    def products(self, path: Path, label: Text = PRODUCTS) -> Phrase:
        """Call it after `when`, whose figures a new choice makes void."""
        choice, figure = self.product_blanks(path, label, find(self.data, (*path, "when")))

        def write(work: Workpiece) -> None:
            if (test := product_test(work, choice, figure)) is not None:
                work.put((*path, "when"), test)

        self.on([choice, figure], write)
        return phrase(choice, figure)

    def product_blanks(self, path: Path, label: Text, when: str | None) -> tuple[Blank, Blank]:
        choices, original = self._product_choices, when or _ALL
        if original not in choices:
            choices, original = {_AS_IT_IS: Text("按原有条件", "By its present condition"), **choices}, _AS_IT_IS
        threshold = within(label, Text("界限值", "figure"))
        return (
            self.blank((*path, "products"), label, "choice", original, choices=choices),
            self.blank((*path, "products_figure"), threshold, "number", required=False),
        )

    @cached_property
    def _product_choices(self) -> dict[str, Text]:
        """By the test, or by its beginning where a figure must follow."""
        found, ranges = {_ALL: Text("全部产品", "All products")}, {}
        for name, field in self.pack.product.items():
            only, but = Text("仅限{a}：{b}", "Only {a}: {b}"), Text("{a}不是{b}", "{a}: not {b}")
            if field.type == "flag":
                found[name] = only.format(a=field.label, b=Text("是", "yes"))
                found[f"not {name}"] = only.format(a=field.label, b=Text("否", "no"))
            elif field.type == "choice":
                found |= {f"{name} == '{key}'": only.format(a=field.label, b=b) for key, b in field.choices.items()}
                others = field.choices if len(field.choices) > 2 else {}
                found |= {f"{name} != '{key}'": but.format(a=field.label, b=b) for key, b in others.items()}
            elif field.numeric and not field.stated:
                wording = Text("{label} {sign} … {unit}", "{label} {sign} … {unit}")
                for relation, sign in _RELATIONS.items():
                    ranges[f"{name} {relation}"] = wording.format(label=field.label, sign=sign, unit=field.unit)
        return dict(islice((found | ranges).items(), MAX_PRODUCT_CHOICES))


def product_test(work: Workpiece, choice: Blank, figure: Blank) -> str | None:
    """The empty test holds for all products. None leaves the pack's own."""
    test = work[choice]
    if test.endswith(tuple(_RELATIONS)):
        if not work[figure]:
            raise Misfit(figure, REQUIRED)
        return f"{test} {work[figure]}"
    if work[figure]:
        raise Misfit(figure, Text("所选条件不需要数值，请清空。", "This choice takes no figure. Clear it."))
    return None if test == _AS_IT_IS else "" if test == _ALL else test


def line(blank: Blank, help: Text | None = None) -> Line:
    return Line(blank.label, phrase(blank, blank.unit), help)


def _substituted(formula: str, numbers: Iterable[str]) -> str:
    following = iter(numbers)
    return _LITERAL.sub(lambda found: next(following) if found[1] else found[0], formula)
