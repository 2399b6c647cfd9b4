"""Which standard a listed model falls under."""

import re
from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from standards.engine.calculating.designation import explain
from standards.engine.pack.schema import Pack
from standards.engine.problems import quoted
from standards.refusals import local
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import bare
from trials.moving_in.reading.plans import Plan

_WITHOUT = "without"
_SHORTEST_NAME = 3


def _pattern(key: str, pack: Pack) -> re.Pattern[str]:
    names = list(map(bare, (key, pack.machine.zh, pack.machine.en, pack.title.zh, pack.title.en)))
    number = bare(re.sub(r"-\d{4}$", "", pack.number or ""))
    return re.compile("|".join(filter(None, [*names, number and rf"{number}(?:\d{{4}})?(?:\D.*)?"])))


class Kinds:
    def __init__(self, plan: Plan, packs: Mapping[str, Pack]) -> None:
        self.plan, self.packs = plan, packs
        self.patterns = {key: _pattern(key, pack) for key, pack in packs.items()}

    def named_exactly(self, machine: str) -> list[str]:
        """By the name of the machine or of its standard, or by the standard's number of any year."""
        return [key for key, pattern in self.patterns.items() if pattern.fullmatch(bare(machine))]

    def standard_of(self, cell: Cell, designation: str, machines: list[str]) -> str | None:
        """`machines` are the names that its row gives. None while it is in question, or if the model is left out."""
        exact = {key for machine in machines for key in self.named_exactly(machine)}
        alike = {key: machine for machine in machines for key in self._named_loosely(machine)}
        coded, is_explained = self._by_code(designation)
        named = exact | alike.keys()
        if len(named) == 1 and (coded in named or not is_explained) and (len(machines) == 1 or coded in named):
            key = named.pop()
            if not exact:
                message = _("“%(text)s” is taken to be: %(machine)s.")
                self.plan.assume(cell, message % {"text": quoted(alike[key]), "machine": self._machine(key)})
            return key
        if coded and (coded in named or (is_explained and not machines)):
            message = _("By their designations, these models are taken to be: %(machine)s.")
            self.plan.assume(cell, message % {"machine": self._machine(coded)})
            return coded
        if machines and not named and not coded and self._is_foreign(designation, machines):
            message = _("Tilth has no standard for “%(text)s”, so these models are left out.")
            self.plan.assume(cell, message % {"text": quoted(" ".join(machines))})
            return None
        letters = re.match(r"\d?[A-Za-z]*", designation)
        stem = (letters[0].upper() if letters else "") or designation
        message = _("Which kind of machine is %(model)s? Tilth keeps only the models that it has a standard for.")
        said = message % {"model": quoted(" ".join([designation, *machines]))}
        likely = [*sorted(named), *filter(None, [coded])]
        labels = {key: self._machine(key) for key in self.packs} | {_WITHOUT: _("None: leave the model out")}
        answers = {key: labels[key] for key in (*likely, _WITHOUT, *self.packs)}
        subject = " ".join([stem, *machines] if likely or not machines else machines)[:80]
        answer = self.plan.ask("machine", cell, said, answers, subject=subject, about_rows=False)
        return None if answer == _WITHOUT else answer

    def heading_of(self, cell: Cell, titles: Sequence[str]) -> list[str]:
        """The machine that heads a column of models, as in 旋耕机型号, or else its section or worksheet."""
        of_one_kind = (text for text in (cell.heading, *reversed(titles)) if not re.search("[机耙犁][及和与、/]", text))
        found = (re.search(r"(\w{2,}[机耙犁])(?:型号)?$", text) for text in of_one_kind)
        return [machine[1] for machine in found if machine and not re.search("主机|整机|样机|农机", machine[1])][:1]

    def _is_foreign(self, designation: str, machines: list[str]) -> bool:
        """2BX-9 播种机: a regular designation, of a machine that has no word in common with any standard's."""
        ours = " ".join(pack.machine.zh.removesuffix("机") for pack in self.packs.values())
        pairs = (machine[at : at + 2] for machine in machines for at in range(len(machine) - 1))
        is_named = all(re.fullmatch(".{2,}[机犁器车泵]", machine) and "农机" not in machine for machine in machines)
        return is_named and bool(re.match(r"\d[A-Z]", designation)) and not any(pair in ours for pair in pairs)

    def _machine(self, key: str) -> str:
        return local(self.packs[key].machine)

    def _named_loosely(self, machine: str) -> list[str]:
        """双轴旋耕机 ends in a standard's name, and 秸秆还田机 shortens one. 旋耕机刀片 does neither."""
        word = bare(machine)
        shortened = re.compile(".*".join(map(re.escape, word[:40])) + "$")
        return [
            key
            for key, pack in self.packs.items()
            if word.removesuffix("s").endswith((bare(pack.machine.zh), bare(pack.machine.en)))
            or (len(word) >= _SHORTEST_NAME and not word.isascii() and shortened.search(bare(pack.machine.zh)))
        ]

    def _by_code(self, designation: str) -> tuple[str | None, bool]:
        """The standard whose scheme fits best, and whether it accounts for every character."""
        fits = {key: fit for key, pack in self.packs.items() if (fit := explain(pack, designation)).recognised}
        best = max(fits, key=lambda key: (len(fits[key].parts[0].code), -len(fits[key].unexplained)), default=None)
        return best, bool(best and not fits[best].unexplained)
