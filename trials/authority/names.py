"""Finding known people in a line of free text, such as “张　三、李四 / 王五（记录）”."""

import re
import unicodedata
from collections.abc import Collection, Iterator

_HAN = "\u3400-\u9fff\U00020000-\U0003ffff"
# These join the parts of one name, as in 买买提·艾力.
_INNER_DOTS = "·•・‧∙"
_REMARK = re.compile(r"[(\[【].*?[)\]】]")
# A conjunction needs room for a name on each side, since 和 is also common within names.
_CONJUNCTION = re.compile(rf"(?<=[{_HAN}]{{2}})[和与及](?=[{_HAN}]{{2}})|(?<!\S)(?:and|[和与及])(?=\s+\S\S)")
_SEPARATOR = re.compile(r"[^\w .'’-]")
_TITLE = re.compile(r"(?:等\d*人?|(?:高级|助理)?工程师|高工|老师|副?主任|副?站长)$")
_WORD = re.compile(rf"[{_HAN}]+|[^\W_{_HAN}]+")
# Bounds the work on a hostile line. No name has more parts, even with a space after each character.
_MOST_WORDS = 12


def found_in(text: str, names: Collection[str]) -> set[str]:
    """Those of `names` that stand in the text whole. Where it can be read both ways, the name counts."""
    text, found = _plain(text), set()
    by_letters: dict[str, set[str]] = {}
    for name in names:
        plain = _plain(name)
        bare = _REMARK.sub("", plain)
        # 张三（大） tells one of two namesakes from the other; a bare 张三 may be either.
        if bare != plain and (exact := re.compile(r"\s*".join(map(re.escape, plain.replace(" ", ""))))).search(text):
            found.add(name)
            text = exact.sub(",", text)
        if letters := "".join(_WORD.findall(bare)):
            by_letters.setdefault(letters, set()).add(name)
    for part in {*_SEPARATOR.split(text), *_SEPARATOR.split(_CONJUNCTION.sub(",", text))}:
        words = [piece for word in _WORD.findall(part) for piece in _pieces(word, by_letters)]
        for letters in _whole_names(words, by_letters):
            found |= by_letters[letters]
    return found


def _plain(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text).casefold()
    seen = "".join(char for char in folded if char not in _INNER_DOTS and unicodedata.category(char) != "Cf")
    return ",".join(" ".join(line.split()) for line in seen.splitlines())


def _pieces(word: str, known: Collection[str]) -> list[str]:
    """A word without its title, and taken apart if it is nothing but known names run together."""
    if word in known:
        return [word]
    word = _TITLE.sub("", word)
    splits: dict[int, list[str]] = {0: []}
    for start in range(len(word)):
        if start in splits:
            for name in sorted(name for name in known if word.startswith(name, start)):
                splits.setdefault(start + len(name), [*splits[start], name])
    return splits.get(len(word), [word])


def _whole_names(words: list[str], known: Collection[str]) -> Iterator[str]:
    """A space may part two names or pad one, so every run of words is tried."""
    runs = [
        (start, end)
        for start in range(len(words))
        for end in range(start + 1, min(start + _MOST_WORDS, len(words)) + 1)
        if "".join(words[start:end]) in known
    ]
    for start, end in runs:
        name = "".join(words[start:end])
        is_inside_another = any(a <= start and end <= b and (a, b) != (start, end) for a, b in runs)
        if not is_inside_another and not any(_is_rest_of(name, rest, known) for rest in (words[:start], words[end:])):
            yield name


def _is_rest_of(name: str, rest: list[str], known: Collection[str]) -> bool:
    """What is left beside it is too little for a name of its own, as with 张三 in “张 三 丰”, or Ann in “Ann Lee”."""
    if len(rest) != 1 or rest[0] in known or _is_chinese(name) != _is_chinese(rest[0]):
        return False
    return len(rest[0]) == 1 or not _is_chinese(name)


def _is_chinese(word: str) -> bool:
    return bool(re.match(f"[{_HAN}]", word))
