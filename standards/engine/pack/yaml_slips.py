"""Slips of the keyboard that spoil a line of YAML, each with the line as it should be."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from standards.engine.text import Text, joined

_LONGEST_SHOWN = 160
_LONGEST_MENDED = 1000
_MOST_ENTRIES = 10
_KEY = r"""["']?[A-Za-z0-9][\w.-]{0,39}["']?"""
_INDENT = re.compile(r"[ \t\u3000\xa0]*")
_QUOTED = re.compile(r"""("[^"]*"|'[^']*'|\s#.*)""")
_WHOLLY_QUOTED = re.compile(r"""("(?:[^"\\]|\\.)*"|'(?:[^']|'')*')(\s+#.*)?""")
_ENTRY = re.compile(rf"( *(?:- +)?(?:{_KEY}: +)?)(.*)", re.ASCII)
_WIDE_BRACKETS = "｛｝［］【】"

_TAB = Text("缩进不能用 Tab 键，请改用空格。", "Indent with spaces, not with the Tab key.")
_WIDE_INDENT = Text(
    "缩进中有全角空格或不间断空格，请改用半角空格。", "The indent holds a full-width or no-break space."
)
_WIDE_COLON = Text(
    "键后须用半角冒号加一个空格，不能用全角的“：”。", "A key takes a half-width colon and a space, not “：”."
)
_NO_SPACE = Text("冒号后须有一个半角空格。", "A colon needs a half-width space after it.")
_DASH = Text("列表项以半角的“-”加一个空格开头。", "An entry of a list begins with a half-width “-” and a space.")
_WIDE_COMMA = Text("括号中各项须用半角逗号隔开。", "Within brackets, entries are parted by half-width commas.")
_WIDE_BRACKET = Text("括号须用半角的 { } 或 [ ]。", "Brackets must be the half-width { } or [ ].")
_WIDE_QUOTE = Text("整段文字外面的引号须用半角的双引号。", "The quotes around a whole text must be half-width ones.")
_NEEDS_QUOTES = Text(
    "以符号开头或含有“: ”的文字须整个加上双引号。", "Text that begins with a sign, or holds “: ”, needs double quotes."
)
_NO_SIGN = Text("限值只写数字，不带比较符号。", "A limit is the number alone, with no sign of comparison.")
_INNER_QUOTES = Text("双引号里面的引号须用单引号。", "Within double quotes, use single ones.")
_FENCE = Text("请删去此行：``` 不是标准包的内容。", "Remove this line: the ``` is no part of a pack.")
_WRITE = Text("{causes}此行应写成：{line}", "{causes} Write the line as: {line}")

# At the start of a line, and then within { } or [ ].
_OF_A_LINE = [
    (re.compile(pattern, re.ASCII), replacement, cause)
    for pattern, replacement, cause in (
        (r"^```\w*$", "", _FENCE),
        (r"^( *)(?:[－—–][ \u3000]*|-\u3000+|-(?=[{｛]|[a-z_]+[:：]))", r"\1- ", _DASH),
        (rf"^( *(?:- +)?{_KEY}) *：[ \u3000]*", r"\1: ", _WIDE_COLON),
        (rf"^( *(?:- +)?{_KEY}):(?:[\u3000\xa0][ \u3000\xa0]*|(?=[^\s/]))", r"\1: ", _NO_SPACE),
    )
]
_IN_BRACKETS = [
    (re.compile(pattern, re.ASCII), replacement, cause)
    for pattern, replacement, cause in (
        (r"[，、；;][ \u3000]*(?=\w+ ?[:：])|,\u3000+", ", ", _WIDE_COMMA),
        (r"(\[[-\w., ]*\w)[，、；~～] *(?=[-\w.,，、； ]*\])", r"\1, ", _WIDE_COMMA),
        (r"([{,] *[\w.-]+) *：[ \u3000]*", r"\1: ", _WIDE_COLON),
        (r"([{,] *[\w.-]+):(?:\u3000+|(?=\S))", r"\1: ", _NO_SPACE),
        (r"\bmin: +>= *(?=\d)", "min: ", _NO_SIGN),
        (r"\bmin: +> *(?=\d)", "above: ", _NO_SIGN),
        (r"(: +)[“”]([^“”\"]*)[“”](?= *[,}\]])", r'\1"\2"', _WIDE_QUOTE),
        (r"(: +)([%>!*&@][^,{}\"]{0,40}?)(?= *[,}])", r'\1"\2"', _NEEDS_QUOTES),
    )
]


@dataclass(frozen=True)
class Slip:
    line: int
    mended: str
    message: Text


def slips(text: str) -> Iterator[Slip]:
    """Only for a pack that was refused: within a text of several lines, the same signs may be meant."""
    block_indent = None
    for number, line in enumerate(text.split("\n"), 1):
        line = line.rstrip()
        indent = len(line) - len(line.lstrip())
        if not line or (block_indent is not None and indent > block_indent):
            continue
        block_indent = indent if re.search(r": +[|>][+-]?$", line[-20:]) else None
        if len(line) > _LONGEST_MENDED:
            continue
        mended, causes = _mended(line)
        if causes:
            said = joined(dict.fromkeys(causes), "", " ")
            shown = mended.strip()
            if shown != line.strip() and 0 < len(shown) <= _LONGEST_SHOWN and shown.isprintable():
                said = _WRITE.format(causes=said, line=shown)
            yield Slip(number, mended, said)


def _mended(line: str) -> tuple[str, list[Text]]:
    causes = []
    rest = _INDENT.sub("", line, count=1)
    indent = line.removesuffix(rest)
    if indent.strip(" "):
        causes.append(_TAB if "\t" in indent else _WIDE_INDENT)
        line = indent.replace("\u3000", "  ").replace("\xa0", " ").expandtabs(4) + rest
    if rest.startswith("#"):
        return line, causes
    for pattern, replacement, cause in _OF_A_LINE:
        line, count = pattern.subn(replacement, line)
        causes += [cause] * count
    entry = _ENTRY.match(line)
    assert entry is not None, "the pattern matches any line"
    head, value = entry.groups()
    if value.startswith(("{", "[", "｛")) or re.fullmatch(r"[［【][ -~，、｛｝：]*[］】]", value):
        value = _in_brackets(value, causes)
    elif head.rstrip().endswith(":") and _needs_quotes(value):
        causes.append(_NEEDS_QUOTES)
        value = '"' + re.sub(r'^"(.*)"$', r"\1", value).replace('"', "'") + '"'
    return head + value, causes


def _in_brackets(value: str, causes: list[Text]) -> str:
    opened, closed = (sum(map(value.count, signs)) for signs in ("{[", "}]"))
    is_unpaired = opened != closed and not set(_WIDE_BRACKETS).isdisjoint(value)
    if is_unpaired or value[0] in _WIDE_BRACKETS or re.search(r"[:：] ?[［【][-\d., ，]+[］】]|[\[ ]｛[a-z]", value):
        causes.append(_WIDE_BRACKET)
        value = value.translate(str.maketrans(_WIDE_BRACKETS, "{}[][]"))
    value, count = re.subn(r'(: "[^"]*[=!]= ?)"([\w.-]+)"', r"\1'\2'", value)
    causes += [_INNER_QUOTES] * count
    if value.count('"') % 2:
        value, count = re.subn(r'(: +)(?:"([^"“”]*)[“”]|[“”]([^"“”]*)")(?= *[,}\]])', r'\1"\2\3"', value)
        causes += [_WIDE_QUOTE] * count
    # Quoted texts are set aside, so that their punctuation is left alone.
    kept = _QUOTED.findall(value)
    value = _QUOTED.sub("\0", value)
    for pattern, replacement, cause in _IN_BRACKETS:
        for _ in range(_MOST_ENTRIES):
            value, count = pattern.subn(replacement, value)
            if not count:
                break
            causes.append(cause)
    texts = iter(kept)
    return re.sub("\0", lambda _: next(texts, ""), value)


def _needs_quotes(value: str) -> bool:
    value = re.sub(r"\s#.*", "", value) if value[:1] not in "\"'" else value
    if value[:1] in "\"'":
        return bool(value) and value.count(value[0]) > 1 and not _WHOLLY_QUOTED.fullmatch(value)
    return ": " in value or bool(re.match(r"[%@`]|[>|](?![+-]?\d?$)|>\d", value))
