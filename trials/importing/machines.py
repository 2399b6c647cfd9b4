"""Which of an inspection's machines a file's rows belong to, by the numbers and serials that the file names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from standards.engine.judging.doubts import plain_serial
from standards.engine.problems import quoted
from standards.engine.text import Text, joined
from trials.importing.decisions import MACHINES, machine_label
from trials.importing.spreadsheets.choices import IGNORE
from trials.importing.spreadsheets.findings import NOWHERE, Answer, Assumption, Doubt, Findings
from trials.importing.spreadsheets.results import Machine

KIND, UNCHOSEN = "machine", "machine_unchosen"
UNNAMED = Machine("", None, "")
MOST_ASKED = 10


@dataclass
class Matching:
    findings: Findings
    # Of the inspection's machines, by position.
    serials: Mapping[int, str]
    # What the person chose: a position, 0 for all machines, or nothing.
    chosen: int | None
    decided: Mapping[str, str]
    # The person named both the file's machine and the inspection's.
    is_explicit: bool = False

    def positions(self, found: Sequence[Machine]) -> dict[str, int]:
        """By label, where each machine's rows go. One that is left out or in doubt is missing."""
        if len(found) == 1 and found[0].label not in self.decided:
            position = self.of_only(found[0])
            return {} if position is None else {found[0].label: position}
        positions: dict[str, int] = {}
        kept = [machine for machine in found if self.decided.get(machine.label) != IGNORE]
        for machine in sorted(kept, key=lambda machine: machine.label not in self.decided):
            position, cause = self.match(machine)
            if position in positions.values():
                cause = Text(
                    "文件中的{named}与另一台样机都对应{own}。",
                    "The file's {named} and another of its machines would both go into {own}.",
                ).format(named=_named(machine), own=self.own(position or 0))
            if cause or position is None:
                self.ask(machine, cause, [*self.into_each(machine, set(positions.values())), _leave_out(machine)])
            else:
                positions[machine.label] = position
        if found and not kept:
            self.findings.problem(NOWHERE, Text("每台样机的读数都被排除了。", "Every machine's readings are left out."))
        undecided = [machine for machine in kept if machine.label not in self.decided]
        if undecided and len(positions) == len(kept) and self.chosen and set(positions.values()) != {self.chosen}:
            others = {label: IGNORE for label, position in positions.items() if position != self.chosen}
            only = Text("只导入{own}", "Only {own}").format(own=_inside(self.chosen))
            message = Text("文件中有多台样机的读数，分别导入{own}。", "The file has several machines, and fills {own}.")
            self.assume(
                "several",
                message.format(own=joined(map(self.own, sorted(positions.values())), en=" and ")),
                undecided[-1],
                [Answer(only, {MACHINES: others})] if len(others) < len(positions) else [],
            )
        return positions

    def of_only(self, machine: Machine) -> int | None:
        chosen = self.chosen
        if not machine.label:
            if chosen is None:
                message = Text("这些读数属于哪台样机？", "Which machine are these readings of?")
                answers = [Answer(self.own(position), {"sample": position}) for position in self.serials]
                self.findings.doubt(Doubt(UNCHOSEN, NOWHERE, message, (), answers))
            return chosen
        position, cause = self.match(machine)
        if not cause and position == chosen:
            return chosen
        parts = {"named": _named(machine), "own": self.own((position if chosen is None else chosen) or 0)}
        if chosen is not None and (self.is_explicit or (chosen == 0 and not cause)):
            message = Text("文件写的是{named}，读数导入：{own}。", "The file names {named}; its readings go to: {own}.")
            others = [Answer(self.own(position), {"sample": position})] if position and not cause else []
            self.assume(f"{position} as {chosen}", message.format(**parts), machine, others)
            return chosen
        if cause or position is None:
            shared = [Answer(self.own(0), {MACHINES: {machine.label: "0"}})] if chosen == 0 else []
            self.ask(machine, cause, [*shared, *self.into_each(machine, set())])
            return None
        if chosen is None:
            message = Text("文件写的是{named}，读数导入{own}。", "The file names {named}, so it goes into {own}.")
            self.assume(str(position), message.format(**parts), machine, self.into_each(machine, {position}))
            return position
        message = Text("文件写的是{named}，但所选的是{own}。", "The file names {named}, but {own} was chosen.")
        as_file = Text("按文件导入{own}", "{own}, as the file says").format(own=_inside(position))
        even_so = Text("仍导入{own}", "{own} even so").format(own=_inside(chosen))
        answers = [Answer(as_file, {"sample": position}), Answer(even_so, {MACHINES: {machine.label: str(chosen)}})]
        self.ask(machine, message.format(**parts), answers)
        return None

    def match(self, machine: Machine) -> tuple[int | None, Text | None]:
        """Its position, or else why it has none."""
        if machine.label in self.decided and (position := int(self.decided[machine.label])) <= len(self.serials):
            return position, None
        if not machine.label:
            return None, Text("有些读数未写明样机。", "Some of the readings name no machine.")
        serial = plain_serial(machine.serial)
        same = [position for position, own in self.serials.items() if serial and plain_serial(own) == serial]
        number = machine.number
        if number in same or (number is None and len(same) == 1):
            return number or same[0], None
        if same:
            cause = Text(
                "文件写的是{named}，而此出厂编号在本检验中是{own}。",
                "The file names {named}, but in this inspection that serial is {own}'s.",
            )
            return None, cause.format(named=_named(machine), own=joined(map(_inside, same), en=" and "))
        if number and number in self.serials and not (serial and plain_serial(self.serials[number])):
            return number, None
        cause = Text(
            "文件写的是{named}，不是本检验的样机。请核对是否选错了文件。",
            "The file names {named}, which is not one of this inspection's. Check that it is the right file.",
        )
        return None, cause.format(named=_named(machine))

    def own(self, position: int) -> Text:
        name, serial = _inside(position), quoted(self.serials.get(position, ""))
        return Text(f"{name.zh}（{serial}）", f"{name.en} ({serial})") if serial else name

    def into_each(self, machine: Machine, taken: set[int]) -> list[Answer]:
        return [
            Answer(Text("是{own}", "It is {own}").format(own=self.own(n)), {MACHINES: {machine.label: str(n)}})
            for n in self.serials
            if n not in taken
        ]

    def ask(self, machine: Machine, cause: Text | None, answers: Sequence[Answer]) -> None:
        asked = sum(doubt.kind.startswith(KIND) for doubt in self.findings.doubts)
        if asked < MOST_ASKED:
            # A doubt's id is its kind and its first cell, which two machines may share or lack.
            kind = f"{KIND}_{asked + 1}" if asked else KIND
            self.findings.doubt(Doubt(kind, NOWHERE, cause or NOWHERE, machine.spots[:1], answers))

    def assume(self, value: str, message: Text, machine: Machine, others: Sequence[Answer]) -> None:
        answers = [Answer(Text("确认", "Confirm"), {}), *others]
        self.findings.assume(Assumption(KIND, KIND, value, NOWHERE, message, machine.spots[:1], answers))


def _inside(position: int) -> Text:
    """For the middle of a sentence, where Chinese has a space before a figure."""
    name = machine_label(position)
    return Text(f" {name.zh}" if position else name.zh, name.en)


def _named(machine: Machine) -> Text:
    serial = quoted(machine.serial or machine.label)
    if machine.number is None:
        return Text(f"样机“{serial}”", f"machine “{serial}”")
    if machine.serial:
        return Text(f" {machine.number} 号样机（{serial}）", f"machine {machine.number} ({serial})")
    return Text(f" {machine.number} 号样机", f"machine {machine.number}")


def _leave_out(machine: Machine) -> Answer:
    return Answer(Text("不导入这些读数", "Leave these readings out"), {MACHINES: {machine.label: IGNORE}})
