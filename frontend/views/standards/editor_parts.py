"""The editor's blanks, changes and questions, in the shape that its templates take."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any, TypeVar

from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from standards.engine.editing.blanks import Blank, Card, Line, Section, key_of
from standards.engine.editing.outcome import Outcome
from standards.engine.editing.outline import Outline
from standards.engine.editing.questions import DRAFT, MEND, Question
from standards.engine.text import Text
from standards.models import Edition
from standards.refusals import local

REVIEW = "review"
SPARE_LINES = 2

P = TypeVar("P", Card, Line)
_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)*|[A-Za-z]+|.", re.DOTALL)


@dataclass
class Shown:
    outcome: Outcome
    held: Mapping[str, str]
    # What this person typed and the draft does not hold, with the reasons.
    unsaved: Mapping[str, str]
    remarks: Mapping[str, str]

    def seen(self, section: Section) -> dict[str, str]:
        return {it.key: self.held[it.key] for card in section.cards for it in card.blanks if it.key in self.held}

    def cards(self, section: Section) -> list[dict[str, Any]]:
        return [
            {
                "card": card,
                "anchor": anchor(card),
                "lines": [self._line(line, card) for line in self._offered(card.lines, SPARE_LINES)],
                "more": [self._line(line, card) for line in card.more],
                "is_open": any(self._is_touched(line) for line in card.more),
                "dropped_by": key_of((*card.path, "dropped")),
            }
            for card in self._offered(section.cards, 1)
        ]

    def _offered(self, parts: Sequence[P], spares: int) -> list[P]:
        idle = [id(part) for part in parts if part.is_spare and not self._is_touched(part)][spares:]
        return [part for part in parts if id(part) not in idle]

    def _is_touched(self, part: Card | Line) -> bool:
        blanks = part.blanks if isinstance(part, Card) else part.content.blanks
        return any(it.key in self.held or it.key in self.remarks or it.key in self.outcome.errors for it in blanks)

    def _line(self, line: Line, card: Card) -> dict[str, Any]:
        pieces = [self._input(it) if isinstance(it, Blank) else it for it in line.content.pieces(get_language())]
        rules = {"only_if": line.only_if, "unless": line.unless}
        return {
            "label": local(line.label),
            "help": line.help,
            "pieces": pieces,
            "inputs": [piece for piece in pieces if isinstance(piece, dict)],
            "is_spare": line.is_spare,
            "is_new": card.is_spare or line.is_spare,
            **{name: " ".join((rule[0].key, *rule[1])) for name, rule in rules.items() if rule},
        }

    def _input(self, blank: Blank) -> dict[str, Any]:
        key, error = blank.key, self.outcome.errors.get(blank.key)
        label = local(blank.label)
        return {
            "key": key,
            "kind": blank.kind,
            "role": blank.path[-1],
            "label": label,
            "own_label": label.rpartition(" · ")[2],
            "value": self.unsaved.get(key, self.held.get(key, blank.original)),
            "original": blank.original,
            "was": local(blank.shown(blank.original)),
            "is_changed": key in self.held or key in self.remarks,
            "error": self.remarks.get(key) or (local(error) if error else ""),
            "choices": [(value, local(text)) for value, text in blank.choices.items()],
        }


def address(edition: Edition, part: str) -> str:
    if part == REVIEW:
        return reverse("edition-editor-review", args=[edition.pk])
    return f"{reverse('edition-editor', args=[edition.pk])}?part={part}"


def anchor(card: Card) -> str:
    return "-".join(map(str, card.path))


def clash(blank: Blank, theirs: str) -> str:
    told = _("Meanwhile somebody saved “%(theirs)s” here. Save again to keep yours, or type theirs.")
    return told % {"theirs": local(blank.shown(theirs))}


def counts(outline: Outline, held: Mapping[str, str]) -> dict[str, int]:
    """Of changes on each page, and under the review's key of all."""
    found = Counter(outline.homes[key][0].key for key in _leading_keys(outline, held))
    return {key: found[key] for key in outline.sections} | {REVIEW: found.total()}


def undone_with(outline: Outline, key: str) -> list[str]:
    """An addition is undone as a whole."""
    if key not in outline.homes:
        return []
    card = outline.homes[key][1]
    rows = (line.content.blanks for line in card.lines if line.is_spare)
    together = card.blanks if card.is_spare else next((row for row in rows if outline.blanks[key] in row), ())
    return [blank.key for blank in together] or [key]


def review(edition: Edition, outcome: Outcome, held: Mapping[str, str]) -> dict[str, Any]:
    outline = outcome.outline

    def place(key: str | None) -> dict[str, str]:
        if key not in outline.homes:
            return {}
        section, card = outline.homes[key]
        url = f"{address(edition, section.key)}#{anchor(card)}"
        return {"card": local(card.title), "label": local(outline.blanks[key].label), "url": url}

    changes = [place(key) | _change(outline, key, held) for key in _leading_keys(outline, held)]
    return {
        "changes": changes,
        "errors": [place(key) | {"message": message} for key, message in outcome.errors.items()],
        "questions": [
            place(key_of(it.path if it.path == DRAFT else (*it.path, "zh"))) | _question(it) for it in outcome.questions
        ],
        "warnings": [
            place(key) | {"message": it.message, "is_a_gap": it.code == "gap"} for key, it in outcome.warnings()
        ],
        "no_longer_asked": outcome.no_longer_asked,
    }


def _leading_keys(outline: Outline, held: Mapping[str, str]) -> Iterator[str]:
    """One for each change, in the order of the pages."""
    covered: set[str] = set()
    for key in outline.homes:
        if key in held and key not in covered:
            covered.update(undone_with(outline, key))
            yield key


def _change(outline: Outline, key: str, held: Mapping[str, str]) -> dict[str, Any]:
    blank, together = outline.blanks[key], undone_with(outline, key)
    if len(together) > 1:
        given = [outline.blanks[it] for it in together if it in held]
        new = [f"{local(it.label).rpartition(' · ')[2]} {local(it.shown(held[it.key]))}" for it in given]
        return {"key": key, "label": _("Added"), "new": " · ".join(new)}
    if blank.path[-1] == "dropped":
        return {"key": key, "new": _("Dropped")}
    return {"key": key, "old": local(blank.shown(blank.original)), "new": local(blank.shown(held[key]))}


def _question(question: Question) -> dict[str, Any]:
    present, mended = question.present, question.mended
    if question.path == DRAFT and mended:
        present, mended = Text(local(present), ""), Text(local(mended), "")
    halves = [(present.zh, (mended or present).zh), (present.en, (mended or present).en)]
    return {
        "key": question.key,
        "message": question.message,
        "halves": [list(_marked(old, new)) for old, new in halves if old],
        "can_be_mended": mended is not None,
        "answer": question.answer or (MEND if question.is_sure else ""),
    }


def _marked(old: str, new: str) -> Iterator[tuple[str, str, str]]:
    """Runs of what stays, what goes and what comes."""
    before, after = _TOKEN.findall(old), _TOKEN.findall(new)
    for what, start, end, new_start, new_end in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        went, came = "".join(before[start:end]), "".join(after[new_start:new_end])
        yield (went, "", "") if what == "equal" else ("", went, came)
