"""Words that the changes may have left untrue. Each is put to the engineer, with a mended form where there is one."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from hashlib import sha256

from pydantic import BaseModel

from standards.engine.editing.blanks import NO, YES, key_of
from standards.engine.editing.outline import Outline
from standards.engine.editing.stale_figures import Change, Mention, StaleFigures
from standards.engine.editing.wording import mark_as_draft
from standards.engine.editing.workpiece import Workpiece
from standards.engine.pack.plainyaml import Path
from standards.engine.text import Text, joined

MEND, KEEP = "mend", "keep"
DRAFT: Path = ("draft",)

_DRAFT_WORDS = re.compile("草案|征求意见稿|送审稿|报批稿")
_ENGLISH_DRAFT = re.compile(r"\bdraft\b", re.IGNORECASE)
_DATED = re.compile(r"[-—－–:：]\s*(?:19|20)[0-9]{2}$")
_STILL_A_DRAFT = Text(
    "编号已改，但文本状态仍是“草案”，报告上会印“（草案）”。",
    "The number has changed, but the text is still marked as a draft, and reports will call it one.",
)
_SAYS_DRAFT = Text(
    "已改为正式标准，这段文字却仍称其为草案。", "It is no longer a draft, but these words still call it one."
)
_OLD_NUMBER = Text(
    "标准编号已改，这段文字仍用原编号。", "The standard's number has changed, but these words give the old one."
)
_OLD_FIGURE = Text("{changes}。这段文字中仍有原来的数。", "{changes}. These words still give the old figure.")
_OTHER_FIGURE = Text(
    "{changes}。请核对这段文字中的数是否相符。", "{changes}. Check that the figures in these words agree."
)
_NEW_SIGN = Text("现在有限值写作“>”，恰在该限值上的不合格。", "A limit is now written “>”, and a figure on it fails.")
_OLD_COUNTS = Text("各类项目的数目已变。", "The number of items in a class has changed.")
_OLD_ENGLISH = Text(
    "中文已改，英文未改。删去英文后，英文报告在此处印中文。",
    "The Chinese has changed and the English has not. With no English, an English report prints the Chinese here.",
)


@dataclass(frozen=True)
class Question:
    path: Path
    message: Text
    # An empty English half is one that the words do not have.
    present: Text
    mended: Text | None
    # Whether the mended form is so surely right that it is offered as already chosen.
    is_sure: bool
    # What it turns on, so that an answer is not taken for another question about the same words.
    grounds: str = ""
    answer: str | None = None

    @property
    def key(self) -> str:
        return f"answers/{key_of(self.path)}/{sha256((self.grounds + self.present.zh).encode()).hexdigest()[:8]}"


def ask(outline: Outline, work: Workpiece, typed: Mapping[str, str]) -> list[Question]:
    """Also makes the mends that were agreed to: afresh each time, so that they follow a figure that changes again."""
    asked = []

    def answered(question: Question) -> Question:
        allowed = (KEEP, MEND) if question.mended else (KEEP,)
        asked.append(replace(question, answer=typed[question.key]) if typed.get(question.key) in allowed else question)
        return asked[-1]

    is_draft, number = work[outline.blanks["draft"]] == YES, work.values.get("number")
    if is_draft and outline.pack.draft and number:
        states = outline.blanks["draft"].choices
        present, mended = states[YES], states[NO]
        still = Question(DRAFT, _STILL_A_DRAFT, present, mended, bool(_DATED.search(number)), number)
        if answered(still).answer == MEND:
            mark_as_draft(work, is_draft := False)
    asker = _Asker(outline, work, is_published=not is_draft and (outline.pack.draft or bool(number)))
    for path, original in _words(outline.pack):
        if path[0] in ("published_as", "examples") or any(path[:length] in work.dropped for length in range(len(path))):
            continue
        english = original.en if original.en != original.zh else ""
        zh, en = (work.values.get(key_of((*path, half))) for half in ("zh", "en"))
        words = Text(original.zh if zh is None else zh, english if en is None else en)
        if path == ("status",) and asker.is_published and zh is None and _DRAFT_WORDS.search(words.zh):
            work.put(path, None)
            continue
        for find in (
            (asker.english, asker.figures, asker.counts, asker.signs, asker.number, asker.draft) if words.zh else ()
        ):
            question = find(path, words, Text(original.zh, english))
            if question and answered(question).answer == MEND and question.mended:
                words = question.mended
                work.put_words(path, words.zh, words.en)
    return asked


class _Asker:
    """Each method takes words as they now stand, and as they were."""

    def __init__(self, outline: Outline, work: Workpiece, *, is_published: bool) -> None:
        self.outline, self.work, self.is_published = outline, work, is_published
        self.stale = StaleFigures(outline, work.values, work.dropped)

    def english(self, path: Path, words: Text, original: Text) -> Question | None:
        if not words.en or words.en != original.en or key_of((*path, "zh")) not in self.work.values:
            return None
        # Where only a figure was retyped, that figure is mended in the English too.
        if words.zh == _mended(original.zh, self.stale.mentions(path, original.zh)):
            return None
        return Question(path, _OLD_ENGLISH, words, Text(words.zh, ""), True, "english")

    def figures(self, path: Path, words: Text, original: Text) -> Question | None:
        halves, news = [], {change.new for change in self.stale.changes_near(path)}
        for half, was in ((words.zh, original.zh), (words.en, original.en)):
            # In words that were retyped, one limit's old figure may well be another's new one.
            found = self.stale.mentions(path, half)
            halves.append([it for it in found if half == was or it.change.blank.original not in news])
        if mentions := [*halves[0], *halves[1]]:
            zh, en = _mended(words.zh, halves[0]), _mended(words.en, halves[1])
            mended = None if zh is None or en is None else Text(zh, en)
            # English puts its units less regularly, so the Chinese vouches for as many figures as it has.
            vouching = halves[0] if len(halves[0]) >= len(halves[1]) else mentions
            is_sure = mended is not None and all(it.is_sure for it in vouching)
            changes = list(dict.fromkeys(it.change for it in mentions))
            return Question(path, self._told(_OLD_FIGURE, changes), words, mended, is_sure, _grounds(changes))
        changes = [it for it in self.stale.changes_near(path) if it.new and it.new not in words.zh]
        retyped = [it for it in changes if any(self.stale.mentions_of(it, path, original.zh))]
        # A check's words may give its threshold in another unit, as with horsepower.
        worded = [
            it for it in changes if it.blank.path[:3] == (*path[:2], "when") and path[0] in ("checks", "deviations")
        ]
        if (changes := retyped or worded) and re.search("[0-9]", words.zh):
            grounds = _grounds(changes) + "".join(it.new for it in changes)
            return Question(path, self._told(_OTHER_FIGURE, changes), words, None, False, grounds)
        return None

    def counts(self, path: Path, words: Text, _original: Text) -> Question | None:
        pack = self.outline.pack
        if path[0] != "interpretations" or len(pack.plan.classes) < 2:
            return None
        items = [it for key, it in self.work.data["items"].items() if ("items", key) not in self.work.dropped]
        before, now = Counter(it.grade for it in pack.items.values()), Counter(it.get("grade") for it in items)
        old, new = ([str(counts[grade]) for grade in pack.plan.classes] for counts in (before, now))
        pattern = re.compile(rf"(?<![0-9.]){'([^0-9]{1,12})'.join(old)}(?![0-9]|\.[0-9])")
        if old == new or not pattern.search(words.zh):
            return None

        def recounted(found: re.Match[str]) -> str:
            return "".join(figure + gap for figure, gap in zip(new, (*found.groups(), ""), strict=True))

        mended = Text(pattern.sub(recounted, words.zh), pattern.sub(recounted, words.en))
        return Question(path, _OLD_COUNTS, words, mended, True, "counts")

    def signs(self, path: Path, words: Text, _original: Text) -> Question | None:
        """An interpretation may name “<” as the only sign for which a figure on the limit fails."""
        if path[0] != "interpretations" or "above" not in self.work.values.values():
            return None
        if "“<”" not in words.zh or ">" in words.zh:
            return None
        mended = Text(words.zh.replace("“<”", "“<”或“>”"), words.en.replace("“<”", "“<” or “>”"))
        return Question(path, _NEW_SIGN, words, mended, True, "signs")

    def number(self, path: Path, words: Text, _original: Text) -> Question | None:
        old, new = self.outline.pack.number, self.work.values.get("number")
        if not old or not new or path == ("status",):
            return None
        pattern = re.compile(rf"{re.escape(old)}(?![0-9]|[-—.][0-9])")
        mended = Text(*(pattern.sub(lambda _found: new, half) for half in (words.zh, words.en)))
        return Question(path, _OLD_NUMBER, words, mended, False, "number") if mended != words else None

    def draft(self, path: Path, words: Text, original: Text) -> Question | None:
        # In English a draft is also the pull of an implement.
        in_english = _DRAFT_WORDS.search(original.zh) and _ENGLISH_DRAFT.search(words.en)
        if self.is_published and (_DRAFT_WORDS.search(words.zh) or in_english):
            return Question(path, _SAYS_DRAFT, words, None, False, "draft")
        return None

    @staticmethod
    def _told(message: Text, changes: list[Change]) -> Text:
        told = Text("“{label}”已由 {old} 改为 {new}", "“{label}” went from {old} to {new}")
        gone = Text("“{label}”不再是 {old}", "“{label}” is no longer {old}")
        parts = (
            (told if it.new else gone).format(label=it.blank.label, old=it.blank.original, new=it.new)
            for it in changes[:5]
        )
        return message.format(changes=joined(parts, "；", "; "))


def _grounds(changes: list[Change]) -> str:
    return " ".join(sorted(change.blank.key for change in changes))


def _mended(text: str, mentions: list[Mention]) -> str | None:
    """None where a figure has no replacement, or two."""
    places = {(it.start, it.end, it.replacement) for it in mentions}
    if len({start for start, _end, _new in places}) < len(places) or not all(new for _start, _end, new in places):
        return None
    for start, end, new in sorted(places, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def _words(node: object, path: Path = ()) -> Iterator[tuple[Path, Text]]:
    if isinstance(node, Text):
        yield path, node
    elif isinstance(node, BaseModel):
        for name in type(node).model_fields:
            yield from _words(getattr(node, name), (*path, name))
    elif isinstance(node, dict):
        for key, child in node.items():
            yield from _words(child, (*path, str(key)))
    elif isinstance(node, tuple):
        for index, child in enumerate(node):
            yield from _words(child, (*path, index))
