"""All the blanks of one pack, by page."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from standards.engine.editing import additions, items, methods, plans, wording
from standards.engine.editing.blanks import Blank, Card, Section
from standards.engine.editing.builder import Builder, Writer
from standards.engine.pack import plainyaml
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid


@dataclass(frozen=True)
class Outline:
    source: str
    pack: Pack
    data: dict[str, Any]
    sections: dict[str, Section]
    blanks: dict[str, Blank]
    writers: dict[tuple[Blank, ...], Writer]

    @cached_property
    def homes(self) -> dict[str, tuple[Section, Card]]:
        """Where each blank first stands, in the order of the pages."""
        found: dict[str, tuple[Section, Card]] = {}
        for section in self.sections.values():
            for card in section.cards:
                for blank in card.blanks:
                    found.setdefault(blank.key, (section, card))
        return found

    def change(self, key: str, typed: str) -> str | None:
        """What to keep of what was typed: None if it is the original, and a mistake as it stands."""
        blank = self.blanks[key]
        if " ".join(typed.split()) == blank.original:
            return None
        try:
            value = blank.read(typed)
        except Invalid:
            return typed
        return None if value == blank.original else value

    def nearest(self, path: Path, among: list[str]) -> str | None:
        """Of these keys, the one whose blank is closest to a place in the pack."""

        def shared(key: str) -> int:
            own = self.blanks[key].path
            length = next((n for n, (a, b) in enumerate(zip(own, path, strict=False)) if a != b), None)
            return (
                length if length is not None and length > 1 else 0 if length is not None else min(len(own), len(path))
            )

        best = max(among, key=shared, default=None)
        return best if best and shared(best) else None


def outline_of(source: str, pack: Pack) -> Outline:
    builder = Builder(pack, plainyaml.read(source.removeprefix("\ufeff"))[0])
    clauses = wording.clauses_section(builder)
    sections = [
        wording.standard_section(builder),
        items.items_section(builder),
        items.checks_section(builder),
        methods.tables_section(builder),
        plans.plan_section(builder),
        methods.sheets_section(builder),
        methods.conditions_section(builder),
        methods.formulas_section(builder),
        wording.interpretations_section(builder),
        clauses,
        additions.additions_section(builder),
    ]
    pages = {section.key: section for section in sections if section.cards}
    return Outline(source, pack, builder.data, pages, builder.blanks, builder.writers)
