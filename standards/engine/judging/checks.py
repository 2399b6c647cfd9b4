"""What a check comes to: its tick, unless a figure beside it or an event on record shows that it cannot be true."""

from collections.abc import Iterator
from typing import NamedTuple

from standards.engine.calculating.calculation import Frame, MachineFrame
from standards.engine.calculating.limits import Limit, applying, figure, holds_here, limit_of
from standards.engine.pack.criteria import Check, Criterion
from standards.engine.pack.schema import Pack
from standards.engine.text import Text, joined

_OUTSIDE = Text("{label}为 {found}，要求 {limit}", "{label} is {found}, against {limit}")
_SOME_OUTSIDE = Text("实测值超出限值", "A figure is outside its limit")
_UNSETTLED = Text("{label}为 {found}，无法判定是否满足 {limit}", "{label} is {found}, which does not settle {limit}")
_NO_LIMIT = Text(
    "{label}为 {found}，但其限值未填写或上下限颠倒",
    "{label} is {found}, but its limit is not stated, or is upside down",
)


class Finding(NamedTuple):
    """`conforms` is None while nothing is known. `cause` says what overruled the tick, or stood in for it."""

    conforms: bool | None
    cause: Text | None = None


def finding(machine: MachineFrame, key: str, *, briefly: bool = False) -> Finding:
    """`briefly` leaves the figures untold, for a table that lists them anyway."""
    check = machine.pack.checks[key]
    if not (check.figures or check.refuted_by):
        return Finding(machine.checks.get(key))
    causes = [_told(machine, *given) for given in _given(machine, check) if _decision(machine, *given) is False]
    causes = [_SOME_OUTSIDE] if causes and briefly else causes
    if check.refuted_by and machine.holds(check.refuted_by.when):
        causes.append(check.refuted_by.message.without_full_stop())
    return Finding(False, joined(causes, "；", "; ")) if causes else Finding(machine.checks.get(key))


def unsettled(machine: MachineFrame, key: str) -> list[Text]:
    """The figures beside a check that are given and cannot be judged."""
    check = machine.pack.checks[key]
    return [_told(machine, *given) for given in _given(machine, check) if _decision(machine, *given) is None]


def optional_checks(pack: Pack, kind: str, product: Frame) -> list[str]:
    """The checks that apply to this product and that no item of this kind of inspection judges."""
    judged = {criterion.check for item in pack.items.values() if item.belongs_to(kind) for criterion in item.criteria}
    return [
        key
        for key, check in pack.checks.items()
        if (check.optional or (check.always_offered and key not in judged)) and product.may_hold(check.when)
    ]


def _given(machine: MachineFrame, check: Check) -> Iterator[tuple[Criterion, Limit | None]]:
    given = [criterion for criterion in check.figures if machine.get(criterion.name) is not None]
    for criterion in applying(given, machine):
        if (holds := holds_here(criterion, machine)) is not False:
            yield criterion, limit_of(criterion, machine) if holds else None


def _decision(machine: MachineFrame, criterion: Criterion, limit: Limit | None) -> bool | None:
    return limit.decides(machine.get(criterion.name)) if limit else None


def _told(machine: MachineFrame, criterion: Criterion, limit: Limit | None) -> Text:
    measure = machine.pack.measures[criterion.name]
    message = _NO_LIMIT if not limit else _UNSETTLED if _decision(machine, criterion, limit) is None else _OUTSIDE
    found = figure(machine, criterion.name, [limit] if limit else [])["display"]
    return message.format(
        label=measure.label,
        found=f"{found} {measure.unit}".strip(),
        limit=f"{limit.text_beside(found)} {measure.unit}".strip() if limit else "",
    )
