"""Looking for a product of which some tests are true and others false.

A choice is tried with each of its options. A number is tried where a comparison turns, and once between each two such
places. Every example is worked out by the engine itself, so the search can miss one, but never invent one.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, Final

from standards.engine.calculating.calculation import Frame
from standards.engine.checking.domains import Domain, Domains
from standards.engine.numbers import exact
from standards.engine.pack.formula import Node, parse
from standards.engine.pack.schema import Pack
from standards.engine.pack.vocabulary import FUNCTIONS

# A step is one operation of a formula, or one look at a part of one.
MAX_STEPS = 400_000
MAX_STEPS_OF_A_SEARCH = 100_000
OTHER_TEXT: Final = "\0"
TRUE, FALSE, NOT_FALSE = (True,), (False,), (True, None)
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")

_NEED_ROWS = ("only", "mtbf_bound")
_STEPS_TO_SET_OUT = 20
_FINEST = Fraction(1, 10_000)
_LANDMARKS = [Fraction(10) ** power for power in range(-2, 8)]

# A test, and what it may give.
Demand = tuple[Node, tuple[bool | None, ...]]


class Exhausted(Exception):
    """The search would cost more than a pack may."""


class Example(Frame):
    """A product, and where tests depend on them its measurements, by the figures assumed of it."""

    def __init__(self, search: "Search", assumed: Mapping[Node, Any]) -> None:
        super().__init__(search.pack, {})
        self.search = search
        self.assumed = assumed

    def work_out(self, node: Node) -> Any:
        if self.search.is_free(node):
            self.search.spend(1)
            return self.assumed[node]
        self.search.spend(FUNCTIONS[node.text].steps if node.form == "call" else 1)
        return super().work_out(node)


class Search:
    """All searches of one pack, which share one allowance of steps."""

    def __init__(self, pack: Pack) -> None:
        self.pack = pack
        self.domains = Domains(pack)
        self._left = MAX_STEPS
        self._stop_at = 0

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < self._stop_at:
            raise Exhausted

    def begin(self) -> None:
        """No one question may use up what the others need."""
        self._stop_at = max(0, self._left - MAX_STEPS_OF_A_SEARCH)

    def is_free(self, node: Node) -> bool:
        """Whether it is assumed, and not worked out: what is declared, and whatever comes of readings."""
        if node.form == "call":
            return node.text in _NEED_ROWS or node.text not in FUNCTIONS or FUNCTIONS[node.text].summary
        if node.form == "name" and (value := self.pack.values.get(node.text)):
            return value.scope != "product" and value.shown
        return node.form == "column" or (node.form == "name" and node.text != "pi")

    def parts(self, nodes: Iterable[Node]) -> list[Node]:
        """All that working these out passes through, in the order of writing."""
        found, opened, waiting = [], set(), list(nodes)[::-1]
        while waiting:
            self.spend(1)
            found.append(node := waiting.pop())
            if self.is_free(node):
                continue
            waiting += node.arguments[::-1]
            if node.form == "name" and node.text in self.pack.values and node.text not in opened:
                opened.add(node.text)
                waiting += map(parse, self.pack.values[node.text].formulas)
        return found

    def free_in(self, *nodes: Node) -> list[Node]:
        return list(dict.fromkeys(filter(self.is_free, self.parts(nodes))))

    def is_continuous(self, node: Node) -> bool:
        domain = self.domains.of(node)
        return domain.kind == "number" and not domain.options

    def examples(
        self, demands: Sequence[Demand], also: Sequence[Node] = (), *, blanks: bool = False, likely: bool = True
    ) -> Iterator[Example]:
        """The plainest first. Each can also work out `also`. `likely` keeps to the plausible ranges."""
        return _Walk(self, demands, also, blanks, likely).onwards({})

    def example(self, demands: Sequence[Demand], *, blanks: bool = False) -> Example | None:
        """Where two numbers meet in one comparison, what is tried of the second depends on the first. So each leads."""
        walk = _Walk(self, demands, (), blanks, True)
        found = next(walk.onwards({}), None)
        if found is None and walk.has_numbers_that_meet:
            found = next(_Walk(self, demands, (), blanks, True, backwards=True).onwards({}), None)
        return found

    def is_impossible(self, demands: Sequence[Demand]) -> bool:
        """True only where the search is sure to have tried every case: each comparison is about one figure."""
        for node in self.parts(test for test, _ in demands):
            if node.form == "call" and node.text in COMPARISONS:
                free = self.free_in(node)
                loose = [each for each in free if not self.domains.of(each).options]
                if len(loose) > 1 or (loose and loose[0] not in node.arguments):
                    return False
                if loose and all(loose[0] in self.free_in(side) for side in node.arguments):
                    return False
        return next(self.examples(demands, blanks=True, likely=False), None) is None


class _Walk:
    """Assumes one figure after another, and turns back as soon as a demand can be seen to fail."""

    def __init__(
        self,
        search: Search,
        demands: Sequence[Demand],
        also: Sequence[Node],
        blanks: bool,
        likely: bool,
        *,
        backwards: bool = False,
    ) -> None:
        self.search, self.blanks, self.likely = search, blanks, likely
        parts = search.parts([*(test for test, _ in demands), *also])
        search.spend(_STEPS_TO_SET_OUT)
        self.free = sorted(
            dict.fromkeys(filter(search.is_free, parts[::-1] if backwards else parts)), key=search.is_continuous
        )
        self.has_numbers_that_meet = False
        self.domains = {node: search.domains.of(node) for node in self.free}
        self.texts = [node.text for node in parts if node.form == "text"]
        self.due: dict[int, list[Demand]] = {}
        for demand in demands:
            depth = max((self.free.index(node) + 1 for node in search.free_in(demand[0])), default=0)
            self.due.setdefault(depth, []).append(demand)
        self.turning: dict[Node, list[tuple[Node, Node]]] = {node: [] for node in self.free}
        for part in dict.fromkeys(part for part in parts if part.form == "lookup" or part.text in COMPARISONS):
            for sides in self._sides(part):
                within = search.free_in(*sides)
                self.has_numbers_that_meet |= sum(map(search.is_continuous, within)) > 1
                for node in within:
                    self.turning[node].append(sides)

    def _sides(self, part: Node) -> Iterator[tuple[Node, Node]]:
        if part.form == "text":
            return
        is_numeric = self.search.domains.of(part.arguments[0]).kind == "number"
        if part.form == "call" and is_numeric:
            yield part.arguments[0], part.arguments[1]
        elif part.form == "lookup":
            table = self.search.pack.tables[part.text.partition(".")[0]]
            if is_numeric:
                yield from ((part.arguments[0], Node("number", "", number=key)) for key in table.rows_by_number)
            else:
                self.texts += table.rows

    def onwards(self, assumed: dict[Node, Any]) -> Iterator[Example]:
        self.search.spend(1 + len(assumed) // 4)
        example = Example(self.search, assumed)
        if any(example.evaluate_node(test) not in wanted for test, wanted in self.due.get(len(assumed), ())):
            return
        if len(assumed) == len(self.free):
            yield example
            return
        node = self.free[len(assumed)]
        for candidate in self._candidates(node, assumed):
            yield from self.onwards(assumed | {node: candidate})

    def _candidates(self, node: Node, assumed: dict[Node, Any]) -> list[Any]:
        domain = self.domains[node]
        blank = [None] if self.blanks and domain.may_be_blank else []
        if domain.options or domain.kind == "text":
            return [*(domain.options or dict.fromkeys([*self.texts, OTHER_TEXT])), *blank]
        others = {other: _typical(self.domains[other]) for other in self.free[len(assumed) :]} | assumed
        turns = {turn for sides in self.turning[node] for turn in self._turns(node, sides, others)}
        numbers = _around(turns, domain)
        self.search.spend(5 * len(numbers))
        if self.likely and domain.plausible:
            numbers = [number for number in numbers if domain.plausible[0] <= number <= domain.plausible[1]]
        return [*numbers, *blank]

    def _turns(self, node: Node, sides: tuple[Node, Node], others: dict[Node, Any]) -> Iterator[Fraction]:
        """Where the two sides of a comparison meet, as this one figure varies."""
        for own, other in (sides, sides[::-1]):
            if own == node and node not in self.search.free_in(other):
                if (number := Example(self.search, others).evaluate_node(other)) is not None:
                    yield exact.rational(number)
                return

        def order(number: Fraction) -> int | None:
            example = Example(self.search, others | {node: number})
            left, right = map(example.evaluate_node, sides)
            return None if left is None or right is None else exact.compare(left, right)

        domain = self.domains[node]
        step = Fraction(1) if domain.is_whole else _FINEST
        marks = sorted(filter(domain.admits, {Fraction(0), step, *_LANDMARKS, *(-mark for mark in _LANDMARKS)}))
        waiting = list(pairwise((mark, order(mark)) for mark in marks))
        while waiting:
            (low, at_low), (high, at_high) = waiting.pop()
            if at_low == at_high:
                continue
            if high - low <= step:
                yield low if at_low == 0 else high if at_high == 0 else min(low, high, key=_length)
                continue
            middle = (low + high) / 2 // step * step
            halfway = middle, order(middle)
            waiting += [((low, at_low), halfway), (halfway, (high, at_high))]


def _typical(domain: Domain) -> Any:
    if domain.options or domain.kind == "text":
        return domain.options[0] if domain.options else OTHER_TEXT
    return _between(*domain.plausible) if domain.plausible else Fraction(100)


def _around(turns: set[Fraction], domain: Domain) -> list[Fraction]:
    """The turns that can be written down, and a round number in each stretch that they leave."""
    ends = {end for end in (domain.low, domain.high, *(domain.plausible or ())) if end is not None}
    marks = sorted(turns | ends if turns or domain.plausible else ends | {Fraction(1), Fraction(1000)})
    marks = [marks[0] - abs(marks[0]) - 2, *marks, marks[-1] + abs(marks[-1]) + 2]
    within = [_between(low, high) for low, high in pairwise(marks)]
    written = [mark for mark in marks[1:-1] if (mark * 10**12).denominator == 1]
    return list(filter(domain.admits, dict.fromkeys([*within, *written])))


def _between(low: Fraction, high: Fraction) -> Fraction:
    """The roundest number strictly between two, or failing that their middle."""
    middle = (low + high) / 2
    for power in range(min(len(str(int(abs(middle)))), 15), -13, -1):
        step = Fraction(10) ** power
        if low < (number := round(middle / step) * step) < high:
            return number
    return middle


def _length(number: Fraction) -> int:
    return number.denominator
