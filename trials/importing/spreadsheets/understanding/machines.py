"""Whose readings they are."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from standards.engine.problems import quoted
from standards.engine.text import Text
from trials.importing.spreadsheets.choices import EVERY_MACHINE
from trials.importing.spreadsheets.findings import Answer, Assumption
from trials.importing.spreadsheets.grids import Area
from trials.importing.spreadsheets.results import Machine
from trials.importing.spreadsheets.roles import Role
from trials.importing.spreadsheets.understanding.drafts import Body, Draft, areas_of
from trials.importing.spreadsheets.understanding.positions import source_of

_SEVERAL = Text(
    "文件中有这些样机的读数：{names}。请选择其一。", "The file has readings of these machines: {names}. Choose one."
)
_UNNAMED = Text(
    "这些读数没有写明样机，而另一些读数属于样机 {names}。",
    "These readings name no machine, while others are of machine {names}.",
)
_NAMED = Text("文件写明读数属于样机 {name}。", "The file says that its readings are of machine {name}.")
_ONE = Text("样机 {name}", "Machine {name}")


def sort_out(bodies: Sequence[Body]) -> dict[int, Machine]:
    """Leaves only the chosen machine's drafts. Returns the machine of each `at` that names one, by its id."""
    firsts = {id(draft.at): draft for body in bodies for draft in reversed(body.drafts)}
    firsts = dict(sorted(firsts.items(), key=lambda item: (item[1].row, item[1].columns[0].index)))
    machines = _machines(firsts)
    labels = {machine.label: key for key, machine in reversed(machines.items())}
    if not machines:
        return {}
    labels = {machine.label: labels[machine.label] for machine in machines.values()}
    first, names = firsts[next(iter(machines))], ", ".join(map(quoted, list(labels)[:10]))
    page, chosen = first.source.page, first.source.page.choices.machine
    for draft in (draft for key, draft in firsts.items() if key not in machines):
        own, table = draft.source.page, draft.source.table
        answers = [
            own.for_rows(table.header[:1] or [draft.row], f"machine={number}", _ONE.format(name=number))
            for number in (1, 2)
        ]
        own.doubt("machine", [own.line((table.header or [draft.row])[0])], _UNNAMED, *answers, names=names)
    wanted = {
        key for key, machine in machines.items() if chosen in (machine.label, machine.serial, str(machine.number))
    }
    if chosen and wanted:
        for body in bodies:
            for area in areas_of(draft for draft in body.drafts if id(draft.at) not in wanted):
                body.columns.page.roles.claim(Role.OTHER, area)
            body.drafts = [draft for draft in body.drafts if id(draft.at) in wanted]
    elif chosen != EVERY_MACHINE and (chosen or len(labels) > 1):
        answers = [Answer(_ONE.format(name=label), {"machine": label}) for label in list(labels)[:20]]
        areas = [_source(firsts[key]) for key in labels.values() if firsts[key].source.page is page]
        page.doubt("machine", areas[:20], _SEVERAL, *answers, names=names)
    elif len(labels) == 1:
        name, area = next(iter(labels)), _source(first)
        message = _NAMED.format(name=quoted(name))
        page.findings.assume(Assumption("machine", "machine", name, page.place(area), message, page.spots([area])))
    return machines


def _machines(firsts: dict[int, Draft]) -> dict[int, Machine]:
    named: dict[int, tuple[Any, str]] = {
        key: (d.at.get("machine"), str(d.at.get("serial_no", ""))) for key, d in firsts.items()
    }
    numbers, serials = defaultdict(set), defaultdict(set)
    for number, serial in named.values():
        numbers[serial].add(number)
        serials[number].add(serial)
    machines: dict[str, Machine] = {}
    found = {}
    for key, (given, written) in named.items():
        number, serial = (None, given) if isinstance(given, str) else (given, written)
        # A head may list both serials over a table that numbers its machines.
        serial = "" if len(numbers[serial] - {None}) > 1 else serial
        if number or serial:
            label = str(number) if number and (len(serials[number] - {""}) < 2 or not serial) else serial
            spots = firsts[key].source.page.spots([_source(firsts[key])])
            found[key] = machines.setdefault(label, Machine(label, number, serial, spots))
    return found


def _source(draft: Draft) -> Area:
    return source_of(draft, "machine" if "machine" in draft.at else "serial_no")
