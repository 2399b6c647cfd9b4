"""The merged pack's text: the corrected pack's, with the station's changes and the station's comments put in."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from standards.engine.merging.three_way import Merge, Merged
from standards.engine.pack import layout
from standards.engine.pack.layout import Node, begins_line, column, line_end, line_start
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.rewriting import Set, rewrite


@dataclass(frozen=True)
class Comment:
    """`about` is the entry that it stands beside or above, and None at the end of the file."""

    words: str
    about: Path | None
    beside: bool


def merged_text(merge: Merge, base: str, ours: str, theirs: str) -> str:
    """Raises PackError if the text cannot be rewritten."""
    text = rewrite(theirs, [Set((), merge.merged.written)])
    present = Counter(comment.words for comment in comments(text))
    in_base, in_theirs = ({comment.words for comment in comments(it)} for it in (base, theirs))
    wanted: list[Comment] = []
    for side, source in (("theirs", theirs), ("ours", ours)):
        places = dict(_places(merge.merged, side, ()))
        # A comment that both have is counted once.
        left = present + Counter(comment.words for comment in wanted)
        for comment in comments(source):
            about, stays = _followed(comment.about, places)
            if left[comment.words]:
                left[comment.words] -= 1
            elif comment.words not in in_base or (stays and comment.words in in_theirs):
                wanted.append(Comment(comment.words, about, comment.beside and stays))
    return _with(text, wanted)


def comments(text: str) -> list[Comment]:
    nodes = list(layout.parse(text).walk())[1:]
    blanked = list(text)
    for _path, node in nodes:
        spans = [(node.lead, node.lead_end)]
        if isinstance(node.data, str):
            spans.append((line_end(text, node.start) if node.style in ("|", ">") else node.start, node.end))
        for start, end in spans:
            blanked[start:end] = " " * (end - start)
    found, index = [], 0
    for sign in re.finditer("#.*", "".join(it if was != "\n" else was for it, was in zip(blanked, text, strict=True))):
        start = sign.start()
        while index < len(nodes) and nodes[index][1].lead < start:
            index += 1
        words = text[start : sign.end()].rstrip()
        if begins_line(text, start) or not index:
            found.append(Comment(words, nodes[index][0] if index < len(nodes) else None, beside=False))
        else:
            first = index - 1
            while first and nodes[first - 1][1].lead >= line_start(text, start):
                first -= 1
            found.append(Comment(words, nodes[first][0], beside=True))
    return found


def _places(merged: Merged, side: str, path: Path) -> Iterator[tuple[Path, Path]]:
    """From each place in one of the packs to the place that it has come to."""
    if spot := getattr(merged, side):
        yield spot.path, path
        if merged.whole is not None:
            yield from (((*spot.path, *inner), (*path, *inner)) for inner in _shared(spot.written, merged.whole))
    for index, part in enumerate(merged.parts):
        yield from _places(part, side, (*path, index if part.key is None else part.key))


def _shared(one: object, other: object) -> Iterator[Path]:
    if isinstance(one, list) and isinstance(other, list):
        one, other = dict(enumerate(one)), dict(enumerate(other))
    if isinstance(one, dict) and isinstance(other, dict):
        for step in one.keys() & other.keys():
            yield (step,)
            yield from ((step, *inner) for inner in _shared(one[step], other[step]))


def _followed(about: Path | None, places: dict[Path, Path]) -> tuple[Path | None, bool]:
    """Where an entry now is, and True; or, if it is gone, what held it."""
    if about is None:
        return None, True
    length = next(length for length in range(len(about), -1, -1) if about[:length] in places)
    return places[about[:length]] or None, length == len(about)


def _with(text: str, wanted: list[Comment]) -> str:
    text = text.removesuffix("\n") + "\n"
    root = layout.parse(text)
    additions: dict[int, str] = {}
    for comment in wanted:
        node = _first_on_its_line(text, root, comment.about)
        end = line_end(text, node.lead) if node else 0
        if node and comment.beside and _is_free(text, node, end) and end not in additions:
            position, written = end, f"  {comment.words}"
        elif node:
            position, written = line_start(text, node.lead), f"{' ' * column(text, node.lead)}{comment.words}\n"
        else:
            position, written = len(text), f"{comment.words}\n"
        additions[position] = additions.get(position, "") + written
    for position in sorted(additions, reverse=True):
        text = text[:position] + additions[position] + text[position:]
    return text


def _first_on_its_line(text: str, root: Node, path: Path | None) -> Node | None:
    way = (root.at(path[:length]) for length in range(len(path), 0, -1)) if path else ()
    return next((node for node in way if begins_line(text, node.lead)), None)


def _is_free(text: str, node: Node, end: int) -> bool:
    """Whether a comment can go at the end of the line: it has none, and no text runs on to the next."""
    texts = (inner for _path, inner in node.walk() if isinstance(inner.data, str) and inner.style not in ("|", ">"))
    return "#" not in text[node.lead : end] and not any(inner.start < end < inner.end for inner in texts)
