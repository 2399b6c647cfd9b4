"""A record laid out for judging: its frames, its conditions and its plan."""

from collections.abc import Iterator, Mapping
from typing import Any

from standards.engine.calculating.calculation import Frame, JointFrame, MachineFrame, Row, positions_by
from standards.engine.calculating.plans import class_plans
from standards.engine.calculating.record import Record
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
        by_condition: dict[int, dict[str, list[Row]]] = {condition: {} for condition in stated}
        for name, rows in sheets.items():
            if self.pack.sheets[name].per_condition:
                for condition, positions in positions_by([row.get("condition", 1) for row in rows]).items():
                    by_condition.setdefault(condition, {})[name] = list(map(rows.__getitem__, positions))
        for condition in sorted(by_condition) or [1]:
            own_rows = by_condition.get(condition, {})
            machine.conditions[condition] = MachineFrame(machine, number, own_rows, sample, condition)
        machine.judged = stated or list(machine.conditions)
        return machine
