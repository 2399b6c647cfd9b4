"""Measurements that a standard's text orders though no item judges them, and that an inspection lacks."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from standards.engine.calculating.calculation import Frame, MachineFrame, Row
from standards.engine.calculating.inspection import Inspection
from standards.engine.judging.checks import finding
from standards.engine.long_rows import about
from standards.engine.pack.criteria import Check
from standards.engine.pack.fields import Field
from standards.engine.pack.parts import Ordered
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet, Value
from standards.engine.text import Text


class Omission(NamedTuple):
    # `sheet`, `site`, `measure` or `check`.
    kind: str
    name: str
    label: Text
    frame: MachineFrame


def ordered_for(product: Frame) -> list[Ordered]:
    checks = product.pack.checks
    return [
        order
        for order in product.pack.ordered
        if product.may_hold(order.when) and (not order.check or product.may_hold(checks[order.check].when))
    ]


def omissions(inspection: Inspection) -> Iterator[Omission]:
    orders = ordered_for(inspection.product) if inspection.kind_rules.ordered else []
    whole = {order.sheet for order in orders if not order.columns}
    for order in orders:
        for omission in (found for machine in inspection.machines for found in _omitted(order, machine)):
            # Of a sheet that is ordered and wholly absent, its columns need no word.
            if not (order.columns and order.sheet in whole and not omission.frame.rows(omission.name)):
                yield omission


def _omitted(order: Ordered, machine: MachineFrame) -> Iterator[Omission]:
    pack, name, label = machine.pack, order.name, ordered_label(machine.pack, order)
    if order.sheet:
        sheet = pack.sheets[name]
        for frame in [machine.conditions[number] for number in machine.judged] if sheet.per_condition else [machine]:
            if not _has_a_row_with(frame.rows(name), tuple(order.columns)):
                yield Omission("sheet", name, label, frame)
    elif order.check:
        if finding(machine, name).conforms is None:
            yield Omission("check", name, label, machine)
    elif machine.get(name) is None:
        kind = "site" if name in pack.site else "measure"
        yield Omission(kind, name, label, machine)


def _has_a_row_with(rows: Sequence[Row], columns: tuple[str, ...]) -> bool:
    return about(rows, ("has", columns), lambda: any(all(column in row for column in columns) for row in rows))


def ordered_label(pack: Pack, order: Ordered) -> Text:
    return order.label or ordered_subject(pack, order).label


def ordered_subject(pack: Pack, order: Ordered) -> Sheet | Check | Field | Value:
    return (
        pack.sheets[order.name] if order.sheet else pack.checks[order.name] if order.check else pack.figures[order.name]
    )
