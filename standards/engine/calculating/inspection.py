"""A record laid out for judging: its frames, its conditions and its plan."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from standards.engine.calculating.calculation import Frame, JointFrame, MachineFrame, Row
from standards.engine.calculating.plans import class_plans
from standards.engine.calculating.record import Record
from standards.engine.long_rows import by_condition
from standards.engine.pack.criteria import Item
from standards.engine.pack.schema import Pack


class Inspection:
    def __init__(self, pack: Pack, record: Record) -> None:
        data = record.data
        self.pack = pack
        self.data = data
        self.kind: str = data["kind"]
        self.kind_rules = pack.kind(self.kind)
        self.product = Frame(pack, {**data["product"], **data.get("site", {}), "run_h": data.get("run_h")})
        self.machines = [self._machine(number, sample) for number, sample in enumerate(data["samples"], 1)]
        self.plans = class_plans(pack, data.get("plan"), self.kind)
        self.items = {key: item for key, item in pack.items.items() if item.belongs_to(self.kind)}
        self._joint: dict[int, JointFrame] = {}

    def altered(self, record: Record) -> "Inspection":
        """For a record that shares parts with this one. What is known of a machine that it leaves alone is kept."""
        data, own = record.data, self.data
        is_alike = data.keys() == own.keys() and all(data[key] is own[key] for key in data if key != "samples")
        if not is_alike or len(data["samples"]) != len(self.machines):
            return Inspection(self.pack, record)
        made = copy.copy(self)
        made.data, made._joint = data, {}
        made.machines = [
            machine if sample is machine.sample else made._machine(machine.number, sample)
            for machine, sample in zip(self.machines, data["samples"], strict=True)
        ]
        return made

    def frames(self) -> Iterator[MachineFrame]:
        """Each machine, followed by its conditions."""
        for machine in self.machines:
            yield machine
            yield from machine.conditions.values()

    def drawn_for(self, item: Item) -> list[MachineFrame]:
        """The machines that an item is judged on: the first ones, as many as its class draws."""
        plan = self.plans.get(item.grade or "")
        return self.machines[: plan.sample_size] if plan else self.machines

    def joint(self, item: Item | None) -> JointFrame:
        machines = self.drawn_for(item) if item else self.machines
        if len(machines) not in self._joint:
            self._joint[len(machines)] = JointFrame(self.product, machines)
        return self._joint[len(machines)]

    def joint_for(self, name: str) -> JointFrame:
        """A joint value is that of the machines on which its item, or else the first joint item, is judged."""
        items = [item for item in self.items.values() if item.joint]
        judging = [item for item in items if any(criterion.value == name for criterion in item.criteria)]
        return self.joint(next(iter(judging + items), None))

    def _machine(self, number: int, sample: Mapping[str, Any]) -> MachineFrame:
        sheets = self.data.get("sheets", {}) | {name: rows for name, rows in sample.get("sheets", {}).items() if rows}
        machine = MachineFrame(self.product, number, sheets, sample)
        stated = self.data.get("judged_conditions") or self.pack.conditions.judged
        conditions: dict[int, dict[str, Sequence[Row]]] = {condition: {} for condition in stated}
        for name, rows in sheets.items():
            if self.pack.sheets[name].per_condition:
                for condition, own in by_condition(rows).items():
                    conditions.setdefault(condition, {})[name] = own
        for condition in sorted(conditions) or [1]:
            own_rows = conditions.get(condition, {})
            machine.conditions[condition] = MachineFrame(machine, number, own_rows, sample, condition)
        machine.judged = stated or list(machine.conditions)
        return machine
