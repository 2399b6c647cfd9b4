"""A file's name is often all that tells two copies of a form apart. It decides nothing, but is not passed over."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath

from standards.engine.judging.doubts import plain_serial
from standards.engine.pack.schema import Pack
from standards.engine.text import Text
from trials.importing.decisions import machine_label
from trials.importing.spreadsheets import words
from trials.importing.spreadsheets.findings import NOWHERE, Answer, Assumption, Findings
from trials.importing.spreadsheets.vocabulary import Vocabulary, axis_label

KIND = "file_name"
# A shorter one would be found in any date.
_SHORTEST_SERIAL = 5
_DIFFERS = Text(
    "文件名写的是“{named}”，但读数导入“{taken}”。",
    "The file's name says “{named}”, but its readings go into “{taken}”.",
)
_OTHER_STAGE = Text(
    "从文件名看是另一阶段的记录，但读数导入“{sheet}”。",
    "The file's name suggests the other stage of work, but its readings go into “{sheet}”.",
)


def compare(
    name: str, pack: Pack, sheet: str, serials: Mapping[int, str], chosen: int | None, findings: Findings
) -> None:
    """Has it confirmed where the name belies a default, the sheet, or the machine `chosen` for a file that has none."""
    vocabulary, stem = Vocabulary(pack, sheet), PurePosixPath(name).stem
    folded = words.fold(re.sub(r"_|-(?=\d+号)", " ", stem))
    named = dict(vocabulary.positions(folded)[0])

    def assume(subject: str, message: Text, *others: Answer) -> None:
        answers = [Answer(Text("确认", "Confirm"), {}), *others]
        findings.assume(Assumption(KIND, subject, "", NOWHERE, message, (), answers))

    machine = _by_serial(stem, serials) or named.get("machine")
    if chosen and isinstance(machine, int) and machine != chosen and machine in serials:
        label = machine_label(machine)
        assume("machine", _DIFFERS.format(named=label, taken=machine_label(chosen)), Answer(label, {"sample": machine}))
    for default in [each for each in findings.assumptions if each.kind in named and not each.spots]:
        axis, number = default.kind, str(named[default.kind])
        if number != default.value:
            told = Text("{axis} {n}", "{axis} {n}")
            label, taken = (told.format(axis=axis_label(vocabulary.sheet, axis), n=n) for n in (number, default.value))
            assume(axis, _DIFFERS.format(named=label, taken=taken), Answer(label, {"fixed": {axis: number}}))
    if vocabulary.is_other_stage(folded):
        assume("stage", _OTHER_STAGE.format(sheet=vocabulary.sheet.label))


def _by_serial(name: str, serials: Mapping[int, str]) -> int | None:
    text = plain_serial(name)
    found = [
        position
        for position, serial in serials.items()
        if len(own := plain_serial(serial)) >= _SHORTEST_SERIAL and re.search(rf"{re.escape(own)}(?!\d)", text)
    ]
    return found[0] if len(found) == 1 else None
