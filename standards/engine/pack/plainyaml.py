"""The plain part of YAML: mappings, lists and text. No scalar is ever guessed to be a float, a flag or a date."""

from typing import Any

import yaml

from standards.engine.numbers.exactjson import UNSTORABLE, UNSTORABLE_MESSAGE
from standards.engine.problems import quoted
from standards.engine.text import Text

MAX_DEPTH = 12
MAX_ENTRIES = 300
MAX_TEXT_LENGTH = 2000

Path = tuple[str | int, ...]
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NOT_YAML = Text(
    "不是有效的 YAML。请检查此行和上一行：同一层的各行须左端对齐；键后是半角冒号加空格；含冒号的文字要加引号。",
    "Not valid YAML. Check this line and the one above: line up the keys of one level, follow a key with a colon "
    "and a space, and put text that holds a colon in quotes.",
)
# By what the parser says that it was reading.
_WHILE_READING = {
    "flow": Text(
        "不是有效的 YAML：从第 {line} 行开始的 {{ }} 或 [ ] 没有闭合，或其中少了逗号。"
        "其中的文字或公式若含有逗号、冒号、"
        "方括号或引号，须整个加上双引号。",
        "Not valid YAML: the {{ }} or [ ] that opens on line {line} is not closed, or lacks a comma. Inside it, put "
        "text or a formula that holds a comma, a colon, a square bracket or a quote in double quotes.",
    ),
    "quoted scalar": Text(
        "不是有效的 YAML：第 {line} 行的引号没有闭合，或引号中有反斜杠。前后两个引号都须是半角的。",
        "Not valid YAML: the quote on line {line} is not closed, or holds a backslash. Both quotes must be half-width.",
    ),
    "simple key": Text(
        "不是有效的 YAML：第 {line} 行缺少“键: ”。若它是上一行文字的延续，请多缩进两格；若是说明，请以 # 开头。",
        "Not valid YAML: line {line} has no “key: ”. If it continues the line above, indent it further; if it is a "
        "remark, begin it with #.",
    ),
}


class Unreadable(Exception):
    def __init__(self, line: int, message: Text) -> None:
        super().__init__(line, message)
        self.line = line
        self.message = message


def read(text: str) -> tuple[Any, dict[Path, int]]:
    """The document, and the line on which each of its keys and list entries stands."""
    if found := UNSTORABLE.search(text):
        raise Unreadable(text.count("\n", 0, found.start()) + 1, UNSTORABLE_MESSAGE)
    reader = _Reader(text)
    try:
        return reader.document(), reader.lines
    except yaml.YAMLError as error:
        mark, opening = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
        context = getattr(error, "context", None) or ""
        for words, message in _WHILE_READING.items():
            if opening and words in context:
                raise Unreadable(opening.line + 1, message.format(line=opening.line + 1)) from None
        raise Unreadable(mark.line + 1 if mark else reader.line, _NOT_YAML) from None


def line_of(path: Path, lines: dict[Path, int]) -> int:
    """For a key that is not there, the line of the nearest one above it."""
    return next((lines[path[:length]] for length in range(len(path), 0, -1) if path[:length] in lines), 1)


def key_of(path: Path) -> str:
    """As messages write it: `items.A2.criteria[0]`."""
    parts = (f"[{part}]" if isinstance(part, int) else f".{quoted(part)}" for part in path)
    return "".join(parts).lstrip(".")


class _Reader:
    def __init__(self, text: str) -> None:
        self.events = yaml.parse(text, Loader=_LOADER)
        self.lines: dict[Path, int] = {}
        self.line = 1

    def next(self) -> yaml.Event:
        event: yaml.Event = next(self.events)
        self.line = event.start_mark.line + 1 if event.start_mark else self.line
        if getattr(event, "anchor", None) or getattr(event, "tag", None):
            raise self.refuse(
                "不能使用锚点、别名或标签。以 &、* 或 ! 开头的文字须加双引号。",
                "Anchors, aliases and tags are not allowed. Put text that begins with &, * or ! in double quotes.",
            )
        return event

    def refuse(self, zh: str, en: str) -> Unreadable:
        return Unreadable(self.line, Text(zh, en))

    def document(self) -> Any:
        self.next()
        if not isinstance(self.next(), yaml.DocumentStartEvent):
            raise self.refuse("文件是空的。", "The file is empty.")
        document = self.node(self.next(), ())
        self.next()
        if not isinstance(self.next(), yaml.StreamEndEvent):
            raise self.refuse("一个文件只能有一个文档。", "A file holds one document.")
        return document

    def node(self, event: yaml.Event, path: Path) -> Any:
        if isinstance(event, yaml.ScalarEvent):
            if UNSTORABLE.search(event.value):
                raise Unreadable(self.line, UNSTORABLE_MESSAGE)
            if len(event.value) > MAX_TEXT_LENGTH:
                raise self.refuse(f"文字超过 {MAX_TEXT_LENGTH} 个字符。", f"Text of over {MAX_TEXT_LENGTH} characters.")
            return event.value
        if len(path) >= MAX_DEPTH:
            raise self.refuse(f"嵌套超过 {MAX_DEPTH} 层。", f"Nested more than {MAX_DEPTH} levels deep.")
        return self.sequence(path) if isinstance(event, yaml.SequenceStartEvent) else self.mapping(path)

    def enter(self, path: Path, earlier: int) -> None:
        if earlier >= MAX_ENTRIES:
            raise self.refuse(
                f"同一层不能超过 {MAX_ENTRIES} 项。", f"One level may hold at most {MAX_ENTRIES} entries."
            )
        self.lines[path] = self.line

    def sequence(self, path: Path) -> list[Any]:
        entries: list[Any] = []
        while not isinstance(event := self.next(), yaml.SequenceEndEvent):
            self.enter((*path, len(entries)), len(entries))
            entries.append(self.node(event, (*path, len(entries))))
        return entries

    def mapping(self, path: Path) -> dict[str, Any]:
        members: dict[str, Any] = {}
        while not isinstance(event := self.next(), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refuse("键必须是文字。", "A key must be plain text.")
            key = self.node(event, path)
            if key in members:
                raise self.refuse(f"键“{quoted(key)}”重复。", f"The key “{quoted(key)}” is given twice.")
            self.enter((*path, key), len(members))
            members[key] = self.node(self.next(), (*path, key))
        return members
