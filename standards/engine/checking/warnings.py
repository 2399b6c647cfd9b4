"""A pack's warnings. None refuses it, since a stored edition must load and the printed standard may really say so."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice

from standards.engine.checking import coverage, formulas, limits, plans, tables, targets, wording
from standards.engine.checking.search import Search
from standards.engine.pack import plainyaml
from standards.engine.pack.loading import load_pack
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.problems import MAX_PROBLEMS
from standards.engine.text import Text


@dataclass(frozen=True)
class PackWarning:
    code: str
    path: Path
    message: Text
    line: int | None = None

    @property
    def key(self) -> str:
        return plainyaml.key_of(self.path)

    def as_dict(self) -> dict[str, object]:
        return {"code": self.code, "key": self.key, "line": self.line, "message": self.message.as_dict()}


def pack_warnings(pack: Pack) -> list[PackWarning]:
    """Without lines, which only the text has."""
    return list(islice(_warnings(pack), MAX_PROBLEMS))


def text_warnings(text: str, pack: Pack | None = None) -> list[PackWarning]:
    """In the order of their lines. `pack` saves loading the text again, which raises PackError for a faulty one."""
    found = pack_warnings(pack or load_pack(text, "pack.yaml"))
    lines = plainyaml.read(text.removeprefix("\ufeff"))[1] if found else {}
    placed = [replace(warning, line=plainyaml.line_of(warning.path, lines)) for warning in found]
    return sorted(placed, key=lambda warning: warning.line or 0)


def _warnings(pack: Pack) -> Iterator[PackWarning]:
    search, told = Search(pack), set[object]()
    for code, path, message in chain(
        plans.misfits(pack),
        coverage.faults(search),
        limits.faults(search),
        targets.faults(pack),
        tables.faults(search),
        formulas.faults(search),
        wording.faults(pack),
    ):
        # Once the allowance is spent every later search gives up, which needs saying only once.
        if (saying := code if code == "unchecked" else (path, message)) not in told:
            told.add(saying)
            yield PackWarning(code, path, message)
